//! INT 10h: the screen.

use emu_core::Bus;
use emu_core::i8086::Byte::{Ah, Al, Bh, Bl, Ch, Cl, Dh, Dl};
use emu_core::i8086::Segment::Es;
use emu_core::i8086::Word::{Ax, Bp, Cx, Dx};

use super::Call;
use super::row::{Function, Work, action, stub};
use crate::os::calls::CallTable;
use crate::os::pc::bios::video::{self, CursorShape, Mode, Page, Position, Window};

const MOVES_CURSOR: u8 = 1;
const HAS_ATTRIBUTES: u8 = 2;

pub(super) const CALLS: CallTable<Work> = CallTable {
    system: "INT 10h",
    groups: &[FUNCTIONS],
};

const FUNCTIONS: &[Function] = &[
    action(0x00, "Set mode", |call| {
        video::set_mode(call.bus, Mode(call.cpu.byte(Al)))
    }),
    action(0x01, "Set cursor type", set_cursor_type),
    action(0x02, "Set cursor position", set_cursor_position),
    action(0x03, "Read cursor position", read_cursor_position),
    stub(
        0x04,
        "Read light pen",
        "says that the pen is not pressed",
        |call| call.cpu.set_byte(Ah, 0),
    ),
    action(0x05, "Select page", |call| {
        video::show_page(call.bus, call.cpu.byte(Al))
    }),
    action(0x06, "Scroll up", |call| scroll(call, Page::scroll_up)),
    action(0x07, "Scroll down", |call| scroll(call, Page::scroll_down)),
    action(0x08, "Read character and attribute", read_character),
    action(0x09, "Write character and attribute", write_with_attribute),
    action(0x0A, "Write character", write_character),
    action(0x0B, "Set palette", set_palette),
    action(0x0C, "Write dot", write_dot),
    action(0x0D, "Read dot", read_dot),
    action(0x0E, "Write teletype", |call| {
        call.teletype(call.cpu.byte(Al), call.cpu.byte(Bl))
    }),
    action(0x0F, "Current video state", current_video_state),
    // Programs look for an EGA or a VGA by whether 12h and 1Ah change any register.
    stub(
        0x12,
        "Alternate select",
        "does nothing, which says that there is no EGA",
        |_| {},
    ),
    action(0x13, "Write string", write_string),
    stub(
        0x1A,
        "Display combination",
        "does nothing, which says that there is no VGA",
        |_| {},
    ),
];

/// The row in DH and the column in DL.
fn position(call: &Call) -> Position {
    let [row, column] = [Dh, Dl].map(|register| call.cpu.byte(register));
    Position { row, column }
}

fn set_cursor_type(call: &mut Call) {
    let [first, last] = [Ch, Cl].map(|register| call.cpu.byte(register));
    video::set_cursor_shape(call.bus, CursorShape { first, last });
}

fn set_cursor_position(call: &mut Call) {
    let (page, at) = (call.cpu.byte(Bh), position(call));
    video::set_cursor(call.bus, page, at);
}

fn read_cursor_position(call: &mut Call) {
    let at = video::cursor(&call.bus.memory, call.cpu.byte(Bh));
    let shape = video::cursor_shape(&call.bus.memory);
    call.cpu[Dx] = u16::from_be_bytes([at.row, at.column]);
    call.cpu[Cx] = u16::from_be_bytes([shape.first, shape.last]);
}

fn scroll(call: &mut Call, direction: fn(Page, &mut Bus, Window, u8, u8)) {
    let [lines, attribute, top, left, bottom, right] =
        [Al, Bh, Ch, Cl, Dh, Dl].map(|register| call.cpu.byte(register));
    let window = Window {
        top,
        left,
        bottom,
        right,
    };
    let visible = Page::numbered(&call.bus.memory, video::visible_page(&call.bus.memory));
    direction(visible, call.bus, window, lines, attribute);
}

fn read_character(call: &mut Call) {
    let cell = video::read_character(&call.bus.memory, call.cpu.byte(Bh));
    call.cpu[Ax] = u16::from_le_bytes([cell.code, cell.attribute]);
}

fn write_with_attribute(call: &mut Call) {
    let [code, page, attribute] = [Al, Bh, Bl].map(|register| call.cpu.byte(register));
    video::write_character(call.bus, page, code, Some(attribute), call.cpu[Cx]);
}

fn write_character(call: &mut Call) {
    let [code, page, colour] = [Al, Bh, Bl].map(|register| call.cpu.byte(register));
    let colour = video::mode(&call.bus.memory).raster().map(|_| colour);
    video::write_character(call.bus, page, code, colour, call.cpu[Cx]);
}

fn set_palette(call: &mut Call) {
    match call.cpu.byte(Bh) {
        0 => video::set_background(call.bus, call.cpu.byte(Bl)),
        _ => video::set_palette(call.bus, call.cpu.byte(Bl)),
    }
}

fn write_dot(call: &mut Call) {
    let (x, y, colour) = (call.cpu[Cx], call.cpu[Dx], call.cpu.byte(Al));
    video::write_pixel(&mut call.bus.memory, x, y, colour);
}

fn read_dot(call: &mut Call) {
    let colour = video::read_pixel(&call.bus.memory, call.cpu[Cx], call.cpu[Dx]);
    call.cpu.set_byte(Al, colour);
}

fn current_video_state(call: &mut Call) {
    let memory = &call.bus.memory;
    call.cpu[Ax] = u16::from_le_bytes([video::mode(memory).0, video::columns(memory)]);
    call.cpu.set_byte(Bh, video::visible_page(memory));
}

fn write_string(call: &mut Call) {
    let [how, page, attribute] = [Al, Bh, Bl].map(|register| call.cpu.byte(register));
    let start = position(call);
    let each = if how & HAS_ATTRIBUTES != 0 { 2 } else { 1 };
    let length = usize::from(call.cpu[Cx]) * each;
    let bytes: Vec<u8> = call
        .bytes_at(call.cpu.pointer(Es, Bp))
        .take(length)
        .collect();
    let before = video::cursor(&call.bus.memory, page);
    video::set_cursor(call.bus, page, start);
    for cell in bytes.chunks(each) {
        let (code, attribute) = (cell[0], cell.get(1).copied().unwrap_or(attribute));
        if !matches!(code, 7 | 8 | b'\n' | b'\r') {
            video::write_character(call.bus, page, code, Some(attribute), 1);
        }
        call.teletype(code, attribute);
    }
    if how & MOVES_CURSOR == 0 {
        video::set_cursor(call.bus, page, before);
    }
}
