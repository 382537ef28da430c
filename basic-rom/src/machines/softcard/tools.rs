//! What the host can do with the SoftCard's keywords and program files.

use super::{Apple, SoftCardBasic, SoftCardOptions, generic};
use crate::basic::microsoft::z80::Z80Machine;
use crate::basic::microsoft::{Ram, examine, tools};
use crate::host::{KeywordHelp, ProgramError, ProgramTools};
use crate::os::calls::SystemCallHelp;
use crate::os::cpm;
use crate::program_file::{Form, is_saved_by_gfa};

struct Tools;

pub(super) fn other_owner(file: &[u8]) -> Option<&'static str> {
    crate::machines::other_owner(&Tools, file)
}

impl ProgramTools for Tools {
    fn machine(&self) -> &'static str {
        "the SoftCard"
    }

    fn keywords(&self) -> Vec<KeywordHelp> {
        tools::keywords::<Apple>()
    }

    /// Those of generic BASIC-80 count too.
    fn has_saved(&self, file: &[u8]) -> bool {
        Form::of(file) != Form::Text
            && !is_saved_by_gfa(file)
            && generic::is_plausible(&Ram::<Apple>::tokens_in(file))
    }

    fn examine(&self, file: &[u8]) -> Result<Vec<String>, ProgramError> {
        examine::<Apple>(file)
    }

    fn list(&self, file: &[u8]) -> Result<String, ProgramError> {
        let decode = |code: u8| emu_core::cp437::decode(code & 0x7F);
        tools::list::<Apple>(file, &SoftCardOptions::default().settings(), decode)
    }

    fn convert(&self, file: &[u8], form: Form) -> Result<Vec<u8>, ProgramError> {
        let settings = SoftCardOptions::default().settings();
        tools::with_program::<Apple, _>(file, &settings, |ram| cpm::in_records(ram.saved(form)))
    }
}

impl SoftCardBasic {
    /// Its tools, in the form that every firmware has them.
    pub const TOOLS: &dyn ProgramTools = &Tools;

    /// See [`ProgramTools::keywords`].
    pub fn keywords() -> Vec<KeywordHelp> {
        Tools.keywords()
    }

    /// Every call that a program can make to the operating system, by the part that it belongs to.
    pub fn system_calls() -> Vec<SystemCallHelp> {
        [cpm::help(), Apple::ENTRY_POINTS.help()].concat()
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
