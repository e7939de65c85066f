//! The options for text that is being typed: `allow_unclosed`, `pop(or_stay)`, `never_in_brackets` and `layout(unclosed)`.

#[test]
fn the_end_of_the_input_closes_a_token_that_allows_it() {
    lexer! {
        enum Token {
            #[token("/*", until = "*/", nested, allow_unclosed)] Comment,
            #[regex("<<(?<tag>[A-Z])", until_line = "{tag}", allow_unclosed, push = after)] Document,
            #[lexer(eof, mode = after)] After,
        }
    }
    assert_eq!(lex("/**//* /* */ *"), "Comment`/**/` Comment`/* /* */ *`");
    assert_eq!(lex("<<A\nAB"), "Document`<<A\nAB` After``");
}

#[test]
fn a_pop_may_stay() {
    lexer! {
        enum Token {
            #[token("{", push = inner)] Open,
            #[token("}", mode = *, pop(or_stay))] #[token("]", mode = *, pop(or_stay), switch = inner)] Close,
            #[token("a")] Outer,
            #[token("a", mode = inner)] Inner,
        }
    }
    assert_eq!(
        lex("}a]a{a}a{]a"),
        "Close`}` Outer`a` Close`]` Outer`a` Open`{` Inner`a` Close`}` Outer`a` Open`{` Close`]` Inner`a`"
    );
}

#[test]
fn a_keyword_that_starts_a_line_gives_up_the_brackets() {
    lexer! {
        #[lexer(error = u8, skip " +", layout(unclosed = 1))]
        enum Token {
            #[token("def", never_in_brackets)] Def,
            #[token("a")] A,
            #[token("#", trivia)] Note,
            #[token("(", opens)] Open,
            #[token(")", closes)] Close,
            #[lexer(newline)] End,
            #[lexer(indent)] In,
            #[lexer(dedent)] Out,
        }
    }
    assert_eq!(
        lex(" ((\n  a def\n#def"),
        "In`` Open`(` Open`(` A`a` Def`def` Note`#` Err(1)`` End`` Out`` Def`def` End``"
    );
    assert_eq!(
        lex("(\n  def)\n(\n)a"),
        "Open`(` Err(1)`` End`` In`` Def`def` Close`)` End`\n` Out`` Open`(` Close`)` A`a` End``"
    );
    assert_eq!(lex(" (\n"), "In`` Open`(` Err(1)`` End`` Out``");
}

#[test]
fn without_the_option_the_error_is_the_default_and_the_end_has_none() {
    lexer! {
        enum Token {
            #[token("def", never_in_brackets)] Def,
            #[token("(", opens)] Open,
            #[lexer(newline)] End,
        }
    }
    assert_eq!(lex("(\r\ndef("), "Open`(` Err(())`` End`` Def`def` Open`(` End``");
}
