//! A pattern's named groups, and the program that finds them in a text that it has matched.
//!
//! The program is Thompson's construction again, with marks at the groups' ends. It takes whole
//! characters, so a Unicode class is one step, and a thread list is small enough for the stack.
//! `(?<n>a+)b` becomes `open n -> take a -> fork (back to take a | close n) -> take b -> accept`.

mod agreement;
mod splitter;

use automata_tables::groups::{self as format, Places};
use regex_syntax::hir::{self, Hir, HirKind, Repetition};

use crate::collections::Interner;
use crate::ids::define_id;
use crate::nfa::look;
use crate::pattern::{Pattern, Recall};
pub use agreement::agree;
pub use splitter::{Move, Split, Splitter};

/// Steps have 16 bits in the runtime.
pub const MAX_GROUP_STEPS: usize = 60_000;

define_id! {
    /// A step of [`Groups`].
    pub StepId
}

define_id! {
    /// A distinct [`Class`].
    pub ClassId
}

define_id! {
    /// A distinct name of a group.
    pub GroupId
}

/// The named groups of one pattern.
#[derive(Debug)]
pub struct Groups {
    /// By [`GroupId`].
    pub named: Vec<Group>,
    /// By [`StepId`].
    pub steps: Vec<Step>,
    /// The first step.
    pub start: StepId,
    /// By [`ClassId`].
    pub classes: Vec<Class>,
}

/// All the groups of one name. There are several where a subpattern is used twice.
#[derive(Debug)]
pub struct Group {
    /// The name.
    pub name: String,
    /// Whether one of them takes part in every match.
    pub is_certain: bool,
}

/// What a thread does, and where it goes next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Takes a member of the class.
    Take(ClassId, StepId),
    /// Goes both ways, and prefers the first.
    Fork(StepId, StepId),
    /// Notes the place.
    Mark(Mark, StepId),
    /// Goes on at these places.
    Assert(Places, StepId),
    /// Takes the text that `\k` has recalled.
    Recall(StepId),
    /// The pattern has matched.
    Accept,
}

/// One end of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Mark {
    /// Its start.
    Open(GroupId),
    /// Its end.
    Close(GroupId),
}

/// A set of bytes or of characters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Class {
    /// Whether the members are characters.
    pub is_unicode: bool,
    /// The first and last member of each range, in order.
    pub ranges: Vec<(u32, u32)>,
}

/// The program would have more than [`MAX_GROUP_STEPS`].
#[derive(Debug)]
pub struct TooManySteps;

impl Groups {
    /// Those of `pattern`, if it has any.
    pub fn of(pattern: &Pattern) -> Result<Option<Self>, TooManySteps> {
        let mut names = Interner::new();
        collect_names(&pattern.hir, &mut names);
        if names.values.is_empty() { Ok(None) } else { Self::with(pattern, names).map(Some) }
    }

    /// The program that finds only the groups of these `names`.
    fn with<'a>(pattern: &'a Pattern, names: Interner<&'a str>) -> Result<Self, TooManySteps> {
        let mut builder = Builder { names, classes: Interner::new(), steps: Vec::new() };
        let accept = builder.add(Step::Accept)?;
        let start = builder.build(&pattern.hir, accept)?;
        let group = |name: &str| Group {
            name: name.to_owned(),
            is_certain: is_certain(&pattern.hir, name),
        };
        let named = builder.names.values.into_iter().map(group).collect();
        Ok(Self { named, steps: builder.steps, start, classes: builder.classes.values })
    }

    /// Its steps, the first of those, and its classes, as the runtime has them.
    pub fn encode(&self) -> (Vec<format::Step>, format::StepId, Vec<Vec<u8>>) {
        let id = |step: StepId| format::StepId(step.index() as u16);
        let step = |step: &Step| match *step {
            Step::Take(class, next) if self.classes[class.index()].is_unicode => {
                format::Step::Char(class.index() as u16, id(next))
            }
            Step::Take(class, next) => format::Step::Byte(class.index() as u16, id(next)),
            Step::Fork(first, second) => format::Step::Fork(id(first), id(second)),
            Step::Mark(Mark::Open(group), next) => {
                format::Step::Open(group.index() as u16, id(next))
            }
            Step::Mark(Mark::Close(group), next) => {
                format::Step::Close(group.index() as u16, id(next))
            }
            Step::Assert(places, next) => format::Step::Assert(places, id(next)),
            Step::Recall(next) => format::Step::Recall(id(next)),
            Step::Accept => format::Step::Accept,
        };
        let classes =
            self.classes.iter().map(|class| format::encode_class(&class.ranges).collect());
        (self.steps.iter().map(step).collect(), id(self.start), classes.collect())
    }

    /// The group called `name`.
    pub fn find(&self, name: &str) -> Option<GroupId> {
        self.named.iter().position(|group| group.name == name).map(GroupId::new)
    }

    /// Whether an assertion can stand at the end of a match, so that the groups may depend on the next byte.
    pub fn look_past_the_end(&self) -> bool {
        let after_assertion = |step: &Step| match *step {
            Step::Assert(_, next) => Some(next),
            _ => None,
        };
        let mut pending: Vec<StepId> = self.steps.iter().filter_map(after_assertion).collect();
        let mut seen = vec![false; self.steps.len()];
        while let Some(step) = pending.pop() {
            match self.steps[step.index()] {
                _ if std::mem::replace(&mut seen[step.index()], true) => {}
                Step::Accept => return true,
                Step::Take(..) => {}
                Step::Fork(first, second) => pending.extend([first, second]),
                Step::Mark(_, next) | Step::Assert(_, next) | Step::Recall(next) => {
                    pending.push(next)
                }
            }
        }
        false
    }

    /// A bound on the threads that are alive at one place, and on the forks that wait there.
    pub fn most_threads(&self) -> usize {
        let mut uses = vec![0; self.classes.len()];
        let mut forks = 0;
        for step in &self.steps {
            match step {
                Step::Take(class, _) => uses[class.index()] += 1,
                Step::Fork(..) => forks += 1,
                _ => {}
            }
        }
        let takers = |byte: u8| -> usize {
            let classes = self.classes.iter().zip(&uses);
            classes
                .filter(|(class, _)| class.length_from(byte).is_some())
                .map(|(_, uses)| uses)
                .sum()
        };
        // Those that took a character's first byte wait beside those that take its others, and beside one in a recalled text.
        (2 * (0..=u8::MAX).map(takers).max().unwrap_or(0) + 1).max(forks + 1)
    }
}

impl Class {
    /// The length of the members that start with `byte`, if there are any.
    fn length_from(&self, byte: u8) -> Option<u8> {
        let (length, bits) = match byte {
            _ if !self.is_unicode || byte.is_ascii() => (1, u32::from(byte)),
            0xC2..=0xDF => (2, u32::from(byte & 0x1F)),
            0xE0..=0xEF => (3, u32::from(byte & 0x0F)),
            0xF0..=0xF4 => (4, u32::from(byte & 0x07)),
            _ => return None,
        };
        let shift = 6 * (length - 1);
        let shortest = [0, 0x80, 0x800, 0x1_0000][usize::from(length - 1)];
        let (low, high) = ((bits << shift).max(shortest), ((bits + 1) << shift) - 1);
        let index = self.ranges.partition_point(|&(_, last)| last < low);
        self.ranges.get(index).filter(|&&(first, _)| first <= high).map(|_| length)
    }
}

fn collect_names<'a>(hir: &'a Hir, names: &mut Interner<&'a str>) {
    if let (HirKind::Capture(hir::Capture { name: Some(name), .. }), None) =
        (hir.kind(), Recall::of(hir))
    {
        names.intern(name);
    }
    hir.kind().subs().iter().for_each(|sub| collect_names(sub, names));
}

fn is_certain(hir: &Hir, name: &str) -> bool {
    match hir.kind() {
        HirKind::Capture(group) if group.name.as_deref() == Some(name) => true,
        HirKind::Repetition(Repetition { min: 0, .. }) => false,
        HirKind::Alternation(branches) => branches.iter().all(|branch| is_certain(branch, name)),
        kind => kind.subs().iter().any(|sub| is_certain(sub, name)),
    }
}

struct Builder<'a> {
    names: Interner<&'a str>,
    classes: Interner<Class>,
    steps: Vec<Step>,
}

type Built = Result<StepId, TooManySteps>;

impl<'a> Builder<'a> {
    fn build(&mut self, hir: &'a Hir, next: StepId) -> Built {
        match hir.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Capture(_) if Recall::of(hir).is_some() => self.add(Step::Recall(next)),
            HirKind::Literal(literal) => (literal.0.iter().rev()).try_fold(next, |next, &byte| {
                self.take(false, vec![(byte.into(), byte.into())], next)
            }),
            HirKind::Class(hir::Class::Bytes(class)) => {
                let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
                self.take(false, ranges.collect(), next)
            }
            HirKind::Class(hir::Class::Unicode(class)) => {
                let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
                self.take(!class.is_ascii(), ranges.collect(), next)
            }
            HirKind::Look(look) => {
                let places = Places::matching(|before, after| look::holds(*look, before, after));
                self.add(Step::Assert(places, next))
            }
            HirKind::Capture(hir::Capture { name: Some(name), sub, .. })
                if self.names.contains(&&**name) =>
            {
                let group = GroupId::new(self.names.intern(name));
                let close = self.add(Step::Mark(Mark::Close(group), next))?;
                let inside = self.build(sub, close)?;
                self.add(Step::Mark(Mark::Open(group), inside))
            }
            HirKind::Capture(group) => self.build(&group.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.build(part, next))
            }
            HirKind::Alternation(branches) => {
                let mut others = None;
                for branch in branches.iter().rev() {
                    let first = self.build(branch, next)?;
                    others = Some(
                        others.map_or(Ok(first), |others| self.add(Step::Fork(first, others)))?,
                    );
                }
                Ok(others.unwrap_or(next))
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
        }
    }

    /// Its shape is that of the matching NFA's, and so has the `regex` crate's preferences.
    fn repetition(&mut self, repetition: &'a Repetition, exit: StepId) -> Built {
        let Repetition { min, max, greedy, sub: ref body } = *repetition;
        let again_or_exit =
            |again| if greedy { Step::Fork(again, exit) } else { Step::Fork(exit, again) };
        let (required, last) = match max {
            Some(max) => {
                let optional = (min..max).try_fold(exit, |next, _| {
                    let again = self.build(body, next)?;
                    self.add(again_or_exit(again))
                });
                (min, optional?)
            }
            None => {
                let turn = self.add(Step::Accept)?;
                let again = self.build(body, turn)?;
                self.steps[turn.index()] = again_or_exit(again);
                match (min, body.properties().minimum_len()) {
                    (1.., _) => (min - 1, again),
                    (0, Some(1..)) => (0, turn),
                    (0, _) => (0, self.add(again_or_exit(again))?),
                }
            }
        };
        (0..required).try_fold(last, |next, _| self.build(body, next))
    }

    fn take(&mut self, is_unicode: bool, ranges: Vec<(u32, u32)>, next: StepId) -> Built {
        let class = ClassId::new(self.classes.intern(Class { is_unicode, ranges }));
        self.add(Step::Take(class, next))
    }

    fn add(&mut self, step: Step) -> Built {
        if self.steps.len() == MAX_GROUP_STEPS {
            return Err(TooManySteps);
        }
        self.steps.push(step);
        Ok(StepId::new(self.steps.len() - 1))
    }
}
