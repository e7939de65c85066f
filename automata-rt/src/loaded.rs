//! Runs a lexer that was built at run time, on the same engine and effects as a derived lexer.
//!
//! A derived lexer finds its tables through its type. [`Loaded`] finds those that its thread has
//! [chosen](Runner::choose), so a scanner must not outlast that choice.

use core::cell::Cell;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Deref;
use std::boxed::Box;
use std::vec;
use std::vec::Vec;

use automata_tables::Action;
use automata_tables::loaded::{Details, Groups, Loadable, MOST_WATCHED, Outcome};
use automata_tables::pieces::Sighting;
use automata_tables::program::Program;

use crate::context::ending::Ending;
use crate::context::lines::{Lines, MAX_INDENT_DEPTH};
use crate::context::matched::Matched;
use crate::context::stack::ModeStack;
use crate::context::texts::Texts;
use crate::scan::attempt::ModeIndex;
use crate::scan::head::Head;
use crate::scan::longest::{by_engine, shared_engine};
use crate::scan::matching::{Engine, Matching};
use crate::scan::meter::{Meter, Route};
use crate::scan::recall::Memory;
use crate::scan::rescans::Doomed;
use crate::scan::walk::by_walk;
use crate::scanner::lexer::{Lexer, Modal, Scanner, Streamable};
use crate::scanner::next::{go_on, next_item};
use crate::step::closing::search::Closing;
use crate::step::effect::Effect;
use crate::step::groups::bounds::{Bounds, Opener};
use crate::step::groups::threads::{GroupFinder, Thread};
use crate::step::machine::Grammar;
use crate::stream::StreamSource;

std::thread_local! {
    static CHOSEN: Cell<Option<&'static Runner>> = const { Cell::new(None) };
    /// The last match, and its mode. The layout may make another action of it.
    static FOUND: Cell<(Action, ModeIndex)> = const { Cell::new((Action::END, ModeIndex::START)) };
}

/// A lexer that is ready to run.
pub struct Runner(Loadable);

impl Deref for Runner {
    type Target = Loadable;

    fn deref(&self) -> &Loadable {
        &self.0
    }
}

impl Runner {
    /// It is never dropped.
    pub fn new(lexer: Loadable) -> &'static Self {
        Box::leak(Box::new(Self(lexer)))
    }

    /// Makes it the one that [`Loaded`] runs on this thread.
    pub fn choose(&'static self) {
        CHOSEN.set(Some(self));
    }

    #[inline(always)]
    fn chosen() -> &'static Self {
        CHOSEN.get().expect("a program has been chosen")
    }

    /// Those of `action`, if it is one of the program's.
    #[inline(always)]
    pub fn details(&self, action: Action) -> Option<&'static Details> {
        self.actions.get(action.0 as usize)
    }
}

/// What a token or an error is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct LoadedItem {
    /// What it has come to.
    pub outcome: Outcome,
    /// The action of the rule that has matched, if one has.
    pub rule: Option<Action>,
    /// The mode in which it was found.
    pub mode: u8,
}

impl LoadedItem {
    #[inline(always)]
    fn new<'s, Token: Modal<'s>>(scanner: &Scanner<'s, Token>, outcome: Outcome) -> Self {
        let (found, mode) = FOUND.get();
        let rule = (found.is_settled() && !scanner.span().is_empty()).then_some(found);
        Self { outcome, rule, mode: mode.0 }
    }
}

impl Default for LoadedItem {
    fn default() -> Self {
        Self { outcome: Outcome::Error(""), rule: None, mode: 0 }
    }
}

impl fmt::Debug for LoadedItem {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.outcome {
            Outcome::Token(text) | Outcome::Error(text) => out.write_str(text),
            other => other.fmt(out),
        }
    }
}

/// The token of the chosen program, over `Text`. It stands for the skips too, if `SKIPS`.
pub struct Loaded<Text: ?Sized, const SKIPS: bool, Count = ()>(
    pub LoadedItem,
    PhantomData<(Count, Text)>,
);

impl<Text: ?Sized, const SKIPS: bool, Count> fmt::Debug for Loaded<Text, SKIPS, Count> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl<'s, Text: StreamSource + ?Sized, const SKIPS: bool, Count: Meter>
    Scanner<'s, Loaded<Text, SKIPS, Count>>
{
    /// The text of the last item, whatever the source's type.
    pub fn bytes(&self) -> &'s [u8] {
        self.machine.head.bytes(self.span())
    }
}

/// The chosen grammar. It has every part that one can have, and those that its program lacks yield only skips.
pub struct Chosen<Text: ?Sized, Count>(PhantomData<(Count, Text)>);

impl<Text: StreamSource + ?Sized, Count: Meter> Matching for Chosen<Text, Count> {
    type Source = Text;
    type Rescans = Doomed<{ MOST_WATCHED / 64 }>;
    type Recall = Memory;
    type Lanes = ();
    type Meter = Count;
    const PROGRAM: &'static Program = &Program::NONE;
    const ENGINE: Engine<Self> = shared_engine;

    #[inline(always)]
    fn program() -> &'static Program {
        &Runner::chosen().program
    }
}

impl<Text: StreamSource + ?Sized, Count: Meter> Grammar for Chosen<Text, Count> {
    type Stack = ModeStack;
    type Texts = Texts;
    type Lines = Lines<[u32; 2 * MAX_INDENT_DEPTH]>;
    type Last = Matched;
    type Ending = Ending;
    type Ready = ();
    const HAS_ROWS: bool = true;
    const HAS_CLOSERS: bool = true;

    #[inline]
    fn find(head: &mut Head<Self>, &mut mode: &mut ModeIndex, _: Sighting) -> Action {
        let action = match &Runner::chosen().walk {
            Some(walk) if head.route() != Route::Engine => by_walk(head, mode, walk),
            _ => by_engine(head, mode),
        };
        FOUND.set((action, mode));
        action
    }

    fn group(action: Action, opener: Opener, name: &str) -> Bounds {
        let groups = Runner::chosen().details(action).and_then(|details| details.groups.as_ref());
        let find = |groups: &Groups| {
            Some(split(groups, opener, groups.names.iter().position(|&own| own == name)?))
        };
        groups.and_then(find).unwrap_or(Bounds::NONE)
    }

    fn closing(action: Action, opener: Opener) -> Option<Closing> {
        let Details { closer, groups, .. } = Runner::chosen().details(action)?;
        let closer = closer.as_ref()?;
        let named =
            closer.groups.iter().filter_map(|&group| Some(split(groups.as_ref()?, opener, group)));
        Some(Closing::new(opener, closer.segments, &named.collect::<Vec<Bounds>>(), closer.kind))
    }
}

/// The group of this number in `opener`.
fn split(groups: &Groups, opener: Opener, group: usize) -> Bounds {
    let &Groups { steps, start, classes, most_threads, .. } = groups;
    let mut lists = vec![Thread::UNUSED; 3 * most_threads];
    let mut seen = vec![0; steps.len().div_ceil(64)];
    GroupFinder { steps, start, classes }.group(opener, group as u16, &mut lists, &mut seen)
}

impl<'s, Text: StreamSource + ?Sized, const SKIPS: bool, Count: Meter> Lexer<'s>
    for Loaded<Text, SKIPS, Count>
{
    type Extras = ();
    type Source = Text;
    type Error = LoadedItem;
    const LITERALS: &'static [&'static Text] = &[];

    type __Grammar = Chosen<Text, Count>;
    const __HAS_CALLBACKS: bool = false;

    #[inline]
    fn lex(scanner: &mut Scanner<'s, Self>) -> Option<Result<Self, LoadedItem>> {
        next_item(scanner)
    }

    #[inline]
    fn __go_on(
        scanner: &mut Scanner<'s, Self>,
        seen: Sighting,
    ) -> Option<Result<Self, LoadedItem>> {
        go_on(scanner, seen)
    }

    fn __plain(_: &Scanner<'s, Self>, _: Action) -> Self {
        unreachable!("no action is plain")
    }

    #[inline]
    fn __act<const ASKS: bool>(
        scanner: Option<&mut Scanner<'s, Self>>,
        action: Action,
    ) -> Effect<Self, LoadedItem> {
        let runner = Runner::chosen();
        let outcome = match action.0.checked_sub(Action::UNCLOSED) {
            Some(own) => {
                runner.details(Action(own)).map(|details| Outcome::Error(details.unclosed))
            }
            None if action == Action::SKIP => Some(Outcome::Skip),
            None => runner.details(action).map(|details| details.outcome),
        };
        match (outcome.unwrap_or(runner.unmatched), scanner) {
            (Outcome::Skip, None) => Effect::Skip,
            (_, None) => Effect::Reject,
            (Outcome::Skip, _) if !SKIPS => Effect::Skip,
            (error @ Outcome::Error(_), Some(scanner)) => {
                Effect::Fail(LoadedItem::new(scanner, error))
            }
            (outcome, Some(scanner)) => {
                Effect::Emit(Self(LoadedItem::new(scanner, outcome), PhantomData))
            }
        }
    }

    fn __reject(scanner: &mut Scanner<'s, Self>) -> Effect<Self, LoadedItem> {
        Effect::Fail(LoadedItem::new(scanner, Outcome::Error("")))
    }
}

impl<Text: StreamSource + ?Sized, const SKIPS: bool, Count: Meter> Modal<'_>
    for Loaded<Text, SKIPS, Count>
{
    type Mode = u8;
    const __MODES: &'static [u8] = &{
        let (mut modes, mut mode) = ([0; 256], 0);
        while mode < modes.len() {
            modes[mode] = mode as u8;
            mode += 1;
        }
        modes
    };

    fn __mode_index(mode: u8) -> ModeIndex {
        ModeIndex(mode)
    }
}

impl<Text: StreamSource + ?Sized, const SKIPS: bool, Count: Meter> Streamable
    for Loaded<Text, SKIPS, Count>
{
    type Token<'b> = Self;
}
