//! Warns of what is carried over from flex, and builds here with another meaning.

use automata_core::lexer::{Theft, escape};

use super::{Traps, text_of};
use crate::parse::RuleKind;
use crate::settings::Flavor;
use crate::validate::Origin;

impl Traps<'_> {
    /// flex's last rule, `.`, is the first here if it stands on the enum.
    pub(super) fn catch_alls(&mut self) {
        if !self.grammar.first_wins {
            return;
        }
        let lexer = self.lexer;
        let is_on_enum =
            |rule| matches!(lexer.origin(rule).rule.kind, RuleKind::Skip | RuleKind::Reject);
        for Theft { thief, victim, example } in self.compiled.thefts(&is_on_enum) {
            let (thief, victim) = (lexer.origin(thief), lexer.origin(victim).rule);
            let (pattern, runtime) = (&thief.rule.pattern, lexer.definition.flavor.runtime());
            let mend = match thief.rule.kind {
                RuleKind::Skip => {
                    format!("Move it to a last variant, as `#[regex({pattern}, {runtime}::skip)]`")
                }
                _ => format!(
                    "Remove it, since unmatched text is an error already, or move it to a last variant, as `#[regex({pattern})]`"
                ),
            };
            let problem = format!(
                "takes {example} from {victim}, since with `first_wins` the rules on the enum come first. {mend}"
            );
            if victim.kind != RuleKind::Otherwise {
                self.warn(thief, "EarlyCatchAll", &problem);
            }
        }
    }

    pub(super) fn flex_spelling(&mut self, origin: &Origin) {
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
        self.warn(origin, "FlexSpelling", &problem);
    }

    /// What stands in a leading `<*>` or `<STRING,INITIAL>`, and the value of `mode` that says the same.
    fn start_conditions<'t>(&self, origin: &Origin, text: &'t str) -> Option<(&'t str, String)> {
        let (written, rest) = text.strip_prefix('<')?.split_once('>')?;
        // A tag such as `<SCRIPT>` may well enter a mode of its name, or have one.
        let is_tag =
            origin.rule.targets().iter().any(|mode| mode.to_string().eq_ignore_ascii_case(written));
        let mut modes = Vec::new();
        for name in written.split(',') {
            let is_named = |mode: &&String| mode.to_uppercase() == name && name != "MAIN";
            modes.push(match name {
                "*" => "*",
                "INITIAL" => "main",
                _ => self.grammar.modes.iter().find(is_named)?,
            });
        }
        let list = modes.join(", ");
        let value = if modes.len() == 1 { list } else { format!("[{list}]") };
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
