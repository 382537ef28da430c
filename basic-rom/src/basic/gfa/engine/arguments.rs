//! What a keyword's function takes and gives.

use super::Stacks;
use crate::basic::gfa::float::{to_long, truth};
use crate::basic::gfa::{Error, Kind, Place};

/// What stood in the text for an argument.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::basic::gfa) enum Shape {
    Missing,
    Number,
    /// A number after `L:`.
    Long,
    Text,
    Variable(Kind),
    /// With whether a minus stood between its brackets.
    Array(Kind, bool),
    /// A label or a procedure.
    Line(u32),
}

/// The arguments of a call, by their order in the keyword's syntax.
pub(in crate::basic::gfa) struct Arguments<'a> {
    pub(super) shapes: &'a [(Shape, usize)],
    pub(super) stacks: &'a Stacks,
    /// Where they start on the two stacks.
    pub(super) bottom: (usize, usize),
}

impl Arguments<'_> {
    pub(in crate::basic::gfa) fn count(&self) -> usize {
        self.shapes.len()
    }

    #[inline]
    pub(in crate::basic::gfa) fn shape(&self, index: usize) -> Shape {
        self.shapes
            .get(index)
            .map_or(Shape::Missing, |(shape, _)| *shape)
    }

    pub(in crate::basic::gfa) fn has(&self, index: usize) -> bool {
        self.shape(index) != Shape::Missing
    }

    /// Zero if it is missing.
    #[inline]
    pub(in crate::basic::gfa) fn number(&self, index: usize) -> f64 {
        match self.shapes.get(index) {
            None | Some((Shape::Missing, _)) => 0.0,
            Some((_, slot)) => self
                .stacks
                .numbers
                .get(self.bottom.0 + slot)
                .copied()
                .unwrap_or(0.0),
        }
    }

    #[inline]
    pub(in crate::basic::gfa) fn long(&self, index: usize) -> Result<i32, Error> {
        to_long(self.number(index))
    }

    #[inline]
    pub(in crate::basic::gfa) fn long_or(
        &self,
        index: usize,
        otherwise: i32,
    ) -> Result<i32, Error> {
        if self.has(index) {
            self.long(index)
        } else {
            Ok(otherwise)
        }
    }

    pub(in crate::basic::gfa) fn address(&self, index: usize) -> Result<u32, Error> {
        Ok(self.long(index)? as u32)
    }

    /// Empty if it is missing.
    #[inline]
    pub(in crate::basic::gfa) fn text(&self, index: usize) -> &[u8] {
        match self.shapes.get(index) {
            Some((Shape::Text, slot)) => self.stacks.text(self.bottom.1 + slot),
            _ => b"",
        }
    }

    /// A variable, or an array's descriptor.
    #[inline]
    pub(in crate::basic::gfa) fn place(&self, index: usize) -> Place {
        let kind = match self.shape(index) {
            Shape::Variable(kind) | Shape::Array(kind, _) => kind,
            _ => Kind::Float,
        };
        let at = self.number(index) as u32;
        Place { kind, at }
    }

    pub(in crate::basic::gfa) fn line(&self, index: usize) -> Option<u32> {
        match self.shape(index) {
            Shape::Line(line) => Some(line),
            _ => None,
        }
    }
}

/// What a statement has the shell do next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::basic::gfa) enum Flow {
    Next,
    /// Calls the procedure that is defined at a line.
    Gosub(u32),
    Resume,
    ResumeNext,
    ResumeAt(u32),
    Run,
    Stop,
    Continue,
    End,
    Edit,
    Quit,
}

pub(in crate::basic::gfa) enum Reply {
    Flow(Flow),
    Number(f64),
    Text(Vec<u8>),
    Piece(Piece),
}

/// A string that takes no allocation to give.
pub(in crate::basic::gfa) enum Piece {
    Character(u8),
    /// At most so many characters of the first string among the arguments, from an index on.
    Part {
        start: usize,
        count: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::basic::gfa) enum Gives {
    Nothing,
    Number,
    Text,
}

/// What a keyword's function may give. It makes the keyword a statement or a function.
pub(in crate::basic::gfa) trait Returned {
    const GIVES: Gives;

    fn reply(self) -> Reply;
}

macro_rules! returned {
    ($($type:ty: $gives:ident, $reply:expr;)*) => {$(
        impl Returned for $type {
            const GIVES: Gives = Gives::$gives;

            #[inline]
            fn reply(self) -> Reply {
                $reply(self)
            }
        }
    )*};
}

returned! {
    (): Nothing, |()| Reply::Flow(Flow::Next);
    Flow: Nothing, Reply::Flow;
    f64: Number, Reply::Number;
    i32: Number, |long| Reply::Number(f64::from(long));
    u32: Number, |long| Reply::Number(f64::from(long as i32));
    usize: Number, |count| Reply::Number(count as f64);
    bool: Number, |holds| Reply::Number(truth(holds));
    Piece: Text, Reply::Piece;
    Vec<u8>: Text, Reply::Text;
    String: Text, |text: String| Reply::Text(text.into());
}
