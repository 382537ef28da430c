//! Sorting arrays. The two statements differ only in the original's method.

use std::cmp::Ordering;

use super::{Keyword, Table};
use crate::basic::gfa::engine::{Arguments, Shape};
use crate::basic::gfa::{Error, Kind, Outcome, Place, Rom};

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        Keyword::new("QSORT array() [OFFSET skipped] [WITH order()][,count[,companion()]]", "Sorts an array, or its first elements; downwards with a minus in its brackets. The companion's elements move alike.", sort),
        Keyword::new("SSORT array() [OFFSET skipped] [WITH order()][,count[,companion()]]", "The same as QSORT.", sort),
        Keyword::part("WITH", "Gives a sort of strings an array with the rank of each of the 256 characters."),
    ]
}

fn sort(rom: &mut Rom, a: &Arguments) -> Outcome {
    let (array, skipped) = (rom.array(a, 0)?, a.number(1) as usize);
    let count = u32::try_from(a.long_or(3, -1)?).unwrap_or(array.count);
    let companion = a.has(4).then(|| rom.array(a, 4)).transpose()?;
    if count > array.count || companion.as_ref().is_some_and(|it| count > it.count) {
        return Err(Error::BAD_INDEX.into());
    }
    let ranks: Vec<f64> = match a.has(2).then(|| rom.array(a, 2)).transpose()? {
        Some(order) if order.count < 256 => return Err(Error::SHORT_TABLE.into()),
        Some(order) => order
            .places()
            .take(256)
            .map(|place| rom.ram().number(place))
            .collect(),
        None => (0..=u8::MAX).map(f64::from).collect(),
    };
    rom.spend_on(count.saturating_mul(8 * count.max(1).ilog2()));

    let mut ram = rom.ram();
    let ranked = |place: Place| {
        ram.text(place.at)
            .iter()
            .skip(skipped)
            .map(|code| ranks[usize::from(*code)] as i32)
    };
    let descends = matches!(a.shape(0), Shape::Array(_, true));
    let mut order: Vec<u32> = (0..count).collect();
    order.sort_by(|&first, &second| {
        let (first, second) = (array.place(first), array.place(second));
        let ordering = match array.kind {
            Kind::Text => ranked(first).cmp(ranked(second)),
            _ => ram.number(first).total_cmp(&ram.number(second)),
        };
        if descends {
            Ordering::reverse(ordering)
        } else {
            ordering
        }
    });
    for array in [array].into_iter().chain(companion) {
        let sorted: Vec<_> = order
            .iter()
            .map(|index| ram.raw(array.place(*index)))
            .collect();
        array
            .places()
            .zip(sorted)
            .for_each(|(place, raw)| ram.set_raw(place, raw));
    }
    Ok(())
}
