//! The video services: what INT 10h offers. Their whole state lies in the BIOS data area.

pub(crate) mod enhancement;
mod page;
mod raster;

use emu_core::cp437::Font;
use emu_core::{Address, Bus, Cycles, Memory, Port};

pub(crate) use page::{Cell, Page, Position, Window};
pub(crate) use raster::Raster;

const MODE: Address = Address(0x449);
const COLUMNS: Address = Address(0x44A);
const PAGE_SIZE: Address = Address(0x44C);
const PAGE_START: Address = Address(0x44E);
const CURSORS: Address = Address(0x450);
const CURSOR_SHAPE: Address = Address(0x460);
const VISIBLE_PAGE: Address = Address(0x462);
const CRTC_PORT: Address = Address(0x463);
const MODE_COPY: Address = Address(0x465);
const COLOUR_COPY: Address = Address(0x466);

const VIDEO_MEMORY: Address = Address(0xB8000);
const VIDEO_MEMORY_SIZE: usize = 0x8000;
const PAGES: u8 = 8;

const ROM_SEGMENT: u16 = 0xF000;
/// Characters 0 to 127, where programs know to look for them.
const LOWER_GLYPHS: Address = Address::segmented(ROM_SEGMENT, 0xFA6E);
/// Our own characters 128 to 255, to which the vector points until a program brings others.
const UPPER_GLYPHS_OFFSET: u16 = 0xC000;
const UPPER_GLYPHS_VECTOR: Address = Address(0x7C);

const CRTC_INDEX: Port = Port(0x3D4);
const CRTC_DATA: Port = Port(0x3D5);
const MODE_PORT: Port = Port(0x3D8);
const COLOUR_PORT: Port = Port(0x3D9);
const SECOND_MODE_PORT: Port = Port(0x3DE);

const CRTC_CURSOR_SHAPE: u8 = 10;
const CRTC_START: u8 = 12;
const CRTC_CURSOR: u8 = 14;

const BACKGROUND_BITS: u8 = 0x1F;
const SECOND_PALETTE: u8 = 0x20;
const BRIGHT_SECOND_PALETTE: u8 = 0x30;
/// White on black, as an attribute and as the ink of the two-colour modes.
pub(crate) const PLAIN: u8 = 0x07;

/// An estimate: an IBM PC takes about 50 ms to program the 6845 and clear the memory.
const MODE_COST: Cycles = Cycles(200_000);

/// A video mode, by its number in INT 10h.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mode(pub(crate) u8);

impl Mode {
    pub(crate) const GREY_TEXT_40: Self = Self(0);
    pub(crate) const TEXT_40: Self = Self(1);
    pub(crate) const GREY_TEXT_80: Self = Self(2);
    pub(crate) const TEXT_80: Self = Self(3);
    pub(crate) const MEDIUM: Self = Self(4);
    pub(crate) const GREY_MEDIUM: Self = Self(5);
    pub(crate) const HIGH: Self = Self(6);
    pub(crate) const SUPER: Self = Self(0x40);
    /// 640 by 400 with 50 rows of text.
    pub(crate) const SUPER_TINY: Self = Self(0x48);

    /// The picture, if this is a graphics mode.
    pub(crate) fn raster(self) -> Option<Raster> {
        match self {
            Self::MEDIUM | Self::GREY_MEDIUM => Some(Raster::MEDIUM),
            Self::HIGH => Some(Raster::built_in(false)),
            Self::SUPER | Self::SUPER_TINY => Some(Raster::built_in(true)),
            _ => None,
        }
    }

    pub(crate) fn columns(self) -> u8 {
        match self {
            Self::GREY_TEXT_40 | Self::TEXT_40 | Self::MEDIUM | Self::GREY_MEDIUM => 40,
            _ => 80,
        }
    }

    fn page_size(self) -> u16 {
        match self.raster() {
            Some(raster) if raster.is_tall() => 0x8000,
            Some(_) => 0x4000,
            None if self.columns() == 40 => 0x800,
            None => 0x1000,
        }
    }

    /// What goes to the mode port; `None` if the machine has no such mode.
    fn control(self) -> Option<u8> {
        match self {
            Self::SUPER | Self::SUPER_TINY => Some(0x1E),
            _ => [0x2C, 0x28, 0x2D, 0x29, 0x2A, 0x2E, 0x1E]
                .get(usize::from(self.0))
                .copied(),
        }
    }

    /// The first ten registers of the 6845.
    fn timing(self) -> [u8; 10] {
        match (self.raster(), self.columns()) {
            (Some(_), _) => [56, 40, 45, 10, 127, 6, 100, 112, 2, 1],
            (None, 40) => [56, 40, 45, 10, 31, 6, 25, 28, 2, 7],
            (None, _) => [113, 80, 90, 10, 31, 6, 25, 28, 2, 7],
        }
    }
}

/// The first and the last line of the cursor, out of eight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CursorShape {
    pub(crate) first: u8,
    pub(crate) last: u8,
}

impl CursorShape {
    pub(crate) const UNDERLINE: Self = Self { first: 6, last: 7 };
    pub(crate) const HIDDEN: Self = Self { first: 32, last: 0 };
}

/// Lays the font into the ROM and sets 80 columns of text. The vector table must be filled before.
pub(crate) fn start(bus: &mut Bus) {
    let (lower, upper) = Font::short().rows().split_at(128 * 8);
    let upper_glyphs = Address::segmented(ROM_SEGMENT, UPPER_GLYPHS_OFFSET);
    let memory = &mut bus.memory;
    for (address, rows) in [(LOWER_GLYPHS, lower), (upper_glyphs, upper)] {
        memory.slice_mut(address, rows.len()).copy_from_slice(rows);
    }
    memory.write_word(UPPER_GLYPHS_VECTOR, UPPER_GLYPHS_OFFSET);
    memory.write_word(UPPER_GLYPHS_VECTOR + 2, ROM_SEGMENT);
    set_mode(bus, Mode::TEXT_80);
}

pub(crate) fn mode(memory: &Memory) -> Mode {
    Mode(memory.read(MODE))
}

pub(crate) fn columns(memory: &Memory) -> u8 {
    memory.read(COLUMNS)
}

/// Sets a mode and clears the screen. One that the machine lacks gives 80 columns of text.
pub(crate) fn set_mode(bus: &mut Bus, mode: Mode) {
    let Some(control) = mode.control() else {
        return set_mode(bus, Mode::TEXT_80);
    };
    for (register, value) in (0..).zip(mode.timing()) {
        bus.output(CRTC_INDEX, register);
        bus.output(CRTC_DATA, value);
    }
    let raster = mode.raster();
    bus.output(MODE_PORT, control);
    let all_lines = raster.is_some_and(Raster::is_tall);
    bus.output(SECOND_MODE_PORT, all_lines.into());
    enhancement::hide(bus);

    let memory = &mut bus.memory;
    let blank = raster.map_or([b' ', PLAIN], |_| [0, 0]);
    let screen = memory.slice_mut(VIDEO_MEMORY, VIDEO_MEMORY_SIZE);
    screen.as_chunks_mut().0.fill(blank);
    memory.write(MODE, mode.0);
    memory.write(MODE_COPY, control);
    memory.write_word(COLUMNS, mode.columns().into());
    memory.write_word(PAGE_SIZE, mode.page_size());
    memory.write_word(CRTC_PORT, CRTC_INDEX.0);
    memory.slice_mut(CURSORS, 2 * usize::from(PAGES)).fill(0);

    let is_two_colour = raster.is_some() && mode.columns() == 80;
    let ink = if is_two_colour { PLAIN } else { 0 };
    set_colour_register(bus, BRIGHT_SECOND_PALETTE | ink);
    set_cursor_shape(bus, CursorShape::UNDERLINE);
    show_page(bus, 0);
    bus.clock.spend(MODE_COST);
}

pub(crate) fn cursor_shape(memory: &Memory) -> CursorShape {
    let [last, first] = memory.read_word(CURSOR_SHAPE).to_le_bytes();
    CursorShape { first, last }
}

pub(crate) fn set_cursor_shape(bus: &mut Bus, shape: CursorShape) {
    let lines = u16::from_be_bytes([shape.first, shape.last]);
    bus.memory.write_word(CURSOR_SHAPE, lines);
    write_crtc_pair(bus, CRTC_CURSOR_SHAPE, lines);
}

pub(crate) fn cursor(memory: &Memory, page: u8) -> Position {
    let [column, row] = memory.read_word(cursor_address(page)).to_le_bytes();
    Position { row, column }
}

pub(crate) fn set_cursor(bus: &mut Bus, page: u8, at: Position) {
    let memory = &mut bus.memory;
    memory.write_word(
        cursor_address(page),
        u16::from_be_bytes([at.row, at.column]),
    );
    if page == visible_page(memory) {
        let cell = u16::from(at.row) * u16::from(columns(memory)) + u16::from(at.column);
        let cell = cell.wrapping_add(memory.read_word(PAGE_START) / 2);
        write_crtc_pair(bus, CRTC_CURSOR, cell);
    }
}

pub(crate) fn visible_page(memory: &Memory) -> u8 {
    memory.read(VISIBLE_PAGE)
}

pub(crate) fn show_page(bus: &mut Bus, page: u8) {
    let start = page_start(mode(&bus.memory), page);
    bus.memory.write(VISIBLE_PAGE, page);
    bus.memory.write_word(PAGE_START, start);
    write_crtc_pair(bus, CRTC_START, start / 2);
    let at = cursor(&bus.memory, page);
    set_cursor(bus, page, at);
}

/// Copies one page of text over another.
pub(crate) fn copy_page(bus: &mut Bus, from: u8, to: u8) {
    let mode = mode(&bus.memory);
    let (from, size) = (usize::from(page_start(mode, from)), mode.page_size());
    let screen = bus.memory.slice_mut(VIDEO_MEMORY, VIDEO_MEMORY_SIZE);
    screen.copy_within(from..from + usize::from(size), page_start(mode, to).into());
    bus.clock.spend(page::BYTE_COST * size.into());
}

/// Sets the border of text, the background of 320 dots or the ink of 640. Bit 4 brightens the palette.
pub(crate) fn set_background(bus: &mut Bus, colour: u8) {
    let rest = bus.memory.read(COLOUR_COPY) & !BACKGROUND_BITS;
    set_colour_register(bus, rest | colour & BACKGROUND_BITS);
}

/// What [`set_background`] was given last.
pub(crate) fn background(memory: &Memory) -> u8 {
    memory.read(COLOUR_COPY) & BACKGROUND_BITS
}

/// Picks green, red and brown by an even number, or cyan, magenta and white by an odd one.
pub(crate) fn set_palette(bus: &mut Bus, palette: u8) {
    let rest = bus.memory.read(COLOUR_COPY) & !SECOND_PALETTE;
    set_colour_register(bus, rest | (palette % 2 * SECOND_PALETTE));
}

/// The character under a page's cursor.
pub(crate) fn read_character(memory: &Memory, page: u8) -> Cell {
    Page::numbered(memory, page).read(memory, cursor(memory, page))
}

/// Writes a character `count` times from the cursor on, and leaves the cursor where it is. With no
/// attribute, text keeps the ones that are there.
pub(crate) fn write_character(
    bus: &mut Bus,
    page: u8,
    code: u8,
    attribute: Option<u8>,
    count: u16,
) {
    let mut at = cursor(&bus.memory, page);
    let page = Page::numbered(&bus.memory, page);
    for _ in 0..count {
        let attribute = attribute.unwrap_or_else(|| page.attribute(&bus.memory, at));
        page.write(bus, at, Cell { code, attribute });
        at.column = at.column.saturating_add(1);
        if at.column >= page.columns() {
            at = Position::start_of(at.row.saturating_add(1));
        }
    }
}

/// Writes at the cursor and moves it on, obeying backspace, line feed and carriage return. `colour`
/// counts only in a picture. The answer is whether the bell is to ring.
pub(crate) fn teletype(bus: &mut Bus, code: u8, colour: u8) -> bool {
    let number = visible_page(&bus.memory);
    let page = Page::numbered(&bus.memory, number);
    let mut at = cursor(&bus.memory, number);
    match code {
        7 => return true,
        8 => at.column = at.column.saturating_sub(1),
        b'\n' => at.row = at.row.saturating_add(1),
        b'\r' => at.column = 0,
        _ => {
            write_character(bus, number, code, page.raster().map(|_| colour), 1);
            at.column = at.column.saturating_add(1);
        }
    }
    if at.column >= page.columns() {
        at = Position::start_of(at.row.saturating_add(1));
    }
    if at.row >= page.rows() {
        at.row = page.rows() - 1;
        let blank = page.raster().map_or(page.attribute(&bus.memory, at), |_| 0);
        page.scroll_up(bus, Window::ALL, 1, blank);
    }
    set_cursor(bus, number, at);
    false
}

/// The colour of a pixel; 0 outside the picture.
pub(crate) fn read_pixel(memory: &Memory, x: u16, y: u16) -> u8 {
    let raster = mode(memory).raster().filter(|it| it.contains(x, y));
    raster.map_or(0, |raster| raster.pixel(memory, x, y))
}

/// Sets a pixel, or with bit 7 of the colour XORs it.
pub(crate) fn write_pixel(memory: &mut Memory, x: u16, y: u16, colour: u8) {
    if let Some(raster) = mode(memory).raster().filter(|it| it.contains(x, y)) {
        let keeps = colour & page::XOR != 0;
        let before = if keeps { raster.pixel(memory, x, y) } else { 0 };
        raster.set_pixel(memory, x, y, colour ^ before);
    }
}

fn page_start(mode: Mode, page: u8) -> u16 {
    (usize::from(page) * usize::from(mode.page_size()) % VIDEO_MEMORY_SIZE) as u16
}

fn cursor_address(page: u8) -> Address {
    CURSORS + 2 * u32::from(page % PAGES)
}

fn set_colour_register(bus: &mut Bus, value: u8) {
    bus.memory.write(COLOUR_COPY, value);
    bus.output(COLOUR_PORT, value);
}

fn write_crtc_pair(bus: &mut Bus, first: u8, value: u16) {
    for (register, byte) in (first..).zip(value.to_be_bytes()) {
        bus.output(CRTC_INDEX, register);
        bus.output(CRTC_DATA, byte);
    }
}
