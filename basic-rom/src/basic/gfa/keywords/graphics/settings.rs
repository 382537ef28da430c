//! How things are drawn: colours, patterns, styles and clipping.

use crate::basic::gfa::engine::Arguments;
use crate::basic::gfa::keywords::{Keyword, Table};
use crate::basic::gfa::{Outcome, Rom};
use crate::os::tos::screen;
use crate::os::tos::vdi::{Area, Colour, End, Mode, blit, patterns};

#[rustfmt::skip]
pub(in crate::basic::gfa::keywords) fn table() -> Table {
    vec![
        Keyword::new("COLOR colour", "Sets the colour of points and lines. 0 is the paper, and 1 the ink.", |rom, a| {
            colour(&mut rom.tos.vdi.pen.colour, a)
        }),
        Keyword::new("VSETCOLOR colour,red,green,blue", "Sets what such a colour looks like, with levels from 0 to 15.", |rom, a| {
            mix(rom, a, [a.long(1)?, a.long(2)?, a.long(3)?])
        }),
        Keyword::new("VSETCOLOR colour,levels", "The same with the levels as digits in hexadecimal, red the lowest.", |rom, a| {
            let levels = a.long(1)?;
            mix(rom, a, [levels, levels >> 4, levels >> 8])
        }),
        Keyword::new("GRAPHMODE mode", "Has drawing replace (1), be transparent (2), invert (3), or be transparent in reverse (4).", |rom, a| {
            rom.tos.vdi.mode = Mode::numbered(a.word(0)? - 1);
            Ok(())
        }),
        Keyword::new("DEFFILL [colour],pattern$", "Fills with a pattern of 16 words, or of 16 for each plane.", |rom, a| {
            rom.tos.vdi.brush.set_own(blit::words(a.text(1)));
            colour(&mut rom.tos.vdi.brush.colour, a)
        }),
        Keyword::new("DEFFILL [colour][,[style][,[index]]]", "Fills with nothing (0), solidly (1), with one of 24 patterns (2) or 12 hatchings (3), or with that pattern (4).", |rom, a| {
            let brush = &mut rom.tos.vdi.brush;
            brush.style = a.long_or(1, brush.style)?;
            brush.index = a.long_or(2, brush.index)?;
            colour(&mut brush.colour, a)
        }),
        Keyword::new("BOUNDARY flag", "Gives filled shapes an outline, or with 0 none.", |rom, a| {
            rom.tos.vdi.brush.has_outline = a.long(0)? != 0;
            Ok(())
        }),
        Keyword::new("DEFLINE [style][,[width][,[start][,[end]]]]", "Sets a style from 1 to 6, or 16 bits negated; an odd width; and square (0), arrow (1) or round (2) ends.", line),
        Keyword::new("DEFMARK [colour][,[shape][,[height]]]", "Has POLYMARK draw dots (1), pluses, stars, boxes, crosses or diamonds (6).", |rom, a| {
            let marker = &mut rom.tos.vdi.marker;
            marker.shape = a.long_or(1, marker.shape)?;
            marker.height = a.optional_word(2)?.unwrap_or(marker.height);
            colour(&mut marker.colour, a)
        }),
        Keyword::new("DEFTEXT [colour][,[effects][,[angle][,[height][,font]]]]", "Makes TEXT bold (1), light (2), italic (4), underlined (8) or outlined (16). The fonts are 4, 6 and 13 high.", |rom, a| {
            let lettering = &mut rom.tos.vdi.lettering;
            lettering.effects = a.long_or(1, lettering.effects.into())? as u8;
            lettering.angle = a.optional_word(2)?.unwrap_or(lettering.angle);
            lettering.height = a.optional_word(3)?.or(lettering.height);
            lettering.font = a.long_or(4, lettering.font)?;
            colour(&mut lettering.colour, a)
        }),
        Keyword::new("CLIP OFF", "Lets drawing reach the whole screen.", |rom, _| {
            rom.tos.vdi.clip = None;
            Ok(())
        }),
        Keyword::new("CLIP OFFSET x,y", "Moves the origin of drawing.", |rom, a| {
            rom.set_origin(a.point(0)?);
            Ok(())
        }),
        Keyword::new("CLIP x,y,width,height [OFFSET x0,y0]", "Keeps drawing within a rectangle.", |rom, a| clip(rom, a, Area::sized(a.point(0)?, a.point(2)?))),
        Keyword::new("CLIP x1,y1 TO x2,y2 [OFFSET x0,y0]", "The same by two corners.", |rom, a| clip(rom, a, a.area(0)?)),
        Keyword::part("OFFSET x,y", "Moves the origin in CLIP, and the points of POLYLINE, POLYFILL and POLYMARK."),
    ]
}

fn colour(colour: &mut Colour, a: &Arguments) -> Outcome {
    *colour = Colour(a.long_or(0, colour.0)?);
    Ok(())
}

/// A register of the STE has the lowest bit of each level above the other three.
fn mix(rom: &mut Rom, a: &Arguments, levels: [i32; 3]) -> Outcome {
    let value = levels.iter().fold(0, |value, level| {
        value << 4 | level >> 1 & 7 | (level & 1) << 3
    });
    let register = Colour(a.long(0)?).register(rom.resolution());
    screen::set_colour(rom.bus, register.into(), value as u16);
    Ok(())
}

fn line(rom: &mut Rom, a: &Arguments) -> Outcome {
    let pen = &mut rom.tos.vdi.pen;
    pen.style = match a.long(0)? {
        _ if !a.has(0) => pen.style,
        bits @ ..0 => bits.wrapping_neg() as u16,
        style => *patterns::LINES
            .get((style as usize).wrapping_sub(1))
            .unwrap_or(&u16::MAX),
    };
    pen.width = a.long_or(1, pen.width)?;
    for (index, end) in (2..).zip(&mut pen.ends) {
        *end = a.optional_word(index)?.map_or(*end, End::numbered);
    }
    Ok(())
}

fn clip(rom: &mut Rom, a: &Arguments, area: Area) -> Outcome {
    rom.tos.vdi.clip = Some(area);
    if a.has(4) {
        rom.set_origin(a.point(4)?);
    }
    Ok(())
}
