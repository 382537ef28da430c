//! A menu bar from an array of strings, and ON MENU, which calls a procedure for each event.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::{MENU_TREE, MENU_WORDS, MESSAGE, WORDS_OUT};
use crate::basic::gfa::engine::{Arguments, Flow};
use crate::basic::gfa::keywords::{Keyword, Table};
use crate::basic::gfa::{Error, Halt, Outcome, Rom};
use crate::os::tos::access::BigEndian;
use crate::os::tos::aes::events::{self, Awaited, Fence};
use crate::os::tos::aes::objects::{Object, state};
use crate::os::tos::aes::{menu, messages};
use crate::os::tos::vdi::Area;

/// Where MENU() has the object of the item that was chosen, and where what EVNT_MULTI gave starts.
const ITEM: u32 = 5;
const EVENT: u32 = 9;

/// A procedure is known by the line of its definition.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(in crate::basic::gfa) struct Menus {
    /// The object of each element of the array. The empty ones have none.
    entries: Vec<Option<Object>>,
    on_choice: Option<u32>,
    on_message: Option<u32>,
    on_key: Option<u32>,
    on_button: Option<([i32; 3], u32)>,
    on_box: [Option<(Fence, u32)>; 2],
    /// Of events that came together, those whose procedures have not yet been called.
    due: VecDeque<u32>,
}

#[rustfmt::skip]
pub(in crate::basic::gfa::keywords) fn table() -> Table {
    vec![
        Keyword::new("MENU OFF", "Puts out the title of the menu that was chosen from.", |rom, _| {
            rom.tos.aes.menu.deselect(rom.bus);
            Ok(())
        }),
        Keyword::new("MENU KILL", "Puts the menu bar out of use. Its picture stays.", |rom, _| {
            (rom.tos.aes.menu.root, rom.basic.menus.on_choice) = (None, None);
            Ok(())
        }),
        Keyword::new("MENU texts$()", "Shows a menu bar. Each menu is a title, its items and an empty string; another empty one ends them all.", show),
        Keyword::new("MENU index,action", "Takes an item's tick away (0), ticks it (1), disables it (2) or enables it (3).", |rom, a| {
            let entry = rom.basic.menus.entries.get(a.address(0)? as usize).ok_or(Error::BAD_MENU)?;
            let action = a.long(1)?;
            let bit = if action & 2 == 0 { state::CHECKED } else { state::DISABLED };
            entry.inspect(|object| object.mark(&mut rom.bus.memory, bit, matches!(action & 3, 1 | 2)));
            Ok(())
        }),
        Keyword::new("MENU(index)", "What ON MENU found: the item (0), the message (1 to 8), the events (9), x, y, buttons, shift keys, key and clicks (15). -1 is the tree, and -2 the message's address.", |rom, a| {
            Ok(match a.long(0)? {
                -2 => MESSAGE as i32,
                -1 => MENU_TREE.start as i32,
                index @ 0..16 => (rom.bus.memory.word(MENU_WORDS + 2 * index as u32) as i16).into(),
                _ => return Err(Error::BAD_INDEX.into()),
            })
        }),
        setting("ON MENU GOSUB procedure", "Has ON MENU call a procedure when an item is chosen.", |menus, a| menus.on_choice = a.line(0)),
        setting("ON MENU MESSAGE GOSUB procedure", "The same for any other message.", |menus, a| menus.on_message = a.line(0)).titled("ON MENU MESSAGE"),
        setting("ON MENU KEY GOSUB procedure", "The same for a key.", |menus, a| menus.on_key = a.line(0)).titled("ON MENU KEY"),
        Keyword::new("ON MENU BUTTON clicks,mask,state GOSUB procedure", "The same while the mouse's buttons of a mask are in a state.", |rom, a| {
            rom.basic.menus.on_button = Some([a.long(0)?, a.long(1)?, a.long(2)?]).zip(a.line(3));
            Ok(())
        }),
        Keyword::new("ON MENU IBOX number,x,y,width,height GOSUB procedure", "The same while the mouse is in rectangle 1 or 2.", |rom, a| fence(rom, a, false)),
        Keyword::new("ON MENU OBOX number,x,y,width,height GOSUB procedure", "The same while it is outside.", |rom, a| fence(rom, a, true)),
        Keyword::new("ON MENU [milliseconds]", "Lets the user work menus and windows, waits at most so long for an event, and calls its procedure.", poll),
    ]
}

fn setting(syntax: &'static str, help: &'static str, set: fn(&mut Menus, &Arguments)) -> Keyword {
    Keyword::new(syntax, help, move |rom, a| {
        set(&mut rom.basic.menus, a);
        Ok(())
    })
}

fn fence(rom: &mut Rom, a: &Arguments, is_outside: bool) -> Outcome {
    let fence = Fence {
        area: Area::sized(a.point(1)?, a.point(3)?),
        is_outside,
    };
    rom.basic.menus.on_box[usize::from(a.long(0)? == 2)] = Some(fence).zip(a.line(5));
    Ok(())
}

fn show(rom: &mut Rom, a: &Arguments) -> Outcome {
    let (place, ram) = (a.place(0), rom.ram());
    let places = ram.array(place.at, place.kind)?.places();
    // The first text that overflows the tree's room is the last one that is needed to refuse them.
    let mut size = 0;
    let texts: Vec<_> = places
        .map_while(|it| {
            let text = (size <= MENU_TREE.len()).then(|| ram.text(it.at).to_vec())?;
            size += text.len() + 1;
            Some(text)
        })
        .collect();
    let menus: Vec<_> = texts
        .split(Vec::is_empty)
        .take_while(|menu| !menu.is_empty())
        .collect();
    let made = menu::build(&mut rom.bus.memory, MENU_TREE, &menus).filter(|it| !it.is_empty());
    let entries = |menu: Vec<Object>| menu.into_iter().map(Some).chain([None]);
    rom.basic.menus.entries = made
        .ok_or(Error::BAD_MENU)?
        .into_iter()
        .flat_map(entries)
        .collect();
    rom.tos
        .aes
        .menu
        .show(rom.bus, Object::root(MENU_TREE.start));
    Ok(())
}

impl Menus {
    /// The procedure for each kind of event but a message.
    fn handlers(&self) -> impl Iterator<Item = (i32, u32)> + use<> {
        let [first, second] = self.on_box.map(|it| it.map(|(_, procedure)| procedure));
        let kinds = [
            events::KEY,
            events::BUTTON,
            events::BOXES[0],
            events::BOXES[1],
        ];
        let procedures = [
            self.on_key,
            self.on_button.map(|(_, procedure)| procedure),
            first,
            second,
        ];
        kinds
            .into_iter()
            .zip(procedures)
            .filter_map(|(kind, procedure)| Some((kind, procedure?)))
    }
}

fn poll(rom: &mut Rom, a: &Arguments) -> Outcome<Flow> {
    if rom.basic.menus.due.is_empty() {
        let menus = &mut rom.basic.menus;
        let awaited = Awaited {
            events: menus
                .handlers()
                .fold(events::MESSAGE | events::TIMER, |all, (kind, _)| all | kind),
            button: menus.on_button.unwrap_or_default().0,
            boxes: menus.on_box.map(|it| it.map(|(fence, _)| fence)),
            buffer: MESSAGE,
            milliseconds: a.long(0)?.max(0) as u32,
        };
        let event = rom
            .tos
            .await_event(rom.bus, &awaited)
            .map_err(Halt::waiting)?;
        let memory = &mut rom.bus.memory;
        for (offset, word) in (0..).step_by(2).zip(event.words()) {
            memory.set_word(MENU_WORDS + 2 * EVENT + offset, word as u16);
            memory.set_word(WORDS_OUT + offset, word as u16);
        }
        if event.events & events::MESSAGE != 0 {
            let is_choice = memory.word(MESSAGE) == messages::Kind::Selected as u16;
            let item =
                Object::root(MENU_TREE.start).sibling(memory.word(MENU_WORDS + 2 * ITEM) as i16);
            if let Some(index) = menus
                .entries
                .iter()
                .position(|it| is_choice && *it == Some(item))
            {
                memory.set_word(MENU_WORDS, index as u16);
            }
            menus
                .due
                .extend(menus.on_choice.filter(|_| is_choice).or(menus.on_message));
        }
        let called = menus
            .handlers()
            .filter(|(kind, _)| event.events & kind != 0);
        menus.due.extend(called.map(|(_, procedure)| procedure));
    }
    Ok(rom
        .basic
        .menus
        .due
        .pop_front()
        .map_or(Flow::Next, Flow::Gosub))
}
