//! The file of a saved state.
//!
//! | Bytes | Hold                                                                             |
//! |-------|----------------------------------------------------------------------------------|
//! | 12    | `BEIGE STATE` and 1Ah                                                            |
//! | 2     | the version of the format, low byte first                                        |
//! | rest  | gzip, with its checksum, of two CBOR values: the [`Label`], and then the machine |
//!
//! Beside the label's own fields, the field `host` may hold whatever else the host has stored.
//!
//! Fields are saved by name. So a new field with a default needs no new version, and any other
//! change needs a migration from the old one.

use std::io::{Read, Write};

use ciborium::Value;
use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use thiserror::Error;

use crate::{BoxedMachine, Machine};

const MAGIC: &[u8] = b"BEIGE STATE\x1A";
const VERSION: u16 = 1;
/// Far more than any machine with its disks.
const LARGEST: u64 = 64 << 20;

/// Why a file cannot be resumed.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum StateError {
    /// It is some other kind of file.
    #[error("not a saved state")]
    NotAState,
    /// It has a later version of the format.
    #[error(
        "the state was saved by a newer Beige: its format is {0}, and this one reads {VERSION}"
    )]
    Newer(u16),
    /// It unpacks to more than any machine is.
    #[error("the state unpacks to more than the limit of {} MB", LARGEST >> 20)]
    TooLarge,
    /// It was cut short or changed.
    #[error("the state is damaged: {0}")]
    Damaged(String),
}

impl StateError {
    pub(crate) fn damaged(cause: impl ToString) -> Self {
        Self::Damaged(cause.to_string())
    }
}

/// What the host must know to resume a state.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Label {
    /// Which kind of machine it is.
    pub machine: String,
    /// The file name of the image in each drive, if it had one.
    pub images: Vec<Option<String>>,
}

/// The first value in the file.
#[derive(Serialize, Deserialize)]
struct Head<L, H> {
    #[serde(flatten)]
    label: L,
    host: Option<H>,
}

/// A saved state whose file is whole.
pub struct SavedState {
    /// What it is a state of.
    pub label: Label,
    host: Option<Value>,
    machine: Vec<u8>,
}

impl SavedState {
    /// How many of its first bytes tell a state from other files.
    pub const SIGNATURE_SIZE: usize = MAGIC.len();

    /// Whether a file that starts so is meant to be a state.
    pub fn is_one(start: &[u8]) -> bool {
        start.starts_with(MAGIC)
    }

    /// The file for a machine as it is now.
    pub fn write<D>(label: &Label, machine: &dyn Machine<Disk = D>) -> Vec<u8> {
        Self::write_with(label, &(), machine)
    }

    /// The same with data of the host's own, which [`Self::host_data`] gives back.
    pub fn write_with<D>(
        label: &Label,
        host_data: &impl Serialize,
        machine: &dyn Machine<Disk = D>,
    ) -> Vec<u8> {
        let host = Some(host_data);
        let pack = || {
            let mut body = Vec::new();
            ciborium::into_writer(&Head { label, host }, &mut body)
                .map_err(std::io::Error::other)?;
            machine.save(&mut body)?;
            let header = [MAGIC, &VERSION.to_le_bytes()].concat();
            let mut file = GzEncoder::new(header, Compression::fast());
            file.write_all(&body)?;
            file.finish()
        };
        pack().expect("a machine is plain data, and memory takes any bytes")
    }

    /// Checks and unpacks a file.
    pub fn read(file: &[u8]) -> Result<Self, StateError> {
        let rest = file.strip_prefix(MAGIC).ok_or(StateError::NotAState)?;
        let cut_short = || StateError::damaged("it is cut short");
        let (version, packed) = rest.split_first_chunk().ok_or_else(cut_short)?;
        match u16::from_le_bytes(*version) {
            VERSION => {}
            0 => return Err(StateError::damaged("there is no format 0")),
            newer => return Err(StateError::Newer(newer)),
        }
        let mut body = Vec::new();
        let unpacked = GzDecoder::new(packed)
            .take(LARGEST + 1)
            .read_to_end(&mut body);
        unpacked.map_err(|cause| match cause.kind() {
            std::io::ErrorKind::UnexpectedEof => cut_short(),
            _ => StateError::damaged(cause),
        })?;
        if body.len() as u64 > LARGEST {
            return Err(StateError::TooLarge);
        }
        let mut machine = body.as_slice();
        let Head { label, host } =
            ciborium::from_reader(&mut machine).map_err(StateError::damaged)?;
        let machine = machine.to_vec();
        Ok(Self {
            label,
            host,
            machine,
        })
    }

    /// What [`Self::write_with`] was given, or the default if the state has no such data.
    pub fn host_data<H: DeserializeOwned + Default>(&self) -> Result<H, StateError> {
        let data = self.host.as_ref().map(Value::deserialized).transpose();
        Ok(data.map_err(StateError::damaged)?.unwrap_or_default())
    }

    /// The saved machine, given any of the kind that the label names.
    pub fn resume<D>(&self, like: &dyn Machine<Disk = D>) -> Result<BoxedMachine<D>, StateError> {
        like.load(&self.machine)
    }
}
