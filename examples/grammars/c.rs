//! The preprocessing tokens of C17, with its keywords.
//!
//! C joins a line that ends in a backslash to the next before it cuts tokens. So `(?&join)` stands
//! between any two characters of a token.

use automata_rt::Lexer;

macro_rules! c {
    ($($keyword:ident($first:tt $($rest:tt)*))*) => {
        #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
        // Compilers allow blanks after the backslash.
        #[lexer(subpattern splice = r"\\[ \t]*(\n|\r\n?)", subpattern join = "(?&splice)*")]
        #[lexer(subpattern hex = "((?&join)[0-9a-fA-F]){4}")]
        #[lexer(subpattern universal = r"\\(?&join)(u(?&hex)|U(?&hex)(?&hex))")]
        #[lexer(subpattern letter = r"[\p{XID_Continue}$]|(?&universal)")]
        #[lexer(subpattern escape = r"\\(?&join)[^\r\n]")]
        #[lexer(skip r"[ \t\r\n\f\v]+", skip "(?&splice)", skip r"^\u{FEFF}")]
        #[lexer(skip r"/(?&join)/([^\r\n]|(?&splice))*", skip r"/(?&join)\*(?s:.)*?\*(?&join)/")]
        // A comment that is never closed takes the rest of the text.
        #[lexer(reject(r"/(?&join)\*(?s:.)*", except = r"/(?&join)\*(?s:.)*\*(?&join)/(?s:.)*"))]
        pub enum Token {
            $(#[regex(concat!(stringify!($first) $(, "(?&join)", stringify!($rest))*))] $keyword,)*

            #[token("(")] LParen,
            #[token(")")] RParen,
            #[token("[")] #[regex("<(?&join):")] LBracket,
            #[token("]")] #[regex(":(?&join)>")] RBracket,
            #[token("{")] #[regex("<(?&join)%")] LBrace,
            #[token("}")] #[regex("%(?&join)>")] RBrace,
            #[token(",")] Comma,
            #[token(";")] Semicolon,
            #[token(":")] Colon,
            #[token(".")] Dot,
            #[token("?")] Question,
            #[token("~")] Tilde,
            #[token("!")] Bang,
            #[token("+")] Plus,
            #[token("-")] Minus,
            #[token("*")] Star,
            #[token("/")] Slash,
            #[token("%")] Percent,
            #[token("^")] Caret,
            #[token("&")] Amp,
            #[token("|")] Pipe,
            #[token("<")] Less,
            #[token(">")] Greater,
            #[token("=")] Equal,
            #[token("#")] #[regex("%(?&join):")] Hash,
            #[regex("-(?&join)>")] Arrow,
            #[regex(r"\+(?&join)\+")] PlusPlus,
            #[regex("-(?&join)-")] MinusMinus,
            #[regex("<(?&join)<")] Shl,
            #[regex(">(?&join)>")] Shr,
            #[regex("<(?&join)=")] LessEqual,
            #[regex(">(?&join)=")] GreaterEqual,
            #[regex("=(?&join)=")] EqualEqual,
            #[regex("!(?&join)=")] BangEqual,
            #[regex("&(?&join)&")] AmpAmp,
            #[regex(r"\|(?&join)\|")] PipePipe,
            #[regex(r"\+(?&join)=")] PlusEqual,
            #[regex("-(?&join)=")] MinusEqual,
            #[regex(r"\*(?&join)=")] StarEqual,
            #[regex("/(?&join)=")] SlashEqual,
            #[regex("%(?&join)=")] PercentEqual,
            #[regex("&(?&join)=")] AmpEqual,
            #[regex(r"\^(?&join)=")] CaretEqual,
            #[regex(r"\|(?&join)=")] PipeEqual,
            #[regex("<(?&join)<(?&join)=")] ShlEqual,
            #[regex(">(?&join)>(?&join)=")] ShrEqual,
            #[regex("#(?&join)#")] #[regex("%(?&join):(?&join)%(?&join):")] HashHash,
            #[regex(r"\.(?&join)\.(?&join)\.")] Ellipsis,

            #[regex(r"([\p{XID_Start}_$]|(?&universal))((?&join)(?&letter))*")]
            Ident,
            #[regex(r"(\.(?&join))?[0-9]((?&join)([0-9A-Za-z_.]|[eEpP](?&join)[+-]))*")]
            Number,
            #[regex(r#"((u(?&join)8|[uUL])(?&join))?"([^"\\\r\n]|(?&splice)|(?&escape))*""#)]
            String,
            #[regex(r"([uUL](?&join))?'((?&join)([^'\\\r\n]|(?&escape)))+(?&join)'")]
            Character,
        }
    };
}

c! {
    Auto(a u t o) Break(b r e a k) Case(c a s e) Char(c h a r) Const(c o n s t)
    Continue(c o n t i n u e) Default(d e f a u l t) Do(d o) Double(d o u b l e) Else(e l s e)
    Enum(e n u m) Extern(e x t e r n) Float(f l o a t) For(f o r) Goto(g o t o) If(i f)
    Inline(i n l i n e) Int(i n t) Long(l o n g) Register(r e g i s t e r) Restrict(r e s t r i c t)
    Return(r e t u r n) Short(s h o r t) Signed(s i g n e d) Sizeof(s i z e o f) Static(s t a t i c)
    Struct(s t r u c t) Switch(s w i t c h) Typedef(t y p e d e f) Union(u n i o n)
    Unsigned(u n s i g n e d) Void(v o i d) Volatile(v o l a t i l e) While(w h i l e)
    Alignas(_ A l i g n a s) Alignof(_ A l i g n o f) Atomic(_ A t o m i c) Bool(_ B o o l)
    Complex(_ C o m p l e x) Generic(_ G e n e r i c) Imaginary(_ I m a g i n a r y)
    Noreturn(_ N o r e t u r n) StaticAssert(_ S t a t i c _ a s s e r t)
    ThreadLocal(_ T h r e a d _ l o c a l)
}
