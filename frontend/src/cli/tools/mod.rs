//! The commands that work on files, with no machine running.

mod disk;
mod manuals;
mod programs;

pub(crate) use disk::Disk;
pub(crate) use manuals::{Completions, Man};
pub(crate) use programs::{Convert, Keywords, List};
