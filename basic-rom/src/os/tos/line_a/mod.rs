//! Line-A: sixteen opcodes that draw as its variables say, with colours as registers.

mod blocks;
mod calls;
pub(crate) mod variables;

use emu_core::{Bus, Memory};

pub(crate) use blocks::{FIELDS, copy, copy_by_table};
pub(super) use calls::help;

use super::access::{self, BigEndian, Bomb};
use super::vdi::font::Font;
use super::vdi::{Area, Canvas, Colour, Ink, LINE_A_COST, Lettering, Mode, Point, blit};
use super::{Resolution, Tos};
use variables::{COLOUR_BITS, ENDS, MODE, PATTERN, POINTER, TEXT_INK, TEXT_TARGET, point};

/// Starts a call that draws.
pub(crate) fn canvas(bus: &mut Bus, clips: bool) -> Canvas<'_> {
    bus.clock.spend(LINE_A_COST);
    let clip = variables::clip(&bus.memory).filter(|_| clips);
    let mode = Mode::numbered(bus.memory.word(MODE).into());
    Canvas::new(bus, mode, clip)
}

pub(crate) fn put_pixel(bus: &mut Bus, at: Point, ink: Ink) {
    let mut canvas = canvas(bus, false);
    canvas.mode = Mode::Replace;
    canvas.pixel(at, ink, true);
}

pub(crate) fn get_pixel(bus: &mut Bus, at: Point) -> u32 {
    canvas(bus, false).read(at).map_or(0, |ink| ink.0.into())
}

fn ink(memory: &Memory) -> Ink {
    let bit = |plane: u32| u8::from(memory.word(COLOUR_BITS + 2 * plane) != 0) << plane;
    Ink((0..4).map(bit).sum())
}

fn ends(memory: &Memory) -> [Point; 2] {
    [ENDS, ENDS + 4].map(|at| point(memory, at))
}

/// The pattern of each line of the screen.
fn pattern(bus: &mut Bus) -> Result<impl Fn(i32) -> [u16; 4] + use<>, Bomb> {
    let lines = Resolution::of(&bus.memory).height().next_power_of_two();
    let mask = usize::from(bus.memory.word(variables::PATTERN_MASK)) % lines;
    let step = 16 * usize::from(bus.memory.word(variables::PATTERN_HAS_PLANES) != 0);
    let (at, length) = (bus.memory.long(PATTERN), mask + 1 + 3 * step);
    let rows = blit::words(&access::read_block(bus, at, 2 * length)?);
    Ok(move |y: i32| [0, 1, 2, 3].map(|plane| rows[(y as usize & mask) + plane * step]))
}

pub(crate) fn line(bus: &mut Bus) {
    let ([from, to], ink) = (ends(&bus.memory), ink(&bus.memory));
    let style = bus.memory.word(variables::LINE_STYLE);
    let is_short = bus.memory.word(variables::HAS_LAST_PIXEL) == 0;
    let mut canvas = canvas(bus, false);
    let style = canvas.thin_line(
        from,
        to,
        ink,
        style,
        is_short && canvas.mode == Mode::Invert,
    );
    bus.memory.set_word(variables::LINE_STYLE, style);
}

/// Fills between the two points, or only the line of the first, which is not clipped.
pub(crate) fn rectangle(bus: &mut Bus, is_one_line: bool) -> Result<(), Bomb> {
    let ([from, to], ink, pattern) = (ends(&bus.memory), ink(&bus.memory), pattern(bus)?);
    let to = Point::new(to.x, if is_one_line { from.y } else { to.y });
    canvas(bus, !is_one_line).rectangle(Area::between(from, to), ink, pattern);
    Ok(())
}

/// Fills the lines of a polygon from one height to another.
pub(crate) fn polygon(bus: &mut Bus, corners: &[Point], heights: [i32; 2]) -> Result<(), Bomb> {
    let (ink, pattern) = (ink(&bus.memory), pattern(bus)?);
    let lines = Area::between(
        Point::new(0, heights[0]),
        Point::new(i16::MAX.into(), heights[1]),
    );
    let mut canvas = canvas(bus, true);
    canvas.narrow(lines);
    canvas.polygon(corners, ink, pattern);
    Ok(())
}

/// Writes from a top left corner, and gives the width.
pub(crate) fn text(bus: &mut Bus, font: (&Font, bool), corner: Point, text: &[u8]) -> i32 {
    let memory = &bus.memory;
    let resolution = Resolution::of(memory);
    let register = memory.word(TEXT_INK) as u8 & ((1 << resolution.planes()) - 1);
    let lettering = Lettering {
        colour: Colour::of_register(register, resolution),
        effects: memory.word(variables::TEXT_EFFECTS) as u8,
        angle: (memory.word(variables::TEXT_ANGLE) as i16).into(),
        ..Lettering::default()
    };
    canvas(bus, true).stamp(font, corner, text, &lettering)
}

fn character(bus: &mut Bus) {
    let memory = &bus.memory;
    let [source, size] = [variables::TEXT_SOURCE, variables::TEXT_SIZE];
    let piece = [source, source + 2, size, size + 2].map(|at| memory.word(at));
    let picture = memory.long(variables::TEXT_PICTURE);
    let font = Font::cut_out(memory, picture, memory.word(variables::TEXT_STRIDE), piece);
    let (is_doubled, corner) = (
        memory.word(variables::TEXT_IS_SCALED) != 0,
        point(memory, TEXT_TARGET),
    );
    let width = text(bus, (&font, is_doubled), corner, &[0]);
    bus.memory.set_word(TEXT_TARGET, (corner.x + width) as u16);
}

impl Tos {
    /// Brings the variables up to date with what BASIC's own statements have set since.
    pub(crate) fn update_line_a(&mut self, memory: &mut Memory) {
        let register = self.vdi.lettering.colour.register(Resolution::of(memory));
        let (mode, ink) = (self.vdi.mode as u16, u16::from(register));
        if self.vdi.told.replace((mode, ink)) != Some((mode, ink)) {
            memory.set_word(MODE, mode);
            memory.set_word(TEXT_INK, ink);
        }
        let sprite = &self.gem.pointer.sprite;
        let ([mask, shape], Point { x, y }) = (sprite.inks.map(|it| it.0.into()), sprite.hot_spot);
        let header = [x as u16, y as u16, 1, mask, shape];
        let rows = sprite.rows.into_iter().flatten();
        access::set_words(memory, POINTER, header.into_iter().chain(rows));
    }
}
