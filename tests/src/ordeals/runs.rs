//! A machine that is given any statements, tokens, POKEs, OUTs and keys.

use emu_core::{Input, Machine, Speed, Stroke, Time};

use super::Dialect;
use super::dice::Dice;
use super::programs::damaged;
use super::statements::Writer;
use crate::{Rig, strokes};

const SPEED: f64 = 10.0;
const WHILE: Time = Time::from_millis(120);

/// A machine some way into a program of any statements.
pub(super) fn running<M: Dialect>(dice: &mut Dice, may_damage: bool) -> Rig<M> {
    let mut rig = Rig::<M>::booted().at_speed(Speed::new(SPEED).unwrap());
    if dice.one_in(4) {
        rig = rig.with_disk(usize::from(M::FOLDER_DRIVE == 0), M::disk());
    }
    let regions = rig.machine.inspect().regions();
    let regions = regions
        .iter()
        .map(|it| it.range.start.0..it.range.end.0)
        .collect();
    let text = Writer {
        dice,
        keywords: M::help(),
        regions,
    }
    .program::<M>();
    let file = if may_damage && dice.one_in(4) {
        damaged::<M>(dice, &text)
    } else {
        text
    };
    if std::env::var_os("BEIGE_SHOW_INPUT").is_some() {
        eprintln!(
            "{}",
            file.escape_ascii().to_string().replace("\\r\\n", "\n")
        );
    }
    rig = rig.with_file("PROGRAM.TMP", file);
    rig.machine.listen(dice.one_in(4));
    rig.machine.start_program(M::PROGRAM);
    rig.machine.type_keys(&strokes("1\n2\n"));
    rig.wait(WHILE)
}

/// Looks at a machine as the window and the debugger do.
pub(super) fn look_at<M: Dialect>(rig: &mut Rig<M>) {
    let frame = rig.frame();
    assert_eq!(frame.pixels.len(), frame.width * frame.height);
    rig.machine.text();
    rig.machine.take_sound(&mut Vec::new());
    let mut inspector = rig.machine.inspect();
    for variable in inspector.variables().iter().take(8) {
        inspector.elements(variable, 0..4);
    }
    for region in inspector.regions() {
        inspector.describe(region.range.start + 5);
    }
    drop((
        inspector.listing(),
        inspector.location(),
        inspector.stack(),
        inspector.files(),
    ));
    drop((
        inspector.processor(),
        inspector.chips(),
        inspector.bits_of_pixel(9, 9),
    ));
}

/// Runs a machine on with any keys, and then resets it.
pub(super) fn recover<M: Dialect>(dice: &mut Dice, mut rig: Rig<M>) -> Rig<M> {
    let keys: Vec<_> = dice.bytes(24).into_iter().map(Stroke::Code).collect();
    rig.machine.type_keys(&[keys, strokes("\nLIST\n")].concat());
    let (x, y) = (dice.below(700) as u16, dice.below(450) as u16);
    rig = rig
        .input(Input::Mouse {
            x,
            y,
            buttons: dice.byte(),
        })
        .wait(WHILE);
    look_at(&mut rig);
    rig.machine.stop_typing();
    rig.reset()
}

/// Whatever a program does, it can be looked at, saved and restored, and a reset works.
pub fn run<M: Dialect>(bytes: &[u8]) {
    let mut dice = Dice::new(bytes);
    let mut rig = running::<M>(&mut dice, true);
    let watched = Writer {
        dice: &mut dice,
        keywords: M::help(),
        regions: Vec::new(),
    }
    .usage::<M>();
    drop((
        rig.machine.evaluate(&watched),
        rig.machine.inspect().resolve(&watched),
    ));
    if dice.one_in(8) {
        rig = rig.saved_and_restored();
    }
    assert_eq!(
        recover(&mut dice, rig).run("PRINT 6*7").output().trim(),
        "42"
    );
}
