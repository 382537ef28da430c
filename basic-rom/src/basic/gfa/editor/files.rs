//! Saving and merging, and the bytes of an INLINE.

use super::commands::Question;
use super::{Editor, format};
use crate::basic::gfa::channels::PRINTER;
use crate::basic::gfa::program::{Program, listing, loss_in_listing};
use crate::basic::gfa::saving::{file_name, with_extension};
use crate::basic::gfa::{Error, Rom};
use crate::program_file::Form;

const INLINE_EXTENSION: &[u8] = b".INL";

/// Sixteen bytes a line, after their offset.
fn dump(bytes: &[u8]) -> String {
    let line = |(row, bytes): (usize, &[u8])| {
        let pairs: Vec<_> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
        format!("{:04X}: {}\r\n", 16 * row, pairs.join(" "))
    };
    bytes.chunks(16).enumerate().map(line).collect()
}

impl Editor {
    pub(super) fn wanted_file(&self) -> Option<(Question, &'static [u8])> {
        let (question, _) = self.question.as_ref()?;
        Some((*question, question.files()?))
    }

    /// Works the file selector, and gives whether a file is being asked for.
    pub(super) fn select_file(&mut self, rom: &mut Rom) -> bool {
        let Some((question, pattern)) = self.wanted_file() else {
            return false;
        };
        if let Some(path) = rom
            .tos
            .select_file(rom.bus, question.prompt().as_bytes(), pattern, b"")
        {
            self.question = None;
            if !matches!(path.last(), None | Some(b'\\')) {
                let outcome = self.obey(rom, question, path);
                self.report(outcome);
            }
            self.draw(rom);
        }
        true
    }

    /// The file that was there is kept as .BAK.
    pub(super) fn save(&mut self, rom: &mut Rom, name: &[u8], form: Form) -> Result<(), Error> {
        let name = file_name(name, form);
        if let Ok(old) = rom.load(&name)
            && let Some(dot) = name.iter().rposition(|code| *code == b'.')
        {
            rom.save(&[&name[..dot], b".BAK"].concat(), &old)?;
        }
        self.message = rom.save_program(&name, form)?.map(Into::into);
        Ok(())
    }

    pub(super) fn write_block(&mut self, rom: &mut Rom, name: &[u8]) -> Result<(), Error> {
        let lines = self.block_lines(rom);
        self.message = loss_in_listing(&lines).map(Into::into);
        rom.save(&file_name(name, Form::Text), &listing(&lines))
    }

    pub(super) fn merge(&mut self, rom: &mut Rom, name: &[u8]) -> Result<(), Error> {
        let lines = Program::read(&rom.program_file(&file_name(name, Form::Text))?)?.lines;
        let program = &rom.basic.program;
        let lines = format::merged(lines, program.context(self.line), program.style);
        self.replace_lines(rom, self.line..self.line, lines);
        Ok(())
    }

    /// The bytes of the cursor's line, if it is an INLINE.
    pub(super) fn inline(&self, rom: &Rom) -> Option<Vec<u8>> {
        let line = rom.basic.program.lines.get(self.line)?;
        line.inline_size().and_then(|_| line.inline_bytes())
    }

    pub(super) fn inline_command(&mut self, rom: &mut Rom, letter: u8) -> Result<(), Error> {
        match letter {
            b'L' => self.ask(Question::LoadInline),
            b'S' => self.ask(Question::SaveInline),
            b'D' => rom.write(
                PRINTER,
                dump(&self.inline(rom).unwrap_or_default()).as_bytes(),
            )?,
            b'C' => self.set_inline(rom, Vec::new()),
            _ => {}
        }
        Ok(())
    }

    pub(super) fn load_inline(&mut self, rom: &mut Rom, name: &[u8]) -> Result<(), Error> {
        let bytes = rom.load(&with_extension(name, INLINE_EXTENSION))?;
        match self.inline(rom).unwrap_or_default().len() {
            room if room < bytes.len() => self.say(&format!(
                "The file has {} bytes, and the INLINE only {room}",
                bytes.len()
            )),
            _ => self.set_inline(rom, bytes),
        }
        Ok(())
    }

    pub(super) fn save_inline(&mut self, rom: &mut Rom, name: &[u8]) -> Result<(), Error> {
        let bytes = self.inline(rom).unwrap_or_default();
        rom.save(&with_extension(name, INLINE_EXTENSION), &bytes)
    }

    fn set_inline(&mut self, rom: &mut Rom, bytes: Vec<u8>) {
        if let Some(mut line) = rom.basic.program.lines.get(self.line).cloned() {
            line.inline = Some(bytes);
            self.replace_lines(rom, self.line..self.line + 1, vec![line]);
        }
    }
}
