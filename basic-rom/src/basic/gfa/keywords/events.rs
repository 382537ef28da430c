//! What interrupts a program: errors, the break keys, timers and the trace.

use emu_core::Time;

use super::{Keyword, Table};
use crate::basic::gfa::channels::SCREEN;
use crate::basic::gfa::engine::{Arguments, Flow};
use crate::basic::gfa::shell::{Events, OnBreak, Timer, Trace};
use crate::basic::gfa::{Error, Outcome};

/// A statement that changes nothing but the events.
fn setting(syntax: &'static str, help: &'static str, set: fn(&mut Events, &Arguments)) -> Keyword {
    Keyword::new(syntax, help, move |rom, a| {
        set(&mut rom.basic.events, a);
        Ok(())
    })
}

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        setting("ON ERROR GOSUB procedure", "Has the next error call a procedure.", |events, a| events.on_error = a.line(0)),
        setting("ON ERROR", "Has errors stop the program again.", |events, _| events.on_error = None),
        Keyword::pure("RESUME NEXT", "Leaves the procedure for an error, and goes on after the line that failed.", |_| Ok(Flow::ResumeNext)),
        Keyword::pure("RESUME [label]", "The same, but tries that line again, or goes on at a label.", |a| Ok(a.line(0).map_or(Flow::Resume, Flow::ResumeAt))),
        Keyword::pure("ERROR number", "Raises an error.", |a| Outcome::<()>::Err(Error::numbered((a.long(0)? as i8).into()).into())),
        Keyword::new("ERR", "The number of the last error.", |rom, _| Ok(i32::from(rom.basic.last_error))),
        Keyword::pure("ERR$(number)", "An error's message, in the form of an alert.", |a| Ok(format!("[3][{}][Return]", Error::numbered(a.long(0)? as i16).message()))),
        Keyword::pure("FATAL", "Whether the place of the last error is unknown, which here it never is.", |_| Ok(false)),
        setting("ON BREAK GOSUB procedure", "Has Control-Shift-Alternate call a procedure.", |events, a| events.on_break = a.line(0).map_or(OnBreak::Stop, OnBreak::Call)),
        setting("ON BREAK CONT", "Has those keys do nothing.", |events, _| events.on_break = OnBreak::Ignore),
        setting("ON BREAK", "Has those keys stop the program again.", |events, _| events.on_break = OnBreak::Stop),
        setting("EVERY STOP", "Holds the timer of EVERY.", |events, _| hold(&mut events.every, true)),
        setting("EVERY CONT", "Lets it run on.", |events, _| hold(&mut events.every, false)),
        setting("EVERY ticks GOSUB procedure", "Calls a procedure again and again. A second has 200 ticks.", |events, a| events.every = timer(a)),
        setting("AFTER STOP", "Holds the timer of AFTER.", |events, _| hold(&mut events.after, true)),
        setting("AFTER CONT", "Lets it run on.", |events, _| hold(&mut events.after, false)),
        setting("AFTER ticks GOSUB procedure", "Calls a procedure once.", |events, a| events.after = timer(a)),
        Keyword::new("PAUSE fiftieths", "Waits.", |rom, a| rom.pause(Time::from_millis(20) * a.number(0) as u64)),
        Keyword::new("DELAY seconds", "Waits.", |rom, a| rom.pause(Time::from_millis((a.number(0) * 1000.0) as u64))),
        setting("TRON [#channel]", "Prints each line before it runs.", |events, a| events.trace = Some(Trace::Channel(if a.has(0) { a.number(0) as i32 } else { SCREEN }))),
        Keyword::part("TRON #channel", "Writes each line to a file before it runs.").titled("TRON#"),
        setting("TRON procedure", "Calls a procedure before each line.", |events, a| events.trace = a.line(0).map(Trace::Call)),
        setting("TROFF", "Ends the trace.", |events, _| events.trace = None),
        Keyword::new("TRACE$", "In the procedure of TRON, the line that is about to run.", |rom, _| {
            Ok(rom.basic.events.traced.map(|line| rom.basic.program.line(line).to_vec()).unwrap_or_default())
        }),
    ]
}

fn timer(a: &Arguments) -> Option<Timer> {
    let (procedure, period) = (a.line(1)?, (a.number(0) as u32).max(1));
    Some(Timer {
        procedure,
        period,
        left: period,
        is_stopped: false,
    })
}

fn hold(timer: &mut Option<Timer>, is_stopped: bool) {
    timer
        .iter_mut()
        .for_each(|timer| timer.is_stopped = is_stopped);
}
