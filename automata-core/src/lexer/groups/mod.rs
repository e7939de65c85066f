//! A pattern's named groups, and the program that finds them in a text that it has matched.
//!
//! The program is Thompson's construction again, with marks at the groups' ends. It takes whole
//! characters, so a Unicode class is one step, and a thread list is small enough for the stack.
//! `(?<n>a+)b` becomes `open n -> take a -> fork (back to take a | close n) -> take b -> accept`.

mod agreement;
mod splitter;
mod ways;

use automata_tables::groups::{Boundaries, Instruction, InstructionId, encode_class};
use regex_syntax::hir::{self, Hir, HirKind, Repetition};

use crate::byte_set::ByteSet;
use crate::collections::{Gather, Interner};
use crate::ids::define_id;
use crate::nfa::look;
use crate::pattern::{Pattern, Recall};
use crate::symbols::ranges_of;
pub use agreement::agree;
pub use splitter::{Move, Split, Splitter};

/// Steps have 16 bits in the runtime.
pub const MAX_GROUP_STEPS: usize = 60_000;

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
    /// By the numbers that the steps have for them.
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
        let mut builder = Assembler { names, classes: Interner::new(), steps: Vec::new() };
        let accept = builder.add(Instruction::Accept)?;
        let start = builder.build(&pattern.hir, accept)?;
        let group = |name: &str| Group {
            name: name.to_owned(),
            is_certain: is_certain(&pattern.hir, name),
        };
        let named = builder.names.values.into_iter().map(group).gather();
        Ok(Self { named, steps: builder.steps, start, classes: builder.classes.values })
    }

    /// Its steps, the first of those, and its classes, as the runtime has them.
    pub fn encode(&self) -> (Vec<Instruction>, InstructionId, Vec<Vec<u8>>) {
        let classes = self.classes.iter().map(|class| encode_class(&class.ranges).gather());
        (self.steps.clone(), self.start, classes.gather())
    }

    /// The group called `name`.
    pub fn find(&self, name: &str) -> Option<GroupId> {
        self.named.iter().position(|group| group.name == name).map(GroupId::new)
    }

    /// Whether an assertion can stand at the end of a match, so that the groups may depend on the next byte.
    pub fn look_past_the_end(&self) -> bool {
        let mut reached = Interner::new();
        for step in &self.steps {
            if let Instruction::Assert(_, next) = step {
                reached.insert(next.0);
            }
        }
        while let Some(step) = reached.visit() {
            match self.steps[usize::from(step)] {
                Instruction::Accept => return true,
                Instruction::Byte(..) | Instruction::Char(..) => {}
                Instruction::Fork(first, second) => {
                    _ = (reached.insert(first.0), reached.insert(second.0))
                }
                Instruction::Open(_, next)
                | Instruction::Close(_, next)
                | Instruction::Assert(_, next)
                | Instruction::Recall(next) => _ = reached.insert(next.0),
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
                Instruction::Byte(class, _) | Instruction::Char(class, _) => {
                    uses[usize::from(*class)] += 1
                }
                Instruction::Fork(..) => forks += 1,
                _ => {}
            }
        }
        let takers = |byte: u8| -> usize {
            let takes = |&class: &usize| self.classes[class].length_from(byte).is_some();
            (0..uses.len()).filter(takes).map(|class| uses[class]).sum()
        };
        // Those that took a character's first byte wait beside those that take its others, and beside one in a recalled text.
        (2 * ByteSet::ALL.iter().map(takers).max().unwrap_or(0) + 1).max(forks + 1)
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

struct Assembler<'a> {
    names: Interner<&'a str>,
    classes: Interner<Class>,
    steps: Vec<Instruction>,
}

type Built = Result<InstructionId, TooManySteps>;

impl<'a> Assembler<'a> {
    fn build(&mut self, hir: &'a Hir, next: InstructionId) -> Built {
        match hir.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Capture(_) if Recall::of(hir).is_some() => self.add(Instruction::Recall(next)),
            HirKind::Literal(literal) => (literal.0.iter().rev()).try_fold(next, |next, &byte| {
                self.take(false, vec![(byte.into(), byte.into())], next)
            }),
            HirKind::Class(class) => {
                let is_unicode = matches!(class, hir::Class::Unicode(class) if !class.is_ascii());
                self.take(is_unicode, ranges_of(class), next)
            }
            HirKind::Look(look) => {
                let places =
                    Boundaries::matching(|before, after| look::holds(*look, before, after));
                self.add(Instruction::Assert(places, next))
            }
            HirKind::Capture(hir::Capture { name: Some(name), sub, .. })
                if self.names.contains(&&**name) =>
            {
                let group = self.names.intern(name) as u16;
                let close = self.add(Instruction::Close(group, next))?;
                let inside = self.build(sub, close)?;
                self.add(Instruction::Open(group, inside))
            }
            HirKind::Capture(group) => self.build(&group.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.build(part, next))
            }
            HirKind::Alternation(branches) => {
                let Some((last, earlier)) = branches.split_last() else { return Ok(next) };
                let mut others = self.build(last, next)?;
                for branch in earlier.iter().rev() {
                    let first = self.build(branch, next)?;
                    others = self.add(Instruction::Fork(first, others))?;
                }
                Ok(others)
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
                self.steps[usize::from(turn.0)] = again_or_exit(again);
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
        let class = self.classes.intern(Class { is_unicode, ranges }) as u16;
        let step = if is_unicode { Instruction::Char } else { Instruction::Byte };
        self.add(step(class, next))
    }

    fn add(&mut self, step: Instruction) -> Built {
        if self.steps.len() == MAX_GROUP_STEPS {
            return Err(TooManySteps);
        }
        self.steps.push(step);
        Ok(InstructionId(self.steps.len() as u16 - 1))
    }
}
