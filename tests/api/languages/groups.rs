//! Named groups, as fields and through `group`. `tests/random/library/groups.rs` holds them against `regex`.

use automata_rt::{Filter, Lexer, Skip};

#[test]
fn fields_take_the_groups_of_their_names() {
    lexer! {
        #[lexer(skip " ", subpattern unit = "(?<type>[iu][0-9]+)")]
        enum Token<'s> {
            #[regex("(?<digits>[0-9]+)(?&unit)?")]
            #[regex("(?<radix>0x)(?<digits>[0-9a-f]+)")]
            Integer { digits: &'s str, r#type: Option<&'s str>, radix: Option<&'s str> },
            #[regex(r"<(?<user>[^>]*)@(?<host>[^>]*)>")]
            Address { host: Option<&'s str>, user: &'s str },
        }
    }
    assert_eq!(
        lex("1u8 0xf <é@b@>"),
        r#"Integer { digits: "1", type: Some("u8"), radix: None }`1u8` Integer { digits: "f", type: None, radix: Some("0x") }`0xf` Address { host: Some(""), user: "é@b" }`<é@b@>`"#
    );
}

#[test]
fn a_callback_on_any_variant_may_return_the_token() {
    lexer! {
        #[lexer(skip " ")]
        enum Token<'s> {
            #[regex("(?<value>[0-9]+)(?<unit>[a-z]+)", |lex| Some(Self::Size { value: lex.group("value")?.parse().ok()?, unit: lex.group("unit")? }))]
            Size { value: u8, unit: &'s str },
            #[regex("(?<name>[a-z]+)=", |lex| lex.slice() != "no=")]
            Key { name: &'s str },
            #[token("p", |_| Self::Pair(1, 2))]
            #[token("q", |_| Skip)]
            Pair(u8, u8),
            #[token("f", |_| Filter::Emit(Self::Pair(3, 4)))]
            #[token("r", |_| Ok::<_, ()>(Self::Pair(5, 6)))]
            #[regex("[0-9]+", |lex| lex.slice().parse().map_err(drop))]
            Number(u8),
        }
    }
    assert_eq!(
        lex("1px 300px a= no= p q f r 7"),
        r#"Size { value: 1, unit: "px" }`1px` Err(())`300px` Key { name: "a" }`a=` Err(())`no=` Pair(1, 2)`p` Pair(3, 4)`f` Pair(5, 6)`r` Number(7)`7`"#
    );
}

#[test]
fn group_answers_for_the_last_token_alone() {
    #[derive(Lexer)]
    #[lexer(skip "(?<name> )")]
    enum Token {
        // These overlap, which is no tie, since they make the same token.
        #[regex("(?<name>[a-z]+)!")]
        #[regex("(?<other>[a-z0-9]+)!")]
        #[regex("(?<name>[a-z]+)!", priority = 1)]
        Call,
        #[token("x")]
        X,
    }
    let mut scanner = Token::lexer("go!-x a1! ");
    let mut seen = vec![scanner.group("name")];
    while scanner.next().is_some() {
        if scanner.slice() == "go!" {
            scanner.bump(1);
        }
        seen.extend([scanner.group("name"), scanner.group("other")]);
    }
    seen.push(scanner.group("name"));
    assert_eq!(seen, [None, Some("go"), None, None, None, None, Some("a1"), None]);
}

#[test]
fn features_that_a_lexer_lacks_take_no_room() {
    #[derive(Lexer)]
    enum Plain {
        #[regex("([a-z]+)")]
        Word,
    }
    #[derive(Lexer)]
    #[lexer(reject "-")]
    enum Delimited {
        #[token("(", until = ")", nested)]
        Comment,
    }
    type Last<Token> =
        <<Token as Lexer<'static>>::__Grammar as automata_rt::__private::Grammar>::Last;
    assert_eq!([size_of::<Last<Plain>>(), size_of::<Last<Delimited>>()], [0, 0]);
}

#[test]
fn a_stream_waits_for_the_byte_that_decides_a_group() {
    lexer! {
        #[lexer(skip "[a\n]")]
        enum Token<'s> {
            #[regex(";(?<last>(?m:$))?")] Semi { last: Option<&'s str> },
            #[regex(r"(?<whole>x(?-u:\b))|x")] X { whole: Option<&'s str> },
        }
    }
    assert_eq!(
        lex(";a;\nxax;"),
        r#"Semi { last: None }`;` Semi { last: Some("") }`;` X { whole: None }`x` X { whole: Some("x") }`x` Semi { last: Some("") }`;`"#
    );
}

#[test]
fn rules_of_a_variant_may_overlap_where_their_fields_agree() {
    lexer! {
        #[lexer(skip " ", allow_shadowed)]
        enum Token<'s> {
            #[regex("(?<digits>[0-9]+)(?<unit>px)")]
            #[regex("(?<digits>[0-9]+)(?<other>px)")]
            #[regex("(?<first>(?<digits>[0-9]+)[a-z])[a-z]")]
            Length { digits: &'s str },
            #[regex("@(?<user>[a-z@]*)@(?<host>[a-z@]*)")]
            #[regex("@(?<user>[a-z@]*)@([a-z@]*)")]
            Address { user: &'s str },
            #[regex("(?<open><)(?<tag>[A-Z]):", until = "{tag}")]
            #[regex("<(?<tag>[A-Z])[:;]", until = "{tag}")]
            Quoted,
        }
    }
    assert_eq!(
        lex("1px 2em @a@b@c <A:bA"),
        r#"Length { digits: "1" }`1px` Length { digits: "2" }`2em` Address { user: "a@b" }`@a@b@c` Quoted`<A:bA`"#
    );
    let mut scanner = <Token as Lexer>::lexer("1px");
    scanner.next();
    assert_eq!(scanner.group("unit"), Some("px"), "the first written wins");
}

#[test]
fn the_output_of_a_callback_may_borrow_the_scanner_while_fields_are_filled() {
    fn check<'a, 's>(lex: &'a mut automata_rt::Scanner<'s, Token<'s>>) -> Result<(), &'a str> {
        lex.extras.as_deref().map_or(Ok(()), Err)
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = String, extras = Option<String>)]
    enum Token<'s> {
        #[regex("(?<name>[a-z]+)", check)]
        Name { name: &'s str },
    }
    assert_eq!(Token::lexer("a").next(), Some(Ok(Token::Name { name: "a" })));
    assert_eq!(Token::lexer_with_extras("a", Some("no".into())).next(), Some(Err("no".into())));
}
