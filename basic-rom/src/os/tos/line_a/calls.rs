//! Line-A's table, for machine code.

use emu_core::Bus;

use super::variables::{self, COPIES_IN_COLOUR};
use super::{blocks, canvas, ends, pattern};
use crate::os::calls::{CallTable, SystemCall, SystemCallHelp};
use crate::os::tos::Tos;
use crate::os::tos::access::{BigEndian, Bomb};
use crate::os::tos::variables::{FONT_LIST, LINE_A};
use crate::os::tos::vdi::{Colour, Ink, LINE_A_COST, Point, Request, raster};

const FIRST_OPCODE: u16 = 0xA000;

// Places among the registers.
const D0: usize = 0;
const D1: usize = 1;
const A0: usize = 8;
const A1: usize = 9;
const A2: usize = 10;
const A6: usize = 14;

/// What an opcode takes besides Line-A's variables.
struct Call<'a> {
    request: Request,
    registers: &'a mut [u32; 16],
}

enum Work {
    Succeeds(fn(&mut Tos, &mut Bus, Call)),
    /// Follows a program's pointers.
    MayBomb(fn(&mut Tos, &mut Bus, Call) -> Result<(), Bomb>),
}

const fn action(
    opcode: u16,
    name: &'static str,
    work: fn(&mut Tos, &mut Bus, Call),
) -> SystemCall<Work> {
    SystemCall::served(opcode, name, Work::Succeeds(work))
}

const fn attempt(
    opcode: u16,
    name: &'static str,
    work: fn(&mut Tos, &mut Bus, Call) -> Result<(), Bomb>,
) -> SystemCall<Work> {
    SystemCall::served(opcode, name, Work::MayBomb(work))
}

const CALLS: CallTable<Work> = CallTable {
    system: "Line-A",
    groups: &[FUNCTIONS],
};

const FUNCTIONS: &[SystemCall<Work>] = &[
    action(0xA000, "Initialization", initialization),
    action(0xA001, "Put pixel", |_, bus, Call { request, .. }| {
        super::put_pixel(bus, request.point(0), Ink(request.integer(0) as u8))
    }),
    action(0xA002, "Get pixel", |_, bus, call| {
        call.registers[D0] = super::get_pixel(bus, call.request.point(0))
    }),
    action(0xA003, "Arbitrary line", |_, bus, _| super::line(bus)),
    attempt(0xA004, "Horizontal line", |_, bus, _| {
        super::rectangle(bus, true)
    }),
    attempt(0xA005, "Filled rectangle", |_, bus, _| {
        super::rectangle(bus, false)
    }),
    attempt(0xA006, "Filled polygon", filled_polygon),
    attempt(0xA007, "BitBlt", |_, bus, call| {
        blocks::copy_by_table(bus, call.registers[A6])
    }),
    action(0xA008, "TextBlt", |_, bus, _| super::character(bus)),
    action(0xA009, "Show mouse", |tos, bus, call| {
        tos.show_pointer(&mut bus.memory, call.request.integer(0) == 0)
    }),
    action(0xA00A, "Hide mouse", |tos, bus, _| {
        tos.hide_pointer(&mut bus.memory)
    }),
    action(0xA00B, "Transform mouse", |tos, bus, call| {
        tos.shape_pointer(&bus.memory, &call.request)
    }),
    attempt(0xA00C, "Undraw sprite", |_, bus, call| {
        blocks::lift_sprite(bus, call.registers[A2])
    }),
    attempt(0xA00D, "Draw sprite", draw_sprite),
    attempt(0xA00E, "Copy raster form", copy_raster_form),
    action(0xA00F, "Seedfill", seedfill),
];

pub(in crate::os::tos) fn help() -> Vec<SystemCallHelp> {
    CALLS.help()
}

fn initialization(_: &mut Tos, _: &mut Bus, Call { registers, .. }: Call) {
    (registers[D0], registers[A0], registers[A1]) = (LINE_A, LINE_A, FONT_LIST);
}

/// Fills one line of the polygon.
fn filled_polygon(_: &mut Tos, bus: &mut Bus, call: Call) -> Result<(), Bomb> {
    let [Point { y, .. }, _] = ends(&bus.memory);
    super::polygon(bus, call.request.all_points(), [y, y])
}

fn draw_sprite(_: &mut Tos, bus: &mut Bus, Call { registers, .. }: Call) -> Result<(), Bomb> {
    let at = Point::cut(registers[D0] as i32, registers[D1] as i32);
    blocks::draw_sprite(bus, registers[A0], at, registers[A2])
}

fn copy_raster_form(_: &mut Tos, bus: &mut Bus, call: Call) -> Result<(), Bomb> {
    let colours = bus.memory.word(COPIES_IN_COLOUR) != 0;
    let (clip, rows) = (variables::clip(&bus.memory), pattern(bus)?);
    raster::copy(bus, &call.request, colours, clip, |y| rows(y)[0])
}

/// Floods with the workstation's brush.
fn seedfill(tos: &mut Tos, bus: &mut Bus, Call { request, .. }: Call) {
    let border = Some(request.integer(0)).filter(|colour| *colour >= 0);
    canvas(bus, true).flood(request.point(0), border.map(Colour), &tos.vdi.brush);
}

impl Tos {
    /// Carries out an opcode, if it is in the table. `registers` are d0 to d7, and then a0 to a7.
    pub(in crate::os::tos) fn line_a(
        &mut self,
        bus: &mut Bus,
        opcode: u16,
        registers: &mut [u32; 16],
    ) -> Result<(), Bomb> {
        let request = Request::read(&bus.memory);
        let call = Call { request, registers };
        bus.clock.spend(LINE_A_COST);
        match CALLS.dispatch(bus, FIRST_OPCODE | opcode & 0xFFF) {
            Some(Work::Succeeds(work)) => work(self, bus, call),
            Some(Work::MayBomb(work)) => work(self, bus, call)?,
            None => {}
        }
        Ok(())
    }
}
