//! A volume at the far end of a cable that carries bytes.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use crate::{Entry, FileError, Name, Space, Stamp, Volume};

/// A call of [`Volume`], but for the path that each one has.
#[derive(Serialize, Deserialize)]
enum Call {
    List,
    Entry,
    Read {
        offset: u32,
        length: u32,
    },
    Write {
        offset: u32,
        bytes: ByteBuf,
        now: Stamp,
    },
    Resize {
        size: u32,
        now: Stamp,
    },
    Replace {
        bytes: ByteBuf,
        now: Stamp,
    },
    Remove,
    Rename {
        to: Vec<Name>,
    },
    MakeDirectory {
        now: Stamp,
    },
    RemoveDirectory,
    Space,
    Alias {
        long_name: ByteBuf,
    },
}

/// The near end: it turns each call into a request, which `F` exchanges for the answer.
pub struct Remote<F>(pub F);

impl<F: FnMut(&[u8]) -> Option<Vec<u8>>> Remote<F> {
    fn ask<T: DeserializeOwned>(&mut self, path: &[Name], call: Call) -> Result<T, FileError> {
        let answer = (self.0)(&encode(&(path, call))).ok_or(FileError::NotReady)?;
        decode(&answer).unwrap_or(Err(FileError::Host))
    }
}

impl<F: FnMut(&[u8]) -> Option<Vec<u8>>> Volume for Remote<F> {
    fn list(&mut self, directory: &[Name]) -> Result<Vec<Entry>, FileError> {
        self.ask(directory, Call::List)
    }

    fn entry(&mut self, path: &[Name]) -> Result<Entry, FileError> {
        self.ask(path, Call::Entry)
    }

    fn read(&mut self, path: &[Name], offset: u32, length: u32) -> Result<Vec<u8>, FileError> {
        self.ask(path, Call::Read { offset, length })
            .map(ByteBuf::into_vec)
    }

    fn write(
        &mut self,
        path: &[Name],
        offset: u32,
        bytes: &[u8],
        now: Stamp,
    ) -> Result<(), FileError> {
        let bytes = ByteBuf::from(bytes);
        self.ask(path, Call::Write { offset, bytes, now })
    }

    fn resize(&mut self, path: &[Name], size: u32, now: Stamp) -> Result<(), FileError> {
        self.ask(path, Call::Resize { size, now })
    }

    fn replace(&mut self, path: &[Name], bytes: &[u8], now: Stamp) -> Result<(), FileError> {
        let bytes = ByteBuf::from(bytes);
        self.ask(path, Call::Replace { bytes, now })
    }

    fn remove(&mut self, path: &[Name]) -> Result<(), FileError> {
        self.ask(path, Call::Remove)
    }

    fn rename(&mut self, from: &[Name], to: &[Name]) -> Result<(), FileError> {
        self.ask(from, Call::Rename { to: to.to_vec() })
    }

    fn make_directory(&mut self, path: &[Name], now: Stamp) -> Result<(), FileError> {
        self.ask(path, Call::MakeDirectory { now })
    }

    fn remove_directory(&mut self, path: &[Name]) -> Result<(), FileError> {
        self.ask(path, Call::RemoveDirectory)
    }

    fn space(&mut self) -> Result<Space, FileError> {
        self.ask(&[], Call::Space)
    }

    fn alias(&mut self, directory: &[Name], long_name: &[u8]) -> Option<Name> {
        let long_name = ByteBuf::from(long_name);
        self.ask(directory, Call::Alias { long_name }).ok()
    }
}

/// The far end: carries out a request on `volume`.
pub(crate) fn serve(volume: &mut impl Volume, request: &[u8]) -> Vec<u8> {
    let Some((path, call)) = decode::<(Vec<Name>, Call)>(request) else {
        return encode(&Err::<(), _>(FileError::Host));
    };
    match call {
        Call::List => encode(&volume.list(&path)),
        Call::Entry => encode(&volume.entry(&path)),
        Call::Read { offset, length } => {
            encode(&volume.read(&path, offset, length).map(ByteBuf::from))
        }
        Call::Write { offset, bytes, now } => encode(&volume.write(&path, offset, &bytes, now)),
        Call::Resize { size, now } => encode(&volume.resize(&path, size, now)),
        Call::Replace { bytes, now } => encode(&volume.replace(&path, &bytes, now)),
        Call::Remove => encode(&volume.remove(&path)),
        Call::Rename { to } => encode(&volume.rename(&path, &to)),
        Call::MakeDirectory { now } => encode(&volume.make_directory(&path, now)),
        Call::RemoveDirectory => encode(&volume.remove_directory(&path)),
        Call::Space => encode(&volume.space()),
        Call::Alias { long_name } => encode(
            &volume
                .alias(&path, &long_name)
                .ok_or(FileError::FileNotFound),
        ),
    }
}

/// Whether a host folder answers a request only when the host's disk has the data.
pub fn is_flushed(request: &[u8]) -> bool {
    let call = decode::<(Vec<Name>, Call)>(request);
    matches!(call, Some((_, Call::Replace { bytes, .. })) if !bytes.is_empty())
}

/// A request in words.
pub(crate) fn describe(request: &[u8]) -> Option<String> {
    let (path, call) = decode::<(Vec<Name>, Call)>(request)?;
    let work = match call {
        Call::List => "list".into(),
        Call::Entry | Call::Alias { .. } => "look up".into(),
        Call::Read { offset, length } => format!("read {length} bytes at {offset} of"),
        Call::Write { offset, bytes, .. } => format!("write {} bytes at {offset} of", bytes.len()),
        Call::Resize { size, .. } => format!("resize to {size} bytes"),
        Call::Replace { bytes, .. } => format!("save {} bytes as", bytes.len()),
        Call::Remove | Call::RemoveDirectory => "remove".into(),
        Call::Rename { .. } => "rename".into(),
        Call::MakeDirectory { .. } => "make the directory".into(),
        Call::Space => "measure the space in".into(),
    };
    let names: Vec<String> = path.iter().map(Name::to_string).collect();
    Some(format!("{work} /{}", names.join("/")))
}

fn encode(message: &impl Serialize) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(256);
    ciborium::into_writer(message, &mut bytes).expect("plain data encodes into memory");
    bytes
}

fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Option<T> {
    ciborium::from_reader(bytes).ok()
}
