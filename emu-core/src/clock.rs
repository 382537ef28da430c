//! Emulated time. It passes only when the firmware spends it or waits.

use std::ops::{Add, AddAssign, Mul, Sub};
use std::time::Duration;

use chrono::{NaiveDateTime, TimeDelta};
use serde::{Deserialize, Serialize};

const NANOS_PER_SECOND: u64 = 1_000_000_000;
const PICOS_PER_NANO: u64 = 1000;
const CENTURY: Time = Time::from_secs(36_525 * 86_400);

/// A span of the machine's time, or the moment that long after it was switched on.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Time(u64);

impl Time {
    /// No time at all.
    pub const ZERO: Self = Self(0);
    /// The least time that there is.
    pub const INSTANT: Self = Self(1);
    /// Later than every other moment.
    pub const NEVER: Self = Self(u64::MAX);

    /// So many nanoseconds.
    pub const fn from_nanos(nanos: u64) -> Self {
        Self(nanos)
    }

    /// So many microseconds.
    pub const fn from_micros(micros: u64) -> Self {
        Self(micros.saturating_mul(1000))
    }

    /// So many milliseconds.
    pub const fn from_millis(millis: u64) -> Self {
        Self(millis.saturating_mul(1_000_000))
    }

    /// So many seconds.
    pub const fn from_secs(seconds: u64) -> Self {
        Self(seconds.saturating_mul(NANOS_PER_SECOND))
    }

    /// The first moment by which an oscillator has made `ticks` ticks.
    pub fn of_ticks(ticks: u64, hertz: u32) -> Self {
        let nanos = u128::from(ticks) * u128::from(NANOS_PER_SECOND);
        Self(u64::try_from(nanos.div_ceil(u128::from(hertz.max(1)))).unwrap_or(u64::MAX))
    }

    /// How many whole ticks an oscillator makes in this time.
    pub fn ticks(self, hertz: u32) -> u64 {
        let hertz = u64::from(hertz);
        (self.0 / NANOS_PER_SECOND).saturating_mul(hertz)
            + self.0 % NANOS_PER_SECOND * hertz / NANOS_PER_SECOND
    }

    /// The time in nanoseconds.
    pub const fn as_nanos(self) -> u64 {
        self.0
    }
}

impl Add for Time {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Time {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

/// Stops at zero.
impl Sub for Time {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Mul<u64> for Time {
    type Output = Self;

    fn mul(self, factor: u64) -> Self {
        Self(self.0.saturating_mul(factor))
    }
}

impl From<Duration> for Time {
    fn from(duration: Duration) -> Self {
        Self(u64::try_from(duration.as_nanos()).unwrap_or(u64::MAX))
    }
}

impl From<Time> for Duration {
    fn from(time: Time) -> Self {
        Self::from_nanos(time.0)
    }
}

/// Work for the processor, in cycles of its clock. [`Speed`] scales it; nothing scales [`Time`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Cycles(pub u64);

impl Add for Cycles {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Mul<u64> for Cycles {
    type Output = Self;

    fn mul(self, factor: u64) -> Self {
        Self(self.0.saturating_mul(factor))
    }
}

/// How fast the processor runs against the machine's own clock.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Serialize, Deserialize)]
pub struct Speed(f64);

impl Speed {
    /// As fast as the real machine.
    pub const AUTHENTIC: Self = Self(1.0);
    /// The fastest there is. It is a fixed factor, so that a run does not depend on the host.
    pub const MAX: Self = Self(5000.0);
    /// The slowest there is.
    pub const MIN: Self = Self(0.001);

    /// `factor` times the real machine's speed, if that lies from [`Self::MIN`] to [`Self::MAX`].
    pub fn new(factor: f64) -> Option<Self> {
        (Self::MIN.0..=Self::MAX.0)
            .contains(&factor)
            .then_some(Self(factor))
    }

    /// The multiple of the real machine's speed.
    pub fn factor(self) -> f64 {
        self.0
    }
}

/// The machine's clock.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Clock {
    now: Time,
    /// What has passed beyond `now`: at high speeds a cycle is far less than a nanosecond.
    picos: u64,
    picos_per_cycle: u64,
    processor_hertz: u32,
    speed: Speed,
    switched_on: NaiveDateTime,
}

impl Clock {
    pub(crate) fn new(processor_hertz: u32, switched_on: NaiveDateTime) -> Self {
        let mut clock = Self {
            now: Time::ZERO,
            picos: 0,
            picos_per_cycle: 1,
            processor_hertz,
            speed: Speed::AUTHENTIC,
            switched_on,
        };
        clock.set_speed(Speed::AUTHENTIC);
        clock
    }

    pub(crate) fn set_speed(&mut self, speed: Speed) {
        let picos_per_second = (NANOS_PER_SECOND * PICOS_PER_NANO) as f64;
        let hertz = f64::from(self.processor_hertz) * speed.0;
        self.speed = speed;
        self.picos_per_cycle = ((picos_per_second / hertz).round() as u64).max(1);
    }

    /// Whether a clock that was loaded could have been this machine's.
    pub(crate) fn is_like(&self, own: &Self) -> bool {
        let mut set = Self::new(own.processor_hertz, own.switched_on);
        set.set_speed(self.speed);
        (self.processor_hertz, self.picos_per_cycle) == (set.processor_hertz, set.picos_per_cycle)
            && Speed::new(self.speed.0).is_some()
            && self.picos < PICOS_PER_NANO
            && self.now < CENTURY
    }

    /// How fast the processor runs.
    pub fn speed(&self) -> Speed {
        self.speed
    }

    /// The time since the machine was switched on.
    #[inline]
    pub fn now(&self) -> Time {
        self.now
    }

    /// What a battery-backed calendar would read.
    pub fn calendar(&self) -> NaiveDateTime {
        let elapsed = TimeDelta::nanoseconds(i64::try_from(self.now.0).unwrap_or(i64::MAX));
        let date = self.switched_on.checked_add_signed(elapsed);
        date.unwrap_or(self.switched_on)
    }

    /// Lets the time pass that the processor needs for `work`.
    #[inline]
    pub fn spend(&mut self, work: Cycles) {
        let spent = work.0.saturating_mul(self.picos_per_cycle);
        let picos = self.picos.saturating_add(spent);
        self.now += Time(picos / PICOS_PER_NANO);
        self.picos = picos % PICOS_PER_NANO;
    }

    /// Idles until `moment`, if that is still to come.
    pub fn wait_until(&mut self, moment: Time) {
        if moment > self.now {
            self.now = moment;
            self.picos = 0;
        }
    }

    /// The least work that brings the clock to `moment`.
    #[inline]
    pub fn cycles_until(&self, moment: Time) -> Cycles {
        let picos = (moment - self.now).0.saturating_mul(PICOS_PER_NANO);
        Cycles(
            picos
                .saturating_sub(self.picos)
                .div_ceil(self.picos_per_cycle.max(1)),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn clock(speed: Speed) -> Clock {
        let mut clock = Clock::new(8_000_000, NaiveDateTime::default());
        clock.set_speed(speed);
        clock
    }

    #[test]
    fn speed_scales_work() {
        let mut half = clock(Speed::new(0.5).unwrap());
        half.spend(Cycles(8_000_000));
        assert_eq!(half.now(), Time::from_secs(2));
    }

    #[test]
    fn work_shorter_than_a_nanosecond_adds_up() {
        let (mut by_steps, mut at_once) = (clock(Speed::MAX), clock(Speed::MAX));
        (0..4000).for_each(|_| by_steps.spend(Cycles(1)));
        at_once.spend(Cycles(4000));
        assert_eq!(by_steps.now(), Time::from_nanos(100));
        assert_eq!(at_once.now(), by_steps.now());
    }

    #[test]
    fn cycles_until_is_the_least_work_that_gets_there() {
        let mut clock = clock(Speed::new(3.0).unwrap());
        clock.spend(Cycles(7));
        let moment = Time::from_micros(10);
        clock.spend(Cycles(clock.cycles_until(moment).0 - 1));
        assert!(clock.now() < moment);
        clock.spend(Cycles(1));
        assert!(clock.now() >= moment);
    }

    #[test]
    fn ticks_and_of_ticks_agree() {
        let moment = Time::of_ticks(65_536, 1_193_182);
        assert_eq!(moment.ticks(1_193_182), 65_536);
        assert_eq!((moment - Time::from_nanos(1)).ticks(1_193_182), 65_535);
    }

    #[test]
    fn speeds_out_of_range_are_refused() {
        for factor in [0.0, -1.0, 1e9, f64::NAN] {
            assert_eq!(Speed::new(factor), None);
        }
    }
}
