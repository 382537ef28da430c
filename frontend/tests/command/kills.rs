//! Processes are killed while they save. `BEIGE_KILLS` says how many.

use std::fs;
use std::path::Path;
use std::process::{Child, Stdio};
use std::time::{Duration, Instant};

use disks::{Access, HostFolder, ImageFile, Name, Volume};

use super::Shell;
use super::machines::{MACHINES, Machine};

const USUAL_KILLS: usize = 24;
const VERSIONS: [&str; 2] = ["ONE", "TWO"];

/// Each file of a volume, and its free space, in which a lost block would show.
type Contents = (Vec<(Name, Vec<u8>)>, u32);

fn contents(files: &mut dyn Volume) -> Contents {
    let entries = files.list(&[]).unwrap().into_iter();
    let names = entries
        .filter(|it| !it.is_directory && !it.is_hidden)
        .map(|it| it.name);
    let all = names.map(|name| (name, files.read_all(&[name]).unwrap()));
    (all.collect(), files.space().unwrap().free)
}

/// A machine with an image and a folder, on each of which it saves one version over the other.
struct Trial {
    machine: Machine,
    shell: Shell,
    image: String,
    /// The image and the folder, after each version was saved in peace.
    sound: Vec<[Contents; 2]>,
    duration: Duration,
}

impl Trial {
    fn new(machine: Machine, (format, image): (&str, &str)) -> Self {
        let (shell, image) = (
            Shell::with(&[("images/KEEP", "kept")]),
            format!("images/{image}"),
        );
        for (version, lines) in VERSIONS.into_iter().zip([20, 60]) {
            let remark = format!("REM {}", version.repeat(60));
            shell.write(
                &machine.file(version),
                machine.listing(&vec![&*remark; lines]),
            );
        }
        shell.make_image((format, &image), &["images/KEEP"]);
        let mut trial = Self {
            machine,
            shell,
            image,
            sound: Vec::new(),
            duration: Duration::ZERO,
        };
        for version in VERSIONS {
            let began = Instant::now();
            assert!(trial.start(version).wait().unwrap().success());
            trial.duration = began.elapsed();
            trial.sound.push(trial.look());
        }
        assert!((0..2).all(|place| trial.sound[0][place] != trial.sound[1][place]));
        trial
    }

    fn start(&self, version: &str) -> Child {
        let machine = self.machine;
        let saves = [machine.on_disk("P"), machine.in_folder("P")].map(|it| machine.save(&it));
        let keys = format!(
            "LOAD \"{}\"\n{}",
            machine.in_folder(version),
            saves.concat()
        );
        let (keys, drive) = (
            keys.replace('\n', "\\r"),
            format!("{}={}", machine.drive, self.image),
        );
        let arguments = [
            "run",
            "--machine",
            machine.name,
            "--drive",
            &drive,
            "--keys",
            &keys,
        ];
        let mut command = self.shell.command(&arguments);
        command
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .spawn()
            .unwrap()
    }

    /// What a guest would see.
    fn look(&self) -> [Contents; 2] {
        let (_, mut floppy) =
            ImageFile::open(self.shell.path(&self.image), Access::ReadOnly).unwrap();
        let mut folder = HostFolder::open(self.shell.path(""), Access::ReadOnly).unwrap();
        [
            contents(&mut *floppy.files().unwrap()),
            contents(&mut folder),
        ]
    }

    /// Kills at a time, or soon after a new program or image has begun to be written. Says whether
    /// the process was still running, and whether it was in the middle of such a file.
    fn kill(&self, round: u32) -> [bool; 2] {
        let share = (f64::from(round) * 0.618).fract();
        let watched = self.shell.path(if round % 3 == 1 { "images" } else { "" });
        let place = usize::from(round % 3 != 1);
        let next = usize::from(self.look()[place] == self.sound[0][place]);
        let litter = || staged_in(&self.shell.path("")) + staged_in(&self.shell.path("images"));
        let (before, watched_before) = (litter(), staged_in(&watched));
        let mut child = self.start(VERSIONS[next]);
        if round.is_multiple_of(3) {
            std::thread::sleep(self.duration.mul_f64(share));
        } else {
            while staged_in(&watched) == watched_before && child.try_wait().unwrap().is_none() {}
            let until = Instant::now() + Duration::from_micros(500).mul_f64(share);
            while Instant::now() < until {}
        }
        child.kill().unwrap();
        let was_running = !child.wait().unwrap().success();
        for (place, found) in self.look().iter().enumerate() {
            let is_sound = self.sound.iter().any(|sound| sound[place] == *found);
            assert!(
                is_sound,
                "{} is damaged in round {round}",
                [&*self.image, "the folder"][place]
            );
        }
        [was_running, litter() > before]
    }
}

fn staged_in(folder: &Path) -> usize {
    let names = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name());
    names
        .filter(|name| name.as_encoded_bytes().starts_with(b"."))
        .count()
}

#[test]
fn a_killed_process_leaves_each_image_and_program_old_or_new() {
    let wanted = std::env::var("BEIGE_KILLS").map_or(USUAL_KILLS, |count| count.parse().unwrap());
    let trials = MACHINES.map(|machine| {
        machine
            .images
            .iter()
            .map(move |it| Trial::new(machine, *it))
    });
    let trials: Vec<Trial> = trials.into_iter().flatten().collect();
    let (mut kills, mut while_writing) = (0, 0);
    // A process that ends before it is killed does not count.
    for (round, trial) in (0..).zip(trials.iter().cycle()).take(20 * wanted) {
        let [was_running, was_writing] = trial.kill(round).map(usize::from);
        (kills, while_writing) = (kills + was_running, while_writing + was_writing);
        if kills == wanted {
            break;
        }
    }
    println!("{kills} kills, {while_writing} of them in the middle of a file");
    assert_eq!(kills, wanted);
    for trial in trials {
        assert!(trial.start(VERSIONS[0]).wait().unwrap().success());
        assert!(trial.look() == trial.sound[0]);
    }
}
