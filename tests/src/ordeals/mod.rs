//! Trials by bad input. Each makes its input from any bytes, and panics if the product does not
//! stand it. Seeded tests run them a few times, and the targets in `.fuzz/` for as long as one likes.

mod dialects;
mod dice;
mod images;
mod programs;
mod runs;
mod st_files;
mod statements;
mod states;
mod sweep;

pub use dialects::Dialect;
pub use images::{archive, image};
pub use programs::program_file;
pub use runs::run;
pub use st_files::{resource, st_file};
pub use states::state;
pub use sweep::{Exercise, Exercised, sweep};

/// Puts the machine that the first byte picks through a trial with the others.
#[macro_export]
macro_rules! on_any_machine {
    ($ordeal:ident, $bytes:expr) => {
        match $bytes.split_first().map(|(first, rest)| (first % 4, rest)) {
            Some((0, rest)) => $crate::ordeals::$ordeal::<basic_rom::GwBasic>(rest),
            Some((1, rest)) => $crate::ordeals::$ordeal::<basic_rom::SoftCardBasic>(rest),
            Some((2, rest)) => $crate::ordeals::$ordeal::<basic_rom::LnwBasic>(rest),
            Some((_, rest)) => $crate::ordeals::$ordeal::<basic_rom::GfaBasic>(rest),
            None => {}
        }
    };
}
