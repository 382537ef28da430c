//! The editor's picture. It needs 80 columns, so it turns low resolution into medium.

use emu_core::cp437::Font;
use emu_core::{Cycles, atari};
use serde::{Deserialize, Serialize};

use super::commands::{Command, ITEM_WIDTH, MENU};
use super::{Editor, format};
use crate::basic::gfa::Rom;
use crate::basic::gfa::keywords::system::time;
use crate::os::tos::access::BigEndian;
use crate::os::tos::variables::LOGICAL_SCREEN;
use crate::os::tos::{Console, Resolution, screen};

pub(super) const MENU_ROWS: usize = 2;
const ROWS: usize = 25;
const SMALL_HEIGHT: usize = 8;
const COLUMNS: usize = 80;
/// The registers of the paper and the ink, and their colours.
const COLOURS: [(u16, u16); 2] = [(0, 0x777), (3, 0x000)];
/// An estimate of what the original takes for a key.
const COST: Cycles = Cycles(20_000);

/// What the editor has put its own picture in the place of.
#[derive(Serialize, Deserialize)]
pub(super) struct Covered {
    #[serde(with = "serde_bytes")]
    picture: Vec<u8>,
    resolution: Resolution,
    colours: [u16; 2],
}

impl Covered {
    pub(super) fn take(rom: &mut Rom) -> Self {
        let covered = Self {
            picture: screen::logical(&mut rom.bus.memory).into(),
            resolution: Resolution::of(&rom.bus.memory),
            colours: COLOURS.map(|(register, _)| screen::colour(rom.bus, register)),
        };
        let logical = rom.bus.memory.long(LOGICAL_SCREEN);
        screen::show(rom.bus, logical);
        if covered.resolution == Resolution::Low {
            screen::set_resolution(rom.bus, Resolution::Medium);
        }
        COLOURS
            .into_iter()
            .for_each(|(register, colour)| screen::set_colour(rom.bus, register, colour));
        covered
    }

    pub(super) fn restore(self, rom: &mut Rom) {
        screen::set_resolution(rom.bus, self.resolution);
        for ((register, _), colour) in COLOURS.into_iter().zip(self.colours) {
            screen::set_colour(rom.bus, register, colour);
        }
        screen::logical(&mut rom.bus.memory)
            .iter_mut()
            .zip(self.picture)
            .for_each(|(byte, old)| *byte = old);
    }
}

impl Editor {
    fn is_small(&self, rom: &Rom) -> bool {
        self.has_small_text && Resolution::of(&rom.bus.memory) == Resolution::High
    }

    /// How many lines of the program fit the screen.
    pub(super) fn text_rows(&self, rom: &Rom) -> usize {
        (ROWS << u8::from(self.is_small(rom))) - MENU_ROWS
    }

    /// The column and the row of a pixel.
    pub(super) fn cell_at(&self, rom: &Rom, x: usize, y: usize) -> (usize, usize) {
        let rows = MENU_ROWS + self.text_rows(rom);
        (x / 8, y * rows / Resolution::of(&rom.bus.memory).height())
    }

    fn draw_row(&self, rom: &mut Rom, row: usize, text: &[u8], is_inverse: impl Fn(usize) -> bool) {
        let (is_small, memory) = (self.is_small(rom), &mut rom.bus.memory);
        for column in 0..COLUMNS {
            let code = text.get(column).copied().unwrap_or(b' ');
            if is_small {
                let lines = screen::logical(memory)
                    .chunks_exact_mut(COLUMNS)
                    .skip(row * SMALL_HEIGHT);
                for (line, bits) in lines
                    .take(SMALL_HEIGHT)
                    .zip(atari::glyph(Font::short(), code).iter())
                {
                    line[column] = if is_inverse(column) { !bits } else { *bits };
                }
            } else {
                let colours = if is_inverse(column) { (0, 15) } else { (15, 0) };
                Console::draw(memory, (column, row), code, colours);
            }
        }
    }

    /// The lines on the screen. The cursor's is among them even if it is folded away.
    pub(super) fn visible_lines(&mut self, rom: &Rom) -> impl Iterator<Item = usize> + use<> {
        let mut lines = format::unfolded(&rom.basic.program.lines);
        let cursor = lines.binary_search(&self.line).unwrap_or_else(|row| {
            lines.insert(row, self.line);
            row
        });
        let top = lines.partition_point(|line| *line < self.top);
        let top = top.clamp(cursor.saturating_sub(self.text_rows(rom) - 1), cursor);
        self.top = lines[top];
        lines.into_iter().skip(top).take(self.text_rows(rom))
    }

    pub(super) fn draw(&mut self, rom: &mut Rom) {
        rom.bus.clock.spend(COST);
        self.draw_menu(rom);
        let (mut lines, block) = (
            self.visible_lines(rom),
            self.marked(rom).unwrap_or_default(),
        );
        for row in MENU_ROWS..MENU_ROWS + self.text_rows(rom) {
            let line = lines.next().unwrap_or(usize::MAX);
            let (mut text, mut cursor) = (
                rom.basic
                    .program
                    .lines
                    .get(line)
                    .map(|it| it.text.clone())
                    .unwrap_or_default(),
                None,
            );
            if line == self.line {
                text = self.text(rom).into();
                let column = self.column.min(text.len());
                text.drain(..column.saturating_sub(COLUMNS - 1));
                cursor = Some(column.min(COLUMNS - 1)).filter(|_| self.question.is_none());
            }
            self.draw_row(rom, row, &text, |column| {
                block.contains(&line) != (cursor == Some(column))
            });
        }
    }

    pub(super) fn draw_menu(&mut self, rom: &mut Rom) {
        let now = rom.tos.calendar.now(rom.bus);
        self.shown_time = now.time;
        let question = self
            .question
            .as_ref()
            .filter(|(it, _)| it.files().is_none());
        let keypad = if self.keypad_moves { " ^" } else { "  " };
        let sides = [("A|", time(now)), (keypad, (self.line + 1).to_string())];
        for (row, (left, right)) in sides.into_iter().enumerate() {
            let item = |&(name, command): &(&str, Command)| {
                let name = match command {
                    Command::ToggleInsert if self.overwrites => "Overwr",
                    Command::ToggleTextSize if self.is_small(rom) => "Text 8",
                    _ => name,
                };
                format!("{name:0$}|", ITEM_WIDTH - 1)
            };
            let items: String = MENU[row].iter().map(item).collect();
            let text = match (question, &self.message) {
                (Some((question, answer)), _) if row == 1 => {
                    [question.prompt().as_bytes(), answer, b"_"].concat()
                }
                (_, Some(message)) if row == 1 => {
                    message.chars().filter_map(atari::encode).collect()
                }
                _ => format!("{left}{items}{right:>8}").into(),
            };
            let is_news = row == 1 && (question.is_some() || self.message.is_some());
            self.draw_row(rom, row, &text, |_| !is_news);
        }
    }
}
