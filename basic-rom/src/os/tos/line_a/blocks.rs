//! Line-A's blits and sprites.

use emu_core::{Bus, Memory};

use crate::os::tos::Resolution;
use crate::os::tos::access::{self, BigEndian, Bomb};
use crate::os::tos::vdi::blit::{self, COPY, Form, Image};
use crate::os::tos::vdi::{Area, LINE_A_COST, Point, Sprite};

/// The fields of a blit's table, and which of them are longs: the rules and three addresses.
pub(crate) const FIELDS: usize = 22;
const LONG_FIELDS: [usize; 4] = [5, 8, 14, 18];
const SPRITE_WORDS: usize = 37;
/// What a sprite covers is kept after its corner and the three words of an image's size.
const COVER_HEADER: usize = 10;

pub(crate) fn copy_by_table(bus: &mut Bus, table: u32) -> Result<(), Bomb> {
    let bytes = access::read_block(bus, access::even(table)?, 2 * (FIELDS + LONG_FIELDS.len()))?;
    let mut words = blit::words(&bytes).into_iter();
    let field = |index| {
        let words = words
            .by_ref()
            .take(1 + usize::from(LONG_FIELDS.contains(&index)));
        words.fold(0, |value, word| value << 16 | i32::from(word))
    };
    copy(bus, &(0..FIELDS).map(field).collect::<Vec<_>>())
}

/// A plane's bits of the two colours pick one of four rules.
pub(crate) fn copy(bus: &mut Bus, fields: &[i32]) -> Result<(), Bomb> {
    let word = |index: usize| i32::from(fields[index] as i16);
    let point = |index: usize| Point::new(word(index), word(index + 1));
    let form = |index: usize| Form {
        address: fields[index] as u32,
        steps: [1, 2, 3].map(|step| word(index + step)),
        planes: word(2).clamp(0, 16) as usize,
    };
    let rule = |memory: &Memory, y: i32, plane: usize| {
        let [foreground, background] = [3, 4].map(|index| fields[index] as usize >> plane & 1);
        let offset = (y.wrapping_mul(word(19)) & word(21)).wrapping_add(plane as i32 * word(20));
        let pattern = match fields[18] {
            0 => u16::MAX,
            address => memory.word(address.wrapping_add(offset) as u32),
        };
        (
            fields[5].to_be_bytes()[2 * foreground + background],
            pattern,
        )
    };
    let image = Image::grab(&bus.memory, form(8), Area::sized(point(6), point(0)))?;
    bus.clock.spend(LINE_A_COST + image.cost());
    image.put(&mut bus.memory, form(14), point(12), None, rule)
}

/// Keeps what it covers in a buffer of the program's, of 64 bytes a plane and ten more.
pub(super) fn draw_sprite(bus: &mut Bus, shape: u32, at: Point, buffer: u32) -> Result<(), Bomb> {
    let words = blit::words(&access::read_block(bus, shape, 2 * SPRITE_WORDS)?);
    let sprite = Sprite::from_words(&words, |row, layer| 2 * row + layer).ok_or(Bomb::Bus)?;
    let (corner, image) = sprite.draw(bus, at).into_parts();
    bus.clock.spend(image.cost() * 2);
    let corner = [corner.x, corner.y].map(|it| (it as u16).to_be_bytes());
    access::write(
        bus,
        buffer,
        &[corner.as_flattened(), &image.to_bytes()].concat(),
        true,
    )
}

pub(super) fn lift_sprite(bus: &mut Bus, buffer: u32) -> Result<(), Bomb> {
    let resolution = Resolution::of(&bus.memory);
    let bytes = access::read_block(bus, buffer, COVER_HEADER + 64 * resolution.planes())?;
    let (image, words) = (
        Image::from_bytes(&bytes[4..]).unwrap_or_default(),
        blit::words(&bytes),
    );
    let (form, corner) = (
        Form::screen(&bus.memory),
        Point::cut(words[0].into(), words[1].into()),
    );
    bus.clock.spend(image.cost());
    let clip = Some(Area::screen(resolution));
    image.put(&mut bus.memory, form, corner, clip, |_, _, _| {
        (COPY, u16::MAX)
    })
}
