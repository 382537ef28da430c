//! The screen's manager. It drops menus and works the frames of windows, and tells the application
//! by messages. It changes no window itself.

use emu_core::{Bus, Time};
use serde::{Deserialize, Serialize};

use super::menu::Dropped;
use super::messages::Kind;
use super::mouse::Mouse;
use super::outlines::{Drag, share};
use super::paint::Painter;
use super::windows::Gadget;
use super::{Aes, Metrics};
use crate::os::tos::vdi::{Area, Point};

/// How long an arrow is held before it repeats, and then between two messages.
const REPEAT_DELAY: Time = Time::from_millis(400);
const REPEAT_TIME: Time = Time::from_millis(60);
/// The least size of a window, in gadgets.
const LEAST_SIZE: i32 = 5;

/// Who has the mouse.
pub(super) enum Turn {
    Application,
    /// The application goes on, but the button that is down is not for it.
    Shared,
    Manager,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Manager {
    gesture: Option<Gesture>,
    was_pressed: bool,
    /// How many times the application has asked to be left alone, and not yet taken that back.
    pub(super) locks: u16,
}

#[derive(Debug, Serialize, Deserialize)]
enum Gesture {
    Menu(Dropped),
    /// The button is down on a box, which is lit while the mouse is in it.
    Watch {
        window: i32,
        kind: Kind,
        area: Area,
        is_lit: bool,
    },
    /// The track is a slider's.
    Drag {
        window: i32,
        kind: Kind,
        drag: Drag,
        track: Area,
    },
    Scroll {
        window: i32,
        way: i32,
        next: Time,
    },
    /// The button has done its work, and is still down.
    Spent,
}

fn light(bus: &mut Bus, area: Area) {
    Painter::new(bus, area).invert(area.grown(-1));
}

impl Manager {
    pub(super) fn is_repeating(&self) -> bool {
        matches!(self.gesture, Some(Gesture::Scroll { .. }))
    }

    pub(super) fn abandon(&mut self, bus: &mut Bus) {
        match self.gesture.take() {
            Some(Gesture::Menu(menu)) => menu.cancel(bus),
            Some(Gesture::Watch {
                area, is_lit: true, ..
            }) => light(bus, area),
            Some(Gesture::Drag { drag, .. }) => drag.toggle(bus),
            _ => {}
        }
    }
}

impl Aes {
    pub(super) fn manage(&mut self, bus: &mut Bus) -> Turn {
        let mouse = Mouse::of(&bus.memory);
        let was_pressed = std::mem::replace(&mut self.manager.was_pressed, mouse.is_pressed());
        self.manager.gesture = match self.manager.gesture.take() {
            Some(Gesture::Menu(menu)) => self
                .work_menu(bus, menu, mouse, was_pressed)
                .map(Gesture::Menu),
            Some(gesture) => self.work_frame(bus, gesture, mouse),
            None if self.manager.locks > 0 || was_pressed => None,
            None => match self.menu.title_at(&bus.memory, mouse.at) {
                Some(title) => Some(Gesture::Menu(Dropped::open(bus, title))),
                None if mouse.is_pressed() => self.grasp(bus, mouse),
                None => None,
            },
        };
        match self.manager.gesture {
            None => Turn::Application,
            Some(Gesture::Scroll { .. } | Gesture::Spent) => Turn::Shared,
            Some(_) => Turn::Manager,
        }
    }

    /// A menu stays down until a click, or until the mouse is elsewhere in the bar.
    fn work_menu(
        &mut self,
        bus: &mut Bus,
        mut menu: Dropped,
        mouse: Mouse,
        was_pressed: bool,
    ) -> Option<Dropped> {
        menu.follow(bus, mouse.at);
        let title = self.menu.title_at(&bus.memory, mouse.at);
        if Metrics::of(&bus.memory).menu_bar().contains(mouse.at) {
            if title.is_none_or(|(title, _)| title != menu.title) {
                menu.cancel(bus);
                return title.map(|title| Dropped::open(bus, title));
            }
        } else if was_pressed && !mouse.is_pressed() {
            menu.choose(bus, &self.menu, &mut self.pipe);
            return None;
        }
        Some(menu)
    }

    /// What the button starts where it has gone down.
    fn grasp(&mut self, bus: &mut Bus, mouse: Mouse) -> Option<Gesture> {
        let (window, metrics) = (self.windows.find(mouse.at)?, Metrics::of(&bus.memory));
        if self.windows.top() != Some(window) {
            self.pipe.send(Kind::Topped, &[window]);
            return Some(Gesture::Spent);
        }
        let frame = self.windows.get(window)?;
        let (gadget, area) = frame
            .gadgets(metrics)
            .into_iter()
            .rfind(|(_, area)| area.contains(mouse.at))?;
        let dragged = |kind, drag, track| Gesture::Drag {
            window,
            kind,
            drag,
            track,
        };
        Some(match gadget {
            Gadget::Button(kind) => {
                light(bus, area);
                Gesture::Watch {
                    window,
                    kind,
                    area,
                    is_lit: true,
                }
            }
            Gadget::Title if frame.can_move() => {
                // A window may leave the screen to the right and below.
                let bounds = Area {
                    max: metrics.screen.max + frame.area.size() - metrics.gadget,
                    ..metrics.desktop()
                };
                dragged(
                    Kind::Moved,
                    Drag::carry(bus, frame.area, bounds, mouse),
                    bounds,
                )
            }
            Gadget::Sizer => {
                let least =
                    Point::new(LEAST_SIZE * metrics.gadget.x, LEAST_SIZE * metrics.gadget.y);
                dragged(
                    Kind::Sized,
                    Drag::stretch(bus, frame.area, least, frame.area.max - mouse.at),
                    area,
                )
            }
            Gadget::Slider(kind, track) => {
                dragged(kind, Drag::carry(bus, area, track, mouse), track)
            }
            Gadget::Arrow(way) | Gadget::Page(way) => {
                self.pipe.send(Kind::Arrowed, &[window, way]);
                Gesture::Scroll {
                    window,
                    way,
                    next: bus.now() + REPEAT_DELAY,
                }
            }
            Gadget::Title | Gadget::Info | Gadget::Bar => Gesture::Spent,
        })
    }

    fn work_frame(&mut self, bus: &mut Bus, mut gesture: Gesture, mouse: Mouse) -> Option<Gesture> {
        match &mut gesture {
            Gesture::Watch {
                window,
                kind,
                area,
                is_lit,
            } => {
                let is_inside = area.contains(mouse.at);
                if std::mem::replace(is_lit, is_inside && mouse.is_pressed()) != *is_lit {
                    light(bus, *area);
                }
                if is_inside && !mouse.is_pressed() {
                    self.pipe.send(*kind, &[*window]);
                }
            }
            Gesture::Drag {
                window,
                kind,
                drag,
                track,
            } => match (drag.follow(bus, mouse), *kind) {
                (None, _) => {}
                (Some(slider), Kind::SlidAcross) => {
                    self.pipe.send(*kind, &[*window, share(slider, *track).x])
                }
                (Some(slider), Kind::SlidDown) => {
                    self.pipe.send(*kind, &[*window, share(slider, *track).y])
                }
                (Some(area), _) => self.pipe.send_area(*kind, *window, area),
            },
            Gesture::Scroll { window, way, next } => {
                if mouse.is_pressed() && bus.now() >= *next && self.pipe.is_empty() {
                    self.pipe.send(Kind::Arrowed, &[*window, *way]);
                    *next = bus.now() + REPEAT_TIME;
                }
            }
            Gesture::Menu(_) | Gesture::Spent => {}
        }
        mouse.is_pressed().then_some(gesture)
    }
}
