//! A pseudo-terminal as the far end. Its peer is whoever has the other side open.

use std::ffi::CString;
use std::os::fd::OwnedFd;
use std::time::{Duration, Instant};

use anyhow::Result;
use rustix::fs::{Mode, OFlags};
use rustix::io::{self, Errno};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, OptionalActions};

use super::switchboard::{Socket, Switchboard};
use super::{FarEnd, linger};

/// A shell opens the terminal anew for each command, so a short absence is not a hang-up.
const GRACE: Duration = Duration::from_secs(1);

struct Pty {
    master: OwnedFd,
    name: CString,
    peer_seen: Option<Instant>,
}

/// Also gives the path of the other side.
pub(super) fn open() -> Result<(Box<dyn FarEnd>, String)> {
    let master = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY)?;
    pty::grantpt(&master)?;
    pty::unlockpt(&master)?;
    io::ioctl_fionbio(&master, true)?;
    let name = pty::ptsname(&master, Vec::new())?;
    let pty = Pty {
        master,
        name,
        peer_seen: None,
    };
    let other_side = pty.other_side()?;
    let mut settings = termios::tcgetattr(&other_side)?;
    settings.make_raw();
    termios::tcsetattr(other_side, OptionalActions::Now, &settings)?;
    let path = pty.name.to_string_lossy().into_owned();
    Ok((Switchboard::around(pty), path))
}

impl Pty {
    fn other_side(&self) -> io::Result<OwnedFd> {
        rustix::fs::open(&self.name, OFlags::RDWR | OFlags::NOCTTY, Mode::empty())
    }
}

impl Socket for Pty {
    fn receive(&mut self, buffer: &mut [u8]) -> Option<usize> {
        let count = match io::read(&self.master, buffer) {
            Ok(count @ 1..) => count,
            Err(Errno::AGAIN | Errno::INTR) => 0,
            _ => {
                return self
                    .peer_seen
                    .filter(|seen| seen.elapsed() < GRACE)
                    .map(|_| 0);
            }
        };
        self.peer_seen = Some(Instant::now());
        Some(count)
    }

    fn send(&mut self, bytes: &[u8]) -> usize {
        io::write(&self.master, bytes).unwrap_or(0)
    }

    fn takes_more_peers(&self) -> bool {
        true
    }
}

/// What the peer has not read when the terminal closes is lost, so it gets a moment.
impl Drop for Pty {
    fn drop(&mut self) {
        if let (Some(_), Ok(other_side)) = (self.peer_seen, self.other_side()) {
            std::thread::sleep(Duration::from_millis(20));
            linger(|| io::ioctl_fionread(&other_side).is_ok_and(|unread| unread > 0));
        }
    }
}
