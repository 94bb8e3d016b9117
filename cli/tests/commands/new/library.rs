//! Where the project gets Glowline from. The command fetches nothing, so the URLs are only text.

use super::*;

fn stand_in(folder: &Folder, place: &str) -> String {
    fs::create_dir_all(folder.path(place).join("cli")).unwrap();
    fs::write(folder.path(place).join("Cargo.toml"), "[package]\nname = 'glowline'\n").unwrap();
    folder.path(place).canonicalize().unwrap().display().to_string()
}

/// The value of `key` in the dependency of the project at `place`.
fn source(folder: &Folder, place: &str, key: &str) -> String {
    toml(folder, &format!("{place}/Cargo.toml"))["dependencies"]["glowline"][key].as_str().unwrap().to_owned()
}

#[cfg(unix)]
#[test]
fn relative_path_with_any_letters_leads_to_the_library_from_the_project() {
    for place in ["glowline", "my copy", "it's \"new\"", r"back\slash", "host:path", "ünï\ncode"] {
        let folder = Folder::new();
        let full = stand_in(&folder, place);
        outcome(&mut new(&folder, &["deep/lamp", "--library", place])).unwrap();
        assert_eq!(source(&folder, "deep/lamp", "path"), full);
    }
}

#[test]
fn git_url_is_written_as_cargo_takes_it() {
    let local = format!("file://{}", checkout().display());
    for (typed, written) in [
        ("https://example.invalid/a/glowline.git", "https://example.invalid/a/glowline.git"),
        ("git+HTTPS://example.invalid/glowline", "https://example.invalid/glowline"),
        ("ssh://git@example.invalid:2222/a/glowline", "ssh://git@example.invalid:2222/a/glowline"),
        ("git@example.invalid:a/glowline.git", "ssh://git@example.invalid/a/glowline.git"),
        ("pi@example.invalid:glowline", "ssh://pi@example.invalid/~/glowline"),
        ("example.invalid:/srv/glowline", "ssh://example.invalid/srv/glowline"),
        (&local, &local),
    ] {
        let folder = Folder::new();
        outcome(&mut new(&folder, &["lamp", "--library", typed])).unwrap();
        assert_eq!(source(&folder, "lamp", "git"), written);
        assert_eq!(toml(&folder, "lamp/.cargo/config.toml").contains_key("net"), written.starts_with("ssh:"));
    }
}

#[test]
fn what_is_not_the_library_is_refused() {
    let folder = Folder::with("Cargo.toml", "[package]\nname = 'other'\n");
    stand_in(&folder, "copy");
    let absent = format!("file://{}", folder.path("absent").display());
    for (place, cause) in [
        ("absent", "there is no folder absent"),
        (r"C:\absent", "there is no folder"),
        (&absent, "there is no folder"),
        (".", "is not Glowline"),
        ("copy/cli", "only a part of Glowline"),
        ("copy/Cargo.toml", "only a part of Glowline"),
        ("ftp://example.invalid/glowline", "starts with https://"),
        ("https://example.invalid", "names no repository"),
    ] {
        let error = outcome(&mut new(&folder, &["lamp", "--library", place])).unwrap_err();
        assert!(error.contains(cause) && !folder.path("lamp").exists(), "{place}: {error}");
    }
}

#[test]
fn default_is_the_copy_that_it_runs_in_or_else_the_one_that_it_came_from() {
    let folder = Folder::new();
    let copy = stand_in(&folder, "copy");
    outcome(new(&folder, &["../../inside"]).current_dir(folder.path("copy/cli"))).unwrap();
    assert_eq!(source(&folder, "inside", "path"), copy);

    outcome(&mut new(&folder, &["outside"])).unwrap();
    assert_eq!(Path::new(&source(&folder, "outside", "path")), checkout().canonicalize().unwrap());
}

#[cfg(target_os = "linux")]
#[test]
fn command_that_was_installed_from_git_gives_projects_its_own_commit() {
    let (folder, root) = (Folder::new(), tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap());
    let installed = root.path().join("bin/glowline");
    fs::create_dir(root.path().join("bin")).unwrap();
    fs::hard_link(env!("CARGO_BIN_EXE_glowline"), &installed).unwrap();
    let note = "[v1]\n'glowline-cli 0.1.0 (git+https://example.invalid/glowline?branch=main#0123abc)' = ['glowline']";
    fs::write(root.path().join(".crates.toml"), note).unwrap();

    outcome(
        Command::new(installed).arg("new").arg(folder.path("lamp")).args(STRIP).current_dir(folder.path("")),
    )
    .unwrap();
    assert_eq!(
        ["git", "rev"].map(|key| source(&folder, "lamp", key)),
        ["https://example.invalid/glowline", "0123abc"]
    );
}
