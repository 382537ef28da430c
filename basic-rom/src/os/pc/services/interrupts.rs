//! The table of the interrupts that machine code can make.

use emu_core::i8086::Byte::Al;
use emu_core::i8086::Word::Ax;
use emu_core::{Cycles, Interrupt};

use super::row::Work;
use super::{
    Call, Served, Unfinished, clock, diskette, dos_console, dos_files, dos_system, handles,
    keyboard, printer, serial, video,
};
use crate::os::calls::{CallTable, SystemCall, SystemCallHelp};
use crate::os::pc::bios::{self, setup};

/// An estimate: saving the registers, finding the function, and the IRET.
const CALL_COST: Cycles = Cycles(300);

enum Handler {
    /// Only returns, and is there for a program to hook. The debugger is not told, since the BIOS
    /// makes such calls by itself.
    Hook,
    Single(fn(&mut Call) -> Served),
    /// Picks a function from a table of its own, and the debugger is told of that.
    ByFunction(fn(&mut Call) -> Served),
}

const fn hook(number: u16, name: &'static str) -> SystemCall<Handler> {
    SystemCall::served(number, name, Handler::Hook)
}

const fn single(
    number: u16,
    name: &'static str,
    work: fn(&mut Call) -> Served,
) -> SystemCall<Handler> {
    SystemCall::served(number, name, Handler::Single(work))
}

const fn by_function(
    number: u16,
    name: &'static str,
    work: fn(&mut Call) -> Served,
) -> SystemCall<Handler> {
    SystemCall::served(number, name, Handler::ByFunction(work))
}

const INTERRUPTS: CallTable<Handler> = CallTable {
    system: "INT",
    groups: &[HANDLERS],
};

const HANDLERS: &[SystemCall<Handler>] = &[
    hook(0x01, "Single step"),
    hook(0x03, "Breakpoint"),
    hook(0x04, "Overflow"),
    single(0x05, "Print screen", print_screen),
    by_function(0x10, "Video", |call| call.dispatch(&video::CALLS)),
    single(0x11, "Equipment check", equipment_check),
    single(0x12, "Memory size", memory_size),
    by_function(0x13, "Diskette", diskette::serve),
    by_function(0x14, "Serial port", serial::serve),
    by_function(0x16, "Keyboard", |call| call.dispatch(&keyboard::CALLS)),
    by_function(0x17, "Printer", |call| call.dispatch(&printer::CALLS)),
    by_function(0x1A, "Time of day", clock::serve),
    hook(0x1B, "Ctrl-Break"),
    hook(0x1C, "Timer tick"),
    by_function(0x21, "DOS", |call| call.dispatch(&DOS)),
    hook(0x28, "DOS idle"),
    single(0x29, "Fast console output", fast_console_output),
    SystemCall::stub(
        0x33,
        "Mouse",
        "says that there is no mouse, if AX is 0",
        Handler::Single(mouse),
    ),
];

const DOS: CallTable<Work> = CallTable {
    system: "INT 21h",
    groups: &[
        dos_console::FUNCTIONS,
        dos_system::FUNCTIONS,
        handles::FUNCTIONS,
        dos_files::FUNCTIONS,
    ],
};

/// The interrupts, and then the functions of each.
pub(crate) fn system_calls() -> Vec<SystemCallHelp> {
    let tables = [
        video::CALLS,
        diskette::CALLS,
        serial::CALLS,
        keyboard::CALLS,
        printer::CALLS,
        clock::CALLS,
        DOS,
    ];
    let functions = tables.iter().flat_map(CallTable::help);
    INTERRUPTS.help().into_iter().chain(functions).collect()
}

fn print_screen(call: &mut Call) -> Served {
    bios::printer::print_screen(call.bus);
    Ok(())
}

fn equipment_check(call: &mut Call) -> Served {
    call.cpu[Ax] = call.bus.memory.read_word(setup::EQUIPMENT);
    Ok(())
}

fn memory_size(call: &mut Call) -> Served {
    call.cpu[Ax] = call.bus.memory.read_word(setup::MEMORY_KILOBYTES);
    Ok(())
}

fn fast_console_output(call: &mut Call) -> Served {
    call.show(&[call.cpu.byte(Al)]);
    Ok(())
}

/// Asking for a mouse is no mistake: AX stays 0, which says that there is none.
fn mouse(call: &mut Call) -> Served {
    match call.cpu[Ax] {
        0 => Ok(()),
        _ => Err(Unfinished::UnknownInterrupt),
    }
}

impl Call<'_> {
    pub(crate) fn serve(&mut self, interrupt: Interrupt) -> Served {
        let row = INTERRUPTS.find(interrupt.0.into());
        let row = row.ok_or(Unfinished::UnknownInterrupt)?;
        match row.work {
            Handler::Hook => {}
            Handler::Single(work) => {
                INTERRUPTS.note(self.bus, row);
                work(self)?;
            }
            Handler::ByFunction(work) => work(self)?,
        }
        self.bus.clock.spend(CALL_COST);
        Ok(())
    }
}
