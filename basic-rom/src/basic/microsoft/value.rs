//! The four types of BASIC.

use arrayvec::ArrayVec;
use serde::{Deserialize, Serialize};

use crate::basic::numbers::Number;

/// The bytes of a BASIC string, copied out of guest RAM.
pub(crate) type Text = ArrayVec<u8, 255>;

/// A type, numbered by the size of its values, as in the variable table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Kind {
    Integer = 2,
    String = 3,
    Single = 4,
    Double = 8,
}

impl Kind {
    pub(crate) const fn size(self) -> u16 {
        self as u16
    }

    pub(crate) fn of_size(size: u8) -> Option<Self> {
        [Self::Integer, Self::String, Self::Single, Self::Double]
            .into_iter()
            .find(|kind| *kind as u8 == size)
    }

    pub(crate) fn of_suffix(suffix: u8) -> Option<Self> {
        match suffix {
            b'%' => Some(Self::Integer),
            b'$' => Some(Self::String),
            b'!' => Some(Self::Single),
            b'#' => Some(Self::Double),
            _ => None,
        }
    }
}

/// A value of any type.
#[derive(Clone, Debug, PartialEq)]
#[expect(
    clippy::large_enum_variant,
    reason = "a box would allocate for each string"
)]
pub(crate) enum Value {
    Number(Number),
    Text(Text),
}

/// The first 255 of `bytes`, as a string.
pub(crate) fn text_of(bytes: impl AsRef<[u8]>) -> Text {
    let (bytes, mut text) = (bytes.as_ref(), Text::new());
    // It fits, so this cannot fail.
    let _ = text.try_extend_from_slice(&bytes[..bytes.len().min(text.capacity())]);
    text
}
