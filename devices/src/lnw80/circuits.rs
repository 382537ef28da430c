//! What the LNW80 tells the debugger.

use emu_core::debug::{Bits, Chip, Circuits, Region, Register, Traffic};
use emu_core::{Address, Time};

use super::{BUTTONS, FLOPPY, KEYBOARD, LATCH, Lnw80, MAIN_RAM, PRINTER, TEXT};
use crate::lnw80::video::{GRAPHICS, PAGE_SIZE};

const ROM_END: Address = Address(0x3000);
const PAGES: [&str; 4] = [
    "graphics page 0",
    "graphics page 1",
    "graphics page 2",
    "graphics page 3",
];

impl Circuits for Lnw80 {
    fn regions(&self) -> Vec<Region> {
        let own = [
            Region::new("ROM", Address(0), ROM_END),
            Region::new("chips", Address(LATCH), Address(KEYBOARD)),
            Region::new("keyboard", Address(KEYBOARD), Address(TEXT)),
            Region::new("text screen", Address(TEXT), MAIN_RAM.start),
            Region::new("free RAM", MAIN_RAM.start, MAIN_RAM.end),
        ];
        let start = |page| GRAPHICS + page * PAGE_SIZE;
        let pages = (0..)
            .zip(PAGES)
            .map(|(page, name)| Region::new(name, start(page), start(page + 1)));
        own.into_iter().chain(pages).collect()
    }

    fn describe(&self, address: Address) -> Option<String> {
        Some(match address.0 {
            LATCH..BUTTONS => "heartbeat, and the choice of drive".into(),
            BUTTONS..PRINTER => "the sticks' buttons".into(),
            PRINTER..FLOPPY => "the printer".into(),
            at @ KEYBOARD..TEXT => format!("the keys in rows {:08b}", at as u8),
            _ => return self.video.describe(address),
        })
    }

    fn bits_of_pixel(&self, x: usize, y: usize) -> Vec<Bits> {
        self.video.bits_of_pixel(x, y)
    }

    fn chips(&self, now: Time) -> Vec<Chip> {
        let video = vec![
            Register::byte("pages (FC)", self.video.pages),
            Register::byte("backdrop (FD)", self.video.backdrop),
            Register::byte("control (FE)", self.video.control),
            Register::byte("tape and width (FF)", self.tape_level),
        ];
        let rows = (0..8).map(|row| {
            Register::byte(
                format!("{:04X}", KEYBOARD + (1 << row)),
                self.keyboard.peek(1 << row),
            )
        });
        let axes = (0..).zip(["x of 0 (F4)", "x of 1 (F5)", "y of 1 (F6)", "y of 0 (F7)"]);
        let axes = axes.map(|(axis, name)| Register::new(name, self.sticks.position(axis)));
        let buttons = Register::byte("buttons (37E4)", self.sticks.buttons());
        vec![
            Chip::new("Picture", video),
            Chip::new("Keyboard", rows.collect()),
            Chip::new("Sticks", axes.chain([buttons]).collect()),
            Chip::new("WD1771 (37EC)", self.floppies.inspect(now)),
            Chip::new("RS-232 (E8)", self.serial.uart.inspect()),
        ]
    }

    fn disk_traffic(&self) -> Vec<Traffic> {
        self.floppies.traffic.entries()
    }
}
