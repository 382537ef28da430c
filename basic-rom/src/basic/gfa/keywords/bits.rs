//! Arithmetic on longs, which wraps around, and their bits.

use super::{Keyword, Table};
use crate::basic::gfa::compiler::{Compiler, Parsed, cost};
use crate::basic::gfa::engine::{Op, Operator};
use crate::basic::gfa::float::to_long;
use crate::basic::gfa::{Error, Kind};

fn of_two(syntax: &'static str, help: &'static str, function: fn(i32, u32) -> i32) -> Keyword {
    Keyword::pure(syntax, help, move |a| {
        Ok(function(a.long(0)?, a.address(1)?))
    })
}

fn operator(syntax: &'static str, help: &'static str, operator: Operator) -> Keyword {
    Keyword::pure(syntax, help, move |a| {
        Ok(operator.wrapping(a.long(0)?, a.long(1)?)?)
    })
}

/// A 68000 takes six bits of the count.
fn left(bits: u32, count: u32) -> u32 {
    bits.unbounded_shl(count % 64)
}

fn right(bits: u32, count: u32) -> u32 {
    bits.unbounded_shr(count % 64)
}

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        Keyword::own("INC variable", "Adds one.", |it| change(it, Operator::Add, false)),
        Keyword::own("DEC variable", "Takes one away.", |it| change(it, Operator::Subtract, false)),
        Keyword::own("ADD variable,value", "Adds to a variable.", |it| change(it, Operator::Add, true)),
        Keyword::own("SUB variable,value", "Subtracts from a variable.", |it| change(it, Operator::Subtract, true)),
        Keyword::own("MUL variable,value", "Multiplies a variable.", |it| change(it, Operator::Multiply, true)),
        Keyword::own("DIV variable,value", "Divides a variable.", |it| change(it, Operator::Divide, true)),
        Keyword::math("SUCC(n)", "The next long.", |x| Ok(to_long(x)?.wrapping_add(1).into())),
        Keyword::math("PRED(n)", "The long before.", |x| Ok(to_long(x)?.wrapping_sub(1).into())),
        operator("ADD(a,b)", "The sum of two longs.", Operator::Add),
        operator("SUB(a,b)", "Their difference.", Operator::Subtract),
        operator("MUL(a,b)", "Their product.", Operator::Multiply),
        operator("DIV(a,b)", "Their quotient.", Operator::Divide),
        Keyword::pure("SCALE(a,b,c)", "The product of a and b, divided by c.", |a| {
            let product = i64::from(a.long(0)?) * i64::from(a.long(1)?);
            Ok(product.checked_div(a.long(2)?.into()).ok_or(Error::DIVISION_BY_ZERO)? as i32)
        }),
        operator("MOD(a,b)", "What is left of that.", Operator::Remainder),
        operator("AND(a,b)", "The same as a AND b.", Operator::And),
        operator("OR(a,b)", "The same as a OR b.", Operator::Or),
        operator("XOR(a,b)", "The same as a XOR b.", Operator::Xor),
        operator("IMP(a,b)", "The same as a IMP b.", Operator::Imp),
        operator("EQV(a,b)", "The same as a EQV b.", Operator::Eqv),
        of_two("BSET(n,bit)", "The long with a bit set.", |n, bit| n | 1 << (bit % 32)),
        of_two("BCLR(n,bit)", "The long with a bit cleared.", |n, bit| n & !(1 << (bit % 32))),
        of_two("BCHG(n,bit)", "The long with a bit inverted.", |n, bit| n ^ 1 << (bit % 32)),
        of_two("BTST(n,bit)", "Whether a bit is set.", |n, bit| -(n >> (bit % 32) & 1)),
        of_two("SHL(n,count)", "The long, shifted left.", |n, count| left(n as u32, count) as i32),
        of_two("SHR(n,count)", "The long, shifted right with zeros.", |n, count| right(n as u32, count) as i32),
        of_two("ROL(n,count)", "The long, rotated left.", i32::rotate_left),
        of_two("ROR(n,count)", "The long, rotated right.", i32::rotate_right),
        of_two("SHL&(n,count)", "The low word, shifted left.", |n, count| (left(n as u32, count) as i16).into()),
        of_two("SHR&(n,count)", "The low word, shifted right.", |n, count| (right(n as u32 & 0xFFFF, count) as i16).into()),
        of_two("ROL&(n,count)", "The low word, rotated left.", |n, count| (n as i16).rotate_left(count).into()),
        of_two("ROR&(n,count)", "The low word, rotated right.", |n, count| (n as i16).rotate_right(count).into()),
        of_two("SHL|(n,count)", "The low byte, shifted left.", |n, count| (left(n as u32, count) as u8).into()),
        of_two("SHR|(n,count)", "The low byte, shifted right.", |n, count| right(n as u32 & 0xFF, count) as i32),
        of_two("ROL|(n,count)", "The low byte, rotated left.", |n, count| (n as u8).rotate_left(count).into()),
        of_two("ROR|(n,count)", "The low byte, rotated right.", |n, count| (n as u8).rotate_right(count).into()),
        Keyword::math("SWAP(n)", "The long with its words exchanged.", |x| Ok(to_long(x)?.rotate_left(16).into())),
        Keyword::math("BYTE(n)", "The low byte.", |x| Ok((to_long(x)? as u8).into())).titled("BYTE()"),
        Keyword::math("CARD(n)", "The low word, with no sign.", |x| Ok((to_long(x)? as u16).into())).titled("CARD()"),
        Keyword::math("WORD(n)", "The low word, with its sign.", |x| Ok((to_long(x)? as i16).into())).titled("WORD()"),
    ]
}

fn change(compiler: &mut Compiler, operator: Operator, has_value: bool) -> Parsed {
    let kind = Some(compiler.reference()?)
        .filter(|kind| *kind != Kind::Text)
        .ok_or(Error::SYNTAX)?;
    match has_value {
        true => compiler.expect(",").and_then(|()| compiler.number())?,
        false => compiler.emit(Op::Number(1.0)),
    }
    compiler.spend(if kind == Kind::Float {
        cost::OPERATOR
    } else {
        cost::COUNT
    });
    compiler.emit(Op::ChangeAt(kind, operator));
    Ok(())
}
