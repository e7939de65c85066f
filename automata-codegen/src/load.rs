//! A checked grammar as a [`Loadable`], which the runtime can run at once. Its tables are never dropped.

use automata_core::Limits;
use automata_core::lexer::formats::closers;
use automata_core::lexer::formats::engine::{EngineTables, WalkTables};
use automata_core::lexer::formats::loaded::{self, Details, Loadable, MOST_WATCHED};
use automata_core::lexer::groups::Groups;
use automata_core::lexer::{self, Compiled, Grammar, ModeId};
use quote::{ToTokens, quote};
use syn::Expr;
use syn::ext::IdentExt;

use crate::checked::Checked;
use crate::validate::{ActionSpec, Blueprint, Closer, CloserKind, Constructor, Outcome, Segment};

/// What a lexer leaves to the user's code, besides the callbacks and the errors of its rules.
///
/// `automata diff` compares this and the [`Loadable`], so each option that changes an item must be in one of them.
pub struct UserCode {
    /// The modes that `entered_by_code` names.
    pub entered_by_code: Vec<ModeId>,
    /// The callback that makes the default error, or nothing.
    pub error_callback: String,
    /// The types of the errors, of the extras and of the enum's parameters, or nothing.
    pub types: String,
}

impl Checked<'_> {
    /// That of this lexer.
    pub fn user_code(&self) -> UserCode {
        let options = &self.lexer.definition.options;
        let (error, extras) = (options.error.iter(), options.extras.iter());
        let types = options.types.iter().map(|(name, given)| quote!(#name = #given;));
        UserCode {
            entered_by_code: self.lexer.modes.resolve_each(&options.entered_by_code),
            error_callback: options.error_callback.to_token_stream().to_string(),
            types: quote!(#(error = #error;)* #(extras = #extras;)* #(#types)*).to_string(),
        }
    }

    /// Its rules that are sound.
    pub fn grammar(&self) -> &Grammar {
        &self.lexer.grammar
    }

    /// It must have been checked with its [rules apart](crate::settings::Settings::keeps_rules_apart).
    pub fn loadable(&self) -> Option<Loadable> {
        let (lexer, compiled) = (self.lexer, self.compiled.as_ref()?);
        Some(Loadable {
            program: lexer.program().map(tables(compiled), |table| list(table.clone())),
            walk: compiled.walk_tables().map(|walk| WalkTables {
                width: walk.width,
                cells: walk.cells.map(list),
                actions: walk.actions.map(list),
            }),
            actions: list(lexer.actions.all.iter().map(|action| details(lexer, action))),
            unmatched: lexer.markers.fallback.map_or(loaded::Outcome::Error(""), token),
        })
    }
}

/// The engine's tables for any `grammar`, unless those would be too large.
pub fn engine_tables(grammar: &Grammar) -> Option<&'static EngineTables> {
    Some(tables(&lexer::compile(grammar, &Limits::default()).ok()?))
}

fn tables(compiled: &Compiled) -> &'static EngineTables {
    Box::leak(Box::new(compiled.tables_watching(MOST_WATCHED).map(|table| list(table.clone()))))
}

fn details(lexer: &Blueprint, action: &ActionSpec) -> Details {
    let outcome = match action.outcome {
        _ if action.seems_to_skip() => loaded::Outcome::Skip,
        Outcome::Token(constructor) => token(constructor),
        Outcome::Skip => loaded::Outcome::Skip,
        Outcome::Error(error) => loaded::Outcome::Error(code(error)),
        Outcome::LineEnd => loaded::Outcome::LineEnd,
    };
    Details {
        outcome,
        rule: action.trace.as_ref().map_or("", text),
        callback: code(action.callback.filter(|_| !action.seems_to_skip())),
        unclosed: code(action.unclosed),
        groups: action.groups.as_deref().map(groups),
        closer: action.awaited().map(closer),
        kind: lexer.kinds.is_some().then(|| kind(lexer, action)),
    }
}

fn kind(lexer: &Blueprint, action: &ActionSpec) -> loaded::TokenKind {
    let variant = action.variant().or(lexer.markers.fallback.map(|fallback| fallback.variant));
    let rule = variant.and_then(|variant| variant.rules.first());
    loaded::TokenKind {
        name: variant.map_or("", |variant| text(variant.name.unraw())),
        // A variant's rules agree on it.
        is_trivia: rule.is_some_and(|rule| rule.trivia.is_some()),
    }
}

fn token(constructor: Constructor) -> loaded::Outcome {
    loaded::Outcome::Token(text(constructor.variant.name.unraw()))
}

fn groups(groups: &Groups) -> loaded::Groups {
    let (steps, start, classes) = groups.encode();
    loaded::Groups {
        names: list(groups.named.iter().map(|group| text(&group.name))),
        steps: list(steps),
        start,
        classes: list(classes.into_iter().map(list)),
        most_threads: groups.most_threads(),
    }
}

fn closer(closer: &Closer) -> loaded::Closer {
    let segment = |segment: &Segment| match segment {
        Segment::Text(text) => closers::Segment::Text(list(text.clone())),
        Segment::Group(index) => closers::Segment::Group(*index),
    };
    loaded::Closer {
        segments: list(closer.segments.iter().map(segment)),
        groups: list(closer.groups.iter().map(|group| group.index())),
        kind: match &closer.kind {
            CloserKind::First => closers::Occurrence::First,
            CloserKind::Nested(opener) => closers::Occurrence::Nested(list(opener.clone())),
            CloserKind::Line { is_indented: false } => closers::Occurrence::Line,
            CloserKind::Line { is_indented: true } => closers::Occurrence::IndentedLine,
        },
    }
}

fn code(code: Option<&Expr>) -> &'static str {
    match code {
        Some(Expr::Path(path)) => text(path.to_token_stream().to_string().replace(" :: ", "::")),
        _ => text(code.to_token_stream()),
    }
}

fn text(value: impl ToString) -> &'static str {
    value.to_string().leak()
}

fn list<T>(items: impl IntoIterator<Item = T>) -> &'static [T] {
    Vec::from_iter(items).leak()
}
