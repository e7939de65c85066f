//! Checks the parsed enum, and turns it into a grammar and a list of actions.

pub(crate) mod findings;
mod generics;
mod modes;
mod patterns;
mod types;
mod variants;

use std::collections::BTreeMap;

use automata_core::lexer::{self, ActionId, Grammar, MAX_RULES, ModeId};
use quote::ToTokens;
use syn::Expr;
use syn::ext::IdentExt;

use crate::errors::Errors;
use crate::parse::{Definition, ModeChange, Rule, RuleKind, Variant};
pub(crate) use generics::Signature;
pub(crate) use modes::Modes;
use patterns::Patterns;
pub(crate) use variants::{Constructor, Shape};

/// All that code generation needs besides the automaton.
pub(crate) struct Lexer<'a> {
    pub(crate) definition: &'a Definition,
    pub(crate) signature: Signature,
    pub(crate) modes: Modes,
    /// By [`ActionId`]. The plain ones come first, in the order of their variants.
    pub(crate) actions: Vec<Action<'a>>,
    /// Where each rule of the grammar was written.
    origins: Vec<Origin<'a>>,
    pub(crate) fallback: Option<Constructor<'a>>,
    pub(crate) eof: Option<Constructor<'a>>,
}

/// What a match does.
#[derive(Clone, Copy)]
pub(crate) struct Action<'a> {
    /// `None` for a skip.
    pub(crate) constructor: Option<Constructor<'a>>,
    pub(crate) callback: Option<&'a Expr>,
    pub(crate) change: Option<ModeChange<ModeId>>,
}

impl Action<'_> {
    /// Whether it does no more than make a token, or drop the text.
    pub(crate) fn is_plain(&self) -> bool {
        self.callback.is_none() && self.change.is_none()
    }

    fn identity(&self) -> (Option<String>, Option<String>, Option<ModeChange<ModeId>>) {
        let callback = self.callback.map(|callback| callback.to_token_stream().to_string());
        (
            self.constructor.map(|constructor| constructor.variant.name.to_string()),
            callback,
            self.change,
        )
    }
}

#[derive(Clone, Copy)]
struct Origin<'a> {
    rule: &'a Rule,
    variant: Option<&'a Variant>,
}

impl Origin<'_> {
    fn name(&self) -> String {
        self.variant
            .map_or_else(|| String::from("skip"), |variant| variant.name.unraw().to_string())
    }
}

pub(crate) fn lexer<'a>(definition: &'a Definition, errors: &mut Errors) -> (Lexer<'a>, Grammar) {
    let options = &definition.options;
    let skips = options.skips.iter().map(|rule| Origin { rule, variant: None });
    let tokens = definition.variants.iter().flat_map(|variant| {
        variant.rules.iter().map(move |rule| Origin { rule, variant: Some(variant) })
    });
    let mut written: Vec<Origin> = skips.chain(tokens).collect();
    if let Some(excess) = written.get(MAX_RULES) {
        errors.at(excess.rule.pattern.span(), format!("too many rules: the limit is {MAX_RULES}"));
        written.clear();
    }

    let signature = Signature::new(definition, errors);
    let modes = Modes::new(&written, &options.entered_by_code, errors);
    let patterns = Patterns::new(definition, errors);
    let (fallback, eof) = variants::check(definition, errors);
    let (actions, ids) = number_actions(&written, &modes);

    let first_wins = options.first_wins == Some(true);
    let mut grammar =
        Grammar { rules: Vec::new(), modes: modes.names(), utf8: patterns.utf8, first_wins };
    let mut origins = Vec::new();
    for (origin, action) in written.into_iter().zip(ids) {
        let rule = origin.rule;
        let (Some(parts), Some(action), false) =
            (patterns.of(rule, errors), action, rule.is_faulty)
        else {
            continue;
        };
        let is_literal = rule.kind == RuleKind::Token;
        // logos counts a literal's bytes, and the characters of a regex.
        let default_priority = if is_literal {
            2 * rule.pattern.text.as_bytes().len()
        } else {
            parts.pattern.default_priority()
        };
        grammar.rules.push(lexer::Rule {
            name: origin.name(),
            spelling: rule.pattern.spelling(),
            priority: rule.priority.unwrap_or(if first_wins { 0 } else { default_priority }),
            is_literal,
            action,
            modes: modes.of(rule),
            pattern: parts.pattern,
            followed_by: parts.followed_by,
            not_followed_by: parts.not_followed_by,
            except: parts.except,
        });
        origins.push(origin);
    }
    (Lexer { definition, signature, modes, actions, origins, fallback, eof }, grammar)
}

/// The distinct actions, and that of each rule. A rule whose variant cannot be built has none.
fn number_actions<'a>(
    rules: &[Origin<'a>],
    modes: &Modes,
) -> (Vec<Action<'a>>, Vec<Option<ActionId>>) {
    let action_of = |origin: &Origin<'a>| {
        let constructor = match origin.variant {
            Some(variant) => Some(Constructor::new(variant)?),
            None => None,
        };
        Some(Action {
            constructor,
            callback: origin.rule.callback.as_ref(),
            change: modes.change_of(origin.rule),
        })
    };
    let mut order: Vec<(usize, Action)> = rules
        .iter()
        .enumerate()
        .filter_map(|(index, origin)| Some((index, action_of(origin)?)))
        .collect();
    order.sort_by_key(|(_, action)| !action.is_plain());

    let mut actions = Vec::new();
    let mut known = BTreeMap::from([((None, None, None), ActionId::SKIP)]);
    let mut ids = vec![None; rules.len()];
    for (index, action) in order {
        ids[index] = Some(*known.entry(action.identity()).or_insert_with(|| {
            actions.push(action);
            ActionId::new(actions.len() - 1)
        }));
    }
    (actions, ids)
}
