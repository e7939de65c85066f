// Go, with the semicolons that its line ends stand for.

use automata_rt::Lexer;

#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip(r"[ \t\r]+|//[^\n]*", mode = *), skip(r"/\*", until = "*/", mode = *), skip "\n")]
#[lexer(mode(line_end, otherwise(switch = main)))]
#[lexer(subpattern exponent = "[eEpP][+-]?[0-9_]+")]
pub enum Token {
    #[token(';')]
    #[token('\n', mode = line_end, switch = main)]
    #[lexer(eof, mode = line_end)]
    Semicolon,
    #[regex(r"[\p{L}_][\p{L}\p{Nd}_]*", switch = line_end)]
    Name,
    #[regex("break|continue|fallthrough|return", switch = line_end)]
    #[regex("case|chan|const|default|defer|else|for|func|goto|go|if|import|interface|map")]
    #[regex("package|range|select|struct|switch|type|var")]
    Keyword,
    #[regex(r"([0-9][0-9_]*(\.[0-9_]*)?|\.[0-9][0-9_]*)(?&exponent)?i?", switch = line_end)]
    #[regex(r"0([xX][0-9a-fA-F_.]+([pP][+-]?[0-9_]+)?|[oObB][0-7_]+)i?", switch = line_end)]
    Number,
    #[regex(r#""([^"\\\n]|\\.)*"|`[^`]*`"#, switch = line_end)]
    String,
    #[regex(r"'([^'\\\n]|\\.)+'", switch = line_end)]
    Rune,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]", switch = line_end)]
    Close,
    #[regex(r"\+\+|--", switch = line_end)]
    Step,
    #[regex(r"([-+*/%&|^<>=!:]|<<|>>|&\^)=?|&&|\|\||<-|\.\.\.|[.,~]")]
    Operator,
}
