//! The variables and arrays, by name and by address.

use std::ops::Range;

use emu_core::debug::Variable;

use super::{Described, address, decode, spell};
use crate::basic::microsoft::engine::Place;
use crate::basic::microsoft::memory::{Name, Record};
use crate::basic::microsoft::{Cursor, Descriptor, Kind, Ram};

/// An array, with what its header says.
pub(super) struct Array {
    pub(super) name: Name,
    pub(super) elements: Range<u16>,
    /// From the first subscript to the last.
    extents: Vec<u16>,
    base: u16,
}

impl Array {
    pub(super) fn of<D: Described>(ram: &Ram<D>, record: Record) -> Option<Self> {
        let first = ram.elements(record);
        let headers = (1..=ram.dimensions(record)).map(|count| first.wrapping_sub(2 * count));
        Some(Self {
            name: ram.name_of(record)?,
            elements: first..record.end,
            extents: headers.map(|at| ram.word(at).max(1)).collect(),
            base: ram.option_base(),
        })
    }

    fn count(&self) -> usize {
        self.elements.len() / usize::from(self.name.kind().size())
    }

    fn subscripted(&self, indices: impl Iterator<Item = u16>) -> String {
        let subscripts: Vec<_> = indices.map(|it| (it + self.base).to_string()).collect();
        format!("{}({})", self.name, subscripts.join(","))
    }

    fn whole<D: Described>(&self) -> Variable {
        Variable {
            name: self.subscripted(self.extents.iter().map(|extent| extent - 1)),
            value: String::new(),
            bytes: address::<D>(self.elements.start)..address::<D>(self.elements.end),
            elements: Some(self.count()),
        }
    }

    pub(super) fn element<D: Described>(&self, ram: &Ram<D>, index: usize) -> Option<Variable> {
        let (kind, mut rest) = (self.name.kind(), index as u16);
        let at = (index < self.count()).then(|| self.elements.start + rest * kind.size())?;
        let indices = self.extents.iter().map(|extent| {
            let index = rest % extent;
            rest /= extent;
            index
        });
        Some(variable(ram, self.subscripted(indices), kind, at))
    }

    fn index_of(&self, subscripts: &[u16]) -> Option<usize> {
        let pairs = subscripts.iter().zip(&self.extents);
        let index = pairs
            .rev()
            .try_fold(0_usize, |outer, (subscript, &extent)| {
                let index = subscript.checked_sub(self.base).filter(|it| *it < extent)?;
                outer.checked_mul(extent.into())?.checked_add(index.into())
            });
        index.filter(|_| subscripts.len() == self.extents.len())
    }
}

fn arrays<D: Described>(ram: &Ram<D>) -> impl Iterator<Item = Array> {
    ram.arrays().filter_map(|record| Array::of(ram, record))
}

fn variable<D: Described>(ram: &Ram<D>, name: String, kind: Kind, at: u16) -> Variable {
    Variable {
        name,
        value: match kind {
            Kind::String => format!("\"{}\"", decode::<D>(&ram.text(Descriptor(at)))),
            _ => spell::<D>(Place::variable(at).number(kind, ram.bytes)),
        },
        bytes: address::<D>(at)..address::<D>(at) + kind.size().into(),
        elements: None,
    }
}

fn scalar<D: Described>(ram: &Ram<D>, record: Record) -> Option<Variable> {
    let name = ram.name_of(record).filter(|_| !ram.is_function(record))?;
    Some(variable(ram, name.to_string(), name.kind(), record.body))
}

pub(super) fn all<D: Described>(ram: &Ram<D>) -> Vec<Variable> {
    let scalars = ram.scalars().filter_map(|record| scalar(ram, record));
    let arrays = arrays(ram).map(|array| array.whole::<D>());
    scalars.chain(arrays).collect()
}

pub(super) fn elements<D: Described>(
    ram: &Ram<D>,
    array: &Variable,
    which: Range<usize>,
) -> Vec<Variable> {
    let array = arrays(ram).find(|it| address::<D>(it.elements.start) == array.bytes.start);
    let elements = which.map_while(|index| array.as_ref()?.element(ram, index));
    elements.collect()
}

/// The variable or element whose value holds a byte.
pub(super) fn holding<D: Described>(ram: &Ram<D>, offset: u16) -> Option<Variable> {
    if let Some(record) = ram.scalars().find(|it| (it.body..it.end).contains(&offset)) {
        return scalar(ram, record);
    }
    let array = arrays(ram).find(|array| array.elements.contains(&offset))?;
    let index = (offset - array.elements.start) / array.name.kind().size();
    array.element(ram, index.into())
}

/// `A`, `A$(3)`, or `A()` for a whole array; and `A` for that too if there is no simple `A`.
pub(super) fn find<D: Described>(ram: &Ram<D>, text: &str) -> Option<Variable> {
    let mut cursor = Cursor::new(text.as_bytes(), &D::vocabulary().spellings, 0);
    let name = ram.read_name(&mut cursor)?;
    let rest = text.get(cursor.at().into()..)?.trim();
    let is_named = |record: &Record| ram.name_of(*record).as_ref() == Some(&name);
    if let Some(record) = ram.scalars().find(is_named).filter(|_| rest.is_empty()) {
        return scalar(ram, record);
    }
    let array = Array::of(ram, ram.find_array(&name)?)?;
    if matches!(rest, "" | "()") {
        return Some(array.whole::<D>());
    }
    let subscripts = rest.strip_prefix('(')?.strip_suffix(')')?.split(',');
    let subscripts: Option<Vec<u16>> = subscripts.map(|it| it.trim().parse().ok()).collect();
    array.element(ram, array.index_of(&subscripts?)?)
}
