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
//! Fields are saved by name. So a new field with a default needs no new version. Any other change
//! needs a function in [`MIGRATIONS`], which raises the version.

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
/// The function at index `n` turns a state of format `n + 1` into one of the next format.
const MIGRATIONS: &[Migration] = &[];
const VERSION: u16 = MIGRATIONS.len() as u16 + 1;
/// Far more than any machine with its disks.
const LARGEST: u64 = 64 << 20;

/// Changes the two values of a state in place: the one with the label, and the machine.
type Migration = fn(head: &mut Value, machine: &mut Value) -> Result<(), StateError>;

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
    /// The version of the format that is written. Every earlier one is read too.
    pub const VERSION: u16 = VERSION;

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

    /// Checks and unpacks a file, and brings it up to the present format.
    pub fn read(file: &[u8]) -> Result<Self, StateError> {
        Self::read_with(MIGRATIONS, file)
    }

    fn read_with(migrations: &[Migration], file: &[u8]) -> Result<Self, StateError> {
        let rest = file.strip_prefix(MAGIC).ok_or(StateError::NotAState)?;
        let cut_short = || StateError::damaged("it is cut short");
        let (version, packed) = rest.split_first_chunk().ok_or_else(cut_short)?;
        let due = match u16::from_le_bytes(*version) {
            0 => return Err(StateError::damaged("there is no format 0")),
            version => migrations
                .get(usize::from(version) - 1..)
                .ok_or(StateError::Newer(version))?,
        };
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
        if !due.is_empty() {
            body = migrate(&body, due)?;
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

/// Applies migrations in order to the two CBOR values of a state.
fn migrate(mut body: &[u8], migrations: &[Migration]) -> Result<Vec<u8>, StateError> {
    let mut next = || ciborium::from_reader::<Value, _>(&mut body).map_err(StateError::damaged);
    let (mut head, mut machine) = (next()?, next()?);
    for migration in migrations {
        migration(&mut head, &mut machine)?;
    }
    let mut migrated = Vec::new();
    for value in [head, machine] {
        ciborium::into_writer(&value, &mut migrated).map_err(StateError::damaged)?;
    }
    Ok(migrated)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Format 2 puts the machine into a list, and format 3 adds an element to that.
    const LATER: &[Migration] = &[
        |_, machine| {
            *machine = Value::Array(vec![machine.clone()]);
            Ok(())
        },
        |_, machine| {
            let list = machine.as_array_mut().ok_or(StateError::damaged("no list"));
            list.map(|list| list.push(3.into()))
        },
    ];

    fn read(version: u16, machine: impl Serialize) -> Result<Vec<u8>, StateError> {
        let header = [MAGIC, &version.to_le_bytes()].concat();
        let mut file = GzEncoder::new(header, Compression::fast());
        ciborium::into_writer(&Label::default(), &mut file).unwrap();
        ciborium::into_writer(&machine, &mut file).unwrap();
        let state = SavedState::read_with(LATER, &file.finish().unwrap())?;
        Ok(ciborium::from_reader(&*state.machine).unwrap())
    }

    #[test]
    fn a_state_goes_through_each_migration_since_its_own_format() {
        assert_eq!(read(1, 1), Ok(vec![1, 3]));
        assert_eq!(read(2, [2]), Ok(vec![2, 3]));
        assert_eq!(read(3, [7, 8]), Ok(vec![7, 8]));
        assert_eq!(read(4, 0), Err(StateError::Newer(4)));
        assert_eq!(read(2, 0), Err(StateError::damaged("no list")));
    }
}
