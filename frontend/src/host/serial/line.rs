//! Whatever is on the serial port. It outlasts the machine, which a reset replaces.

use anyhow::{Context, Result};
use emu_core::{ModemLines, Output, SerialInput};

use super::{Cable, Spec, device, tcp, tell};
use crate::runtime::models::AnyMachine;

pub(crate) struct Line {
    /// A loopback plug needs no cable, and nothing more of the host.
    cable: Option<Cable>,
    /// Where a peer finds the port, if the host chose that: "is at /dev/pts/3".
    pub(crate) whereabouts: Option<String>,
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

    /// Plugs it into a machine that has not had it before.
    pub(crate) fn plug_into(&mut self, machine: &mut AnyMachine) {
        match &mut self.cable {
            Some(cable) => {
                (cable.waiting, cable.lines) = (0, ModemLines::default());
                cable.exchange(&[], machine);
            }
            None => tell(machine, SerialInput::Plug),
        }
    }

    #[cfg(feature = "desktop")]
    pub(crate) fn unplug_from(&self, machine: &mut AnyMachine) {
        tell(machine, SerialInput::Lines(ModemLines::default()));
    }

    pub(crate) fn reaches_the_host(&self) -> bool {
        self.cable.is_some()
    }

    /// Passes on what the machine put out, and gives it what has come.
    pub(crate) fn exchange(&mut self, outputs: &[Output], machine: &mut AnyMachine) {
        if let Some(cable) = &mut self.cable {
            cable.exchange(outputs, machine);
        }
    }
}
