//! The functions of the AES by their names. A row's syntax also says how its arguments are passed:
//!
//! | In a syntax                 | Is                                                        |
//! |-----------------------------|-----------------------------------------------------------|
//! | `tree`, `address`, `buffer` | the next address. A buffer of 0 is that of MENU(1)        |
//! | a string                    | the next address, of a copy; `var$` gets the copy back    |
//! | `milliseconds`              | the next two words, the low one first                     |
//! | any other number            | the next word                                             |
//! | `var`                       | assigned the next word that comes back, after the result  |

use super::{ADDRESSES_IN, ADDRESSES_OUT, LONGEST_TEXT, MESSAGE, TEXTS, WORDS_IN, WORDS_OUT};
use emu_core::Address;

use crate::basic::gfa::engine::{Arguments, Shape};
use crate::basic::gfa::keywords::{Keyword, Table};
use crate::basic::gfa::{Kind, Outcome, Rom};
use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::aes;

#[rustfmt::skip]
pub(in crate::basic::gfa::keywords) fn table() -> Table {
    vec![
        plain("APPL_INIT()", "The application's number, which is 0."),
        plain("APPL_READ(application,length,address)", "Waits for so many bytes from its pipe."),
        plain("APPL_WRITE(application,length,address)", "Puts bytes into its pipe. Sixteen are a message."),
        plain("APPL_FIND(name$)", "The number of GFABASIC or SCRENMGR, or else -1."),
        plain("APPL_TRECORD(address,count)", "Keeps what the user does, in entries of eight bytes."),
        plain("APPL_TPLAY(address,count,speed)", "Plays those back. The usual speed is 100."),
        plain("APPL_EXIT()", "Empties the pipe."),

        plain("EVNT_KEYBD()", "Waits for a key: its scan code times 256, plus its character."),
        plain("EVNT_BUTTON(clicks,mask,state[,var]...)", "Waits for the mouse's buttons, and counts clicks. Assigns x, y, buttons and shift keys."),
        plain("EVNT_MOUSE(outside,x,y,width,height[,var]...)", "Waits for the mouse to be in a rectangle, or outside it. Assigns the same."),
        plain("EVNT_MESAG(buffer)", "Waits for a message."),
        plain("EVNT_TIMER(milliseconds)", "Waits."),
        plain(
            "EVNT_MULTI(events,clicks,mask,state,outside1,x1,y1,w1,h1,outside2,x2,y2,w2,h2,buffer,milliseconds[,var]...)",
            "Waits for any of a key (1), buttons (2), rectangles (4, 8), a message (16) and a time (32). Assigns x, y, buttons, shift keys, key and clicks.",
        ),
        plain("EVNT_DCLICK(speed,sets)", "The speed of a double click, from 0 to 4."),

        plain("MENU_BAR(tree,shows)", "Shows a menu bar, or puts it out of use."),
        plain("MENU_ICHECK(tree,item,flag)", "Ticks an item, or not."),
        plain("MENU_IENABLE(tree,item,flag)", "Lets an item be chosen, or not."),
        plain("MENU_TNORMAL(tree,title,flag)", "Shows a title plainly, or with 0 lit."),
        plain("MENU_TEXT(tree,item,text$)", "Writes over an item's text."),
        plain("MENU_REGISTER(application,name$)", "Adds a name to the first menu, and gives its place or -1. Choosing it sends message 40."),

        plain("OBJC_ADD(tree,parent,child)", "Makes an object the last child of another."),
        plain("OBJC_DELETE(tree,object)", "Takes it out of its tree."),
        plain("OBJC_DRAW(tree,object,depth,x,y,width,height)", "Draws it and so many levels below it, within a rectangle."),
        plain("OBJC_FIND(tree,object,depth,x,y)", "The deepest object at a point, or -1."),
        plain("OBJC_OFFSET(tree,object[,var]...)", "Assigns its x and y on the screen."),
        plain("OBJC_ORDER(tree,object,place)", "Moves it among its parent's children: 0 is first, and -1 last."),
        plain("OBJC_EDIT(tree,object,key,place,action[,var])", "Shows a field's cursor (1), types a key (2) or hides the cursor (3). Assigns its new place."),
        plain("OBJC_CHANGE(tree,object,unused,x,y,width,height,state,draws)", "Gives it a state, and may draw that within a rectangle."),

        plain("FORM_DO(tree,field)", "Lets the user fill in a form, and gives the object that ends it."),
        plain("FORM_DIAL(action,x1,y1,w1,h1,x2,y2,w2,h2)", "Has a box grow (1) or shrink (2), or has the second rectangle drawn anew (3)."),
        plain("FORM_ALERT(default,text$)", "Shows an alert that is written as [sign][lines][buttons], and gives the button."),
        plain("FORM_ERROR(number)", "Shows the alert for an error of the disk system."),
        plain("FORM_CENTER(tree[,var]...)", "Puts a form in the middle. Assigns x, y, width and height of what it covers."),
        // The AES takes the key before the next field.
        arranged("FORM_KEYBD(tree,object,next,key[,var]...)", "Does what Return, Tab or an arrow does in a form; 0 if that ends it. Assigns the next object, and the key if it is unused.", |call| call.words.swap(1, 2)),
        plain("FORM_BUTTON(tree,object,clicks[,var])", "Does what a click does in a form; 0 if that ends it. Assigns the next object."),

        plain("GRAF_RUBBERBOX(x,y,width,height[,var]...)", "Stretches a box of at least that size while the button is down. Assigns its size."),
        plain("GRAF_DRAGBOX(width,height,x,y,x2,y2,w2,h2[,var]...)", "Drags a box within another while the button is down. Assigns its place."),
        plain("GRAF_MOVEBOX(width,height,x,y,x2,y2)", "Has a box fly from one place to another."),
        plain("GRAF_GROWBOX(x1,y1,w1,h1,x2,y2,w2,h2)", "Has a box grow from the first rectangle to the second."),
        plain("GRAF_SHRINKBOX(x1,y1,w1,h1,x2,y2,w2,h2)", "Has it shrink from the second to the first."),
        arranged("GRAF_WATCHBOX(tree,object,inside,outside)", "While the button is down, gives an object one state or the other; 1 if the mouse ends inside.", |call| call.words.insert(0, 0)),
        plain("GRAF_SLIDEBOX(tree,parent,slider,upright)", "Drags an object in its parent, and gives its place from 0 to 1000."),
        plain("GRAF_HANDLE([var][,var]...)", "The AES's workstation. Assigns the width and height of a character, and of a box around one."),
        plain("GRAF_MOUSE(shape,address)", "Sets the pointer to 0 to 7, or to the shape at an address (255); hides (256) or shows it (257)."),
        plain("GRAF_MKSTATE([var][,var]...)", "Assigns the mouse's x, y and buttons, and the shift keys."),

        plain("SCRP_READ(var$)", "Assigns what the next one wrote; 0 if that is nothing."),
        plain("SCRP_WRITE(path$)", "Leaves a path for later programs."),
        plain("FSEL_INPUT(var$,var$[,var])", "Has a file chosen: a directory with a pattern, and a name. Assigns 1 for OK and 0 for Cancel."),

        plain("WIND_CREATE(parts,x,y,width,height)", "The handle of a new window with that largest size, or -1 after seven."),
        plain("WIND_OPEN(handle,x,y,width,height)", "Opens it on top."),
        plain("WIND_CLOSE(handle)", "Closes it."),
        plain("WIND_DELETE(handle)", "Frees its handle."),
        plain("WIND_GET(handle,subject[,var]...)", "Assigns its work area (4), area (5), previous (6) or largest area (7), sliders (8, 9, 15, 16), the top window (10) or its rectangles (11, 12)."),
        plain("WIND_SET(handle,subject,a,b,c,d)", "Sets its parts (1), title (2), information (3), area (5) or sliders; tops it (10); or sets the desktop's tree (14)."),
        plain("WIND_FIND(x,y)", "The window at a point, or 0."),
        plain("WIND_UPDATE(action)", "Keeps the user from menus and frames (1, 3), and lets go again (0, 2)."),
        plain("WIND_CALC(inwards,parts,x,y,width,height[,var]...)", "Assigns the work area of a window's area, or with 0 the other way round."),

        plain("RSRC_LOAD(name$)", "Loads a resource file; 0 if it is missing or damaged."),
        plain("RSRC_FREE()", "Frees its memory."),
        Keyword::new("RSRC_GADDR(kind,index,var)", "Assigns the address of a tree (0), a free string (5) or another thing in it.", |rom, a| {
            let result = rom.call_by_name("RSRC_GADDR", Call { words: vec![a.long(0)?, a.long(1)?], ..Call::default() })?;
            rom.assign_address(a, 2).map(|()| result)
        }),
        plain("RSRC_SADDR(kind,index,address)", "Sets such an address."),
        plain("RSRC_OBFIX(tree,object)", "Turns an object's place and size from characters into pixels."),

        plain("SHEL_READ(var$,var$)", "Assigns the name of the program that was last asked for, and its command line."),
        arranged("SHEL_WRITE(runs,graphic,gem,command$,name$)", "Asks for a program. None is started.", |call| call.addresses.swap(0, 1)),
        Keyword::new("SHEL_GET(length,var$)", "Assigns so many bytes of the desktop's notes.", |rom, a| {
            let length = (a.address(0)? as usize).min(LONGEST_TEXT);
            let result = rom.call_by_name("SHEL_GET", Call { words: vec![length as i32], addresses: vec![TEXTS[0]] })?;
            let notes = rom.bus.memory.slice(Address(TEXTS[0]), length).to_vec();
            Ok(rom.ram().set_text(a.place(1).at, &notes).map(|()| result)?)
        }),
        plain("SHEL_PUT(length,notes$)", "Replaces those."),
        plain("SHEL_FIND(var$)", "Looks for a file, also in the roots of the current drive and of A, and assigns where it is."),
        Keyword::new("SHEL_ENVRN(var,name$)", "Assigns the address of what follows a name in the environment, or 0.", |rom, a| {
            let name = rom.lay_text(0, a.text(1));
            let result = rom.call_by_name("SHEL_ENVRN", Call { addresses: vec![ADDRESSES_OUT, name], ..Call::default() })?;
            rom.assign_address(a, 0).map(|()| result)
        }),
    ]
}

#[derive(Default)]
struct Call {
    words: Vec<i32>,
    addresses: Vec<u32>,
}

fn plain(syntax: &'static str, help: &'static str) -> Keyword {
    arranged(syntax, help, |_| {})
}

/// One whose arguments the AES takes in another order.
fn arranged(syntax: &'static str, help: &'static str, arrange: fn(&mut Call)) -> Keyword {
    let (name, parameters) = syntax.split_once('(').unwrap_or_default();
    Keyword::new(syntax, help, move |rom, a| {
        let (mut call, mut texts) = (Call::default(), Vec::new());
        for (index, parameter) in parameters
            .split([',', '[', ')'])
            .enumerate()
            .take(a.count())
        {
            let text = match (a.shape(index), parameter) {
                (Shape::Text, _) => a.text(index).to_vec(),
                (Shape::Variable(Kind::Text), _) => rom.ram().text(a.place(index).at).to_vec(),
                (Shape::Number, _) => {
                    call.add(parameter, a.long(index)?);
                    continue;
                }
                _ => continue,
            };
            let copy = rom.lay_text(texts.len(), &text);
            call.addresses.push(copy);
            texts.push((index, copy));
        }
        arrange(&mut call);
        let result = rom.call_by_name(name, call)?;
        for (index, copy) in texts
            .into_iter()
            .filter(|(index, _)| a.shape(*index) != Shape::Text)
        {
            let text = access::text(&rom.bus.memory, copy);
            rom.ram().set_text(a.place(index).at, &text)?;
        }
        let is_number =
            |index: &usize| matches!(a.shape(*index), Shape::Variable(kind) if kind != Kind::Text);
        for (place, index) in (1..).zip((0..a.count()).filter(is_number)) {
            let word = rom.word_out(place);
            rom.ram().set_wrapping(a.place(index), word);
        }
        Ok(result)
    })
}

impl Call {
    fn add(&mut self, parameter: &str, number: i32) {
        match parameter {
            "buffer" if number == 0 => self.addresses.push(MESSAGE),
            "tree" | "address" | "buffer" => self.addresses.push(number as u32),
            "milliseconds" => self.words.extend([number, number >> 16]),
            _ => self.words.push(number),
        }
    }
}

impl Rom<'_> {
    fn lay_text(&mut self, number: usize, text: &[u8]) -> u32 {
        access::set_text(
            &mut self.bus.memory,
            TEXTS[number],
            &text[..text.len().min(LONGEST_TEXT)],
        );
        TEXTS[number]
    }

    fn call_by_name(&mut self, name: &str, call: Call) -> Outcome<i32> {
        for (at, word) in (WORDS_IN..).step_by(2).zip(call.words) {
            self.bus.memory.set_word(at, word as u16);
        }
        for (at, address) in (ADDRESSES_IN..).step_by(4).zip(call.addresses) {
            self.bus.memory.set_long(at, address);
        }
        self.call_aes(aes::number_of(name).unwrap_or(0))?;
        Ok(self.word_out(0))
    }

    fn word_out(&self, index: u32) -> i32 {
        (self.bus.memory.word(WORDS_OUT + 2 * index) as i16).into()
    }

    fn assign_address(&mut self, a: &Arguments, index: usize) -> Outcome {
        let address = self.bus.memory.long(ADDRESSES_OUT) as i32;
        Ok(self.ram().set_number(a.place(index), address.into())?)
    }
}
