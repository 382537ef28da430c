//! The file selector: a directory's list, a name to type, the drives, OK and Cancel.

use disks::Pattern;
use emu_core::Bus;
use serde::{Deserialize, Serialize};

use super::dialog::{Dialog, cells};
use crate::os::tos::Tos;
use crate::os::tos::files::Files;
use crate::os::tos::vdi::{Area, Point};

const SIZE: Point = Point::new(36, 20);
const TITLE: Area = cells(2, 1, 32);
const DIRECTORY: Area = cells(2, 3, 32);
const NAME: Area = cells(2, 5, 32);
const LIST: Area = Area {
    min: Point::new(2, 7),
    max: Point::new(16, 18),
};
const PAGE: usize = 12;
const PAGE_UP: Area = cells(18, 7, 1);
const PAGE_DOWN: Area = cells(18, 18, 1);
const DRIVES: [Area; 4] = [
    cells(23, 8, 3),
    cells(30, 8, 3),
    cells(23, 10, 3),
    cells(30, 10, 3),
];
const OK: Area = cells(23, 15, 10);
const CANCEL: Area = cells(23, 17, 10);

const LONGEST_NAME: usize = 12;
const PARENT: &[u8] = b"..";
const BACKSPACE: u8 = 0x08;
const ESCAPE: u8 = 0x1B;
const TAB: u8 = 0x09;
/// Scan codes.
const UP: u8 = 0x48;
const DOWN: u8 = 0x50;
const UNDO: u8 = 0x61;

#[derive(Debug, Serialize, Deserialize)]
struct Item {
    is_file: bool,
    name: Vec<u8>,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Selector {
    /// With its drive, and a backslash at its end.
    directory: Vec<u8>,
    pattern: Vec<u8>,
    name: Vec<u8>,
    /// None if the directory cannot be read.
    items: Option<Vec<Item>>,
    /// The first one that is shown.
    top: usize,
}

/// The path that was chosen, which is empty after Cancel.
type Choice = Option<Vec<u8>>;

impl Selector {
    fn new(bus: &mut Bus, files: &Files, path: &[u8], name: &[u8]) -> Self {
        let cut = path
            .iter()
            .rposition(|code| b"\\:".contains(code))
            .map_or(0, |at| at + 1);
        let (directory, pattern) = path.split_at(cut);
        let pattern = if pattern.is_empty() { b"*.*" } else { pattern }.to_ascii_uppercase();
        let name = name[..name.len().min(LONGEST_NAME)].to_ascii_uppercase();
        let mut selector = Self {
            pattern,
            name,
            ..Self::default()
        };
        selector.enter(bus, files, directory);
        selector
    }

    fn enter(&mut self, bus: &mut Bus, files: &Files, directory: &[u8]) {
        let path = files
            .resolve(bus, directory)
            .unwrap_or_else(|_| files.directory(0));
        self.directory = [&[b'A' + path.drive, b':'], &path.spelled()[..], b"\\"].concat();
        let pattern = Pattern::parse(&self.pattern);
        let entries = files.find(bus, &[&self.directory[..], b"*.*"].concat());
        self.top = 0;
        self.items = entries.ok().map(|mut entries| {
            entries.retain(|it| {
                it.is_directory
                    || pattern
                        .as_ref()
                        .is_some_and(|pattern| pattern.matches(&it.name))
            });
            let items = entries.iter().map(|it| Item {
                is_file: !it.is_directory,
                name: it.name.to_bytes(),
            });
            let mut items: Vec<Item> = items.filter(|it| !it.name.starts_with(b".")).collect();
            items.sort_by(|a, b| (a.is_file, &a.name).cmp(&(b.is_file, &b.name)));
            if !path.names.is_empty() {
                items.insert(
                    0,
                    Item {
                        is_file: false,
                        name: PARENT.into(),
                    },
                );
            }
            items
        });
    }

    fn items(&self) -> &[Item] {
        self.items.as_deref().unwrap_or_default()
    }

    fn selected(&self) -> Option<usize> {
        self.items().iter().position(|item| item.name == self.name)
    }

    /// Opens the directory that is named, or else ends with the name.
    fn accept(&mut self, bus: &mut Bus, files: &Files) -> Choice {
        let path = [&self.directory[..], &self.name].concat();
        if self
            .selected()
            .is_none_or(|index| self.items()[index].is_file)
        {
            return Some(path);
        }
        self.name.clear();
        self.enter(bus, files, &path);
        None
    }

    fn select(&mut self, index: usize) {
        if let Some(item) = self.items().get(index) {
            self.name = item.name.clone();
            self.top = self.top.clamp((index + 1).saturating_sub(PAGE), index);
        }
    }

    fn key(&mut self, bus: &mut Bus, files: &Files, key: u32) -> Choice {
        match key.to_be_bytes() {
            [_, UNDO, ..] => return Some(Vec::new()),
            [.., ESCAPE] if self.name.is_empty() => return Some(Vec::new()),
            [.., b'\r'] => return self.accept(bus, files),
            [_, UP, ..] => self.select(self.selected().map_or(0, |index| index.saturating_sub(1))),
            [_, DOWN, ..] => self.select(self.selected().map_or(0, |index| index + 1)),
            [.., ESCAPE] => self.name.clear(),
            [.., BACKSPACE] => drop(self.name.pop()),
            [.., TAB] => self.enter(
                bus,
                files,
                &[
                    b'A' + (self.directory[0] - b'A' + 1) % DRIVES.len() as u8,
                    b':',
                ],
            ),
            [.., code] if code > b' ' && self.name.len() < LONGEST_NAME => {
                self.name.push(code.to_ascii_uppercase())
            }
            _ => {}
        }
        None
    }

    /// A click on the file that is selected already accepts it.
    fn click(&mut self, bus: &mut Bus, files: &Files, cell: Point) -> Choice {
        if LIST.contains(cell) {
            let index = self.top + (cell.y - LIST.min.y) as usize;
            let opens = !self.items().get(index)?.is_file || self.selected() == Some(index);
            self.select(index);
            return opens.then(|| self.accept(bus, files))?;
        } else if OK.contains(cell) {
            return self.accept(bus, files);
        } else if PAGE_UP.contains(cell) {
            self.top = self.top.saturating_sub(PAGE);
        } else if PAGE_DOWN.contains(cell) {
            self.top = (self.top + PAGE).min(self.items().len().saturating_sub(PAGE));
        } else if let Some(drive) = DRIVES.iter().position(|button| button.contains(cell)) {
            self.enter(bus, files, &[b'A' + drive as u8, b':']);
        }
        CANCEL.contains(cell).then(Vec::new)
    }

    fn draw_frame(bus: &mut Bus, dialog: &Dialog, title: &[u8]) {
        dialog.write(
            bus,
            TITLE,
            if title.is_empty() {
                b"Choose a file"
            } else {
                title
            },
            false,
        );
        dialog.frame(bus, LIST, 1);
        for (area, text) in [
            (PAGE_UP, &b"\x01"[..]),
            (PAGE_DOWN, b"\x02"),
            (OK, b"OK"),
            (CANCEL, b"Cancel"),
        ] {
            dialog.button(bus, area, text, area == OK);
        }
        for (letter, area) in (b'A'..).zip(DRIVES) {
            dialog.button(bus, area, &[letter], false);
        }
    }

    fn draw_name(&self, bus: &mut Bus, dialog: &Dialog) {
        dialog.write(
            bus,
            NAME,
            &[b"Name: ", &self.name[..], b"_"].concat(),
            false,
        );
    }

    fn draw_list(&self, bus: &mut Bus, dialog: &Dialog) {
        let path = [&self.directory[..], &self.pattern].concat();
        dialog.write(
            bus,
            DIRECTORY,
            &path[path.len().saturating_sub(DIRECTORY.size().x as usize)..],
            false,
        );
        for (index, row) in (self.top..).zip(LIST.rows()) {
            let text = match self.items().get(index) {
                Some(item) if item.is_file => [b" ", &item.name[..]].concat(),
                Some(item) => [b" ", &item.name[..], b"\\"].concat(),
                None if index == 0 && self.items.is_none() => b" (no disk)".into(),
                None => Vec::new(),
            };
            dialog.write(
                bus,
                cells(LIST.min.x, row, LIST.size().x),
                &text,
                self.selected() == Some(index),
            );
        }
    }

    /// What the list's picture depends on.
    fn view(&self) -> (Vec<u8>, usize, Option<usize>) {
        (self.directory.clone(), self.top, self.selected())
    }
}

impl Tos {
    /// Is called until it gives the path that was chosen, which is empty after Cancel.
    pub(crate) fn select_file(
        &mut self,
        bus: &mut Bus,
        title: &[u8],
        path: &[u8],
        name: &[u8],
    ) -> Choice {
        let (dialog, selector) = self.gem.selector.get_or_insert_with(|| {
            let dialog = Dialog::open(bus, &mut self.gem.pointer, SIZE.x, SIZE.y);
            let selector = Selector::new(bus, &self.files, path, name);
            Selector::draw_frame(bus, &dialog, title);
            selector.draw_name(bus, &dialog);
            selector.draw_list(bus, &dialog);
            (dialog, selector)
        });
        let (view, name) = (selector.view(), selector.name.clone());
        let mut choice = dialog
            .click(&bus.memory)
            .and_then(|cell| selector.click(bus, &self.files, cell));
        while choice.is_none()
            && let Some(key) = self.keyboard.take(bus)
        {
            choice = selector.key(bus, &self.files, key);
        }
        if choice.is_some() {
            self.gem.selector.take()?.0.close(bus);
            return choice;
        }
        if selector.name != name {
            selector.draw_name(bus, dialog);
        }
        if selector.view() != view {
            selector.draw_list(bus, dialog);
        }
        None
    }
}
