//! Telling UTF-8 and UTF-16 from a machine's own codes, and where a text ends.

const END_MARK: u8 = 0x1A;
const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";
const BYTE_ORDER_MARK: u16 = 0xFEFF;
/// The PC's lines and shades start here, and so the last byte of some UTF-8 characters.
const FIRST_DRAWING_CODE: u8 = 0xB0;

/// A file's text, without any mark before it or padding after it.
pub(super) enum Decoded<'a> {
    Own(&'a [u8]),
    Unicode(String),
}

impl<'a> Decoded<'a> {
    pub(super) fn of(file: &'a [u8]) -> Self {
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

/// Whether a line has Windows's typographic quotes, or its accented letters within a word. In the
/// machines' sets most of those are signs of mathematics.
pub(super) fn looks_like_windows(line: &[u8]) -> bool {
    const QUOTES: [u8; 2] = [0x93, 0x94];
    let is_accented =
        |pair: &[u8]| matches!(pair, [b'a'..=b'z', 0xE0 | 0xE2..=0xE5 | 0xE7..=0xF6 | 0xFC]);
    let has_quotes = QUOTES.iter().all(|quote| line.contains(quote)) && !line.contains(&b'"');
    has_quotes || line.windows(2).any(is_accented)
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
        matches!(Decoded::of(file), Decoded::Unicode(_))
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
