//! A file or a folder of the host's, as the parts that know no host hold it.

use std::ffi::{OsStr, OsString};
use std::fmt;

use serde::{Deserialize, Serialize};

/// What the host calls a file. Only the host can tell what that means; on a desktop it is a path.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub(crate) struct FileId(OsString);

impl FileId {
    pub(crate) fn new(id: impl Into<OsString>) -> Self {
        Self(id.into())
    }

    /// Its last part, which is what a person calls the file. `None` if the id is empty.
    pub(crate) fn name(&self) -> Option<String> {
        let whole = self.to_string();
        let separators = if cfg!(windows) {
            &['/', '\\'][..]
        } else {
            &['/']
        };
        let last = whole.rsplit(separators).find(|part| !part.is_empty());
        Some(last.unwrap_or(&whole).to_owned()).filter(|name| !name.is_empty())
    }
}

impl AsRef<OsStr> for FileId {
    fn as_ref(&self) -> &OsStr {
        &self.0
    }
}

impl fmt::Display for FileId {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.display().fmt(formatter)
    }
}

impl From<String> for FileId {
    fn from(id: String) -> Self {
        Self::new(id)
    }
}

impl From<FileId> for String {
    fn from(id: FileId) -> Self {
        id.to_string()
    }
}

/// What a file is to Beige.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Folder,
    Image,
    /// Or something in one, as in `games.zip/MAZE.BAS`.
    Archive,
    Program,
    State,
}
