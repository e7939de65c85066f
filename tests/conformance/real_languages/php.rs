//! The `php` example against PHP's own lexer.

use std::process::Command;

use automata_rt::Lexer as _;
use grammar::Token;

use crate::examples::php as grammar;
use crate::mutations::mutations;
use crate::{Listing, ask, compare, inputs, own_files, texts};

fn our_php(text: &str) -> Listing {
    let mut listing = Listing::new();
    for (item, span) in Token::lexer(text).spanned() {
        let text = &text[span];
        let kind = match item {
            Err(()) => String::from("error"),
            Ok(Token::Integer | Token::Float) => String::from("Number"),
            Ok(token) if token as u8 <= Token::Text as u8 => format!("{token:?}"),
            Ok(_) => keyword_or_mark(text).to_owned(),
        };
        match listing.last_mut() {
            // A here-document has a token for each line.
            Some((last, before))
                if *last == "Text" && kind == "Text" && before.ends_with(['\r', '\n']) =>
            {
                *before += text
            }
            _ => listing.push((kind, text.to_owned())),
        }
    }
    listing
}

fn keyword_or_mark(text: &str) -> &'static str {
    if text.starts_with(|c: char| c.is_alphabetic() || c == '_') { "keyword" } else { "mark" }
}

fn php(texts: &[String]) -> Vec<Option<Listing>> {
    let mut command = Command::new("php");
    command.args(["-d", "short_open_tag=0", "-d", "memory_limit=-1"]);
    command.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/real_languages/tokenizer.php"));
    let token = |(name, text): (String, String)| {
        let kind = match name.as_str() {
            "T_WHITESPACE" => return None,
            "T_INLINE_HTML" => "InlineHtml",
            "T_OPEN_TAG" => "OpenTag",
            "T_OPEN_TAG_WITH_ECHO" => "OpenTagWithEcho",
            "T_CLOSE_TAG" => "CloseTag",
            "T_COMMENT" => "Comment",
            "T_DOC_COMMENT" => "DocComment",
            "T_STRING" => "Name",
            "T_VARIABLE" => "Variable",
            "T_STRING_VARNAME" => "VariableName",
            "T_LNUMBER" | "T_DNUMBER" | "T_NUM_STRING" => "Number",
            "T_CONSTANT_ENCAPSED_STRING" => "String",
            "T_START_HEREDOC" => "StartDocument",
            "T_END_HEREDOC" => "EndDocument",
            "T_ENCAPSED_AND_WHITESPACE" => "Text",
            "" if text.ends_with('"') => "Quote",
            "" if text == "`" => "Backtick",
            _ if name.starts_with("T_NAME_") => "QualifiedName",
            _ if name.ends_with("_CAST") => "Cast",
            _ => keyword_or_mark(&text),
        };
        Some((kind.to_owned(), text))
    };
    let read = |answer| {
        let tokens: Option<Listing> = serde_json::from_value(answer).unwrap();
        Some(tokens?.into_iter().filter_map(token).collect())
    };
    ask(&mut command, texts).into_iter().map(read).collect()
}

#[test]
#[ignore = "fetches packages, and runs php"]
fn php_agrees_with_token_get_all_on_packages() {
    let packages = ["wordpress", "composer", "phpunit", "php-twig", "php-parser", "dokuwiki"];
    let files = [inputs::php(&packages), own_files(".php")].concat();
    assert!(files.len() >= 500 && compare(&files, our_php, php(&files)) > 1_000_000);
}

#[test]
#[ignore = "runs php"]
fn php_agrees_with_token_get_all_on_slips() {
    let seeds = [
        "<p><?php echo 1_0, 0x1f, .5e3 ?>\n</p><?= $a?->list # b ?>c<?php",
        "<?php $a = <<<A\n  b $c->d {$e[<<<B\n  f\n  B]} \\$\n  AB\n  A;",
        "<?php f(<<<'A'\n$b\nA, <<<\"C\"\r\nC, b<<<D\n\n D);",
        r#"<?php echo "a $b[0] $c[d] ${e} {$f} \{$g} $ {", `h $i`, 'j\'', "k$";"#,
        "<?php /** a */ enum B { const C = (int) \\d\\e; } /* f */ #[G] function h() { yield from $i; }",
        "<?php $a->#[b\nc; __halt_compiler( /* d */ ) ; 'e $f",
        "<?php __HALT_COMPILER() ?>\n<?php \"g",
    ];
    let parts = [
        "$", "$", "{", "}", "\\", "\"", "'", "`", "\n", "\r\n", "\r", " ", "A", "é", "?", ">",
        "->", "[", "#", "/", "0", "",
    ];
    let texts = mutations(30_000, &seeds, &parts);
    assert!(compare(&texts, our_php, php(&texts)) > 100_000);
}

#[test]
fn neither_data_nor_a_comment_after_an_arrow_is_code() {
    for (text, expected) in [
        ("<?php __halt_compiler ( /**/ );'a ?>$b", "<?php  __halt_compiler ( /**/ ) ; 'a ?>$b"),
        ("<?php __HALT_COMPILER()?>\n<?= a+b", "<?php  __HALT_COMPILER ( ) ?>\n <?= a+b"),
        ("<?php $a->#[b']\nc; #[d]", "<?php  $a -> #[b'] c ; #[ d ]"),
    ] {
        assert_eq!(texts(&our_php(text)), expected);
    }
}
