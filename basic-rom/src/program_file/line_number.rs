//! Reading a line number as the Microsoft BASICs do.

pub(crate) const LAST_LINE_NUMBER: u16 = 65_529;

/// Reads digits, and blanks between them, for as long as they make a line number. Gives the
/// number, and how many bytes it takes.
pub(crate) fn read_line_number(text: &[u8]) -> (u16, usize) {
    let (mut number, mut length) = (0, 0);
    for (index, &byte) in text.iter().enumerate() {
        if byte.is_ascii_digit() && number <= LAST_LINE_NUMBER / 10 {
            number = number * 10 + u16::from(byte - b'0');
            length = index + 1;
        } else if !is_blank(byte) {
            break;
        }
    }
    (number, length)
}

pub(crate) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n')
}
