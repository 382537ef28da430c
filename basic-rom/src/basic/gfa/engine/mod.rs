//! Runs compiled code. The code is only a cache: all that outlives an operation names its place by
//! a [`Spot`].

mod arguments;
mod calls;
mod code;
mod execute;
mod stacks;

pub(super) use arguments::{Arguments, Flow, Gives, Piece, Reply, Returned, Shape};
pub(super) use calls::{Calls, Purpose};
pub(super) use code::{Call, Code, Definition, Op, Operator, Parameter, Relation, Routine, Spot};
pub(super) use execute::{Exit, run};
pub(super) use stacks::Stacks;
