//! The CPU clock, and the rates that divide from it.

/// The CPU clock: `GLOWLINE_CPU_HZ` at build time, or else 16 MHz.
pub const CPU_HZ: u32 = match option_env!("GLOWLINE_CPU_HZ") {
    None => 16_000_000,
    Some(text) => match u32::from_str_radix(text, 10) {
        Ok(hz @ (8_000_000 | 16_000_000)) => hz,
        _ => panic!("GLOWLINE_CPU_HZ must be 8000000 or 16000000"),
    },
};

#[allow(dead_code, reason = "only the drivers use it")]
pub(crate) const CYCLES_PER_MICRO: u32 = CPU_HZ / 1_000_000;

/// The SPI's dividers are 2 to the power of 1 to this.
pub(crate) const LARGEST_SPI_DIVIDER_LOG2: u8 = 7;

const LARGEST_USART_HALF_PERIOD: u32 = 4096;

/// The SPI's fastest rate within `ceiling_hz`, or else its slowest, and the log2 of its divider.
#[allow(dead_code, reason = "only the drivers use it")]
#[inline(always)]
pub(crate) const fn spi_rate(ceiling_hz: u32) -> (u32, u8) {
    spi_rate_at(CPU_HZ, ceiling_hz)
}

#[inline(always)]
pub(crate) const fn spi_rate_at(cpu_hz: u32, ceiling_hz: u32) -> (u32, u8) {
    let (mut hz, mut divider_log2) = (cpu_hz / 2, 1);
    while hz > ceiling_hz && divider_log2 < LARGEST_SPI_DIVIDER_LOG2 {
        (hz, divider_log2) = (hz / 2, divider_log2 + 1);
    }
    (hz, divider_log2)
}

/// The USART's fastest rate within `ceiling_hz`, or else its slowest, and the cycles in half its period.
#[inline(always)]
pub(crate) const fn usart_rate(ceiling_hz: u32) -> (u32, u32) {
    let half_period = if ceiling_hz > CPU_HZ / 2 / LARGEST_USART_HALF_PERIOD {
        (CPU_HZ / 2).div_ceil(ceiling_hz)
    } else {
        LARGEST_USART_HALF_PERIOD
    };
    ((CPU_HZ / 2).div_ceil(half_period), half_period)
}

/// The cycles in `nanos`, rounded up.
#[inline(always)]
pub(crate) const fn cycles(cpu_hz: u32, nanos: u32) -> u32 {
    nanos.saturating_mul(cpu_hz / 1_000_000).div_ceil(1000)
}
