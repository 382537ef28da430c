//! The menu bar: files, blocks, finding and replacing.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Editor, Leave, format, marks};
use crate::basic::gfa::compiler;
use crate::basic::gfa::keywords::system::set_clock;
use crate::basic::gfa::memory::Store;
use crate::basic::gfa::program::{Line, Program};
use crate::basic::gfa::{Error, Rom};
use crate::program_file::Form;

/// The columns of Atari's sign, left of the menu.
pub(super) const SIGN_WIDTH: usize = 2;
pub(super) const ITEM_WIDTH: usize = 7;
const F1: u8 = 0x3B;
const SHIFTED_F1: u8 = 0x54;
const CONTROL_D: u8 = 4;
const LONGEST_ANSWER: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Command {
    Ask(Question),
    Direct,
    Run,
    Print,
    StartBlock,
    EndBlock,
    FindNext,
    ReplaceNext,
    Page(isize),
    ToggleInsert,
    ToggleTextSize,
    ToggleKeypad,
    Flip,
    Test,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum Question {
    Discard,
    Load,
    Merge,
    Save,
    WriteBlock,
    New,
    Quit,
    Block,
    Find,
    Replace,
    Replacement,
    Line,
    SaveText,
    Atari,
    Style,
    NewName,
    Time,
    Inline,
    LoadInline,
    SaveInline,
}

/// The two rows, which are also F1 to F10 with Shift and without.
pub(super) const MENU: [[(&str, Command); 10]; 2] = [
    [
        ("Save", Command::Ask(Question::Save)),
        ("Save,A", Command::Ask(Question::SaveText)),
        ("Quit", Command::Ask(Question::Quit)),
        ("New", Command::Ask(Question::New)),
        ("BlkSta", Command::StartBlock),
        ("Replac", Command::Ask(Question::Replace)),
        ("Pg up", Command::Page(-1)),
        ("Txt 16", Command::ToggleTextSize),
        ("Direct", Command::Direct),
        ("Run", Command::Run),
    ],
    [
        ("Load", Command::Ask(Question::Load)),
        ("Merge", Command::Ask(Question::Merge)),
        ("Llist", Command::Print),
        ("Block", Command::Ask(Question::Block)),
        ("BlkEnd", Command::EndBlock),
        ("Find", Command::Ask(Question::Find)),
        ("Pg dn", Command::Page(1)),
        ("Insert", Command::ToggleInsert),
        ("Flip", Command::Flip),
        ("Test", Command::Test),
    ],
];

impl Command {
    pub(super) fn in_menu(column: usize, row: usize) -> Self {
        let item = column
            .checked_sub(SIGN_WIDTH)
            .map(|it| MENU[row].get(it / ITEM_WIDTH));
        match (item, row) {
            (Some(Some((_, command))), _) => *command,
            (Some(None), 0) => Self::Ask(Question::Time),
            (Some(None), _) => Self::Ask(Question::Line),
            (None, 0) => Self::Ask(Question::Atari),
            (None, _) => Self::ToggleKeypad,
        }
    }

    pub(super) fn of_key(scan_code: u8, code: u8, is_shifted: bool) -> Option<Self> {
        Some(match (scan_code, code.wrapping_add(b'@')) {
            (F1..0x45, _) => MENU[1][usize::from(scan_code - F1)].1,
            (SHIFTED_F1..0x5E, _) => MENU[0][usize::from(scan_code - SHIFTED_F1)].1,
            (_, b'[') => Self::Direct,
            (_, b'B') => Self::StartBlock,
            (_, b'K') => Self::EndBlock,
            (_, b'Q') => Self::Ask(Question::Block),
            (_, b'G') => Self::Ask(Question::Line),
            (_, b'R') => Self::Page(-1),
            (_, b'C') => Self::Page(1),
            (_, b'F' | b'L') if is_shifted => Self::Ask(Question::Find),
            (_, b'E') if is_shifted => Self::Ask(Question::Replace),
            (_, b'F' | b'L') => Self::FindNext,
            (_, b'E') => Self::ReplaceNext,
            _ => return None,
        })
    }
}

impl Question {
    /// The files that the selector shows, if it asks for one. Load takes listings too.
    pub(super) fn files(self) -> Option<&'static [u8]> {
        Some(match self {
            Self::Load => b"*.*",
            Self::Save => b"*.GFA",
            Self::Merge | Self::SaveText | Self::WriteBlock => b"*.LST",
            Self::LoadInline | Self::SaveInline => b"*.INL",
            _ => return None,
        })
    }

    /// It ends with a blank if the answer is a line, and not one key or a file.
    pub(super) fn prompt(self) -> &'static str {
        match self {
            Self::Discard => "The program is not saved. Load another? Y or N",
            Self::Load => "Load",
            Self::Merge => "Merge",
            Self::Save => "Save",
            Self::SaveText => "Save as text",
            Self::Atari => "Save, Load, Deflist or New names?",
            Self::Style => {
                "0 for PRINT abc, 1 for Print Abc, 2 for PRINT abc# or 3 for Print Abc#?"
            }
            Self::NewName => "The line has a new variable. Keep it? Y or N",
            Self::Time => "Time: ",
            Self::Inline => "Load, Save, Dump or Clear?",
            Self::LoadInline => "Load the bytes",
            Self::SaveInline => "Save the bytes",
            Self::WriteBlock => "Write the block",
            Self::New => "Forget the program? Y or N",
            Self::Quit => "Leave GFA BASIC? Y or N",
            Self::Block => "Copy, Move, Write, Llist, Start, End, Delete or Hide?",
            Self::Find | Self::Replace => "Find: ",
            Self::Replacement => "Replace with: ",
            Self::Line => "Line: ",
        }
    }
}

impl Editor {
    pub(super) fn marked(&self, rom: &Rom) -> Option<Range<usize>> {
        Some(self.block.0?..self.block.1?.min(rom.basic.program.lines.len()))
            .filter(|it| !it.is_empty())
    }

    pub(super) fn command(&mut self, rom: &mut Rom, command: Command) -> Option<Leave> {
        if !self.accept(rom) {
            return None;
        }
        match command {
            Command::Ask(Question::Block) if self.marked(rom).is_none() => {
                self.say("No block is marked")
            }
            Command::Ask(Question::Load) if rom.basic.program.is_changed => {
                self.ask(Question::Discard)
            }
            Command::Ask(question) => self.ask(question),
            Command::Direct => {
                return Some(Leave::Direct {
                    is_changed: self.has_changed_program,
                });
            }
            Command::Run => return Some(Leave::Run),
            Command::Print => self.report(rom.print_lines(0..rom.basic.program.lines.len())),
            Command::StartBlock => self.block.0 = Some(self.line),
            Command::EndBlock => self.block.1 = Some(self.line),
            Command::FindNext => self.find(rom, self.column + 1),
            Command::ReplaceNext => self.replace(rom),
            Command::Page(pages) => self.go_by(rom, pages * self.text_rows(rom) as isize),
            Command::ToggleInsert => self.overwrites ^= true,
            Command::ToggleTextSize => self.has_small_text ^= true,
            Command::ToggleKeypad => self.keypad_moves ^= true,
            Command::Flip => self.hide(rom),
            Command::Test => {
                match compiler::compile(&rom.basic.program, &mut Store::default()).fault {
                    Some(line) => self.point_at(line, Error::BAD_STRUCTURE.message().into()),
                    None => self.say("The loops, conditions and procedures are all closed"),
                }
            }
        }
        None
    }

    pub(super) fn ask(&mut self, question: Question) {
        self.question = Some((question, Vec::new()));
    }

    /// A click on a word of a question answers with its first letter.
    pub(super) fn choose(
        &mut self,
        rom: &mut Rom,
        question: Question,
        column: usize,
    ) -> Option<Leave> {
        let prompt = question.prompt().as_bytes();
        let word = prompt.get(..=column)?.rsplit(|code| *code == b' ').next()?;
        let letter = word
            .first()
            .filter(|it| !it.is_ascii_lowercase() && !prompt.ends_with(b" "))?;
        self.ask(question);
        self.answer(rom, *letter)
    }

    pub(super) fn say(&mut self, message: &str) {
        self.message = Some(message.into());
    }

    pub(super) fn report(&mut self, outcome: Result<(), Error>) {
        self.message = outcome
            .err()
            .map(|error| error.message().into())
            .or(self.message.take());
    }

    pub(super) fn answer(&mut self, rom: &mut Rom, code: u8) -> Option<Leave> {
        let (question, mut answer) = self.question.take()?;
        match (question, code.to_ascii_uppercase()) {
            (Question::Quit, b'Y') => return Some(Leave::Quit),
            (Question::New, b'Y') => self.start_over(rom, Program::default()),
            (Question::Discard, b'Y') => self.question = Some((Question::Load, answer)),
            (Question::Block, CONTROL_D) => self.block_command(rom, b'D'),
            (Question::Block, letter) => self.block_command(rom, letter),
            (Question::Inline, letter) => {
                let outcome = self.inline_command(rom, letter);
                self.report(outcome);
            }
            (Question::Atari, b'S') => self.ask(Question::Save),
            (Question::Atari, b'L') => return self.command(rom, Command::Ask(Question::Load)),
            (Question::Atari, b'D') => self.ask(Question::Style),
            (Question::Atari, b'N') => {
                self.checks_names ^= true;
                self.say(match self.checks_names {
                    true => "New variables are asked about",
                    false => "New variables are taken as they come",
                });
            }
            (Question::Style, digit @ b'0'..=b'3') => rom.basic.program.set_style(digit - b'0'),
            (Question::NewName, b'Y') => {
                self.checks_names = false;
                self.enter(rom);
                self.checks_names = true;
            }
            (_, 0x1B) => {}
            _ if !question.prompt().ends_with(' ') => {}
            (_, b'\r') => {
                let outcome = self.obey(rom, question, answer);
                self.report(outcome);
            }
            _ => {
                match code {
                    8 => _ = answer.pop(),
                    b' '.. if answer.len() < LONGEST_ANSWER => answer.push(code),
                    _ => {}
                }
                self.question = Some((question, answer));
            }
        }
        None
    }

    fn start_over(&mut self, rom: &mut Rom, program: Program) {
        rom.set_program(program);
        (self.line, self.column, self.block, self.marks) = Default::default();
        self.has_changed_program = true;
    }

    pub(super) fn obey(
        &mut self,
        rom: &mut Rom,
        question: Question,
        answer: Vec<u8>,
    ) -> Result<(), Error> {
        match question {
            Question::Load => {
                let program = Program::read(&rom.program_file(&answer)?)?;
                self.start_over(rom, program);
            }
            Question::Merge => self.merge(rom, &answer)?,
            Question::Save => self.save(rom, &answer, Form::Tokenized)?,
            Question::SaveText => self.save(rom, &answer, Form::Text)?,
            Question::WriteBlock => self.write_block(rom, &answer)?,
            Question::LoadInline => self.load_inline(rom, &answer)?,
            Question::SaveInline => self.save_inline(rom, &answer)?,
            Question::Time => _ = set_clock(rom, &answer, b""),
            Question::Find => {
                self.wanted = answer;
                self.set_mark(marks::SEARCHED);
                self.find(rom, self.column);
            }
            Question::Replace => {
                (self.wanted, self.question) = (answer, Some((Question::Replacement, Vec::new())))
            }
            Question::Replacement => {
                self.replacement = answer;
                self.set_mark(marks::SEARCHED);
                self.find(rom, self.column);
            }
            _ => {
                let number = str::from_utf8(&answer)
                    .ok()
                    .and_then(|it| it.trim().parse::<usize>().ok());
                self.go_to(
                    rom,
                    number.map_or(self.line, |number| number.saturating_sub(1)),
                );
            }
        }
        Ok(())
    }

    pub(super) fn block_lines(&self, rom: &Rom) -> Vec<Line> {
        rom.basic.program.lines[self.marked(rom).unwrap_or_default()].to_vec()
    }

    fn block_command(&mut self, rom: &mut Rom, letter: u8) {
        let (block, lines, here) = (
            self.marked(rom).unwrap_or_default(),
            self.block_lines(rom),
            self.line,
        );
        match letter {
            b'C' => _ = self.replace_lines(rom, here..here, lines),
            b'M' | b'D' if letter == b'D' || !block.contains(&here) => {
                self.line = if here > block.start {
                    here.max(block.end) - block.len()
                } else {
                    here
                };
                self.replace_lines(rom, block, Vec::new());
                self.replace_lines(
                    rom,
                    self.line..self.line,
                    if letter == b'M' { lines } else { Vec::new() },
                );
                self.block = (None, None);
            }
            b'W' => self.ask(Question::WriteBlock),
            b'L' => self.report(rom.print_lines(block)),
            b'S' => self.line = block.start,
            b'E' => self.line = block.end,
            b'H' => self.block = (None, None),
            _ => {}
        }
    }

    /// Goes to the next place with the wanted text, from a column of the cursor's line on.
    /// Folded procedures are passed over.
    fn find(&mut self, rom: &Rom, column: usize) {
        let (lines, shown) = (
            &rom.basic.program.lines,
            format::unfolded(&rom.basic.program.lines),
        );
        let lines = shown
            .into_iter()
            .filter_map(|number| Some((number, lines.get(number)?)));
        let mut places = lines.flat_map(|(number, line)| {
            (0..line.text.len()).map(move |at| (number, at, &line.text[at..]))
        });
        let found = places
            .find(|&(line, at, rest)| (line, at) >= (self.line, column) && self.is_wanted(rest));
        match found {
            Some((line, column, _)) => (self.line, self.column) = (line, column),
            None => self.say("Not found"),
        }
    }

    fn is_wanted(&self, text: &[u8]) -> bool {
        let start = text
            .get(..self.wanted.len())
            .filter(|start| !start.is_empty());
        start.is_some_and(|start| start.eq_ignore_ascii_case(&self.wanted))
    }

    /// Replaces the text at the cursor if it is the wanted one, and goes to the next.
    fn replace(&mut self, rom: &mut Rom) {
        if self.is_wanted(self.text(rom).get(self.column..).unwrap_or_default()) {
            self.splice(
                rom,
                self.column..self.column + self.wanted.len(),
                &self.replacement.clone(),
            );
        }
        if self.accept(rom) {
            self.find(rom, self.column);
        }
    }
}
