//! What a BASIC's prompt and its user leave around a listing that is copied from the screen.

use super::Row;

const PROMPTS: [&str; 4] = ["OK", "READY", "READY.", ""];
/// Commands that take a file's name, a line number or nothing.
const COMMANDS: &str = "RUN,LIST,LLIST,NEW,LOAD,SAVE,CLOAD,CSAVE,AUTO,RENUM,SYSTEM";
/// GW-BASIC ends its `Ok` with this code, which shows as a blank.
const PROMPT_END: u8 = 0xFF;

/// A line of a session that is neither program nor output.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Dialogue {
    Prompt,
    Run,
    List,
    OtherCommand,
}

impl Row {
    /// Its text after any prompt that ends in `>`.
    pub(super) fn typed(&self) -> &[u8] {
        let text = self.codes.trim_ascii_start();
        let prompts = [&b">"[..], b"OK >", b"READY>"].into_iter();
        let mut typed = prompts.filter_map(|prompt| text.strip_prefix(prompt));
        typed.next().unwrap_or(text)
    }

    pub(crate) fn dialogue(&self) -> Option<Dialogue> {
        let text = self.typed().trim_ascii();
        let text = text.strip_suffix(&[PROMPT_END]).unwrap_or(text);
        let is_prompt = |prompt: &&str| text.eq_ignore_ascii_case(prompt.as_bytes());
        // Level II draws its cursor as an underscore.
        if PROMPTS.iter().any(is_prompt) || text == b"_" {
            return Some(Dialogue::Prompt);
        }
        let letters = text.iter().take_while(|code| code.is_ascii_alphabetic());
        let (word, rest) = text.split_at(letters.count());
        let command = (COMMANDS.split(',')).find(|it| word.eq_ignore_ascii_case(it.as_bytes()))?;
        let rest = rest.trim_ascii_start();
        let is_range = |code: &u8| code.is_ascii_digit() || b" ,-.".contains(code);
        (rest.starts_with(b"\"") || rest.iter().all(is_range)).then_some(match command {
            "RUN" => Dialogue::Run,
            "LIST" => Dialogue::List,
            _ => Dialogue::OtherCommand,
        })
    }
}
