//! What can go wrong on spidev.

use std::{fmt, io, path::PathBuf};

use crate::{device::DEFAULT_BUFSIZ, transport::PI_LONGEST_TRANSFER};

/// Why a device did not open, or a frame was not sent. Its message says what would work.
///
/// ```
/// use glowline::{linux, prelude::*};
///
/// let error = linux::strip!("no-such-device", Ws2812b, 60).unwrap_err();
/// assert!(error.to_string().starts_with("cannot open no-such-device as an SPI device"));
/// ```
#[non_exhaustive]
pub enum Error {
    /// The device could not be opened and set up.
    Open {
        /// The device.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// A transfer failed, perhaps in mid-frame.
    Transfer(io::Error),
    /// The frame needs several transfers, and a pause between them could latch it early. It was not sent.
    FrameTooLong {
        /// The chip's name.
        chip: &'static str,
        /// The bytes in the frame.
        bytes: usize,
        /// The most bytes in one transfer.
        limit: usize,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Open { path, cause } => {
                let hint = match cause.kind() {
                    io::ErrorKind::NotFound => {
                        "; on a Raspberry Pi, put `dtparam=spi=on` in config.txt and reboot"
                    }
                    io::ErrorKind::PermissionDenied => "; join the group that owns it, usually `spi`",
                    _ => "",
                };
                write!(f, "cannot open {} as an SPI device: {cause}{hint}", path.display())
            }
            Self::Transfer(cause) => write!(f, "the SPI transfer failed: {cause}"),
            Self::FrameTooLong { chip, bytes, limit } => {
                write!(
                    f,
                    "this {chip} frame takes {bytes} bytes, but spidev sends {limit} at once, and a pause could \
                     latch it early; "
                )?;
                if *bytes > PI_LONGEST_TRANSFER {
                    write!(
                        f,
                        "a Raspberry Pi never sends more than {PI_LONGEST_TRANSFER}, so put fewer pixels on this \
                         bus; on another board, "
                    )?;
                }
                let bufsiz = bytes.next_multiple_of(DEFAULT_BUFSIZ);
                write!(f, "add `spidev.bufsiz={bufsiz}` to the kernel's command line and reboot")
            }
        }
    }
}

// `show()` reports a bus's error through `Debug`, and the advice must reach the user.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
