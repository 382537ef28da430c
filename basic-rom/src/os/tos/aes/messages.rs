//! The application's pipe, and the messages that come through it. Each is eight words: its kind, its
//! sender, 0, and what it says.

use emu_core::{Address, Bus};
use serde::{Deserialize, Serialize};

use super::call::{Call, Function, Reply, action, function, outcome};
use super::mouse::Mouse;
use crate::os::tos::Tos;
use crate::os::tos::access::BigEndian;
use crate::os::tos::vdi::{Area, Point, blit};

pub(super) const MESSAGE_SIZE: usize = 16;
const CAPACITY: usize = 32 * MESSAGE_SIZE;
/// The names of the application and of the screen's manager, by their numbers.
const NAMES: [&[u8]; 2] = [b"GFABASIC", b"SCRENMGR"];
const APPLICATION: i32 = 0;
const MANAGER: i32 = 1;
/// The first of an application's own words: the version, that one runs at a time, and its number.
const GREETING: [u16; 3] = [0x0140, 1, APPLICATION as u16];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Kind {
    Selected = 10,
    Redraw = 20,
    Topped = 21,
    Closed = 22,
    Fulled = 23,
    Arrowed = 24,
    SlidAcross = 25,
    SlidDown = 26,
    Sized = 27,
    Moved = 28,
    AccessoryOpened = 40,
}

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    function(10, "APPL_INIT", |_, bus, call| {
        greet(bus, call.global);
        Ok(vec![APPLICATION])
    }),
    function(11, "APPL_READ", read),
    function(12, "APPL_WRITE", |tos, bus, call| {
        let bytes = bus.memory.slice(Address(call.addresses[0]), call.words[1].max(0) as usize);
        outcome(call.words[0] == APPLICATION && tos.aes.pipe.add(bytes))
    }),
    function(13, "APPL_FIND", |_, _, call| Ok(vec![NAMES.iter().position(|name| *name == call.texts[0]).map_or(-1, |number| number as i32)])),
    action(19, "APPL_EXIT", |tos, _, _| tos.aes.pipe.0.clear()),
];

/// Fills in the first of an application's own words.
pub(crate) fn greet(bus: &mut Bus, global: u32) {
    for (offset, word) in (0..).step_by(2).zip(GREETING) {
        bus.memory.set_word(global.wrapping_add(offset), word);
    }
}

fn read(tos: &mut Tos, bus: &mut Bus, call: &Call) -> Reply {
    let length = call.words[1] as usize;
    if call.words[0] != APPLICATION || length > CAPACITY {
        return outcome(false);
    }
    tos.aes.manage(bus);
    let bytes = tos.aes.pipe.take(length).ok_or(Mouse::waiting(bus))?;
    bus.memory.write_all(Address(call.addresses[0]), &bytes);
    outcome(true)
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Pipe(Vec<u8>);

impl Pipe {
    /// Takes all of them, or none if there is no room.
    fn add(&mut self, bytes: &[u8]) -> bool {
        let has_room = self.0.len() + bytes.len() <= CAPACITY;
        self.0.extend(bytes.iter().filter(|_| has_room));
        has_room
    }

    pub(super) fn take(&mut self, length: usize) -> Option<Vec<u8>> {
        (length <= self.0.len()).then(|| self.0.drain(..length).collect())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn send(&mut self, kind: Kind, about: &[i32]) {
        self.add(&message(kind, about));
    }

    pub(super) fn send_area(&mut self, kind: Kind, window: i32, area: Area) {
        self.add(&area_message(kind, window, area));
    }

    /// A request for the same window that is still waiting grows to cover both areas.
    pub(super) fn ask_for_redraw(&mut self, window: i32, area: Area) {
        for bytes in self.0.chunks_exact_mut(MESSAGE_SIZE) {
            let words: Vec<i32> = blit::words(bytes)
                .into_iter()
                .map(|it| (it as i16).into())
                .collect();
            if words[0] == Kind::Redraw as i32 && words[3] == window {
                let old = Area::sized(
                    Point::new(words[4], words[5]),
                    Point::new(words[6], words[7]),
                );
                return bytes.copy_from_slice(&area_message(
                    Kind::Redraw,
                    window,
                    old.joined(area),
                ));
            }
        }
        self.send_area(Kind::Redraw, window, area);
    }
}

fn message(kind: Kind, about: &[i32]) -> Vec<u8> {
    let words = [&[kind as i32, MANAGER, 0], about].concat();
    let mut bytes: Vec<u8> = words
        .iter()
        .flat_map(|word| (*word as u16).to_be_bytes())
        .collect();
    bytes.resize(MESSAGE_SIZE, 0);
    bytes
}

fn area_message(kind: Kind, window: i32, area: Area) -> Vec<u8> {
    message(
        kind,
        &[window, area.min.x, area.min.y, area.size().x, area.size().y],
    )
}
