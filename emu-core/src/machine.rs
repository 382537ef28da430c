//! The facade through which the window, the command line and the tests drive any machine.

use std::io::{self, Write};

use chrono::NaiveDateTime;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::debug::Inspector;
use crate::firmware::NO_PROGRAMS;
use crate::{
    Address, Board, Bus, Clock, DriveLights, Firmware, Frame, HostLink, Input, Memory, Output,
    Speed, StateError, Status, Stroke, TextScreen, Time,
};

/// Any machine whose drives take `D`.
pub type BoxedMachine<D> = Box<dyn Machine<Disk = D>>;

/// A whole machine, whichever it is.
pub trait Machine: Send {
    /// What its drives take.
    type Disk;

    /// Presses the reset button. The first one boots the machine: mount its drives before.
    fn reset(&mut self);

    /// Runs until the machine's clock has reached `time`; see [`Firmware::run`].
    fn run_until(&mut self, time: Time) -> Status;

    /// The machine's clock.
    fn clock(&self) -> &Clock;

    /// Scales the processor's speed. Timers and sound keep theirs.
    fn set_speed(&mut self, speed: Speed);

    /// The address space.
    fn memory(&self) -> &Memory;

    /// See [`Bus::peek`].
    fn peek(&self, address: Address) -> u8;

    /// Passes on an event from the host.
    fn input(&mut self, input: &Input);

    /// Adds to the script of keys that are typed as the machine asks for them.
    fn type_keys(&mut self, strokes: &[Stroke]);

    /// Drops the rest of the script of keys.
    fn stop_typing(&mut self);

    /// Draws the picture as it is now.
    fn draw(&self, frame: &mut Frame);

    /// Reads the characters on the screen.
    fn text(&self) -> TextScreen;

    /// Starts or stops making sound, at [`crate::SAMPLE_RATE`].
    fn listen(&mut self, on: bool);

    /// Moves the sound made so far to the end of `samples`.
    fn take_sound(&mut self, samples: &mut Vec<i16>);

    /// Takes what has left by the cables.
    fn take_output(&mut self) -> Vec<Output>;

    /// Puts a disk, or none, into a drive, and gives back the one that was there.
    fn swap_disk(&mut self, drive: usize, disk: Option<Self::Disk>) -> Option<Self::Disk>;

    /// The disk in a drive.
    fn disk(&self, drive: usize) -> Option<&Self::Disk>;

    /// Mounts a host folder, or none, as a drive. It hides a disk drive of the same number.
    fn mount_folder(&mut self, drive: usize, folder: Option<Box<dyn HostLink>>);

    /// Which drives are at work.
    fn drive_lights(&self) -> DriveLights;

    /// See [`Board::is_reading_sticks`].
    fn is_reading_sticks(&self) -> bool;

    /// See [`Firmware::start_program`].
    fn start_program(&mut self, name: &str);

    /// See [`Firmware::shut_down`].
    fn shut_down(&mut self);

    /// See [`Firmware::take_transcript`].
    fn take_transcript(&mut self) -> String;

    /// See [`Firmware::take_alerts`].
    fn take_alerts(&mut self) -> String;

    /// Takes what [`Bus::note`] was given since the last call.
    fn take_notes(&mut self) -> Vec<String> {
        Vec::new()
    }

    /// See [`Firmware::program_failed`].
    fn program_failed(&self) -> bool;

    /// See [`Firmware::has_unsaved_program`].
    fn has_unsaved_program(&self) -> bool;

    /// See [`Firmware::program_file`].
    fn program_file(&mut self) -> Option<Vec<u8>> {
        None
    }

    /// See [`Firmware::restore_program`].
    fn restore_program(&mut self, _file: &[u8]) -> Result<(), String> {
        Err(NO_PROGRAMS.into())
    }

    /// A view into it.
    fn inspect(&mut self) -> Inspector<'_>;

    /// The value of an expression of its language, or the error. It is worked out on a copy.
    fn evaluate(&self, expression: &str) -> Result<String, String>;

    /// Writes all of it but the mounted folders. [`crate::SavedState`] makes a file of that.
    fn save(&self, writer: &mut dyn Write) -> io::Result<()>;

    /// Another machine of this kind, from what [`Self::save`] wrote.
    fn load(&self, saved: &[u8]) -> Result<BoxedMachine<Self::Disk>, StateError>;
}

/// A board with a firmware in its ROM. It is a value: all of it but the mounted folders is saved.
#[derive(Serialize, Deserialize)]
pub struct Computer<B, F> {
    bus: Bus<B>,
    firmware: F,
}

impl<B: Board, F> Computer<B, F> {
    /// Assembles a machine whose calendar starts at `date`. [`Machine::reset`] boots it.
    pub fn new(board: B, firmware: F, date: NaiveDateTime) -> Self {
        let bus = Bus::new(board, date);
        Self { bus, firmware }
    }
}

impl<B, F> Machine for Computer<B, F>
where
    B: Board + Clone + Send + Serialize + DeserializeOwned + 'static,
    F: Firmware + Send + Serialize + DeserializeOwned + 'static,
{
    type Disk = B::Disk;

    fn reset(&mut self) {
        let now = self.bus.now();
        self.bus.board.reset(now);
        self.firmware.reset(&mut self.bus);
    }

    fn run_until(&mut self, time: Time) -> Status {
        self.firmware.run(&mut self.bus, time)
    }

    fn clock(&self) -> &Clock {
        &self.bus.clock
    }

    fn set_speed(&mut self, speed: Speed) {
        self.bus.clock.set_speed(speed);
    }

    fn memory(&self) -> &Memory {
        &self.bus.memory
    }

    fn peek(&self, address: Address) -> u8 {
        self.bus.peek(address)
    }

    fn input(&mut self, input: &Input) {
        let now = self.bus.now();
        self.bus.board.apply(input, now);
    }

    fn type_keys(&mut self, strokes: &[Stroke]) {
        self.bus.typist.add(strokes);
    }

    fn stop_typing(&mut self) {
        self.bus.typist.clear();
    }

    fn draw(&self, frame: &mut Frame) {
        self.bus.board.draw(&self.bus.memory, self.bus.now(), frame);
    }

    fn text(&self) -> TextScreen {
        self.bus.board.text(&self.bus.memory)
    }

    fn listen(&mut self, on: bool) {
        let now = self.bus.now();
        self.bus.board.listen(on, now);
    }

    fn take_sound(&mut self, samples: &mut Vec<i16>) {
        let now = self.bus.now();
        self.bus.board.take_sound(now, samples);
    }

    fn take_output(&mut self) -> Vec<Output> {
        let now = self.bus.now();
        self.bus.board.take_output(now)
    }

    fn swap_disk(&mut self, drive: usize, disk: Option<B::Disk>) -> Option<B::Disk> {
        self.bus.board.swap_disk(drive, disk)
    }

    fn disk(&self, drive: usize) -> Option<&B::Disk> {
        self.bus.board.disk(drive)
    }

    fn mount_folder(&mut self, drive: usize, folder: Option<Box<dyn HostLink>>) {
        match folder {
            Some(folder) => self.bus.folders.insert(drive, folder),
            None => self.bus.folders.remove(&drive),
        };
    }

    fn drive_lights(&self) -> DriveLights {
        self.bus.board.drive_lights(self.bus.now())
    }

    fn is_reading_sticks(&self) -> bool {
        self.bus.board.is_reading_sticks(self.bus.now())
    }

    fn start_program(&mut self, name: &str) {
        self.firmware.start_program(&mut self.bus, name);
    }

    fn shut_down(&mut self) {
        self.firmware.shut_down(&mut self.bus);
    }

    fn take_transcript(&mut self) -> String {
        self.firmware.take_transcript()
    }

    fn take_alerts(&mut self) -> String {
        self.firmware.take_alerts()
    }

    fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.bus.notes)
    }

    fn program_failed(&self) -> bool {
        self.firmware.program_failed()
    }

    fn has_unsaved_program(&self) -> bool {
        self.firmware.has_unsaved_program()
    }

    fn program_file(&mut self) -> Option<Vec<u8>> {
        self.firmware.program_file(&mut self.bus)
    }

    fn restore_program(&mut self, file: &[u8]) -> Result<(), String> {
        self.firmware.restore_program(&mut self.bus, file)
    }

    fn inspect(&mut self) -> Inspector<'_> {
        let (bus, firmware) = (&mut self.bus, self.firmware.debuggee());
        Inspector { bus, firmware }
    }

    fn evaluate(&self, expression: &str) -> Result<String, String> {
        let mut saved = Vec::new();
        ciborium::into_writer(&self.firmware, &mut saved).map_err(|it| it.to_string())?;
        let mut firmware: F = ciborium::from_reader(&*saved).map_err(|it| it.to_string())?;
        let mut bus = self.bus.isolated();
        firmware.debuggee().evaluate(&mut bus, expression)
    }

    fn save(&self, writer: &mut dyn Write) -> io::Result<()> {
        ciborium::into_writer(self, writer).map_err(io::Error::other)
    }

    fn load(&self, saved: &[u8]) -> Result<BoxedMachine<B::Disk>, StateError> {
        let loaded: Self = ciborium::from_reader(saved).map_err(StateError::damaged)?;
        let (theirs, ours) = (&loaded.bus, &self.bus);
        if !theirs.clock.is_like(&ours.clock) || theirs.memory.size() != ours.memory.size() {
            return Err(StateError::damaged(
                "its clock or its memory is not this machine's",
            ));
        }
        Ok(Box::new(loaded))
    }
}
