use std::fs;
use std::io::Write;

use super::{Command, Desk, Options};

impl Desk {
    fn drop_file(&mut self, name: &str) {
        let path = Some(self.path(name));
        let file = egui::DroppedFile {
            path,
            ..Default::default()
        };
        self.ui.input_mut().dropped_files.push(file);
        self.ui.run_steps(4);
    }

    fn new_disk_in_b(&mut self, name: &str) {
        for label in ["File", "Drive B:", "New blank disk", "720K…"] {
            self.click(label);
        }
        self.pick(name);
    }
}

#[test]
fn what_is_saved_on_the_bundled_disk_is_there_at_the_next_start() {
    let mut desk = Desk::new();
    desk.enter("10 PRINT 6*7\nSAVE\"MINE\"");
    let mut desk = desk.reopened();
    desk.enter("RUN\"MINE\"");
    desk.wait_for("42");
}

#[test]
fn the_browser_previews_a_program_and_runs_it_on_a_double_click() {
    let mut desk = Desk::new();
    desk.enter("10 ?6*7\nSAVE\"AAA\"");
    desk.shortcut("D");
    desk.click("AAA.BAS");
    assert!(desk.shows("10 PRINT 6*7"));
    desk.click_times("AAA.BAS", 2);
    desk.wait_for("42");
}

#[test]
fn a_new_disk_takes_a_file_and_gives_it_back() {
    let mut desk = Desk::new();
    fs::write(desk.path("a long name.txt"), "contents").unwrap();
    desk.new_disk_in_b("new.img");
    assert_eq!(fs::metadata(desk.path("new.img")).unwrap().len(), 720 << 10);
    desk.click("B: new.img");
    desk.click("Copy in…");
    desk.pick("a long name.txt");
    desk.click("A_LONG_N.TXT");
    desk.click("Copy out…");
    desk.pick("back.txt");
    assert_eq!(fs::read(desk.path("back.txt")).unwrap(), b"contents");

    desk.click("Copy in…");
    desk.pick("a long name.txt");
    assert!(desk.shows("is there already"));
}

#[test]
fn a_new_disk_never_replaces_a_file() {
    let mut desk = Desk::new();
    fs::write(desk.path("precious.img"), "mine").unwrap();
    desk.new_disk_in_b("precious.img");
    desk.click("Replace");
    assert!(desk.shows("Dismiss"));
    assert_eq!(fs::read(desk.path("precious.img")).unwrap(), b"mine");
}

#[test]
fn a_disk_can_be_protected_ejected_and_opened_again_as_a_recent_file() {
    let mut desk = Desk::new();
    desk.new_disk_in_b("work.img");
    for label in ["File", "Drive B:", "Write-protect"] {
        desk.click(label);
    }
    desk.enter("SAVE\"B:X\"");
    desk.wait_for("Permission Denied");
    for label in ["File", "Drive B:", "Eject"] {
        desk.click(label);
    }
    assert!(desk.shows("B: empty"));
    for label in ["File", "Open recent", "work.img"] {
        desk.click(label);
    }
    assert!(desk.shows("A: work.img"));
}

#[test]
fn a_dropped_program_runs_with_its_folder_as_the_current_drive() {
    let mut desk = Desk::new();
    fs::create_dir(desk.path("game")).unwrap();
    fs::write(desk.path("game/My first game.bas"), "10 RUN\"PART2\"\r\n").unwrap();
    fs::write(desk.path("game/part2.bas"), "10 PRINT 6*7\r\n").unwrap();
    desk.drop_file("game/My first game.bas");
    desk.wait_for("42");
}

#[test]
fn a_file_that_is_no_disk_is_refused_in_words_and_the_old_disk_stays() {
    let mut desk = Desk::new();
    fs::write(desk.path("photo.img"), "not a disk").unwrap();
    desk.drop_file("photo.img");
    assert!(desk.shows("photo.img: not a diskette image"));
    assert!(desk.shows("A: Bundled disk"));
}

#[test]
fn the_bundled_programs_can_be_restored_beside_the_users_own() {
    let mut desk = Desk::new();
    let files = |desk: &mut Desk| {
        let listing = desk
            .app()
            .engine
            .lock()
            .station
            .with_files(0, |files| files.list(&[]));
        listing.unwrap().len()
    };
    let bundled = files(&mut desk);
    desk.enter("KILL\"*.*\"\nSAVE\"MINE\"");
    assert_eq!(files(&mut desk), 1);
    for label in ["File", "Restore the bundled programs", "Go on anyway"] {
        desk.click(label);
    }
    assert_eq!(files(&mut desk), bundled + 1);
}

#[test]
fn a_dropped_archive_for_another_machine_brings_that_machine() {
    let mut desk = Desk::new();
    let mut zip = zip::ZipWriter::new(fs::File::create(desk.path("game.zip")).unwrap());
    zip.start_file("GAME.LST", zip::write::SimpleFileOptions::default())
        .unwrap();
    zip.write_all("\u{FEFF}PRINT “st”;6*7\n".as_bytes())
        .unwrap();
    zip.finish().unwrap();
    desk.drop_file("game.zip");
    desk.wait_for("st42");
    assert!(desk.shows("an archive is never changed"));
}

#[test]
fn an_st_program_gets_the_mouse_and_a_tap_as_a_click() {
    let mut desk = Desk::new();
    let program = "PRINT \"tap\"\n~EVNT_BUTTON(1,1,1,x&,y&)\nPRINT \"middle \";ABS(x&-160)<2 AND ABS(y&-100)<2\n";
    fs::write(desk.path("TAP.LST"), program).unwrap();
    desk.drop_file("TAP.LST");
    desk.wait_for("tap");
    let pos = desk.app().monitor.geometry.unwrap().picture.center();
    desk.ui.hover_at(pos);
    desk.ui.run_steps(2);
    let (button, modifiers) = (egui::PointerButton::Primary, egui::Modifiers::NONE);
    let tap = [true, false].map(|pressed| egui::Event::PointerButton {
        pos,
        button,
        pressed,
        modifiers,
    });
    desk.ui.input_mut().events.extend(tap);
    desk.ui.step();
    desk.wait_for("middle -1");
}

#[test]
fn a_title_and_a_pasted_character_that_the_machine_lacks_get_a_notice() {
    let mut desk = Desk::new();
    desk.enter("PRINT “5€”");
    desk.wait_for("5?");
    assert!(desk.shows("The text has `€`"));
    fs::write(desk.path("trek.bas"), "STAR TREK\n10 PRINT 1700+1\n").unwrap();
    desk.drop_file("trek.bas");
    desk.wait_for("1701");
    assert!(desk.shows("TREK.BAS: passed over as no part of the program: line 1"));
}

#[test]
fn read_only_protects_what_is_opened_later_and_outlasts_a_change_of_machine() {
    let options = Options {
        read_only: true,
        ..Options::default()
    };
    let mut desk = Desk::started(tempfile::tempdir().unwrap(), options);
    desk.app().execute(Command::Machine("pc6300"));
    desk.new_disk_in_b("work.img");
    desk.drop_file("");
    for drive in ["A", "B", "C"] {
        desk.enter(&format!("SAVE\"{drive}:X\""));
        assert!(desk.screen().contains("Permission Denied"), "{drive}");
    }
}
