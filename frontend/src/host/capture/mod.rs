//! What is kept of a run: pictures, sound and the printer's bytes.

#[cfg(feature = "desktop")]
mod gif;
mod wav;

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use emu_core::{Frame, Machine, TextScreen};

use crate::host::files::{self, Concerning};
use crate::host::options::Options;
use crate::host::outputs::OutputGuard;
use crate::host::terminal;
use crate::runtime::models::AnyMachine;
use crate::runtime::plugs::Outputs;
use crate::runtime::station::Station;

#[cfg(feature = "desktop")]
pub(crate) use self::gif::Gif;
pub(crate) use wav::Wav;

/// No guest writes a larger file, so no larger one is kept to be put back.
const LARGEST_KEPT: u64 = 32 << 20;

/// The files that the options ask for.
pub(crate) struct Captures {
    printer: Option<(BufWriter<File>, PathBuf)>,
    wav: Option<Wav>,
    screenshot: Option<PathBuf>,
    screen_text: Option<PathBuf>,
    /// Where the machine is saved at the end.
    state: Option<PathBuf>,
    /// What the files held that are written from the start of the run.
    earlier_contents: Vec<(PathBuf, Vec<u8>)>,
    guard: OutputGuard,
}

impl Captures {
    /// Finds out now, and not after a long run, whether the files can be written.
    pub(crate) fn open(options: &Options, guard: OutputGuard) -> Result<Self> {
        (options.outputs()).try_for_each(|(_, path)| files::check_in_no_drive(path))?;
        let is_kept = |path: &&PathBuf| {
            (path.metadata()).is_ok_and(|file| file.is_file() && file.len() <= LARGEST_KEPT)
        };
        let streamed = options.printer.iter().chain(&options.wav).filter(is_kept);
        let earlier_contents = streamed
            .filter_map(|path| Some((path.clone(), fs::read(path).ok()?)))
            .collect();
        for path in options.screenshot.iter().chain(&options.screen_text) {
            let file = File::options().append(true).create(true).open(path);
            file.concerning(path)?;
        }
        if let Some(path) = &options.save_state {
            files::check_writable(path)?;
        }
        let open_printer = |path: &PathBuf| -> Result<_> {
            Ok((
                BufWriter::new(File::create(path).concerning(path)?),
                path.clone(),
            ))
        };
        Ok(Self {
            printer: options.printer.as_ref().map(open_printer).transpose()?,
            wav: options.wav.as_deref().map(Wav::create).transpose()?,
            screenshot: options.screenshot.clone(),
            screen_text: options.screen_text.clone(),
            state: options.save_state.clone(),
            earlier_contents,
            guard,
        })
    }

    /// Gives up each output whose file the guest has asked for, and leaves that file as it was.
    fn spare_inputs(&mut self) -> Result<()> {
        let wanted = self.guard.take_wanted();
        self.printer.take_if(|(_, path)| wanted.contains(path));
        self.wav.take_if(|wav| wanted.contains(&wav.path));
        for output in [&mut self.screenshot, &mut self.screen_text, &mut self.state] {
            output.take_if(|path| wanted.contains(path));
        }
        let spared = (self.earlier_contents).extract_if(.., |(path, _)| wanted.contains(path));
        for (path, contents) in spared {
            fs::write(&path, contents).concerning(&path)?;
        }
        if let Some(path) = wanted.first() {
            let path = path.display();
            bail!("{path}: the program uses this file, so it cannot be an output too");
        }
        Ok(())
    }
}

impl Outputs for Captures {
    fn add(&mut self, samples: &[i16], printed: &[u8]) -> Result<()> {
        self.spare_inputs()?;
        if let Some((file, path)) = self.printer.as_mut().filter(|_| !printed.is_empty()) {
            let printed = terminal::fit_for(file.get_ref(), printed);
            let written = file.write_all(&printed).and_then(|()| file.flush());
            written.concerning(path)?;
        }
        self.wav.as_mut().map_or(Ok(()), |wav| wav.add(samples))
    }

    fn save_state(&mut self, station: &Station) -> Result<()> {
        let save = |path: &PathBuf| files::write(path, &station.state_file(), true);
        self.state.as_ref().map_or(Ok(()), save)
    }

    fn finish(&mut self, machine: &AnyMachine) -> Result<()> {
        if let Some(path) = &self.screenshot {
            let mut frame = Frame::default();
            machine.draw(&mut frame);
            write_png(path, &frame)?;
        }
        if let Some(path) = &self.screen_text {
            files::write(path, lines(&machine.text()).as_bytes(), true)?;
        }
        self.wav.take().map_or(Ok(()), Wav::finish)
    }
}

pub(crate) fn write_png(path: &Path, frame: &Frame) -> Result<()> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, frame.width as u32, frame.height as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(frame.pixels.as_flattened())?;
    writer.finish()?;
    files::write(path, &bytes, true)
}

/// The rows of a screen, without the blanks at their ends.
pub(crate) fn lines(screen: &TextScreen) -> String {
    let rows = screen.rows.iter();
    rows.flat_map(|row| [row.trim_end_matches(' '), "\n"])
        .collect()
}
