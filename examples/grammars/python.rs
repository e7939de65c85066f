//! The tokens of Python 3.11, layout included, as its `tokenize` module gives them.

use automata_rt::Lexer;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Error {
    #[default]
    InvalidToken,
    /// CPython's `TabError`.
    MixedTabs,
    DedentToNoLevel,
    UnclosedBracket,
}

macro_rules! python {
    ($($variant:ident $text:tt)*) => {
        #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
        #[lexer(error = Error)]
        #[lexer(layout(mixed_tabs = Error::MixedTabs, misaligned = Error::DedentToNoLevel))]
        #[lexer(layout(unclosed = Error::UnclosedBracket))]
        #[lexer(skip r"[ \t\f]+", skip r"\\(\n|\r\n?)", skip r"^\u{FEFF}")]
        #[lexer(subpattern digits = "[0-9](_?[0-9])*", subpattern exponent = "[eE][+-]?(?&digits)")]
        #[lexer(subpattern integer = "0(_?0)*|[1-9](_?[0-9])*|0[oO](_?[0-7])+|0[bB](_?[01])+")]
        #[lexer(subpattern float = r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)")]
        #[lexer(subpattern number = "(?&integer)|(?&float)[jJ]?|(?&digits)[jJ]")]
        #[lexer(subpattern hex = "0[xX](_?[0-9a-fA-F])+")]
        #[lexer(subpattern prefix = "([rRbBuUfF]|[bBfF][rR]|[rR][bBfF])?")]
        #[lexer(subpattern escape = r"\\(\r\n|(?s:.))")]
        #[lexer(subpattern long_double = r#""""("{0,2}([^"\\]|(?&escape)))*"#)]
        #[lexer(subpattern long_single = r"'''('{0,2}([^'\\]|(?&escape)))*")]
        // Without this, a long string that is never closed would start with an empty short one.
        #[lexer(reject("(?&prefix)((?&long_double)|(?&long_single))"))]
        // Only a keyword may touch a number, as in `1if a else 2`. And `0o` starts an octal one.
        #[lexer(reject("0or"), reject(
            r"(?&number)[0-9A-Za-z_]+(?-u:\b)",
            except = "((?&number)|(?&hex))(if|in|is|not|or)?|(?&number)(and|else|for)",
        ))]
        // There is no line to join.
        #[lexer(reject(r"\\(\n|\r\n?)$", priority = 9))]
        pub enum Token {
            #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
            Name,
            #[regex("(?&number)|(?&hex)")]
            Number,
            #[regex(r#"(?&prefix)"([^"\\\r\n]|(?&escape))*""#)]
            #[regex(r"(?&prefix)'([^'\\\r\n]|(?&escape))*'")]
            #[regex(r#"(?&prefix)(?&long_double)""""#)]
            #[regex("(?&prefix)(?&long_single)'''")]
            String,
            #[regex(r"#[^\r\n]*", trivia)]
            Comment,

            #[token("(", opens)]
            LParen,
            #[token(")", closes)]
            RParen,
            #[token("[", opens)]
            LBracket,
            #[token("]", closes)]
            RBracket,
            #[token("{", opens)]
            LBrace,
            #[token("}", closes)]
            RBrace,

            // Where one of these starts a line, a bracket before it was left open.
            #[token("def", never_in_brackets)]
            Def,
            #[token("class", never_in_brackets)]
            Class,

            $(#[token($text)] $variant,)*

            #[lexer(indent)]
            Indent,
            #[lexer(dedent)]
            Dedent,
            #[lexer(newline)]
            Newline,
            /// A line end between brackets, or after a line without code.
            #[lexer(newline, trivia)]
            OtherNewline,
            #[lexer(eof)]
            End,
        }
    };
}

python! {
    False "False" None "None" True "True" And "and" As "as" Assert "assert" Async "async"
    Await "await" Break "break" Continue "continue" Del "del"
    Elif "elif" Else "else" Except "except" Finally "finally" For "for" From "from"
    Global "global" If "if" Import "import" In "in" Is "is" Lambda "lambda" Nonlocal "nonlocal"
    Not "not" Or "or" Pass "pass" Raise "raise" Return "return" Try "try" While "while"
    With "with" Yield "yield"

    Comma "," Semicolon ";" Colon ":" Dot "." Tilde "~" Plus "+" Minus "-" Star "*" Slash "/"
    Percent "%" Caret "^" Amp "&" Pipe "|" Less "<" Greater ">" Equal "=" At "@" Arrow "->"
    StarStar "**" SlashSlash "//" Shl "<<" Shr ">>" LessEqual "<=" GreaterEqual ">="
    EqualEqual "==" BangEqual "!=" ColonEqual ":=" PlusEqual "+=" MinusEqual "-=" StarEqual "*="
    SlashEqual "/=" PercentEqual "%=" AmpEqual "&=" CaretEqual "^=" PipeEqual "|=" AtEqual "@="
    ShlEqual "<<=" ShrEqual ">>=" StarStarEqual "**=" SlashSlashEqual "//=" Ellipsis "..."
}
