//! The fonts. A glyph is eight pixels wide: a byte a row, with the leftmost pixel in bit 7.
//!
//! The short font is drawn in `short.txt`. The tall one is Frederic Cambus's Spleen, and
//! `tall.txt` draws the characters that the packaged Spleen lacks, the double lines among them.

use std::sync::LazyLock;

const GLYPHS: usize = 256;

/// The shapes of all 256 characters.
#[derive(Debug)]
pub struct Font {
    height: usize,
    rows: Vec<u8>,
}

impl Font {
    /// Eight rows high, for pictures of 200 lines.
    pub fn short() -> &'static Self {
        static FONT: LazyLock<Font> =
            LazyLock::new(|| Font::blank(8).with_sheet(include_str!("short.txt")));
        &FONT
    }

    /// Sixteen rows high, for text modes and pictures of 400 lines.
    pub fn tall() -> &'static Self {
        static FONT: LazyLock<Font> = LazyLock::new(|| {
            Font::blank(16)
                .with_console_font(spleen_font::FONT_8X16)
                .with_sheet(include_str!("tall.txt"))
        });
        &FONT
    }

    /// ASCII alone, for the 8-bit machines: eight rows high, and five pixels wide in the low bits.
    pub fn narrow() -> &'static Self {
        static FONT: LazyLock<Font> =
            LazyLock::new(|| Font::blank(8).with_sheet(include_str!("narrow.txt")));
        &FONT
    }

    /// Rows in a glyph.
    pub fn height(&self) -> usize {
        self.height
    }

    /// All the glyphs, one after the other.
    pub fn rows(&self) -> &[u8] {
        &self.rows
    }

    /// The rows of a character, from the top.
    #[inline]
    pub fn glyph(&self, code: u8) -> &[u8] {
        &self.rows[usize::from(code) * self.height..][..self.height]
    }

    /// The character that has this shape. A blank is a space.
    pub fn recognize(&self, shape: &[u8]) -> Option<u8> {
        (1..=u8::MAX).find(|&code| self.glyph(code) == shape)
    }

    fn blank(height: usize) -> Self {
        let rows = vec![0; GLYPHS * height];
        Self { height, rows }
    }

    fn glyph_mut(&mut self, code: u8) -> &mut [u8] {
        &mut self.rows[usize::from(code) * self.height..][..self.height]
    }

    /// A sheet is bands of pictures side by side, each under its code in hexadecimal.
    fn with_sheet(mut self, sheet: &str) -> Self {
        let mut lines = sheet.lines().filter(|line| !line.is_empty());
        while let Some(heading) = lines.next() {
            let codes: Vec<u8> = (heading.split(' ').filter(|word| word.len() == 2))
                .filter_map(|word| u8::from_str_radix(word, 16).ok())
                .collect();
            for (row, line) in lines.by_ref().take(self.height).enumerate() {
                for (&code, pixels) in codes.iter().zip(line.split(' ')) {
                    let bits = pixels.bytes().map(|pixel| u8::from(pixel == b'#'));
                    self.glyph_mut(code)[row] = bits.fold(0, |byte, bit| byte << 1 | bit);
                }
            }
        }
        self
    }

    /// A PSF 1 file is a header, 512 glyphs, and for each a list of the characters that it shows.
    fn with_console_font(mut self, file: &[u8]) -> Self {
        const HEADER: usize = 4;
        const END_OF_LIST: u16 = 0xFFFF;
        let (glyphs, lists) = file[HEADER..].split_at(512 * self.height);
        let words = lists.as_chunks().0.iter();
        let lists: Vec<u16> = words.map(|&word| u16::from_le_bytes(word)).collect();
        let lists = lists.split(|&word| word == END_OF_LIST);
        for (glyph, list) in glyphs.chunks(self.height).zip(lists) {
            let characters = list.iter().filter_map(|&word| char::from_u32(word.into()));
            for code in characters.filter_map(super::encode) {
                self.glyph_mut(code).copy_from_slice(glyph);
            }
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_visible_character_has_a_shape_of_its_own() {
        for font in [Font::short(), Font::tall()] {
            for code in 1..u8::MAX {
                assert_eq!(font.recognize(font.glyph(code)), Some(code));
            }
            assert_eq!(font.recognize(font.glyph(0)), Some(b' '));
        }
        for code in b'!'..0x80 {
            assert_eq!(
                Font::narrow().recognize(Font::narrow().glyph(code)),
                Some(code)
            );
        }
    }
}
