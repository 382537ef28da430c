//! Choices that are read from bytes. When those run out, each choice is the first.

use arbitrary::Unstructured;

const EDGES: [u8; 8] = [0, 1, 0xFF, 0xFE, 0x80, 0x7F, 0xE5, 0x10];

pub(super) struct Dice<'a>(Unstructured<'a>);

impl<'a> Dice<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self(Unstructured::new(bytes))
    }

    pub(super) fn below(&mut self, limit: usize) -> usize {
        self.0.choose_index(limit).unwrap_or(0)
    }

    pub(super) fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    pub(super) fn pick<'b, T>(&mut self, things: &'b [T]) -> &'b T {
        &things[self.below(things.len())]
    }

    pub(super) fn byte(&mut self) -> u8 {
        if self.one_in(2) {
            *self.pick(&EDGES)
        } else {
            self.below(256) as u8
        }
    }

    pub(super) fn bytes(&mut self, most: usize) -> Vec<u8> {
        (0..self.below(most + 1))
            .map(|_| self.below(256) as u8)
            .collect()
    }

    /// Changes a few places, and at times the length. Long runs of one byte are seldom hit, since
    /// they are only filling.
    pub(super) fn damage(&mut self, file: &[u8]) -> Vec<u8> {
        let mut file = file.to_vec();
        let mut places: Vec<usize> = (1..file.len())
            .filter(|at| file[at - 1] != file[*at])
            .collect();
        places.push(0);
        for _ in 0..=self.below(8) {
            let among = if self.one_in(3) {
                places.len().min(64)
            } else {
                places.len()
            };
            let start = self.pick(&places[..among]) + self.below(4);
            let length = 1 + self.below(3);
            file.iter_mut()
                .skip(start.saturating_sub(2))
                .take(length)
                .for_each(|it| *it = self.byte());
        }
        match self.below(8) {
            5 => file.truncate(*self.pick(&places)),
            6 => file.resize(self.below(2 * file.len() + 1), self.byte()),
            7 => {
                let at = file.len().min(*self.pick(&places));
                file.splice(at..at, self.bytes(64));
            }
            _ => {}
        }
        file
    }
}
