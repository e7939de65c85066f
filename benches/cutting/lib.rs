//! Cuts a lexer out of the source of a published crate.

use std::collections::BTreeSet;

use regex_lite::{Captures, Regex};

/// A module with `code`, and a function `lexer` for its enum `token`.
pub fn module(token: &str, prelude: &str, code: &str) -> String {
    format!(
        "use std::fmt;\nuse logos::{{Lexer, Logos}};\n{prelude}\n{code}
        #[inline] pub fn lexer(text: &str) -> Lexer<'_, {token}> {{ Lexer::new(text) }}"
    )
}

/// The [`module`] of a file whose lexer needs nothing but its enum.
pub fn enum_alone(token: &str, file: &str) -> String {
    let code = items(file, derives_logos).replace("pub(crate)", "pub");
    let code = if code.contains("allow_greedy") { code } else { allow_greedy(&code) };
    module(token, "", &code)
}

pub fn error_enum(name: &str, variants: &str) -> String {
    format!(
        "#[derive(Clone, Debug, Default, PartialEq)] pub enum {name} {{ #[default] Other, {variants} }}"
    )
}

/// An enum `ParseErrorKind` with the variants that `file` makes.
pub fn error_kinds(file: &str) -> String {
    let names = Regex::new(r"ParseErrorKind::(\w+) \{\s*(expected)?").unwrap();
    let variant = |found: Captures| match found.get(2) {
        Some(_) => format!("{} {{ expected: String }},", &found[1]),
        None => format!("{} {{ span: logos::Span }},", &found[1]),
    };
    let variants: BTreeSet<String> = names.captures_iter(file).map(variant).collect();
    format!(
        "#[derive(Debug, PartialEq)] pub enum ParseErrorKind {{ {} }}",
        String::from_iter(variants)
    )
}

/// The top-level items of a formatted file that `is_wanted`, without its imports and its tests.
pub fn items(file: &str, is_wanted: impl Fn(&str) -> bool) -> String {
    let file = replace(file, r"(?ms)^/\*.*?\*/", "");
    let (mut kept, mut item) = (String::new(), String::new());
    for line in file.lines().filter(|line| !line.starts_with("//") && !line.starts_with("#![")) {
        if item.is_empty() && line.is_empty() {
            continue;
        }
        item += &format!("{line}\n");
        let is_outermost = !line.starts_with(' ');
        let is_last = line.ends_with(';') && (is_outermost || item.starts_with("const"));
        if is_last || is_outermost && line.ends_with('}') {
            if item.starts_with("#[cfg(test)]") && line == "}" {
                break;
            }
            let is_import = item.starts_with("use ") || item.starts_with("#[cfg(test)]");
            if !is_import && is_wanted(&item) {
                kept += &item;
            }
            item.clear();
        }
    }
    kept
}

pub fn derives_logos(item: &str) -> bool {
    item.lines().any(|line| line.starts_with("#[derive(") && line.contains("Logos"))
}

/// Since 0.16, logos wants this option on a rule that runs to the end of the line.
pub fn allow_greedy(code: &str) -> String {
    const TO_LINE_END: &str = r#"r"[^"]*\[\^\\n[^"]*""#;
    let code = replace(code, &format!("skip ({TO_LINE_END})"), "skip($1, allow_greedy = true)");
    replace(&code, &format!(r"(regex\({TO_LINE_END}.*)\)\]"), "$1, allow_greedy = true)]")
}

pub fn replace(code: &str, pattern: &str, with: &str) -> String {
    Regex::new(pattern).unwrap().replace_all(code, with).into_owned()
}
