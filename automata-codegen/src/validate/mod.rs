//! Checks the parsed enum, and turns it into a grammar and a list of actions.

mod actions;
mod advice;
mod closer;
pub(crate) mod findings;
mod generics;
pub(crate) mod idioms;
mod inheritance;
mod kinds;
mod markers;
mod modes;
mod patterns;
mod program;
mod summary;
mod supplied;
mod texts;
pub(crate) mod traps;
mod types;
mod variants;

use automata_core::lexer::formats::program::LayoutItem;
use automata_core::lexer::plan::{Hints, Otherwise};
use automata_core::lexer::{self, ActionId, ByteSet, Grammar, MAX_RULES, ModeId};
use syn::ext::IdentExt;

use crate::errors::Errors;
use crate::parse::{Definition, ModeChange, Rule, RuleKind, Variant};
pub(crate) use actions::{Action, Actions, Outcome};
use actions::{InLayout, Shift};
pub(crate) use closer::{Closer, CloserKind, Segment};
pub(crate) use generics::Signature;
pub(crate) use kinds::Kinds;
pub(crate) use markers::Markers;
pub(crate) use modes::Modes;
use patterns::{Clauses, Patterns};
use texts::Texts;
pub(crate) use variants::{Constructor, Shape};

/// All that code generation needs besides the automaton.
pub(crate) struct Lexer<'a> {
    pub(crate) definition: &'a Definition,
    pub(crate) signature: Signature,
    pub(crate) modes: Modes,
    pub(crate) markers: Markers<'a>,
    pub(crate) kinds: Option<Kinds<'a>>,
    pub(crate) actions: Actions<'a>,
    /// That of each [`LayoutItem`].
    pub(crate) layout_items: Vec<ActionId>,
    /// Those at the end of the input, in the order of their table.
    pub(crate) end_items: Vec<ActionId>,
    pub(crate) texts: Texts,
    /// The groups that are recalled, in the order of their numbers.
    pub(crate) text_names: Vec<String>,
    fall_throughs: Vec<Otherwise>,
    /// Whether each action has a row, and is its own outcome. A loaded lexer can then tell which rule has matched.
    keeps_rules_apart: bool,
    /// Where each rule of the grammar was written, and what it does.
    origins: Vec<Origin<'a>>,
}

impl Lexer<'_> {
    /// `rows` are those of [its program](Self::program).
    pub(crate) fn hints<'a>(&'a self, rows: &'a [u8]) -> Hints<'a> {
        // A margin is measured match by match, and only blanks add up alike however they are divided. A window watches for tabs.
        let blanks = match self.layout_items[LayoutItem::Indent as usize] == ActionId::SKIP {
            true => ByteSet::ALL,
            false => b" \t".iter().copied().collect(),
        };
        Hints {
            skips: &self.actions.likely_skips,
            blanks,
            forces_lanes: self.definition.options.forces_lanes == Some(true),
            is_small: false,
            has_modes: self.modes.are_used,
            actions: self.actions.plain.len() + self.actions.with_effects().count(),
            // A family's cell would pass the trace by.
            rows: if self.definition.options.trace == Some(true) { &[] } else { rows },
            fall_throughs: &self.fall_throughs,
        }
    }
}

/// A rule as it is written. The grammar has a copy of it for each of its tiers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct WrittenId(usize);

#[derive(Clone)]
struct Origin<'a> {
    id: WrittenId,
    rule: &'a Rule,
    variant: Option<&'a Variant>,
    action: Action<'a>,
}

impl Origin<'_> {
    fn name(&self) -> String {
        Self::name_of(self.variant, self.rule)
    }

    fn name_of(variant: Option<&Variant>, rule: &Rule) -> String {
        match (variant, rule.kind) {
            (Some(variant), _) => variant.name.unraw().to_string(),
            (None, RuleKind::Reject) => String::from("reject"),
            (None, RuleKind::Otherwise) => String::from("otherwise"),
            (None, _) => String::from("skip"),
        }
    }
}

/// A rule whose patterns are sound.
type Parsed<'a> = (Option<&'a Variant>, &'a Rule, Clauses);

pub(crate) fn lexer<'a>(definition: &'a Definition, errors: &mut Errors) -> (Lexer<'a>, Grammar) {
    let mut written: Vec<(Option<&Variant>, &Rule)> = definition.rules();
    if let Some((_, excess)) = written.get(MAX_RULES) {
        errors.at(excess.pattern.span(), format!("too many rules: the limit is {MAX_RULES}"));
        written.clear();
    }

    let signature = Signature::new(definition, errors);
    let rules: Vec<&Rule> = written.iter().map(|&(_, rule)| rule).collect();
    let modes = Modes::new(definition, &rules, errors);
    if modes.is_over_limit() {
        written.clear();
    }
    let patterns = Patterns::new(definition, errors);
    let markers = Markers::new(definition, &modes, errors);
    let kinds = Kinds::new(definition, errors);
    let parsed: Vec<Parsed> = (written.into_iter())
        .filter_map(|(variant, rule)| Some((variant, rule, patterns.of(rule, errors)?)))
        .collect();

    let texts = Texts::new(&parsed, &modes, errors);

    let keeps_rules_apart = errors.settings.keeps_rules_apart;
    let is_traced = definition.options.trace == Some(true) || keeps_rules_apart;
    let (mut origins, mut all_clauses) = (Vec::new(), Vec::new());
    for (outcome, (variant, rule, clauses)) in
        outcomes(&parsed, &markers, &modes, errors).into_iter().zip(parsed)
    {
        let Some(outcome) = outcome else { continue };
        let action = Action {
            groups: clauses.groups.clone(),
            closer: clauses.closer.clone(),
            unclosed: rule.unclosed.as_ref(),
            allows_unclosed: rule.allow_unclosed.is_some(),
            shift: modes.change_of(rule).map(|change| Shift {
                change,
                may_stay: rule.or_stay.is_some(),
                moves_texts: texts.are_moved_by(rule, change, &modes),
            }),
            layout: InLayout {
                bracket: rule.bracket.as_ref().map(|&(_, bracket)| bracket),
                is_trivia: rule.trivia.is_some() && markers.layout.is_some(),
                is_never_in_brackets: rule.never_in_brackets.is_some(),
            },
            gives_back: rule.kind == RuleKind::Otherwise,
            callback: rule.callback.as_ref().filter(|callback| !outcome.implies(callback)),
            outcome,
            kind_of_error: (variant
                .or(markers.of_otherwise(rule, &modes).map(|built| built.variant)))
            .filter(|_| rule.error.is_some()),
            trace: is_traced.then(|| match rule.kind {
                RuleKind::Otherwise => Origin::name_of(variant, rule),
                _ => format!("{} {}", Origin::name_of(variant, rule), rule.pattern.spelling()),
            }),
        };
        if !rule.is_faulty {
            origins.push(Origin { id: WrittenId(origins.len()), rule, variant, action });
            all_clauses.push(clauses);
        }
    }

    let mut wanted: Vec<Action> = origins.iter().map(|origin| origin.action.clone()).collect();
    wanted.append(&mut supplied::actions(definition, &markers, &modes, &origins));
    if keeps_rules_apart {
        // The line ends that are skipped can be shown too, and so have an action.
        let other_newline = &mut wanted[origins.len() + LayoutItem::OtherNewline as usize];
        other_newline.trace = matches!(other_newline.outcome, Outcome::Skip).then(String::new);
    }
    let (actions, mut ids) = Actions::number(&wanted);
    let mut layout_items = ids.split_off(origins.len());
    let end_items = layout_items.split_off(LayoutItem::COUNT);

    let first_wins = definition.options.first_wins == Some(true);
    let (mut rules, mut tiered_origins, mut fall_throughs) = (Vec::new(), Vec::new(), Vec::new());
    for ((origin, clauses), action) in origins.into_iter().zip(all_clauses).zip(ids) {
        let places = modes.by_tier(origin.rule);
        // The fast paths may pass an `otherwise` by, unless it has an item or a line in the trace.
        if let Action {
            outcome: Outcome::Skip,
            gives_back: true,
            shift: Some(Shift { change: ModeChange::Switch(to), moves_texts: false, .. }),
            trace: None,
            ..
        } = origin.action
        {
            fall_throughs.extend(modes.of(origin.rule).into_iter().map(|from| Otherwise {
                from,
                to,
                action,
            }));
        }
        for (clauses, place) in std::iter::repeat_n(clauses, places.len()).zip(places) {
            rules.push(grammar_rule(&origin, clauses, action, place, first_wins));
            tiered_origins.push(origin.clone());
        }
    }
    let mut grammar = Grammar { rules, modes: modes.names(), utf8: patterns.utf8, first_wins };
    let text_names = grammar.recalled_names().into_iter().map(String::from).collect();
    grammar.modes.truncate(if modes.is_over_limit() { 1 } else { usize::MAX });
    (
        Lexer {
            definition,
            signature,
            modes,
            markers,
            kinds,
            actions,
            layout_items,
            end_items,
            texts,
            text_names,
            fall_throughs,
            keeps_rules_apart,
            origins: tiered_origins,
        },
        grammar,
    )
}

/// That of each rule. A rule whose variant cannot be built has none.
fn outcomes<'a>(
    parsed: &[Parsed<'a>],
    markers: &Markers<'a>,
    modes: &Modes,
    errors: &mut Errors,
) -> Vec<Option<Outcome<'a>>> {
    let mut outcomes = Vec::new();
    let address = |(variant, ..): &Parsed| variant.map(std::ptr::from_ref);
    for siblings in parsed.chunk_by(|one, other| address(one) == address(other)) {
        let own = siblings.iter().filter(|(_, rule, _)| rule.kind != RuleKind::LineEnd);
        let own: Vec<_> =
            own.map(|(_, rule, clauses)| (*rule, clauses.groups.as_deref())).collect();
        let constructor = siblings[0].0.map(|variant| Constructor::of_rules(variant, &own, errors));
        outcomes.extend(siblings.iter().map(|(_, rule, _)| {
            match rule.kind {
                _ if rule.error.is_some() => Some(Outcome::Error(rule.error.as_ref())),
                RuleKind::Token | RuleKind::Regex => constructor
                    .filter(|built| built.shape != Shape::Opaque || rule.callback.is_some())
                    .map(Outcome::Token),
                RuleKind::Skip => Some(Outcome::Skip),
                RuleKind::Reject => Some(Outcome::Error(None)),
                RuleKind::LineEnd => markers.layout.as_ref().map(|_| Outcome::LineEnd),
                RuleKind::Otherwise => {
                    Some(markers.of_otherwise(rule, modes).map_or(Outcome::Skip, Outcome::Token))
                }
            }
        }));
    }
    outcomes
}

fn grammar_rule(
    origin: &Origin,
    clauses: Clauses,
    action: ActionId,
    (tier, modes): (usize, Vec<ModeId>),
    first_wins: bool,
) -> lexer::Rule {
    let rule = origin.rule;
    let is_literal = rule.kind.is_literal();
    // logos counts a literal's bytes, and the characters of a regex.
    let default_priority = if is_literal {
        2 * rule.pattern.text.as_bytes().len()
    } else {
        clauses.pattern.default_priority()
    };
    lexer::Rule {
        name: origin.name(),
        spelling: rule.pattern.spelling(),
        priority: rule.priority.unwrap_or(if first_wins { 0 } else { default_priority }),
        is_literal,
        action,
        modes,
        tier,
        pattern: clauses.pattern,
        followed_by: clauses.followed_by,
        not_followed_by: clauses.not_followed_by,
        except: clauses.except,
        stop_at: clauses.stop_at,
    }
}
