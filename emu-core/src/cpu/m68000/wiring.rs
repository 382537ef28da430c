//! A [`Space`] as the crate wants it.

use m68k::AddressBus;
use m68k::core::memory::{BusFault, BusFaultKind};

use super::{BusError, Space};

/// The vectors of the exceptions that the crate takes by itself, in the middle of a step.
const OWN_VECTORS: std::ops::Range<u32> = 8..40;

pub(super) struct Wiring<'a> {
    space: &'a mut dyn Space,
    is_supervisor: bool,
    /// The crate does not say when it has become the supervisor, so a read of one of those vectors
    /// is taken as the sign. If no exception followed, the user made it.
    pub(super) vector_read: Option<u32>,
    /// There has been a bus error or an odd address.
    pub(super) has_stacked_fault: bool,
}

fn fault(address: u32) -> impl Fn(BusError) -> BusFault {
    let kind = BusFaultKind::BusError;
    move |_| BusFault { kind, address }
}

impl<'a> Wiring<'a> {
    pub(super) fn new(space: &'a mut dyn Space, is_supervisor: bool) -> Self {
        Self {
            space,
            is_supervisor,
            vector_read: None,
            has_stacked_fault: false,
        }
    }

    #[inline]
    fn read<const N: usize>(&mut self, at: u32) -> Result<[u8; N], BusFault> {
        if !self.is_supervisor && OWN_VECTORS.contains(&at) {
            (self.is_supervisor, self.vector_read) = (true, Some(at));
        }
        let mut bytes = [0; N];
        let read = self.space.read(at, &mut bytes, self.is_supervisor);
        read.map(|()| bytes).map_err(fault(at))
    }

    #[inline]
    fn write(&mut self, at: u32, bytes: &[u8]) -> Result<(), BusFault> {
        (self.space.write(at, bytes, self.is_supervisor)).map_err(fault(at))
    }
}

/// The four accesses of one size. The two that cannot fail stack the frame of a bus error, whose
/// failure shows when that frame is turned.
macro_rules! accesses {
    ($size:ty: $try_read:ident $try_write:ident $read:ident $write:ident) => {
        fn $try_read(&mut self, at: u32) -> Result<$size, BusFault> {
            self.read(at).map(<$size>::from_be_bytes)
        }

        fn $try_write(&mut self, at: u32, value: $size) -> Result<(), BusFault> {
            self.write(at, &value.to_be_bytes())
        }

        fn $read(&mut self, at: u32) -> $size {
            self.$try_read(at).unwrap_or(0)
        }

        fn $write(&mut self, at: u32, value: $size) {
            self.has_stacked_fault = true;
            let _ = self.space.write(at, &value.to_be_bytes(), true);
        }
    };
}

impl AddressBus for Wiring<'_> {
    accesses!(u8: try_read_byte try_write_byte read_byte write_byte);
    accesses!(u16: try_read_word try_write_word read_word write_word);
    accesses!(u32: try_read_long try_write_long read_long write_long);
}
