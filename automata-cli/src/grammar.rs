//! A lexer of a file, checked as the derive checks it.

use std::path::PathBuf;

use annotate_snippets::Level;
use automata_codegen::__private::{Checked, Settings, UserCode, check};
use automata_core::lexer::{Grammar, nearest_name};
use automata_rt::__private::loaded::Runner;
use quote::ToTokens;

use crate::console::{Console, Trouble};
use crate::enums::{Enum, Enums};
use crate::source::{SourceFile, report};

#[derive(clap::Args)]
pub(crate) struct Choice {
    /// A Rust file with an enum that derives Lexer or Logos, or - for standard input
    pub(crate) grammar: PathBuf,
    /// Which enum, if the file has several
    #[arg(long = "enum")]
    pub(crate) name: Option<String>,
}

impl Choice {
    /// The file, and its lexer.
    pub(crate) fn read(&self, console: &mut Console) -> Result<(SourceFile, Enum), Trouble> {
        let source = SourceFile::read(&self.grammar, console)?;
        let found = Enums::of(&source).one(self.name.as_deref(), console)?;
        Ok((source, found))
    }

    pub(crate) fn load(&self, console: &mut Console) -> Result<LoadedLexer, Trouble> {
        let (source, found) = self.read(console)?;
        LoadedLexer::of(&source, &found, console)
    }
}

/// What a command does with a grammar.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// It needs an action for each rule, and has no use for warnings.
    Run,
    Read,
}

impl SourceFile {
    /// Hands `lexer` to `then` if it has no error. Its findings are printed.
    pub(crate) fn check<T>(
        &self,
        lexer: &Enum,
        purpose: Purpose,
        console: &mut Console,
        then: impl FnOnce(&Checked) -> Option<T>,
    ) -> Result<T, Trouble> {
        let tokens = lexer.item.to_token_stream();
        let mut settings = Settings::outside_rustc(&tokens);
        settings.keeps_rules_apart = purpose == Purpose::Run;
        settings.flavor = lexer.derive.as_ref().map_or(settings.flavor, |&(_, flavor)| flavor);
        let mut show = |finding: (Level, _, &str)| report(&self.name, &self.text, finding, console);
        let checked = check(tokens, settings, |checked| {
            for warning in checked.warnings.iter().filter(|_| purpose == Purpose::Read) {
                show((Level::WARNING, warning.span, &warning.message));
            }
            (checked.errors.is_empty().then(|| then(&checked)).flatten(), checked.errors)
        });
        let (result, errors) = checked.unwrap_or_else(|error| (None, vec![error]));
        errors.iter().for_each(|error| show((Level::ERROR, error.span(), &error.to_string())));
        result.ok_or_else(|| Trouble(format!("`{}` in {} has errors", lexer.name, self.name)))
    }
}

/// A grammar that is ready to run.
pub(crate) struct LoadedLexer {
    pub(crate) file: String,
    pub(crate) grammar: Grammar,
    pub(crate) runner: &'static Runner,
    pub(crate) user_code: UserCode,
}

impl LoadedLexer {
    pub(crate) fn of(
        source: &SourceFile,
        lexer: &Enum,
        console: &mut Console,
    ) -> Result<Self, Trouble> {
        source.check(lexer, Purpose::Run, console, |checked| {
            Some(Self {
                file: source.name.clone(),
                grammar: checked.grammar().clone(),
                runner: Runner::new(checked.loadable()?),
                user_code: checked.user_code(),
            })
        })
    }

    pub(crate) fn modes(&self) -> impl Iterator<Item = u8> + use<> {
        (0..=u8::MAX).take(self.grammar.modes.len())
    }

    pub(crate) fn mode_name(&self, mode: u8) -> &str {
        &self.grammar.modes[usize::from(mode)]
    }

    pub(crate) fn mode_named(&self, name: &str) -> Result<u8, Trouble> {
        self.modes().find(|&mode| self.mode_name(mode) == name).ok_or_else(|| {
            let modes = &self.grammar.modes;
            let help = match nearest_name(name, modes.iter().map(String::as_str)) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("its modes are {}", modes.join(", ")),
            };
            Trouble(format!("{} has no mode `{name}`\nhelp: {help}", self.file))
        })
    }

    /// Says which callbacks cannot run, if there are any.
    pub(crate) fn note_callbacks(&self, console: &mut Console) {
        let actions = self.runner.actions.iter().filter(|action| !action.callback.is_empty());
        let mut rules: Vec<&str> = actions.map(|action| action.rule).collect();
        rules.extend((!self.user_code.error_callback.is_empty()).then_some("the error type"));
        if !rules.is_empty() {
            let (file, list) = (&self.file, rules.join(", ").replace('\n', " "));
            let note = "callbacks cannot run without the compiler";
            console.say("note", &format!("{note}, so {file} is lexed without those of {list}"));
        }
    }
}
