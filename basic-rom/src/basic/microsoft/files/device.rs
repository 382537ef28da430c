//! A file that is not on a disk: the screen, the keyboard, a printer, a serial line.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Pen;
use crate::basic::microsoft::{Dialect, Error, Outcome, Rom};

pub(crate) trait Device<D: Dialect>: Send + Serialize + DeserializeOwned {
    /// Waits until a string can be written. Each `write` follows this, and does not wait itself.
    fn ready(&mut self, _rom: &mut Rom<D>) -> Outcome {
        Ok(())
    }

    fn write(&mut self, rom: &mut Rom<D>, bytes: &[u8]) -> Outcome;

    fn end_line(&mut self, rom: &mut Rom<D>) -> Outcome;

    fn pen(&self, rom: &mut Rom<D>) -> Pen;

    fn set_width(&mut self, rom: &mut Rom<D>, width: u8) -> Outcome;

    /// The next byte, or `None` at the end. It may wait.
    fn read(&mut self, _rom: &mut Rom<D>) -> Outcome<Option<u8>> {
        Error::BAD_FILE_MODE.into()
    }

    /// EOF.
    fn is_at_end(&mut self, _rom: &mut Rom<D>) -> Outcome<bool> {
        Error::BAD_FILE_MODE.into()
    }

    /// LOC: how many bytes wait to be read.
    fn waiting(&mut self, _rom: &mut Rom<D>) -> Outcome<u32> {
        Ok(0)
    }

    /// LOF: how many more could arrive.
    fn room(&mut self, _rom: &mut Rom<D>) -> Outcome<u32> {
        Ok(0)
    }

    /// It must not wait.
    fn close(&mut self, _rom: &mut Rom<D>) -> Outcome {
        Ok(())
    }
}
