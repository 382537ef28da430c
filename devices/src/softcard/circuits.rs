//! The Apple as the debugger sees it.

use emu_core::debug::{Bits, Chip, Circuits, Region, Register, Traffic};
use emu_core::{Address, Time};

use super::{RAM, SWITCHES, SoftCard};
use crate::softcard::switches::Video;

impl Circuits for SoftCard {
    fn regions(&self) -> Vec<Region> {
        let [low, high] = RAM;
        let own = vec![
            Region::new("free RAM", low.start, low.end),
            Region::new("the Apple's chips", low.end, high.start),
            Region::new("the 6502's pages", high.start, high.end),
        ];
        [own, Video::regions()].concat()
    }

    fn describe(&self, address: Address) -> Option<String> {
        let switch = SWITCHES
            .iter()
            .find(|switch| u32::from(switch.1) == address.0 & !1);
        let state = if address.0.is_multiple_of(2) {
            "off"
        } else {
            "on"
        };
        let switch = switch.map(|(switch, ..)| format!("turns the switch {switch:?} {state}"));
        switch.or_else(|| self.video.describe(address))
    }

    fn bits_of_pixel(&self, x: usize, y: usize) -> Vec<Bits> {
        Vec::from_iter(self.video.bits_of_pixel(x, y))
    }

    fn chips(&self, _: Time) -> Vec<Chip> {
        let switches = SWITCHES.map(|(switch, off, _)| {
            let state = if self.video.is_on(switch) {
                "on"
            } else {
                "off"
            };
            Register::new(format!("{switch:?} ({off:X})"), state)
        });
        let keyboard = vec![
            Register::byte("latch (E000)", self.keyboard.latch()),
            Register::new(
                "speaker (E030)",
                if self.speaker_is_out { "out" } else { "in" },
            ),
        ];
        let disks = ["drive", "track", "sector", "status"].into_iter().zip(0..);
        let disks = disks.map(|(name, register)| Register::byte(name, self.disks.read(register)));
        vec![
            Chip::new("Soft switches", switches.into()),
            Chip::new("Keyboard and speaker", keyboard),
            Chip::new("Paddles and buttons (E061)", self.game_port.inspect()),
            Chip::new("Disk card (E0E0)", disks.collect()),
        ]
    }

    fn disk_traffic(&self) -> Vec<Traffic> {
        self.disks.traffic.entries()
    }
}
