//! The arithmetic and logic unit, and the flags that it sets.

use super::Byte::{Ah, Al};
use super::Flag::{Auxiliary, Carry, Overflow, Parity, Sign, Zero};
use super::I8086;
use super::Word::{Ax, Dx};
use super::operand::Width;

/// The operations on two operands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Binary {
    Add,
    Or,
    AddWithCarry,
    SubtractWithBorrow,
    And,
    Subtract,
    Xor,
    Compare,
    Test,
}

impl Binary {
    pub(super) fn from_code(code: u8) -> Self {
        use Binary::*;
        [
            Add,
            Or,
            AddWithCarry,
            SubtractWithBorrow,
            And,
            Subtract,
            Xor,
            Compare,
        ][usize::from(code & 7)]
    }

    pub(super) fn keeps_result(self) -> bool {
        !matches!(self, Self::Compare | Self::Test)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Shift {
    RotateLeft,
    RotateRight,
    CarryLeft,
    CarryRight,
    Left,
    Right,
    Arithmetic,
}

impl Shift {
    pub(super) fn from_code(code: u8) -> Option<Self> {
        use Shift::*;
        match code {
            7 => Some(Arithmetic),
            _ => [RotateLeft, RotateRight, CarryLeft, CarryRight, Left, Right]
                .get(usize::from(code))
                .copied(),
        }
    }
}

impl I8086 {
    pub(super) fn binary(&mut self, operation: Binary, left: u16, right: u16, width: Width) -> u16 {
        let carry = self.flag(Carry);
        match operation {
            Binary::Add => self.add(left, right, false, width),
            Binary::AddWithCarry => self.add(left, right, carry, width),
            Binary::Subtract | Binary::Compare => self.subtract(left, right, false, width),
            Binary::SubtractWithBorrow => self.subtract(left, right, carry, width),
            Binary::Or => self.logical(left | right, width),
            Binary::And | Binary::Test => self.logical(left & right, width),
            Binary::Xor => self.logical(left ^ right, width),
        }
    }

    /// INC or DEC, which leave the carry alone.
    pub(super) fn count(&mut self, value: u16, down: bool, width: Width) -> u16 {
        let carry = self.flag(Carry);
        let result = self.binary(
            if down { Binary::Subtract } else { Binary::Add },
            value,
            1,
            width,
        );
        self.set_flag(Carry, carry);
        result
    }

    fn add(&mut self, left: u16, right: u16, carry: bool, width: Width) -> u16 {
        let sum = u32::from(left) + u32::from(right) + u32::from(carry);
        let result = sum as u16;
        self.set_flag(Carry, sum > width.mask().into());
        self.set_flag(Auxiliary, (left ^ right ^ result) & 0x10 != 0);
        self.set_flag(
            Overflow,
            (left ^ result) & (right ^ result) & width.sign() != 0,
        );
        self.classify(result, width)
    }

    fn subtract(&mut self, left: u16, right: u16, borrow: bool, width: Width) -> u16 {
        let result = self.add(left, !right & width.mask(), !borrow, width);
        self.flags ^= Carry as u16 | Auxiliary as u16;
        result
    }

    fn logical(&mut self, result: u16, width: Width) -> u16 {
        self.flags &= !(Carry as u16 | Auxiliary as u16 | Overflow as u16);
        self.classify(result, width)
    }

    /// Cuts a result to its width, and sets the flags that depend on it alone.
    fn classify(&mut self, result: u16, width: Width) -> u16 {
        let result = result & width.mask();
        self.set_flag(Zero, result == 0);
        self.set_flag(Sign, result & width.sign() != 0);
        self.set_flag(Parity, (result as u8).count_ones().is_multiple_of(2));
        result
    }

    /// The 8086 takes all eight bits of the count, and shifts one place at a time.
    pub(super) fn shift(&mut self, shift: Shift, mut value: u16, count: u8, width: Width) -> u16 {
        for _ in 0..count {
            let (top, bottom) = (value & width.sign() != 0, value & 1 != 0);
            let left = |entering: bool| (value << 1 & width.mask() | u16::from(entering), top);
            let right =
                |entering: bool| (value >> 1 | (u16::from(entering) * width.sign()), bottom);
            let (result, carry) = match shift {
                Shift::RotateLeft => left(top),
                Shift::RotateRight => right(bottom),
                Shift::CarryLeft => left(self.flag(Carry)),
                Shift::CarryRight => right(self.flag(Carry)),
                Shift::Left => left(false),
                Shift::Right => right(false),
                Shift::Arithmetic => right(top),
            };
            self.set_flag(Carry, carry);
            self.set_flag(Overflow, (result ^ value) & width.sign() != 0);
            if matches!(shift, Shift::Left | Shift::Right | Shift::Arithmetic) {
                self.classify(result, width);
            }
            value = result;
        }
        value
    }

    pub(super) fn multiply(&mut self, factor: u16, signed: bool, width: Width) {
        let extend = |value: u16| match signed {
            true => i64::from(width.signed(value)),
            false => i64::from(value & width.mask()),
        };
        let product = extend(self[Ax]) * extend(factor);
        self.set_halves(product as u16, (product >> width.bits()) as u16, width);
        let spills = product != extend(product as u16);
        self.set_flag(Carry, spills);
        self.set_flag(Overflow, spills);
    }

    /// `None` is a divide error. Unlike its successors, the 8086 refuses the most negative quotient.
    pub(super) fn divide(&mut self, divisor: u16, signed: bool, width: Width) -> Option<()> {
        let long = u32::from(self[Dx]) << 16 | u32::from(self[Ax]);
        let dividend: i64 = match (width, signed) {
            (Width::Byte, false) => self[Ax].into(),
            (Width::Byte, true) => (self[Ax] as i16).into(),
            (Width::Word, false) => long.into(),
            (Width::Word, true) => (long as i32).into(),
        };
        let (divisor, largest): (i64, _) = match signed {
            true => (width.signed(divisor).into(), width.sign() - 1),
            false => (divisor.into(), width.mask()),
        };
        let quotient = dividend
            .checked_div(divisor)
            .filter(|quotient| quotient.abs() <= largest.into())?;
        self.set_halves(quotient as u16, (dividend % divisor) as u16, width);
        Some(())
    }

    /// Sets AL and AH, or AX and DX.
    fn set_halves(&mut self, low: u16, high: u16, width: Width) {
        match width {
            Width::Byte => self[Ax] = u16::from_le_bytes([low as u8, high as u8]),
            Width::Word => (self[Ax], self[Dx]) = (low, high),
        }
    }

    /// DAA or DAS.
    pub(super) fn adjust_packed(&mut self, operation: Binary) {
        let (digits, auxiliary) = (self.byte(Al), self.flag(Auxiliary));
        let low = auxiliary || digits & 0x0F > 9;
        // The limit is higher after a half carry, as the real chip shows and the manuals do not.
        let high = self.flag(Carry) || digits > if auxiliary { 0x9F } else { 0x99 };
        let correction = u16::from(low) * 0x06 + u16::from(high) * 0x60;
        let result = self.binary(operation, digits.into(), correction, Width::Byte);
        self.set_byte(Al, result as u8);
        self.set_flag(Auxiliary, low);
        self.set_flag(Carry, high);
    }

    /// AAA, with a step of 1, or AAS, with -1.
    pub(super) fn adjust_unpacked(&mut self, step: i8) {
        let carries = self.flag(Auxiliary) || self.byte(Al) & 0x0F > 9;
        let step = i8::from(carries) * step;
        self.set_byte(Al, self.byte(Al).wrapping_add_signed(6 * step) & 0x0F);
        self.set_byte(Ah, self.byte(Ah).wrapping_add_signed(step));
        self.set_flag(Auxiliary, carries);
        self.set_flag(Carry, carries);
    }

    /// AAM. `None` is a divide error.
    pub(super) fn split_digits(&mut self, base: u8) -> Option<()> {
        let value = self.byte(Al);
        let low = self.logical(value.checked_rem(base).unwrap_or(0).into(), Width::Byte);
        self.set_halves(low, value.checked_div(base)?.into(), Width::Byte);
        Some(())
    }

    /// AAD.
    pub(super) fn join_digits(&mut self, base: u8) {
        let tens = self.byte(Ah).wrapping_mul(base);
        self[Ax] = self.add(self.byte(Al).into(), tens.into(), false, Width::Byte);
    }
}
