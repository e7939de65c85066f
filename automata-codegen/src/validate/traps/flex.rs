//! Warns of what is carried over from flex, and builds here with another meaning.

use automata_core::RuleId;
use automata_core::lexer::{Compiled, Theft, escape};

use super::{Traps, text_of};
use crate::parse::{Flavor, RuleKind};
use crate::validate::Origin;

impl<'a> Traps<'a> {
    /// flex's last rule, `.`, is the first here if it stands on the enum.
    pub(super) fn catch_alls(&mut self, compiled: &Compiled) {
        if !self.grammar.first_wins {
            return;
        }
        let origins = &self.lexer.origins;
        let is_on_enum = |rule: RuleId| {
            let rule = origins[rule.index()].rule;
            matches!(rule.kind, RuleKind::Skip | RuleKind::Reject)
        };
        for Theft { thief, victim, example } in compiled.thefts(&is_on_enum) {
            let [thief, victim] = [thief, victim].map(|rule| &origins[rule.index()]);
            let (pattern, runtime) = (
                thief.rule.pattern.spelling(),
                match self.lexer.definition.flavor {
                    Flavor::Native => "automata_rt",
                    Flavor::Logos => "logos",
                },
            );
            let mend = match thief.rule.kind {
                RuleKind::Skip => {
                    format!("Move it to a last variant, as `#[regex({pattern}, {runtime}::skip)]`")
                }
                _ => format!(
                    "Remove it, since unmatched text is an error already, or move it to a last variant, as `#[regex({pattern})]`"
                ),
            };
            let problem = format!(
                "takes {example} from {}, since with `first_wins` the rules on the enum come first. {mend}",
                victim.describe()
            );
            if victim.rule.kind != RuleKind::Otherwise {
                self.warn(thief, "EarlyCatchAll", thief.rule.pattern.span(), &problem);
            }
        }
    }

    pub(super) fn flex_spelling(&mut self, origin: &'a Origin) {
        if origin.rule.kind.is_literal() || self.lexer.definition.flavor == Flavor::Logos {
            return;
        }
        let text = text_of(&origin.rule.pattern);
        let problem = if text.ends_with("<<EOF>>") {
            String::from(
                "matches the literal text `<<EOF>>`. For the end of the input, mark a variant with `#[lexer(eof)]`",
            )
        } else if let Some((written, modes)) = self.start_conditions(origin, &text) {
            format!(
                "takes `<{written}>` for a part of its pattern. For flex's start condition, give the rule `mode = {modes}`"
            )
        } else if let Some(inside) = self.quoted(&text) {
            format!(
                "matches quotes, which do not make text exact as they do in flex. Write the pattern `{}`, or use a `#[token]`",
                escape(inside)
            )
        } else {
            return;
        };
        self.warn(origin, "FlexSpelling", origin.rule.pattern.span(), &problem);
    }

    /// What stands in a leading `<*>` or `<STRING,INITIAL>`, and the value of `mode` that says the same.
    fn start_conditions<'t>(&self, origin: &Origin, text: &'t str) -> Option<(&'t str, String)> {
        let (written, rest) = text.strip_prefix('<')?.split_once('>')?;
        // A tag such as `<SCRIPT>` may well enter a mode of its name, or have one.
        let entered = origin.rule.change.iter().flat_map(|change| change.targets());
        let is_tag = entered.into_iter().any(|mode| mode.to_string().eq_ignore_ascii_case(written));
        let mode = |name: &str| match name {
            "*" => Some("*"),
            "INITIAL" => Some("main"),
            _ => self
                .grammar
                .modes
                .iter()
                .find(|mode| mode.to_uppercase() == name && name != "MAIN")
                .map(String::as_str),
        };
        let modes: Vec<&str> = written.split(',').map(mode).collect::<Option<_>>()?;
        let value = if let [only] = modes[..] {
            only.to_owned()
        } else {
            format!("[{}]", modes.join(", "))
        };
        (!rest.is_empty() && !is_tag).then_some((written, value))
    }

    /// The inside of `"<="`. That of `"if"` counts only with `first_wins`, which shows a port from flex.
    fn quoted<'t>(&self, text: &'t str) -> Option<&'t str> {
        let inside = text.strip_prefix('"')?.strip_suffix('"')?;
        let is_operator = inside.chars().all(|c| "+-*/%=<>!&|^~?:;,#@".contains(c));
        let is_keyword = self.grammar.first_wins && inside.chars().all(|c| c.is_ascii_alphabetic());
        (!inside.is_empty() && (is_operator || is_keyword)).then_some(inside)
    }
}
