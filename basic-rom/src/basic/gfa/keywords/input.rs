//! Reading from the keyboard and from channels.

use super::data::first_item;
use super::strings::count;
use super::{Keyword, Table, call};
use crate::basic::gfa::channels::SCREEN;
use crate::basic::gfa::compiler::{Compiler, Parsed};
use crate::basic::gfa::engine::{Arguments, Op, Shape};
use crate::basic::gfa::line_input::LONGEST_LINE;
use crate::basic::gfa::{Error, Halt, Kind, Outcome, Place, Rom, Wait};

/// KEYDEF takes no more than the keyboard's buffer does.
const LONGEST_PHRASE: usize = 63;

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        Keyword::own("INPUT [#channel,|\"prompt\";]variable,...", "Reads items with commas between them. A comma after the prompt leaves out the question mark.", |it| input(it, true)),
        Keyword::own("LINE INPUT [#channel,|\"prompt\";]string,...", "Reads a whole line for each string.", |it| input(it, false)),
        Keyword::new("FORM INPUT limit,var$", "Reads a line of at most so many characters.", |rom, a| form(rom, a, Vec::new())),
        Keyword::new("FORM INPUT limit AS var$", "The same, starting from what the string holds.", |rom, a| {
            let given = rom.ram().text(a.place(1).at).to_vec();
            form(rom, a, given)
        }).titled("FORM INPUT AS"),
        Keyword::new("INPUT$(count[,[#]channel])", "So many keys, or bytes of a channel.", |rom, a| rom.read(a.long_or(1, SCREEN)?, count(a, 0, 0)?)),
        Keyword::new("INKEY$", "The next key, if there is one: its character, or else CHR$(0) and its scan code.", |rom, _| {
            Ok(match rom.tos.keyboard.take(rom.bus).map(u32::to_be_bytes) {
                None => Vec::new(),
                Some([_, scan_code, _, 0]) => vec![0, scan_code],
                Some([.., code]) => vec![code],
            })
        }),
        Keyword::new("KEYGET var", "Waits for a key. Its code is in the low byte, its scan code in the third, and the shifts in the high one.", |rom, a| {
            let key = rom.tos.keyboard.take(rom.bus).ok_or(Halt::Wait(Wait::Key))?;
            give_key(rom, a, Some(key))
        }),
        Keyword::new("KEYTEST var", "The same without waiting: 0 if there is none.", |rom, a| {
            let key = rom.tos.keyboard.take(rom.bus);
            give_key(rom, a, key)
        }),
        Keyword::new("KEYLOOK var", "The same, but the key stays in the buffer.", |rom, a| {
            let key = rom.tos.keyboard.look(rom.bus);
            give_key(rom, a, key)
        }),
        Keyword::new("KEYPRESS key", "Puts such a key into the buffer.", |rom, a| {
            rom.tos.keyboard.press(&mut rom.bus.memory, a.address(0)?);
            Ok(())
        }),
        Keyword::new("KEYDEF number,text$", "Has Alternate with F1 to F10 type a text; 11 to 20 are those keys with Shift.", |rom, a| {
            let phrase = rom.tos.keyboard.phrases.get_mut((a.number(0) as usize).wrapping_sub(1));
            *phrase.ok_or(Error::BAD_INDEX)? = a.text(1).iter().copied().take(LONGEST_PHRASE).collect();
            Ok(())
        }),
        Keyword::new("KEYPAD bits", "With 16, the texts of KEYDEF need no Alternate. The other bits change nothing.", |rom, a| {
            rom.tos.keyboard.options = a.long(0)? as u8;
            Ok(())
        }),
    ]
}

fn give_key(rom: &mut Rom, a: &Arguments, key: Option<u32>) -> Outcome {
    rom.ram().set_wrapping(a.place(0), key.unwrap_or(0) as i32);
    Ok(())
}

fn form(rom: &mut Rom, a: &Arguments, given: Vec<u8>) -> Outcome {
    let line = rom.type_line(&given, count(a, 0, 0)?.min(LONGEST_LINE))?;
    Ok(rom.ram().set_text(a.place(1).at, &line)?)
}

fn input(compiler: &mut Compiler, has_items: bool) -> Parsed {
    let has_channel = compiler.take("#");
    if has_channel {
        compiler.number().and_then(|()| compiler.expect(","))?;
    } else {
        let mut prompt = compiler.text.string();
        if prompt.is_none() || !compiler.take(",") && compiler.expect(";").map(|()| true)? {
            prompt.get_or_insert_default().extend(b"? ");
        }
        compiler.emit_text(prompt.unwrap_or_default());
        call!(compiler, [Shape::Text], |rom, a| Ok(
            rom.write(SCREEN, a.text(0))?
        ));
    }
    compiler.list(|it| {
        if has_channel {
            it.emit(Op::Duplicate);
        }
        let kind = Some(it.reference()?).filter(|kind| has_items || *kind == Kind::Text);
        let variable = Shape::Variable(kind.ok_or(Error::SYNTAX)?);
        match (has_channel, has_items) {
            (true, true) => call!(it, [Shape::Number, variable], |rom, a| rom
                .input_item(a.long(0)?, a.place(1))),
            (true, false) => call!(it, [Shape::Number, variable], |rom, a| {
                let (line, _) = rom.read_text(a.long(0)?, false)?;
                Ok(rom.ram().set_text(a.place(1).at, &line)?)
            }),
            (false, true) => call!(it, [variable], |rom, a| rom.input_item(SCREEN, a.place(0))),
            (false, false) => call!(it, [variable], |rom, a| {
                let line = rom.type_line(b"", LONGEST_LINE)?;
                Ok(rom.ram().set_text(a.place(0).at, &line)?)
            }),
        }
        Ok(())
    })?;
    match has_channel {
        true => compiler.emit(Op::Discard),
        false => call!(compiler, [], |rom, _| {
            rom.basic.answer = None;
            Ok(())
        }),
    }
    Ok(())
}

impl Rom<'_> {
    /// At the keyboard, an item that should be a number and is none is asked for again.
    pub(super) fn input_item(&mut self, channel: i32, place: Place) -> Outcome {
        if channel != SCREEN {
            let (text, _) = self.read_text(channel, true)?;
            return Ok(self.assign_item(place, &first_item(&text).0)?);
        }
        loop {
            let line = match self.basic.answer.take() {
                Some(rest) => rest,
                None => self.type_line(b"", LONGEST_LINE)?,
            };
            let (item, length) = first_item(&line);
            match self.assign_item(place, &item) {
                Err(Error::NOT_A_NUMBER) => self.write(SCREEN, b"\x07? ")?,
                outcome => {
                    self.basic.answer = line.get(length + 1..).map(Vec::from);
                    return Ok(outcome?);
                }
            }
        }
    }
}
