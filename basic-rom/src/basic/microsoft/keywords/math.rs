//! Operators, and functions of numbers.

use crate::basic::microsoft::engine::Math;
use crate::basic::microsoft::text::read_number;
use crate::basic::microsoft::{
    Compiler, Dialect, Error, Keyword, Kind, LineKind, Outcome, Parsed, Rom, Value,
};
use crate::basic::numbers::{Arithmetic, Double, Fault, Number, Parsed as Numeral, Single};

#[rustfmt::skip]
pub(crate) fn table<D: Dialect>() -> Vec<Keyword<D>> {
    let math = |syntax, help, math| Keyword::compiled_function(syntax, help, move |c: &mut Compiler<D>| {
        c.parenthesized()?;
        c.math(math)
    });
    let conversion = |syntax, help, kind| Keyword::compiled_function(syntax, help, move |c: &mut Compiler<D>| {
        c.parenthesized()?;
        c.spend(D::COSTS.operator);
        c.convert(kind)
    });
    vec![
        Keyword::word("AND", "a AND b", "The bits that are set in both integers."),
        Keyword::word("OR", "a OR b", "The bits that are set in either integer."),
        Keyword::word("XOR", "a XOR b", "The bits in which two integers differ."),
        Keyword::word("EQV", "a EQV b", "The bits in which two integers agree."),
        Keyword::word("IMP", "a IMP b", "The bits that are clear in a or set in b."),
        Keyword::word("NOT", "NOT a", "An integer with every bit turned over."),
        Keyword::word("MOD", "a MOD b", "The remainder of the integer division a \\ b, with the sign of a."),
        math("ABS(x)", "A number without its sign.", Math::Abs),
        math("INT(x)", "The greatest whole number that is not above x.", Math::Int),
        math("FIX(x)", "A number without its fraction.", Math::Fix),
        math("SQR(x)", "The square root.", Math::Sqr),
        math("SIN(radians)", "The sine.", Math::Sin),
        math("COS(radians)", "The cosine.", Math::Cos),
        math("TAN(radians)", "The tangent.", Math::Tan),
        math("ATN(x)", "The angle, in radians, whose tangent is x.", Math::Atn),
        math("LOG(x)", "The natural logarithm.", Math::Log),
        math("EXP(x)", "e to the power of x.", Math::Exp),
        Keyword::compiled_function("SGN(x)", "-1, 0 or 1, as x is negative, zero or positive.", sign),
        conversion("CINT(x)", "Rounds to an integer.", Kind::Integer),
        conversion("CSNG(x)", "Rounds to single precision.", Kind::Single),
        conversion("CDBL(x)", "Widens to double precision.", Kind::Double),
        Keyword::compiled_function("RND[(x)]", "A random number from 0 up to 1. Zero repeats the last; a negative x seeds.", rnd),
        Keyword::compiled_statement("RANDOMIZE [seed]", "Seeds RND, asking for a number if none is given.", randomize),
    ]
}

/// The whole number that a dialect takes a number for, if it has 32 bits.
#[inline(always)]
pub(crate) fn whole_of<D: Dialect>(number: Number) -> Option<i32> {
    nearest(match number {
        Number::Single(single) if D::LANGUAGE.floors => Number::Single(single.floor()),
        Number::Double(double) if D::LANGUAGE.floors => Number::Double(double.floor()),
        _ => number,
    })
}

/// As CINT converts.
pub(crate) fn cint<D: Dialect>(number: Number) -> Result<i16, Error> {
    narrowed(whole_of::<D>(number))
}

/// The nearest integer.
pub(crate) fn integer_of(number: Number) -> Result<i16, Error> {
    narrowed(nearest(number))
}

#[inline(always)]
fn nearest(number: Number) -> Option<i32> {
    match number {
        Number::Integer(integer) => Some(integer.into()),
        Number::Single(single) => single.round_to_i32(),
        Number::Double(double) => double.round_to_i32(),
    }
}

fn narrowed(whole: Option<i32>) -> Result<i16, Error> {
    whole
        .and_then(|whole| whole.try_into().ok())
        .ok_or(Error::OVERFLOW)
}

pub(crate) fn double_of(number: Number) -> Double {
    match number {
        Number::Integer(integer) => Double::from_i32(integer.into()),
        Number::Single(single) => single.into(),
        Number::Double(double) => double,
    }
}

impl<D: Dialect> Rom<'_, D> {
    /// Converts as an assignment does.
    pub(crate) fn convert(&mut self, number: Number, kind: Kind) -> Result<Number, Error> {
        Ok(match (kind, number) {
            (Kind::String, _) => return Err(Error::TYPE_MISMATCH),
            (Kind::Integer, _) => Number::Integer(cint::<D>(number)?),
            (Kind::Double, _) => Number::Double(double_of(number)),
            (Kind::Single, Number::Single(_)) => number,
            (Kind::Single, Number::Integer(n)) => Number::Single(Single::from_i32(n.into())),
            (Kind::Single, _) => Number::Single(match double_of(number).to_single() {
                Ok(single) => single,
                Err(fault) => Single::largest(self.warn(fault)?),
            }),
        })
    }

    /// Reads a number of some type at the start of `text`, with a warning if it is too large.
    pub(super) fn number_in(&mut self, text: &[u8], kind: Kind) -> Result<Number, Error> {
        self.accept(read_number::<D::Arithmetic>(text, kind), kind)
    }

    /// Takes a number that was read.
    pub(super) fn accept(&mut self, parsed: Numeral, kind: Kind) -> Result<Number, Error> {
        self.spend(D::COSTS.digits);
        if parsed.overflowed {
            self.warn(Fault::Overflow { negative: false })?;
        }
        self.convert(parsed.number, kind)
    }
}

fn sign<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.parenthesized()?;
    c.spend(D::COSTS.operator);
    c.sign()
}

fn rnd<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.spend(D::COSTS.multiply);
    let draw = |rom: &mut Rom<D>, x| Ok(D::Arithmetic::rnd(&mut rom.basic.random, x));
    if c.sees("(") {
        c.function_of(move |rom: &mut Rom<D>, x: Single| draw(rom, Some(x)))
    } else {
        c.function_of(move |rom: &mut Rom<D>| draw(rom, None))
    }
}

fn randomize<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    if !c.at_end() && D::TRAITS.seeds_with_integer {
        return c.statement_of(|rom: &mut Rom<D>, n| seed(rom, Value::Number(Number::Integer(n))));
    } else if !c.at_end() {
        return c.statement_of(seed);
    }
    c.call(0, ask_for_seed)?;
    c.call(0, await_seed)
}

fn seed<D: Dialect>(rom: &mut Rom<D>, seed: Value) -> Outcome {
    let Value::Number(seed) = seed else {
        return Error::ILLEGAL_FUNCTION_CALL.into();
    };
    D::Arithmetic::randomize(&mut rom.basic.random, seed);
    Ok(())
}

fn ask_for_seed<D: Dialect>(rom: &mut Rom<D>) -> Outcome {
    D::print(rom, b"Random number seed (-32768 to 32767)? ")?;
    D::begin_line(rom, LineKind::Answer { ends_line: true });
    Ok(())
}

fn await_seed<D: Dialect>(rom: &mut Rom<D>) -> Outcome {
    loop {
        let answer = D::read_line(rom)?;
        if answer[read_number::<D::Arithmetic>(&answer, Kind::Integer).length..]
            .trim_ascii()
            .is_empty()
        {
            let number = rom.number_in(&answer, Kind::Integer)?;
            return seed(rom, Value::Number(number));
        }
        ask_for_seed(rom)?;
    }
}
