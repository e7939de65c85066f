//! Scheme: names hold nearly any punctuation, and numbers are a second rule over the same bytes.

use automata_rt::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n\f]+", skip(r";[^\n]*"))]
#[lexer(skip r"#\|([^|]|\|+[^|#])*\|+#")]
#[lexer(subpattern name = r"[A-Za-z0-9!$%&*/:<=>?^_~+.@-]+")]
pub enum Token {
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token("'")]
    Quote,
    #[token("`")]
    Quasiquote,
    #[token(",")]
    Unquote,
    #[token(",@")]
    Splice,
    #[token("#(")]
    Vector,
    #[token("#'")]
    Syntax,
    #[token("#;")]
    DatumComment,
    #[token(".")]
    Dot,
    #[token("define-syntax")]
    DefineSyntax,
    #[token("syntax-rules")]
    SyntaxRules,
    #[token("let*")]
    LetStar,
    #[token("set!")]
    Set,
    #[token("define")]
    Define,
    #[token("lambda")]
    Lambda,
    #[token("if")]
    If,
    #[token("cond")]
    Cond,
    #[token("else")]
    Else,
    #[token("let")]
    Let,
    #[token("begin")]
    Begin,
    #[token("when")]
    When,
    #[token("unless")]
    Unless,
    #[token("and")]
    And,
    #[token("or")]
    Or,
    #[regex("(?&name)", priority = 1)]
    Ident,
    #[regex("#(?&name)", priority = 1)]
    Directive,
    #[regex("#(t|f|true|false)")]
    Boolean,
    #[regex(r"[+-]?[0-9]+(\.[0-9]+|/[0-9]+)?")]
    Number,
    #[regex(r"#\\(.|[a-z]+)")]
    Character,
    #[regex(r#""([^"\\]|\\(.|\n))*""#)]
    String,
}
