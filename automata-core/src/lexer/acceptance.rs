//! Which rule wins in each state, and the minimal DFA that results.

use std::cmp::Reverse;

use automata_tables::engine::Rank;

use super::grammar::{ActionId, Clause, EntryId, Grammar, ModeId, Rule};
use super::recalls::Ranks;
use crate::byte_set::ByteSet;
use crate::collections::{Interner, Map, sort_by_key};
use crate::dfa::subset::Match;
use crate::ids::define_id;
use crate::nfa::look::{Neighbor, Neighbors};
use crate::{Dfa, RuleId, StateId};

define_id! {
    /// A distinct set of rules that accept together.
    pub(super) MatchSetId
}

define_id! {
    /// A distinct [`Acceptance`].
    pub(super) AcceptanceId
}

/// What the text after a match must be like.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Guard {
    pub(super) before: Neighbors,
    pub(super) followed_by: Option<EntryId>,
    pub(super) not_followed_by: Option<EntryId>,
    /// Two more such conditions, where it stands for two rules [at once](best_first).
    pub(super) gate: [Option<EntryId>; 2],
    pub(super) recalled: Option<Recalled>,
}

/// A recalled text must come next, and then a match of the tail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Recalled {
    pub(super) name: u8,
    pub(super) folds: bool,
    pub(super) tail: EntryId,
    /// Whether no condition after the tail recalls a text too.
    pub(super) is_steady: bool,
}

impl Guard {
    pub(super) const ALWAYS: Self = Self::before(Neighbors::ANY);

    const fn before(before: Neighbors) -> Self {
        Self { before, followed_by: None, not_followed_by: None, gate: [None; 2], recalled: None }
    }

    /// The guard that holds where `condition` is met.
    pub(super) fn at(condition: Option<EntryId>) -> Self {
        Self { followed_by: condition, ..Self::ALWAYS }
    }

    /// The guard that holds where both do.
    fn and(self, other: Self) -> Self {
        let second = |mine: Option<EntryId>, theirs: Option<EntryId>| {
            theirs.filter(|_| mine.or(theirs) != theirs)
        };
        Self {
            before: Neighbors(self.before.0 & other.before.0),
            followed_by: self.followed_by.or(other.followed_by),
            not_followed_by: self.not_followed_by.or(other.not_followed_by),
            gate: [
                second(self.followed_by, other.followed_by),
                second(self.not_followed_by, other.not_followed_by),
            ],
            recalled: None,
        }
    }

    /// Its conditions, each with whether it must be met.
    pub(super) fn wishes(self) -> impl Iterator<Item = (EntryId, bool)> {
        let entries = [self.followed_by, self.not_followed_by].into_iter().chain(self.gate);
        entries.zip([true, false, true, false]).filter_map(|(entry, wanted)| Some((entry?, wanted)))
    }

    /// The kinds of next byte at which `self` is sure to hold if `other` does.
    fn covers(self, other: Self) -> u8 {
        let weaker = self.wishes().all(|mine| other.wishes().any(|theirs| mine == theirs));
        if weaker { self.before.0 } else { 0 }
    }
}

/// What a rule asks of the text after its match, and where each branch of its `stop_at` matches.
struct RuleGuards {
    after: Guard,
    stops: Vec<Guard>,
}

/// The rules that accept in one state, best first.
#[derive(Default)]
pub(super) struct Ranking {
    /// All of them, each with what it asks of the following text.
    matching: Vec<(RuleId, Guard)>,
    /// The rules that win for some following text.
    pub(super) contenders: Vec<(RuleId, Guard)>,
    /// The rules that never win here, each with one that beats it.
    pub(super) beaten: Vec<(RuleId, RuleId)>,
    /// The rules that stop here if their guards hold, whether or not they win, and where to go on then.
    pub(super) prunings: Vec<(RuleId, Guard, EntryId)>,
    /// The rules whose part before `\k` ends here, or with `None` a condition's.
    recalls: Vec<(Option<RuleId>, Guard)>,
    /// Set where the state belongs to a look-ahead condition and not to a rule.
    condition_met: Option<Neighbors>,
}

impl Ranking {
    pub(super) fn of_each(grammar: &Grammar, match_sets: &[Vec<Match>]) -> Vec<Self> {
        let entry = grammar.entries();
        let guard = |rule: &Rule| RuleGuards {
            after: Guard {
                followed_by: rule.followed_by.as_ref().and_then(&entry),
                not_followed_by: rule.not_followed_by.as_ref().and_then(&entry),
                ..Guard::ALWAYS
            },
            stops: rule.stop_at.iter().map(|stop| Guard::at(entry(stop))).collect(),
        };
        let guards: Vec<RuleGuards> = grammar.rules.iter().map(guard).collect();
        let recalled = grammar.recalled();
        match_sets.iter().map(|matches| Self::new(grammar, &guards, &recalled, matches)).collect()
    }

    fn new(
        grammar: &Grammar,
        guards: &[RuleGuards],
        recalled: &Map<RuleId, Recalled>,
        matches: &[Match],
    ) -> Self {
        let mut ranking = Self::default();
        for found in matches {
            let (rule, clause) = grammar.clause_of(found.rule);
            let recall = recalled
                .get(&found.rule)
                .map(|&text| Guard { recalled: Some(text), ..Guard::before(found.before) });
            match (clause, found.pruned, recall) {
                (Clause::Stop(branch), Some(entry), _) => {
                    let guard =
                        Guard { before: found.before, ..guards[rule.index()].stops[branch] };
                    ranking.prunings.push((rule, guard, EntryId::new(entry)));
                }
                (_, Some(entry), _) => {
                    let guard = recall
                        .unwrap_or(Guard { before: found.before, ..guards[rule.index()].after });
                    ranking.prunings.push((rule, guard, EntryId::new(entry)));
                }
                (_, _, Some(guard)) => {
                    ranking.recalls.push(((clause == Clause::Prefix).then_some(rule), guard))
                }
                (Clause::Pattern, ..) => {
                    let exception = matches.binary_search_by_key(
                        &grammar.clause_id(rule, Clause::Exception),
                        |other| other.rule,
                    );
                    let before =
                        Neighbors(found.before.0 & !exception.map_or(0, |at| matches[at].before.0));
                    if before.0 != 0 {
                        ranking
                            .matching
                            .push((rule, Guard { before, ..guards[rule.index()].after }));
                    }
                }
                (Clause::Exception, ..) => {}
                _ => ranking.condition_met = Some(found.before),
            }
        }
        for (rule, mut guard) in best_first(grammar, &ranking.matching) {
            let mut victor = rule;
            for &(other, stronger) in ranking
                .contenders
                .iter()
                .filter(|&&(other, _)| grammar.compare(other, rule).is_ne())
            {
                if guard.before.0 & stronger.covers(guard) != 0 {
                    guard.before.0 &= !stronger.covers(guard);
                    victor = other;
                }
            }
            match guard.before.0 {
                0 => ranking.beaten.push((rule, victor)),
                _ => ranking.contenders.push((rule, guard)),
            }
        }
        ranking
    }

    /// Every rule that accepts here, whether or not it can win.
    pub(super) fn accepting(&self) -> impl Iterator<Item = RuleId> {
        let beaten = self.beaten.iter().map(|&(rule, _)| rule);
        self.contenders.iter().map(|&(rule, _)| rule).chain(beaten)
    }

    /// The rules whose guards the scanner tries here.
    pub(super) fn tried(&self) -> impl Iterator<Item = (RuleId, Guard)> {
        let prunings = self.prunings.iter().map(|&(rule, guard, _)| (rule, guard));
        let recalls = self.recalls.iter().filter_map(|&(rule, guard)| Some((rule?, guard)));
        self.contenders.iter().copied().chain(prunings).chain(recalls)
    }

    /// The contenders that accept whatever text follows.
    pub(super) fn certain_winners(&self) -> impl Iterator<Item = RuleId> {
        self.contenders.iter().filter(|&&(_, guard)| guard == Guard::ALWAYS).map(|&(rule, _)| rule)
    }

    pub(super) fn acceptance(&self, grammar: &Grammar, ranks: &Ranks) -> Acceptance {
        let action = |rule: RuleId| grammar.rule(rule).action;
        let recall = |&(rule, guard): &(Option<RuleId>, Guard)| {
            (rule.map_or(ActionId::CONDITION_MET, action), guard, rule.map(|rule| ranks.of(rule)))
        };
        let rival = |(rule, guard): (RuleId, Guard)| (action(rule), guard, ranks.of(rule));
        let mut prunings = Interner::new();
        self.prunings.iter().for_each(|&(_, guard, entry)| _ = prunings.intern((entry, guard)));
        let mut acceptance = Acceptance {
            prunings: prunings.values,
            recalls: self.recalls.iter().map(recall).collect(),
            rivals: ranks.rivals(&self.matching).into_iter().map(rival).collect(),
            ..Acceptance::default()
        };
        let rules = self.contenders.iter().map(|&(rule, guard)| (action(rule), guard));
        let condition =
            self.condition_met.map(|before| (ActionId::CONDITION_MET, Guard::before(before)));
        let mut decided = 0;
        for (action, guard) in rules.chain(condition) {
            decided |= guard.covers(Guard::ALWAYS);
            if decided == Neighbors::ANY.0 {
                acceptance.otherwise = Some(action);
                break;
            }
            acceptance.guarded.push((action, guard));
        }
        let Acceptance { guarded, otherwise, .. } = &mut acceptance;
        while guarded.last().is_some_and(|&(action, _)| Some(action) == *otherwise) {
            guarded.pop();
        }
        acceptance
    }
}

/// The rules in the order in which their guards are tried.
///
/// One of [any tier](Rule::ANY_TIER) competes in the highest tier that has a match. So it stands in the lowest,
/// and again before each rule above that it outranks, for the text on which that rule holds.
fn best_first(grammar: &Grammar, accepting: &[(RuleId, Guard)]) -> Vec<(RuleId, Guard)> {
    let tier = |rule: RuleId| grammar.rule(rule).tier;
    let Some(&(lowest, _)) = accepting.iter().min_by_key(|&&(rule, _)| tier(rule)) else {
        return Vec::new();
    };
    let mut ranked = Vec::new();
    for &(rule, guard) in accepting {
        ranked.push((grammar.rank(rule, lowest), rule, guard));
        for &(other, theirs) in if tier(rule) == Rule::ANY_TIER { accepting } else { &[] } {
            let (is_above, both) =
                (tier(other) != tier(lowest) && tier(other) != Rule::ANY_TIER, guard.and(theirs));
            if is_above && grammar.compare(rule, other).is_ge() && both.before.0 != 0 {
                ranked.push((grammar.rank(rule, other), rule, both));
            }
        }
    }
    sort_by_key(&mut ranked, |&(rank, rule, _)| (Reverse(rank), rule));
    ranked.into_iter().map(|(_, rule, guard)| (rule, guard)).collect()
}

/// What a state accepts: the first of `guarded` whose guard holds, or else `otherwise`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Acceptance {
    /// These are tried first. Where a guard holds, the state at that entry takes this one's place.
    pub(super) prunings: Vec<(EntryId, Guard)>,
    pub(super) guarded: Vec<(ActionId, Guard)>,
    pub(super) otherwise: Option<ActionId>,
    /// The matches that go on through a recalled text. That of a condition has no rank.
    pub(super) recalls: Vec<(ActionId, Guard, Option<Rank>)>,
    /// The [rivals](super::recalls) of such a match that ends here.
    pub(super) rivals: Vec<(ActionId, Guard, Rank)>,
}

impl Acceptance {
    pub(super) fn is_guarded(&self) -> bool {
        !self.guarded.is_empty() || self.needs_engine()
    }

    /// Whether the tables have a list of guards for it.
    pub(super) fn has_list(&self) -> bool {
        self.is_guarded() || !self.rivals.is_empty()
    }

    /// Whether no fast path may even pass the state.
    pub(super) fn needs_engine(&self) -> bool {
        !self.prunings.is_empty() || !self.recalls.is_empty()
    }

    /// Whether a match may end in the state, or go on from it through a recalled text.
    pub(super) fn may_accept(&self) -> bool {
        self.actions().next().is_some() || !self.recalls.is_empty()
    }

    pub(super) fn guards(&self) -> impl Iterator<Item = Guard> + Clone {
        let (prunings, guarded) =
            (self.prunings.iter().map(|pair| pair.1), self.guarded.iter().map(|pair| pair.1));
        prunings.chain(guarded).chain(self.recalls.iter().map(|recall| recall.1))
    }

    pub(super) fn actions(&self) -> impl Iterator<Item = ActionId> {
        self.guarded.iter().map(|&(action, _)| action).chain(self.otherwise)
    }
}

/// The minimal DFA of a whole lexer.
pub(super) struct Automaton {
    pub(super) dfa: Dfa<AcceptanceId>,
    /// The first accepts nothing, and labels no state.
    pub(super) acceptances: Vec<Acceptance>,
}

impl Automaton {
    pub(super) fn minimal(
        grammar: &Grammar,
        subsets: &Dfa<MatchSetId>,
        rankings: &[Ranking],
    ) -> Self {
        let mut acceptances = Interner::new();
        acceptances.intern(Acceptance::default());
        let ranks = grammar.ranks();
        let ids: Vec<usize> = rankings
            .iter()
            .map(|ranking| acceptances.intern(ranking.acceptance(grammar, &ranks)))
            .collect();
        let acceptances = acceptances.values;
        let mut dfa = subsets
            .relabel(|set| (ids[set.index()] != 0).then(|| AcceptanceId::new(ids[set.index()])));
        if grammar.rules.iter().any(|rule| !rule.stop_at.is_empty()) {
            // A stop alone must not keep a state alive, since an error runs as far as the automaton lives.
            let is_alive = dfa.leads_to(|id| acceptances[id.index()].may_accept());
            (dfa.labels.iter_mut().zip(is_alive))
                .for_each(|(id, is_alive)| *id = id.filter(|_| is_alive));
        }
        Self { dfa: dfa.minimize(), acceptances }
    }

    /// As the fast paths must see it, where that differs: with a plain skip in place of each of
    /// `actions`, and no way on from a state that [needs the engine](Acceptance::needs_engine).
    pub(super) fn for_fast_paths(&self, modes: usize, actions: &[ActionId]) -> Option<Self> {
        if actions.is_empty() && !self.acceptances.iter().any(Acceptance::needs_engine) {
            return None;
        }
        let mut acceptances = self.acceptances.clone();
        for Acceptance { guarded, otherwise, .. } in &mut acceptances {
            for action in guarded.iter_mut().map(|(action, _)| action).chain(otherwise) {
                if actions.contains(action) {
                    *action = ActionId::SKIP;
                }
            }
        }
        let (mut dfa, width) = (self.dfa.clone(), self.dfa.classes.len());
        for state in self.dfa.states().filter(|&state| self.acceptance(state).needs_engine()) {
            dfa.table[state.index() * width..][..width].fill(StateId::DEAD);
        }
        let mut copies = Map::new();
        for (index, &start) in self.dfa.starts[..modes * Neighbor::COUNT].iter().enumerate() {
            let Some(row) = self.row_without_stops(start) else { continue };
            dfa.starts[index] = *copies.get_or_insert_with(start, || {
                dfa.table.extend(row);
                dfa.labels.push(None);
                StateId::new(dfa.labels.len() - 1)
            });
        }
        Some(Self { dfa, acceptances })
    }

    /// The row for a copy of `start` that tries no `stop_at`. A byte with which one may match leads to `start` itself,
    /// and so to the engine. `None` unless those are ASCII, since the fast paths cannot give up inside a character.
    fn row_without_stops(&self, start: StateId) -> Option<Vec<StateId>> {
        let Acceptance { prunings, recalls, .. } = self.acceptance(start);
        if prunings.is_empty() || !recalls.is_empty() {
            return None;
        }
        let stops = self.acceptance(start).guards().flat_map(Guard::wishes);
        let stops: Vec<StateId> = stops
            .flat_map(|(entry, _)| Neighbor::ALL.map(|last| self.start(entry, last)))
            .collect();
        let mut row = self.dfa.row(start).to_vec();
        for byte in 0..=u8::MAX {
            if stops.iter().any(|&stop| self.check(stop, Some(byte)) != Check::Decided(false)) {
                row[self.dfa.classes.of(byte)] = byte.is_ascii().then_some(start)?;
            }
        }
        Some(row)
    }

    /// With each of `bytes` as a whole token of `action` in `mode`, where that changes no other token.
    pub(super) fn with_tokens(&self, mode: ModeId, bytes: ByteSet, action: ActionId) -> Self {
        let (mut dfa, mut acceptances) = (self.dfa.clone(), self.acceptances.clone());
        let starts = Neighbor::ALL.map(|previous| self.start(EntryId::new(mode.index()), previous));
        if dfa.table.iter().any(|target| starts.contains(target)) {
            return Self { dfa, acceptances };
        }
        let (token, width) = (StateId::new(dfa.labels.len()), dfa.classes.len());
        dfa.labels.push(Some(AcceptanceId::new(acceptances.len())));
        dfa.table.resize(dfa.table.len() + width, StateId::DEAD);
        acceptances.push(Acceptance { otherwise: Some(action), ..Acceptance::default() });
        for (class, members) in self.dfa.classes.members().into_iter().enumerate() {
            for start in starts.iter().filter(|_| (members - bytes).is_empty()) {
                dfa.table[start.index() * width + class] = token;
            }
        }
        Self { dfa, acceptances }
    }

    /// What any of its states accepts, with repeats.
    pub(super) fn actions(&self) -> impl Iterator<Item = ActionId> {
        self.acceptances.iter().flat_map(Acceptance::actions)
    }

    pub(super) fn acceptance(&self, state: StateId) -> &Acceptance {
        &self.acceptances[self.dfa.label(state).map_or(0, AcceptanceId::index)]
    }

    pub(super) fn start(&self, entry: EntryId, previous: Neighbor) -> StateId {
        self.dfa.starts[entry.index() * Neighbor::ALL.len() + previous as usize]
    }

    /// Advances a look-ahead condition by one byte, or by the end of the input. It stays open for ever where
    /// it comes to a recalled text.
    pub(super) fn check(&self, state: StateId, next: Option<u8>) -> Check {
        match self.check_by_bytes(state, next) {
            Check::Decided(true) => Check::Decided(true),
            _ if !self.acceptance(state).recalls.is_empty() => Check::Open(state),
            check => check,
        }
    }

    /// Likewise, where no recalled text comes.
    pub(super) fn check_by_bytes(&self, state: StateId, next: Option<u8>) -> Check {
        let acceptance = self.acceptance(state);
        let neighbor = next.map_or(Neighbor::Edge, Neighbor::of);
        if acceptance.otherwise.is_some()
            || acceptance.guarded.iter().any(|(_, guard)| guard.before.contains(neighbor))
        {
            return Check::Decided(true);
        }
        match next.map(|byte| self.dfa.next(state, byte)) {
            None | Some(StateId::DEAD) => Check::Decided(false),
            Some(state) => Check::Open(state),
        }
    }
}

/// How far a look-ahead condition has got.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Check {
    Decided(bool),
    Open(StateId),
}
