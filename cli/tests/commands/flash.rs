//! `glowline flash`, with a stand-in for avrdude. The checks themselves are tested on real firmware, by xtask.

use proptest::prelude::*;

use crate::support::*;

const NOP: u16 = 0;
const PUSH: u16 = 0x920F;
const HALT: u16 = 0xCFFF;

/// An ELF file for `part` whose one function starts at reset, after the vectors, and then halts.
fn program(part: &str, code: &[u16]) -> Vec<u8> {
    const HEADERS: usize = 52 + 32;
    let halves = |it: &[u16]| it.iter().flat_map(|half| half.to_le_bytes()).collect::<Vec<_>>();
    let words = |it: &[usize]| it.iter().flat_map(|&word| (word as u32).to_le_bytes()).collect::<Vec<_>>();
    let text = halves(&[&[0x940C, 128], &[NOP; 126][..], code, &[HALT]].concat());
    let names = b"\0.text\0.note.gnu.avr.deviceinfo\0main\0".to_vec();
    let symbols = words(&[0, 0, 0, 0, 32, 256, text.len() - 256, 0x1_0012]);
    let segment = words(&[1, HEADERS, 0, 0, text.len(), text.len(), 5, 2]);

    let (mut contents, mut sections) = (Vec::new(), words(&[0; 10]));
    for (name, kind, flags, data) in
        [(1, 1, 6, text), (7, 7, 0, format!("\0{part}\0").into_bytes()), (0, 3, 0, names), (0, 2, 0, symbols)]
    {
        sections.extend(words(&[name, kind, flags, 0, HEADERS + contents.len(), data.len(), 3, 0, 1, 16]));
        contents.extend(data);
    }
    let header = [
        b"\x7fELF\x01\x01\x01\0\0\0\0\0\0\0\0\0".to_vec(),
        halves(&[2, 83]),
        words(&[1, 0, 52, HEADERS + contents.len(), 0]),
        halves(&[52, 32, 1, 40, 5, 3]),
    ];
    [header.concat(), segment, contents, sections].concat()
}

/// Runs the command on `elf`, with only the folder on its path, and returns its success and all that it printed.
fn flash(folder: &Folder, elf: &[u8], args: &str, variables: &[(&str, &str)]) -> (bool, String) {
    std::fs::write(folder.path("a.elf"), elf).unwrap();
    let mut command = folder.command(format!("flash a.elf {args}").trim_end());
    command.env("PATH", folder.path("")).env("PORT", "stand-in").env_remove("BAUD");
    let output = command.envs(variables.iter().copied()).output().unwrap();
    (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[cfg(unix)]
fn with_avrdude() -> Folder {
    use std::{fs, os::unix::fs::PermissionsExt};
    let folder = Folder::with("avrdude", "#!/bin/sh\necho \"ran $*\"\nexit ${STATUS:-0}\n");
    fs::set_permissions(folder.path("avrdude"), fs::Permissions::from_mode(0o755)).unwrap();
    folder
}

#[cfg(unix)]
#[test]
fn avrdude_gets_each_boards_bootloader_and_only_a_program_that_leaves_it_whole() {
    let folder = with_avrdude();
    for (args, baud, part, protocol, rate, room) in [
        ("--board uno", "", "atmega328p", "arduino", 115_200, 32_256),
        ("--board nano", "", "atmega328p", "arduino", 115_200, 30_720),
        ("--board Nano-Old", "", "atmega328p", "arduino", 57_600, 30_720),
        ("--board promini", "", "atmega328p", "arduino", 57_600, 30_720),
        ("--board mega", "", "atmega2560", "wiring", 115_200, 253_952),
        ("--board mega1280", "", "atmega1280", "arduino", 57_600, 126_976),
        ("", "", "atmega328p", "arduino", 115_200, 32_256),
        ("", "57600", "atmega328p", "arduino", 57_600, 30_720),
        ("--baud 19200", "57600", "atmega328p", "arduino", 19_200, 32_256),
    ] {
        let of_size = |bytes: usize| program(part, &vec![HALT; (bytes - 258) / 2]);
        let (ok, printed) = flash(&folder, &of_size(room), args, &[("BAUD", baud)]);
        let line = format!("ran -p {part} -c {protocol} -P stand-in -b {rate} -D -U flash:w:a.elf:e\n");
        assert!(ok && printed.ends_with(&line), "{args}: {printed}");
        let (ok, printed) = flash(&folder, &of_size(room + 2), args, &[("BAUD", baud)]);
        assert!(!ok && printed.contains("overlaps the bootloader") && !printed.contains("ran "), "{printed}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn usb_boards_get_their_bootloaders_and_only_a_program_that_leaves_them_whole() {
    let folder = with_avrdude();
    std::fs::write(folder.path("stand-in"), "").unwrap();
    let caterina = "avr109 -P stand-in -b 57600";
    for (board, protocol, room) in [
        ("", caterina, 28_672),
        ("--board micro", caterina, 28_672),
        ("--board promicro", caterina, 28_672),
        ("--board promicro-8mhz", caterina, 28_672),
        ("--board teensy2", "teensy -P usb -x wait -V -F", 32_256),
    ] {
        let args = format!("--wait 1ms {board}");
        let of_size = |bytes: usize| program("atmega32u4", &vec![HALT; (bytes - 258) / 2]);
        let (ok, printed) = flash(&folder, &of_size(room), &args, &[]);
        let line = format!("ran -p atmega32u4 -c {protocol} -D -U flash:w:a.elf:e\n");
        assert!(ok && printed.contains(&line), "{board}: {printed}");
        let (ok, printed) = flash(&folder, &of_size(room + 2), &args, &[]);
        assert!(!ok && printed.contains("overlaps the bootloader") && !printed.contains("ran "), "{printed}");
    }
}

/// The board is a pseudo-terminal, whose link goes away when it is set to 1200 baud. Another board stands by.
#[cfg(target_os = "linux")]
#[test]
fn touch_restarts_a_sketch_and_avrdude_follows_the_bootloader_to_its_port() {
    use std::{fs, os::unix::fs::symlink, thread, time::Duration};

    use serialport::{SerialPort, TTYPort};

    let pause = |millis| thread::sleep(Duration::from_millis(millis));
    for bootloader in ["ttyACM2", "ttyACM1"] {
        let (folder, (near, far)) = (with_avrdude(), TTYPort::pair().unwrap());
        fs::write(folder.path("ttyACM0"), "").unwrap();
        symlink(far.name().unwrap(), folder.path("ttyACM1")).unwrap();
        let port = folder.path("ttyACM1").display().to_string();
        let (ok, printed) = thread::scope(|scope| {
            let command = scope.spawn(|| flash(&folder, &program("atmega32u4", &[]), "", &[("PORT", &port)]));
            while near.baud_rate().unwrap() != 1_200 {
                assert!(!command.is_finished(), "there was no touch");
                pause(5);
            }
            fs::remove_file(&port).unwrap();
            fs::write(folder.path("ttyUSB0"), "").unwrap();
            pause(500);
            fs::write(folder.path(bootloader), "").unwrap();
            command.join().unwrap()
        });
        assert!(ok && printed.contains(&format!("-P {} -b", folder.path(bootloader).display())), "{printed}");
    }
}

#[cfg(unix)]
#[test]
fn program_with_no_port_waits_for_the_reset_button() {
    use std::{
        io::{BufRead, BufReader},
        process::Stdio,
    };

    let folder = with_avrdude();
    let (ok, printed) = flash(&folder, &program("atmega32u4", &[]), "--wait 50ms", &[]);
    assert!(
        !ok && printed.contains("no bootloader's port appeared") && !printed.contains("ran "),
        "{printed}"
    );

    let mut command = folder.command("flash a.elf --port ttyACM0");
    command.env("PATH", folder.path("")).env_remove("BAUD").stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut notes = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(notes.any(|line| line.unwrap().contains("Press the board's reset button")));
    std::fs::write(folder.path("ttyACM3"), "").unwrap();
    let printed = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    assert!(printed.contains("-c avr109 -P ttyACM3 "), "{printed}");
}

#[cfg(unix)]
#[test]
fn options_decide_whether_avrdude_runs_and_its_failure_is_passed_on() {
    let (folder, small, deep) =
        (with_avrdude(), program("atmega328p", &[]), program("atmega328p", &[PUSH; 2049]));
    for (elf, args, status, succeeds, runs, says) in [
        (&small, "--check-only", "0", true, false, "Stack:"),
        (&small, "--port other-stand-in", "0", true, true, "-P other-stand-in "),
        (&small, "", "1", false, true, "avrdude could not flash uno on stand-in"),
        (&deep, "", "0", false, false, "Use fewer pixels"),
        (&deep, "--allow-deep-stack", "0", true, true, "warning: the program does not fit in RAM"),
    ] {
        let (ok, printed) = flash(&folder, elf, args, &[("STATUS", status)]);
        assert_eq!(
            (ok, printed.contains("ran "), printed.contains(says)),
            (succeeds, runs, true),
            "{printed}"
        );
    }
}

#[cfg(unix)]
#[test]
fn attiny85_is_flashed_by_the_last_programmer_named() {
    let (folder, elf) = (with_avrdude(), program("attiny85", &[]));
    for (args, expected) in
        [("", "usbasp"), (" --programmer avrisp --port stand-in --baud 19200", "avrisp -P stand-in -b 19200")]
    {
        let (ok, printed) = flash(&folder, &elf, &format!("--programmer usbasp{args}"), &[("PORT", "")]);
        assert!(
            ok && printed.ends_with(&format!("ran -p attiny85 -c {expected} -U flash:w:a.elf:e\n")),
            "{printed}"
        );
    }
}

#[test]
fn sizes_are_printed_and_a_stack_may_fill_the_ram() {
    let (ok, printed) = flash(&Folder::new(), &program("atmega328p", &[PUSH; 2048]), "--check-only", &[]);
    let expected = "\
Flash:        4354 of 32256 bytes on uno
Static RAM:      0 of 2048 bytes
Stack:        2048 of 2048 bytes left, at worst
";
    assert_eq!((ok, &*printed), (true, expected));
}

#[test]
fn mistakes_are_explained() {
    let uno = program("atmega328p", &[]);
    for (elf, args, baud, cause) in [
        (&uno[..], "", "", "flashing needs avrdude"),
        (&uno, "--board mega", "", "choose the board uno or nano"),
        (&uno, "--board nanno", "", "did you mean \"nano\""),
        (&uno, "", "fast", "\"fast\" is not a baud rate"),
        (&program("atmega8", &[]), "", "", "built for atmega8, and the known parts are atmega328p"),
        (&program("attiny85", &[]), "", "", "name a programmer, as in `--programmer usbasp`"),
        (&uno, "--programmer usbasp", "", "would erase the bootloader"),
        (b":00000001FF", "", "", "not an AVR program"),
    ] {
        let (ok, printed) = flash(&Folder::new(), elf, args, &[("BAUD", baud)]);
        assert!(!ok && printed.contains(cause), "{printed}");
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn damaged_file_or_random_code_never_panics(
        file in damaged(program("atmega2560", &[PUSH, NOP])),
        code in prop::collection::vec(any::<u16>(), 0..60),
    ) {
        let _ = glowline_flash::check(&file, None);
        prop_assert!(glowline_flash::check(&program("atmega2560", &code), None).is_ok());
    }
}
