//! The mouse's pointer, the alert box and the file selector.

use crate::basic::gfa::keywords::{Keyword, Table};
use crate::basic::gfa::{Error, Halt, Outcome, Rom, Wait};
use crate::os::tos::gem::{Alert, Pointer};
use crate::os::tos::vdi::blit;

#[rustfmt::skip]
pub(in crate::basic::gfa::keywords) fn table() -> Table {
    vec![
        Keyword::new("HIDEM", "Hides the pointer.", |rom, _| hide(rom, true)),
        Keyword::new("SHOWM", "Shows it.", |rom, _| hide(rom, false)),
        Keyword::new("DEFMOUSE number", "Makes it an arrow (0), a text cursor, a bee, a finger, a hand, or one of three crosses (5 to 7).", |rom, a| {
            rom.tos.gem.pointer.sprite = Pointer::built_in(a.address(0)? as usize);
            Ok(())
        }),
        Keyword::new("DEFMOUSE shape$", "Makes it from words: hot x and y, 1, two colours, 16 of mask, and 16 of shape.", |rom, a| {
            let resolution = rom.resolution();
            Ok(rom.tos.gem.pointer.set_own(&blit::words(a.text(0)), resolution).ok_or(Error::BAD_SPRITE)?)
        }),
        Keyword::new("ALERT sign,text$,default,buttons$,var", "Shows a box, and assigns the number of the button that is picked. A bar parts lines, and buttons.", |rom, a| {
            let alert = Alert::new(a.long(0)?, a.text(1), a.long(2)?, a.text(3));
            let button = rom.tos.alert(rom.bus, &alert).ok_or(Halt::Wait(Wait::Key))?;
            Ok(rom.ram().set_number(a.place(4), button as f64)?)
        }),
        Keyword::new("FILESELECT [#title$,]pattern$,name$,var$", "Has a file chosen, and assigns its whole path, or nothing after Cancel.", |rom, a| {
            let path = rom.tos.select_file(rom.bus, a.text(0), a.text(1), a.text(2)).ok_or(Halt::Wait(Wait::Key))?;
            Ok(rom.ram().set_text(a.place(3).at, &path)?)
        }),
    ]
}

fn hide(rom: &mut Rom, is_hidden: bool) -> Outcome {
    rom.tos.gem.pointer.is_hidden = is_hidden;
    Ok(())
}
