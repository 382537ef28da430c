//! The graphics library: dotted boxes that follow the mouse or fly by themselves, and the pointer.

use emu_core::{Address, Bus, Time};
use serde::{Deserialize, Serialize};

use super::call::{Call, Function, Reply, function, outcome};
use super::mouse::Mouse;
use super::paint::Painter;
use super::{Aes, Metrics};
use crate::os::tos::gem::Pointer;
use crate::os::tos::vdi::{Area, Point, blit};
use crate::os::tos::{Resolution, Tos, Waiting};

/// A slider's place is told in thousandths of its way.
pub(super) const WHOLE: i32 = 1000;
const FLIGHT_STEPS: i32 = 8;
const STEP_TIME: Time = Time::from_millis(20);
const WORKSTATION: i32 = 1;

const OWN_POINTER: i32 = 255;
const HIDE: i32 = 256;
const SHOW: i32 = 257;
const POINTER_SIZE: usize = 74;

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    function(70, "GRAF_RUBBERBOX", |tos, bus, call| {
        let size = tos.aes.drag(bus, |bus, _| Drag::stretch(bus, call.area(0), call.point(2), Point::default()))?.size();
        Ok(vec![1, size.x, size.y])
    }),
    function(71, "GRAF_DRAGBOX", |tos, bus, call| {
        let area = Area::sized(call.point(2), call.point(0));
        let corner = tos.aes.drag(bus, |bus, mouse| Drag::carry(bus, area, call.area(4), mouse))?.min;
        Ok(vec![1, corner.x, corner.y])
    }),
    function(72, "GRAF_MOVEBOX", |tos, bus, call| tos.aes.fly(bus, Area::sized(call.point(2), call.point(0)), Area::sized(call.point(4), call.point(0)))),
    function(73, "GRAF_GROWBOX", |tos, bus, call| tos.aes.fly(bus, seed(call.area(0), call.area(4)), call.area(4))),
    function(74, "GRAF_SHRINKBOX", |tos, bus, call| tos.aes.fly(bus, call.area(4), seed(call.area(0), call.area(4)))),
    function(75, "GRAF_WATCHBOX", watch),
    function(76, "GRAF_SLIDEBOX", |tos, bus, call| {
        let [track, slider] = [0, 1].map(|index| call.object(index).area(&bus.memory));
        let slider = tos.aes.drag(bus, |bus, mouse| Drag::carry(bus, slider, track, mouse))?;
        let place = share(slider, track);
        Ok(vec![if call.is_set(2) { place.y } else { place.x }])
    }),
    function(77, "GRAF_HANDLE", |_, bus, _| {
        let Metrics { cell, gadget, .. } = Metrics::of(&bus.memory);
        Ok(vec![WORKSTATION, cell.x, cell.y, gadget.x, gadget.y])
    }),
    function(78, "GRAF_MOUSE", set_pointer),
    function(79, "GRAF_MKSTATE", |_, bus, _| Ok(Mouse::of(&bus.memory).reply(1))),
];

/// The first word of this call is not used.
fn watch(_: &mut Tos, bus: &mut Bus, call: &Call) -> Reply {
    let (object, mouse) = (call.object(1), Mouse::of(&bus.memory));
    let is_inside = object.area(&bus.memory).contains(mouse.at);
    object.show_as(bus, call.words[if is_inside { 2 } else { 3 }] as u16);
    if mouse.is_pressed() {
        Err(Mouse::waiting(bus))
    } else {
        outcome(is_inside)
    }
}

fn set_pointer(tos: &mut Tos, bus: &mut Bus, call: &Call) -> Reply {
    let pointer = &mut tos.gem.pointer;
    match call.words[0] {
        HIDE | SHOW => pointer.is_hidden = call.words[0] == HIDE,
        OWN_POINTER => {
            let words = blit::words(bus.memory.slice(Address(call.addresses[0]), POINTER_SIZE));
            return outcome(
                pointer
                    .set_own(&words, Resolution::of(&bus.memory))
                    .is_some(),
            );
        }
        number => pointer.sprite = Pointer::built_in(number as usize),
    }
    outcome(true)
}

/// How far along its track a slider is, across and down.
pub(super) fn share(slider: Area, track: Area) -> Point {
    let (way, gone) = (track.size() - slider.size(), slider.min - track.min);
    let share = |gone: i32, way: i32| {
        (i64::from(gone) * i64::from(WHOLE))
            .checked_div(way.into())
            .unwrap_or(0) as i32
    };
    Point::new(share(gone.x, way.x), share(gone.y, way.y))
}

/// Where a box grows from. With no size, that is the middle of what it becomes.
pub(super) fn seed(small: Area, large: Area) -> Area {
    let middle = Point::new(
        (large.min.x + large.max.x) / 2,
        (large.min.y + large.max.y) / 2,
    );
    if small.is_empty() {
        Area::between(middle, middle)
    } else {
        small
    }
}

fn toggle(bus: &mut Bus, area: Area) {
    Painter::new(bus, area).outline(area);
}

/// A box that follows the mouse while its button is down.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Drag {
    area: Area,
    /// From the mouse to the corner that follows it.
    grip: Point,
    way: Way,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
enum Way {
    Within(Area),
    AtLeast(Point),
}

impl Drag {
    pub(super) fn carry(bus: &mut Bus, area: Area, bounds: Area, mouse: Mouse) -> Self {
        toggle(bus, area);
        Self {
            area,
            grip: area.min - mouse.at,
            way: Way::Within(bounds),
        }
    }

    pub(super) fn stretch(bus: &mut Bus, area: Area, least: Point, grip: Point) -> Self {
        toggle(bus, area);
        Self {
            area,
            grip,
            way: Way::AtLeast(least),
        }
    }

    pub(super) fn toggle(&self, bus: &mut Bus) {
        toggle(bus, self.area);
    }

    /// Gives its last place once the button is up, and then it is gone from the screen.
    pub(super) fn follow(&mut self, bus: &mut Bus, mouse: Mouse) -> Option<Area> {
        let (corner, size) = (mouse.at + self.grip, self.area.size());
        let area = match self.way {
            Way::Within(bounds) => {
                let last = bounds.min + bounds.size() - size;
                Area::sized(corner.least(last).most(bounds.min), size)
            }
            Way::AtLeast(least) => {
                let size = Area {
                    max: corner,
                    ..self.area
                }
                .size();
                Area::sized(self.area.min, size.most(least))
            }
        };
        if area != self.area {
            self.toggle(bus);
            self.area = area;
            self.toggle(bus);
        }
        (!mouse.is_pressed()).then(|| {
            self.toggle(bus);
            area
        })
    }
}

/// A box on its way from one place to another.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Flight {
    area: Area,
    step: i32,
    step_ends: Time,
}

impl Flight {
    pub(super) fn toggle(&self, bus: &mut Bus) {
        toggle(bus, self.area);
    }
}

impl Aes {
    fn drag(
        &mut self,
        bus: &mut Bus,
        begin: impl FnOnce(&mut Bus, Mouse) -> Drag,
    ) -> Result<Area, Waiting> {
        let mouse = Mouse::of(&bus.memory);
        let drag = self.progress.drag.get_or_insert_with(|| begin(bus, mouse));
        drag.follow(bus, mouse).ok_or(Mouse::waiting(bus))
    }

    pub(super) fn fly(&mut self, bus: &mut Bus, from: Area, to: Area) -> Reply {
        let step = match self.progress.flight {
            Some(flight) if bus.now() < flight.step_ends => return Err(Waiting::Interrupt),
            Some(flight) => {
                flight.toggle(bus);
                flight.step + 1
            }
            None => 0,
        };
        if step > FLIGHT_STEPS {
            return outcome(true);
        }
        let between = |a: Point, b: Point| {
            a + Point::new(
                (b - a).x * step / FLIGHT_STEPS,
                (b - a).y * step / FLIGHT_STEPS,
            )
        };
        let area = Area {
            min: between(from.min, to.min),
            max: between(from.max, to.max),
        };
        toggle(bus, area);
        self.progress.flight = Some(Flight {
            area,
            step,
            step_ends: bus.now() + STEP_TIME,
        });
        Err(Waiting::Interrupt)
    }
}
