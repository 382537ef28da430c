//! Recordings that the user starts and stops.

use anyhow::Result;
use emu_core::{Frame, Time};

use crate::runtime::FileId;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Recording {
    Picture,
    Sound,
}

/// A file that the host is recording to.
pub(crate) trait Track: Send {
    /// Takes the picture as it is now, and the sound of the time that has `passed`.
    fn add(&mut self, frame: &Frame, samples: &[i16], passed: Time) -> Result<()>;

    fn finish(self: Box<Self>) -> Result<()>;
}

/// The track of each kind of [`Recording`] that is on, with its file.
#[derive(Default)]
pub(crate) struct Recorder([Option<(Box<dyn Track>, FileId)>; 2]);

impl Recorder {
    pub(crate) fn is_on(&self, recording: Recording) -> bool {
        self.0[recording as usize].is_some()
    }

    pub(crate) fn start(&mut self, recording: Recording, track: Box<dyn Track>, file: FileId) {
        self.0[recording as usize] = Some((track, file));
    }

    /// Gives the file, if the recording was on.
    pub(crate) fn stop(&mut self, recording: Recording) -> Result<Option<FileId>> {
        let stopped = self.0[recording as usize].take();
        (stopped.map(|(track, file)| track.finish().map(|()| file))).transpose()
    }

    pub(super) fn stop_all(&mut self) -> Result<()> {
        self.stop(Recording::Picture)
            .and(self.stop(Recording::Sound))
            .map(drop)
    }

    /// A recording that fails is over.
    pub(super) fn add(&mut self, frame: &Frame, samples: &[i16], passed: Time) -> Result<()> {
        let [picture, sound] = self.0.each_mut().map(|slot| {
            let added = (slot.as_mut()).map_or(Ok(()), |(it, _)| it.add(frame, samples, passed));
            added.inspect_err(|_| *slot = None)
        });
        picture.and(sound)
    }
}
