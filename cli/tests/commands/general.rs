//! What every command shares, and `list`.

use std::{fs, io};

use glowline::prelude::*;

use crate::support::*;

#[test]
fn list_names_what_the_library_has() {
    let folder = Folder::new();
    assert!(
        folder
            .ok("list effects")
            .lines()
            .eq(effects::ALL.iter().chain(effects::SPATIAL).map(|(name, _)| *name))
    );
    assert!(folder.ok("list PALETTES").lines().eq(palettes::ALL.iter().map(|(name, _)| *name)));
    assert!(folder.ok("list").contains("\n  LPD8806             GRB   data and clock\n"));
}

#[test]
fn gallery_shows_every_effect() {
    let page = include_str!("../../../docs/gallery/README.md");
    for (name, _) in effects::ALL.iter().chain(effects::SPATIAL) {
        assert!(page.contains(&format!("![{name}]({name}.")), "run `cargo xtask gallery` to draw {name}");
    }
}

#[test]
fn help_has_examples_and_completions_know_the_options() {
    let folder = Folder::new();
    for command in
        ["new", "list", "preview", "play", "serve", "plan", "export", "flash", "decode", "completions"]
    {
        assert!(
            folder.ok(&format!("{command} --help")).contains(&format!("  glowline {command}")),
            "{command}"
        );
    }
    assert!(folder.ok("completions bash").contains("--as-seen"));
}

#[test]
fn misspelt_name_gets_a_suggestion() {
    let folder = Folder::new();
    folder.assert_refuses("preview fier", "did you mean \"fire\"");
    folder.assert_refuses("preview fire --chip lpd8860", "did you mean \"LPD8806\"");
    folder.assert_refuses("preview fire --palette ocaen", "did you mean \"ocean\"");
    folder.assert_refuses("plan --chip ws2801 --board pcio --leds 1", "did you mean \"pico\"");
}

#[test]
fn closed_pipe_ends_a_command_quietly() {
    let folder = Folder::with("show.toml", EXAMPLE_SHOW);
    let plan = "plan --chip ws2801 --board uno --leds 9";
    for args in ["list", "completions zsh", "preview fire --duration 9h", "export show.toml", plan] {
        let (_, writer) = io::pipe().unwrap();
        let output = folder.command(args).stdout(writer).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{args}: {output:?}");
    }
}

#[test]
fn no_color_leaves_out_every_escape_code() {
    let (folder, args) = (Folder::new(), "preview rainbow --leds 4 --duration 80ms");
    assert!(folder.ok(args).contains("\x1b["));
    let plain = folder.command(args).env("NO_COLOR", "1").output().unwrap();
    assert_eq!(String::from_utf8(plain.stdout).unwrap().matches(['▒', '▓', '█']).count(), 8);
    assert!(plain.stderr.is_empty());
}

#[test]
fn failed_run_leaves_old_files_whole_and_no_new_ones() {
    let folder = Folder::with("old.png", "as it was");
    folder.assert_refuses("preview fire --gif new.gif --png old.png --vcd missing/wire.vcd", "missing");
    folder.assert_refuses("export missing.toml --output old.png", "cannot read missing.toml");
    assert_eq!(fs::read_to_string(folder.path("old.png")).unwrap(), "as it was");
    assert_eq!(folder.file_count(), 1);
}

#[test]
fn every_command_takes_every_name_of_every_chip() {
    let folder = Folder::new();
    let listed = folder.ok("list chips");
    for row in glowline::chips::chip_table::ROWS {
        assert!(listed.lines().any(|line| line.split(' ').next() == Some(row.name)), "{}", row.name);
        for alias in row.aliases.iter().map(|alias| alias.to_lowercase().replace('-', "")) {
            let plan = folder.ok(&format!("plan --chip {alias} --board pico --leds 2"));
            assert!(plan.starts_with(&format!("2 {} pixels", row.name)), "{plan}");
            folder.assert_refuses(&format!("decode absent.vcd --chip {alias}"), "cannot decode");
        }
    }
    assert!(folder.ok("plan --chip ws2812 --board pico --leds 2").starts_with("2 WS2812B pixels"));
}
