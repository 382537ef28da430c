//! What the debugger's buttons and the menu of states do.

use std::ops::Range;

use anyhow::{Context, Result, anyhow, ensure};
use emu_core::debug::{Bits, Breakpoint, Stride};
use emu_core::{Address, Machine};

use crate::runtime::FileId;
use crate::ui::App;
use crate::ui::panes::Pane;

/// Each byte is compared after every statement.
const MOST_WATCHED: u32 = 1024;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Debug {
    Step(Stride),
    StepBack,
    Present,
    FindWriter(Range<Address>),
    /// Of the pixel at x and y.
    FindPainter(usize, usize),
    Watch(Range<Address>),
    ShowBytes(Range<Address>),
    Assign {
        variable: String,
        value: String,
    },
}

impl App {
    pub(in crate::ui) fn debug(&mut self, debug: Debug) -> Result<()> {
        let engine = &mut *self.engine.lock();
        let machine = &mut engine.station.machine;
        let (bits, reason) = match debug {
            Debug::Step(stride) => {
                machine.stop_after(stride);
                engine.paused = false;
                return Ok(());
            }
            Debug::StepBack => {
                machine.step_back().context("Cannot step back")?;
                engine.stop_at("Stepped back");
                return Ok(());
            }
            Debug::Present => {
                machine.return_to_present();
                engine.stop_at("Back in the present");
                return Ok(());
            }
            Debug::Watch(bytes) => {
                let is_small = bytes.end.0 - bytes.start.0 <= MOST_WATCHED;
                ensure!(
                    is_small,
                    "At most {MOST_WATCHED} bytes can be watched at once"
                );
                super::breakpoints::toggle(machine, Breakpoint::Write(bytes));
                return Ok(());
            }
            Debug::ShowBytes(bytes) => {
                self.panes.debugger.memory.select(bytes);
                self.panes.open = Some(Pane::Memory);
                return Ok(());
            }
            Debug::Assign { variable, value } => {
                let assigned = machine.assign(&variable, &value);
                return assigned.map_err(|error| anyhow!("{variable} = {value}: {error}"));
            }
            Debug::FindWriter(bytes) => {
                let addresses = (bytes.start.0..bytes.end.0).take(MOST_WATCHED as usize);
                let bits = addresses.map(Address).map(Bits::all).collect();
                (bits, format!("The next step writes {}", bytes.start))
            }
            Debug::FindPainter(x, y) => {
                let bits = machine.inspect().bits_of_pixel(x, y);
                (bits, "The next step draws that pixel".into())
            }
        };
        machine.find_writer(&bits).context("No writer was found")?;
        engine.stop_at(&reason);
        self.panes.open = Some(Pane::Program);
        Ok(())
    }

    pub(in crate::ui) fn save_range(&mut self, bytes: Range<Address>, file: &FileId) -> Result<()> {
        let machine = &self.engine.lock().station.machine;
        let addresses = (bytes.start.0..bytes.end.0).map(Address);
        let bytes: Vec<u8> = addresses.map(|address| machine.peek(address)).collect();
        self.host.write(file, &bytes)?;
        self.notices.saved(file);
        Ok(())
    }

    pub(in crate::ui) fn load_range(&mut self, start: Address, file: &FileId) -> Result<()> {
        let (bytes, machine) = (
            self.host.read(file)?,
            &mut self.engine.lock().station.machine,
        );
        let room = machine.memory().size() - start.0 as usize;
        ensure!(
            bytes.len() <= room,
            "{file}: only {room} bytes fit from {start} on"
        );
        machine.poke(start, &bytes);
        let memory = &mut self.panes.debugger.memory;
        memory.select(start..start + bytes.len().max(1) as u32);
        Ok(())
    }

    pub(in crate::ui) fn save_state(&mut self, file: &FileId) -> Result<()> {
        let state = self.engine.lock().station.state_file();
        self.host.write(file, &state)?;
        self.notices.saved(file);
        Ok(())
    }

    pub(in crate::ui) fn load_state(&mut self, file: &FileId) -> Result<()> {
        let state = self.host.read_state(file)?;
        if state.model.name != self.model.name {
            self.change_machine(state.model.name)?;
        }
        let copied = self.engine.lock().resume(state)?;
        self.monitor.unselect();
        let mut notice = format!("Resumed {file}");
        for drive in copied.into_iter().map(|drive| self.model.drives[drive]) {
            notice += &format!("\nDrive {drive} has the state's copy of its disk, write-protected");
        }
        self.notices.inform(notice);
        Ok(())
    }
}
