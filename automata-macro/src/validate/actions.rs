//! What each rule's match does. Rules that do the same share an action.

use std::rc::Rc;

use automata_core::lexer::groups::Groups;
use automata_core::lexer::{ActionId, Interner, ModeId};
use quote::ToTokens;
use syn::Expr;

use super::closer::Closer;
use super::idioms;
use super::variants::{Constructor, Shape};
use crate::parse::{Bracket, ModeChange};

/// Only this many rules get a stand-in, so that the numbers of actions still fit the tables.
const MOST_STAND_INS: usize = 4_096;

/// What a match does, in the order of the fields.
#[derive(Clone)]
pub(crate) struct Action<'a> {
    pub(crate) groups: Option<Rc<Groups>>,
    pub(crate) closer: Option<Rc<Closer>>,
    /// The error where the closer never comes.
    pub(crate) unclosed: Option<&'a Expr>,
    pub(crate) change: Option<ModeChange<ModeId>>,
    pub(crate) bracket: Option<Bracket>,
    pub(crate) callback: Option<&'a Expr>,
    pub(crate) outcome: Outcome<'a>,
    pub(crate) is_trivia: bool,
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
    /// The text is tried again, in the new mode.
    Retry,
}

impl Outcome<'_> {
    /// Whether `callback` asks only for what happens without it.
    pub(super) fn implies(self, callback: &Expr) -> bool {
        matches!(self, Self::Token(Constructor { shape: Shape::Payload, .. }))
            && idioms::gives_slice(callback)
    }
}

impl<'a> Action<'a> {
    pub(super) fn only(outcome: Outcome<'a>) -> Self {
        Self {
            groups: None,
            closer: None,
            unclosed: None,
            change: None,
            bracket: None,
            callback: None,
            outcome,
            is_trivia: false,
        }
    }

    /// The variant, if it does no more than make a token of that.
    pub(crate) fn plain(&self) -> Option<Constructor<'a>> {
        match self.outcome {
            Outcome::Token(constructor) if constructor.shape != Shape::Groups && self.is_bare() => {
                Some(constructor)
            }
            _ => None,
        }
    }

    /// A plain action for its variant, which no rule need take. It keeps the numbers of the later
    /// ones equal to those of their variants, so that making a token takes no table.
    fn stand_in(&self) -> Option<Self> {
        matches!(self.outcome, Outcome::Token(Constructor { shape: Shape::Empty, .. })).then(|| {
            Self { bracket: self.bracket, is_trivia: self.is_trivia, ..Self::only(self.outcome) }
        })
    }

    /// What must have come before the token is decided.
    pub(crate) fn awaited(&self) -> Option<&Closer> {
        let needs_next_byte = self.groups.as_deref().is_some_and(Groups::look_past_the_end);
        self.closer.as_deref().or(needs_next_byte.then_some(Closer::NEXT_BYTE))
    }

    fn is_bare(&self) -> bool {
        self.callback.is_none()
            && self.change.is_none()
            && self.closer.is_none()
            && self.groups.is_none()
    }

    /// Whether it does no more than drop the text.
    fn is_skip(&self) -> bool {
        matches!(self.outcome, Outcome::Skip) && self.is_bare() && self.bracket.is_none()
    }

    /// Whether it does no more than run a callback that drops the text.
    fn is_skip_by_callback(&self) -> bool {
        matches!(
            self.outcome,
            Outcome::Skip | Outcome::Token(Constructor { shape: Shape::Empty, .. })
        ) && self.callback.is_some_and(idioms::only_skips)
            && Self { callback: None, outcome: Outcome::Skip, ..self.clone() }.is_skip()
    }

    /// Whether two rules with these actions may overlap. They may where they differ in groups that
    /// only `group()` reads, and the first written then wins.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        let reads_groups = |action: &Self| {
            matches!(action.outcome, Outcome::Token(Constructor { shape: Shape::Groups, .. }))
                || action.closer.as_ref().is_some_and(|closer| !closer.groups.is_empty())
        };
        !reads_groups(self) && !reads_groups(other) && self.effect() == other.effect()
    }

    /// All but the groups, in a form that compares.
    fn effect(&self) -> Effect {
        let spell = |code: Option<&Expr>| code.map(|code| code.to_token_stream().to_string());
        let (outcome, error) = match self.outcome {
            Outcome::Token(constructor) => (format!("token {}", constructor.variant.name), None),
            Outcome::Skip => (String::from("skip"), None),
            Outcome::Error(error) => (String::from("error"), error),
            Outcome::LineEnd => (String::from("line end"), None),
            Outcome::Retry => (String::from("retry"), None),
        };
        Effect {
            outcome,
            code: [self.callback, error, self.unclosed].map(spell),
            closer: self.closer.as_ref().map(|closer| format!("{closer:?}")),
            change: self.change,
            bracket: self.bracket,
            // A skip makes no line count anyway.
            is_trivia: self.is_trivia && !matches!(self.outcome, Outcome::Skip),
        }
    }
}

#[derive(PartialEq, Eq, Hash)]
struct Effect {
    outcome: String,
    code: [Option<String>; 3],
    closer: Option<String>,
    change: Option<ModeChange<ModeId>>,
    bracket: Option<Bracket>,
    is_trivia: bool,
}

/// The distinct ones among `wanted`, the plain ones first, and the number of each that was wanted.
pub(super) fn number<'a>(wanted: &[Action<'a>]) -> (Vec<Action<'a>>, Vec<ActionId>) {
    let (mut actions, mut known) = (Vec::new(), Interner::new());
    let mut id_of = |action: &Action<'a>, index: usize| {
        // Each pattern has its own way to its groups.
        let identity = (action.effect(), action.groups.is_some().then_some(index));
        let number = known.intern(identity);
        if number == actions.len() {
            actions.push(action.clone());
        }
        ActionId::new(number)
    };
    let mut ids = vec![ActionId::SKIP; wanted.len()];
    let end = wanted.iter().rposition(|action| action.plain().is_some()).map_or(0, |last| last + 1);
    for (index, action) in wanted[..end].iter().enumerate() {
        if action.plain().is_some() {
            ids[index] = id_of(action, index);
        } else if let Some(stand_in) = action.stand_in().filter(|_| index < MOST_STAND_INS) {
            id_of(&stand_in, index);
        }
    }
    for (index, action) in wanted.iter().enumerate() {
        if action.plain().is_none() && !action.is_skip() {
            let id = id_of(action, index);
            // Such an action is never taken, but is written so that its variant counts as used.
            if !action.is_skip_by_callback() {
                ids[index] = id;
            }
        }
    }
    (actions, ids)
}
