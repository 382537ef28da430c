//! Driving a machine, with no knowledge of the host.

#[cfg(feature = "desktop")]
pub(crate) mod engine;
pub(crate) mod keys;
pub(crate) mod models;
pub(crate) mod station;
