//! The graphics adapter, and the window's surface on it.

use std::sync::Arc;

use anyhow::{Result, bail};
use pollster::block_on;
use wgpu::{CurrentSurfaceTexture, SurfaceTexture, TextureFormat};
use winit::dpi::PhysicalSize;
use winit::window::Window;

/// egui wants to write sRGB values as they are.
pub(super) const SURFACE_FORMAT: TextureFormat = TextureFormat::Bgra8Unorm;

pub(super) struct Gpu {
    pub(super) device: wgpu::Device,
    pub(super) queue: wgpu::Queue,
    instance: wgpu::Instance,
    surface: wgpu::Surface<'static>,
    window: Arc<Window>,
    /// The size that the surface is set up for; `None` when it must be set up again.
    size: Option<PhysicalSize<u32>>,
}

impl Gpu {
    pub(super) fn new(window: Arc<Window>) -> Result<Self> {
        let backends = wgpu::InstanceDescriptor::new_without_display_handle_from_env();
        let instance = wgpu::Instance::new(backends);
        let surface = instance.create_surface(window.clone())?;
        let adapter = wgpu::util::initialize_adapter_from_env_or_default(&instance, Some(&surface));
        let adapter = block_on(adapter)?;
        let (device, queue) = block_on(adapter.request_device(&wgpu::DeviceDescriptor {
            // Left to itself wgpu takes memory by the hundred megabytes.
            memory_hints: wgpu::MemoryHints::MemoryUsage,
            required_limits: adapter.limits(),
            ..Default::default()
        }))?;
        Ok(Self {
            device,
            queue,
            instance,
            surface,
            window,
            size: None,
        })
    }

    /// The texture to draw the next frame on, or `None` if there is none to be had just now.
    ///
    /// It asks only once. While a window is being resized every surface may be out of date by the
    /// time it is asked for, and only the event loop can learn the new size.
    pub(super) fn next_frame(&mut self, size: PhysicalSize<u32>) -> Result<Option<SurfaceTexture>> {
        if self.size.replace(size) != Some(size) {
            self.configure(size);
        }
        match self.surface.get_current_texture() {
            CurrentSurfaceTexture::Success(frame) => return Ok(Some(frame)),
            CurrentSurfaceTexture::Suboptimal(frame) => {
                self.size = None;
                return Ok(Some(frame));
            }
            CurrentSurfaceTexture::Occluded | CurrentSurfaceTexture::Timeout => return Ok(None),
            CurrentSurfaceTexture::Outdated => {}
            CurrentSurfaceTexture::Lost => {
                self.surface = self.instance.create_surface(self.window.clone())?;
            }
            CurrentSurfaceTexture::Validation => bail!("the window's surface cannot be drawn on"),
        }
        self.size = None;
        Ok(None)
    }

    /// The largest width or height that a surface can have.
    pub(super) fn longest_side(&self) -> u32 {
        self.device.limits().max_texture_dimension_2d
    }

    fn configure(&self, size: PhysicalSize<u32>) {
        let configuration = wgpu::SurfaceConfiguration {
            usage: wgpu::TextureUsages::RENDER_ATTACHMENT,
            format: SURFACE_FORMAT,
            width: size.width,
            height: size.height,
            present_mode: wgpu::PresentMode::AutoVsync,
            desired_maximum_frame_latency: 2,
            alpha_mode: wgpu::CompositeAlphaMode::Auto,
            view_formats: Vec::new(),
        };
        self.surface.configure(&self.device, &configuration);
    }
}
