//! Warns of the rules that are exceptions to linear time.

use automata_core::RuleId;
use automata_core::lexer::{Gather, ModeId, Reread, Sequel};

use super::Traps;

impl Traps<'_> {
    pub(super) fn rereaders(&mut self) {
        let (origins, below) = (&self.lexer.origins, self.modes_below_others());
        let sequels = |rule: RuleId, mode: ModeId| {
            let action = &origins[rule.index()].action;
            let sequel = |mode, is_entered| Sequel { mode, is_entered };
            match action.shift.push.or(action.shift.switch) {
                // The automata do not show where such a token ends.
                _ if action.closer.is_some() => Vec::new(),
                Some(next) => vec![sequel(next, true)],
                None if action.shift.pops => below.iter().map(|&mode| sequel(mode, false)).gather(),
                None => vec![sequel(mode, false)],
            }
        };
        for (rule, reread) in self.compiled.rereaders(&sequels) {
            let (kind, problem) = match reread {
                Reread::LookAhead => (
                    "QuadraticLookAhead",
                    "can take quadratic time, because its look-ahead may read the same long text again and again. Bound the repetition in the look-ahead, as with `{0,40}` instead of `*`, or move it into the pattern",
                ),
                Reread::Stop => (
                    "QuadraticLookAhead",
                    "tries its `stop_at` at each character, and that can read any distance of the same text, which takes quadratic time. Bound the repetition in `stop_at`, as with `{0,40}` for `*`, or stop at a shorter text",
                ),
                Reread::BeforeRecall => (
                    "QuadraticRecall",
                    "can take quadratic time, because it may search the rest of the input for its `\\k` each time that its mode is entered. Exclude the first character of the opening token from the repetition before `\\k`, or bound that repetition, as with `{0,40}` instead of `*`, or use `until` instead of a mode",
                ),
                Reread::AfterRecall => (
                    "QuadraticTail",
                    "can take quadratic time, because it repeats five or more characters after `\\k`. Bound the repetition, as with `{0,40}` instead of `*`, or give what follows `\\k` a rule of its own",
                ),
            };
            self.warn(&origins[rule.index()], kind, problem);
        }
    }

    /// Those that a `pop` can come back to.
    fn modes_below_others(&self) -> Vec<ModeId> {
        let mut modes = Vec::new();
        for (index, origin) in self.lexer.origins.iter().enumerate() {
            match (origin.action.shift.push, origin.action.shift.switch) {
                (Some(_), None) => modes.extend_from_slice(&self.grammar.rules[index].modes),
                (Some(_), Some(outer)) => modes.push(outer),
                _ => {}
            }
        }
        self.lexer.modes.all().into_iter().filter(|mode| modes.contains(mode)).gather()
    }
}
