// Lexers for text that is not code, as a user of logos would write them.

macro_rules! grammar {
    ($module:ident, $($item:tt)*) => {
        pub mod $module {
            #[derive(logos::Logos, Debug)]
            $($item)*

            #[inline]
            pub fn lexer(text: &str) -> logos::Lexer<'_, Token> {
                logos::Lexer::new(text)
            }
        }
    };
}

grammar! {
    log,
    #[logos(skip " +")]
    pub enum Token {
        #[regex("[0-9]{4}-[0-9]{2}-[0-9]{2}")] Date,
        #[regex("[0-9]{2}:[0-9]{2}:[0-9]{2}")] Time,
        #[regex("([0-9]+:)?[0-9][0-9A-Za-z.+~-]*")] Version,
        #[regex("[a-z][a-z0-9.+-]*")] Name,
        #[regex(":[a-z][a-z0-9]*")] Architecture,
        #[regex("(/[0-9A-Za-z._+-]+)+")] Path,
        #[token("status")] Status,
        #[token("install")] Install,
        #[token("configure")] Configure,
        #[token("upgrade")] Upgrade,
        #[token("<none>")] None,
        #[token("\n")] Newline,
    }
}

grammar! {
    markdown,
    pub enum Token {
        #[regex(r"[^*_`\[\]()!<>\\#\n]+")] Text,
        #[regex(r"\*+|_+")] Emphasis,
        #[regex("`+")] Code,
        #[regex("#+")] Heading,
        #[token("![")] Image,
        #[token("[")] Open,
        #[token("]")] Close,
        #[token("](")] Target,
        #[regex(r"<[a-z]+://[^>\s]+>")] Link,
        #[regex(r"\\[!-/:-@\[-`{-~]")] Escape,
        #[regex(r"[()!<>\\]")] Mark,
        #[token("\n")] Newline,
    }
}

grammar! {
    terms,
    #[logos(skip r"[^\p{L}\p{N}]")]
    pub enum Token {
        #[regex(r"\p{L}+('\p{L}+)?")] Word,
        #[regex(r"\p{N}+([.,][0-9]+)*")] Number,
        #[regex(r"[A-Z]\.([A-Z]\.)+")] Acronym,
        #[regex(r"(https?|ftp)://[0-9A-Za-z./_~%?=&#-]+")] Url,
        #[regex(r"[0-9A-Za-z][0-9A-Za-z._-]*@[0-9A-Za-z-]+(\.[0-9A-Za-z-]+)+")] Mail,
    }
}

grammar! {
    assembly,
    #[logos(skip r"[ \t]+", skip(r"(#|//)[^\n]*", allow_greedy = true))]
    pub enum Token {
        #[regex(r"[A-Za-z_.][0-9A-Za-z_.$]*:")] Label,
        #[regex(r"\.[A-Za-z_][0-9A-Za-z_.$]*")] Directive,
        #[regex(r"[A-Za-z_][0-9A-Za-z_.$]*")] Name,
        #[regex("%[a-z][a-z0-9]*")] Register,
        #[regex(r"\$-?(0x[0-9A-Fa-f]+|[0-9]+)")] Immediate,
        #[regex("0x[0-9A-Fa-f]+|[0-9]+")] Number,
        #[regex(r#""[^"\n]*""#)] String,
        #[token(",")] Comma,
        #[token("(")] Open,
        #[token(")")] Close,
        #[regex("[-+*@$<>|{}]")] Operator,
        #[token("\n")] Newline,
    }
}
