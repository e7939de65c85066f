//! `reject`, `mode = *`, `otherwise`, and what a mode yields at the end of the input.

use automata_rt::{Lexer, Scanner};

use crate::assert_linear;

#[derive(Clone, Debug, Default, PartialEq)]
enum Error {
    #[default]
    Other,
    Stray(usize),
    Open,
    Digits(String),
}

#[test]
fn a_reject_is_an_error_even_beside_a_fallback() {
    lexer! {
        #[lexer(error(Error, |lex| Error::Stray(lex.span().start)), skip " ")]
        #[lexer(reject("'[a-z]*", error = Error::Open), reject "@+", reject("~", error = Default::default()))]
        #[lexer(reject("(?<digits>[0-9]+)[a-z]+", |lex| Error::Digits(lex.group("digits").unwrap().into())))]
        enum Token {
            #[regex("'[a-z]*'")] Text,
            #[lexer(fallback)] Unknown,
        }
    }
    assert_eq!(
        lex("'a' 'b @@ 12x ~?"),
        r#"Text`'a'` Err(Open)`'b` Err(Stray(7))`@@` Err(Digits("12"))`12x` Err(Other)`~` Unknown`?`"#
    );
}

lexer! {
    #[lexer(error = Error, skip(" ", mode = *))]
    #[lexer(mode(tag, otherwise(pop), unclosed = Error::Open), mode(value, otherwise(switch = tag)))]
    enum Token {
        #[regex("[a-zé]+")] Word,
        #[token("<", push = tag)] Less,
        #[token("!", switch = tag)] Bang,
        #[regex("<[^>]*>", mode = tag)] Inner,
        #[token("=", mode = tag, switch = value)] Equal,
        #[regex("[0-9]+", mode = value)] Number,
        #[lexer(eof, mode = [tag, value])] Inside,
        #[lexer(eof)] End,
    }
}

#[test]
fn otherwise_tries_the_same_text_in_the_next_mode() {
    assert_eq!(lex("< = 1 =2 é"), "Less`<` Equal`=` Number`1` Equal`=` Number`2` Word`é` End``");
    assert_eq!(lex("<<a"), "Less`<` Less`<` Word`a` End``");
}

#[test]
fn otherwise_with_nothing_to_pop_is_an_error_and_moves_on() {
    assert_eq!(lex("!é="), "Bang`!` Err(Other)`é` Equal`=` Inside`` End``");
}

#[test]
fn the_end_in_a_mode_comes_once_and_in_order() {
    assert_eq!(lex("< "), "Less`<` Err(Open)`` Inside`` End``");
    let mut scanner = Token::lexer("<");
    assert_eq!((scanner.by_ref().count(), scanner.by_ref().count()), (4, 0));
    assert_eq!(Scanner::<Token>::new_partial("< ").count(), 1);
}

#[test]
fn a_failure_before_otherwise_is_not_scanned_again() {
    let input = "<".repeat(5000);
    let mut scanner = Token::lexer(&input);
    assert_eq!(scanner.by_ref().flatten().count(), 5002);
    assert_linear::<Token>(&input, 150);
}

#[test]
fn modes_with_only_shared_rules_may_have_like_names() {
    #[derive(automata_rt::Lexer)]
    #[lexer(mode(levels))]
    enum Nest {
        #[token("a", mode = *, push = a)]
        #[token("b", mode = *, push = b)]
        #[token("c", mode = *, push = inner1)]
        #[token("d", mode = *, push = inner2)]
        #[token("e", mode = *, push = level)]
        #[token("f", mode = level, push = levels)]
        Enter,
    }
    let mut scanner = automata_rt::Scanner::<Nest>::new("abcdef");
    let modes: Vec<_> = std::iter::from_fn(|| scanner.next().map(|_| scanner.mode())).collect();
    use NestMode::*;
    assert_eq!(modes, [A, B, Inner1, Inner2, Level, Levels]);
}

#[test]
fn an_heir_has_the_rules_of_its_ancestors_and_wins_on_equal_length() {
    lexer! {
        #[lexer(skip(" ", mode = gaps), mode(main, inherits = gaps))]
        #[lexer(mode(field, inherits = main), mode(deep, inherits = [numbers, field]))]
        enum Token {
            #[token("if", priority = 99)] If,
            #[token("!=")] Unequal,
            #[token("{", push = field)] Open,
            #[regex("[a-z]+", mode = field)] Word,
            #[token("!", mode = field, switch = deep)] Bang,
            #[regex("[0-9]", mode = numbers)] Digit,
            #[token("x", mode = deep, pop)] Out,
        }
    }
    assert_eq!(
        lex("if { if != ! if 1 xy x if"),
        "If`if` Open`{` Word`if` Unequal`!=` Bang`!` Word`if` Digit`1` Word`xy` Out`x` If`if`"
    );
}

#[test]
fn a_double_change_that_fails_changes_nothing() {
    #[derive(automata_rt::Lexer, Debug, PartialEq)]
    enum Token {
        #[token("(", mode = *, switch = after, push = main)]
        Open,
        #[token(")", mode = *, pop)]
        Close,
        #[token("]", mode = *, switch = other, pop)]
        Leave,
    }
    let after = |text: &str| {
        let mut scanner = <Token as automata_rt::Lexer>::lexer(text);
        (scanner.by_ref().last().unwrap().is_ok(), scanner.mode(), scanner.mode_depth())
    };
    assert_eq!(after("()"), (true, TokenMode::After, 0));
    assert_eq!(after("((]"), (true, TokenMode::Other, 1));
    assert_eq!(after("]"), (false, TokenMode::Main, 0));
    assert_eq!(after(&"(".repeat(257)), (false, TokenMode::Main, 256));
}

#[test]
fn a_lazy_rule_runs_on_until_its_condition_holds() {
    lexer! {
        enum Token {
            #[regex("<s>.*?", followed_by = "</s")] Script,
            #[token("</s>")] End,
            #[regex("'.*?'", not_followed_by = "[a-z]")] Quoted,
            #[regex("#.+?;", except = "#;+")] Entity,
        }
    }
    assert_eq!(lex("<s>a</b></s><s></s>"), "Script`<s>a</b>` End`</s>` Script`<s>` End`</s>`");
    assert_eq!(lex("'it's''a'#;;a;#b;"), "Quoted`'it's'` Quoted`'a'` Entity`#;;a;` Entity`#b;`");
    crate::assert_linear::<Token>(&"<s></s>".repeat(500), 12);
}

#[test]
fn a_rule_for_every_mode_meets_own_and_inherited_rules_by_priority() {
    lexer! {
        #[lexer(mode(field, inherits = main))]
        enum Token {
            #[regex("[+abc]", priority = 9)] Inherited,
            #[token("-", priority = 1, allow_shadowed)] Low,
            #[token("{", push = field, priority = 9)] Open,
            #[token("a", mode = field, priority = 7)] High,
            #[token("b", mode = field, priority = 1, allow_shadowed)]
            #[token("c", mode = field, priority = 1, followed_by = "!", allow_shadowed)] Own,
            #[regex(".", mode = *, priority = 5)] Any,
        }
    }
    assert_eq!(lex("+-{+-"), "Inherited`+` Any`-` Open`{` Inherited`+` Any`-`");
    assert_eq!(lex("{abcc!"), "Open`{` High`a` Any`b` Inherited`c` Any`c` Any`!`");
}

#[test]
fn a_rule_for_every_mode_meets_an_own_rule_only_where_the_conditions_of_both_hold() {
    lexer! {
        #[lexer(mode(heir, inherits = base), skip("[a-c ]", mode = base))]
        enum Token {
            #[token("<", push = heir)] Open,
            #[token("x", mode = heir, priority = 1, followed_by = "ab")]
            #[token("y", mode = heir, priority = 1, not_followed_by = "ab")] Own,
            #[regex("[xy]", mode = base, priority = 9)] Inherited,
            #[token("x", mode = *, priority = 5, followed_by = "a")]
            #[token("y", mode = *, priority = 5, not_followed_by = "ac")] Every,
        }
    }
    assert_eq!(lex("<xac xab xb"), "Open`<` Inherited`x` Every`x` Inherited`x`");
    assert_eq!(lex("<yab yac yb"), "Open`<` Inherited`y` Own`y` Every`y`");
}

#[test]
fn lexing_starts_in_the_start_mode_however_the_scanner_is_made() {
    lexer! {
        #[lexer(start = page, skip("<", mode = page, switch = main), skip(">", switch = page))]
        enum Token {
            #[regex("[^<)]+", mode = page)] Text,
            #[token(")", mode = *, pop)] Close,
            #[regex("[a-z]")] Letter,
        }
    }
    // Neither of the two modes needs a closer, though skips enter them.
    assert_eq!(lex("ab<ab>ab"), "Text`ab` Letter`a` Letter`b` Text`ab`");
    assert_eq!(lex(")<a"), "Err(())`)` Letter`a`");

    let mut scanner = Token::lexer("<abc");
    assert_eq!((scanner.mode(), scanner.mode_depth()), (TokenMode::Page, 0));
    scanner.next();
    assert_eq!(scanner.clone().morph::<Token>().mode(), TokenMode::Page);
    scanner.set_state(automata_rt::State::default());
    assert_eq!(scanner.mode(), TokenMode::Page);
}

#[test]
fn beside_a_start_there_is_no_main_unless_a_rule_is_in_it() {
    lexer! {
        #[lexer(start = outer, skip(" ", mode = *))]
        enum Token {
            #[token("(", mode = outer, push = inner)] Open,
            #[token(")", mode = inner, pop)] Close,
        }
    }
    let (TokenMode::Outer | TokenMode::Inner) = Token::lexer("").mode();
    assert_eq!(lex("( ) )"), "Open`(` Close`)` Err(())`)`");
}

#[test]
fn otherwise_gives_its_variant_or_its_error_and_then_the_text_is_tried_again() {
    lexer! {
        #[lexer(error = u8, skip " ", mode(unit, otherwise(switch = sign)), mode(sign, otherwise(pop)))]
        #[lexer(mode(quoted, otherwise(switch = main, error = 7)), skip("'", switch = quoted))]
        enum Token<'s> {
            #[regex("[0-9]", push = unit)] Digit,
            #[token("m", mode = unit)] Metre,
            #[token("+", mode = sign)] Plus,
            #[token("!", switch = sign)] Bang,
            #[lexer(otherwise, mode = *)] Left(&'s str),
        }
    }
    assert_eq!(lex("1m+ 2"), r#"Digit`1` Metre`m` Left("")`` Plus`+` Left("")`` Digit`2`"#);
    assert_eq!(lex("1é"), r#"Digit`1` Left("")`` Left("")`` Err(0)`é`"#);
    assert_eq!(lex("'1"), "Err(7)`` Digit`1`");
    // A mode that cannot be left gives only the fault, and one whose leaving is an error needs its closer.
    assert_eq!(lex("!é"), "Bang`!` Err(0)`é`");
    assert_eq!(lex("'"), "Err(0)``");
}

#[test]
fn the_error_of_otherwise_has_the_kind_of_its_variant() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(kinds, error = u8, mode(quoted, otherwise(pop, error = 7)), mode(bare, otherwise(pop, error = 8)))]
    enum Token {
        #[token("'", push = quoted)]
        #[token("`", push = bare)]
        #[lexer(otherwise, mode = quoted)]
        Quote,
        #[lexer(fallback)]
        Unknown,
        #[lexer(eof)]
        End,
    }
    let buffer = Token::lexer("'`'").into_buffer().unwrap();
    let kinds = Vec::from_iter((0..buffer.len()).map(|index| buffer.kind(index)));
    let quote = Token::Quote;
    assert_eq!(kinds, [quote, quote, quote, Token::Unknown, quote, Token::End]);
    assert!(buffer.errors().eq([(1, &7), (3, &8)]));
}
