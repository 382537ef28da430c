//! Telling a host's encodings from a machine's own codes, and where a text ends.

use super::Transcriber;
use super::code_pages::{Origin, better_than_own};

const END_MARK: u8 = 0x1A;
const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";
const BYTE_ORDER_MARK: u16 = 0xFEFF;
/// The PC's lines and shades start here, and so the last byte of some UTF-8 characters.
const FIRST_DRAWING_CODE: u8 = 0xB0;

/// What a machine's own text files look like.
#[derive(Clone, Copy)]
pub(crate) struct NativeText {
    /// What the codes above ASCII stand for. A machine that has no letters there takes the PC's, so
    /// that a listing of the PC's is left as it is.
    pub(crate) decode: fn(u8) -> char,
    /// Whether its lines end in CR alone, as a Macintosh's did.
    pub(crate) ends_lines_with_return: bool,
}

/// A file's text, without any mark before it or padding after it.
pub(super) enum Decoded<'a> {
    Own(&'a [u8]),
    Unicode(String),
}

impl<'a> Decoded<'a> {
    /// The text, and the name of the host's 8-bit character set if it seems to be in one.
    pub(super) fn of(file: &'a [u8], native: NativeText) -> (Self, Option<&'static str>) {
        let decoded = Self::unicode_or_own(file);
        let page = match decoded {
            Self::Own(text) if !text.contains(&0) => {
                let has_returns_alone = text.contains(&b'\r') && !text.contains(&b'\n');
                let origin = match () {
                    () if file.contains(&END_MARK) => Origin::Machine,
                    () if has_returns_alone && !native.ends_lines_with_return => Origin::Macintosh,
                    () => Origin::Unknown,
                };
                better_than_own(text, native.decode, origin)
            }
            _ => None,
        };
        let Some((encoding, name)) = page else {
            return (decoded, None);
        };
        let text = encoding.decode_without_bom_handling(decoded.bytes()).0;
        (Self::Unicode(text.into()), Some(name))
    }

    fn unicode_or_own(file: &'a [u8]) -> Self {
        if let Some(units) = utf16_units(file) {
            return Self::Unicode(String::from_utf16_lossy(&units));
        }
        let end = file.iter().position(|byte| *byte == END_MARK);
        let mut text = &file[..end.unwrap_or(file.len())];
        while let [rest @ .., 0] = text {
            text = rest;
        }
        match (text.strip_prefix(UTF8_MARK), str::from_utf8(text)) {
            (Some(marked), _) => Self::Unicode(String::from_utf8_lossy(marked).into()),
            (_, Ok(text)) if is_meant_as_utf8(text, end.is_some()) => Self::Unicode(text.into()),
            _ => Self::Own(text),
        }
    }

    /// The machine's codes, or UTF-8.
    pub(super) fn bytes(&self) -> &[u8] {
        match self {
            Self::Own(codes) => codes,
            Self::Unicode(text) => text.as_bytes(),
        }
    }

    /// The machine's codes for a part of these bytes, in which HTML's entities may stand.
    pub(super) fn transcribe(
        &self,
        part: &[u8],
        has_entities: bool,
        transcriber: &mut Transcriber,
    ) -> Vec<u8> {
        let is_unicode = matches!(self, Self::Unicode(_));
        let runs = part.chunk_by(|a, b| is_unicode || a.is_ascii() == b.is_ascii());
        let codes = runs.flat_map(|run| match str::from_utf8(run) {
            Ok(text) if has_entities && (is_unicode || run.is_ascii()) => {
                transcriber.codes(&html_escape::decode_html_entities(text))
            }
            Ok(text) if is_unicode => transcriber.codes(text),
            _ => run.into(),
        });
        codes.collect()
    }
}

/// Whether a file whose text is empty has something in it all the same.
pub(super) fn has_more_than_padding(file: &[u8]) -> bool {
    let is_marked = file.starts_with(UTF8_MARK) || is_utf16(file);
    !is_marked && file.iter().any(|byte| *byte != END_MARK)
}

/// Two of the PC's drawing characters can spell one of UTF-8 by chance: `─┐` is `Ŀ`, and `├┤` is
/// `ô`. Only the common ones count, and in a file that ends as DOS's do, only within a word.
fn is_meant_as_utf8(text: &str, has_end_mark: bool) -> bool {
    let bytes = text.as_bytes();
    text.char_indices().any(|(at, character)| {
        let is_in_word = || {
            let neighbours = [bytes[..at].last(), bytes.get(at + 2)];
            neighbours
                .into_iter()
                .flatten()
                .any(u8::is_ascii_alphanumeric)
        };
        match character.len_utf8() {
            1 => false,
            2 if bytes[at + 1] >= FIRST_DRAWING_CODE => {
                is_in_word() || character <= 'ÿ' && !has_end_mark
            }
            _ => true,
        }
    })
}

/// Its marks are also how tokenized and protected programs can start.
pub(crate) fn is_utf16(file: &[u8]) -> bool {
    utf16_units(file).is_some()
}

/// The text, if the file is UTF-16: with no zero in it, and much of it ASCII.
fn utf16_units(file: &[u8]) -> Option<Vec<u16>> {
    let unit = match file {
        [0xFF, 0xFE, ..] | [1..0x80, 0, 1..0x80, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..0x80, 0, 1..0x80, ..] => u16::from_be_bytes,
        _ => return None,
    };
    let ends = [END_MARK.into(), u16::from_le_bytes([END_MARK; 2])];
    let units = file.as_chunks().0.iter().map(|pair| unit(*pair));
    let units = units.skip_while(|unit| *unit == BYTE_ORDER_MARK);
    let mut units: Vec<u16> = units.take_while(|unit| !ends.contains(unit)).collect();
    while units.pop_if(|unit| *unit == 0).is_some() {}
    let ascii = units.iter().filter(|unit| **unit < 0x80).count();
    (!units.contains(&0) && ascii * 4 >= units.len()).then_some(units)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_unicode(file: &[u8]) -> bool {
        matches!(Decoded::unicode_or_own(file), Decoded::Unicode(_))
    }

    #[test]
    fn lines_and_corners_that_happen_to_be_utf8_stay_the_pcs() {
        assert!(!is_unicode(b"1 ?\"\xC4\xBF\"\r\n"));
        assert!(!is_unicode(b"1 ?\"\xC3\xB4\"\r\n\x1A"));
        assert!(is_unicode("1 ?\"ô\"\n".as_bytes()));
        assert!(is_unicode("1 ?\"für\"\r\n\x1A".as_bytes()));
    }

    #[test]
    fn a_tokenized_program_that_starts_like_utf16_is_none() {
        let remark = [&b"\xFF\xFE\x12\x0A\0\x8F"[..], &[b'x'; 140], b"\0\0\0\x1A"].concat();
        assert!(!is_utf16(&remark));
        assert!(is_utf16(b"\xFF\xFE1\0 \0?\0\x1A"));
    }
}
