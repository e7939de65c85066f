//! Warns of openers and closers that end a token elsewhere than their authors expect.

use automata_core::RuleId;
use automata_core::lexer::{Compiled, Folding, Outrun, is_meta_character};

use super::{Traps, text_of};
use crate::parse::ModeChange;
use crate::validate::findings::is_silenced;
use crate::validate::{CloserKind, Origin, Segment, advice};

/// A closer's first byte is repeated fewer times than this before it, as in `/***/`.
const MOST_PADDING: usize = 4;

impl<'a> Traps<'a> {
    pub(super) fn openers(&mut self, compiled: &Compiled) {
        let origins = &self.lexer.origins;
        let openers = (0..origins.len()).filter(|&index| origins[index].action.closer.is_some());
        let openers: Vec<RuleId> = openers.map(RuleId::new).collect();
        let (texts, outruns) = compiled.outruns(&openers);
        for Outrun { opener, rival, example } in outruns {
            let [opener, rival] = [opener, rival].map(|rule| &origins[rule.index()]);
            let problem = format!(
                "matches more of {example} than {} does, so it wins there, and that rule's `until` never applies. Give it `except = {}`",
                opener.describe(),
                advice::exception(opener.rule, rival.rule, self.grammar.utf8),
            );
            if !is_silenced(self.lexer, opener) {
                self.warn(rival, "OutrunOpener", rival.rule.pattern.span(), &problem);
            }
        }
        for (&opener, text) in openers.iter().zip(texts) {
            let origin = &origins[opener.index()];
            self.halved_braces(origin, &text);
            let is_in_line = origin.rule.until_line.is_none();
            if let Some([Segment::Text(closer)]) = origin
                .action
                .closer
                .as_ref()
                .filter(|_| is_in_line)
                .map(|closer| &closer.segments[..])
            {
                self.overlapped_closer(compiled, opener, &text, closer);
            }
        }
        for rule in (0..origins.len()).map(RuleId::new) {
            if let Some((opener, closer)) = self.delimiters_of_mode(rule) {
                self.overlapped_closer(compiled, rule, &opener, &closer);
            }
        }
    }

    /// The one text of `rule`, and the one text that leaves the mode which it enters.
    fn delimiters_of_mode(&self, rule: RuleId) -> Option<(Vec<u8>, Vec<u8>)> {
        let (origins, rules) = (&self.lexer.origins, &self.grammar.rules);
        let (ModeChange::Push(mode) | ModeChange::Switch(mode)) =
            origins[rule.index()].action.shift?.change
        else {
            return None;
        };
        let opener = rules[rule.index()].pattern.only_string()?;
        let leaves = |origin: &Origin| {
            origin.action.shift.is_some_and(|shift| !matches!(shift.change, ModeChange::Push(_)))
        };
        let mut exits = origins
            .iter()
            .zip(rules)
            .filter(|(origin, rule)| leaves(origin) && rule.modes.contains(&mode));
        let closer = exits.next()?.1.pattern.only_string()?;
        exits.next().is_none().then_some((opener, closer))
    }

    /// A longer opener takes the start of the closer of `rule`, as `/**` does in `/**/`.
    fn overlapped_closer(
        &mut self,
        compiled: &Compiled,
        rule: RuleId,
        opener: &[u8],
        closer: &[u8],
    ) {
        // Where the two are the same, as Markdown's `**` are, a run of them is meant to be a longer opener.
        // And nobody writes a word such as `=end` straight after its opener.
        let is_word = closer.iter().any(u8::is_ascii_alphanumeric);
        if opener.starts_with(closer) || opener.ends_with(closer) || is_word {
            return;
        }
        for padding in 0..MOST_PADDING {
            let inside = [&closer[..1].repeat(padding)[..], closer].concat();
            let (text, closer_start) = ([opener, &inside].concat(), opener.len() + padding);
            if inside.windows(closer.len()).position(|part| part == closer) != Some(padding) {
                return;
            }
            for &mode in &self.grammar.rules[rule.index()].modes {
                let Some((winner, end)) =
                    compiled.longest(mode, &text).filter(|&(_, end)| end > closer_start)
                else {
                    continue;
                };
                let [short, long] = [rule, winner].map(|rule| &self.lexer.origins[rule.index()]);
                let own_closer = match &long.action.closer {
                    Some(closer) => Some(closer.texts().flatten().copied().collect()),
                    None => self.delimiters_of_mode(winner).map(|(_, closer)| closer),
                };
                if own_closer.is_none_or(|own: Vec<u8>| text[end..].ends_with(&own)) {
                    continue;
                }
                let (example, refusal) =
                    (String::from_utf8_lossy(&text), advice::refusal(long.rule, &text, end));
                let problem = match long.id == short.id {
                    true => format!(
                        "takes a part of the closing delimiter in {example:?}, so the token continues to a later one. Give its longer matches a rule of their own, with `{refusal}`"
                    ),
                    false => format!(
                        "wins on {example:?}, which is a whole {}, and then continues to a later closing delimiter. Give it `{refusal}`",
                        short.describe()
                    ),
                };
                if !is_silenced(self.lexer, short) {
                    self.warn(long, "OverlappedCloser", long.rule.pattern.span(), &problem);
                }
            }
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

    pub(super) fn closer(&mut self, origin: &'a Origin) {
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
                    "To end at a pattern, write the whole token as one regex, with a lazy `(?s:.)*?` in the middle",
                ),
            };
            let problem = format!(
                "has a closing delimiter that looks like a regex, but delimiters are exact text, so the backslash would have to be in the input. {advice}"
            );
            self.warn(origin, "EscapedCloser", until.span(), &problem);
        }
        let has_case = |text: &[u8]| {
            String::from_utf8_lossy(text).chars().any(|c| c.is_lowercase() || c.is_uppercase())
        };
        if origin.rule.folding != Folding::Exact && closer.texts().any(has_case) {
            let problem = format!(
                "ignores case, but its closing delimiter is exact text, so {:?} does not close it. Write the whole token as one pattern, with a lazy `(?s:.)*?` in the middle. If only the opening delimiter should ignore case, write `(?i)` in its pattern",
                if text == text.to_uppercase() { text.to_lowercase() } else { text.to_uppercase() },
            );
            self.warn(origin, "CloserKeepsCase", until.span(), &problem);
        }
    }

    pub(super) fn nesting(&mut self, index: usize) {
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
                    "nests only on {long:?}, so a {short:?} inside it is not counted, and the token ends too early. Write `nested = {:?}`",
                    short.replace('{', "{{").replace('}', "}}")
                );
                return self.warn(origin, "NarrowNesting", word.span(), &problem);
            }
        }
    }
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
