//! Lines, boxes and ellipses. They may lie partly or wholly off the screen.

use super::{Canvas, Dot, Point};

/// Angles are in degrees, clockwise from three o'clock.
pub(in crate::machines::lnw80) struct Ellipse {
    pub(in crate::machines::lnw80) centre: Point,
    pub(in crate::machines::lnw80) radii: [f64; 2],
    pub(in crate::machines::lnw80) angles: [i16; 2],
    pub(in crate::machines::lnw80) rotation: i16,
}

/// The points after the first, up to the last.
fn steps(from: Point, to: Point) -> impl Iterator<Item = Point> {
    let distances = [0, 1].map(|axis| i64::from(to[axis] - from[axis]));
    let count = distances[0].abs().max(distances[1].abs());
    (1..=count).map(move |step| {
        let along = |axis: usize| (2 * distances[axis] * step + count).div_euclid(2 * count) as i32;
        [from[0] + along(0), from[1] + along(1)]
    })
}

impl Canvas<'_> {
    pub(in crate::machines::lnw80) fn line(&mut self, from: Point, to: Point, dot: Dot) {
        self.plot(from, dot);
        steps(from, to).for_each(|point| self.plot(point, dot));
    }

    pub(in crate::machines::lnw80) fn outline(&mut self, from: Point, to: Point, dot: Dot) {
        let corners = [from, [to[0], from[1]], to, [from[0], to[1]], from];
        self.path(corners.into_iter(), dot);
    }

    pub(in crate::machines::lnw80) fn fill(&mut self, from: Point, to: Point, dot: Dot) {
        let [columns, rows] = [0, 1].map(|axis| {
            from[axis].min(to[axis]).max(0)
                ..=from[axis].max(to[axis]).min(self.mode.size()[axis] - 1)
        });
        for y in rows {
            columns.clone().for_each(|x| self.plot([x, y], dot));
        }
    }

    /// Joins points, and draws none twice in a row, nor the first again at the end.
    fn path(&mut self, mut points: impl Iterator<Item = Point>, dot: Dot) -> Point {
        let first = points.next().unwrap_or_default();
        self.plot(first, dot);
        points.fold(first, |from, to| {
            let rest = steps(from, to).filter(|point| *point != first);
            rest.for_each(|point| self.plot(point, dot));
            to
        })
    }

    /// Gives the last point.
    pub(in crate::machines::lnw80) fn ellipse(&mut self, ellipse: &Ellipse, dot: Dot) -> Point {
        let Ellipse {
            centre,
            radii,
            angles: [start, end],
            rotation,
        } = *ellipse;
        let sweep = f64::from(end - start + if end < start { 360 } else { 0 });
        let (turn_y, turn_x) = f64::from(rotation).to_radians().sin_cos();
        let count = (sweep.to_radians() * radii[0].max(radii[1]) / 2.0)
            .ceil()
            .max(8.0);
        let points = (0..=count as u32).map(|step| {
            let angle = f64::from(start) + sweep * f64::from(step) / count;
            let (sine, cosine) = angle.to_radians().sin_cos();
            let (x, y) = (radii[0] * cosine, radii[1] * sine);
            let turned = [x * turn_x - y * turn_y, x * turn_y + y * turn_x];
            [0, 1].map(|axis| centre[axis] + turned[axis].round() as i32)
        });
        self.path(points, dot)
    }
}
