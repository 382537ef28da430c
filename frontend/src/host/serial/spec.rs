//! What `--serial` can name.

use std::fmt;
use std::net::Ipv4Addr;
use std::str::FromStr;

use anyhow::{Error, Result, ensure};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Spec {
    /// `tcp:HOST:PORT`
    Connect(String),
    /// `listen:PORT` on loopback, or `listen:ADDRESS:PORT`
    Listen(String),
    Pty,
    Loopback,
    Device(String),
}

impl FromStr for Spec {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let spec = match text.split_once(':') {
            Some(("tcp", address)) => Self::Connect(address.into()),
            Some(("listen", address)) if address.contains(':') => Self::Listen(address.into()),
            Some(("listen", port)) => Self::Listen(format!("{}:{port}", Ipv4Addr::LOCALHOST)),
            _ if text == "pty" => Self::Pty,
            _ if text == "loopback" => Self::Loopback,
            _ => Self::Device(text.into()),
        };
        if let Self::Connect(address) | Self::Listen(address) = &spec {
            let (host, port) = address.rsplit_once(':').unwrap_or_default();
            ensure!(
                !host.is_empty() && port.parse::<u16>().is_ok(),
                "write tcp:HOST:PORT, listen:PORT or listen:ADDRESS:PORT, with a port up to 65535"
            );
        }
        Ok(spec)
    }
}

impl fmt::Display for Spec {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Connect(address) => write!(formatter, "tcp:{address}"),
            Self::Listen(address) => write!(formatter, "listen:{address}"),
            Self::Pty => formatter.write_str("pty"),
            Self::Loopback => formatter.write_str("loopback"),
            Self::Device(path) => formatter.write_str(path),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bare_port_listens_on_loopback() {
        assert_eq!(
            "listen:2323".parse::<Spec>().unwrap(),
            Spec::Listen("127.0.0.1:2323".into())
        );
    }

    #[test]
    fn an_address_needs_a_host_and_a_port() {
        for text in ["tcp:2323", "tcp:localhost:", "listen:70000", "listen::2323"] {
            assert!(text.parse::<Spec>().is_err(), "{text}");
        }
    }
}
