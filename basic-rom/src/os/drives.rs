//! A drive as a [`Volume`], whether it is a folder of the host's or a disk behind its controller.

use disks::{Entry, FileError, Name, Remote, Volume};
use emu_core::{Bus, Cycles, Time};

// The host's disks do not get faster with `--speed`, so these times are not scaled. Without them a
// loop that saves a file would keep the host busy for minutes in one second of the machine's time.
const CALL_TIME: Time = Time::from_micros(20);
const TIME_PER_KILOBYTE: Time = Time::from_micros(20);
const FLUSH_TIME: Time = Time::from_millis(5);

/// Does some work on a drive's files. `cost` is what the operating system spends on a call, and
/// `mount_disk` finds its file system on the disk, for a drive that is no folder.
pub(crate) fn with_volume<'a, V: Volume, T>(
    bus: &'a mut Bus,
    drive: u8,
    cost: Cycles,
    mount_disk: impl FnOnce(&'a mut Bus) -> Result<V, FileError>,
    work: impl FnOnce(&mut dyn Volume) -> Result<T, FileError>,
) -> Result<T, FileError> {
    bus.clock.spend(cost);
    pass(bus, CALL_TIME);
    if !bus.has_folder(drive.into()) {
        return work(&mut mount_disk(bus)?);
    }
    work(&mut Remote(|request: &[u8]| {
        let answer = bus.ask_folder(drive.into(), request)?;
        pass_transfer_time(bus, request.len() + answer.len());
        if disks::is_flushed(request) {
            pass(bus, FLUSH_TIME);
        }
        Some(answer)
    }))
}

/// Lets the least time pass in which a drive moves so many bytes.
pub(crate) fn pass_transfer_time(bus: &mut Bus, bytes: usize) {
    pass(bus, TIME_PER_KILOBYTE * (bytes as u64).div_ceil(1024));
}

fn pass(bus: &mut Bus, time: Time) {
    let end = bus.now() + time;
    bus.clock.wait_until(end);
}

/// The entries of a directory that a pattern is to be tried on. For a pattern that is `only` one
/// name in a folder, the other entries are not read: the folder may have thousands.
pub(crate) fn candidates(
    volume: &mut dyn Volume,
    directory: &[Name],
    only: Option<Name>,
) -> Result<Vec<Entry>, FileError> {
    match only.map(|name| volume.entry(&[directory, &[name]].concat())) {
        None => volume.list(directory),
        Some(Err(FileError::FileNotFound)) => Ok(Vec::new()),
        Some(entry) => Ok(vec![entry?]),
    }
}
