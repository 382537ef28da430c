//! PAINT. The area is found at once, and then painted a run at a time, so that Break can end it.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::{Canvas, Dot, Point};
use crate::basic::microsoft::{Outcome, Wait};
use crate::machines::lnw80::Rom;

#[derive(Debug, Serialize, Deserialize)]
pub(in crate::machines::lnw80) struct Flood {
    /// The left end of each run, and its length.
    runs: VecDeque<(Point, i32)>,
    paint: Dot,
}

impl Flood {
    pub(in crate::machines::lnw80) fn new(
        canvas: &mut Canvas,
        start: Point,
        paint: Dot,
        is_border: impl Fn(Dot) -> bool,
    ) -> Self {
        let (mode, [width, height]) = (canvas.mode, canvas.mode.size());
        let mut is_seen = vec![false; (width * height) as usize];
        // Each point is given only once.
        let mut take = |point @ [x, y]: Point| {
            mode.holds(point)
                && !std::mem::replace(&mut is_seen[(y * width + x) as usize], true)
                && !is_border(canvas.look(point))
        };
        let (mut runs, mut seeds) = (VecDeque::new(), vec![start]);
        while let Some([x, y]) = seeds.pop() {
            if !take([x, y]) {
                continue;
            }
            let left = x - (0..x).rev().take_while(|&x| take([x, y])).count() as i32;
            let end = x + 1 + (x + 1..).take_while(|&x| take([x, y])).count() as i32;
            runs.push_back(([left, y], end - left));
            seeds.extend(
                [y - 1, y + 1]
                    .into_iter()
                    .flat_map(|y| (left..end).map(move |x| [x, y])),
            );
        }
        Self { runs, paint }
    }

    pub(in crate::machines::lnw80) fn go_on(&mut self, rom: &mut Rom) -> Outcome {
        let Some(([left, y], length)) = self.runs.pop_front() else {
            return Ok(());
        };
        Canvas::new(rom).fill([left, y], [left + length - 1, y], self.paint);
        Wait::Until(rom.bus.now()).into()
    }
}
