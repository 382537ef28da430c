//! The calls for the mouse and the keys.

use emu_core::{Bus, Memory};

use super::{Reply, Request, set_control};
use crate::os::tos::access::BigEndian;
use crate::os::tos::line_a::variables::{HIDINGS, ON_BUTTON, ON_DRAWING, ON_MOTION, ON_TICK};
use crate::os::tos::variables::{MOUSE_BUTTONS, MOUSE_X, MOUSE_Y, SHIFT_KEYS, TIMER_MILLISECONDS};
use crate::os::tos::{Resolution, Tos, Waiting};

const LOCATOR: u16 = 28;
const SAMPLE: i32 = 2;
/// What the locator gives for the left button. The right one is the next code.
const BUTTON_CODE: i32 = 0x20;
const F1: u32 = 0x3B;

fn position(memory: &Memory) -> Vec<i32> {
    [MOUSE_X, MOUSE_Y].map(|at| memory.word(at).into()).into()
}

impl Tos {
    pub(super) fn input_call(
        &mut self,
        bus: &mut Bus,
        opcode: u16,
        it: &Request,
    ) -> Result<Reply, Waiting> {
        let (device, memory) = ((it.integer(0) as usize).wrapping_sub(1), &mut bus.memory);
        Ok(match opcode {
            LOCATOR..=31 => {
                let samples = self.vdi.samples[usize::from(opcode - LOCATOR)];
                match self.take_input(bus, opcode, samples, it) {
                    Some(reply) => reply,
                    None if samples => Reply::default(),
                    None => return Err(Waiting::Key),
                }
            }
            33 | 115 => {
                let Some(samples) = self.vdi.samples.get_mut(device) else {
                    return Ok(Reply::default());
                };
                if opcode == 33 {
                    *samples = it.integer(1) == SAMPLE;
                }
                Reply::integers(&[1 + i32::from(*samples)])
            }
            118 | 125..=127 => {
                let vector = [ON_TICK, ON_BUTTON, ON_MOTION, ON_DRAWING];
                let vector = vector[usize::from(opcode.saturating_sub(124))];
                set_control(memory, 9, &[memory.word(vector), memory.word(vector + 2)]);
                memory.set_long(vector, it.address(7));
                let period = (opcode == 118).then(|| memory.word(TIMER_MILLISECONDS).into());
                Reply::integers(period.as_slice())
            }
            124 => Reply(vec![memory.word(MOUSE_BUTTONS).into()], position(memory)),
            128 => Reply::integers(&[(memory.byte(SHIFT_KEYS) & 15).into()]),
            _ => {
                match opcode {
                    111 => self.shape_pointer(memory, it),
                    122 => self.show_pointer(memory, it.integer(0) == 0),
                    _ => self.hide_pointer(memory),
                }
                Reply::default()
            }
        })
    }

    /// What the locator, the valuator, the choice or the string has, if that is complete.
    fn take_input(
        &mut self,
        bus: &mut Bus,
        opcode: u16,
        samples: bool,
        it: &Request,
    ) -> Option<Reply> {
        match opcode {
            LOCATOR => {
                let buttons = bus.memory.word(MOUSE_BUTTONS) & 3;
                let button = (buttons != 0).then(|| BUTTON_CODE + i32::from(buttons == 2));
                let key = button.or_else(|| Some((self.keyboard.take(bus)? & 0xFF) as i32));
                (samples || key.is_some())
                    .then(|| Reply(key.into_iter().collect(), position(&bus.memory)))
            }
            // The screen has no valuator.
            29 => Some(Reply::default()),
            30 => {
                let key = self.keyboard.take(bus)?;
                let number = (key >> 16 & 0xFF).wrapping_sub(F1 - 1);
                let choice = if (1..=10).contains(&number) {
                    number
                } else {
                    key & 0xFF
                };
                Some(Reply::integers(&[choice as i32]))
            }
            _ => self.take_string(bus, samples, it.integer(0)),
        }
    }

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
