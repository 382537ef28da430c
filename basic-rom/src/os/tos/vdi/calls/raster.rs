//! The calls that copy blocks of pixels. A picture is described by its address (0 for the screen),
//! and then in words its width, its height, its words across, whether its planes lie one after the
//! other, and how many they are.

use emu_core::{Bus, Cycles, Memory};

use super::row::{Function, attempt, function};
use super::{Reply, Request};
use crate::os::tos::access::{self, BigEndian, Bomb};
use crate::os::tos::vdi::blit::{Form, Image};
use crate::os::tos::vdi::{Area, Canvas, Colour, Mode, Vdi};
use crate::os::tos::{Resolution, Setback, Tos};

/// In a rule: the fill pattern masks the source.
const WITH_PATTERN: i32 = 16;
const MOST_PLANES: u16 = 32;
/// An estimate, for each word that changes its place.
const TRANSFORM_COST: u64 = 40;

pub(super) const FUNCTIONS: &[Function] = &[
    function(105, "v_get_pixel", v_get_pixel),
    attempt(109, "vro_cpyfm", |tos, bus, it| {
        copy_form(&tos.vdi, bus, it, false)
    }),
    attempt(110, "vr_trnfm", vr_trnfm),
    attempt(121, "vrt_cpyfm", |tos, bus, it| {
        copy_form(&tos.vdi, bus, it, true)
    }),
];

/// The picture that is described at an address, unless it is the screen.
fn form(memory: &Memory, at: u32) -> Option<Form> {
    let [words, planes] = [8, 12].map(|offset| memory.word(at.wrapping_add(offset)));
    let form = Form::new(memory.long(at), words.into(), planes.min(MOST_PLANES) as u8);
    (form.address != 0).then_some(form)
}

/// The rule that gives one plane its share of two colours, from a picture of one plane.
fn colouring(mode: Mode, [is_ink, is_paper]: [bool; 2]) -> u8 {
    // The low two bits of a rule are for the source's ones, and the high two for its zeros.
    const KEEP: u8 = 1;
    const INVERT: u8 = 2;
    let [ink, paper] = [is_ink, is_paper].map(|is_set| 3 * u8::from(is_set));
    match mode {
        Mode::Replace => ink | paper << 2,
        Mode::Transparent => ink | KEEP << 2,
        Mode::Invert => INVERT | KEEP << 2,
        Mode::Reverse => KEEP | paper << 2,
    }
}

fn v_get_pixel(_: &mut Tos, bus: &mut Bus, it: &Request) -> Reply {
    let canvas = Canvas::new(bus, Mode::Replace, None);
    let register = canvas.read(it.point(0)).map_or(0, |ink| ink.0);
    let colour = Colour::of_register(register, canvas.resolution);
    Reply::integers(&[register.into(), colour.0])
}

/// Copies with the workstation's clipping and pattern.
fn copy_form(vdi: &Vdi, bus: &mut Bus, it: &Request, colours: bool) -> Result<Reply, Setback> {
    copy(bus, it, colours, vdi.clip, |y| vdi.brush.row(y, 1)[0])?;
    Ok(Reply::default())
}

/// vro_cpyfm, or with `colours` vrt_cpyfm.
pub(in crate::os::tos) fn copy(
    bus: &mut Bus,
    it: &Request,
    colours: bool,
    clip: Option<Area>,
    pattern: impl Fn(i32) -> u16,
) -> Result<(), Bomb> {
    let (memory, resolution) = (&bus.memory, Resolution::of(&bus.memory));
    let [source, target] = [7, 9].map(|index| form(memory, it.address(index)));
    let whole = Area::screen(resolution);
    let clip = target
        .is_none()
        .then(|| clip.unwrap_or(whole).within(whole));
    let [mut source, target] = [source, target].map(|it| it.unwrap_or(Form::screen(memory)));
    if source.planes != if colours { 1 } else { target.planes } {
        return Ok(());
    } else if colours {
        (source.planes, source.steps[2]) = (target.planes, 0);
    }
    let image = Image::grab(memory, source, it.area(0))?;
    bus.clock.spend(image.cost());
    let registers = [1, 2].map(|index| u32::from(Colour(it.integer(index)).register(resolution)));
    let rule = |_: &Memory, y: i32, plane: usize| match it.integer(0) {
        mode if colours => {
            let bits = registers.map(|register| register >> plane & 1 != 0);
            (colouring(Mode::numbered(mode - 1), bits), u16::MAX)
        }
        rule if rule & WITH_PATTERN != 0 => (rule as u8, pattern(y & 15)),
        rule => (rule as u8, u16::MAX),
    };
    image.put(&mut bus.memory, target, it.area(2).min, clip, rule)
}

/// Interleaves the planes of a picture, or takes them apart.
fn vr_trnfm(_: &mut Tos, bus: &mut Bus, it: &Request) -> Result<Reply, Setback> {
    let (source, target) = (it.address(7), it.address(9));
    let [height, across, is_apart, planes] =
        [6, 8, 10, 12].map(|offset| usize::from(bus.memory.word(source.wrapping_add(offset))));
    let (size, start) = (height * across, bus.memory.long(source));
    let bytes = access::read_block(bus, start, size.saturating_mul(2 * planes))?;
    let (words, _) = bytes.as_chunks::<2>();
    let [rows, columns] = if is_apart == 0 {
        [size, planes]
    } else {
        [planes, size]
    };
    let moved = (0..words.len()).flat_map(|index| words[index % rows * columns + index / rows]);
    bus.clock.spend(Cycles(TRANSFORM_COST * words.len() as u64));
    let (moved, start) = (moved.collect::<Vec<_>>(), bus.memory.long(target));
    access::write(bus, start, &moved, true)?;
    (bus.memory).set_word(target.wrapping_add(10), (is_apart == 0).into());
    Ok(Reply::default())
}
