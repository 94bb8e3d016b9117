//! The project's folder, which gets all its files or none, and loses nothing.

use std::{
    fs::{self, File},
    io::{self, Write},
    path::{self, Component, Path, PathBuf},
};

use anyhow::{Context, Result, bail, ensure};

use crate::interrupt;

/// What a folder may hold and still be empty to its owner.
const UNSEEN: [&str; 4] = [".git", ".DS_Store", "desktop.ini", "Thumbs.db"];

/// The full path of `folder`, if a project can be made there.
pub fn vacant(folder: &Path) -> Result<PathBuf> {
    let shown = folder.display();
    let full = resolve(folder).with_context(|| format!("cannot make a project in {shown}"))?;
    if full.exists() {
        for entry in fs::read_dir(&full).with_context(|| format!("cannot read {shown}"))? {
            let name = entry?.file_name();
            ensure!(
                UNSEEN.iter().any(|unseen| name == *unseen),
                "{shown} already holds {}, and nothing is overwritten; name a new or empty folder",
                name.display()
            );
        }
    }
    // Cargo joins the flags of every folder above, and a linker script cannot be read twice.
    let has_board_flags = |config: &PathBuf| {
        let text = fs::read_to_string(config).unwrap_or_default();
        text.lines().any(|line| !line.trim_start().starts_with('#') && line.contains("link-arg=-T"))
    };
    let mut configs = full.ancestors().map(|above| above.join(".cargo").join("config.toml"));
    if let Some(config) = configs.find(has_board_flags) {
        bail!(
            "{shown} is inside another board's project, and cargo would add the linker flags of {} to its own; \
             name a folder outside that project",
            config.display()
        );
    }
    Ok(full)
}

/// Follows links and `..` as far as the path exists, all of which must be folders.
fn resolve(folder: &Path) -> Result<PathBuf> {
    let mut full = PathBuf::new();
    for component in path::absolute(folder)?.components() {
        if component == Component::ParentDir {
            full.pop();
            continue;
        }
        full.push(component);
        if matches!(component, Component::Normal(_)) && full.symlink_metadata().is_ok() {
            ensure!(
                full.exists(),
                "{} is a link that leads nowhere; remove it, or name another folder",
                full.display()
            );
            ensure!(full.is_dir(), "{} is a file; name a new or empty folder", full.display());
            full = full.canonicalize()?;
        }
    }
    Ok(full)
}

/// Writes `files` under `folder`. If one fails, all that was made is removed.
pub fn fill(folder: &Path, files: &[(&str, String)]) -> Result<()> {
    // The work takes a moment, so Ctrl-C lets it finish. If signals are ignored, that is so already.
    let _ = interrupt::catch();
    let mut made = Vec::new();
    let outcome = files.iter().try_for_each(|(file, text)| {
        let path = folder.join(Path::new(file).components().collect::<PathBuf>());
        write(&path, text, &mut made).with_context(|| format!("cannot write {}", path.display()))
    });
    if outcome.is_err() {
        for path in made.iter().rev() {
            let _ = fs::remove_file(path).or_else(|_| fs::remove_dir(path));
        }
    }
    outcome
}

fn write(path: &Path, text: &str, made: &mut Vec<PathBuf>) -> io::Result<()> {
    let missing: Vec<_> = path.ancestors().skip(1).take_while(|folder| !folder.exists()).collect();
    for folder in missing.into_iter().rev() {
        fs::create_dir(folder)?;
        made.push(folder.to_owned());
    }
    let mut file = File::create_new(path)?;
    made.push(path.to_owned());
    file.write_all(text.as_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn file_that_appears_meanwhile_is_kept_and_the_rest_are_removed() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("last"), "theirs").unwrap();
        let files = ["first", "deep/er/second", "last"].map(|file| (file, "ours".to_owned()));
        assert!(fill(folder.path(), &files).is_err());
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        assert_eq!(fs::read_to_string(folder.path().join("last")).unwrap(), "theirs");
    }
}
