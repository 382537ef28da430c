//! What a program sees of GEM even if it makes no use of the AES: the pointer and two dialogs.

mod alert;
mod dialog;
mod pointer;
mod selector;
mod shapes;

use emu_core::Bus;
use serde::{Deserialize, Serialize};

pub(crate) use alert::Alert;
pub(crate) use pointer::Pointer;
pub(super) use pointer::position as pointer_position;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Gem {
    pub(crate) pointer: Pointer,
    alert: Option<dialog::Dialog>,
    selector: Option<(dialog::Dialog, selector::Selector)>,
}

impl Gem {
    /// Takes away a dialog that was waiting.
    pub(super) fn abandon_dialog(&mut self, bus: &mut Bus) {
        let selector = self.selector.take().map(|(dialog, _)| dialog);
        for dialog in self.alert.take().into_iter().chain(selector) {
            dialog.close(bus);
        }
    }
}
