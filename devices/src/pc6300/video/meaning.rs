//! What the bytes of video memory and the registers mean, for the debugger.

use emu_core::Address;
use emu_core::debug::{Bits, Chip, Region, Register};

use super::deb::PLANES;
use super::picture::{BANK_SIZE, HALF_SIZE, line_offset};
use super::{EIGHTY_COLUMNS, FINE_DOTS, GRAPHICS, HEIGHT, MEMORY, PLANE_SIZE, Video, WIDTH};

impl Video {
    pub(crate) fn regions() -> Vec<Region> {
        let names = ["DEB plane 0", "DEB plane 1", "DEB plane 2", "video memory"];
        let starts = PLANES.into_iter().chain([MEMORY]);
        let region = |(name, start)| Region::new(name, start, start + PLANE_SIZE as u32);
        names.into_iter().zip(starts).map(region).collect()
    }

    pub(crate) fn chips(&self) -> [Chip; 3] {
        let own = vec![
            Register::byte("mode (3D8)", self.mode),
            Register::byte("colour (3D9)", self.colour),
            Register::byte("second mode (3DE)", self.second_mode),
        ];
        [
            Chip::new("Video controller", own),
            Chip::new("6845 (3D4)", self.crtc.inspect()),
            Chip::new("Display Enhancement Board (3DD)", self.deb.inspect()),
        ]
    }

    pub(crate) fn bits_of_pixel(&self, x: usize, y: usize) -> Vec<Bits> {
        let at = |start: Address, offset: usize, mask| Bits {
            address: start + offset as u32,
            mask,
        };
        let first = self.crtc.first_cell_of(y / self.crtc.row_height());
        let dot = 0x80 >> (x % 8);
        let mut bits = if self.is(GRAPHICS) {
            let pair = 0xC0 >> (x % 8 / 2 * 2);
            let offset = self.bank(y) + (first * 2 + x / 8) % BANK_SIZE;
            vec![at(
                MEMORY,
                offset,
                if self.is(FINE_DOTS) { dot } else { pair },
            )]
        } else {
            let column = x / if self.is(EIGHTY_COLUMNS) { 8 } else { 16 };
            let offset = self.half() + (first + column) * 2 % HALF_SIZE;
            vec![at(MEMORY, offset, u8::MAX), at(MEMORY, offset + 1, u8::MAX)]
        };
        if self.deb.is_in_use() {
            let offset = line_offset(y, self.deb.has_all_lines()) + x / 8;
            bits.extend(PLANES.map(|plane| at(plane, offset, dot)));
        }
        bits
    }

    /// Finds the place on the screen that shows a byte.
    pub(crate) fn describe(&self, address: Address) -> Option<String> {
        if !(PLANES[0]..MEMORY + PLANE_SIZE as u32).contains(&address) {
            return None;
        }
        let mut places = (0..HEIGHT).flat_map(|y| (0..WIDTH).step_by(8).map(move |x| (x, y)));
        let (x, y) = places.find(|&(x, y)| {
            let mut bits = self.bits_of_pixel(x, y).into_iter();
            bits.any(|bits| bits.address == address)
        })?;
        let dots = |first, count, all_lines| {
            let y = if all_lines { y } else { y / 2 };
            format!("pixels {first} to {} of line {y}", first + count - 1)
        };
        Some(if address < MEMORY {
            let plane = (address.0 - PLANES[0].0) as usize / PLANE_SIZE;
            format!(
                "DEB plane {plane}, {}",
                dots(x, 8, self.deb.has_all_lines())
            )
        } else if !self.is(GRAPHICS) {
            let column = x / if self.is(EIGHTY_COLUMNS) { 8 } else { 16 };
            let part = ["character", "attribute"][address.0 as usize % 2];
            let row = y / self.crtc.row_height();
            format!("row {}, column {}, {part}", row + 1, column + 1)
        } else if self.is(FINE_DOTS) {
            dots(x, 8, self.has_all_lines())
        } else {
            dots(x / 2, 4, self.has_all_lines())
        })
    }
}
