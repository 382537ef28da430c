//! The calls for the mouse and the keys.

use emu_core::{Bus, Memory};

use super::row::{Function, action, attempt, function, nothing, stub};
use super::{Reply, Request, set_control};
use crate::os::tos::access::BigEndian;
use crate::os::tos::line_a::variables::{HIDINGS, ON_BUTTON, ON_DRAWING, ON_MOTION, ON_TICK};
use crate::os::tos::variables::{MOUSE_BUTTONS, MOUSE_X, MOUSE_Y, SHIFT_KEYS, TIMER_MILLISECONDS};
use crate::os::tos::{Resolution, Setback, Tos, Waiting};

// The devices, by their places in `Vdi::samples`.
const LOCATOR: usize = 0;
const CHOICE: usize = 2;
const STRING: usize = 3;
const SAMPLE: i32 = 2;
/// What the locator gives for the left button. The right one is the next code.
const BUTTON_CODE: i32 = 0x20;
const F1: u32 = 0x3B;

pub(super) const FUNCTIONS: &[Function] = &[
    attempt(28, "vrq_locator/vsm_locator", locator),
    stub(29, "vrq_valuator/vsm_valuator", "does nothing", nothing),
    attempt(30, "vrq_choice/vsm_choice", choice),
    attempt(31, "vrq_string/vsm_string", string),
    function(33, "vsin_mode", vsin_mode),
    action(111, "vsc_form", |tos, bus, it| {
        tos.shape_pointer(&bus.memory, it)
    }),
    function(115, "vqin_mode", vqin_mode),
    function(118, "vex_timv", vex_timv),
    action(122, "v_show_c", |tos, bus, it| {
        tos.show_pointer(&mut bus.memory, it.integer(0) == 0)
    }),
    action(123, "v_hide_c", |tos, bus, _| {
        tos.hide_pointer(&mut bus.memory)
    }),
    function(124, "vq_mouse", vq_mouse),
    action(125, "vex_butv", |_, bus, it| {
        exchange(&mut bus.memory, it, ON_BUTTON)
    }),
    action(126, "vex_motv", |_, bus, it| {
        exchange(&mut bus.memory, it, ON_MOTION)
    }),
    action(127, "vex_curv", |_, bus, it| {
        exchange(&mut bus.memory, it, ON_DRAWING)
    }),
    function(128, "vq_key_s", |_, bus, _| {
        Reply::integers(&[(bus.memory.byte(SHIFT_KEYS) & 15).into()])
    }),
];

fn position(memory: &Memory) -> Vec<i32> {
    [MOUSE_X, MOUSE_Y].map(|at| memory.word(at).into()).into()
}

/// Gives a device's input. While that is incomplete, a request waits and a sample is empty.
fn deliver(input: Option<Reply>, samples: bool) -> Result<Reply, Setback> {
    Ok(input.or(samples.then(Reply::default)).ok_or(Waiting::Key)?)
}

fn locator(tos: &mut Tos, bus: &mut Bus, _: &Request) -> Result<Reply, Setback> {
    let (samples, buttons) = (tos.vdi.samples[LOCATOR], bus.memory.word(MOUSE_BUTTONS) & 3);
    let button = (buttons != 0).then(|| BUTTON_CODE + i32::from(buttons == 2));
    let key = button.or_else(|| Some((tos.keyboard.take(bus)? & 0xFF) as i32));
    if key.is_none() && !samples {
        return Err(Waiting::Key.into());
    }
    Ok(Reply(key.into_iter().collect(), position(&bus.memory)))
}

fn choice(tos: &mut Tos, bus: &mut Bus, _: &Request) -> Result<Reply, Setback> {
    let input = tos.keyboard.take(bus).map(|key| {
        let number = (key >> 16 & 0xFF).wrapping_sub(F1 - 1);
        let choice = if (1..=10).contains(&number) {
            number
        } else {
            key & 0xFF
        };
        Reply::integers(&[choice as i32])
    });
    deliver(input, tos.vdi.samples[CHOICE])
}

fn string(tos: &mut Tos, bus: &mut Bus, it: &Request) -> Result<Reply, Setback> {
    let samples = tos.vdi.samples[STRING];
    deliver(tos.take_string(bus, samples, it.integer(0)), samples)
}

/// Whether the device that a call names is sampled, if there is such a device.
fn input_mode<'a>(tos: &'a mut Tos, it: &Request) -> Option<&'a mut bool> {
    let place = (it.integer(0) as usize).wrapping_sub(1);
    tos.vdi.samples.get_mut(place)
}

fn vsin_mode(tos: &mut Tos, bus: &mut Bus, it: &Request) -> Reply {
    if let Some(samples) = input_mode(tos, it) {
        *samples = it.integer(1) == SAMPLE;
    }
    vqin_mode(tos, bus, it)
}

fn vqin_mode(tos: &mut Tos, _: &mut Bus, it: &Request) -> Reply {
    let mode = input_mode(tos, it).map(|samples| 1 + i32::from(*samples));
    Reply::integers(mode.as_slice())
}

/// Puts a call's routine into a vector, and the old one into CONTRL.
fn exchange(memory: &mut Memory, it: &Request, vector: u32) {
    set_control(memory, 9, &[memory.word(vector), memory.word(vector + 2)]);
    memory.set_long(vector, it.address(7));
}

fn vex_timv(_: &mut Tos, bus: &mut Bus, it: &Request) -> Reply {
    exchange(&mut bus.memory, it, ON_TICK);
    Reply::integers(&[bus.memory.word(TIMER_MILLISECONDS).into()])
}

fn vq_mouse(_: &mut Tos, bus: &mut Bus, _: &Request) -> Reply {
    let buttons = bus.memory.word(MOUSE_BUTTONS).into();
    Reply(vec![buttons], position(&bus.memory))
}

impl Tos {
    /// A negative length asks for the scan codes too.
    fn take_string(&mut self, bus: &mut Bus, samples: bool, length: i32) -> Option<Reply> {
        let typed = &mut self.workstations.typed;
        while typed.len() < length.unsigned_abs().min(super::MOST.into()) as usize {
            let [_, scan_code, _, code] = match self.keyboard.take(bus) {
                Some(key) => key.to_be_bytes(),
                None if samples => break,
                None => return None,
            };
            if code == b'\r' && !samples {
                break;
            }
            typed.push(i32::from(scan_code) * 256 * i32::from(length < 0) + i32::from(code));
        }
        Some(Reply::integers(&std::mem::take(typed)))
    }

    pub(in crate::os::tos) fn shape_pointer(&mut self, memory: &Memory, it: &Request) {
        self.gem
            .pointer
            .set_own(&it.words(), Resolution::of(memory));
    }

    /// Undoes one hiding, or all of them.
    pub(in crate::os::tos) fn show_pointer(&mut self, memory: &mut Memory, at_once: bool) {
        let left = if at_once {
            0
        } else {
            memory.word(HIDINGS).saturating_sub(1)
        };
        memory.set_word(HIDINGS, left);
        self.gem.pointer.is_hidden = left > 0;
    }

    pub(in crate::os::tos) fn hide_pointer(&mut self, memory: &mut Memory) {
        let before = if self.gem.pointer.is_hidden {
            memory.word(HIDINGS).max(1)
        } else {
            0
        };
        memory.set_word(HIDINGS, before.saturating_add(1));
        self.gem.pointer.is_hidden = true;
    }
}
