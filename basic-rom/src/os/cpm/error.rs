//! Why a call to CP/M does not return to its caller.

use disks::FileError;

/// What the machine must deal with. A failure that CP/M reports in register A is none of these.
#[derive(Clone, Copy, Debug)]
pub(crate) enum CpmError {
    /// The program has ended itself.
    WarmStart,
    /// The call must be made again once there is a key.
    WantsKey,
    /// The call has taken a key for a line that is not finished, and must be made again.
    UnfinishedLine,
    /// The user broke in while a line was read.
    Break,
    /// The BDOS has no function of this number.
    NoFunction(u8),
    /// The BIOS has no routine at this place in its table.
    NoRoutine(u16),
    /// A file control block names a drive that is not there.
    NoDrive,
    /// A failure that CP/M would report on the console.
    File(FileError),
}
