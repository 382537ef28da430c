//! What GW-BASIC tells the debugger beyond what all Microsoft BASICs do.

use emu_core::debug::{Processor, Region};
use emu_core::{Address, Bus, cp437};

use super::Pc;
use super::devices::Attachment;
use crate::basic::microsoft::Described;
use crate::os::pc::bios::map;
use crate::os::pc::dos::Path;

impl Described for Pc {
    fn decode(code: u8) -> char {
        cp437::decode(code)
    }

    fn file_name(file: &Path) -> String {
        file.to_bytes().into_iter().map(cp437::decode).collect()
    }

    fn device_name(device: &Attachment) -> String {
        let name = match device {
            Attachment::Null => "NUL",
            Attachment::Screen { .. } => "the screen",
            Attachment::Keyboard { .. } => "the keyboard",
            Attachment::Printer(_) => "a printer",
            Attachment::Serial(_) => "a serial port",
        };
        name.into()
    }

    fn regions() -> Vec<Region> {
        map::regions()
    }

    fn describe(address: Address) -> Option<String> {
        map::describe(address)
    }

    fn is_in_machine_code(&self) -> bool {
        self.machine_code.processor.is_running()
    }

    fn processor(&self, bus: &Bus) -> Processor {
        self.machine_code.processor.cpu.inspect(&bus.memory)
    }
}
