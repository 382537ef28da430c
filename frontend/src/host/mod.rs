//! This computer's files, terminal and serial ports, for the window and the command line alike.
//!
//! | Module     | Its job                                                     |
//! |------------|-------------------------------------------------------------|
//! | `options`  | what a run is asked to do                                   |
//! | `launch`   | builds a station from those options                         |
//! | `drives`   | decides what goes into which drive                          |
//! | `medium`   | opens a folder, an image or an archive for a drive          |
//! | `unpacked` | what a user means by a `.zip`                               |
//! | `kind`, `owners` | what a path is, and which machine it is for           |
//! | `capture`  | writes pictures, sound, print and states                    |
//! | `outputs`  | keeps those away from the files that the run reads          |
//! | `serial`   | the far ends of the serial cable                            |
//! | `files`, `terminal` | reading and writing, with errors that name the cause |

pub(crate) mod capture;
pub(crate) mod drives;
pub(crate) mod files;
pub(crate) mod kind;
pub(crate) mod launch;
pub(crate) mod medium;
pub(crate) mod options;
pub(crate) mod outputs;
pub(crate) mod owners;
pub(crate) mod serial;
pub(crate) mod terminal;
pub(crate) mod unpacked;
