//! The grammars of `tests/ui/traps.rs`, each mended as its warning says.

#[test]
fn a_skip_that_leaves_line_ends_alone() {
    lexer! {
        #[lexer(skip r"[ \t]+", skip r"#[^\n]*")]
        enum Token { #[regex("[a-z]+")] Name, #[lexer(newline)] Newline }
    }
    assert_eq!(lex("a \nb # c\n"), "Name`a` Newline`\n` Name`b` Newline`\n`");
}

#[test]
fn a_rival_with_an_exception_for_the_opener() {
    lexer! {
        enum Token {
            #[regex(r"--[^\n]*", except = r"\-\-\[\[(?s:.*)")] Line,
            #[token("--[[", until = "]]")] Block,
        }
    }
    assert_eq!(lex("--[[a\nb]]--[c"), "Block`--[[a\nb]]` Line`--[c`");
}

#[test]
fn a_closer_as_plain_text() {
    lexer! { enum Token { #[regex(r"/\*", until = "*/")] Comment } }
    assert_eq!(lex("/* a *//**/"), "Comment`/* a */` Comment`/**/`");
}

#[test]
fn a_closer_in_any_case_as_part_of_the_pattern() {
    lexer! {
        enum Token {
            #[regex("<script>(?s:.)*?</script>", ignore(case))] Script,
            #[regex("(?i)<pre>", until = "</pre>")] Pre,
        }
    }
    assert_eq!(
        lex("<Script>a\n</SCRIPT><PRE></pre>"),
        "Script`<Script>a\n</SCRIPT>` Pre`<PRE></pre>`"
    );
}

#[test]
fn a_doc_comment_that_nests_on_the_plain_opener() {
    lexer! {
        enum Token {
            #[token("/*", until = "*/", nested)] Comment,
            #[token("/**", not_followed_by = r"/", until = "*/", nested = "/*")] Doc,
        }
    }
    assert_eq!(
        lex("/** a /* b */ /** c */ *//**//* */"),
        "Doc`/** a /* b */ /** c */ */` Comment`/**/` Comment`/* */`"
    );
}

#[test]
fn a_quantifier_that_is_no_longer_lazy() {
    lexer! { enum Token { #[regex("//.*")] Comment } }
    assert_eq!(lex("// a"), "Comment`// a`");
}

#[test]
fn a_look_ahead_that_is_bounded() {
    lexer! {
        enum Token {
            #[regex("=.*?", followed_by = " {0,40};")] Value,
            #[regex(" *;")] End,
        }
    }
    assert_eq!(lex("=a b  ;=c;"), "Value`=a b` End`  ;` Value`=c` End`;`");
    crate::assert_linear::<Token>(&format!("={};", " ".repeat(3000)), 100);
}

#[test]
fn exceptions_for_openers_with_conditions_and_comments() {
    lexer! {
        enum Token {
            #[token("#|", not_followed_by = "[|#]", until = "|#")] Negative,
            #[regex("#.*", except = r"#!|\#\|[^[|#]](?s:.*)")] Line,
            #[regex("(?x) % \\{ # a block", followed_by = " ", until = "%")] Positive,
            #[regex("%.*", except = "(?:(?x) % \\{ # a block(?x)\n)[ ](?s:.*)")] Remark,
        }
    }
    assert_eq!(lex("#|a\n|#%{ b\n%#||a"), "Negative`#|a\n|#` Positive`%{ b\n%` Line`#||a`");
    assert_eq!(lex("%{a"), "Remark`%{a`");
}

#[test]
fn an_exception_in_a_byte_lexer() {
    lexer! {
        #[lexer(utf8 = false)]
        enum Token {
            #[token(b"\xFE[", until = "]")] Block,
            #[regex(b"\xFE[^\n]*", except = r"(?-u:\xFE\[)(?s-u:.*)")] Line,
        }
    }
    assert_eq!(lex(b"\xFE[\xFF\n]\xFEa"), "Block`\u{FFFD}[\u{FFFD}\n]` Line`\u{FFFD}a`");
}

#[test]
fn an_heirs_rule_with_an_exception_and_braces_that_are_doubled() {
    lexer! {
        #[lexer(mode(text, inherits = main))]
        enum Token {
            #[token("<!--", until = "-->", push = text)] Inherited,
            #[regex("[^ ]+", mode = text, except = r"<!\-\-(?s:.*)|\{\{(?s:.*)")] Text,
            #[token("{{", until = "}}}}", nested = "{{{{")] Braces,
        }
    }
    assert_eq!(
        lex("<!----><!--a b-->{{a} {{b}} {}}"),
        "Inherited`<!---->` Inherited`<!--a b-->` Braces`{{a} {{b}} {}}`"
    );
}

#[test]
fn a_catch_all_on_the_last_variant() {
    lexer! {
        #[lexer(first_wins)]
        enum Token { #[regex("[a-z]+")] Name, #[regex(".", automata_rt::skip)] Other }
    }
    assert_eq!(lex("x+yz"), "Name`x` Name`yz`");
}

#[test]
fn a_condition_that_has_what_its_rule_repeats() {
    lexer! { enum Token { #[regex("[0-9]+", not_followed_by = "[0-9a-z]")] Number } }
    assert_eq!(lex("12a3"), "Err(())`12` Err(())`a` Number`3`");
}

#[test]
fn a_look_ahead_after_a_greedy_rule_that_is_bounded() {
    lexer! {
        #[lexer(skip "[ ;]")]
        enum Token { #[regex("[a-z]+", followed_by = "[^;]{0,40};", priority = 3)] Last, #[regex("[a-z]+")] Name }
    }
    assert_eq!(lex("a; b"), "Last`a` Name`b`");
    crate::assert_linear::<Token>(&"a ".repeat(3000), 100);
}

#[test]
fn recalls_that_stop_at_the_opener_and_have_bounded_tails() {
    lexer! {
        #[lexer(skip "-", mode(inside, otherwise(pop)), skip("x", mode = run, priority = 1))]
        enum Token {
            #[regex("<(?<tag>[0-9]+)>", push = inside)] Open,
            #[regex(r"[^<]*?\k<tag>", mode = inside, pop)] Body,
            #[regex("=(?<tag>x)", push = run)] Start,
            #[regex(r"\k<tag>(.....){0,8}!", mode = run, pop)] End,
        }
    }
    assert_eq!(lex("<1>ab1=xxabcde!"), "Open`<1>` Body`ab1` Start`=x` End`xabcde!`");
    let openers: String = (0..1000).map(|tag| format!("<{tag}>-")).collect();
    crate::assert_linear::<Token>(&openers, 100);
    crate::assert_linear::<Token>(&format!("={}", "x".repeat(3000)), 200);
}
