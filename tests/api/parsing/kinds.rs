//! What the derive knows of each kind, and sets of kinds.

use automata_rt::{Kind, KindSet, Lexer, kind_set};

use crate::Token;

#[test]
fn kinds_are_numbered_by_their_places() {
    assert_eq!(Token::ALL.len(), 9);
    for (raw, &kind) in (0..).zip(Token::ALL) {
        assert_eq!((kind.to_raw(), Token::from_raw(raw)), (raw, Some(kind)));
    }
    assert_eq!(
        (Token::ALL[0], Token::ALL[8], Token::from_raw(9)),
        (Token::Space, Token::Root, None)
    );
    let trivia = Token::ALL.iter().copied().filter(|kind| kind.is_trivia());
    assert_eq!(Vec::from_iter(trivia), [Token::Space, Token::Comment]);
}

#[test]
fn a_kind_is_called_by_its_name_its_literal_or_its_identifier() {
    #[derive(Lexer)]
    #[lexer(kinds, utf8 = false)]
    enum Spelt<'s> {
        #[token("+")]
        #[lexer(name = "a plus")]
        Named,
        #[token("\t")]
        Control,
        #[token("and")]
        #[token("&&")]
        Several,
        #[token("(", push = inner)]
        #[token("(", mode = inner, pop)]
        Twice,
        #[token("!=")]
        #[token("<>", error = ())]
        Mended,
        #[token("select", ignore(case))]
        Folded(&'s [u8]),
        #[token("'", until = "'")]
        Closed,
        #[token(b"\xFF")]
        Byte,
        #[token("?")]
        #[lexer(fallback)]
        r#Marked,
    }
    let known = SpeltKind::ALL.iter().map(|kind| (kind.name(), kind.literal()));
    assert_eq!(
        Vec::from_iter(known),
        [
            ("a plus", Some("+")),
            ("`\\t`", Some("\t")),
            ("Several", None),
            ("`(`", Some("(")),
            ("`!=`", Some("!=")),
            ("`select`", Some("select")),
            ("Closed", None),
            ("`\\xff`", None),
            ("Marked", None),
        ]
    );
    let Some(Ok(token @ Spelt::Folded(b"SELECT"))) = Spelt::lexer(b"SELECT").next() else {
        panic!()
    };
    assert_eq!(token.kind(), SpeltKind::Folded);
}

#[test]
fn sets_are_constants_and_display_in_the_enums_order() {
    const VALUES: KindSet<Token> = kind_set![Token::String, Token::Name,];
    const BOTH: KindSet<Token> = VALUES.union(Token::KEYWORDS);
    const NONE: KindSet<Token> = kind_set![];
    assert_eq!(Vec::from_iter(BOTH.iter()), [Token::Let, Token::Name, Token::String]);
    assert_eq!(
        [NONE, Token::KEYWORDS, Token::STARTS, BOTH].map(|set| set.to_string()),
        ["nothing", "`let`", "`let` or a name", "`let`, a name or String"]
    );
    assert!(VALUES.contains(Token::Name) && !VALUES.contains(Token::Let) && NONE.is_empty());
    assert_eq!((VALUES | Token::Let, BOTH.iter().collect()), (BOTH, BOTH));
    assert_eq!(size_of::<KindSet<Token>>(), 8);
}

macro_rules! many {
    ($($variant:ident)*) => {
        #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
        #[lexer(kinds)]
        enum Many {
            #[lexer(fallback, set = ENDS)]
            Unknown,
            $($variant,)*
            #[token(" ", trivia)]
            Space,
            #[token("z")]
            #[lexer(set = ENDS)]
            Last,
            #[lexer(eof)]
            End,
        }
    };
}
many!(
    Aa Ab Ac Ad Ae Af Ag Ah Ai Aj Ak Al Am An Ao Ap Aq Ar As At Au Av Aw Ax Ay Az Ba Bb Bc Bd Be Bf Bg Bh Bi Bj Bk Bl Bm Bn Bo Bp Bq Br Bs Bt Bu Bv Bw Bx By Bz
    Ca Cb Cc Cd Ce Cf Cg Ch Ci Cj Ck Cl Cm Cn Co Cp Cq Cr Cs Ct Cu Cv Cw Cx Cy Cz Da Db Dc Dd De Df Dg Dh Di Dj Dk Dl Dm Dn Do Dp Dq Dr Ds Dt Du Dv Dw Dx Dy Dz
    Ea Eb Ec Ed Ee Ef Eg Eh Ei Ej Ek El Em En Eo Ep Eq Er Es Et Eu Ev Ew Ex Ey Ez Fa Fb Fc Fd Fe Ff Fg Fh Fi Fj Fk Fl Fm Fn Fo Fp Fq Fr Fs Ft Fu Fv Fw Fx Fy Fz
    Ga Gb Gc Gd Ge Gf Gg Gh Gi Gj Gk Gl Gm Gn Go Gp Gq Gr Gs Gt Gu Gv Gw Gx Gy Gz Ha Hb Hc Hd He Hf Hg Hh Hi Hj Hk Hl Hm Hn Ho Hp Hq Hr Hs Ht Hu Hv Hw Hx Hy Hz
    Ia Ib Ic Id Ie If Ig Ih Ii Ij Ik Il Im In Io Ip Iq Ir Is It Iu Iv Iw Ix Iy Iz Ja Jb Jc Jd Je Jf Jg Jh Ji Jj Jk Jl Jm Jn Jo Jp Jq Jr Js Jt Ju Jv Jw Jx Jy Jz
);

#[test]
fn hundreds_of_kinds_fit_in_sets_and_buffers() {
    const SET: KindSet<Many> = kind_set![Many::Cl, Many::Ck].union(Many::ENDS);
    assert_eq!([Many::Ck, Many::Cl, Many::Last].map(Kind::to_raw), [63, 64, 262]);
    assert_eq!((SET.to_string().as_str(), SET.len()), ("Unknown, Ck, Cl or `z`", 4));
    let buffer = Many::lexer(" z").into_buffer().unwrap();
    let mut cursor = buffer.cursor();
    assert_eq!(cursor.expect(SET), Ok(1));
    assert_eq!(cursor.expect(SET).unwrap_err().expected, SET);
}
