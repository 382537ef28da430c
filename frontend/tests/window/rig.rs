//! The real window on a display of its own, with a sound card that is a pipe.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use tempfile::TempDir;

pub(crate) const SAMPLE_RATE: usize = 48_000;
/// The colour of the monitor's case.
pub(crate) const CASE: [u8; 3] = [200, 188, 166];
const PATIENCE: Duration = Duration::from_secs(40);

/// A child that ends with the test.
pub(crate) struct Process(pub(crate) Child);

impl Process {
    /// Sends it a signal, named as `kill` takes it.
    pub(crate) fn signal(&self, name: &str) {
        let id = self.0.id().to_string();
        let _ = Command::new("kill").args(["-s", name, &id]).status();
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Asked and not forced, so that an X server removes its socket.
        if let Ok(None) = self.0.try_wait() {
            self.signal("TERM");
            self.signal("CONT");
            let _ = self.0.wait();
        }
    }
}

pub(crate) struct Rig {
    display: String,
    pub(crate) server: Process,
    /// The home and the working directory.
    folder: TempDir,
}

impl Rig {
    pub(crate) fn new() -> Self {
        let mut server = Command::new("Xvfb");
        server.args([
            "-displayfd",
            "1",
            "-nolisten",
            "tcp",
            "-noreset",
            "-screen",
            "0",
            "1280x1024x24",
        ]);
        let server = server.stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
        let mut server = Process(server.expect("Xvfb is installed"));
        let number = BufReader::new(server.0.stdout.take().unwrap())
            .lines()
            .next();
        let rig = Self {
            display: format!(":{}", number.expect("Xvfb starts").unwrap()),
            server,
            folder: TempDir::new().unwrap(),
        };
        rig.write("alsa.conf", "");
        rig
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    /// A command that sees only this rig's display, home and sound card.
    pub(crate) fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .env_clear()
            .current_dir(&self.folder)
            .stdin(Stdio::null());
        command.env("DISPLAY", &self.display).env("LANG", "C.UTF-8");
        command.env("PATH", std::env::var_os("PATH").unwrap());
        command
            .env("HOME", self.folder.path())
            .env("XDG_RUNTIME_DIR", self.folder.path());
        command.env("ALSA_CONFIG_PATH", self.path("alsa.conf"));
        command
    }

    /// With no portal and no helper to be found, the system has no file dialog.
    pub(crate) fn beige(&self) -> Command {
        let mut command = self.command(env!("CARGO_BIN_EXE_beige"));
        command
            .env("PATH", self.folder.path())
            .env("DBUS_SESSION_BUS_ADDRESS", "disabled:");
        command
    }

    #[track_caller]
    pub(crate) fn tool(&self, program: &str, arguments: &[&str]) -> Vec<u8> {
        let ended = self.command(program).args(arguments).output();
        let ended = ended.unwrap_or_else(|error| panic!("{program}: {error}"));
        assert!(ended.status.success(), "{program} {arguments:?}: {ended:?}");
        ended.stdout
    }

    /// Opens the window, and gives it the keyboard.
    pub(crate) fn open(&self, arguments: &[&str]) -> Process {
        let beige = self.start(arguments);
        wait_until("the window is drawn", || self.count(CASE, 24) > 10_000);
        beige
    }

    /// The same, for a window that may open with a dialog over its monitor.
    pub(crate) fn start(&self, arguments: &[&str]) -> Process {
        let beige = Process(self.beige().args(arguments).spawn().unwrap());
        // With no window manager, nobody else hands out the focus.
        let focus = ["search", "--onlyvisible", "--name", "^Beige", "windowfocus"];
        let mut xdotool = self.command("xdotool");
        xdotool.args(focus);
        wait_until("the window opens", || {
            xdotool.output().unwrap().status.success()
        });
        beige
    }

    /// How many pixels of the display are near a colour.
    pub(crate) fn count(&self, colour: [u8; 3], tolerance: u8) -> usize {
        let bytes = self.tool(
            "import",
            &["-silent", "-window", "root", "-depth", "8", "rgb:-"],
        );
        let near = |pixel: &&[u8]| {
            pixel
                .iter()
                .zip(colour)
                .all(|(a, b)| a.abs_diff(b) <= tolerance)
        };
        bytes.chunks(3).filter(near).count()
    }

    /// Fits a sound card. Call it before the window opens.
    pub(crate) fn fit_sound_card(&self) -> SoundCard {
        let pipe = self.path("speaker");
        self.tool("mkfifo", &["speaker"]);
        let format = format!("format S16_LE rate {SAMPLE_RATE} channels 1");
        let file = format!(
            "type file slave.pcm {{ type null }} file \"{}\"",
            pipe.display()
        );
        let plug = format!("pcm.default {{ type plug slave {{ {format} pcm {{ {file} }} }} }}");
        self.write("alsa.conf", &plug);
        SoundCard(pipe)
    }
}

pub(crate) struct SoundCard(PathBuf);

impl SoundCard {
    /// Takes samples at the pace of a real card, until the player closes it.
    pub(crate) fn listen(self) -> Vec<i16> {
        let mut pipe = File::open(self.0).unwrap();
        let (started, mut samples, mut bytes) = (Instant::now(), Vec::new(), [0; 512]);
        while pipe.read_exact(&mut bytes).is_ok() {
            samples.extend(bytes.as_chunks().0.iter().copied().map(i16::from_le_bytes));
            let played = Duration::from_secs_f64(samples.len() as f64 / SAMPLE_RATE as f64);
            sleep(played.saturating_sub(started.elapsed()));
        }
        samples
    }
}

/// The lengths, in samples, of the waves in a sound.
pub(crate) fn periods(samples: &[i16]) -> Vec<usize> {
    let level = samples.iter().max().unwrap() / 4;
    let rises = (1..samples.len()).filter(|&at| samples[at - 1] < level && samples[at] >= level);
    rises
        .collect::<Vec<_>>()
        .windows(2)
        .map(|pair| pair[1] - pair[0])
        .collect()
}

#[track_caller]
pub(crate) fn wait_until(what: &str, mut happened: impl FnMut() -> bool) {
    let started = Instant::now();
    while !happened() {
        assert!(started.elapsed() < PATIENCE, "gave up waiting until {what}");
        sleep(Duration::from_millis(100));
    }
}
