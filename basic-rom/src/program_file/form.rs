//! The forms in which a program is saved, and the first bytes that tell them.

use super::is_utf16;

/// What a `.GFA` file has after its first two bytes.
pub(crate) const GFA_SIGNATURE: &[u8] = b"GFA-BASIC";
/// The first byte of a Microsoft BASIC's file.
pub(crate) const TOKENIZED: u8 = 0xFF;
pub(crate) const PROTECTED: u8 = 0xFE;

/// The forms in which a program is saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Its listing: `SAVE "NAME",A`.
    Text,
    /// Its tokens: `SAVE "NAME"`.
    Tokenized,
    /// Its tokens, enciphered: `SAVE "NAME",P`.
    Protected,
}

impl Form {
    /// The form of a Microsoft BASIC's file.
    pub(crate) fn of(file: &[u8]) -> Self {
        match file.first() {
            Some(&(TOKENIZED | PROTECTED)) if is_utf16(file) => Self::Text,
            Some(&TOKENIZED) => Self::Tokenized,
            Some(&PROTECTED) => Self::Protected,
            _ => Self::Text,
        }
    }
}

/// Whether GFA BASIC has saved a file. A protected one starts as Microsoft's tokens do.
pub(crate) fn is_saved_by_gfa(file: &[u8]) -> bool {
    (file.get(2..)).is_some_and(|rest| rest.starts_with(GFA_SIGNATURE))
}
