//! GEM, in high resolution and under a scripted mouse.

mod events;
mod forms;
mod menus;
mod objects;
mod outlines;
mod resources;
mod windows;

use basic_rom::{GfaOptions, Resolution};
use beige_tests::{St, strokes};
use emu_core::{Input, Machine, Speed, Time};

const MOMENT: Time = Time::from_millis(40);

/// Makes a tree at `t%` from DATA: a count, and then for each object its parent, kind, flags, place,
/// size, and its text or a box's look. A field's text is its template, and its rules follow.
const TREE: &str = r#"READ n& : t%=MALLOC(24*n&) : FOR i&=0 TO n&-1
READ p&,k&,f&,x&,y&,w&,h&,s$ : {OB_ADR(t%,i&)}=-1 : OB_TAIL(t%,i&)=-1 : OB_TYPE(t%,i&)=k&
OB_FLAGS(t%,i&)=f&-32*(i&=n&-1) : OB_X(t%,i&)=x& : OB_Y(t%,i&)=y& : OB_W(t%,i&)=w& : OB_H(t%,i&)=h&
b%=MALLOC(128) : CHAR{b%+32}=s$ : OB_SPEC(t%,i&)=b%+32
IF k&=20 OR k&=25 OR k&=27 : OB_SPEC(t%,i&)=VAL(s$)
ELSE IF k&=29 : READ r$ : CHAR{b%+64}=r$ : OB_SPEC(t%,i&)=b% : {b%}=b%+96 : {b%+4}=b%+32 : {b%+8}=b%+64
WORD{b%+18}=&H1180 : WORD{b%+24}=LEN(r$)+1 : ENDIF
IF i& : ~OBJC_ADD(t%,p&,i&) : ENDIF : NEXT i&"#;

fn machine() -> St {
    let options = GfaOptions {
        resolution: Resolution::High,
        current_drive: 2,
        program: None,
    };
    St::with_options(options).at_speed(Speed::new(20.0).unwrap())
}

/// Starts a program that has ` : ` between statements, with the pointer out of the pictures.
fn start_on(st: St, program: &str) -> St {
    let program = format!("DEFMOUSE STRING$(74,0)\n{}", program.replace(" : ", "\n"));
    st.start(&program).wait(Time::from_millis(400))
}

fn start(program: &str) -> St {
    start_on(machine(), program)
}

/// What a user does at the desk, and sees there.
trait Desk: Sized {
    fn mouse(self, at: (u16, u16), buttons: u8) -> Self;
    fn keys(self, text: &str) -> Self;
    fn is_black(&self, x: usize, y: usize) -> bool;
    /// How many pixels of a rectangle are black.
    fn ink(&self, area: [usize; 4]) -> usize;
    fn printed(self) -> String;

    fn point(self, at: (u16, u16)) -> Self {
        self.mouse(at, 0)
    }

    fn drag(self, from: (u16, u16), to: (u16, u16)) -> Self {
        self.point(from).mouse(from, 1).mouse(to, 1).point(to)
    }

    fn click(self, at: (u16, u16)) -> Self {
        self.drag(at, at)
    }
}

impl Desk for St {
    fn mouse(self, (x, y): (u16, u16), buttons: u8) -> Self {
        self.input(Input::Mouse { x, y, buttons }).wait(MOMENT)
    }

    fn keys(mut self, text: &str) -> Self {
        self.machine.type_keys(&strokes(text));
        self.wait(Time::from_millis(300))
    }

    fn is_black(&self, x: usize, y: usize) -> bool {
        self.ink([x, y, 1, 1]) == 1
    }

    fn ink(&self, [x, y, width, height]: [usize; 4]) -> usize {
        let frame = self.frame();
        let pixels = frame
            .pixels
            .chunks(640)
            .skip(y)
            .take(height)
            .flat_map(|row| &row[x..x + width]);
        pixels.filter(|pixel| **pixel == [0; 3]).count()
    }

    fn printed(self) -> String {
        let mut st = self.wait(Time::from_millis(500));
        format!("{}{}", st.output(), st.machine.take_alerts().trim_end())
    }
}
