//! What the user has chosen, and the TOML file that keeps it.

use anyhow::{Context, Result};
use std::ffi::OsStr;

use emu_core::Speed;
use serde::{Deserialize, Serialize};

use crate::runtime::FileId;
use crate::runtime::engine::sticks::StickSettings;

/// The function at index `n` turns settings of version `n + 1` into those of the next version.
const MIGRATIONS: &[Migration] = &[];
/// A file that states no version has this one.
const FIRST_VERSION: usize = 1;
const MOST_RECENT: usize = 10;
pub(crate) const SMALLEST_WINDOW: [f32; 2] = [640.0, 480.0];

type Migration = fn(&mut toml::Table);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub(crate) struct Settings {
    /// The version of the file's format.
    version: usize,
    /// As `--machine` takes it.
    pub(crate) machine: String,
    /// A multiple of the real machine's.
    pub(crate) speed: f64,
    pub(crate) tube: Tube,
    pub(crate) bezel: bool,
    /// From 0 to 1.
    pub(crate) volume: f32,
    pub(crate) muted: bool,
    /// Whether to try the system's file dialog before the built-in one.
    pub(crate) system_dialogs: bool,
    /// Whether the line for newcomers has been shown.
    pub(crate) welcomed: bool,
    /// The window's size in points.
    pub(crate) window: [f32; 2],
    /// What is on the serial port, as `--serial` takes it.
    pub(crate) serial: Option<String>,
    /// The latest first.
    pub(crate) recent: Vec<FileId>,
    pub(crate) joysticks: StickSettings,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: FIRST_VERSION + MIGRATIONS.len(),
            machine: crate::runtime::models::MODELS[0].name.into(),
            speed: Speed::AUTHENTIC.factor(),
            tube: Tube::Colour,
            bezel: true,
            volume: 0.7,
            muted: false,
            system_dialogs: true,
            welcomed: false,
            window: [1320.0, 900.0],
            serial: None,
            recent: Vec::new(),
            joysticks: StickSettings::default(),
        }
    }
}

impl Settings {
    /// Reads the file of any version. Of a newer one's it takes what it can understand.
    pub(crate) fn parse(file: &[u8]) -> Result<Self> {
        Self::parse_with(MIGRATIONS, file)
    }

    fn parse_with(migrations: &[Migration], file: &[u8]) -> Result<Self> {
        let cause = |error: toml::de::Error| anyhow::Error::msg(error.message().to_owned());
        let mut table: toml::Table = toml::from_slice(file).map_err(cause)?;
        let stated = table.get("version").cloned().map(toml::Value::try_into);
        let version = stated.transpose().map_err(cause)?.unwrap_or(FIRST_VERSION);
        let done = (version.checked_sub(FIRST_VERSION)).context("there is no such version")?;
        let (settings, version) = match migrations.get(done..) {
            Some(due) => {
                due.iter().for_each(|migration| migration(&mut table));
                let settings = table.try_into().map_err(cause)?;
                (settings, FIRST_VERSION + migrations.len())
            }
            None => (table.try_into().unwrap_or_default(), version),
        };
        Ok(Self {
            version,
            ..settings
        }
        .within_limits())
    }

    /// Whether a newer Beige wrote them. Writing them back would then lose what this one lacks.
    pub(crate) fn are_newer(&self) -> bool {
        self.version > Self::default().version
    }

    /// Puts back the default of any number that an editor has taken out of its range.
    fn within_limits(mut self) -> Self {
        let usual = Self::default();
        let limit = |value: &mut f32, range: std::ops::RangeInclusive<f32>, usual| {
            *value = if range.contains(value) { *value } else { usual };
        };
        limit(&mut self.volume, 0.0..=1.0, usual.volume);
        let zones = 0.0..=StickSettings::WIDEST_DEAD_ZONE;
        limit(
            &mut self.joysticks.dead_zone,
            zones,
            usual.joysticks.dead_zone,
        );
        for (axis, length) in self.window.iter_mut().enumerate() {
            limit(length, SMALLEST_WINDOW[axis]..=8192.0, usual.window[axis]);
        }
        self.speed = self.speed().factor();
        self.recent.truncate(MOST_RECENT);
        self
    }

    pub(crate) fn speed(&self) -> Speed {
        Speed::new(self.speed).unwrap_or(Speed::AUTHENTIC)
    }

    pub(super) fn remember(&mut self, file: FileId) {
        // TOML has no way to write a name that is not Unicode.
        if OsStr::new(&file).to_str().is_some() {
            self.recent.retain(|known| *known != file);
            self.recent.insert(0, file);
            self.recent.truncate(MOST_RECENT);
        }
    }
}

/// The kind of picture tube.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Tube {
    Colour,
    Green,
    Amber,
    White,
    /// Flat, in colour, with no effects.
    Sharp,
}

impl Tube {
    pub(crate) const ALL: [(Self, &str); 5] = [
        (Self::Colour, "Colour"),
        (Self::Green, "Green"),
        (Self::Amber, "Amber"),
        (Self::White, "White"),
        (Self::Sharp, "Sharp"),
    ];

    /// The light of a one-colour tube, in linear red, green and blue.
    pub(crate) fn phosphor(self) -> Option<[f32; 3]> {
        match self {
            Self::Green => Some([0.06, 1.0, 0.14]),
            Self::Amber => Some([1.0, 0.44, 0.0]),
            Self::White => Some([0.88, 0.94, 1.0]),
            Self::Colour | Self::Sharp => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_setting_of_the_unversioned_file_is_read_and_written_again() {
        let sample = include_str!(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/tests/samples/settings-1.toml"
        ));
        let settings = Settings::parse(sample.as_bytes()).unwrap();
        let mut written = toml::Table::try_from(&settings).unwrap();
        assert_eq!(written.remove("version"), Some(1.into()));
        assert_eq!(written, sample.parse().unwrap());
    }

    #[test]
    fn settings_go_through_each_migration_since_their_own_version() {
        let rename: Migration = |table| {
            let old = table.remove("silent");
            table.extend(old.map(|value| ("muted".to_owned(), value)));
        };
        for (file, is_muted) in [
            ("silent = true", true),
            ("version = 2\nsilent = true", false),
        ] {
            let settings = Settings::parse_with(&[rename], file.as_bytes()).unwrap();
            assert_eq!((settings.muted, settings.version), (is_muted, 2));
        }
    }
}
