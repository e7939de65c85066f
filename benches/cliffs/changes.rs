//! Small changes to a grammar's source, such as users make.

use fastrand::Rng;
use regex::Regex;

/// What a class may come to hold too.
const EXTRAS: [&str; 11] =
    ["'", "\"", r"\-", ".", "$", ":", "/", "?!", r"\p{L}", r"\u{80}-\u{10FFFF}", r"\w"];
/// What may take the place of a class.
const CLASSES: [&str; 5] =
    [r#"[^ \t\r\n(){}\[\],;"']"#, r"[^\s(){}\[\],;=]", r"[^\x00-/:-@\[-^`{-\x7F]", r"\w", r"\d"];
/// What may stand before and after a pattern.
const FRAMES: [(&str, &str); 10] = [
    ("[a-z]*", ""),
    ("([A-Za-z_][A-Za-z0-9_]*)?", ""),
    ("(?i:[bfru]{0,2})", ""),
    ("[@$]?", ""),
    ("-?", ""),
    ("", "[a-z]*"),
    ("", r"\w*"),
    ("", "[?!']?"),
    ("", r"(?-u:\b)"),
    (r"(?-u:\b)", ""),
];
const OPTIONS: [&str; 7] = [
    r#"not_followed_by = "[A-Za-z0-9_]""#,
    r#"not_followed_by = r"\w""#,
    r#"not_followed_by = "::""#,
    r#"not_followed_by = " *=>""#,
    r#"except = "__(?s:.)*""#,
    "ignore(case)",
    "ignore(ascii_case)",
];
/// Rules that may join a grammar. `NAME` stands for an identifier.
const RULES: [&str; 14] = [
    r#""NAME", followed_by = r"\s*\(""#,
    r#""NAME", followed_by = "[ \t]*[:=]""#,
    r#""NAME:""#,
    r#""NAME!""#,
    r#"r"NAME(\.NAME)+""#,
    r#"r"NAME\s*\(""#,
    r#"r"[a-z]+://[^\s]+""#,
    r#"r"[\w.+-]+@[\w-]+(\.[\w-]+)+""#,
    r#"r"(?m:^)[ \t]*#[a-z]+""#,
    r#""(?m:^)NAME""#,
    r#"r"\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d)?)?""#,
    r#""[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}""#,
    r#""<[A-Za-z/][^<>\n]*>""#,
    r#"r"(?i)(is|not)\s+(not|in|null)""#,
];

/// `source` with one change, which may not compile, and what that is.
pub fn changed(rng: &mut Rng, source: &str) -> (String, String) {
    let pick = |rng: &mut Rng, choices: &[&'static str]| choices[rng.usize(..choices.len())];
    if rng.usize(..4) == 0 {
        let rule = pick(rng, &RULES).replace("NAME", "[A-Za-z_][A-Za-z0-9_]*");
        let variant = format!("pub enum Token {{ #[regex({rule}, priority = 3)] Added,");
        return (source.replace("pub enum Token {", &variant), format!("added {rule}"));
    }
    let literal =
        r###"(regex\(|subpattern \w+ = )(?:r##"(.*?)"##|r#"(.*?)"#|r"([^"]*)"|"([^"\\]*)")"###;
    let literals: Vec<_> = Regex::new(literal).unwrap().captures_iter(source).collect();
    let found = rng.choice(&literals).unwrap();
    let (whole, [lead, old]) = found.extract();
    let class = Regex::new(r"\[(\\.|[^\]\\^])(\\.|[^\]\\])*\]").unwrap();
    let class = rng.choice(class.find_iter(old).collect::<Vec<_>>());
    let with_class = |class: regex::Match, new: &str| {
        format!("{:?}", [&old[..class.start()], new, &old[class.end()..]].concat())
    };
    let new = match (rng.usize(..6), class) {
        (0 | 1, Some(class)) => {
            with_class(class, &format!("[{}{}]", pick(rng, &EXTRAS), class.as_str()))
        }
        (2, Some(class)) => with_class(class, pick(rng, &CLASSES)),
        (3, _) if lead == "regex(" => format!("{old:?}, {}", pick(rng, &OPTIONS)),
        _ => {
            let (before, after) = FRAMES[rng.usize(..FRAMES.len())];
            format!("{:?}", format!("{before}(?:{old}){after}"))
        }
    };
    (source.replacen(whole, &format!("{lead}{new}"), 1), new)
}
