//! The examples are programs for a new project.

use std::{collections::BTreeSet, fs, path::PathBuf};

use xtask::{Board, manifests, release, root};

use super::generate;

/// The board that each platform's examples are written for.
const BOARDS: [Board; 4] = [Board::Uno, Board::Pico, Board::Stm32f427, Board::Esp32c3];

fn project(user: &str, board: Board) -> PathBuf {
    generate(user, board, "WS2812B", 60).unwrap().0
}

#[test]
fn first_light_is_what_the_command_writes() {
    for board in BOARDS {
        let example = root().join(format!("examples/{}/src/bin/first-light.rs", board.platform()));
        let written = fs::read_to_string(project("first", board).join("src/main.rs")).unwrap();
        assert_eq!(fs::read_to_string(example).unwrap(), written, "on {board}");
    }
}

#[test]
fn every_example_names_only_the_crates_of_a_new_project_and_those_that_its_header_adds() {
    let dependencies = |package: &manifests::Package| -> BTreeSet<_> {
        package.dependencies.iter().map(|dependency| dependency.name.clone()).collect()
    };
    let mut faults = Vec::new();
    for board in BOARDS {
        let new = manifests::packages(project("alone", board).to_str().unwrap(), "--no-deps").unwrap();
        let folder = format!("examples/{}", board.platform());
        let packages = manifests::packages(&folder, "--no-deps").unwrap();
        let examples = packages.iter().find(|package| package.name.ends_with("-examples")).unwrap();
        assert!(examples.targets.iter().all(|target| target.kind != ["lib"]), "{folder} has a library");

        for target in examples.targets.iter().filter(|target| target.kind == ["bin"]) {
            let source = fs::read_to_string(&target.src_path).unwrap();
            let code: String = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
            let added = release::additions(&source).concat().join(" ");
            let is_added = |name: &str| added.split([' ', ',', '@']).any(|word| word == name);
            let mut lacks = |what: &str| faults.push(format!("{folder}: {} needs {what}", target.name));

            for name in &dependencies(examples) - &dependencies(&new[0]) {
                let is_named =
                    ["::", " as "].iter().any(|next| code.contains(&(name.replace('-', "_") + next)));
                if is_named && !is_added(&name) {
                    lacks(&name);
                }
            }
            if code.contains("show_async") && !is_added("async") {
                lacks("Glowline's async feature");
            }
            if code.contains("#[path") || code.contains("include!") {
                lacks("another file");
            }
            if code.contains("feature = \"") && !source.contains("`[features]`") {
                lacks("a feature that its header does not explain");
            }
        }
    }
    assert_eq!(faults, [""; 0]);
}
