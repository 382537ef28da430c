//! The keywords that the Microsoft BASICs share, a file for each subject. Each file has a table
//! with one row a keyword, and under it the functions that the rows name.

pub(crate) mod answers;
pub(crate) mod calls;
pub(crate) mod chain;
pub(crate) mod data;
pub(crate) mod editing;
pub(crate) mod errors;
pub(crate) mod files;
pub(crate) mod flow;
pub(crate) mod input;
pub(crate) mod loops;
pub(crate) mod math;
pub(crate) mod memory;
pub(crate) mod print;
pub(crate) mod programs;
pub(crate) mod strings;
pub(super) mod table;
mod using;
pub(crate) mod variables;
