//! The tree of a menu bar, made from its texts.

use emu_core::Memory;

use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::aes::Metrics;
use crate::os::tos::aes::objects::{self, Field, Object, flag, kind, state};
use crate::os::tos::vdi::{Area, Point};

/// The specifications of the bar and of a menu: paper, with no border and with a thin one outside.
const BAR_LOOK: u32 = 0x0000_1100;
const MENU_LOOK: u32 = 0x00FF_1100;

/// Makes the tree of a menu bar in `room`, from menus that are each a title and its items. Gives
/// the object of each text, or nothing if there is no room. An item that starts with `-` is disabled.
pub(crate) fn build(
    memory: &mut Memory,
    room: std::ops::Range<u32>,
    menus: &[&[Vec<u8>]],
) -> Option<Vec<Vec<Object>>> {
    let texts = || menus.iter().copied().flatten();
    let count = 4 + menus.len() + texts().count();
    let size = count * objects::SIZE as usize + texts().map(|text| text.len() + 1).sum::<usize>();
    if size > room.len() {
        return None;
    }
    let Metrics {
        screen,
        cell,
        gadget,
    } = Metrics::of(memory);
    let root = Object::root(room.start);
    let mut maker = Maker {
        memory,
        next: root,
        next_text: room.start + count as u32 * objects::SIZE,
    };
    let area = |x, y, width, height| Area::sized(Point::new(x, y), Point::new(width, height));
    let width = |text: &Vec<u8>| text.len() as i32 * cell.x;

    maker.add(None, kind::HOLLOW_BOX, 0, screen);
    let bar = maker.add(
        Some(root),
        kind::BOX,
        BAR_LOOK,
        area(0, 0, screen.size().x, gadget.y - 1),
    );
    let titles_width = menus.iter().map(|menu| width(&menu[0])).sum();
    let titles = maker.add(
        Some(bar),
        kind::HOLLOW_BOX,
        0,
        area(2 * cell.x, 0, titles_width, gadget.y),
    );
    let (mut made, mut x) = (Vec::new(), 0);
    for title in menus.iter().map(|menu| &menu[0]) {
        made.push(vec![maker.add_text(
            titles,
            kind::TITLE,
            title,
            area(x, 0, width(title), gadget.y - 1),
        )]);
        x += width(title);
    }
    let holder = maker.add(
        Some(root),
        kind::HOLLOW_BOX,
        0,
        Metrics::of(maker.memory).desktop(),
    );
    for (made, items) in made.iter_mut().zip(menus.iter().map(|menu| &menu[1..])) {
        let widest = items.iter().map(width).max().unwrap_or(0);
        let x = made[0].area(maker.memory).min.x.min(screen.max.x - widest);
        let menu = maker.add(
            Some(holder),
            kind::BOX,
            MENU_LOOK,
            area(x, 0, widest, items.len() as i32 * cell.y),
        );
        for (row, text) in (0..).zip(items) {
            let item = maker.add_text(
                menu,
                kind::STRING,
                text,
                area(0, row * cell.y, widest, cell.y),
            );
            item.mark(maker.memory, state::DISABLED, text.starts_with(b"-"));
            made.push(item);
        }
    }
    root.sibling(count as i16 - 1)
        .set(memory, Field::Flags, flag::LAST.into());
    Some(made)
}

struct Maker<'a> {
    memory: &'a mut Memory,
    next: Object,
    next_text: u32,
}

impl Maker<'_> {
    fn add(&mut self, parent: Option<Object>, kind: u8, specification: u32, area: Area) -> Object {
        let object = self.next;
        self.next = object.sibling(object.number() as i16 + 1);
        for (field, value) in [
            (Field::Next, -1),
            (Field::Kind, kind.into()),
            (Field::Flags, 0),
            (Field::State, 0),
            (Field::X, area.min.x),
            (Field::Y, area.min.y),
            (Field::Width, area.size().x),
            (Field::Height, area.size().y),
        ] {
            object.set(self.memory, field, value);
        }
        self.memory
            .set_long(object.address(Field::Specification), specification);
        object.set_children(self.memory, &[]);
        parent.inspect(|parent| parent.adopt(self.memory, object, usize::MAX));
        object
    }

    fn add_text(&mut self, parent: Object, kind: u8, text: &[u8], area: Area) -> Object {
        let at = self.next_text;
        access::set_text(self.memory, at, text);
        self.next_text += text.len() as u32 + 1;
        self.add(Some(parent), kind, at, area)
    }
}
