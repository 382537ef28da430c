//! The running machine: it keeps the host's time, and passes on its sound, pictures and print.

mod recorder;
pub(crate) mod sticks;

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use anyhow::Result;
use chrono::NaiveDateTime;
use emu_core::{DriveLights, Frame, Input, Key, Machine, Status, Stick, Time};
use gilrs::EventType;
use parking_lot::FairMutex;

use super::models::{Place, Switches};
use super::plugs::Outputs;
use super::station::{State, Station};
use sticks::Sticks;

pub(crate) use recorder::{Recorder, Recording, Track};

/// The lock is fair because a machine at full speed wants it again at once.
pub(crate) type Shared = Arc<FairMutex<Engine>>;

const SLICE: Time = Time::from_millis(1);
/// The host's time that one step may take. Then others get their turn at the engine.
const LONGEST_STEP: Duration = Duration::from_millis(8);
/// Time that the machine is further behind than this, as after the host has slept, is let go.
const LONGEST_DEBT: Time = Time::from_secs(1);
/// Keys come in bursts while the window is slow to draw, and would overrun the machine's buffer.
const BETWEEN_KEYS: Time = Time::from_millis(4);
const FAST_FORWARD: u64 = 10;
const REWIND: u64 = 2;
const FRAME_TIME: Duration = Duration::from_micros(16_000);
/// For a picture that stands still, and for a prompt where only the cursor moves.
const IDLE_FRAME_TIME: Duration = Duration::from_millis(60);
const IDLE_AFTER: Duration = Duration::from_secs(1);
const SAVE_EVERY: Duration = Duration::from_millis(500);
/// The printer pane keeps this much of the latest print.
const LONGEST_PAPER: usize = 4 << 20;

/// The host's clocks.
#[derive(Clone, Copy)]
pub(crate) struct HostClock {
    /// The time since some fixed moment. It never goes back.
    pub(crate) elapsed: fn() -> Duration,
    /// The local date and time.
    pub(crate) date: fn() -> NaiveDateTime,
}

/// The host's sound device.
pub(crate) trait Sound: Send {
    fn play(&self, samples: &[i16]);

    /// Sets the volume, from 0 to 1.
    fn set_volume(&self, volume: f32);
}

/// What an engine is given besides its machine.
pub(crate) struct Setup {
    pub(crate) clock: HostClock,
    pub(crate) outputs: Box<dyn Outputs>,
    /// What the machine gets when it is switched on again.
    pub(crate) switches: Switches,
    /// How much of its time the machine may run.
    pub(crate) time_limit: Option<Time>,
}

/// All that the window shows of the machine but its picture. A change calls for a repaint.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Signs {
    /// Counts the pictures that differed from the one before.
    pub(crate) picture: u64,
    pub(crate) lights: DriveLights,
    /// While their pane is open.
    pub(crate) sticks: Option<[Stick; 2]>,
    pub(crate) printed: usize,
    pub(crate) errors: usize,
    pub(crate) paused: bool,
    /// Counts the times that the debugger has stopped the machine.
    pub(crate) stops: u64,
    /// BASIC was left, or `--seconds` is over.
    pub(crate) finished: bool,
}

pub(crate) struct Engine {
    pub(crate) station: Station,
    pub(crate) sticks: Sticks,
    pub(crate) sticks_are_shown: bool,
    pub(crate) recorder: Recorder,
    pub(crate) speaker: Option<Box<dyn Sound>>,
    pub(crate) paused: bool,
    pub(crate) fast_forward: bool,
    /// Why the debugger has paused the machine.
    pub(crate) stop: Option<String>,
    stops: u64,
    /// While the key is held, the time that is still to be rewound.
    rewinding: Option<Duration>,
    pub(crate) frame: Frame,
    pub(crate) paper: Vec<u8>,
    /// What has gone wrong since the window last looked.
    pub(crate) errors: Vec<anyhow::Error>,
    setup: Setup,
    status: Status,
    /// Where the machine's clock ought to be.
    due: Time,
    keys: VecDeque<Input>,
    next_key_at: Time,
    picture: u64,
    spare_frame: Frame,
    samples: Vec<i16>,
    since_frame: Duration,
    since_activity: Duration,
    since_save: Duration,
    saving_fails: bool,
    is_shut_down: bool,
}

impl Engine {
    pub(crate) fn new(station: Station, setup: Setup) -> Self {
        let mut engine = Self {
            station,
            sticks: Sticks::default(),
            sticks_are_shown: false,
            recorder: Recorder::default(),
            speaker: None,
            paused: false,
            fast_forward: false,
            stop: None,
            stops: 0,
            rewinding: None,
            frame: Frame::default(),
            paper: Vec::new(),
            errors: Vec::new(),
            setup,
            status: Status::Running,
            due: Time::ZERO,
            keys: VecDeque::new(),
            next_key_at: Time::ZERO,
            picture: 0,
            spare_frame: Frame::default(),
            samples: Vec::new(),
            since_frame: Duration::ZERO,
            since_activity: Duration::ZERO,
            since_save: Duration::ZERO,
            saving_fails: false,
            is_shut_down: false,
        };
        engine.take_up_machine();
        engine
    }

    /// The host's date and time.
    pub(crate) fn date(&self) -> NaiveDateTime {
        (self.setup.clock.date)()
    }

    pub(crate) fn signs(&self) -> Signs {
        Signs {
            picture: self.picture,
            lights: self.station.machine.drive_lights(),
            sticks: self.sticks_are_shown.then_some(self.sticks.reported),
            printed: self.paper.len(),
            errors: self.errors.len(),
            paused: self.paused,
            stops: self.stops,
            finished: self.status == Status::Off || self.now() >= self.deadline(),
        }
    }

    /// Queues a key for the machine.
    pub(crate) fn input(&mut self, input: &Input) {
        if *input == Input::KeyDown(Key::Break) {
            self.station.machine.stop_typing();
        }
        self.since_activity = Duration::ZERO;
        // A mouse can move more often than keys are passed on.
        if let (
            Input::Mouse { buttons, .. },
            Some(Input::Mouse {
                buttons: queued, ..
            }),
        ) = (input, self.keys.back())
            && buttons == queued
        {
            self.keys.pop_back();
        }
        self.keys.push_back(input.clone());
    }

    /// Takes an event of a gamepad. Gives whether the joystick pane has something new to show.
    pub(crate) fn pad_event(&mut self, id: usize, name: &str, event: EventType) -> bool {
        self.sticks.pad_event(id, name, event);
        self.report_sticks();
        self.sticks_are_shown
    }

    pub(crate) fn report_sticks(&mut self) {
        for change in self.sticks.changes() {
            self.station.machine.input(&change);
        }
    }

    /// Switches the machine off and on again, with or without a program to run.
    pub(crate) fn restart(&mut self, program: Option<&Place>) {
        self.errors.extend(self.station.close_files().err());
        self.station
            .restart(&self.setup.switches, program, self.date());
        self.take_up_machine();
    }

    /// Puts another machine in this one's place.
    pub(crate) fn replace(&mut self, mut station: Station) {
        station.connect(self.station.line.take());
        self.station = station;
        self.take_up_machine();
    }

    /// Goes on from a state. Gives the drives that got the state's copy of their disk.
    pub(crate) fn resume(&mut self, state: State) -> Result<Vec<usize>> {
        let copied = self.station.resume(state, |_| false);
        self.take_up_machine();
        copied
    }

    /// Pauses for the debugger, wherever that has put the machine's clock.
    pub(crate) fn stop_at(&mut self, reason: &str) {
        (self.paused, self.stop) = (true, Some(reason.into()));
        self.stops += 1;
        self.follow_clock();
    }

    /// The key that rewinds goes down or comes up. Then a game goes on from where it has got to.
    pub(crate) fn set_rewinding(&mut self, on: bool) {
        if !on && self.rewinding.is_some() && !self.paused {
            self.station.machine.go_on_from_here();
        }
        self.rewinding = on.then(|| self.rewinding.unwrap_or_default());
    }

    pub(crate) fn is_rewinding(&self) -> bool {
        self.rewinding.is_some()
    }

    /// Closes the machine's files, and finishes all that is written to the host. It does so once.
    pub(crate) fn shut_down(&mut self) -> Result<()> {
        if std::mem::replace(&mut self.is_shut_down, true) {
            return Ok(());
        }
        self.paused = true;
        let state_saved = self.setup.outputs.save_state(&self.station);
        let saved = self.station.shut_down().and(state_saved);
        let passed_on = self.pass_on(Time::ZERO);
        let captured = self.setup.outputs.finish(&self.station.machine);
        saved
            .and(passed_on)
            .and(captured)
            .and(self.recorder.stop_all())
    }

    /// Lets so much of the host's time pass. Gives false if the machine has not caught up with it.
    pub(crate) fn step(&mut self, elapsed: Duration) -> bool {
        if let Some(owed) = self.rewinding {
            self.rewind(owed + elapsed);
            return true;
        }
        let host_time = self.setup.clock.elapsed;
        let (step_ends, before) = (host_time() + LONGEST_STEP, self.now());
        self.stop.take_if(|_| !self.paused);
        let pace = match self.paused {
            true => 0,
            false if self.fast_forward => FAST_FORWARD,
            false => 1,
        };
        let ceiling = before + LONGEST_DEBT * pace.min(1);
        self.due = (self.due + Time::from(elapsed) * pace)
            .min(ceiling)
            .min(self.deadline());
        while self.is_behind() && host_time() < step_ends {
            self.pass_key();
            let until = self.due.min(self.now() + SLICE);
            self.status = self.station.machine.run_until(until);
            if let Some(reason) = self.station.machine.take_stop() {
                self.stop_at(&reason);
            }
        }
        if self.fast_forward {
            // What the host cannot manage is not made up for once the key is let go.
            self.due = self.due.min(self.now());
        }
        self.sticks.pass(elapsed);
        self.report_sticks();
        self.draw_if_due(elapsed);
        let passed_on = self.pass_on(self.now() - before);
        self.errors.extend(passed_on.err());
        self.save_if_due(elapsed);
        !self.is_behind()
    }

    fn now(&self) -> Time {
        self.station.machine.clock().now()
    }

    fn deadline(&self) -> Time {
        self.station.started + self.setup.time_limit.unwrap_or(Time::NEVER)
    }

    fn is_behind(&self) -> bool {
        self.status != Status::Off && self.now() < self.due
    }

    fn take_up_machine(&mut self) {
        self.paused = false;
        // A state is often saved with the keys of the shortcut down.
        let modifiers = [Key::Control, Key::LeftShift, Key::RightShift, Key::Alt];
        self.keys = modifiers.map(Input::KeyUp).into();
        self.station.machine.record();
        self.station.machine.listen(true);
        self.sticks.forget_reports();
        self.follow_clock();
    }

    fn follow_clock(&mut self) {
        (self.status, self.due, self.next_key_at) = (Status::Running, self.now(), Time::ZERO);
        self.draw();
    }

    /// Goes back once a frame.
    fn rewind(&mut self, mut owed: Duration) {
        if owed >= FRAME_TIME {
            let span = Time::from(std::mem::take(&mut owed)) * REWIND;
            self.station.machine.rewind(span);
            self.follow_clock();
        }
        self.rewinding = Some(owed);
    }

    fn pass_key(&mut self) {
        if self.now() >= self.next_key_at
            && let Some(key) = self.keys.pop_front()
        {
            self.station.machine.input(&key);
            self.next_key_at = self.now() + BETWEEN_KEYS;
        }
    }

    fn draw_if_due(&mut self, elapsed: Duration) {
        self.since_frame += elapsed;
        self.since_activity += elapsed;
        let idle = self.since_activity > IDLE_AFTER;
        let frame_time = if idle { IDLE_FRAME_TIME } else { FRAME_TIME };
        if self.since_frame >= frame_time {
            self.since_frame = (self.since_frame - frame_time).min(frame_time / 2);
            self.draw();
        }
    }

    fn draw(&mut self) {
        self.station.machine.draw(&mut self.spare_frame);
        if self.spare_frame != self.frame {
            std::mem::swap(&mut self.frame, &mut self.spare_frame);
            self.picture += 1;
            if self.status != Status::AtPrompt {
                self.since_activity = Duration::ZERO;
            }
        }
    }

    fn pass_on(&mut self, passed: Time) -> Result<()> {
        let notes = self.station.take_notes().into_iter();
        self.errors.extend(notes.map(anyhow::Error::msg));
        let machine = &mut self.station.machine;
        machine.take_transcript();
        machine.take_alerts();
        self.samples.clear();
        machine.take_sound(&mut self.samples);
        if let Some(speaker) = self.speaker.as_ref().filter(|_| !self.fast_forward) {
            speaker.play(&self.samples);
        }
        let printed = self.station.serve_cables();
        self.paper.extend(&printed);
        if self.paper.len() > LONGEST_PAPER {
            self.paper.drain(..self.paper.len() - LONGEST_PAPER / 2);
        }
        let captured = self.setup.outputs.add(&self.samples, &printed);
        captured.and(self.recorder.add(&self.frame, &self.samples, passed))
    }

    /// Keeps trying after a failure, but reports only the first.
    fn save_if_due(&mut self, elapsed: Duration) {
        self.since_save += elapsed;
        if self.since_save >= SAVE_EVERY {
            self.since_save = Duration::ZERO;
            let failure = self.station.save_all().err();
            let known = std::mem::replace(&mut self.saving_fails, failure.is_some());
            self.errors.extend(failure.filter(|_| !known));
        }
    }
}
