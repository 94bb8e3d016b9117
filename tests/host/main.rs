//! The library as an application uses it, judged by the light on simulated strips.

#[macro_use]
mod support;

mod async_spi;
mod asynchronous;
mod buses;
mod chip_table;
mod clocked_chips;
mod deep_color;
mod dither;
mod dma;
mod ecosystem;
mod hardware_fades;
mod idle_line;
mod inverted;
mod limited_light;
mod one_wire;
mod output;
mod parallel;
mod planner;
mod power;
mod shapes;
mod shared_spi;
mod software_pwm;
mod spi_rate;
mod spi_strip;
mod strip;
mod supply;
mod waiting;
mod white;
