//! The inner loop. It touches only RAM and the frames, and allocates and looks up nothing.

use std::cmp::Ordering;

use super::code::Step;
use super::frames::{Counting, Purpose};
use super::whole::{combine, single_of_whole};
use super::{Code, Frames, Logic, Loop, Op, Pc, Place, Position};
use crate::basic::microsoft::keywords::math::whole_of;
use crate::basic::microsoft::memory::Span;
use crate::basic::microsoft::{Dialect, Error, Kind, Ram, Trap};
use crate::basic::numbers::{Arithmetic, Fault, Number};

/// Why the inner loop stopped.
#[derive(Clone, Copy, Debug)]
pub(super) enum Stop {
    /// The budget is spent, and a statement would start.
    Boundary,
    /// A jump is not linked yet.
    Unlinked,
    Call(u32),
    /// Go on at a position whose code is not known.
    Resume(Position),
    /// The same, from the handler of an event.
    Returned(Position, Trap),
    Error(Error),
    /// Arithmetic failed. The program may go on, with the largest number as the result.
    Fault(Fault, Kind, Place),
}

impl From<Error> for Stop {
    #[inline(always)]
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// Runs from `start` until something needs more than RAM, and says where that is. A statement
/// starts only while some of the `budget` of cycles is left.
#[inline(never)]
pub(super) fn execute<D: Dialect>(
    code: &Code<D>,
    mut ram: Ram<D>,
    frames: &mut Frames,
    start: Pc,
    budget: &mut i64,
) -> (Pc, Stop) {
    let steps = code.steps.as_slice();
    let (mut pc, mut left) = (start.0 as usize, *budget);
    let stop = loop {
        let Some(Step { cost, op }) = steps.get(pc) else {
            break Stop::Unlinked;
        };
        if left <= 0 && *cost != 0 {
            break Stop::Boundary;
        }
        left -= i64::from(*cost);
        match perform(op, pc + 1, code, &mut ram, frames) {
            Ok(next) => pc = next,
            Err(stop) => break stop,
        }
    };
    *budget = left;
    (Pc(pc as u32), stop)
}

/// Carries out one operation, and says which comes next.
#[inline(always)]
#[rustfmt::skip]
fn perform<D: Dialect>(
    op: &Op,
    next: usize,
    code: &Code<D>,
    ram: &mut Ram<D>,
    frames: &mut Frames,
) -> Result<usize, Stop> {
    let branch = |taken: bool, target: Pc| Ok(if taken { target.0 as usize } else { next });
    macro_rules! single {
        ($to:expr, $result:expr) => {
            ram.set_single($to, $result.map_err(|fault| Stop::Fault(fault, Kind::Single, $to))?)
        };
    }
    macro_rules! double {
        ($to:expr, $result:expr) => {
            ram.set_double($to, $result.map_err(|fault| Stop::Fault(fault, Kind::Double, $to))?)
        };
    }
    macro_rules! whole {
        ($to:expr, $result:expr) => {{
            let value = $result;
            ram.set_whole($to, value)
        }};
    }
    match *op {
        Op::Nothing => {}
        Op::Raise { error, .. } => return Err(error.into()),
        Op::Call(index) => return Err(Stop::Call(index)),

        Op::Jump(target) => return Ok(target.0 as usize),
        Op::BranchWhole { relation, a, b, target } => {
            return branch(relation.holds(ram.whole(a).cmp(&ram.whole(b))), target);
        }
        Op::BranchSingle { relation, a, b, target } => {
            return branch(relation.holds(ram.single(a).compare(ram.single(b))), target);
        }
        Op::Choose { index, count } => {
            let choice = (ram.whole(index) as usize).wrapping_sub(1);
            return Ok(next + choice.min(count.into()));
        }
        Op::Gosub { target, back, skip } => {
            let pc = Pc(next as u32 + u32::from(skip));
            frames.push(Purpose::Gosub { trap: None }, back, pc)?;
            return Ok(target.0 as usize);
        }
        Op::Return => {
            return match frames.leave_subroutine()? {
                (frame, None) => go_back(frame.pc, frame.resume),
                (frame, Some(trap)) => Err(Stop::Returned(frame.resume, trap)),
            };
        }
        Op::For(index) => return start_loop(&code.loops[index as usize], next, ram, frames),
        Op::Next { key, variable } => return step_loop(key, ram.address(variable), next, ram, frames),
        Op::While { key, test, pc } => {
            frames.abandon_loop(key);
            frames.push(Purpose::While { key }, test, pc)?;
        }
        Op::Wend { key } => {
            let frame = *frames.unwind_to_loop(key).ok_or(Error::WEND_WITHOUT_WHILE)?;
            frames.pop();
            return go_back(frame.pc, frame.resume);
        }

        Op::CopyWhole { from, to } => whole!(to, ram.whole(from)),
        Op::CopySingle { from, to } => ram.set_single(to, ram.single(from)),
        Op::CopyDouble { from, to } => ram.set_double(to, ram.double(from)),
        Op::StoreInteger { from, to } => store_integer(ram, from, to)?,
        Op::Load { kind, address, to } => load(ram, kind, ram.address(address), to),
        Op::Store { kind, from, address } => {
            let to = Place::variable(ram.address(address));
            match kind {
                Kind::Single => ram.set_single(to, ram.single(from)),
                Kind::Double => ram.set_double(to, ram.double(from)),
                _ => store_integer(ram, from, to)?,
            }
        }
        Op::Swap { kind, a, b } => {
            let [a, b] = [a, b].map(|address| Place::variable(ram.address(address)));
            match kind {
                Kind::Integer => swap::<2, D>(ram, a, b),
                Kind::String => swap::<3, D>(ram, a, b),
                Kind::Single => swap::<4, D>(ram, a, b),
                Kind::Double => swap::<8, D>(ram, a, b),
            }
        }
        Op::FindScalar { name, otherwise, to } => {
            whole!(to, ram.find_late_scalar(name).unwrap_or(otherwise));
        }
        Op::MakeScalar { name, to } => whole!(to, ram.make_late_scalar(name)?),
        Op::Element { array, a, to } => whole!(to, ram.element_of_list(array, ram.whole(a))?),
        Op::Element2 { array, a, b, to } => {
            whole!(to, ram.element(array, &[ram.whole(a), ram.whole(b)])?);
        }
        Op::ElementN { array, depth, count } => {
            let slots = (depth.into()..).take(count.into()).map(Place::slot);
            let subscripts: arrayvec::ArrayVec<_, 255> = slots.map(|slot| ram.whole(slot)).collect();
            whole!(Place::slot(depth.into()), ram.element(array, &subscripts)?);
        }
        Op::LoadElement { array, kind, a, to } => {
            let address = ram.element_of_list(array, ram.whole(a))?;
            load(ram, kind, address, to);
        }

        Op::WholeToSingle { from, to } => ram.set_single(to, single_of_whole(ram.whole(from))),
        Op::Round { from, high, to } => {
            let rounded = whole_of::<D>(Number::Single(ram.single(from)));
            let in_range = rounded.filter(|whole| (i16::MIN.into()..=high).contains(whole));
            whole!(to, in_range.ok_or(Error::OVERFLOW)?);
        }
        Op::Convert { from_kind, from, to_kind, to } => convert(ram, from_kind, from, to_kind, to)?,
        Op::Check { a, low, high, error } => {
            if !(low..=high).contains(&ram.whole(a)) {
                return Err(error.into());
            }
        }

        Op::AddWhole { a, b, to } => whole!(to, ram.whole(a).wrapping_add(ram.whole(b))),
        Op::SubtractWhole { a, b, to } => whole!(to, ram.whole(a).wrapping_sub(ram.whole(b))),
        Op::MultiplyWhole { a, b, to } => whole!(to, ram.whole(a).wrapping_mul(ram.whole(b))),
        Op::Wide { operator, a, b, to } => {
            let result = combine::<D::Arithmetic>(operator, ram.whole(a), ram.whole(b));
            whole!(to, result.map_err(|fault| Stop::Fault(fault, Kind::Integer, to))?);
        }
        Op::Quotient { a, b, to } => whole!(to, divide(ram, a, b, to, i32::checked_div)?),
        Op::Remainder { a, b, to } => whole!(to, divide(ram, a, b, to, i32::checked_rem)?),
        Op::And { a, b, to } => whole!(to, ram.whole(a) & ram.whole(b)),
        Op::Or { a, b, to } => whole!(to, ram.whole(a) | ram.whole(b)),
        Op::Logic { logic, a, b, to } => {
            let (a, b) = (ram.whole(a), ram.whole(b));
            whole!(to, match logic {
                Logic::Xor => a ^ b,
                Logic::Eqv => !(a ^ b),
                Logic::Imp => !a | b,
            });
        }
        Op::AbsWhole { from, to } => whole!(to, ram.whole(from).wrapping_abs()),

        Op::Add { a, b, to } => single!(to, D::Arithmetic::add(ram.single(a), ram.single(b))),
        Op::Subtract { a, b, to } => single!(to, D::Arithmetic::subtract(ram.single(a), ram.single(b))),
        Op::Multiply { a, b, to } => single!(to, D::Arithmetic::multiply(ram.single(a), ram.single(b))),
        Op::Divide { a, b, to } => single!(to, D::Arithmetic::divide(ram.single(a), ram.single(b))),
        Op::Power { a, b, to } => single!(to, D::Arithmetic::power(ram.single(a), ram.single(b))),
        Op::PowerInteger { kind: Kind::Double, a, b, to } => {
            double!(to, D::Arithmetic::power_integer_double(ram.double(a), ram.whole(b) as i16));
        }
        Op::PowerInteger { a, b, to, .. } => {
            single!(to, D::Arithmetic::power_integer(ram.single(a), ram.whole(b) as i16));
        }
        Op::OnDoubles { operator, a, b, to } => {
            double!(to, operator.on_doubles::<D::Arithmetic>(ram.double(a), ram.double(b)));
        }
        Op::Floor { from, to } => ram.set_single(to, ram.single(from).floor()),
        Op::Math { math, from, to } => single!(to, math.of_single::<D::Arithmetic>(ram.single(from))),
        Op::MathDouble { math, from, to } => double!(to, math.of_double::<D::Arithmetic>(ram.double(from))),
        Op::Sign { kind, from, to } => whole!(to, match kind {
            Kind::Single => ram.single(from).signum().into(),
            Kind::Double => ram.double(from).signum().into(),
            _ => ram.whole(from).signum(),
        }),
        Op::Compare { kind, relation, a, b, to } => {
            let ordering = match kind {
                Kind::Integer => ram.whole(a).cmp(&ram.whole(b)),
                Kind::Single => ram.single(a).compare(ram.single(b)),
                Kind::Double => ram.double(a).compare(ram.double(b)),
                Kind::String => ram.compare_strings(ram.string(a), ram.string(b)),
            };
            whole!(to, -i32::from(relation.holds(ordering)));
        }

        Op::Literal { address, length, to } => {
            whole!(to, ram.push_temporary(Span { length, address })?.0);
        }
        Op::AssignString { from, address } => ram.assign_string(ram.string(address), ram.string(from))?,
        Op::Detach { from, to } => whole!(to, ram.detach(ram.string(from))?.0),
        Op::Join { a, b, to } => whole!(to, ram.join(ram.string(a), ram.string(b))?.0),
        Op::Middle { from, start, length, depth } => {
            let (start, length) = ((ram.whole(start) as u8).wrapping_sub(1), ram.whole(length) as u8);
            whole!(Place::slot(depth.into()), ram.substring(ram.string(from), start, length)?.0);
        }
        Op::Right { from, length, to } => {
            let (string, length) = (ram.string(from), ram.whole(length) as u8);
            let start = ram.span(string).length.saturating_sub(length);
            whole!(to, ram.substring(string, start, length)?.0);
        }
        Op::Length { from, to } => whole!(to, ram.release(ram.string(from)).length),
        Op::Code { from, to } => {
            let span = ram.release(ram.string(from));
            whole!(to, *ram.characters(span).first().ok_or(Error::ILLEGAL_FUNCTION_CALL)?);
        }
        Op::Character { from, to } => whole!(to, ram.new_string(&[ram.whole(from) as u8])?.0),
    }
    Ok(next)
}

#[inline(always)]
fn go_back(pc: Pc, resume: Position) -> Result<usize, Stop> {
    match pc {
        Pc::UNKNOWN => Err(Stop::Resume(resume)),
        pc => Ok(pc.0 as usize),
    }
}

#[inline(always)]
fn load<D: Dialect>(ram: &mut Ram<D>, kind: Kind, address: u16, to: Place) {
    let from = Place::variable(address);
    match kind {
        Kind::Single => ram.set_single(to, ram.single(from)),
        Kind::Double => ram.set_double(to, ram.double(from)),
        _ => ram.set_whole(to, ram.whole(from)),
    }
}

#[inline(always)]
fn swap<const SIZE: usize, D: Dialect>(ram: &mut Ram<D>, a: Place, b: Place) {
    let [first, second] = [a, b].map(|place| place.read::<SIZE>(ram.bytes));
    ram.write(a, second);
    ram.write(b, first);
}

#[inline(always)]
fn store_integer<D: Dialect>(ram: &mut Ram<D>, from: Place, to: Place) -> Result<(), Error> {
    let integer = i16::try_from(ram.whole(from)).map_err(|_| Error::OVERFLOW)?;
    ram.write(to, integer.to_le_bytes());
    Ok(())
}

#[inline(always)]
fn divide<D: Dialect>(
    ram: &Ram<D>,
    a: Place,
    b: Place,
    to: Place,
    operation: impl Fn(i32, i32) -> Option<i32>,
) -> Result<i32, Stop> {
    let negative = ram.whole(a) < 0;
    let fault = Stop::Fault(Fault::DivisionByZero { negative }, Kind::Integer, to);
    operation(ram.whole(a), ram.whole(b)).ok_or(fault)
}

/// The conversions to and from double precision.
fn convert<D: Dialect>(
    ram: &mut Ram<D>,
    from_kind: Kind,
    from: Place,
    to_kind: Kind,
    to: Place,
) -> Result<(), Stop> {
    let double = match from_kind {
        Kind::Double => ram.double(from),
        Kind::Single => ram.single(from).into(),
        _ => single_of_whole(ram.whole(from)).into(),
    };
    match to_kind {
        Kind::Double => ram.set_double(to, double),
        Kind::Single => {
            let single = double.to_single();
            ram.set_single(to, single.map_err(|fault| Stop::Fault(fault, to_kind, to))?);
        }
        _ => ram.set_whole(
            to,
            whole_of::<D>(Number::Double(double)).ok_or(Error::OVERFLOW)?,
        ),
    }
    Ok(())
}

#[inline(always)]
fn start_loop<D: Dialect>(
    operands: &Loop,
    next: usize,
    ram: &mut Ram<D>,
    frames: &mut Frames,
) -> Result<usize, Stop> {
    let (key, variable) = (operands.key, ram.address(operands.variable));
    let (counting, direction, ordering) = if operands.kind == Kind::Integer {
        let [start, limit, step] =
            [operands.start, operands.limit, operands.step].map(|place| ram.whole(place) as i16);
        ram.write(Place::variable(variable), start.to_le_bytes());
        (
            Counting::Integer { limit, step },
            step.signum(),
            start.cmp(&limit),
        )
    } else {
        let [start, limit, step] =
            [operands.start, operands.limit, operands.step].map(|place| ram.single(place));
        ram.set_single(Place::variable(variable), start);
        (
            Counting::Single { limit, step },
            step.signum(),
            start.compare(limit),
        )
    };
    if !D::LANGUAGE.pairs_loops {
        // The body comes next, whatever the limit is. A step of zero ends on meeting it.
        let (key, direction) = (variable, direction as i8);
        frames.abandon_loop(key);
        let purpose = Purpose::For {
            key,
            variable,
            direction,
            counting,
        };
        frames.push(purpose, operands.body, Pc(next as u32))?;
        return Ok(next);
    }
    frames.abandon_loop(key);
    // A step of zero counts upwards.
    let direction = if direction < 0 { -1 } else { 1 };
    if ordering as i8 == direction {
        return Ok(next);
    }
    let purpose = Purpose::For {
        key,
        variable,
        direction,
        counting,
    };
    frames.push(purpose, operands.body, Pc(next as u32 + 1))?;
    Ok(next + 1)
}

#[inline(always)]
fn step_loop<D: Dialect>(
    key: u16,
    named: u16,
    next: usize,
    ram: &mut Ram<D>,
    frames: &mut Frames,
) -> Result<usize, Stop> {
    let frame = match named {
        _ if D::LANGUAGE.pairs_loops => frames.unwind_to_loop(key),
        0 => frames.top().map(|frame| &*frame),
        _ => frames.unwind_to_loop(named),
    };
    let frame = frame.ok_or(Error::NEXT_WITHOUT_FOR)?;
    let Purpose::For {
        variable,
        direction,
        counting,
        ..
    } = frame.purpose
    else {
        return Err(Error::NEXT_WITHOUT_FOR.into());
    };
    if named != variable && named != 0 {
        return Err(Error::NEXT_WITHOUT_FOR.into());
    }
    let counter = Place::variable(variable);
    let ordering: Ordering = match counting {
        Counting::Integer { limit, step } => {
            let value = (ram.whole(counter) as i16).checked_add(step);
            let value = value.ok_or(Error::OVERFLOW)?;
            ram.write(counter, value.to_le_bytes());
            value.cmp(&limit)
        }
        Counting::Single { limit, step } => {
            let value = D::Arithmetic::add(ram.single(counter), step);
            let value = value.map_err(|fault| Stop::Fault(fault, Kind::Single, counter))?;
            ram.set_single(counter, value);
            value.compare(limit)
        }
    };
    if ordering as i8 == direction {
        frames.pop();
        Ok(next)
    } else {
        go_back(frame.pc, frame.resume)
    }
}
