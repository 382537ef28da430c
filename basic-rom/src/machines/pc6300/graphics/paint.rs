//! PAINT: a flood that spreads row by row up to a border colour.
//!
//! The flood does not go on from a run of pixels that looked painted already. That is how it ends,
//! and why it can stop short at what was drawn before in the same colour or tile.

use std::collections::{BTreeSet, VecDeque};

use emu_core::{Bus, Cycles};
use serde::{Deserialize, Serialize};

use super::{Canvas, Graphics, Pixel};
use crate::basic::microsoft::Error;
use crate::os::pc::bios::video::Raster;

/// An estimate for an IBM PC: two seconds for a screen of 320 by 200.
const PIXEL_COST: Cycles = Cycles(110);
const RUN_COST: Cycles = Cycles(2000);
/// The original's queue lies in free memory, at six bytes an entry.
const QUEUE_LIMIT: usize = 10_000;
const TILE_ROWS: usize = 64;

/// A byte for each plane.
type Pattern = [u8; 4];

/// What an area is painted with.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Paint {
    /// They repeat from the top of the screen.
    rows: Vec<Pattern>,
    /// A row like this is painted even where it changes nothing.
    background: Option<Pattern>,
}

impl Paint {
    pub(crate) fn solid(raster: Raster, colour: u8) -> Self {
        Self {
            rows: vec![raster.pattern(colour)],
            background: None,
        }
    }

    /// A tile has a byte for each row, or four with the enhancement board's planes.
    pub(crate) fn tiled(
        raster: Raster,
        tile: &[u8],
        background: Option<&[u8]>,
    ) -> Result<Self, Error> {
        let row_length = if raster.planes() == 1 { 1 } else { 4 };
        let pattern = |bytes: &[u8]| -> Pattern {
            std::array::from_fn(|plane| {
                let byte = bytes.get(plane).filter(|_| plane < raster.planes());
                byte.copied().unwrap_or(0)
            })
        };
        let rows: Vec<_> = tile.chunks(row_length).map(pattern).collect();
        if rows.len() > TILE_ROWS || background.is_some_and(<[u8]>::is_empty) {
            return Err(Error::ILLEGAL_FUNCTION_CALL);
        }
        let background = background.map(pattern);
        let thrice =
            |first: usize| (first..first + 3).all(|y| Some(rows[y % rows.len()]) == background);
        if rows.is_empty() || (0..rows.len()).any(thrice) {
            return Err(Error::ILLEGAL_FUNCTION_CALL);
        }
        let background = background.or(Some(Pattern::default()));
        Ok(Self { rows, background })
    }
}

/// Painted pixels in a row, from which the flood is to spread to the row above or below.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Front {
    left: i16,
    right: i16,
    y: i16,
    /// 1 for down, or -1 for up.
    direction: i16,
}

/// A PAINT under way.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Painter {
    paint: Paint,
    border: u8,
    fronts: VecDeque<Front>,
    /// The runs, by row and right end, that were passed as background. The original does not note
    /// them, and can go round for ever.
    passed: BTreeSet<(i16, i16)>,
}

impl Graphics {
    pub(crate) fn start_painting(
        &mut self,
        bus: &mut Bus,
        raster: Raster,
        seed: Pixel,
        paint: Paint,
        border: u8,
    ) {
        self.painter = Some(Painter::start(
            &mut self.canvas(bus, raster),
            seed,
            paint,
            border,
        ));
    }

    pub(crate) fn is_painting(&self) -> bool {
        self.painter.is_some()
    }

    /// Spreads the flood that is under way by a row, and says whether there is more to do.
    pub(crate) fn go_on_painting(&mut self, bus: &mut Bus, raster: Raster) -> Result<bool, Error> {
        if let Some(mut painter) = self.painter.take()
            && !painter.advance(&mut self.canvas(bus, raster))?
        {
            self.painter = Some(painter);
        }
        Ok(self.is_painting())
    }

    pub(crate) fn stop_painting(&mut self) {
        self.painter = None;
    }
}

impl Painter {
    /// Paints the run that has the seed.
    fn start(canvas: &mut Canvas, seed: Pixel, paint: Paint, border: u8) -> Self {
        let mut painter = Self {
            paint,
            border,
            fronts: VecDeque::new(),
            passed: BTreeSet::new(),
        };
        if painter.is_open(canvas, seed.x, seed.y) {
            let (left, right, y) = (
                painter.reach(canvas, seed, -1),
                painter.reach(canvas, seed, 1),
                seed.y,
            );
            painter.cover(canvas, left, right, y);
            let fronts = [-1, 1].map(|direction| Front {
                left,
                right,
                y,
                direction,
            });
            painter.fronts.extend(fronts);
        }
        painter
    }

    /// Paints a little more, and says whether all is done.
    fn advance(&mut self, canvas: &mut Canvas) -> Result<bool, Error> {
        if let Some(front) = self.fronts.pop_front() {
            self.spread(canvas, front);
        }
        if self.fronts.len() > QUEUE_LIMIT {
            return Err(Error::OUT_OF_MEMORY);
        }
        Ok(self.fronts.is_empty())
    }

    fn spread(&mut self, canvas: &mut Canvas, front: Front) {
        let (y, direction) = (front.y + front.direction, front.direction);
        let onwards = |left, right| Front {
            left,
            right,
            y,
            direction,
        };
        let back = |left, right| Front {
            direction: -direction,
            ..onwards(left, right)
        };
        let mut next = front.left;
        while let Some(x) = (next..=front.right).find(|&x| self.is_open(canvas, x, y)) {
            let at = Pixel { x, y };
            let (left, right) = (self.reach(canvas, at, -1), self.reach(canvas, at, 1));
            let left_is_new = left < x && self.cover(canvas, left, x - 1, y);
            if left_is_new && left < x - 1 {
                self.fronts.push_back(back(left, x - 1));
            }
            let last = last_painted(canvas, x, right);
            if self.cover(canvas, x, last, y) || left_is_new {
                self.fronts.push_back(onwards(left, right));
            }
            if right > front.right + 1 {
                self.fronts.push_back(back(front.right + 2, right));
            }
            next = right + 1;
        }
    }

    #[inline]
    fn is_open(&self, canvas: &Canvas, x: i16, y: i16) -> bool {
        let at = Pixel { x, y };
        canvas.clip.contains(at) && canvas.get(at) != self.border
    }

    /// The last column before the border, to one side of a pixel.
    fn reach(&self, canvas: &Canvas, Pixel { mut x, y }: Pixel, side: i16) -> i16 {
        while self.is_open(canvas, x + side, y) {
            x += side;
        }
        x
    }

    /// Paints a run, and says whether it counts as new.
    fn cover(&mut self, canvas: &mut Canvas, left: i16, right: i16, y: i16) -> bool {
        let pattern = self.paint.rows[y as usize % self.paint.rows.len()];
        let before = lines(canvas, y);
        canvas.fill_row(left, right, y, pattern);
        let pixels = (right - left + 1) as u64;
        canvas.bus.clock.spend(RUN_COST + PIXEL_COST * pixels);
        let is_background =
            Some(pattern) == self.paint.background && self.passed.insert((y, right));
        is_background || lines(canvas, y) != before
    }
}

/// Where the paint of a run stops. A run from the viewport's left edge gets no further into its last
/// byte than the viewport's right edge does into its own, which can leave a gap before the border.
/// GW-BASIC 3.23 was recorded doing so; whether it does with other runs too is not known.
fn last_painted(canvas: &Canvas, left: i16, right: i16) -> i16 {
    let per_byte = 8 / i16::from(canvas.raster.bits());
    let ends_within_byte = (right + 1) % per_byte != 0;
    let is_of_3_23 = canvas.raster.planes() == 1 && !canvas.raster.is_tall();
    if is_of_3_23 && left == canvas.clip.left && ends_within_byte {
        return right
            .min(right - right % per_byte + canvas.clip.right % per_byte)
            .max(left);
    }
    right
}

/// A copy of a row in every plane.
fn lines(canvas: &Canvas, y: i16) -> [[u8; Raster::LINE_BYTES]; 4] {
    let mut lines = [[0; Raster::LINE_BYTES]; 4];
    for (plane, line) in lines.iter_mut().enumerate().take(canvas.raster.planes()) {
        line.copy_from_slice(canvas.raster.line(&canvas.bus.memory, plane, y as u16));
    }
    lines
}
