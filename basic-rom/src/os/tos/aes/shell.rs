//! What one application leaves for the next: the scrap's directory, a command, and the desktop's
//! notes. Also the search for a file, and the environment.

use emu_core::{Address, Bus};
use serde::{Deserialize, Serialize};

use super::ENVIRONMENT;
use super::call::{Call, Function, Reply, action, function, outcome, stub};
use crate::os::tos::Tos;
use crate::os::tos::access::{self, BigEndian};

const VARIABLES: &[u8] = b"PATH=;A:\\\0";
const NOTES_SIZE: usize = 4096;
const LONGEST_TEXT: usize = 127;

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    function(80, "SCRP_READ", |tos, bus, call| {
        access::set_text(&mut bus.memory, call.addresses[0], &tos.aes.shell.scrap);
        outcome(!tos.aes.shell.scrap.is_empty())
    }),
    function(81, "SCRP_WRITE", |tos, _, call| keep(&mut tos.aes.shell.scrap, &call.texts[0])),
    action(120, "SHEL_READ", |tos, bus, call| {
        let texts = call.addresses.iter().zip(&tos.aes.shell.command);
        texts.for_each(|(at, text)| access::set_text(&mut bus.memory, *at, text));
    }),
    stub(121, "SHEL_WRITE", "keeps the command, and starts nothing", |tos, _, call| {
        let [name, tail] = &mut tos.aes.shell.command;
        keep(name, &call.texts[0]).and(keep(tail, &call.texts[1]))
    }),
    action(122, "SHEL_GET", |tos, bus, call| {
        let mut notes = tos.aes.shell.notes.clone();
        notes.resize(notes_length(call), 0);
        bus.memory.write_all(Address(call.addresses[0]), &notes);
    }),
    action(123, "SHEL_PUT", |tos, bus, call| {
        tos.aes.shell.notes = bus.memory.slice(Address(call.addresses[0]), notes_length(call)).to_vec();
    }),
    function(124, "SHEL_FIND", |tos, bus, call| {
        let path = tos.search(bus, &call.texts[0]);
        outcome(path.inspect(|path| access::set_text(&mut bus.memory, call.addresses[0], path)).is_some())
    }),
    action(125, "SHEL_ENVRN", |_, bus, call| {
        let name = &call.texts[1];
        access::set_text(&mut bus.memory, ENVIRONMENT, VARIABLES);
        bus.memory.set_long(call.addresses[0], if VARIABLES.starts_with(name) { ENVIRONMENT + name.len() as u32 } else { 0 });
    }),
];

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Shell {
    scrap: Vec<u8>,
    /// A program's name, and what follows it.
    command: [Vec<u8>; 2],
    notes: Vec<u8>,
}

impl Default for Shell {
    fn default() -> Self {
        Self {
            scrap: Vec::new(),
            command: [b"GFABASIC.PRG".into(), Vec::new()],
            notes: b"#M 00 00 00 FF A DISK@ @\r\n#M 00 01 00 FF B DISK@ @\r\n\x1A".into(),
        }
    }
}

fn notes_length(call: &Call) -> usize {
    NOTES_SIZE.min(call.words[0].max(0) as usize)
}

fn keep(kept: &mut Vec<u8>, text: &[u8]) -> Reply {
    *kept = text[..text.len().min(LONGEST_TEXT)].to_vec();
    outcome(true)
}

impl Tos {
    /// Where a file is: as it is named, in the root of the current drive, or in that of A.
    pub(super) fn search(&self, bus: &mut Bus, path: &[u8]) -> Option<Vec<u8>> {
        let name = path.rsplit(|code| b"\\:".contains(code)).next()?;
        let places = [
            path.to_vec(),
            [b"\\", name].concat(),
            [b"A:\\", name].concat(),
        ];
        places.into_iter().find(|path| {
            let entries = self.files.find(bus, path);
            entries.is_ok_and(|entries| entries.iter().any(|it| !it.is_directory))
        })
    }
}
