//! COLOR, whose parameters mean something else in each mode.

use emu_core::{Bus, Memory};

use super::mode::{Mixing, Screen};
use super::{ATTRIBUTE, Console};
use crate::basic::microsoft::Error;
use crate::os::pc::bios::video::{self, PLAIN, Raster};

const LAST_COLOUR: u8 = 15;
/// Added to the colour of text, it makes the text blink.
const BLINKING: u8 = 16;
const INK_BITS: u8 = 0x8F;
const PAPER_BITS: u8 = 0x70;
const INTENSE: u8 = 8;
const BRIGHT_PALETTE: u8 = 0x10;

impl Console {
    /// `COLOR`, with all its parameters.
    pub(crate) fn set_colours(&mut self, bus: &mut Bus, given: &[Option<u8>]) -> Result<(), Error> {
        let [first, second, third, fourth, fifth] =
            std::array::from_fn(|index| given.get(index).copied().flatten());
        let most = match (self.screen, self.screen.mixing()) {
            (Screen::Text, _) | (_, Some(Mixing::FourthPlane)) => 3,
            (_, Some(Mixing::TextOverlay)) => 5,
            _ => 4,
        };
        require(given.len() <= most)?;
        match self.screen {
            Screen::Text => {
                require(second.max(third) <= Some(LAST_COLOUR))?;
                set_attribute(&mut bus.memory, first, second)?;
                if let Some(border) = third {
                    video::set_background(bus, border);
                }
            }
            Screen::Medium => {
                self.has_first_palette &= second.is_none();
                let colour = first.unwrap_or_else(|| video::background(&bus.memory)) & LAST_COLOUR;
                // On the 6300 a light background brightens the palette too.
                let is_bright = self.has_first_palette || colour & INTENSE != 0;
                video::set_background(bus, colour | (BRIGHT_PALETTE * u8::from(is_bright)));
                if let Some(palette) = second {
                    video::set_palette(bus, palette);
                }
            }
            Screen::High | Screen::Super => set_ink(bus, first)?,
            Screen::Enhanced { mixing, .. } => {
                let palette = match mixing {
                    Mixing::FourthPlane => third,
                    Mixing::TextOverlay => {
                        set_attribute(&mut bus.memory, third, fourth).map(|()| fifth)?
                    }
                    Mixing::PictureOverlay => set_ink(bus, third).map(|()| fourth)?,
                };
                self.set_enhanced_colours(bus, first, second, palette)?;
            }
        }
        Ok(())
    }

    /// The attribute of what is printed. In a picture it is the colour.
    pub(super) fn attribute(&self, memory: &Memory) -> u8 {
        match self.active_raster().filter(|raster| raster.planes() > 1) {
            Some(raster) => self.foreground(raster),
            None => memory.read(ATTRIBUTE),
        }
    }

    /// The attribute of the cells that scrolling and the editor empty.
    pub(super) fn blank(&self, memory: &Memory) -> u8 {
        let is_picture = self.page(memory).raster().is_some();
        if is_picture {
            0
        } else {
            self.attribute(memory)
        }
    }

    /// The attribute of the cells that CLS empties: white on the paper's colour.
    pub(super) fn paper(&self, memory: &Memory) -> u8 {
        match self.page(memory).raster() {
            Some(_) => 0,
            None => self.attribute(memory) & PAPER_BITS | PLAIN,
        }
    }

    /// The colour of graphics that name none.
    #[inline]
    pub(crate) fn foreground(&self, raster: Raster) -> u8 {
        self.palettes.foreground.min(raster.last_colour())
    }
}

fn require(condition: bool) -> Result<(), Error> {
    condition.then_some(()).ok_or(Error::ILLEGAL_FUNCTION_CALL)
}

fn set_attribute(memory: &mut Memory, ink: Option<u8>, paper: Option<u8>) -> Result<(), Error> {
    require(ink <= Some(BLINKING + LAST_COLOUR))?;
    let before = memory.read(ATTRIBUTE);
    let ink = ink.map_or(before, |ink| (ink & BLINKING) << 3 | ink & LAST_COLOUR);
    let paper = paper.map_or(before, |paper| paper << 4);
    memory.write(ATTRIBUTE, ink & INK_BITS | paper & PAPER_BITS);
    Ok(())
}

/// Sets the one colour of a picture of 640 dots.
pub(super) fn set_ink(bus: &mut Bus, ink: Option<u8>) -> Result<(), Error> {
    require(ink <= Some(LAST_COLOUR))?;
    if let Some(ink) = ink {
        video::set_background(bus, ink);
    }
    Ok(())
}
