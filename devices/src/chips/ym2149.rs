//! The YM2149 sound generator: three square waves, noise and an envelope.
//!
//! | Register | Holds                                                                      |
//! |----------|----------------------------------------------------------------------------|
//! | 0 to 5   | the period of tones A, B and C, 12 bits each: hertz = clock / 16 / period  |
//! | 6        | the period of the noise, 5 bits                                            |
//! | 7        | bits 0-2: tone off; 3-5: noise off                                         |
//! | 8 to 10  | the level of A, B and C, 3 dB a step; bit 4: follow the envelope           |
//! | 11, 12   | the period of the envelope: a ramp takes 256 x period / clock              |
//! | 13       | its shape. Bit 0: hold; 1: alternate; 2: attack; 3: continue               |
//! | 14, 15   | two parallel ports                                                         |

use emu_core::debug::Register;
use serde::{Deserialize, Serialize};

/// How often a chip with a 2 MHz clock takes a [`Ym2149::step`].
pub(crate) const STEP_HERTZ: u32 = 2_000_000 / 8;

const NOISE_PERIOD: usize = 6;
const MIXER: usize = 7;
const LEVELS: usize = 8;
const ENVELOPE_PERIOD: usize = 11;
const SHAPE: usize = 13;
const WIDTHS: [u8; 16] = [8, 4, 8, 4, 8, 4, 5, 8, 5, 5, 5, 8, 8, 4, 8, 8];

const FOLLOW_ENVELOPE: u8 = 0x10;
const HOLD: u8 = 1;
const ALTERNATE: u8 = 2;
const ATTACK: u8 = 4;
const CONTINUE: u8 = 8;

const RAMP: u8 = 32;
const LOUDEST: u8 = RAMP - 1;
/// The converter's 32 levels, 1.5 dB apart. The lowest two are silent.
const AMPLITUDES: [f32; RAMP as usize] = {
    let mut amplitudes = [0.0; RAMP as usize];
    let (mut level, mut amplitude) = (LOUDEST as usize, 1.0);
    while level > 1 {
        amplitudes[level] = amplitude;
        amplitude *= 0.841_395;
        level -= 1;
    }
    amplitudes
};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Ym2149 {
    selected: u8,
    registers: [u8; 16],
    tones: [Divider; 3],
    /// A bit for each tone that is in the high half of its wave.
    tone_bits: u8,
    noise: Divider,
    shift_register: u32,
    envelope: Divider,
    /// Steps into the envelope. After the first ramp it goes round the second and third.
    envelope_step: u8,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Divider(u16);

impl Divider {
    fn runs_out(&mut self, period: u16) -> bool {
        let next = self.0.saturating_add(1);
        self.0 = if next >= period { 0 } else { next };
        self.0 == 0
    }
}

impl Ym2149 {
    pub(crate) fn select(&mut self, register: u8) {
        self.selected = register;
    }

    pub(crate) fn read(&self) -> u8 {
        self.registers
            .get(usize::from(self.selected))
            .copied()
            .unwrap_or(0xFF)
    }

    pub(crate) fn register(&self, number: usize) -> u8 {
        self.registers[number]
    }

    pub(crate) fn write(&mut self, value: u8) {
        let selected = usize::from(self.selected);
        if let Some(register) = self.registers.get_mut(selected) {
            *register = value & 0xFF >> (8 - WIDTHS[selected]);
        }
        if selected == SHAPE {
            (self.envelope, self.envelope_step) = Default::default();
        }
    }

    /// Advances by eight cycles of the clock, and gives the three voices, each from -1 to 1.
    ///
    /// A voice swings about zero, not above it as on the chip's pin, so a note starts with no thump.
    pub(crate) fn step(&mut self) -> [f32; 3] {
        for voice in 0..3 {
            let period = self.word(2 * voice);
            self.tone_bits ^= u8::from(self.tones[voice].runs_out(period)) << voice;
        }
        if self
            .noise
            .runs_out(2 * u16::from(self.registers[NOISE_PERIOD].max(1)))
        {
            let feedback = !(self.shift_register ^ self.shift_register >> 3) & 1;
            self.shift_register = self.shift_register >> 1 | feedback << 16;
        }
        if self.envelope.runs_out(self.word(ENVELOPE_PERIOD)) {
            let next = self.envelope_step.saturating_add(1);
            self.envelope_step = if next >= 3 * RAMP { RAMP } else { next };
        }
        let off = self.registers[MIXER];
        let noise_bits = if self.shift_register & 1 != 0 { 7 } else { 0 };
        let high = (self.tone_bits | off) & (noise_bits | off >> 3);
        std::array::from_fn(|voice| {
            let level = match self.registers[LEVELS + voice] {
                level if level & FOLLOW_ENVELOPE != 0 => self.envelope_level(),
                level => (level & 15) * 2 + 1,
            };
            let amplitude = AMPLITUDES[usize::from(level)];
            if high >> voice & 1 != 0 {
                amplitude
            } else {
                -amplitude
            }
        })
    }

    fn word(&self, low: usize) -> u16 {
        u16::from_le_bytes([self.registers[low], self.registers[low + 1]])
    }

    fn envelope_level(&self) -> u8 {
        let has = |bit| self.registers[SHAPE] & bit != 0;
        let (ramp, along) = (self.envelope_step / RAMP, self.envelope_step % RAMP);
        let (rises, along) = match ramp {
            0 => (has(ATTACK), along),
            _ if !has(CONTINUE) => (false, LOUDEST),
            _ if has(HOLD) => (has(ATTACK) != has(ALTERNATE), LOUDEST),
            _ => (has(ATTACK) != (has(ALTERNATE) && ramp == 1), along),
        };
        if rises { along } else { LOUDEST - along }
    }

    pub(crate) fn inspect(&self) -> Vec<Register> {
        let period = |name, low| Register::new(name, self.word(low));
        let byte = |name, number: usize| Register::byte(name, self.registers[number]);
        vec![
            period("R0-1 tone A period", 0),
            period("R2-3 tone B period", 2),
            period("R4-5 tone C period", 4),
            byte("R6 noise period", NOISE_PERIOD),
            byte("R7 mixer", MIXER),
            byte("R8 level A", LEVELS),
            byte("R9 level B", LEVELS + 1),
            byte("R10 level C", LEVELS + 2),
            period("R11-12 envelope period", ENVELOPE_PERIOD),
            byte("R13 envelope shape", SHAPE),
        ]
    }

    /// Each voice over a hundredth of a second. The tones start in step, so that they stand still.
    pub(crate) fn waves(&self) -> Vec<Vec<f32>> {
        let mut ahead = Self {
            tones: Default::default(),
            tone_bits: 0,
            ..self.clone()
        };
        let steps: Vec<_> = (0..STEP_HERTZ / 100).map(|_| ahead.step()).collect();
        let wave = |voice| steps.iter().map(|step: &[f32; 3]| step[voice]).collect();
        (0..3).map(wave).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chip(registers: &[(usize, u8)]) -> Ym2149 {
        let mut chip = Ym2149::default();
        for &(register, value) in registers {
            chip.select(register as u8);
            chip.write(value);
        }
        chip
    }

    /// The level at the start and the end of each of the first four ramps: `^` is loud.
    fn outline(shape: u8) -> String {
        let mut chip = chip(&[(ENVELOPE_PERIOD, 1), (SHAPE, shape)]);
        let levels = (0..4 * RAMP).filter_map(|step| {
            let level = chip.envelope_level();
            chip.step();
            matches!(step % RAMP, 0 | LOUDEST).then_some(if level == 0 { '_' } else { '^' })
        });
        levels.collect()
    }

    #[test]
    fn the_envelopes_have_their_shapes() {
        let shapes = [0, 4, 8, 10, 11, 12, 13, 14, 15].map(outline).join(" ");
        let expected =
            "^_______ _^______ ^_^_^_^_ ^__^^__^ ^_^^^^^^ _^_^_^_^ _^^^^^^^ _^^__^^_ _^______";
        assert_eq!(shapes, expected);
    }

    #[test]
    fn noise_is_high_half_the_time_and_only_on_its_own_voice() {
        let mut chip = chip(&[(MIXER, 0b110_111), (LEVELS, 15), (LEVELS + 1, 15)]);
        let steps: Vec<_> = (0..100_000).map(|_| chip.step()).collect();
        let high = |voice: usize| steps.iter().filter(|step| step[voice] > 0.0).count();
        assert!((48_000..52_000).contains(&high(0)));
        assert_eq!(high(1), steps.len());
    }

    #[test]
    fn a_register_reads_back_only_the_bits_that_it_has() {
        assert_eq!(chip(&[(1, 0xFF)]).read(), 0x0F);
    }
}
