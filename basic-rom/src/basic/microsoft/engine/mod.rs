//! The execution engine.
//!
//! A statement is compiled to typed operations when it first runs. They are only a cache: all that
//! outlives a statement names places by guest address, so the cache can be dropped at any time.
//!
//! `execute` is the inner loop, which touches nothing but RAM. `drive` stands around it: it keeps
//! the time, compiles and links on demand, and calls the keywords' routines.

mod call;
mod code;
mod drive;
mod execute;
mod frames;
mod operation;
mod place;
mod position;
mod whole;

pub(crate) use call::{Argument, Call, Suspension};
pub(crate) use code::{Code, Destination, Loop};
pub(crate) use drive::Exit;
pub(crate) use frames::{Counting, Frames, Purpose};
pub(crate) use operation::{Logic, Math, Op, Operator, Pc, Relation};
pub(crate) use place::Place;
pub(crate) use position::{Part, Position};
pub(crate) use whole::{EXACT, number_of_whole};
