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

#[test]
fn the_raw_text_of_html() {
    lexer! {
        #[lexer(ignore(ascii_case), mode(tag, unclosed = ()))]
        enum Token {
            #[regex(r"<(?<name>script|style|textarea)", followed_by = r"[\s/>]", switch = raw, push = tag, priority = 9)]
            #[regex("</?[a-z]+", push = tag)]
            #[regex(r"</\k<name>", followed_by = r"[\s/>]", mode = raw, switch = main, push = tag)]
            Open,
            #[regex(r#"([^>"]|"[^"]*")+"#, mode = tag)] Attributes,
            #[token(">", mode = tag, pop)] Close,
            #[regex("(?s:.)+", stop_at = "</?[a-z]")] Text,
            #[regex("(?s:.)+", stop_at = r"</\k<name>[\s/>]", mode = raw)] Raw,
        }
    }
    assert_eq!(
        lex("1 < 2<Script a=\">\">a<b</style></scripts></SCRIPT ><scripts><b>"),
        "Text`1 < 2` Open`<Script` Attributes` a=\">\"` Close`>` Raw`a<b</style></scripts>` Open`</SCRIPT` \
         Attributes` ` Close`>` Open`<scripts` Close`>` Open`<b` Close`>`"
    );
    assert_eq!(
        lex("<style></style><style></style"),
        "Open`<style` Close`>` Open`</style` Close`>` Open`<style` Close`>` Raw`</style`"
    );
}

#[test]
fn rubys_percent_strings_with_interpolation() {
    lexer! {
        #[lexer(skip " ", mode(string, unclosed = ()), mode(paired, unclosed = ()))]
        enum Token {
            #[regex(r"%Q(?<end>[!/|])", push = string)]
            #[token("%Q(", push = paired)]
            Start,
            #[regex(r"\k<end>", mode = string, pop)]
            #[token(")", mode = paired, pop)]
            End,
            #[regex(r"[^\\]+", stop_at = r"\k<end>|#\{", mode = string)]
            #[regex(r"[^\\()]+", stop_at = r"#\{", mode = paired)]
            Text,
            #[token("(", mode = paired, push = paired)] Nested,
            #[regex(r"\\(?s:.)", mode = [string, paired])] Escape,
            #[token("#{", mode = [string, paired], push = main)]
            #[token("{", push = main)]
            Open,
            #[token("}", pop)] Close,
            #[regex("[a-z]+")] Name,
        }
    }
    assert_eq!(
        lex(r"%Q!a # \!/#{b {%Q/!#{c}/}}/! d"),
        "Start`%Q!` Text`a # ` Escape`\\!` Text`/` Open`#{` Name`b` Open`{` Start`%Q/` Text`!` Open`#{` Name`c` \
         Close`}` End`/` Close`}` Close`}` Text`/` End`!` Name`d`"
    );
    assert_eq!(
        lex("%Q((#{a})#)%Q|"),
        "Start`%Q(` Nested`(` Open`#{` Name`a` Close`}` End`)` Text`#` End`)` Start`%Q|` Err(())``"
    );
}

#[test]
fn nix_paths() {
    lexer! {
        #[lexer(error = &'static str, skip r"\s+", subpattern part = "[a-z0-9._+-]")]
        #[lexer(mode(path, otherwise(pop)), mode(slash, otherwise(pop, error = "slash"), unclosed = "slash"))]
        enum Token {
            #[regex("(?&part)*(/(?&part)+)+", push = path)]
            #[regex("(?&part)*(/(?&part)+)+/", push = slash)]
            #[regex("(?&part)*/", followed_by = r"\$\{", priority = 3, push = slash)]
            #[regex("((?&part)|/)*(?&part)", mode = [path, slash], switch = path)]
            #[regex("((?&part)|/)*/", mode = [path, slash], switch = slash)]
            Path,
            #[lexer(otherwise, eof, mode = path)] PathEnd,
            #[token("${", mode = [path, slash], switch = path, push = main)] Open,
            #[token("}", pop)] Close,
            #[regex("[a-z]+")] Name,
            #[regex("[/;]")] Mark,
        }
    }
    assert_eq!(
        lex("a / b/c;./${d/e}.nix ./${f}"),
        "Name`a` Mark`/` Path`b/c` PathEnd`` Mark`;` Path`./` Open`${` Path`d/e` PathEnd`` Close`}` Path`.nix` \
         PathEnd`` Path`./` Open`${` Name`f` Close`}` PathEnd``"
    );
    assert_eq!(lex("a/b/ c/d/"), r#"Path`a/b/` Err("slash")`` Path`c/d/` Err("slash")``"#);
}

/// The opener puts the document's mode, with its tag, under a mode for the rest of the line.
#[test]
fn a_shells_here_document_that_starts_after_the_rest_of_its_line() {
    lexer! {
        #[lexer(error = &'static str, skip " +", mode(line, inherits = main), mode(document, unclosed = "open"))]
        #[lexer(reject("<<[A-Z]+", mode = line, error = "a second document"))]
        enum Token {
            #[regex("<<(?<tag>[A-Z]+)", switch = document, push = line)] Start,
            #[regex("\r?\n")]
            #[regex("\r?\n", mode = line, pop)]
            Newline,
            #[regex(r"[^$]+|\$", stop_at = r"(?m:^)\k<tag>(?Rm:$)", mode = document)] Text,
            #[regex(r"(?m:^)\k<tag>(?Rm:$)", mode = document, switch = main)] End,
            #[regex(r"\$[a-z]+", mode = [main, document])] Variable,
            #[regex("[a-z]+|\"[^\"]*\"")] Word,
            #[token("|")] Pipe,
        }
    }
    assert_eq!(
        lex("cat <<END | tr \"\nEND\n\"\n END\nENDS $a$\r\nEND\r\nls <<A\nA"),
        "Word`cat` Start`<<END` Pipe`|` Word`tr` Word`\"\nEND\n\"` Newline`\n` Text` END\nENDS ` Variable`$a` Text`$` \
         Text`\r\n` End`END` Newline`\r\n` Word`ls` Start`<<A` Newline`\n` End`A`"
    );
    assert_eq!(lex("<<A <<B"), r#"Start`<<A` Err("a second document")`<<B` Err("open")``"#);
}
