//! Files that claim to be programs.

use basic_rom::Form;

use super::Dialect;
use super::dice::Dice;
use super::statements::Writer;

const FORMS: [Form; 3] = [Form::Text, Form::Tokenized, Form::Protected];

/// A text as a machine or a host saves it, and then damaged.
pub(super) fn damaged<M: Dialect>(dice: &mut Dice, text: &[u8]) -> Vec<u8> {
    let wide = || {
        [0xFF, 0xFE]
            .into_iter()
            .chain(text.iter().flat_map(|code| [*code, 0]))
            .collect()
    };
    let file = match dice.below(6) {
        0..3 => M::converted(text, *dice.pick(&FORMS)).unwrap_or_default(),
        3 => wide(),
        4 => [
            b"\xEF\xBB\xBF",
            text,
            "\u{201C}\u{E9}\u{A0}\u{201D}\n".as_bytes(),
        ]
        .concat(),
        _ => text.to_vec(),
    };
    dice.damage(&file)
}

/// Any file is listed and converted, or refused with a reason. What was saved can be read again.
pub fn program_file<M: Dialect>(bytes: &[u8]) {
    let mut dice = Dice::new(bytes);
    let file = if dice.one_in(4) {
        bytes[1..].to_vec()
    } else {
        let (keywords, regions) = (M::help(), Vec::from([0..0x100, 0x8000..0x8100]));
        let text = Writer {
            dice: &mut dice,
            keywords,
            regions,
        }
        .program::<M>();
        damaged::<M>(&mut dice, &text)
    };
    if let Err(cause) = M::examined(&file) {
        assert!(!cause.to_string().is_empty());
    }
    if let Ok(saved) = M::converted(&file, Form::Tokenized) {
        let again = M::converted(&saved, Form::Tokenized);
        assert!(again.is_ok(), "{again:?} for {saved:?}, from {file:?}");
    }
    for form in [Form::Text, Form::Protected] {
        drop(M::converted(&file, form));
    }
}
