//! Telling which diskette the bytes of a file are, also if they are too few or too many.

use super::{Floppy, UnknownImage};
use crate::fat::Layout;
use crate::format::System;
use crate::{Container, FileError, Foreign, Format, Geometry, Volume, msa, trs};

/// The directories of a damaged disk can hold each other, so a search of them must end somewhere.
const MOST_ENTRIES: usize = 4096;
const DEEPEST: usize = 16;

impl Floppy {
    /// Takes the image in a file. Its extension tells the order of an Apple's sectors where the
    /// file system does not.
    pub fn from_file(bytes: Vec<u8>, extension: &str) -> Result<Self, UnknownImage> {
        Foreign::check(&bytes, bytes.len() as u64).map_err(|_| UnknownImage)?;
        let named = Format::of_extension(extension).filter(|format| format.system == System::Cpm);
        let as_named = named.filter(|format| format.size() == bytes.len());
        let (container, geometry, bytes) = match as_named {
            Some(format) => (format.container, format.geometry, bytes),
            None if let Some((geometry, sectors)) = msa::unpack(&bytes) => {
                (Container::Msa, geometry, sectors)
            }
            None => {
                let found = described(&bytes).or_else(|| guessed(&bytes, named));
                let (container, geometry) = found.ok_or(UnknownImage)?;
                (container, geometry, bytes)
            }
        };
        let mut floppy = Self::new(container, geometry, bytes);
        match container {
            Container::Raw if let Some(layout) = layout_of(&floppy.bytes) => {
                floppy.settle_geometry(layout);
            }
            Container::AppleDos | Container::AppleProDos => {
                floppy.settle_order(named.is_some() && !extension.eq_ignore_ascii_case("dsk"));
            }
            _ => {}
        }
        if matches!(container, Container::Raw | Container::Msa) {
            floppy
                .settle_tables(container == Container::Msa || extension.eq_ignore_ascii_case("st"));
        }
        floppy.complete();
        floppy.set_write_protected(floppy.write_protected);
        Ok(floppy)
    }

    /// Takes an image. What it says of itself tells the format, or else its directory or its size.
    pub fn from_image(bytes: Vec<u8>) -> Result<Self, UnknownImage> {
        Self::from_file(bytes, "")
    }

    /// Whether its image lacks sectors that files lie in. Those cannot be read, and no sector can
    /// be written, so that the gap never passes for data.
    pub fn is_cut_short(&self) -> bool {
        self.cut_at.is_some()
    }

    /// What a short image lacks reads as zeros, if no file is the worse for it.
    fn complete(&mut self) {
        let length = self.bytes.len();
        let whole_length = match self.container {
            Container::Jv3 | Container::Dmk => trs::whole_length(self.container, &self.bytes),
            other => self.geometry.total_sectors() as usize * other.sector_size(),
        };
        if length >= whole_length {
            return;
        }
        self.cut_at = Some(length);
        // A DMK has the marks of its sectors among their data, so there is nothing to fill in.
        if self.container != Container::Dmk {
            self.bytes.resize(whole_length, 0);
        }
        let checked = self.files().and_then(|mut files| check(&mut *files));
        if checked != Err(FileError::SectorNotFound) {
            self.cut_at = None;
        }
    }
}

/// By the image's own header, parameter block or allocation table.
fn described(bytes: &[u8]) -> Option<(Container, Geometry)> {
    trs::recognize(bytes).or_else(|| Some((Container::Raw, layout_of(bytes)?.geometry)))
}

fn layout_of(raw_image: &[u8]) -> Option<Layout> {
    let sectors = raw_image.as_chunks().0;
    let read = |index: u8| sectors.get(usize::from(index)).copied();
    let layout = Layout::find(|index| read(index).ok_or(FileError::SectorNotFound));
    layout.ok().filter(|_| sectors.len() > 1)
}

/// By a directory that is where a format has it, or else by the size alone.
fn guessed(bytes: &[u8], named: Option<Format>) -> Option<(Container, Geometry)> {
    let apple = named.into_iter().chain(Format::APPLE);
    let apple = apple.filter(|format| bytes.len() < 2 * format.size());
    let apple = apple.map(|format| (format.container, format.geometry));
    let has_directory = |&(container, geometry): &(Container, Geometry)| {
        let mut floppy = Floppy::new(container, geometry, bytes.into());
        let files = floppy.files().and_then(|mut files| files.list(&[]));
        // An empty directory of CP/M's is only what formatting leaves on any disk.
        files.is_ok_and(|files| !files.is_empty() || named.is_some() || container.is_trs())
    };
    let is_as_long = |format: &Format| !format.container.is_trs() && format.size() == bytes.len();
    let by_size = Format::all().find(is_as_long);
    (trs::candidates(bytes)
        .into_iter()
        .chain(apple)
        .find(has_directory))
    .or(by_size.map(|format| (format.container, format.geometry)))
    .or_else(|| trs::as_jv1(bytes))
}

/// Reads the files, to see whether one lacks a sector.
fn check(files: &mut dyn Volume) -> Result<(), FileError> {
    let (mut directories, mut entries_left) = (vec![Vec::new()], MOST_ENTRIES);
    let mut bytes_left = files.space()?.total as usize;
    let is_lacking = |error: &FileError| *error == FileError::SectorNotFound;
    while let Some(directory) = directories.pop() {
        let entries = match files.list(&directory) {
            Err(error) if is_lacking(&error) => return Err(error),
            entries => entries.unwrap_or_default(),
        };
        for entry in entries.into_iter().take(entries_left) {
            entries_left -= 1;
            let path = [&directory[..], &[entry.name]].concat();
            if entry.is_directory {
                directories.extend((path.len() < DEEPEST).then_some(path));
                continue;
            }
            match files.read(&path, 0, bytes_left as u32) {
                Err(error) if is_lacking(&error) => return Err(error),
                bytes => bytes_left -= bytes.unwrap_or_default().len(),
            }
        }
    }
    Ok(())
}
