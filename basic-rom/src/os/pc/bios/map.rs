//! What the BIOS keeps where, for the debugger.

use emu_core::Address;
use emu_core::debug::Region;

const DATA: Address = Address(0x400);
const DATA_END: Address = Address(0x500);
const ROM: Address = Address(0xF_0000);
const ROM_END: Address = Address(0x10_0000);

/// Each field of the data area: its address, its size, and what it is.
const FIELDS: &[(u32, u32, &str)] = &[
    (0x400, 8, "ports of the serial cards"),
    (0x408, 6, "ports of the printers"),
    (0x410, 2, "equipment flags"),
    (0x413, 2, "kilobytes of memory"),
    (0x417, 1, "shift and lock flags"),
    (0x418, 1, "flags of the keys that are held"),
    (0x419, 1, "code being spelled with Alt"),
    (0x41A, 2, "head of the keyboard buffer"),
    (0x41C, 2, "tail of the keyboard buffer"),
    (0x41E, 32, "keyboard buffer"),
    (0x441, 1, "status of the last disk operation"),
    (0x449, 1, "video mode"),
    (0x44A, 2, "columns on the screen"),
    (0x44C, 2, "size of a video page"),
    (0x44E, 2, "start of the visible page"),
    (0x450, 16, "column and row of each page's cursor"),
    (0x460, 2, "shape of the cursor"),
    (0x462, 1, "visible page"),
    (0x463, 2, "port of the 6845"),
    (0x465, 1, "copy of the mode register"),
    (0x466, 1, "copy of the colour register"),
    (0x46C, 4, "timer ticks since midnight"),
    (0x470, 1, "midnight flag"),
    (0x471, 1, "Ctrl-Break flag"),
];

pub(crate) fn regions() -> Vec<Region> {
    vec![
        Region::new("interrupt vectors", Address(0), DATA),
        Region::new("BIOS data", DATA, DATA_END),
        Region::new("BIOS ROM", ROM, ROM_END),
    ]
}

pub(crate) fn describe(address: Address) -> Option<String> {
    if address < DATA {
        let half = ["offset", "segment"][address.0 as usize / 2 % 2];
        return Some(format!("vector of INT {:02X}h, {half}", address.0 / 4));
    }
    let mut fields = FIELDS.iter();
    let field = fields.find(|(start, size, _)| (*start..start + size).contains(&address.0));
    field.map(|(.., name)| format!("BIOS: {name}"))
}
