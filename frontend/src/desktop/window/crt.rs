//! Runs the shader that draws the desk, the monitor's case and its tube.
//!
//! It is costly with no GPU, so its work is kept, and only the rows that changed are done again.

use egui::{Rect, Rgba};
use emu_core::Frame;
use wgpu::BindingResource;
use wgpu::util::TextureBlitter;

use super::gpu::Gpu;
use crate::ui::App;
use crate::ui::settings::Tube;

/// How far curvature and glow carry a row's light up or down, in heights of the picture.
const SPREAD: f32 = 0.02;

/// What the shader is told: `Scene` in `crt.wgsl`, field for field.
#[derive(Clone, PartialEq)]
pub(super) struct Scene([[f32; 4]; 7]);

impl Scene {
    pub(super) fn new(app: &App, frame: &Frame, pixels_per_point: f32) -> Self {
        let Some(geometry) = app.monitor.geometry else {
            return Self(Default::default());
        };
        let in_pixels = |rect: Rect| {
            let (min, max) = (
                (rect.min * pixels_per_point).round(),
                (rect.max * pixels_per_point).round(),
            );
            let (centre, half) = (min.lerp(max, 0.5), (max - min) / 2.0);
            [centre.x, centre.y, half.x, half.y]
        };
        let [red, green, blue] = frame.border;
        let phosphor = (app.tube(frame).phosphor()).map_or([0.0; 4], |[r, g, b]| [r, g, b, 1.0]);
        let effects = f32::from(app.settings.tube != Tube::Sharp);
        let [columns, rows] = app.monitor.grid.map(|count| count as f32);
        let selected = app.monitor.selection();
        let (first, end) = selected.map_or((0, 0), |cells| (*cells.start(), cells.end() + 1));
        Self([
            in_pixels(geometry.picture),
            in_pixels(geometry.glass),
            geometry.case.map(in_pixels).unwrap_or_default(),
            Rgba::from_srgba_unmultiplied(red, green, blue, u8::MAX).to_array(),
            phosphor,
            [columns, rows, first as f32, end as f32],
            [geometry.curvature, frame.scan_lines as f32, effects, 0.0],
        ])
    }

    /// The window's rows that a band of the picture has an effect on.
    fn rows_lit_by(&self, [top, bottom]: [f32; 2]) -> [u32; 2] {
        let [_, centre, _, half] = self.0[0];
        [top - SPREAD, bottom + SPREAD].map(|y| (centre + (2.0 * y - 1.0) * half) as u32)
    }
}

pub(super) struct Crt {
    pipeline: wgpu::RenderPipeline,
    sampler: wgpu::Sampler,
    scene: wgpu::Buffer,
    /// The machine's picture.
    picture: wgpu::Texture,
    blitter: TextureBlitter,
    /// The last drawing, and what it shows.
    kept: Option<(wgpu::TextureView, Scene)>,
    /// The top and the bottom of what has changed since, in heights of the picture.
    spoilt: Option<[f32; 2]>,
}

impl Crt {
    pub(super) fn new(device: &wgpu::Device, target: wgpu::TextureFormat) -> Self {
        let module = &device.create_shader_module(wgpu::include_wgsl!("crt.wgsl"));
        let pipeline = device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: Some("crt"),
            layout: None,
            vertex: wgpu::VertexState {
                module,
                entry_point: None,
                compilation_options: Default::default(),
                buffers: &[],
            },
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: None,
                compilation_options: Default::default(),
                targets: &[Some(target.into())],
            }),
            primitive: Default::default(),
            depth_stencil: None,
            multisample: Default::default(),
            multiview_mask: None,
            cache: None,
        });
        let sampler = device.create_sampler(&wgpu::SamplerDescriptor {
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            ..Default::default()
        });
        let scene = device.create_buffer(&wgpu::BufferDescriptor {
            label: Some("scene"),
            size: size_of::<Scene>() as u64,
            usage: wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST,
            mapped_at_creation: false,
        });
        Self {
            pipeline,
            sampler,
            scene,
            picture: picture_texture(device, wgpu::Extent3d::default()),
            blitter: TextureBlitter::new(device, target),
            kept: None,
            spoilt: None,
        }
    }

    /// Takes a new picture in place of the old one.
    pub(super) fn show(&mut self, gpu: &Gpu, old: &Frame, new: &Frame) {
        let size = wgpu::Extent3d {
            width: new.width as u32,
            height: new.height as u32,
            depth_or_array_layers: 1,
        };
        if self.picture.size() != size {
            self.picture = picture_texture(&gpu.device, size);
            self.spoil([0.0, 1.0]);
        }
        let rows = (old.pixels.chunks(new.width)).zip(new.pixels.chunks(new.width));
        for (y, _) in rows.enumerate().filter(|(_, (old, new))| old != new) {
            self.spoil([y, y + 1].map(|edge| edge as f32 / new.height as f32));
        }
        let opaque = |&[red, green, blue]: &[u8; 3]| [red, green, blue, u8::MAX];
        let texels: Vec<[u8; 4]> = new.pixels.iter().map(opaque).collect();
        let layout = wgpu::TexelCopyBufferLayout {
            bytes_per_row: Some(size.width * size_of::<[u8; 4]>() as u32),
            ..Default::default()
        };
        let whole = self.picture.as_image_copy();
        (gpu.queue).write_texture(whole, texels.as_flattened(), layout, size);
    }

    /// Notes that the picture has changed between two heights.
    fn spoil(&mut self, [top, bottom]: [f32; 2]) {
        let [above, below] = self.spoilt.unwrap_or([top, bottom]);
        self.spoilt = Some([top.min(above), bottom.max(below)]);
    }

    /// Covers the whole target.
    pub(super) fn draw(
        &mut self,
        gpu: &Gpu,
        encoder: &mut wgpu::CommandEncoder,
        target: &wgpu::TextureView,
        scene: &Scene,
    ) {
        let size = target.texture().size();
        let kept = self
            .kept
            .take()
            .filter(|(canvas, _)| canvas.texture().size() == size);
        let spoilt = self
            .spoilt
            .take()
            .map_or([0, 0], |band| scene.rows_lit_by(band));
        let (canvas, [top, bottom]) = match kept {
            Some((canvas, shown)) if shown == *scene => (canvas, spoilt),
            Some((canvas, _)) => (canvas, [0, size.height]),
            None => (canvas_like(&gpu.device, target.texture()), [0, size.height]),
        };
        if let Some(height @ 1..) = bottom.min(size.height).checked_sub(top) {
            let mut pass = pass_over(encoder, &canvas);
            pass.set_scissor_rect(0, top, size.width, height);
            self.shade(gpu, &mut pass, scene);
        }
        self.blitter.copy(&gpu.device, encoder, &canvas, target);
        self.kept = Some((canvas, scene.clone()));
    }

    fn shade(&self, gpu: &Gpu, pass: &mut wgpu::RenderPass<'_>, scene: &Scene) {
        let bytes: Vec<u8> = scene
            .0
            .as_flattened()
            .iter()
            .flat_map(|x| x.to_ne_bytes())
            .collect();
        gpu.queue.write_buffer(&self.scene, 0, &bytes);
        let picture = self.picture.create_view(&Default::default());
        let resources = [
            self.scene.as_entire_binding(),
            BindingResource::TextureView(&picture),
            BindingResource::Sampler(&self.sampler),
        ];
        let entry = |(binding, resource)| wgpu::BindGroupEntry { binding, resource };
        let bindings = gpu.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: Some("crt"),
            layout: &self.pipeline.get_bind_group_layout(0),
            entries: &(0..).zip(resources).map(entry).collect::<Vec<_>>(),
        });
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(0, &bindings, &[]);
        pass.draw(0..3, 0..1);
    }
}

fn picture_texture(device: &wgpu::Device, size: wgpu::Extent3d) -> wgpu::Texture {
    // In an sRGB format, bright strokes would be blended as light is and close the gaps between them.
    let format = wgpu::TextureFormat::Rgba8Unorm;
    texture(device, size, format, wgpu::TextureUsages::COPY_DST)
}

fn canvas_like(device: &wgpu::Device, target: &wgpu::Texture) -> wgpu::TextureView {
    let usage = wgpu::TextureUsages::RENDER_ATTACHMENT;
    texture(device, target.size(), target.format(), usage).create_view(&Default::default())
}

/// A texture that a shader can read, and that is filled as `usage` says.
fn texture(
    device: &wgpu::Device,
    size: wgpu::Extent3d,
    format: wgpu::TextureFormat,
    usage: wgpu::TextureUsages,
) -> wgpu::Texture {
    device.create_texture(&wgpu::TextureDescriptor {
        label: Some("crt"),
        size,
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: usage | wgpu::TextureUsages::TEXTURE_BINDING,
        view_formats: &[],
    })
}

/// Starts drawing over what a texture holds.
pub(super) fn pass_over<'a>(
    encoder: &'a mut wgpu::CommandEncoder,
    view: &wgpu::TextureView,
) -> wgpu::RenderPass<'a> {
    let attachment = wgpu::RenderPassColorAttachment {
        view,
        depth_slice: None,
        resolve_target: None,
        ops: wgpu::Operations {
            load: wgpu::LoadOp::Load,
            store: wgpu::StoreOp::Store,
        },
    };
    encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        color_attachments: &[Some(attachment)],
        ..Default::default()
    })
}
