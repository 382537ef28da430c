//! Sound, written to a WAV file as it comes.

use std::fs::File;
use std::io::BufWriter;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use emu_core::SAMPLE_RATE;
use hound::{SampleFormat, WavSpec, WavWriter};

use crate::host::files::Concerning;

/// The format counts bytes in 32 bits, which lasts a little longer than this.
const LONGEST_HOURS: usize = 12;

pub(crate) struct Wav {
    writer: WavWriter<BufWriter<File>>,
    pub(super) path: PathBuf,
}

impl Wav {
    pub(crate) fn create(path: &Path) -> Result<Self> {
        let format = WavSpec {
            channels: 1,
            sample_rate: SAMPLE_RATE,
            bits_per_sample: 16,
            sample_format: SampleFormat::Int,
        };
        Ok(Self {
            writer: WavWriter::create(path, format).concerning(path)?,
            path: path.into(),
        })
    }

    pub(crate) fn add(&mut self, samples: &[i16]) -> Result<()> {
        let seconds = (self.writer.len() as usize + samples.len()) / SAMPLE_RATE as usize;
        let (fits, path) = (seconds < LONGEST_HOURS * 3600, self.path.display());
        ensure!(fits, "{path}: a WAV file holds only {LONGEST_HOURS} hours");
        let written = samples
            .iter()
            .try_for_each(|&sample| self.writer.write_sample(sample));
        written.concerning(&self.path)
    }

    pub(crate) fn finish(self) -> Result<()> {
        self.writer.finalize().concerning(&self.path)
    }
}
