//! The date and the time of day.

use chrono::{NaiveDate, NaiveDateTime, TimeDelta};
use disks::Stamp;
use emu_core::Bus;
use serde::{Deserialize, Serialize};

/// How many seconds a program has put the machine's own calendar forward.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Calendar(i64);

impl Calendar {
    pub(crate) fn now(&self, bus: &Bus) -> Stamp {
        let moved = TimeDelta::try_seconds(self.0)
            .and_then(|by| bus.clock.calendar().checked_add_signed(by));
        moved.map(Stamp::from).unwrap_or_default()
    }

    /// Says whether there is such a moment.
    pub(crate) fn set(&mut self, bus: &Bus, stamp: Stamp) -> bool {
        let wanted = moment(stamp)
            .inspect(|wanted| self.0 = (*wanted - bus.clock.calendar()).num_seconds() + 1);
        wanted.is_some()
    }
}

fn moment(stamp: Stamp) -> Option<NaiveDateTime> {
    let [year, month, day] = stamp.day().map(u32::from);
    let [hour, minute, second] = stamp.time_of_day().map(u32::from);
    NaiveDate::from_ymd_opt(year as i32, month, day)?.and_hms_opt(hour, minute, second)
}
