// Lexers for text that is not code, as a user of logos would write them.

macro_rules! lexer {
    () => {
        #[inline]
        pub fn lexer(text: &str) -> logos::Lexer<'_, Token> {
            logos::Lexer::new(text)
        }
    };
}

macro_rules! grammar {
    ($module:ident, $($item:tt)*) => {
        pub mod $module {
            #[derive(logos::Logos, Debug)]
            $($item)*

            lexer!();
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
