//! Seeded random grammars, most of them shaped like programming languages.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::random_pattern::{ALPHABET, pick, rule_pattern};

/// Patterns, each with texts that it matches or nearly matches.
type Choice<'a> = (&'a [&'a str], &'a [&'a str]);

const IDENTIFIERS: [Choice; 11] = [
    (&["[A-Za-z_][A-Za-z0-9_]*"], &[]),
    (&[r"[A-Za-z_\p{Greek}é][A-Za-z0-9_\p{Greek}é]*"], &["αβ", "café", "é"]),
    (&["[A-Za-z_$][A-Za-z0-9_$]*"], &["$", "a$b"]),
    (&["[a-z][a-z0-9-]*"], &["a-b", "x-"]),
    (&["[a-z]+(-[a-z]+)*"], &["a-b", "x-", "x--y"]),
    (&["[A-Za-z_][A-Za-z0-9_]*", "[$@][A-Za-z_][A-Za-z0-9_]*"], &["$x", "@Y1", "$1", "$"]),
    (&["[a-z][A-Za-z0-9_]*", "[A-Z][A-Za-z0-9]*"], &["Type", "Ty_pe"]),
    (&["[A-Za-z_][A-Za-z0-9_]*", "[A-Z][A-Z0-9_]+", "[a-z]+!"], &["MAX_1", "MAXi", "go!"]),
    (&["[a-z_]+[?!']*", "r[0-9]{1,2}"], &["x'", "ok?", "r1", "r123"]),
    (
        &["[a-z][a-z0-9]*([-.][a-z][a-z0-9]*)*", "[a-z]+(:[a-z]+)+"],
        &["a-b.c", "a-1", "1-a", "n:", "n:x"],
    ),
    (
        &[r"[a-z_\p{Cyrillic}一-龥][a-z0-9\p{Cyrillic}一-龥]*", "[。，«]"],
        &["слово", "词。", "я«", "，"],
    ),
];
const NUMBERS: [Choice; 5] = [
    (&["[0-9]+"], &[]),
    (&[r"[0-9]+(\.[0-9]+)?", r"[0-9]+(\.[0-9]+)?(%|[a-z]+)"], &["10px", "1.5em", "50%", "1.x"]),
    (&[r"\.?[0-9]([0-9A-Za-z_.]|[eE][+-])*"], &["1e+5", ".5"]),
    (
        &["0|[1-9][0-9]*", "0x[0-9a-f]+", r"[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?"],
        &["0x1f", "0x", "1.5e-3", "1.5e-", "1..2"],
    ),
    (&[r"-?[0-9][0-9_]*(\.[0-9]*)?"], &["-1", "1_000.", "3.14159265358979323846264338"]),
];
const STRINGS: [Choice; 5] = [
    (&[r#""[^"]*""#], &[]),
    (&[r#"b?"([^"\\\n]|\\.)*""#, "r'[^']*'"], &[r#"b"x\"y""#, r"r'\'", "b", "r"]),
    (
        &[r#""([^"\\]|\\[nt"\\])*""#, r#""""("{0,2}[^"])*""""#],
        &[r#""""a "" b""""#, r#"""""#, r#""\q""#],
    ),
    (&["'([^']|'')*'", r#""[ -!#-~]*""#], &["'it''s'", "''"]),
    (&[r"'([^'\\]|\\.)+'", "'[a-z]+"], &["'a'", "'a", r"'\''", "'é'"]),
];
const COMMENTS: [Choice; 3] = [
    (
        &[r"//[^\n]*", r"/\*([^*]|\*+[^*/])*\*+/"],
        &["// note\n", "/* a ** b * / c, which goes on for a while **/", "/*", "*/", "/*/"],
    ),
    (&[r"#[^\n]*\n?"], &["# a comment of more than sixteen bytes é\n"]),
    (&[r"--[^\n]*", r"\(\*([^*]|\*+[^*)])*\*+\)"], &["-- note\n", "(* x *)", "(*", "*)"]),
];
/// Those that are skipped, and those that are tokens.
const BLANKS: [(&[&str], &[&str]); 8] = [
    (&[], &[r"[ \t]+", r"(\r?\n)+"]),
    (&[r"[ \t\r\n]+"], &[]),
    (&[r"\s+"], &[]),
    (&[" ", r"[\t\n]"], &[]),
    (&[r"[ \t]+"], &[r"\r?\n"]),
    (&[], &[r"[ \t\r\n]+"]),
    (&[], &[r"[ \t]+", r"\n"]),
    (&[" +"], &[r"\n *"]),
];
const OPERATORS: &str = "( ) [ ] { } , ; : :: . .. ... + ++ += - -> * ** / < << <= <<= > >> = == => ! != & && | || \\ ^= ~= ?";
const COMMON_TEXTS: [&str; 21] = [
    " ",
    " ",
    " ",
    " ",
    " ",
    "\n",
    "\r\n",
    "\n        ",
    "\t",
    "\u{A0}",
    "x",
    "name_1",
    "0",
    "42",
    "007",
    "\"\"",
    "\"a string é of more than sixteen bytes\"",
    "\0",
    "€",
    "𝄞",
    "an_identifier_that_is_longer_than_one_whole_window_of_sixty_four_bytes",
];

const CONDITIONS: [&str; 6] = [
    r#"followed_by = r"\(""#,
    r#"followed_by = "[^a-z]""#,
    r#"followed_by = " *=""#,
    r#"not_followed_by = "[.(]""#,
    r#"not_followed_by = "[a-z0-9]""#,
    r#"not_followed_by = "é| ""#,
];

/// Rules for the start of a line.
const ANCHORED: [&str; 4] =
    [r"(?m:^)[ \t]*#[a-z]+", "(?m:^)[r-zé]+:", "(?Rm:^)[r-xN]+", "(?m:^) +"];

struct Builder {
    rng: Rng,
    has_conditions: bool,
    /// The modes in which each rule is, if the grammar has any.
    modes: Option<&'static str>,
    has_layout: bool,
    skips: Vec<String>,
    variants: Vec<String>,
    texts: Vec<String>,
    priorities: Vec<usize>,
}

/// A grammar that logos accepts too.
pub fn source(seed: u64) -> String {
    grammar(seed, false, false, None)
}

/// A language with conditions, and perhaps with layout, which logos does not accept.
pub fn source_with_conditions(seed: u64) -> String {
    grammar(4 * seed + seed % 3, true, seed % 5 >= 3, None)
}

/// A language whose modes are mostly alike, and change at most tokens.
pub fn source_with_modes(seed: u64) -> String {
    let modes = ["[main, twin]", "main", "[main, twin, far]"][seed as usize % 3];
    grammar(4 * seed + seed % 3, seed % 4 == 1, seed % 4 == 2, Some(modes))
}

fn grammar(
    seed: u64,
    has_conditions: bool,
    has_layout: bool,
    modes: Option<&'static str>,
) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut priorities: Vec<usize> = (1..40).collect();
    rng.shuffle(&mut priorities);
    let mut builder = Builder {
        rng,
        has_conditions,
        modes,
        has_layout,
        skips: Vec::new(),
        variants: Vec::new(),
        texts: Vec::new(),
        priorities,
    };
    let is_language = seed % 4 != 3;
    if is_language {
        builder.language(seed as usize / 4 * 3 + seed as usize % 4)
    } else {
        builder.scramble()
    }
    let Builder { skips, variants, texts, .. } = builder;
    let is_bytes = seed % 7 == 5;
    format!(
        "use automata_rt::Lexer;
        pub const IS_LANGUAGE: bool = {is_language};
        pub const TEXTS: &[&str] = &{texts:?};
        type Text = {};
        #[derive(Lexer, Debug)] #[allow(deprecated)] #[lexer(utf8 = {})] {}
        pub enum Token<'s> {{ #[regex(r\"\\x01+\")] Slice(&'s Text), {} }}",
        if is_bytes { "[u8]" } else { "str" },
        !is_bytes,
        skips.concat(),
        variants.concat(),
    )
}

impl Builder {
    /// `shape` steps through every choice in turn, so that each is sure to be drawn.
    fn language(&mut self, shape: usize) {
        self.texts.extend(COMMON_TEXTS.map(String::from));
        let (skipped, kept) = BLANKS[shape / 3 % BLANKS.len()];
        if self.modes.is_some() {
            self.other_modes(shape / 3);
        } else if self.has_layout {
            self.layout(shape / 3, "");
            match shape / 3 % 3 {
                2 => self.variants.push(String::from(r#"#[regex(r"[ \t]+", trivia)] Blank,"#)),
                _ => self.skip(r"[ \t]+"),
            }
        } else {
            skipped.iter().for_each(|pattern| self.skip(pattern));
            self.regexes((kept, &[]));
        }
        let identifiers: Choice = if shape == 11 {
            (&[r"\p{XID_Start}\p{XID_Continue}*"], &["变量", "ifé"])
        } else {
            IDENTIFIERS[shape % IDENTIFIERS.len()]
        };
        for choice in
            [identifiers, NUMBERS[shape % NUMBERS.len()], STRINGS[shape / 2 % STRINGS.len()]]
        {
            self.regexes(choice);
        }
        if self.has_conditions {
            let (name, condition) = (identifiers.0[0], CONDITIONS[shape % CONDITIONS.len()]);
            self.variants.push(format!("#[regex({name:?}, priority = 60, {condition})] Call,"));
            self.texts.extend(["(", "f(", " =", "x."].map(String::from));
            if let Some(anchored) = ANCHORED.get(shape / 3 % 7) {
                self.variants.push(format!("\n#[regex({anchored:?}, priority = 70)] Anchored,\n"));
                self.texts.extend(["\n#x", "\n  #if", "\nx:", "\rx", "\né:"].map(String::from));
            }
        }
        let comments = COMMENTS[self.rng.usize(..COMMENTS.len())];
        if self.rng.bool() {
            self.regexes(comments);
        } else {
            comments.0.iter().for_each(|pattern| self.skip(pattern));
            self.regexes((&[], comments.1));
        }

        let count = if shape % 40 == 8 { 260 } else { self.rng.usize(2..10) };
        let keywords: BTreeSet<String> = (0..count).map(|_| self.keyword(count < 100)).collect();
        let folding = self.rng.usize(..4);
        for keyword in keywords {
            let folds = folding == 0 || folding == 1 && self.rng.bool();
            self.texts.extend([
                keyword.to_uppercase(),
                format!("{keyword}x"),
                keyword[..keyword.len() - 1].to_owned(),
                format!("{keyword}{}", pick(&mut self.rng, &["é", "я", "-x", "ſ", "\"\"", "\0"])),
            ]);
            self.literal(&keyword, if folds { ", ignore(case)" } else { "" });
        }
        // Where names start in lower case, no other rule takes what these start with.
        ["NULL", "NONE", "Self"].iter().for_each(|keyword| self.literal(keyword, ""));
        for operator in OPERATORS.split(' ') {
            if self.rng.usize(..3) == 0 {
                self.texts.push(operator.to_owned())
            } else {
                self.literal(operator, "")
            }
        }
        // Takes the rest of a word, or nothing, wherever that ends.
        let bump = "|lex| lex.bump(AsRef::<[u8]>::as_ref(lex.remainder()).iter().take(3).take_while(|byte| byte.is_ascii()).count())";
        self.literal("`", &format!(", callback = {bump}"));
    }

    /// The blanks, and modes of each kind: that fall through, that inherit, and that are unlike `main`.
    fn other_modes(&mut self, shape: usize) {
        let chain = pick(&mut self.rng, &["main", "after"]);
        let mut options = format!(
            r#"entered_by_code = [after, dot, twin, heir, text, far], mode(after, otherwise(switch = main)),
            mode(dot, otherwise(switch = {chain})), mode(heir, inherits = main), mode(far, otherwise(pop)),
            skip(r"[ \t]+", mode = [main, twin, after, far]),"#
        );
        // A line end is a blank in all of the family, in some, or in none.
        let (line_end, rule) = (
            r#"#[token("\n", mode = after, switch = main)] Semicolon,"#,
            r#"skip(r"[\r\n][\r\n ]*", mode"#,
        );
        match shape % 4 {
            0 => options += &format!("{rule} = [main, twin, after]),"),
            1 => options += &format!("{rule} = [main, twin]),"),
            2 => self.layout(shape / 4, ", mode = *"),
            _ => {
                self.variants.push(String::from(r#"#[token("\n", mode = [main, twin])] Newline,"#))
            }
        }
        self.variants.extend((shape % 4 == 1).then(|| String::from(line_end)));
        options += ["", r#"skip(" +", mode = dot),"#, r#"skip(r"[ \t]+", mode = dot),"#][shape % 3];
        options += if shape == 7 { "trace" } else { "" };
        self.skips.push(format!("#[lexer({options})]"));
        let [step, word, mark, close, keyword] = [(); 5].map(|()| self.change());
        self.variants.push(format!(
            r#"#[token("\x02", mode = *, push = twin)] Deeper,
            #[regex(r"\+\+|/|kin", mode = after{step})] Step,
            #[regex("[A-Za-z_][A-Za-z0-9_]*", mode = dot{word})] Property,
            #[regex("[:}}]|[0-9]+x", mode = [heir, far], priority = 200{mark})] Own,
            #[regex("[^ ;]+| ", mode = text, priority = 1)] Inside,
            #[token(";", mode = text{close})] #[regex(r"\s[a-z]", mode = text, switch = main)] Outside,"#
        ));
        if self.modes.is_some_and(|modes| !modes.contains("far")) {
            self.variants.push(format!(
                r#"#[regex("[a-z0-9]+", mode = far)] FarName, #[regex("x|if", mode = far, priority = 300{keyword})] FarKeyword,"#
            ));
        }
        self.texts.extend(
            ["\x02", "++", "kin", "king", "1x", ";", "\n  ", "\n\n", "x", "y z", "if"]
                .map(String::from),
        );
    }

    /// The variants and the options of a layout, whose line ends are in these `modes`.
    fn layout(&mut self, shape: usize, modes: &str) {
        let has_indents = shape % 7 != 6;
        self.variants.push(format!("#[lexer(newline{modes})] Newline,"));
        self.variants
            .extend(shape.is_multiple_of(2).then(|| "#[lexer(newline, trivia)] Other,".into()));
        self.variants.extend(
            has_indents.then(|| "#[lexer(indent)] Indent, #[lexer(dedent)] Dedent,".into()),
        );
        self.skips.extend(
            (has_indents && shape % 4 < 2).then(|| "#[lexer(layout(mixed_tabs = ()))]".into()),
        );
        self.variants.extend(
            (shape % 3 != 1)
                .then(|| r#"#[token("def", never_in_brackets, priority = 99)] Def,"#.into()),
        );
        let margins = ["", "", " ", "  ", "  ", "    ", "\t", " \t"];
        for line in ["", "def ", "x y z x", "y x"] {
            self.texts.extend(margins.map(|margin| format!("\n{margin}{line}")));
        }
    }

    fn change(&mut self) -> String {
        let modes = [
            "main", "main", "main", "after", "after", "after", "dot", "twin", "heir", "text", "far",
        ];
        let [one, other] = [(); 2].map(|()| pick(&mut self.rng, &modes));
        match self.rng.usize(..12) {
            0..5 => format!(", switch = {one}"),
            5 => format!(", push = {one}"),
            6 => format!(", switch = {one}, push = {other}"),
            7 => String::from(", pop"),
            8 => format!(", pop, switch = {one}"),
            _ => String::new(),
        }
    }

    /// The modes of a rule, and what it does to them and to the layout.
    fn effects(&mut self) -> String {
        if self.modes.is_none() && !self.has_layout {
            return String::new();
        }
        let modes = self.modes.map(|modes| if self.rng.usize(..12) == 0 { "main" } else { modes });
        let parts = ["", "", "", "", "", ", opens", ", closes", ", closes", ", trivia"];
        let part = pick(&mut self.rng, &parts);
        let modes = modes.map(|modes| format!(", mode = {modes}{}", self.change()));
        modes.unwrap_or_default() + if self.has_layout { part } else { "" }
    }

    fn keyword(&mut self, may_be_long: bool) -> String {
        let length = if may_be_long {
            [2, 3, 5, 7, 8, 9, 12, 16, 17, 25][self.rng.usize(..10)]
        } else {
            self.rng.usize(2..6)
        };
        // Long keywords often share their first eight bytes.
        let stem = if length > 8 && self.rng.bool() { "brackets" } else { "" };
        let letters =
            std::iter::repeat_with(|| char::from(self.rng.choice(*b"abeiknrst").unwrap()));
        let word: String = stem.chars().chain(letters).take(length).collect();
        // Some reach past the bytes of an identifier.
        word + if may_be_long && self.rng.usize(..6) == 0 {
            pick(&mut self.rng, &["-x", " x", "!"])
        } else {
            ""
        }
    }

    fn scramble(&mut self) {
        self.texts.extend(
            ALPHABET
                .iter()
                .chain(&["a", "b", "ab", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"])
                .map(|text| text.to_string()),
        );
        for _ in 0..self.rng.usize(2..7) {
            let pattern = rule_pattern(&mut self.rng, false);
            if self.rng.usize(..5) == 0 {
                self.skip(&pattern)
            } else {
                self.regexes((&[&pattern], &[]))
            }
        }
        let ending =
            pick(&mut self.rng, &["[a-c]+", "[a-c]+$", r"[ab]+(?-u:\b)", "[a-cA][a-c01]*"]);
        self.regexes((&[ending], &[]));
    }

    fn regex_arguments(&mut self, pattern: &str) -> String {
        format!(
            "{pattern:?}, priority = {}, allow_greedy = true",
            self.priorities.pop().unwrap() + 10
        )
    }

    fn condition(&mut self) -> String {
        if self.has_conditions && self.rng.usize(..6) == 0 {
            format!(", {}", pick(&mut self.rng, &CONDITIONS))
        } else {
            String::new()
        }
    }

    fn skip(&mut self, pattern: &str) {
        let modes = self.modes.map_or_else(String::new, |modes| format!(", mode = {modes}"));
        let arguments = self.regex_arguments(pattern) + &modes;
        self.skips.push(format!("#[lexer(skip({arguments}))]"));
    }

    fn regexes(&mut self, (patterns, texts): Choice) {
        self.texts.extend(texts.iter().map(|text| text.to_string()));
        for pattern in patterns {
            let (callback, field) = match self.rng.usize(..10) {
                0 => (", callback = |lex| lex.slice().len()", "(usize)"),
                1 => (", callback = |lex| lex.slice().len() % 3 < 2", ""),
                2 => (", callback = |lex| lex.slice()", "(&'s Text)"),
                3 if !texts.is_empty() => (", callback = automata_rt::skip", ""),
                _ => ("", ""),
            };
            let arguments = self.regex_arguments(pattern) + &self.condition() + &self.effects();
            self.variants
                .push(format!("#[regex({arguments}{callback})] V{}{field},", self.variants.len()));
        }
    }

    fn literal(&mut self, text: &str, options: &str) {
        self.texts.push(text.to_owned());
        let options = self.condition() + &self.effects() + options;
        self.variants
            .push(format!("#[token({text:?}, priority = 100{options})] V{},", self.variants.len()));
    }
}
