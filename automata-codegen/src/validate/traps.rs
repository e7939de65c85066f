//! Warns of grammars that build, and give other tokens than their authors expect.

use automata_core::RuleId;
use automata_core::lexer::{Compiled, Folding, Grammar, Interner, Outrun, is_meta_character};
use proc_macro2::Span;

use super::findings::{Warning, is_silenced};
use super::{CloserKind, Lexer, Origin, Outcome, WrittenId, advice};
use crate::parse::{Bracket, Flavor, Literal, RuleKind};

struct Traps<'a> {
    lexer: &'a Lexer<'a>,
    grammar: &'a Grammar,
    found: Vec<Warning>,
    /// The rule and the kind of each.
    known: Interner<(WrittenId, &'static str)>,
}

pub(crate) fn warnings(lexer: &Lexer, grammar: &Grammar, compiled: &Compiled) -> Vec<Warning> {
    let mut traps = Traps { lexer, grammar, found: Vec::new(), known: Interner::new() };
    traps.line_ends(compiled);
    traps.openers(compiled);
    for index in 0..grammar.rules.len() {
        traps.closer(&lexer.origins[index]);
        traps.nesting(index);
        traps.idle_quantifier(index);
    }
    for rule in compiled.rereaders() {
        let origin = &lexer.origins[rule.index()];
        traps.warn(origin, "QuadraticLookAhead", origin.rule.pattern.span(), "tries its look-ahead at each place, and that can read any distance of the same text, which takes quadratic time. Bound the repetition in the look-ahead, as with `{0,40}` for `*`, or move it into the pattern");
    }
    traps.found
}

impl<'a> Traps<'a> {
    fn warn(&mut self, origin: &'a Origin, kind: &'static str, span: Span, problem: &str) {
        if !is_silenced(self.lexer, origin) && self.known.insert((origin.id, kind)) {
            let message = format!("{} {problem}", origin.describe());
            self.found.push(Warning { kind, span, message });
        }
    }

    fn line_ends(&mut self, compiled: &Compiled) {
        let (origins, rules) = (&self.lexer.origins, &self.grammar.rules);
        let is_line_end = |rule: usize| origins[rule].rule.kind == RuleKind::LineEnd;
        let mut modes = Interner::new();
        for mode in
            (0..rules.len()).filter(|&rule| is_line_end(rule)).flat_map(|rule| &rules[rule].modes)
        {
            // Another mode may do without line ends: all of them, or those between its brackets.
            let enters = |origin: &&Origin| {
                origin.action.shift.is_some_and(|shift| shift.change.targets().contains(&mode))
            };
            let is_meant = || {
                mode.index() > 0
                    && (compiled.winner(*mode, "\n").is_some_and(|rule| !is_line_end(rule.index()))
                        || origins
                            .iter()
                            .filter(enters)
                            .all(|origin| origin.action.layout.bracket == Some(Bracket::Opens))
                            && origins.iter().any(|origin| enters(&origin)))
            };
            if !modes.insert(mode) || is_meant() {
                continue;
            }
            for (rule, example) in compiled.line_end_takers(*mode) {
                let origin @ Origin { action, .. } = &origins[rule.index()];
                let is_dropped = matches!(action.outcome, Outcome::Skip)
                    || action.seems_to_skip()
                    || action.layout.is_trivia;
                if is_dropped && action.closer.is_none() {
                    let problem = format!(
                        "takes the line end in {example}, which then ends no line of the layout. Leave line ends out of it, as with `[ \\t]` for `\\s`"
                    );
                    self.warn(origin, "SkippedLineEnd", origin.rule.pattern.span(), &problem);
                }
            }
        }
    }

    fn openers(&mut self, compiled: &Compiled) {
        let origins = &self.lexer.origins;
        let openers = (0..origins.len()).filter(|&index| origins[index].action.closer.is_some());
        let openers: Vec<RuleId> = openers.map(RuleId::new).collect();
        let (texts, outruns) = compiled.outruns(&openers);
        for Outrun { opener, rival, example } in outruns {
            let [opener, rival] = [opener, rival].map(|rule| &origins[rule.index()]);
            let problem = format!(
                "is longer than the opener {} on {example}, and so wins there, and the closer is never sought. Give it `except = {}`",
                opener.describe(),
                advice::exception(opener.rule, rival.rule, self.grammar.utf8),
            );
            if !is_silenced(self.lexer, opener) {
                self.warn(rival, "OutrunOpener", rival.rule.pattern.span(), &problem);
            }
        }
        for (opener, text) in openers.iter().zip(texts) {
            self.halved_braces(&origins[opener.index()], &text);
        }
    }

    /// A delimiter is written with as many braces as the `opener` has, and so means half of them.
    fn halved_braces(&mut self, origin: &'a Origin, opener: &[u8]) {
        let Some(closer) =
            origin.action.closer.as_ref().filter(|_| opener.windows(2).any(|pair| pair == b"{{"))
        else {
            return;
        };
        let count = |text: &[u8], brace: u8| text.iter().filter(|&&byte| byte == brace).count();
        let further = match &closer.kind {
            CloserKind::Nested(further) => count(further, b'{'),
            _ => 0,
        };
        for (kind, written, meant) in [
            (
                "HalvedCloser",
                &origin.rule.until,
                closer.texts().map(|text| count(text, b'}')).sum(),
            ),
            ("HalvedOpener", &origin.rule.nested_text, further),
        ] {
            let Some(written) = written.as_ref().filter(|_| 2 * meant == count(opener, b'{'))
            else {
                continue;
            };
            let text = text_of(written);
            if text.contains("{{") || text.contains("}}") {
                let problem = format!(
                    "opens with two braces, but as in `format!` each pair in {text:?} means one. Write it as {:?}",
                    text.replace("{{", "{{{{").replace("}}", "}}}}")
                );
                self.warn(origin, kind, written.span(), &problem);
            }
        }
    }

    fn closer(&mut self, origin: &'a Origin) {
        let (Some(until), Some(closer)) = (&origin.rule.until, &origin.action.closer) else {
            return;
        };
        let (opener, text) = (text_of(&origin.rule.pattern), text_of(until));
        // In TeX, `\]` is the closer of `\[`.
        let opens_with_backslash =
            opener.contains(if origin.rule.kind.is_literal() { r"\" } else { r"\\" });
        if let Some(meant) = unescaped(&text).filter(|_| !opens_with_backslash) {
            let advice = match meant {
                Some(meant) => format!("Write it as {meant:?}"),
                None => String::from(
                    "For a closer that is a pattern, write the whole token as one, with a lazy `(?s:.)*?` in the middle",
                ),
            };
            let problem = format!(
                "has a closer that looks like a pattern, but it is exact text, so it waits for a backslash. {advice}"
            );
            self.warn(origin, "EscapedCloser", until.span(), &problem);
        }
        let has_case = |text: &[u8]| {
            String::from_utf8_lossy(text).chars().any(|c| c.is_lowercase() || c.is_uppercase())
        };
        if origin.rule.folding != Folding::Exact && closer.texts().any(has_case) {
            let problem = format!(
                "ignores case, but its closer is exact text, so {:?} does not close it. Write the whole token as one pattern, with a lazy `(?s:.)*?` before the closer. If only the opener is to ignore case, write `(?i)` in its pattern",
                if text == text.to_uppercase() { text.to_lowercase() } else { text.to_uppercase() },
            );
            self.warn(origin, "CloserKeepsCase", until.span(), &problem);
        }
    }

    fn nesting(&mut self, index: usize) {
        let (origins, rules) = (&self.lexer.origins, &self.grammar.rules);
        let origin = &origins[index];
        let (Some(word), None, Some(closer)) =
            (&origin.rule.nested, &origin.rule.nested_text, &origin.action.closer)
        else {
            return;
        };
        let CloserKind::Nested(long) = &closer.kind else { return };
        for (other, rule) in origins.iter().zip(rules) {
            let Some(theirs) =
                other.action.closer.as_ref().filter(|theirs| theirs.segments == closer.segments)
            else {
                continue;
            };
            let short = match &theirs.kind {
                CloserKind::Nested(opener) => Some(opener.clone()),
                _ => rule.pattern.only_string(),
            };
            let Some(short) =
                short.filter(|short| short.len() < long.len() && long.starts_with(short))
            else {
                continue;
            };
            if rule.modes.iter().any(|mode| rules[index].modes.contains(mode)) {
                let [long, short] = [long, &short].map(|text| String::from_utf8_lossy(text));
                let problem = format!(
                    "nests only on {long:?}, so the closer of a {short:?} within it ends the whole token. Write `nested = {:?}`",
                    short.replace('{', "{{").replace('}', "}}")
                );
                return self.warn(origin, "NarrowNesting", word.span(), &problem);
            }
        }
    }

    fn idle_quantifier(&mut self, index: usize) {
        let (origin, rule) = (&self.lexer.origins[index], &self.grammar.rules[index]);
        if !rule.is_conditional() && rule.pattern.has_idle_quantifier() {
            // logos reads a lazy quantifier as a greedy one, so the rule would quietly match less than it did.
            let before = if self.lexer.definition.flavor == Flavor::Logos {
                ", where logos takes the most"
            } else {
                ""
            };
            let problem = format!(
                "has a lazy quantifier with nothing after it that must match, so it takes the least that it can{before}. Remove the `?` that makes it lazy"
            );
            self.warn(origin, "IdleQuantifier", origin.rule.pattern.span(), &problem);
        }
    }
}

fn text_of(literal: &Literal) -> String {
    String::from_utf8_lossy(literal.text.as_bytes()).into_owned()
}

/// If `text` has the escapes of a pattern, the one string that it would match as such, where there is one.
fn unescaped(text: &str) -> Option<Option<String>> {
    let (mut meant, mut letters) = (String::new(), text.chars());
    while let Some(letter) = letters.next() {
        meant.push(match (letter, letters.clone().next()) {
            ('\\', Some('s' | 'w' | 'd')) => return Some(None),
            ('\\', Some(next)) if is_meta_character(next) || "/nrt".contains(next) => {
                letters.next();
                [('n', '\n'), ('r', '\r'), ('t', '\t')]
                    .iter()
                    .find(|(name, _)| *name == next)
                    .map_or(next, |&(_, control)| control)
            }
            _ => letter,
        });
    }
    (meant != text).then_some(Some(meant))
}
