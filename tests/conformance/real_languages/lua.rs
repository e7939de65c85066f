//! The `lua` example's parser against `luac -p`.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use automata_rt::{Kind, Lexer as _};
use fastrand::Rng;
use rowan::{NodeOrToken, SyntaxNode};

use crate::grammars::lua::Token;
use crate::lua_parser::{Lua, parse};
use crate::mutations::mutations;
use crate::{inputs, own_files};

/// Parts of luac's messages for what the example does not check: names that must be resolved, and limits.
const BEYOND_SYNTAX: [&str; 6] = [
    "no visible label",
    "already defined",
    "into the scope",
    "const variable",
    "to-be-closed",
    "too many",
];

const SEEDS: [&str; 8] = [
    "\u{FEFF}#!lua\nlocal a <const>, b = 0x1.8p-1, 3e+2 .. .5 --[==[ c ]] ]==] return a;",
    r#"x = "a\z  \x41\u{7FFFFFFF}\255\25\"" .. 'b\
c\\' .. [=[d]]]=] -- e"#,
    "for i = 1, 2, 3 do if a then break elseif b then goto c else f() end ::c:: end",
    "for k, v in f(t), 1 do repeat local x until x end while a do do end end",
    "function a.b:c(d, ...) return ..., function(e) end end local function g() end",
    "a.b[1], c = {1; x = 2, [3] = 4,}, (f)(1):m'a'{}",
    "x = -a ^ -b // #c % 2 << 1 ~ ~d | e & f >= 1 ~= not g and h or nil",
    "(a).b = 1; f().c, (d)[1] = true, false; (g)()",
];
const PARTS: [&str; 32] = [
    "\\", "\"", "'", "\n", "\r\n", " ", "0", "6", "e", "x", "p", ".", "..", "-", "+", "=", "[",
    "]", "{", "}", "(", ")", "()", ",", ";", ":", "<", "#", "é", " end ", " break ", "...",
];

/// Each error's offset and message. The tree must give back the text.
fn errors(text: &str) -> Vec<(usize, String)> {
    let parse = parse(text).unwrap();
    assert!(parse.tree.text() == text, "the tree differs from {text:?}");
    parse.errors.into_iter().map(|(span, message)| (span.start, message)).collect()
}

/// luac's message, if it refuses the text.
fn luac(text: &str) -> Option<String> {
    static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| inputs::debian("lua5.4"));
    let mut command = Command::new(FOLDER.join("usr/bin/luac5.4"));
    command.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // It stops reading at the first error.
    _ = child.stdin.take().unwrap().write_all(text.as_bytes());
    let output = child.wait_with_output().unwrap();
    (!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into_owned())
}

/// Returns how many of the texts both accept, and how many both refuse.
fn compare(texts: impl IntoIterator<Item = String>) -> (usize, usize) {
    let (mut accepted, mut refused, mut unjudged, mut differing) = (0, 0, 0, 0);
    for text in texts {
        match (errors(&text).first(), luac(&text)) {
            (None, None) => accepted += 1,
            (Some(_), Some(_)) => refused += 1,
            (None, Some(why)) if BEYOND_SYNTAX.iter().any(|part| why.contains(part)) => {
                unjudged += 1
            }
            (ours, theirs) => {
                println!("{:.200}: {ours:?}, expected {theirs:?}", text.escape_debug().to_string());
                differing += 1;
            }
        }
    }
    println!("{differing} differ: {accepted} are accepted, {refused} refused, {unjudged} unjudged");
    assert_eq!(differing, 0);
    (accepted, refused)
}

#[test]
#[ignore = "fetches packages, and runs luac"]
fn lua_agrees_with_luac_on_packages_and_with_a_token_deleted() {
    let packages = ["nmap-common", "prosody", "luarocks", "lua-penlight", "neovim-runtime"];
    let of = |package| {
        [".lua", ".nse"].map(|ending| inputs::read_files(&inputs::debian(package), ending))
    };
    let files = [packages.map(of).concat().concat(), own_files(".lua")].concat();
    assert!(compare(files.clone()).0 >= 500);

    let mut rng = Rng::with_seed(1);
    let with_deletions = |text: &String| {
        let tokens = Token::lexer(text).tokens().filter(|(token, _)| !token.is_trivia());
        let spans: Vec<_> = tokens.map(|(_, span)| span).collect();
        [(); 5].map(|()| {
            let span = &spans[rng.usize(..spans.len())];
            format!("{} {}", &text[..span.start], &text[span.end..])
        })
    };
    let (accepted, refused) = compare(files.iter().flat_map(with_deletions));
    assert!(accepted > 200 && refused > 2000);
}

#[test]
#[ignore = "fetches and runs luac"]
fn lua_agrees_with_luac_on_slips() {
    assert_eq!(compare(SEEDS.map(String::from)).0, SEEDS.len());
    let (accepted, refused) = compare(mutations(10_000, &SEEDS, &PARTS));
    assert!(accepted.min(refused) > 1000);
}

#[test]
fn the_tree_gives_back_any_text() {
    assert_eq!(SEEDS.map(errors).concat(), []);
    let texts = mutations(500, &SEEDS, &PARTS);
    assert!(texts.iter().filter(|text| !errors(text).is_empty()).count() > 250);
}

/// The text without trivia, with each operation and each error in brackets.
fn bracketed(node: &SyntaxNode<Lua>) -> String {
    let parts = node.children_with_tokens().map(|child| match child {
        NodeOrToken::Node(node) => bracketed(&node),
        NodeOrToken::Token(token) if token.kind().is_trivia() => String::new(),
        NodeOrToken::Token(token) => token.text().to_owned(),
    });
    let inner = parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ");
    match node.kind() {
        Token::Unary | Token::Binary => format!("({inner})"),
        Token::Error => format!("<{inner}>"),
        _ => inner,
    }
}

#[test]
fn operators_bind_as_in_lua_and_an_error_spoils_little() {
    for (text, expected) in [
        ("x = -a^b^c * d + e - f", "x = (((- (a ^ (b ^ c))) * d) + e - f)"),
        ("x = a or b..c..d < 1 and not e", "x = (a or (((b .. (c .. d)) < 1) and (not e)))"),
        ("x = = a + b\ny = 1", "<x = = a + b> y = 1"),
        ("if a = 1 then f() end g()", "if <a = 1> then f ( ) end g ( )"),
        ("x = {a b, c = 1}", "x = { <a b> , c = 1 }"),
        ("f() end g()\nh()", "f ( ) <end g ( )> h ( )"),
    ] {
        assert_eq!(bracketed(&parse(text).unwrap().tree), expected);
    }
}

#[test]
fn each_fault_has_one_message() {
    for (text, offset, message) in [
        ("x = 'a\ny = 1", 4, "this string is never closed"),
        ("x = [=[a]]", 4, "this string is never closed"),
        (r"x = '\256'", 4, "this string has a wrong escape"),
        ("x = 1..2", 4, "this number is malformed"),
        ("--[[ a", 0, "this comment is never closed"),
        ("f(a", 3, "expected `)` or `,`, found the end of the input"),
        ("a.b 1", 4, "expected `=` or `,`, found `1`"),
        ("(a) = 1", 4, "expected `[` or `.`, found `=`"),
        ("?", 0, "expected a statement, found `?`"),
        ("while a do f(function() break end) end", 24, "this `break` is outside a loop"),
        ("function f(a) return ... end", 21, "this function has no `...` parameter"),
        ("local a <b>", 9, "an attribute is `const` or `close`"),
    ] {
        assert_eq!(errors(text), [(offset, message.to_owned())], "{text}");
    }
}

#[test]
fn neither_deep_nor_long_text_overflows_the_stack() {
    let repeated = |part: &str| format!("x = a {}", part.repeat(5000));
    for part in ["(", "{", "[a", "^ a", ".. a", "- - -  - ", "do ", "(function() "] {
        let found = errors(&repeated(part));
        assert!(found[0].1.contains("nested more than 200 deep"), "{part}: {:?}", found[0]);
    }
    for part in ["+ a", "* a + a", ".a", "()"] {
        assert_eq!(errors(&repeated(part)), []);
    }
}
