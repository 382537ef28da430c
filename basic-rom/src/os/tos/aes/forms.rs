//! Forms: trees that take the keys and the mouse until a button ends them. Also the alert box and
//! the file selector, as the AES offers them.

use emu_core::{Bus, Memory};
use serde::{Deserialize, Serialize};

use super::call::{Call, Function, Reply, function, outcome, with_area};
use super::events::{self, Awaited};
use super::mouse::Mouse;
use super::objects::edit::Cursor;
use super::objects::{DEEPEST, Field, Object, flag, state};
use super::{Aes, Metrics, outlines};
use crate::os::tos::gem::Alert;
use crate::os::tos::vdi::Area;
use crate::os::tos::{Tos, Waiting, access};

const GROW: i32 = 1;
const SHRINK: i32 = 2;
const FINISH: i32 = 3;
/// It is added to the number of an object that ends a form.
const DOUBLE_CLICK: i32 = 0x8000;
/// Scan codes.
const UP: u8 = 0x48;
const DOWN: u8 = 0x50;

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    function(50, "FORM_DO", |tos, bus, call| Ok(vec![tos.run_form(bus, call.object(0))?])),
    function(51, "FORM_DIAL", |tos, bus, call| match call.words[0] {
        GROW => tos.aes.fly(bus, outlines::seed(call.area(1), call.area(5)), call.area(5)),
        SHRINK => tos.aes.fly(bus, call.area(5), outlines::seed(call.area(1), call.area(5))),
        FINISH => {
            tos.aes.redraw(bus, call.area(5));
            outcome(true)
        }
        _ => outcome(true),
    }),
    function(52, "FORM_ALERT", |tos, bus, call| alert(tos, bus, &call.texts[0], call.words[0])),
    function(53, "FORM_ERROR", |tos, bus, call| alert(tos, bus, format!("[3][{}][Cancel]", explain(call.words[0])).as_bytes(), 1)),
    function(54, "FORM_CENTER", |_, bus, call| Ok(with_area(centre(&mut bus.memory, call.root())))),
    function(55, "FORM_KEYBD", |_, bus, call| Ok(match steer(bus, call.object(0), call.words[1] as u16) {
        Some(Step::End(button)) => vec![0, button.number(), 0],
        Some(Step::Enter(field)) => vec![1, field.number(), 0],
        Some(Step::Stay) => vec![1, call.words[0], 0],
        None => vec![1, call.words[2], call.words[1]],
    })),
    function(56, "FORM_BUTTON", |tos, bus, call| Ok(match tos.aes.press(bus, call.object(0))? {
        Step::End(button) => vec![0, ending(&bus.memory, button, call.words[1])],
        Step::Enter(field) => vec![1, field.number()],
        Step::Stay => vec![1, 0],
    })),
    function(90, "FSEL_INPUT", |tos, bus, call| select_file(tos, bus, call, b"")),
    function(91, "FSEL_EXINPUT", |tos, bus, call| select_file(tos, bus, call, &call.texts[2])),
];

/// What a key or a click leads to.
enum Step {
    Stay,
    Enter(Object),
    End(Object),
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Form {
    cursor: Option<Cursor>,
    /// The object on which the button has gone down, and how many times.
    clicked: Option<(Object, i32)>,
}

fn is_field(memory: &Memory, object: Object) -> bool {
    object.has(memory, flag::EDITABLE)
        && !object.has(memory, flag::HIDDEN)
        && !object.is(memory, state::DISABLED)
}

/// What Return, Tab and the arrows do in a field. Other keys are the field's own.
fn steer(bus: &mut Bus, field: Object, key: u16) -> Option<Step> {
    let memory = &bus.memory;
    let fields = field.all(memory).filter(|it| is_field(memory, *it));
    let next = match key.to_be_bytes() {
        [_, b'\r'] => {
            drop(fields);
            let is_default =
                |it: &Object| it.has(memory, flag::DEFAULT) && !it.is(memory, state::DISABLED);
            let button = field.all(memory).find(is_default);
            return Some(
                button
                    .inspect(|it| it.select(bus, true))
                    .map_or(Step::Stay, Step::End),
            );
        }
        [UP, 0] => fields.take_while(|it| it.number() < field.number()).last(),
        [DOWN, 0] | [_, b'\t'] => fields.into_iter().find(|it| it.number() > field.number()),
        _ => return None,
    };
    Some(next.map_or(Step::Stay, Step::Enter))
}

fn ending(memory: &Memory, object: Object, clicks: i32) -> i32 {
    let is_double = clicks == 2 && object.has(memory, flag::TOUCH_EXIT);
    object.number() | if is_double { DOUBLE_CLICK } else { 0 }
}

impl Aes {
    /// Follows the button that is down on an object, until it is let go or has ended the form.
    fn press(&mut self, bus: &mut Bus, object: Object) -> Result<Step, Waiting> {
        let memory = &bus.memory;
        let before = *self.progress.pressed.get_or_insert(object.state(memory));
        let (mouse, ends_at_once) = (Mouse::of(memory), object.has(memory, flag::TOUCH_EXIT));
        let is_selectable = object.has(memory, flag::SELECTABLE) && before & state::DISABLED == 0;
        let is_radio = |it: &Object| it.has(memory, flag::RADIO);
        if is_selectable && is_radio(&object) {
            let mut group = object
                .parent(memory)
                .map_or(vec![object], |it| it.children(memory));
            group.retain(is_radio);
            group
                .into_iter()
                .for_each(|it| it.select(bus, it == object));
        } else if is_selectable {
            let is_inside = object.area(memory).contains(mouse.at);
            object.show_as(bus, before ^ u16::from(is_inside));
        }
        let memory = &bus.memory;
        if mouse.is_pressed()
            && (!ends_at_once || is_selectable && !object.has(memory, flag::RADIO))
        {
            return Err(Mouse::waiting(bus));
        }
        self.progress.pressed = None;
        let is_chosen = is_selectable && object.is(memory, state::SELECTED);
        Ok(
            if ends_at_once || is_chosen && object.has(memory, flag::EXIT) {
                Step::End(object)
            } else if is_field(memory, object) {
                Step::Enter(object)
            } else {
                Step::Stay
            },
        )
    }
}

impl Tos {
    /// Is called until it gives the number of the object that has ended the form.
    fn run_form(&mut self, bus: &mut Bus, first: Object) -> Result<i32, Waiting> {
        let mut form = self.aes.progress.form.unwrap_or_else(|| {
            let fields = [first].into_iter().chain(first.all(&bus.memory));
            let field = fields.into_iter().find(|it| is_field(&bus.memory, *it));
            self.gem.pointer.is_hidden = false;
            Form {
                cursor: field.map(|field| Cursor::enter(bus, field)),
                clicked: None,
            }
        });
        let ended = loop {
            let clicks = form.clicked.map_or(0, |(_, clicks)| clicks);
            match self.step_form(bus, first.sibling(0), &mut form) {
                Ok(Step::Stay) => {}
                Ok(Step::Enter(field)) => {
                    form.cursor.inspect(|cursor| cursor.toggle(bus));
                    form.cursor = Some(Cursor::enter(bus, field));
                }
                Ok(Step::End(object)) => {
                    form.cursor.inspect(|cursor| cursor.toggle(bus));
                    break Ok(ending(&bus.memory, object, clicks));
                }
                Err(waiting) => break Err(waiting),
            }
        };
        self.aes.progress.form = Some(form);
        ended
    }

    fn step_form(&mut self, bus: &mut Bus, root: Object, form: &mut Form) -> Result<Step, Waiting> {
        if let Some((object, _)) = form.clicked {
            return self.aes.press(bus, object).inspect(|_| form.clicked = None);
        }
        // Only an object that tells of a double click is worth the wait for one.
        let under = |memory: &Memory, at| root.find(memory, DEEPEST, at);
        let hovered = under(&bus.memory, Mouse::of(&bus.memory).at);
        let counts = hovered.is_some_and(|it| it.has(&bus.memory, flag::TOUCH_EXIT));
        let buttons = if hovered.is_some() { events::BUTTON } else { 0 };
        let awaited = Awaited {
            events: events::KEY | buttons,
            button: [1 + i32::from(counts), 1, 1],
            ..Awaited::default()
        };
        let event = self.look_for_event(bus, &awaited)?;
        if event.events & events::BUTTON != 0 {
            form.clicked = under(&bus.memory, event.mouse.at).map(|it| (it, event.clicks));
        }
        if event.events & events::KEY == 0 {
            return Ok(Step::Stay);
        }
        let step = steer(bus, form.cursor.map_or(root, |it| it.field), event.key);
        if let (None, Some(cursor)) = (&step, &mut form.cursor) {
            cursor.press(bus, event.key);
        }
        Ok(step.unwrap_or(Step::Stay))
    }
}

/// Puts a tree in the middle of the desktop, and gives all that it will cover.
fn centre(memory: &mut Memory, root: Object) -> Area {
    let desktop = Metrics::of(memory).desktop();
    let spare = desktop.size() - root.own_area(memory).size();
    root.set(memory, Field::X, spare.x / 2);
    root.set(memory, Field::Y, desktop.min.y + spare.y / 2);
    root.extent(memory)
}

/// The text is `[sign][lines][buttons]`.
fn alert(tos: &mut Tos, bus: &mut Bus, text: &[u8], default: i32) -> Reply {
    let mut parts = text.split(|code| *code == b']').map(|part| {
        let start = part.iter().position(|code| *code == b'[');
        &part[start.map_or(0, |at| at + 1)..]
    });
    let [sign, lines, buttons] = [(); 3].map(|()| parts.next().unwrap_or_default());
    let sign = sign
        .first()
        .map_or(0, |digit| i32::from(*digit) - i32::from(b'0'));
    let button = tos.alert(bus, &Alert::new(sign, lines, default, buttons));
    Ok(vec![button.ok_or(Waiting::Key)? as i32])
}

/// These errors have the numbers that MS-DOS gave them.
fn explain(error: i32) -> String {
    match error {
        2 | 3 | 18 => "There is no such file|or folder.".into(),
        4 => "Too many files are open.".into(),
        5 => "The file is there already,|or is protected.".into(),
        8 | 10 | 11 => "There is not enough memory.".into(),
        15 => "There is no such drive.".into(),
        _ => format!("The system has met error {error}."),
    }
}

/// The call's two texts are a directory with a pattern, and a name. Cancel leaves them as they were.
fn select_file(tos: &mut Tos, bus: &mut Bus, call: &Call, title: &[u8]) -> Reply {
    let name_starts = |path: &[u8]| {
        path.iter()
            .rposition(|code| b"\\:".contains(code))
            .map_or(0, |at| at + 1)
    };
    let [path, name, _] = &call.texts;
    let chosen = tos
        .select_file(bus, title, path, name)
        .ok_or(Waiting::Key)?;
    if !chosen.is_empty() {
        let (directory, name) = chosen.split_at(name_starts(&chosen));
        let path = [directory, &path[name_starts(path)..]].concat();
        access::set_text(&mut bus.memory, call.addresses[0], &path);
        access::set_text(&mut bus.memory, call.addresses[1], name);
    }
    Ok(vec![1, (!chosen.is_empty()).into()])
}
