//! What the host's tools ask of a dialect without running it.

use emu_core::{Address, Memory};

use super::memory::Index;
use super::{Dialect, Error, Listing, Ram, Settings, files};
use crate::host::{KeywordHelp, ProgramError};
use crate::program_file::Form;

pub(crate) fn keywords<D: Dialect>() -> Vec<KeywordHelp> {
    let keywords = D::vocabulary().keywords.iter();
    let help = keywords.map(|(subject, keyword)| KeywordHelp {
        subject,
        name: keyword.name,
        syntax: keyword.syntax,
        help: keyword.help,
    });
    help.collect()
}

/// What LIST shows of a program file of any form.
pub(crate) fn list<D: Dialect>(
    file: &[u8],
    settings: &Settings,
    decode: fn(u8) -> char,
) -> Result<String, ProgramError> {
    let decode = |code| match code {
        b'\n' | b'\t' => char::from(code),
        _ => decode(code),
    };
    with_program::<D, _>(file, settings, |ram| {
        let lines = ram.lines();
        let codes = lines.flat_map(|line| ram.listed(line).into_iter().chain([b'\n']));
        codes.map(decode).collect()
    })
}

/// Loads a program file into a memory of its own, and looks at it there.
pub(crate) fn with_program<D: Dialect, T>(
    file: &[u8],
    settings: &Settings,
    look: impl FnOnce(&mut Ram<D>) -> T,
) -> Result<T, ProgramError> {
    let fault = |error| ProgramError::new(D::message(error));
    let image = if Form::of(file) == Form::Text {
        let listing = Listing::read::<D>(file);
        if let Some((error, cause)) = listing.fault.zip(listing.cause) {
            return Err(ProgramError::new(format!(
                "{} ({cause})",
                D::message(error)
            )));
        }
        Ram::<D>::image_of(&listing.lines)
    } else {
        Ram::<D>::image_in(file)
    };
    let (mut memory, mut index) = (
        Memory::new(20, &[Address(0)..Address(1 << 20)]),
        Index::default(),
    );
    let mut ram = Ram::<D>::new(&mut memory, &mut index);
    let start = files::end_of_blocks::<D>(settings).ok_or(fault(Error::OUT_OF_MEMORY))?;
    ram.set_word(D::LAYOUT.program, start);
    let ceiling = D::LANGUAGE.string_floor.unwrap_or(D::LAYOUT.strings_end);
    ram.set_word(ceiling, settings.memory_top);
    ram.set_program(&image).map_err(fault)?;
    Ok(look(&mut ram))
}
