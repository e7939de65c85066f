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

use automata_core::RuleId;
use automata_core::lexer::formats::program::LayoutItem;
use automata_core::lexer::plan::{Hints, Otherwise};
use automata_core::lexer::{ActionId, ByteSet, Gather, Grammar, MAX_RULES};

use crate::errors::Errors;
use crate::parse::{Definition, Rule, RuleKind};
use actions::InLayout;
pub(crate) use actions::{ActionSpec, Actions, Outcome};
pub(crate) use closer::{Closer, CloserKind, Segment};
pub(crate) use generics::Signature;
pub(crate) use kinds::Kinds;
use markers::Markers;
use modes::Modes;
pub(crate) use modes::variant_name;
use patterns::{Parsed, Patterns};
use texts::RecalledNames;
pub(crate) use variants::{Constructor, Shape, field_name};

/// A checked lexer: all that code generation needs besides the automaton.
pub(crate) struct Blueprint<'a> {
    pub(crate) definition: &'a Definition,
    /// Its rules that are sound.
    pub(crate) grammar: Grammar,
    pub(crate) signature: Signature,
    pub(crate) modes: Modes,
    pub(crate) markers: Markers<'a>,
    pub(crate) kinds: Option<Kinds>,
    pub(crate) actions: Actions<'a>,
    /// That of each [`LayoutItem`].
    pub(crate) layout_items: Vec<ActionId>,
    /// Those at the end of the input, in the order of their table.
    pub(crate) end_items: Vec<ActionId>,
    pub(crate) texts: RecalledNames,
    /// The groups that are recalled, in the order of their numbers.
    pub(crate) text_names: Vec<String>,
    fall_throughs: Vec<Otherwise>,
    /// Whether each action has a row, and is its own outcome. A loaded lexer can then tell which rule has matched.
    keeps_rules_apart: bool,
    /// Where each rule of the grammar was written, and what it does.
    origins: Vec<Origin<'a>>,
}

impl<'a> Blueprint<'a> {
    fn origin(&self, rule: RuleId) -> &Origin<'a> {
        &self.origins[rule.index()]
    }

    /// `rows` are those of [its program](Self::program).
    pub(crate) fn hints<'h>(&'h self, rows: &'h [u8]) -> Hints<'h> {
        // A margin is measured match by match, and only blanks add up alike however they are divided. A window watches for tabs.
        let blanks = match self.layout_items[LayoutItem::Indent as usize] == ActionId::SKIP {
            true => ByteSet::ALL,
            false => ByteSet::from_iter(*b" \t"),
        };
        Hints {
            skips: &self.actions.likely_skips,
            blanks,
            forces_lanes: self.definition.options.forces_lanes == Some(true),
            is_small: false,
            has_modes: self.modes.are_used,
            actions: self.actions.all.len(),
            // A family's cell would pass the trace by.
            rows: if self.definition.options.trace == Some(true) { &[] } else { rows },
            fall_throughs: &self.fall_throughs,
        }
    }
}

/// A rule as it is written. The grammar has a copy of it for each of its tiers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct WrittenId(usize);

struct Origin<'a> {
    id: WrittenId,
    rule: &'a Rule,

    action: ActionSpec<'a>,
}

pub(crate) fn lexer<'a>(definition: &'a Definition, errors: &mut Errors) -> Blueprint<'a> {
    let mut written = definition.rules();
    if let Some(excess) = written.get(MAX_RULES) {
        errors.at(excess.pattern.span(), format!("too many rules: the limit is {MAX_RULES}"));
        written.clear();
    }
    let signature = Signature::new(definition, errors);
    let modes = Modes::new(definition, &written, errors);
    if modes.is_over_limit() {
        written.clear();
    }
    let patterns = Patterns::new(definition, errors);
    let markers = Markers::new(definition, &modes, errors);
    let kinds = Kinds::new(definition, errors);
    let parsed = written.iter().filter_map(|&rule| patterns.of(rule, errors)).gather();
    let texts = RecalledNames::new(&parsed, &modes, errors);
    let outcomes = outcomes(definition, &parsed, &markers, &modes, errors);

    let keeps_rules_apart = errors.settings.keeps_rules_apart;
    let is_traced = definition.options.trace == Some(true) || keeps_rules_apart;
    let (mut origins, mut rules, mut wanted) = (Vec::new(), Vec::new(), Vec::new());
    for (index, Parsed { rule, clauses, groups, closer }) in parsed.into_iter().enumerate() {
        let (Some(outcome), false) = (outcomes[index], rule.is_faulty) else { continue };
        let (shift, gives_back) = (modes.shift_of(rule), rule.kind == RuleKind::Otherwise);
        let left = markers.of_otherwise(rule, &modes).map(|built| built.variant);
        let action = ActionSpec {
            groups,
            closer,
            unclosed: rule.unclosed.as_ref(),
            allows_unclosed: rule.allow_unclosed.is_some(),
            shift,
            moves_texts: texts.are_moved_by(rule, shift, &modes),
            layout: InLayout {
                bracket: rule.bracket.as_ref().map_or(0, |&(_, step)| step),
                is_trivia: rule.trivia.is_some() && markers.layout.is_some(),
                is_never_in_brackets: rule.never_in_brackets.is_some(),
            },
            gives_back,
            callback: rule.callback.as_ref().filter(|callback| !outcome.implies(callback)),
            kind_of_error: definition.owner(rule).or(left).filter(|_| rule.error.is_some()),
            trace: is_traced.then(|| match gives_back {
                true => rule.name(),
                false => format!("{} {}", rule.name(), rule.pattern),
            }),
            ..ActionSpec::only(outcome)
        };
        let (id, places) = (WrittenId(wanted.len()), modes.by_tier(rule));
        for (mut copy, (tier, modes)) in std::iter::repeat_n(clauses, places.len()).zip(places) {
            (copy.tier, copy.modes) = (tier, modes);
            rules.push(copy);
            origins.push(Origin { id, rule, action: action.clone() });
        }
        wanted.push(action);
    }

    let count = wanted.len();
    wanted.append(&mut supplied::actions(definition, &markers, &modes, &origins));
    if keeps_rules_apart {
        // The line ends that are skipped can be shown too, and so have an action.
        let other_newline = &mut wanted[count + LayoutItem::OtherNewline as usize];
        other_newline.trace = matches!(other_newline.outcome, Outcome::Skip).then(String::new);
    }
    let (actions, mut ids) = Actions::number(&wanted);
    let end_items = ids.split_off(count + LayoutItem::COUNT);
    let mut fall_throughs = Vec::new();
    for (index, Origin { id: WrittenId(id), action: own, .. }) in origins.iter().enumerate() {
        let action = ids[*id];
        rules[index].action = action;
        // The fast paths may pass an `otherwise` by, unless it has an item or a line in the trace.
        let is_silent = matches!(own.outcome, Outcome::Skip) && !own.moves_texts && !is_traced;
        if let (Some(to), true) = (own.shift.switch, own.gives_back && is_silent) {
            for &from in &rules[index].modes {
                fall_throughs.push(Otherwise { from, to, action });
            }
        }
    }
    let Patterns { utf8, first_wins, .. } = patterns;
    let mut grammar = Grammar { rules, modes: modes.names.clone(), utf8, first_wins };
    let text_names = grammar.recalled_names().into_iter().map(String::from).gather();
    grammar.modes.truncate(if modes.is_over_limit() { 1 } else { usize::MAX });
    Blueprint {
        definition,
        grammar,
        signature,
        modes,
        markers,
        kinds,
        actions,
        layout_items: ids.split_off(count),
        end_items,
        texts,
        text_names,
        fall_throughs,
        keeps_rules_apart,
        origins,
    }
}

/// That of each rule. A rule whose variant cannot be built has none.
fn outcomes<'a>(
    definition: &'a Definition,
    parsed: &[Parsed<'a>],
    markers: &Markers<'a>,
    modes: &Modes,
    errors: &mut Errors,
) -> Vec<Option<Outcome<'a>>> {
    let mut outcomes = Vec::new();
    let place = |own: &Parsed| own.rule.owner.as_ref().map(|&(place, _)| place);
    for siblings in parsed.chunk_by(|one, other| place(one) == place(other)) {
        let owner = definition.owner(siblings[0].rule);
        let built = owner.map(|variant| Constructor::of_rules(variant, siblings, errors));
        for Parsed { rule, .. } in siblings {
            outcomes.push(match rule.kind {
                _ if rule.error.is_some() => Some(Outcome::Error(rule.error.as_ref())),
                RuleKind::Token | RuleKind::Regex => built
                    .filter(|built| built.shape != Shape::Opaque || rule.callback.is_some())
                    .map(Outcome::Token),
                RuleKind::Skip => Some(Outcome::Skip),
                RuleKind::Reject => Some(Outcome::Error(None)),
                RuleKind::LineEnd => markers.layout.as_ref().map(|_| Outcome::LineEnd),
                RuleKind::Otherwise => {
                    Some(markers.of_otherwise(rule, modes).map_or(Outcome::Skip, Outcome::Token))
                }
            });
        }
    }
    outcomes
}
