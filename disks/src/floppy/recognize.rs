//! Telling which diskette the bytes of a file are, also if they are too few or too many.

use super::{Floppy, UnknownImage};
use crate::fat::Layout;
use crate::format::System;
use crate::{Container, FileError, Format, Geometry, Volume, msa, trs};

/// The directories of a damaged disk can hold each other, so a search of them must end somewhere.
const MOST_ENTRIES: usize = 4096;
const DEEPEST: usize = 16;

impl Floppy {
    /// Takes the image in a file. Only its extension tells the order of an Apple's sectors.
    pub fn from_file(bytes: Vec<u8>, extension: &str) -> Result<Self, UnknownImage> {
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
        Ok(Self::completed(container, geometry, bytes))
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
    fn completed(container: Container, geometry: Geometry, bytes: Vec<u8>) -> Self {
        let size = geometry.total_sectors() as usize * container.sector_size();
        let mut floppy = Self::new(container, geometry, bytes);
        let length = floppy.bytes.len();
        let whole_length = match container {
            Container::Jv3 | Container::Dmk => trs::whole_length(container, &floppy.bytes),
            _ => size,
        };
        if length >= whole_length {
            return floppy;
        }
        floppy.cut_at = Some(length);
        // A DMK has the marks of its sectors among their data, so there is nothing to fill in.
        if container != Container::Dmk {
            floppy.bytes.resize(whole_length, 0);
        }
        let checked = floppy.files().and_then(|mut files| check(&mut *files));
        match checked {
            Err(FileError::SectorNotFound) => floppy.write_protected = true,
            _ => floppy.cut_at = None,
        }
        floppy
    }
}

/// By the image's own header, parameter block or allocation table.
fn described(bytes: &[u8]) -> Option<(Container, Geometry)> {
    trs::recognize(bytes).or_else(|| {
        let [boot, table, ..] = bytes.as_chunks().0 else {
            return None;
        };
        let layout = Layout::from_boot_sector(boot).or_else(|| Layout::from_table(table))?;
        Some((Container::Raw, layout.geometry))
    })
}

/// By a directory that is where a format has it, or else by the size alone.
fn guessed(bytes: &[u8], named: Option<Format>) -> Option<(Container, Geometry)> {
    let apple = named.unwrap_or(Format::APPLE[0]);
    let apple = (bytes.len() < 2 * apple.size()).then_some((apple.container, apple.geometry));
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
