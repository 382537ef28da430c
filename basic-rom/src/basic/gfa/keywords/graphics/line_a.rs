//! Line-A: drawing that is told everything each time, with colours as registers.

use crate::basic::gfa::engine::Arguments;
use crate::basic::gfa::keywords::{Keyword, Table};
use crate::basic::gfa::{Error, Outcome, Rom};
use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::line_a::{self, FIELDS, variables};
use crate::os::tos::variables::LINE_A;
use crate::os::tos::vdi::font::{self, Font};
use crate::os::tos::vdi::{Ink, Point, blit};

const MOST_CORNERS: usize = 1024;

#[rustfmt::skip]
pub(in crate::basic::gfa::keywords) fn table() -> Table {
    vec![
        Keyword::new("ACLIP flag,x1,y1,x2,y2", "Keeps ARECT, APOLY, ACHAR and ATEXT within a rectangle, unless the flag is 0, until the VDI next draws.", |rom, a| {
            variables::set_clip(&mut rom.bus.memory, (a.long(0)? != 0).then_some(a.area(1)?));
            Ok(())
        }),
        Keyword::new("PSET x,y,register", "Sets a point.", |rom, a| {
            line_a::put_pixel(rom.bus, a.point(0)?, Ink(a.long(2)? as u8));
            Ok(())
        }),
        Keyword::new("PTST(x,y)", "The register of a point; 0 off the screen.", |rom, a| Ok(line_a::get_pixel(rom.bus, a.point(0)?))),
        Keyword::new("ALINE x1,y1,x2,y2,register,style,mode", "Draws a line in a style of 16 bits. Modes are those of GRAPHMODE, less one.", |rom, a| {
            set_pen(rom, &[a.point(0)?, a.point(2)?], a.long(4)?, a.long(6)?);
            access::set_words(&mut rom.bus.memory, variables::HAS_LAST_PIXEL, [u16::MAX, a.long(5)? as u16]);
            line_a::line(rom.bus);
            Ok(())
        }),
        Keyword::new("HLINE x1,y,x2,register,mode,address,mask", "Draws a level line. Its pattern is word number y AND mask at the address.", |rom, a| {
            set_brush(rom, &[a.point(0)?, Point::new(a.word(2)?, a.word(1)?)], a, 3)?;
            Ok(line_a::rectangle(rom.bus, true)?)
        }),
        Keyword::new("ARECT x1,y1,x2,y2,register,mode,address,mask", "Fills a rectangle with such lines.", |rom, a| {
            set_brush(rom, &[a.point(0)?, a.point(2)?], a, 4)?;
            Ok(line_a::rectangle(rom.bus, false)?)
        }),
        Keyword::new("APOLY corners,count,y1 TO y2,register,mode,address,mask", "Fills some lines of a polygon, whose corners are pairs of words in memory.", polygon),
        Keyword::new("ACHAR code,x,y,font,effects,angle", "Draws a character from its top left corner, in font 0, 1 or 2, or in the one whose header is at that address.", |rom, a| {
            label(rom, a, 1, &[a.long(0)? as u8])
        }),
        Keyword::new("ATEXT x,y,font,text$", "Writes a text in the same way.", |rom, a| label(rom, a, 0, a.text(3))),
        Keyword::new("BITBLT fields()", "Copies a block as the 22 fields of Line-A's table say.", |rom, a| {
            let fields = rom.elements(a, 0, FIELDS)?;
            Ok(line_a::copy(rom.bus, &fields)?)
        }),
        Keyword::new("BITBLT address", "The same with the table in memory.", |rom, a| Ok(line_a::copy_by_table(rom.bus, a.address(0)?)?)),
        Keyword::new("L~A", "The address of Line-A's variables: the planes are at 0, the height at -4 and the width at -12.", |rom, _| {
            rom.tos.update_line_a(&mut rom.bus.memory);
            Ok(LINE_A)
        }),
    ]
}

fn set_pen(rom: &mut Rom, ends: &[Point], register: i32, mode: i32) {
    let memory = &mut rom.bus.memory;
    variables::set_points(memory, variables::ENDS, ends);
    let bits = (0..4).map(|plane| (register >> plane & 1) as u16);
    access::set_words(memory, variables::COLOUR_BITS, bits);
    memory.set_word(variables::MODE, mode as u16);
}

/// From the arguments for the register, the mode, the pattern's address and its mask.
fn set_brush(rom: &mut Rom, ends: &[Point], a: &Arguments, index: usize) -> Outcome {
    set_pen(rom, ends, a.long(index)?, a.long(index + 1)?);
    let memory = &mut rom.bus.memory;
    memory.set_long(variables::PATTERN, a.address(index + 2)?);
    memory.set_word(variables::PATTERN_MASK, a.long(index + 3)? as u16);
    memory.set_word(variables::PATTERN_HAS_PLANES, 0);
    Ok(())
}

fn polygon(rom: &mut Rom, a: &Arguments) -> Outcome {
    let count = Some(a.address(1)? as usize)
        .filter(|count| *count <= MOST_CORNERS)
        .ok_or(Error::TOO_MANY_POINTS)?;
    let words = blit::words(&access::read_block(rom.bus, a.address(0)?, 4 * count)?);
    let corners: Vec<Point> = words
        .chunks(2)
        .map(|pair| Point::cut(pair[0].into(), pair[1].into()))
        .collect();
    set_brush(rom, &[], a, 4)?;
    Ok(line_a::polygon(
        rom.bus,
        &corners,
        [a.word(2)?, a.word(3)?],
    )?)
}

/// The arguments from `index` on are the corner and the font. The colour and the mode are what
/// the variables were last given.
fn label(rom: &mut Rom, a: &Arguments, index: usize, text: &[u8]) -> Outcome {
    let memory = &mut rom.bus.memory;
    rom.tos.update_line_a(memory);
    memory.set_word(variables::TEXT_EFFECTS, a.word(4)? as u16);
    memory.set_word(variables::TEXT_ANGLE, a.word(5)? as u16);
    let header = match a.address(index + 2)? {
        size @ 0..=2 => font::header(size as usize),
        address => address,
    };
    let font = Font::at(memory, header);
    line_a::text(rom.bus, (&font, false), a.point(index)?, text);
    Ok(())
}
