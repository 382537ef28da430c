//! A TCP connection as the far end. The bytes go as they are, with no Telnet.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{Shutdown, SocketAddr, TcpListener, TcpStream, ToSocketAddrs};
use std::time::Duration;

use anyhow::Result;

use super::switchboard::{Socket, Switchboard};
use super::{FarEnd, linger};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);

struct Tcp {
    listener: Option<TcpListener>,
    stream: Option<TcpStream>,
}

pub(super) fn connect(address: &str) -> Result<Box<dyn FarEnd>> {
    let addresses: Vec<_> = address.to_socket_addrs()?.collect();
    let mut outcome = Err(io::Error::other("the name has no address"));
    // Two machines are often started together, so the other gets a moment to listen.
    linger(|| {
        addresses.iter().all(|address| {
            outcome = TcpStream::connect_timeout(address, CONNECT_TIMEOUT);
            outcome.is_err()
        })
    });
    Ok(Switchboard::around(Tcp {
        listener: None,
        stream: Some(prepare(outcome?)?),
    }))
}

/// Also gives the address, whose port the host may have chosen.
pub(super) fn listen(address: &str) -> Result<(Box<dyn FarEnd>, SocketAddr)> {
    let listener = TcpListener::bind(address)?;
    listener.set_nonblocking(true)?;
    let address = listener.local_addr()?;
    let tcp = Tcp {
        listener: Some(listener),
        stream: None,
    };
    Ok((Switchboard::around(tcp), address))
}

fn prepare(stream: TcpStream) -> io::Result<TcpStream> {
    stream.set_nonblocking(true)?;
    stream.set_nodelay(true)?;
    Ok(stream)
}

impl Socket for Tcp {
    fn receive(&mut self, buffer: &mut [u8]) -> Option<usize> {
        let Some(stream) = &mut self.stream else {
            let (stream, _) = self.listener.as_ref()?.accept().ok()?;
            self.stream = Some(prepare(stream).ok()?);
            return Some(0);
        };
        match stream.read(buffer) {
            Ok(count @ 1..) => Some(count),
            Err(error)
                if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) =>
            {
                Some(0)
            }
            _ => {
                self.stream = None;
                None
            }
        }
    }

    fn send(&mut self, bytes: &[u8]) -> usize {
        let written = self
            .stream
            .as_mut()
            .and_then(|stream| stream.write(bytes).ok());
        written.unwrap_or(0)
    }

    fn takes_more_peers(&self) -> bool {
        self.listener.is_some()
    }
}

/// Closing with bytes unread would reset the connection, and the peer could lose our last ones.
impl Drop for Tcp {
    fn drop(&mut self) {
        self.listener = None;
        if self
            .stream
            .as_ref()
            .is_some_and(|stream| stream.shutdown(Shutdown::Write).is_ok())
        {
            linger(|| self.receive(&mut [0; 4096]).is_some());
        }
    }
}
