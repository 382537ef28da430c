//! Pieces of the screen: in strings, from one place to another, as sprites and on paper.

use emu_core::Cycles;

use crate::basic::gfa::engine::Arguments;
use crate::basic::gfa::keywords::{Keyword, Table};
use crate::basic::gfa::{Error, Outcome, Rom};
use crate::os::tos::screen;
use crate::os::tos::vdi::blit::{self, COPY, Form, Image};
use crate::os::tos::vdi::{Area, CALL_COST, LINE_A_COST, Point, Sprite};

/// In PUT's rule: the program's own fill pattern masks the image.
const WITH_PATTERN: i32 = 16;
/// As BMOVE was measured: 900 µs for 1000 bytes.
const SCREEN_COST: u32 = screen::SIZE as u32 * 36 / 5;
/// An estimate, for each plane: sixteen rows put back, kept and drawn.
const SPRITE_COST: u64 = 3000;

#[rustfmt::skip]
pub(in crate::basic::gfa::keywords) fn table() -> Table {
    vec![
        Keyword::new("GET x1,y1,x2,y2,var$", "Copies a rectangle of the screen into a string.", |rom, a| {
            let area = a.area(0)?.within(Area::screen(rom.resolution()));
            let image = rom.grab(Form::screen(&rom.bus.memory), area)?;
            Ok(rom.ram().set_text(a.place(4).at, &image.to_bytes())?)
        }).costs(CALL_COST.0 as u32),
        Keyword::new("PUT x,y,image$[,rule]", "Puts it on the screen by a rule from 0 to 15: 3 replaces, 6 inverts, 7 adds.", put).costs(CALL_COST.0 as u32),
        Keyword::new("SGET var$", "Copies the whole screen into a string.", |rom, a| {
            let bytes = screen::logical(&mut rom.bus.memory).to_vec();
            Ok(rom.ram().set_text(a.place(0).at, &bytes)?)
        }).costs(SCREEN_COST),
        Keyword::new("SPUT screen$", "Puts it back.", |rom, a| {
            screen::logical(&mut rom.bus.memory).iter_mut().zip(a.text(0)).for_each(|(old, new)| *old = *new);
            Ok(())
        }).costs(SCREEN_COST),
        Keyword::new("RC_COPY source,x,y,width,height TO target,x2,y2[,rule]", "Copies a rectangle between two screens, given by their addresses.", |rom, a| {
            let (screen, whole) = (Form::screen(&rom.bus.memory), Area::screen(rom.resolution()));
            let area = Area::sized(a.point(1)?, a.point(3)?).within(whole);
            let image = rom.grab(Form { address: a.address(0)?, ..screen }, area)?;
            let (target, rule) = (Form { address: a.address(5)?, ..screen }, a.long_or(8, COPY.into())? as u8);
            let corner = a.point(6)? + area.min - a.point(1)?;
            Ok(image.put(&mut rom.bus.memory, target, corner, Some(whole), |_, _, _| (rule, u16::MAX))?)
        }).costs(LINE_A_COST.0 as u32),
        Keyword::new("BITBLT source(),target(),corners()", "Copies between two pictures: address, width, height, words, 0, planes. Then come two rectangles and a rule.", between_forms).costs(CALL_COST.0 as u32),
        Keyword::new("RC_INTERSECT(x,y,width,height,var,var,var,var)", "Whether two rectangles overlap. The second becomes what they share.", intersect),
        Keyword::new("SPRITE var$[,x,y]", "Moves a sprite, or takes it away. Its words: hot x and y, 0, two colours, 16 pairs of mask and shape.", sprite),
        Keyword::new("HARDCOPY", "Prints the screen, as an Epson printer takes it.", |rom, _| {
            rom.tos.hard_copy(rom.bus);
            Ok(())
        }),
    ]
}

impl Rom<'_> {
    /// Pays for the whole move.
    pub(super) fn grab(&mut self, form: Form, area: Area) -> Outcome<Image> {
        let image = Image::grab(&self.bus.memory, form, area)?;
        self.bus.clock.spend(image.cost());
        Ok(image)
    }
}

/// A string that holds no whole image puts nothing.
fn put(rom: &mut Rom, a: &Arguments) -> Outcome {
    let (image, rule) = (
        Image::from_bytes(a.text(2)).unwrap_or_default(),
        a.long_or(3, COPY.into())?,
    );
    let (form, clip) = (
        Form::screen(&rom.bus.memory),
        Area::screen(rom.resolution()),
    );
    let pattern = rom.tos.vdi.brush.own().filter(|_| rule & WITH_PATTERN != 0);
    rom.bus.clock.spend(image.cost());
    Ok(image.put(
        &mut rom.bus.memory,
        form,
        a.point(0)?,
        Some(clip),
        |_, y, _| {
            (
                rule as u8,
                pattern.map_or(u16::MAX, |rows| rows[y as usize % 16]),
            )
        },
    )?)
}

/// An address of 0 is the screen, to which the copy is then clipped.
fn form(rom: &mut Rom, a: &Arguments, index: usize) -> Result<(Form, Option<Area>), Error> {
    Ok(match rom.elements(a, index, 6)?[..] {
        [address, _, _, words, _, planes] if address != 0 => (
            Form::new(address as u32, (words as i16).into(), planes as u8),
            None,
        ),
        _ => (
            Form::screen(&rom.bus.memory),
            Some(Area::screen(rom.resolution())),
        ),
    })
}

fn between_forms(rom: &mut Rom, a: &Arguments) -> Outcome {
    let ((source, _), (target, clip)) = (form(rom, a, 0)?, form(rom, a, 1)?);
    let values = rom.elements(a, 2, 9)?;
    let [from, to, corner, other] = [0, 2, 4, 6].map(|at| Point::cut(values[at], values[at + 1]));
    let image = rom.grab(source, Area::between(from, to))?;
    let corner = Area::between(corner, other).min;
    Ok(
        image.put(&mut rom.bus.memory, target, corner, clip, |_, _, _| {
            (values[8] as u8, u16::MAX)
        })?,
    )
}

fn intersect(rom: &mut Rom, a: &Arguments) -> Outcome<bool> {
    let [x, y, width, height] = [4, 5, 6, 7].map(|index| rom.ram().number(a.place(index)) as i32);
    let second = Area::sized(Point::cut(x, y), Point::cut(width, height));
    let shared = Area::sized(a.point(0)?, a.point(2)?).within(second);
    for (index, value) in (4..).zip([shared.min.x, shared.min.y, shared.size().x, shared.size().y])
    {
        rom.ram().set_number(a.place(index), value.into())?;
    }
    Ok(!shared.is_empty())
}

fn sprite(rom: &mut Rom, a: &Arguments) -> Outcome {
    let (descriptor, at) = (a.place(0).at, a.point(1)?);
    let words = blit::words(rom.ram().text(descriptor));
    let sprite =
        Sprite::from_words(&words, |row, layer| 2 * row + layer).ok_or(Error::BAD_SPRITE)?;
    rom.bus
        .clock
        .spend(Cycles(SPRITE_COST * rom.resolution().planes() as u64));
    if let Some(patch) = rom.basic.drawing.sprites.remove(&descriptor) {
        patch.restore(&mut rom.bus.memory);
    }
    if a.has(1) {
        rom.basic
            .drawing
            .sprites
            .insert(descriptor, sprite.draw(rom.bus, at));
    }
    Ok(())
}
