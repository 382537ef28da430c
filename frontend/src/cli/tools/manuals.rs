//! What shells and `man` need to know of the commands.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::{Args, Command};
use clap_complete::Shell;

#[derive(Args)]
pub(crate) struct Completions {
    /// The shell that is to read them
    shell: Shell,
}

impl Completions {
    pub(crate) fn execute(&self, mut command: Command) -> Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "beige", &mut script);
        crate::host::terminal::print(&String::from_utf8_lossy(&script)).map(drop)
    }
}

#[derive(Args)]
pub(crate) struct Man {
    /// Where they go, such as ~/.local/share/man/man1
    folder: PathBuf,
}

impl Man {
    pub(crate) fn execute(&self, command: Command) -> Result<()> {
        std::fs::create_dir_all(&self.folder)
            .and_then(|()| clap_mangen::generate_to(command, &self.folder))
            .with_context(|| format!("cannot write the pages to {}", self.folder.display()))
    }
}
