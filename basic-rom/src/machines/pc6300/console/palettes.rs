//! The five palettes of the Display Enhancement Board, and the look-up tables that they make.
//!
//! Palettes 0 to 3 have an effect for each position: 0 to 15 are colours, 16 to 135 blink between
//! two, and 136 to 255 dither two. Palette 4 is the table itself.

use emu_core::Bus;
use serde::{Deserialize, Serialize};

use super::Console;
use super::colours::set_ink;
use super::mode::{Mixing, OVERLAY_PAGE, Screen};
use crate::basic::microsoft::Error;
use crate::os::pc::bios::video::enhancement::{self, Table};

const COLOURS: u8 = 16;
const FIRST_DITHER: u8 = 136;
const TABLE_PALETTE: u8 = 4;
const IN_ORDER: [u8; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
/// The first two begin as the built-in palettes do.
const DEFAULTS: [[u8; 16]; 4] = [
    [0, 2, 4, 6, 1, 3, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15],
    [0, 3, 5, 7, 1, 2, 4, 6, 8, 9, 10, 11, 12, 13, 14, 15],
    IN_ORDER,
    IN_ORDER,
];

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Palettes {
    /// The position that text and graphics take when they name none.
    pub(super) foreground: u8,
    active: u8,
    effects: [[u8; 16]; 4],
    /// Palette 4. Until it is first picked there is none, and then it starts as the table is.
    #[serde(with = "serde_bytes")]
    table: Option<Table>,
}

impl Default for Palettes {
    fn default() -> Self {
        Self {
            foreground: 7,
            active: 0,
            effects: DEFAULTS,
            table: None,
        }
    }
}

/// The colour of an effect in one half of each second, and in an even or an odd column.
fn colour_of(effect: u8, second_half: bool, odd_column: bool) -> u8 {
    let (pair, takes_higher) = match effect {
        ..COLOURS => return effect,
        COLOURS..FIRST_DITHER => {
            let pairs =
                (0..COLOURS).flat_map(|low| (low + 1..COLOURS).map(move |high| (low, high)));
            ({ pairs }.nth((effect - COLOURS).into()), second_half)
        }
        FIRST_DITHER.. => {
            let pairs = (0..COLOURS).flat_map(|high| (0..high).map(move |low| (low, high)));
            ({ pairs }.nth((effect - FIRST_DITHER).into()), odd_column)
        }
    };
    pair.map_or(0, |(low, high)| if takes_higher { high } else { low })
}

fn table_of(effects: &[u8; 16], is_overlay: bool) -> Table {
    std::array::from_fn(|entry| {
        let second_half = entry >= 128;
        match (is_overlay, entry / 8 % 16) {
            (false, _) => colour_of(effects[entry % 16], second_half, entry / 16 % 2 == 1),
            // The built-in picture covers the board's, wherever it is not black.
            (true, 0) => colour_of(effects[entry % 8], second_half, true),
            (true, built_in) => built_in as u8,
        }
    })
}

impl Palettes {
    fn table(&self, is_overlay: bool) -> Table {
        match (self.effects.get(usize::from(self.active)), self.table) {
            (Some(effects), _) => table_of(effects, is_overlay),
            (None, table) => table.unwrap_or_else(|| table_of(&IN_ORDER, is_overlay)),
        }
    }

    /// A position beyond the palette's last means the last. No value means the default.
    fn set(&mut self, is_overlay: bool, position: u8, value: Option<u8>) {
        let (active, position) = (usize::from(self.active), usize::from(position));
        if let Some(effects) = self.effects.get_mut(active) {
            let position = position.min(if is_overlay { 7 } else { 15 });
            effects[position] = value.unwrap_or(DEFAULTS[active][position]);
        } else if let Some(table) = &mut self.table {
            let default = || table_of(&IN_ORDER, is_overlay)[position];
            table[position] = value.unwrap_or_else(default) % COLOURS;
        }
    }
}

impl Console {
    fn is_overlay(&self) -> bool {
        self.screen.mixing() != Some(Mixing::FourthPlane)
    }

    /// Gives the board the table of the active palette, and turns its picture on.
    pub(super) fn load_palette(&self, bus: &mut Bus) {
        if let Screen::Enhanced { tall, .. } = self.screen {
            let table = self.palettes.table(self.is_overlay());
            enhancement::show(bus, &table, self.is_overlay(), tall);
        }
    }

    /// The board's share of COLOR.
    pub(super) fn set_enhanced_colours(
        &mut self,
        bus: &mut Bus,
        foreground: Option<u8>,
        background: Option<u8>,
        palette: Option<u8>,
    ) -> Result<(), Error> {
        let is_overlay = self.is_overlay();
        let palettes = &mut self.palettes;
        match palette {
            Some(TABLE_PALETTE) if palettes.table.is_none() => {
                palettes.table = Some(palettes.table(is_overlay));
            }
            None | Some(..=TABLE_PALETTE) => {}
            Some(_) => return Err(Error::ILLEGAL_FUNCTION_CALL),
        }
        palettes.active = palette.unwrap_or(palettes.active);
        palettes.foreground = foreground.unwrap_or(palettes.foreground);
        if background.is_some() && palettes.active != TABLE_PALETTE {
            palettes.set(is_overlay, 0, background);
        }
        if background.or(palette).is_some() {
            self.load_palette(bus);
        }
        Ok(())
    }

    /// How many positions the active palette has.
    pub(crate) fn palette_size(&self) -> Result<usize, Error> {
        match self.screen.mixing() {
            None => Err(Error::ILLEGAL_FUNCTION_CALL),
            Some(_) if self.palettes.active == TABLE_PALETTE => Ok(size_of::<Table>()),
            Some(Mixing::FourthPlane) => Ok(16),
            Some(_) => Ok(8),
        }
    }

    /// `PALETTE`: gives positions their values, or with none their defaults.
    pub(crate) fn set_palette(
        &mut self,
        bus: &mut Bus,
        changes: impl IntoIterator<Item = (u8, Option<u8>)>,
    ) -> Result<(), Error> {
        let is_built_in = self.screen.mixing() == Some(Mixing::PictureOverlay)
            && self.active_page != OVERLAY_PAGE
            && self.palettes.active != TABLE_PALETTE;
        let mut changes = changes.into_iter();
        if is_built_in {
            // The built-in picture has one colour, which any position stands for.
            let ink = changes
                .next()
                .map(|(_, value)| value.unwrap_or(7) % COLOURS);
            return set_ink(bus, ink);
        }
        let is_overlay = self.is_overlay();
        changes.for_each(|(position, value)| self.palettes.set(is_overlay, position, value));
        self.load_palette(bus);
        Ok(())
    }
}
