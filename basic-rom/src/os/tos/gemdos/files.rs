//! GEMDOS's calls for one file, by its name or its handle.

use disks::Stamp;
use emu_core::{Address, Bus};

use super::directories::{HIDDEN, READ_ONLY, attributes};
use super::text;
use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::call::{Function, Reply, function, status, stub};
use crate::os::tos::{Handle, Stack, Tos, streams};

pub(super) const FUNCTIONS: &[Function] = &[
    stub(
        60,
        "Fcreate",
        "creates the file, but ignores its attributes",
        fcreate,
    ),
    function(61, "Fopen", |tos, bus, stack| open(tos, bus, stack, None)),
    function(62, "Fclose", |tos, bus, mut stack| {
        status(tos.close_stream(bus, stack.word()))
    }),
    function(63, "Fread", |tos, bus, stack| {
        Ok(tos.read_stream(bus, stack)?)
    }),
    function(64, "Fwrite", fwrite),
    function(65, "Fdelete", fdelete),
    function(66, "Fseek", fseek),
    function(67, "Fattrib", fattrib),
    function(69, "Fdup", |tos, _, mut stack| {
        Ok(tos.duplicate(stack.word())?)
    }),
    function(70, "Fforce", |tos, bus, mut stack| {
        status(tos.force(bus, stack.word(), stack.word()))
    }),
    function(86, "Frename", frename),
    function(87, "Fdatime", fdatime),
];

fn fcreate(tos: &mut Tos, bus: &mut Bus, stack: Stack) -> Reply {
    let now = tos.calendar.now(bus);
    open(tos, bus, stack, Some(now))
}

/// Opens a device or a file. With `made`, the file is created at that moment.
fn open(tos: &mut Tos, bus: &mut Bus, mut stack: Stack, made: Option<Stamp>) -> Reply {
    let name = text(bus, &mut stack);
    let open = || Ok(tos.files.open(bus, &name, true, made)?.0.into());
    streams::device_handle(&name).map_or_else(open, Ok)
}

fn fwrite(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let (handle, length, at) = (Handle(stack.word()), stack.long(), stack.long());
    let bytes = bus.memory.slice(Address(at), length as usize).to_vec();
    Ok(tos.write_stream(bus, handle, &bytes))
}

fn fdelete(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let name = text(bus, &mut stack);
    status(tos.files.remove(bus, &name))
}

fn fseek(tos: &mut Tos, _: &mut Bus, mut stack: Stack) -> Reply {
    let (offset, handle) = (stack.long() as i32, tos.streams.file(stack.word())?);
    let file = tos.files.file(handle)?;
    let origin = [0, file.position, file.size][usize::from(stack.word().min(2))];
    Ok(file.seek(i64::from(origin) + i64::from(offset))? as i32)
}

fn fattrib(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let (name, sets, wanted) = (text(bus, &mut stack), stack.word() != 0, stack.word());
    let path = tos.files.resolve(bus, &name)?;
    let own = attributes(&path.with(bus, |files, path| files.entry(path))?);
    let [is_read_only, is_hidden] = [READ_ONLY, HIDDEN].map(|bit| wanted as u8 & bit != 0);
    if sets && (wanted as u8 ^ own) & (READ_ONLY | HIDDEN) != 0 {
        path.with(bus, |files, path| {
            files.set_attributes(path, is_read_only, is_hidden)
        })?;
    }
    Ok(if sets { wanted as u8 } else { own }.into())
}

fn frename(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let (_zero, from, to) = (stack.word(), text(bus, &mut stack), text(bus, &mut stack));
    status(tos.files.rename(bus, &from, &to))
}

fn fdatime(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let (at, handle) = (stack.long(), tos.streams.file(stack.word())?);
    let [time, date] = [0, 2].map(|offset| bus.memory.word(at.wrapping_add(offset)));
    let (file, sets) = (tos.files.file(handle)?, stack.word() != 0);
    file.flush(bus)?;
    let entry = file.path.with(bus, |files, path| files.entry(path))?;
    if sets {
        let stamp = Stamp { date, time };
        return status(
            file.path
                .with(bus, |files, path| files.resize(path, entry.size, stamp)),
        );
    }
    access::set_words(
        &mut bus.memory,
        at,
        [entry.written.time, entry.written.date],
    );
    Ok(0)
}
