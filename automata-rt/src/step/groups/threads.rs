//! Finds a group by following every way through a pattern at once, in order of preference.
//!
//! For `(?<name>.*)@.*` on `a@b@c`, a thread leaves the group at each `@`. The one that stayed in
//! it longest is ahead in the list, so when both reach the end, the group is `a@b`.
//!
//! Where two threads meet, the later is dropped. So the time is that of the text times the pattern,
//! and the lists fit on the stack.

use automata_tables::groups::{Instruction, InstructionId, class_holds};

use super::bounds::{Bounds, Opener};
use crate::source::first_char;

/// A pattern with groups.
pub struct GroupFinder {
    /// The steps.
    pub steps: &'static [Instruction],
    /// The first to take.
    pub start: InstructionId,
    /// The table of each class.
    pub classes: &'static [&'static [u8]],
}

#[derive(Clone, Copy)]
pub(crate) struct Thread {
    step: InstructionId,
    /// The bytes of a character, or of a recalled text, that are still to pass before `step`.
    asleep: u16,
    bounds: Bounds,
}

impl Thread {
    pub(crate) const UNUSED: Self =
        Self { step: InstructionId(0), asleep: 0, bounds: Bounds(0, 0) };
}

struct Threads<'a> {
    list: &'a mut [Thread],
    length: usize,
}

impl Threads<'_> {
    #[inline]
    fn push(&mut self, thread: Thread) {
        self.list[self.length] = thread;
        self.length += 1;
    }

    #[inline]
    fn pop(&mut self) -> Option<Thread> {
        self.length = self.length.checked_sub(1)?;
        Some(self.list[self.length])
    }
}

impl GroupFinder {
    /// Each of the `GROUPS` groups in `opener`, which the pattern matches whole.
    /// No list outgrows `THREADS`, and `WORDS` have a bit for each step.
    #[inline(never)]
    pub fn groups<const GROUPS: usize, const THREADS: usize, const WORDS: usize>(
        &self,
        opener: Opener,
    ) -> [Bounds; GROUPS] {
        let (mut lists, mut seen) = ([[Thread::UNUSED; THREADS]; 3], [0; WORDS]);
        core::array::from_fn(|group| {
            self.group(opener, group as u16, lists.as_flattened_mut(), &mut seen)
        })
    }

    /// The `wanted` one. It has room for three `lists`.
    #[inline]
    pub(crate) fn group(
        &self,
        opener: Opener,
        wanted: u16,
        lists: &mut [Thread],
        seen: &mut [u64],
    ) -> Bounds {
        let Opener { input, start, end, recalled } = opener;
        let (first, others) = lists.split_at_mut(lists.len() / 3);
        let (second, third) = others.split_at_mut(first.len());
        let [mut threads, mut survivors, mut forks] =
            [first, second, third].map(|list| Threads { list, length: 0 });
        threads.push(Thread { step: self.start, asleep: 0, bounds: Bounds::NONE });
        for at in start..=end {
            let rest = &input[at..end];
            let letter = first_char(rest);
            seen.fill(0);
            for &thread in &threads.list[..threads.length] {
                if thread.asleep > 0 {
                    survivors.push(Thread { asleep: thread.asleep - 1, ..thread });
                    continue;
                }
                forks.push(thread);
                while let Some(Thread { step: InstructionId(index), bounds, .. }) = forks.pop() {
                    let (word, bit) = (&mut seen[usize::from(index / 64)], 1 << (index % 64));
                    if core::mem::replace(word, *word | bit) & bit != 0 {
                        continue;
                    }
                    let on =
                        |step: InstructionId, bounds: Bounds| Thread { step, asleep: 0, bounds };
                    match self.steps[usize::from(index)] {
                        Instruction::Byte(class, next) => {
                            if rest.first().is_some_and(|&byte| self.holds(class, byte.into())) {
                                survivors.push(on(next, bounds));
                            }
                        }
                        Instruction::Char(class, next) => {
                            if let Some(letter) = letter.filter(|&c| self.holds(class, c.into())) {
                                let asleep = letter.len_utf8() as u16 - 1;
                                survivors.push(Thread { asleep, ..on(next, bounds) });
                            }
                        }
                        Instruction::Fork(first, second) => {
                            forks.push(on(second, bounds));
                            forks.push(on(first, bounds));
                        }
                        Instruction::Open(group, next) if group == wanted => {
                            forks.push(on(next, Bounds(at, at)))
                        }
                        Instruction::Close(group, next) if group == wanted => {
                            forks.push(on(next, Bounds(bounds.0, at)))
                        }
                        Instruction::Open(_, next) | Instruction::Close(_, next) => {
                            forks.push(on(next, bounds))
                        }
                        Instruction::Assert(places, next) => {
                            if places.contains(input, at) {
                                forks.push(on(next, bounds));
                            }
                        }
                        Instruction::Recall(next) if at - start == recalled[0] => {
                            match (recalled[1] - recalled[0]).checked_sub(1) {
                                Some(asleep) => survivors
                                    .push(Thread { asleep: asleep as u16, ..on(next, bounds) }),
                                None => forks.push(on(next, bounds)),
                            }
                        }
                        Instruction::Accept if at == end => return bounds,
                        Instruction::Recall(_) | Instruction::Accept => {}
                    }
                }
            }
            core::mem::swap(&mut threads, &mut survivors);
            survivors.length = 0;
        }
        Bounds::NONE
    }

    #[inline]
    fn holds(&self, class: u16, member: u32) -> bool {
        class_holds(self.classes[usize::from(class)], member)
    }
}
