//! How objects look.
//!
//! The specification of a box is a character, the thickness of its border, and a word of colours:
//!
//! | Bits | 15-12  | 11-8 | 7                  | 6-4   | 3-0      |
//! |------|--------|------|--------------------|-------|----------|
//! |      | border | text | the text is opaque | shade | interior |

use emu_core::{Bus, Memory};

use super::text::TextBlock;
use super::{Field, Object, flag, kind, pictures, state};
use crate::os::tos::access;
use crate::os::tos::aes::Metrics;
use crate::os::tos::aes::paint::{Painter, SOLID, Style};
use crate::os::tos::vdi::{Area, Colour, Point};

/// A border and text in ink, on paper.
const PLAIN: Colours = Colours(0x1100);
const CHECK_MARK: u8 = 8;
const OUTLINE: i32 = 3;

#[derive(Clone, Copy)]
pub(super) struct Colours(pub(super) u16);

impl Colours {
    pub(super) fn at(self, shift: u32) -> Colour {
        Colour((self.0 >> shift & 15).into())
    }

    pub(super) fn style(self) -> Style {
        Style {
            colour: self.at(8),
            is_opaque: self.0 & 0x80 != 0,
            ..Style::default()
        }
    }
}

/// All that there is to an object but its picture and its state.
struct Look {
    colours: Colours,
    thickness: i32,
    is_filled: bool,
    text: Vec<u8>,
    style: Style,
}

impl Look {
    fn of(object: Object, memory: &Memory) -> Self {
        let (kind, specification) = (object.kind(memory), object.specification(memory));
        let mut look = Self {
            colours: PLAIN,
            thickness: 0,
            is_filled: false,
            text: Vec::new(),
            style: Style::default(),
        };
        match kind {
            kind::BOX | kind::HOLLOW_BOX | kind::BOXED_CHARACTER => {
                let [character, thickness, ..] = specification.to_be_bytes();
                (look.colours, look.thickness) =
                    (Colours(specification as u16), (thickness as i8).into());
                look.is_filled = kind != kind::HOLLOW_BOX;
                look.text
                    .extend((kind == kind::BOXED_CHARACTER).then_some(character));
                look.style = Style {
                    colour: look.colours.at(8),
                    ..Style::centred()
                };
            }
            kind::TEXT | kind::FIELD | kind::BOXED_TEXT | kind::BOXED_FIELD => {
                let block = TextBlock(specification);
                let is_field = matches!(kind, kind::FIELD | kind::BOXED_FIELD);
                look.text = if is_field {
                    block.filled_in(memory)
                } else {
                    block.text(memory)
                };
                (look.colours, look.style) = (block.colours(memory), block.style(memory));
                look.is_filled = matches!(kind, kind::BOXED_TEXT | kind::BOXED_FIELD);
                look.thickness = if look.is_filled {
                    block.thickness(memory)
                } else {
                    0
                };
            }
            kind::BUTTON => {
                let extra = |flag| i32::from(object.has(memory, flag));
                look.thickness = -1 - extra(flag::EXIT) - extra(flag::DEFAULT);
                (look.is_filled, look.style) = (true, Style::centred());
                look.text = access::text(memory, specification);
            }
            kind::STRING | kind::TITLE => look.text = access::text(memory, specification),
            _ => {}
        }
        look
    }

    fn interior(&self, area: Area) -> Area {
        area.grown(-self.thickness.max(0))
    }

    /// What lies to the right of its border and below it, twice as thick.
    fn shadow(&self, area: Area) -> impl Iterator<Item = Area> {
        let (outer, depth) = (area.grown(-self.thickness.min(0)), 2 * self.thickness.abs());
        Area {
            max: outer.max + Point::new(depth, depth),
            ..outer
        }
        .without(outer)
    }

    fn draw(&self, painter: &mut Painter, area: Area) {
        painter.border(area, self.thickness, self.colours.at(12));
        if self.is_filled {
            painter.shade(
                self.interior(area),
                self.colours.at(0),
                (self.colours.0 >> 4 & 7).into(),
            );
        }
        painter.caption(self.interior(area), &self.text, self.style);
    }

    fn draw_state(&self, painter: &mut Painter, area: Area, state: u16) {
        let (is, interior) = (|bit| state & bit != 0, self.interior(area));
        if is(state::OUTLINED) {
            painter.border(area.grown(OUTLINE), 1, Colour::INK);
            painter.border(area, 1 - OUTLINE, Colour::PAPER);
        }
        if is(state::SHADOWED) {
            self.shadow(area)
                .for_each(|it| painter.shade(it, self.colours.at(12), SOLID));
        }
        if is(state::CHECKED) {
            painter.caption(
                interior.moved(Point::new(2, 0)),
                &[CHECK_MARK],
                Style::default(),
            );
        }
        if is(state::CROSSED) {
            painter.cross(interior, Colour::PAPER);
        }
        if is(state::DISABLED) {
            painter.dim(interior);
        }
        if is(state::SELECTED) {
            painter.invert(interior);
        }
    }
}

impl Object {
    /// Draws it, and so many levels of its descendants.
    pub(in crate::os::tos::aes) fn draw(self, bus: &mut Bus, depth: i32, clip: Area) {
        // A rectangle with no width asks for no clipping.
        let clip = if clip.size().x == 0 {
            Metrics::of(&bus.memory).screen
        } else {
            clip
        };
        for (object, area) in self.shown(&bus.memory, depth) {
            let (look, mut state) = (Look::of(object, &bus.memory), object.state(&bus.memory));
            look.draw(&mut Painter::new(bus, clip), area);
            let specification = object.specification(&bus.memory);
            match object.kind(&bus.memory) {
                kind::IMAGE => pictures::draw_image(bus, specification, area.min, clip),
                kind::OWN => {
                    object.queue(&mut bus.memory, state, area, clip);
                    continue;
                }
                kind::ICON => {
                    pictures::draw_icon(
                        bus,
                        specification,
                        area.min,
                        clip,
                        state & state::SELECTED != 0,
                    );
                    state &= !state::SELECTED;
                }
                _ => {}
            }
            look.draw_state(&mut Painter::new(bus, clip), area, state);
        }
    }

    /// Where it lies with its outline and its shadow.
    pub(in crate::os::tos::aes) fn extent(self, memory: &Memory) -> Area {
        let area = self.area(memory);
        let outline = if self.is(memory, state::OUTLINED) {
            area.grown(OUTLINE)
        } else {
            area
        };
        let look = Look::of(self, memory);
        let shadow = look
            .shadow(area)
            .filter(|_| self.is(memory, state::SHADOWED));
        shadow.fold(outline, Area::joined)
    }

    /// Where its text lies.
    pub(super) fn text_area(self, memory: &Memory) -> Area {
        let look = Look::of(self, memory);
        look.style.place(
            look.interior(self.area(memory)),
            look.text.len(),
            Metrics::of(memory).cell,
        )
    }

    /// Gives it a state, and shows that if there is an area to do it in.
    pub(in crate::os::tos::aes) fn change(self, bus: &mut Bus, state: u16, clip: Option<Area>) {
        let changed = self.state(&bus.memory) ^ state;
        self.set(&mut bus.memory, Field::State, state.into());
        let Some(clip) = clip.filter(|_| changed != 0) else {
            return;
        };
        let kind = self.kind(&bus.memory);
        if kind == kind::OWN {
            let area = self.area(&bus.memory);
            self.queue(&mut bus.memory, state ^ changed, area, clip);
        } else if changed == state::SELECTED && kind != kind::ICON {
            let interior = Look::of(self, &bus.memory).interior(self.area(&bus.memory));
            Painter::new(bus, clip).invert(interior);
        } else {
            self.draw(bus, 0, clip);
        }
    }

    /// The same anywhere on the screen.
    pub(in crate::os::tos::aes) fn show_as(self, bus: &mut Bus, state: u16) {
        let screen = Metrics::of(&bus.memory).screen;
        self.change(bus, state, Some(screen));
    }

    pub(crate) fn select(self, bus: &mut Bus, is_selected: bool) {
        let others = self.state(&bus.memory) & !state::SELECTED;
        self.show_as(bus, others | u16::from(is_selected));
    }

    /// Sets or clears bits of its state, and draws nothing.
    pub(crate) fn mark(self, memory: &mut Memory, bits: u16, are_set: bool) {
        let state = self.state(memory) & !bits | if are_set { bits } else { 0 };
        self.set(memory, Field::State, state.into());
    }
}
