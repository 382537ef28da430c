//! The real window: its events go to the app, and the app's frames to the screen.

mod crt;
mod gpu;
mod identity;
mod painter;
mod signals;

use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use egui::ViewportId;
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop};
use winit::keyboard::ModifiersState;
use winit::window::{Fullscreen, Window, WindowId};

use super::recovery::Recovery;
use crate::desktop::gamepads::watch_gamepads;
use crate::desktop::speaker::Speaker;
use crate::desktop::worker::Worker;
use crate::ui::keyboard::KeyPress;
use crate::ui::settings::SMALLEST_WINDOW;
use crate::ui::{App, Command, Request, Taker};
use painter::Painter;

const NO_WINDOW_NEEDED: &str = "`beige run` runs programs without a window";
/// Frames are no closer than this, where the system does not wait for the screen's own.
const SHORTEST_FRAME: Duration = Duration::from_millis(12);
/// A frame that could not be shown is tried again after this long, or when something changes.
const RETRY_AFTER: Duration = Duration::from_millis(100);

/// What other threads tell the window.
pub(super) enum Wake {
    Changed,
    /// The process was told to stop.
    Signal,
}

pub(super) fn connect() -> Result<EventLoop<Wake>> {
    EventLoop::with_user_event().build().map_err(|error| {
        // winit's message starts with a place in its own source.
        let message = error.to_string();
        let cause = message
            .split_once(": ")
            .map_or(&*message, |(_, cause)| cause);
        anyhow!("there is no display to open a window on ({cause}); {NO_WINDOW_NEEDED}")
    })
}

pub(super) fn run(events: EventLoop<Wake>, mut app: App, recovery: &Recovery) -> Result<()> {
    let speaker = Speaker::open();
    app.engine.lock().speaker = speaker
        .as_ref()
        .map(|speaker| Box::new(speaker.feed.clone()) as _);
    app.apply_settings();
    let proxy = events.create_proxy();
    // Sending fails only once the window has closed.
    let wake = move |why| drop(proxy.send_event(why));
    let (on_signal, on_pad) = (wake.clone(), wake.clone());
    signals::watch(app.engine.clone(), recovery.clone(), move || {
        on_signal(Wake::Signal)
    })?;
    let on_failure = wake.clone();
    recovery.watch(app.engine.clone(), move || on_failure(Wake::Changed))?;
    watch_gamepads(app.engine.clone(), move || on_pad(Wake::Changed))?;

    let mut shell = Shell {
        app,
        open: None,
        failure: None,
        wake: Arc::new(wake),
        modifiers: ModifiersState::empty(),
        painted_at: Instant::now(),
        paint_at: None,
    };
    let ran = events.run_app(&mut shell);
    let closed = super::close(&mut shell.app, recovery);
    shell.failure.map_or(Ok(()), Err).and(closed)?;
    Ok(ran?)
}

/// What exists while the window does.
struct Open {
    _worker: Worker,
    painter: Painter,
    egui: egui_winit::State,
    window: Arc<Window>,
    title: String,
}

struct Shell {
    app: App,
    open: Option<Open>,
    failure: Option<anyhow::Error>,
    wake: Arc<dyn Fn(Wake) + Send + Sync>,
    modifiers: ModifiersState,
    painted_at: Instant,
    /// Nothing is drawn unless something has changed.
    paint_at: Option<Instant>,
}

impl Shell {
    fn open_window(&self, events: &ActiveEventLoop) -> Result<Open> {
        let [mut width, mut height] = self.app.settings.window;
        if let Some(screen) = events
            .primary_monitor()
            .or(events.available_monitors().next())
        {
            let room = screen.size().to_logical::<f32>(screen.scale_factor());
            (width, height) = (width.min(0.9 * room.width), height.min(0.9 * room.height));
        }
        let attributes = identity::attributes()
            .with_title(self.app.title())
            .with_inner_size(LogicalSize::new(width, height))
            .with_min_inner_size(LogicalSize::<f32>::from(SMALLEST_WINDOW));
        let window = Arc::new(events.create_window(attributes)?);
        let painter = Painter::new(window.clone()).map_err(|cause| {
            anyhow!(
                "there is no graphics adapter to draw with ({cause}). On Linux the package \
                 mesa-vulkan-drivers serves even without one; {NO_WINDOW_NEEDED}"
            )
        })?;
        let scale = Some(window.scale_factor() as f32);
        let context = egui::Context::default();
        let egui = egui_winit::State::new(context, ViewportId::ROOT, &window, scale, None, None);
        let wake = self.wake.clone();
        Ok(Open {
            _worker: Worker::start(self.app.engine.clone(), move || wake(Wake::Changed))?,
            painter,
            egui,
            window,
            title: self.app.title(),
        })
    }

    fn paint_within(&mut self, delay: Duration) {
        if let Some(wanted) = Instant::now().checked_add(delay) {
            let wanted = wanted.max(self.painted_at + SHORTEST_FRAME);
            self.paint_at = Some(self.paint_at.map_or(wanted, |sooner| sooner.min(wanted)));
        }
    }

    fn paint(&mut self) -> Result<()> {
        let Some(open) = &mut self.open else {
            return Ok(());
        };
        (self.painted_at, self.paint_at) = (Instant::now(), None);
        self.app.full_screen = open.window.fullscreen().is_some();
        let (input, context) = (
            open.egui.take_egui_input(&open.window),
            open.egui.egui_ctx().clone(),
        );
        let mut output = context.run_ui(input, |ui| self.app.show(ui));
        let platform_output = std::mem::take(&mut output.platform_output);
        open.egui
            .handle_platform_output(&open.window, platform_output);
        if std::mem::replace(&mut open.title, self.app.title()) != open.title {
            open.window.set_title(&open.title);
        }
        let delay = output
            .viewport_output
            .get(&ViewportId::ROOT)
            .map(|root| root.repaint_delay);
        let size = open.window.inner_size();
        if !open.painter.paint(&self.app, &context, output, size)? {
            self.paint_within(RETRY_AFTER);
        }
        self.paint_within(delay.unwrap_or(Duration::MAX));
        Ok(())
    }

    /// Gives whether the window now looks different.
    fn take_event(&mut self, event: &WindowEvent) -> bool {
        let Some(open) = &mut self.open else {
            return false;
        };
        match event {
            WindowEvent::KeyboardInput {
                is_synthetic: true, ..
            } => return false,
            WindowEvent::KeyboardInput { event, .. } => {
                match self.app.key(&KeyPress::new(event, self.modifiers)) {
                    Taker::Machine => return false,
                    Taker::App => return true,
                    Taker::Widgets => {}
                }
            }
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            WindowEvent::Focused(false) => self.app.lose_focus(),
            WindowEvent::CloseRequested => self.app.execute(Command::Quit),
            _ => {}
        }
        open.egui.on_window_event(&open.window, event).repaint
    }

    fn serve_requests(&mut self, events: &ActiveEventLoop) {
        let Some(open) = &mut self.open else { return };
        for request in std::mem::take(&mut self.app.requests) {
            match request {
                Request::Copy(text) => open.egui.set_clipboard_text(text),
                Request::Paste => {
                    let text = open.egui.clipboard_text().unwrap_or_default();
                    self.app.execute(Command::Type(text));
                }
                Request::ToggleFullScreen => {
                    let is_full = open.window.fullscreen().is_some();
                    open.window
                        .set_fullscreen((!is_full).then_some(Fullscreen::Borderless(None)));
                }
                Request::Close => events.exit(),
            }
        }
    }

    fn fail(&mut self, events: &ActiveEventLoop, error: anyhow::Error) {
        self.failure = Some(error);
        events.exit();
    }
}

impl ApplicationHandler<Wake> for Shell {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        if self.open.is_none() {
            match self.open_window(events) {
                Ok(open) => self.open = Some(open),
                Err(error) => self.fail(events, error),
            }
        }
    }

    fn user_event(&mut self, events: &ActiveEventLoop, wake: Wake) {
        match wake {
            Wake::Changed if !self.app.is_finished() => self.paint_within(Duration::ZERO),
            _ => events.exit(),
        }
    }

    fn window_event(&mut self, events: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        if event == WindowEvent::RedrawRequested {
            if let Err(error) = self.paint() {
                self.fail(events, error);
            }
        } else if self.take_event(&event) {
            self.paint_within(Duration::ZERO);
        }
        self.serve_requests(events);
    }

    fn about_to_wait(&mut self, events: &ActiveEventLoop) {
        if self
            .paint_at
            .take_if(|moment| *moment <= Instant::now())
            .is_some()
            && let Some(open) = &self.open
        {
            open.window.request_redraw();
        }
        events.set_control_flow(
            self.paint_at
                .map_or(ControlFlow::Wait, ControlFlow::WaitUntil),
        );
    }

    /// The surface and the clipboard must go while the display is still connected.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        if let Some(Open { window, .. }) = &self.open
            && window.fullscreen().is_none()
            && !window.is_maximized()
        {
            let size = window.inner_size().to_logical::<f32>(window.scale_factor());
            self.app.settings.window = size.into();
        }
        self.open = None;
    }
}
