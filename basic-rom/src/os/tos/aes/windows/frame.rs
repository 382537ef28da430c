//! A window's frame. Its parts are boxes that share their borders.

use emu_core::Bus;
use serde::{Deserialize, Serialize};

use crate::os::tos::access;
use crate::os::tos::aes::Metrics;
use crate::os::tos::aes::messages::Kind;
use crate::os::tos::aes::outlines::WHOLE;
use crate::os::tos::aes::paint::{HOLLOW, Painter, SOLID, Style};
use crate::os::tos::vdi::{Area, Colour, Point};

const NAME: u16 = 0x001;
const CLOSER: u16 = 0x002;
const FULLER: u16 = 0x004;
const MOVER: u16 = 0x008;
const INFO: u16 = 0x010;
const SIZER: u16 = 0x020;
/// Each bar has three bits from these on: its two arrows and its slider.
const UP_ARROW: u16 = 0x040;
const LEFT_ARROW: u16 = 0x200;
const TITLE_BAR: u16 = NAME | CLOSER | FULLER | MOVER;
const RIGHT_BAR: u16 = SIZER | (7 * UP_ARROW);
const BOTTOM_BAR: u16 = SIZER | (7 * LEFT_ARROW);

const SHADOW: Point = Point::new(2, 2);
const TITLE_SHADE: i32 = 2;
const TRACK_SHADE: i32 = 1;
/// The characters of the boxes, and of the arrows by what they ask for.
const CLOSER_SIGN: u8 = 5;
const SIZER_SIGN: u8 = 6;
const FULLER_SIGN: u8 = 7;
const ARROW_SIGNS: [u8; 8] = [0, 0, 1, 2, 0, 0, 4, 3];

#[derive(Clone, Copy)]
pub(in crate::os::tos::aes) enum Gadget {
    Title,
    Info,
    /// It sends this message.
    Button(Kind),
    Sizer,
    /// The ground of a bar, where that has no other gadget.
    Bar,
    /// These ask for 0 to 3, a page or a line up or down; or for 4 to 7, the same across.
    Arrow(i32),
    Page(i32),
    /// With its track.
    Slider(Kind, Area),
}

/// Both are in thousandths. A negative size is the least.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Slider {
    pub(super) place: i32,
    pub(super) size: i32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Window {
    pub(super) parts: u16,
    pub(crate) area: Area,
    pub(super) previous: Area,
    pub(super) largest: Area,
    /// The addresses of its title and of its line of information.
    pub(crate) texts: [u32; 2],
    /// How often a text has been set, since a new one may lie at the old address.
    edition: u8,
    /// The one across, and the one down.
    pub(super) sliders: [Slider; 2],
}

/// How far a frame reaches in from the top left, and from the bottom right.
pub(super) fn margins(parts: u16, metrics: Metrics) -> [Point; 2] {
    let (has, step) = (
        |part| i32::from(parts & part != 0),
        metrics.gadget - Point::new(1, 1),
    );
    [
        Point::new(1, 1 + step.y * (has(TITLE_BAR) + has(INFO))),
        Point::new(1 + step.x * has(RIGHT_BAR), 1 + step.y * has(BOTTOM_BAR)),
    ]
}

fn turned(point: Point) -> Point {
    Point::new(point.y, point.x)
}

/// Cuts a box of some width off the left or the right of a strip.
fn cut(strip: &mut Area, width: i32, is_right: bool) -> Area {
    let mut piece = *strip;
    if is_right {
        strip.max.x -= width - 1;
        piece.min.x = strip.max.x;
    } else {
        strip.min.x += width - 1;
        piece.max.x = strip.min.x;
    }
    piece
}

impl Window {
    pub(super) fn new(parts: u16, largest: Area) -> Self {
        let nowhere = Area::sized(Point::default(), Point::default());
        let sliders = [Slider { place: 0, size: -1 }; 2];
        Self {
            parts,
            area: nowhere,
            previous: nowhere,
            largest,
            texts: [0; 2],
            edition: 0,
            sliders,
        }
    }

    pub(crate) fn place(&mut self, area: Area) {
        self.previous = if self.area.is_empty() {
            area
        } else {
            self.area
        };
        self.area = area;
    }

    pub(crate) fn set_text(&mut self, line: usize, address: u32) {
        (self.texts[line], self.edition) = (address, self.edition.wrapping_add(1));
    }

    pub(in crate::os::tos::aes) fn can_move(&self) -> bool {
        self.has(MOVER)
    }

    fn has(&self, parts: u16) -> bool {
        self.parts & parts != 0
    }

    pub(super) fn extent(&self) -> Area {
        Area {
            max: self.area.max + SHADOW,
            ..self.area
        }
    }

    pub(crate) fn work_area(&self, metrics: Metrics) -> Area {
        let [near, far] = margins(self.parts, metrics);
        Area {
            min: self.area.min + near,
            max: self.area.max - far,
        }
    }

    /// Each part of the frame. Later ones lie over earlier ones.
    pub(in crate::os::tos::aes) fn gadgets(&self, metrics: Metrics) -> Vec<(Gadget, Area)> {
        let (size, inner, mut gadgets) =
            (metrics.gadget, self.work_area(metrics).grown(1), Vec::new());
        let mut row = Area::sized(self.area.min, Point::new(self.area.size().x, size.y));
        if self.has(TITLE_BAR) {
            let mut title = row;
            for (part, kind) in [(CLOSER, Kind::Closed), (FULLER, Kind::Fulled)] {
                gadgets.extend(self.has(part).then(|| {
                    (
                        Gadget::Button(kind),
                        cut(&mut title, size.x, part == FULLER),
                    )
                }));
            }
            gadgets.push((Gadget::Title, title));
            row = row.moved(Point::new(0, size.y - 1));
        }
        gadgets.extend(self.has(INFO).then_some((Gadget::Info, row)));
        if self.has(BOTTOM_BAR) {
            let strip = Area {
                min: Point::new(inner.min.x, inner.max.y),
                max: Point::new(inner.max.x, self.area.max.y),
            };
            gadgets.extend(self.bar(strip, size.x, false));
        }
        if self.has(RIGHT_BAR) {
            let strip = Area {
                min: Point::new(inner.max.x, inner.min.y),
                max: Point::new(self.area.max.x, inner.max.y),
            };
            gadgets.extend(self.bar(strip, size.y, true));
        }
        if self.has(RIGHT_BAR) && self.has(BOTTOM_BAR) {
            let corner = if self.has(SIZER) {
                Gadget::Sizer
            } else {
                Gadget::Bar
            };
            gadgets.push((
                corner,
                Area {
                    min: inner.max,
                    ..self.area
                },
            ));
        }
        gadgets
    }

    /// The bar on the right is laid out as the bottom one is, with x and y exchanged.
    fn bar(&self, strip: Area, length: i32, is_upright: bool) -> Vec<(Gadget, Area)> {
        let turn = |area: Area| {
            if is_upright {
                Area {
                    min: turned(area.min),
                    max: turned(area.max),
                }
            } else {
                area
            }
        };
        let (first_bit, first_way, kind) = if is_upright {
            (UP_ARROW, 0, Kind::SlidDown)
        } else {
            (LEFT_ARROW, 4, Kind::SlidAcross)
        };
        let mut track = turn(strip);
        let mut gadgets = vec![(Gadget::Bar, track)];
        for end in (0..2).filter(|end| self.has(first_bit << end)) {
            gadgets.push((
                Gadget::Arrow(first_way + 2 + end),
                cut(&mut track, length, end == 1),
            ));
        }
        if self.has(first_bit << 2) && !track.is_empty() {
            let (Slider { place, size }, room) =
                (self.sliders[usize::from(is_upright)], track.size().x);
            let size = (room * size.clamp(0, WHOLE) / WHOLE).max(length).min(room);
            let mut after = track;
            let before = cut(
                &mut after,
                (room - size) * place.clamp(0, WHOLE) / WHOLE + 1,
                false,
            );
            let slider = cut(&mut after, size, false);
            gadgets.extend([
                (Gadget::Page(first_way), before),
                (Gadget::Page(first_way + 1), after),
            ]);
            gadgets.push((Gadget::Slider(kind, turn(track)), slider));
        }
        gadgets
            .into_iter()
            .map(|(gadget, area)| (gadget, turn(area).within(strip)))
            .collect()
    }

    /// Only the top window shows its gadgets.
    pub(super) fn draw(&self, bus: &mut Bus, clip: Area, is_top: bool) {
        let metrics = Metrics::of(&bus.memory);
        let [name, info] = self.texts.map(|at| {
            if at == 0 {
                Vec::new()
            } else {
                access::text(&bus.memory, at)
            }
        });
        let mut painter = Painter::new(bus, clip);
        self.extent()
            .without(self.area)
            .for_each(|edge| painter.shade(edge, Colour::INK, SOLID));
        painter.border(self.area, 1, Colour::INK);
        for (gadget, area) in self.gadgets(metrics) {
            let (shade, text) = match gadget {
                Gadget::Title if is_top => (TITLE_SHADE, &name[..]),
                Gadget::Title => (HOLLOW, &name[..]),
                Gadget::Info => (HOLLOW, &info[..]),
                Gadget::Arrow(_) | Gadget::Page(_) | Gadget::Slider(..) if !is_top => continue,
                Gadget::Button(Kind::Closed) if is_top => (HOLLOW, &[CLOSER_SIGN][..]),
                Gadget::Button(_) if is_top => (HOLLOW, &[FULLER_SIGN][..]),
                Gadget::Sizer if is_top => (HOLLOW, &[SIZER_SIGN][..]),
                Gadget::Arrow(way) => (HOLLOW, &ARROW_SIGNS[way as usize..][..1]),
                Gadget::Page(_) => (TRACK_SHADE, &[][..]),
                _ => (HOLLOW, &[][..]),
            };
            let justified = if matches!(gadget, Gadget::Info) {
                Style::default()
            } else {
                Style::centred()
            };
            let mut painter = Painter::new(bus, clip.within(area).within(self.area));
            painter.shade(area, Colour::INK, shade);
            painter.caption(
                area.grown(-1),
                text,
                Style {
                    is_opaque: true,
                    ..justified
                },
            );
            painter.border(area, 1, Colour::INK);
        }
    }
}
