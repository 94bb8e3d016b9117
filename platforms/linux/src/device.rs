//! A spidev file.

use std::{
    fs,
    io::{self, Write},
    path::Path,
};

use crate::{Error, Transport, transport::PI_LONGEST_TRANSFER};

pub(crate) const DEFAULT_BUFSIZ: usize = 4_096;
const BUFSIZ_PATH: &str = "/sys/module/spidev/parameters/bufsiz";
const MODEL_PATH: &str = "/proc/device-tree/model";

/// An open SPI device, such as `/dev/spidev0.0`.
///
/// ```no_run
/// use glowline::linux::{Device, Transport};
///
/// println!("A transfer holds {} bytes", Device::open("/dev/spidev0.0")?.max_transfer());
/// # Ok::<(), glowline::linux::Error>(())
/// ```
#[derive(Debug)]
pub struct Device {
    file: system::File,
    bufsiz: usize,
    controller_limit: usize,
    hz: Option<u32>,
}

impl Device {
    /// Opens `path` in mode 0, and asks the kernel how long a transfer may be.
    ///
    /// # Errors
    /// If it is missing, forbidden or no SPI device, or this system is not Linux.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let file = system::open(path).map_err(|cause| Error::Open { path: path.to_owned(), cause })?;
        let [parameter, model] = [BUFSIZ_PATH, MODEL_PATH].map(|path| fs::read_to_string(path).ok());
        let controller_limit = controller_limit(model.as_deref());
        Ok(Self { file, bufsiz: bufsiz(parameter.as_deref()), controller_limit, hz: None })
    }
}

fn bufsiz(parameter: Option<&str>) -> usize {
    parameter.and_then(|text| text.trim().parse().ok()).filter(|&bytes| bytes > 0).unwrap_or(DEFAULT_BUFSIZ)
}

/// A container may hide the model, so an ARM board with no name is taken for a Raspberry Pi.
fn controller_limit(model: Option<&str>) -> usize {
    let may_be_pi = cfg!(any(target_arch = "arm", target_arch = "aarch64"));
    if model.map_or(may_be_pi, |name| name.starts_with("Raspberry Pi")) {
        PI_LONGEST_TRANSFER
    } else {
        usize::MAX
    }
}

impl Transport for Device {
    fn max_transfer(&self) -> usize {
        self.bufsiz
    }

    fn max_gapless_transfer(&self) -> usize {
        self.bufsiz.min(self.controller_limit)
    }

    fn transfer(&mut self, bytes: &[u8], hz: u32) -> io::Result<()> {
        if self.hz != Some(hz) {
            system::set_clock_rate(&mut self.file, hz)?;
            self.hz = Some(hz);
        }
        // Not `write_all`, whose second write would be a pause in mid-frame.
        if self.file.write(bytes)? == bytes.len() { Ok(()) } else { Err(io::ErrorKind::WriteZero.into()) }
    }
}

#[cfg(target_os = "linux")]
mod system {
    use std::{io, path::Path};

    pub use spidev::Spidev as File;
    use spidev::{SpiModeFlags, SpidevOptions};

    pub fn open(path: &Path) -> io::Result<File> {
        let mut file = File::open(path)?;
        file.configure(SpidevOptions::new().bits_per_word(8).mode(SpiModeFlags::SPI_MODE_0))?;
        Ok(file)
    }

    pub fn set_clock_rate(file: &mut File, hz: u32) -> io::Result<()> {
        file.configure(SpidevOptions::new().max_speed_hz(hz))
    }
}

#[cfg(not(target_os = "linux"))]
mod system {
    pub use std::fs::File;
    use std::{io, path::Path};

    pub fn open(_path: &Path) -> io::Result<File> {
        Err(io::Error::new(io::ErrorKind::Unsupported, "only Linux has spidev"))
    }

    pub fn set_clock_rate(_file: &mut File, _hz: u32) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

#[cfg(test)]
mod tests {
    use super::{bufsiz, controller_limit};

    #[test]
    fn only_a_raspberry_pi_is_held_to_its_controllers_limit() {
        assert_eq!(controller_limit(Some("Raspberry Pi 4 Model B Rev 1.4\0")), 65_532);
        assert_eq!(controller_limit(Some("TI AM335x BeagleBone Black\0")), usize::MAX);
    }

    #[test]
    fn the_kernels_limit_is_used_if_it_can_be_read() {
        assert_eq!(bufsiz(Some("65536\n")), 65_536);
        assert_eq!([None, Some(""), Some("0\n")].map(bufsiz), [4_096; 3]);
    }
}
