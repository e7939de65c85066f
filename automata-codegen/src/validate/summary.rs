//! What a report says of the enum as it is written.

use automata_core::lexer::{Folding, Gather};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Expr, Ident};

use super::Blueprint;
use crate::parse::{Literal, Rule, RuleKind};

impl Blueprint<'_> {
    /// As in "Token lexes `str` by 4 rules, in the mode `main`."
    pub(crate) fn summary(&self) -> String {
        let grammar = &self.grammar;
        let (name, source) =
            (self.definition.name.unraw(), if grammar.utf8 { "str" } else { "[u8]" });
        let (mut rules, mut callbacks) = (0, 0);
        for rule in self.definition.rules() {
            rules += usize::from(!matches!(rule.kind, RuleKind::LineEnd | RuleKind::Otherwise));
            callbacks += usize::from(rule.callback.is_some());
        }
        let counted = |count: usize, word: &str| {
            format!("{count} {word}{}", if count == 1 { "" } else { "s" })
        };

        format!(
            "{name} lexes `{source}` by {} with {}, in {} ({}), {} layout.",
            counted(rules, "rule"),
            counted(callbacks, "callback"),
            counted(grammar.modes.len(), "mode"),
            grammar.modes.join(", "),
            if self.markers.layout.is_some() { "with" } else { "without" },
        )
    }

    /// For each rule of the grammar, its options but for `priority` and `mode`, each after a comma.
    pub(crate) fn options_of_rules(&self) -> Vec<String> {
        self.origins.iter().map(|origin| options(origin.rule)).gather()
    }
}

fn options(rule: &Rule) -> String {
    let mut options = String::new();
    // A `value` takes the place of the `$` in its `form`.
    let mut add = |form: &str, value: Option<String>| {
        options +=
            &value.map(|value| format!(", {}", form.replace('$', &value))).unwrap_or_default();
    };
    let text = |literal: &Option<Literal>| literal.as_ref().map(Literal::to_string);
    let word = |word: &Option<Ident>| word.as_ref().map(Ident::to_string);
    let code = |code: &Option<Expr>| code.as_ref().map(|code| code.to_token_stream().to_string());
    let folding = if rule.folding == Folding::Ascii { "ascii_case" } else { "case" };
    add("ignore($)", (rule.folding != Folding::Exact).then(|| folding.into()));
    add("followed_by = $", text(&rule.followed_by));
    add("not_followed_by = $", text(&rule.not_followed_by));
    add("except = $", text(&rule.except));
    add("stop_at = $", text(&rule.stop_at));
    match rule.until_line {
        Some(true) => add("until_line($, indented)", text(&rule.until)),
        Some(false) => add("until_line = $", text(&rule.until)),
        None => add("until = $", text(&rule.until)),
    }
    add("nested = $", text(&rule.nested_text));
    add("$", word(&rule.nested).filter(|_| rule.nested_text.is_none()));
    add("$", word(&rule.allow_unclosed));
    rule.layout_words().iter().for_each(|word| add("$", Some(word.to_string())));
    add("unclosed = $", code(&rule.unclosed));
    add("error = $", code(&rule.error));
    add(if rule.or_stay.is_some() { "pop(or_stay)" } else { "pop" }, word(&rule.pop));
    add("switch = $", word(&rule.switch));
    add("push = $", word(&rule.push));
    add("a callback", code(&rule.callback));
    options
}
