//! Text at any pixel, in fonts that can be scaled, styled, aligned and turned.

use std::borrow::Cow;

use emu_core::{Cycles, Memory};
use serde::{Deserialize, Serialize};

use super::font::{self, BUILT_IN, Font};
use super::{Area, Canvas, Colour, Ink, Point};
use crate::os::tos::Resolution;

const BOLD: u8 = 1;
const LIGHT: u8 = 2;
const ITALIC: u8 = 4;
const UNDERLINED: u8 = 8;
const OUTLINED: u8 = 16;

/// Estimates, for a character and for each of its rows in each plane.
const CHARACTER_COST: u64 = 1500;
const ROW_COST: u64 = 60;

/// What DEFTEXT sets.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Lettering {
    pub(crate) colour: Colour,
    pub(crate) effects: u8,
    /// In tenths of a degree, anticlockwise.
    pub(crate) angle: i32,
    /// Without one, it is that of the console's font.
    pub(crate) height: Option<i32>,
    /// A number that no font has stands for the system's.
    pub(crate) font: i32,
    /// What lies at a text's place: its left end, middle or right end; and its base line, half
    /// line, ascent, bottom, descent or top.
    pub(crate) alignment: [u8; 2],
    /// The height of a font that was asked for at twice its points.
    pub(crate) doubled: Option<i32>,
}

/// A font at some size and with some effects.
pub(crate) struct Face<'a> {
    pub(super) font: Cow<'a, Font>,
    pub(super) base: i32,
    effects: u8,
}

impl Face<'_> {
    pub(super) fn scaled(&self, length: i32) -> i32 {
        length * self.base / self.font.height()
    }

    pub(super) fn cell(&self) -> Point {
        Point::new(self.scaled(self.font.cell.x), self.scaled(self.font.cell.y))
    }

    fn has(&self, effect: u8) -> bool {
        self.effects & effect != 0
    }

    fn rim(&self) -> i32 {
        self.has(OUTLINED).into()
    }

    pub(super) fn advance(&self, code: u8) -> i32 {
        self.scaled(self.font.columns(code).1) + 2 * self.rim()
    }

    fn width(&self, text: &[u8]) -> i32 {
        text.iter().map(|code| self.advance(*code)).sum()
    }

    /// The size of the box around a text that is not turned.
    pub(super) fn extent(&self, text: &[u8]) -> Point {
        let height = self.cell().y;
        let lean = if self.has(ITALIC) { height / 2 } else { 0 };
        Point::new(self.width(text) + lean, height + 2 * self.rim())
    }

    /// How far a line of [`Lettering::alignment`] lies above the base line.
    fn above_base(&self, line: u8) -> i32 {
        let [top, ascent, half, descent, bottom] = self.font.lines.map(|it| self.scaled(it));
        let lines = [0, half, ascent, -bottom, -descent, top];
        lines.get(usize::from(line)).copied().unwrap_or(0)
    }

    /// A row of a character, from the highest bit but one.
    fn row(&self, code: u8, y: i32) -> u128 {
        let height = self.cell().y;
        if !(0..height).contains(&y) {
            return 0;
        }
        let (line, (first, width)) = (y * self.font.cell.y / height, self.font.columns(code));
        let wide = self.scaled(width);
        let is_set =
            |x: &i32| (self.font).is_set(first + (x * width / wide) as usize, line as usize);
        let bits: u128 = (0..wide).filter(is_set).map(|x| 1 << (126 - x)).sum();
        if self.has(BOLD) {
            bits | bits >> 1
        } else {
            bits
        }
    }

    /// The same with its effects, from the highest bit.
    fn styled_row(&self, code: u8, y: i32) -> u128 {
        let mut bits = self.row(code, y);
        if self.has(OUTLINED) {
            let near = self.row(code, y - 1) | bits | self.row(code, y + 1);
            bits ^= near << 1 | near | near >> 1;
        } else {
            bits <<= 1;
        }
        if self.has(UNDERLINED) && y == self.base + 1 {
            bits |= !(u128::MAX >> self.advance(code));
        }
        if self.has(LIGHT) {
            bits & (u128::MAX / 3) << (!y & 1)
        } else {
            bits
        }
    }
}

impl Lettering {
    /// A built-in font by its size from 0, as it is.
    pub(crate) fn of_font(size: usize) -> Self {
        Self {
            height: Some(BUILT_IN[size.min(2)].height()),
            ..Self::default()
        }
    }

    /// The sizes that there are of its font.
    pub(super) fn family(&self, memory: &Memory) -> Vec<Cow<'static, Font>> {
        let is_own = |(number, _): &(i32, u32)| *number == self.font && *number != font::SYSTEM;
        let own = font::ring(memory).filter(is_own);
        let own: Vec<_> = own.map(|it| Cow::Owned(Font::at(memory, it.1))).collect();
        if own.is_empty() { built_in() } else { own }
    }

    /// The largest of a family that is not too high, stretched to at most twice its size.
    pub(super) fn face<'a>(&self, family: Vec<Cow<'a, Font>>, resolution: Resolution) -> Face<'a> {
        let usual = BUILT_IN[1 + usize::from(resolution == Resolution::High)].height();
        let height = self.height.unwrap_or(usual);
        let fitness = |font: &Cow<Font>| match font.height() {
            own if self.doubled == Some(own) && height == 2 * own => i32::MAX,
            own if own <= height => own,
            own => -own,
        };
        let font = family.into_iter().max_by_key(fitness).unwrap_or_default();
        Face {
            base: height.clamp(1, 2 * font.height()),
            font,
            effects: self.effects,
        }
    }

    /// Quarter turns, anticlockwise.
    pub(super) fn turns(&self) -> usize {
        ((self.angle + 450).div_euclid(900) & 3) as usize
    }

    /// A step along the text and down from it, on the screen.
    fn turned(&self, Point { x, y }: Point) -> Point {
        match self.turns() {
            0 => Point::new(x, y),
            1 => Point::new(y, -x),
            2 => Point::new(-x, -y),
            _ => Point::new(-y, x),
        }
    }
}

fn built_in() -> Vec<Cow<'static, Font>> {
    BUILT_IN.iter().map(Cow::Borrowed).collect()
}

impl Canvas<'_> {
    /// Writes in the system's font, from the top left corner of the first cell.
    pub(crate) fn label(&mut self, corner: Point, text: &[u8], lettering: &Lettering) {
        self.label_in(
            &lettering.face(built_in(), self.resolution),
            corner,
            text,
            lettering,
        );
    }

    /// The same in any font, at its own size or at twice that. Gives the width.
    pub(crate) fn stamp(
        &mut self,
        (font, is_doubled): (&Font, bool),
        corner: Point,
        text: &[u8],
        lettering: &Lettering,
    ) -> i32 {
        let face = Face {
            font: Cow::Borrowed(font),
            base: font.height() << u8::from(is_doubled),
            effects: lettering.effects,
        };
        self.label_in(&face, corner, text, lettering);
        face.width(text)
    }

    fn label_in(&mut self, face: &Face, corner: Point, text: &[u8], lettering: &Lettering) {
        let start = corner + lettering.turned(Point::new(0, face.base));
        self.line_of_text(face, start, text, lettering, 0);
    }

    /// Writes as it is aligned, in a length of [`super::Vdi::text`].
    pub(super) fn text_in(
        &mut self,
        face: &Face,
        place: Point,
        text: &[u8],
        lettering: &Lettering,
        length: i32,
    ) {
        let [across, down] = lettering.alignment;
        let width = match length {
            0 => face.width(text),
            _ => length.abs(),
        };
        let offset = Point::new(-width * i32::from(across.min(2)) / 2, face.above_base(down));
        self.line_of_text(
            face,
            place + lettering.turned(offset),
            text,
            lettering,
            length,
        );
    }

    fn line_of_text(
        &mut self,
        face: &Face,
        start: Point,
        text: &[u8],
        lettering: &Lettering,
        length: i32,
    ) {
        let ink = self.ink(lettering.colour);
        let stretches = |code: &u8| length > 0 || length < 0 && *code == b' ';
        let gaps = text.iter().rev().skip(1).filter(|code| stretches(code));
        let (gaps, slack) = (gaps.count().max(1) as i64, length.abs() - face.width(text));
        let reach = self.clip.grown(2 * face.cell().y.max(face.cell().x) + 2);
        let (mut written, mut passed) = (0, 0);
        for code in text {
            let along = written + (i64::from(slack) * passed / gaps) as i32;
            let corner = start + lettering.turned(Point::new(along, -face.base));
            if reach.contains(corner) {
                self.character(corner, *code, face, ink, lettering);
            }
            written += face.advance(*code);
            passed += i64::from(stretches(code));
        }
    }

    fn character(&mut self, corner: Point, code: u8, face: &Face, ink: Ink, lettering: &Lettering) {
        let (height, rim) = (face.cell().y, face.rim());
        let rows = height as u64 * self.resolution.planes() as u64;
        self.clock.spend(Cycles(CHARACTER_COST + ROW_COST * rows));
        let cell = Area::sized(
            Point::new(0, -rim),
            Point::new(face.advance(code), height + 2 * rim),
        );
        for y in cell.rows() {
            let lean = if face.has(ITALIC) {
                (face.base - y) >> 1
            } else {
                0
            };
            let bits = face.styled_row(code, y);
            for x in cell.columns() {
                self.dot(
                    corner + lettering.turned(Point::new(x + lean, y)),
                    ink,
                    bits << x >> 127 != 0,
                );
            }
        }
    }
}
