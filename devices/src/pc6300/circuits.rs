//! The PC 6300 as the debugger sees it.

use emu_core::debug::{Bits, Chip, Circuits, Region, Register, Traffic};
use emu_core::{Address, Time};

use super::{FLOPPY_CHANNEL, MAIN_RAM, PRINTERS, Pc6300, SERIAL_PORTS};
use crate::pc6300::video::Video;

impl Circuits for Pc6300 {
    fn regions(&self) -> Vec<Region> {
        let ram = Region::new("free RAM", MAIN_RAM.start, MAIN_RAM.end);
        [vec![ram], Video::regions()].concat()
    }

    fn describe(&self, address: Address) -> Option<String> {
        self.video.describe(address)
    }

    fn bits_of_pixel(&self, x: usize, y: usize) -> Vec<Bits> {
        self.video.bits_of_pixel(x, y)
    }

    fn chips(&self, now: Time) -> Vec<Chip> {
        let keyboard = vec![
            Register::byte("scan code (60)", self.keyboard.input()),
            Register::byte("speaker (61)", self.speaker),
        ];
        let dma = self.dma.channels[FLOPPY_CHANNEL].inspect();
        let mut chips = vec![Chip::new("YM2149 sound (300)", self.psg.inspect())];
        chips.extend(self.video.chips());
        chips.extend([
            Chip::new("8259 interrupts (20)", self.pic.inspect(self.requests(now))),
            Chip::new("8253 timer (40)", self.pit.inspect(now)),
            Chip::new("Keyboard and speaker", keyboard),
            Chip::new("Game port (201)", self.game_port.inspect()),
            Chip::new("uPD765 floppies (3F2)", self.floppies.inspect()),
            Chip::new("8237 DMA, channel 2 (04)", dma),
        ]);
        for (uart, ports) in self.serial_ports.iter().zip(SERIAL_PORTS) {
            let name = format!("8250 serial ({:X})", ports.start);
            chips.push(Chip::new(name, uart.inspect()));
        }
        for (printer, ports) in self.printers.iter().zip(PRINTERS) {
            let name = format!("Printer port ({:X})", ports.start);
            chips.push(Chip::new(name, printer.inspect()));
        }
        chips
    }

    fn voices(&self) -> Vec<Vec<f32>> {
        self.psg.waves()
    }

    fn disk_traffic(&self) -> Vec<Traffic> {
        self.floppies.traffic.entries()
    }
}
