//! What each rule's match does. Rules that do the same share an action.

use std::mem::{Discriminant, discriminant};
use std::rc::Rc;

use automata_core::lexer::groups::Groups;
use automata_core::lexer::{ActionId, Gather, Interner, sort_by_key};
use quote::ToTokens;
use syn::Expr;

use super::closer::{Closer, CloserKind, Segment};
use super::idioms;
use super::modes::Shift;
use super::variants::{Constructor, Shape, field_name};
use crate::parse::Variant;

/// Only this many rules get a stand-in, so that the numbers of actions still fit the tables.
const MOST_STAND_INS: usize = 4_096;

#[derive(Default)]
pub(crate) struct Actions<'a> {
    /// By number.
    pub(crate) all: Vec<ActionSpec<'a>>,
    /// So many are first, and only make a token. They are in the order of their variants. No rule need take one: a
    /// variant whose rules do more has a stand-in here, so that the later numbers equal those of their variants, and
    /// making a token takes no table.
    pub(crate) plain: usize,
    /// Those that do no more than run a callback which is spelt as the runtime's `skip`.
    pub(crate) likely_skips: Vec<ActionId>,
}

/// A rule's part in the layout.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct InLayout {
    /// What it adds to the number of open brackets.
    pub(crate) bracket: i8,
    pub(crate) is_trivia: bool,
    pub(crate) is_never_in_brackets: bool,
}

/// What a match does, in the order of the fields.
#[derive(Clone)]
pub(crate) struct ActionSpec<'a> {
    /// Its number, once it is among the [`Actions`].
    pub(crate) id: ActionId,
    pub(crate) groups: Option<Rc<Groups>>,
    pub(crate) closer: Option<Rc<Closer>>,
    /// The error where the closer never comes.
    pub(crate) unclosed: Option<&'a Expr>,
    pub(crate) allows_unclosed: bool,
    pub(crate) shift: Shift,
    /// Whether that may enter or leave a mode that recalls texts.
    pub(crate) moves_texts: bool,
    pub(crate) layout: InLayout,
    /// Whether its text is tried again in the new mode, as that of an `otherwise` is.
    pub(crate) gives_back: bool,
    pub(crate) callback: Option<&'a Expr>,
    pub(crate) outcome: Outcome<'a>,
    /// The plain action that makes its token, if one does.
    pub(crate) twin: Option<ActionId>,
    /// The variant whose rule has the `error` that is its outcome.
    pub(crate) kind_of_error: Option<&'a Variant>,
    /// What `trace` calls its rule.
    pub(crate) trace: Option<String>,
}

/// What a match comes to, unless its callback says otherwise.
#[derive(Clone, Copy)]
pub(crate) enum Outcome<'a> {
    Token(Constructor<'a>),
    Skip,
    /// This error, or the default one.
    Error(Option<&'a Expr>),
    /// What the layout makes of a line end.
    LineEnd,
}

impl Outcome<'_> {
    /// Whether `callback` asks only for what happens without it.
    pub(super) fn implies(self, callback: &Expr) -> bool {
        matches!(self, Self::Token(Constructor { shape: Shape::Payload, .. }))
            && idioms::gives_slice(callback)
    }
}

impl<'a> ActionSpec<'a> {
    pub(crate) fn only(outcome: Outcome<'a>) -> Self {
        Self {
            id: ActionId::SKIP,
            groups: None,
            closer: None,
            unclosed: None,
            allows_unclosed: false,
            shift: Shift::default(),
            moves_texts: false,
            layout: InLayout::default(),
            gives_back: false,
            callback: None,
            outcome,
            twin: None,
            kind_of_error: None,
            trace: None,
        }
    }

    pub(crate) fn constructor(&self) -> Option<Constructor<'a>> {
        if let Outcome::Token(constructor) = self.outcome { Some(constructor) } else { None }
    }

    /// The variant whose kind its item keeps, should that be an error.
    pub(crate) fn variant(&self) -> Option<&'a Variant> {
        self.constructor().map(|built| built.variant).or(self.kind_of_error)
    }

    /// The variant whose plain action it can have, if there is one.
    fn plain_variant(&self) -> Option<&'a Variant> {
        let Constructor { variant, shape } = self.constructor()?;
        (shape == Shape::Empty || self.ends_plainly()).then_some(variant)
    }

    /// Whether a plain action can make its token, once its row is applied.
    fn ends_plainly(&self) -> bool {
        self.constructor().is_some_and(|built| built.shape != Shape::Groups)
            && self.callback.is_none()
    }

    fn is_plain(&self) -> bool {
        self.ends_plainly() && self.is_bare()
    }

    /// What must have come before the token is decided.
    pub(crate) fn awaited(&self) -> Option<&Closer> {
        let needs_next_byte = self.groups.as_deref().is_some_and(Groups::look_past_the_end);
        self.closer.as_deref().or(needs_next_byte.then_some(Closer::NEXT_BYTE))
    }

    fn is_bare(&self) -> bool {
        self.callback.is_none()
            && self.shift == Shift::default()
            && self.closer.is_none()
            && self.groups.is_none()
            && self.trace.is_none()
    }

    /// Whether it does no more than drop the text.
    fn is_skip(&self) -> bool {
        matches!(self.outcome, Outcome::Skip) && self.is_bare() && self.layout.bracket == 0
    }

    /// Whether its callback is spelt as the runtime's `skip` or `Skip`. Only the compiler can tell if it is.
    pub(crate) fn seems_to_skip(&self) -> bool {
        matches!(self.outcome, Outcome::Skip | Outcome::Token(_))
            && self.callback.is_some_and(idioms::seems_to_skip)
    }

    /// Whether its rule drops the text, as far as its spelling shows.
    pub(super) fn drops_text(&self) -> bool {
        matches!(self.outcome, Outcome::Skip) && !self.gives_back || self.seems_to_skip()
    }

    /// The names of the groups that its closer has.
    fn closer_groups(&self) -> Vec<String> {
        let (Some(groups), Some(closer)) = (&self.groups, &self.closer) else { return Vec::new() };
        closer.groups.iter().map(|group| groups.named[group.index()].name.clone()).gather()
    }

    /// The groups on which its item, or the mode that it enters, may depend. Only `group()` reads the others.
    pub(super) fn groups_in_use(&self) -> Vec<String> {
        let mut names = self.closer_groups();
        if let (Some(groups), true) = (&self.groups, self.moves_texts) {
            groups.named.iter().map(|group| group.name.clone()).gather_into(&mut names);
        }
        if let Outcome::Token(Constructor { shape: Shape::Groups, variant }) = self.outcome {
            variant.fields.iter().filter_map(field_name).gather_into(&mut names);
        }
        names
    }

    /// All but the groups, in a form that compares.
    pub(super) fn effect(&self) -> ActionKey<'a> {
        let spell = |code: Option<&Expr>| code.map(|code| code.to_token_stream().to_string());
        let error = if let Outcome::Error(error) = self.outcome { error } else { None };
        ActionKey {
            outcome: discriminant(&self.outcome),
            variant: self.variant().map(|variant| variant.place),
            code: [spell(self.callback), spell(error), spell(self.unclosed)],
            closer: self.closer.as_ref().map(|own| (own.segments.clone(), own.kind.clone())),
            closer_groups: self.closer_groups(),
            allows_unclosed: self.allows_unclosed,
            gives_back: self.gives_back,
            shift: self.shift,
            // A skip makes no line count anyway.
            layout: InLayout {
                is_trivia: self.layout.is_trivia && !matches!(self.outcome, Outcome::Skip),
                ..self.layout
            },
        }
    }
}

#[derive(PartialEq, Eq, Hash)]
pub(super) struct ActionKey<'a> {
    outcome: Discriminant<Outcome<'a>>,
    variant: Option<usize>,
    code: [Option<String>; 3],
    closer: Option<(Vec<Segment>, CloserKind)>,
    closer_groups: Vec<String>,
    allows_unclosed: bool,
    gives_back: bool,
    shift: Shift,
    layout: InLayout,
}

impl<'a> Actions<'a> {
    /// The distinct ones among `wanted`, and the number of each that was wanted.
    pub(super) fn number(wanted: &[ActionSpec<'a>]) -> (Self, Vec<ActionId>) {
        let (mut actions, mut known) = (Self::default(), Interner::new());
        let mut ids = vec![ActionId::SKIP; wanted.len()];
        let mut by_variant = (0..wanted.len()).gather();
        sort_by_key(&mut by_variant, |&index| wanted[index].plain_variant().map(|own| own.place));
        while by_variant.last().is_some_and(|&last| !wanted[last].ends_plainly()) {
            by_variant.pop();
        }
        for index in by_variant {
            let action = &wanted[index];
            if action.plain_variant().is_some() && (action.is_plain() || index < MOST_STAND_INS) {
                let plain =
                    ActionSpec { layout: action.layout, ..ActionSpec::only(action.outcome) };
                ids[index] = ActionId::new(known.intern((plain.effect(), false, None)));
                if ids[index].index() == actions.all.len() {
                    actions.all.push(ActionSpec { id: ids[index], ..plain });
                }
            }
        }
        actions.plain = actions.all.len();
        // The line end comes right after them, so that one comparison tells both from the rest.
        for is_line_end in [true, false] {
            for (index, action) in wanted.iter().enumerate() {
                let is_due = matches!(action.outcome, Outcome::LineEnd) == is_line_end;
                if !is_due || action.is_plain() || action.is_skip() {
                    continue;
                }
                // Each pattern has its own way to its groups, and its own line in a trace.
                let is_unique = action.groups.is_some() || action.trace.is_some();
                let identity = (action.effect(), action.moves_texts, is_unique.then_some(index));
                let twin =
                    Some(ids[index]).filter(|&id| id != ActionId::SKIP && action.ends_plainly());
                let id = ActionId::new(known.intern(identity));
                ids[index] = id;
                if id.index() == actions.all.len() {
                    actions.all.push(ActionSpec { id, twin, ..action.clone() });
                    let rest =
                        ActionSpec { callback: None, outcome: Outcome::Skip, ..action.clone() };
                    if action.seems_to_skip() && rest.is_skip() {
                        actions.likely_skips.push(id);
                    }
                }
            }
        }
        (actions, ids)
    }

    /// Those that are not plain.
    pub(crate) fn with_effects(&self) -> &[ActionSpec<'a>] {
        &self.all[self.plain..]
    }
}
