//! What becomes of a line when it is left: it is checked, spelled out, spaced and indented.

use crate::basic::gfa::compiler::{self, Cursor};
use crate::basic::gfa::keywords;
use crate::basic::gfa::program::Line;
use crate::basic::gfa::tokenized::{self, Context, Style};

/// The short forms that stand for a keyword whatever else they could be. Any other start of a
/// keyword is spelled out only where the line would be wrong without that.
#[rustfmt::skip]
const SHORT_FORMS: [(&str, &str); 18] = [
    ("p", "PRINT"), ("?", "PRINT"), ("f", "FOR"), ("n", "NEXT"), ("i", "IF"), ("e", "ELSE"),
    ("en", "ENDIF"), ("w", "WHILE"), ("we", "WEND"), ("rep", "REPEAT"), ("u", "UNTIL"), ("l", "LOOP"),
    ("pro", "PROCEDURE"), ("ret", "RETURN"), ("fu", "FUNCTION"), ("endf", "ENDFUNC"), ("s", "SELECT"), ("ends", "ENDSELECT"),
];
const WRONG: &[u8] = b"==> ";
const OPENERS: [&str; 7] = ["DO", "REPEAT", "WHILE", "IF", "FOR", "SELECT", "SWITCH"];
const MIDDLES: [&str; 4] = ["ELSE", "CASE", "DEFAULT", "OTHERWISE"];
#[rustfmt::skip]
const CLOSERS: [&str; 12] = [
    "LOOP", "UNTIL", "WEND", "ENDIF", "NEXT", "ENDSELECT", "ENDSWITCH", "ENDFOR", "ENDDO", "ENDLOOP", "ENDREPEAT", "ENDWHILE",
];

fn starts_with_any(text: &[u8], words: &[&str]) -> bool {
    words.iter().any(|word| Cursor::new(text).sees(word))
}

fn opens_definition(text: &[u8]) -> bool {
    starts_with_any(text, &["PROCEDURE", "FUNCTION", ">"])
}

/// A RETURN with a result does not.
fn closes_definition(text: &[u8]) -> bool {
    let mut rest = Cursor::new(text);
    ["RETURN", "ENDFUNC", "ENDPROC", "ENDSUB"]
        .iter()
        .any(|word| rest.take(word))
        && rest.is_at_end()
}

/// The line as it goes into the program, unless it is wrong.
pub(super) fn tidy(text: &[u8], context: &Context, style: u8) -> Option<Vec<u8>> {
    let text = text.trim_ascii_start();
    let length = Cursor::new(text).word().len().max(1).min(text.len());
    let (start, rest) = (text[..length].to_ascii_uppercase(), &text[length..]);
    let is_apart =
        start == b"?" || matches!(rest, [] | [b' ' | b'"', ..]) && !Cursor::new(rest).sees("=");
    let short = SHORT_FORMS
        .iter()
        .filter(|(short, _)| start.eq_ignore_ascii_case(short.as_bytes()));
    let spelled_out = |name: &str| [name.as_bytes(), b" ", rest.trim_ascii_start()].concat();
    let others =
        keywords::statement_names().filter(|name| is_apart && name.as_bytes().starts_with(&start));
    let mut forms = (short
        .filter(|_| is_apart)
        .map(|(_, name)| spelled_out(name)))
    .chain([text.into()])
    .chain(others.map(spelled_out));
    let form = forms.find(|form| !compiler::is_wrong(form, &context.defaults))?;
    tokenized::respell(&form, context, Style::Exact(style)).or(Some(form))
}

/// The lines of a file that is merged, with the wrong ones marked.
pub(super) fn merged(mut lines: Vec<Line>, mut context: Context, style: u8) -> Vec<Line> {
    for Line { text, .. } in &mut lines {
        let typed = text.trim_ascii_start();
        let unmarked = typed.strip_prefix(WRONG).unwrap_or(typed);
        *text = tidy(unmarked, &context, style).unwrap_or_else(|| [WRONG, unmarked].concat());
        context.note(text);
    }
    lines
}

pub(super) fn indent(lines: &mut [Line]) {
    let mut depth = 0_usize;
    for line in lines {
        let text = line.text.trim_ascii_start();
        let is_middle = starts_with_any(text, &MIDDLES) || Cursor::new(text).label().is_some();
        let closes = starts_with_any(text, &CLOSERS) || closes_definition(text);
        let own = depth.saturating_sub((is_middle || closes).into());
        let opens = starts_with_any(text, &OPENERS) || opens_definition(text);
        depth = if is_middle {
            depth
        } else {
            own + usize::from(opens)
        };
        line.text = [&b"  ".repeat(own.min(u8::MAX.into())), text].concat();
    }
}

/// The numbers of the lines that are not folded away, and of the one after the last.
pub(super) fn unfolded(lines: &[Line]) -> Vec<usize> {
    let mut is_folded = false;
    let is_shown = |(_, line): &(usize, &Line)| {
        let was_folded = is_folded;
        is_folded =
            Cursor::new(&line.text).sees(">") || is_folded && !closes_definition(&line.text);
        !was_folded
    };
    let shown = lines
        .iter()
        .enumerate()
        .filter(is_shown)
        .map(|(number, _)| number);
    shown.chain([lines.len()]).collect()
}

/// A definition's first line with the mark of folding, or without it if it has one.
pub(super) fn folded_otherwise(text: &[u8]) -> Option<Vec<u8>> {
    let unfolded = text.strip_prefix(b">").map(Vec::from);
    unfolded.or_else(|| opens_definition(text).then(|| [b"> ", text].concat()))
}
