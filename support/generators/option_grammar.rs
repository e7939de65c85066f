//! Seeded random grammars that use the options logos lacks, each with a description for the model.

use std::fmt::Write;

use fastrand::Rng;

use crate::description::{Closer, Grammar, Layout as Lines, Mode, Outcome, Rule};
use crate::random_pattern::{pattern, pick, rule_pattern_with};

/// Rules of an everyday shape, so that options also meet windows.
const EVERYDAY: [&str; 5] = ["[a-cA][a-cA01]*", "[01]+", "ab", " +", r"-\*(?s:.)*?\*-"];
const ASSERTIONS: [&str; 4] = [r"(?-u:\b)", r"(?-u:\B)", "(?m:$)", "(?m:^)"];
const MODES: [&str; 2] = ["main", "inner"];
const CHANGES: [&str; 11] = [
    "",
    "",
    "pop",
    "pop",
    "switch = inner",
    "push = main",
    "switch = inner, push = main",
    "switch = main, push = inner",
    "pop, switch = inner",
    "pop(or_stay)",
    "pop(or_stay), switch = main",
];
/// What stands before and after `\k` in real closers. None of the first can run over an opener's whole line.
const PREFIXES: [&str; 6] = ["", "", r"\n *", "-", "(?m:^) ?", r"\*"];
const TAILS: [&str; 6] = ["", "", " *", "a*", "-", "(?m:$)"];
/// Rules whose matches often end together, after an opener such as `<a`.
const TIES: [&str; 7] =
    [r">\k<g>", r">\k<g>", r">a?\k<g>", r">\k<g>b?", ">[ab]?", ">[ab]*", ">[ab]c?"];
/// Tails that may read far and fail, each with what must follow it.
const FAR_TAILS: [(&str, Option<&str>); 4] = [
    (r">\k<g>(?s:.)*?", Some("c")),
    (r">\k<g>[^c]+?", Some("c|€")),
    (r">\k<g>(?s:.)*?(?m:$)", None),
    (r">\k<g>[^c]*c", None),
];
/// Rules for long texts, which the engine leaps over, and where they stop.
const TEXTS: [&str; 4] = ["0(?s:.)*", "0[^1]*", "0[^c]*c", "(?s:.)*?€"];
const STOPS: [&str; 7] = ["c", "ab", "aab|é", r"-\*|\n", "(?m:^)a", "a(?m:$)", "b{1,3}c"];
const SKIP: usize = 3;
const REJECT: usize = 4;

/// Each has grammars of its own, and others mix them all.
#[derive(Clone, Copy, PartialEq)]
enum Focus {
    Lazy,
    FollowedBy,
    NotFollowedBy,
    Except,
    Stops,
    AnchorBefore,
    AnchorAfter,
    Modes,
    Groups,
    Closers,
    Layout,
    Texts,
    Ties,
    Mixed,
}
use Focus::*;

const FOCI: [Focus; 17] = [
    Lazy,
    FollowedBy,
    NotFollowedBy,
    Except,
    AnchorBefore,
    AnchorAfter,
    Modes,
    Stops,
    Groups,
    Closers,
    Layout,
    Texts,
    Texts,
    Mixed,
    Mixed,
    Mixed,
    Mixed,
];

struct Writer {
    rng: Rng,
    /// For the choices that change no match: which rules give errors, and which are trivia without layout.
    kinds_rng: Rng,
    focus: Focus,
    is_everyday: bool,
    first_wins: bool,
    has_modes: bool,
    start: &'static str,
    has_layout: bool,
    /// Whether `inner` recalls the group `g`, and whether any patterns may stand round that.
    has_texts: bool,
    may_reread: bool,
    /// Whether it has [`Writer::contenders`], with which `main` recalls that group too.
    has_contenders: bool,
    /// The heir, and the mode that it inherits.
    inheritance: Option<[&'static str; 2]>,
    /// The enum's attributes, its variants, and the model's rules.
    options: String,
    variants: String,
    rules: Vec<Rule>,
}

/// An enum, and what it says.
pub fn generate(seed: u64) -> (String, Grammar) {
    write(seed, FOCI[seed as usize % FOCI.len()])
}

/// One in which rules with and without `\k` tie, and which has no others. It is cheap enough to try many.
pub fn generate_ties(seed: u64) -> (String, Grammar) {
    write(seed, Ties)
}

fn write(seed: u64, focus: Focus) -> (String, Grammar) {
    let mut rng = Rng::with_seed(seed);
    let mut has =
        |feature| focus == feature || matches!(focus, Mixed | Stops) && rng.usize(..3) > 0;
    let (has_modes, has_layout, has_texts) =
        (has(Modes) || matches!(focus, Texts | Ties), has(Layout), has(Texts) || focus == Ties);
    let mut writer = Writer {
        has_modes,
        start: MODES[usize::from(has_modes && rng.usize(..3) == 0)],
        has_layout,
        has_texts: focus == Texts || has_modes && has_texts,
        may_reread: seed.is_multiple_of(3),
        is_everyday: seed.is_multiple_of(2),
        first_wins: rng.usize(..3) == 0,
        has_contenders: false,
        inheritance: None,
        rng,
        kinds_rng: Rng::with_seed(!seed),
        focus,
        options: String::new(),
        variants: String::new(),
        rules: Vec::new(),
    };
    let heirs = [None, Some(["inner", "main"]), Some(["inner", "main"]), Some(["main", "inner"])];
    writer.inheritance = heirs[writer.rng.usize(..4)].filter(|_| writer.has_modes);
    writer.has_contenders = focus == Ties || writer.has_texts && writer.rng.usize(..3) > 0;
    writer.options.extend((seed % 45 == 14).then_some("#[lexer(trace)]"));
    writer.options.extend((seed % 4 == 1).then_some("#[lexer(__lanes)]"));
    let has_buffer = seed % 7 != 3;
    writer.options.extend(has_buffer.then_some("#[lexer(kinds)]"));
    writer.variants.extend(has_buffer.then_some("#[lexer(fallback)] Unknown,"));
    writer.options.extend((writer.start != "main").then_some("#[lexer(start = inner)]"));
    let layout = writer.layout();
    let count = if focus == Ties { 0 } else { writer.rng.usize(5..9) };
    let mut priorities: Vec<usize> = (1..=count).collect();
    writer.rng.shuffle(&mut priorities);
    priorities.into_iter().enumerate().for_each(|(index, priority)| writer.rule(index, priority));
    if matches!(focus, Lazy | FollowedBy | NotFollowedBy | Mixed) && writer.rng.bool() {
        writer.stopper_and_runner();
    }
    if focus == Stops || writer.uses(Stops) {
        writer.stopped_texts();
    }
    if writer.has_contenders {
        writer.contenders();
    }
    let modes = MODES.map(|mode| writer.mode(mode)).into();
    // `nested` needs a rule with only one string.
    let nests =
        writer.rules.iter().any(|rule| matches!(rule.closer, Some(Closer::Nested(_, None))));
    let ignores = ["#[lexer(ignore(case))]", "#[lexer(ignore(ascii_case))]"];
    let ignore = ignores.get(writer.rng.usize(..10)).filter(|_| !nests);
    writer.options.extend(ignore.copied());
    let Writer { first_wins, options, variants, rules, has_texts, may_reread, start, .. } = writer;
    let source = format!(
        "#[derive(Lexer, Debug)] #[allow(deprecated)] #[lexer(first_wins = {first_wins}, error = u8)] {options}
        pub enum Token<'s> {{ {variants} #[lexer(eof)] End(&'s str) }}"
    );
    let (may_reread, ignores_case) = (has_texts && may_reread, ignore.is_some());
    (source, Grammar { rules, modes, start, ignores_case, layout, may_reread, has_buffer })
}

impl Writer {
    fn uses(&mut self, feature: Focus) -> bool {
        self.focus == feature && self.rng.usize(..3) > 0
            || self.focus == Mixed && self.rng.usize(..4) == 0
    }

    /// Blanks and line ends outrank the random rules.
    fn layout(&mut self) -> Option<Lines> {
        if !self.has_layout {
            return None;
        }
        let (modes, own) = match self.inheritance {
            Some([_, "main"]) if self.rng.bool() => ("", &MODES[..1]),
            _ => (if self.has_modes { ", mode = *" } else { "" }, &MODES[..]),
        };
        let (has_indents, has_other_newline) = (self.rng.usize(..5) > 0, self.rng.bool());
        let blanks = pick(&mut self.rng, &["[ \t\x0C]+", "[ \t\x0C]"]);
        let is_skipped = self.rng.usize(..3) > 0;
        if is_skipped {
            write!(self.options, "#[lexer(skip({blanks:?}, priority = 20{modes}))]").unwrap();
        } else {
            write!(self.variants, "#[regex({blanks:?}, priority = 20, trivia{modes})] Blank,")
                .unwrap();
        }
        write!(self.variants, "#[lexer(newline, priority = 20{modes})] Newline,").unwrap();
        self.variants.extend(has_other_newline.then_some("#[lexer(newline, trivia)] Other,"));
        self.variants
            .extend(has_indents.then_some("#[lexer(indent)] Indent, #[lexer(dedent)] Dedent,"));
        let is_star = !modes.is_empty();
        let blank = if is_skipped { Outcome::Skip } else { Outcome::Token("Blank") };
        for (pattern, outcome) in [(blanks, blank), ("\r\n|[\r\n]", Outcome::LineEnd)] {
            self.rules.push(Rule {
                pattern,
                outcome,
                rank: 1000,
                modes: own,
                is_for_every_mode: is_star,
                is_trivia: true,
                ..Rule::PLAIN
            });
        }
        let tab_width = if has_indents { [8, 8, 4, 3, 1][self.rng.usize(..5)] } else { 8 };
        let [has_mixed_tabs, has_misaligned] = [(); 2].map(|()| has_indents && self.rng.bool());
        self.options
            .extend((tab_width != 8).then(|| format!("#[lexer(layout(tab_width = {tab_width}))]")));
        self.options.extend(has_mixed_tabs.then_some("#[lexer(layout(mixed_tabs = 4))]"));
        self.options.extend(has_misaligned.then_some("#[lexer(layout(misaligned = 5))]"));
        let has_unclosed = self.rng.bool();
        self.options.extend(has_unclosed.then_some("#[lexer(layout(unclosed = 6))]"));
        Some(Lines {
            has_indents,
            has_other_newline,
            tab_width,
            has_mixed_tabs,
            has_misaligned,
            has_unclosed,
        })
    }

    /// A pattern with `\k`.
    fn recalling(&mut self, is_lazy: bool) -> String {
        let (rng, text) = (&mut self.rng, r"\k<g>");
        let [prefix, tail] = [PREFIXES, TAILS].map(|parts| match self.may_reread && rng.bool() {
            true => pattern(rng, 2, &[], is_lazy),
            false => pick(rng, &parts).to_owned(),
        });
        if rng.usize(..4) == 0 {
            format!("{prefix}(?i:{text}){tail}")
        } else {
            format!("{prefix}{text}{tail}")
        }
    }

    /// The pattern, and if it has a closer, the options for that and the model's value.
    fn pattern(
        &mut self,
        index: usize,
        needs_group: bool,
        recalls: bool,
    ) -> (String, Option<(String, Closer)>) {
        let has_conditions = matches!(self.focus, FollowedBy | NotFollowedBy | Except);
        let lazy = self.uses(Lazy) || self.rng.usize(..if has_conditions { 2 } else { 6 }) == 0;
        let has_closer = index > 0 && self.uses(Closers);
        let has_groups =
            needs_group || !recalls && (self.uses(Groups) || has_closer && self.rng.bool());
        let [before, after] =
            [(AnchorBefore, ["^", "(?m:^)", "(?Rm:^)"]), (AnchorAfter, ["$", "(?m:$)", "(?Rm:$)"])]
                .map(|(focus, anchors)| match self.uses(focus) {
                    true => pick(&mut self.rng, &[&anchors[..], &ASSERTIONS[..2]].concat()),
                    false => "",
                });
        let recalling = recalls.then(|| self.recalling(lazy));
        let rng = &mut self.rng;
        let inside: &[&str] = if lazy && rng.bool() { &ASSERTIONS } else { &[] };
        let nests = has_closer && !has_groups && !recalls && rng.usize(..3) == 0;
        let mut body = match EVERYDAY.get(index) {
            _ if nests => pick(rng, &["ab", r"-\*", "aa", "0"]).to_owned(),
            Some(&everyday) if self.is_everyday => everyday.to_owned(),
            _ => rule_pattern_with(rng, inside, lazy),
        };
        if let Some(recalling) = recalling {
            // The groups must not depend on where in the match the text is found.
            body = if has_groups { format!("(?<h>[01])(?<g>{recalling})") } else { recalling };
        } else if has_groups {
            let [first, second] = [(); 2].map(|()| pattern(rng, 2, &[], lazy));
            body = match rng.usize(..3) {
                0 => format!("(?<g>{body})(?<h>{first})?"),
                1 => format!("{body}(?:(?<g>{first})|(?<h>{second}))*"),
                _ => format!("(?<g>(?<h>{first})?{body}){second}"),
            };
        }
        let closers: &[&str] =
            if has_groups { &["{g}", "b{h}", "{h}{g}"] } else { &["*-", "a", "ba", "\n"] };
        let (text, line) =
            (pick(rng, closers), pick(rng, if has_groups { closers } else { &["a", "ab", ""] }));
        let further = pick(rng, &["-", "aa", "0", "b"]);
        let closer = match rng.usize(..5) {
            _ if nests => (format!("until = {text:?}, nested"), Closer::Nested(text, None)),
            0 if further != text => (
                format!("until = {text:?}, nested = {further:?}"),
                Closer::Nested(text, Some(further)),
            ),
            1 => (format!("until_line = {line:?}"), Closer::Line(line, false)),
            2 => (format!("until_line({line:?}, indented)"), Closer::Line(line, true)),
            _ => (format!("until = {text:?}"), Closer::First(text)),
        };
        (format!("{before}(?:{body}){after}"), has_closer.then_some(closer))
    }

    /// Whether `change` enters a mode that may recall a text.
    fn needs_group(&self, change: &str) -> bool {
        let main_recalls = self.has_contenders || self.inheritance == Some(["main", "inner"]);
        self.has_texts && (change.contains("inner") || change.contains("main") && main_recalls)
    }

    fn rule(&mut self, index: usize, priority: usize) {
        let is_inner = self.has_texts && index > 0 && (index == 1 || self.rng.usize(..3) == 0);
        let recalls = is_inner && (index == 1 || self.rng.bool());
        let (modes, change) = match index {
            _ if !self.has_modes => (&MODES[..1], ""),
            0 => (&MODES[..], "push = inner"),
            2 if self.start == "inner" => (&MODES[1..], pick(&mut self.rng, &CHANGES[5..8])),
            _ if is_inner => (&MODES[1..], pick(&mut self.rng, &CHANGES)),
            _ => (
                [&MODES[..1], &MODES[1..], &MODES[..]][self.rng.usize(..3)],
                pick(&mut self.rng, &CHANGES),
            ),
        };
        let (pattern, closer) = self.pattern(index, self.needs_group(change), recalls);
        let mut rule = Rule { pattern: pattern.clone().leak(), modes, change, ..Rule::PLAIN };
        let mut arguments = vec![format!("{pattern:?}")];
        for (focus, name, field) in [
            (FollowedBy, "followed_by", &mut rule.followed_by),
            (NotFollowedBy, "not_followed_by", &mut rule.not_followed_by),
            (Except, "except", &mut rule.except),
        ] {
            let condition = if is_inner
                && focus != Except
                && self.rng.usize(..if recalls { 8 } else { 2 }) == 0
            {
                self.recalling(false)
            } else if self.uses(focus) && !(recalls && focus == Except) {
                let assertions = &ASSERTIONS[..2 * self.rng.usize(..3)];
                crate::random_pattern::pattern(&mut self.rng, 2, assertions, false)
            } else {
                continue;
            };
            arguments.push(format!("{name} = {condition:?}"));
            *field = Some(condition.leak());
        }
        if closer.is_none() && !recalls && self.uses(Stops) {
            let stop = self.stop(is_inner);
            arguments.push(format!("stop_at = {stop:?}"));
            rule.stop_at = Some(stop);
        }
        if let Some((options, closer)) = closer {
            (rule.closer, rule.allows_unclosed) = (Some(closer), self.rng.usize(..3) == 0);
            arguments.extend([
                options,
                String::from(if rule.allows_unclosed { "allow_unclosed" } else { "unclosed = 1" }),
            ]);
        }
        if self.has_modes {
            rule.is_for_every_mode = index > 0 && modes.len() == MODES.len();
            arguments.push(if rule.is_for_every_mode {
                String::from("mode = *")
            } else {
                format!("mode = [{}]", modes.join(", "))
            });
            arguments.extend((!change.is_empty()).then(|| change.to_owned()));
        }
        if self.has_layout {
            rule.bracket = pick(&mut self.rng, &["", "", "", "closes", "opens", "opens"]);
            rule.is_trivia = self.rng.usize(..6) == 0;
            rule.is_never_in_brackets =
                !rule.is_trivia && index != SKIP && self.rng.usize(..5) == 0;
            let options = [
                (true, rule.bracket),
                (rule.is_trivia, "trivia"),
                (rule.is_never_in_brackets, "never_in_brackets"),
            ];
            arguments.extend(
                options
                    .into_iter()
                    .filter(|&(is_on, word)| is_on && !word.is_empty())
                    .map(|(_, word)| word.to_owned()),
            );
        } else if self.kinds_rng.usize(..6) == 0 {
            rule.is_trivia = true;
        }
        arguments.extend((!self.first_wins).then(|| format!("priority = {priority}")));
        self.rng.shuffle(&mut arguments[1..]);

        arguments.extend((rule.is_trivia && !self.has_layout).then(|| String::from("trivia")));

        let (arguments, name) = (arguments.join(", "), format!("V{index}"));
        let is_on_enum = index == SKIP || index == REJECT && self.focus == Mixed;
        let has_fields = pattern.contains("(?<g>") && self.rng.bool();
        rule.outcome = if index == SKIP {
            write!(self.options, "#[lexer(skip({arguments}))]").unwrap();
            Outcome::Skip
        } else if is_on_enum {
            write!(self.options, "#[lexer(reject({arguments}, error = 2))]").unwrap();
            Outcome::Error
        } else if self.kinds_rng.usize(..6) == 0 {
            let fields = if has_fields { "(u8, u8)" } else { "" };
            write!(self.variants, "#[regex({arguments}, error = 7)] {name}{fields},").unwrap();
            Outcome::Flawed(name.leak())
        } else if has_fields {
            write!(
                self.variants,
                "#[regex({arguments})] {name} {{ g: Option<&'s str>, h: Option<&'s str> }},"
            )
            .unwrap();
            Outcome::Fields(name.leak())
        } else {
            write!(self.variants, "#[regex({arguments})] {name},").unwrap();
            Outcome::Token(name.leak())
        };
        rule.rank =
            if self.first_wins { 100 + 100 * usize::from(is_on_enum) - index } else { priority };
        self.rules.push(rule);
    }

    /// A pattern for `stop_at`, with up to two branches that recall a text if it `may_recall`.
    fn stop(&mut self, may_recall: bool) -> &'static str {
        let mut stop = match self.rng.bool() {
            true => pick(&mut self.rng, &STOPS).to_owned(),
            false => rule_pattern_with(&mut self.rng, &ASSERTIONS, false),
        };
        for _ in 0..if may_recall { self.rng.usize(..3) } else { 0 } {
            stop = format!(
                "(?:{stop}|{}){}",
                self.recalling(false),
                pick(&mut self.rng, &["", "", "[^b]"])
            );
        }
        stop.leak()
    }

    /// Two rules for long texts with stops, and one with the same start that may run on and fail.
    fn stopped_texts(&mut self) {
        let (list, modes) =
            if self.has_texts { (", mode = inner", &MODES[1..]) } else { ("", &MODES[..1]) };
        for (name, priority) in [("Stopped", 23), ("Halted", 22), ("Unstopped", 21)] {
            let (pattern, stop_at) = match name {
                "Unstopped" => ("0[^𝄞]*𝄞", None),
                _ => {
                    // One that fails far away is tried again for each new text.
                    let text = pick(&mut self.rng, &TEXTS);
                    (
                        text,
                        Some(self.stop(self.has_texts && (self.may_reread || text.ends_with('*')))),
                    )
                }
            };
            let stop = stop_at.map_or(String::new(), |stop| format!(", stop_at = {stop:?}"));
            write!(
                self.variants,
                "#[regex({pattern:?}, priority = {priority}{list}{stop})] {name},"
            )
            .unwrap();
            let (outcome, rank) = (Outcome::Token(name), 1000 + priority);
            self.rules.push(Rule { outcome, rank, pattern, stop_at, modes, ..Rule::PLAIN });
        }
    }

    /// A lazy rule with a short look-ahead, and one with the same start that may run on and fail.
    fn stopper_and_runner(&mut self) {
        let (option, stopper) = match self.rng.bool() {
            true => (r#", followed_by = "c""#, Rule { followed_by: Some("c"), ..Rule::PLAIN }),
            false => {
                (r#", not_followed_by = "b""#, Rule { not_followed_by: Some("b"), ..Rule::PLAIN })
            }
        };
        for (name, pattern, option, rule, priority) in [
            ("Stopper", "0(?s:.)*?", option, stopper, 11),
            ("Runner", "0(?s:.)*?€", "", Rule::PLAIN, 10),
        ] {
            write!(self.variants, "#[regex({pattern:?}, priority = {priority}{option})] {name},")
                .unwrap();
            self.rules.push(Rule {
                outcome: Outcome::Token(name),
                rank: 500 + priority,
                pattern,
                ..rule
            });
        }
    }

    /// Rules with and without `\k` that meet as own, inherited and for every mode, and openers for them.
    fn contenders(&mut self) {
        let mut priorities = [12, 13, 14, 15, 16, 17, 18, 19];
        self.rng.shuffle(&mut priorities);
        for (index, priority) in priorities.into_iter().enumerate() {
            let follows = [None, None, Some("b?[c<>]")][self.rng.usize(..3)];
            let ((pattern, followed_by), change) = match index {
                0 => (("<(?<g>[ab]?)", None), "switch = inner"),
                1 => ((r"\|(?<g>[ab]?)", None), "switch = main"),
                2 => (FAR_TAILS[self.rng.usize(..FAR_TAILS.len())], ""),
                _ => ((pick(&mut self.rng, &TIES), follows), ""),
            };
            let lists = [("*", &MODES[..]), ("main", &MODES[..1]), ("inner", &MODES[1..])];
            let (list, modes) = lists[if index < 2 { 0 } else { self.rng.usize(..3) }];
            let mut arguments = format!("{pattern:?}, priority = {priority}, mode = {list}");
            arguments.extend(followed_by.map(|next| format!(", followed_by = {next:?}")));
            arguments.extend((!change.is_empty()).then(|| format!(", {change}")));
            let name = format!("Contender{index}");
            write!(self.variants, "#[regex({arguments})] {name},").unwrap();
            self.rules.push(Rule {
                outcome: Outcome::Token(name.leak()),
                rank: 500 + priority,
                pattern,
                followed_by,
                modes,
                is_for_every_mode: list == "*",
                change,
                ..Rule::PLAIN
            });
        }
    }

    fn mode(&mut self, name: &'static str) -> Mode {
        let changes: &[&str] =
            if name == "main" { &["", "", "pop"] } else { &["", "pop", "switch = main"] };
        let otherwise = if self.has_modes { pick(&mut self.rng, changes) } else { "" };
        let otherwise = if self.needs_group(otherwise) { "" } else { otherwise };
        let [is_unclosed, has_eof] = [(); 2].map(|()| self.has_modes && self.rng.bool());
        let [has_leaver, is_error_to_leave] =
            [2, 3].map(|odds| !otherwise.is_empty() && self.rng.usize(..odds) == 0);
        let error = if is_error_to_leave { ", error = 8" } else { "" };
        self.options.extend(
            (!otherwise.is_empty())
                .then(|| format!("#[lexer(mode({name}, otherwise({otherwise}{error})))]")),
        );
        let leaver = has_leaver.then(|| &*format!("Left{name}").leak());
        self.variants
            .extend(leaver.map(|leaver| format!("#[lexer(otherwise, mode = {name})] {leaver},")));
        let parent = self.inheritance.filter(|[heir, _]| *heir == name).map(|[_, parent]| parent);
        self.options
            .extend(parent.map(|parent| format!("#[lexer(mode({name}, inherits = {parent}))]")));
        self.options.extend(is_unclosed.then(|| format!("#[lexer(mode({name}, unclosed = 3))]")));
        self.variants.extend(has_eof.then(|| format!("#[lexer(eof, mode = {name})] EndIn{name},")));
        let allows_unclosed = has_eof && !is_unclosed;
        self.options
            .extend(allows_unclosed.then(|| format!("#[lexer(mode({name}, allow_unclosed))]")));
        Mode {
            name,
            parent,
            otherwise,
            leaver,
            is_error_to_leave,
            is_unclosed,
            allows_unclosed,
            has_eof,
        }
    }
}
