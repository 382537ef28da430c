//! Reading and appending in the form that a host's text file has.

use super::{File, Stream};
use crate::basic::data_file::{SAMPLE, Sample};
use crate::basic::microsoft::{Dialect, Outcome, Rom};

const KEPT_LINE_FEED: &str = "an LF alone does not end a line here, since the file looks as if BASIC wrote it; \
    if it should, give all lines the same end and remove any ^Z";

fn sample<D: Dialect>(rom: &mut Rom<D>, handle: &D::File) -> Outcome<Sample> {
    Sample::take(D::length(rom, handle)?, |offset| {
        let mut bytes = vec![0; SAMPLE as usize];
        let length = D::read(rom, handle, offset, &mut bytes)?;
        bytes.truncate(length);
        Ok(bytes)
    })
}

impl<D: Dialect> File<D> {
    /// Whether the LF that has just been read ends a line.
    pub(super) fn line_feed_ends_line(&mut self, rom: &mut Rom<D>) -> Outcome<bool> {
        if let (Stream::Sequential(handle, _), None) = (&self.stream, self.is_host_text) {
            let ends_line = sample(rom, handle)?.line_feed_ends_line(D::LANGUAGE.line_end);
            if !ends_line {
                rom.bus.note(format!("{}: {KEPT_LINE_FEED}", self.name));
            }
            self.is_host_text = Some(ends_line);
        }
        Ok(self.is_host_text == Some(true))
    }

    /// Finds out how to append. BASIC's own line end and end mark would make a host's text look as
    /// if BASIC had written it, and its lines would then be read as one.
    pub(super) fn adopt_form(&mut self, rom: &mut Rom<D>) -> Outcome {
        if let Stream::Sequential(handle, buffer) = &self.stream
            && !buffer.is_at_end_mark()
        {
            let sample = sample(rom, handle)?;
            self.mark = sample.mark();
            let has_line_feeds = match self.mark {
                Some(mark) if mark.is_utf16() => !sample.head.contains(&b'\r'),
                _ => sample.has_lone_line_feed() && !sample.head.contains(&0),
            };
            self.is_host_text =
                Some(has_line_feeds && sample.line_feed_ends_line(D::LANGUAGE.line_end));
        }
        Ok(())
    }

    /// What ends a line that is written to it.
    pub(super) fn line_end(&self) -> &'static [u8] {
        match self.is_host_text {
            Some(true) => b"\n",
            _ => D::LANGUAGE.line_end,
        }
    }

    /// What ends it when it has been written.
    pub(super) fn end_mark(&self) -> Option<u8> {
        (D::LANGUAGE.end_mark).filter(|_| self.is_host_text != Some(true) && self.mark.is_none())
    }
}
