//! The garbage collector. It leaves string space as the original's does: the live strings packed
//! upwards in the order in which they lay. The original searches anew for each one; this sorts.

use super::strings::DESCRIPTOR_SIZE;
use super::{Descriptor, Ram, Span};
use crate::basic::microsoft::Dialect;

impl<D: Dialect> Ram<'_, D> {
    /// The descriptors of all string variables and elements.
    pub(crate) fn string_variables(&self) -> impl Iterator<Item = Descriptor> {
        let scalars = self.scalars().filter(|record| self.holds_strings(*record));
        let arrays = self.arrays().filter(|record| self.holds_strings(*record));
        let values = scalars.map(|scalar| scalar.body..scalar.end);
        let elements = arrays.map(|array| self.elements(array)..array.end);
        values.chain(elements).flat_map(descriptors)
    }

    #[cold]
    pub(crate) fn collect_garbage(&mut self) {
        let (floor, top) = (
            self.word(D::LAYOUT.free_start),
            self.word(D::LAYOUT.strings_end),
        );
        let parameters = (0..Self::PARAMETERS).map(Self::parameter);
        let mut live: Vec<(Span, Descriptor)> = descriptors(self.temporaries())
            .chain(parameters)
            .chain(self.string_variables())
            .map(|string| (self.span(string), string))
            .filter(|(span, _)| span.length > 0 && (floor..=top).contains(&span.address))
            .collect();
        live.sort_by_key(|(span, _)| std::cmp::Reverse(span.address));

        let mut free_end = top;
        for (Span { length, address }, string) in live {
            // Only descriptors that were poked to overlap can need more room than there is.
            let Some(below) = free_end
                .checked_sub(length.into())
                .filter(|end| *end >= floor)
            else {
                break;
            };
            self.copy(address, below + 1, length.into());
            let address = below + 1;
            self.set_span(string, Span { length, address });
            free_end = below;
        }
        self.set_word(D::LAYOUT.free_end, free_end);
    }
}

fn descriptors(bytes: std::ops::Range<u16>) -> impl Iterator<Item = Descriptor> {
    bytes.step_by(DESCRIPTOR_SIZE.into()).map(Descriptor)
}
