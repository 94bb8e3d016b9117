//! Runs firmware in the emulators of `xtask/emulators` and `xtask/rigless`.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use crate::{
    Board, Conditions, Connection, OptLevel, Platform, Proof, Recording, Run, catalogue, firmware, runner,
    wiring,
};

/// One run of a firmware on an emulated board. Any number may run at once.
///
/// The recording has the signals `clock`, `data`, `latch` and `fade`, on the board's usual pins.
/// A firmware moves them, or adds others, in its doc comment:
///
/// ```text
/// //! Wiring: data = PD6, clock = PD7
/// //! Wiring (mega): data = PH3
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Emulation {
    board: Board,
    name: String,
    opt_level: Option<OptLevel>,
    conditions: Conditions,
    max_cycles: u64,
    disturbance: Option<(u32, u32)>,
    cycles_per_instruction: u8,
    leap_millis: u32,
    input: Vec<u8>,
    uart: Option<(Vec<u8>, u32)>,
    usb: Vec<Value>,
    buttons: Vec<Value>,
    knobs: Vec<Value>,
    connections: Vec<Connection>,
    vcd: Option<PathBuf>,
}

impl Emulation {
    /// Prepares to run the example, benchmark or test firmware called `name`, or the ELF file at that path.
    pub fn new(board: Board, name: &str) -> Self {
        Self {
            board,
            name: name.to_owned(),
            opt_level: None,
            conditions: Conditions::ideal(board),
            max_cycles: board.hz().into(),
            disturbance: None,
            cycles_per_instruction: 1,
            leap_millis: 0,
            input: Vec::new(),
            uart: None,
            usb: Vec::new(),
            buttons: Vec::new(),
            knobs: Vec::new(),
            connections: Vec::new(),
            vcd: None,
        }
    }

    /// Gives the firmware bytes to read one by one from GPIOR2. After the last, it reads 0.
    pub fn input(mut self, bytes: impl AsRef<[u8]>) -> Self {
        self.input = bytes.as_ref().to_vec();
        self
    }

    /// Sends bytes to the UART back to back, from the moment that the firmware enables it.
    pub fn uart(mut self, bytes: impl AsRef<[u8]>, baud: u32) -> Self {
        self.uart = Some((bytes.as_ref().to_vec(), baud));
        self
    }

    /// Writes bytes to the Pico's USB serial port, `pause_cycles` after it is open or the write before
    /// has ended. They go as fast as the bus and the firmware take them.
    pub fn usb(mut self, pause_cycles: u64, bytes: impl AsRef<[u8]>) -> Self {
        self.usb.push(json!({ "pause": pause_cycles, "bytes": bytes.as_ref() }));
        self
    }

    /// Presses or lets go a button between `pin` and ground at `cycle`. Give the changes in order of time.
    pub fn button(mut self, cycle: u64, pin: &str, is_pressed: bool) -> Self {
        self.buttons.push(json!({ "cycle": cycle, "pin": pin, "isPressed": is_pressed }));
        self
    }

    /// Puts `fraction` of the supply on a `channel` of the first ADC at `cycle`. Give the changes in order of time.
    pub fn knob(mut self, cycle: u64, channel: u8, fraction: f64) -> Self {
        self.knobs.push(json!({ "cycle": cycle, "channel": channel, "fraction": fraction }));
        self
    }

    /// Records `pin` as `signal`, whatever the firmware declares: `pin("PD6", "data")`.
    pub fn pin(mut self, pin: &str, signal: &str) -> Self {
        let (pin, signal) = (pin.to_owned(), signal.to_owned());
        self.connections.push(Connection { pin, signal });
        self
    }

    /// Runs on a board that is not [ideal](Conditions::ideal).
    pub fn conditions(mut self, conditions: Conditions) -> Self {
        self.conditions = conditions;
        self
    }

    /// Cuts off a firmware that has not ended after so many cycles. The default is one second's.
    pub fn max_cycles(mut self, cycles: u64) -> Self {
        self.max_cycles = cycles;
        self
    }

    /// Takes an ESP32's CPU away for `length` cycles in every `period`, as a Wi-Fi handler would. It comes
    /// before the firmware's own handlers, and waits while interrupts are off.
    pub fn disturbance(mut self, length: u32, period: u32) -> Self {
        self.disturbance = Some((length, period));
        self
    }

    /// Slows an ESP32's CPU, as stalls and misses in the flash cache would. The default is 1.
    pub fn cycles_per_instruction(mut self, cycles: u8) -> Self {
        self.cycles_per_instruction = cycles;
        self
    }

    /// Moves a Pico's clock on by `millis` at each call of `millis()`, so that a long show takes few frames.
    pub fn leap_millis(mut self, millis: u32) -> Self {
        self.leap_millis = millis;
        self
    }

    /// Builds the firmware as [`firmware::elf_at`] does.
    pub fn opt_level(mut self, level: OptLevel) -> Self {
        self.opt_level = Some(level);
        self
    }

    /// Records the wire to `path`, and keeps the file.
    pub fn vcd(mut self, path: impl Into<PathBuf>) -> Self {
        self.vcd = Some(path.into());
        self
    }

    /// Builds the firmware if need be, and runs it.
    pub fn run(&self) -> Result<Run> {
        let Self { board, name, .. } = self;
        ensure!(
            board.proof() >= Proof::Emulated,
            "there is no emulator for {board}; another board of `{}` runs the same platform code",
            board.platform()
        );
        ensure!(
            self.usb.is_empty() && self.leap_millis == 0 || board.platform() == Platform::Rp2040,
            "only the Picos' emulators take USB input, or leap in time"
        );
        ensure!(
            board.platform() == Platform::Esp32
                || (self.disturbance, self.cycles_per_instruction) == (None, 1),
            "only the ESP32's emulator can disturb or slow the CPU"
        );
        ensure!(
            self.disturbance.is_none_or(|(length, period)| length < period),
            "a disturbance must be shorter than its period"
        );
        ensure!(self.cycles_per_instruction > 0, "an instruction takes at least one cycle");
        ensure!(!self.is_file() || Path::new(name).is_file(), "there is no file {name}");
        let wiring = self.wiring()?;
        let elf = match self.opt_level {
            _ if self.is_file() => path::absolute(name)?,
            Some(level) => firmware::elf_at(*board, name, level)?,
            None => firmware::elf(*board, name)?,
        };
        let vcd = match &self.vcd {
            Some(path) => Recording::at(path.clone()),
            None => {
                Recording::temporary(&format!("{board}-{}", elf.file_stem().unwrap_or_default().display()))?
            }
        };
        File::create(&vcd).with_context(|| format!("cannot write {}", vcd.display()))?;

        let uart = self.uart.as_ref();
        let job = json!({
            "board": {
                "name": board.name(),
                "platform": board.platform().to_string(),
                "part": board.part().name,
                "hz": board.hz(),
                "flashBytes": board.part().flash_bytes,
                "ramStart": board.part().ram_start,
                "ramBytes": board.part().ram_bytes,
            },
            "elf": elf,
            "vcd": *vcd,
            "options": {
                "maxCycles": self.max_cycles,
                "conditions": self.conditions,
                "disturbance": self.disturbance.map(|(length, period)| json!({ "length": length, "period": period })),
                "cyclesPerInstruction": self.cycles_per_instruction,
                "wiring": wiring,
                "input": self.input,
                "uart": uart.map(|(bytes, baud)| json!({ "bytes": bytes, "baud": baud })),
                "usb": self.usb,
                "leapMillis": self.leap_millis,
                "controls": { "buttons": self.buttons, "knobs": self.knobs },
            },
        });
        let run =
            runner::execute(*board, &job).with_context(|| format!("cannot emulate {name} on {board}"))?;
        if !self.is_file() {
            firmware::confirm_stack(*board, &elf, run.peak_stack)?;
        }
        Ok(Run { vcd, ..run })
    }

    fn is_file(&self) -> bool {
        self.name.contains(['/', '\\', '.'])
    }

    /// The pins to record, by signal.
    fn wiring(&self) -> Result<BTreeMap<String, String>> {
        let declared = if self.is_file() {
            Vec::new()
        } else {
            let source = catalogue::find(self.board, &self.name)?.source;
            wiring::declared(&fs::read_to_string(&source)?, self.board)
                .with_context(|| format!("cannot read the wiring in {}", source.display()))?
        };
        Ok(wiring::resolve(self.board, declared.into_iter().chain(self.connections.clone())))
    }
}
