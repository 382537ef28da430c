//! The menu bar. Its tree's root has two children: the bar, whose one child holds the titles, and
//! a box that holds a menu for each title. The first menu has an item, a line, and six places for
//! accessories.

mod build;

use emu_core::{Bus, Memory};
use serde::{Deserialize, Serialize};

pub(crate) use build::build;

use super::call::{Function, action, function};
use super::messages::{Kind, Pipe};
use super::objects::{DEEPEST, Field, Object, state};
use super::paint::{Painter, SOLID};
use super::{ACCESSORY_NAMES, Metrics};
use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::vdi::{Area, Colour, Patch, Point};

const ACCESSORIES: usize = 6;
const FIRST_ACCESSORY: usize = 2;
const NAME_SIZE: usize = 32;

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    action(30, "MENU_BAR", |tos, bus, call| if call.is_set(0) { tos.aes.menu.show(bus, call.root()) } else { tos.aes.menu.root = None }),
    action(31, "MENU_ICHECK", |_, bus, call| call.object(0).mark(&mut bus.memory, state::CHECKED, call.is_set(1))),
    action(32, "MENU_IENABLE", |tos, bus, call| {
        // With its high bit set, the number is of a title, which is drawn at once.
        call.root().sibling(call.words[0] as i16 & i16::MAX).mark(&mut bus.memory, state::DISABLED, !call.is_set(1));
        if call.words[0] < 0 { tos.aes.menu.draw(bus) }
    }),
    action(33, "MENU_TNORMAL", |_, bus, call| call.object(0).select(bus, !call.is_set(1))),
    action(34, "MENU_TEXT", |_, bus, call| {
        let at = call.object(0).specification(&bus.memory);
        access::set_text(&mut bus.memory, at, &call.texts[1]);
    }),
    function(35, "MENU_REGISTER", |tos, bus, call| Ok(vec![tos.aes.menu.register(&call.texts[0], &mut bus.memory).map_or(-1, |place| place as i32)])),
];

#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct MenuBar {
    pub(crate) root: Option<Object>,
    /// How many names have been registered.
    accessories: usize,
}

fn bar(memory: &Memory, root: Object) -> Option<Object> {
    root.children(memory).first().copied()
}

/// Each title, with its menu.
fn menus(memory: &Memory, root: Object) -> Vec<(Object, Object)> {
    let children =
        |holder: Option<&Object>| holder.map(|it| it.children(memory)).unwrap_or_default();
    let halves = root.children(memory);
    let titles = children(children(halves.first()).first());
    titles.into_iter().zip(children(halves.last())).collect()
}

fn accessory_name(place: usize) -> u32 {
    ACCESSORY_NAMES + (place * NAME_SIZE) as u32
}

impl MenuBar {
    pub(crate) fn show(&mut self, bus: &mut Bus, root: Object) {
        self.root = Some(root);
        self.fit_accessories(&mut bus.memory);
        self.draw(bus);
    }

    fn draw(&self, bus: &mut Bus) {
        let area = Metrics::of(&bus.memory).menu_bar();
        if let Some(bar) = self.root.and_then(|root| bar(&bus.memory, root)) {
            Painter::new(bus, area).clear(area);
            bar.draw(bus, DEEPEST, area);
            let line = Area {
                min: Point::new(0, area.max.y),
                ..area
            };
            Painter::new(bus, area).shade(line, Colour::INK, SOLID);
        }
    }

    /// Shows every title as it is when it is not chosen.
    pub(crate) fn deselect(&self, bus: &mut Bus) {
        let menus = self.root.map(|root| menus(&bus.memory, root));
        for (title, _) in menus.unwrap_or_default() {
            title.select(bus, false);
        }
    }

    fn register(&mut self, name: &[u8], memory: &mut Memory) -> Option<usize> {
        let place = Some(self.accessories).filter(|place| *place < ACCESSORIES)?;
        access::set_text(
            memory,
            accessory_name(place),
            &name[..name.len().min(NAME_SIZE - 1)],
        );
        self.accessories += 1;
        self.fit_accessories(memory);
        Some(place)
    }

    /// The first menu, if it has the places for accessories.
    fn desk(&self, memory: &Memory) -> Option<Object> {
        let (_, desk) = *menus(memory, self.root?).first()?;
        let size = FIRST_ACCESSORY + ACCESSORIES;
        let is_followed =
            i32::from(desk.get(memory, Field::Next)) == desk.number() + 1 + size as i32;
        (is_followed || desk.children(memory).len() == size).then_some(desk)
    }

    /// Leaves the places that have no name out of that menu, and with them the line.
    fn fit_accessories(&self, memory: &mut Memory) {
        let Some(desk) = self.desk(memory) else {
            return;
        };
        let count = if self.accessories == 0 {
            1
        } else {
            FIRST_ACCESSORY + self.accessories.min(ACCESSORIES)
        };
        let items: Vec<_> = (1..=count)
            .map(|offset| desk.sibling((desk.number() + offset as i32) as i16))
            .collect();
        desk.set_children(memory, &items);
        desk.set(
            memory,
            Field::Height,
            count as i32 * Metrics::of(memory).cell.y,
        );
        for (place, item) in items.iter().skip(FIRST_ACCESSORY).enumerate() {
            memory.set_long(item.address(Field::Specification), accessory_name(place));
        }
    }

    /// The title at a point, with its menu.
    pub(super) fn title_at(&self, memory: &Memory, point: Point) -> Option<(Object, Object)> {
        let root = self
            .root
            .filter(|_| Metrics::of(memory).menu_bar().contains(point))?;
        let is_there = |title: &Object| {
            title.area(memory).contains(point) && !title.is(memory, state::DISABLED)
        };
        menus(memory, root)
            .into_iter()
            .find(|(title, _)| is_there(title))
    }
}

/// A menu that is down.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Dropped {
    pub(super) title: Object,
    menu: Object,
    item: Option<Object>,
    covered: Patch,
}

impl Dropped {
    pub(super) fn open(bus: &mut Bus, (title, menu): (Object, Object)) -> Self {
        title.select(bus, true);
        let area = menu.area(&bus.memory).grown(1);
        let covered = Patch::keep(&bus.memory, area);
        menu.draw(bus, DEEPEST, area);
        Self {
            title,
            menu,
            item: None,
            covered,
        }
    }

    /// Lights the item at a point.
    pub(super) fn follow(&mut self, bus: &mut Bus, point: Point) {
        let found = self.menu.find(&bus.memory, 1, point);
        let item = found.filter(|it| *it != self.menu && !it.is(&bus.memory, state::DISABLED));
        if item != self.item {
            self.item.inspect(|old| old.select(bus, false));
            self.item = item.inspect(|new| new.select(bus, true));
        }
    }

    fn lift(&self, memory: &mut Memory) {
        self.item
            .inspect(|item| item.mark(memory, state::SELECTED, false));
        self.covered.restore(memory);
    }

    pub(super) fn cancel(self, bus: &mut Bus) {
        self.lift(&mut bus.memory);
        self.title.select(bus, false);
    }

    /// Tells of the item that is lit. Its title stays so until the application has done with it.
    pub(super) fn choose(self, bus: &mut Bus, bar: &MenuBar, pipe: &mut Pipe) {
        let Some(item) = self.item else {
            return self.cancel(bus);
        };
        let accessory = item.number() - self.menu.number() - 1 - FIRST_ACCESSORY as i32;
        if bar.desk(&bus.memory) == Some(self.menu) && accessory >= 0 {
            pipe.send(Kind::AccessoryOpened, &[self.title.number(), accessory]);
            return self.cancel(bus);
        }
        pipe.send(Kind::Selected, &[self.title.number(), item.number()]);
        self.lift(&mut bus.memory);
    }
}
