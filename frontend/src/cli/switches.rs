//! The options that not every machine has.

use basic_rom::LnwBasic;
use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Args, ValueEnum, value_parser};

use crate::runtime::models::Switches;

const MICROSOFT: &str = "BASIC's switches";
const GW_BASIC: &str = "GW-BASIC's switches (pc6300)";

#[derive(Args)]
pub(super) struct SwitchArguments {
    /// /F: how many files may be open at once [default: 3]
    #[arg(long = "files", value_name = "N", help_heading = MICROSOFT)]
    open_files: Option<u8>,
    /// /S: the longest record of a random file [default: 128]
    #[arg(long, value_name = "BYTES", help_heading = MICROSOFT)]
    #[arg(value_parser = value_parser!(u16).range(1..=32767))]
    record_length: Option<u16>,
    /// /M: the highest address that BASIC may use [default: all]
    #[arg(long, value_name = "BYTES", help_heading = MICROSOFT)]
    memory: Option<u16>,
    /// /D: work out functions and ^ on doubles in double precision
    #[arg(long, help_heading = GW_BASIC)]
    double: bool,
    /// /C: the serial port's receive buffer; 0 turns the port off [default: 256]
    #[arg(long, value_name = "BYTES", help_heading = GW_BASIC)]
    #[arg(value_parser = value_parser!(u16).range(..=32767))]
    com_buffer: Option<u16>,
    /// /I: set the space for files aside at the start, which version 3.23 always does
    #[arg(long, help_heading = GW_BASIC)]
    static_files: bool,
    /// <: take the keys from this file of the machine's
    #[arg(long, value_name = "NAME", help_heading = GW_BASIC)]
    input: Option<String>,
    /// >: print to this file of the machine's; after another >, add to it
    #[arg(long, value_name = "NAME", help_heading = GW_BASIC)]
    output: Option<String>,
    /// Use the 80-column card from the start
    #[arg(long, help_heading = "The SoftCard's switches (softcard)")]
    eighty_columns: bool,
    /// CREATOR: which of LNWBASIC's commands are there, as CIRCLE,LINE,MODE or none [default: all]
    #[arg(
        long,
        value_name = "LIST",
        value_delimiter = ',',
        ignore_case = true,
        hide_possible_values = true,
        value_parser = PossibleValuesParser::new(LnwBasic::commands().chain(["none"]).map(offered)),
        help_heading = "LNWBASIC's switches (lnw80)"
    )]
    commands: Option<Vec<String>>,
    /// What the screen shows at first [default: low in the window, high in `run`]
    #[arg(long, help_heading = "The monitor (st)")]
    resolution: Option<Resolution>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Resolution {
    /// 320 by 200, in 16 colours
    Low,
    /// 640 by 200, in 4 colours
    Medium,
    /// 640 by 400, in black and white
    High,
}

/// A `$` would break the scripts that complete commands, so such a name is taken but not offered.
fn offered(name: &'static str) -> PossibleValue {
    PossibleValue::new(name).hide(name.contains('$'))
}

impl From<SwitchArguments> for Switches {
    fn from(given: SwitchArguments) -> Self {
        Self {
            open_files: given.open_files,
            record_length: given.record_length,
            memory: given.memory,
            double: given.double,
            com_buffer: given.com_buffer,
            input: given.input,
            output: given.output,
            eighty_columns: given.eighty_columns,
            commands: given.commands,
            resolution: given.resolution.map(|resolution| match resolution {
                Resolution::Low => basic_rom::Resolution::Low,
                Resolution::Medium => basic_rom::Resolution::Medium,
                Resolution::High => basic_rom::Resolution::High,
            }),
        }
    }
}
