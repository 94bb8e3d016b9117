//! Every chip by name, with what the commands need to know of it.

use std::{fmt::Debug, time::Duration};

use anyhow::{Context, Result, anyhow, ensure};
use glowline::{
    Chip as LibraryChip,
    chips::chip_table::ROWS,
    clocked::{ClockLimits, ClockedChip},
    dma,
    one_wire::{self, OneWireChip, Timing},
    prelude::*,
    sim::{Leds, SimRefresh, simulated, simulated_one_wire, simulated_pwm},
    switched::{Chain, SwitchedChip},
};

use crate::names;

const PREVIEW_REFRESH_HZ: u16 = 60;

#[derive(Clone, Copy)]
pub struct Chip {
    pub name: &'static str,
    pub order: ColorOrder,
    pub has_white: bool,
    /// How many colours come before white.
    pub white_slot: u8,
    pub has_second_white: bool,
    /// The brightest of its levels, as far as eight bits go.
    pub max_level: u8,
    pub family: Family,
    /// A simulated strip of so many pixels, and for a switched chip so many levels.
    pub simulate: fn(usize, Option<u16>) -> Result<Rig>,
}

impl Chip {
    /// Its channels as they go down the wire, such as `WRGB`.
    pub fn channels(&self) -> String {
        let (mut letters, whites) =
            (self.order.to_string(), usize::from(self.has_white) + usize::from(self.has_second_white));
        letters.insert_str(self.white_slot.into(), &"W".repeat(whites));
        letters
    }
}

/// The functions are of a strip's length in pixels.
#[derive(Clone, Copy)]
pub enum Family {
    Clocked {
        clock: ClockLimits,
        rest_micros: u16,
        is_gapless: bool,
        frame_bytes: fn(usize) -> usize,
        buffer_bytes: fn(usize) -> usize,
    },
    OneWire {
        timing: Timing,
        frame_bytes: fn(usize) -> usize,
    },
    Hl1606,
    Hc595,
}

/// A strip of any chip, and the model that it drives.
pub struct Rig {
    pub strip: Box<dyn AnyStrip>,
    pub leds: Leds,
    /// One cycle of software PWM, if the chip needs it.
    pub period: Option<Duration>,
}

pub trait AnyStrip: Canvas {
    fn send(&mut self) -> Result<()>;
}

impl<L: LedController<BusError: Debug>> AnyStrip for L {
    fn send(&mut self) -> Result<()> {
        self.show().map_err(|error| anyhow!("{error}"))
    }
}

pub fn hc595_chain(pixels: usize) -> Chain<Hc595> {
    Hc595::chain(Hc595::<Rgb>::default().bytes(pixels))
}

fn row<C: LibraryChip>(family: Family, simulate: fn(usize, Option<u16>) -> Result<Rig>) -> Chip {
    let (has_white, white_slot) = (C::HAS_WHITE, C::default().white().slot());
    Chip {
        name: C::NAME,
        order: C::ORDER,
        has_white,
        white_slot,
        has_second_white: false,
        max_level: C::MAX_LEVEL,
        family,
        simulate,
    }
}

fn with_own_levels<L: AnyStrip + 'static>((strip, leds): (L, Leds), levels: Option<u16>) -> Result<Rig> {
    ensure!(levels.is_none(), "--levels is for the HL1606 and the 74HC595; this chip has its own");
    Ok(Rig { strip: Box::new(strip), leds, period: None })
}

fn clocked<C: ClockedChip<Pixel = Rgb> + 'static>() -> Chip {
    let frame_bytes = |pixels| {
        C::preamble(pixels, false).count()
            + C::header(pixels).count
            + (pixels * C::PIXEL_BITS).div_ceil(8)
            + C::trailer(pixels).count
    };
    let family = Family::Clocked {
        clock: C::CLOCK,
        rest_micros: C::REST_MICROS,
        is_gapless: C::GAPLESS,
        frame_bytes,
        buffer_bytes: dma::buffer_len::<C>,
    };
    row::<C>(family, |len, levels| with_own_levels(simulated::<C>(len)?, levels))
}

fn one_wire<C: OneWireChip<Pixel = Rgb> + 'static>() -> Chip {
    let family = Family::OneWire { timing: C::TIMING, frame_bytes: one_wire::frame_bytes::<C> };
    let chip = row::<C>(family, |len, levels| with_own_levels(simulated_one_wire::<C>(len)?, levels));
    Chip { has_second_white: C::HAS_SECOND_WHITE, ..chip }
}

/// With `levels` if they are given, or else as near to `usual` as the wire allows.
fn switched<C: SwitchedChip<Pixel = Rgb> + 'static>(
    chain: Chain<C>,
    len: usize,
    levels: Option<u16>,
    usual: u16,
) -> Result<Rig> {
    let budget = Budget::percent(100).refresh_hz(PREVIEW_REFRESH_HZ);
    let plan = |budget| Plan::new(chain, SimRefresh::costs(&chain), budget);
    let plan = match levels {
        Some(levels) => plan(budget.levels(levels)),
        None => plan(budget.levels(usual)).or_else(|_| plan(budget)),
    };
    let plan = plan.with_context(|| format!("software PWM cannot refresh {len} {} pixels", C::NAME))?;
    let period = Duration::from_secs(plan.period_cycles().into()) / plan.costs().cpu_hz;
    let (strip, leds) = simulated_pwm(plan, len)?;
    Ok(Rig { strip: Box::new(strip), leds, period: Some(period) })
}

pub fn all() -> Vec<Chip> {
    let mut chips = Vec::new();
    macro_rules! add_clocked {
        ($name:ident, $chip:ty) => {
            chips.push(clocked::<$chip>())
        };
    }
    macro_rules! add_one_wire {
        ($name:ident, $chip:ty) => {
            chips.push(one_wire::<$chip>())
        };
    }
    chips.extend([
        row::<Hl1606>(Family::Hl1606, |len, levels| switched(Hl1606::chain(len), len, levels, 48)),
        row::<Hc595>(Family::Hc595, |len, levels| switched(hc595_chain(len), len, levels, 256)),
    ]);
    glowline::chips::for_each_chip!(clocked, add_clocked);
    glowline::chips::for_each_chip!(one_wire, add_one_wire);
    glowline::chips::for_each_chip!(gapless, add_clocked);
    chips
}

/// The other names that chips go by, each with the usual one.
pub fn aliases() -> impl Iterator<Item = (&'static str, &'static str)> {
    ROWS.iter().flat_map(|row| row.aliases.iter().map(|&alias| (alias, row.name)))
}

pub fn find(name: &str) -> Result<Chip> {
    let chips = all();
    let also = |(alias, name)| Some((alias, *chips.iter().find(|chip| chip.name == name)?));
    names::find("chip", name, chips.iter().map(|&chip| (chip.name, chip)).chain(aliases().filter_map(also)))
}
