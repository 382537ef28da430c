//! What the host can do with the LNW80's keywords and program files.

use emu_core::trs80;

use super::dos::{self, tape};
use super::{Lnw, LnwBasic, LnwOptions, machine_code};
use crate::basic::microsoft::tools;
use crate::host::{KeywordHelp, ProgramError, ProgramTools};
use crate::os::calls::SystemCallHelp;
use crate::os::trsdos::module;
use crate::program_file::{Form, is_saved_by_gfa};

struct Tools;

pub(super) fn other_owner(file: &[u8]) -> Option<&'static str> {
    crate::machines::other_owner(&Tools, file)
}

impl ProgramTools for Tools {
    fn machine(&self) -> &'static str {
        "the LNW80"
    }

    fn keywords(&self) -> Vec<KeywordHelp> {
        tools::keywords::<Lnw>()
    }

    /// Tapes and `/CMD` modules count too.
    fn has_saved(&self, file: &[u8]) -> bool {
        tape::is_one(file)
            || module::is_one(file)
            || Form::of(file) == Form::Tokenized
                && !is_saved_by_gfa(file)
                && dos::is_crunched(&file[1..])
    }

    fn examine(&self, file: &[u8]) -> Result<Vec<String>, ProgramError> {
        match tape::is_one(file) || module::is_one(file) {
            true => Ok(Vec::new()),
            false => crate::basic::microsoft::examine::<Lnw>(file),
        }
    }

    fn list(&self, file: &[u8]) -> Result<String, ProgramError> {
        let settings = LnwOptions::default().settings();
        tools::list::<Lnw>(&dos::as_on_disk(file), &settings, trs80::decode)
    }

    fn convert(&self, file: &[u8], form: Form) -> Result<Vec<u8>, ProgramError> {
        if form == Form::Protected {
            return Err(ProgramError::new("the LNW80's BASIC has no protected form"));
        }
        let settings = LnwOptions::default().settings();
        tools::with_program::<Lnw, _>(&dos::as_on_disk(file), &settings, |ram| ram.saved(form))
    }
}

impl LnwBasic {
    /// Its tools, in the form that every firmware has them.
    pub const TOOLS: &dyn ProgramTools = &Tools;

    /// See [`ProgramTools::keywords`].
    pub fn keywords() -> Vec<KeywordHelp> {
        Tools.keywords()
    }

    /// Every entry point of the ROM and of DOS that a program can call.
    pub fn system_calls() -> Vec<SystemCallHelp> {
        machine_code::help()
    }

    /// See [`ProgramTools::recognizes`].
    pub fn recognizes(file: &[u8]) -> bool {
        Tools.recognizes(file)
    }

    /// See [`ProgramTools::examine`].
    pub fn examine(file: &[u8]) -> Result<Vec<String>, ProgramError> {
        Tools.examine(file)
    }

    /// See [`ProgramTools::list`].
    pub fn list(file: &[u8]) -> Result<String, ProgramError> {
        Tools.list(file)
    }

    /// See [`ProgramTools::convert`].
    pub fn convert(file: &[u8], as_text: bool) -> Result<Vec<u8>, ProgramError> {
        Tools.convert(file, if as_text { Form::Text } else { Form::Tokenized })
    }
}
