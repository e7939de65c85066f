//! What a lexer leaves to the user's code, and so is missing from its loaded program.
//!
//! `automata diff` compares the program and this, and nothing else. So each option is named here, with no `..`, and a
//! new one does not compile until it has been given a place in either.

use automata_core::lexer::ModeId;
use quote::{ToTokens, quote};

use crate::checked::Checked;
use crate::parse::{Marker, MarkerKind, Options, Rule};

/// The user's part in a lexer, besides the callbacks and the errors of its rules.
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
        let definition = self.lexer.definition;
        definition.rules().into_iter().for_each(|(_, rule)| rule_is_in_the_program(rule));
        definition.markers().into_iter().for_each(|(_, marker)| marker_is_in_the_program(marker));
        let Options {
            entered_by_code,
            error_callback,
            error,
            extras,
            types,
            // These are in the program.
            rules: _,
            modes: _,
            mode_names: _,
            start: _,
            folding: _,
            layout: _,
            subpatterns: _,
            utf8: _,
            names_source: _,
            first_wins: _,
            kinds: _,
            // These change no item.
            trace: _,
            display: _,
            backend: _,
            export_dir: _,
            lifetime: _,
            runtime: _,
            allow_shadowed: _,
            forces_lanes: _,
            meter: _,
        } = &definition.options;
        let (error, extras) = (error.iter(), extras.iter());
        let types = types.iter().map(|(name, given)| quote!(#name = #given;));

        UserCode {
            entered_by_code: self.lexer.modes.resolve_each(entered_by_code),
            error_callback: error_callback.to_token_stream().to_string(),
            types: quote!(#(error = #error;)* #(extras = #extras;)* #(#types)*).to_string(),
        }
    }
}

fn rule_is_in_the_program(rule: &Rule) {
    let Rule {
        owner: _,
        kind: _,
        pattern: _,
        callback: _,
        priority: _,
        folding: _,
        followed_by: _,
        not_followed_by: _,
        except: _,
        stop_at: _,
        modes: _,
        pop: _,
        switch: _,
        push: _,
        or_stay: _,
        until: _,
        until_line: _,
        nested: _,
        nested_text: _,
        unclosed: _,
        allow_unclosed: _,
        error: _,
        trivia: _,
        bracket: _,
        never_in_brackets: _,
        allow_shadowed: _,
        is_faulty: _,
    } = rule;
}

fn marker_is_in_the_program(Marker { kind, word: _, modes: _, rules: _ }: &Marker) {
    use MarkerKind::{Dedent, Eof, Fallback, Indent, Newline, OtherNewline, Otherwise};
    let (Fallback | Eof | Otherwise | Newline | OtherNewline | Indent | Dedent) = kind;
}
