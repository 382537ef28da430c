//! Points, lines and areas in the four modes.

mod canvas;
mod figures;
mod flood;
pub(super) mod turtle;

use serde::{Deserialize, Serialize};

pub(super) use canvas::{Canvas, Dot, Mode, PAGE_SIZE, Point};
pub(super) use figures::Ellipse;
pub(super) use flood::Flood;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Graphics {
    /// COLOR's.
    pub(super) colour: u8,
    /// PCLS's: what a point that is reset has in mode 2.
    pub(super) background: u8,
    /// Where CIRCLE, DRAW or LINE ended.
    pub(super) position: Point,
    pub(super) pattern: Pattern,
    turtle: turtle::Turtle,
}

impl Graphics {
    /// As RUN and NEW do.
    pub(super) fn forget_drawing(&mut self) {
        (self.position, self.pattern, self.turtle) = Default::default();
    }
}

/// PLOT's: so many points are set, and then so many reset.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Pattern {
    set: u16,
    reset: u16,
    drawn: u16,
}

impl Default for Pattern {
    fn default() -> Self {
        Self::new(1, 0)
    }
}

impl Pattern {
    pub(super) fn new(set: u8, reset: u8) -> Self {
        Self {
            set: set.into(),
            reset: reset.into(),
            drawn: 0,
        }
    }

    /// Whether the next point is set.
    fn step(&mut self) -> bool {
        let is_set = self.drawn < self.set;
        self.drawn += 1;
        if self.drawn >= self.set + self.reset {
            self.drawn = 0;
        }
        is_set
    }
}
