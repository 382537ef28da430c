//! The 68901's timers and interrupts. Its serial port is [`super::usart`].
//!
//! | Register     | Holds                                                                   |
//! |--------------|-------------------------------------------------------------------------|
//! | 01h          | the input lines                                                         |
//! | 07h, 09h     | which channels are enabled: 15 to 8, and 7 to 0                         |
//! | 0Bh, 0Dh     | which are pending; a zero that is written clears one                    |
//! | 0Fh, 11h     | which are in service; a zero that is written ends one                   |
//! | 13h, 15h     | which may interrupt                                                     |
//! | 17h          | bits 4-7: the first vector; 3: a channel stays in service until it is ended |
//! | 19h, 1Bh     | the prescaler of timers A and B                                         |
//! | 1Dh          | those of C, in bits 4-6, and D                                          |
//! | 1Fh to 25h   | the counts of A to D                                                    |
//!
//! The timers only measure time: they count neither lines nor events. Channel 15 is the most urgent.

use emu_core::debug::Register;
use emu_core::{Interrupt, Time};
use serde::{Deserialize, Serialize};

pub(crate) const HERTZ: u32 = 2_457_600;
pub(crate) const TIMER_D: usize = 3;
const TIMER_CHANNELS: [u8; 4] = [13, 8, 5, 4];
const PRESCALERS: [u64; 8] = [0, 4, 10, 16, 50, 64, 100, 200];
const ENDS_BY_HAND: u8 = 0x08;

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Timer {
    control: u8,
    count: u8,
    /// The tick at which it next runs out, or ran out with nobody told yet.
    due: u64,
}

impl Timer {
    fn prescaler(self) -> u64 {
        PRESCALERS
            .get(usize::from(self.control))
            .copied()
            .unwrap_or(0)
    }

    /// In ticks; zero while it stands.
    pub(crate) fn period(self) -> u64 {
        self.prescaler() * (u64::from(self.count.wrapping_sub(1)) + 1)
    }

    fn set_control(&mut self, control: u8, now: Time) {
        if std::mem::replace(&mut self.control, control) != control {
            self.due = now.ticks(HERTZ) + self.period();
        }
    }

    fn runs_out_at(self) -> Time {
        match self.period() {
            0 => Time::NEVER,
            _ => Time::of_ticks(self.due, HERTZ),
        }
    }

    fn next_after(self, now: Time) -> u64 {
        match now.ticks(HERTZ).checked_sub(self.due) {
            Some(late) => self.due + (late / self.period().max(1) + 1) * self.period(),
            None => self.due,
        }
    }

    fn value(self, now: Time) -> u8 {
        match self.prescaler() {
            0 => self.count,
            prescaler => (self.next_after(now) - now.ticks(HERTZ)).div_ceil(prescaler) as u8,
        }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Mfp {
    enabled: u16,
    in_service: u16,
    unmasked: u16,
    vector: u8,
    pub(crate) timers: [Timer; 4],
}

/// A channel that some other chip drives, and from when it asks.
pub(crate) type Request = (u8, Time);

impl Mfp {
    fn requests(&self, others: &[Request]) -> impl Iterator<Item = Request> {
        let timers = TIMER_CHANNELS.into_iter().zip(self.timers);
        let timers = timers.filter(|(channel, _)| self.enabled >> channel & 1 != 0);
        let others = others
            .iter()
            .filter(|(channel, _)| self.enabled >> channel & 1 != 0);
        (timers.map(|(channel, timer)| (channel, timer.runs_out_at()))).chain(others.copied())
    }

    fn admitted(&self, others: &[Request]) -> impl Iterator<Item = Request> {
        let admits = |(channel, _): &Request| {
            self.unmasked >> channel & 1 != 0 && self.in_service >> channel == 0
        };
        self.requests(others).filter(admits)
    }

    pub(crate) fn next_interrupt(&self, others: &[Request]) -> Time {
        let times = self.admitted(others).map(|(_, time)| time);
        times.min().unwrap_or(Time::NEVER)
    }

    /// Acknowledges the most urgent request that is due, and gives its channel.
    pub(crate) fn take_interrupt(
        &mut self,
        others: &[Request],
        now: Time,
    ) -> Option<(u8, Interrupt)> {
        let (channel, _) = self
            .admitted(others)
            .filter(|(_, time)| *time <= now)
            .max()?;
        // A statement holds the processor, so each tick that came meanwhile is still owed.
        if let Some(timer) = TIMER_CHANNELS.iter().position(|own| *own == channel) {
            let (period, timer) = (self.timers[timer].period(), &mut self.timers[timer]);
            let oldest = now.ticks(HERTZ).saturating_sub(period * crate::MOST_OWED);
            timer.due = timer.due.max(oldest) + period;
        }
        self.in_service |= u16::from(self.vector & ENDS_BY_HAND != 0) << channel;
        Some((channel, Interrupt(self.vector & 0xF0 | channel)))
    }

    pub(crate) fn input(&self, register: u8, others: &[Request], now: Time) -> u8 {
        let half = |word: u16| word.to_be_bytes()[usize::from(register % 4 == 1)];
        match register {
            0x07 | 0x09 => half(self.enabled),
            0x0B | 0x0D => {
                let due = self.requests(others).filter(|(_, time)| *time <= now);
                half(due.fold(0, |bits, (channel, _)| bits | 1 << channel))
            }
            0x0F | 0x11 => half(self.in_service),
            0x13 | 0x15 => half(self.unmasked),
            0x17 => self.vector,
            0x19 => self.timers[0].control,
            0x1B => self.timers[1].control,
            0x1D => self.timers[2].control << 4 | self.timers[3].control,
            0x1F..=0x25 => self.timers[usize::from(register - 0x1F) / 2].value(now),
            _ => 0,
        }
    }

    pub(crate) fn output(&mut self, register: u8, value: u8, now: Time) {
        let with_half = |word: u16| {
            let mut halves = word.to_be_bytes();
            halves[usize::from(register % 4 == 1)] = value;
            u16::from_be_bytes(halves)
        };
        match register {
            0x07 | 0x09 => {
                self.forget_ticks(!self.enabled, now);
                self.enabled = with_half(self.enabled);
            }
            0x0B | 0x0D => self.forget_ticks(!with_half(u16::MAX), now),
            0x0F | 0x11 => self.in_service &= with_half(u16::MAX),
            0x13 | 0x15 => {
                self.forget_ticks(!self.unmasked, now);
                self.unmasked = with_half(self.unmasked);
            }
            0x17 => self.vector = value,
            0x19 => self.timers[0].set_control(value & 15, now),
            0x1B => self.timers[1].set_control(value & 15, now),
            0x1D => {
                self.timers[2].set_control(value >> 4 & 7, now);
                self.timers[3].set_control(value & 7, now);
            }
            0x1F..=0x25 => self.timers[usize::from(register - 0x1F) / 2].count = value,
            _ => {}
        }
    }

    fn forget_ticks(&mut self, channels: u16, now: Time) {
        for (timer, channel) in self.timers.iter_mut().zip(TIMER_CHANNELS) {
            if channels >> channel & 1 != 0 {
                timer.due = timer.next_after(now);
            }
        }
    }

    pub(crate) fn inspect(&self, now: Time) -> Vec<Register> {
        let mut registers = vec![
            Register::word("enabled", self.enabled),
            Register::word("unmasked", self.unmasked),
            Register::word("in service", self.in_service),
            Register::byte("vector", self.vector),
        ];
        for (name, timer) in ('A'..).zip(self.timers) {
            registers.push(Register::byte(
                format!("timer {name} control"),
                timer.control,
            ));
            registers.push(Register::byte(
                format!("timer {name} count"),
                timer.value(now),
            ));
        }
        registers
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn timer_c_as_tos_sets_it_interrupts_200_times_a_second() {
        let mut mfp = Mfp::default();
        for (register, value) in [
            (0x17, 0x40),
            (0x23, 192),
            (0x1D, 0x50),
            (0x09, 0x20),
            (0x15, 0x20),
        ] {
            mfp.output(register, value, Time::ZERO);
        }
        assert_eq!(mfp.next_interrupt(&[]), Time::from_millis(5));
        let taken = std::iter::from_fn(|| mfp.take_interrupt(&[], Time::from_secs(1)));
        assert_eq!(taken.filter(|it| *it == (5, Interrupt(0x45))).count(), 200);
    }
}
