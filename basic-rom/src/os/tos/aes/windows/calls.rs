//! The window library.

use emu_core::Bus;

use super::frame::margins;
use super::{DESKTOP, Windows};
use crate::os::tos::Tos;
use crate::os::tos::aes::Metrics;
use crate::os::tos::aes::call::{Call, Function, Reply, action, function, outcome, with_area};
use crate::os::tos::aes::objects::Object;
use crate::os::tos::aes::outlines::WHOLE;
use crate::os::tos::vdi::{Area, Point};

/// What WIND_GET and WIND_SET are about.
const PARTS: i32 = 1;
const NAME: i32 = 2;
const INFO: i32 = 3;
const WORK_AREA: i32 = 4;
const AREA: i32 = 5;
const PREVIOUS_AREA: i32 = 6;
const LARGEST_AREA: i32 = 7;
const PLACE_ACROSS: i32 = 8;
const PLACE_DOWN: i32 = 9;
const TOP: i32 = 10;
const FIRST_RECTANGLE: i32 = 11;
const NEXT_RECTANGLE: i32 = 12;
const BACKDROP: i32 = 14;
const SIZE_ACROSS: i32 = 15;
const SIZE_DOWN: i32 = 16;

#[rustfmt::skip]
pub(in crate::os::tos::aes) const FUNCTIONS: &[Function] = &[
    function(100, "WIND_CREATE", |tos, _, call| Ok(vec![tos.aes.windows.create(call.words[0] as u16, call.area(1)).unwrap_or(-1)])),
    function(101, "WIND_OPEN", |tos, bus, call| outcome(tos.aes.open_window(bus, call.words[0], Some(call.area(1))))),
    function(102, "WIND_CLOSE", |tos, bus, call| outcome(tos.aes.close_window(bus, call.words[0]))),
    function(103, "WIND_DELETE", |tos, bus, call| outcome(tos.aes.delete_window(bus, call.words[0]))),
    function(104, "WIND_GET", |tos, bus, call| Ok(tos.aes.windows.tell(call.words[0], call.words[1], Metrics::of(&bus.memory)).unwrap_or(vec![0; 5]))),
    function(105, "WIND_SET", set),
    function(106, "WIND_FIND", |tos, _, call| Ok(vec![tos.aes.windows.find(call.point(0)).unwrap_or(DESKTOP)])),
    action(107, "WIND_UPDATE", |tos, _, call| {
        let locks = &mut tos.aes.manager.locks;
        *locks = locks.saturating_add_signed(if call.words[0] & 1 != 0 { 1 } else { -1 });
    }),
    function(108, "WIND_CALC", |_, bus, call| {
        let ([near, far], Area { min, max }) = (margins(call.words[1] as u16, Metrics::of(&bus.memory)), call.area(2));
        Ok(with_area(if call.is_set(0) { Area { min: min + near, max: max - far } } else { Area { min: min - near, max: max + far } }))
    }),
    action(109, "WIND_NEW", |tos, bus, _| {
        tos.aes.manager.locks = 0;
        tos.aes.rearrange(bus, |windows| *windows = Windows::default());
    }),
];

impl Windows {
    fn tell(&mut self, handle: i32, subject: i32, metrics: Metrics) -> Option<Vec<i32>> {
        let one = |word| vec![1, word, 0, 0, 0];
        if subject == FIRST_RECTANGLE {
            self.listed = self.rectangles(handle, metrics);
            self.listed.reverse();
        }
        let window = self.get(handle);
        Some(match subject {
            TOP => one(self.top().unwrap_or(DESKTOP)),
            FIRST_RECTANGLE | NEXT_RECTANGLE => with_area(
                self.listed
                    .pop()
                    .unwrap_or(Area::sized(Point::default(), Point::default())),
            ),
            WORK_AREA | LARGEST_AREA if handle == DESKTOP => with_area(metrics.desktop()),
            AREA | PREVIOUS_AREA if handle == DESKTOP => with_area(metrics.screen),
            WORK_AREA => with_area(window?.work_area(metrics)),
            AREA => with_area(window?.area),
            PREVIOUS_AREA => with_area(window?.previous),
            LARGEST_AREA => with_area(window?.largest),
            PARTS => one(window?.parts.into()),
            PLACE_ACROSS | PLACE_DOWN => {
                one(window?.sliders[(subject - PLACE_ACROSS) as usize].place)
            }
            SIZE_ACROSS | SIZE_DOWN => one(window?.sliders[(subject - SIZE_ACROSS) as usize].size),
            _ => return None,
        })
    }
}

fn set(tos: &mut Tos, bus: &mut Bus, call: &Call) -> Reply {
    let ([handle, subject, word, ..], aes) = (call.words, &mut tos.aes);
    outcome(match subject {
        TOP => aes.windows.order.contains(&handle) && aes.open_window(bus, handle, None),
        BACKDROP => {
            let tree = Some(call.long(2, 3)).filter(|tree| *tree != 0);
            aes.windows.backdrop =
                tree.map(|tree| Object::root(tree).sibling(call.words[4] as i16));
            true
        }
        PARTS => aes.change_window(bus, handle, |it| it.parts = word as u16),
        NAME | INFO => aes.change_window(bus, handle, |it| {
            it.set_text((subject - NAME) as usize, call.long(2, 3))
        }),
        AREA => aes.change_window(bus, handle, |it| it.place(call.area(2))),
        PLACE_ACROSS | PLACE_DOWN => aes.change_window(bus, handle, |it| {
            it.sliders[(subject - PLACE_ACROSS) as usize].place = word.clamp(0, WHOLE)
        }),
        SIZE_ACROSS | SIZE_DOWN => aes.change_window(bus, handle, |it| {
            it.sliders[(subject - SIZE_ACROSS) as usize].size = word.clamp(-1, WHOLE)
        }),
        _ => false,
    })
}
