//! All that differs between the Microsoft BASICs: tables, and the machine underneath.

use emu_core::{Address, Bus, Time};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{
    Compiler, Device, Error, Language, Mode, Opened, Outcome, Parsed, Pen, Rom, Text, Vocabulary,
};
use crate::basic::numbers::Arithmetic;
use crate::host::OtherOwner;
use crate::program_file::NativeText;

/// One BASIC on one machine. The implementing type holds the state of that machine's firmware.
pub(crate) trait Dialect: Sized + Send + 'static {
    type Arithmetic: Arithmetic;
    /// An open disk file.
    type File: Clone + Send + Serialize + DeserializeOwned;
    /// An open file that is not on a disk.
    type Device: Device<Self>;

    const NATIVE_TEXT: NativeText;
    const OTHER_OWNER: OtherOwner;
    const LAYOUT: Layout;
    const COSTS: Costs;
    const TRAITS: Traits;
    const LANGUAGE: Language = Language::RELEASE_5;

    fn vocabulary() -> &'static Vocabulary<Self>;

    /// The code of a character, if the machine has it.
    fn encode(character: char) -> Option<u8>;

    /// The words for an error.
    fn message(error: Error) -> &'static str;

    /// What ERR gives for an error.
    fn error_code(error: Error) -> u8 {
        error.0
    }

    /// Compiles what is done at the start of a line while lines are traced.
    fn compile_trace(c: &mut Compiler<Self>) -> Parsed {
        c.call(0, super::keywords::flow::trace)
    }

    /// Compiles an item of PRINT that is this dialect's own, if one comes next, and says whether
    /// the line would be ended after it. The channel is the first operand on the stack.
    fn compile_print_item(_: &mut Compiler<Self>) -> Parsed<Option<bool>> {
        Ok(None)
    }

    /// Starts the machine, and then BASIC with [`Rom::start`].
    fn boot(rom: &mut Rom<Self>);

    /// Serves the interrupts that are due, and raises the traps that follow from them. It runs
    /// between statements and while one waits, at moments that depend on the host; so it must
    /// change nothing unless something is due.
    fn serve(rom: &mut Rom<Self>) -> Attention;

    /// When `serve` next has something to do that no interrupt announces.
    fn next_alarm(&self) -> Time;

    /// Whether something that a user would wait for, such as music, is still going on.
    fn is_busy(&self) -> bool;

    /// Forgets what RUN, NEW and CLEAR forget beyond the variables.
    fn clear(rom: &mut Rom<Self>);

    /// Finishes what must not be lost when BASIC is left.
    fn quit(rom: &mut Rom<Self>) -> Outcome;

    /// The address that PEEK and POKE mean by a number.
    fn address(rom: &mut Rom<Self>, offset: u16) -> Address;

    // The screen and the keyboard.

    fn print(rom: &mut Rom<Self>, text: &[u8]) -> Outcome;

    /// Ends the line of a PRINT.
    fn end_line(rom: &mut Rom<Self>) -> Outcome;

    /// Goes on to the next row, because an item or a zone does not fit in this one.
    fn break_line(rom: &mut Rom<Self>) -> Outcome {
        Self::end_line(rom)
    }

    /// Shows a line of a listing.
    fn list(rom: &mut Rom<Self>, line: &[u8]) -> Outcome;

    /// Prints a line of the interpreter's own, such as an error message, on a fresh line.
    fn announce(rom: &mut Rom<Self>, message: &str);

    /// Prints a warning where the cursor is, and ends the line.
    fn warn(rom: &mut Rom<Self>, message: &str);

    /// Says that the prompt is back.
    fn ready(rom: &mut Rom<Self>);

    /// Where the cursor is in its line.
    fn pen(rom: &mut Rom<Self>) -> Pen;

    /// Starts reading a line at the cursor.
    fn begin_line(rom: &mut Rom<Self>, kind: LineKind);

    /// The line that was begun, once it is entered.
    fn read_line(rom: &mut Rom<Self>) -> Outcome<Text>;

    /// The next key, if there is one, as INKEY$ gives it.
    fn read_key(rom: &mut Rom<Self>) -> Outcome<Option<Text>>;

    /// `EOF(0)`: whether the input is redirected, and has run out.
    fn input_is_at_end(rom: &mut Rom<Self>) -> bool;

    // Files and devices.

    fn open(rom: &mut Rom<Self>, name: &[u8], mode: Mode) -> Outcome<Opened<Self>>;

    /// The printer of LPRINT and LLIST.
    fn printer() -> Self::Device;

    /// Whether opening `name` would reach the file that is open as `file`.
    fn is_same_file(rom: &mut Rom<Self>, name: &[u8], file: &Self::File) -> bool;

    /// The name with the extension that programs have, unless it has one or names a device.
    fn program_name(name: &[u8]) -> Text;

    /// The program that is made of the bytes of a tokenized file.
    fn adopt(image: Vec<u8>) -> Vec<u8> {
        image
    }

    /// Fills as much of `buffer` as the file has from `offset` on, and says how much.
    fn read(
        rom: &mut Rom<Self>,
        file: &Self::File,
        offset: u32,
        buffer: &mut [u8],
    ) -> Outcome<usize>;

    fn write(rom: &mut Rom<Self>, file: &Self::File, offset: u32, bytes: &[u8]) -> Outcome;

    fn length(rom: &mut Rom<Self>, file: &Self::File) -> Outcome<u32>;

    /// A whole file.
    fn load(rom: &mut Rom<Self>, name: &[u8]) -> Outcome<Vec<u8>>;

    /// Writes a whole file. If that fails, the old one stays.
    fn save(rom: &mut Rom<Self>, name: &[u8], bytes: &[u8]) -> Outcome;
}

/// What the machine asks of the interpreter after [`Dialect::serve`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Attention {
    /// Nothing happened.
    None,
    /// Something happened that a waiting statement may care about.
    Served,
    /// The machine has used the time itself, and wants to be served again.
    Busy,
    /// Machine code has the processor, and waits for a key.
    WantsKey,
    /// Run nothing for now.
    Hold,
    Break,
    Reboot,
}

/// What a line is read for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineKind<'a> {
    Command,
    /// The answer to an INPUT, whose prompt is not part of it.
    Answer {
        ends_line: bool,
    },
    /// A new program line, after its number; `taken` if there is such a line already.
    Numbered {
        number: u16,
        taken: bool,
    },
    /// A program line to change, with the cursor at the given column of its text.
    Edit {
        text: &'a [u8],
        column: usize,
    },
}

/// Where the original keeps things: offsets in its 64K data segment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub(crate) segment: Address,
    /// The byte that ERR reads.
    pub(crate) error_code: u16,
    /// The word that ERL reads.
    pub(crate) error_line: u16,
    /// A word: the number of the running line.
    pub(crate) current_line: u16,
    /// Pointer to the top of the stack, above which BASIC touches nothing.
    pub(crate) memory_top: u16,
    /// Pointer to the first line.
    pub(crate) program: u16,
    /// Pointer to the first simple variable.
    pub(crate) scalars: u16,
    /// Pointer to the first array.
    pub(crate) arrays: u16,
    /// Pointer to the first byte after the arrays.
    pub(crate) free_start: u16,
    /// Pointer to the last byte below the strings.
    pub(crate) free_end: u16,
    /// Pointer to the last byte of string space.
    pub(crate) strings_end: u16,
    /// Pointer to the next free one of `temporaries`.
    pub(crate) next_temporary: u16,
    /// Ten descriptors for the strings in an expression.
    pub(crate) temporaries: u16,
    /// Descriptors for the string parameters of user functions.
    pub(crate) parameters: u16,
    /// Eight zeros: the value of a variable that does not exist.
    pub(crate) zeros: u16,
    /// Pointer to where READ goes on.
    pub(crate) next_data: u16,
    /// The default type of each letter.
    pub(crate) default_types: u16,
    /// A byte: the lowest subscript.
    pub(crate) option_base: u16,
    /// A byte: not zero while the program is a protected one.
    pub(crate) protected: u16,
    /// The tokens of a direct command.
    pub(crate) direct_line: u16,
    /// The block of file 1. The other files' blocks follow, and then the program.
    pub(crate) file_blocks: u16,
    /// How many bytes lie before each block.
    pub(crate) block_header: u16,
    /// Where in its block a sequential file has its 128 bytes.
    pub(crate) block_buffer: u16,
    /// Where in its block a random file has its record, which ends the block.
    pub(crate) block_record: u16,
}

/// Where the shared keywords differ.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Traits {
    /// The two keys of a protected program, of 13 bytes and of 11, in the order of use. They
    /// are empty if no program can be protected.
    pub(crate) cipher: [&'static [u8]; 2],
    /// The letters that `OPEN "I", ...` takes.
    pub(crate) open_letters: &'static [u8],
    /// The highest number that GET and PUT take.
    pub(crate) last_record: u32,
    /// `VARPTR(#n)` gives the file's buffer or record, and not its block.
    pub(crate) points_at_buffer: bool,
    /// OPTION BASE may come again, or after an array, if it changes nothing.
    pub(crate) repeats_option_base: bool,
    /// RANDOMIZE converts its seed to an integer.
    pub(crate) seeds_with_integer: bool,
    /// Which DIM of too large an array gives Subscript out of range, and not Out of memory.
    pub(crate) array_out_of_range: ArrayOutOfRange,
}

/// When an array that does not fit counts as out of range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ArrayOutOfRange {
    Never,
    /// Its elements would take 64K or more.
    BySize,
    /// Its elements would end past the last address.
    ByAddress,
}

/// What the original's processor spends on things, in its cycles.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Costs {
    pub(crate) statement: u32,
    /// Passing over one byte of a remark or of DATA.
    pub(crate) skipped_byte: u32,
    pub(crate) constant: u32,
    pub(crate) variable: u32,
    pub(crate) subscript: u32,
    pub(crate) assignment: u32,
    /// Any operator on integers, and the least that one costs on other types.
    pub(crate) operator: u32,
    pub(crate) add: u32,
    pub(crate) multiply: u32,
    pub(crate) divide: u32,
    pub(crate) power: u32,
    pub(crate) square_root: u32,
    pub(crate) transcendental: u32,
    /// How many times dearer arithmetic is in double precision.
    pub(crate) double_factor: u32,
    /// Making or copying a string.
    pub(crate) string: u32,
    /// Entering a keyword's routine, beyond what the routine itself spends.
    pub(crate) call: u32,
    /// Turning a number into digits, or back.
    pub(crate) digits: u32,
    /// One byte to or from a file.
    pub(crate) file_byte: u32,
    pub(crate) jump: u32,
    pub(crate) start_loop: u32,
    pub(crate) next: u32,
}

/// The earliest moment at which [`Dialect::serve`] may have something to do.
pub(super) fn next_event<D: Dialect>(bus: &Bus, dialect: &D) -> Time {
    bus.next_interrupt().min(dialect.next_alarm())
}
