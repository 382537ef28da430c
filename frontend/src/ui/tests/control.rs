use std::fs::{self, File};
use std::path::PathBuf;

use emu_core::{Machine, Time};
use tempfile::TempDir;
use winit::keyboard::{KeyCode, NamedKey};

use super::{Desk, TICK, press};
use crate::ui::Request;
use crate::ui::settings::Tube;

impl Desk {
    fn capture(&self, extension: &str) -> PathBuf {
        let mut paths = fs::read_dir(self.folder.path())
            .unwrap()
            .map(|entry| entry.unwrap().path());
        paths
            .find(|path| path.extension().is_some_and(|own| own == extension))
            .unwrap()
    }

    /// How many ticks the machine's clock makes while the host's makes ten.
    fn pace(&mut self) -> u64 {
        let now = |desk: &mut Self| desk.app().engine.lock().station.machine.clock().now();
        let before = now(self);
        self.pass(10);
        let tick = Time::from(TICK).as_nanos();
        ((now(self) - before).as_nanos() + tick / 2) / tick
    }
}

#[test]
fn pause_stops_the_clock_and_f12_hurries_it() {
    let mut desk = Desk::new();
    assert_eq!(desk.pace(), 10);
    desk.shortcut("P");
    assert_eq!(desk.pace(), 0);
    desk.click("Paused");
    desk.app().key(&press(KeyCode::F12, NamedKey::F12.into()));
    assert!(desk.pace() > 10);
}

#[test]
fn an_unsaved_program_is_not_lost_without_a_question() {
    let mut desk = Desk::new();
    desk.enter("10 REM precious");
    desk.shortcut("Q");
    assert!(desk.shows("has not been saved"));
    desk.click("Cancel");
    assert_eq!(desk.app().requests, []);

    desk.shortcut("R");
    desk.click("Go on anyway");
    desk.wait_for("Ok");
    assert!(!desk.screen().contains("precious"));
    desk.shortcut("Q");
    assert_eq!(desk.app().requests, [Request::Close]);
}

#[test]
fn settings_are_kept_and_the_welcome_is_shown_only_at_the_first_start() {
    let mut desk = Desk::new();
    assert!(desk.shows("New here?"));
    desk.shortcut("T");
    for label in ["Amber", "IBM PC"] {
        desk.click(label);
    }
    let mut desk = desk.reopened();
    assert_eq!(desk.app().settings.tube, Tube::Amber);
    assert!(desk.shows("Speed: IBM PC") && !desk.shows("New here?"));
}

#[test]
fn damaged_settings_are_set_aside_with_a_message() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("settings.toml"), "tube = 7").unwrap();
    let desk = Desk::within(folder);
    assert!(desk.shows("The settings were damaged"));
    assert_eq!(
        fs::read(desk.path("damaged-settings.toml")).unwrap(),
        b"tube = 7"
    );
}

#[test]
fn the_settings_of_a_newer_beige_are_used_and_never_overwritten() {
    const NEWER: &str = "version = 99\ntube = 'green'\nfuture = true";
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("settings.toml"), NEWER).unwrap();
    let mut desk = Desk::within(folder);
    desk.shortcut("M");
    assert!(desk.app().settings.tube == Tube::Green && desk.shows("a newer Beige's"));
    assert_eq!(
        fs::read_to_string(desk.path("settings.toml")).unwrap(),
        NEWER
    );
}

#[test]
fn a_serial_plug_stays_in_through_a_reset_and_a_new_start() {
    const ECHO: &str = "OPEN\"COM1:9600,N,8\" AS 1:PRINT#1,6*7:INPUT#1,A:PRINT -A:CLOSE";
    let mut desk = Desk::new();
    desk.shortcut("T");
    desk.click("Loopback");
    desk.click("Connect");
    desk.wait_for_label("The port is on loopback");
    desk.shortcut("R");
    desk.enter(ECHO);
    desk.wait_for("-42");

    let mut desk = desk.reopened();
    desk.shortcut("T");
    desk.wait_for_label("The port is on loopback");
    desk.click("Disconnect");
    desk.enter(ECHO);
    desk.wait_for("Device Timeout");
}

#[test]
fn help_finds_a_keyword() {
    let mut desk = Desk::new();
    desk.shortcut("H");
    assert!(desk.shows("ABS"));
    desk.write("circle");
    assert!(desk.shows("CIRCLE") && !desk.shows("ABS"));
}

#[test]
fn the_printer_pane_shows_and_saves_what_was_printed() {
    let mut desk = Desk::new();
    desk.enter("LPRINT \"Dear\";CHR$(9);\"reader\"");
    desk.click("New print");
    assert!(desk.shows("Dear    reader"));
    desk.click("Save…");
    desk.pick("letter.txt");
    assert!(
        fs::read(desk.path("letter.txt"))
            .unwrap()
            .ends_with(b"reader\r\n")
    );
    desk.click("Tear off");
    assert!(!desk.shows("Dear"));
}

#[test]
fn the_screen_and_the_sound_are_recorded() {
    let mut desk = Desk::new();
    desk.shortcut("G");
    desk.click("File");
    desk.click("Record a WAV");
    desk.enter("BEEP:COLOR 14,1:CLS");
    desk.pass(25);
    desk.shortcut("S");
    desk.click("Recording WAV");
    desk.click("Recording GIF");

    let sound = hound::WavReader::open(desk.capture("wav")).unwrap();
    let seconds = f64::from(sound.duration()) / f64::from(sound.spec().sample_rate);
    assert!(
        sound
            .into_samples::<i16>()
            .any(|sample| sample.unwrap() > 1000)
    );
    let film = gif::Decoder::new(File::open(desk.capture("gif")).unwrap()).unwrap();
    let frames: Vec<_> = film.into_iter().map(Result::unwrap).collect();
    let hundredths: u16 = frames.iter().map(|frame| frame.delay).sum();
    assert!(frames.len() > 2 && (f64::from(hundredths) / 100.0 - seconds).abs() < 0.2);
    assert!(
        fs::read(desk.capture("png"))
            .unwrap()
            .starts_with(b"\x89PNG")
    );
}

#[test]
fn the_picture_is_four_by_three_in_any_window() {
    let mut desk = Desk::new();
    for size in [[640.0, 1000.0], [2000.0, 480.0]] {
        desk.ui.set_size(size.into()).run_steps(2);
        let geometry = desk.app().monitor.geometry.unwrap();
        assert!((geometry.picture.aspect_ratio() - 4.0 / 3.0).abs() < 1e-3);
        assert!(
            desk.ui
                .ctx
                .content_rect()
                .contains_rect(geometry.case.unwrap())
        );
    }
}
