//! The programs on the bundled disk, at the machine's own speed.

use beige_tests::{St, strokes};
use emu_core::{Input, Key, Machine, Speed, Stick, Time};

use crate::dialogs::{click, click_on, colour, mouse};

const SECOND: Time = Time::from_secs(1);

fn menu() -> St {
    let st = St::booted()
        .at_speed(Speed::AUTHENTIC)
        .with_disk(0, disks::library::st());
    st.start("RUN \"A:MENU\"").wait(Time::from_secs(6))
}

fn choose(number: char) -> St {
    menu()
        .press(Key::Character(number))
        .wait(Time::from_secs(6))
}

/// Esc leads to the menu as it was at first, and nothing has gone wrong.
fn assert_comes_back(st: St) {
    let mut st = st.press(Key::Escape).wait(Time::from_secs(6));
    assert_eq!(st.machine.take_alerts(), "");
    assert_eq!(colour(&st, 0, 52), colour(&menu(), 0, 52));
}

fn drag(st: St, from: (u16, u16), to: (u16, u16)) -> St {
    let st = mouse(mouse(st, from.0, from.1, 1), to.0, to.1, 1);
    mouse(mouse(st, to.0, to.1, 0), 300, 30, 0)
}

#[test]
fn paint_draws_with_the_mouse_undoes_and_saves() {
    let st = click(menu(), 100, 120).wait(Time::from_secs(6));
    let (paper, red) = (colour(&st, 100, 100), colour(&st, 30, 192));
    assert_ne!(paper, red);
    let st = drag(click(st, 30, 192).wait(SECOND), (50, 50), (90, 50));
    assert_eq!([colour(&st, 70, 50), colour(&st, 70, 52)], [red, paper]);

    let st = drag(click(st, 90, 5).wait(SECOND), (100, 100), (140, 140));
    assert_eq!(colour(&st, 120, 120), red);
    let st = click(st, 200, 5).wait(SECOND);
    assert_eq!([colour(&st, 70, 50), colour(&st, 120, 120)], [red, paper]);

    let st = click_on(click(st, 280, 5).wait(SECOND), "OK").wait(Time::from_secs(20));
    assert_eq!(st.file("PICTURE.PI1").len(), 32_034);
    let st = click(st, 225, 5).wait(SECOND);
    assert_eq!(colour(&st, 70, 50), paper);
    let mut st = click(st, 255, 5);
    st.machine.type_keys(&strokes("PICTURE.PI1\n"));
    let st = st.wait(Time::from_secs(20));
    assert_eq!(colour(&st, 70, 50), red);
    assert_comes_back(st);
}

#[test]
fn chart_has_a_menu_a_dialog_and_two_windows() {
    let st = choose('4');
    let (paper, first_bar) = (colour(&st, 270, 60), colour(&st, 140, 70));
    assert_ne!(paper, first_bar);
    // The first click tops the figures, and the second opens the dialog for the first of them.
    let mut st = click(click(st, 30, 22), 30, 34).wait(SECOND);
    st.machine.type_keys(&strokes("\t\x1B1\n"));
    let st = st.wait(Time::from_secs(3));
    assert_eq!(colour(&st, 140, 100), paper);
    let st = click(mouse(st, 180, 4, 0), 190, 31).wait(Time::from_secs(3));
    assert_ne!(colour(&st, 140, 110), paper, "the pie is not there");
    assert_comes_back(st);
}

#[test]
fn meteors_are_shot_with_the_joystick() {
    let mut st = choose('1');
    for x in [0.0, -1.0, 1.0, 1.0, -1.0, -1.0, 1.0, 1.0, -1.0, -1.0, 1.0] {
        let stick = Stick {
            x,
            y: 0.0,
            buttons: 1,
        };
        st = st
            .input(Input::Stick { number: 0, stick })
            .wait(Time::from_millis(1200));
    }
    let row = st.row(1);
    let score: u32 = row
        .split_whitespace()
        .nth(1)
        .and_then(|it| it.parse().ok())
        .expect(&row);
    assert!(score > 0, "{row}");
    assert_comes_back(st);
}

#[test]
fn the_canon_plays_and_falls_silent() {
    let swing = |mut st: St| {
        let mut samples = Vec::new();
        st.machine.listen(true);
        st = st.wait(Time::from_millis(600));
        st.machine.take_sound(&mut samples);
        st.machine.listen(false);
        // The output takes a moment to settle when listening starts.
        samples.drain(..samples.len() / 2);
        (
            samples
                .iter()
                .max()
                .unwrap()
                .abs_diff(*samples.iter().min().unwrap()),
            st,
        )
    };
    let (playing, st) = swing(choose('3'));
    let (after, st) = swing(st.press(Key::Escape).wait(Time::from_secs(6)));
    assert!(playing > 1000 && after < 100, "{playing} and {after}");
    assert_eq!(colour(&st, 0, 52), colour(&menu(), 0, 52));
}
