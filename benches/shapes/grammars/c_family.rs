//! One grammar for the C family, in the several ways that people write it.

macro_rules! grammar {
    ($module:ident, $(#[$option:meta])* enum $(<$life:lifetime>)? { $($rules:tt)* }) => {
        grammar! {
            @ $module, $(#[$option])* enum $(<$life>)? { $($rules)* }
            Auto "auto" Bool "bool" Break "break" Case "case" Char "char" Class "class"
            Const "const" Continue "continue" Default "default" Delete "delete" Do "do"
            Double "double" Else "else" Enum "enum" False "false" For "for" If "if" Int "int"
            Namespace "namespace" New "new" Private "private" Public "public" Return "return"
            Static "static" Struct "struct" Switch "switch" Template "template" This "this"
            True "true" Using "using" Void "void" While "while" LParen "(" RParen ")"
            LBracket "[" RBracket "]" LBrace "{" RBrace "}" Comma "," Semicolon ";" Colon ":"
            ColonColon "::" Dot "." Question "?" Tilde "~" Bang "!" Plus "+" Minus "-" Star "*"
            Slash "/" Percent "%" Caret "^" Amp "&" Pipe "|" Less "<" Greater ">" Equal "="
            Hash "#" Backslash "\\" Arrow "->" PlusPlus "++" MinusMinus "--" Shl "<<" Shr ">>"
            LessEqual "<=" GreaterEqual ">=" EqualEqual "==" BangEqual "!=" AmpAmp "&&"
            PipePipe "||" PlusEqual "+=" MinusEqual "-=" PipeEqual "|=" AmpEqual "&="
        }
    };
    (@ $module:ident, $(#[$option:meta])* enum $(<$life:lifetime>)? { $($rules:tt)* }
        $($name:ident $text:tt)*) => {
        pub mod $module {
            use automata_rt::Lexer;

            #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
            $(#[$option])*
            #[lexer(skip(r"//[^\n]*"))]
            #[lexer(skip r"/\*([^*]|\*+[^*/])*\*+/")]
            #[lexer(subpattern name = "[A-Za-z_][A-Za-z0-9_]*")]
            #[lexer(subpattern number = r"[0-9][0-9A-Za-z]*(\.[0-9]+([eE][+-]?[0-9]+)?)?")]
            #[lexer(subpattern string = r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)+'"#)]
            pub enum Token $(<$life>)? {
                $(#[token($text)] $name,)*
                $($rules)*
            }
        }
    };
}

grammar! {
    plain,
    #[lexer(skip r"[ \t\r\n]+")]
    enum {
        #[regex("(?&name)")] Ident,
        #[regex("(?&number)")] Number,
        #[regex("(?&string)")] String,
    }
}

grammar! {
    skip_variant,
    enum {
        #[regex(r"[ \t\r\n]+", automata_rt::skip)] Blank,
        #[regex("(?&name)")] Ident,
        #[regex("(?&number)")] Number,
        #[regex("(?&string)")] String,
    }
}

grammar! {
    payloads,
    #[lexer(skip r"[ \t\r\n]+")]
    enum<'s> {
        #[regex("(?&name)", |lex| lex.slice())] Ident(&'s str),
        #[regex("(?&number)", |lex| lex.slice())] Number(&'s str),
        #[regex("(?&string)", |lex| lex.slice())] String(&'s str),
    }
}

grammar! {
    counted_lines,
    #[lexer(extras = usize, skip r"[ \t\r]+", skip(r"\n", |lex| lex.extras += 1))]
    enum {
        #[regex("(?&name)")] Ident,
        #[regex("(?&number)")] Number,
        #[regex("(?&string)")] String,
    }
}

// A callback finds the end of every name and number by hand.
grammar! {
    bumping,
    #[lexer(skip r"[ \t\r\n]+")]
    enum {
        #[regex("[A-Za-z_0-9]", |lex| lex.bump(super::word_length(lex.remainder())))] Word,
        #[regex("(?&string)")] String,
    }
}

fn word_length(text: &str) -> usize {
    text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'_').count()
}

#[cfg(ours)]
grammar! {
    spaced_calls,
    #[lexer(skip r"[ \t\r\n]+")]
    enum {
        #[regex("(?&name)", followed_by = r"[ \t]*\(", priority = 3)] Call,
        #[regex("(?&name)")] Ident,
        #[regex("(?&number)")] Number,
        #[regex("(?&string)")] String,
    }
}

#[cfg(logos)]
grammar! {
    spaced_calls,
    #[lexer(skip r"[ \t\r\n]+")]
    enum {
        Call,
        #[regex("(?&name)", |lex| match lex.remainder().bytes().find(|byte| !b" \t".contains(byte)) {
            Some(b'(') => Token::Call,
            _ => Token::Ident,
        })]
        Ident,
        #[regex("(?&number)")] Number,
        #[regex("(?&string)")] String,
    }
}

#[cfg(ours)]
grammar! {
    calls,
    #[lexer(skip r"[ \t\r\n]+")]
    enum {
        #[regex("(?&name)", followed_by = r"\(", priority = 3)] Call,
        #[regex("(?&name)")] Ident,
        #[regex("(?&number)")] Number,
        #[regex("(?&string)")] String,
    }
}

#[cfg(logos)]
grammar! {
    calls,
    #[lexer(skip r"[ \t\r\n]+")]
    enum {
        Call,
        #[regex("(?&name)", |lex| if lex.remainder().starts_with('(') { Token::Call } else { Token::Ident })]
        Ident,
        #[regex("(?&number)")] Number,
        #[regex("(?&string)")] String,
    }
}
