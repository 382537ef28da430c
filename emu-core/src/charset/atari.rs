//! The character set of the Atari ST: its codes, and the shapes of its characters.
//!
//! The shapes are those of the PC's fonts. A character that those lack has the shape of a like one.

use std::sync::LazyLock;

use crate::charset::cp437::{self, Font};

/// The character that each code shows. Those that Unicode lacks are blanks.
const CHARACTERS: &str = concat!(
    " ⇧⇩⇨⇦❎◪◆✓⏲⍾♪␌␍  ⓪①②③④⑤⑥⑦⑧⑨ə␛    ",
    " !\"#$%&'()*+,-./0123456789:;<=>?",
    "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_",
    "`abcdefghijklmnopqrstuvwxyz{|}~⌂",
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥ßƒ",
    "áíóúñÑªº¿⌐¬½¼¡«»ãõØøœŒÀÃÕ¨´†¶©®™",
    "ĳĲאבגדהוזחטיכלמנסעפצקרשתןךםףץ§∧∞",
    "αβΓπΣσµτΦΘΩδ∮ϕ∈∩≡±≥≤⌠⌡÷≈°•·√ⁿ²³¯",
);
/// Pairs of a character and the one of the PC's whose shape it has.
const LIKENESSES: &str =
    "⇧↑⇩↓⇨→⇦←❎◘◪◙◆♦✓√⏲○⍾‼⓪0①1②2③3④4⑤5⑥6⑦7⑧8⑨9əeãâõôØΦøφœæŒÆÀAÃAÕO¨\"´'†┼©c®rĳÿĲY∧^βß∮ΦϕΦ∈ε³ⁿ¯-";

/// The character that the screen shows for a code.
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

/// The rows of a character in one of the PC's fonts.
pub fn glyph(font: &Font, code: u8) -> &[u8] {
    static SHAPES: LazyLock<Vec<u8>> = LazyLock::new(|| {
        let pairs: Vec<char> = LIKENESSES.chars().collect();
        let shape = |character| {
            let pair = pairs.chunks(2).find(|pair| pair[0] == character);
            cp437::encode(pair.map_or(character, |pair| pair[1])).unwrap_or(b'?')
        };
        (0..=u8::MAX).map(decode).map(shape).collect()
    });
    font.glyph(SHAPES[usize::from(code)])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_set_differs_from_the_pcs_where_it_should() {
        assert_eq!(CHARACTERS.chars().count(), 256);
        assert_eq!(
            ['ä', 'ß', '§', '©'].map(encode),
            [132, 158, 221, 189].map(Some)
        );
        assert_eq!(glyph(Font::tall(), 158), Font::tall().glyph(225));
    }
}
