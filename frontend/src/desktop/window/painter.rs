//! Puts one frame on the screen: the monitor, and over it the menus and panes.

use std::sync::Arc;

use anyhow::Result;
use egui_wgpu::{Renderer, RendererOptions, ScreenDescriptor};
use emu_core::Frame;
use winit::dpi::PhysicalSize;
use winit::window::Window;

use super::crt::{self, Crt, Scene};
use super::gpu::{Gpu, SURFACE_FORMAT};
use crate::ui::App;

pub(super) struct Painter {
    gpu: Gpu,
    crt: Crt,
    widgets: Renderer,
    /// A copy of the engine's picture, so that the engine is never held while the adapter works.
    frame: Frame,
    /// Which of the engine's pictures that is.
    picture: Option<u64>,
}

impl Painter {
    pub(super) fn new(window: Arc<Window>) -> Result<Self> {
        let gpu = Gpu::new(window)?;
        Ok(Self {
            crt: Crt::new(&gpu.device, SURFACE_FORMAT),
            widgets: Renderer::new(&gpu.device, SURFACE_FORMAT, RendererOptions::default()),
            gpu,
            frame: Frame::default(),
            picture: None,
        })
    }

    /// Gives false if the frame could not be shown, and should be tried again soon.
    pub(super) fn paint(
        &mut self,
        app: &App,
        context: &egui::Context,
        output: egui::FullOutput,
        size: PhysicalSize<u32>,
    ) -> Result<bool> {
        for (id, change) in &output.textures_delta.set {
            self.widgets
                .update_texture(&self.gpu.device, &self.gpu.queue, *id, change);
        }
        let [width, height] = [size.width, size.height].map(|it| it.min(self.gpu.longest_side()));
        let mut is_shown = width == 0 || height == 0;
        if !is_shown && let Some(target) = self.gpu.next_frame(PhysicalSize { width, height })? {
            let scene = self.take_picture(app, output.pixels_per_point);
            let shapes = context.tessellate(output.shapes, output.pixels_per_point);
            self.render(&target.texture, &scene, &shapes, output.pixels_per_point);
            target.present();
            is_shown = true;
        }
        for id in &output.textures_delta.free {
            self.widgets.free_texture(id);
        }
        Ok(is_shown)
    }

    fn take_picture(&mut self, app: &App, pixels_per_point: f32) -> Scene {
        let engine = app.engine.lock();
        let number = Some(engine.signs().picture);
        let is_new = std::mem::replace(&mut self.picture, number) != number;
        let frame = is_new.then(|| engine.frame.clone());
        drop(engine);
        if let Some(frame) = frame {
            self.crt.show(&self.gpu, &self.frame, &frame);
            self.frame = frame;
        }
        Scene::new(app, &self.frame, pixels_per_point)
    }

    fn render(
        &mut self,
        target: &wgpu::Texture,
        scene: &Scene,
        shapes: &[egui::ClippedPrimitive],
        pixels_per_point: f32,
    ) {
        let screen = ScreenDescriptor {
            size_in_pixels: [target.width(), target.height()],
            pixels_per_point,
        };
        let Gpu { device, queue, .. } = &self.gpu;
        let target = target.create_view(&Default::default());
        let mut encoder = device.create_command_encoder(&Default::default());
        self.widgets
            .update_buffers(device, queue, &mut encoder, shapes, &screen);
        self.crt.draw(&self.gpu, &mut encoder, &target, scene);
        let mut pass = crt::pass_over(&mut encoder, &target).forget_lifetime();
        self.widgets.render(&mut pass, shapes, &screen);
        drop(pass);
        queue.submit([encoder.finish()]);
    }
}
