//! A lexer of a file, checked as the derive checks it.

use std::path::Path;

use automata_codegen::__private::{Checked, Finding, Settings, check};
use automata_core::lexer::{Grammar, ModeId};
use automata_rt::__private::Action;
use automata_rt::__private::loaded::Runner;
use automata_rt::__private::tables::loaded::Outcome;

use crate::arguments::Arguments;
use crate::console::{Console, Trouble};
use crate::source::{Enum, Source};

/// What a command does with a grammar.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// It needs an action for each rule, and has no use for warnings.
    Run,
    Read,
}

impl Source {
    /// Hands `lexer` to `then` if it has no error. Its findings are printed.
    pub(crate) fn check<T>(
        &self,
        lexer: &Enum,
        purpose: Purpose,
        console: &mut Console,
        then: impl FnOnce(&Checked) -> T,
    ) -> Option<T> {
        let settings = Settings {
            keeps_rules_apart: purpose == Purpose::Run,
            ..Settings::outside_rustc(&lexer.tokens)
        };
        let checked = check(lexer.tokens.clone(), settings, |checked| {
            let findings = checked.findings();
            let is_sound = findings.iter().all(|finding| !finding.is_error);
            for finding in
                findings.iter().filter(|finding| finding.is_error || purpose == Purpose::Read)
            {
                self.report(finding, console);
            }
            is_sound.then(|| then(&checked))
        });
        checked.unwrap_or_else(|error| {
            self.report(
                &Finding { is_error: true, span: error.span(), message: error.to_string() },
                console,
            );
            None
        })
    }

    pub(crate) fn unusable(&self, lexer: &Enum) -> Trouble {
        format!("`{}` in {} has errors", lexer.name, self.name).into()
    }
}

/// A grammar that is ready to run.
pub(crate) struct Lexer {
    pub(crate) file: String,
    pub(crate) grammar: Grammar,
    pub(crate) runner: &'static Runner,
    /// By mode, the action of its `otherwise`.
    pub(crate) retries: Vec<Option<Action>>,
    pub(crate) entered_by_code: Vec<ModeId>,
    /// The code of the callback for the default error, or nothing.
    pub(crate) error_callback: &'static str,
}

impl Lexer {
    /// The one in the file at `path` that the `arguments` choose.
    pub(crate) fn load(
        path: &Path,
        arguments: &Arguments,
        console: &mut Console,
    ) -> Result<Self, Trouble> {
        let source = Source::read(path, console)?;
        let lexer = &source.lexer(arguments.name("enum"), console)?;
        Self::of(&source, lexer, console).ok_or_else(|| source.unusable(lexer))
    }

    pub(crate) fn of(source: &Source, lexer: &Enum, console: &mut Console) -> Option<Self> {
        source.check(lexer, Purpose::Run, console, |checked| {
            let (runner, mut retries) =
                (Runner::new(checked.program()?), vec![None; checked.grammar.modes.len()]);
            for rule in &checked.grammar.rules {
                if runner.details(rule.action.encode())?.outcome == Outcome::Retry {
                    rule.modes
                        .iter()
                        .for_each(|mode| retries[mode.index()] = Some(rule.action.encode()));
                }
            }
            Some(Self {
                file: source.name.clone(),
                grammar: checked.grammar.clone(),
                runner,
                retries,
                entered_by_code: checked.modes_entered_by_code(),
                error_callback: checked.error_callback(),
            })
        })?
    }

    pub(crate) fn mode_name(&self, mode: u8) -> &str {
        &self.grammar.modes[usize::from(mode)]
    }

    /// Says which callbacks cannot run, if there are any.
    pub(crate) fn note_callbacks(&self, console: &mut Console) {
        let actions = self.runner.program.actions.iter();
        let mut rules: Vec<&str> = actions
            .filter(|action| !action.callback.is_empty())
            .map(|action| action.rule)
            .collect();
        rules.extend((!self.error_callback.is_empty()).then_some("the error type"));
        if !rules.is_empty() {
            let list = rules.join(", ").replace('\n', " ");
            console.say(
                "note",
                &format!(
                    "callbacks cannot run here, so these of {} do without theirs: {list}",
                    self.file
                ),
            );
        }
    }
}
