//! Finding a listing's blocks in Markdown, in a forum's BBCode and in HTML.

/// The tags whose content is code.
const CODE_TAGS: [&str; 4] = ["code", "pre", "textarea", "xmp"];
const SHORTEST_FENCE: usize = 3;
/// No tag is looked for further than this from its start.
const LONGEST_TAG: usize = 400;

/// What a block of code stands between.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wrapping {
    /// Markdown's lines of this character.
    Fence(u8),
    BbCode,
    Html,
}

/// A part of a line of the file.
pub(super) struct Piece {
    pub(super) text: Vec<u8>,
    pub(super) place: Place,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Outside,
    /// The piece opens or closes a block.
    Marker,
    /// The piece lies in the block of this number.
    Inside(usize, Wrapping),
}

/// Takes a file's lines in turn, and remembers which block they are in.
#[derive(Default)]
pub(super) struct Unwrapper {
    open: Option<Wrapping>,
    blocks: usize,
}

impl Unwrapper {
    /// Cuts a line at its markers. A tag in a line that `is_code` opens no block.
    pub(super) fn pieces(&mut self, line: &[u8], is_code: impl Fn(&[u8]) -> bool) -> Vec<Piece> {
        let (mut pieces, mut rest) = (Vec::new(), line);
        let mut add = |text: &[u8], place| {
            let text = text.into();
            pieces.push(Piece { text, place });
        };
        loop {
            let marker = match self.open {
                None => opening(rest).filter(|(at, _)| at.start == 0 || !is_code(rest)),
                Some(wrapping) => closing(rest, wrapping).map(|at| (at, wrapping)),
            };
            let text = &rest[..marker.as_ref().map_or(rest.len(), |(at, _)| at.start)];
            match self.open {
                Some(Wrapping::Html) => (without_tags(text).iter())
                    .for_each(|text| add(text, Place::Inside(self.blocks, Wrapping::Html))),
                Some(wrapping) => add(text, Place::Inside(self.blocks, wrapping)),
                None => add(text, Place::Outside),
            }
            let Some((at, wrapping)) = marker else {
                return pieces;
            };
            add(&rest[at.clone()], Place::Marker);
            rest = &rest[at.end..];
            self.open = self.open.is_none().then_some(wrapping);
            self.blocks += 1;
        }
    }
}

type Span = std::ops::Range<usize>;

fn opening(line: &[u8]) -> Option<(Span, Wrapping)> {
    let text = line.trim_ascii_start();
    if let Some(&sign @ (b'`' | b'~')) = text.first() {
        let signs = text.iter().take_while(|code| **code == sign).count();
        // The rest of the line names the language, unless it is the listing's first line.
        let end = match text.get(signs) {
            Some(b'0'..=b'9') => line.len() - text.len() + signs,
            _ => line.len(),
        };
        return (signs >= SHORTEST_FENCE).then_some((0..end, Wrapping::Fence(sign)));
    }
    let tag = tags(line).find(|tag| tag.is_for_code() && !tag.closes)?;
    let before = &line[..tag.span.start];
    let is_in_program = before.trim_ascii().first().is_some_and(u8::is_ascii_digit)
        || super::numbered::ends_in_string(before);
    (!is_in_program).then_some((tag.span, tag.wrapping))
}

fn closing(line: &[u8], wrapping: Wrapping) -> Option<Span> {
    let Wrapping::Fence(sign) = wrapping else {
        let closes = |tag: &Tag| tag.closes && tag.is_for_code() && tag.wrapping == wrapping;
        // A closing tag with a quote after it is something that the program prints.
        let is_printed = |tag: &Tag| {
            super::numbered::ends_in_string(&line[..tag.span.start])
                && line[tag.span.end..].contains(&b'"')
        };
        let tag = tags(line).find(closes).filter(|tag| !is_printed(tag));
        return tag.map(|tag| tag.span);
    };
    let text = line.trim_ascii_end();
    let signs = text.iter().rev().take_while(|code| **code == sign).count();
    let start = text.len() - signs;
    // A remark may well end in tildes.
    let may_close = sign == b'`' || text[..start].trim_ascii().is_empty();
    (signs >= SHORTEST_FENCE && may_close).then_some(start..line.len())
}

struct Tag<'a> {
    span: Span,
    wrapping: Wrapping,
    name: &'a [u8],
    closes: bool,
    has_attributes: bool,
}

impl<'a> Tag<'a> {
    /// The tag that starts at this place. `A<B THEN C>0` has none.
    fn at(line: &'a [u8], start: usize) -> Option<Self> {
        let (wrapping, last) = match line[start] {
            b'<' => (Wrapping::Html, b'>'),
            b'[' => (Wrapping::BbCode, b']'),
            _ => return None,
        };
        let mut rest = line[start..].iter().take(LONGEST_TAG);
        let end = start + rest.position(|code| *code == last)?;
        let inner = &line[start + 1..end];
        let named = inner.strip_prefix(b"/").unwrap_or(inner);
        let (name, rest) = split_word(named);
        let has_attributes = !matches!(rest.trim_ascii(), b"" | b"/");
        let are_attributes = match wrapping {
            Wrapping::Html => {
                let (attribute, value) = split_word(rest.trim_ascii());
                attribute.len() > 1 && matches!(value, [b'=', b'"' | b'\'' | b'a'..=b'z', ..])
            }
            _ => matches!(rest, [b'=' | b' ' | b':', ..]),
        };
        (!name.is_empty() && (!has_attributes || are_attributes)).then_some(Self {
            span: start..end + 1,
            wrapping,
            name,
            closes: named.len() < inner.len(),
            has_attributes,
        })
    }

    fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name.as_bytes())
    }

    fn is_for_code(&self) -> bool {
        CODE_TAGS.iter().any(|name| self.is(name))
    }
}

fn split_word(text: &[u8]) -> (&[u8], &[u8]) {
    let is_in_word = |code: &&u8| code.is_ascii_alphabetic() || **code == b'-';
    text.split_at(text.iter().take_while(is_in_word).count())
}

fn tags(line: &[u8]) -> impl Iterator<Item = Tag<'_>> {
    (0..line.len()).filter_map(|start| Tag::at(line, start))
}

/// The lines that `<br>` makes of some HTML, without the tags that colour them. A page that does
/// not escape its code may have `"<P>lay"` in it, so a bare tag counts only if it is closed.
fn without_tags(html: &[u8]) -> Vec<Vec<u8>> {
    let html_tags = || tags(html).filter(|tag| tag.wrapping == Wrapping::Html);
    let closed: std::collections::BTreeSet<_> =
        (html_tags().filter(|tag| tag.closes).map(|tag| tag.name)).collect();
    let (mut lines, mut line, mut done) = (Vec::new(), Vec::new(), 0);
    for tag in html_tags() {
        let is_markup =
            tag.has_attributes || tag.is_for_code() || tag.is("br") || closed.contains(tag.name);
        if is_markup && tag.span.start >= done {
            line.extend(&html[done..tag.span.start]);
            done = tag.span.end;
            lines.extend(tag.is("br").then(|| std::mem::take(&mut line)));
        }
    }
    line.extend(&html[done..]);
    lines.push(line);
    lines
}

/// Whether a text with no tags was copied from a page's source: it has entities where a program
/// would have quotes or comparisons, and none of the signs that those stand for in HTML.
pub(super) fn is_escaped(text: &[u8]) -> bool {
    let has_entity = |line: &[u8]| {
        let code = super::numbered::statements(line);
        let entities = [&b"&quot;"[..], b"&lt;", b"&gt;"].into_iter();
        entities
            .into_iter()
            .any(|it| code.windows(it.len()).any(|part| part == it))
    };
    !text.contains(&b'<') && text.split(|code| b"\r\n".contains(code)).any(has_entity)
}
