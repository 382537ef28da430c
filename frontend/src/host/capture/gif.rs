//! Pictures, written to an animated GIF file as they change.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::Result;
use emu_core::{Frame, Time};
use gif::{Encoder, Repeat};

use crate::host::files::Concerning;

/// A GIF counts in hundredths of a second.
const TICKS_PER_SECOND: u32 = 100;
/// Viewers slow down a picture that is meant to last less than this.
const SHORTEST_TICKS: u64 = 3;

pub(crate) struct Gif {
    encoder: Encoder<BufWriter<File>>,
    path: PathBuf,
    /// The picture as it is after `pending`.
    shown: Frame,
    /// The last change, and its tick. It is written once it is known how long it lasts.
    pending: (gif::Frame<'static>, u64),
    elapsed: Time,
}

impl Gif {
    pub(crate) fn create(path: &Path, first: &Frame) -> Result<Self> {
        let file = BufWriter::new(File::create(path).concerning(path)?);
        let encoder = Encoder::new(file, first.width as u16, first.height as u16, &[]);
        let mut encoder = encoder.concerning(path)?;
        encoder.set_repeat(Repeat::Infinite).concerning(path)?;
        Ok(Self {
            encoder,
            path: path.into(),
            shown: first.clone(),
            pending: (strip(first, 0, first.height), 0),
            elapsed: Time::ZERO,
        })
    }

    /// Notes what is on the screen after so much more time.
    pub(crate) fn add(&mut self, frame: &Frame, passed: Time) -> Result<()> {
        self.elapsed += passed;
        let tick = self.elapsed.ticks(TICKS_PER_SECOND);
        let same_size = (frame.width, frame.height) == (self.shown.width, self.shown.height);
        if tick < self.pending.1 + SHORTEST_TICKS || !same_size {
            return Ok(());
        }
        let rows = frame
            .pixels
            .chunks(frame.width)
            .zip(self.shown.pixels.chunks(frame.width));
        let mut changed = rows
            .enumerate()
            .filter(|(_, (new, old))| new != old)
            .map(|(y, _)| y);
        if let Some(top) = changed.next() {
            let bottom = changed.next_back().unwrap_or(top) + 1;
            self.write_pending()?;
            self.pending = (strip(frame, top, bottom), tick);
            self.shown.clone_from(frame);
        }
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Result<()> {
        self.write_pending()?;
        let mut file = self.encoder.into_inner().concerning(&self.path)?;
        file.flush().concerning(&self.path)
    }

    fn write_pending(&mut self) -> Result<()> {
        let (frame, since) = &mut self.pending;
        let ticks = self.elapsed.ticks(TICKS_PER_SECOND) - *since;
        frame.delay = ticks.clamp(SHORTEST_TICKS, u16::MAX.into()) as u16;
        self.encoder.write_frame(frame).concerning(&self.path)
    }
}

/// Some rows of a picture, with a palette of their own. No machine shows over 256 colours at once.
fn strip(frame: &Frame, top: usize, bottom: usize) -> gif::Frame<'static> {
    let (mut palette, mut indices, mut known) = (Vec::new(), Vec::new(), BTreeMap::new());
    for run in frame.pixels[top * frame.width..bottom * frame.width].chunk_by(PartialEq::eq) {
        let index = *known.entry(run[0]).or_insert_with(|| {
            palette.extend(run[0]);
            (palette.len() / 3 - 1) as u8
        });
        indices.resize(indices.len() + run.len(), index);
    }
    gif::Frame {
        top: top as u16,
        width: frame.width as u16,
        height: (bottom - top) as u16,
        palette: Some(palette),
        buffer: indices.into(),
        ..gif::Frame::default()
    }
}
