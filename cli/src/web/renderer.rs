//! The loop that obeys the controls, and draws each frame for the pages and the LEDs.

use std::{
    sync::{Arc, mpsc::Receiver},
    thread,
    time::{Duration, Instant},
};

use anyhow::{Context, Result, ensure};
use glowline::LedCurrent;
use serde_json::{Value, json};
use tungstenite::Message;

use super::{
    content::{Changed, Content},
    hub::{Hub, Kind},
    messages,
    model::{Electrics, Model},
    outlet::Outlet,
    seats::Seats,
};
use crate::{chips, shape::Shape, values};

/// How often the thumbnails are drawn and the files are looked at.
const CHORES: Duration = Duration::from_millis(66);
/// However fast controls come, they cause no more frames than this allows.
const SHORTEST_FRAME: Duration = Duration::from_millis(16);
pub const MOST_WAITING_CONTROLS: usize = 256;

pub struct Renderer {
    pub content: Box<dyn Content>,
    pub period: Duration,
    pub as_seen: bool,
    pub outlet: Arc<Outlet>,
    /// Whether the LEDs get their frames from here.
    pub feeds_outlet: bool,
}

/// The renderer's ends of what it shares with the server.
pub struct Pages {
    pub hub: Arc<Hub>,
    pub seats: Seats,
    pub controls: Receiver<String>,
}

fn text(kind: Kind, value: &Value) -> (Kind, Message) {
    (kind, Message::text(value.to_string()))
}

impl Renderer {
    /// Runs for as long as the program, unless the chip cannot be simulated.
    pub fn run(mut self, electrics: Electrics, pages: &Pages) -> Result<()> {
        let mut model = Model::new(electrics, self.content.shape().pixels())?;
        pages.hub.publish([text(Kind::Catalog, &messages::catalog(self.content.shape()))]);
        let start = Instant::now();
        let (mut frame_due, mut chores_due, mut drawn_at) = (start, start, start);
        let (mut changed, mut refusal, mut status) = (Changed::Shape, None, self.outlet.status());
        loop {
            let (now, mut news) = (Instant::now(), Vec::new());
            if now >= chores_due {
                chores_due = now + CHORES;
                let found = self.refresh(&mut model)?;
                refusal = refusal.filter(|_| found == Changed::Nothing);
                let is_same_status = std::mem::replace(&mut status, self.outlet.status()) == status;
                changed =
                    changed.max(found).max(if is_same_status { Changed::Nothing } else { Changed::State });
                let thumbnails = (!pages.seats.are_empty())
                    .then(|| self.content.thumbnails(start.elapsed().as_millis() as u32));
                news.extend(thumbnails.flatten().map(|bytes| (Kind::Thumbnails, Message::binary(bytes))));
            }
            if changed == Changed::Shape {
                news.push(text(Kind::Shape, &messages::shape(&*self.content)));
            }
            if changed != Changed::Nothing {
                news.push(text(Kind::State, &self.state(&model, refusal.as_deref(), status.as_deref())));
            }
            let is_wanted = !self.content.is_still() && (self.feeds_outlet || !pages.seats.are_empty());
            if changed != Changed::Nothing || is_wanted && now >= frame_due {
                news.push((Kind::Frame, Message::binary(self.frame(&mut model)?)));
                // A late frame is not made up for.
                (drawn_at, frame_due) = (
                    now,
                    if now >= frame_due { (frame_due + self.period).max(now) } else { now + self.period },
                );
            }
            pages.hub.publish(news);

            changed = Changed::Nothing;
            let wake = if is_wanted { frame_due.min(chores_due) } else { chores_due };
            if let Ok(first) = pages.controls.recv_timeout(wake.saturating_duration_since(Instant::now())) {
                thread::sleep(SHORTEST_FRAME.min(self.period).saturating_sub(drawn_at.elapsed()));
                for control in
                    [first].into_iter().chain(pages.controls.try_iter().take(MOST_WAITING_CONTROLS))
                {
                    refusal = self.obey(&control, &mut model).err().map(|error| format!("{error:#}"));
                    // A run of slow controls, such as turning a large picture, must not hold up the LEDs.
                    if Instant::now() > wake + CHORES {
                        break;
                    }
                }
                changed = Changed::State;
            }
        }
    }

    fn refresh(&mut self, model: &mut Model) -> Result<Changed> {
        let admit =
            |shape: Shape| model.electrics.rig(shape.pixels()).and_then(|_| self.outlet.options.check(shape));
        let changed = self.content.refresh(&admit);
        if changed == Changed::Shape {
            *model = Model::new(model.electrics, self.content.shape().pixels())?;
        }
        Ok(changed)
    }

    /// A control that is refused changes nothing.
    fn obey(&mut self, control: &str, model: &mut Model) -> Result<()> {
        let control: Value = serde_json::from_str(control).context("a control is JSON")?;
        let name = control["set"].as_str().context("a control names a setting under \"set\"")?;
        ensure!(self.content.controls().contains(&name), "{name:?} cannot be set here");
        let value = match &control["value"] {
            Value::Null => None,
            Value::String(text) => Some(text.clone()),
            other => Some(other.to_string()),
        };
        self.set(name, value.as_deref(), model).with_context(|| format!("cannot set the {name}"))
    }

    fn set(&mut self, name: &str, value: Option<&str>, model: &mut Model) -> Result<()> {
        let (mut electrics, text) = (model.electrics, value.unwrap_or_default());
        match name {
            "chip" => electrics.chip = chips::find(text)?,
            "brightness" => electrics.brightness = values::brightness(text)?,
            "gamma" => electrics.has_gamma = text.parse().ok().context("it is true or false")?,
            "limit" => electrics.limit = value.map(values::whole(0..=1_000_000_000u32)).transpose()?,
            _ => return self.content.set(name, value),
        }
        *model = Model::new(electrics, self.content.shape().pixels())?;
        Ok(())
    }

    fn frame(&mut self, model: &mut Model) -> Result<Vec<u8>> {
        let millis = self.content.draw(model.pixels())?;
        let light = model.show(self.period)?;
        let colors = |as_seen| light.iter().map(|shares| shares.color(as_seen)).collect::<Vec<_>>();
        let milliamps: f64 = light.iter().map(|shares| shares.milliamps(LedCurrent::TYPICAL)).sum();
        let seen = colors(self.as_seen);
        let message = messages::frame(millis, milliamps.round() as u32, &seen);
        if self.feeds_outlet {
            self.outlet.put(self.content.shape(), if self.as_seen { colors(false) } else { seen });
        }
        Ok(message)
    }

    fn state(&self, model: &Model, refusal: Option<&str>, status: Option<&str>) -> Value {
        let Electrics { chip, brightness, has_gamma, limit, .. } = model.electrics;
        let mut state = self.content.describe(&model.electrics);
        let settings = &mut state["settings"];
        settings["chip"] = json!(chip.name);
        settings["brightness"] = json!(brightness);
        settings["gamma"] = json!(has_gamma);
        settings["limit"] = json!(limit);
        let errors: Vec<_> = state["error"].as_str().into_iter().chain(refusal).collect();
        state["error"] = json!((!errors.is_empty()).then(|| errors.join("\n")));
        state["type"] = json!("state");
        state["controls"] = json!(self.content.controls());
        state["wireFps"] = json!(model.wire_fps());
        state["output"] = json!(status);
        state
    }
}
