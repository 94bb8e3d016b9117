//! The command lines and files of released versions.

use std::{fs, path::Path};

use crate::support::Folder;

#[test]
fn command_lines_of_0_1_still_work() {
    follow("commands.txt");
}

#[test]
fn command_lines_of_0_1_1_still_work() {
    follow("commands-0.1.1.txt");
}

fn follow(script: &str) {
    let folder = Folder::new();
    for file in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/compat/cli")).unwrap() {
        let file = file.unwrap();
        fs::copy(file.path(), folder.path(file.file_name().to_str().unwrap())).unwrap();
    }
    let (mut command, mut printed) = ("", String::new());
    let script = fs::read_to_string(folder.path(script)).unwrap();
    for line in script.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if let Some(args) = line.strip_prefix("glowline ") {
            (command, printed) = (args, folder.ok(args));
        } else if let Some(args) = line.strip_prefix("! glowline ") {
            folder.assert_refuses(args, "error");
        } else {
            assert!(printed.contains(line.trim()), "`{command}` printed no `{}`:\n{printed}", line.trim());
        }
    }
}
