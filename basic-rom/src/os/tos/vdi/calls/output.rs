//! The calls that draw.

use emu_core::Bus;

use super::Request;
use crate::os::tos::Resolution;
use crate::os::tos::vdi::curves::{self, FULL_TURN};
use crate::os::tos::vdi::{Area, Canvas, Colour, Ink, Mode, Point, Vdi};

impl Vdi {
    pub(super) fn output(&self, bus: &mut Bus, opcode: u16, it: &Request) {
        let mut canvas = Canvas::new(bus, self.mode, self.clip);
        match (opcode, it.control[5]) {
            (3, _) => {
                let mut whole = Canvas::new(bus, Mode::Replace, None);
                whole.rectangle(Area::screen(whole.resolution), Ink(0), |_| [0; 4]);
            }
            (6, _) => canvas.polyline(it.all_points(), &self.pen),
            (7, _) => (it.all_points().iter()).for_each(|at| canvas.mark(*at, &self.marker)),
            (8, _) => self.write(bus, it.point(0), &it.text(0), 0),
            (9, _) => canvas.fill_polygon(it.all_points(), &self.brush),
            (11, 1) => canvas.fill_box(it.area(0), &self.brush),
            (11, shape @ 2..=9) => {
                let corners = outline(shape, it, canvas.resolution);
                match shape {
                    2 | 6 | 8 => canvas.polyline(&corners, &self.pen),
                    _ => canvas.fill_polygon(&corners, &self.brush),
                }
            }
            (11, 10) => {
                let length = match [it.integer(0), it.integer(1)] {
                    [0, 0] => 0,
                    [_, 0] => -it.point(1).x.max(0),
                    _ => it.point(1).x.max(0),
                };
                self.write(bus, it.point(0), &it.text(2), length);
            }
            (103, _) => {
                let border = Some(it.integer(0)).filter(|colour| *colour >= 0);
                canvas.flood(it.point(0), border.map(Colour), &self.brush);
            }
            (114, _) => canvas.paint(it.area(0), &self.brush),
            _ => {}
        }
    }
}

/// The corners of an arc (2), a slice, a circle, an ellipse, an arc and a slice of one (7), or of a
/// rounded box.
fn outline(shape: u16, it: &Request, resolution: Resolution) -> Vec<Point> {
    let round = |radius| Point::new(radius, curves::upright(radius, resolution));
    let radii = match shape {
        2 | 3 => round(it.point(3).x),
        4 => round(it.point(2).x),
        5..=7 => it.point(1),
        _ => return curves::rounded_box(it.area(0), resolution),
    };
    let (from, to) = match shape {
        4 | 5 => (0, FULL_TURN),
        _ => (it.integer(0), it.integer(1)),
    };
    let mut corners = curves::arc(it.point(0), radii, from, to);
    corners.extend(matches!(shape, 3 | 7).then(|| it.point(0)));
    corners
}
