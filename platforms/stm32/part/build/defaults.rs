//! The DMA channel and the timers that each strip takes unless it names others.
//!
//! They differ from one SPI to the next for as long as the part has enough, so that two strips need no keys.

use stm32_metapac::metadata::{METADATA, Peripheral};

use crate::{peripherals, port_timers, spis};

/// What a strip on one SPI takes, or lanes on one timer.
pub struct Defaults {
    pub owner: &'static Peripheral,
    pub dma: &'static str,
    /// For `millis()` and rests.
    pub timer: &'static str,
    /// For software PWM or lanes.
    pub pacer: &'static str,
}

/// The order in which embassy-stm32's `time-driver-any` looks for a timer.
const TIME_DRIVERS: [u8; 12] = [22, 21, 12, 9, 15, 19, 4, 3, 24, 23, 5, 2];

/// The interrupt of a DMA channel, or of a timer's update.
pub fn interrupt(name: &str) -> Option<&'static str> {
    let (owner, signal) = name.split_once('_').unwrap_or((name, "UP"));
    let owner = METADATA.peripherals.iter().find(|it| it.name == owner)?;
    owner.interrupts.iter().filter(|it| it.signal == signal).map(|it| it.interrupt).min()
}

/// The channels that can serve a peripheral's `signal`, best first.
fn channels(peripheral: &Peripheral, signal: &str) -> Vec<&'static str> {
    let serves = |name: &str, dma: &str, dmamux: Option<&str>| {
        peripheral.dma_channels.iter().filter(|it| it.signal == signal).any(|it| {
            match (it.channel, it.dmamux) {
                (Some(channel), _) => channel == name,
                (None, Some(_)) => it.dmamux == dmamux,
                (None, None) => it.dma == Some(dma),
            }
        })
    };
    let channels = METADATA.dma_channels.iter().filter(|it| serves(it.name, it.dma, it.dmamux));
    let mut channels: Vec<_> = channels.map(|it| it.name).collect();
    // This one serves SPI1 on every F2, F4 and F7, so all of them get the same.
    let is_wired = peripheral.name == "SPI1" && crate::is(&["F2", "F4", "F7"]);
    channels.sort_by_key(|&name| !(is_wired && name == "DMA2_CH3"));
    channels
}

/// Every timer, with those last that the time driver or lanes want, or that share an interrupt.
fn timers() -> Vec<&'static str> {
    let all: Vec<_> = peripherals("timer").map(|it| it.name).filter(|it| interrupt(it).is_some()).collect();
    let driver = TIME_DRIVERS.iter().map(|it| format!("TIM{it}")).find(|it| all.contains(&it.as_str()));
    let mut timers = all.clone();
    timers.sort_by_key(|&name| {
        let number: u8 = name.trim_start_matches("TIM").parse().unwrap_or(u8::MAX);
        let is_shared = all.iter().any(|&other| other != name && interrupt(other) == interrupt(name));
        (driver.as_deref() == Some(name), [1, 8].contains(&number), is_shared, number)
    });
    timers
}

/// Hands out what has been handed out least. Those that share an interrupt count as one.
#[derive(Default)]
struct Dealer(Vec<Option<&'static str>>);

impl Dealer {
    fn deal(&mut self, choices: &[&'static str], but: &str) -> Option<&'static str> {
        let uses = |name: &&str| self.0.iter().filter(|&&it| it == interrupt(name)).count();
        let choice = choices.iter().copied().filter(|&it| it != but).min_by_key(uses)?;
        self.0.push(interrupt(choice));
        Some(choice)
    }
}

/// The defaults of each SPI, and of each timer that can pace lanes. The first of each list is the usual one.
pub fn all() -> [Vec<Defaults>; 2] {
    let (timers, mut dealer) = (timers(), Dealer::default());
    let spis: Vec<_> = spis().collect();
    let mut pacers: Vec<_> = port_timers().collect();
    pacers.sort_by_key(|it| it.name != "TIM1");
    // The likeliest strips choose first.
    let (first_spis, later_spis) = spis.split_at(spis.len().min(2));
    let (first_pacer, later_pacers) = pacers.split_at(pacers.len().min(1));
    let (mut on_spi, mut in_lanes) = (Vec::new(), Vec::new());
    for (owners, signal) in
        [(first_spis, "TX"), (first_pacer, "UP"), (later_spis, "TX"), (later_pacers, "UP")]
    {
        for &owner in owners {
            let Some(dma) = dealer.deal(&channels(owner, signal), "") else { continue };
            let Some(timer) = dealer.deal(&timers, owner.name) else { continue };
            let list = if signal == "TX" { &mut on_spi } else { &mut in_lanes };
            // Few programs have software PWM on a second SPI, so only the first sets a timer aside for it.
            let pacer = match (signal, list.first()) {
                ("UP", _) => Some(owner.name),
                (_, None) => dealer.deal(&timers, timer),
                (_, Some(&Defaults { pacer, timer: other, .. })) => {
                    Some(if pacer == timer { other } else { pacer })
                }
            };
            list.push(Defaults { owner, dma, timer, pacer: pacer.unwrap_or(timer) });
        }
    }
    [on_spi, in_lanes]
}
