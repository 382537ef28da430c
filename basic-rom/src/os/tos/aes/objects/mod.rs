//! Trees of objects. An object is 24 bytes, and names others by their place in the tree's array.
//! Its children are a list from its head to its tail, and the last one's next is the parent.
//!
//! A program may link them in any way, so each walk has a limit.

mod draw;
pub(super) mod edit;
pub(in crate::os::tos) mod own;
mod pictures;
mod text;

use emu_core::Memory;
use serde::{Deserialize, Serialize};

use super::call::{Function, action, function, outcome};
use crate::os::tos::access::BigEndian;
use crate::os::tos::vdi::{Area, Point};

pub(crate) const SIZE: u32 = 24;
/// More than fit a resource file.
const MOST_OBJECTS: usize = 3000;
pub(super) const DEEPEST: i32 = 32;
const NONE: i16 = -1;

/// The offsets of an object's words. The specification is a long.
#[derive(Clone, Copy)]
pub(crate) enum Field {
    Next = 0,
    Head = 2,
    Tail = 4,
    Kind = 6,
    Flags = 8,
    State = 10,
    Specification = 12,
    X = 16,
    Y = 18,
    Width = 20,
    Height = 22,
}

pub(super) mod kind {
    pub(crate) const BOX: u8 = 20;
    pub(crate) const TEXT: u8 = 21;
    pub(crate) const BOXED_TEXT: u8 = 22;
    pub(crate) const IMAGE: u8 = 23;
    pub(crate) const OWN: u8 = 24;
    pub(crate) const HOLLOW_BOX: u8 = 25;
    pub(crate) const BUTTON: u8 = 26;
    pub(crate) const BOXED_CHARACTER: u8 = 27;
    pub(crate) const STRING: u8 = 28;
    pub(crate) const FIELD: u8 = 29;
    pub(crate) const BOXED_FIELD: u8 = 30;
    pub(crate) const ICON: u8 = 31;
    pub(crate) const TITLE: u8 = 32;
}

pub(super) mod flag {
    pub(crate) const SELECTABLE: u16 = 0x01;
    pub(crate) const DEFAULT: u16 = 0x02;
    pub(crate) const EXIT: u16 = 0x04;
    pub(crate) const EDITABLE: u16 = 0x08;
    pub(crate) const RADIO: u16 = 0x10;
    pub(crate) const LAST: u16 = 0x20;
    pub(crate) const TOUCH_EXIT: u16 = 0x40;
    pub(crate) const HIDDEN: u16 = 0x80;
    pub(crate) const INDIRECT: u16 = 0x100;
}

pub(crate) mod state {
    pub(crate) const SELECTED: u16 = 0x01;
    pub(crate) const CROSSED: u16 = 0x02;
    pub(crate) const CHECKED: u16 = 0x04;
    pub(crate) const DISABLED: u16 = 0x08;
    pub(crate) const OUTLINED: u16 = 0x10;
    pub(crate) const SHADOWED: u16 = 0x20;
}

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    action(40, "OBJC_ADD", |_, bus, call| call.object(0).adopt(&mut bus.memory, call.object(1), usize::MAX)),
    function(41, "OBJC_DELETE", |_, bus, call| outcome(call.object(0).leave(&mut bus.memory).is_some())),
    action(42, "OBJC_DRAW", |_, bus, call| call.object(0).draw(bus, call.words[1], call.area(2))),
    function(43, "OBJC_FIND", |_, bus, call| Ok(vec![call.object(0).find(&bus.memory, call.words[1], call.point(2)).map_or(-1, Object::number)])),
    function(44, "OBJC_OFFSET", |_, bus, call| {
        let corner = call.object(0).area(&bus.memory).min;
        Ok(vec![1, corner.x, corner.y])
    }),
    function(45, "OBJC_ORDER", |_, bus, call| {
        let (object, memory) = (call.object(0), &mut bus.memory);
        outcome(object.leave(memory).map(|parent| parent.adopt(memory, object, call.words[1] as usize)).is_some())
    }),
    function(46, "OBJC_EDIT", |_, bus, call| Ok(vec![1, edit::serve(bus, call) as i32])),
    action(47, "OBJC_CHANGE", |_, bus, call| call.object(0).change(bus, call.words[6] as u16, call.is_set(7).then(|| call.area(2)))),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Object {
    tree: u32,
    index: i16,
}

impl Object {
    pub(crate) fn root(tree: u32) -> Self {
        Self { tree, index: 0 }
    }

    /// Another object of its tree.
    pub(crate) fn sibling(self, index: i16) -> Self {
        Self { index, ..self }
    }

    pub(crate) fn number(self) -> i32 {
        self.index.into()
    }

    pub(crate) fn address(self, field: Field) -> u32 {
        self.tree
            .wrapping_add_signed(self.number() * SIZE as i32 + field as i32)
    }

    pub(super) fn get(self, memory: &Memory, field: Field) -> i16 {
        memory.word(self.address(field)) as i16
    }

    pub(super) fn set(self, memory: &mut Memory, field: Field, value: i32) {
        memory.set_word(self.address(field), value as u16);
    }

    /// The high byte of that word is the program's own.
    pub(super) fn kind(self, memory: &Memory) -> u8 {
        self.get(memory, Field::Kind) as u8
    }

    pub(super) fn has(self, memory: &Memory, flags: u16) -> bool {
        self.get(memory, Field::Flags) as u16 & flags != 0
    }

    pub(super) fn state(self, memory: &Memory) -> u16 {
        self.get(memory, Field::State) as u16
    }

    pub(super) fn is(self, memory: &Memory, state: u16) -> bool {
        self.state(memory) & state != 0
    }

    pub(super) fn specification(self, memory: &Memory) -> u32 {
        let long = memory.long(self.address(Field::Specification));
        if self.has(memory, flag::INDIRECT) {
            memory.long(long)
        } else {
            long
        }
    }

    /// Where it lies in its parent.
    pub(super) fn own_area(self, memory: &Memory) -> Area {
        let [x, y, width, height] =
            [Field::X, Field::Y, Field::Width, Field::Height].map(|it| self.get(memory, it).into());
        Area::sized(Point::new(x, y), Point::new(width, height))
    }

    /// Where it lies on the screen.
    pub(super) fn area(self, memory: &Memory) -> Area {
        let ancestors = std::iter::successors(self.parent(memory), |it| it.parent(memory));
        let corners = ancestors
            .take(DEEPEST as usize)
            .map(|it| it.own_area(memory).min);
        corners.fold(self.own_area(memory), Area::moved)
    }

    fn link(self, memory: &Memory, field: Field) -> Option<Self> {
        Some(self.sibling(self.get(memory, field))).filter(|it| it.index >= 0)
    }

    /// It, and those that follow it as their nexts.
    fn chain(self, memory: &Memory) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |it| it.link(memory, Field::Next)).take(MOST_OBJECTS)
    }

    pub(super) fn children(self, memory: &Memory) -> Vec<Self> {
        let first = self.link(memory, Field::Head).into_iter();
        first
            .flat_map(|it| it.chain(memory))
            .take_while(|it| *it != self)
            .collect()
    }

    pub(super) fn parent(self, memory: &Memory) -> Option<Self> {
        let mut pairs = self.chain(memory).zip(self.chain(memory).skip(1));
        let is_parent = |(last, next): &(Self, Self)| next.link(memory, Field::Tail) == Some(*last);
        (self.index != 0)
            .then(|| pairs.find(is_parent))?
            .map(|(_, parent)| parent)
    }

    /// The objects of its tree, in the order of their array.
    pub(super) fn all(self, memory: &Memory) -> impl Iterator<Item = Self> {
        let next = |it: &Self| (!it.has(memory, flag::LAST)).then(|| it.sibling(it.index + 1));
        std::iter::successors(Some(self.sibling(0)), next).take(MOST_OBJECTS)
    }

    pub(super) fn set_children(self, memory: &mut Memory, children: &[Self]) {
        let number = |child: Option<&Self>| child.map_or(NONE.into(), |it| it.number());
        self.set(memory, Field::Head, number(children.first()));
        self.set(memory, Field::Tail, number(children.last()));
        for (child, next) in children.iter().zip(children.iter().skip(1).chain([&self])) {
            child.set(memory, Field::Next, next.number());
        }
    }

    /// A place beyond the last child is after it.
    pub(super) fn adopt(self, memory: &mut Memory, child: Self, place: usize) {
        let mut children = self.children(memory);
        children.insert(place.min(children.len()), child);
        self.set_children(memory, &children);
    }

    /// Takes it out of the tree, and gives the parent that it had.
    fn leave(self, memory: &mut Memory) -> Option<Self> {
        let parent = self.parent(memory)?;
        let mut children = parent.children(memory);
        children.retain(|it| *it != self);
        parent.set_children(memory, &children);
        Some(parent)
    }

    /// It and what shows of its descendants, in the order of drawing, each with its area.
    fn shown(self, memory: &Memory, depth: i32) -> Vec<(Self, Area)> {
        let (mut shown, mut left) = (
            Vec::new(),
            vec![(self, self.area(memory), depth.min(DEEPEST))],
        );
        let mut room = MOST_OBJECTS;
        while let Some((object, area, depth)) = left.pop() {
            if object.has(memory, flag::HIDDEN) {
                continue;
            }
            shown.push((object, area));
            if depth > 0 && room > 0 {
                let children = object.children(memory);
                room = room.saturating_sub(children.len());
                let placed = |it: &Self| (*it, it.own_area(memory).moved(area.min), depth - 1);
                left.extend(children.iter().rev().map(placed));
            }
        }
        shown
    }

    /// The deepest object at a point, and of several the last to be drawn.
    pub(super) fn find(self, memory: &Memory, depth: i32, point: Point) -> Option<Self> {
        let hit = |object: Self, area: Area| {
            (area.contains(point) && !object.has(memory, flag::HIDDEN)).then_some((object, area))
        };
        let descend = |(parent, area): &(Self, Area)| {
            let mut children = parent.children(memory).into_iter().rev();
            children.find_map(|it| hit(it, it.own_area(memory).moved(area.min)))
        };
        let path = std::iter::successors(hit(self, self.area(memory)), descend);
        let (found, _) = path.take(1 + depth.clamp(0, DEEPEST) as usize).last()?;
        Some(found)
    }
}
