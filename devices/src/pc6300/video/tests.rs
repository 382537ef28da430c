use emu_core::cp437::Font;
use emu_core::{Frame, Memory};

use super::picture::COLOURS;
use super::*;

struct Bench {
    video: Video,
    memory: Memory,
}

impl Bench {
    fn new(mode: u8, registers: &[(u8, u8)]) -> Self {
        let memory = Memory::new(20, &[Address(0xA0000)..Address(0xC0000)]);
        let video = Video::default();
        let mut bench = Self { video, memory };
        bench.video.output(Port(MODE), mode | PICTURE_ON);
        bench.program(registers);
        bench
    }

    fn text() -> Self {
        let registers = [(1, 80), (6, 25), (9, 7), (10, 0x20)];
        Self::new(EIGHTY_COLUMNS | BLINK, &registers)
    }

    fn graphics(mode: u8) -> Self {
        Self::new(GRAPHICS | mode, &[(1, 40), (6, 100), (9, 1)])
    }

    fn program(&mut self, registers: &[(u8, u8)]) {
        for &(register, value) in registers {
            self.video.output(Port(0x3D4), register);
            self.video.output(Port(0x3D5), value);
        }
    }

    fn colour_at(&self, x: usize, y: usize, millis: u64) -> usize {
        let mut frame = Frame::default();
        (self.video).draw(&self.memory, Time::from_millis(millis), &mut frame);
        let pixel = frame.pixel(x, y).unwrap();
        COLOURS.iter().position(|&rgb| rgb == pixel).unwrap()
    }
}

#[test]
fn blinking_text_alternates_with_its_background() {
    let mut bench = Bench::text();
    bench.memory.write_word(MEMORY + 162, 0x9EDB);
    assert_eq!(bench.colour_at(8, 16, 0), 14);
    assert_eq!(bench.colour_at(8, 16, 300), 1);
    bench.video.output(Port(MODE), EIGHTY_COLUMNS | PICTURE_ON);
    assert_eq!(bench.colour_at(8, 16, 300), 14);
}

#[test]
fn the_cursor_blinks_on_its_lines_in_the_colour_of_its_cell() {
    let mut bench = Bench::text();
    bench.memory.write_word(MEMORY + 4, 0x0220);
    bench.program(&[(10, 6), (11, 7), (15, 2)]);
    assert_eq!(bench.colour_at(16, 12, 0), 2);
    assert_eq!(bench.colour_at(16, 11, 0), 0);
    assert_eq!(bench.colour_at(16, 12, 150), 0);
}

#[test]
fn the_start_address_picks_the_page() {
    let mut bench = Bench::text();
    bench.memory.write(MEMORY + 0x1000, 1);
    bench.program(&[(12, 0x08)]);
    assert!(bench.video.text(&bench.memory).rows[0].starts_with('☺'));
}

#[test]
fn medium_resolution_has_a_background_and_a_palette() {
    let mut bench = Bench::graphics(0);
    bench.video.output(Port(COLOUR), 0x31);
    bench.memory.write(MEMORY + 0x2000, 0b00_01_10_11);
    let colours = [0, 2, 4, 6].map(|x| bench.colour_at(x, 2, 0));
    assert_eq!(colours, [1, 11, 13, 15]);
}

#[test]
fn super_resolution_takes_its_lines_from_four_banks() {
    let mut bench = Bench::graphics(FINE_DOTS);
    bench.video.output(Port(SECOND_MODE), ALL_LINES);
    bench.video.output(Port(COLOUR), 7);
    bench.memory.write(MEMORY + 0x6000 + 80, 0x40);
    assert_eq!([6, 7].map(|y| bench.colour_at(1, y, 0)), [0, 7]);
}

#[test]
fn characters_in_a_picture_are_read_by_their_shapes() {
    let mut bench = Bench::graphics(FINE_DOTS);
    for (y, &bits) in (0..).zip(Font::short().glyph(b'R')) {
        let offset = y % 2 * 0x2000 + y / 2 * 80;
        bench.memory.write(MEMORY + offset + 1, bits);
    }
    assert_eq!(bench.video.text(&bench.memory).rows[0].trim_end(), " R");
}

#[test]
fn vertical_retrace_comes_sixty_times_a_second() {
    let video = Video::default();
    let in_retrace = |step| video.input(Port(STATUS), Time::from_micros(100) * step) & 8 != 0;
    let starts = (0..10_000).filter(|&step| !in_retrace(step) && in_retrace(step + 1));
    assert_eq!(starts.count(), 60);
}

#[test]
fn no_setting_of_the_registers_upsets_the_drawing() {
    let mut bench = Bench::text();
    for value in [0, 1, 0x2A, 0x7F, 0xFB, 0xFD, 0xFF] {
        bench.program(&(0..20).map(|index| (index, value)).collect::<Vec<_>>());
        (MODE..=DEB_DATA).for_each(|port| bench.video.output(Port(port), value));
        assert!(bench.colour_at(639, 399, 0) < 16);
        assert!(bench.video.text(&bench.memory).columns <= 80);
    }
}
