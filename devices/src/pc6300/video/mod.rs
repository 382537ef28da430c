//! The PC 6300's video display controller, with the Display Enhancement Board on top of it.
//!
//! It is a colour graphics adapter with 32K at B8000 and a tube of 400 lines.
//!
//! | Port | Write                              | Read                                        |
//! |------|------------------------------------|---------------------------------------------|
//! | 3D4h | picks a register of the [`crtc`]   |                                             |
//! | 3D5h | that register                      | that register, if it is the cursor's address |
//! | 3D8h | mode                               |                                             |
//! | 3D9h | colour                             |                                             |
//! | 3DAh |                                    | status                                      |
//! | 3DDh | picks a register of the [`deb`]    |                                             |
//! | 3DEh | second mode                        |                                             |
//! | 3DFh | that register                      |                                             |
//!
//! | Register    | Bits                                                                          |
//! |-------------|-------------------------------------------------------------------------------|
//! | mode        | 0: 80 columns; 1: graphics; 2: no burst; 3: picture on; 4: 640 dots; 5: blink |
//! | second mode | 0: 400 lines; 3: show the second 16K; 6: underline in place of blue text      |
//! | colour      | 0-3: border, background (320 dots) or ink (640 dots); 4: bright; 5: palette   |
//! | status      | 0: any retrace; 3: vertical retrace; 4-5: monitor; 6-7: 0 with a DEB          |
//!
//! Text is a code and an attribute a cell. A picture has 80 bytes a line, and its lines take turns
//! among two banks of 8K, or among four when there are 400 lines.

mod crtc;
mod deb;
mod meaning;
mod picture;
mod reader;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

use emu_core::{Address, Port, Time};
use serde::{Deserialize, Serialize};

use crtc::Crtc;
use deb::Deb;

const MEMORY: Address = Address(0xB8000);
/// Bytes of memory here, and in each plane of the DEB.
const PLANE_SIZE: usize = 0x8000;

const MODE: u16 = 0x3D8;
const COLOUR: u16 = 0x3D9;
const STATUS: u16 = 0x3DA;
const DEB_INDEX: u16 = 0x3DD;
const SECOND_MODE: u16 = 0x3DE;
const DEB_DATA: u16 = 0x3DF;

const EIGHTY_COLUMNS: u8 = 0x01;
const GRAPHICS: u8 = 0x02;
const NO_BURST: u8 = 0x04;
const PICTURE_ON: u8 = 0x08;
const FINE_DOTS: u8 = 0x10;
const BLINK: u8 = 0x20;

const ALL_LINES: u8 = 0x01;
const SECOND_HALF: u8 = 0x08;
const UNDERLINE: u8 = 0x40;

const ANY_RETRACE: u8 = 0x01;
const VERTICAL_RETRACE: u8 = 0x08;
const COLOUR_MONITOR: u8 = 0x20;

/// The visible area, in dots and lines.
const WIDTH: usize = 640;
const HEIGHT: usize = 400;

/// Sixty frames a second of 432 lines, each as long as 912 dots.
const DOTS_A_LINE: u64 = 912;
const LINES_A_FRAME: u64 = 432;
const FRAMES_A_SECOND: u32 = 60;
const DOT_HERTZ: u32 = (DOTS_A_LINE * LINES_A_FRAME) as u32 * FRAMES_A_SECOND;
const VERTICAL_SYNC: RangeInclusive<u64> = 404..=429;

/// The video hardware. It keeps only registers: the picture lies in the machine's memory.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Video {
    crtc: Crtc,
    mode: u8,
    second_mode: u8,
    colour: u8,
    deb: Deb,
}

impl Video {
    /// The first port that it answers.
    pub const FIRST_PORT: u16 = 0x3D0;
    /// The last port that it answers.
    pub const LAST_PORT: u16 = 0x3DF;

    /// Reads one of its ports.
    pub fn input(&self, port: Port, now: Time) -> u8 {
        match port.0 {
            ..MODE if port.0 % 2 == 1 => self.crtc.read(),
            STATUS => COLOUR_MONITOR | retrace(now),
            _ => u8::MAX,
        }
    }

    /// Writes one of its ports.
    pub fn output(&mut self, port: Port, value: u8) {
        match port.0 {
            // The 6845 sees only the lowest address line, so it appears four times.
            ..MODE if port.0 % 2 == 1 => self.crtc.write(value),
            ..MODE => self.crtc.select(value),
            MODE => self.mode = value,
            COLOUR => self.colour = value,
            SECOND_MODE => self.second_mode = value,
            DEB_INDEX => self.deb.select(value),
            DEB_DATA => self.deb.write(value),
            _ => {}
        }
    }

    fn is(&self, mode_bit: u8) -> bool {
        self.mode & mode_bit != 0
    }

    fn has_all_lines(&self) -> bool {
        self.second_mode & ALL_LINES != 0
    }
}

fn retrace(now: Time) -> u8 {
    let dots = now.ticks(DOT_HERTZ);
    let (line, dot) = (dots / DOTS_A_LINE % LINES_A_FRAME, dots % DOTS_A_LINE);
    if VERTICAL_SYNC.contains(&line) {
        ANY_RETRACE | VERTICAL_RETRACE
    } else if line >= HEIGHT as u64 || dot >= WIDTH as u64 {
        ANY_RETRACE
    } else {
        0
    }
}
