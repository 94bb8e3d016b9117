//! Where a new project gets Glowline from.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use crate::manifests::{self, Package};
use crate::process::{CommandExt, host_cargo};
use crate::{root, target_dir};

/// A source of Glowline, and a folder for projects that use it.
pub struct Origin {
    pub folder: PathBuf,
    /// What stands for `path = "../glowline"` in a manifest.
    pub dependency: String,
    /// The arguments that make `cargo install` find the command.
    pub install: Vec<String>,
    /// The arguments that make `glowline new` find the library.
    pub library: Vec<String>,
}

impl Origin {
    /// The repository's last commit, by its URL.
    pub fn git(folder: PathBuf) -> Result<Self> {
        fs::create_dir_all(&folder)?;
        let url = format!("file://{}", root().display());
        let install = ["--git", &url, "glowline-cli"].map(str::to_owned).to_vec();
        // A command that was installed from git knows its own source.
        Ok(Self { folder, dependency: format!("git = {url:?}"), install, library: Vec::new() })
    }

    /// What `cargo package` makes, unpacked in place of a registry's copies.
    pub fn archives(folder: PathBuf) -> Result<Self> {
        fs::create_dir_all(folder.join(".cargo"))?;
        let (archives, mut patches) = (target_dir("archives")?, "[patch.crates-io]\n".to_owned());
        let (mut dependency, mut install, mut library) = (String::new(), Vec::new(), Vec::new());
        for Package { name, version, manifest_path, .. } in manifests::published()? {
            // A lock file or a trial build would look for the other crates in the registry.
            host_cargo()
                .args(["package", "--no-verify", "--exclude-lockfile", "--manifest-path"])
                .arg(manifest_path)
                .env("CARGO_TARGET_DIR", &archives)
                .read()?;
            let archive = archives.join(format!("package/{name}-{version}.crate"));
            Command::new("tar").arg("-xzf").arg(archive).current_dir(&folder).read()?;
            let unpacked = folder.join(format!("{name}-{version}")).display().to_string();
            if name == "glowline" {
                library = vec!["--library".to_owned(), unpacked.clone()];
            }
            match &*name {
                "glowline-cli" => install = vec!["--path".to_owned(), unpacked],
                _ => patches += &format!("{name} = {{ path = {unpacked:?} }}\n"),
            }
            dependency = format!("version = {version:?}");
        }
        fs::write(folder.join(".cargo/config.toml"), patches)?;
        Ok(Self { folder, dependency, install, library })
    }
}
