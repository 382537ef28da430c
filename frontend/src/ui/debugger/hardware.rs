//! The hardware pane: the processor, the voices, the chips' registers, and the traffic.

use std::time::Duration;

use egui::{CollapsingHeader, Grid, Pos2, ScrollArea, Sense, Stroke, Ui, vec2};
use emu_core::Machine;
use emu_core::debug::{Processor, Register, Stride};

use super::{Debug, action, mono};
use crate::runtime::models::AnyMachine;
use crate::ui::panes::{heading, text_box, well};
use crate::ui::{Command, theme};

const SCOPE_HEIGHT: f32 = 44.0;

pub(super) fn show(ui: &mut Ui, machine: &mut AnyMachine, commands: &mut Vec<Command>) {
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        heading(ui, "Processor");
        match machine.inspect().processor() {
            Some(state) => processor(ui, &state),
            None => drop(ui.weak("Its registers and code show here while machine code runs.")),
        }
        let help = "Run one instruction; outside machine code, one statement";
        action(
            ui,
            commands,
            "Step one instruction",
            help,
            Debug::Step(Stride::Instruction),
        );

        let voices = machine.inspect().voices();
        if !voices.is_empty() {
            heading(ui, "Voices");
            voices.iter().for_each(|wave| scope(ui, wave));
        }

        heading(ui, "Disk, serial and system traffic");
        let traffic = machine.traffic().into_iter().map(|entry| {
            let seconds = Duration::from(entry.time).as_secs_f64();
            format!("{seconds:9.3}  {}", entry.text)
        });
        let (lines, ink): (Vec<_>, _) = (traffic.collect(), ui.visuals().text_color());
        ui.allocate_ui(vec2(ui.available_width(), 120.0), |ui| {
            text_box(ui, &lines, (theme::WELL, ink), true);
        });

        heading(ui, "Chips");
        for chip in machine.inspect().chips() {
            CollapsingHeader::new(&chip.name).show(ui, |ui| registers(ui, &chip.registers, 2));
        }
    });
}

fn processor(ui: &mut Ui, processor: &Processor) {
    let has_longs = (processor.registers.first()).is_some_and(|it| it.value.len() > 4);
    registers(ui, &processor.registers, if has_longs { 4 } else { 5 });
    well(ui, theme::WELL, |ui| {
        for (index, instruction) in processor.code.iter().enumerate() {
            let bytes: String = instruction
                .bytes
                .iter()
                .map(|it| format!("{it:02X}"))
                .collect();
            let line = mono(format!(
                "{}  {bytes:<14} {}",
                instruction.place, instruction.text
            ));
            ui.label(if index == 0 {
                line.color(theme::AMBER)
            } else {
                line
            });
        }
    });
}

fn registers(ui: &mut Ui, registers: &[Register], across: usize) {
    let grid = Grid::new("registers")
        .min_col_width(0.0)
        .min_row_height(0.0);
    grid.spacing([14.0, 3.0]).show(ui, |ui| {
        for row in registers.chunks(across) {
            for Register { name, value } in row {
                ui.weak(name);
                ui.label(mono(value).color(theme::BEIGE));
            }
            ui.end_row();
        }
    });
}

fn scope(ui: &mut Ui, wave: &[f32]) {
    let (area, _) =
        ui.allocate_exact_size(vec2(ui.available_width(), SCOPE_HEIGHT), Sense::hover());
    ui.painter().rect_filled(area, 4, theme::WELL);
    let area = area.shrink(4.0);
    let point = |(index, level): (usize, &f32)| {
        let x = area.min.x + area.width() * index as f32 / wave.len() as f32;
        Pos2::new(x, area.center().y - level * area.height() / 2.0)
    };
    let points = wave.iter().enumerate().map(point).collect();
    ui.painter().line(points, Stroke::new(1.0, theme::GREEN));
}
