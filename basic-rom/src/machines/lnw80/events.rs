//! The heartbeat, and what else goes on between statements.

use chrono::{Datelike, NaiveDate, NaiveDateTime, TimeDelta, Timelike};
use serde::{Deserialize, Serialize};

use super::graphics::Flood;
use super::keywords::Sweep;
use super::{Rom, keyboard, machine_code, map, printer, screen};
use crate::basic::microsoft::{Attention, Outcome};

const BEATS_IN_SECOND: u64 = 40;

/// A long statement that Break ends early. CONT then goes on with the next one.
#[derive(Debug, Serialize, Deserialize)]
pub(super) enum Task {
    Painting(Flood),
    Sounding(Sweep),
}

/// Starts a task unless one is under way, and does the next piece of it.
pub(super) fn work_on(rom: &mut Rom, start: impl FnOnce(&mut Rom) -> Outcome<Task>) -> Outcome {
    let mut task = match rom.dialect.task.take() {
        Some(task) => task,
        None => start(rom)?,
    };
    let gives_up = rom.dialect.keyboard.break_is_due;
    let outcome = match &mut task {
        Task::Painting(_) if gives_up => Ok(()),
        Task::Painting(flood) => flood.go_on(rom),
        Task::Sounding(sweep) => sweep.go_on(rom, gives_up),
    };
    rom.dialect.task = outcome.is_err().then_some(task);
    outcome
}

pub(super) fn serve(rom: &mut Rom) -> Attention {
    let mut attention = Attention::None;
    while rom.bus.take_interrupt().is_some() {
        on_heartbeat(rom);
        attention = Attention::Served;
    }
    if printer::send_serial(rom)
        || rom.dialect.keyboard.is_paused && !rom.dialect.machine_code.has_job()
    {
        Attention::Hold
    } else if rom.dialect.machine_code.has_job() {
        machine_code::run_job(rom, attention == Attention::Served)
    } else if rom.dialect.can_break() {
        rom.dialect.keyboard.break_is_due = false;
        Attention::Break
    } else {
        attention
    }
}

const BEATS_A_DAY: u64 = 40 * 86_400;

fn on_heartbeat(rom: &mut Rom) {
    printer::on_heartbeat(rom);
    // Machine code has the keyboard, and perhaps DOS's memory, to itself.
    if rom.dialect.machine_code.is_running() {
        rom.dialect.missed_beats += 1;
        return;
    }
    for _ in 0..=std::mem::take(&mut rom.dialect.missed_beats) % BEATS_A_DAY {
        count_beat(rom);
    }
    keyboard::on_heartbeat(rom);
    screen::draw_cursor(rom);
}

fn count_beat(rom: &mut Rom) {
    if rom.dialect.clock_is_stopped {
        return;
    }
    let count = rom.ram().byte(map::HEARTBEATS);
    rom.ram().set_byte(map::HEARTBEATS, count.wrapping_add(1));
    rom.dialect.beats = (rom.dialect.beats + 1) % BEATS_IN_SECOND;
    if rom.dialect.beats == 0 {
        count_second(rom);
    }
}

/// A date that a program has poked need not exist, and then stays as it is.
fn count_second(rom: &mut Rom) {
    let mut ram = rom.ram();
    let clock = ram.slice_mut(map::CLOCK, 6);
    for (part, limit) in clock.iter_mut().zip([60, 60, 24]) {
        *part = Some(part.saturating_add(1))
            .filter(|part| *part < limit)
            .unwrap_or(0);
        if *part > 0 {
            return;
        }
    }
    let today =
        NaiveDate::from_ymd_opt(2000 + i32::from(clock[3]), clock[5].into(), clock[4].into());
    if let Some(today) = today {
        set_clock(rom, NaiveDateTime::from(today) + TimeDelta::days(1));
    }
}

pub(super) fn set_clock(rom: &mut Rom, now: NaiveDateTime) {
    let year = now.year().rem_euclid(100) as u32;
    let parts = [
        now.second(),
        now.minute(),
        now.hour(),
        year,
        now.day(),
        now.month(),
    ];
    (rom.ram().slice_mut(map::CLOCK, 6)).copy_from_slice(&parts.map(|part| part as u8));
}
