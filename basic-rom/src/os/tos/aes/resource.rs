//! Resource files. A header of 18 words says where each table lies and how long it is. Addresses in
//! the file count from its start, and coordinates are characters and pixels, a byte of each.

use emu_core::{Address, Bus, Memory};

use super::Metrics;
use super::call::{Call, Function, action, function, outcome};
use super::objects::{self, Field, Object, kind};
use crate::os::tos::Tos;
use crate::os::tos::access::{self, BigEndian};

const HEADER_SIZE: usize = 36;
/// The offset in the header of the size of the whole.
const SIZE: usize = 34;
/// Among the application's own words: the addresses of the table of trees and of the header.
const GLOBAL_TREES: u32 = 10;
const GLOBAL_HEADER: u32 = 14;
const NOWHERE: u32 = u32::MAX;
/// So many characters are the whole width, whatever the resolution.
const FULL_WIDTH: i32 = 80;
/// The offset in a text's block of the size of its text, which that of its template follows.
const TEXT_SIZE: u32 = 24;

#[derive(Clone, Copy)]
struct Table {
    /// The offsets in the header of its place and of its count.
    header: [u32; 2],
    entry_size: u32,
    /// How many addresses an entry starts with.
    addresses: u32,
}

const fn table(place: u32, count: u32, entry_size: u32, addresses: u32) -> Table {
    Table {
        header: [place, count],
        entry_size,
        addresses,
    }
}

const OBJECTS: Table = table(2, 20, objects::SIZE, 0);
const TEXTS: Table = table(4, 24, 28, 3);
const ICONS: Table = table(6, 26, 34, 3);
const IMAGES: Table = table(8, 28, 14, 1);
const FREE_STRINGS: Table = table(10, 30, 4, 1);
const FREE_IMAGES: Table = table(16, 32, 4, 1);
const TREES: Table = table(18, 22, 4, 1);
const TABLES: [Table; 7] = [
    OBJECTS,
    TEXTS,
    ICONS,
    IMAGES,
    FREE_STRINGS,
    FREE_IMAGES,
    TREES,
];

/// What RSRC_GADDR can find, by its number: a table, an offset in its entry, and whether it is the
/// address that stands there.
const THINGS: [(Table, u32, bool); 17] = [
    (TREES, 0, true),
    (OBJECTS, 0, false),
    (TEXTS, 0, false),
    (ICONS, 0, false),
    (IMAGES, 0, false),
    (FREE_STRINGS, 0, true),
    (FREE_IMAGES, 0, true),
    (OBJECTS, Field::Specification as u32, false),
    (TEXTS, 0, false),
    (TEXTS, 4, false),
    (TEXTS, 8, false),
    (ICONS, 0, false),
    (ICONS, 4, false),
    (ICONS, 8, false),
    (IMAGES, 0, false),
    (FREE_STRINGS, 0, false),
    (FREE_IMAGES, 0, false),
];

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    function(110, "RSRC_LOAD", |tos, bus, call| outcome(load(tos, bus, call).is_some())),
    function(111, "RSRC_FREE", |tos, bus, call| {
        let header = loaded(&bus.memory, call);
        bus.memory.set_bytes(call.global.wrapping_add(GLOBAL_TREES), [0; 8]);
        outcome(header.is_some_and(|header| tos.heap.free(header).is_ok()))
    }),
    function(112, "RSRC_GADDR", |_, bus, call| {
        let found = locate(&bus.memory, call).map(|(at, is_address)| if is_address { bus.memory.long(at) } else { at });
        bus.memory.set_long(call.address_out, found.unwrap_or(0));
        outcome(found.is_some())
    }),
    function(113, "RSRC_SADDR", |_, bus, call| outcome(locate(&bus.memory, call).map(|(at, _)| bus.memory.set_long(at, call.addresses[0])).is_some())),
    action(114, "RSRC_OBFIX", |_, bus, call| to_pixels(&mut bus.memory, call.object(0))),
];

impl Table {
    /// The address of each entry.
    fn entries(self, memory: &Memory, header: u32) -> impl Iterator<Item = u32> + use<> {
        let [place, count] = self
            .header
            .map(|offset| u32::from(memory.word(header.wrapping_add(offset))));
        (0..count).map(move |index| header.wrapping_add(place + index * self.entry_size))
    }
}

fn loaded(memory: &Memory, call: &Call) -> Option<u32> {
    Some(memory.long(call.global.wrapping_add(GLOBAL_HEADER))).filter(|header| *header != 0)
}

fn locate(memory: &Memory, call: &Call) -> Option<(u32, bool)> {
    let (table, offset, is_address) = THINGS.get(call.words[0] as usize)?;
    let entry = table
        .entries(memory, loaded(memory, call)?)
        .nth(call.words[1] as usize)?;
    Some((entry.wrapping_add(*offset), *is_address))
}

/// A file that is cut short, or whose tables lie outside it, is not loaded.
fn load(tos: &mut Tos, bus: &mut Bus, call: &Call) -> Option<()> {
    let path = tos.search(bus, &call.texts[0])?;
    let handle = tos.files.open(bus, &path, false, None).ok()?;
    let bytes = tos
        .files
        .file(handle)
        .and_then(|file| file.read(bus, u16::MAX.into()));
    tos.files.close(bus, handle).ok()?;
    let bytes = bytes.ok()?;
    let size = u16::from_be_bytes(*bytes.get(SIZE..)?.first_chunk()?);
    let bytes = bytes
        .get(..size.into())
        .filter(|it| it.len() >= HEADER_SIZE)?;

    let (header, memory) = (tos.heap.allocate(size.into())?, &mut bus.memory);
    memory.write_all(Address(header), bytes);
    let fits = |table: &Table| {
        let last = table.entries(memory, header).last();
        last.is_none_or(|last| last + table.entry_size <= header + u32::from(size))
    };
    if !TABLES.iter().all(fits) {
        return tos.heap.free(header).ok().and(None);
    }
    let trees = TREES.entries(memory, header).next();
    settle(memory, header);
    memory.set_long(call.global.wrapping_add(GLOBAL_TREES), trees.unwrap_or(0));
    memory.set_long(call.global.wrapping_add(GLOBAL_HEADER), header);
    Some(())
}

/// Makes offsets addresses, and characters pixels.
fn settle(memory: &mut Memory, header: u32) {
    let relocate = |memory: &mut Memory, at: u32| {
        let offset = memory.long(at);
        memory.set_long(
            at,
            if offset == NOWHERE {
                offset
            } else {
                offset.wrapping_add(header)
            },
        );
    };
    for table in TABLES {
        for entry in table.entries(memory, header) {
            (0..table.addresses).for_each(|index| relocate(memory, entry.wrapping_add(4 * index)));
        }
    }
    for object in OBJECTS.entries(memory, header).map(Object::root) {
        to_pixels(memory, object);
        if !matches!(
            object.kind(memory),
            kind::BOX | kind::HOLLOW_BOX | kind::BOXED_CHARACTER
        ) {
            relocate(memory, object.address(Field::Specification));
        }
    }
    for block in TEXTS.entries(memory, header) {
        for index in 0..2 {
            let length = access::text(memory, memory.long(block + 4 * index)).len();
            memory.set_word(block + TEXT_SIZE + 2 * index, length as u16 + 1);
        }
    }
}

fn to_pixels(memory: &mut Memory, object: Object) {
    let Metrics { screen, cell, .. } = Metrics::of(memory);
    for (field, unit) in [
        (Field::X, cell.x),
        (Field::Y, cell.y),
        (Field::Width, cell.x),
        (Field::Height, cell.y),
    ] {
        let [pixels, characters] = object.get(memory, field).to_be_bytes();
        let whole = match (field, i32::from(characters)) {
            (Field::Width, FULL_WIDTH) => screen.size().x,
            (_, characters) => characters * unit,
        };
        object.set(memory, field, whole + i32::from(pixels as i8));
    }
}
