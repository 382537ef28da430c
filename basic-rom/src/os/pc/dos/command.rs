//! The part of DOS's command interpreter that SHELL offers. No program of the host's is ever run.

use disks::{Entry, Pattern};
use emu_core::Bus;

use super::{Device, Dos, DosError, Drive, Path, Result};
use crate::os::pc::bios::printer;

const END_OF_TEXT: u8 = 0x1A;
const CLEAR_SCREEN: u8 = 12;
const NAMES_IN_A_ROW: usize = 5;
/// TYPE stops here, as at an end-of-text mark.
const LONGEST_TEXT: u32 = 1 << 20;

/// One command under way.
struct Command<'a> {
    dos: &'a mut Dos,
    bus: &'a mut Bus,
    /// The files that the caller has open for writing.
    open: &'a [Path],
    output: Vec<u8>,
}

impl Dos {
    /// Carries out a command line, and gives what it has for the screen. The files that the
    /// caller has `open` for writing cannot be deleted or renamed, since an open file is only its path.
    pub(crate) fn command(&mut self, bus: &mut Bus, line: &[u8], open: &[Path]) -> Vec<u8> {
        let (line, target) = match line.iter().position(|&code| code == b'>') {
            Some(at) => (&line[..at], Some(&line[at + 1..])),
            None => (line, None),
        };
        let mut command = Command {
            dos: self,
            bus,
            open,
            output: Vec::new(),
        };
        let done = command.obey(line.trim_ascii());
        let redirected = target.map_or(Ok(()), |target| command.redirect(target));
        if let Err(error) = done.and(redirected) {
            command.say(message(error));
        }
        command.output
    }
}

impl Command<'_> {
    fn obey(&mut self, line: &[u8]) -> Result<()> {
        let length = line
            .iter()
            .take_while(|code| code.is_ascii_alphabetic())
            .count();
        let (verb, rest) = line.split_at(length);
        let words = rest.split(|code| b" \t,;".contains(code));
        let names = words.map(|word| word.split(|&code| code == b'/').next().unwrap_or(word));
        let names: Vec<&[u8]> = names.filter(|name| !name.is_empty()).collect();
        let is_wide = rest.windows(2).any(|pair| pair.eq_ignore_ascii_case(b"/W"));
        match (verb.to_ascii_uppercase().as_slice(), names.as_slice()) {
            (b"", []) if line.is_empty() => {
                self.say("SHELL takes DIR, TYPE, COPY, DEL, REN, CD, MD, RD and CLS")
            }
            (b"CLS", _) => self.output.push(CLEAR_SCREEN),
            (b"DIR", [] | [_]) => self.list(names.first().copied().unwrap_or_default(), is_wide)?,
            (b"TYPE", [name]) => {
                let path = self.path(name)?;
                let bytes = self.dos.read(self.bus, &path, 0, LONGEST_TEXT)?;
                self.output.extend(text_in(&bytes));
            }
            (b"COPY", [from]) => self.copy(from, b"")?,
            (b"COPY", [from, to]) => self.copy(from, to)?,
            (b"DEL" | b"ERASE", [pattern]) => {
                for path in self.files(pattern)? {
                    self.require_closed(&path)?;
                    self.dos.delete(self.bus, &path)?;
                }
            }
            (b"REN" | b"RENAME", [from, to]) => self.rename(from, to)?,
            (b"CD" | b"CHDIR", []) => {
                self.say(self.dos.current_directory(self.dos.drive).to_bytes())
            }
            (b"CD" | b"CHDIR", [name]) => self.on_path(name, Dos::change_directory)?,
            (b"MD" | b"MKDIR", [name]) => self.on_path(name, Dos::make_directory)?,
            (b"RD" | b"RMDIR", [name]) => self.on_path(name, Dos::remove_directory)?,
            (&[letter], [b":"]) => self.dos.select_drive(self.bus, Drive(letter - b'A'))?,
            (
                b"DIR" | b"TYPE" | b"COPY" | b"DEL" | b"ERASE" | b"REN" | b"RENAME" | b"MD" | b"RD",
                _,
            ) => self.say("Invalid number of parameters"),
            _ => self.say("Bad command or file name"),
        }
        Ok(())
    }

    fn require_closed(&mut self, path: &Path) -> Result<()> {
        match self.open.contains(path) {
            true => self.dos.fail(DosError::AccessDenied),
            false => Ok(()),
        }
    }

    fn say(&mut self, line: impl AsRef<[u8]>) {
        self.output.extend(line.as_ref().iter().chain(b"\r\n"));
    }

    fn path(&mut self, name: &[u8]) -> Result<Path> {
        self.dos.resolve(self.bus, name)
    }

    fn on_path(
        &mut self,
        name: &[u8],
        call: fn(&mut Dos, &mut Bus, &Path) -> Result<()>,
    ) -> Result<()> {
        let path = self.path(name)?;
        call(self.dos, self.bus, &path)
    }

    /// The directory that a name spells, if it is one.
    fn directory(&mut self, name: &[u8]) -> Option<Path> {
        let path = self.path(name).ok()?;
        (path.is_root() || self.dos.entry(self.bus, &path).ok()?.is_directory).then_some(path)
    }

    /// The files that fit a pattern, or all those in a directory.
    fn files(&mut self, pattern: &[u8]) -> Result<Vec<Path>> {
        let whole = self.directory(pattern).map(|path| everything_in(&path));
        self.dos
            .find_files(self.bus, whole.as_deref().unwrap_or(pattern))
    }

    /// What follows `>`: a file or a device, after another `>` if it is to be added to.
    fn redirect(&mut self, target: &[u8]) -> Result<()> {
        let mut bytes = std::mem::take(&mut self.output);
        let path = self.path(target.strip_prefix(b">").unwrap_or(target))?;
        if target.starts_with(b">") {
            match self.dos.read_all(self.bus, &path) {
                Err(DosError::FileNotFound) => {}
                old => bytes = [text_in(&old?), &bytes].concat(),
            }
        }
        self.put(&path, &bytes)
    }

    fn put(&mut self, path: &Path, bytes: &[u8]) -> Result<()> {
        match path.device() {
            Some(Device::Console) => self.output.extend(text_in(bytes)),
            Some(Device::Printer(number)) => drop(printer::print(self.bus, number, text_in(bytes))),
            Some(Device::Serial(_)) => return Err(DosError::AccessDenied),
            Some(Device::Null) | None => self.dos.replace(self.bus, path, bytes)?,
        }
        Ok(())
    }

    fn list(&mut self, pattern: &[u8], is_wide: bool) -> Result<()> {
        let last = pattern
            .rsplit(|&code| code == b'\\')
            .next()
            .unwrap_or(pattern);
        let pattern = match self.directory(pattern) {
            Some(directory) => everything_in(&directory),
            None if last.contains(&b'.') => pattern.to_vec(),
            None => [pattern, b".*"].concat(),
        };
        let found = self.dos.find(self.bus, &pattern)?;
        self.say(
            [
                b"\r\n Directory of  ",
                found.directory.to_bytes().as_slice(),
                b"\r\n",
            ]
            .concat(),
        );
        for row in found
            .entries
            .chunks(if is_wide { NAMES_IN_A_ROW } else { 1 })
        {
            let mut line = row
                .iter()
                .map(|entry| entry.name.padded(b' '))
                .collect::<Vec<_>>()
                .join(b"    ".as_slice());
            if !is_wide {
                line.extend(details(&row[0]).bytes());
            }
            self.say(line.trim_ascii_end());
        }
        let free = self.dos.space(self.bus, found.directory.drive)?.free;
        self.say(format!(
            "{:9} File(s){free:10} bytes free",
            found.entries.len()
        ));
        Ok(())
    }

    fn copy(&mut self, from: &[u8], to: &[u8]) -> Result<()> {
        let sources = self.files(from)?;
        let (directory, last) = match self.directory(to) {
            Some(directory) => (directory, b"*.*".as_slice()),
            None => self.dos.resolve_parent(self.bus, to)?,
        };
        let names =
            Pattern::parse(last.strip_suffix(b":").unwrap_or(last)).ok_or(DosError::BadName)?;
        // Several files that go to one name are joined, as texts.
        let mut copies: Vec<(Path, Vec<u8>)> = Vec::new();
        for source in &sources {
            let target = directory.join(names.fill_from(&source.name().ok_or(DosError::BadName)?));
            if sources.contains(&target) {
                self.say("File cannot be copied onto itself");
                copies.clear();
                break;
            }
            let bytes = self.dos.read_all(self.bus, source)?;
            match copies.iter_mut().find(|(path, _)| *path == target) {
                Some((_, joined)) => *joined = [text_in(joined), &bytes].concat(),
                None => copies.push((target, bytes)),
            }
        }
        copies
            .iter()
            .try_for_each(|(path, bytes)| self.put(path, bytes))?;
        self.say(format!("{:9} File(s) copied", copies.len()));
        Ok(())
    }

    fn rename(&mut self, from: &[u8], to: &[u8]) -> Result<()> {
        let names = Pattern::parse(to).ok_or(DosError::BadName)?;
        let found = self.dos.find(self.bus, from)?;
        for entry in found.entries.iter().filter(|entry| !entry.is_directory) {
            let [old, new] =
                [entry.name, names.fill_from(&entry.name)].map(|name| found.directory.join(name));
            self.require_closed(&old)?;
            self.dos.rename(self.bus, &old, &new)?;
        }
        Ok(())
    }
}

fn everything_in(directory: &Path) -> Vec<u8> {
    [directory.to_bytes().as_slice(), b"\\*.*"].concat()
}

fn text_in(bytes: &[u8]) -> &[u8] {
    bytes
        .split(|&code| code == END_OF_TEXT)
        .next()
        .unwrap_or(bytes)
}

fn details(entry: &Entry) -> String {
    let ([year, month, day], [hour, minute, _]) =
        (entry.written.day(), entry.written.time_of_day());
    let size = if entry.is_directory {
        "<DIR>   ".to_owned()
    } else {
        entry.size.to_string()
    };
    let (year, half) = (year % 100, if hour < 12 { 'a' } else { 'p' });
    format!(
        "{size:>9} {month:3}-{day:02}-{year:02} {:3}:{minute:02}{half}",
        (hour + 11) % 12 + 1
    )
}

fn message(error: DosError) -> &'static str {
    match error {
        DosError::FileNotFound | DosError::BadName => "File not found",
        DosError::PathNotFound => "Invalid directory",
        DosError::InvalidDrive => "Invalid drive specification",
        DosError::FileExists => "Duplicate file name",
        DosError::DiskFull | DosError::DirectoryFull => "Insufficient disk space",
        DosError::WriteProtected => "Write protect error",
        DosError::NotReady => "Not ready error",
        DosError::NotDosDisk | DosError::SectorNotFound | DosError::GeneralFailure => {
            "General failure error"
        }
        _ => "Access denied",
    }
}
