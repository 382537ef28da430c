//! How the host's desktop knows the window: by its icon, and by the name of its desktop entry.

use std::io::Cursor;

use winit::window::{Icon, WindowAttributes};

/// `beige.svg` at 64 pixels, with alpha.
const ICON: &[u8] = include_bytes!("../../../assets/beige.png");

fn icon() -> Option<Icon> {
    let mut reader = png::Decoder::new(Cursor::new(ICON)).read_info().ok()?;
    let mut pixels = vec![0; reader.output_buffer_size()?];
    let frame = reader.next_frame(&mut pixels).ok()?;
    Icon::from_rgba(pixels, frame.width, frame.height).ok()
}

pub(super) fn attributes() -> WindowAttributes {
    let attributes = WindowAttributes::default().with_window_icon(icon());
    // X11 takes the same name.
    #[cfg(target_os = "linux")]
    let attributes = winit::platform::wayland::WindowAttributesExtWayland::with_name(
        attributes, "beige", "beige",
    );
    attributes
}

#[test]
fn the_icon_can_be_read() {
    assert!(icon().is_some());
}
