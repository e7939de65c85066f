//! Seeded random grammars that use the options logos lacks, each with a description for the model.

use std::fmt::Write;

use fastrand::Rng;

use crate::random_pattern::{pattern, pick, rule_pattern_with};

/// Rules of an everyday shape, so that options also meet windows.
const EVERYDAY: [&str; 5] = ["[a-cA][a-cA01]*", "[01]+", "ab", " +", r"-\*(?s:.)*?\*-"];
const ASSERTIONS: [&str; 4] = [r"(?-u:\b)", r"(?-u:\B)", "(?m:$)", "(?m:^)"];
const MODES: [&str; 2] = ["main", "inner"];
const CHANGES: [&str; 9] = [
    "",
    "",
    "pop",
    "pop",
    "switch = inner",
    "push = main",
    "switch = inner, push = main",
    "switch = main, push = inner",
    "pop, switch = inner",
];
const SKIP: usize = 3;
const REJECT: usize = 4;

/// Each has grammars of its own, and others mix them all.
#[derive(Clone, Copy, PartialEq)]
enum Focus {
    Lazy,
    FollowedBy,
    NotFollowedBy,
    Except,
    AnchorBefore,
    AnchorAfter,
    Modes,
    Groups,
    Closers,
    Layout,
    Mixed,
}
use Focus::*;

const FOCI: [Focus; 15] = [
    Lazy,
    FollowedBy,
    NotFollowedBy,
    Except,
    AnchorBefore,
    AnchorAfter,
    Modes,
    Modes,
    Groups,
    Closers,
    Layout,
    Mixed,
    Mixed,
    Mixed,
    Mixed,
];

struct Writer {
    rng: Rng,
    focus: Focus,
    is_everyday: bool,
    first_wins: bool,
    has_modes: bool,
    has_layout: bool,
    /// The heir, and the mode that it inherits.
    inheritance: Option<[&'static str; 2]>,
    /// The enum's attributes, its variants, and the model's rules.
    options: String,
    variants: String,
    rules: String,
}

pub fn source(seed: u64) -> String {
    let (mut rng, focus) = (Rng::with_seed(seed), FOCI[seed as usize % FOCI.len()]);
    let mut has = |feature| focus == feature || focus == Mixed && rng.usize(..3) > 0;
    let mut writer = Writer {
        has_modes: has(Modes),
        has_layout: has(Layout),
        is_everyday: seed.is_multiple_of(2),
        first_wins: rng.usize(..3) == 0,
        inheritance: None,
        rng,
        focus,
        options: String::new(),
        variants: String::new(),
        rules: String::new(),
    };
    let heirs = [None, Some(["inner", "main"]), Some(["inner", "main"]), Some(["main", "inner"])];
    writer.inheritance = heirs[writer.rng.usize(..4)].filter(|_| writer.has_modes);
    writer.options.extend((seed % 45 == 12).then_some("#[lexer(trace)]"));
    writer.options.extend((seed % 4 == 1).then_some("#[lexer(__lanes)]"));
    let layout = writer.layout();
    let mut priorities: Vec<usize> = (1..=writer.rng.usize(5..9)).collect();
    writer.rng.shuffle(&mut priorities);
    priorities.into_iter().enumerate().for_each(|(index, priority)| writer.rule(index, priority));
    if matches!(focus, Lazy | FollowedBy | NotFollowedBy | Mixed) && writer.rng.bool() {
        writer.stopper_and_runner();
    }
    let modes = MODES.map(|mode| writer.mode(mode)).join(", ");
    let Writer { first_wins, options, variants, rules, .. } = writer;
    format!(
        "use automata_rt::Lexer;
        use crate::model::*;
        pub const GRAMMAR: Grammar = Grammar {{ rules: &[{rules}], modes: &[{modes}], layout: {layout} }};
        #[derive(Lexer, Debug)] #[allow(deprecated)] #[lexer(first_wins = {first_wins}, error = u8)] {options}
        pub enum Token<'s> {{ {variants} #[lexer(eof)] End(&'s str) }}"
    )
}

impl Writer {
    fn uses(&mut self, feature: Focus) -> bool {
        self.focus == feature && self.rng.usize(..3) > 0
            || self.focus == Mixed && self.rng.usize(..4) == 0
    }

    /// Blanks and line ends outrank the random rules.
    fn layout(&mut self) -> String {
        if !self.has_layout {
            return String::from("None");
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
        let blank = if is_skipped { "Outcome::Skip" } else { r#"Outcome::Token("Blank")"# };
        for (pattern, outcome) in [(blanks, blank), ("\r\n|[\r\n]", "Outcome::LineEnd")] {
            write!(
                self.rules,
                "Rule {{ pattern: {pattern:?}, outcome: {outcome}, rank: 1000, modes: &{own:?}, is_for_every_mode: {is_star}, is_trivia: true, ..Rule::PLAIN }},"
            )
            .unwrap();
        }
        let tab_width = if has_indents { [8, 8, 4, 3, 1][self.rng.usize(..5)] } else { 8 };
        let [has_mixed_tabs, has_misaligned] = [(); 2].map(|()| has_indents && self.rng.bool());
        self.options
            .extend((tab_width != 8).then(|| format!("#[lexer(layout(tab_width = {tab_width}))]")));
        self.options.extend(has_mixed_tabs.then_some("#[lexer(layout(mixed_tabs = 4))]"));
        self.options.extend(has_misaligned.then_some("#[lexer(layout(misaligned = 5))]"));
        format!(
            "Some(Layout {{ has_indents: {has_indents}, has_other_newline: {has_other_newline}, tab_width: {tab_width}, has_mixed_tabs: {has_mixed_tabs}, has_misaligned: {has_misaligned} }})"
        )
    }

    /// The pattern, and if it has a closer, the options for that and the model's value.
    fn pattern(&mut self, index: usize) -> (String, Option<[String; 2]>) {
        let has_conditions = matches!(self.focus, FollowedBy | NotFollowedBy | Except);
        let lazy = self.uses(Lazy) || self.rng.usize(..if has_conditions { 2 } else { 6 }) == 0;
        let has_closer = index > 0 && self.uses(Closers);
        let has_groups = self.uses(Groups) || has_closer && self.rng.bool();
        let [before, after] =
            [(AnchorBefore, ["^", "(?m:^)", "(?Rm:^)"]), (AnchorAfter, ["$", "(?m:$)", "(?Rm:$)"])]
                .map(|(focus, anchors)| match self.uses(focus) {
                    true => pick(&mut self.rng, &[&anchors[..], &ASSERTIONS[..2]].concat()),
                    false => "",
                });
        let rng = &mut self.rng;
        let inside: &[&str] = if lazy && rng.bool() { &ASSERTIONS } else { &[] };
        let nests = has_closer && !has_groups && rng.usize(..3) == 0;
        let mut body = match EVERYDAY.get(index) {
            _ if nests => pick(rng, &["ab", r"-\*", "aa", "0"]).to_owned(),
            Some(&everyday) if self.is_everyday => everyday.to_owned(),
            _ => rule_pattern_with(rng, inside, lazy),
        };
        if has_groups {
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
            _ if nests => [format!("until = {text:?}, nested"), format!("Nested({text:?}, None)")],
            0 => [
                format!("until = {text:?}, nested = {further:?}"),
                format!("Nested({text:?}, Some({further:?}))"),
            ],
            1 => [format!("until_line = {line:?}"), format!("Line({line:?}, false)")],
            2 => [format!("until_line({line:?}, indented)"), format!("Line({line:?}, true)")],
            _ => [format!("until = {text:?}"), format!("First({text:?})")],
        };
        (format!("{before}(?:{body}){after}"), has_closer.then_some(closer))
    }

    fn rule(&mut self, index: usize, priority: usize) {
        let (pattern, closer) = self.pattern(index);
        let mut arguments = vec![format!("{pattern:?}")];
        let mut fields = format!("pattern: {pattern:?},");
        for (focus, name) in
            [(FollowedBy, "followed_by"), (NotFollowedBy, "not_followed_by"), (Except, "except")]
        {
            if self.uses(focus) {
                let assertions = &ASSERTIONS[..2 * self.rng.usize(..3)];
                let condition = crate::random_pattern::pattern(&mut self.rng, 2, assertions, false);
                arguments.push(format!("{name} = {condition:?}"));
                write!(fields, "{name}: Some({condition:?}),").unwrap();
            }
        }
        if let Some([options, closer]) = closer {
            arguments.extend([options, String::from("unclosed = 1")]);
            write!(fields, "closer: Some(Closer::{closer}),").unwrap();
        }
        if self.has_modes {
            let (modes, change) = match index {
                0 => (&MODES[..], "push = inner"),
                _ => (
                    [&MODES[..1], &MODES[1..], &MODES[..]][self.rng.usize(..3)],
                    pick(&mut self.rng, &CHANGES),
                ),
            };
            let is_star = index > 0 && modes.len() == MODES.len();
            arguments.push(if is_star {
                String::from("mode = *")
            } else {
                format!("mode = [{}]", modes.join(", "))
            });
            arguments.extend((!change.is_empty()).then(|| change.to_owned()));
            write!(fields, "modes: &{modes:?}, is_for_every_mode: {is_star}, change: {change:?},")
                .unwrap();
        }
        if self.has_layout {
            let option = pick(&mut self.rng, &["", "", "", "trivia", "closes", "closes", "opens"]);
            arguments.extend((!option.is_empty()).then(|| option.to_owned()));
            write!(fields, "is_trivia: {}, bracket: {option:?},", option == "trivia").unwrap();
        }
        arguments.extend((!self.first_wins).then(|| format!("priority = {priority}")));
        self.rng.shuffle(&mut arguments[1..]);

        let (arguments, name) = (arguments.join(", "), format!("V{index}"));
        let is_on_enum = index == SKIP || index == REJECT && self.focus == Mixed;
        let has_fields = pattern.contains("(?<g>") && self.rng.bool();
        let outcome = if index == SKIP {
            write!(self.options, "#[lexer(skip({arguments}))]").unwrap();
            String::from("Outcome::Skip")
        } else if is_on_enum {
            write!(self.options, "#[lexer(reject({arguments}, error = 2))]").unwrap();
            String::from("Outcome::Error")
        } else if has_fields {
            write!(
                self.variants,
                "#[regex({arguments})] {name} {{ g: Option<&'s str>, h: Option<&'s str> }},"
            )
            .unwrap();
            format!("Outcome::Fields({name:?})")
        } else {
            write!(self.variants, "#[regex({arguments})] {name},").unwrap();
            format!("Outcome::Token({name:?})")
        };
        let rank =
            if self.first_wins { 100 + 100 * usize::from(is_on_enum) - index } else { priority };
        write!(self.rules, "Rule {{ outcome: {outcome}, rank: {rank}, {fields} ..Rule::PLAIN }},")
            .unwrap();
    }

    /// A lazy rule with a short look-ahead, and one with the same start that may run on and fail.
    fn stopper_and_runner(&mut self) {
        let condition = pick(&mut self.rng, &["followed_by", "not_followed_by"]);
        let next = if condition == "followed_by" { "c" } else { "b" };
        let rules = [
            (
                "Stopper",
                "0(?s:.)*?",
                format!(", {condition} = {next:?}"),
                format!("{condition}: Some({next:?}),"),
            ),
            ("Runner", "0(?s:.)*?€", String::new(), String::new()),
        ];
        for ((name, pattern, option, field), priority) in rules.into_iter().zip([11, 10]) {
            write!(self.variants, "#[regex({pattern:?}, priority = {priority}{option})] {name},")
                .unwrap();
            write!(self.rules, "Rule {{ outcome: Outcome::Token({name:?}), rank: {}, pattern: {pattern:?}, {field} ..Rule::PLAIN }},", 500 + priority).unwrap();
        }
    }

    fn mode(&mut self, name: &str) -> String {
        let changes: &[&str] =
            if name == "main" { &["", "", "pop"] } else { &["", "pop", "switch = main"] };
        let otherwise = if self.has_modes { pick(&mut self.rng, changes) } else { "" };
        let [is_unclosed, has_eof] = [(); 2].map(|()| self.has_modes && self.rng.bool());
        self.options.extend(
            (!otherwise.is_empty())
                .then(|| format!("#[lexer(mode({name}, otherwise({otherwise})))]")),
        );
        let parent = self.inheritance.filter(|[heir, _]| *heir == name).map(|[_, parent]| parent);
        self.options
            .extend(parent.map(|parent| format!("#[lexer(mode({name}, inherits = {parent}))]")));
        self.options.extend(is_unclosed.then(|| format!("#[lexer(mode({name}, unclosed = 3))]")));
        self.variants.extend(has_eof.then(|| format!("#[lexer(eof, mode = {name})] EndIn{name},")));
        format!(
            "Mode {{ name: {name:?}, parent: {parent:?}, otherwise: {otherwise:?}, is_unclosed: {is_unclosed}, has_eof: {has_eof} }}"
        )
    }
}
