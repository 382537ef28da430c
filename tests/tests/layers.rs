//! Each folder of the firmware and of the front end uses only what the design lets it use.

use std::fs;
use std::path::Path;

/// A module, and the paths in its own crate that it may use besides its own. A module that is
/// listed by no row may use nothing, so a new folder must be given its place here.
type Layer = (&'static str, &'static [&'static str]);

#[rustfmt::skip]
const FIRMWARE: &[Layer] = &[
    ("program_file", &[]),
    ("host", &["program_file"]),
    ("os::*", &["os::calls", "os::drives", "os::transcript"]),
    ("basic::gfa", &["program_file", "host", "os::tos", "basic::data_file", "basic::shell_loop"]),
    ("basic::microsoft", &["program_file", "host", "os::calls", "basic::data_file", "basic::numbers", "basic::shell_loop"]),
    ("basic::*", &["program_file"]),
    ("machines::*", &["program_file", "host", "os", "basic", "machines::other_owner"]),
    ("machines", &["host"]),
];

const FRONT_END: &[Layer] = &[
    ("runtime", &[]),
    ("ui", &["runtime"]),
    ("host", &["runtime"]),
    ("desktop", &["runtime", "ui", "host"]),
    ("cli", &["runtime", "ui", "host", "desktop"]),
];

/// What only a desktop computer has. `runtime` and `ui` reach it through traits. They may use
/// the plain values by which winit and gilrs name keys and buttons, which a browser has too.
#[rustfmt::skip]
const HOST: &[&str] = &[
    "std::env", "std::fs", "std::net", "std::path", "std::process", "std::thread",
    "std::time::Instant", "std::time::SystemTime", "chrono::Local", "chrono::Utc",
    "clap", "cpal", "directories", "rfd", "serialport", "tempfile", "disks::HostFolder",
    "gilrs::Gilrs", "winit::event_loop", "winit::window",
];

/// A source file without its comments and its unit tests.
struct Source {
    module: String,
    code: String,
}

impl Source {
    fn new(module: &str, text: &str) -> Self {
        let product = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let lines = product.lines().filter_map(|line| line.split("//").next());
        Self {
            module: module.into(),
            code: lines.collect::<Vec<_>>().join("\n"),
        }
    }

    /// Every path that the file spells, with the groups of a `use` multiplied out.
    fn paths(&self) -> Vec<String> {
        let (mut paths, mut rest) = (Vec::new(), self.code.as_str());
        while let Some(start) = rest.find(is_in_name) {
            rest = &rest[start..];
            read_path(&mut rest, "", &mut paths);
        }
        paths.retain(|path| path.contains("::"));
        paths
    }

    /// The paths that lead into the file's own crate, from the crate's root.
    fn own_paths(&self) -> Vec<String> {
        let resolve = |path: String| {
            let mut rest = path.as_str();
            let mut module: Vec<_> = self.module.split("::").collect();
            while let Some(after) = rest.strip_prefix("super::") {
                module.pop();
                rest = after;
            }
            module.push(rest);
            match path.strip_prefix("crate::") {
                Some(path) => Some(path.to_owned()),
                None => (rest != path).then(|| module.join("::")),
            }
        };
        self.paths().into_iter().filter_map(resolve).collect()
    }

    /// The paths that the file uses and must not.
    fn breaches(&self, layers: &[Layer]) -> Vec<String> {
        let own = |&(layer, allowed): &Layer| {
            let own = match layer.strip_suffix('*') {
                Some(parent) => {
                    let child = self.module.strip_prefix(parent)?.split("::").next()?;
                    format!("{parent}{child}")
                }
                None => layer.to_owned(),
            };
            is_within(&self.module, &own).then_some((own, allowed))
        };
        let (own, allowed) = layers.iter().find_map(own).unwrap_or_default();
        let mut paths = self.own_paths();
        paths
            .retain(|path| !is_within(path, &own) && !allowed.iter().any(|it| is_within(path, it)));
        paths
    }

    /// The paths by which the file reaches the host.
    fn uses_of_host(&self) -> Vec<String> {
        let mut paths = self.paths();
        paths.retain(|path| HOST.iter().any(|it| is_within(path, it)));
        paths
    }
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn is_within(path: &str, module: &str) -> bool {
    let rest = path.strip_prefix(module);
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
}

/// Reads one path, or all those of a group such as `a::{b, c::{d, e}}`.
fn read_path(text: &mut &str, prefix: &str, paths: &mut Vec<String>) {
    let length = text.find(|it| !is_in_name(it)).unwrap_or(text.len());
    let (name, rest) = text.split_at(length);
    let path = format!("{prefix}{name}");
    *text = rest;
    if let Some(group) = rest.strip_prefix("::{") {
        *text = group;
        while let Some(next) = text.find(|it| is_in_name(it) || it == '}') {
            *text = &text[next..];
            if let Some(after) = text.strip_prefix('}') {
                *text = after;
                break;
            }
            read_path(text, &format!("{path}::"), paths);
        }
    } else if let Some(rest) = rest.strip_prefix("::") {
        *text = rest;
        read_path(text, &format!("{path}::"), paths);
    } else {
        paths.push(path);
    }
}

/// The modules under a folder. Tests may use anything, and so may the crate's root.
fn sources(folder: &Path, module: &str) -> Vec<Source> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let inner = match (module, name) {
            ("", "lib" | "main") | (_, "tests") => continue,
            ("", _) => name.to_owned(),
            (_, "mod") => module.to_owned(),
            _ => format!("{module}::{name}"),
        };
        if path.is_dir() {
            found.extend(sources(&path, &inner));
        } else if path.extension().is_some_and(|it| it == "rs") {
            found.push(Source::new(&inner, &fs::read_to_string(path).unwrap()));
        }
    }
    found
}

#[track_caller]
fn assert_none(package: &str, faults: impl Fn(&Source) -> Vec<String>) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let sources = sources(&root.join(package).join("src"), "");
    assert!(!sources.is_empty());
    let mut report = String::new();
    for source in sources {
        for path in faults(&source) {
            report += &format!("{} must not use {path}\n", source.module);
        }
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
fn the_firmware_keeps_to_its_layers() {
    assert_none("basic-rom", |source| source.breaches(FIRMWARE));
}

#[test]
fn the_front_end_keeps_to_its_layers() {
    assert_none("frontend", |source| source.breaches(FRONT_END));
}

#[test]
fn the_runtime_and_the_panes_know_no_host() {
    assert_none("frontend", |source| {
        let is_portable = is_within(&source.module, "runtime") || is_within(&source.module, "ui");
        match is_portable {
            true => source.uses_of_host(),
            false => Vec::new(),
        }
    });
}

#[test]
fn a_breach_is_noticed_however_it_is_spelled() {
    #[rustfmt::skip]
    let breaches = [
        ("os::pc::dos", "use crate::basic::numbers::Single;", "basic::numbers::Single"),
        ("os::pc", "use super::tos::Tos;", "os::tos::Tos"),
        ("basic::gfa::saving", "use crate::basic::{gfa::Rom, microsoft::{self}};", "basic::microsoft::self"),
        ("basic::microsoft::files", "fn f() { crate::machines::st::run() }", "machines::st::run"),
        ("machines::st::tools", "use super::super::lnw80::Dos;", "machines::lnw80::Dos"),
        ("host", "use crate::GwBasic;", "GwBasic"),
        ("unplanned", "use crate::host::Form;", "host::Form"),
    ];
    for (module, code, path) in breaches {
        assert_eq!(Source::new(module, code).breaches(FIRMWARE), [path]);
    }
    let pane = Source::new(
        "ui",
        "use std::{fmt, time::{Duration, Instant}}; // std::fs",
    );
    assert_eq!(pane.uses_of_host(), ["std::time::Instant"]);
}
