//! Expressions, variables and array elements.

use super::{Compiler, Defined, Parsed, cost};
use crate::basic::gfa::engine::{Gives, Op, Operator, Relation};
use crate::basic::gfa::memory::{Name, Variable};
use crate::basic::gfa::{Error, Kind, float, keywords};

const DEEPEST: u32 = 64;

const fn compare(bits: u8) -> Operator {
    Operator::Compare(Relation(bits))
}

/// From the loosest. Of two that start alike, the longer is first.
const LEVELS: [&[(&str, Operator)]; 6] = [
    &[
        ("AND", Operator::And),
        ("OR", Operator::Or),
        ("XOR", Operator::Xor),
        ("IMP", Operator::Imp),
        ("EQV", Operator::Eqv),
    ],
    &[
        ("==", Operator::Nearly),
        ("<>", compare(5)),
        ("><", compare(5)),
        ("<=", compare(3)),
        ("=<", compare(3)),
        (">=", compare(6)),
        ("=>", compare(6)),
        ("<", compare(1)),
        ("=", compare(2)),
        (">", compare(4)),
    ],
    &[("+", Operator::Add), ("-", Operator::Subtract)],
    &[
        ("\\", Operator::Quotient),
        ("DIV", Operator::Quotient),
        ("MOD", Operator::Remainder),
    ],
    &[("*", Operator::Multiply), ("/", Operator::Divide)],
    &[("^", Operator::Power)],
];
/// A sign binds less tightly than a power does, and more than all else.
const POWERS: usize = 5;

/// What can be assigned to.
#[derive(Clone, Copy)]
pub(in crate::basic::gfa) struct Target {
    pub(in crate::basic::gfa) kind: Kind,
    pub(in crate::basic::gfa) variable: Variable,
    /// How many indices have been compiled; none for a simple variable.
    pub(in crate::basic::gfa) indices: u8,
}

impl Kind {
    pub(in crate::basic::gfa) fn gives(self) -> Gives {
        if self == Self::Text {
            Gives::Text
        } else {
            Gives::Number
        }
    }
}

impl Compiler<'_> {
    pub(in crate::basic::gfa) fn expression(&mut self) -> Parsed<Gives> {
        self.level(0)
    }

    pub(in crate::basic::gfa) fn expression_of(&mut self, wanted: Gives) -> Parsed {
        (self.expression()? == wanted)
            .then_some(())
            .ok_or(Error::SYNTAX)
    }

    pub(in crate::basic::gfa) fn number(&mut self) -> Parsed {
        self.expression_of(Gives::Number)
    }

    /// An operand, and the operators of this level and the tighter ones.
    fn level(&mut self, loosest: usize) -> Parsed<Gives> {
        let mut left = self.operand()?;
        while let Some((level, operator)) = self.operator(loosest) {
            let start = self.end();
            let right = match level {
                POWERS => self.exponent()?,
                _ => self.level(level + 1)?,
            };
            left = self.apply(operator, left, right, start)?;
        }
        Ok(left)
    }

    fn operator(&mut self, loosest: usize) -> Option<(usize, Operator)> {
        (loosest..LEVELS.len()).find_map(|level| {
            let found = LEVELS[level]
                .iter()
                .find(|(spelling, _)| self.text.take(spelling));
            found.map(|(_, operator)| (level, *operator))
        })
    }

    fn exponent(&mut self) -> Parsed<Gives> {
        let is_negative = self.take("-");
        let gives = self.operand()?;
        if is_negative {
            self.emit(Op::ApplyNumber(Operator::Multiply, -1.0));
        }
        Ok(gives)
    }

    /// The right operand's operations are those from `start` on.
    fn apply(
        &mut self,
        operator: Operator,
        left: Gives,
        right: Gives,
        start: u32,
    ) -> Parsed<Gives> {
        self.spend(match operator {
            Operator::Divide | Operator::Quotient | Operator::Remainder => cost::DIVISION,
            Operator::Power => cost::TRANSCENDENTAL,
            _ => cost::OPERATOR,
        });
        let (op, gives) = match (left, operator, &self.code.ops[start as usize..]) {
            _ if left != right => return Err(Error::SYNTAX),
            (Gives::Text, Operator::Add, _) => (Op::Join, Gives::Text),
            (Gives::Text, Operator::Compare(relation), _) => {
                (Op::CompareTexts(relation), Gives::Number)
            }
            (Gives::Text, ..) => return Err(Error::SYNTAX),
            (_, _, &[Op::Number(x)]) => (Op::ApplyNumber(operator, x), left),
            (_, _, &[Op::LoadFloat(variable)]) => {
                (Op::ApplyVariable(operator, Kind::Float, variable), left)
            }
            (_, _, &[Op::Load(kind, variable)]) => {
                (Op::ApplyVariable(operator, kind, variable), left)
            }
            _ => (Op::Apply(operator), left),
        };
        if matches!(op, Op::ApplyNumber(..) | Op::ApplyVariable(..)) {
            self.code.ops.pop();
        }
        // An operand that ends with a variable is just that.
        let fused = match (self.code.ops.last(), op) {
            (Some(&Op::LoadFloat(left)), Op::ApplyNumber(_, x)) => {
                Some(Op::FloatAndNumber(left, operator, x))
            }
            (Some(&Op::LoadFloat(left)), Op::ApplyVariable(_, Kind::Float, right)) => {
                Some(Op::TwoFloats(left, operator, right))
            }
            _ => None,
        };
        self.code.ops.pop_if(|_| fused.is_some());
        self.emit(fused.unwrap_or(op));
        Ok(gives)
    }

    pub(in crate::basic::gfa) fn operand(&mut self) -> Parsed<Gives> {
        self.fuel = self.fuel.checked_sub(1).ok_or(Error::TOO_MANY_OPERANDS)?;
        if self.nesting >= DEEPEST {
            return Err(Error::NESTED_TOO_DEEP);
        }
        self.nesting += 1;
        let gives = self.plain_operand();
        self.nesting -= 1;
        gives
    }

    fn plain_operand(&mut self) -> Parsed<Gives> {
        if self.take("(") {
            return self
                .expression()
                .and_then(|gives| self.expect(")").map(|()| gives));
        } else if self.take("+") {
            return self.level(POWERS);
        } else if self.take("-") {
            return self.prefix(POWERS, |x| Ok(0.0 - x), Some(Op::Negate));
        } else if self.take("NOT") {
            return self.prefix(0, |x| Ok((!float::to_long(x)?).into()), None);
        } else if self.take("@") || self.take("FN") {
            return self.call(Defined::Function);
        } else if let Some(text) = self.text.string() {
            self.spend(cost::STRING);
            self.emit_text(text);
            return Ok(Gives::Text);
        } else if let Some(number) = self.text.number() {
            self.spend(cost::OPERAND);
            self.emit(number.map_or_else(Op::Raise, Op::Number));
            return Ok(Gives::Number);
        }
        let mut reason = None;
        for keyword in keywords::starting(self.text, false) {
            match self.attempt(|it| keyword.compile(it)) {
                Ok(gives) => return Ok(gives),
                Err(error) => reason = reason.or(Some(error).filter(|it| *it != Error::SYNTAX)),
            }
        }
        let reason = reason.or(self.sees_missing(false).then_some(Error::NOT_IMPLEMENTED));
        let target = reason.map_or_else(|| self.target(), Err)?;
        self.load(target);
        Ok(target.kind.gives())
    }

    /// `op` is a quicker way to the same function.
    fn prefix(
        &mut self,
        level: usize,
        function: fn(f64) -> float::Number,
        op: Option<Op>,
    ) -> Parsed<Gives> {
        let start = self.end() as usize;
        (self.level(level)? == Gives::Number)
            .then_some(())
            .ok_or(Error::SYNTAX)?;
        match &mut self.code.ops[start..] {
            [Op::Number(x)] if function(*x).is_ok() => *x = function(*x)?,
            _ => self.emit(op.unwrap_or(Op::Math(function))),
        }
        Ok(Gives::Number)
    }

    /// A name with its type; it is an array's if a bracket follows.
    pub(in crate::basic::gfa) fn name(&mut self) -> Parsed<(Variable, Kind, bool)> {
        self.named(true)
    }

    /// The value of a numeric variable, even before a bracket.
    pub(super) fn simple_number(&mut self) -> Parsed {
        let (variable, kind, _) = self.named(false)?;
        self.load(Target {
            kind,
            variable,
            indices: 0,
        });
        (kind != Kind::Text).then_some(()).ok_or(Error::SYNTAX)
    }

    fn named(&mut self, may_be_array: bool) -> Parsed<(Variable, Kind, bool)> {
        let (letters, kind) = self.text.name().ok_or(Error::SYNTAX)?;
        let kind = kind.unwrap_or_else(|| self.defaults.of(&letters));
        let is_array = may_be_array && self.take("(");
        let name = Name {
            letters,
            kind,
            is_array,
        };
        let variable = match self.variables.get(&name) {
            Some(variable) => *variable,
            None => self.store.add(name.clone())?,
        };
        self.variables.insert(name, variable);
        Ok((variable, kind, is_array))
    }

    /// A simple variable, or an element with its indices.
    pub(in crate::basic::gfa) fn target(&mut self) -> Parsed<Target> {
        let (variable, mut kind, is_array) = self.name()?;
        let mut indices = 0_u8;
        if is_array {
            kind = kind.of_elements();
            self.list(|it| {
                indices = indices.checked_add(1).ok_or(Error::INDEX_COUNT)?;
                it.number()
            })?;
            self.expect(")")?;
        }
        Ok(Target {
            kind,
            variable,
            indices,
        })
    }

    fn load(&mut self, target: Target) {
        self.spend(if target.kind == Kind::Text {
            cost::STRING
        } else {
            cost::OPERAND
        });
        match (target.kind, target.indices) {
            (Kind::Text, 0) => self.emit(Op::LoadText(target.variable)),
            (Kind::Float, 0) => self.emit(Op::LoadFloat(target.variable)),
            (kind, 0) => self.emit(Op::Load(kind, target.variable)),
            (Kind::Text, _) => {
                self.emit_address(target);
                self.emit(Op::LoadTextAt);
            }
            (kind, count) => self.emit(Op::LoadElement(kind, target.variable, count)),
        }
    }

    pub(in crate::basic::gfa) fn emit_address(&mut self, target: Target) {
        self.emit(match target.indices {
            0 => Op::Address(target.variable),
            count => Op::Element(target.kind, target.variable, count),
        });
    }

    /// Stores the value that lies over an address.
    pub(in crate::basic::gfa) fn emit_store_at(&mut self, kind: Kind) {
        self.spend(if kind == Kind::Text {
            cost::STRING
        } else {
            cost::OPERAND
        });
        self.emit(if kind == Kind::Text {
            Op::StoreTextAt
        } else {
            Op::StoreAt(kind)
        });
    }

    /// The address of a variable or an element.
    pub(in crate::basic::gfa) fn reference(&mut self) -> Parsed<Kind> {
        let target = self.target()?;
        self.emit_address(target);
        Ok(target.kind)
    }

    /// The address of an array's descriptor, and whether a minus stands between its brackets.
    pub(in crate::basic::gfa) fn whole_array(&mut self) -> Parsed<(Kind, bool)> {
        let (variable, kind, is_array) = self.name()?;
        let descends = is_array && !self.take("+") && self.take("-");
        (is_array && self.take(")"))
            .then_some(())
            .ok_or(Error::SYNTAX)?;
        self.emit(Op::Address(variable));
        Ok((kind, descends))
    }
}
