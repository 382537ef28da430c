//! The real window under Xvfb. These need Xvfb, Openbox, xdotool, xclip, mtools, ImageMagick and a
//! Vulkan driver.

#![cfg(target_os = "linux")]

mod endurance;
mod rig;

use std::{fs, thread};

use rig::{CASE, Process, Rig, SAMPLE_RATE, periods, wait_until};

const CYAN: [u8; 3] = [85, 255, 255];
const MAGENTA: [u8; 3] = [255, 85, 255];

/// A cyan player who walks right, into a magenta wall that he then hides.
const GAME: &str = "10 SCREEN 1:KEY OFF:CLS:LINE(200,80)-(239,119),2,BF:X=100\r
20 LINE(X,80)-(X+39,119),1,BF:K=STICK(0):IF K<150 OR X=200 THEN 20\r
30 LINE(X,80)-(X+39,119),0,BF:X=X+20:GOTO 20\r\n";

impl Rig {
    fn keys(&self, keys: &str) {
        self.tool("xdotool", &["key", keys]);
    }

    fn enter(&self, line: &str) {
        self.tool("xdotool", &["type", line]);
        self.keys("Return");
    }

    fn make_disk(&self, program: &str) {
        self.write("GAME.BAS", program);
        self.tool("mformat", &["-C", "-f", "360", "-i", "games.img", "::"]);
        self.tool("mcopy", &["-i", "games.img", "GAME.BAS", "::"]);
        fs::remove_file(self.path("GAME.BAS")).unwrap();
    }

    #[track_caller]
    fn wait_for_file(&self, name: &str, start: &str) {
        let read = || fs::read(self.path(name)).unwrap_or_default();
        wait_until(name, || read().starts_with(start.as_bytes()));
    }
}

impl Process {
    fn assert_ends_well(mut self) {
        wait_until("it ends", || self.0.try_wait().unwrap().is_some());
        assert!(self.0.wait().unwrap().success());
    }
}

#[test]
fn a_game_from_a_disk_image_is_played_by_key() {
    let rig = Rig::new();
    rig.make_disk(GAME);
    let _beige = rig.open(&["games.img"]);
    rig.enter("RUN\"A:GAME\"");
    wait_until("the wall is drawn", || {
        rig.count(MAGENTA, 45) > 5000 && rig.count(CYAN, 45) > 5000
    });
    rig.tool("xdotool", &["keydown", "Right"]);
    wait_until("the player hides it", || {
        rig.count(MAGENTA, 45) < 100 && rig.count(CYAN, 45) > 5000
    });
}

#[test]
fn a_disk_is_inserted_a_listing_is_pasted_and_quitting_saves_the_disk() {
    let rig = Rig::new();
    rig.make_disk("10 OPEN\"O\",1,\"C:RAN\":PRINT#1,\"ran\":CLOSE\r\n");
    let beige = rig.open(&[]);
    let case = || rig.count(CASE, 24);
    rig.keys("ctrl+shift+i");
    wait_until("the dialog dims the monitor", || case() < 1000);
    rig.enter("games.img");
    wait_until("the dialog closes", || case() > 10_000);
    rig.enter("RUN\"A:GAME\"");
    rig.wait_for_file("RAN", "ran");

    let lines: String = (1..=40)
        .map(|line| format!("{line}0 N=N+{line}\n"))
        .collect();
    let last = "500 OPEN\"O\",1,\"C:SUM\":PRINT#1,N:CLOSE\nSAVE\"A:PASTED\"\nRUN\n";
    rig.write("listing", &(lines + last));
    let mut xclip = rig.command("xclip");
    xclip.args(["-quiet", "-selection", "clipboard", "listing"]);
    let _owner = Process(xclip.stderr(std::process::Stdio::null()).spawn().unwrap());
    let mut reader = rig.command("xclip");
    reader.args(["-out", "-selection", "clipboard"]);
    wait_until("the clipboard is filled", || {
        reader.output().unwrap().status.success()
    });
    rig.keys("ctrl+shift+v");
    rig.wait_for_file("SUM", " 820");

    rig.keys("ctrl+shift+q");
    beige.assert_ends_well();
    assert_eq!(
        rig.tool("mtype", &["-i", "games.img", "::PASTED.BAS"])[0],
        0xFF
    );
}

#[test]
fn a_tone_reaches_the_sound_card_in_tune() {
    let rig = Rig::new();
    let card = rig.fit_sound_card();
    rig.write(
        "A.BAS",
        "10 SOUND 440,18:SOUND 32767,18:SOUND 32767,1:PLAY\"MFP2\":SYSTEM\r\n",
    );
    let listener = thread::spawn(|| card.listen());
    Process(rig.beige().arg("A.BAS").spawn().unwrap()).assert_ends_well();
    wait_until("the card is closed", || listener.is_finished());
    // On a busy host the tone may come in pieces: the gaps between them are no waves.
    let mut waves = periods(&listener.join().unwrap());
    waves.retain(|length| (80..140).contains(length));
    let hertz = (waves.len() * SAMPLE_RATE) as f64 / waves.iter().sum::<usize>() as f64;
    assert!(
        waves.len() > 100 && (hertz - 440.0).abs() < 4.4,
        "{} waves, {hertz} Hz",
        waves.len()
    );
}

#[test]
fn with_no_display_or_no_adapter_it_says_so_and_points_to_run() {
    let rig = Rig::new();
    let no_display = rig.beige().env_remove("DISPLAY").output().unwrap();
    let mut no_driver = rig.beige();
    no_driver
        .env("VK_DRIVER_FILES", "none")
        .env("VK_ICD_FILENAMES", "none");
    let no_adapter = no_driver.env("WGPU_BACKEND", "vulkan").output().unwrap();
    for (ended, cause) in [
        (no_display, "no display"),
        (no_adapter, "no graphics adapter"),
    ] {
        let message = String::from_utf8_lossy(&ended.stderr);
        assert_eq!(ended.status.code(), Some(2), "{message}");
        assert!(
            message.contains(cause) && message.contains("beige run"),
            "{message}"
        );
        assert_eq!(message.lines().count(), 1, "{message}");
    }
}
