//! Which modes recall which groups with `\k`, and whether every way into them has those.

use automata_core::lexer::formats::engine::MOST_RECALLED_NAMES;
use automata_core::lexer::{MAX_RECALLING_RULES, ModeId, Pattern};

use super::closer::missing_group_help;
use super::modes::{Modes, START, Shift};
use super::patterns::Parsed;
use crate::errors::Errors;
use crate::parse::{Rule, RuleKind};

/// By [`ModeId`], the names that each mode recalls.
pub(crate) struct RecalledNames(Vec<Vec<String>>);

impl RecalledNames {
    pub(super) fn new(parsed: &[Parsed], modes: &Modes, errors: &mut Errors) -> Self {
        let mut texts = Self(vec![Vec::new(); modes.names.len()]);
        let (mut all, mut uses) = (Vec::new(), 0);
        let may_enter_start = |Parsed { rule, .. }: &Parsed| {
            rule.is_faulty || modes.shift_of(rule).targets().contains(&START)
        };
        for Parsed { rule, clauses, .. } in parsed {
            let mut patterns = vec![
                (Some(&rule.pattern), Some(&clauses.pattern)),
                (rule.followed_by.as_ref(), clauses.followed_by.as_ref()),
                (rule.not_followed_by.as_ref(), clauses.not_followed_by.as_ref()),
            ];
            clauses
                .stop_at
                .iter()
                .for_each(|stop| patterns.push((rule.stop_at.as_ref(), Some(stop))));
            for (literal, pattern) in patterns {
                let (Some(literal), Some(Pattern { recall: Some(recall), .. })) =
                    (literal, pattern)
                else {
                    continue;
                };
                let (span, name) = (literal.span(), &recall.name);
                let own = modes.of(rule);
                if own == [START] && !parsed.iter().any(may_enter_start) {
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
                    let problem =
                        format!("too many rules have `\\k`: the limit is {MAX_RECALLING_RULES}");
                    errors.at(span, problem);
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

    fn check_way_in(
        &self,
        Parsed { rule, groups, .. }: &Parsed,
        modes: &Modes,
        errors: &mut Errors,
    ) {
        let groups = groups.as_deref();
        let is_missing = |name: &&String| groups.is_none_or(|groups| groups.find(name).is_none());
        let lack =
            |&mode: &ModeId| Some((modes.name(mode), self.of(mode).iter().find(is_missing)?));
        let Some((mode, name)) = modes.shift_of(rule).targets().iter().find_map(lack) else {
            return;
        };
        let mut message = format!(
            "{rule} enters the mode `{mode}`, which uses `\\k<{name}>`, but it has no group `{name}`"
        );
        let is_otherwise = rule.kind == RuleKind::Otherwise;
        if !is_otherwise {
            message += &format!("\nhelp: {}", missing_group_help(name, groups.as_slice()));
        }
        if is_otherwise || !modes.of(rule).iter().all(|&own| modes.is_outermost(own)) {
            message += &format!(
                "\nhelp: to come back to `{mode}` with the text that it had, leave it by `push` and return by `pop`"
            );
        }
        errors.at(rule.pattern.span(), message);
    }

    pub(crate) fn of(&self, mode: ModeId) -> &[String] {
        &self.0[mode.index()]
    }

    pub(crate) fn are_used(&self) -> bool {
        self.0.iter().any(|names| !names.is_empty())
    }

    /// Whether `shift`, which is that of `rule`, may enter or leave a mode that has some.
    pub(super) fn are_moved_by(&self, rule: &Rule, shift: Shift, modes: &Modes) -> bool {
        let have_texts = |modes: Vec<ModeId>| modes.iter().any(|&mode| !self.of(mode).is_empty());
        self.are_used()
            && (shift.pops && shift.switch.is_some()
                || have_texts(shift.targets())
                || shift.leaves() && have_texts(modes.of(rule)))
    }
}
