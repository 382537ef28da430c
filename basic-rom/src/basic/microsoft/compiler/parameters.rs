//! The types that a keyword's function can take. Each knows its own syntax, and raises the
//! original's error for a wrong argument at the original's moment.
//!
//! | Type                    | Argument                                                        |
//! |-------------------------|-----------------------------------------------------------------|
//! | `i16`                   | an integer, or Overflow                                         |
//! | `u16`                   | -32768 to 65535, as addresses are given                         |
//! | `u8`, `Within<LO, HI>`  | an integer in the range, or Illegal function call               |
//! | `Single`, `Double`      | a number, converted                                             |
//! | `Number`, `Text`, `Value` | any number, any string, anything                              |
//! | `Option<P>`             | may be left out; a comma at the very end is Missing operand     |
//! | `Parenthesized<P>`, `Assigned<P>` | `(P)`, `= P`                                          |
//! | `Variable`, `Existing`, `Array` | a variable rather than its value                        |
//! | `FileNumber`            | `[#]n`                                                          |
//! | `Switch`, `Handler`     | `ON`, `OFF` or `STOP`; `GOSUB line`                             |
//! | `End`                   | nothing more may follow, which is checked before the call       |

use super::{Arguments, Compiler, Missing, Parsed};
use crate::basic::microsoft::memory::{ArrayId, Descriptor};
use crate::basic::microsoft::{Dialect, Error, Kind, LineNumber, Switch, Text, Value};
use crate::basic::numbers::{Double, Number, Single};

pub(crate) trait Parameter: Sized {
    /// Reads the argument's text, and pushes the operands and marks that `take` will read.
    fn parse<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
        compiler.expression()
    }

    /// Converts and checks the operand that `parse` left on top.
    fn convert<D: Dialect>(_compiler: &mut Compiler<D>) -> Parsed {
        Ok(())
    }

    /// Compiles an argument that is not the first, with whatever separates it from the last.
    fn compile_later<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
        compiler.expect(",")?;
        compiler.parameter::<Self>()
    }

    fn take(arguments: &mut Arguments) -> Self;
}

macro_rules! expression_parameters {
    ($($type:ty: |$compiler:ident| $convert:expr, |$arguments:ident| $take:expr;)*) => {$(
        impl Parameter for $type {
            fn convert<D: Dialect>($compiler: &mut Compiler<D>) -> Parsed {
                $convert
            }

            #[inline]
            fn take($arguments: &mut Arguments) -> Self {
                $take
            }
        }
    )*};
}

expression_parameters! {
    i16: |c| c.convert(Kind::Integer), |all| all.whole() as i16;
    u16: |c| c.round(D::LANGUAGE.last_address.into()), |all| all.whole() as u16;
    u8: |c| c.limit(0, u8::MAX.into()), |all| all.whole() as u8;
    Number: |c| c.require_number(), |all| all.number();
    Text: |c| c.convert(Kind::String), |all| all.text();
    Single: |c| c.convert(Kind::Single), |all| match all.number() {
        Number::Single(single) => single,
        _ => Single::ZERO,
    };
    Double: |c| c.convert(Kind::Double), |all| match all.number() {
        Number::Double(double) => double,
        _ => Double::ZERO,
    };
    Value: |_c| Ok(()), |all| match all.kind() {
        Some(Kind::String) => Value::Text(all.text()),
        _ => Value::Number(all.number()),
    };
    // The string where it lies. The routine must release it.
    Descriptor: |c| c.convert(Kind::String).and_then(|()| c.keep()), |all| Descriptor(all.whole() as u16);
}

/// An integer from `LOW` to `HIGH`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Within<const LOW: i16, const HIGH: i16>(pub(crate) i16);

impl<const LOW: i16, const HIGH: i16> Parameter for Within<LOW, HIGH> {
    fn convert<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
        compiler.limit(LOW, HIGH)
    }

    fn take(arguments: &mut Arguments) -> Self {
        Self(arguments.take())
    }
}

impl<D: Dialect> Compiler<'_, D> {
    /// Compiles an `Option<P>` that is there or not as the caller has found.
    pub(crate) fn optional<P: Parameter>(&mut self, present: bool) -> Parsed {
        self.mark(present)?;
        if present {
            self.parameter::<P>()
        } else {
            Ok(())
        }
    }
}

impl<P: Parameter> Parameter for Option<P> {
    fn parse<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
        compiler.optional::<P>(!compiler.at_end() && !compiler.sees(","))
    }

    fn compile_later<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
        let present = compiler.take(",") && !compiler.sees(",");
        compiler.optional::<P>(present)
    }

    #[inline]
    fn take(arguments: &mut Arguments) -> Self {
        (arguments.whole() != 0).then(|| arguments.take())
    }
}

/// What the keyword's own syntax has pushed with [`Compiler::mark`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark(pub(crate) i32);

impl Parameter for Mark {
    fn take(arguments: &mut Arguments) -> Self {
        Self(arguments.whole())
    }
}

/// A flag that the keyword's own syntax has pushed with [`Compiler::mark`].
impl Parameter for bool {
    fn take(arguments: &mut Arguments) -> Self {
        arguments.whole() != 0
    }
}

/// All the remaining operands, for a keyword with its own syntax.
impl<P: Parameter> Parameter for Vec<P> {
    fn take(arguments: &mut Arguments) -> Self {
        std::iter::from_fn(|| arguments.kind().map(|_| arguments.take())).collect()
    }
}

macro_rules! wrappers {
    ($($(#[$doc:meta])* $Name:ident: [$($before:literal)?] [$($after:literal)?];)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub(crate) struct $Name<P>(pub(crate) P);

        impl<P: Parameter> Parameter for $Name<P> {
            fn parse<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
                $(compiler.expect($before)?;)?
                P::parse(compiler)?;
                $(compiler.expect($after)?;)?
                P::convert(compiler)
            }

            fn compile_later<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
                Self::parse(compiler)
            }

            fn take(arguments: &mut Arguments) -> Self {
                Self(arguments.take())
            }
        }
    )*};
}

wrappers! {
    /// `(argument)`.
    Parenthesized: ["("] [")"];
    /// `= argument`.
    Assigned: ["="] [];
}

/// The end of the statement.
#[derive(Clone, Copy, Debug)]
pub(crate) struct End;

impl Parameter for End {
    fn parse<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
        compiler.end().map(drop)
    }

    fn compile_later<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
        Self::parse(compiler)
    }

    fn take(_: &mut Arguments) -> Self {
        Self
    }
}

/// A variable or an element, which is made if it is new.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Variable {
    pub(crate) kind: Kind,
    /// The offset of its value in the data segment.
    pub(crate) address: u16,
}

impl Parameter for Variable {
    fn parse<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
        let kind = compiler.address(Missing::Make)?;
        compiler.mark(kind as u8)
    }

    fn take(arguments: &mut Arguments) -> Self {
        let address = arguments.take();
        let kind = Kind::of_size(arguments.take()).unwrap_or(Kind::Single);
        Self { kind, address }
    }
}

/// A variable that must have been given a value, or Illegal function call.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Existing(pub(crate) Variable);

impl Parameter for Existing {
    fn parse<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
        let kind = compiler.address(Missing::Use(0))?;
        compiler.check(1, u16::MAX.into(), Error::ILLEGAL_FUNCTION_CALL)?;
        compiler.mark(kind as u8)
    }

    fn take(arguments: &mut Arguments) -> Self {
        Self(arguments.take())
    }
}

/// A string variable, which is made if it is new.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StringVariable(pub(crate) Descriptor);

impl Parameter for StringVariable {
    fn parse<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
        let is_string = compiler.address(Missing::Make)? == Kind::String;
        is_string.then_some(()).ok_or(Error::TYPE_MISMATCH)
    }

    fn take(arguments: &mut Arguments) -> Self {
        Self(Descriptor(arguments.take()))
    }
}

/// A numeric array used as a buffer: its name alone, or the element to start at. See
/// [`crate::basic::microsoft::Rom::array_bytes`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Array {
    pub(crate) kind: Kind,
    pub(in crate::basic::microsoft) id: ArrayId,
    pub(in crate::basic::microsoft) element: Option<u16>,
}

impl Parameter for Array {
    fn parse<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
        let name = compiler.name()?;
        if name.kind() == Kind::String {
            return Err(Error::TYPE_MISMATCH);
        }
        let (id, has_subscripts) = (compiler.array_id(&name), compiler.sees_subscripts());
        compiler.mark(name.kind() as u8)?;
        compiler.mark(id.0)?;
        compiler.mark(has_subscripts)?;
        if has_subscripts {
            compiler.address_of(&name, Missing::Make)
        } else {
            Ok(())
        }
    }

    fn take(arguments: &mut Arguments) -> Self {
        Self {
            kind: Kind::of_size(arguments.take()).unwrap_or(Kind::Single),
            id: ArrayId(arguments.take()),
            element: arguments.take(),
        }
    }
}

/// The number of a file, with or without `#`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FileNumber(pub(crate) u8);

impl Parameter for FileNumber {
    fn parse<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
        compiler.take("#");
        compiler.parameter::<u8>()
    }

    fn take(arguments: &mut Arguments) -> Self {
        Self(arguments.take())
    }
}

/// A line number as a constant.
impl Parameter for LineNumber {
    fn parse<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
        let line = compiler.line_number().ok_or(Error::SYNTAX)?;
        compiler.mark(line.0)
    }

    fn take(arguments: &mut Arguments) -> Self {
        Self(arguments.take())
    }
}

impl<D: Dialect> Compiler<'_, D> {
    /// Reads a line number, if one comes next.
    pub(crate) fn line_number(&mut self) -> Option<LineNumber> {
        self.read(|text| text.line_number())
    }
}

impl Parameter for Switch {
    fn parse<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
        let word = ["ON", "OFF", "STOP"]
            .iter()
            .position(|word| compiler.take(word));
        compiler.mark(word.ok_or(Error::SYNTAX)? as u8)
    }

    fn compile_later<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
        Self::parse(compiler)
    }

    fn take(arguments: &mut Arguments) -> Self {
        match arguments.whole() {
            0 => Self::On,
            1 => Self::Off,
            _ => Self::Stop,
        }
    }
}

/// `GOSUB line` in an event trap: a line that exists, or none for line 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Handler(pub(crate) Option<LineNumber>);

impl Parameter for Handler {
    fn parse<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
        compiler.expect("GOSUB")?;
        compiler.handler_line()
    }

    fn compile_later<D: Dialect>(compiler: &mut Compiler<D>) -> Parsed {
        Self::parse(compiler)
    }

    fn take(arguments: &mut Arguments) -> Self {
        Self(Some(arguments.take()).filter(|line| *line != LineNumber(0)))
    }
}

impl<D: Dialect> Compiler<'_, D> {
    /// Compiles the line of a [`Handler`].
    pub(in crate::basic::microsoft) fn handler_line(&mut self) -> Parsed {
        let line = self.line_number().ok_or(Error::SYNTAX)?;
        if line != LineNumber(0) {
            self.ram.find_line(line)?;
        }
        self.mark(line.0)
    }
}
