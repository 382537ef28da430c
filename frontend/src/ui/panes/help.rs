//! The pane of BASIC's keywords, searched by name, syntax and description.

use basic_rom::KeywordHelp;
use egui::{Label, RichText, ScrollArea, TextEdit, Ui};

use crate::runtime::models::Model;
use crate::ui::theme;

#[derive(Default)]
pub(super) struct Search {
    pub(super) wants_focus: bool,
    query: String,
    /// What the query finds, the best first.
    found: Option<Vec<KeywordHelp>>,
}

impl Search {
    pub(super) fn show(&mut self, ui: &mut Ui, model: &Model) {
        let field = TextEdit::singleline(&mut self.query).hint_text("Search; Esc returns to BASIC");
        let field = ui.add(field.desired_width(f32::INFINITY).margin(5));
        if std::mem::take(&mut self.wants_focus) {
            field.request_focus();
        }
        let mut area = ScrollArea::vertical().auto_shrink(false);
        if field.changed() {
            self.found = None;
            area = area.vertical_scroll_offset(0.0);
        }
        let found = self.found.get_or_insert_with(|| find(&self.query, model));
        if found.is_empty() {
            ui.weak("No keyword matches.");
        }
        area.show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            for keyword in found {
                ui.add_space(8.0);
                ui.label(RichText::new(keyword.name).size(16.0).color(theme::AMBER));
                let syntax = RichText::new(keyword.syntax)
                    .monospace()
                    .color(theme::BEIGE);
                ui.add(Label::new(syntax).selectable(true));
                ui.label(keyword.help);
            }
        });
    }
}

fn find(query: &str, model: &Model) -> Vec<KeywordHelp> {
    let query = query.trim().to_uppercase();
    let mut keywords = model.tools.keywords();
    keywords.retain(|keyword| {
        let text = [keyword.name, keyword.syntax, keyword.help]
            .join(" ")
            .to_uppercase();
        query.split_whitespace().all(|word| text.contains(word))
    });
    keywords.sort_by_key(|keyword| (!keyword.name.starts_with(&query), keyword.name));
    keywords
}
