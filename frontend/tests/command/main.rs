//! The `beige` command as a shell sees it.

mod folders;
mod images;
mod installing;
mod kills;
mod listings;
mod machines;
mod outputs;
mod refusals;
mod run;
mod safety;
mod serial;
mod softcard;
mod states;
mod tools;

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

/// A working directory.
struct Shell(TempDir);

#[derive(Debug)]
struct Ended {
    status: i32,
    output: String,
    errors: String,
}

impl Shell {
    fn with(files: &[(&str, &str)]) -> Self {
        let shell = Self(TempDir::new().unwrap());
        for (name, text) in files {
            let path = shell.0.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text.replace('\n', "\r\n")).unwrap();
        }
        shell
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_beige"));
        command.args(arguments).current_dir(self.0.path());
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    /// The arguments are split at blanks.
    fn beige(&self, arguments: &str) -> Ended {
        self.fed(&arguments.split(' ').collect::<Vec<_>>(), "")
    }

    fn fed(&self, arguments: &[&str], input: &str) -> Ended {
        let mut child = self.command(arguments).spawn().unwrap();
        child
            .stdin
            .take()
            .unwrap()
            .write_all(input.as_bytes())
            .unwrap();
        let ended = child.wait_with_output().unwrap();
        Ended {
            status: ended.status.code().unwrap(),
            output: String::from_utf8(ended.stdout).unwrap(),
            errors: String::from_utf8(ended.stderr).unwrap(),
        }
    }

    /// The output of a command that must succeed.
    #[track_caller]
    fn output(&self, arguments: &str) -> String {
        let ended = self.beige(arguments);
        assert_eq!(ended.status, 0, "{arguments}: {ended:?}");
        ended.output
    }

    #[track_caller]
    fn assert_refuses(&self, arguments: &str, cause: &str) {
        let ended = self.beige(arguments);
        assert!(
            ended.status == 2 && ended.errors.contains(cause),
            "{arguments}: {ended:?}"
        );
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }
}
