//! What the host can do with the Atari ST's keywords and program files.

use emu_core::atari;

use super::GfaBasic;
use crate::basic::gfa;
use crate::host::{KeywordHelp, ProgramError, ProgramTools};
use crate::program_file::{Form, is_saved_by_gfa};

struct Tools;

pub(super) fn other_owner(file: &[u8]) -> Option<&'static str> {
    crate::machines::other_owner(&Tools, file)
}

impl ProgramTools for Tools {
    fn machine(&self) -> &'static str {
        "the Atari ST"
    }

    fn keywords(&self) -> Vec<KeywordHelp> {
        gfa::help()
    }

    fn has_saved(&self, file: &[u8]) -> bool {
        is_saved_by_gfa(file)
    }

    /// A listing counts too, if only GFA BASIC could run it.
    fn recognizes(&self, file: &[u8]) -> bool {
        gfa::recognizes(file)
    }

    fn examine(&self, file: &[u8]) -> Result<Vec<String>, ProgramError> {
        gfa::examine(file, other_owner)
    }

    fn list(&self, file: &[u8]) -> Result<String, ProgramError> {
        let character = |code| match code {
            b'\r' => None,
            b'\n' | b'\t' => Some(char::from(code)),
            _ => Some(atari::decode(code)),
        };
        let codes = gfa::convert(file, Form::Text)?;
        Ok(codes.into_iter().filter_map(character).collect())
    }

    fn convert(&self, file: &[u8], form: Form) -> Result<Vec<u8>, ProgramError> {
        gfa::convert(file, form)
    }

    fn loss_in_listing(&self, file: &[u8]) -> Option<&'static str> {
        gfa::loss_in_converting(file)
    }
}

impl GfaBasic {
    /// Its tools, in the form that every firmware has them.
    pub const TOOLS: &dyn ProgramTools = &Tools;

    /// See [`ProgramTools::keywords`].
    pub fn keywords() -> Vec<KeywordHelp> {
        Tools.keywords()
    }

    /// See [`ProgramTools::recognizes`].
    pub fn recognizes(file: &[u8]) -> bool {
        Tools.recognizes(file)
    }

    /// See [`ProgramTools::examine`].
    pub fn examine(file: &[u8]) -> Result<Vec<String>, ProgramError> {
        Tools.examine(file)
    }

    /// See [`ProgramTools::convert`].
    pub fn convert(file: &[u8], form: Form) -> Result<Vec<u8>, ProgramError> {
        Tools.convert(file, form)
    }

    /// See [`ProgramTools::loss_in_listing`].
    pub fn loss_in_listing(file: &[u8]) -> Option<&'static str> {
        Tools.loss_in_listing(file)
    }

    /// What LIST writes of a program's file, in the machine's character set.
    pub fn listing(file: &[u8]) -> Result<Vec<u8>, ProgramError> {
        Tools.convert(file, Form::Text)
    }
}
