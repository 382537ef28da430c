//! The rules in which the early Microsoft BASICs differ from release 5 and those after it.

/// Each is a constant of the dialect's, so the engine pays nothing for those it does not have.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Language {
    /// Two characters of a name count, and its record is its type, the second and the first.
    pub(crate) two_letter_names: bool,
    /// A number that must be whole becomes its floor, and is not rounded.
    pub(crate) floors: bool,
    /// The highest number that can be given as an address. Those above 32767 can be negative.
    pub(crate) last_address: u16,
    /// Overflow and division by zero only warn, unless errors are trapped.
    pub(crate) survives_faults: bool,
    /// FOR looks for its NEXT, and may skip its body. Otherwise a loop is known by its variable.
    pub(crate) pairs_loops: bool,
    /// IF must have THEN or GOTO.
    pub(crate) needs_then: bool,
    /// RESUME outside a handler is an error that can be trapped like any other.
    pub(crate) traps_stray_resume: bool,
    /// If string space has a fixed size: the pointer to the byte below it.
    pub(crate) string_floor: Option<u16>,
    /// Blanks at the end of an item of DATA or INPUT are dropped.
    pub(crate) trims_items: bool,
    /// The columns in a zone of PRINT.
    pub(crate) zone: u8,
    /// A string that does not fit in its row starts a new one, as a number does.
    pub(crate) keeps_strings_whole: bool,
    pub(crate) using: UsingMarks,
    /// A line that is typed with a digit after its number, or with too high a number, is wrong.
    pub(crate) refuses_digit_after_number: bool,
    /// GET, PUT and WIDTH # take a file number that is too high for a file that is not open.
    pub(crate) takes_any_file_as_closed: bool,
    /// The length of a record, unless OPEN gives one.
    pub(crate) usual_record: u16,
    /// What ends a line in a file.
    pub(crate) line_end: &'static [u8],
    /// What ends a text or a program in a file, if not just its length.
    pub(crate) end_mark: Option<u8>,
}

/// The signs in a format of PRINT USING.
#[derive(Clone, Copy, Debug)]
pub(crate) struct UsingMarks {
    /// Stands at each end of a field for a string.
    pub(crate) string: u8,
    /// Four of them ask for an exponent.
    pub(crate) exponent: u8,
    /// `&` is a whole string, and `_` quotes the next character.
    pub(crate) has_escapes: bool,
}

impl Language {
    pub(crate) const RELEASE_5: Self = Self {
        two_letter_names: false,
        floors: false,
        last_address: u16::MAX,
        survives_faults: true,
        pairs_loops: true,
        needs_then: true,
        traps_stray_resume: false,
        string_floor: None,
        trims_items: true,
        zone: 14,
        keeps_strings_whole: true,
        using: UsingMarks {
            string: b'\\',
            exponent: b'^',
            has_escapes: true,
        },
        refuses_digit_after_number: false,
        takes_any_file_as_closed: false,
        usual_record: 128,
        line_end: b"\r\n",
        end_mark: Some(0x1A),
    };
}
