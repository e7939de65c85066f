//! Warns of openers and closers that end a token elsewhere than their authors expect.

use automata_core::RuleId;
use automata_core::lexer::{Folding, Gather, Outrun, is_meta_character};

use super::{Traps, text_of};
use crate::parse::Literal;

use crate::validate::findings::is_silenced;
use crate::validate::{Closer, CloserKind, Origin, Segment, advice};

/// A closer's first byte is repeated fewer times than this before it, as in `/***/`.
const MOST_PADDING: usize = 4;

impl Traps<'_> {
    pub(super) fn openers(&mut self) {
        let origins = &self.lexer.origins;
        let openers = (0..origins.len()).filter(|&index| origins[index].action.closer.is_some());
        let openers = openers.map(RuleId::new).gather();
        let (texts, outruns) = self.compiled.outruns(&openers);
        for Outrun { opener, rival, example } in outruns {
            let (opener, rival) = (&origins[opener.index()], &origins[rival.index()]);
            let problem = format!(
                "matches more of {example} than {} does, so it wins there, and that rule's `until` never applies. Give it `except = {}`",
                opener.rule,
                advice::exception(opener.rule, rival.rule, self.grammar.utf8),
            );
            if !is_silenced(self.lexer, opener) {
                self.warn(rival, "OutrunOpener", &problem);
            }
        }
        for (index, text) in texts.iter().enumerate() {
            let opener = openers[index];
            let origin = &origins[opener.index()];
            self.halved_braces(origin, text);
            let segments = origin.action.closer.as_ref().map(|closer| &closer.segments[..]);
            if let (Some([Segment::Text(closer)]), None) = (segments, origin.rule.until_line) {
                self.overlapped_closer(opener, text, closer);
            }
        }
        for rule in (0..origins.len()).map(RuleId::new) {
            if let Some((opener, closer)) = self.delimiters_of_mode(rule) {
                self.overlapped_closer(rule, &opener, &closer);
            }
        }
    }

    /// The one text of `rule`, and the one text that leaves the mode which it enters.
    fn delimiters_of_mode(&self, rule: RuleId) -> Option<(Vec<u8>, Vec<u8>)> {
        let (origins, rules) = (&self.lexer.origins, &self.grammar.rules);
        let shift = origins[rule.index()].action.shift;
        let (&[mode], false) = (&shift.targets()[..], shift.pops) else { return None };
        let opener = rules[rule.index()].pattern.only_string()?;
        let leaves = |&rule: &usize| {
            origins[rule].action.shift.leaves() && rules[rule].modes.contains(&mode)
        };
        let [exit] = (0..rules.len()).filter(leaves).gather()[..] else { return None };
        Some((opener, rules[exit].pattern.only_string()?))
    }

    /// A longer opener takes the start of the closer of `rule`, as `/**` does in `/**/`.
    fn overlapped_closer(&mut self, rule: RuleId, opener: &[u8], closer: &[u8]) {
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
                let found = self.compiled.longest(mode, &text);
                let Some((winner, end)) = found.filter(|&(_, end)| end > closer_start) else {
                    continue;
                };
                let (short, long) = (self.lexer.origin(rule), self.lexer.origin(winner));
                let own_closer = match &long.action.closer {
                    Some(closer) => Some(closer.text()),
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
                        short.rule
                    ),
                };
                if !is_silenced(self.lexer, short) {
                    self.warn(long, "OverlappedCloser", &problem);
                }
            }
        }
    }

    /// A delimiter is written with as many braces as the `opener` has, and so means half of them.
    fn halved_braces(&mut self, origin: &Origin, opener: &[u8]) {
        let is_doubled = opener.windows(2).any(|pair| pair == b"{{");
        let (Some(closer), true) = (&origin.action.closer, is_doubled) else { return };
        let count = |text: &[u8], brace: u8| text.iter().filter(|&&byte| byte == brace).count();
        let further = match &closer.kind {
            CloserKind::Nested(further) => count(further, b'{'),
            _ => 0,
        };
        let mut check = |kind: &'static str, written: &Option<Literal>, meant: usize| {
            let (Some(written), true) = (written, 2 * meant == count(opener, b'{')) else { return };
            let text = text_of(written);
            if text.contains("{{") || text.contains("}}") {
                let problem = format!(
                    "opens with two braces, but as in `format!` each pair in {text:?} means one. Write it as {:?}",
                    text.replace("{{", "{{{{").replace("}}", "}}}}")
                );
                self.warn_at(written.span(), origin, kind, &problem);
            }
        };
        check("HalvedCloser", &origin.rule.until, count(&closer.text(), b'}'));
        check("HalvedOpener", &origin.rule.nested_text, further);
    }

    pub(super) fn closer(&mut self, origin: &Origin) {
        let (Some(until), Some(closer)) = (&origin.rule.until, &origin.action.closer) else {
            return;
        };
        let (opener, text) = (text_of(&origin.rule.pattern), text_of(until));
        // In TeX, `\]` is the closer of `\[`.
        let opens_with_backslash =
            opener.contains(if origin.rule.kind.is_literal() { r"\" } else { r"\\" });
        if let Some(meant) = unescaped(&text).filter(|_| !opens_with_backslash) {
            let advice = match meant {
                Some(meant) => &format!("Write it as {meant:?}"),
                None => {
                    "To end at a pattern, write the whole token as one regex, with a lazy `(?s:.)*?` in the middle"
                }
            };
            let problem = format!(
                "has a closing delimiter that looks like a regex, but delimiters are exact text, so the backslash would have to be in the input. {advice}"
            );
            self.warn_at(until.span(), origin, "EscapedCloser", &problem);
        }
        let has_case = |c: char| c.is_lowercase() || c.is_uppercase();
        if origin.rule.folding != Folding::Exact
            && String::from_utf8_lossy(&closer.text()).chars().any(has_case)
        {
            let problem = format!(
                "ignores case, but its closing delimiter is exact text, so {:?} does not close it. Write the whole token as one pattern, with a lazy `(?s:.)*?` in the middle. If only the opening delimiter should ignore case, write `(?i)` in its pattern",
                if text == text.to_uppercase() { text.to_lowercase() } else { text.to_uppercase() },
            );
            self.warn_at(until.span(), origin, "CloserKeepsCase", &problem);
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
        for (other, rule) in rules.iter().enumerate() {
            let short = match origins[other].action.closer.as_deref() {
                Some(Closer { segments, .. }) if *segments != closer.segments => None,
                Some(Closer { kind: CloserKind::Nested(opener), .. }) => Some(opener.clone()),
                theirs => theirs.and_then(|_| rule.pattern.only_string()),
            };
            let Some(short) = short.filter(|short| short != long && long.starts_with(short)) else {
                continue;
            };
            if rule.modes.iter().any(|mode| rules[index].modes.contains(mode)) {
                let (long, short) =
                    (String::from_utf8_lossy(long), String::from_utf8_lossy(&short));
                let problem = format!(
                    "nests only on {long:?}, so a {short:?} inside it is not counted, and the token ends too early. Write `nested = {:?}`",
                    short.replace('{', "{{").replace('}', "}}")
                );
                return self.warn_at(word.span(), origin, "NarrowNesting", &problem);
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
                match next {
                    'n' => '\n',
                    'r' => '\r',
                    't' => '\t',
                    _ => next,
                }
            }
            _ => letter,
        });
    }
    (meant != text).then_some(Some(meant))
}
