//! Recordings that the user starts and stops.

use std::path::{Path, PathBuf};

use anyhow::Result;
use emu_core::{Frame, Time};

use crate::host::capture::{Gif, Wav};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Recording {
    Picture,
    Sound,
}

#[derive(Default)]
pub(crate) struct Recorder {
    picture: Option<(Gif, PathBuf)>,
    sound: Option<(Wav, PathBuf)>,
}

impl Recorder {
    pub(crate) fn is_on(&self, recording: Recording) -> bool {
        match recording {
            Recording::Picture => self.picture.is_some(),
            Recording::Sound => self.sound.is_some(),
        }
    }

    pub(crate) fn start(&mut self, recording: Recording, path: &Path, frame: &Frame) -> Result<()> {
        match recording {
            Recording::Picture => self.picture = Some((Gif::create(path, frame)?, path.into())),
            Recording::Sound => self.sound = Some((Wav::create(path)?, path.into())),
        }
        Ok(())
    }

    /// Gives the file, if the recording was on.
    pub(crate) fn stop(&mut self, recording: Recording) -> Result<Option<PathBuf>> {
        let finished = match recording {
            Recording::Picture => self.picture.take().map(|(gif, path)| (gif.finish(), path)),
            Recording::Sound => self.sound.take().map(|(wav, path)| (wav.finish(), path)),
        };
        finished
            .map(|(result, path)| result.map(|()| path))
            .transpose()
    }

    pub(super) fn stop_all(&mut self) -> Result<()> {
        self.stop(Recording::Picture)
            .and(self.stop(Recording::Sound))
            .map(drop)
    }

    /// A recording that fails is over.
    pub(super) fn add(&mut self, frame: &Frame, samples: &[i16], passed: Time) -> Result<()> {
        let picture = self
            .picture
            .as_mut()
            .map_or(Ok(()), |(gif, _)| gif.add(frame, passed));
        let sound = self
            .sound
            .as_mut()
            .map_or(Ok(()), |(wav, _)| wav.add(samples));
        self.picture.take_if(|_| picture.is_err());
        self.sound.take_if(|_| sound.is_err());
        picture.and(sound)
    }
}
