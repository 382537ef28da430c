//! The eight pointers and the three signs of an alert, which are drawn in `shapes.txt`.

const SHEET: &str = include_str!("shapes.txt");
const ACROSS: usize = 4;
pub(super) const POINTERS: usize = 8;

pub(super) fn shape(number: usize) -> [u16; 16] {
    let mut lines = SHEET.lines().skip(number / ACROSS * 17);
    std::array::from_fn(|_| {
        let row = lines
            .next()
            .and_then(|line| line.split(' ').nth(number % ACROSS));
        row.unwrap_or_default()
            .bytes()
            .fold(0, |bits, dot| bits << 1 | u16::from(dot == b'#'))
    })
}
