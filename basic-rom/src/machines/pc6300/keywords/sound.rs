//! BEEP, SOUND and PLAY.

use std::ops::RangeInclusive;

use emu_core::Time;

use super::Keyword;
use crate::basic::microsoft::{
    Compiler, Error, Handler, Outcome, Parenthesized, Parsed, Switch, Text, Wait, Within,
};
use crate::basic::numbers::Single;
use crate::machines::pc6300::events::PLAY_TRAP;
use crate::machines::pc6300::music::{Articulation, LOUDEST, Sound, Style, VOICES};
use crate::machines::pc6300::script::Script;
use crate::machines::pc6300::{Pc, Rom};

const TICKS_A_SECOND: f64 = 18.2;
/// The original counts a sound's time in units of about this many ticks. One of none never ends.
const SHORTEST_TICKS: f64 = 1.0 / 44.0;
const LOWEST_HERTZ: i16 = 37;
/// The semitones above C of the notes A to G.
const SEMITONES: [u8; 7] = [9, 11, 0, 2, 4, 5, 7];
const LENGTHS: RangeInclusive<u8> = 1..=64;
/// No string of 255 characters gives more, unless it puts others in thousands of times.
const MOST_COMMANDS: u32 = 1 << 16;
/// An estimate: reading a command, and for a note two divisions.
const COMMAND_COST: u32 = 3000;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::statement("BEEP", "Sounds 800 Hz for a quarter of a second.", |rom: &mut Rom| tone(rom, Sound::BEEP)),
        Keyword::statement("SOUND hertz, ticks", "Sounds a tone once the last is over; 18.2 ticks are a second, and 0 stops all sound.", sound),
        Keyword::compiled_statement("PLAY tune [, tune [, tune]]", "Plays up to three voices. A to G, N and P are notes and rests; O, <, >, L, T and V set the octave, length, tempo and volume; MB plays in the background.", tunes),
        Keyword::compiled_function("PLAY(voice)", "How many notes wait in the background.", notes_waiting),
        Keyword::statement("ON PLAY(notes) GOSUB line", "Names the subroutine to call when fewer than so many notes are left in the background.", on_play),
        Keyword::statement("PLAY {ON|OFF|STOP}", "Turns the music's trap on or off, or holds its events back.", switch_play).only_if(|text| ["ON", "OFF", "STOP"].iter().any(|word| text.sees(word))),
        Keyword::statement("MOTOR [state]", "Is for a cassette recorder. The machine has none, so it does nothing.", |_: &mut Rom, _: Option<u8>| Ok(())),
    ]
}

/// Starts the sounds that are due, and raises the trap if that leaves too few notes.
pub(in crate::machines::pc6300) fn advance(rom: &mut Rom) {
    if rom.dialect.music.advance(rom.bus) {
        rom.basic.traps.raise(PLAY_TRAP);
    }
}

/// Queues a statement's sounds, the first time that it is called, and waits until they fit.
fn perform(rom: &mut Rom, queue: impl FnOnce(&mut Rom) -> Outcome) -> Outcome {
    if !rom.dialect.music.statement_waits {
        queue(rom)?;
        advance(rom);
    }
    let music = &mut rom.dialect.music;
    music.statement_waits = !music.has_room();
    if music.statement_waits {
        Wait::Until(Time::NEVER).into()
    } else {
        Ok(())
    }
}

fn tone(rom: &mut Rom, sound: Sound) -> Outcome {
    perform(rom, |rom| {
        rom.dialect.music.add(0, [sound], rom.bus.now());
        Ok(())
    })
}

fn sound(rom: &mut Rom, hertz: i16, ticks: Single) -> Outcome {
    let ticks = ticks.to_f64();
    if ticks == 0.0 {
        rom.dialect.music.stop(rom.bus);
        return Ok(());
    }
    if hertz != 0 && hertz < LOWEST_HERTZ || !(0.0..=u16::MAX.into()).contains(&ticks) {
        return Error::ILLEGAL_FUNCTION_CALL.into();
    }
    let length = Time::from_micros((ticks / TICKS_A_SECOND * 1e6) as u64);
    tone(
        rom,
        Sound::tone(hertz.into(), (ticks >= SHORTEST_TICKS).then_some(length)),
    )
}

/// The original has one voice, and plays its string before it finds fault with a comma.
fn tunes(c: &mut Compiler<Pc>) -> Parsed {
    c.parameter::<Text>()?;
    for _ in 1..VOICES {
        let mut ahead = c.text();
        if ahead.take(",") && !ahead.at_end() {
            c.expect(",")?;
            c.parameter::<Text>()?;
        }
    }
    c.call(0, play)
}

fn play(rom: &mut Rom, tunes: Vec<Text>) -> Outcome {
    perform(rom, |rom| {
        let mut commands = 0;
        for (voice, text) in tunes.iter().enumerate() {
            let mut tune = Tune {
                text: Script::new(text),
                voice,
                rom,
            };
            while let Some(letter) = tune.text.command() {
                tune.obey(letter)?;
                commands += 1;
                if commands > MOST_COMMANDS {
                    return Error::OUT_OF_MEMORY.into();
                }
            }
        }
        // The time is paid at the end, so that the voices start together.
        advance(rom);
        rom.spend(COMMAND_COST * commands);
        Ok(())
    })
}

/// One voice's string, being played.
struct Tune<'a, 'b> {
    text: Script,
    voice: usize,
    rom: &'a mut Rom<'b>,
}

impl Tune<'_, '_> {
    fn obey(&mut self, letter: u8) -> Outcome {
        let mut style = *self.rom.dialect.music.style(self.voice);
        match letter {
            b'A'..=b'G' => {
                let pitch = style.octave * 12 + self.semitone(letter)?;
                let length = self
                    .optional(0..=*LENGTHS.end())?
                    .filter(|&length| length > 0);
                self.note(style, Some(pitch), length.unwrap_or(style.length));
            }
            b'N' => {
                let pitch = self.number(0..=84)?.checked_sub(1);
                self.note(style, pitch, style.length);
            }
            b'P' => match self.number(0..=*LENGTHS.end())? {
                0 => {}
                length => self.note(style, None, length),
            },
            b'X' => self.text.enter(self.rom)?,
            b'O' => style.octave = self.number(0..=Style::HIGHEST_OCTAVE)?,
            b'>' => style.octave = Style::HIGHEST_OCTAVE.min(style.octave + 1),
            b'<' => style.octave = style.octave.saturating_sub(1),
            b'L' => style.length = self.number(LENGTHS)?,
            b'T' => style.tempo = self.number(32..=u8::MAX)?,
            b'V' => style.volume = self.number(0..=LOUDEST)?,
            b'M' => match self.one_of(b"NLSFB").ok_or(Error::ILLEGAL_FUNCTION_CALL)? {
                b'N' => style.articulation = Articulation::Normal,
                b'L' => style.articulation = Articulation::Legato,
                b'S' => style.articulation = Articulation::Staccato,
                ground => self.rom.dialect.music.in_background = ground == b'B',
            },
            _ => return Error::ILLEGAL_FUNCTION_CALL.into(),
        }
        *self.rom.dialect.music.style(self.voice) = style;
        Ok(())
    }

    fn one_of(&mut self, choices: &[u8]) -> Option<u8> {
        choices
            .iter()
            .copied()
            .find(|&choice| self.text.take(choice))
    }

    /// A sharp or a flat must be a black key.
    fn semitone(&mut self, letter: u8) -> Outcome<u8> {
        let natural = SEMITONES[usize::from(letter - b'A')];
        let changed = match self.one_of(b"#+-") {
            None => return Ok(natural),
            Some(b'-') => (natural + 11) % 12,
            Some(_) => (natural + 1) % 12,
        };
        if SEMITONES.contains(&changed) {
            Error::ILLEGAL_FUNCTION_CALL.into()
        } else {
            Ok(changed)
        }
    }

    fn note(&mut self, style: Style, pitch: Option<u8>, length: u8) {
        let dots = std::iter::from_fn(|| self.one_of(b".")).count();
        self.rom.dialect.music.add(
            self.voice,
            style.note(pitch, length, dots),
            self.rom.bus.now(),
        );
    }

    fn optional(&mut self, range: RangeInclusive<u8>) -> Outcome<Option<u8>> {
        let within = |number| {
            u8::try_from(number)
                .ok()
                .filter(|number| range.contains(number))
        };
        let number = self.text.number(self.rom)?.map(within);
        Ok(number
            .map(|number| number.ok_or(Error::ILLEGAL_FUNCTION_CALL))
            .transpose()?)
    }

    fn number(&mut self, range: RangeInclusive<u8>) -> Outcome<u8> {
        Ok(self.optional(range)?.ok_or(Error::ILLEGAL_FUNCTION_CALL)?)
    }
}

/// The argument is checked before the closing parenthesis.
fn notes_waiting(c: &mut Compiler<Pc>) -> Parsed {
    let depth = c.depth();
    c.expect("(")?;
    c.parameter::<u8>()?;
    c.expect(")")?;
    c.call(depth, |rom: &mut Rom, voice: u8| {
        let voice = Some(usize::from(voice))
            .filter(|&voice| voice < VOICES && rom.dialect.music.has_used(voice));
        Ok(rom.dialect.music.notes_waiting(voice.unwrap_or(0)))
    })
}

fn on_play(
    rom: &mut Rom,
    Parenthesized(Within(notes)): Parenthesized<Within<1, 32>>,
    Handler(line): Handler,
) -> Outcome {
    rom.dialect.music.low_water = notes as u8;
    rom.basic.traps.set_handler(PLAY_TRAP, line);
    Ok(())
}

fn switch_play(rom: &mut Rom, switch: Switch) -> Outcome {
    rom.basic.traps.switch(PLAY_TRAP, switch);
    Ok(())
}
