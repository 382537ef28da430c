//! A dialect's reserved words and the tokens that stand for them.

/// Looks words up by token, and tokens up by word. A token above FF is two bytes, high one first.
pub(crate) struct Spellings {
    /// A page of words by their last byte. One-byte tokens have page 0, and each prefix its own.
    by_token: Vec<Option<Box<Page>>>,
    /// For each first character, its words, the longest first.
    by_initial: Vec<Vec<(&'static str, u16)>>,
    pub(super) habits: Habits,
    /// Whether text has the early form of [`Self::crunch`].
    pub(crate) is_crunched: bool,
}

/// Where the tokenizers differ, beyond their words.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Habits {
    /// Other spellings, each with the word that it is stored and listed as.
    pub(crate) synonyms: &'static [(&'static str, &'static str)],
    /// A plus sign is stored after WHILE, and not listed.
    pub(crate) plus_after_while: bool,
    /// Digits after RETURN are a line number.
    pub(crate) line_after_return: bool,
}

type Page = [Option<&'static str>; 256];

impl Spellings {
    /// Each run is a first token and the words that count up from it; `_` is an unused token.
    pub(crate) fn new(runs: &[(u16, &'static str)], habits: Habits) -> Self {
        let words = runs
            .iter()
            .flat_map(|(first, words)| (*first..=u16::MAX).zip(words.split_whitespace()))
            .filter(|(_, word)| *word != "_");
        let (mut by_token, mut by_initial) = (vec![None; 256], vec![Vec::new(); 128]);
        for (token, word) in words {
            let [prefix, last] = token.to_be_bytes().map(usize::from);
            by_token[prefix].get_or_insert_with(|| Box::new([None; 256]))[last] = Some(word);
            by_initial[usize::from(word.as_bytes()[0])].push((word, token));
        }
        for words in &mut by_initial {
            words.sort_by_key(|(word, _)| std::cmp::Reverse(word.len()));
        }
        Self {
            by_token,
            by_initial,
            habits,
            is_crunched: false,
        }
    }

    /// The same words, for text of the early form.
    pub(crate) fn crunched(self) -> Self {
        Self {
            is_crunched: true,
            ..self
        }
    }

    /// The word whose token starts `bytes`, and the length of that token.
    #[inline]
    pub(super) fn word_at(&self, bytes: &[u8]) -> Option<(&'static str, usize)> {
        let page = |prefix: u8| self.by_token[usize::from(prefix)].as_deref();
        let first = *bytes.first()?;
        match page(first) {
            Some(page) => Some((page[usize::from(*bytes.get(1)?)]?, 2)),
            None => Some((page(0)?[usize::from(first)]?, 1)),
        }
    }

    /// The words that `text` starts with, in any letter case.
    pub(crate) fn starting(&self, text: &[u8]) -> impl Iterator<Item = &'static str> {
        let initial = text.first().map(u8::to_ascii_uppercase);
        let words = initial.and_then(|initial| self.by_initial.get(usize::from(initial)));
        let words = words.into_iter().flatten().map(|(word, _)| *word);
        words.filter(|word| super::tokenizer::starts_with(text, word))
    }

    /// Appends the token of a word.
    pub(crate) fn put(&self, word: &str, tokens: &mut Vec<u8>) {
        let words = self.by_initial[usize::from(word.as_bytes()[0])].iter();
        if let Some((_, token)) = words.into_iter().find(|entry| entry.0 == word) {
            let bytes = token.to_be_bytes();
            tokens.extend(bytes.into_iter().skip_while(|byte| *byte == 0));
        }
    }

    pub(crate) fn contains(&self, word: &str) -> bool {
        self.words().any(|known| known == word)
    }

    pub(crate) fn words(&self) -> impl Iterator<Item = &'static str> {
        self.by_initial.iter().flatten().map(|entry| entry.0)
    }
}
