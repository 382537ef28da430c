//! The date, the time of day, and the timer's trap.

use emu_core::Time;
use serde::{Deserialize, Serialize};

use super::Keyword;
use crate::basic::microsoft::{
    Assigned, Error, Handler, Outcome, Parenthesized, Switch, Text, text_of,
};
use crate::basic::numbers::Single;
use crate::machines::pc6300::Rom;
use crate::machines::pc6300::events::TIMER_TRAP;
use crate::os::pc::bios::timer::{self, TimeOfDay};
use crate::os::pc::dos::Date;

const SECONDS_IN_A_DAY: i32 = 86_400;
/// An estimate: DOS turns the ticks into hours and minutes, and BASIC turns those into its result.
const READING_COST: u32 = 12_000;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::function("DATE$", "The date, as mm-dd-yyyy.", date),
        Keyword::statement("DATE$ = \"mm-dd-yy[yy]\"", "Sets the machine's date, from 1980 to 2099.", set_date),
        Keyword::function("TIME$", "The time of day, as hh:mm:ss.", time),
        Keyword::statement("TIME$ = \"hh[:mm[:ss]]\"", "Sets the machine's time of day.", set_time),
        Keyword::function("TIMER", "The seconds since midnight, in steps of about 0.055.", seconds),
        Keyword::statement("ON TIMER(seconds) GOSUB line", "Names the subroutine to call every so many seconds, up to a day.", on_timer),
        Keyword::statement("TIMER {ON|OFF|STOP}", "Turns the timer's trap on or off, or holds its events back.", switch_timer),
    ]
}

/// The period of ON TIMER, and when it next runs out.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(in crate::machines::pc6300) struct Interval {
    period: Time,
    due: Time,
}

pub(in crate::machines::pc6300) fn tick(rom: &mut Rom) {
    let interval = &mut rom.dialect.interval;
    if interval.period > Time::ZERO && interval.due <= rom.bus.now() {
        interval.due += interval.period;
        rom.basic.traps.raise(TIMER_TRAP);
    }
}

fn on_timer(
    rom: &mut Rom,
    Parenthesized(seconds): Parenthesized<Single>,
    Handler(line): Handler,
) -> Outcome {
    let seconds = seconds
        .round_to_i32()
        .filter(|seconds| (1..=SECONDS_IN_A_DAY).contains(seconds));
    let period = Time::from_secs(seconds.ok_or(Error::ILLEGAL_FUNCTION_CALL)? as u64);
    rom.dialect.interval = Interval {
        period,
        due: rom.bus.now() + period,
    };
    rom.basic.traps.set_handler(TIMER_TRAP, line);
    Ok(())
}

fn switch_timer(rom: &mut Rom, switch: Switch) -> Outcome {
    if !rom.basic.traps.is_on(TIMER_TRAP) {
        rom.dialect.interval.due = rom.bus.now() + rom.dialect.interval.period;
    }
    rom.basic.traps.switch(TIMER_TRAP, switch);
    Ok(())
}

fn seconds(rom: &mut Rom) -> Outcome<Single> {
    rom.spend(READING_COST);
    Ok(Single::from_f64(
        f64::from(timer::time_of_day(rom.bus).0) / 100.0,
    ))
}

fn date(rom: &mut Rom) -> Outcome<Text> {
    rom.spend(READING_COST);
    let Date { year, month, day } = rom.dialect.dos.date(rom.bus);
    Ok(text_of(format!("{month:02}-{day:02}-{year:04}")))
}

fn time(rom: &mut Rom) -> Outcome<Text> {
    rom.spend(READING_COST);
    let [hour, minute, second, _] = timer::time_of_day(rom.bus).parts();
    Ok(text_of(format!("{hour:02}:{minute:02}:{second:02}")))
}

fn set_date(rom: &mut Rom, Assigned(text): Assigned<Text>) -> Outcome {
    let date = || {
        let [month, day, year] = fields::<u16>(&text, ['-', '/'])?.try_into().ok()?;
        let century = match year {
            ..=77 => 2000,
            78..=99 => 1900,
            _ => 0,
        };
        Date::new(century + year, month.try_into().ok()?, day.try_into().ok()?)
    };
    rom.dialect
        .dos
        .set_date(rom.bus, date().ok_or(Error::ILLEGAL_FUNCTION_CALL)?);
    Ok(())
}

fn set_time(rom: &mut Rom, Assigned(text): Assigned<Text>) -> Outcome {
    let parts = fields::<u8>(&text, [':', '.']).filter(|parts| parts.len() <= 4);
    let time = parts.and_then(|parts| {
        TimeOfDay::new(std::array::from_fn(|at| {
            parts.get(at).copied().unwrap_or(0)
        }))
    });
    timer::set_time_of_day(rom.bus, time.ok_or(Error::ILLEGAL_FUNCTION_CALL)?);
    Ok(())
}

fn fields<T: std::str::FromStr>(text: &[u8], separators: [char; 2]) -> Option<Vec<T>> {
    let fields = str::from_utf8(text).ok()?.split(separators);
    fields.map(|field| field.trim().parse().ok()).collect()
}
