//! The errors, by the numbers that ERR gives.

use crate::os::tos;
use crate::os::tos::access::Bomb;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Error(pub(super) i16, Option<Limit>);

/// A limit of this BASIC's. Its error has the original's number, and a message that names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Limit {
    Lines,
    SavedLine,
    Names,
    Locals,
    Operands,
    Nesting,
}

impl Limit {
    fn message(self) -> &'static str {
        match self {
            Self::Lines => "The program is too big: it has more than 32000 lines",
            Self::SavedLine => "The program is too big: a saved line has at most 65534 bytes",
            Self::Names => "Out of memory: a program has at most 8192 names of variables",
            Self::Locals => "Out of memory: at most 16384 local variables exist at once",
            Self::Operands => "The expression is too complex: a line has at most 5000 operands",
            Self::Nesting => "The expression is too complex: operands nest at most 64 deep",
        }
    }
}

impl Error {
    pub(super) const TOO_MANY_LINES: Self = Self::PROGRAM_TOO_BIG.at(Limit::Lines);
    pub(super) const SAVED_LINE_TOO_LONG: Self = Self::PROGRAM_TOO_BIG.at(Limit::SavedLine);
    pub(super) const TOO_MANY_NAMES: Self = Self::OUT_OF_MEMORY.at(Limit::Names);
    pub(super) const TOO_MANY_LOCALS: Self = Self::OUT_OF_MEMORY.at(Limit::Locals);
    pub(super) const TOO_MANY_OPERANDS: Self = Self::TOO_DEEP.at(Limit::Operands);
    pub(super) const NESTED_TOO_DEEP: Self = Self::TOO_DEEP.at(Limit::Nesting);

    pub(super) const fn numbered(number: i16) -> Self {
        Self(number, None)
    }

    const fn at(self, limit: Limit) -> Self {
        Self(self.0, Some(limit))
    }
}

macro_rules! errors {
    ($($number:literal $($name:ident)? $message:literal)*) => {
        impl Error {
            $($(pub(super) const $name: Self = Self::numbered($number);)?)*

            pub(super) fn message(self) -> &'static str {
                if let Some(limit) = self.1 {
                    return limit.message();
                }
                match self.0 {
                    $($number => $message,)*
                    _ => "Unknown error",
                }
            }
        }
    };
}

errors! {
    0 DIVISION_BY_ZERO "Division by zero"
    1 OVERFLOW "Overflow"
    2 NOT_A_LONG "The number does not fit a long"
    3 NOT_A_BYTE "The number does not fit a byte"
    4 NOT_A_WORD "The number does not fit a word"
    5 NEGATIVE_ROOT "Square root of a negative number"
    6 BAD_LOGARITHM "Logarithm of zero or less"
    8 OUT_OF_MEMORY "Out of memory"
    9 NOT_IMPLEMENTED "Not implemented"
    10 STRING_TOO_LONG "A string has at most 32767 characters"
    11 OTHER_VERSION "The program is of another version"
    12 PROGRAM_TOO_BIG "The program is too big"
    13 CUT_SHORT "The program's file is cut short or damaged"
    14 SECOND_DIM "The array has been dimensioned already"
    15 NO_DIM "The array has not been dimensioned"
    16 BAD_INDEX "Index out of range"
    17 DIM_TOO_BIG "The dimension is too big"
    18 INDEX_COUNT "Wrong number of indices"
    19 NO_PROCEDURE "There is no such procedure"
    20 NO_LABEL "There is no such label"
    21 BAD_MODE "OPEN takes I, O, A, U or R"
    22 CHANNEL_IN_USE "The channel is open already"
    23 BAD_CHANNEL "Channels go from 0 to 99"
    24 CHANNEL_CLOSED "The channel is not open"
    25 "The input is not a number"
    26 END_OF_FILE "Read past the end of the file"
    27 TOO_MANY_POINTS "More than 128 points"
    28 NEEDS_ONE_DIMENSION "The array must have one dimension"
    29 TOO_FEW_ELEMENTS "More points than the array has"
    30 "Only text can be merged"
    31 "A merged line is too long"
    32 SYNTAX "Syntax error"
    34 OUT_OF_DATA "No DATA is left"
    35 NOT_A_NUMBER "The item is not a number"
    37 "The disk is full"
    38 NOT_IN_DIRECT_MODE "Not possible in direct mode"
    39 BAD_STRUCTURE "A loop, IF, SELECT or procedure is not closed, or not opened"
    40 CLEAR_INSIDE "CLEAR is not possible in a loop or a procedure"
    41 CANNOT_CONTINUE "CONT is not possible"
    42 TOO_FEW_ARGUMENTS "Too few arguments"
    43 TOO_DEEP "The expression is too complex"
    45 TOO_MANY_ARGUMENTS "Too many arguments"
    46 NEEDS_NUMBER "The argument must be a number"
    47 NEEDS_STRING "The argument must be a string"
    48 BAD_RECORD_LENGTH "Wrong length of a record"
    49 "Too many random files"
    50 NOT_RANDOM "The file is not a random one"
    52 FIELDS_TOO_LONG "The fields are longer than the record"
    54 FIELD_CHANGED "A field's length has changed"
    55 BAD_RECORD "Wrong record number"
    60 BAD_SPRITE "The sprite's string has the wrong length"
    61 RESERVE_FAILED "RESERVE has failed"
    62 BAD_MENU "MENU has failed"
    63 "RESERVE has failed"
    64 BAD_POINTER "The pointer leads to no such variable"
    65 SHORT_TABLE "The table needs 256 elements"
    66 "VAR needs an array here"
    67 BAD_ARC "ASIN and ACOS take -1 to 1"
    68 OTHER_TYPE "The variable is of another type"
    69 NO_RESULT "The function ends without RETURN"
    71 "The index is too big"
    80 NOT_A_MATRIX "A matrix has one or two dimensions"
    81 SIZES_DIFFER "The matrices differ in size"
    82 NO_PRODUCT "The product is not defined"
    83 "The product of the matrices is not defined"
    84 NO_SCALAR_PRODUCT "The scalar product is not defined"
    85 CANNOT_TRANSPOSE "The matrix cannot be transposed into that one"
    86 NOT_SQUARE "The matrix is not square"
    87 "The matrix cannot be transposed"
    88 BAD_COMBINATION "Out of range for FACT, COMBIN or VARIAT"
    90 BAD_LOCAL "LOCAL is outside a procedure"
    91 BAD_FOR "NEXT has lost its FOR"
    92 CANNOT_RESUME "RESUME is not possible"
    93 STACK "RETURN has lost its call"
    98 "This needs an STE"
    100 "GFA BASIC 3.5, as Beige has it"
    102 BUS "Two bombs: bus error"
    103 ODD_ADDRESS "Three bombs: odd address"
    104 "Four bombs: illegal instruction"
    105 "Five bombs: division by zero"
    106 "Six bombs: CHK"
    107 "Seven bombs: TRAPV"
    108 "Eight bombs: privilege violation"
    109 "Nine bombs: trace"
    -1 "The device has failed"
    -2 "The drive is not ready"
    -3 "Unknown command"
    -4 "Checksum error"
    -5 "Bad request"
    -6 "The track was not found"
    -7 "The disk has no file system that can be read"
    -8 "The sector was not found"
    -9 "Out of paper"
    -10 "Write fault"
    -11 "Read fault"
    -12 "The device has failed"
    -13 "The disk is write-protected"
    -14 "The disk has been changed"
    -15 "There is no such device"
    -16 "Verifying has failed"
    -17 "Insert the other disk"
    -32 "There is no such call"
    -33 "There is no such file"
    -34 "There is no such path"
    -35 "Too many files are open"
    -36 "Access is refused"
    -37 "Wrong handle"
    -39 "The system is out of memory"
    -40 "That is no block of memory"
    -46 "There is no such drive"
    -49 "There are no more files"
    -64 "The position is outside the file"
    -65 "GEMDOS has failed"
    -66 "That is not a program"
    -67 "The block cannot grow"
}

impl From<tos::Error> for Error {
    fn from(error: tos::Error) -> Self {
        Self::numbered(error.0)
    }
}

impl From<Bomb> for Error {
    fn from(bomb: Bomb) -> Self {
        match bomb {
            Bomb::Bus => Self::BUS,
            Bomb::OddAddress => Self::ODD_ADDRESS,
        }
    }
}
