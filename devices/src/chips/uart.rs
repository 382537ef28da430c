//! The 8250 serial port.
//!
//! | Port | Register      | Bits                                                                |
//! |------|---------------|---------------------------------------------------------------------|
//! | +0   | data          | with the latch on, the low byte of the divisor of 115,200 baud      |
//! | +1   | interrupts    | 0: received; 1: can send; 3: modem. With the latch on, the high byte |
//! | +2   | cause         | 1: none; 4: received; 2: can send; 0: modem                         |
//! | +3   | line control  | 0-1: data bits - 5; 2: two stop bits; 3-5: parity; 7: the latch     |
//! | +4   | modem control | 0: DTR; 1: RTS; 3: pass interrupts on; 4: loop back                 |
//! | +5   | line status   | 0: received; 1: overrun; 5: can send; 6: all sent                   |
//! | +6   | modem status  | 4: CTS; 5: DSR; 6: RI; 7: CD. 0-3: the same have changed            |
//!
//! Characters take their time in both directions. One that comes in waits in the cable until the
//! last was read, so only a full cable overruns.

use std::collections::VecDeque;

use emu_core::debug::Register;
use emu_core::{Framing, ModemLines, Parity, SerialInput, SerialOutput, Time};
use serde::{Deserialize, Serialize};

pub(crate) const FASTEST_BAUD: u32 = 115_200;
const CABLE_CAPACITY: usize = 1 << 16;

pub(crate) const DATA: u16 = 0;
const INTERRUPTS: u16 = 1;
const CAUSE: u16 = 2;
pub(crate) const LINE_CONTROL: u16 = 3;
pub(crate) const MODEM_CONTROL: u16 = 4;
pub(crate) const LINE_STATUS: u16 = 5;
pub(crate) const MODEM_STATUS: u16 = 6;

const ON_RECEIVED: u8 = 0x01;
const ON_CAN_SEND: u8 = 0x02;
const ON_MODEM: u8 = 0x08;
const NO_CAUSE: u8 = 0x01;
const CAUSE_CAN_SEND: u8 = 0x02;
const CAUSE_RECEIVED: u8 = 0x04;
const CAUSE_MODEM: u8 = 0x00;
pub(crate) const LATCH: u8 = 0x80;
const DTR: u8 = 0x01;
const RTS: u8 = 0x02;
const OUT1: u8 = 0x04;
const OUT2: u8 = 0x08;
const LOOP: u8 = 0x10;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Uart {
    registers: Registers,
    far_lines: ModemLines,
    plugged: bool,
    cable: VecDeque<u8>,
    /// When the first byte in the cable has come in whole.
    arrival: Time,
    #[serde(skip)]
    events: Vec<SerialOutput>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Registers {
    divisor: [u8; 2],
    interrupts: u8,
    line_control: u8,
    modem_control: u8,
    scratch: u8,
    last_received: u8,
    overrun: bool,
    modem_changes: u8,
    can_send_at: Time,
    all_sent_at: Time,
    /// Whether being able to send is news.
    can_send_is_news: bool,
    /// Whether the processor took the interrupt and has done nothing about it yet.
    acknowledged: bool,
}

impl Uart {
    pub(crate) fn reset(&mut self) {
        self.set_modem_control(0);
        self.registers = Registers::default();
    }

    pub(crate) fn apply(&mut self, input: &SerialInput, now: Time) {
        let before = self.lines();
        match input {
            SerialInput::Bytes(bytes) => self.receive(bytes, now),
            SerialInput::Lines(lines) => (self.far_lines, self.plugged) = (*lines, false),
            SerialInput::Plug => self.plugged = true,
        }
        self.registers.modem_changes |= before ^ self.lines();
    }

    pub(crate) fn take_events(&mut self) -> Vec<SerialOutput> {
        std::mem::take(&mut self.events)
    }

    pub(crate) fn input(&mut self, register: u16, now: Time) -> u8 {
        let (lines, has_received) = (self.lines(), self.received_at() <= now);
        let registers = &mut self.registers;
        registers.acknowledged &= !matches!(register, DATA | CAUSE | MODEM_STATUS);
        match register {
            DATA | INTERRUPTS if registers.line_control & LATCH != 0 => {
                registers.divisor[usize::from(register)]
            }
            DATA if has_received => self.take_byte(now),
            DATA => registers.last_received,
            INTERRUPTS => registers.interrupts,
            CAUSE => {
                let due = self.causes().find(|&(_, from)| from <= now);
                let cause = due.map_or(NO_CAUSE, |(cause, _)| cause);
                self.registers.can_send_is_news &= cause != CAUSE_CAN_SEND;
                cause
            }
            LINE_CONTROL => registers.line_control,
            MODEM_CONTROL => registers.modem_control,
            LINE_STATUS => {
                u8::from(has_received)
                    | u8::from(std::mem::take(&mut registers.overrun)) << 1
                    | u8::from(registers.can_send_at <= now) << 5
                    | u8::from(registers.all_sent_at <= now) << 6
            }
            MODEM_STATUS => lines << 4 | std::mem::take(&mut registers.modem_changes),
            _ => registers.scratch,
        }
    }

    pub(crate) fn output(&mut self, register: u16, value: u8, now: Time) {
        let registers = &mut self.registers;
        registers.acknowledged &= !matches!(register, DATA | INTERRUPTS);
        match register {
            DATA | INTERRUPTS if registers.line_control & LATCH != 0 => {
                registers.divisor[usize::from(register)] = value;
            }
            DATA => self.send(value, now),
            INTERRUPTS => (registers.interrupts, registers.can_send_is_news) = (value & 15, true),
            LINE_CONTROL => {
                registers.line_control = value;
                if value & LATCH == 0 {
                    self.arrival = self.arrival.min(now + self.character_time());
                    self.events.push(SerialOutput::Framing(self.framing()));
                }
            }
            MODEM_CONTROL => self.set_modem_control(value & 0x1F),
            CAUSE | LINE_STATUS | MODEM_STATUS => {}
            _ => registers.scratch = value,
        }
    }

    #[inline]
    pub(crate) fn next_interrupt(&self) -> Time {
        if self.registers.modem_control & (OUT2 | LOOP) != OUT2 || self.registers.acknowledged {
            return Time::NEVER;
        }
        self.causes()
            .map(|(_, from)| from)
            .min()
            .unwrap_or(Time::NEVER)
    }

    pub(crate) fn acknowledge(&mut self) {
        self.registers.acknowledged = true;
    }

    /// The enabled causes of an interrupt, the most urgent first, and from when each holds.
    fn causes(&self) -> impl Iterator<Item = (u8, Time)> {
        let registers = &self.registers;
        let when = |holds, from| if holds { from } else { Time::NEVER };
        let causes = [
            (ON_RECEIVED, CAUSE_RECEIVED, self.received_at()),
            (
                ON_CAN_SEND,
                CAUSE_CAN_SEND,
                when(registers.can_send_is_news, registers.can_send_at),
            ),
            (
                ON_MODEM,
                CAUSE_MODEM,
                when(registers.modem_changes != 0, Time::ZERO),
            ),
        ];
        let enabled = causes
            .into_iter()
            .filter(|(bit, ..)| registers.interrupts & bit != 0);
        enabled.map(|(_, cause, from)| (cause, from))
    }

    fn received_at(&self) -> Time {
        if self.cable.is_empty() {
            Time::NEVER
        } else {
            self.arrival
        }
    }

    fn receive(&mut self, bytes: &[u8], first_bit: Time) {
        if self.cable.is_empty() {
            self.arrival = first_bit + self.character_time();
        }
        let room = CABLE_CAPACITY.saturating_sub(self.cable.len());
        self.cable.extend(bytes.iter().take(room));
        self.registers.overrun |= bytes.len() > room;
    }

    fn take_byte(&mut self, now: Time) -> u8 {
        self.registers.last_received = self.cable.pop_front().unwrap_or(0) & self.data_mask();
        self.arrival = now.max(self.arrival + self.character_time());
        match self.events.last_mut() {
            Some(SerialOutput::Taken(count)) => *count += 1,
            _ => self.events.push(SerialOutput::Taken(1)),
        }
        self.registers.last_received
    }

    fn send(&mut self, byte: u8, now: Time) {
        if now < self.registers.can_send_at {
            return;
        }
        let (byte, first_bit) = (byte & self.data_mask(), now.max(self.registers.all_sent_at));
        self.registers.can_send_at = first_bit;
        self.registers.all_sent_at = first_bit + self.character_time();
        self.registers.can_send_is_news = true;
        if self.plugged || self.registers.modem_control & LOOP != 0 {
            self.receive(&[byte], first_bit);
        } else if let Some(SerialOutput::Bytes(bytes)) = self.events.last_mut() {
            bytes.push(byte);
        } else {
            self.events.push(SerialOutput::Bytes(vec![byte]));
        }
    }

    fn set_modem_control(&mut self, value: u8) {
        let before = self.lines();
        if (value ^ self.registers.modem_control) & (DTR | RTS) != 0 {
            self.events.push(SerialOutput::Lines {
                data_terminal_ready: value & DTR != 0,
                request_to_send: value & RTS != 0,
            });
        }
        self.registers.modem_control = value;
        self.registers.modem_changes |= before ^ self.lines();
    }

    /// CTS, DSR, RI and CD, from bit 0.
    fn lines(&self) -> u8 {
        let own = |bit| self.registers.modem_control & bit != 0;
        let far = self.far_lines;
        let lines = match (own(LOOP), self.plugged) {
            (true, _) => [RTS, DTR, OUT1, OUT2].map(own),
            (false, true) => [own(RTS), own(DTR), false, own(DTR)],
            (false, false) => [far.clear_to_send, far.data_set_ready, far.ring, far.carrier],
        };
        lines
            .into_iter()
            .rfold(0, |bits, on| bits << 1 | u8::from(on))
    }

    fn framing(&self) -> Framing {
        let control = self.registers.line_control;
        let divisor = u16::from_le_bytes(self.registers.divisor).max(1);
        Framing {
            baud: FASTEST_BAUD / u32::from(divisor),
            data_bits: 5 + (control & 3),
            stop_bits: 1 + (control >> 2 & 1),
            parity: match control >> 3 & 7 {
                1 => Parity::Odd,
                3 => Parity::Even,
                5 => Parity::Mark,
                7 => Parity::Space,
                _ => Parity::None,
            },
        }
    }

    fn data_mask(&self) -> u8 {
        0xFF >> (8 - self.framing().data_bits)
    }

    fn character_time(&self) -> Time {
        let framing = self.framing();
        let bits =
            1 + framing.data_bits + u8::from(framing.parity != Parity::None) + framing.stop_bits;
        Time::of_ticks(bits.into(), framing.baud)
    }

    pub(crate) fn inspect(&self) -> Vec<Register> {
        let registers = &self.registers;
        vec![
            Register::new("baud", self.framing().baud),
            Register::byte("interrupt enable", registers.interrupts),
            Register::byte("line control", registers.line_control),
            Register::byte("modem control", registers.modem_control),
            Register::byte("modem status", self.lines() | registers.modem_changes),
            Register::byte("last received", registers.last_received),
            Register::new("bytes in the cable", self.cable.len()),
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// At 1200 baud with seven data bits and parity: 8.3 ms a character.
    fn port() -> Uart {
        let mut uart = Uart::default();
        let set_up = [
            (LINE_CONTROL, LATCH),
            (DATA, 96),
            (LINE_CONTROL, 0x1A),
            (INTERRUPTS, ON_RECEIVED),
            (MODEM_CONTROL, OUT2),
        ];
        for (register, value) in set_up {
            uart.output(register, value, Time::ZERO);
        }
        uart.take_events();
        uart
    }

    #[test]
    fn bytes_come_in_at_the_baud_rate_and_interrupt_once_each() {
        let mut uart = port();
        uart.apply(&SerialInput::Bytes(vec![0xC1; 120]), Time::ZERO);
        let mut now = Time::ZERO;
        for _ in 0..120 {
            now = uart.next_interrupt();
            uart.acknowledge();
            assert_eq!(uart.next_interrupt(), Time::NEVER);
            assert_eq!(uart.input(DATA, now), b'A');
        }
        assert_eq!(now.ticks(1000), 1000);
        assert_eq!(uart.take_events(), [SerialOutput::Taken(120)]);
    }

    #[test]
    fn the_third_byte_in_a_row_has_to_wait() {
        let mut uart = port();
        b"abc"
            .iter()
            .for_each(|&byte| uart.output(DATA, byte, Time::ZERO));
        let status = [8, 9, 17].map(|millis| uart.input(LINE_STATUS, Time::from_millis(millis)));
        assert_eq!(status, [0x00, 0x20, 0x60]);
        assert_eq!(uart.take_events(), [SerialOutput::Bytes(b"ab".to_vec())]);
    }

    #[test]
    fn a_plug_gives_back_bytes_and_modem_lines() {
        let mut uart = port();
        uart.apply(&SerialInput::Plug, Time::ZERO);
        uart.output(MODEM_CONTROL, DTR | RTS, Time::ZERO);
        uart.output(DATA, b'x', Time::ZERO);
        let later = Time::from_millis(9);
        let reads = [MODEM_STATUS, MODEM_STATUS, DATA].map(|register| uart.input(register, later));
        assert_eq!(reads, [0xBB, 0xB0, b'x']);
    }
}
