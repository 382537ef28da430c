//! The XBIOS: the screen, the sound, the keyboard, the timers, sectors and the clock.

use disks::Stamp;
use emu_core::{Address, Bus};
use serde::{Deserialize, Serialize};

use super::access::BigEndian;
use super::line_a::variables::BLINK_PERIOD;
use super::sound::{self, PORT_A};
use super::variables::{
    KEY_RECORD, KEY_TABLES, KEYBOARD_VECTORS, LOGICAL_SCREEN, MIDI_RECORD, MOUSE_ROUTINE,
    NEXT_PALETTE, SERIAL_RECORD, TICKS,
};
use super::{Answer, Device, Error, Resolution, Stack, Tos, keyboard, mfp, screen, sectors};

/// For Rsconf's rate: only say what it is.
const ASK: u16 = 0xFFFE;
const MOUSE_ON: u8 = 0x08;
const MOUSE_OFF: u8 = 0x12;

/// What programs can set and read back, though the host or the image decides.
#[derive(Serialize, Deserialize)]
pub(super) struct Settings {
    serial_rate: u16,
    /// In fiftieths of a second: before a key repeats, and between the repeats.
    key_times: [u8; 2],
    seek_rates: [u16; 2],
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            serial_rate: mfp::FIRST_RATE,
            key_times: [15, 2],
            seek_rates: [3, 3],
        }
    }
}

/// One step of the generator that TOS and GFA BASIC share; it gives the top 24 bits.
pub(crate) fn next_random(seed: &mut u32) -> u32 {
    *seed = seed.wrapping_mul(3_141_592_621).wrapping_add(1);
    *seed >> 8
}

/// Takes the next argument unless it is negative, and gives what there was before.
fn exchange(place: &mut u16, stack: &mut Stack) -> u32 {
    std::mem::replace(place, stack.new_word().unwrap_or(*place)).into()
}

impl Tos {
    /// All but Supexec, which is the processor's.
    pub(super) fn xbios(&mut self, bus: &mut Bus, mut stack: Stack) -> Answer {
        let call = stack.word();
        Ok(match call {
            2 => screen::shown(bus),
            3 => bus.memory.long(LOGICAL_SCREEN),
            4 => screen::shown_resolution(bus).into(),
            7 => {
                let (number, new) = (stack.word(), stack.new_word());
                let old = screen::colour(bus, number);
                screen::set_colour(bus, number, new.unwrap_or(old));
                old.into()
            }
            8..=10 | 19 => {
                return Ok(sectors::on_track(bus, call, stack).map_or_else(Error::code, |()| 0));
            }
            14 => {
                let records = [SERIAL_RECORD, KEY_RECORD, MIDI_RECORD];
                records.get(usize::from(stack.word())).copied().unwrap_or(0)
            }
            15 => self.configure_serial(bus, stack),
            16 => {
                for pointer in [KEY_TABLES, KEY_TABLES + 4, KEY_TABLES + 8] {
                    let table = stack.new_long().unwrap_or(bus.memory.long(pointer));
                    bus.memory.set_long(pointer, table);
                }
                KEY_TABLES
            }
            17 => self.random(bus),
            21 => self.configure_cursor(bus, stack),
            23 => {
                let Stamp { date, time } = self.calendar.now(bus);
                u32::from(date) << 16 | u32::from(time)
            }
            28 => {
                let (value, register) = (stack.word() as u8, stack.word() as u8);
                if register & 0x80 != 0 {
                    sound::write(bus, register & 15, value);
                }
                sound::read(bus, register & 15).into()
            }
            32 => {
                let old = self.sound.next;
                stack
                    .new_long()
                    .into_iter()
                    .for_each(|list| self.sound.play(list));
                old
            }
            33 => exchange(&mut self.printer_options, &mut stack),
            34 => KEYBOARD_VECTORS,
            35 => {
                let before = self.settings.key_times;
                self.settings.key_times =
                    before.map(|old| stack.new_word().map_or(old, |new| new as u8));
                u16::from_be_bytes(before).into()
            }
            37 => self.vsync(bus).map(|()| 0)?,
            41 => match self.settings.seek_rates.get_mut(usize::from(stack.word())) {
                Some(rate) => exchange(rate, &mut stack),
                None => return Ok(Error::NO_SUCH_DEVICE.code()),
            },
            // TOS answers a number that it does not have with that number.
            _ => self
                .xbios_command(bus, call, stack)
                .map_or(call.into(), |()| 0),
        } as i32)
    }

    /// The calls that give nothing.
    fn xbios_command(&mut self, bus: &mut Bus, call: u16, mut stack: Stack) -> Option<()> {
        match call {
            0 => {
                let (is_on, _parameters) = (stack.word() != 0, stack.long());
                self.output(
                    bus,
                    Device::Keyboard,
                    &[if is_on { MOUSE_ON } else { MOUSE_OFF }],
                );
                if let Some(routine) = stack.new_long().filter(|it| is_on && *it != 0) {
                    bus.memory.set_long(MOUSE_ROUTINE, routine);
                }
            }
            // No memory is left to set aside, no debugger is resident, the AES is in ROM, and
            // there is no blitter.
            1 | 11 | 39 | 64 => {}
            5 => self.set_screen(bus, stack),
            6 => bus.memory.set_long(NEXT_PALETTE, stack.long()),
            12 | 25 => {
                let (length, start) = (usize::from(stack.word()) + 1, Address(stack.long()));
                let bytes = bus.memory.slice(start, length).to_vec();
                let device = if call == 12 {
                    Device::Midi
                } else {
                    Device::Keyboard
                };
                self.output(bus, device, &bytes);
            }
            13 => mfp::set_handler(bus, stack.word() as u8, stack.long()),
            18 => {
                let random = self.random(bus);
                sectors::make_boot_sector(bus, stack, random);
            }
            20 => self.hard_copy(bus),
            22 => {
                let (date, time) = (stack.word(), stack.word());
                self.calendar.set(bus, Stamp { date, time });
            }
            24 => keyboard::restore_tables(&mut bus.memory),
            26 | 27 => mfp::enable(bus, stack.word() as u8, call == 27),
            29 => sound::change(bus, PORT_A, !stack.word() as u8, 0),
            30 => sound::change(bus, PORT_A, stack.word() as u8, u8::MAX),
            31 => mfp::start_timer(bus, stack),
            36 => {
                let screen = bus.memory.long(LOGICAL_SCREEN);
                bus.memory
                    .set_long(LOGICAL_SCREEN, bus.memory.long(stack.long()));
                self.hard_copy(bus);
                bus.memory.set_long(LOGICAL_SCREEN, screen);
            }
            _ => return None,
        }
        Some(())
    }

    fn random(&mut self, bus: &Bus) -> u32 {
        if self.random == 0 {
            self.random = bus.memory.long(TICKS);
        }
        next_random(&mut self.random)
    }

    fn set_screen(&mut self, bus: &mut Bus, mut stack: Stack) {
        if let Some(logical) = stack.new_long() {
            bus.memory.set_long(LOGICAL_SCREEN, logical);
        }
        if let Some(physical) = stack.new_long() {
            screen::show(bus, physical);
        }
        if let Some(number) = stack.new_word() {
            screen::set_resolution(bus, Resolution::numbered(number as u8));
            self.console.reset(bus);
        }
    }

    fn configure_serial(&mut self, bus: &mut Bus, mut stack: Stack) -> u32 {
        let (rate, _flow_control) = (stack.word(), stack.word());
        if rate == ASK {
            return self.settings.serial_rate.into();
        } else if mfp::set_rate(bus, rate) {
            self.settings.serial_rate = rate;
        }
        mfp::configure_serial(bus, stack)
    }

    /// The cursor never blinks, but its rate is kept.
    fn configure_cursor(&mut self, bus: &mut Bus, mut stack: Stack) -> u32 {
        match stack.word() {
            0 => self.console.write(bus, b"\x1Bf"),
            1 => self.console.write(bus, b"\x1Be"),
            4 => bus.memory.set_byte(BLINK_PERIOD, stack.word() as u8),
            5 => return bus.memory.byte(BLINK_PERIOD).into(),
            _ => {}
        }
        0
    }
}
