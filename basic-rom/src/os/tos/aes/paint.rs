//! The few strokes of which objects, menus and frames are drawn.

use emu_core::Bus;

use crate::os::tos::vdi::{Area, Brush, Canvas, Colour, Lettering, Mode, Point};

/// The shades go from paper alone to a colour alone.
pub(super) const HOLLOW: i32 = 0;
pub(super) const GREY: i32 = 4;
pub(super) const SOLID: i32 = 7;
const SMALL_CELL: Point = Point::new(6, 6);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Justified {
    #[default]
    Left,
    Right,
    Centre,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Style {
    pub(super) colour: Colour,
    pub(super) is_small: bool,
    /// Whether the cells are cleared.
    pub(super) is_opaque: bool,
    pub(super) justified: Justified,
}

impl Style {
    pub(super) fn centred() -> Self {
        Self {
            justified: Justified::Centre,
            ..Self::default()
        }
    }

    pub(super) fn cell(self, usual: Point) -> Point {
        if self.is_small { SMALL_CELL } else { usual }
    }

    /// Where so many characters lie in an area.
    pub(super) fn place(self, area: Area, count: usize, usual_cell: Point) -> Area {
        let cell = self.cell(usual_cell);
        let size = Point::new(cell.x * count as i32, cell.y);
        let spare = area.size() - size;
        let x = match self.justified {
            Justified::Left => 0,
            Justified::Right => spare.x,
            Justified::Centre => (spare.x + 1) / 2,
        };
        Area::sized(
            area.min + Point::new(x.max(0), ((spare.y + 1) / 2).max(0)),
            size,
        )
    }
}

pub(super) struct Painter<'a> {
    canvas: Canvas<'a>,
    clip: Area,
    cell: Point,
}

impl<'a> Painter<'a> {
    pub(super) fn new(bus: &'a mut Bus, clip: Area) -> Self {
        let metrics = super::Metrics::of(&bus.memory);
        Self {
            canvas: Canvas::new(bus, Mode::Replace, Some(clip)),
            clip: clip.within(metrics.screen),
            cell: metrics.cell,
        }
    }

    fn with(&mut self, mode: Mode) -> &mut Canvas<'a> {
        self.canvas.mode = mode;
        &mut self.canvas
    }

    pub(super) fn shade(&mut self, area: Area, colour: Colour, shade: i32) {
        self.with(Mode::Replace)
            .fill_box(area, &brush(colour, shade));
    }

    pub(super) fn clear(&mut self, area: Area) {
        self.shade(area, Colour::PAPER, SOLID);
    }

    /// Turns every other pixel to paper.
    pub(super) fn dim(&mut self, area: Area) {
        self.with(Mode::Transparent)
            .fill_box(area, &brush(Colour::PAPER, GREY));
    }

    pub(super) fn invert(&mut self, area: Area) {
        self.with(Mode::Invert)
            .fill_box(area, &brush(Colour::INK, SOLID));
    }

    /// A dotted outline, which goes away when it is drawn again.
    pub(super) fn outline(&mut self, area: Area) {
        let canvas = self.with(Mode::Invert);
        for edge in area.without(area.grown(-1)) {
            canvas.fill_box(edge, &brush(Colour::INK, GREY));
        }
    }

    /// A border grows inwards, or outwards if its thickness is negative.
    pub(super) fn border(&mut self, area: Area, thickness: i32, colour: Colour) {
        let (outer, inner) = (area.grown(-thickness.min(0)), area.grown(-thickness.max(0)));
        for edge in outer.without(inner) {
            self.shade(edge, colour, SOLID);
        }
    }

    /// Both diagonals.
    pub(super) fn cross(&mut self, area: Area, colour: Colour) {
        let ([a, b, c, d, _], canvas) = (area.outline(), self.with(Mode::Replace));
        for ends in [[a, c], [b, d]] {
            canvas.thin_lines(&ends, canvas.ink(colour), u16::MAX);
        }
    }

    pub(super) fn caption(&mut self, area: Area, text: &[u8], style: Style) {
        let mut lettering = if style.is_small {
            Lettering::of_font(0)
        } else {
            Lettering::default()
        };
        lettering.colour = style.colour;
        let corner = style.place(area, text.len(), self.cell).min;
        let mode = if style.is_opaque {
            Mode::Replace
        } else {
            Mode::Transparent
        };
        self.with(mode).label(corner, text, &lettering);
    }

    /// Colours the pixels whose bits are set. Each row of them is whole bytes.
    pub(super) fn stamp(&mut self, area: Area, bits: &[u8], colour: Colour) {
        let (shown, stride) = (area.within(self.clip), (area.size().x + 7) / 8);
        let canvas = self.with(Mode::Transparent);
        for y in shown.rows() {
            for at in shown.columns().map(|x| Point::new(x, y)) {
                let Point { x, y } = at - area.min;
                let byte = bits.get((y * stride + x / 8) as usize);
                if byte.is_some_and(|byte| byte << (x % 8) >> 7 != 0) {
                    canvas.pixel(at, canvas.ink(colour), true);
                }
            }
        }
    }
}

fn brush(colour: Colour, shade: i32) -> Brush {
    let mut brush = Brush::solid(colour);
    brush.has_outline = false;
    (brush.style, brush.index) = match shade {
        HOLLOW => (0, 1),
        SOLID => (1, 1),
        _ => (2, shade),
    };
    brush
}
