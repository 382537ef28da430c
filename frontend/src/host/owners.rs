//! Telling which machine a file is for.

use std::path::Path;

use anyhow::{Result, anyhow, ensure};
use disks::{Access, Container, Entry, Floppy, ImageFile};

use crate::host::files::{self, Limit};
use crate::host::kind::has_extension;
use crate::host::unpacked::{Content, Unpacked};
use crate::runtime::Kind;
use crate::runtime::models::{MODELS, Model};

/// The machines that can use what is at a path, the likeliest first. None, if it does not tell.
pub(crate) fn owners(path: &Path) -> Vec<&'static Model> {
    let found = match Kind::of(path) {
        Kind::Archive => of_archive(path),
        Kind::Image => (ImageFile::open(path, Access::ReadOnly).ok())
            .map(|(_, mut floppy)| of_disk(&mut floppy, path)),
        // Reading a pipe would empty it.
        Kind::Program if path.is_file() => {
            (files::read(path, Limit::PROGRAM).ok()).map(|file| of_program(&file, path))
        }
        _ => None,
    };
    found.unwrap_or_default()
}

fn of_archive(path: &Path) -> Option<Vec<&'static Model>> {
    let unpacked = Unpacked::open(path).ok()??;
    let members = match unpacked.content {
        Content::Disk(mut floppy) => return Some(of_disk(&mut floppy, &unpacked.path)),
        Content::Files {
            program: Some(only),
            ..
        } => vec![only],
        Content::Files { archive, .. } => archive.members().into(),
    };
    let mut found = members
        .iter()
        .map(|it| of_program(&it.bytes, it.name().as_ref()));
    found.find(|owners| !owners.is_empty())
}

/// A listing with line numbers could be for any Microsoft BASIC.
pub(crate) fn of_program(file: &[u8], name: &Path) -> Vec<&'static Model> {
    let those = |test: &dyn Fn(&Model) -> bool| -> Vec<_> {
        MODELS.iter().copied().filter(|model| test(model)).collect()
    };
    let (by_content, usual) = (those(&|model| model.tools.recognizes(file)), MODELS[0]);
    if !by_content.is_empty() || has_extension(name, usual.extensions) {
        return by_content;
    }
    those(&|model| has_extension(name, model.extensions) && usual.tools.list(file).is_err())
}

/// The PC and the ST share a file system. The image's extension tells then, or else its files'.
pub(crate) fn of_disk(floppy: &mut Floppy, name: &Path) -> Vec<&'static Model> {
    let container = floppy.container();
    let entries = floppy
        .files()
        .and_then(|mut files| files.list(&[]))
        .unwrap_or_default();
    let mut owners: Vec<_> = MODELS
        .iter()
        .copied()
        .filter(|it| it.takes(container))
        .collect();
    let usual = owners.first().map(|model| model.name);
    owners.sort_by_key(|model| {
        let is_named_so =
            Some(model.name) != usual && has_extension(name, &[model.usual_format.extension()]);
        let is_own = |it: &&Entry| has_extension(it.name.to_string().as_ref(), model.extensions);
        let writes_such = model.formats.iter().any(|it| it.container() == container);
        std::cmp::Reverse((
            writes_such,
            is_named_so,
            entries.iter().filter(is_own).count(),
        ))
    });
    owners
}

impl Model {
    /// Whether its drives can read such a disk.
    fn takes(&self, container: Container) -> bool {
        let unpacked = |container| match container {
            Container::Msa => Container::Raw,
            other => other,
        };
        (self.formats.iter()).any(|format| unpacked(format.container()) == unpacked(container))
    }

    /// Refuses a disk of another machine's.
    pub(crate) fn check_disk(&self, floppy: &Floppy) -> Result<()> {
        let mut owners = MODELS.iter().filter(|it| it.takes(floppy.container()));
        let owner = owners.next().map_or(self, |owner| owner);
        ensure!(
            self.takes(floppy.container()),
            "it is a disk for the {}; --machine {} opens it",
            owner.title,
            owner.name
        );
        Ok(())
    }

    /// Refuses what is no whole program of this machine's. Else gives what a user should know.
    pub(crate) fn check_program(&self, file: &[u8]) -> Result<Vec<String>> {
        self.tools.examine(file).map_err(|error| {
            match MODELS
                .iter()
                .find(|it| it.name != self.name && it.tools.recognizes(file))
            {
                Some(owner) => anyhow!("{error}; --machine {} opens it", owner.name),
                None => error.into(),
            }
        })
    }
}
