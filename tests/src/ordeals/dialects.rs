//! What the trials need to know of each BASIC.

use std::ops::Range;

use basic_rom::{
    Form, GfaBasic, GwBasic, KeywordHelp, LnwBasic, ProgramError, ProgramTools, SoftCardBasic,
};
use disks::{Floppy, library};

use crate::Model;

type Read<T> = Result<T, ProgramError>;

/// A BASIC that can be put on trial.
pub trait Dialect: Model {
    /// What a program has before and after the statements on trial: variables to use, and a
    /// handler that goes on after each error.
    const FRAME: [&str; 2] = [
        "ON ERROR GOTO 900\nDIM A(3,3),B%(300),C$(3):S$=\"abc\":DEF FNF(X)=X\nOPEN \"R\",1,\"F\"",
        "END\n900 RESUME NEXT",
    ];
    /// What reads and converts its programs.
    const TOOLS: &dyn ProgramTools;
    /// Where its chips answer.
    const PORTS: &[Range<u32>];

    /// Its bundled disk.
    fn disk() -> Floppy;
    /// The statement that writes to an address on the bus.
    fn poke(address: u32, byte: u8) -> String;

    /// Its keywords.
    fn help() -> Vec<KeywordHelp> {
        Self::TOOLS.keywords()
    }

    /// What is wrong with a file, and else its listing.
    fn examined(file: &[u8]) -> Read<Vec<u8>> {
        Self::TOOLS.recognizes(file);
        let listed = Self::TOOLS.examine(file).and(Self::TOOLS.list(file));
        listed.map(Vec::from)
    }

    /// A file in another form.
    fn converted(file: &[u8], form: Form) -> Read<Vec<u8>> {
        Self::TOOLS.convert(file, form)
    }

    /// The statement that writes to one of the ports.
    fn out(port: u32, byte: u8) -> String {
        format!("OUT {port},{byte}")
    }
}

fn poke_in_64k(address: u32, byte: u8) -> String {
    format!("POKE {},{byte}", address as i16)
}

impl Dialect for GwBasic {
    const TOOLS: &dyn ProgramTools = GwBasic::TOOLS;
    const PORTS: &[Range<u32>] = &[
        0..0x100,
        0x200..0x202,
        0x2F8..0x400,
        0x3D0..0x3E0,
        0x3F0..0x400,
    ];

    fn disk() -> Floppy {
        library::pc6300()
    }

    fn poke(address: u32, byte: u8) -> String {
        format!(
            "DEF SEG={}:POKE {},{byte}:DEF SEG",
            address >> 4,
            address & 15
        )
    }
}

impl Dialect for SoftCardBasic {
    const TOOLS: &dyn ProgramTools = SoftCardBasic::TOOLS;
    const PORTS: &[Range<u32>] = &[0xE000..0xE080, 0xE080..0xE100];

    fn disk() -> Floppy {
        library::softcard()
    }

    fn poke(address: u32, byte: u8) -> String {
        poke_in_64k(address, byte)
    }

    fn out(port: u32, byte: u8) -> String {
        poke_in_64k(port, byte)
    }
}

impl Dialect for LnwBasic {
    const TOOLS: &dyn ProgramTools = LnwBasic::TOOLS;
    const PORTS: &[Range<u32>] = &[0..0x100, 0xE8..0x100, 0x37DE..0x3800];

    fn disk() -> Floppy {
        library::lnw80()
    }

    fn poke(address: u32, byte: u8) -> String {
        poke_in_64k(address, byte)
    }

    fn out(port: u32, byte: u8) -> String {
        if port < 0x100 {
            format!("OUT {port},{byte}")
        } else {
            poke_in_64k(port, byte)
        }
    }
}

impl Dialect for GfaBasic {
    const TOOLS: &dyn ProgramTools = GfaBasic::TOOLS;
    const FRAME: [&str; 2] = [
        "ON ERROR GOSUB h\nDIM a(3,3),b%(300),c$(3)\ns$=\"abc\"\nOPEN \"R\",#1,\"F\",8",
        "l:\nPROCEDURE h\nON ERROR GOSUB h\nRESUME NEXT\nRETURN",
    ];
    const PORTS: &[Range<u32>] = &[
        0x8200..0x8266,
        0x8604..0x8610,
        0x8800..0x8804,
        0x8900..0x8926,
        0xFA00..0xFA30,
        0xFC00..0xFC08,
    ];

    fn disk() -> Floppy {
        library::st()
    }

    fn poke(address: u32, byte: u8) -> String {
        format!("SPOKE {address},{byte}")
    }

    fn out(port: u32, byte: u8) -> String {
        Self::poke(0xFF_0000 + port, byte)
    }
}
