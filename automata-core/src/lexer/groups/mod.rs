//! A pattern's named groups, and the program that finds them in a text that it has matched.
//!
//! The program is Thompson's construction again, with marks at the groups' ends. It takes whole
//! characters, so a Unicode class is one step, and a thread list is small enough for the stack.
//! `(?<n>a+)b` becomes `open n -> take a -> fork (back to take a | close n) -> take b -> accept`.

mod agreement;
mod splitter;

use automata_tables::groups::{self as format, Boundaries};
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
    pub InstructionId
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
    /// By [`InstructionId`].
    pub steps: Vec<Instruction>,
    /// The first step.
    pub start: InstructionId,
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
pub enum Instruction {
    /// Takes a member of the class.
    Take(ClassId, InstructionId),
    /// Goes both ways, and prefers the first.
    Fork(InstructionId, InstructionId),
    /// Notes the place.
    Mark(Mark, InstructionId),
    /// Goes on at these places.
    Assert(Boundaries, InstructionId),
    /// Takes the text that `\k` has recalled.
    Recall(InstructionId),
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
        let accept = builder.add(Instruction::Accept)?;
        let start = builder.build(&pattern.hir, accept)?;
        let group = |name: &str| Group {
            name: name.to_owned(),
            is_certain: is_certain(&pattern.hir, name),
        };
        let named = builder.names.values.into_iter().map(group).collect();
        Ok(Self { named, steps: builder.steps, start, classes: builder.classes.values })
    }

    /// Its steps, the first of those, and its classes, as the runtime has them.
    pub fn encode(&self) -> (Vec<format::Instruction>, format::InstructionId, Vec<Vec<u8>>) {
        let id = |step: InstructionId| format::InstructionId(step.index() as u16);
        let step = |step: &Instruction| match *step {
            Instruction::Take(class, next) if self.classes[class.index()].is_unicode => {
                format::Instruction::Char(class.index() as u16, id(next))
            }
            Instruction::Take(class, next) => {
                format::Instruction::Byte(class.index() as u16, id(next))
            }
            Instruction::Fork(first, second) => format::Instruction::Fork(id(first), id(second)),
            Instruction::Mark(Mark::Open(group), next) => {
                format::Instruction::Open(group.index() as u16, id(next))
            }
            Instruction::Mark(Mark::Close(group), next) => {
                format::Instruction::Close(group.index() as u16, id(next))
            }
            Instruction::Assert(places, next) => format::Instruction::Assert(places, id(next)),
            Instruction::Recall(next) => format::Instruction::Recall(id(next)),
            Instruction::Accept => format::Instruction::Accept,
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
        let after_assertion = |step: &Instruction| match *step {
            Instruction::Assert(_, next) => Some(next),
            _ => None,
        };
        let mut pending: Vec<InstructionId> =
            self.steps.iter().filter_map(after_assertion).collect();
        let mut seen = vec![false; self.steps.len()];
        while let Some(step) = pending.pop() {
            match self.steps[step.index()] {
                _ if std::mem::replace(&mut seen[step.index()], true) => {}
                Instruction::Accept => return true,
                Instruction::Take(..) => {}
                Instruction::Fork(first, second) => pending.extend([first, second]),
                Instruction::Mark(_, next)
                | Instruction::Assert(_, next)
                | Instruction::Recall(next) => pending.push(next),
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
                Instruction::Take(class, _) => uses[class.index()] += 1,
                Instruction::Fork(..) => forks += 1,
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
    steps: Vec<Instruction>,
}

type Built = Result<InstructionId, TooManySteps>;

impl<'a> Builder<'a> {
    fn build(&mut self, hir: &'a Hir, next: InstructionId) -> Built {
        match hir.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Capture(_) if Recall::of(hir).is_some() => self.add(Instruction::Recall(next)),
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
                let places =
                    Boundaries::matching(|before, after| look::holds(*look, before, after));
                self.add(Instruction::Assert(places, next))
            }
            HirKind::Capture(hir::Capture { name: Some(name), sub, .. })
                if self.names.contains(&&**name) =>
            {
                let group = GroupId::new(self.names.intern(name));
                let close = self.add(Instruction::Mark(Mark::Close(group), next))?;
                let inside = self.build(sub, close)?;
                self.add(Instruction::Mark(Mark::Open(group), inside))
            }
            HirKind::Capture(group) => self.build(&group.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.build(part, next))
            }
            HirKind::Alternation(branches) => {
                let mut others = None;
                for branch in branches.iter().rev() {
                    let first = self.build(branch, next)?;
                    others =
                        Some(others.map_or(Ok(first), |others| {
                            self.add(Instruction::Fork(first, others))
                        })?);
                }
                Ok(others.unwrap_or(next))
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
        }
    }

    /// Its shape is that of the matching NFA's, and so has the `regex` crate's preferences.
    fn repetition(&mut self, repetition: &'a Repetition, exit: InstructionId) -> Built {
        let Repetition { min, max, greedy, sub: ref body } = *repetition;
        let again_or_exit = |again| {
            if greedy { Instruction::Fork(again, exit) } else { Instruction::Fork(exit, again) }
        };
        let (required, last) = match max {
            Some(max) => {
                let optional = (min..max).try_fold(exit, |next, _| {
                    let again = self.build(body, next)?;
                    self.add(again_or_exit(again))
                });
                (min, optional?)
            }
            None => {
                let turn = self.add(Instruction::Accept)?;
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

    fn take(&mut self, is_unicode: bool, ranges: Vec<(u32, u32)>, next: InstructionId) -> Built {
        let class = ClassId::new(self.classes.intern(Class { is_unicode, ranges }));
        self.add(Instruction::Take(class, next))
    }

    fn add(&mut self, step: Instruction) -> Built {
        if self.steps.len() == MAX_GROUP_STEPS {
            return Err(TooManySteps);
        }
        self.steps.push(step);
        Ok(InstructionId::new(self.steps.len() - 1))
    }
}
