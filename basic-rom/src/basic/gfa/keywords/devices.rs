//! The devices of characters, the mouse, the joysticks and the STE's pads.

use emu_core::Port;

use super::files::low_bytes;
use super::{Keyword, Table};
use crate::basic::gfa::engine::Arguments;
use crate::basic::gfa::{Error, Halt, Outcome, Rom};
use crate::os::tos::Device;
use crate::os::tos::access::BigEndian;
use crate::os::tos::variables::{MOUSE_BUTTONS, MOUSE_X, MOUSE_Y, STICKS};

const MOUSE: [u32; 3] = [MOUSE_X, MOUSE_Y, MOUSE_BUTTONS];
const FIRE: u8 = 0x80;
const PAD_BUTTONS: Port = Port(0x9201);
const PADDLES: u16 = 0x9211;
const LIGHT_PEN: u16 = 0x9220;
const NO_SUCH_DEVICE: Error = Error::numbered(-15);

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        Keyword::new("INP(device)", "Waits for a byte from the serial port (1), the keyboard (2) or MIDI (3). A key with no character gives its scan code plus 128.", |rom, a| {
            Ok(match rom.tos.input(rom.bus, device(a)?).map_err(Halt::waiting)?.to_be_bytes() {
                [_, scan_code @ 1..=u8::MAX, _, 0] => i32::from(scan_code | 0x80),
                [.., code] => code.into(),
            })
        }),
        Keyword::new("INP?(device)", "Whether it has one.", |rom, a| Ok(rom.tos.has_input(rom.bus, device(a)?))),
        Keyword::new("OUT device,n[,n]...", "Sends bytes to the printer (0), the serial port (1), the screen (2), MIDI (3), the keyboard (4), or the screen as shapes (5).", |rom, a| {
            rom.tos.output(rom.bus, device(a)?, &low_bytes(a, 1)?);
            Ok(())
        }),
        Keyword::new("OUT?(device)", "Whether it takes one.", |rom, a| Ok(device(a)?.can_send(rom.bus))),
        Keyword::new("INPAUX$", "The bytes that have come to the serial port.", |rom, _| Ok(arrived(rom, Device::Serial))),
        Keyword::new("INPMID$", "The bytes that have come by MIDI.", |rom, _| Ok(arrived(rom, Device::Midi))),
        Keyword::new("MOUSEX", "Where the mouse is across, from the origin of drawing.", |rom, _| Ok(mouse(rom, MOUSE_X))),
        Keyword::new("MOUSEY", "Where it is down.", |rom, _| Ok(mouse(rom, MOUSE_Y))),
        Keyword::new("MOUSEK", "Its buttons: 1 is the left one, and 2 the right.", |rom, _| Ok(mouse(rom, MOUSE_BUTTONS))),
        Keyword::new("MOUSE var,var,var", "Assigns all three.", |rom, a| {
            let values = MOUSE.map(|at| mouse(rom, at));
            Ok((0..).zip(values).try_for_each(|(index, value)| rom.ram().set_number(a.place(index), value.into()))?)
        }),
        Keyword::new("SETMOUSE x,y[,buttons]", "Puts the mouse somewhere, until it is next moved.", |rom, a| -> Outcome {
            for (index, at) in MOUSE.into_iter().enumerate().filter(|(index, _)| a.has(*index)) {
                rom.bus.memory.set_word(at, a.long(index)? as u16);
            }
            Ok(())
        }),
        Keyword::new("STICK(port)", "Where a joystick leans: 1 up, 2 down, 4 left, 8 right. The first one is in port 1.", |rom, a| Ok(i32::from(stick(rom, a)? & !FIRE))),
        Keyword::new("STRIG(port)", "Whether its button is down.", |rom, a| Ok(stick(rom, a)? & FIRE != 0)),
        Keyword::new("STICK mode", "Has port 0 read as a joystick (1) or as the mouse (0).", |rom, a| {
            rom.tos.output(rom.bus, Device::Keyboard, if a.long(0)? == 0 { b"\x08" } else { b"\x14" });
            Ok(())
        }),
        Keyword::new("PADX(number)", "Where a paddle is across. None can be plugged in.", |rom, a| paddle(rom, a, 0)),
        Keyword::new("PADY(number)", "Where it is down.", |rom, a| paddle(rom, a, 2)),
        Keyword::new("PADT(number)", "The buttons of a pad.", |rom, a| Ok(i32::from(!rom.bus.input(PAD_BUTTONS) >> ((a.long(0)? & 1) * 2) & 3))),
        Keyword::new("LPENX", "Where the light pen is across. None can be plugged in.", |rom, _| Ok(pen(rom, 0))),
        Keyword::new("LPENY", "Where it is down.", |rom, _| Ok(pen(rom, 2))),
    ]
}

fn device(a: &Arguments) -> Result<Device, Error> {
    Device::numbered(a.long(0)?).ok_or(NO_SUCH_DEVICE)
}

fn arrived(rom: &mut Rom, device: Device) -> Vec<u8> {
    let next = || rom.tos.input(rom.bus, device).ok().map(|code| code as u8);
    std::iter::from_fn(next).take(u8::MAX.into()).collect()
}

fn mouse(rom: &Rom, at: u32) -> i32 {
    let origin = match at {
        MOUSE_X => rom.origin().x,
        MOUSE_Y => rom.origin().y,
        _ => 0,
    };
    i32::from(rom.bus.memory.word(at) as i16) - origin
}

fn stick(rom: &Rom, a: &Arguments) -> Result<u8, Error> {
    Ok(rom.bus.memory.byte(STICKS + (a.address(0)? & 1)))
}

fn paddle(rom: &mut Rom, a: &Arguments, axis: u16) -> Outcome<i32> {
    Ok(rom
        .bus
        .input(Port(PADDLES + 4 * (a.long(0)? as u16 & 1) + axis))
        .into())
}

fn pen(rom: &mut Rom, axis: u16) -> i32 {
    (u16::from_be_bytes([0, 1].map(|half| rom.bus.input(Port(LIGHT_PEN + axis + half)))) & 0x3FF)
        .into()
}
