//! GW-BASIC's arithmetic, step for step as version 3.23 does it.

mod arc_tangent;
mod decimal;
mod double;
mod float;
mod functions;
mod functions_double;
mod horner;
mod power;
mod random;
mod single;
#[cfg(test)]
mod tests;

use super::arithmetic::{Answer, delegate};
use super::{Arithmetic, Double, Number, Parsed, Picture, Single, parse, print, using};
use decimal::Scaled;

/// The rules of the 8086 interpreters.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Gw;

impl Arithmetic for Gw {
    type Random = random::Generator;

    delegate! {
        add(left: Single, right: Single) -> Answer<Single> = single::add;
        multiply(left: Single, right: Single) -> Answer<Single> = single::multiply;
        divide(left: Single, right: Single) -> Answer<Single> = single::divide;
        power(base: Single, exponent: Single) -> Answer<Single> = power::any;
        power_integer(base: Single, exponent: i16) -> Answer<Single> = power::integer;
        sin(angle: Single) -> Answer<Single> = functions::sin;
        cos(angle: Single) -> Answer<Single> = functions::cos;
        tan(angle: Single) -> Answer<Single> = functions::tan;
        atn(x: Single) -> Answer<Single> = arc_tangent::single;
        log(x: Single) -> Answer<Single> = functions::log;
        exp(x: Single) -> Answer<Single> = functions::exp;
        sqr(x: Single) -> Answer<Single> = single::square_root;

        add_double(left: Double, right: Double) -> Answer<Double> = double::add;
        multiply_double(left: Double, right: Double) -> Answer<Double> = double::multiply;
        divide_double(left: Double, right: Double) -> Answer<Double> = double::divide;
        power_double(base: Double, exponent: Double) -> Answer<Double> = power::any;
        sin_double(angle: Double) -> Answer<Double> = functions_double::sin;
        cos_double(angle: Double) -> Answer<Double> = functions_double::cos;
        tan_double(angle: Double) -> Answer<Double> = functions_double::tan;
        atn_double(x: Double) -> Answer<Double> = arc_tangent::double;
        log_double(x: Double) -> Answer<Double> = functions_double::log;
        exp_double(x: Double) -> Answer<Double> = functions_double::exp;
        sqr_double(x: Double) -> Answer<Double> = functions_double::sqr;

        format(number: Number) -> String = print::format::<Scaled<Single>, Scaled<Double>>;
        format_using(number: Number, picture: &Picture) -> Answer<Vec<u8>> = using::format::<Scaled<Single>, Scaled<Double>>;
        parse(text: &[u8]) -> Parsed = parse::smallest::<Self>;
        parse_double(text: &[u8]) -> Parsed = parse::double::<Self>;
        rnd(random: &mut Self::Random, argument: Option<Single>) -> Single = random::rnd;
        randomize(random: &mut Self::Random, seed: Number) -> () = random::randomize;
    }
}
