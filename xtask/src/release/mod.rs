//! `cargo xtask release`: what a new user does, tried before they do it.

mod features;
mod newcomer;
mod origin;
mod project;

use std::{env, fs, process};

use anyhow::{Context, Result};

use origin::Origin;
pub use project::{additions, build_project, build_project_locked, project_emulation};

/// Follows the docs outside the checkout, with Glowline from git and then from archives.
pub fn rehearse() -> Result<()> {
    let outside = env::temp_dir().join(format!("glowline-release-{}", process::id()));
    for origin in [Origin::git(outside.join("git"))?, Origin::archives(outside.join("archives"))?] {
        eprintln!("\n==> new projects in {}", origin.folder.display());
        newcomer::follow_the_docs(&origin).with_context(|| format!("see {}", origin.folder.display()))?;
    }
    fs::remove_dir_all(outside)?;
    eprintln!("\n==> each feature alone");
    features::each_alone()?;
    eprintln!("\nEvery new project lit its strip, and each feature builds alone");
    Ok(())
}
