//! The character set of the TRS-80 and the LNW80: ASCII, and from 80h blocks of 2x3 dots.

/// Unicode's blocks, from the one with only its top left dot. It has four of the 64 elsewhere.
const FIRST_SEXTANT: u32 = 0x1FB00;
const ELSEWHERE: [(u8, char); 4] = [(0, ' '), (0o25, '▌'), (0o52, '▐'), (0o77, '█')];

/// The code whose shape a cell of the screen shows: a control code looks like a capital.
pub fn shown_as(code: u8) -> u8 {
    match code {
        ..b' ' => code + b'@',
        0xC0.. => code - 0x40,
        _ => code,
    }
}

/// The character that a code looks like.
pub fn decode(code: u8) -> char {
    let Some(dots) = shown_as(code).checked_sub(0x80) else {
        return if code == 0x7F {
            '▒'
        } else {
            shown_as(code).into()
        };
    };
    if let Some((_, block)) = ELSEWHERE.iter().find(|(own, _)| *own == dots) {
        return *block;
    }
    let skipped = ELSEWHERE.iter().filter(|(own, _)| *own < dots).count();
    char::from_u32(FIRST_SEXTANT + u32::from(dots) - skipped as u32).unwrap_or('?')
}

/// The code of a character, if there is one.
pub fn encode(character: char) -> Option<u8> {
    match character {
        '↑' => Some(b'['),
        _ if character.is_ascii() => Some(character as u8),
        _ => (0x7F..0xC0).find(|&code| decode(code) == character),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_block_has_a_character_of_its_own() {
        assert_eq!([0x81, 0x95, 0x96, 0xBE].map(decode), ['🬀', '▌', '🬔', '🬻']);
        assert!((0x81..0xC0).all(|code| encode(decode(code)) == Some(code)));
    }
}
