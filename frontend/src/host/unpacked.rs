//! What a user means by a `.zip` archive, or by a path that leads into one.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use disks::{Archive, Floppy, Foreign, ImageError, ImageFile, Member};

use crate::host::files::Concerning;
use crate::host::kind::is_named_as_program;
use crate::runtime::Kind;

/// So many of an archive's files are named when there is a choice.
const MOST_NAMED: usize = 8;

pub(crate) struct Unpacked {
    /// As a user could spell it.
    pub(crate) path: PathBuf,
    pub(crate) content: Content,
    /// If there is more than one disk or program: which there are, and how to choose, in words.
    pub(crate) choice: Option<String>,
    /// Why a file was not taken that the user may have meant.
    pub(crate) passed_over: Option<String>,
}

pub(crate) enum Content {
    Disk(Floppy),
    Files {
        archive: Archive,
        directory: Vec<String>,
        /// The one that was named, or the only one.
        program: Option<Member>,
    },
}

/// The archive that a path is, or leads into.
pub(crate) fn archive_in(path: &Path) -> Option<&Path> {
    let existing = path.ancestors().find(|path| path.exists());
    existing.filter(|path| Archive::is_one(path))
}

impl Unpacked {
    /// Nothing, if the path has nothing to do with an archive.
    pub(crate) fn open(path: &Path) -> Result<Option<Self>> {
        let Some(file) = archive_in(path) else {
            return Ok(None);
        };
        let archive = Archive::open(file).concerning(file)?;
        let wanted = path.strip_prefix(file)?.iter();
        let wanted: Vec<_> = wanted
            .map(|part| part.to_string_lossy().to_lowercase())
            .collect();
        Self::choose(file, archive, &wanted)
            .concerning(path)
            .map(Some)
    }

    fn choose(file: &Path, archive: Archive, wanted: &[String]) -> Result<Self> {
        let is_wanted = |member: &&Member| {
            let parts = member.path.iter().take(wanted.len());
            parts
                .map(|part| part.to_lowercase())
                .eq(wanted.iter().cloned())
        };
        let members: Vec<&Member> = archive.members().iter().filter(is_wanted).collect();
        let first = *members
            .first()
            .context("there is no such file in the archive")?;
        let is_image =
            |it: &&Member| Kind::of_file(it.name().as_ref(), it.bytes.len() as u64) == Kind::Image;
        let is_program =
            |it: &&Member| members.len() == 1 || is_named_as_program(it.name().as_ref());
        let (images, others): (Vec<_>, Vec<_>) = members.iter().copied().partition(is_image);
        let programs: Vec<_> = others.into_iter().filter(is_program).collect();
        let spell = |parts: &[String]| file.join(parts.join("/"));
        let choices = [&images[..], &programs].concat();
        let choice = (choices.len() > 1).then(|| choice_of(&choices, &spell(&choices[1].path)));

        let suspects = if choices.is_empty() {
            &members
        } else {
            &images
        };
        let passed_over = suspects.iter().find_map(|it| readable(it).err());
        let passed_over = passed_over.map(|cause| format!("{cause:#}"));

        // An ST's pictures are named .IMG too.
        let disk = images
            .iter()
            .find_map(|image| Some((image, disk_in(image).ok()?)));
        if let Some((image, floppy)) = disk {
            let (path, content) = (spell(&image.path), Content::Disk(floppy));
            return Ok(Self {
                path,
                content,
                choice,
                passed_over,
            });
        }
        if let ([image, ..], []) = (&images[..], &programs[..]) {
            readable(image)?;
            disk_in(image).context(image.name().to_owned())?;
        }
        let (program, directory) = match programs[..] {
            [only] => (Some(only.clone()), only.directory()),
            _ if wanted.is_empty() => (None, archive.common_directory()),
            _ => (
                None,
                &first.path[..wanted.len().min(first.directory().len())],
            ),
        };
        let directory = directory.to_vec();
        Ok(Self {
            path: spell(&directory),
            choice: choice.filter(|_| program.is_none()),
            passed_over,
            content: Content::Files {
                archive,
                directory,
                program,
            },
        })
    }

    /// The one program that is meant.
    pub(crate) fn into_program(self) -> Result<Member> {
        let Content::Files { program, .. } = self.content else {
            anyhow::bail!("holds a disk image; `beige disk get` copies a program out of it");
        };
        let cause = self.choice.or(self.passed_over);
        let program = program.context(cause.unwrap_or_else(|| "holds no program".into()))?;
        readable(&program)?;
        Ok(program)
    }
}

/// Refuses a member that could not be unpacked, or that is a container of another kind.
fn readable(member: &Member) -> Result<()> {
    let bytes = member.contents()?;
    Foreign::check(bytes, bytes.len() as u64).with_context(|| member.name().to_owned())
}

fn disk_in(image: &Member) -> Result<Floppy> {
    ensure!(
        image.bytes.len() as u64 <= ImageFile::LARGEST,
        ImageError::TooLarge
    );
    let extension = image.name().rsplit('.').next().unwrap_or_default();
    Ok(Floppy::from_file(image.bytes.to_vec(), extension)?)
}

fn choice_of(members: &[&Member], example: &Path) -> String {
    let names = members
        .iter()
        .take(MOST_NAMED)
        .map(|member| member.path.join("/"));
    let more = (members.len() > MOST_NAMED).then(|| "and more".to_owned());
    let names: Vec<String> = names.chain(more).collect();
    format!(
        "holds {}; name one as {}",
        names.join(", "),
        example.display()
    )
}
