//! `beige disk`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use chrono::Local;
use clap::Subcommand;
use disks::{Access, Entry, FileError, Floppy, Format, Name, NameRules, Volume};

use crate::host::files::{self, Concerning, Limit};
use crate::host::medium::Mounter;
use crate::host::owners::of_disk;
use crate::host::terminal;
use crate::host::unpacked::archive_in;

#[derive(Subcommand)]
pub(crate) enum Disk {
    /// Make a blank formatted disk
    New {
        image: PathBuf,
        /// 160K, 180K, 320K, 360K, 720K, 1.2M, 1.44M, apple-do, apple-po, jv1, jv3, dmk, st or msa [default: by the extension, else 360K]
        #[arg(long)]
        format: Option<Format>,
        /// Overwrite the image if it exists
        #[arg(long)]
        force: bool,
    },
    /// List the files, with their sizes and dates
    Ls {
        image: PathBuf,
        /// A directory on the disk [default: the root]
        directory: Option<String>,
    },
    /// Copy a file out
    Get {
        image: PathBuf,
        name: String,
        /// The host's file, or a folder to put it in
        out: PathBuf,
        /// Overwrite OUT if it exists
        #[arg(long)]
        force: bool,
    },
    /// Copy a file in
    Put {
        image: PathBuf,
        file: PathBuf,
        /// Its name on the disk [default: its own]
        name: Option<String>,
        /// Overwrite a file of that name
        #[arg(long)]
        force: bool,
    },
    /// Delete a file
    Rm { image: PathBuf, name: String },
}

impl Disk {
    pub(crate) fn execute(self) -> Result<()> {
        match self {
            Self::New {
                image,
                format,
                force,
            } => {
                let named = image
                    .extension()
                    .and_then(|end| Format::of_extension(end.to_str()?));
                let format = format.or(named).unwrap_or(Format::DEFAULT);
                files::write(&image, &Floppy::blank(format).file(), force)
            }
            Self::Ls { image, directory } => {
                let directory = directory.unwrap_or_default();
                let entries = on_disk(&image, Access::ReadOnly, &directory, |files, path| {
                    Ok(files.list(path)?)
                })?;
                terminal::print(&entries.iter().map(line).collect::<String>()).map(drop)
            }
            Self::Get {
                image,
                name,
                mut out,
                force,
            } => {
                let (entry, bytes) = on_disk(&image, Access::ReadOnly, &name, |files, path| {
                    Ok((files.entry(path)?, files.read_all(path)?))
                })?;
                if out.is_dir() {
                    out.push(
                        host_name(entry.name)
                            .context(
                                "that name is a device's or a path's on some hosts; give another",
                            )
                            .context(entry.name)?,
                    );
                    ensure!(
                        !out.is_symlink(),
                        "{}: is a link, which could lead anywhere",
                        out.display()
                    );
                }
                files::check_is_not(&out, archive_in(&image).unwrap_or(&image))?;
                files::write(&out, &bytes, force)
            }
            Self::Put {
                image,
                file,
                name,
                force,
            } => put(&image, &file, name, force),
            Self::Rm { image, name } => on_disk(&image, Access::ReadWrite, &name, |files, path| {
                Ok(files.remove(path)?)
            }),
        }
    }
}

fn put(image: &Path, file: &Path, name: Option<String>, force: bool) -> Result<()> {
    let bytes = files::read(file, Limit::FILE)?;
    let own_name = file.file_name().unwrap_or_default().to_string_lossy();
    let name = name.as_deref().unwrap_or(&own_name);
    on_disk(image, Access::ReadWrite, name, |files, path| {
        let is_free = force || files.entry(path).is_err();
        ensure!(is_free, "the file exists; --force overwrites it");
        Ok(files.replace(path, &bytes, Local::now().naive_local().into())?)
    })
}

/// Does something to a path on an image, and saves the image if that went well.
fn on_disk<T>(
    image: &Path,
    access: Access,
    name: &str,
    action: impl FnOnce(&mut dyn Volume, &[Name]) -> Result<T>,
) -> Result<T> {
    let mut medium = Mounter {
        model: None,
        access,
    }
    .file(image)?;
    medium.notes.iter().for_each(|note| terminal::warn(note));
    let floppy = medium.floppy.as_mut();
    // TRSDOS puts a slash before the extension.
    let name = match floppy.as_ref().is_some_and(|it| it.container().is_trs()) {
        true => name.replace('/', "."),
        false => name.into(),
    };
    let rules = floppy.map_or(NameRules::Dos, |floppy| rules_of(floppy, image));
    let result = medium.with_files(|files| {
        let result = path_of(files, &name, rules).map_err(Into::into);
        result
            .and_then(|path| action(files, &path))
            .context(format!("\\{name}"))
    });
    let result = result.concerning(image)?;
    medium.save()?;
    Ok(result)
}

/// The rules for names of the system that a disk is for.
fn rules_of(floppy: &mut Floppy, image: &Path) -> NameRules {
    let owners = of_disk(floppy, image);
    owners
        .first()
        .map_or(NameRules::Dos, |owner| owner.name_rules)
}

/// Every name that a listing shows is found as it is spelled. A file in an archive also answers to
/// its long name.
fn path_of(files: &mut dyn Volume, text: &str, rules: NameRules) -> Result<Vec<Name>, FileError> {
    // CP/M has no directories, and its names may hold a slash.
    let is_separator = |it| it == '\\' || it == '/' && rules != NameRules::Cpm;
    let parts = text.trim_start_matches('/').split(is_separator);
    let mut path = Vec::new();
    for part in parts.filter(|part| !part.is_empty()) {
        path.push(match files.alias(&path, part.as_bytes()) {
            Some(alias) => alias,
            None => rules.name_from_host(part, &files.list(&path)?)?,
        });
    }
    Ok(path)
}

/// The name for a copy in a folder. A plus sign harms no host, though DOS forbids it.
fn host_name(name: Name) -> Option<String> {
    let shown = name.to_string();
    let for_dos: Name = shown.replace('+', "_").parse().ok()?;
    for_dos.for_host().map(|_| shown)
}

fn line(entry: &Entry) -> String {
    let size = match entry.is_directory {
        true => "<DIR>".into(),
        false => entry.size.to_string(),
    };
    format!(
        "{:12} {size:>8}  {}\n",
        entry.name.to_string(),
        entry.written
    )
}
