//! The assembly of x86, as the GNU assembler reads it.

use automata_rt::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip r"[ \t]+", skip(r"(#|//)[^\n]*"))]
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
