//! Driving a machine, with no knowledge of the host.
//!
//! | Module    | Its job                                                                |
//! |-----------|------------------------------------------------------------------------|
//! | `models`  | one description for each machine                                       |
//! | `station` | a machine with its drives and its serial cable, and its saved states   |
//! | `plugs`   | the traits through which a host gives it drives, cables and outputs    |
//! | `keys`    | turns text into keystrokes                                             |
//! | `engine`  | keeps a station in step with the host's time, for a window             |

#[cfg(feature = "desktop")]
pub(crate) mod engine;
mod file_id;
pub(crate) mod keys;
pub(crate) mod models;
pub(crate) mod plugs;
pub(crate) mod station;

pub(crate) use file_id::{FileId, Kind};
