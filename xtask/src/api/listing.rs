//! A crate's public API as lines of text, each of which a program may rely on.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::Result;
use public_api::{Builder, PublicItem, tokens::Token};
use serde_json::Value;

/// Auto traits that programs do not rely on, or that come and go with the compiler.
const UNPROMISED: [&str; 5] = ["Freeze", "UnsafeUnpin", "UnwindSafe", "RefUnwindSafe", "StructuralPartialEq"];

/// The lines for the crate whose rustdoc output is `json`.
pub fn of(json: &Path) -> Result<BTreeSet<String>> {
    let api = Builder::from_rustdoc_json(json).omit_blanket_impls(true).build()?;
    let index = &serde_json::from_str::<Value>(&fs::read_to_string(json)?)?["index"];
    let mut lines = BTreeSet::new();
    for item in api.items() {
        let (line, data) = (text(item), &index[item.id().0.to_string()]);
        let parent = item.parent_id().map(|id| &index[id.0.to_string()]["inner"]["impl"]);
        // A trait's own lines give its methods, and an implementation may add or drop overrides.
        let is_override =
            parent.is_some_and(|it| it["trait"].is_object()) && data["inner"]["function"].is_object();
        let own = &data["inner"]["impl"];
        let is_unpromised = own["is_negative"] == true
            || own["trait"]["path"]
                .as_str()
                .is_some_and(|name| UNPROMISED.iter().any(|it| name.ends_with(it)));
        // The manual's modules exist only for rustdoc, so no program can name them.
        let is_manual = line.starts_with("pub mod glowline::manual");
        if !is_override && !is_unpromised && !is_manual {
            lines.extend(closed_set(data, index).map(|set| format!("{line} {set}")));
            lines.insert(line);
        }
    }
    Ok(lines)
}

/// An item's own path stays whole. Types lose theirs, which name private modules that are free to move.
fn text(item: &PublicItem) -> String {
    let tokens: Vec<_> = item.tokens().collect();
    let is_separator = |index: usize| tokens.get(index).is_some_and(|token| token.text() == "::");
    let is_in_path = |index: usize| {
        is_separator(index) || is_separator(index + 1) && matches!(tokens[index], Token::Identifier(_))
    };
    let is_impl = tokens.iter().take(3).any(|token| token.text() == "impl");
    let start = tokens.iter().position(|token| matches!(token, Token::Identifier(_))).unwrap_or(0);
    let own_end =
        if is_impl { 0 } else { (start..tokens.len()).find(|&index| !is_in_path(index)).unwrap_or(0) };

    let (mut text, mut index) = (String::new(), 0);
    while index < tokens.len() {
        let is_module =
            matches!(tokens[index], Token::Identifier(name) if name.starts_with(char::is_lowercase));
        if index > own_end && is_module && is_separator(index + 1) {
            index += 2;
        } else {
            text += tokens[index].text();
            index += 1;
        }
    }
    text
}

/// What cannot be added to: the items that an implementer must write, or all that a pattern must name.
fn closed_set(item: &Value, index: &Value) -> Option<String> {
    let members = |ids: &Value| {
        let ids = ids.as_array().into_iter().flatten();
        ids.map(|id| &index[id.to_string()]).collect::<Vec<_>>()
    };
    let list = |verb: &str, members: Vec<&Value>| {
        let names: BTreeSet<_> = members.iter().filter_map(|member| member["name"].as_str()).collect();
        format!("{verb} {{ {} }}", Vec::from_iter(names).join(", "))
    };
    let inner = &item["inner"];
    if let Some(it) = inner.get("trait") {
        let is_required = |member: &&Value| {
            let inner = &member["inner"];
            inner["function"]["has_body"] == false
                || inner.get("assoc_const").is_some_and(|it| it["value"].is_null())
                || inner.get("assoc_type").is_some_and(|it| it["type"].is_null())
        };
        let verb = if it["is_dyn_compatible"] == true { "may be dyn and requires" } else { "requires" };
        return Some(list(verb, members(&it["items"]).into_iter().filter(is_required).collect()));
    }
    if item["attrs"].to_string().contains("non_exhaustive") {
        return None;
    }
    let fields = [&inner["struct"]["kind"]["plain"], &inner["variant"]["kind"]["struct"]];
    let fields = fields.into_iter().find(|it| it["has_stripped_fields"] == false).map(|it| &it["fields"]);
    let ids = fields.or_else(|| inner["enum"].get("variants"))?;
    Some(list("has just", members(ids)))
}
