//! BASIC's four windows. Printing and drawing keep to the one that was last opened or topped.
//!
//! | In WINDTAB | Words                                                            |
//! |------------|------------------------------------------------------------------|
//! | 0 to 59    | handle, parts, x, y, width and height of windows 1 to 4, and 0   |
//! | 60         | the point at which the four meet                                 |
//! | 64         | the origin of drawing                                            |

use emu_core::Memory;

use super::arrays::place;
use super::{WINDOW_TABLE, WINDOW_TEXTS};
use crate::basic::gfa::engine::Arguments;
use crate::basic::gfa::keywords::{Keyword, Table};
use crate::basic::gfa::{Error, Outcome, Rom};
use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::aes::Metrics;
use crate::os::tos::vdi::{Area, Point};

const HANDLE: u32 = 0;
const PARTS: u32 = 2;
const CORNER: u32 = 4;
const SIZE: u32 = 8;
const ENTRY_SIZE: u32 = 12;
const MEETING: u32 = WINDOW_TABLE + 60;
const ORIGIN: u32 = WINDOW_TABLE + 64;
const CLOSED: u16 = u16::MAX;
const ALL_PARTS: u16 = 0xFFF;
const TEXT_SIZE: u32 = 128;

#[rustfmt::skip]
pub(in crate::basic::gfa::keywords) fn table() -> Table {
    let mut table = vec![
        Keyword::new("OPENW #number,x,y,width,height,parts", "Opens window 1 to 4 there, with the parts of WIND_CREATE.", |rom, a| {
            let (window, area) = (Window::of(a)?, Area::sized(a.point(1)?, a.point(3)?));
            rom.bus.memory.set_word(window.field(PARTS), a.long(5)? as u16);
            window.set_area(&mut rom.bus.memory, area);
            rom.open_window(window, true)
        }),
        Keyword::new("OPENW [#]number[,x,y]", "Opens it where WINDTAB says, or in its quarter around a point. Window 0 is the screen below the menu bar.", |rom, a| {
            if a.has(1) {
                meet_at(&mut rom.bus.memory, a.point(1)?);
            }
            rom.open_window(Window::of(a)?, a.has(1))
        }),
        Keyword::new("CLOSEW [#]number", "Closes it.", close),
        Keyword::new("TOPW [#]number", "Puts it on top.", |rom, a| match Window::of(a)? {
            window if window.handle(&rom.bus.memory).is_some() => rom.open_window(window, false),
            _ => Ok(()),
        }),
        Keyword::new("FULLW [#]number", "Opens it over the whole desktop.", |rom, a| {
            let (window, desktop) = (Window::of(a)?, Metrics::of(&rom.bus.memory).desktop());
            window.set_area(&mut rom.bus.memory, desktop);
            rom.open_window(window, true)
        }),
        Keyword::new("CLEARW [#]number", "Clears what shows of it.", |rom, a| {
            let window = Window::of(a)?;
            window.handle(&rom.bus.memory).inspect(|handle| rom.tos.aes.clear_window(rom.bus, *handle));
            if rom.work_area(window).is_some_and(|area| area.min == rom.origin()) {
                rom.tos.console.locate(&mut rom.bus.memory, 0, 0);
            }
            Ok(())
        }),
        Keyword::new("TITLEW [#]number,title$", "Sets its title.", |rom, a| set_text(rom, a, 0)),
        Keyword::new("INFOW [#]number,text$", "Sets its line of information.", |rom, a| set_text(rom, a, 1)),
        Keyword::new("CLIP #number [OFFSET x0,y0]", "Keeps drawing within its work area.", |rom, a| {
            rom.tos.vdi.clip = rom.work_area(Window::of(a)?).or(rom.tos.vdi.clip);
            if a.has(1) {
                rom.set_origin(a.point(1)?);
            }
            Ok(())
        }),
        Keyword::new("W_HAND([#]number)", "Its handle in the AES, or -1.", |rom, a| Ok(Window::of(a)?.handle(&rom.bus.memory).unwrap_or(-1))),
        Keyword::new("W_INDEX([#]handle)", "The number of the window with a handle, or -1.", |rom, a| {
            Ok(Window::with_handle(&rom.bus.memory, a.long(0)?).map_or(-1, |window| window.0 as i32))
        }),
    ];
    table.extend(place(["WINDTAB(number,index)", "WINDTAB(number,index)=n"], "A window's handle (0), parts, x, y, width or height (5).", 2, |a| {
        Ok(Window::of(a)?.field(2 * Some(a.address(1)?).filter(|index| *index < ENTRY_SIZE / 2).ok_or(Error::BAD_INDEX)?))
    }));
    table.push(Keyword::pure("WINDTAB", "The address of that table. The origin of drawing is at 64 in it.", |_| Ok(WINDOW_TABLE)));
    table
}

fn point(memory: &Memory, at: u32) -> Point {
    Point::cut(memory.word(at).into(), memory.word(at + 2).into())
}

fn set_point(memory: &mut Memory, at: u32, point: Point) {
    memory.set_word(at, point.x as u16);
    memory.set_word(at + 2, point.y as u16);
}

/// By its number.
#[derive(Clone, Copy, PartialEq)]
struct Window(u32);

impl Window {
    const DESKTOP: Self = Self(0);
    const REAL: [Self; 4] = [Self(1), Self(2), Self(3), Self(4)];

    fn of(a: &Arguments) -> Result<Self, Error> {
        Some(Self(a.address(0)?))
            .filter(|it| it.0 <= 4)
            .ok_or(Error::BAD_INDEX)
    }

    fn with_handle(memory: &Memory, handle: i32) -> Option<Self> {
        let mut all = Self::REAL.into_iter().chain([Self::DESKTOP]);
        all.find(|it| it.handle(memory) == Some(handle))
    }

    fn field(self, offset: u32) -> u32 {
        WINDOW_TABLE + (self.0 + 4) % 5 * ENTRY_SIZE + offset
    }

    fn handle(self, memory: &Memory) -> Option<i32> {
        let handle = i32::from(memory.word(self.field(HANDLE)) as i16);
        if self == Self::DESKTOP {
            Some(0)
        } else {
            (handle > 0).then_some(handle)
        }
    }

    fn area(self, memory: &Memory) -> Area {
        Area::sized(
            point(memory, self.field(CORNER)),
            point(memory, self.field(SIZE)),
        )
    }

    fn set_area(self, memory: &mut Memory, area: Area) {
        set_point(memory, self.field(CORNER), area.min);
        set_point(memory, self.field(SIZE), area.size());
    }

    /// The address of its title (0) or its line of information (1).
    fn text(self, line: usize) -> u32 {
        WINDOW_TEXTS + (2 * (self.0 - 1) + line as u32) * TEXT_SIZE
    }
}

fn meet_at(memory: &mut Memory, meeting: Point) {
    set_point(memory, MEETING, meeting);
    let Area { min, max } = Metrics::of(memory).desktop();
    let columns = [(min.x, meeting.x - 1), (meeting.x, max.x)];
    let rows = [(min.y, meeting.y - 1), (meeting.y, max.y)];
    for (index, window) in Window::REAL.into_iter().enumerate() {
        let ((left, right), (top, bottom)) = (columns[index % 2], rows[index / 2]);
        window.set_area(
            memory,
            Area {
                min: Point::new(left, top),
                max: Point::new(right, bottom),
            },
        );
    }
}

fn set_text(rom: &mut Rom, a: &Arguments, line: usize) -> Outcome {
    let (window, text) = (Window::of(a)?, a.text(1));
    if window != Window::DESKTOP {
        let text = &text[..text.len().min(TEXT_SIZE as usize - 1)];
        access::set_text(&mut rom.bus.memory, window.text(line), text);
        if let Some(handle) = window.handle(&rom.bus.memory) {
            rom.tos
                .aes
                .change_window(rom.bus, handle, |it| it.set_text(line, window.text(line)));
        }
    }
    Ok(())
}

/// Printing and drawing go to the window that is then on top, or else to the whole screen.
fn close(rom: &mut Rom, a: &Arguments) -> Outcome {
    let window = Window::of(a)?;
    if let Some(handle) = window.handle(&rom.bus.memory) {
        rom.tos.aes.delete_window(rom.bus, handle);
        rom.bus.memory.set_word(window.field(HANDLE), CLOSED);
        let top = rom
            .tos
            .aes
            .windows
            .top()
            .and_then(|top| Window::with_handle(&rom.bus.memory, top));
        rom.keep_to(top.and_then(|top| rom.work_area(top)));
    }
    Ok(())
}

impl Rom<'_> {
    pub(super) fn set_up_windows(&mut self) {
        let memory = &mut self.bus.memory;
        let metrics = Metrics::of(memory);
        for window in Window::REAL {
            memory.set_word(window.field(HANDLE), CLOSED);
            memory.set_word(window.field(PARTS), ALL_PARTS);
        }
        memory.set_word(Window::DESKTOP.field(HANDLE), CLOSED);
        Window::DESKTOP.set_area(memory, metrics.desktop());
        let size = metrics.screen.size();
        meet_at(memory, Point::new(size.x / 2, size.y / 2));
        self.tos.console.keep_to(memory, None);
    }

    pub(in crate::basic::gfa::keywords) fn origin(&self) -> Point {
        point(&self.bus.memory, ORIGIN)
    }

    pub(in crate::basic::gfa::keywords) fn set_origin(&mut self, origin: Point) {
        set_point(&mut self.bus.memory, ORIGIN, origin);
    }

    fn work_area(&self, window: Window) -> Option<Area> {
        let metrics = Metrics::of(&self.bus.memory);
        if window == Window::DESKTOP {
            return Some(metrics.desktop());
        }
        Some(
            self.tos
                .aes
                .windows
                .get(window.handle(&self.bus.memory)?)?
                .work_area(metrics),
        )
    }

    /// One that is open already comes to the top, and takes its place from the table if it `moves`.
    /// In a new place it starts blank.
    fn open_window(&mut self, window: Window, moves: bool) -> Outcome {
        let before = self.work_area(window);
        let (memory, aes) = (&mut self.bus.memory, &mut self.tos.aes);
        let area = window.area(memory);
        match window
            .handle(memory)
            .filter(|handle| aes.windows.get(*handle).is_some())
        {
            _ if window == Window::DESKTOP => {}
            Some(handle) => drop(aes.open_window(self.bus, handle, moves.then_some(area))),
            None => {
                let parts = memory.word(window.field(PARTS));
                let handle = aes
                    .windows
                    .create(parts, Metrics::of(memory).desktop())
                    .ok_or(Error::OUT_OF_MEMORY)?;
                memory.set_word(window.field(HANDLE), handle as u16);
                aes.change_window(self.bus, handle, |it| {
                    it.texts = [0, 1].map(|line| window.text(line))
                });
                aes.open_window(self.bus, handle, Some(area));
            }
        }
        let after = self.work_area(window);
        if let Some(handle) = window.handle(&self.bus.memory).filter(|_| after != before) {
            self.tos.aes.clear_window(self.bus, handle);
        }
        self.keep_to(after);
        Ok(())
    }

    fn keep_to(&mut self, area: Option<Area>) {
        self.set_origin(area.map_or(Point::default(), |area| area.min));
        self.tos.vdi.clip = area;
        self.tos.console.keep_to(&mut self.bus.memory, area);
    }
}
