//! What a report says of the enum as it is written.

use automata_core::lexer::{Folding, Grammar};
use quote::ToTokens;
use syn::ext::IdentExt;

use super::{Lexer, Origin};
use crate::parse::{ModeChange, Rule, RuleKind};

impl Lexer<'_> {
    /// As in "Token lexes `str` by 4 rules, in the mode `main`."
    pub(crate) fn summary(&self, grammar: &Grammar) -> String {
        let (name, source) =
            (self.definition.name.unraw(), if grammar.utf8 { "str" } else { "[u8]" });
        let mut rules = self.definition.rules();
        rules.retain(|(_, rule)| !matches!(rule.kind, RuleKind::LineEnd | RuleKind::Otherwise));
        let counted = |count: usize, word: &str| {
            format!("{count} {word}{}", if count == 1 { "" } else { "s" })
        };
        let callbacks = rules.iter().filter(|(_, rule)| rule.callback.is_some()).count();
        format!(
            "{name} lexes `{source}` by {} with {}, in {} ({}), {} layout.",
            counted(rules.len(), "rule"),
            counted(callbacks, "callback"),
            counted(grammar.modes.len(), "mode"),
            grammar.modes.join(", "),
            if self.markers.layout.is_some() { "with" } else { "without" },
        )
    }

    /// For each rule of the grammar, its options but for `priority` and `mode`, each after a comma.
    pub(crate) fn options_of_rules(&self) -> Vec<String> {
        let list = |Origin { rule, .. }: &Origin| {
            options(rule).iter().flat_map(|option| [", ", option]).collect()
        };
        self.origins.iter().map(list).collect()
    }
}

fn options(rule: &Rule) -> Vec<String> {
    let mut options = match rule.folding {
        Folding::Exact => vec![],
        Folding::Ascii => vec![String::from("ignore(ascii_case)")],
        Folding::Unicode => vec![String::from("ignore(case)")],
    };
    for (name, literal) in [
        ("followed_by", &rule.followed_by),
        ("not_followed_by", &rule.not_followed_by),
        ("except", &rule.except),
        ("stop_at", &rule.stop_at),
        ("until", &rule.until),
        ("nested", &rule.nested_text),
    ] {
        options.extend(literal.as_ref().map(|literal| match (name, rule.until_line) {
            ("until", Some(true)) => format!("until_line({}, indented)", literal.spelling()),
            ("until", Some(false)) => format!("until_line = {}", literal.spelling()),
            _ => format!("{name} = {}", literal.spelling()),
        }));
    }
    let words =
        rule.nested.iter().filter(|_| rule.nested_text.is_none()).chain(&rule.allow_unclosed);
    options.extend(words.chain(rule.layout_words()).map(ToString::to_string));
    for (name, error) in [("unclosed", &rule.unclosed), ("error", &rule.error)] {
        options.extend(error.as_ref().map(|error| format!("{name} = {}", error.to_token_stream())));
    }
    let pop = if rule.or_stay.is_some() { "pop(or_stay)" } else { "pop" };
    options.extend(rule.change.as_ref().map(|change| match change {
        ModeChange::Push(mode) => format!("push = {mode}"),
        ModeChange::Pop => pop.to_owned(),
        ModeChange::Switch(mode) => format!("switch = {mode}"),
        ModeChange::SwitchAndPush(outer, inner) => format!("switch = {outer}, push = {inner}"),
        ModeChange::PopAndSwitch(mode) => format!("{pop}, switch = {mode}"),
    }));
    options.extend(rule.callback.as_ref().map(|_| String::from("a callback")));
    options
}
