//! The generalized drawing primitives, by their second opcodes.

use emu_core::Bus;

use super::Request;
use super::output::canvas;
use super::row::{Function, action};
use crate::os::tos::vdi::Point;
use crate::os::tos::vdi::curves::{self, FULL_TURN};
use crate::os::tos::{Resolution, Tos};

pub(super) const FUNCTIONS: &[Function] = &[
    action(1, "v_bar", |tos, bus, it| {
        canvas(tos, bus).fill_box(it.area(0), &tos.vdi.brush)
    }),
    action(2, "v_arc", |tos, bus, it| stroke(tos, bus, it, arc)),
    action(3, "v_pieslice", |tos, bus, it| fill(tos, bus, it, slice)),
    action(4, "v_circle", |tos, bus, it| fill(tos, bus, it, circle)),
    action(5, "v_ellipse", |tos, bus, it| fill(tos, bus, it, ellipse)),
    action(6, "v_ellarc", |tos, bus, it| {
        stroke(tos, bus, it, elliptical_arc)
    }),
    action(7, "v_ellpie", |tos, bus, it| {
        fill(tos, bus, it, elliptical_slice)
    }),
    action(8, "v_rbox", |tos, bus, it| {
        stroke(tos, bus, it, rounded_box)
    }),
    action(9, "v_rfbox", |tos, bus, it| fill(tos, bus, it, rounded_box)),
    action(10, "v_justified", v_justified),
];

/// Gives the corners of the shape that a call describes.
type Outline = fn(&Request, Resolution) -> Vec<Point>;

fn stroke(tos: &Tos, bus: &mut Bus, it: &Request, outline: Outline) {
    let mut canvas = canvas(tos, bus);
    canvas.polyline(&outline(it, canvas.resolution), &tos.vdi.pen);
}

fn fill(tos: &Tos, bus: &mut Bus, it: &Request, outline: Outline) {
    let mut canvas = canvas(tos, bus);
    canvas.fill_polygon(&outline(it, canvas.resolution), &tos.vdi.brush);
}

/// The radii, across and down, of what looks round on the screen.
fn round(radius: i32, resolution: Resolution) -> Point {
    Point::new(radius, curves::upright(radius, resolution))
}

fn arc(it: &Request, resolution: Resolution) -> Vec<Point> {
    let radii = round(it.point(3).x, resolution);
    curves::arc(it.point(0), radii, it.integer(0), it.integer(1))
}

fn slice(it: &Request, resolution: Resolution) -> Vec<Point> {
    [arc(it, resolution), vec![it.point(0)]].concat()
}

fn circle(it: &Request, resolution: Resolution) -> Vec<Point> {
    curves::arc(it.point(0), round(it.point(2).x, resolution), 0, FULL_TURN)
}

fn ellipse(it: &Request, _: Resolution) -> Vec<Point> {
    curves::arc(it.point(0), it.point(1), 0, FULL_TURN)
}

fn elliptical_arc(it: &Request, _: Resolution) -> Vec<Point> {
    curves::arc(it.point(0), it.point(1), it.integer(0), it.integer(1))
}

fn elliptical_slice(it: &Request, resolution: Resolution) -> Vec<Point> {
    [elliptical_arc(it, resolution), vec![it.point(0)]].concat()
}

fn rounded_box(it: &Request, resolution: Resolution) -> Vec<Point> {
    curves::rounded_box(it.area(0), resolution)
}

fn v_justified(tos: &mut Tos, bus: &mut Bus, it: &Request) {
    let length = match [it.integer(0), it.integer(1)] {
        [0, 0] => 0,
        [_, 0] => -it.point(1).x.max(0),
        _ => it.point(1).x.max(0),
    };
    tos.vdi.write(bus, it.point(0), &it.text(2), length);
}
