//! Code page 437, the character set of the PC: its codes, and the shapes of its characters.
//!
//! The video chip, the firmware and the host must agree on both, so they are here.

mod font;

use std::sync::LazyLock;

pub use font::Font;

/// The character that the screen shows for each code.
const CHARACTERS: &str = concat!(
    " ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼",
    " !\"#$%&'()*+,-./0123456789:;<=>?",
    "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_",
    "`abcdefghijklmnopqrstuvwxyz{|}~⌂",
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ",
    "áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐",
    "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀",
    "αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{A0}",
);

/// The character that the screen shows for a code. Control codes have pictures, and 0 is blank.
pub fn decode(code: u8) -> char {
    static TABLE: LazyLock<Vec<char>> = LazyLock::new(|| CHARACTERS.chars().collect());
    TABLE[usize::from(code)]
}

/// The code for a character, if it has one. Both a control character and its picture have.
pub fn encode(character: char) -> Option<u8> {
    if character.is_ascii() {
        return u8::try_from(character).ok();
    }
    (0..=u8::MAX).find(|&code| decode(code) == character)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_code_but_zero_comes_back_from_its_character() {
        for code in 1..=u8::MAX {
            assert_eq!(encode(decode(code)), Some(code));
        }
    }

    #[test]
    fn a_character_outside_the_set_has_no_code() {
        assert_eq!(encode('é'), Some(130));
        assert_eq!(encode('€'), None);
    }
}
