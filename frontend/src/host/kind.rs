//! Telling what a path is, from little more than its name and size.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use disks::Format;
use emu_core::SavedState;

use crate::host::unpacked::archive_in;
use crate::runtime::Kind;
use crate::runtime::models::MODELS;

pub(crate) const IMAGE_EXTENSIONS: &[&str] = &[
    "img", "ima", "dsk", "do", "po", "jv1", "jv3", "dmk", "st", "msa", "flp", "vfd", "360", "720",
];

pub(crate) const STATE_EXTENSION: &str = "beige";

impl Kind {
    pub(crate) fn of(path: &Path) -> Self {
        match path.metadata() {
            Ok(found) if found.is_dir() => Self::Folder,
            Ok(found) if found.is_file() && is_state(path) => Self::State,
            _ if archive_in(path).is_some() => Self::Archive,
            found => Self::of_file(path, found.map_or(0, |found| found.len())),
        }
    }

    /// An image or a program.
    pub(crate) fn of_file(name: &Path, size: u64) -> Self {
        let is_disk_sized = || Format::all().any(|format| format.size() as u64 == size);
        match has_extension(name, IMAGE_EXTENSIONS) || !is_named_as_program(name) && is_disk_sized()
        {
            true => Self::Image,
            false => Self::Program,
        }
    }
}

pub(crate) fn has_extension(name: &Path, extensions: &[&str]) -> bool {
    let own = name.extension().unwrap_or_default();
    extensions.iter().any(|it| own.eq_ignore_ascii_case(it))
}

pub(crate) fn is_named_as_program(name: &Path) -> bool {
    MODELS
        .iter()
        .any(|model| has_extension(name, model.extensions))
}

fn is_state(path: &Path) -> bool {
    let mut start = [0; SavedState::SIGNATURE_SIZE];
    let read = File::open(path).and_then(|mut file| file.read_exact(&mut start));
    has_extension(path, &[STATE_EXTENSION]) || read.is_ok() && SavedState::is_one(&start)
}
