//! Making, typing, assigning and forgetting variables, and user functions.

use std::ops::Range;

use crate::basic::microsoft::compiler::Missing;
use crate::basic::microsoft::engine::{Op, Place};
use crate::basic::microsoft::memory::{ArrayId, Descriptor};
use crate::basic::microsoft::shell::{LEAST_STACK, OpenFiles};
use crate::basic::microsoft::text::Token;
use crate::basic::microsoft::{
    Array, Compiler, Cursor, Dialect, Error, Keyword, Kind, Mark, Outcome, Parsed, Rom, Value,
    Variable,
};

#[rustfmt::skip]
pub(crate) fn table<D: Dialect>() -> Vec<Keyword<D>> {
    vec![
        Keyword::compiled_statement("LET variable = expression", "Assigns a value. The word LET may be left out.", |c| c.assignment()),
        Keyword::compiled_statement("SWAP variable, variable", "Exchanges the values of two variables of one type.", swap),
        Keyword::compiled_statement("DIM array(bounds) [, array(bounds)]...", "Makes arrays. Without it, each subscript goes up to 10.", dim),
        Keyword::compiled_statement("ERASE array [, array]...", "Forgets arrays, so that DIM can make them anew.", erase),
        Keyword::compiled_statement("OPTION BASE {0|1}", "Sets the lowest subscript of all arrays.", option_base),
        Keyword::compiled_statement("DEFINT letter[-letter] [, ...]", "Makes names that start with these letters integers.", |c| default_types(c, Kind::Integer)),
        Keyword::compiled_statement("DEFSNG letter[-letter] [, ...]", "Makes names that start with these letters single precision.", |c| default_types(c, Kind::Single)),
        Keyword::compiled_statement("DEFDBL letter[-letter] [, ...]", "Makes names that start with these letters double precision.", |c| default_types(c, Kind::Double)),
        Keyword::compiled_statement("DEFSTR letter[-letter] [, ...]", "Makes names that start with these letters strings.", |c| default_types(c, Kind::String)),
        Keyword::compiled_statement("DEF FNname[(parameter [, parameter]...)] = expression", "Defines a function.", define),
        Keyword::compiled_function("FNname[(argument [, argument]...)]", "Calls a function that DEF FN has defined.", |c| c.user_function()),
        Keyword::compiled_statement("CLEAR [, [top] [, stack]]", "Forgets all variables and closes all files; sets the top of memory and the size of the stack.", clear),
    ]
}

fn swap<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let kind = c.address(Missing::Make)?;
    c.expect(",")?;
    let second = c.name()?;
    let is_scalar = !c.sees_subscripts();
    c.address_of(&second, Missing::Use(0))?;
    if is_scalar {
        // A new one is made, but refused: it has moved the arrays, and perhaps the first with them.
        c.scalar(&second, Missing::Make)?;
        c.pop()?;
    }
    if second.kind() != kind {
        return Err(Error::TYPE_MISMATCH);
    }
    if is_scalar {
        c.check(1, u16::MAX.into(), Error::ILLEGAL_FUNCTION_CALL)?;
    }
    let (b, a) = (c.pop()?.place, c.pop()?.place);
    c.spend(2 * D::COSTS.assignment);
    c.emit(Op::Swap { kind, a, b });
    Ok(())
}

fn dim<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.list(|c| {
        let name = c.name()?;
        if !c.sees_subscripts() {
            return c
                .scalar(&name, Missing::Make)
                .and_then(|()| c.pop().map(drop));
        }
        let array = c.array_id(&name);
        c.mark(array.0)?;
        c.subscripts()?;
        c.call(0, make_array)
    })
}

fn make_array<D: Dialect>(rom: &mut Rom<D>, array: u16, bounds: Vec<Mark>) -> Outcome {
    let bounds = bounds.into_iter().map(|Mark(bound)| {
        let bound = i16::try_from(bound).map_err(|_| Error::OVERFLOW)?;
        u16::try_from(bound).map_err(|_| Error::ILLEGAL_FUNCTION_CALL)
    });
    let bounds = bounds.collect::<Result<Vec<_>, _>>()?;
    let mut ram = rom.ram();
    let made = ram.make_array(&ram.array_name(ArrayId(array)), &bounds)?;
    rom.spend(D::COSTS.skipped_byte * u32::from(made.end - made.start));
    Ok(())
}

fn erase<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.list(|c| {
        let name = c.name()?;
        let array = c.array_id(&name);
        c.mark(array.0)?;
        c.call(0, |rom: &mut Rom<D>, array: u16| {
            let mut ram = rom.ram();
            let found = ram.find_array(&ram.array_name(ArrayId(array)));
            ram.erase_array(found.ok_or(Error::ILLEGAL_FUNCTION_CALL)?);
            Ok(())
        })
    })
}

fn option_base<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let base = ["0", "1"].iter().position(|digit| c.take(digit));
    c.mark(base.ok_or(Error::SYNTAX)? as u8)?;
    c.call(0, |rom: &mut Rom<D>, base: u8| {
        let is_fixed = rom.basic.option_base_is_set || rom.ram().arrays().next().is_some();
        let is_repeated = D::TRAITS.repeats_option_base && rom.ram().option_base() == base.into();
        if is_fixed && !is_repeated {
            return Error::DUPLICATE_DEFINITION.into();
        }
        rom.basic.option_base_is_set = true;
        rom.ram().set_byte(D::LAYOUT.option_base, base);
        Ok(())
    })
}

fn default_types<D: Dialect>(c: &mut Compiler<D>, kind: Kind) -> Parsed {
    let letter = |c: &mut Compiler<D>| match c.read(|text| text.next()) {
        Token::Character(letter @ b'A'..=b'Z') => Ok(letter),
        _ => Err(Error::SYNTAX),
    };
    c.list(|c| {
        let first = letter(c)?;
        let last = if c.take("-") { letter(c)? } else { first };
        if last < first {
            return Err(Error::SYNTAX);
        }
        c.call(0, move |rom: &mut Rom<D>| {
            (first..=last).for_each(|letter| rom.ram().set_default_type(letter, kind));
            Ok(())
        })
    })
}

/// The function's variable gets the address of its text. Its parameters are made as variables.
fn define<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let name = c.name()?.of_function();
    c.scalar(&name, Missing::Make)?;
    c.read(|text| text.skip_blanks());
    let text = c.at;
    c.call(0, move |rom: &mut Rom<D>, variable: u16| {
        if rom.is_direct() {
            return Error::ILLEGAL_DIRECT.into();
        }
        if rom.ram().word(variable) != text {
            rom.ram().set_word(variable, text);
            rom.basic.index.outdate_code();
        }
        Ok(())
    })?;
    if c.take("(") {
        c.list(|c| c.address(Missing::Make).and_then(|_| c.pop().map(drop)))?;
        c.expect(")")?;
    }
    c.pass_over(|text| _ = text.skip_statement());
    Ok(())
}

fn clear<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    // The size of string space, which older versions needed to be told.
    if !c.at_end() && !c.sees(",") {
        c.expression()?;
        c.limit(0, i16::MAX)?;
        c.pop()?;
    }
    for is_last in [false, true] {
        let has_comma = c.take(",");
        if has_comma && (c.at_end() || is_last && c.sees(",")) {
            return Err(Error::SYNTAX);
        }
        c.optional::<u16>(has_comma && !c.sees(","))?;
    }
    c.end()?;
    c.call(0, clear_memory)
}

fn clear_memory<D: Dialect>(rom: &mut Rom<D>, top: Option<u16>, stack: Option<u16>) -> Outcome {
    if top == Some(0) || stack == Some(0) {
        return Error::ILLEGAL_FUNCTION_CALL.into();
    }
    let top = top.unwrap_or(rom.ram().word(D::LAYOUT.memory_top));
    let stack = stack.unwrap_or(rom.stack_size());
    if top > rom.basic.settings.memory_top || stack < LEAST_STACK {
        return Error::OUT_OF_MEMORY.into();
    }
    rom.set_memory(top, stack)?;
    rom.clear(OpenFiles::Close)
}

impl<D: Dialect> Rom<'_, D> {
    /// The value of a variable.
    pub(crate) fn value_of(&mut self, Variable { kind, address }: Variable) -> Value {
        let ram = self.ram();
        match kind {
            Kind::String => Value::Text(ram.text(Descriptor(address))),
            _ => Value::Number(Place::variable(address).number(kind, ram.bytes)),
        }
    }

    /// Reads the name of a variable inside a string, as DRAW and PLAY do. Subscripts may be
    /// constants or variables. Gives the value and the length of the name.
    pub(crate) fn value_named(&mut self, text: &[u8]) -> Outcome<(Value, usize)> {
        let text = text.to_ascii_uppercase();
        let mut cursor = Cursor::new(&text, &D::vocabulary().spellings, 0);
        let value = self.named(&mut cursor)?;
        Ok((value, cursor.at().into()))
    }

    fn named(&mut self, text: &mut Cursor) -> Outcome<Value> {
        let name = self
            .ram()
            .read_name(text)
            .ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
        let address = if text.take("(") || text.take("[") {
            let mut subscripts = vec![self.named_subscript(text)?];
            while text.take(",") {
                subscripts.push(self.named_subscript(text)?);
            }
            if !text.take(")") && !text.take("]") {
                return Error::SYNTAX.into();
            }
            let array = ArrayId(self.basic.index.arrays.number(&name));
            self.ram().element(array, &subscripts)?
        } else {
            self.ram().find_scalar(&name).unwrap_or(D::LAYOUT.zeros)
        };
        Ok(self.value_of(Variable {
            kind: name.kind(),
            address,
        }))
    }

    fn named_subscript(&mut self, text: &mut Cursor) -> Outcome<i32> {
        use crate::basic::numbers::Arithmetic;
        let constant = D::Arithmetic::parse(text.rest());
        // A name that starts with D or E would pass for an exponent.
        let first = text.rest().trim_ascii_start().first();
        let value = if constant.length == 0 || first.is_some_and(u8::is_ascii_alphabetic) {
            self.named(text)?
        } else {
            text.skip(constant.length);
            Value::Number(constant.number)
        };
        match value {
            Value::Number(number) => Ok(super::math::cint::<D>(number)?.into()),
            Value::Text(_) => Error::TYPE_MISMATCH.into(),
        }
    }

    /// Where an array's elements lie in the data segment, from the given one to the last.
    pub(crate) fn array_bytes(&mut self, array: Array) -> Outcome<Range<u16>> {
        let ram = self.ram();
        let record = ram.find_array(&ram.array_name(array.id));
        let record = record.ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
        Ok(array
            .element
            .unwrap_or(ram.elements(record))
            .min(record.end)..record.end)
    }
}
