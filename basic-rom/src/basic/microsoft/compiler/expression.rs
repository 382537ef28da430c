//! The grammar of expressions.

use std::cmp::Ordering;

use super::operators::Binary;
use super::{Compiler, Parsed};
use crate::basic::microsoft::engine::{Logic, Math, Op, Operator, Relation};
use crate::basic::microsoft::text::{Token, read_number};
use crate::basic::microsoft::{Dialect, Error, Kind, Text};
use crate::basic::numbers::{Number, Single};

/// The original runs out of stack at about this depth of parentheses and user functions.
const DEEPEST: usize = 100;

type Precedence = u8;
const NOT: Precedence = 6;
const RELATION: Precedence = 7;
const NEGATION: Precedence = 12;

fn binary(word: &str) -> Option<(Precedence, Binary)> {
    Some(match word {
        "IMP" => (1, Binary::Logic(Logic::Imp)),
        "EQV" => (2, Binary::Logic(Logic::Eqv)),
        "XOR" => (3, Binary::Logic(Logic::Xor)),
        "OR" => (4, Binary::Or),
        "AND" => (5, Binary::And),
        "+" => (8, Binary::Arithmetic(Operator::Add)),
        "-" => (8, Binary::Arithmetic(Operator::Subtract)),
        "MOD" => (9, Binary::Remainder),
        "\\" => (10, Binary::Quotient),
        "*" => (11, Binary::Arithmetic(Operator::Multiply)),
        "/" => (11, Binary::Arithmetic(Operator::Divide)),
        "^" | "[" => (13, Binary::Arithmetic(Operator::Power)),
        _ => return None,
    })
}

fn ordering(token: Token) -> Option<Ordering> {
    match token {
        Token::Word("<") => Some(Ordering::Less),
        Token::Word("=") => Some(Ordering::Equal),
        Token::Word(">") => Some(Ordering::Greater),
        _ => None,
    }
}

impl<D: Dialect> Compiler<'_, D> {
    /// Compiles an expression, and leaves its value on the stack.
    pub(crate) fn expression(&mut self) -> Parsed {
        self.expression_above(0)
    }

    /// `(expression)`.
    pub(crate) fn parenthesized(&mut self) -> Parsed {
        self.expect("(")?;
        self.expression()?;
        self.expect(")")
    }

    /// An expression up to the first operator that binds no tighter than `floor`.
    fn expression_above(&mut self, floor: Precedence) -> Parsed {
        self.primary()?;
        while let token @ Token::Word(word) = self.peek() {
            if ordering(token).is_some() && RELATION > floor {
                let relation = self.relation()?;
                self.expression_above(RELATION)?;
                self.compare(relation)?;
            } else if word == "+" && self.kind() == Kind::String {
                // Joining strings binds tighter than everything.
                self.take(word);
                self.primary()?;
                self.join()?;
            } else if let Some((precedence, operator)) = binary(word).filter(|op| op.0 > floor) {
                self.take(word);
                if !matches!(operator, Binary::Arithmetic(_)) {
                    self.convert(Kind::Integer)?;
                }
                self.expression_above(precedence)?;
                self.binary(operator)?;
            } else {
                break;
            }
        }
        Ok(())
    }

    /// Any of `<`, `=` and `>`, each once, in any order.
    fn relation(&mut self) -> Parsed<Relation> {
        let mut relation = Relation::default();
        while let Some(ordering) = ordering(self.peek()) {
            if relation.holds(ordering) {
                return Err(Error::SYNTAX);
            }
            relation = relation.or(ordering);
            self.read(|text| text.next());
        }
        Ok(relation)
    }

    fn primary(&mut self) -> Parsed {
        if self.nesting == DEEPEST {
            return Err(Error::OUT_OF_MEMORY);
        }
        self.nesting += 1;
        self.unnested_primary()?;
        self.nesting -= 1;
        Ok(())
    }

    fn unnested_primary(&mut self) -> Parsed {
        match self.peek() {
            _ if self.at_end() => Err(Error::MISSING_OPERAND),
            Token::Number(_) | Token::Line(_) | Token::LinePointer(_) => self.constant(),
            Token::Character(b'0'..=b'9') => self.spelled_constant(),
            Token::Character(b'.' | b'&') if D::vocabulary().spellings.is_crunched => {
                self.spelled_constant()
            }
            Token::Character(b'"') => self.literal(),
            Token::Character(b'(') => self.parenthesized(),
            Token::Word(_) if self.take("+") => self.primary(),
            Token::Word(_) if self.take("-") => {
                self.expression_above(NEGATION)?;
                self.math(Math::Negate)
            }
            Token::Word(_) if self.take("NOT") => {
                self.expression_above(NOT)?;
                self.convert(Kind::Integer)?;
                self.mark(-1)?;
                self.binary(Binary::Logic(Logic::Xor))
            }
            Token::Word(_) => {
                let keyword = self.read(|text| D::vocabulary().function(text));
                keyword.ok_or(Error::SYNTAX)?(self)
            }
            _ => self.variable(),
        }
    }

    fn constant(&mut self) -> Parsed {
        self.spend(D::COSTS.constant);
        let line = match self.read(|text| text.next()) {
            Token::Number(number) => return self.push_number(number),
            Token::Line(line) => line,
            Token::LinePointer(entrance) => self.text().number_of_line_after(entrance),
            _ => return Err(Error::SYNTAX),
        };
        self.push_number(Number::Single(Single::from_i32(line.0.into())))
    }

    /// Digits that the tokenizer left as they were, as in `AS 1`.
    fn spelled_constant(&mut self) -> Parsed {
        use crate::basic::numbers::Arithmetic;
        self.read(|text| text.skip_blanks());
        let numeral: Text = self.text().numeral().collect();
        let parsed = match numeral.first() {
            Some(b'&') => read_number::<D::Arithmetic>(&numeral, Kind::Integer),
            _ => D::Arithmetic::parse(&numeral),
        };
        self.read(|text| text.skip(parsed.length.max(1)));
        self.spend(D::COSTS.constant * parsed.length as u32);
        if parsed.overflowed && !D::LANGUAGE.survives_faults {
            return Err(Error::OVERFLOW);
        }
        self.push_number(parsed.number)
    }

    /// A string in quotes, which stays in the text.
    pub(in crate::basic::microsoft) fn literal(&mut self) -> Parsed {
        self.expect("\"")?;
        let (address, length) = self.read(|text| text.rest_of_string());
        let length = u8::try_from(length).map_err(|_| Error::STRING_TOO_LONG)?;
        self.spend(D::COSTS.constant + D::COSTS.skipped_byte * u32::from(length));
        self.compute(Kind::String, |to| Op::Literal {
            address,
            length,
            to,
        })
    }
}
