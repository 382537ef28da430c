//! Saved states that have been damaged, or changed by hand.

use ciborium::Value;
use emu_core::{Label, Machine, SavedState};

use super::Dialect;
use super::dice::Dice;
use super::runs::{recover, running};

const NUMBERS: [i64; 10] = [
    0,
    1,
    -1,
    7,
    200,
    255,
    65_535,
    i32::MAX as i64,
    u32::MAX as i64,
    i64::MAX,
];

/// Goes down from a value, and changes what it comes to.
fn tamper(dice: &mut Dice, value: &mut Value, path: &mut String) {
    match value {
        Value::Map(fields) if !fields.is_empty() => {
            let index = dice.below(fields.len());
            *path += &format!(".{}", fields[index].0.as_text().unwrap_or("key"));
            tamper(dice, &mut fields[index].1, path);
        }
        Value::Array(items) if !items.is_empty() && !dice.one_in(3) => {
            let index = dice.below(items.len());
            tamper(dice, &mut items[index], path);
        }
        Value::Array(items) => items.truncate(dice.below(items.len())),
        Value::Bytes(bytes) => bytes.truncate(dice.below(bytes.len())),
        Value::Bool(flag) => *flag = !*flag,
        Value::Float(number) => *number = *dice.pick(&[0.0, -1.0, 1e300, f64::NAN]),
        _ => *value = Value::Integer((*dice.pick(&NUMBERS)).into()),
    }
}

/// A damaged file is refused or gives the machine that was saved. One whose values were changed is
/// refused, or gives a machine that runs and comes to rest after a reset.
pub fn state<M: Dialect>(bytes: &[u8]) {
    let mut dice = Dice::new(bytes);
    let mut rig = running::<M>(&mut dice, false);
    let mut saved = Vec::new();
    rig.machine.save(&mut saved).unwrap();
    if dice.one_in(8) {
        let file = dice.damage(&SavedState::write(&Label::default(), &rig.machine));
        if let Ok(state) = SavedState::read(&file) {
            let mut again = Vec::new();
            state
                .resume(&rig.machine)
                .unwrap()
                .save(&mut again)
                .unwrap();
            assert!(again == saved);
        }
        return;
    }
    let mut value: Value = ciborium::from_reader(saved.as_slice()).unwrap();
    let mut path = String::new();
    tamper(&mut dice, &mut value, &mut path);
    if std::env::var_os("BEIGE_SHOW_INPUT").is_some() {
        eprintln!("changed: {path}");
    }
    saved.clear();
    ciborium::into_writer(&value, &mut saved).unwrap();
    if rig.machine.load(&saved).is_ok() {
        rig.machine = ciborium::from_reader(saved.as_slice()).unwrap();
        rig.mount();
        recover(&mut dice, rig);
    }
}
