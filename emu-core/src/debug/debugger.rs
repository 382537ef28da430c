//! A machine around a machine: it records what comes in, and can show the past instead.

use std::collections::VecDeque;
use std::io::{self, Write};

use super::breakpoints::Watch;
use super::folders::Folders;
use super::history::History;
use super::replay::Replay;
use super::{Inspector, Traffic};
use crate::{
    Address, BoxedMachine, Clock, DriveLights, Frame, HostLink, Input, Key, Machine, Memory,
    Output, SerialInput, SerialOutput, Speed, StateError, Status, Stroke, TextScreen, Time,
};

const MOST_TRAFFIC: usize = 500;

/// Any machine, with breakpoints and a past.
///
/// While it shows the past, the present stands still. Only the present has the real disks and
/// folders, and only its output leaves. Typing into the past, or changing it, makes it the present.
pub struct Debugger<D> {
    pub(super) present: BoxedMachine<D>,
    pub(super) past: Option<Replay<D>>,
    pub(super) history: Option<History>,
    pub(super) watch: Watch,
    folders: Folders,
    traffic: VecDeque<Traffic>,
    status: Status,
}

impl<D> Debugger<D> {
    /// Stands around a machine, which has no folder mounted yet.
    pub fn new(machine: BoxedMachine<D>) -> Self {
        Self {
            present: machine,
            past: None,
            history: None,
            watch: Watch::default(),
            folders: Folders::default(),
            traffic: VecDeque::new(),
            status: Status::Running,
        }
    }

    /// Keeps the last ten minutes from now on.
    pub fn record(&mut self) {
        self.history.get_or_insert_default();
        self.folders.start_listening();
    }

    /// The bytes that the recorded past takes.
    pub fn size_of_record(&self) -> usize {
        self.history.as_ref().map_or(0, History::size)
    }

    /// Puts another machine in this one's place. It gets the disks and the folders, and the
    /// breakpoints stay; the past is forgotten. Gives the disks that it came with.
    pub fn replace(&mut self, machine: BoxedMachine<D>) -> Vec<Option<D>> {
        self.past = None;
        self.history = self.history.as_ref().map(|_| History::default());
        self.traffic.clear();
        self.watch.forget_stride();
        self.replace_present(machine)
    }

    /// Changes bytes of memory, as a POKE would.
    pub fn poke(&mut self, start: Address, bytes: &[u8]) {
        self.change_shown().inspect().poke(start, bytes);
    }

    /// See [`super::Debuggee::assign`].
    pub fn assign(&mut self, variable: &str, expression: &str) -> Result<(), String> {
        let Inspector { bus, firmware } = self.change_shown().inspect();
        firmware.assign(bus, variable, expression)
    }

    /// The latest system calls and work of the disks. While the machine is recorded, it also has the
    /// traffic of the folders and the serial cables.
    pub fn traffic(&mut self) -> Vec<Traffic> {
        let bus = self.present.inspect().bus;
        let mut traffic = bus.board.circuits().disk_traffic();
        traffic.extend(bus.probe.calls());
        traffic.extend(self.traffic.iter().cloned());
        traffic.sort_by_key(|entry| entry.time);
        traffic
    }

    pub(super) fn shown(&self) -> &dyn Machine<Disk = D> {
        let past = self.past.as_ref();
        past.map_or(&*self.present, |past| &*past.machine)
    }

    fn shown_mut(&mut self) -> &mut BoxedMachine<D> {
        let past = self.past.as_mut();
        past.map_or(&mut self.present, |past| &mut past.machine)
    }

    /// The present, for a change that is not logged.
    fn change_present(&mut self) -> &mut BoxedMachine<D> {
        if let Some(history) = &mut self.history {
            history.cut();
        }
        &mut self.present
    }

    fn change_shown(&mut self) -> &mut BoxedMachine<D> {
        self.go_on_from_here();
        self.change_present()
    }

    pub(super) fn replace_present(&mut self, machine: BoxedMachine<D>) -> Vec<Option<D>> {
        let mut old = std::mem::replace(&mut self.present, machine);
        for drive in self.folders.drives() {
            self.folders.connect(drive, &mut *self.present);
        }
        let drives = 0..DriveLights::default().len();
        let swap = |drive| self.present.swap_disk(drive, old.swap_disk(drive, None));
        drives.map(swap).collect()
    }

    /// Begins a chapter if one is due, and says when the next is.
    pub(super) fn keep_record(&mut self) -> Time {
        let Some(history) = self.history.as_mut().filter(|_| self.past.is_none()) else {
            return Time::NEVER;
        };
        let clock = self.present.clock();
        if history.next_chapter(clock.speed()) <= clock.now() {
            self.folders.take_exchanges();
            history.begin_chapter(&*self.present, self.folders.drives());
        }
        history.next_chapter(clock.speed())
    }

    /// Logs that the machine has run.
    pub(super) fn note_run(&mut self) {
        let Some(history) = self.history.as_mut().filter(|_| self.past.is_none()) else {
            return;
        };
        let exchanges = self.folders.take_exchanges();
        let answers = exchanges.iter().map(|exchange| exchange.answer.clone());
        history.log_run(self.present.clock().now(), answers);
        for text in exchanges.into_iter().filter_map(|it| it.description) {
            self.note_traffic(text);
        }
    }

    fn note_traffic(&mut self, text: String) {
        if self.traffic.len() == MOST_TRAFFIC {
            self.traffic.pop_front();
        }
        let time = self.present.clock().now();
        self.traffic.push_back(Traffic { time, text });
    }

    fn note_serial(&mut self, number: u8, direction: &str, bytes: &[u8]) {
        if self.history.is_some() {
            let (number, bytes) = (u16::from(number) + 1, bytes.escape_ascii());
            self.note_traffic(format!("serial port {number} {direction} \"{bytes}\""));
        }
    }

    /// Makes ready to run towards `until`, and says how far the machine may go at once.
    fn prepare(&mut self, until: Time) -> Time {
        match (&mut self.past, &self.history) {
            (Some(past), Some(history)) => past.prepare(history, until),
            _ => until.min(self.keep_record()),
        }
    }

    /// Takes a replay that is at the end of its chapter on to the next, or to the present.
    fn turn_page(&mut self) {
        while let (Some(past), Some(history)) = (&self.past, &self.history)
            && past.now() >= history.chapters[past.chapter].end
        {
            let next = Some(past.chapter + 1).filter(|next| *next < history.chapters.len());
            self.past = next.map(|next| Replay::open(history, next, &*self.present));
            self.past.iter_mut().for_each(Replay::drop_output);
        }
    }
}

impl<D> Machine for Debugger<D> {
    type Disk = D;

    fn reset(&mut self) {
        self.return_to_present();
        self.change_present().reset();
    }

    fn run_until(&mut self, time: Time) -> Status {
        if self.history.is_none() && !self.watch.is_on() {
            return self.present.run_until(time);
        }
        self.turn_page();
        while self.watch.stop.is_none() && self.clock().now() < time {
            let (limit, before) = (self.prepare(time), self.status);
            if self.watch.is_on() {
                self.status = self.watched_step(limit);
            } else {
                self.status = self.shown_mut().run_until(limit);
                self.note_run();
            }
            self.turn_page();
            if self.status != before && self.status != Status::Running {
                break;
            }
        }
        self.status
    }

    fn clock(&self) -> &Clock {
        self.shown().clock()
    }

    fn set_speed(&mut self, speed: Speed) {
        self.change_shown().set_speed(speed);
    }

    fn memory(&self) -> &Memory {
        self.shown().memory()
    }

    fn peek(&self, address: Address) -> u8 {
        self.shown().peek(address)
    }

    fn input(&mut self, input: &Input) {
        match input {
            // These come with the debugger's own shortcuts.
            Input::KeyDown(Key::LeftShift | Key::RightShift | Key::Control | Key::Alt) => {}
            Input::KeyDown(_) => self.go_on_from_here(),
            Input::Serial {
                number,
                event: SerialInput::Bytes(bytes),
            } => self.note_serial(*number, "receives", bytes),
            _ => {}
        }
        if let Some(history) = &mut self.history {
            history.log_input(self.present.clock().now(), input);
        }
        self.present.input(input);
    }

    fn type_keys(&mut self, strokes: &[Stroke]) {
        self.change_shown().type_keys(strokes);
    }

    fn stop_typing(&mut self) {
        self.change_shown().stop_typing();
    }

    fn draw(&self, frame: &mut Frame) {
        self.shown().draw(frame);
    }

    fn text(&self) -> TextScreen {
        self.shown().text()
    }

    fn listen(&mut self, on: bool) {
        self.change_present().listen(on);
    }

    fn take_sound(&mut self, samples: &mut Vec<i16>) {
        self.shown_mut().take_sound(samples);
    }

    fn take_output(&mut self) -> Vec<Output> {
        let outputs = self.present.take_output();
        for output in &outputs {
            if let Output::Serial {
                number,
                event: SerialOutput::Bytes(bytes),
            } = output
            {
                self.note_serial(*number, "sends", bytes);
            }
        }
        outputs
    }

    fn swap_disk(&mut self, drive: usize, disk: Option<D>) -> Option<D> {
        self.change_present().swap_disk(drive, disk)
    }

    fn disk(&self, drive: usize) -> Option<&D> {
        self.present.disk(drive)
    }

    fn mount_folder(&mut self, drive: usize, folder: Option<Box<dyn HostLink>>) {
        self.change_present();
        self.folders.set(drive, folder);
        self.folders.connect(drive, &mut *self.present);
    }

    fn drive_lights(&self) -> DriveLights {
        self.shown().drive_lights()
    }

    fn is_reading_sticks(&self) -> bool {
        self.shown().is_reading_sticks()
    }

    fn start_program(&mut self, name: &str) {
        self.return_to_present();
        self.change_present().start_program(name);
    }

    fn shut_down(&mut self) {
        self.return_to_present();
        self.change_present().shut_down();
    }

    fn take_transcript(&mut self) -> String {
        self.present.take_transcript()
    }

    fn take_alerts(&mut self) -> String {
        self.present.take_alerts()
    }

    fn take_notes(&mut self) -> Vec<String> {
        self.present.take_notes()
    }

    fn program_failed(&self) -> bool {
        self.present.program_failed()
    }

    fn has_unsaved_program(&self) -> bool {
        self.present.has_unsaved_program()
    }

    fn program_file(&mut self) -> Option<Vec<u8>> {
        self.present.program_file()
    }

    fn restore_program(&mut self, file: &[u8]) -> Result<(), String> {
        self.return_to_present();
        self.change_present().restore_program(file)
    }

    fn inspect(&mut self) -> Inspector<'_> {
        self.shown_mut().inspect()
    }

    fn evaluate(&self, expression: &str) -> Result<String, String> {
        self.shown().evaluate(expression)
    }

    fn save(&self, writer: &mut dyn Write) -> io::Result<()> {
        self.shown().save(writer)
    }

    fn load(&self, saved: &[u8]) -> Result<BoxedMachine<D>, StateError> {
        self.present.load(saved)
    }
}
