//! Measuring how well a disk's allocation tables and directories fit each other.

use super::Fat;
use super::directory::ROOT;
use crate::{FileError, Sectors};

/// The directories of a damaged disk can hold each other, so a search of them must end somewhere.
const MOST_ENTRIES: usize = 4096;

impl<S: Sectors> Fat<S> {
    /// Whether the copies of the allocation table say different things.
    pub(crate) fn tables_differ(&mut self) -> bool {
        let [first, last] = [0, self.layout.tables - 1].map(|copy| self.load_table_copy(copy));
        matches!((first, last), (Ok(first), Ok(last)) if !first.agrees_with(&last))
    }

    /// Whether the first table shows a cluster as free that the last has in use.
    pub(crate) fn first_table_lags(&mut self) -> bool {
        let [first, last] = [0, self.layout.tables - 1].map(|copy| self.load_table_copy(copy));
        matches!((first, last), (Ok(first), Ok(last)) if first.lags(&last))
    }

    /// How many entries of the directories make no sense with the first table, and with the last.
    pub(crate) fn faults(&mut self) -> [usize; 2] {
        [0, self.layout.tables - 1].map(|copy| self.faults_with(copy).unwrap_or(MOST_ENTRIES))
    }

    fn faults_with(&mut self, copy: u32) -> Result<usize, FileError> {
        let table = self.load_table_copy(copy)?;
        let mut directories = vec![self.read_directory(ROOT, self.layout.root().collect())?];
        // Chains that no file can own show that the root was looked for in the wrong place.
        let is_empty = directories[0].listed().next().is_none();
        let mut faults = usize::from(is_empty && table.has_chains());
        let (mut entries_left, mut visited) = (MOST_ENTRIES, vec![ROOT]);
        while let Some(directory) = directories.pop() {
            for slot in directory.listed().take(entries_left) {
                entries_left -= 1;
                let (entry, start) = (slot.record.entry(), slot.record.start());
                let needed = entry.size.div_ceil(self.layout.cluster_bytes()) as usize;
                match table.chain(start) {
                    _ if entry.name.0.iter().any(u8::is_ascii_control) => faults += 1,
                    Ok(chain) if !entry.is_directory && chain.len() == needed => {}
                    Ok(chain) if entry.is_directory && !visited.contains(&start) => {
                        visited.push(start);
                        directories
                            .push(self.read_directory(start, self.layout.sectors_of(&chain))?);
                    }
                    _ => faults += 1,
                }
            }
        }
        Ok(faults)
    }

    /// Writes the last copy of the allocation table over the first.
    pub(crate) fn restore_first_table(&mut self) -> Result<(), FileError> {
        let [first, last] = [0, self.layout.tables - 1].map(|copy| self.layout.table_start(copy));
        for sector in 0..self.layout.table_sectors {
            let bytes = self.load(last + sector)?;
            self.store(first + sector, &bytes)?;
        }
        Ok(())
    }
}
