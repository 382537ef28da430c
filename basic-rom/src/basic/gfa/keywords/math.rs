//! The functions of numbers. The transcendental ones are rounded from doubles.

use std::cmp::Ordering;
use std::f64::consts::PI;

use super::{Keyword, Table};
use crate::basic::gfa::compiler::cost::{ROOT, TRANSCENDENTAL};
use crate::basic::gfa::engine::Arguments;
use crate::basic::gfa::float::{self, Number, round, to_long, truth};
use crate::basic::gfa::{Error, Outcome, Rom};
use crate::os::tos::next_random;

#[rustfmt::skip]
pub(super) fn table() -> Table {
    let slow = |syntax, help, function| Keyword::math(syntax, help, function).costs(TRANSCENDENTAL);
    vec![
        Keyword::part("a MOD b", "What is left of a after division by b. It has the sign of a."),
        Keyword::part("NOT a", "The bits of a long, inverted. It binds least of all."),
        Keyword::part("a AND b", "The bits that both longs have."),
        Keyword::part("a OR b", "The bits that either has."),
        Keyword::part("a XOR b", "The bits that just one has."),
        Keyword::part("a IMP b", "The bits that b has or a lacks."),
        Keyword::part("a EQV b", "The bits in which they agree."),
        Keyword::pure("FALSE", "0.", |_| Ok(false)),
        Keyword::pure("TRUE", "-1.", |_| Ok(true)),
        Keyword::pure("PI", "3.14159265359.", |_| Ok(round(PI)?)),
        Keyword::math("ABS(x)", "The number without its sign.", |x| Ok(x.abs())),
        Keyword::math("SGN(x)", "-1, 0 or 1.", |x| Ok(if x == 0.0 { 0.0 } else { x.signum() })),
        Keyword::math("ODD(x)", "Whether the whole part is odd.", |x| Ok(truth(to_long(x)? % 2 != 0))),
        Keyword::math("EVEN(x)", "Whether the whole part is even.", |x| Ok(truth(to_long(x)? % 2 == 0))),
        Keyword::math("INT(x)", "The whole number at or below.", |x| Ok(x.floor())),
        Keyword::math("TRUNC(x)", "The whole part.", |x| Ok(x.trunc())),
        Keyword::math("FIX(x)", "The same as TRUNC.", |x| Ok(x.trunc())),
        Keyword::math("FRAC(x)", "What TRUNC cuts off.", |x| Ok(x.fract())),
        Keyword::math("CINT(x)", "The nearest long; from a half, the one further from zero.", |x| Ok(to_long(x.round())?.into())),
        Keyword::math("CFLOAT(x)", "The number as a float.", Ok),
        Keyword::pure("ROUND(x[,places])", "Rounds to so many places after the point; a half goes up.", |a| Ok(round_to(a.number(0), a.long(1)?)?)),
        Keyword::pure("MAX(x[,x]...)", "The greatest.", |a| Ok((0..a.count()).map(|it| a.number(it)).fold(f64::MIN, f64::max))),
        Keyword::pure("MIN(x[,x]...)", "The least.", |a| Ok((0..a.count()).map(|it| a.number(it)).fold(f64::MAX, f64::min))),
        Keyword::pure("MAX(x$[,x$]...)", "The string that sorts last.", |a| Ok(extreme(a, Ordering::Greater))),
        Keyword::pure("MIN(x$[,x$]...)", "The string that sorts first.", |a| Ok(extreme(a, Ordering::Less))),
        Keyword::math("SQR(x)", "The square root.", float::root).costs(ROOT),
        slow("EXP(x)", "e to the power of x.", |x| round(libm::exp(x))),
        slow("LOG(x)", "The natural logarithm.", |x| round(libm::log(positive(x)?))),
        slow("LOG10(x)", "The common logarithm.", |x| round(libm::log10(positive(x)?))),
        slow("SIN(radians)", "The sine.", |x| round(libm::sin(x))),
        slow("COS(radians)", "The cosine.", |x| round(libm::cos(x))),
        slow("TAN(radians)", "The tangent.", |x| round(libm::tan(x))),
        slow("ASIN(x)", "The angle with this sine.", |x| round(libm::asin(within_one(x)?))),
        slow("ACOS(x)", "The angle with this cosine.", |x| round(libm::acos(within_one(x)?))),
        slow("ATN(x)", "The angle with this tangent.", |x| round(libm::atan(x))),
        Keyword::math("DEG(radians)", "The angle in degrees.", |x| round(x.to_degrees())),
        Keyword::math("RAD(degrees)", "The angle in radians.", |x| round(x.to_radians())),
        Keyword::math("SINQ(degrees)", "A quick sine, between those of whole degrees in sixteenths.", quick_sine),
        Keyword::math("COSQ(degrees)", "A quick cosine.", |x| quick_sine(x + 90.0)),
        Keyword::math("FACT(n)", "The product of 1 to n.", |n| variations(n, n)),
        Keyword::pure("VARIAT(n,k)", "In how many orders k things can be picked from n.", |a| Ok(variations(a.number(0), a.number(1))?)),
        Keyword::pure("COMBIN(n,k)", "How many sets of k things there are among n.", |a| Ok(combinations(a.number(0), a.number(1))?)),
        Keyword::new("RND[(ignored)]", "A random number from 0 to below 1.", |rom, _| Ok(random(rom))),
        Keyword::new("RANDOM(limit)", "A random whole number below the limit.", |rom, a| Ok(float::multiply(random(rom), a.number(0))?.trunc())),
        Keyword::new("RAND(limit)", "The same, for a limit of sixteen bits.", |rom, a| {
            Ok(((next_random(&mut rom.basic.random) & 0xFFFF) * (a.address(0)? & 0xFFFF)) >> 16)
        }),
        Keyword::new("RANDOMIZE [seed]", "Starts the random numbers at a seed; with none or 0, at one from the clock.", randomize),
    ]
}

fn positive(x: f64) -> Number {
    (x > 0.0).then_some(x).ok_or(Error::BAD_LOGARITHM)
}

fn within_one(x: f64) -> Number {
    (x.abs() <= 1.0).then_some(x).ok_or(Error::BAD_ARC)
}

fn round_to(x: f64, places: i32) -> Number {
    let scale = float::power(10.0, places.unsigned_abs().into())?;
    let nearest = |x: f64| float::add(x, 0.5).map(f64::floor);
    match places {
        ..0 => float::multiply(nearest(float::divide(x, scale)?)?, scale),
        _ => float::divide(nearest(float::multiply(x, scale)?)?, scale),
    }
}

fn extreme(a: &Arguments, wanted: Ordering) -> Vec<u8> {
    let texts = (0..a.count()).map(|index| a.text(index));
    texts
        .reduce(|best, text| if text.cmp(best) == wanted { text } else { best })
        .unwrap_or_default()
        .into()
}

fn quick_sine(degrees: f64) -> Number {
    let degrees = (degrees * 16.0).trunc().rem_euclid(16.0 * 360.0) / 16.0;
    let of_whole = |degrees: f64| {
        libm::sin((degrees % 180.0).to_radians()) * if degrees % 360.0 < 180.0 { 1.0 } else { -1.0 }
    };
    let (below, above) = (of_whole(degrees.floor()), of_whole(degrees.floor() + 1.0));
    round(below + (above - below) * degrees.fract())
}

/// The factors from n down, k of them.
fn factors(n: f64, k: f64) -> Result<impl Iterator<Item = f64>, Error> {
    let (n, k) = (to_long(n)?, to_long(k)?);
    (0..=n)
        .contains(&k)
        .then(|| (n - k..n).rev().map(|it| f64::from(it) + 1.0))
        .ok_or(Error::BAD_COMBINATION)
}

fn variations(n: f64, k: f64) -> Number {
    factors(n, k)?.try_fold(1.0, float::multiply)
}

fn combinations(n: f64, k: f64) -> Number {
    let fewer = k.trunc().min(n.trunc() - k.trunc());
    let mut steps = factors(n, fewer)?.zip(1_u32..);
    steps.try_fold(1.0, |count, (factor, index)| {
        round(count * factor / f64::from(index))
    })
}

fn random(rom: &mut Rom) -> f64 {
    f64::from(next_random(&mut rom.basic.random)) / f64::from(1 << 24)
}

fn randomize(rom: &mut Rom, a: &Arguments) -> Outcome {
    rom.basic.random = match a.address(0)? {
        0 => rom.bus.clock.calendar().and_utc().timestamp_micros() as u32,
        seed => seed,
    };
    Ok(())
}
