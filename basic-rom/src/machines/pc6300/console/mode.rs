//! Screen modes and their pages.

use emu_core::{Bus, Memory};
use serde::{Deserialize, Serialize};

use super::palettes::Palettes;
use super::{ATTRIBUTE, Console, ENDLESS, KEY_ROW};
use crate::basic::microsoft::Error;
use crate::os::pc::bios::video::{self, Mode, PLAIN, Page, Position, Raster};

/// The number of the enhancement board's own picture, in the overlay modes.
pub(super) const OVERLAY_PAGE: u8 = 128;

/// A mode of the SCREEN statement.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Screen {
    #[default]
    Text,
    Medium,
    High,
    Super,
    /// With the Display Enhancement Board, on 400 lines if `tall` and else on 200.
    Enhanced {
        mixing: Mixing,
        tall: bool,
    },
}

/// What becomes of the built-in picture beside the enhancement board's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Mixing {
    FourthPlane,
    TextOverlay,
    PictureOverlay,
}

impl Screen {
    fn numbered(number: u8) -> Option<Self> {
        let mixing = match number {
            0 => return Some(Self::Text),
            1 => return Some(Self::Medium),
            2 => return Some(Self::High),
            3 | 100 => return Some(Self::Super),
            101 | 102 => Mixing::FourthPlane,
            103 | 104 => Mixing::TextOverlay,
            105 | 106 => Mixing::PictureOverlay,
            _ => return None,
        };
        let tall = number.is_multiple_of(2);
        Some(Self::Enhanced { mixing, tall })
    }

    pub(super) fn mixing(self) -> Option<Mixing> {
        match self {
            Self::Enhanced { mixing, .. } => Some(mixing),
            _ => None,
        }
    }

    /// The mode of the built-in controller.
    fn built_in(self, width: u8, has_colour: bool) -> Mode {
        match (self, width, has_colour) {
            (Self::Text, 40, false) => Mode::GREY_TEXT_40,
            (Self::Text, 40, true) => Mode::TEXT_40,
            (Self::Text, _, false) => Mode::GREY_TEXT_80,
            (Self::Text, _, true) => Mode::TEXT_80,
            (Self::Medium, _, false) => Mode::GREY_MEDIUM,
            (Self::Medium, _, true) => Mode::MEDIUM,
            _ if self.mixing() == Some(Mixing::TextOverlay) => Mode::TEXT_80,
            (Self::High | Self::Enhanced { tall: false, .. }, ..) => Mode::HIGH,
            (Self::Super | Self::Enhanced { tall: true, .. }, ..) => Mode::SUPER,
        }
    }

    fn has_page(self, width: u8, page: u8) -> bool {
        match self.mixing() {
            None if self == Self::Text => page < if width == 40 { 8 } else { 4 },
            None | Some(Mixing::FourthPlane) => page == 0,
            Some(_) => page == 0 || page == OVERLAY_PAGE,
        }
    }
}

/// The parameters of SCREEN.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ScreenRequest {
    pub(crate) mode: Option<u8>,
    pub(crate) burst: Option<u8>,
    pub(crate) active_page: Option<u8>,
    pub(crate) visible_page: Option<u8>,
}

impl Console {
    /// `SCREEN`. The answer is whether a mode was set anew, which also clears the screen.
    pub(crate) fn set_screen(
        &mut self,
        bus: &mut Bus,
        request: ScreenRequest,
    ) -> Result<bool, Error> {
        let screen = request.mode.map_or(Some(self.screen), Screen::numbered);
        let screen = screen.ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
        let has_colour = match (screen, request.burst) {
            (Screen::Text, Some(burst)) => burst != 0,
            (Screen::Medium, Some(burst)) => burst == 0,
            _ => self.has_colour || screen != self.screen,
        };
        let is_new = (screen, has_colour) != (self.screen, self.has_colour);
        let kept = |page| if screen == self.screen { page } else { 0 };
        let active = request.active_page.unwrap_or(kept(self.active_page));
        let visible = match screen {
            Screen::Enhanced { .. } => 0,
            _ => (request.visible_page.or(request.active_page))
                .unwrap_or(kept(video::visible_page(&bus.memory))),
        };
        if !screen.has_page(self.width, active) || !screen.has_page(self.width, visible) {
            return Err(Error::ILLEGAL_FUNCTION_CALL);
        }
        self.hide_cursor(&mut bus.memory);
        if is_new {
            self.has_colour = has_colour;
            self.enter(bus, screen);
        }
        self.active_page = active;
        video::show_page(bus, visible);
        self.show_cursor(bus);
        Ok(is_new)
    }

    /// `WIDTH`. The answer is whether a mode was set anew.
    pub(crate) fn set_width(&mut self, bus: &mut Bus, width: u8) -> Result<bool, Error> {
        if width == self.width || width == ENDLESS {
            self.is_endless = width == ENDLESS;
            return Ok(false);
        }
        let screen = match (self.screen, width) {
            (Screen::Medium | Screen::High, 40) => Screen::Medium,
            (Screen::Medium | Screen::High, 80) => Screen::High,
            (screen, 40 | 80) => screen,
            _ => return Err(Error::ILLEGAL_FUNCTION_CALL),
        };
        self.has_colour |= screen != self.screen;
        (self.width, self.is_endless) = (width, false);
        let attribute = bus.memory.read(ATTRIBUTE);
        self.enter(bus, screen);
        if screen == Screen::Text {
            bus.memory.write(ATTRIBUTE, attribute);
            self.draw_keys(bus);
        }
        if self.width != width {
            // The 6300's own modes have no narrow form, and keep the text to their left half.
            self.clear_key_row(bus);
            self.width = width;
            self.draw_keys(bus);
        }
        Ok(true)
    }

    /// `PCOPY`.
    pub(crate) fn copy_page(&mut self, bus: &mut Bus, from: u8, to: u8) -> Result<(), Error> {
        let exists = |page| page != OVERLAY_PAGE && self.screen.has_page(self.width, page);
        if !exists(from) || !exists(to) {
            return Err(Error::ILLEGAL_FUNCTION_CALL);
        }
        video::copy_page(bus, from, to);
        Ok(())
    }

    /// Sets a mode, with an empty screen and the first colours.
    pub(super) fn enter(&mut self, bus: &mut Bus, screen: Screen) {
        let mode = screen.built_in(self.width, self.has_colour);
        video::set_mode(bus, mode);
        let attribute = mode.raster().map_or(PLAIN, Raster::last_colour);
        bus.memory.write(ATTRIBUTE, attribute);
        (self.screen, self.width, self.active_page) = (screen, mode.columns(), 0);
        (self.top, self.bottom) = (0, KEY_ROW - 1);
        self.rows = Default::default();
        self.cursor = Position::default();
        (self.palettes, self.has_first_palette) = (Palettes::default(), true);
        if let Screen::Enhanced { tall, .. } = screen {
            Page::on(Raster::overlay(tall)).clear(bus, video::Window::ALL, 0);
            self.load_palette(bus);
        }
        self.reset_cursor();
        self.draw_keys(bus);
        self.show_cursor(bus);
    }

    /// The active page by the BIOS's number.
    pub(super) fn text_page(&self) -> u8 {
        self.active_page % OVERLAY_PAGE
    }

    /// Where text goes.
    pub(super) fn page(&self, memory: &Memory) -> Page {
        match self.active_raster().filter(|raster| raster.planes() > 1) {
            Some(raster) => Page::on(raster),
            None => Page::numbered(memory, self.active_page),
        }
    }

    /// The picture of the active page, on which GET and PUT work.
    #[inline]
    pub(crate) fn active_raster(&self) -> Option<Raster> {
        match self.screen {
            Screen::Text => None,
            Screen::Medium => Some(Raster::MEDIUM),
            Screen::High => Some(Raster::built_in(false)),
            Screen::Super => Some(Raster::built_in(true)),
            Screen::Enhanced { mixing, tall } => match mixing {
                Mixing::FourthPlane => Some(Raster::combined(tall)),
                _ if self.active_page == OVERLAY_PAGE => Some(Raster::overlay(tall)),
                Mixing::TextOverlay => None,
                Mixing::PictureOverlay => Some(Raster::built_in(tall)),
            },
        }
    }

    /// The picture that the other graphics statements draw on.
    #[inline]
    pub(crate) fn drawing_raster(&self) -> Option<Raster> {
        match self.screen {
            Screen::Enhanced { tall, .. } => self.active_raster().or(Some(Raster::overlay(tall))),
            _ => self.active_raster(),
        }
    }
}
