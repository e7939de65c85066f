//! What each rule's match does. Rules that do the same share an action.

use std::rc::Rc;

use automata_core::lexer::groups::Groups;
use automata_core::lexer::{ActionId, Interner, ModeId, sort_by_key};
use quote::ToTokens;
use syn::Expr;
use syn::ext::IdentExt;

use super::closer::{Closer, CloserKind, Segment};
use super::idioms;
use super::variants::{Constructor, Shape};
use crate::parse::{Bracket, ModeChange, Variant};

/// Only this many rules get a stand-in, so that the numbers of actions still fit the tables.
const MOST_STAND_INS: usize = 4_096;

/// A lexer's actions, numbered in the order of the fields.
#[derive(Default)]
pub(crate) struct Actions<'a> {
    /// They are in the order of their variants. No rule need take one: a variant whose rules do more
    /// has a stand-in here, so that the later numbers equal those of their variants, and making a
    /// token takes no table.
    pub(crate) plain: Vec<Plain<'a>>,
    with_effects: Vec<Action<'a>>,
    /// For each of those, the plain action that makes its token, if one does.
    twins: Vec<Option<ActionId>>,
    /// Those that do no more than run a callback which is spelt as the runtime's `skip`.
    pub(crate) likely_skips: Vec<ActionId>,
}

/// An action that only makes a token.
#[derive(Clone, Copy)]
pub(crate) struct Plain<'a> {
    pub(crate) constructor: Constructor<'a>,
    layout: InLayout,
}

/// A rule's part in the layout.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct InLayout {
    pub(crate) bracket: Option<Bracket>,
    pub(crate) is_trivia: bool,
    pub(crate) is_never_in_brackets: bool,
}

/// What a rule does to the mode stack.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Shift {
    pub(crate) change: ModeChange<ModeId>,
    /// Whether it is no fault if there is nothing to pop.
    pub(crate) may_stay: bool,
    /// Whether it may enter or leave a mode that recalls texts.
    pub(crate) moves_texts: bool,
}

impl<'a> Plain<'a> {
    pub(crate) fn as_action(self) -> Action<'a> {
        Action { layout: self.layout, ..Action::only(Outcome::Token(self.constructor)) }
    }
}

/// What a match does, in the order of the fields.
#[derive(Clone)]
pub(crate) struct Action<'a> {
    pub(crate) groups: Option<Rc<Groups>>,
    pub(crate) closer: Option<Rc<Closer>>,
    /// The error where the closer never comes.
    pub(crate) unclosed: Option<&'a Expr>,
    pub(crate) allows_unclosed: bool,
    pub(crate) shift: Option<Shift>,
    pub(crate) layout: InLayout,
    /// Whether its text is tried again in the new mode, as that of an `otherwise` is.
    pub(crate) gives_back: bool,
    pub(crate) callback: Option<&'a Expr>,
    pub(crate) outcome: Outcome<'a>,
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

impl<'a> Action<'a> {
    pub(crate) fn only(outcome: Outcome<'a>) -> Self {
        Self {
            groups: None,
            closer: None,
            unclosed: None,
            allows_unclosed: false,
            shift: None,
            layout: InLayout::default(),
            gives_back: false,
            callback: None,
            outcome,
            kind_of_error: None,
            trace: None,
        }
    }

    /// The variant whose kind its item keeps, should that be an error.
    pub(crate) fn variant(&self) -> Option<&'a Variant> {
        match self.outcome {
            Outcome::Token(constructor) => Some(constructor.variant),
            _ => self.kind_of_error,
        }
    }

    /// The plain action of its variant, if that can have one.
    fn as_plain(&self) -> Option<Plain<'a>> {
        let Outcome::Token(constructor) = self.outcome else { return None };
        let fits = constructor.shape == Shape::Empty || self.ends_plainly();
        fits.then_some(Plain { constructor, layout: self.layout })
    }

    /// Whether a plain action can make its token, once its row is applied.
    fn ends_plainly(&self) -> bool {
        matches!(self.outcome, Outcome::Token(Constructor { shape, .. }) if shape != Shape::Groups)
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
            && self.shift.is_none()
            && self.closer.is_none()
            && self.groups.is_none()
            && self.trace.is_none()
    }

    /// Whether it does no more than drop the text.
    fn is_skip(&self) -> bool {
        matches!(self.outcome, Outcome::Skip) && self.is_bare() && self.layout.bracket.is_none()
    }

    /// Whether its callback is spelt as the runtime's `skip` or `Skip`. Only the compiler can tell if it is.
    pub(crate) fn seems_to_skip(&self) -> bool {
        matches!(self.outcome, Outcome::Skip | Outcome::Token(_))
            && self.callback.is_some_and(idioms::seems_to_skip)
    }

    /// The names of the groups that its closer has.
    fn closer_groups(&self) -> Vec<&str> {
        let (Some(groups), Some(closer)) = (&self.groups, &self.closer) else { return Vec::new() };
        closer.groups.iter().map(|group| groups.named[group.index()].name.as_str()).collect()
    }

    /// The groups on which its item, or the mode that it enters, may depend. Only `group()` reads the others.
    pub(super) fn groups_in_use(&self) -> Vec<String> {
        let mut names: Vec<String> = self.closer_groups().into_iter().map(String::from).collect();
        let recalled =
            self.groups.as_ref().filter(|_| self.shift.is_some_and(|shift| shift.moves_texts));
        names.extend(
            recalled.iter().flat_map(|groups| &groups.named).map(|group| group.name.clone()),
        );
        if let Outcome::Token(Constructor { shape: Shape::Groups, variant, .. }) = self.outcome {
            let fields = variant.fields.iter().filter_map(|field| field.ident.as_ref());
            names.extend(fields.map(|name| name.unraw().to_string()));
        }
        names
    }

    /// All but the groups, in a form that compares.
    pub(super) fn effect(&self) -> ActionKey {
        let spell = |code: Option<&Expr>| code.map(|code| code.to_token_stream().to_string());
        let (outcome, error) = match self.outcome {
            Outcome::Token(constructor) => (format!("token {}", constructor.variant.name), None),
            Outcome::Skip => (String::from("skip"), None),
            Outcome::Error(error) => (
                format!(
                    "error {}",
                    self.kind_of_error.map(|variant| &variant.name).to_token_stream()
                ),
                error,
            ),
            Outcome::LineEnd => (String::from("line end"), None),
        };
        ActionKey {
            outcome,
            code: [self.callback, error, self.unclosed].map(spell),
            closer: self
                .closer
                .as_ref()
                .map(|closer| (closer.segments.clone(), closer.kind.clone())),
            closer_groups: self.closer_groups().join(" "),
            allows_unclosed: self.allows_unclosed,
            gives_back: self.gives_back,
            change: self.shift.map(|shift| (shift.change, shift.may_stay)),
            // A skip makes no line count anyway.
            layout: InLayout {
                is_trivia: self.layout.is_trivia && !matches!(self.outcome, Outcome::Skip),
                ..self.layout
            },
        }
    }
}

#[derive(PartialEq, Eq, Hash)]
pub(super) struct ActionKey {
    outcome: String,
    code: [Option<String>; 3],
    closer: Option<(Vec<Segment>, CloserKind)>,
    closer_groups: String,
    allows_unclosed: bool,
    gives_back: bool,
    change: Option<(ModeChange<ModeId>, bool)>,
    layout: InLayout,
}

impl<'a> Actions<'a> {
    /// The distinct ones among `wanted`, and the number of each that was wanted.
    pub(super) fn number(wanted: &[Action<'a>]) -> (Self, Vec<ActionId>) {
        let (mut actions, mut known) = (Self::default(), Interner::new());
        let mut ids = vec![ActionId::SKIP; wanted.len()];
        // The variants lie side by side, so their addresses are in the enum's order.
        let mut by_variant: Vec<(usize, &Action)> = wanted.iter().enumerate().collect();
        sort_by_key(&mut by_variant, |(_, action)| {
            action.as_plain().map(|plain| std::ptr::from_ref(plain.constructor.variant))
        });
        let last = by_variant.iter().rposition(|(_, action)| action.ends_plainly());
        for &(index, action) in &by_variant[..last.map_or(0, |last| last + 1)] {
            let has_room = action.is_plain() || index < MOST_STAND_INS;
            let Some(plain) = action.as_plain().filter(|_| has_room) else { continue };
            ids[index] = ActionId::new(known.intern((plain.as_action().effect(), None, None)));
            if ids[index].index() == actions.plain.len() {
                actions.plain.push(plain);
            }
        }
        // The line end comes right after them, so that one comparison tells both from the rest.
        let in_order = |is_line_end: bool| {
            let is_due = move |(_, action): &(usize, &Action)| {
                matches!(action.outcome, Outcome::LineEnd) == is_line_end
            };
            wanted.iter().enumerate().filter(is_due)
        };
        for (index, action) in in_order(true).chain(in_order(false)) {
            if action.is_plain() || action.is_skip() {
                continue;
            }
            // Each pattern has its own way to its groups, and its own line in a trace.
            let is_unique = action.groups.is_some() || action.trace.is_some();
            let identity = (action.effect(), action.shift, is_unique.then_some(index));
            let twin = Some(ids[index]).filter(|&id| id != ActionId::SKIP && action.ends_plainly());
            ids[index] = ActionId::new(known.intern(identity));
            if ids[index].index() == actions.plain.len() + actions.with_effects.len() {
                actions.with_effects.push(action.clone());
                actions.twins.push(twin);
                let rest = Action { callback: None, outcome: Outcome::Skip, ..action.clone() };
                actions
                    .likely_skips
                    .extend((action.seems_to_skip() && rest.is_skip()).then_some(ids[index]));
            }
        }
        (actions, ids)
    }

    /// The plain action that makes the token of `id`, which is not plain, if one does.
    pub(super) fn twin(&self, id: ActionId) -> Option<ActionId> {
        self.twins[id.index() - self.plain.len()]
    }

    /// Each of them, in the order of their numbers.
    pub(crate) fn all(&self) -> impl Iterator<Item = Action<'a>> {
        self.plain.iter().map(|plain| plain.as_action()).chain(self.with_effects.iter().cloned())
    }

    /// Those that are not plain.
    pub(crate) fn with_effects(&self) -> impl Iterator<Item = (ActionId, &Action<'a>)> {
        (self.plain.len()..).map(ActionId::new).zip(&self.with_effects)
    }
}
