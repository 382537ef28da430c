//! Waiting for whichever comes first of a key, the mouse's buttons, its place, a message and a time.

use emu_core::{Address, Bus, Time};
use serde::{Deserialize, Serialize};

use super::Aes;
use super::call::{CALL_COST, Call, Function, function};
use super::manager::Turn;
use super::messages::MESSAGE_SIZE;
use super::mouse::Mouse;
use crate::os::tos::vdi::Area;
use crate::os::tos::{Tos, Waiting};

pub(crate) const KEY: i32 = 0x01;
pub(crate) const BUTTON: i32 = 0x02;
pub(crate) const BOXES: [i32; 2] = [0x04, 0x08];
pub(crate) const MESSAGE: i32 = 0x10;
pub(crate) const TIMER: i32 = 0x20;
/// In the count of clicks, it asks for any state of the buttons but the given one.
const ANY_OTHER: i32 = 0x100;
/// How long the clicks of a double one may take at each speed, in milliseconds.
const CLICK_TIMES: [u64; 5] = [450, 330, 275, 220, 165];
const LONGEST_CLICK: Time = Time::from_millis(150);
/// How far the mouse may slip between them.
const SLIP: i32 = 2;

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    function(20, "EVNT_KEYBD", |tos, bus, _| Ok(vec![tos.await_event(bus, &Awaited::only(KEY))?.key.into()])),
    function(21, "EVNT_BUTTON", |tos, bus, call| {
        let event = tos.await_event(bus, &Awaited { button: buttons(call, 0), ..Awaited::only(BUTTON) })?;
        Ok(event.mouse.reply(event.clicks))
    }),
    function(22, "EVNT_MOUSE", |tos, bus, call| {
        Ok(tos.await_event(bus, &Awaited { boxes: [Some(Fence::of(call, 0)), None], ..Awaited::only(BOXES[0]) })?.mouse.reply(1))
    }),
    function(23, "EVNT_MESAG", |tos, bus, call| tos.await_event(bus, &Awaited { buffer: call.addresses[0], ..Awaited::only(MESSAGE) }).map(|_| vec![1])),
    function(24, "EVNT_TIMER", |tos, bus, call| tos.await_event(bus, &Awaited { milliseconds: call.long(1, 0), ..Awaited::only(TIMER) }).map(|_| vec![1])),
    function(25, "EVNT_MULTI", |tos, bus, call| {
        let boxes = [4, 9].map(|index| Some(Fence::of(call, index)));
        let awaited = Awaited { events: call.words[0], button: buttons(call, 1), boxes, buffer: call.addresses[0], milliseconds: call.long(15, 14) };
        Ok(tos.await_event(bus, &awaited)?.words())
    }),
    function(26, "EVNT_DCLICK", |tos, _, call| {
        if call.is_set(1) {
            tos.aes.click_speed = ClickSpeed(call.words[0].clamp(0, 4) as usize);
        }
        Ok(vec![tos.aes.click_speed.0 as i32])
    }),
];

fn buttons(call: &Call, first: usize) -> [i32; 3] {
    std::array::from_fn(|index| call.words[first + index])
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct ClickSpeed(usize);

impl Default for ClickSpeed {
    fn default() -> Self {
        Self(3)
    }
}

/// An area, and the side of it on which the mouse is awaited.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Fence {
    pub(crate) area: Area,
    pub(crate) is_outside: bool,
}

impl Fence {
    fn of(call: &Call, first: usize) -> Self {
        Self {
            area: call.area(first + 1),
            is_outside: call.is_set(first),
        }
    }
}

#[derive(Default)]
pub(crate) struct Awaited {
    /// A bit for each kind.
    pub(crate) events: i32,
    /// The most clicks to count, the buttons that matter, and those of them that are to be down.
    pub(crate) button: [i32; 3],
    pub(crate) boxes: [Option<Fence>; 2],
    /// Where a message goes.
    pub(crate) buffer: u32,
    pub(crate) milliseconds: u32,
}

impl Awaited {
    fn only(events: i32) -> Self {
        Self {
            events,
            ..Self::default()
        }
    }

    fn has(&self, event: i32) -> bool {
        self.events & event != 0
    }
}

#[derive(Default)]
pub(crate) struct Event {
    pub(crate) events: i32,
    pub(super) mouse: Mouse,
    /// Its scan code and its character.
    pub(super) key: u16,
    pub(super) clicks: i32,
}

impl Event {
    pub(crate) fn words(&self) -> Vec<i32> {
        [
            self.mouse.reply(self.events),
            vec![self.key.into(), self.clicks],
        ]
        .concat()
    }
}

/// A wait that is under way.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Vigil {
    end: Option<Time>,
    clicks: Option<Clicks>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Clicks {
    first: Mouse,
    count: i32,
    did_fit: bool,
    end: Time,
}

impl Aes {
    /// The clicks that were awaited, once no more are to come.
    fn count_clicks(
        &mut self,
        now: Time,
        mouse: Mouse,
        [most, mask, state]: [i32; 3],
    ) -> Option<Clicks> {
        let fits = ((mouse.buttons ^ state) & mask == 0) == (most & ANY_OTHER == 0);
        let time = CLICK_TIMES[self.click_speed.0 % CLICK_TIMES.len()];
        let counted = &mut self.progress.event.clicks;
        if fits && counted.is_none() {
            let end = now + Time::from_millis(time);
            *counted = Some(Clicks {
                first: mouse,
                count: 0,
                did_fit: false,
                end,
            });
        }
        counted.take_if(|clicks| {
            if fits && !clicks.did_fit {
                clicks.count += 1;
                clicks.end = clicks.end.max(now + LONGEST_CLICK);
            }
            clicks.did_fit = fits;
            let is_near = Area::between(clicks.first.at, clicks.first.at)
                .grown(SLIP)
                .contains(mouse.at);
            // The last of several is let end, or the next wait would take it for a new one.
            let is_over = most & 0xFF < 2 || clicks.count >= most & 0xFF && !fits;
            is_over || now >= clicks.end || !is_near
        })
    }
}

impl Tos {
    /// Is called until something has come. Meanwhile the user may work the menus and the windows.
    pub(crate) fn await_event(
        &mut self,
        bus: &mut Bus,
        awaited: &Awaited,
    ) -> Result<Event, Waiting> {
        let mut awaited = Awaited { ..*awaited };
        match self.aes.manage(bus) {
            Turn::Application => {}
            Turn::Shared => awaited.events &= !BUTTON,
            Turn::Manager => return Err(Mouse::waiting(bus)),
        }
        self.look_for_event(bus, &awaited)
    }

    pub(super) fn look_for_event(
        &mut self,
        bus: &mut Bus,
        awaited: &Awaited,
    ) -> Result<Event, Waiting> {
        let (now, aes) = (bus.now(), &mut self.aes);
        // Even a time of nothing lasts until the next tick, so that a loop of such calls idles.
        let length = Time::from_millis(awaited.milliseconds.into()).max(Time::INSTANT);
        let end = *aes.progress.event.end.get_or_insert(now + length);
        let mut event = Event {
            mouse: Mouse::of(&bus.memory),
            ..Event::default()
        };
        let is_counting = |aes: &Aes| aes.progress.event.clicks.is_some();
        if (awaited.has(BUTTON) || is_counting(aes))
            && let Some(clicks) = aes.count_clicks(now, event.mouse, awaited.button)
        {
            (event.events, event.mouse, event.clicks) = (BUTTON, clicks.first, clicks.count);
        } else if is_counting(aes) {
            return Err(Waiting::Interrupt);
        }
        if awaited.has(KEY)
            && let Some(key) = self.keyboard.take(bus)
        {
            let [_, scan_code, _, code] = key.to_be_bytes();
            (event.events, event.key) = (event.events | KEY, u16::from_be_bytes([scan_code, code]));
            event.mouse.shifts |= i32::from((key >> 24) as u8 & 15);
        }
        for (bit, fence) in BOXES.into_iter().zip(awaited.boxes) {
            if fence.is_some_and(|it| it.area.contains(event.mouse.at) != it.is_outside) {
                event.events |= awaited.events & bit;
            }
        }
        if awaited.has(MESSAGE)
            && let Some(message) = aes.pipe.take(MESSAGE_SIZE)
        {
            bus.memory.write_all(Address(awaited.buffer), &message);
            event.events |= MESSAGE;
        }
        if now >= end {
            event.events |= awaited.events & TIMER;
        }
        match event.events {
            0 if awaited.has(TIMER) || aes.manager.is_repeating() => Err(Waiting::Interrupt),
            0 if awaited.has(KEY) => Err(Waiting::Key),
            0 => Err(Mouse::waiting(bus)),
            _ => {
                aes.progress.event = Vigil::default();
                bus.clock.spend(CALL_COST);
                Ok(event)
            }
        }
    }
}
