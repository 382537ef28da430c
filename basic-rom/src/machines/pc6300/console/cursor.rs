//! The three cursors: for overwriting and for inserting in the editor, and the user's own while a
//! program runs. In text the 6845 shows them; in a picture they are XORed into memory.

use emu_core::{Address, Bus, Memory};
use serde::{Deserialize, Serialize};

use super::Console;
use crate::basic::microsoft::Error;
use crate::os::pc::bios::video::{self, CursorShape, Page, Position};

/// The BIOS's count of timer ticks, by which a cursor in a picture blinks.
const TICKS: Address = Address(0x46C);

const HALF_BLOCK: CursorShape = CursorShape { first: 4, last: 7 };
const INSERT_RATE: u8 = 2;
const OVERWRITE_RATE: u8 = 5;
const SLOWEST_RATE: u8 = 10;
const STEADY: u8 = 1;

/// LOCATE's `start` names a line of the user's cursor from here on.
const USER_LINES: u8 = 32;
/// In a picture it names a byte of a cursor's bitmap from these on.
const OVERWRITE_BYTES: u8 = 50;
const USER_BYTES: u8 = 100;

/// The bytes of a cell of a picture, from the top.
type Bitmap = [u8; 16];

/// A cursor that LOCATE can shape.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Style {
    lines: Option<(u8, u8)>,
    bitmap: Bitmap,
    /// Ticks for which it is shown and then hidden in a picture.
    rate: u8,
}

/// The two styles of one kind of screen.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Styles {
    overwrite: Style,
    user: Style,
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Cursors {
    /// For text, and for medium, high and super resolution.
    styles: [Styles; 4],
    overwrite_is_on: bool,
    user_is_on: bool,
    /// What is XORed into the picture now.
    drawn: Option<(Position, Bitmap)>,
}

impl Default for Cursors {
    fn default() -> Self {
        let style = |byte| Style {
            lines: None,
            bitmap: [byte; 16],
            rate: OVERWRITE_RATE,
        };
        let styles = [0xFE, 0xFF, 0xFE, 0xFE].map(|byte| Styles {
            overwrite: style(byte),
            user: style(0xFF),
        });
        Self {
            styles,
            overwrite_is_on: true,
            user_is_on: false,
            drawn: None,
        }
    }
}

impl Cursors {
    /// No program can leave the prompt without a cursor.
    pub(super) fn restore_for_commands(&mut self) {
        self.overwrite_is_on = true;
    }
}

fn kind_of(page: Page) -> usize {
    match page.raster() {
        None => 0,
        Some(raster) if raster.bits() == 2 => 1,
        Some(raster) => 2 + usize::from(raster.is_tall()),
    }
}

impl Style {
    fn shape(self) -> CursorShape {
        match self.lines {
            None => CursorShape::UNDERLINE,
            // These were meant for the taller cell of a monochrome monitor.
            Some((first, last @ 8..)) if first > 7 => CursorShape {
                first: first / 2,
                last: last.div_ceil(2),
            },
            Some((first, last)) => CursorShape { first, last },
        }
    }

    fn picture(self, page: Page) -> Bitmap {
        let height = page.cell_height() as u8;
        let (first, last) = self.lines.unwrap_or((height - height / 4, height));
        std::array::from_fn(|index| {
            let line = (index / page.cell_width()) as u8;
            let covers = match first <= last {
                true => (first..=last).contains(&line),
                false => line >= first || line <= last,
            };
            if covers { self.bitmap[index] } else { 0 }
        })
    }
}

/// The cursor for inserting: a triangle in the lower left corner of the cell.
fn triangle(page: Page) -> Bitmap {
    let (height, width) = (usize::from(page.cell_height()), page.cell_width());
    std::array::from_fn(|index| {
        let pixels = ((index / width + 1) * 8 / height).saturating_sub(4).min(4);
        let is_left = index % width == 0;
        if is_left {
            !(0xFF_u16 >> (pixels * width)) as u8
        } else {
            0
        }
    })
}

impl Console {
    /// Takes the cursor out of a picture, so that the picture can be read or changed.
    pub(super) fn hide_cursor(&mut self, memory: &mut Memory) {
        if let Some((at, bitmap)) = self.cursors.drawn.take() {
            self.page(memory).invert(memory, at, &bitmap);
        }
    }

    /// Every graphics statement turns the user's cursor off.
    #[inline]
    pub(crate) fn prepare_to_draw(&mut self, memory: &mut Memory) {
        if self.cursors.user_is_on && self.page(memory).raster().is_some() {
            self.cursors.user_is_on = false;
            self.hide_cursor(memory);
        }
    }

    /// Blinks the cursor of a picture. It is to be called at each tick of the timer.
    pub(crate) fn blink(&mut self, bus: &mut Bus) {
        let page = self.page(&bus.memory);
        if page.raster().is_some() {
            self.draw_cursor(&mut bus.memory, page);
        }
    }

    /// Shows the cursor that is due, where it now is.
    pub(super) fn show_cursor(&mut self, bus: &mut Bus) {
        let page = self.page(&bus.memory);
        video::set_cursor(bus, self.text_page(), self.visible_cursor());
        let shape = match self.style(page) {
            _ if page.raster().is_some() => CursorShape::HIDDEN,
            _ if self.text_page() != video::visible_page(&bus.memory) => CursorShape::HIDDEN,
            _ if self.is_inserting() => HALF_BLOCK,
            style => style.map_or(CursorShape::HIDDEN, Style::shape),
        };
        if shape != video::cursor_shape(&bus.memory) {
            video::set_cursor_shape(bus, shape);
        }
        self.blink(bus);
    }

    fn draw_cursor(&mut self, memory: &mut Memory, page: Page) {
        self.hide_cursor(memory);
        let (bitmap, rate) = match self.style(page) {
            _ if self.is_inserting() => (triangle(page), INSERT_RATE),
            Some(style) => (style.picture(page), style.rate),
            None => return,
        };
        if rate <= STEADY || (memory.read_word(TICKS) / u16::from(rate)).is_multiple_of(2) {
            page.invert(memory, self.visible_cursor(), &bitmap);
            self.cursors.drawn = Some((self.visible_cursor(), bitmap));
        }
    }

    fn visible_cursor(&self) -> Position {
        let column = self.column();
        Position {
            column,
            ..self.cursor
        }
    }

    fn is_inserting(&self) -> bool {
        self.editing.as_ref().is_some_and(|it| it.inserting)
    }

    fn style(&self, page: Page) -> Option<Style> {
        let Styles { overwrite, user } = self.cursors.styles[kind_of(page)];
        if self.editing.is_some() {
            return self.cursors.overwrite_is_on.then_some(overwrite);
        }
        // Until it has lines of its own it takes the other's, as programs for one cursor expect.
        let lines = user.lines.or(overwrite.lines);
        self.cursors.user_is_on.then_some(Style { lines, ..user })
    }

    /// The last three parameters of LOCATE.
    pub(super) fn style_cursor(
        &mut self,
        page: Page,
        [switch, start, stop]: [Option<u8>; 3],
    ) -> Result<(), Error> {
        let is_picture = page.raster().is_some();
        let highest_switch = if is_picture { SLOWEST_RATE } else { 1 };
        let is_bitmap = is_picture && start >= Some(OVERWRITE_BYTES);
        let is_user = start >= Some(if is_bitmap { USER_BYTES } else { USER_LINES });
        let styles = &mut self.cursors.styles[kind_of(page)];
        let style = if is_user {
            &mut styles.user
        } else {
            &mut styles.overwrite
        };
        match (start, stop) {
            _ if switch > Some(highest_switch) => return Err(Error::ILLEGAL_FUNCTION_CALL),
            (None, None) => {}
            (Some(start), Some(bits)) if is_bitmap => {
                let index = start - if is_user { USER_BYTES } else { OVERWRITE_BYTES };
                let byte = style.bitmap.get_mut(usize::from(index));
                *byte.ok_or(Error::ILLEGAL_FUNCTION_CALL)? = bits;
            }
            (Some(start), None | Some(..USER_LINES)) if !is_bitmap => {
                let first = start % USER_LINES;
                style.lines = Some((first, stop.unwrap_or(first)));
            }
            _ => return Err(Error::ILLEGAL_FUNCTION_CALL),
        }
        match switch {
            None => {}
            Some(0) => (self.cursors.overwrite_is_on, self.cursors.user_is_on) = (false, false),
            Some(rate) => {
                style.rate = rate;
                self.cursors.overwrite_is_on = true;
                self.cursors.user_is_on |= is_user || !is_picture;
            }
        }
        Ok(())
    }

    /// A new mode begins without the user's cursor.
    pub(super) fn reset_cursor(&mut self) {
        (self.cursors.user_is_on, self.cursors.drawn) = (false, None);
    }
}
