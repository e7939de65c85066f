//! The corners of real languages that usually take hand-written code.

#[test]
fn lua_long_brackets() {
    lexer! {
        #[lexer(error = &'static str, skip r"\s+", skip(r"--[^\n]*", except = r"--\[=*\[.*"))]
        #[lexer(skip(r"--\[(?<level>=*)\[", until = "]{level}]", unclosed = "comment"))]
        enum Token {
            #[regex(r"\[(?<level>=*)\[", until = "]{level}]", unclosed = "string")] Long,
            #[regex("[a-z]+")] Name,
            #[token('[')] Open,
            #[token(']')] Close,
        }
    }
    assert_eq!(
        lex("a[b] [[c]] [==[ ]] ]=] ]==]"),
        "Name`a` Open`[` Name`b` Close`]` Long`[[c]]` Long`[==[ ]] ]=] ]==]`"
    );
    assert_eq!(lex("--[=[ ]]\n]=] a --[= b\n[=[ ]]"), "Name`a` Err(\"string\")`[=[ ]]`");
    assert_eq!(lex("--[[ a"), "Err(\"comment\")`--[[ a`");
}

#[test]
fn a_here_document() {
    lexer! {
        #[lexer(skip "[ \n]+")]
        enum Token<'s> {
            // The opener leaves its line end, so that an empty document can close on it.
            #[regex("<<(?<quote>')?(?<tag>[A-Z]+)'?", followed_by = "\n", until = "\n{tag}\n")]
            Document { tag: &'s str, quote: Option<&'s str> },
            #[regex("[a-z]+")] Word,
        }
    }
    assert_eq!(
        lex("cat <<END\n END\nENDS\nEND\nls <<'A'\nA\n"),
        "Word`cat` Document { tag: \"END\", quote: None }`<<END\n END\nENDS\nEND\n` Word`ls` Document { tag: \"A\", quote: Some(\"'\") }`<<'A'\nA\n`"
    );
}

#[test]
fn go_semicolons() {
    lexer! {
        #[lexer(skip(r"[ \t]+|//[^\n]*", mode = *), skip "\n")]
        #[lexer(mode(line_end, otherwise(switch = main)))]
        enum Token {
            #[token(';')]
            #[token('\n', mode = line_end, switch = main)]
            #[lexer(eof, mode = line_end)]
            Semicolon,
            #[token("if")] If,
            #[regex("[a-z]+", switch = line_end)] Name,
            #[regex("[({]")] Open,
            #[regex("[)}]", switch = line_end)] Close,
            #[token('+')] Plus,
            #[token("++", switch = line_end)] Increment,
            #[lexer(eof)] End,
        }
    }
    assert_eq!(
        lex("if\na +\nb { // c\nd++ // e\n\n}"),
        "If`if` Name`a` Plus`+` Name`b` Open`{` Name`d` Increment`++` Semicolon`\n` Close`}` Semicolon`` End``"
    );
    assert_eq!(lex("a;\né"), "Name`a` Semicolon`;` Err(())`é` End``");
}

#[test]
fn a_javascript_template_literal() {
    lexer! {
        #[lexer(error = &'static str, skip " +", mode(template, unclosed = "template"))]
        enum Token {
            #[token('`', push = template)]
            #[token('`', mode = template, pop)]
            Tick,
            #[regex(r"([^`$\\]|\\(?s:.))+|\$", mode = template)] Text,
            #[token("${", mode = template, push = main)]
            #[token('{', push = main)]
            Open,
            #[token('}', pop)] Close,
            #[regex("[a-z]+")] Name,
        }
    }
    assert_eq!(
        lex(r"`a\`$${ {b} `c${d}` }`").replace('`', "'"),
        r"Tick''' Text'a\'' Text'$' Open'${' Open'{' Name'b' Close'}' Tick''' Text'c' Open'${' Name'd' Close'}' Tick''' Close'}' Tick'''"
    );
    assert_eq!(lex("`a"), "Tick``` Text`a` Err(\"template\")``");
}
