//! `glowline web`, and the page of `glowline serve --web`.

mod clock;
mod content;
mod gate;
mod handover;
mod hub;
mod loaded;
mod messages;
mod model;
mod outlet;
mod programme;
mod renderer;
mod seats;
mod server;
mod site;
mod socket;
mod watch;
mod words;

use std::{
    net::IpAddr,
    ops::ControlFlow,
    sync::Arc,
    time::{Duration, Instant},
};

use anyhow::{Result, ensure};

use crate::{
    chips, interrupt, output,
    serve::{Change, Relay},
    shape::Shape,
    source, values,
};
use content::{Content, Peek, Stream};
use model::Electrics;
use outlet::Outlet;
use programme::Programme;
use renderer::Renderer;
use site::Site;
use words::Words;

const DEFAULT_CHIP: &str = "WS2812B";
const STREAM_PERIOD: Duration = Duration::from_micros(16_667);

/// See and tune a show in the browser, on its real shape
///
/// Every frame goes through the chip's real encoder and a model of the chip. Saving the show or the map
/// updates the page. With an output, real LEDs show the same. It runs until Ctrl-C, which blanks them.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  glowline web
  glowline web show.toml --grid 32x16 --layout serpentine
  glowline web fire --map tree.csv --map-up z --direction up --max-current 4A
  glowline web --leds 60 --serial /dev/ttyACM0 --protocol adalight --listen 0.0.0.0")]
#[command(mut_arg("source", |source| source.required(false).default_value("rainbow")))]
#[command(mut_arg("chip", |chip| chip.help("The LED chip; see `glowline list chips` [default: WS2812B]")))]
#[command(mut_group("Target", |target| target.required(false)))]
pub struct Args {
    #[command(flatten)]
    words: Words,
    #[command(flatten)]
    source: source::Options,
    /// Software PWM's levels [default: 48 on the HL1606, 256 on the 74HC595]
    #[arg(long, value_name = "N", value_parser = values::whole(0..=u16::MAX))]
    levels: Option<u16>,
    /// Brighten dim light on the page, as the eye would see it on LEDs
    #[arg(long)]
    as_seen: bool,
    /// Frames a second
    #[arg(long, default_value = "60", value_parser = values::fps(1_000))]
    fps: values::Fps,
    /// Stop after this time, such as 10min
    #[arg(long, value_name = "TIME", value_parser = values::millis)]
    duration: Option<u32>,
    /// The page's port; 0 picks a free one [default: 1606, or a free one]
    #[arg(long, value_parser = values::port)]
    port: Option<u16>,
    /// The address to listen on; with 0.0.0.0, a phone can open the page, at an address with a secret in it
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1", value_parser = values::address)]
    listen: IpAddr,
    /// Do not open a browser
    #[arg(long)]
    no_open: bool,
    #[command(flatten)]
    output: output::Options,
}

fn electrics(output: &output::Options, levels: Option<u16>) -> Result<Electrics> {
    let chip = output.chip.map_or_else(|| chips::find(DEFAULT_CHIP), Ok)?;
    let electrics = Electrics {
        chip,
        brightness: output.brightness,
        has_gamma: output.gamma,
        limit: output.max_current,
        levels,
    };
    ensure!(
        levels.is_none() || electrics.has_software_pwm(),
        "--levels is for the HL1606 and the 74HC595; this chip has its own"
    );
    Ok(electrics)
}

pub fn run(args: Args) -> Result<()> {
    let electrics = electrics(&args.output, args.levels)?;
    let feeds_outlet = args.output.target.is_given();
    let options = &args.source.picture.shape;
    if feeds_outlet && options.map.is_none() {
        options.required()?;
    }
    // The LEDs get the model's light, in which these have already acted.
    let mut output = args.output;
    (output.brightness, output.gamma, output.max_current) = (u8::MAX, false, None);
    output.chip = output.chip.filter(|_| args.words.has("spidev"));

    let content = Box::new(Programme::open(args.source, args.words)?);
    let mut shape = content.shape();
    output.check(shape)?;
    interrupt::catch()?;
    let outlet = Arc::new(Outlet::new(output, shape));
    let renderer = Renderer {
        content,
        period: args.fps.time_of(1),
        as_seen: args.as_seen,
        outlet: Arc::clone(&outlet),
        feeds_outlet,
    };
    let site = Site::start(renderer, electrics, args.listen, args.port)?;
    let mut relay = Relay::open(&outlet.options, shape)?;
    site.announce(!args.no_open);

    let end = args.duration.map(|millis| Instant::now() + Duration::from_millis(millis.into()));
    let is_over =
        || interrupt::is_requested() || site.has_failed() || end.is_some_and(|end| Instant::now() >= end);
    loop {
        // A map that gains or loses LEDs needs the output opened anew.
        let is_resized = || outlet.shape().pixels() != shape.pixels();
        relay.run(|pixels, patience, fault| {
            outlet.report(fault);
            if is_over() || is_resized() {
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(outlet.take(pixels, patience).then_some(Change::Frame))
        })?;
        if is_over() || !is_resized() {
            return site.finish();
        }
        shape = outlet.shape();
        relay = Relay::open(&outlet.options, shape)?;
    }
}

/// The options of `serve` for its page.
#[derive(clap::Args)]
#[command(next_help_heading = "Page")]
#[group(skip)]
pub struct Options {
    /// Show the frames on a page in the browser, beside any other output
    #[arg(long)]
    web: bool,
    /// The page's port; 0 picks a free one [default: 1606, or a free one]
    #[arg(long, value_name = "PORT", value_parser = values::port, requires = "web")]
    port: Option<u16>,
    /// Do not open a browser
    #[arg(long, requires = "web")]
    no_open: bool,
}

impl Options {
    /// Starts the page if it was asked for. Tell the function that this returns what is wrong with the output.
    pub fn show(
        &self,
        (shape, points): (Shape, Option<Vec<[i16; 3]>>),
        output: &output::Options,
        ip: IpAddr,
        peek: Peek,
    ) -> Result<impl Fn(Option<&str>) + use<>> {
        let outlet = self.web.then(|| Arc::new(Outlet::new(output.clone(), shape)));
        if let Some(outlet) = outlet.clone() {
            let content = Box::new(Stream { shape, points, peek, sender: None });
            let renderer =
                Renderer { content, period: STREAM_PERIOD, as_seen: false, outlet, feeds_outlet: false };
            Site::start(renderer, electrics(output, None)?, ip, self.port)?.announce(!self.no_open);
        }
        Ok(move |fault: Option<&str>| outlet.iter().for_each(|outlet| outlet.report(fault)))
    }
}
