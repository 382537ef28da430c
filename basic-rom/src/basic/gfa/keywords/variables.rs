//! Variables and arrays as wholes.

use std::sync::LazyLock;

use super::{Keyword, Meaning, Table, call};
use crate::basic::gfa::compiler::{Compiler, Opener, Parsed, Pattern};
use crate::basic::gfa::engine::{Arguments, Gives, Op, Routine, Shape};
use crate::basic::gfa::memory::{Array, Name};
use crate::basic::gfa::{Error, Kind, Outcome, Place, Rom};

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        Keyword::own("DIM array(highest,...),...", "Makes arrays, full of zeros or empty strings.", |it| it.list(dim)),
        Keyword::new("DIM?(array())", "How many elements an array has.", |rom, a| Ok(rom.array(a, 0).map_or(0, |array| array.count))),
        Keyword::new("OPTION BASE lowest", "Has indices start at 0 or at 1.", |rom, a| {
            rom.basic.store.base = u32::from(a.long(0)? != 0);
            Ok(())
        }),
        Keyword::new("ARRAYFILL array(),value", "Gives every element of a numeric array a value.", |rom, a| {
            let array = Some(rom.array(a, 0)?).filter(|array| array.kind != Kind::Text).ok_or(Error::OTHER_TYPE)?;
            rom.spend_on(array.count);
            Ok(array.places().try_for_each(|place| rom.ram().set_number(place, a.number(1)))?)
        }),
        erase(),
        Keyword::new("CLR any[,any]...", "Sets variables to zero or to the empty string.", |rom, a| {
            (0..a.count()).for_each(|index| rom.ram().set_raw(a.place(index), [0; 8]));
            Ok(())
        }),
        Keyword::own("CLEAR", "Forgets all variables and arrays.", clear),
        Keyword::new("SWAP any,any", "Exchanges the values of two variables of one type.", |rom, a| swap(rom, a.place(0), a.place(1))),
        Keyword::new("SWAP array(),array()", "Exchanges two arrays of one type.", |rom, a| swap_arrays(rom, a.place(0), a.place(1))),
        Keyword::new("SWAP *pointer,array()", "Exchanges an array with the one whose descriptor is at an address.", |rom, a| {
            let pointed = rom.pointed_at(a.address(0)?, true)?;
            swap_arrays(rom, pointed, a.place(1))
        }),
        Keyword::own("INSERT element=value", "Moves the elements from this one on up by one, and assigns to it.", insert),
        Keyword::own("DELETE element", "Moves the elements after this one down by one.", |it| shift(it, false).map(|_| it.emit(Op::Discard))),
        Keyword::new("*pointer=value", "Assigns to the numeric variable at an address.", |rom, a| {
            let place = Some(rom.pointed_at(a.address(0)?, false)?).filter(|it| it.kind != Kind::Text);
            Ok(rom.ram().set_number(place.ok_or(Error::BAD_POINTER)?, a.number(1))?)
        }),
        Keyword::new("*pointer=text$", "Assigns to the string whose descriptor is at an address.", |rom, a| {
            let place = Some(rom.pointed_at(a.address(0)?, false)?).filter(|it| it.kind == Kind::Text);
            Ok(rom.ram().set_text(place.ok_or(Error::BAD_POINTER)?.at, a.text(1))?)
        }),
        Keyword::new("TYPE(address)", "What lies at an address: 0 float, 1 string, 2 long, 3 flag, 8 word, 9 byte; 4 more for an array; else -1.", |rom, a| {
            Ok(rom.basic.store.name_at(a.address(0)?).map_or(-1, type_number))
        }),
        Keyword::own("DEFBIT letters$", "Makes flags of the names with no suffix that start so, as in \"a-c,fl\".", default_kind),
        Keyword::own("DEFBYT letters$", "The same for bytes.", default_kind),
        Keyword::own("DEFWRD letters$", "The same for words.", default_kind),
        Keyword::own("DEFINT letters$", "The same for longs.", default_kind),
        Keyword::own("DEFSTR letters$", "The same for strings.", default_kind),
        Keyword::own("DEFFLT letters$", "The same for floats.", default_kind),
        Keyword::own("DEFSNG letters$", "The same as DEFFLT.", default_kind),
        Keyword::own("DEFDBL letters$", "The same as DEFFLT.", default_kind),
    ]
}

impl Rom<'_> {
    /// The array that an argument names.
    pub(super) fn array(&mut self, arguments: &Arguments, index: usize) -> Result<Array, Error> {
        let Place { kind, at } = arguments.place(index);
        self.ram().array(at, kind)
    }

    /// Pays for going through so many elements or words.
    pub(super) fn spend_on(&mut self, count: u32) {
        self.bus.clock.spend(emu_core::Cycles(15) * count.into());
    }

    fn pointed_at(&self, at: u32, is_array: bool) -> Result<Place, Error> {
        let name = self
            .basic
            .store
            .name_at(at)
            .filter(|name| name.is_array == is_array);
        name.map(|name| Place {
            kind: name.kind,
            at,
        })
        .ok_or(Error::BAD_POINTER)
    }
}

fn type_number(name: &Name) -> i32 {
    let simple = match name.kind {
        Kind::Float => 0,
        Kind::Text => 1,
        Kind::Long => 2,
        Kind::Flag | Kind::Bit => 3,
        Kind::Word => 8,
        Kind::Byte => 9,
    };
    simple + 4 * i32::from(name.is_array)
}

fn dim(compiler: &mut Compiler) -> Parsed {
    let target = Some(compiler.target()?)
        .filter(|it| it.indices > 0)
        .ok_or(Error::SYNTAX)?;
    let mut shapes = vec![Shape::Number; target.indices.into()];
    shapes.push(Shape::Array(target.kind, false));
    compiler.emit(Op::Address(target.variable));
    compiler.emit_routine(&DIMENSION, &shapes);
    Ok(())
}

/// Its arguments are the highest indices, and then the array.
static DIMENSION: LazyLock<Routine> = LazyLock::new(|| {
    Routine::among_gaps(|rom, a| {
        let (highest, array): (Vec<_>, _) = (
            (0..a.count() - 1).map(|index| a.number(index)).collect(),
            a.place(a.count() - 1),
        );
        Ok(rom.ram().dimension(array.at, array.kind, &highest)?)
    })
});

fn erase() -> Keyword {
    const SYNTAX: &str = "ERASE array()[,array()]...";
    let routine = Routine::among_gaps(|rom, a| {
        for Place { kind, at } in (0..a.count()).map(|index| a.place(index)) {
            rom.ram().erase(at, kind);
        }
        Ok(())
    });
    Keyword::with(
        SYNTAX,
        "Removes arrays. Those that were made later move down.",
        Gives::Nothing,
        Meaning::Routine(Pattern::new(SYNTAX), routine),
    )
}

fn clear(compiler: &mut Compiler) -> Parsed {
    if compiler
        .blocks
        .iter()
        .any(|block| matches!(block.opener, Opener::For(..) | Opener::Definition(_)))
    {
        return Err(Error::CLEAR_INSIDE);
    }
    call!(compiler, [], |rom, _| {
        let is_outside = rom.basic.calls.frames.is_empty();
        Ok(is_outside
            .then(|| rom.ram().clear())
            .ok_or(Error::CLEAR_INSIDE)?)
    });
    Ok(())
}

fn swap(rom: &mut Rom, a: Place, b: Place) -> Outcome {
    if a.kind.of_elements() != b.kind.of_elements() {
        return Err(Error::OTHER_TYPE.into());
    }
    let mut ram = rom.ram();
    if a.kind == b.kind {
        let (first, second) = (ram.raw(a), ram.raw(b));
        ram.set_raw(a, second);
        ram.set_raw(b, first);
    } else {
        let (first, second) = (ram.number(a), ram.number(b));
        ram.set_number(a, second).and(ram.set_number(b, first))?;
    }
    Ok(())
}

/// A descriptor fits the eight bytes of a float.
fn swap_arrays(rom: &mut Rom, a: Place, b: Place) -> Outcome {
    if a.kind != b.kind {
        return Err(Error::OTHER_TYPE.into());
    }
    let kind = Kind::Float;
    swap(rom, Place { kind, ..a }, Place { kind, ..b })
}

fn insert(compiler: &mut Compiler) -> Parsed {
    let kind = shift(compiler, true)?;
    compiler.expect("=")?;
    compiler.expression_of(kind.gives())?;
    compiler.emit_store_at(kind);
    Ok(())
}

/// Moves the elements from one on up or down, and leaves that one's address.
fn shift(compiler: &mut Compiler, goes_up: bool) -> Parsed<Kind> {
    let target = Some(compiler.target()?)
        .filter(|it| it.indices == 1)
        .ok_or(Error::NEEDS_ONE_DIMENSION)?;
    compiler.emit(Op::Address(target.variable));
    call!(
        compiler,
        [Shape::Number, Shape::Array(target.kind, !goes_up)],
        |rom, a| {
            let (array, Place { kind, at }) = (rom.array(a, 1)?, a.place(1));
            let element = rom.ram().element(at, kind, &[a.number(0)])?;
            let mut places: Vec<_> = array
                .places()
                .skip_while(|place| *place != element)
                .collect();
            if a.shape(1) == Shape::Array(kind, true) {
                places.reverse();
            }
            rom.spend_on(places.len() as u32);
            let (mut ram, mut carried) = (rom.ram(), [0; 8]);
            for place in places {
                let raw = std::mem::replace(&mut carried, ram.raw(place));
                ram.set_raw(place, raw);
            }
            Ok(element.at)
        }
    );
    Ok(target.kind)
}

/// The compiler has taken note of the line already.
fn default_kind(compiler: &mut Compiler) -> Parsed {
    compiler.text.string().map(drop).ok_or(Error::SYNTAX)
}
