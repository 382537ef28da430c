//! BASIC's errors, by the numbers that `ERR` gives. Each dialect has its own words for them.

use serde::{Deserialize, Serialize};

/// An error that a program can trap. `ERROR n` can raise any number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Error(pub(crate) u8);

impl Error {
    pub(crate) const NEXT_WITHOUT_FOR: Self = Self(1);
    pub(crate) const SYNTAX: Self = Self(2);
    pub(crate) const RETURN_WITHOUT_GOSUB: Self = Self(3);
    pub(crate) const OUT_OF_DATA: Self = Self(4);
    pub(crate) const ILLEGAL_FUNCTION_CALL: Self = Self(5);
    pub(crate) const OVERFLOW: Self = Self(6);
    pub(crate) const OUT_OF_MEMORY: Self = Self(7);
    pub(crate) const UNDEFINED_LINE_NUMBER: Self = Self(8);
    pub(crate) const SUBSCRIPT_OUT_OF_RANGE: Self = Self(9);
    pub(crate) const DUPLICATE_DEFINITION: Self = Self(10);
    pub(crate) const DIVISION_BY_ZERO: Self = Self(11);
    pub(crate) const ILLEGAL_DIRECT: Self = Self(12);
    pub(crate) const TYPE_MISMATCH: Self = Self(13);
    pub(crate) const OUT_OF_STRING_SPACE: Self = Self(14);
    pub(crate) const STRING_TOO_LONG: Self = Self(15);
    pub(crate) const STRING_FORMULA_TOO_COMPLEX: Self = Self(16);
    pub(crate) const CANT_CONTINUE: Self = Self(17);
    pub(crate) const UNDEFINED_USER_FUNCTION: Self = Self(18);
    pub(crate) const NO_RESUME: Self = Self(19);
    pub(crate) const RESUME_WITHOUT_ERROR: Self = Self(20);
    pub(crate) const MISSING_OPERAND: Self = Self(22);
    pub(crate) const LINE_BUFFER_OVERFLOW: Self = Self(23);
    pub(crate) const DEVICE_TIMEOUT: Self = Self(24);
    pub(crate) const DEVICE_FAULT: Self = Self(25);
    pub(crate) const FOR_WITHOUT_NEXT: Self = Self(26);
    pub(crate) const OUT_OF_PAPER: Self = Self(27);
    pub(crate) const WHILE_WITHOUT_WEND: Self = Self(29);
    pub(crate) const WEND_WITHOUT_WHILE: Self = Self(30);
    pub(crate) const FIELD_OVERFLOW: Self = Self(50);
    pub(crate) const INTERNAL: Self = Self(51);
    pub(crate) const BAD_FILE_NUMBER: Self = Self(52);
    pub(crate) const FILE_NOT_FOUND: Self = Self(53);
    pub(crate) const BAD_FILE_MODE: Self = Self(54);
    pub(crate) const FILE_ALREADY_OPEN: Self = Self(55);
    pub(crate) const DEVICE_IO: Self = Self(57);
    pub(crate) const FILE_ALREADY_EXISTS: Self = Self(58);
    pub(crate) const DISK_FULL: Self = Self(61);
    pub(crate) const INPUT_PAST_END: Self = Self(62);
    pub(crate) const BAD_RECORD_NUMBER: Self = Self(63);
    pub(crate) const BAD_FILE_NAME: Self = Self(64);
    pub(crate) const DIRECT_STATEMENT_IN_FILE: Self = Self(66);
    pub(crate) const TOO_MANY_FILES: Self = Self(67);
    pub(crate) const DEVICE_UNAVAILABLE: Self = Self(68);
    pub(crate) const COMMUNICATION_BUFFER_OVERFLOW: Self = Self(69);
    pub(crate) const PERMISSION_DENIED: Self = Self(70);
    pub(crate) const DISK_NOT_READY: Self = Self(71);
    pub(crate) const DISK_MEDIA: Self = Self(72);
    pub(crate) const ADVANCED_FEATURE: Self = Self(73);
    pub(crate) const RENAME_ACROSS_DISKS: Self = Self(74);
    pub(crate) const PATH_FILE_ACCESS: Self = Self(75);
    pub(crate) const PATH_NOT_FOUND: Self = Self(76);
}
