//! Images (BITBLK) and icons (ICONBLK), which have one bit for a pixel.

use emu_core::{Address, Bus, Memory};

use super::draw::Colours;
use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::aes::paint::{Painter, SOLID, Style};
use crate::os::tos::vdi::{Area, Colour, Point};

/// As many bytes as a resource file holds.
const LARGEST: i64 = 0x1_0000;
const LETTER_SIZE: Point = Point::new(6, 6);

fn words<const N: usize>(memory: &Memory, at: u32) -> [i32; N] {
    std::array::from_fn(|index| (memory.word(at.wrapping_add(2 * index as u32)) as i16).into())
}

fn bits(memory: &Memory, at: u32, size: Point) -> Vec<u8> {
    let length = i64::from((size.x + 7) / 8) * i64::from(size.y);
    memory
        .slice(Address(at), length.clamp(0, LARGEST) as usize)
        .to_vec()
}

/// Its block has the address of its bits, its width in bytes, its height, the pixel of it to start
/// from, and its colour.
pub(super) fn draw_image(bus: &mut Bus, block: u32, corner: Point, clip: Area) {
    let [bytes, height, x, y, colour] = words(&bus.memory, block.wrapping_add(4));
    let size = Point::new(8 * bytes, height);
    let bits = bits(&bus.memory, bus.memory.long(block), size);
    let whole = Area::sized(corner - Point::new(x, y), size);
    Painter::new(bus, clip.within(Area::sized(corner, size))).stamp(whole, &bits, Colour(colour));
}

/// Its block has the addresses of its mask, its shape and its name; a word with two colours and a
/// letter; and where the letter, the shape and the name lie.
pub(super) fn draw_icon(bus: &mut Bus, block: u32, corner: Point, clip: Area, is_selected: bool) {
    let memory = &bus.memory;
    let [mask, shape, name] = [0, 4, 8].map(|offset| memory.long(block.wrapping_add(offset)));
    let [letter, letter_x, letter_y] = words(memory, block.wrapping_add(12));
    let [picture, label] = [18, 26].map(|offset| {
        let [x, y, width, height] = words(memory, block.wrapping_add(offset));
        Area::sized(corner + Point::new(x, y), Point::new(width, height))
    });
    let [mask, shape] = [mask, shape].map(|at| bits(memory, at, picture.size()));
    let (name, colours) = (access::text(memory, name), Colours(letter as u16));
    let [ink, paper] = if is_selected { [8, 12] } else { [12, 8] }.map(|shift| colours.at(shift));
    let style = Style {
        colour: ink,
        is_small: true,
        ..Style::centred()
    };

    let mut painter = Painter::new(bus, clip);
    painter.stamp(picture, &mask, paper);
    painter.stamp(picture, &shape, ink);
    if !name.is_empty() {
        painter.shade(label, paper, SOLID);
        painter.caption(label, &name, style);
    }
    if letter as u8 != 0 {
        let cell = Area::sized(picture.min + Point::new(letter_x, letter_y), LETTER_SIZE);
        painter.caption(cell, &[letter as u8], style);
    }
}
