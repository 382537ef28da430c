//! What the tests of files need to know of each machine.

use super::{Ended, Shell};

#[derive(Clone, Copy)]
pub(crate) struct Machine {
    pub(crate) name: &'static str,
    /// Of a listing.
    pub(crate) extension: &'static str,
    /// The kinds of image that it can write: each format, and an image's name.
    pub(crate) images: &'static [(&'static str, &'static str)],
    /// A drive that takes them, and is free.
    pub(crate) drive: &'static str,
    /// What BASIC says of a write-protected disk, and of a full one.
    pub(crate) protected: &'static str,
    pub(crate) full: &'static str,
}

pub(crate) const MACHINES: [Machine; 4] = [
    Machine {
        name: "pc6300",
        extension: "BAS",
        images: &[("360K", "d.img")],
        drive: "B",
        protected: "Permission Denied",
        full: "Disk full",
    },
    Machine {
        name: "softcard",
        extension: "BAS",
        images: &[("apple-do", "d.dsk"), ("apple-po", "d.po")],
        drive: "C",
        protected: "Disk Read Only",
        full: "Disk full",
    },
    Machine {
        name: "lnw80",
        extension: "BAS",
        images: &[("jv1", "jv1.dsk"), ("jv3", "jv3.dsk"), ("dmk", "dmk.dsk")],
        drive: "1",
        protected: "Disk write protected",
        full: "Disk full",
    },
    Machine {
        name: "st",
        extension: "LST",
        images: &[("st", "d.st"), ("msa", "d.msa")],
        drive: "B",
        protected: "Error -13",
        full: "The disk is full",
    },
];

impl Machine {
    pub(crate) fn is_microsoft(self) -> bool {
        self.name != "st"
    }

    /// These statements as a listing with LF line ends.
    pub(crate) fn listing(self, statements: &[&str]) -> String {
        let line = |(index, statement)| match self.is_microsoft() {
            true => format!("{}0 {statement}\n", index + 1),
            false => format!("{statement}\n"),
        };
        statements.iter().enumerate().map(line).collect()
    }

    /// The host's name for a program.
    pub(crate) fn file(self, stem: &str) -> String {
        format!("{stem}.{}", self.extension)
    }

    /// Its own name for that.
    pub(crate) fn in_folder(self, stem: &str) -> String {
        match self.name {
            "lnw80" => format!("{stem}/{}:0", self.extension),
            _ => self.file(stem),
        }
    }

    pub(crate) fn on_disk(self, stem: &str) -> String {
        match self.name {
            "lnw80" => format!("{stem}/{}:{}", self.extension, self.drive),
            _ => format!("{}:{}", self.drive, self.file(stem)),
        }
    }

    /// The command that saves the program as text.
    pub(crate) fn save(self, name: &str) -> String {
        match self.is_microsoft() {
            true => format!("SAVE \"{name}\",A\n"),
            false => format!("LIST \"{name}\"\n"),
        }
    }

    /// Types at its prompt. The options are split at blanks.
    pub(crate) fn enter(self, shell: &Shell, options: &str, keys: &str) -> Ended {
        let arguments = format!("run --machine {} {options}", self.name);
        shell.fed(&arguments.split_whitespace().collect::<Vec<_>>(), keys)
    }
}

impl Ended {
    /// Whether either stream has this.
    pub(crate) fn says(&self, text: &str) -> bool {
        self.output.contains(text) || self.errors.contains(text)
    }
}

impl Shell {
    /// Makes an image that holds these files of the working directory.
    pub(crate) fn make_image(&self, (format, image): (&str, &str), files: &[&str]) {
        self.output(&format!("disk new {image} --format {format} --force"));
        for file in files {
            self.output(&format!("disk put {image} {file}"));
        }
    }
}
