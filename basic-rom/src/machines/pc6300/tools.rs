//! What the host can do with the PC 6300's keywords and program files.

use emu_core::cp437;

use super::{GwBasic, GwOptions, Pc};
use crate::basic::microsoft::{Dialect, Outline, examine, tools};
use crate::host::{KeywordHelp, ProgramError, ProgramTools};
use crate::program_file::{Form, is_saved_by_gfa};

/// GW-BASIC's programs start below this, and those of the eight-bit BASICs above.
const HIGHEST_START: u16 = 0x3000;

struct Tools;

pub(super) fn other_owner(file: &[u8]) -> Option<&'static str> {
    crate::machines::other_owner(&Tools, file)
}

impl ProgramTools for Tools {
    fn machine(&self) -> &'static str {
        "the PC 6300"
    }

    fn keywords(&self) -> Vec<KeywordHelp> {
        tools::keywords::<Pc>()
    }

    fn has_saved(&self, file: &[u8]) -> bool {
        // What GFA BASIC's PSAVE writes starts with the same byte.
        if Form::of(file) == Form::Text || is_saved_by_gfa(file) {
            return false;
        }
        let outline = Outline::of::<Pc>(file);
        let count = |words: &[&str]| {
            let mut tokens = Vec::new();
            (words.iter()).for_each(|word| Pc::vocabulary().spellings.put(word, &mut tokens));
            let bytes = outline.lines.iter().flat_map(|line| &line[4..]);
            bytes.filter(|byte| tokens.contains(byte)).count()
        };
        // What is `=` to the other Microsoft BASICs is one of these rare words to this one.
        let has_own_tokens = || count(&["="]) > count(&["XOR", "ERR"]);
        let lies_low = outline
            .first_link()
            .is_some_and(|link| link < HIGHEST_START);
        outline.is_whole && outline.is_linked() && (lies_low || has_own_tokens())
    }

    fn examine(&self, file: &[u8]) -> Result<Vec<String>, ProgramError> {
        examine::<Pc>(file)
    }

    fn list(&self, file: &[u8]) -> Result<String, ProgramError> {
        tools::list::<Pc>(file, &GwOptions::default().settings(), cp437::decode)
    }

    fn convert(&self, file: &[u8], form: Form) -> Result<Vec<u8>, ProgramError> {
        tools::with_program::<Pc, _>(file, &GwOptions::default().settings(), |ram| {
            ram.saved(form)
        })
    }
}

impl GwBasic {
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

    /// See [`ProgramTools::list`].
    pub fn list(file: &[u8]) -> Result<String, ProgramError> {
        Tools.list(file)
    }

    /// See [`ProgramTools::convert`].
    pub fn convert(file: &[u8], form: Form) -> Result<Vec<u8>, ProgramError> {
        Tools.convert(file, form)
    }
}
