//! The window never freezes, always ends on a signal, and keeps the unsaved program.

use std::fs;
use std::process::Stdio;

use crate::rig::{Process, Rig, wait_until};

const WRITE_FILE: &str = r#"OPEN"O",1,"C:OUT":PRINT#1,"typed""#;

impl Rig {
    /// Only a window manager can make a window fill the screen.
    fn manage_windows(&self) -> Process {
        let mut openbox = self.command("openbox");
        openbox.args(["--startup", "touch managed"]);
        let manager = Process(openbox.stderr(Stdio::null()).spawn().unwrap());
        wait_until("the window manager runs", || self.path("managed").exists());
        manager
    }

    fn active_window(&self, command: &str) -> String {
        String::from_utf8(self.tool("xdotool", &["getactivewindow", command])).unwrap()
    }

    fn has_recovery_file(&self) -> bool {
        let files = fs::read_dir(self.path(".local/share/beige/unsaved"));
        let mut files = files.into_iter().flatten().flatten();
        files.any(|file| file.path().extension().is_some_and(|it| it == "bas"))
    }
}

#[test]
fn it_survives_quick_resizes_and_changes_of_full_screen() {
    let rig = Rig::new();
    let _manager = rig.manage_windows();
    let beige = rig.open(&[]);
    let resize = |step: u32| {
        let (width, height) = (700 + step * 37 % 400, 500 + step * 53 % 300);
        format!("windowsize {width} {height} sleep 0.01 ")
    };
    let resizes = String::from("getactivewindow ") + &(0..200).map(resize).collect::<String>();
    rig.tool("xdotool", &resizes.split_whitespace().collect::<Vec<_>>());
    for change in 0..20 {
        rig.keys("F11");
        wait_until("the full screen changes", || {
            let geometry = rig.active_window("getwindowgeometry");
            geometry.contains("1280x1024") == (change % 2 == 0)
        });
    }
    rig.enter(&format!(
        "{WRITE_FILE}:CLOSE:SCREEN 1:LINE(0,0)-(319,99),2,BF"
    ));
    rig.wait_for_file("OUT", "typed");
    wait_until("it still draws", || rig.count(crate::MAGENTA, 45) > 5000);
    beige.signal("TERM");
    beige.assert_ends_well();
}

#[test]
fn it_ends_on_a_signal_while_its_drawing_is_stuck() {
    let rig = Rig::new();
    let beige = rig.open(&[]);
    rig.enter("10 CLS:PRINT RND:GOTO 10");
    rig.enter(&format!(r#"{WRITE_FILE}:OPEN"O",2,"C:BEGUN":GOTO 10"#));
    wait_until("the program runs", || rig.path("BEGUN").exists());
    // Every call to a display that has been stopped waits for ever.
    rig.server.signal("STOP");
    beige.signal("TERM");
    beige.assert_ends_well();
    assert!(fs::read(rig.path("OUT")).unwrap().starts_with(b"typed"));
    assert!(rig.has_recovery_file());
}

#[test]
fn after_a_kill_the_next_start_offers_the_program() {
    let rig = Rig::new();
    let mut beige = rig.open(&[]);
    rig.enter(&format!("10 {WRITE_FILE}:END"));
    wait_until("the program is kept", || rig.has_recovery_file());
    beige.0.kill().unwrap();
    beige.0.wait().unwrap();

    let _beige = rig.start(&[]);
    // Some Enter answers the offer, whenever that appears, and a later RUN finds the program.
    wait_until("the recovered program has run", || {
        rig.enter("RUN");
        rig.path("OUT").exists()
    });
    rig.wait_for_file("OUT", "typed");
}
