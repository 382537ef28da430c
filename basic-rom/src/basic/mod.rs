//! The languages. They may use an operating system, but know no machine.
//!
//! | Module       | Its job                                                   |
//! |--------------|-----------------------------------------------------------|
//! | `microsoft`  | the interpreter that the three Microsoft dialects share   |
//! | `numbers`    | Microsoft Binary Format, with each dialect's own rounding |
//! | `gfa`        | GFA BASIC 3.5, which shares no engine with those          |
//! | `data_file`  | tells a host's text file from one that BASIC wrote        |
//! | `shell_loop` | the loop that every shell runs in, which never blocks     |

mod data_file;
pub(crate) mod gfa;
pub(crate) mod microsoft;
pub(crate) mod numbers;
mod shell_loop;
