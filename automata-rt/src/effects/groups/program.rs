//! Finds a group by following every way through a pattern at once, in order of preference.
//!
//! For `(?<name>.*)@.*` on `a@b@c`, a thread leaves the group at each `@`. The one that stayed in
//! it longest is ahead in the list, so when both reach the end, the group is `a@b`.
//!
//! Where two threads meet, the later is dropped. So the time is that of the text times the pattern,
//! and the lists fit on the stack.

use automata_tables::groups::{Places, class_holds};

use super::{Bounds, Opener};
use crate::source::first_char;

/// A step of a [`Program`], by its index.
#[derive(Clone, Copy)]
pub struct StepId(pub u16);

/// What a thread does, and where it goes next.
#[derive(Clone, Copy)]
pub enum Step {
    /// Takes a byte that is in the class of this index.
    Byte(u16, StepId),
    /// Takes such a character.
    Char(u16, StepId),
    /// Goes both ways, and prefers the first.
    Fork(StepId, StepId),
    /// The group of this index starts here.
    Open(u16, StepId),
    /// It ends here.
    Close(u16, StepId),
    /// Goes on at these places.
    Assert(Places, StepId),
    /// Takes the text that `\k` has recalled, where the engine has found it.
    Recall(StepId),
    /// The pattern has matched.
    Accept,
}

/// A pattern with groups. No list outgrows `THREADS`, and `WORDS` have a bit for each step.
pub struct Program<const THREADS: usize, const WORDS: usize> {
    /// The steps.
    pub steps: &'static [Step],
    /// The first to take.
    pub start: StepId,
    /// The table of each class.
    pub classes: &'static [&'static [u8]],
}

#[derive(Clone, Copy)]
struct Thread {
    step: StepId,
    /// The bytes of a character, or of a recalled text, that are still to pass before `step`.
    asleep: u16,
    bounds: Bounds,
}

struct Threads<const MOST: usize> {
    list: [Thread; MOST],
    length: usize,
}

impl<const MOST: usize> Threads<MOST> {
    const NONE: Self = Self {
        list: [Thread { step: StepId(0), asleep: 0, bounds: Bounds(0, 0) }; MOST],
        length: 0,
    };

    fn push(&mut self, thread: Thread) {
        self.list[self.length] = thread;
        self.length += 1;
    }

    fn pop(&mut self) -> Option<Thread> {
        self.length = self.length.checked_sub(1)?;
        Some(self.list[self.length])
    }
}

impl<const THREADS: usize, const WORDS: usize> Program<THREADS, WORDS> {
    /// Each of the `GROUPS` groups in `opener`, which the pattern matches whole.
    #[inline(never)]
    pub fn groups<const GROUPS: usize>(&self, opener: Opener) -> [Bounds; GROUPS] {
        core::array::from_fn(|group| self.group(opener, group as u16))
    }

    fn group(&self, Opener { input, start, end, recalled }: Opener, wanted: u16) -> Bounds {
        let mut lists = [const { Threads::<THREADS>::NONE }; 3];
        let [mut threads, mut survivors, forks] = lists.each_mut();
        threads.push(Thread { step: self.start, asleep: 0, bounds: Bounds::NONE });
        for at in start..=end {
            let rest = &input[at..end];
            let letter = first_char(rest);
            let mut seen = [0u64; WORDS];
            for &thread in &threads.list[..threads.length] {
                if thread.asleep > 0 {
                    survivors.push(Thread { asleep: thread.asleep - 1, ..thread });
                    continue;
                }
                forks.push(thread);
                while let Some(Thread { step: StepId(index), bounds, .. }) = forks.pop() {
                    let (word, bit) = (&mut seen[usize::from(index / 64)], 1 << (index % 64));
                    if core::mem::replace(word, *word | bit) & bit != 0 {
                        continue;
                    }
                    let on = |step: StepId, bounds: Bounds| Thread { step, asleep: 0, bounds };
                    match self.steps[usize::from(index)] {
                        Step::Byte(class, next) => {
                            if rest.first().is_some_and(|&byte| self.holds(class, byte.into())) {
                                survivors.push(on(next, bounds));
                            }
                        }
                        Step::Char(class, next) => {
                            if let Some(letter) = letter.filter(|&c| self.holds(class, c.into())) {
                                let asleep = letter.len_utf8() as u16 - 1;
                                survivors.push(Thread { asleep, ..on(next, bounds) });
                            }
                        }
                        Step::Fork(first, second) => {
                            forks.push(on(second, bounds));
                            forks.push(on(first, bounds));
                        }
                        Step::Open(group, next) if group == wanted => {
                            forks.push(on(next, Bounds(at, at)))
                        }
                        Step::Close(group, next) if group == wanted => {
                            forks.push(on(next, Bounds(bounds.0, at)))
                        }
                        Step::Open(_, next) | Step::Close(_, next) => forks.push(on(next, bounds)),
                        Step::Assert(places, next) => {
                            if places.contains(input, at) {
                                forks.push(on(next, bounds));
                            }
                        }
                        Step::Recall(next) if at - start == recalled[0] => {
                            match (recalled[1] - recalled[0]).checked_sub(1) {
                                Some(asleep) => survivors
                                    .push(Thread { asleep: asleep as u16, ..on(next, bounds) }),
                                None => forks.push(on(next, bounds)),
                            }
                        }
                        Step::Accept if at == end => return bounds,
                        Step::Recall(_) | Step::Accept => {}
                    }
                }
            }
            core::mem::swap(&mut threads, &mut survivors);
            survivors.length = 0;
        }
        Bounds::NONE
    }

    fn holds(&self, class: u16, member: u32) -> bool {
        class_holds(self.classes[usize::from(class)], member)
    }
}
