//! What differs between the Microsoft dialects' numbers: rounding, functions, text and chance.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{Double, Fault, Number, Picture, Single};

/// A number read from text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Parsed {
    pub(crate) number: Number,
    /// How many bytes it takes, not counting blanks after it. 0 if there is no number.
    pub(crate) length: usize,
    /// It is too large, and `number` is the largest of its sign.
    pub(crate) overflowed: bool,
}

/// One dialect's rules for numbers.
pub(crate) trait Arithmetic {
    /// The state of `RND`. The default is what `RUN` sets.
    type Random: Default + Serialize + DeserializeOwned + Send;

    fn add(left: Single, right: Single) -> Result<Single, Fault>;
    fn multiply(left: Single, right: Single) -> Result<Single, Fault>;
    fn divide(left: Single, right: Single) -> Result<Single, Fault>;
    fn power(base: Single, exponent: Single) -> Result<Single, Fault>;

    #[inline(always)]
    fn subtract(left: Single, right: Single) -> Result<Single, Fault> {
        if right.is_zero() {
            return Ok(left);
        }
        Self::add(left, right.negated())
    }

    /// As [`Self::power`], with no need to find out whether the exponent is whole.
    fn power_integer(base: Single, exponent: i16) -> Result<Single, Fault>;

    fn add_double(left: Double, right: Double) -> Result<Double, Fault>;
    fn multiply_double(left: Double, right: Double) -> Result<Double, Fault>;
    fn divide_double(left: Double, right: Double) -> Result<Double, Fault>;
    fn power_double(base: Double, exponent: Double) -> Result<Double, Fault>;

    #[inline]
    fn subtract_double(left: Double, right: Double) -> Result<Double, Fault> {
        if right.is_zero() {
            return Ok(left);
        }
        Self::add_double(left, right.negated())
    }

    fn power_integer_double(base: Double, exponent: i16) -> Result<Double, Fault> {
        Self::power_double(base, Double::from_i32(exponent.into()))
    }

    fn sin(angle: Single) -> Result<Single, Fault>;
    fn cos(angle: Single) -> Result<Single, Fault>;
    fn tan(angle: Single) -> Result<Single, Fault>;
    fn atn(x: Single) -> Result<Single, Fault>;
    fn log(x: Single) -> Result<Single, Fault>;
    fn exp(x: Single) -> Result<Single, Fault>;
    fn sqr(x: Single) -> Result<Single, Fault>;

    fn sin_double(angle: Double) -> Result<Double, Fault>;
    fn cos_double(angle: Double) -> Result<Double, Fault>;
    fn tan_double(angle: Double) -> Result<Double, Fault>;
    fn atn_double(x: Double) -> Result<Double, Fault>;
    fn log_double(x: Double) -> Result<Double, Fault>;
    fn exp_double(x: Double) -> Result<Double, Fault>;
    fn sqr_double(x: Double) -> Result<Double, Fault>;

    /// As `STR$`: a blank or a minus, then the digits.
    fn format(number: Number) -> String;

    /// As `LIST` shows a constant: with `!` or `#` where it would else be read as another type.
    fn list(number: Number) -> String {
        let text = Self::format(number);
        let suffix = match number {
            Number::Single(_) if !text.contains(['.', 'E']) => "!",
            Number::Double(_) if !text.contains('D') => "#",
            _ => "",
        };
        [text.trim_start(), suffix].concat()
    }

    /// As one field of `PRINT USING`.
    fn format_using(number: Number, picture: &Picture) -> Result<Vec<u8>, Fault>;

    /// Reads the decimal number at the start of `text`, in the smallest type that holds it.
    fn parse(text: &[u8]) -> Parsed;

    /// Reads it as a double unless it ends in `!`, as `VAL` does, and `READ` into a double.
    fn parse_double(text: &[u8]) -> Parsed;

    /// `RND`, with its argument if it has one.
    fn rnd(random: &mut Self::Random, argument: Option<Single>) -> Single;

    fn randomize(random: &mut Self::Random, seed: Number);
}

/// Implements the listed methods by the functions named beside them.
macro_rules! delegate {
    ($($name:ident($($argument:ident: $type:ty),*) -> $result:ty = $function:path;)*) => {$(
        #[inline(always)]
        fn $name($($argument: $type),*) -> $result {
            $function($($argument),*)
        }
    )*};
}
pub(super) use delegate;

pub(super) type Answer<T> = Result<T, Fault>;
