//! Telling Windows-1252 and Mac Roman from a machine's own codes.
//!
//! Any bytes are valid in all three, so each reading gets a score for how well its characters fit
//! their neighbours: `café` beats `cafΘ`, and `╔══╗` beats `ÉÍÍ»`. The machine's own wins a tie.

use encoding_rs::{Encoding, MACINTOSH, WINDOWS_1252};

/// The letters that the languages of Western Europe commonly add to ASCII.
const SMALL_LETTERS: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüœß";
const CAPITALS: &str = "ÀÁÄÅÆÇÉÈÍÑÓÖØÚÜ";
const FINAL_CAPITALS: &str = "ÀÁÉ";

const FITS: i32 = 1;
const MISFITS: i32 = -1;
const FITS_WELL: i32 = 2;
/// The score of a string in typographic quotes, which a machine's own codes cannot explain.
const QUOTED_STRING: i32 = 6;

/// A host's character set, with the name that users know it by.
pub(super) type CodePage = (&'static Encoding, &'static str);

/// What else is known of where a text comes from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Unknown,
    /// The text ends in ^Z, as the machines' own files do.
    Machine,
    /// The lines end in CR alone, which on this machine they would not.
    Macintosh,
}

/// The host's character set that reads better than the machine's, if one does.
pub(super) fn better_than_own(
    text: &[u8],
    decode: fn(u8) -> char,
    origin: Origin,
) -> Option<CodePage> {
    if text.is_ascii() {
        return None;
    }
    let own = |&code: &u8| match code.is_ascii() {
        true => char::from(code),
        false => decode(code),
    };
    let own = score(&text.iter().map(own).collect::<String>(), true);
    let [windows, mac] = [WINDOWS_1252, MACINTOSH]
        .map(|page| score(&page.decode_without_bom_handling(text).0, false));
    let (own, mac) = match origin {
        Origin::Machine => (own.max(0) + FITS_WELL, mac),
        Origin::Macintosh if mac > 0 => (own.max(0), mac + FITS),
        _ => (own.max(0), mac),
    };
    match windows >= mac {
        true => (windows > own).then_some((WINDOWS_1252, "Windows-1252")),
        false => (mac > own).then_some((MACINTOSH, "Mac Roman")),
    }
}

fn score(text: &str, is_own: bool) -> i32 {
    let of_line = |line: &str| {
        let line: Vec<char> = format!("  {line}  ").chars().collect();
        let fits = line.array_windows().map(|around| fit(*around, is_own));
        fits.sum::<i32>()
            + if has_quoted_string(&line) {
                QUOTED_STRING
            } else {
                0
            }
    };
    let lines = text.split(['\r', '\n']).filter(|line| !line.is_ascii());
    lines.map(of_line).sum()
}

/// Whether typographic quotes open and close a string outside any in plain quotes.
fn has_quoted_string(line: &[char]) -> bool {
    let (mut is_in_plain, mut is_open, mut has_words) = (false, false, false);
    line.array_windows().any(|&[before, character, after]| {
        is_in_plain ^= character == '"';
        let is_quote = matches!(character, '“' | '”') && !is_in_plain;
        has_words |= is_open && character.is_ascii_alphanumeric();
        let closes = is_quote && has_words && after.is_ascii() && !after.is_alphabetic();
        is_open |= is_quote && !before.is_lowercase();
        closes
    })
}

/// How well the character in the middle fits between its neighbours.
fn fit(around: [char; 5], is_own: bool) -> i32 {
    let [_, before, character, after, _] = around;
    let is_letter = |it: char| it.is_ascii_alphabetic();
    let letters = around.into_iter().filter(|it| is_letter(*it)).count();
    let (is_inside, is_at_word) = (
        is_letter(before) && is_letter(after),
        is_letter(before) || is_letter(after),
    );
    let is_in_run = (around.windows(3)).any(|run| !run.iter().any(char::is_ascii));
    let is_in_word = is_at_word && letters > 1;
    match character {
        _ if character.is_ascii() => 0,
        '\u{A0}' if !is_own => match before.is_lowercase() || after.is_lowercase() || is_inside {
            true => 0,
            false => FITS,
        },
        // No word has three accents in a row, but pictures are made so.
        _ if is_in_run && is_own => FITS,
        _ if is_in_run || character.is_control() => MISFITS,
        '\u{2500}'..='\u{25A0}' if is_inside => MISFITS,
        '\u{2500}'..='\u{25A0}' if !is_at_word && !before.is_ascii_digit() => FITS,
        'ß' if !"aeiouäöüAEIOU".contains(before) => MISFITS,
        'ç' if !"aouãõAOU".contains(after) => MISFITS,
        'æ' if !is_letter(before) => 0,
        _ if SMALL_LETTERS.contains(character) => match () {
            () if !before.is_alphabetic() && after.is_uppercase() => MISFITS,
            // The machines lack most capitals with accents, so their texts make do with these.
            () if !is_own && before.is_uppercase() && after.is_uppercase() => 0,
            () if is_in_word => FITS,
            () => 0,
        },
        _ if CAPITALS.contains(character) && is_in_word => {
            let ends_well = after.is_alphabetic() || FINAL_CAPITALS.contains(character);
            match ends_well && !before.is_lowercase() && !(is_inside && after.is_lowercase()) {
                true => FITS,
                false => MISFITS,
            }
        }
        '’' if is_inside && "stST".contains(after) => FITS_WELL,
        '’' if is_inside => FITS,
        '“' if !is_letter(before) && is_letter(after) => FITS,
        '”' | '…' if !before.is_whitespace() && !is_letter(after) => FITS,
        '–' | '—' if !is_at_word => FITS,
        '°' | '½' | '¼' | '€' if before.is_ascii_digit() => FITS,
        '£' | '€' if after.is_ascii_digit() => FITS,
        '¿' | '¡' if !is_letter(before) && is_letter(after) => FITS,
        '©' if !is_at_word => FITS,
        _ if is_inside && letters > 2 => MISFITS,
        _ => 0,
    }
}

#[cfg(test)]
mod tests {
    use emu_core::{atari, cp437};

    use super::*;

    fn verdict(text: &[u8], decode: fn(u8) -> char) -> Option<&'static str> {
        better_than_own(text, decode, Origin::Unknown).map(|(_, name)| name)
    }

    #[test]
    fn a_hosts_letters_and_typography_give_it_away() {
        for text in [
            "?“A”",
            "?”A”;9–2",
            "?\"café\"",
            "?\"Grüße für Jörg\"",
            "?\"it’s\"",
        ] {
            for (page, name) in [(WINDOWS_1252, "Windows-1252"), (MACINTOSH, "Mac Roman")] {
                let file = page.encode(text).0;
                assert_eq!(verdict(&file, cp437::decode), Some(name), "{text}");
                assert_eq!(verdict(&file, atari::decode), Some(name), "{text}");
            }
        }
    }

    #[test]
    fn a_machines_words_boxes_and_formulas_stay_its_own() {
        let words = [
            "?\"Größe für Bären\"",
            "REM hôtel, schön",
            "REM GRöSSE, SCHöN",
            "?\"être à côté, déjà\"",
            "?\"mañana está aquí\"",
            "?\"Ärger, Übung, Straße\"",
            "?\"2πr 5µs 10kΩ 20°C 3cm² a≤b ±1\"",
        ];
        let boxes = [
            "?\"╔══╗\":?\"║Name║\"",
            "?\"─TITLE─\"",
            "?\"█SCORE█\"",
            "?\"┤Menu├──\"",
            "DATA ╥,╙,─",
            "?\"│a│b│\"",
        ];
        for text in words.iter().chain(&boxes) {
            let file: Vec<_> = text.chars().filter_map(cp437::encode).collect();
            assert_eq!(verdict(&file, cp437::decode), None, "{text}");
        }
        for text in words.iter().chain(&["?\"São João ©\""]) {
            let file: Vec<_> = text.chars().filter_map(atari::encode).collect();
            assert_eq!(verdict(&file, atari::decode), None, "{text}");
        }
    }
}
