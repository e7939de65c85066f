//! Which modes recall which groups with `\k`, and whether every way into them has those.

use automata_core::lexer::formats::engine::MOST_RECALLED_NAMES;
use automata_core::lexer::{MAX_RECALLING_RULES, ModeId};

use super::closer::missing_group_help;
use super::modes::{Modes, START};
use super::{Origin, Parsed};
use crate::errors::Errors;
use crate::parse::{Literal, ModeChange, Rule, RuleKind};

/// By [`ModeId`], the names that each mode recalls.
pub(crate) struct Texts(Vec<Vec<String>>);

impl Texts {
    pub(super) fn new(parsed: &[Parsed], modes: &Modes, errors: &mut Errors) -> Self {
        let (mut texts, mut all, mut uses) =
            (Self(vec![Vec::new(); modes.names().len()]), Vec::new(), 0);
        let is_entered = |mode: &ModeId| {
            let enters = |change: ModeChange<ModeId>| change.targets().contains(&mode);
            parsed
                .iter()
                .any(|(_, rule, _)| modes.change_of(rule).is_some_and(enters) || rule.is_faulty)
        };
        for (_, rule, clauses) in parsed {
            let patterns = [
                (Some(&rule.pattern), Some(&clauses.pattern)),
                (rule.followed_by.as_ref(), clauses.followed_by.as_ref()),
                (rule.not_followed_by.as_ref(), clauses.not_followed_by.as_ref()),
            ];
            let stops = clauses.stop_at.iter().map(|stop| (rule.stop_at.as_ref(), Some(stop)));
            for (literal, pattern) in patterns.into_iter().chain(stops) {
                let Some((span, name)) = literal
                    .map(Literal::span)
                    .zip(pattern.and_then(|pattern| Some(&pattern.recall.as_ref()?.name)))
                else {
                    continue;
                };
                let own = modes.of(rule);
                if own == [START] && !is_entered(&START) {
                    let start = modes.name(START);
                    errors.at(span, format!(
                        "`\\k<{name}>` refers to a group of the token that entered this rule's mode, but no token enters `{start}`\n\
                         help: give the opening token's rule `(?<{name}>...)` and `push = inside`, and this rule `mode = inside`\n\
                         help: or, to get the whole construct as one token, give that rule `until = \"{{{name}}}\"`"
                    ));
                    continue;
                }
                let before = all.len();
                all.extend((!all.contains(&name)).then_some(name));
                if before == MOST_RECALLED_NAMES && all.len() > before {
                    errors.at(span, format!("`\\k` refers to too many groups: the limit is {MOST_RECALLED_NAMES} names\nhelp: different rules may use the same name"));
                }
                let before = uses;
                uses += modes.by_tier(rule).len();
                if (before..uses).contains(&MAX_RECALLING_RULES) {
                    errors.at(
                        span,
                        format!("too many rules have `\\k`: the limit is {MAX_RECALLING_RULES}"),
                    );
                }
                for mode in own {
                    let names = &mut texts.0[mode.index()];
                    names.extend((!names.contains(name)).then(|| name.clone()));
                }
            }
        }
        for parsed in parsed {
            texts.check_way_in(parsed, modes, errors);
        }
        texts
    }

    fn check_way_in(&self, (variant, rule, clauses): &Parsed, modes: &Modes, errors: &mut Errors) {
        let (change, groups) = (modes.change_of(rule), clauses.groups.as_deref());
        let entered = change.iter().flat_map(ModeChange::targets);
        let mut needed = entered
            .flat_map(|&mode| self.of(mode).iter().map(move |name| (modes.name(mode), name)));
        let Some((mode, name)) =
            needed.find(|(_, name)| groups.is_none_or(|groups| groups.find(name).is_none()))
        else {
            return;
        };
        let mut help = match rule.kind {
            RuleKind::Otherwise => String::new(),
            _ => format!("\nhelp: {}", missing_group_help(name, groups)),
        };
        if rule.kind == RuleKind::Otherwise
            || !modes.of(rule).into_iter().all(|own| modes.is_outermost(own))
        {
            help += &format!(
                "\nhelp: to come back to `{mode}` with the text that it had, leave it by `push` and return by `pop`"
            );
        }
        errors.at(rule.pattern.span(), format!(
            "{} enters the mode `{mode}`, which uses `\\k<{name}>`, but it has no group `{name}`{help}",
            Origin::description_of(*variant, rule),
        ));
    }

    pub(crate) fn of(&self, mode: ModeId) -> &[String] {
        &self.0[mode.index()]
    }

    pub(crate) fn are_used(&self) -> bool {
        self.0.iter().any(|names| !names.is_empty())
    }

    /// Whether `change`, which is that of `rule`, may enter or leave a mode that has some.
    pub(super) fn are_moved_by(
        &self,
        rule: &Rule,
        change: ModeChange<ModeId>,
        modes: &Modes,
    ) -> bool {
        let has_texts = |mode: &ModeId| !self.of(*mode).is_empty();
        self.are_used()
            && (matches!(change, ModeChange::PopAndSwitch(_))
                || change.targets().into_iter().any(has_texts)
                || !matches!(change, ModeChange::Push(_)) && modes.of(rule).iter().any(has_texts))
    }
}
