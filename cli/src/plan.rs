//! `glowline plan`.

use std::{
    fmt::Write as _,
    io::{self, Write},
};

use anyhow::{Result, anyhow, ensure};
use glowline::{LedCurrent, prelude::*, switched::Chain};
use glowline_boards::{Board, Platform};
use glowline_esp32::MOST_BYTES;

use crate::{
    chips::{self, Chip, Family},
    hardware, names, values,
};

/// The shares of the CPU that are tabulated when none is given.
const SHARES: [u8; 5] = [2, 5, 15, 30, 65];
const RATES_HZ: [u16; 3] = [60, 100, 200];

/// Work out a build's frame rate, RAM and current, and what software PWM can give
#[derive(clap::Args)]
#[command(after_help = "Examples:
  glowline plan --chip lpd8806 --board uno --leds 160 --clock 8MHz
  glowline plan --chip hl1606 --board uno --leds 40
  glowline plan --chip hl1606 --board uno --leds 40 --cpu 15 --levels 48 --refresh 60")]
pub struct Args {
    /// The LED chip; see `glowline list chips`
    #[arg(long, value_parser = chips::find)]
    chip: Chip,
    #[arg(long, value_parser = names::any_board, help = names::boards_help())]
    board: Board,
    /// The strip's length
    #[arg(long, value_name = "N", value_parser = values::pixels)]
    leds: u16,
    /// A ceiling on the clock rate, such as 8MHz [default: the chip's]
    #[arg(long, value_name = "RATE", value_parser = values::hertz)]
    clock: Option<u32>,
    /// Software PWM: the percentage of the CPU that refreshing may take
    #[arg(long, value_name = "PERCENT", value_parser = values::percent)]
    cpu: Option<u8>,
    /// Software PWM: exactly this many levels
    #[arg(long, value_name = "N", value_parser = values::whole(0..=u16::MAX))]
    levels: Option<u16>,
    /// Software PWM: this many refreshes a second
    #[arg(long, value_name = "HZ", value_parser = values::refresh)]
    refresh: Option<u16>,
    /// Software PWM: this many such strips on shared pins
    #[arg(long, value_name = "N", value_parser = values::whole(1..=8u8))]
    strips: Option<u8>,
}

/// What depends on the chip's family: the text, and the bytes of buffers beside the pixels.
type Findings = (String, usize);

pub fn run(args: &Args) -> Result<()> {
    let (Args { chip, board, .. }, len) = (args, usize::from(args.leds));
    hardware::check_pair(*board, chip)?;
    let (rates, buffer_bytes) = match chip.family {
        Family::Hl1606 => switched(args, Hl1606::chain(len))?,
        Family::Hc595 => switched(args, chips::hc595_chain(len))?,
        _ => framed(args)?,
    };
    let pixels = len * usize::from(args.strips.unwrap_or(1));
    let (pixel_bytes, led) = (pixels * size_of::<Rgb>(), LedCurrent::TYPICAL);
    let ram_bytes = pixel_bytes + buffer_bytes;
    let mut milliamps = led.milliamps(&vec![WHITE; pixels]) as usize;
    milliamps += if chip.has_white { pixels * usize::from(led.white) } else { 0 };

    let mut out = io::stdout().lock();
    writeln!(out, "{pixels} {} pixels on {board}\n{rates}", chip.name)?;
    writeln!(
        out,
        "RAM:         {ram_bytes} bytes of {}: {pixel_bytes} of pixels and {buffer_bytes} of buffers",
        board.part().ram_bytes
    )?;
    writeln!(
        out,
        "Current:     {:.2} A with every LED on, at {} mA each and {} mA a pixel idle",
        milliamps as f64 / 1e3,
        led.channels[0],
        led.idle
    )?;
    ensure!(
        ram_bytes < board.part().ram_bytes as usize,
        "that is more RAM than the board has; use fewer pixels, or a larger board"
    );
    Ok(())
}

fn framed(args: &Args) -> Result<Findings> {
    let (board, len) = (args.board, usize::from(args.leds));
    let wants_pwm =
        args.cpu.is_some() || args.levels.is_some() || args.refresh.is_some() || args.strips.is_some();
    ensure!(
        !wants_pwm,
        "--cpu, --levels, --refresh and --strips are for the HL1606 and the 74HC595; the {} has its own PWM",
        args.chip.name
    );
    let buffer_bytes = hardware::frame_buffer_bytes(board, &args.chip, len)
        .map_err(|cause| anyhow!("{cause}; use fewer pixels"))?;
    let (wire, wire_seconds, rest_micros) = match args.chip.family {
        Family::Clocked { .. } if !hardware::has_spi(board) => {
            ensure!(
                args.clock.is_none(),
                "{board} has no SPI whose rate could be planned, so leave out --clock"
            );
            return Ok((
                "Frame rate:  set by the program's speed, since the clock is made in software".into(),
                0,
            ));
        }
        Family::Clocked { clock, rest_micros, frame_bytes, .. } => {
            let ceiling_hz = args.clock.unwrap_or(clock.default_hz);
            clock.at_least(hardware::clock_hz(board, 1)).check(ceiling_hz)?;
            let hz = hardware::clock_hz(board, ceiling_hz);
            // The AVR's SPI pauses for two cycles after each byte.
            let pause = if board.platform() == Platform::Avr { 2.0 / f64::from(board.hz()) } else { 0.0 };
            let byte_seconds = 8.0 / f64::from(hz) + pause;
            (format!("Clock:       {}", megahertz(hz)), frame_bytes(len) as f64 * byte_seconds, rest_micros)
        }
        Family::OneWire { timing, frame_bytes } => {
            ensure!(args.clock.is_none(), "a one-wire chip has its own timing, so leave out --clock");
            let bit_nanos = f64::from(timing.zero[0].typical + timing.zero[1].typical);
            let mut wire = format!("Bit rate:    {:.0} kHz", 1e6 / bit_nanos);
            if board.platform() == Platform::Esp32 {
                let micros = 80.0 * bit_nanos / 1e3;
                write!(wire, "\nOn the RMT:  interrupts may be masked for {micros:.0} µs\nBy SPI:      ")?;
                match glowline_esp32::one_wire_bytes(&timing, buffer_bytes) {
                    Some(bytes @ ..=MOST_BYTES) => write!(wire, "{bytes} bytes of buffer instead")?,
                    _ => wire += "the frame does not fit in one transfer",
                }
            }
            (wire, frame_bytes(len) as f64 * 8.0 * bit_nanos / 1e9, timing.reset_micros)
        }
        Family::Hl1606 | Family::Hc595 => unreachable!("switched chips have no frame rate of their own"),
    };
    let seconds = wire_seconds + f64::from(rest_micros) / 1e6;
    Ok((
        format!(
            "{wire}\nFrame rate:  at most {:.0} a second, with {:.2} ms on the wire for each",
            1.0 / seconds,
            seconds * 1e3
        ),
        buffer_bytes,
    ))
}

fn switched<C>(args: &Args, chain: Chain<C>) -> Result<Findings> {
    let chain =
        chain.with_strips(args.strips.unwrap_or(1)).with_clock_rate(args.clock.unwrap_or(chain.clock_hz()));
    let costs = hardware::costs(args.board, &chain);
    let plan = |percent, levels: Option<u16>, hz: Option<u16>| {
        let budget =
            levels.map_or(Budget::percent(percent), |levels| Budget::percent(percent).levels(levels));
        Plan::new(chain, costs, hz.map_or(budget, |hz| budget.refresh_hz(hz)))
    };
    let chosen = plan(args.cpu.unwrap_or(SHARES[SHARES.len() - 1]), args.levels, args.refresh)?;
    let mut text = format!("Clock:       {}\n", megahertz(costs.clock_hz));
    let (levels, hz, load) = (chosen.levels(), chosen.refresh_hz(), f64::from(chosen.load()) / 100.0);
    writeln!(text, "PWM:         {levels} levels at {hz} Hz, for {load:.1}% of the CPU")?;
    write!(text, "Frame rate:  at most {hz} a second\n\nLevels that a budget buys:\n   CPU")?;
    RATES_HZ.iter().try_for_each(|hz| write!(text, "{hz:>6} Hz"))?;
    for percent in args.cpu.map_or(SHARES.to_vec(), |percent| vec![percent]) {
        write!(text, "\n  {percent:>3}%")?;
        for hz in RATES_HZ {
            write!(
                text,
                "{:>9}",
                plan(percent, None, Some(hz)).map_or("none".to_owned(), |plan| plan.levels().to_string())
            )?;
        }
    }
    Ok((text + "\n", 2 * chosen.buffer_len()))
}

fn megahertz(hz: u32) -> String {
    format!("{} MHz", f64::from(hz / 1_000) / 1e3)
}
