//! Python: newlines are tokens, blanks are skipped one at a time, and strings have prefixes and triple quotes.

use automata_rt::Lexer;

macro_rules! grammar {
    ($($name:ident $text:tt)*) => {
        #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
        #[lexer(skip r"[ \t\f]", skip r"\\\r?\n", skip(r"#[^\n]*"))]
        #[lexer(subpattern prefix = "([rRbBuUfF]|[bBfF][rR]|[rR][bBfF])?", subpattern escape = r"\\(.|\n)")]
        #[lexer(subpattern digits = "[0-9](_?[0-9])*")]
        pub enum Token {
            $(#[token($text)] $name,)*
            #[regex(r"\r?\n")]
            Newline,
            #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
            Ident,
            #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?[jJ]?")]
            #[regex("0([xX][0-9a-fA-F_]+|[oO][0-7_]+|[bB][01_]+)")]
            Number,
            #[regex(r#"(?&prefix)"([^"\\\n]|(?&escape))*""#)]
            #[regex(r"(?&prefix)'([^'\\\n]|(?&escape))*'")]
            #[regex(r#"(?&prefix)"""("{0,2}([^"\\]|(?&escape)))*""""#)]
            #[regex(r"(?&prefix)'''('{0,2}([^'\\]|(?&escape)))*'''")]
            String,
        }
    };
}

grammar! {
    False "False" None "None" True "True" And "and" As "as" Assert "assert" Async "async"
    Await "await" Break "break" Class "class" Continue "continue" Def "def" Del "del"
    Elif "elif" Else "else" Except "except" Finally "finally" For "for" From "from"
    Global "global" If "if" Import "import" In "in" Is "is" Lambda "lambda" Nonlocal "nonlocal"
    Not "not" Or "or" Pass "pass" Raise "raise" Return "return" Try "try" While "while"
    With "with" Yield "yield" LParen "(" RParen ")" LBracket "[" RBracket "]" LBrace "{"
    RBrace "}" Comma "," Semicolon ";" Colon ":" Dot "." Tilde "~" Plus "+" Minus "-" Star "*"
    Slash "/" Percent "%" Caret "^" Amp "&" Pipe "|" Less "<" Greater ">" Equal "=" At "@"
    Arrow "->" StarStar "**" SlashSlash "//" Shl "<<" Shr ">>" LessEqual "<=" GreaterEqual ">="
    EqualEqual "==" BangEqual "!=" ColonEqual ":=" PlusEqual "+=" MinusEqual "-=" StarEqual "*="
    SlashEqual "/=" PercentEqual "%=" AmpEqual "&=" CaretEqual "^=" PipeEqual "|=" AtEqual "@="
    ShlEqual "<<=" ShrEqual ">>=" StarStarEqual "**=" SlashSlashEqual "//=" Ellipsis "..."
}
