//! The names and the nesting of everything in a saved state are pinned in `format-N/`.
//!
//! A state stores fields and variants by name, and an unknown name is passed over. So a rename would
//! lose what users have saved, and no other test would see it.

mod schema;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use basic_rom::{GfaBasic, GwBasic, LnwBasic, SoftCardBasic};
use devices::{AtariSt, Lnw80, Pc6300, SoftCard};
use emu_core::{Computer, Label, SavedState};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use schema::schema;

/// Fields that old states hold, and that are passed over because they no longer mean anything.
const RETIRED: [&str; 1] = [
    // A line feed begins a row whatever came before it.
    ".firmware.dialect.console.after_return bool",
];

/// `UPDATE_SCHEMA=1` adds what is new to the file. Nothing else may go from it.
fn assert_pinned<T: DeserializeOwned>(name: &str) {
    let file = format!("tests/states/format-{}/{name}.txt", SavedState::VERSION);
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(file);
    let (mut current, pinned) = (schema::<T>(), fs::read_to_string(&path).unwrap_or_default());
    current.sort();
    let is_lost =
        |line: &&str| current.binary_search(&(*line).into()).is_err() && !RETIRED.contains(line);
    let lost: Vec<&str> = pinned.lines().filter(is_lost).collect();
    assert!(
        lost.is_empty(),
        "Old states hold these. Keep their names with #[serde(rename)], or add a migration: {lost:#?}"
    );
    if std::env::var_os("UPDATE_SCHEMA").is_some() {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        return fs::write(&path, current.join("\n") + "\n").unwrap();
    }
    current.retain(|line| !pinned.lines().any(|old| old == line));
    assert!(
        current.is_empty(),
        "Give each new field #[serde(default)], and test again with UPDATE_SCHEMA=1: {current:#?}"
    );
}

#[test]
fn every_saved_name_is_pinned() {
    assert_pinned::<(Label, disks::UsedName)>("head");
    assert_pinned::<Computer<Pc6300, GwBasic>>("pc6300");
    assert_pinned::<Computer<SoftCard, SoftCardBasic>>("softcard");
    assert_pinned::<Computer<Lnw80, LnwBasic>>("lnw80");
    assert_pinned::<Computer<AtariSt, GfaBasic>>("st");
}

#[test]
fn the_schema_has_every_field_and_every_variant() {
    #[derive(Deserialize)]
    #[expect(dead_code, reason = "only the shape is read")]
    enum Shape {
        Dot,
        Line(u8, Option<i16>),
        Group {
            #[serde(rename = "old")]
            parts: BTreeMap<u8, [Box<Shape>; 2]>,
        },
    }
    let expected = [
        "::Dot unit",
        "::Line.0 u8",
        "::Line.1? i16",
        "::Group.old{key} u8",
        "::Group.old{}[2] recursive",
    ];
    assert_eq!(schema::<Shape>(), expected);
}
