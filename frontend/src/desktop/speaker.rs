//! The host's sound device.
//!
//! Its clock and the machine's drift apart, so a queue between them is played up to half a percent
//! faster or slower, to keep it at a steady length.

use std::collections::VecDeque;
use std::sync::Arc;

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{BufferSize, Device, FromSample, SampleFormat, SizedSample, Stream, StreamConfig};
use emu_core::SAMPLE_RATE;
use parking_lot::Mutex;

use crate::runtime::engine::Sound;

/// Samples that the queue should hold beyond what the device takes at once: 60 ms.
const RESERVE: usize = SAMPLE_RATE as usize * 60 / 1000;
/// A queue this many times too long, as after a stall, is cut.
const MOST_EXCESS: usize = 4;
const MOST_NUDGE: f64 = 0.005;
/// How much of the change in the queue's length each callback follows, so that pitch is steady.
const SMOOTHING: f64 = 0.02;
const DEVICE_BUFFER: BufferSize = BufferSize::Fixed(1024);

#[derive(Default)]
struct Queue {
    samples: VecDeque<i16>,
    gain: f32,
    /// How far the device is between the first sample and the second.
    phase: f64,
    nudge: f64,
    /// The most that the device has taken at once.
    gulp: usize,
    /// Once it has run dry, it fills up before it plays again.
    playing: bool,
}

impl Queue {
    fn wanted(&self) -> usize {
        RESERVE + self.gulp
    }

    /// Prepares to give `count` samples at `rate`, and says how far each moves along the queue.
    fn begin(&mut self, count: usize, rate: u32) -> f64 {
        let step = f64::from(SAMPLE_RATE) / f64::from(rate);
        self.gulp = self.gulp.max((count as f64 * step) as usize);
        self.playing |= self.samples.len() >= self.wanted();
        if self.playing {
            let excess = (self.samples.len() as f64 / self.wanted() as f64 - 1.0).clamp(-1.0, 1.0);
            self.nudge += (excess * MOST_NUDGE - self.nudge) * SMOOTHING;
        }
        step * (1.0 + self.nudge)
    }

    fn next(&mut self, step: f64) -> f32 {
        self.playing &= self.samples.len() as f64 > step + 2.0;
        if !self.playing {
            return 0.0;
        }
        let [from, to] = [0, 1].map(|index| f32::from_sample_(self.samples[index]));
        let level = from + (to - from) * self.phase as f32;
        self.phase += step;
        self.samples.drain(..self.phase as usize);
        self.phase = self.phase.fract();
        level * self.gain
    }
}

/// The machine's end of the queue.
#[derive(Clone, Default)]
pub(crate) struct Feed(Arc<Mutex<Queue>>);

impl Sound for Feed {
    fn play(&self, samples: &[i16]) {
        let mut queue = self.0.lock();
        queue.samples.extend(samples);
        if queue.samples.len() > queue.wanted() * MOST_EXCESS {
            let excess = queue.samples.len() - queue.wanted();
            queue.samples.drain(..excess);
        }
    }

    /// From 0 to 1, in steps that sound even.
    fn set_volume(&self, volume: f32) {
        self.0.lock().gain = volume * volume;
    }
}

/// Plays until it is dropped.
pub(crate) struct Speaker {
    pub(crate) feed: Feed,
    _stream: Stream,
}

impl Speaker {
    /// The default device, if there is one that works.
    pub(crate) fn open() -> Option<Self> {
        // ALSA would else print a page about each card that it does not find.
        #[cfg(target_os = "linux")]
        let _complaints = alsa::Output::local_error_handler();

        let device = cpal::default_host().default_output_device()?;
        let usual = device.default_output_config().ok()?;
        let feed = Feed::default();
        let sizes = [DEVICE_BUFFER, BufferSize::Default];
        let stream = sizes.into_iter().find_map(|buffer_size| {
            let config = StreamConfig {
                buffer_size,
                ..usual.config()
            };
            match usual.sample_format() {
                SampleFormat::I16 => stream::<i16>(&device, config, feed.clone()),
                SampleFormat::U16 => stream::<u16>(&device, config, feed.clone()),
                SampleFormat::I32 => stream::<i32>(&device, config, feed.clone()),
                _ => stream::<f32>(&device, config, feed.clone()),
            }
        })?;
        stream.play().ok()?;
        Some(Self {
            feed,
            _stream: stream,
        })
    }
}

fn stream<T>(device: &Device, config: StreamConfig, feed: Feed) -> Option<Stream>
where
    T: SizedSample + FromSample<f32>,
{
    let (channels, rate) = (usize::from(config.channels).max(1), config.sample_rate);
    let fill = move |output: &mut [T], _: &_| {
        let mut queue = feed.0.lock();
        let step = queue.begin(output.len() / channels, rate);
        for moment in output.chunks_mut(channels) {
            moment.fill(T::from_sample(queue.next(step)));
        }
    };
    // cpal recovers from an underrun by itself, and a device that is gone just stays silent.
    device.build_output_stream(config, fill, drop, None).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_device_whose_clock_is_off_neither_starves_nor_falls_behind() {
        for taken in [440, 441, 442] {
            let feed = Feed::default();
            feed.set_volume(1.0);
            for tick in 0..6000 {
                feed.play(&[i16::MAX; 480]);
                let mut queue = feed.0.lock();
                let step = queue.begin(taken, 44_100);
                let silent = (0..taken).filter(|_| queue.next(step) == 0.0).count();
                assert!(silent == 0 || tick < 10, "{taken} a tick: a gap at {tick}");
                assert!(queue.samples.len() < 2 * queue.wanted());
            }
        }
    }
}
