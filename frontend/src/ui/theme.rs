//! The colours and sizes of the menus and panes.

use egui::{Color32, Context, CornerRadius, FontId, Stroke, TextStyle, Theme, vec2};

pub(crate) const BEIGE: Color32 = Color32::from_rgb(226, 210, 176);
pub(crate) const RAISED: Color32 = Color32::from_rgb(54, 51, 47);
pub(crate) const WELL: Color32 = Color32::from_rgb(22, 21, 20);
pub(crate) const AMBER: Color32 = Color32::from_rgb(255, 184, 64);
pub(crate) const RED: Color32 = Color32::from_rgb(255, 96, 76);
pub(crate) const GREEN: Color32 = Color32::from_rgb(88, 230, 110);
pub(crate) const WELCOME: Color32 = Color32::from_rgb(84, 72, 46);
const PANEL: Color32 = Color32::from_rgb(37, 35, 33);
const TEXT: Color32 = Color32::from_rgb(224, 219, 209);

pub(crate) fn apply(context: &Context) {
    context.set_theme(Theme::Dark);
    context.options_mut(|options| options.zoom_with_keyboard = false);
    context.all_styles_mut(|style| {
        let sizes = [
            (TextStyle::Body, 14.5),
            (TextStyle::Button, 14.5),
            (TextStyle::Small, 12.0),
        ];
        style
            .text_styles
            .extend(sizes.map(|(kind, size)| (kind, FontId::proportional(size))));
        style.spacing.item_spacing = vec2(8.0, 6.0);
        style.spacing.button_padding = vec2(8.0, 3.0);
        style.spacing.interact_size.y = 23.0;
        style.interaction.selectable_labels = false;

        let visuals = &mut style.visuals;
        (
            visuals.panel_fill,
            visuals.window_fill,
            visuals.extreme_bg_color,
        ) = (PANEL, PANEL, WELL);
        visuals.selection.bg_fill = Color32::from_rgb(104, 88, 56);
        visuals.selection.stroke = Stroke::new(1.0, Color32::WHITE);
        visuals.slider_trailing_fill = true;
        visuals.weak_text_alpha = 0.65;
        let widgets = &mut visuals.widgets;
        widgets.noninteractive.fg_stroke.color = TEXT;
        widgets.inactive.fg_stroke.color = TEXT;
        widgets.inactive.weak_bg_fill = RAISED;
        widgets.inactive.bg_fill = Color32::from_rgb(70, 66, 61);
        for state in [
            &mut widgets.inactive,
            &mut widgets.hovered,
            &mut widgets.active,
        ] {
            state.corner_radius = CornerRadius::same(4);
        }
    });
}
