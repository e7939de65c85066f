//! Which grammars get which warning, and which get none. `tests/ui` has their wording.

use automata_codegen::__private::{Settings, check};
use proc_macro2::TokenStream;

/// The kinds of the warnings, and the text of all findings, for an enum with these options and variants.
fn findings(options: &str, variants: &str) -> (Vec<&'static str>, String) {
    let input: TokenStream =
        format!("#[lexer({options})] enum Token {{ {variants} }}").parse().unwrap();
    let settings = Settings::outside_rustc(&input);
    let found = check(input, settings, |checked| {
        let errors = checked.errors.iter().map(|error| ("error", format!("{error}\n")));
        let warnings = checked.warnings.iter().map(|own| (own.kind, format!("{}\n", own.message)));
        errors.chain(warnings).unzip()
    });
    found.unwrap()
}

#[track_caller]
fn warns(kind: &str, advice: &str, options: &str, variants: &str) {
    let (kinds, text) = findings(options, variants);
    assert!(kinds == [kind] && text.contains(advice), "{variants} gives {kinds:?}: {text}");
}

#[track_caller]
fn is_quiet(options: &str, variants: &str) {
    assert_eq!(findings(options, variants).1, "");
}

const NAME: &str = r#"#[regex("[a-z]+")] Name"#;

#[test]
fn a_catch_all_on_the_enum_that_takes_another_rules_text() {
    let warns = |advice, options: &str, variants| {
        warns("EarlyCatchAll", advice, &format!("first_wins, {options}"), variants)
    };
    warns(r#"takes "a" from `Name`"#, r#"reject(".")"#, NAME);
    warns("automata_rt::skip", r#"skip r".|\n""#, NAME);
    warns(r#"takes "0""#, r#"reject(r"[^a-z\s]")"#, r#"#[regex("[0-9]+")] Number"#);
    warns(r#"takes "é""#, r#"reject("(?s:.)", mode = *)"#, r#"#[regex("é+")] Accents"#);
    warns(r#"from the skip " +""#, r#"reject("."), skip " +""#, r#"#[token("if")] If"#);
    warns("`Text`", r#"reject(".")"#, r#"#[regex("[^<]+")] Text"#);

    is_quiet(r#"first_wins, reject(".")"#, r#"#[regex("[a-z]+", priority = 1)] Name"#);
    is_quiet(r#"first_wins, reject(".")"#, r#"#[token("if")] If"#);
    is_quiet(r#"first_wins, reject("_")"#, r#"#[regex("[a-z_]+")] Name"#);
    is_quiet(r#"first_wins, skip r"\s+""#, r#"#[regex(".")] Other"#);
    is_quiet(r#"first_wins, skip "[^*]+""#, r#"#[regex(".")] Other"#);
}

#[test]
fn an_opener_that_takes_the_start_of_a_closer() {
    let warns = |advice, options, variants| warns("OverlappedCloser", advice, options, variants);
    let plain = r#"skip(r"/\*", until = "*/")"#;
    warns(r#"`not_followed_by = r"/"`"#, plain, r#"#[token("/**", until = "*/")] Doc"#);
    warns(r#"r"x|/""#, plain, r#"#[regex(r"/\*[*!]", not_followed_by = "x", until = "*/")] Doc"#);
    warns(r#"`except = r"/\*\*/"`"#, plain, r#"#[regex(r"/\*\*[^*]", until = "*/")] Doc"#);
    warns(r#"on "/***/""#, plain, r#"#[token("/***", until = "*/")] Banner"#);
    warns(
        r#"r"\->""#,
        r#"skip("<!--", until = "-->")"#,
        r#"#[token("<!---", until = "--->")] Note"#,
    );
    warns("a rule of their own", "", r#"#[regex(r"/\*+", until = "*/")] Comment"#);
    let in_modes = r#"#[token("(*", push = inside)] Plain, #[token("(**", push = inside)] Doc,
        #[token("*)", mode = inside, pop)] End"#;
    warns(r#"r"\)""#, r#"skip("(?s:.)", mode = inside)"#, in_modes);

    is_quiet(plain, r#"#[token("/**", not_followed_by = r"/", until = "*/")] Doc"#);
    is_quiet(plain, r#"#[regex(r"/\*\*[^*]", except = r"/\*\*/", until = "*/")] Doc"#);
    is_quiet(plain, r#"#[token("/**", until = "*/")] Doc, #[token("/**/")] Empty"#);
    is_quiet(
        "",
        r##"#[regex("#if 0.*", until = "#endif")] Dead, #[regex("~~~.+", until = "~~~")] Code"##,
    );
    is_quiet("", r#"#[regex("<<.*", until_line = ">>")] Block"#);
    is_quiet(plain, r#"#[token("/*!", until = "*/")] Doc"#);
    is_quiet("", r#"#[token("'", until = "'")] Short, #[token("'''", until = "'''")] Long"#);
    is_quiet("", r#"#[token("**", until = "**")] Bold, #[token("***", until = "***")] Both"#);
}

#[test]
fn a_condition_that_cuts_a_word_short() {
    let number = r#"#[regex("[0-9]+", not_followed_by = "[a-z]")] Number"#;
    warns("ShortenedMatch", r#"refuse "00a", but matches "0""#, "", number);
    warns("ShortenedMatch", r#""aa(""#, "", r#"#[regex("[a-z]+", not_followed_by = r"\(")] Name"#);

    is_quiet(r#"reject("[0-9]+[a-z]+")"#, number);
    is_quiet("", r#"#[regex("[0-9]+", not_followed_by = "[0-9a-z]")] Number"#);
    is_quiet("", r#"#[regex(r"\s+", not_followed_by = r"\S")] Blanks"#);
    is_quiet(
        "",
        r#"#[regex("[A-Z]+", not_followed_by = "[a-z]")] Acronym, #[regex("[A-Z][a-z]+")] Word"#,
    );
    is_quiet(
        "",
        r#"#[regex("[a-z]+", not_followed_by = ":")] Name, #[regex("[a-z]+", followed_by = ":")] Key"#,
    );
}

#[test]
fn a_look_ahead_whose_tries_pile_up() {
    let warns = |options, variants| warns("QuadraticLookAhead", "{0,40}", options, variants);
    warns("", r#"#[regex("[a-z]+", followed_by = "[^;]*;")] Name"#);
    warns("", r##"#[token("#", not_followed_by = ".*!")] Hash"##);
    warns(
        "",
        r#"#[token("(", followed_by = r"[^)]*\) *=>")] Parameters, #[token("(", priority = 1)] Open"#,
    );
    warns("", r#"#[token("→", followed_by = "[^;]*;")] Arrow"#);
    warns("", r#"#[regex("=.*?", followed_by = " *;")] Value"#);
    warns("", r#"#[token("\n", followed_by = r"\s*\.")] Join, #[token("\n", priority = 1)] End"#);
    // Here tries pile up only by way of the other mode.
    warns(
        "",
        r#"#[token("<", followed_by = ".*!", push = tag)] Open, #[token(">", mode = tag, pop)] Close"#,
    );

    is_quiet("", r#"#[regex("[a-z]+", followed_by = r"\s*\(")] Call"#);
    is_quiet("", r#"#[regex("[a-z]+", followed_by = "[^;]{0,40};")] Name"#);
    is_quiet("", r#"#[token("<", followed_by = "[^<>]*>")] Open"#);
    is_quiet("", r#"#[regex("(?m:^)-", followed_by = ".*:")] Item"#);
    is_quiet("", r#"#[regex("^-.*(?m:$)", not_followed_by = "[^;]*;")] FirstLine"#);
    is_quiet("", r#"#[regex("^-", followed_by = "[^;]*;")] First"#);
    is_quiet(
        "",
        r##"#[token("#", followed_by = ".*!", priority = 9)] Hash, #[regex("#.*")] Comment"##,
    );
    is_quiet("", r#"#[regex("<b>.*?", followed_by = "</[a-z]+>")] Element"#);
}

#[test]
fn a_look_ahead_among_many_keywords() {
    let mut variants = String::from(r#"#[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name,"#);
    for number in 0..400 {
        let word: String = [number % 26, number / 26, 23, 24, 25]
            .map(|letter| char::from(b'a' + letter as u8))
            .iter()
            .collect();
        variants += &format!("#[token({word:?})] Keyword{number},");
    }
    variants += r#"#[token("@interface", followed_by = "[^;]*;")] Interface"#;
    warns("QuadraticLookAhead", "`Interface`", r#"skip r"\s+""#, &variants);
}

#[test]
fn a_recall_that_reads_the_same_text_again() {
    let inside =
        |rules: &str| format!(r#"#[regex("<(?<tag>[a-z]+)>", push = inside)] Open, {rules}"#);
    let body = inside(r#"#[regex(r"(?s:.)*?\k<tag>", mode = inside, pop)] Body"#);
    warns("QuadraticRecall", "`Body`", "mode(inside, otherwise(pop))", &body);
    let tail = |tail: &str| {
        inside(&format!(
            r#"#[regex(r"\k<tag>{tail}", mode = inside, pop)] Close, #[regex(".", mode = inside, priority = 1)] Other"#
        ))
    };
    warns("QuadraticTail", "`Close`", "", &tail("(.....)*!"));
    let blank_lines =
        inside(r#"#[token("\n", followed_by = r"\s*\k<tag>", mode = inside, pop)] Last"#);
    warns("QuadraticLookAhead", "`Last`", "", &blank_lines);

    // Where it fails, the error takes all that it has read.
    is_quiet("", &body);
    // The text stays the same, so the scanner remembers the failure.
    is_quiet(r#"skip(".", mode = inside, priority = 1)"#, &body);
    is_quiet("mode(inside, otherwise(pop))", &body.replace("*?", "{0,40}?"));
    is_quiet("mode(inside, otherwise(pop))", &body.replace("(?s:.)", "[^<]"));
    for linear in [" *!", "(..)*!", "(.....){0,40}!", "(.....)*"] {
        is_quiet("", &tail(linear));
    }
}

#[test]
fn a_spelling_of_flex_that_builds() {
    let warns = |advice, options, variants| warns("FlexSpelling", advice, options, variants);
    let string = r#"#[token("'", push = string)] Open, #[token("'", mode = string, pop)] Close,"#;
    warns("#[lexer(eof)]", "", r#"#[regex("<<EOF>>")] End"#);
    warns(r"`\+\+`", "", r##"#[regex(r#""++""#)] Increment"##);
    warns("`if`", "first_wins", r##"#[regex(r#""if""#)] If"##);
    let text = format!(r#"{string} #[regex("<STRING,INITIAL>[^']+")] Text"#);
    warns("`mode = [string, main]`", "", &text);

    is_quiet("", r##"#[regex(r#""use""#)] Use, #[regex(r#""[^"]*""#)] Text"##);
    is_quiet("", r##"#[regex(r#"".*?""#)] Text"##);
    is_quiet(
        "",
        r#"#[regex("<PRE>\n?", push = pre)] Open, #[token("</PRE>", mode = pre, pop)] Close"#,
    );
    is_quiet("", r#"#[token("<<EOF>>")] Marker, #[regex("<B>.")] Bold"#);
}

#[test]
fn a_spelling_of_flex_that_fails_leads_to_its_mend() {
    for (pattern, advice, mended) in [
        (r"\<\=", "write `<` without the backslash", r"<\="),
        (r"[\<\>]", "write `<` without the backslash", "[<>]"),
        (r"[\0-\37]", r"`\x00`", r"[\x00-\x1F]"),
        (r"[\1x]", r"`\x01`", r"[\x01x]"),
        (r"\033\[", r"`\x1B`", r"\x1B\["),
        (r"\x7", "two digits", r"\x07"),
        (r"\x7;", "two digits", r"\x07;"),
        (r"[\b]", r"`\x08`", r"[\x08]"),
        (r"\e", r"`\x1B`", r"\x1B"),
        (r"\y", "write `y` without", "y"),
        ("{digit}+", "`(?&digit)`", "(?&digit)+"),
        ("0x{digit}", "`(?&digit)`", "0x(?&digit)"),
        ("[^[]+", r"`\[`", r"[^\[]+"),
        ("[a-z]{-}[aeiou]", "`[a-z--[aeiou]]`", "[a-z--[aeiou]]"),
        ("[a-z]{+}[0-9]", "`[[a-z][0-9]]`", "[[a-z][0-9]]"),
        ("a(?# one)", "`(?x)`", "(?x)a # one"),
        (r#""(""#, r"write `\(`", r"\("),
        (r#""{""#, r"write `\{`", r"\{"),
        (r#""[""#, r"write `\[`", r"\["),
        (r#"[a-z]+/"(""#, "`followed_by`", "[a-z]+"),
        (r"(a)\1", "backreferences", "aa"),
        (r#""([^"]*""#, "put `\\` before it", r#""([^"]*)""#),
    ] {
        let (digit, rule) =
            (r#"subpattern digit = "[0-9]""#, |pattern| format!("#[regex({pattern:?})] A"));
        warns("error", advice, digit, &rule(pattern));
        is_quiet(digit, &rule(mended));
    }
}

#[test]
fn a_stop_that_reads_far_and_the_traps_that_a_stop_mends() {
    let text = |stop: &str| format!(r#"#[regex("(?s:.)+", stop_at = r"{stop}")] Text"#);
    for stop in [" *;", "x|<[^>]*>", "(?m:^)[^;]*;"] {
        warns("QuadraticLookAhead", "in `stop_at`", "", &text(stop));
    }
    for stop in [" {0,40};", "<[a-z]*>", r"\n[ \t]*END"] {
        is_quiet("", &text(stop));
    }
    let body = r#"#[regex("<(?<tag>[a-z])", push = inside)] Open,
        #[regex("[^;]*;", stop_at = r"/\k<tag>", mode = inside, pop)] Body"#;
    warns("QuadraticRecall", "`Body`", "mode(inside, otherwise(pop))", body);
    is_quiet("mode(inside, otherwise(pop))", &body.replace("[^;]*;", "[^;]+"));
    let comment = r#"skip("<!--", until = "-->")"#;
    is_quiet(comment, &text("<!--"));
    warns("OutrunOpener", "except", comment, &text("<x"));
    is_quiet(r#"first_wins, skip("(?s:.)+", stop_at = "[a-z]")"#, NAME);
    warns("IdleQuantifier", "Remove the `?`", "", &text("a").replace('+', "+?"));
}
