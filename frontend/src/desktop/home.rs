//! The folders in which the window keeps things between starts.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use chrono::Local;
use directories::{ProjectDirs, UserDirs};
use disks::ImageFile;

use crate::host::files::{self, Concerning};
use crate::host::kind::STATE_EXTENSION;
use crate::host::medium::{Medium, Mounter};
use crate::runtime::models::Model;
use crate::ui::settings::Settings;

pub(crate) struct Home {
    settings: PathBuf,
    disks: PathBuf,
    captures: PathBuf,
}

impl Home {
    /// The platform's usual places.
    pub(super) fn of_user() -> Self {
        let (Some(own), Some(user)) = (ProjectDirs::from("", "", "beige"), UserDirs::new()) else {
            return Self::within(Path::new(".beige"));
        };
        Self {
            settings: own.config_dir().join("settings.toml"),
            disks: own.data_dir().into(),
            captures: user.picture_dir().unwrap_or(user.home_dir()).into(),
        }
    }

    pub(crate) fn within(folder: &Path) -> Self {
        Self {
            settings: folder.join("settings.toml"),
            disks: folder.into(),
            captures: folder.into(),
        }
    }

    /// Reads the settings. A damaged file is set aside, and the error says where.
    pub(super) fn read_settings(&self) -> Result<Settings> {
        let bytes = match fs::read(&self.settings) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Settings::default()),
            bytes => bytes.concerning(&self.settings)?,
        };
        let cause = match Settings::parse(&bytes) {
            Ok(settings) => return Ok(settings),
            Err(error) => error,
        };
        let aside = unused(&self.settings.with_file_name("damaged-settings.toml"));
        fs::rename(&self.settings, &aside).concerning(&self.settings)?;
        bail!(
            "The settings were damaged ({cause}) and are now set aside as {}",
            aside.display()
        )
    }

    pub(super) fn write_settings(&self, settings: &Settings) -> Result<()> {
        ensure!(
            !settings.are_newer(),
            "The settings are a newer Beige's, so changes to them last only until this window closes"
        );
        make_parent(&self.settings)?;
        files::write(&self.settings, toml::to_string(settings)?.as_bytes(), true)
    }

    pub(super) fn bundled_disk_path(&self, model: &Model) -> PathBuf {
        self.disks
            .join(format!("{}.{}", model.name, model.usual_format.extension()))
    }

    /// The user's own copy of the bundled disk, which is made at the first start.
    pub(super) fn bundled_disk(&self, model: &Model, mounter: Mounter) -> Result<Medium> {
        let path = self.bundled_disk_path(model);
        let open = || {
            if !path.exists() {
                make_parent(&path)?;
                ImageFile::create(&path, &(model.bundled_disk)()).concerning(&path)?;
            }
            mounter.file(&path)
        };
        open().context("The bundled disk is write-protected this time")
    }

    /// Whether a file belongs in the folder of slots and disks, which may not exist yet.
    pub(super) fn holds(&self, path: &Path) -> bool {
        path.parent() == Some(&self.disks)
    }

    /// The file of a slot for states.
    pub(super) fn slot(&self, number: u8) -> PathBuf {
        self.disks.join(format!("slot-{number}.{STATE_EXTENSION}"))
    }

    /// The folder of the recovery files.
    pub(super) fn unsaved_programs(&self) -> PathBuf {
        self.disks.join("unsaved")
    }

    /// A name for a new screenshot or recording.
    pub(super) fn capture(&self, extension: &str) -> PathBuf {
        let name = format!("beige-{}.{extension}", Local::now().format("%Y%m%d-%H%M%S"));
        unused(&self.captures.join(name))
    }
}

pub(super) fn make_parent(path: &Path) -> Result<()> {
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder).concerning(folder)
}

/// The path, with a number added if there is a file already.
fn unused(path: &Path) -> PathBuf {
    let stem = path.file_stem().unwrap_or_default().display();
    let extension = path.extension().unwrap_or_default().display();
    let mut free = path.to_owned();
    for number in 2_u64.. {
        if !free.exists() {
            break;
        }
        free.set_file_name(format!("{stem}-{number}.{extension}"));
    }
    free
}
