//! The calls that draw.

use emu_core::Bus;

use super::Request;
use super::row::{Function, action, nothing, stub};
use crate::os::tos::Tos;
use crate::os::tos::vdi::{Area, Canvas, Colour, Ink, Mode};

pub(super) const FUNCTIONS: &[Function] = &[
    action(3, "v_clrwk", v_clrwk),
    // The screen is always up to date.
    action(4, "v_updwk", |_, _, _| {}),
    action(6, "v_pline", |tos, bus, it| {
        canvas(tos, bus).polyline(it.all_points(), &tos.vdi.pen)
    }),
    action(7, "v_pmarker", v_pmarker),
    action(8, "v_gtext", |tos, bus, it| {
        tos.vdi.write(bus, it.point(0), &it.text(0), 0)
    }),
    action(9, "v_fillarea", |tos, bus, it| {
        canvas(tos, bus).fill_polygon(it.all_points(), &tos.vdi.brush)
    }),
    stub(10, "v_cellarray", "does nothing", nothing),
    stub(27, "vq_cellarray", "does nothing", nothing),
    action(103, "v_contourfill", v_contourfill),
    action(114, "vr_recfl", |tos, bus, it| {
        canvas(tos, bus).paint(it.area(0), &tos.vdi.brush)
    }),
];

/// The screen, with the workstation's mode and clipping.
pub(super) fn canvas<'a>(tos: &Tos, bus: &'a mut Bus) -> Canvas<'a> {
    Canvas::new(bus, tos.vdi.mode, tos.vdi.clip)
}

pub(super) fn v_clrwk(_: &mut Tos, bus: &mut Bus, _: &Request) {
    let mut whole = Canvas::new(bus, Mode::Replace, None);
    whole.rectangle(Area::screen(whole.resolution), Ink(0), |_| [0; 4]);
}

fn v_pmarker(tos: &mut Tos, bus: &mut Bus, it: &Request) {
    let mut canvas = canvas(tos, bus);
    for at in it.all_points() {
        canvas.mark(*at, &tos.vdi.marker);
    }
}

fn v_contourfill(tos: &mut Tos, bus: &mut Bus, it: &Request) {
    let border = Some(it.integer(0)).filter(|colour| *colour >= 0);
    canvas(tos, bus).flood(it.point(0), border.map(Colour), &tos.vdi.brush);
}
