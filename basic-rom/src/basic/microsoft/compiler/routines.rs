//! Calling a keyword's Rust function from compiled code. The types of its parameters say how its
//! arguments are parsed, and the type of its result says what it is worth in an expression.

use emu_core::Memory;

use super::operands::Operand;
use super::parameters::Parameter;
use super::{Bounds, Compiler, Parsed};
use crate::basic::microsoft::engine::{Argument, Call, Place};
use crate::basic::microsoft::{Dialect, Flow, Kind, Outcome, Rom, Text, text_of};
use crate::basic::numbers::{Double, Number, Single};

/// The values for a routine's parameters, in the order in which they were compiled.
pub(crate) struct Arguments<'a> {
    operands: std::slice::Iter<'a, Argument>,
    bytes: &'a [u8; Memory::ANNEX],
}

impl Arguments<'_> {
    /// A whole number, or a mark.
    #[inline]
    pub(crate) fn whole(&mut self) -> i32 {
        let operand = self.operands.next();
        operand.map_or(0, |operand| operand.place.whole(self.bytes))
    }

    #[inline]
    pub(crate) fn number(&mut self) -> Number {
        let operand = self.operands.next();
        operand.map_or(Number::Integer(0), |it| {
            it.place.number(it.kind, self.bytes)
        })
    }

    #[inline]
    pub(crate) fn text(&mut self) -> Text {
        let [length, low, high] = Place::variable(self.whole() as u16).read(self.bytes);
        let address = usize::from(u16::from_le_bytes([low, high]));
        text_of(&self.bytes[address..][..length.into()])
    }

    /// The type of the next value, if there is one.
    pub(crate) fn kind(&self) -> Option<Kind> {
        self.operands.as_slice().first().map(|operand| operand.kind)
    }

    pub(crate) fn take<P: Parameter>(&mut self) -> P {
        P::take(self)
    }
}

/// What a routine can return.
pub(crate) trait Returned {
    /// Its type in an expression, and its bounds if it is a whole number.
    const VALUE: Option<(Kind, Bounds)>;

    fn give<D: Dialect>(self, rom: &mut Rom<D>, to: Place) -> Outcome<Flow>;
}

impl Returned for Flow {
    const VALUE: Option<(Kind, Bounds)> = None;

    fn give<D: Dialect>(self, _: &mut Rom<D>, _: Place) -> Outcome<Flow> {
        Ok(self)
    }
}

macro_rules! returned {
    ($($type:ty: $value:expr, |$this:pat_param, $ram:ident, $to:ident| $give:expr;)*) => {$(
        impl Returned for $type {
            const VALUE: Option<(Kind, Bounds)> = $value;

            #[inline]
            fn give<D: Dialect>(self, rom: &mut Rom<D>, $to: Place) -> Outcome<Flow> {
                let ($this, $ram) = (self, &mut rom.ram());
                $give;
                Ok(Flow::Next)
            }
        }
    )*};
}

const fn worth(kind: Kind) -> Option<(Kind, Bounds)> {
    Some((kind, Bounds::INTEGER))
}

returned! {
    (): None, |(), _ram, _to| {};
    bool: worth(Kind::Integer), |truth, ram, to| ram.set_whole(to, -i32::from(truth));
    u8: Some((Kind::Integer, Bounds::BYTE)), |byte, ram, to| ram.set_whole(to, byte);
    i16: worth(Kind::Integer), |integer, ram, to| ram.set_whole(to, integer);
    u16: Some((Kind::Integer, Bounds::ADDRESS)), |count, ram, to| ram.set_whole(to, count);
    Single: worth(Kind::Single), |single, ram, to| ram.set_single(to, single);
    Double: worth(Kind::Double), |double, ram, to| ram.set_double(to, double);
    Text: worth(Kind::String), |text, ram, to| {
        let string = ram.new_string(&text)?;
        ram.set_whole(to, string.0);
    };
}

/// A function `fn(&mut Rom<D>, parameters...) -> Outcome<T>`.
pub(crate) trait Routine<D: Dialect, Parameters>: Copy + Send + Sync + 'static {
    type Output: Returned;

    /// Compiles the arguments. Those of a `function` stand in parentheses.
    fn compile_arguments(compiler: &mut Compiler<D>, function: bool) -> Parsed;

    fn run(self, rom: &mut Rom<D>, arguments: &[Argument]) -> Outcome<Self::Output>;
}

/// Reads the arguments, and then releases their strings, as the original's routines do first. A
/// routine that waits reads them again: nothing overwrites them meanwhile.
#[inline]
fn collect<D: Dialect, T>(
    rom: &mut Rom<D>,
    operands: &[Argument],
    take: impl FnOnce(&mut Arguments) -> T,
) -> T {
    let mut ram = rom.ram();
    let values = take(&mut Arguments {
        operands: operands.iter(),
        bytes: ram.bytes,
    });
    for operand in operands.iter().rev() {
        if operand.kind == Kind::String && !operand.borrowed {
            ram.release(ram.string(operand.place));
        }
    }
    values
}

impl<D: Dialect, F, R: Returned> Routine<D, ()> for F
where
    F: Fn(&mut Rom<D>) -> Outcome<R> + Copy + Send + Sync + 'static,
{
    type Output = R;

    fn compile_arguments(_: &mut Compiler<D>, _: bool) -> Parsed {
        Ok(())
    }

    fn run(self, rom: &mut Rom<D>, _: &[Argument]) -> Outcome<R> {
        self(rom)
    }
}

macro_rules! routine {
    ($first:ident: $First:ident $(, $rest:ident: $Rest:ident)*) => {
        impl<D: Dialect, F, R: Returned, $First: Parameter, $($Rest: Parameter),*>
            Routine<D, ($First, $($Rest),*)> for F
        where
            F: Fn(&mut Rom<D>, $First, $($Rest),*) -> Outcome<R> + Copy + Send + Sync + 'static,
        {
            type Output = R;

            fn compile_arguments(compiler: &mut Compiler<D>, function: bool) -> Parsed {
                let later: &[fn(&mut Compiler<D>) -> Parsed] = &[$($Rest::compile_later),*];
                if function {
                    compiler.expect("(")?;
                }
                $First::parse(compiler)?;
                // The original checks a function's only argument after the parenthesis.
                if function && later.is_empty() {
                    compiler.expect(")")?;
                    return $First::convert(compiler);
                }
                $First::convert(compiler)?;
                later.iter().try_for_each(|compile| compile(compiler))?;
                if function { compiler.expect(")") } else { Ok(()) }
            }

            #[inline]
            fn run(self, rom: &mut Rom<D>, arguments: &[Argument]) -> Outcome<R> {
                let ($first, $($rest),*) =
                    collect(rom, arguments, |all| ($First::take(all), $($Rest::take(all)),*));
                self(rom, $first, $($rest),*)
            }
        }
    };
}

routine!(a: A);
routine!(a: A, b: B);
routine!(a: A, b: B, c: C);
routine!(a: A, b: B, c: C, e: E);
routine!(a: A, b: B, c: C, e: E, g: G);
routine!(a: A, b: B, c: C, e: E, g: G, h: H);
routine!(a: A, b: B, c: C, e: E, g: G, h: H, i: I);

impl<D: Dialect> Compiler<'_, D> {
    /// Compiles one argument.
    pub(crate) fn parameter<P: Parameter>(&mut self) -> Parsed {
        P::parse(self)?;
        P::convert(self)
    }

    /// Compiles a statement's arguments as the routine's parameters say, and then its call.
    pub(crate) fn statement_of<A, F: Routine<D, A>>(&mut self, routine: F) -> Parsed {
        let depth = self.depth();
        F::compile_arguments(self, false)?;
        self.call(depth, routine)
    }

    /// The same for a function.
    pub(crate) fn function_of<A, F: Routine<D, A>>(&mut self, routine: F) -> Parsed {
        let depth = self.depth();
        F::compile_arguments(self, true)?;
        self.call(depth, routine)
    }

    /// Calls a routine with the operands from `depth` up, and pushes its value if it has one.
    pub(crate) fn call<A, F: Routine<D, A>>(&mut self, depth: usize, routine: F) -> Parsed {
        self.spend(D::COSTS.call);
        // Machine code may change a variable that the expression has read already.
        for below in 0..depth {
            if self.stack[below].place.is_variable() {
                self.settle(below);
            }
        }
        let operands = self.stack.iter().map(|operand| Argument {
            kind: operand.kind,
            place: operand.place,
            borrowed: operand.borrowed,
        });
        self.code.emit_call(Call {
            routine: Box::new(move |rom, call| {
                let result = routine.run(rom, &call.operands[call.first_argument..])?;
                result.give(rom, Place::slot(call.first_argument))
            }),
            operands: operands.collect(),
            first_argument: depth,
            line: self.position.line,
            text: self.at,
        });
        self.stack.truncate(depth);
        F::Output::VALUE.map_or(Ok(()), |(kind, bounds)| {
            self.push(Operand {
                bounds,
                ..Operand::new(kind, Place::slot(depth))
            })
        })
    }
}
