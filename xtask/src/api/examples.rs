//! Holds each type, trait, function and macro that users meet to having an example in its documentation.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use serde_json::Value;

use crate::root;

/// The items that need no example, and why.
const EXEMPT: &str = "xtask/low-level-api.txt";
const TYPES: [&str; 4] = ["struct", "enum", "trait", "type_alias"];
const CALLABLES: [&str; 2] = ["function", "macro"];

struct Item {
    /// The shortest public path, from the name of the crate.
    path: String,
    is_type: bool,
    has_example: bool,
}

/// Fails if an item of `crates`, which are rustdoc's output, has neither an example nor an exemption.
pub fn check<'a>(crates: impl Iterator<Item = &'a PathBuf>) -> Result<()> {
    let (mut items, mut examples) = (Vec::new(), 0);
    for json in crates {
        let json: Value = serde_json::from_str(&fs::read_to_string(json)?)?;
        let all = json["index"].as_object().into_iter().flat_map(|index| index.values());
        examples += all.filter(|item| item["crate_id"] == 0).map(examples_on).sum::<usize>();
        items.extend(items_of(&json));
    }
    let faults = faults(&items, &fs::read_to_string(root().join(EXEMPT))?);
    ensure!(
        faults.is_empty(),
        "{}\nWrite an example, or if only chip and board authors meet the item, list it in {EXEMPT}.",
        faults.join("\n")
    );
    eprintln!("{examples} examples, for {} public types", items.iter().filter(|item| item.is_type).count());
    Ok(())
}

fn faults(items: &[Item], exempt: &str) -> Vec<String> {
    let exempt: Vec<_> = exempt.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
    let covers =
        |line: &str, path: &str| line.strip_suffix('*').map_or(line == path, |it| path.starts_with(it));
    let bare = || items.iter().filter(|item| !item.has_example).map(|item| &item.path);
    let missing = bare().filter(|path| !exempt.iter().any(|line| covers(line, path)));
    let needless = exempt.iter().filter(|line| !bare().any(|path| covers(line, path)));
    let missing = missing.map(|path| format!("{path} has no example"));
    missing.chain(needless.map(|line| format!("{line} exempts nothing; remove the line"))).collect()
}

/// What the crate defines and its modules offer, but for what is deprecated.
fn items_of(json: &Value) -> Vec<Item> {
    let get = |id: &Value| &json["index"][id.to_string()];
    let name = |item: &Value| item["name"].as_str().unwrap_or_default().to_owned();
    let root = get(&json["root"]);
    let (mut modules, mut found) = (vec![(name(root), root)], BTreeMap::<String, Item>::new());
    while let Some((prefix, module)) = modules.pop() {
        for member in module["inner"]["module"]["items"].as_array().into_iter().flatten().map(get) {
            let import = &member["inner"]["use"];
            let (item, named) =
                if import.is_object() { (get(&import["id"]), import) } else { (member, member) };
            let path =
                if import["is_glob"] == true { prefix.clone() } else { format!("{prefix}::{}", name(named)) };
            let is = |kind: &&str| item["inner"].get(kind).is_some();
            if item["crate_id"] != 0 || item["deprecation"].is_object() {
                continue;
            } else if is(&"module") {
                modules.push((path, item));
            } else if TYPES.iter().chain(&CALLABLES).any(is) {
                let new = Item { path, is_type: TYPES.iter().any(is), has_example: examples_on(item) > 0 };
                let id = item["id"].to_string();
                if found.get(&id).is_none_or(|old| new.path.len() < old.path.len()) {
                    found.insert(id, new);
                }
            }
        }
    }
    let mut items: Vec<_> = found.into_values().collect();
    items.sort_by(|a, b| a.path.cmp(&b.path));
    items
}

/// Its blocks of Rust that show a use. An `ignore` one counts, since a test finds each in firmware.
fn examples_on(item: &Value) -> usize {
    let lines = item["docs"].as_str().unwrap_or_default().lines();
    let openings = lines.filter_map(|line| line.trim().strip_prefix("```")).step_by(2);
    openings.filter(|tags| tags.split(',').all(|tag| ["", "rust", "no_run", "ignore"].contains(&tag))).count()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    /// The faults of a crate that re-exports a struct with `docs` from a private module.
    fn faults_with(docs: &str, exempt: &str) -> Vec<String> {
        let json = json!({ "root": 0, "index": {
            "0": { "name": "lamp", "inner": { "module": { "items": [1] } } },
            "1": { "inner": { "use": { "id": 2, "name": "Bulb" } } },
            "2": { "id": 2, "crate_id": 0, "docs": docs, "inner": { "struct": {} } },
        }});
        faults(&items_of(&json), exempt)
    }

    #[test]
    fn only_rust_that_works_is_an_example() {
        assert_eq!(faults_with("A bulb.\n\n```\nBulb;\n```", ""), [""; 0]);
        for docs in ["A bulb.", "```text\nBulb\n```", "```compile_fail\nBulb(1);\n```"] {
            assert_eq!(faults_with(docs, ""), ["lamp::Bulb has no example"]);
        }
    }

    #[test]
    fn an_exemption_must_be_needed() {
        assert_eq!(faults_with("", "# Why.\nlamp::Bulb"), [""; 0]);
        assert_eq!(faults_with("", "lamp::*"), [""; 0]);
        assert_eq!(
            faults_with("```\nBulb;\n```", "lamp::Bulb"),
            ["lamp::Bulb exempts nothing; remove the line"]
        );
    }
}
