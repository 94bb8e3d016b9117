//! Where a new project gets Glowline from.

use std::{env, ffi::OsStr, fs, path::Path};

use anyhow::{Context, Result, bail, ensure};
use toml::{Table, Value};

const SCHEMES: [&str; 5] = ["https", "http", "ssh", "git", "file"];
const ADVICE: &str = "give --library the folder that you cloned Glowline into, or its git URL";

pub enum Library {
    Folder(String),
    Git { url: String, commit: Option<String> },
}

impl Library {
    /// The one that `--library` names.
    pub fn at(place: &OsStr) -> Result<Self> {
        let path = Path::new(place);
        match place.to_str().filter(|_| !path.exists()).map(git_url).transpose()?.flatten() {
            Some(url) => Ok(Self::Git { url, commit: None }),
            None => Self::in_folder(path),
        }
    }

    /// The copy that the command is run in, or else the one that it was built from.
    pub fn find() -> Result<Self> {
        let here = env::current_dir().unwrap_or_default();
        if let Some(copy) = here.ancestors().find(|folder| is_glowline(folder)) {
            return Self::in_folder(copy);
        }
        // Cargo marks the copies in its cache, which it may delete at any time.
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).parent();
        let source = source.filter(|source| is_glowline(source) && !source.join(".cargo-ok").exists());
        Self::installed_from_git()
            .map(Ok)
            .or_else(|| source.map(Self::in_folder))
            .with_context(|| format!("cannot tell where Glowline is; {ADVICE}"))?
    }

    /// `cargo install` notes each program's source beside its `bin` folder, as `NAME VERSION (git+URL?QUERY#COMMIT)`.
    fn installed_from_git() -> Option<Self> {
        let notes = read_toml(&env::current_exe().ok()?.parent()?.with_file_name(".crates.toml"))?;
        let package = concat!(env!("CARGO_PKG_NAME"), " ");
        let note = notes.get("v1")?.as_table()?.keys().find(|note| note.starts_with(package))?;
        let (url, commit) = note.split_once("(git+")?.1.strip_suffix(')')?.rsplit_once('#')?;
        Some(Self::Git { url: url.split('?').next()?.to_owned(), commit: Some(commit.to_owned()) })
    }

    fn in_folder(folder: &Path) -> Result<Self> {
        let shown = folder.display();
        let full =
            folder.canonicalize().ok().with_context(|| format!("there is no folder {shown}; {ADVICE}"))?;
        match full.ancestors().find(|folder| is_glowline(folder)) {
            Some(top) if top == full => {}
            Some(top) => bail!("{shown} is only a part of Glowline; give --library {}", top.display()),
            None => bail!("{shown} is not Glowline, since it has no Cargo.toml of that package; {ADVICE}"),
        }
        let text =
            full.to_str().with_context(|| format!("Cargo.toml cannot hold {shown}, which is not UTF-8"))?;
        // Windows' full paths start so, and not every tool reads them.
        let short = text.strip_prefix(r"\\?\").filter(|rest| rest.get(1..2) == Some(":"));
        Ok(Self::Folder(short.unwrap_or(text).to_owned()))
    }

    /// The keys of a dependency on it.
    pub fn keys(&self) -> String {
        let quoted = |text: &str| Value::from(text).to_string();
        match self {
            Self::Folder(path) => format!("path = {}", quoted(path)),
            Self::Git { url, commit: None } => format!("git = {}", quoted(url)),
            Self::Git { url, commit: Some(commit) } => {
                format!("git = {}, rev = {}", quoted(url), quoted(commit))
            }
        }
    }

    pub fn is_by_ssh(&self) -> bool {
        matches!(self, Self::Git { url, .. } if url.starts_with("ssh:"))
    }
}

fn read_toml(path: &Path) -> Option<Table> {
    fs::read_to_string(path).ok()?.parse().ok()
}

fn is_glowline(folder: &Path) -> bool {
    let name =
        || Some(read_toml(&folder.join("Cargo.toml"))?.get("package")?.get("name")?.as_str()? == "glowline");
    name() == Some(true)
}

/// `text` as cargo takes it, if it is meant as a git URL. Only one on this computer is looked at.
fn git_url(text: &str) -> Result<Option<String>> {
    let text = text.trim();
    if let Some((scheme, rest)) = text.strip_prefix("git+").unwrap_or(text).split_once("://") {
        let scheme = scheme.to_ascii_lowercase();
        ensure!(
            SCHEMES.contains(&&*scheme),
            "cargo cannot fetch {text}; a git URL starts with https://, ssh:// or file://"
        );
        let (host, path) = rest.split_once('/').unwrap_or((rest, ""));
        let is_whole = !path.is_empty() && (scheme == "file" || !host.is_empty() && !rest.contains(' '));
        ensure!(is_whole, "{text} names no repository; write it as `git clone` takes it");
        let is_missing =
            scheme == "file" && !path.contains(['%', ':']) && !Path::new("/").join(path).is_dir();
        ensure!(!is_missing, "there is no folder /{path}; {ADVICE}");
        return Ok(Some(format!("{scheme}://{rest}")));
    }
    // Cargo does not take scp's form, `user@host:path`. A single letter is one of Windows' drives.
    let is_host = |host: &str| host.len() > 1 && !host.contains(['/', '\\', ' ']);
    let scp = text.split_once(':').filter(|(host, path)| is_host(host) && !path.is_empty());
    Ok(scp.map(|(host, path)| {
        // Its path starts in the user's home, except on a forge, where everyone is the user `git`.
        let home = if path.starts_with(['/', '~']) || host.starts_with("git@") { "" } else { "~/" };
        format!("ssh://{host}/{home}{}", path.trim_start_matches('/'))
    }))
}
