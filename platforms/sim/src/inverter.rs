//! A level shifter that inverts the data line.

use crate::{Edge, Frame, Light, Line, Model, Time, Violation};

/// The strip `model`, with an inverter such as one transistor before its data input.
///
/// ```
/// use glowline::prelude::*;
/// use glowline::sim::{Leds, ModelConfig, behind_inverter, models};
///
/// let leds = Leds::new(behind_inverter(models::by_name("WS2812B", ModelConfig::default())?));
/// Strip::<Ws2812b, _, _>::new(leds.one_wire_bus().inverted(), [RED]).show()?;
/// leds.settle();
/// assert_eq!(leds.colors(), [RED]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn behind_inverter(mut model: Box<dyn Model>) -> Box<dyn Model> {
    // The inverter's input starts low, as every line does.
    model.preset(Line::Data, true);
    Box::new(Inverter(model))
}

#[derive(Debug)]
struct Inverter(Box<dyn Model>);

fn output(line: Line, high: bool) -> bool {
    high != (line == Line::Data)
}

impl Model for Inverter {
    fn lines(&self) -> &'static [Line] {
        self.0.lines()
    }

    fn optional_lines(&self) -> &'static [Line] {
        self.0.optional_lines()
    }

    fn preset(&mut self, line: Line, high: bool) {
        self.0.preset(line, output(line, high));
    }

    fn edge(&mut self, edge: Edge) {
        self.0.edge(Edge { high: output(edge.line, edge.high), ..edge });
    }

    fn advance(&mut self, now: Time) {
        self.0.advance(now);
    }

    fn settles_at(&self) -> Option<Time> {
        self.0.settles_at()
    }

    fn finish(&mut self) {
        self.0.finish();
    }

    fn light(&self) -> &[Light] {
        self.0.light()
    }

    fn take_frames(&mut self) -> Vec<Frame> {
        self.0.take_frames()
    }

    fn take_violations(&mut self) -> Vec<Violation> {
        self.0.take_violations()
    }
}
