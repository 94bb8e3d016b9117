//! The docs' code is compiled, and their links lead somewhere.

use std::fs;

use xtask::{manifests, manual, root};

/// The crate's front page.
const TUTORIAL: &str = "src/tutorial.md";
const MANUAL: &str = "src/manual/mod.rs";

fn read(path: &str) -> String {
    fs::read_to_string(root().join(path)).unwrap()
}

/// The line that puts `page` in rustdoc's manual, and so makes doc tests of its code.
fn published(page: &str) -> Option<String> {
    read(MANUAL).lines().find(|line| line.contains(&format!(": \"{page}\""))).map(str::to_owned)
}

fn links(text: &str) -> impl Iterator<Item = &str> {
    let links = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
    links.filter(|link| !link.starts_with("https:"))
}

fn unindented(text: &str) -> String {
    text.lines().map(str::trim).collect::<Vec<_>>().join("\n")
}

#[test]
fn rust_in_the_docs_is_a_doc_test_or_is_quoted_from_firmware() {
    let firmware =
        ["examples/*.rs", "tests/compat/*.rs"].map(|pattern| manifests::files(pattern).unwrap()).concat();
    let firmware: Vec<_> = firmware.iter().map(|file| unindented(&read(file))).collect();
    for page in manifests::files("*.md").unwrap() {
        for block in manual::blocks(&page).unwrap().iter().filter(|block| block.language.starts_with("rust"))
        {
            let is_compiled = if block.language.contains("ignore") {
                firmware.iter().any(|source| source.contains(&unindented(&block.text)))
            } else {
                page == TUTORIAL || published(&page).is_some()
            };
            assert!(is_compiled, "nothing compiles this, in {page}:\n{}", block.text);
        }
    }
}

#[test]
fn rustdoc_has_every_page_of_the_docs_with_its_drawings() {
    for page in manifests::files("docs/*.md").unwrap() {
        let line = published(&page).unwrap_or_else(|| panic!("{page} needs a line in {MANUAL}"));
        for drawing in links(&read(&page)).filter(|link| link.ends_with(".svg")) {
            assert!(
                line.contains(&format!("\"{drawing}\"")),
                "the line of {page} in {MANUAL} lacks {drawing}"
            );
        }
    }
}

/// No doc test can run on a board, so these examples are marked `ignore`.
#[test]
fn rustdoc_examples_for_boards_are_quoted_from_firmware() {
    let firmware =
        ["examples/*.rs", "benches/*.rs", "tests/*.rs"].map(|pattern| manifests::files(pattern).unwrap());
    let firmware: Vec<_> = firmware.concat().iter().map(|file| unindented(&read(file))).collect();
    let mut examples = 0;
    for file in manifests::files("platforms/*.rs").unwrap() {
        let source = read(&file);
        let docs =
            source.lines().map(str::trim).filter_map(|it| it.strip_prefix("///").or(it.strip_prefix("//!")));
        let docs = unindented(&docs.collect::<Vec<_>>().join("\n"));
        for (example, _) in docs.split("```ignore\n").skip(1).filter_map(|rest| rest.split_once("\n```")) {
            let is_compiled = firmware.iter().any(|source| source.contains(example));
            assert!(is_compiled, "nothing compiles this, in {file}:\n{example}");
            examples += 1;
        }
    }
    assert!(examples > 0);
}

#[test]
fn links_lead_to_files_and_headings() {
    let anchor = |heading: &str| {
        let kept = heading
            .trim_start_matches(['#', ' '])
            .chars()
            .filter(|c| c.is_alphanumeric() || " -_".contains(*c));
        kept.collect::<String>().to_lowercase().replace(' ', "-")
    };
    // Rustdoc checks the tutorial's links, which name items.
    for page in manifests::files("*.md").unwrap().into_iter().filter(|page| page != TUTORIAL) {
        let text = read(&page);
        for link in links(&text) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let path = root().join(&page);
            let path = if file.is_empty() { path } else { path.with_file_name(file) };
            let has_heading = || {
                fs::read_to_string(&path)
                    .unwrap()
                    .lines()
                    .any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(path.exists() && (heading.is_empty() || has_heading()), "{link}, in {page}");
        }
    }
}
