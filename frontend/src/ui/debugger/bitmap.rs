//! Memory seen as a picture, for sprites and fonts.

use egui::{Color32, ColorImage, DragValue, ScrollArea, TextureHandle, TextureOptions, Ui};
use emu_core::{Address, Machine};

use crate::runtime::models::AnyMachine;

const LINES: usize = 256;

pub(super) struct Bitmap {
    bytes_across: usize,
    depth: usize,
    zoom: f32,
    texture: Option<TextureHandle>,
}

impl Default for Bitmap {
    fn default() -> Self {
        Self {
            bytes_across: 80,
            depth: 2,
            zoom: 2.0,
            texture: None,
        }
    }
}

impl Bitmap {
    pub(super) fn show(&mut self, ui: &mut Ui, machine: &AnyMachine, start: Address) {
        ui.horizontal(|ui| {
            ui.add(
                DragValue::new(&mut self.bytes_across)
                    .range(1..=256)
                    .suffix(" bytes across"),
            );
            ui.add(
                DragValue::new(&mut self.zoom)
                    .range(1..=16)
                    .speed(0.05)
                    .prefix("zoom "),
            );
            ui.label("Bits a pixel");
            for depth in [1, 2, 4, 8] {
                ui.selectable_value(&mut self.depth, depth, depth.to_string());
            }
        });
        let (image, crisp) = (self.image(machine, start), TextureOptions::NEAREST);
        let texture = match &mut self.texture {
            Some(texture) => {
                texture.set(image, crisp);
                texture
            }
            none => none.insert(ui.ctx().load_texture("bitmap", image, crisp)),
        };
        let area = ScrollArea::both().id_salt("bitmap").auto_shrink(false);
        area.show(ui, |ui| {
            ui.image((texture.id(), texture.size_vec2() * self.zoom))
        });
    }

    /// The highest bits of a byte are its first pixel, and a higher value is a lighter grey.
    fn image(&self, machine: &AnyMachine, start: Address) -> ColorImage {
        let (depth, lightest) = (self.depth, u8::MAX >> (8 - self.depth));
        let bytes = (0..(self.bytes_across * LINES) as u32).map(|at| machine.peek(start + at));
        let values = bytes.flat_map(|byte| {
            (0..8)
                .step_by(depth)
                .rev()
                .map(move |shift| byte >> shift & lightest)
        });
        let pixels = values.map(|value| Color32::from_gray(value * (u8::MAX / lightest)));
        ColorImage::new([self.bytes_across * 8 / depth, LINES], pixels.collect())
    }
}
