//! The date. The BIOS counts only the time of day, and the midnights since DOS last asked.

use chrono::{Datelike, NaiveDate};
use disks::Stamp;
use emu_core::Bus;
use serde::{Deserialize, Serialize};

use super::Dos;
use crate::os::pc::bios::timer;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Date {
    pub(crate) year: u16,
    pub(crate) month: u8,
    pub(crate) day: u8,
}

impl Date {
    /// Any month may have 31 days: `DATE$="02-30-2000"` was recorded as taken.
    pub(crate) fn new(year: u16, month: u8, day: u8) -> Option<Self> {
        let taken =
            (1980..=2099).contains(&year) && (1..=12).contains(&month) && (1..=31).contains(&day);
        taken.then_some(Self { year, month, day })
    }

    /// From 0 for Sunday.
    pub(crate) fn weekday(self) -> u8 {
        self.real()
            .map_or(0, |date| date.weekday().num_days_from_sunday() as u8)
    }

    /// The day itself, or the last that its month has.
    fn real(self) -> Option<NaiveDate> {
        let in_month =
            |day: u8| NaiveDate::from_ymd_opt(self.year.into(), self.month.into(), day.into());
        (1..=self.day).rev().find_map(in_month)
    }

    fn next(self) -> Self {
        self.real()
            .and_then(|date| date.succ_opt())
            .map_or(self, Self::from)
    }
}

impl Default for Date {
    fn default() -> Self {
        Self {
            year: 1980,
            month: 1,
            day: 1,
        }
    }
}

impl From<NaiveDate> for Date {
    fn from(date: NaiveDate) -> Self {
        Self {
            year: date.year().clamp(0, 9999) as u16,
            month: date.month() as u8,
            day: date.day() as u8,
        }
    }
}

impl Dos {
    pub(crate) fn date(&mut self, bus: &mut Bus) -> Date {
        for _ in 0..timer::take_midnights(bus) {
            self.date = self.date.next();
        }
        self.date
    }

    pub(crate) fn set_date(&mut self, bus: &mut Bus, date: Date) {
        timer::take_midnights(bus);
        self.date = date;
    }

    pub(super) fn stamp(&mut self, bus: &mut Bus) -> Stamp {
        let Date { year, month, day } = self.date(bus);
        let [hour, minute, second, _] = timer::time_of_day(bus).parts().map(u16::from);
        Stamp::new([year, month.into(), day.into()], [hour, minute, second])
    }
}
