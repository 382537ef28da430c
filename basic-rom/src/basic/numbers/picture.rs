//! A numeric field of `PRINT USING`, such as `+$$#,###.##^^^^`.

/// How a number is to be laid out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Picture {
    /// Columns before the point, those of a leading sign, `$` and commas included.
    pub(super) before: usize,
    /// Digits after the point, if there is a point.
    pub(super) after: Option<usize>,
    pub(super) plus: bool,
    pub(super) trailing_sign: bool,
    pub(super) asterisks: bool,
    pub(super) dollar: bool,
    pub(super) commas: bool,
    pub(super) scientific: bool,
}

impl Picture {
    /// The field at the start of `text`, if there is one, and its length.
    #[cfg(test)]
    pub(crate) fn parse(text: &[u8]) -> Option<(Self, usize)> {
        Self::parse_with(text, b'^')
    }

    /// The same, where four of another sign ask for an exponent.
    pub(crate) fn parse_with(text: &[u8], exponent_mark: u8) -> Option<(Self, usize)> {
        let mut rest = text;
        let mut picture = Self {
            plus: take(&mut rest, b"+"),
            ..Self::default()
        };
        picture.asterisks = take(&mut rest, b"**");
        picture.dollar = take(&mut rest, if picture.asterisks { b"$" } else { b"$$" });
        if picture.asterisks || picture.dollar || rest.starts_with(b"#") {
            while let [mark @ (b'#' | b','), tail @ ..] = rest {
                picture.commas |= *mark == b',';
                rest = tail;
            }
        } else if !rest.starts_with(b".#") {
            return None;
        }
        picture.before = text.len() - rest.len();

        if take(&mut rest, b".") {
            let digits = rest.iter().take_while(|&&mark| mark == b'#').count();
            picture.after = Some(digits);
            rest = &rest[digits..];
        }
        picture.scientific = take(&mut rest, &[exponent_mark; 4]);
        if !picture.plus {
            picture.plus = take(&mut rest, b"+");
            picture.trailing_sign = picture.plus || take(&mut rest, b"-");
        }
        Some((picture, text.len() - rest.len()))
    }
}

/// Steps over `mark` if it comes next.
fn take(text: &mut &[u8], mark: &[u8]) -> bool {
    text.strip_prefix(mark).map(|rest| *text = rest).is_some()
}
