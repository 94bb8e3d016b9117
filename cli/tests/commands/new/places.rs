//! The project's folder and name.

use super::*;

#[test]
fn package_is_named_after_its_folder_as_nearly_as_cargo_allows() {
    let (folder, long) = (Folder::new(), "a".repeat(200));
    for (place, name) in [
        ("lamp", "lamp"),
        ("deep/er/desk_lamp/", "desk_lamp"),
        ("My Lamp (v1.2)", "my-lamp-v1-2"),
        ("3d-cube", "my-3d-cube"),
        ("loop", "my-loop"),
        ("test", "my-test"),
        ("build", "my-build"),
        ("COM1", "my-com1"),
        ("Glowline", "my-glowline"),
        ("panic_halt", "my-panic_halt"),
        ("Küchenlicht", "kuchenlicht"),
        ("灯", "my-strip"),
        ("_", "my-strip"),
        ("-x", "x"),
        ("absent/../hat", "hat"),
        (&long, &long[..64]),
    ] {
        let printed = outcome(&mut new(&folder, &["--", place])).unwrap();
        assert!(printed.starts_with(&format!("Made the project {name}:")), "{printed}");
        let manifest = toml(&folder, &format!("{}/Cargo.toml", place.trim_start_matches("absent/../")));
        assert_eq!(manifest["package"]["name"].as_str(), Some(name));
    }
    assert!(!folder.path("absent").exists());
}

#[test]
fn empty_folder_is_filled_and_the_way_into_it_is_printed() {
    let folder = Folder::new();
    for empty in ["a b", "here/.git"] {
        fs::create_dir_all(folder.path(empty)).unwrap();
    }
    assert!(outcome(&mut new(&folder, &["a b"])).unwrap().contains("cd 'a b'\n"));
    let printed = outcome(new(&folder, &["."]).current_dir(folder.path("here"))).unwrap();
    assert!(printed.starts_with("Made the project here:") && !printed.contains("cd "), "{printed}");
    assert!(folder.path("here/src/main.rs").exists() && folder.path("here/.git").exists());
}

#[cfg(unix)]
#[test]
fn nothing_is_overwritten_or_left_half_made() {
    let folder = Folder::with("file", "mine");
    std::os::unix::fs::symlink("nowhere", folder.path("link")).unwrap();
    let too_long = format!("made/first/{}", "a".repeat(300));
    for (place, cause) in [
        ("file", "is a file"),
        ("file/lamp", "is a file"),
        ("link", "leads nowhere"),
        ("link/lamp", "leads nowhere"),
        (".", "nothing is overwritten"),
        ("absent/..", "nothing is overwritten"),
        (&too_long, "cannot write"),
        ("", "a value is required"),
    ] {
        let error = outcome(&mut new(&folder, &[place])).unwrap_err();
        assert!(error.contains(cause), "{place}: {error}");
        assert_eq!((folder.file_count(), read(&folder, "file")), (2, "mine".to_owned()), "{place}");
    }
}

#[test]
fn project_stands_alone_inside_a_workspace_but_not_inside_other_firmware() {
    let folder = Folder::with("Cargo.toml", "[workspace]\n");
    outcome(&mut new(&folder, &["lamp"])).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["metadata", "--no-deps", "--format-version=1", "--manifest-path"])
        .arg(folder.path("lamp/Cargo.toml"));
    let read = cargo.output().unwrap();
    assert!(read.status.success() && read.stderr.is_empty(), "{read:?}");

    let error = outcome(&mut new(&folder, &["lamp/second"])).unwrap_err();
    assert!(
        error.contains("inside another board's project") && !folder.path("lamp/second").exists(),
        "{error}"
    );
}
