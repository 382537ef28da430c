//! Opening what `--serial` names, as a line for the machine's port.

use anyhow::{Context, Result};
use emu_core::{ModemLines, Output, SerialInput};

use super::{Cable, Spec, device, tcp, tell};
use crate::runtime::models::AnyMachine;
use crate::runtime::plugs::SerialLine;

pub(crate) struct Line {
    /// A loopback plug needs no cable, and nothing more of the host.
    cable: Option<Cable>,
    whereabouts: Option<String>,
}

impl Line {
    /// Making a connection may take some seconds.
    pub(crate) fn open(spec: &Spec) -> Result<Self> {
        let opened = match spec {
            Spec::Loopback => {
                let (cable, whereabouts) = (None, None);
                return Ok(Self { cable, whereabouts });
            }
            Spec::Connect(address) => tcp::connect(address).map(|end| (end, None)),
            Spec::Listen(address) => {
                tcp::listen(address).map(|(end, at)| (end, Some(format!("listens on {at}"))))
            }
            Spec::Device(path) => device::open(path).map(|end| (end, None)),
            #[cfg(unix)]
            Spec::Pty => super::pty::open().map(|(end, at)| (end, Some(format!("is at {at}")))),
            #[cfg(not(unix))]
            Spec::Pty => Err(anyhow::anyhow!("this system has no pseudo-terminals")),
        };
        let (end, whereabouts) = opened.with_context(|| format!("--serial {spec}"))?;
        let cable = Some(Cable::new(end));
        Ok(Self { cable, whereabouts })
    }
}

impl SerialLine for Line {
    fn plug_into(&mut self, machine: &mut AnyMachine) {
        match &mut self.cable {
            Some(cable) => {
                (cable.waiting, cable.lines) = (0, ModemLines::default());
                cable.exchange(&[], machine);
            }
            None => tell(machine, SerialInput::Plug),
        }
    }

    fn whereabouts(&self) -> Option<&str> {
        self.whereabouts.as_deref()
    }

    fn reaches_the_host(&self) -> bool {
        self.cable.is_some()
    }

    fn exchange(&mut self, outputs: &[Output], machine: &mut AnyMachine) {
        if let Some(cable) = &mut self.cable {
            cable.exchange(outputs, machine);
        }
    }
}
