//! A lexer's rules, and their joint NFA.

use std::cmp::Ordering;

use automata_tables::Action;

use crate::collections::Gather;
use crate::ids::define_id;
use crate::nfa::look::Neighbor;
use crate::nfa::thompson::Thompson;
use crate::nfa::{Proviso, Stop};
use crate::pattern::Pattern;
use crate::{Dfa, Error, Limits, Nfa, RuleId, StateId};

/// Actions and states have 16 bits in the tables, and the top of the range is reserved.
pub const MAX_RULES: usize = 20_000;
/// The mode stack holds bytes.
pub const MAX_MODES: usize = 256;

define_id! {
    /// What a match does. Rules with the same effect share one.
    pub ActionId
}

define_id! {
    /// A mode. Lexing starts in mode 0.
    pub ModeId
}

define_id! {
    /// A way into the automaton: the modes come first, then the look-ahead conditions, the tails after `\k`, and the
    /// states in which a rule has been pruned.
    pub(crate) EntryId
}

impl ActionId {
    /// The text is dropped, and nothing else happens.
    pub const SKIP: Self = Self::new(Action::SKIP.0 as usize);
    /// What the states of a look-ahead condition accept.
    pub(super) const CONDITION_MET: Self = Self::new(Action::CONDITION_MET.0 as usize);

    /// As the tables hold it.
    pub fn encode(self) -> Action {
        Action(self.index() as u32)
    }
}

/// Everything that decides how input is divided.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// In the order written.
    pub rules: Vec<Rule>,
    /// The name of each mode.
    pub modes: Vec<String>,
    /// Whether the input is known to be UTF-8.
    pub utf8: bool,
    /// Whether order settles equal priorities.
    pub first_wins: bool,
}

/// One `#[token]`, `#[regex]` or `skip`.
#[derive(Clone, Debug)]
pub struct Rule {
    /// For pictures and reports.
    pub name: String,
    /// The pattern as it was written, for reports.
    pub spelling: String,
    /// What it matches.
    pub pattern: Pattern,
    /// The higher wins on equal length, whatever the priorities. It puts a mode's own rules above inherited ones.
    /// It may be [`Rule::ANY_TIER`].
    pub tier: usize,
    /// Within a tier, the higher wins on equal length.
    pub priority: usize,
    /// A literal beats a regex of the same priority.
    pub is_literal: bool,
    /// What a match does.
    pub action: ActionId,
    /// Where it is live.
    pub modes: Vec<ModeId>,
    /// What must come next.
    pub followed_by: Option<Pattern>,
    /// What must not come next.
    pub not_followed_by: Option<Pattern>,
    /// What it does not match after all.
    pub except: Option<Pattern>,
    /// Its match ends before the first place where any of these matches.
    pub stop_at: Vec<Pattern>,
}

impl Rule {
    /// That of a rule for every mode, which stands to each other rule as if it were in that one's tier.
    pub const ANY_TIER: usize = usize::MAX;

    /// Whether a match of its pattern may not count.
    pub fn is_conditional(&self) -> bool {
        self.except.is_some() || self.looks_ahead()
    }

    fn looks_ahead(&self) -> bool {
        self.followed_by.is_some() || self.not_followed_by.is_some()
    }

    /// Whether `test` holds for any of its [clauses](Self::clauses).
    pub(super) fn has_condition(&self, test: fn(&Pattern) -> bool) -> bool {
        self.clauses().iter().any(|&(pattern, _)| test(pattern))
    }

    /// The patterns that are tried on the text ahead.
    pub(super) fn clauses(&self) -> Vec<(&Pattern, Clause)> {
        let mut clauses = Vec::new();
        if let Some(pattern) = &self.followed_by {
            clauses.push((pattern, Clause::FollowedBy));
        }
        if let Some(pattern) = &self.not_followed_by {
            clauses.push((pattern, Clause::NotFollowedBy));
        }
        for (branch, pattern) in self.stop_at.iter().enumerate() {
            clauses.push((pattern, Clause::Stop(branch)));
        }
        clauses
    }
}

/// What a [`RuleId`] of the joint NFA stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Clause {
    /// Or its tail, after `\k`.
    Pattern,
    Exception,
    /// Or its part before `\k`, like the next.
    FollowedBy,
    NotFollowedBy,
    /// The part of the pattern before `\k`.
    Prefix,
    /// The tail of a condition.
    TailOfCondition,
    /// The branch of `stop_at` with this number, or its part before `\k`.
    Stop(usize),
}

impl Clause {
    /// In the order of their ids. The stops come after them.
    const FIXED: [Self; 6] = [
        Self::Pattern,
        Self::Exception,
        Self::FollowedBy,
        Self::NotFollowedBy,
        Self::Prefix,
        Self::TailOfCondition,
    ];
}

impl Grammar {
    pub(super) fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    /// The start states of the modes.
    pub(super) fn starts<'a, Label>(&self, dfa: &'a Dfa<Label>) -> &'a [StateId] {
        &dfa.starts[..self.modes.len() * Neighbor::COUNT]
    }

    pub(super) fn clause_id(&self, rule: RuleId, clause: Clause) -> RuleId {
        let fixed = Clause::FIXED.iter().take_while(|&&other| other != clause).count();
        let number = if let Clause::Stop(branch) = clause { fixed + branch } else { fixed };
        RuleId::new(number * self.rules.len() + rule.index())
    }

    pub(super) fn clause_of(&self, id: RuleId) -> (RuleId, Clause) {
        let number = id.index() / self.rules.len();
        let stop = || Clause::Stop(number - Clause::FIXED.len());
        let clause = Clause::FIXED.get(number).copied().unwrap_or_else(stop);
        (RuleId::new(id.index() % self.rules.len()), clause)
    }

    /// The rank of `id` where it meets `other`. Of two rules that match the same text, the higher wins.
    pub(super) fn rank(&self, id: RuleId, other: RuleId) -> (usize, usize, usize) {
        let rule = self.rule(id);
        let tier = if rule.tier == Rule::ANY_TIER { self.rule(other).tier } else { rule.tier };
        let earliness = self.rules.len() - id.index();
        let order = if self.first_wins { earliness } else { usize::from(rule.is_literal) };
        (tier, rule.priority, order)
    }

    /// How `one` stands to `other` where both match the same text. The greater wins.
    pub fn compare(&self, one: RuleId, other: RuleId) -> Ordering {
        self.rank(one, other).cmp(&self.rank(other, one))
    }

    /// The distinct look-ahead conditions, each with the id of its first use.
    pub(super) fn conditions(&self) -> Vec<(&Pattern, RuleId)> {
        let mut conditions: Vec<(&Pattern, RuleId)> = Vec::new();
        for (index, rule) in self.rules.iter().enumerate() {
            for (pattern, clause) in rule.clauses() {
                if conditions.iter().all(|&(known, _)| known != pattern) {
                    conditions.push((pattern, self.clause_id(RuleId::new(index), clause)));
                }
            }
        }
        conditions
    }

    /// The entry of each of those.
    pub(super) fn entries(&self) -> impl Fn(&Pattern) -> Option<EntryId> {
        let conditions = self.conditions();
        move |pattern| {
            let index = conditions.iter().position(|&(known, _)| known == pattern)?;
            Some(EntryId::new(self.modes.len() + index))
        }
    }

    /// Rules that stop at the same pattern are pruned together, which keeps the pruned sets few.
    fn stops(&self) -> Vec<Stop> {
        let stop = |(pattern, _): (&Pattern, RuleId)| {
            let clause = |(index, rule): (usize, &Rule)| {
                let (id, branch) =
                    (RuleId::new(index), rule.stop_at.iter().position(|own| own == pattern)?);
                Some((id, self.clause_id(id, Clause::Stop(branch))))
            };
            let rules: Vec<_> = self.rules.iter().enumerate().filter_map(clause).gather();
            (!rules.is_empty()).then_some(Stop { rules, utf8: self.utf8 })
        };
        self.conditions().into_iter().filter_map(stop).gather()
    }

    /// The patterns and the distinct conditions with `\k`, each with the id of its part before that.
    pub(super) fn recalling_patterns(&self) -> Vec<(&Pattern, RuleId)> {
        let prefix = |index: usize| {
            (&self.rules[index].pattern, self.clause_id(RuleId::new(index), Clause::Prefix))
        };
        let mut all = (0..self.rules.len()).map(prefix).gather();
        all.append(&mut self.conditions());
        all.retain(|(pattern, _)| pattern.recall.is_some());
        all
    }

    /// An exception runs beside its rule, so the subset construction builds their product, and
    /// [`Ranking`](super::ranking::Ranking) accepts where the rule does and the exception does not.
    pub(super) fn to_nfa(&self, limits: &Limits) -> Result<Nfa, Error> {
        let mut builder = Thompson::new(limits);
        let mut entries = vec![Vec::new(); self.modes.len()];
        // Only whether these match counts, not which match is preferred.
        let whole_language = |pattern: &Pattern| Pattern { lazy: false, ..pattern.clone() };
        let proviso = |id: RuleId, is_prefix: bool| {
            let (rule, exception) = (self.rule(id), self.clause_id(id, Clause::Exception));
            let looks_ahead = is_prefix || rule.looks_ahead();
            (rule.pattern.lazy && (looks_ahead || rule.except.is_some()))
                .then_some(Proviso { exception, looks_ahead })
        };
        for (index, rule) in self.rules.iter().enumerate() {
            let (id, recalls) = (RuleId::new(index), rule.pattern.recall.is_some());
            let clause = self.clause_id(id, if recalls { Clause::Prefix } else { Clause::Pattern });
            let mut starts =
                vec![builder.add_rule(&rule.pattern.head(), clause, proviso(id, recalls))?];
            if let Some(except) = &rule.except {
                let clause = self.clause_id(id, Clause::Exception);
                starts.push(builder.add_rule(&whole_language(except), clause, None)?);
            }
            for mode in &rule.modes {
                entries[mode.index()].extend_from_slice(&starts);
            }
        }
        for (pattern, id) in self.conditions() {
            entries.push(vec![builder.add_rule(&whole_language(&pattern.head()), id, None)?]);
        }
        for (pattern, clause) in self.recalling_patterns() {
            let (tail, (id, clause)) = (pattern.tail(), self.clause_of(clause));
            let of_condition = self.clause_id(id, Clause::TailOfCondition);
            entries.push(vec![match clause {
                Clause::Prefix => builder.add_rule(&tail, id, proviso(id, false))?,
                _ => builder.add_rule(&whole_language(&tail), of_condition, None)?,
            }]);
        }
        Ok(Nfa { stops: self.stops(), ..builder.finish(entries) })
    }

    pub(super) fn blame_whole_rule(&self, error: Error) -> Error {
        match error {
            Error::TooLarge { rule: Some(id), .. } => error.blaming(Some(self.clause_of(id).0)),
            _ => error,
        }
    }
}
