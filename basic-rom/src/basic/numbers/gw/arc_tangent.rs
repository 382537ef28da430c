//! `ATN`, which takes the same steps in both precisions.

use std::cmp::Ordering;

use super::float::Float;
use crate::basic::numbers::format::BIAS;
use crate::basic::numbers::{Double, Fault, Single};

const HALF_PI: Double = Double::from_bits(0x8149_0FDA_A221_68C2);
const SIXTH_PI: Double = Double::from_bits(0x8006_0A91_C16B_9B2C);
const ROOT_3: Double = Double::from_bits(0x815D_B3D7_42C2_6554);

/// A series, and the tangent of a twelfth of pi, up to which it holds.
struct Series<F: 'static> {
    limit: F,
    coefficients: &'static [F],
}

/// Hart 4940.
const SINGLE: Series<Single> = Series {
    limit: Single::from_bits(0x7F09_30A2),
    coefficients: &Single::table([0x7E833562, 0x7E4C2450, 0x7FAAA979, 0x81000000]),
};

/// Hart 4945.
const DOUBLE: Series<Double> = Series {
    limit: Double::from_bits(0x7F09_30A2_F4F6_6AB2),
    coefficients: &Double::table([
        0x7C35D1C7E4C0E618,
        0x7D84C69B0808010B,
        0x7D1D46022E6CC526,
        0x7DBA2BB99D0A6B98,
        0x7D638E2727952B01,
        0x7E92492472DD9C6A,
        0x7E4CCCCCCC94EBA8,
        0x7FAAAAAAAAAA9783,
        0x807FFFFFFFFFFFFF,
    ]),
};

pub(super) fn single(x: Single) -> Result<Single, Fault> {
    Ok(of_positive(x.abs(), &SINGLE)?.with_sign(x.sign()))
}

pub(super) fn double(x: Double) -> Result<Double, Fault> {
    Ok(of_positive(x.abs(), &DOUBLE)?.with_sign(x.sign()))
}

#[inline]
fn of_positive<F: Float>(x: F, series: &Series<F>) -> Result<F, Fault> {
    let steep = x.into().exponent() > BIAS;
    let slope = if steep { F::ONE.over(x)? } else { x };
    let angle = if slope.into().compare(series.limit.into()) == Ordering::Less {
        slope.odd_polynomial(series.coefficients)?
    } else {
        let root_3 = F::narrow(ROOT_3)?;
        let above = slope.times(root_3)?.minus(F::ONE)?;
        let turned_back = above.over(slope.plus(root_3)?)?;
        let rest = turned_back.odd_polynomial(series.coefficients)?;
        rest.plus(F::narrow(SIXTH_PI)?)?
    };
    if steep {
        F::narrow(HALF_PI)?.minus(angle)
    } else {
        Ok(angle)
    }
}
