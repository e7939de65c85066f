//! Each function uses some features, and returns all that it saw.

macro_rules! features {
    ($attribute:ident) => {
        use std::fmt::Debug;

        use library::{Filter, FilterResult, Skip, Source, Span, SpannedIter};

        use crate::support::{Items, describe};

        /// Relies on the bounds that the trait gives its types.
        fn all<'s, T: Logos<'s> + Debug>(source: &'s T::Source) -> Items
        where
            T::Extras: Default,
        {
            let mut lexer = T::lexer(source);
            let mut items = Items::new();
            while let Some(item) = lexer.next() {
                let is_default = item.as_ref().err().cloned() == Some(T::Error::default());
                items.push((format!("{item:?} {:?} {is_default}", lexer.slice()), lexer.span()));
            }
            items.push((format!("{:?}", lexer.remainder()), lexer.span()));
            items
        }

        #[derive(Clone, Debug, Default, PartialEq)]
        enum Fault {
            #[default]
            Unknown,
            Code(u8),
            At(Span),
        }

        impl From<u8> for Fault {
            fn from(code: u8) -> Self {
                Self::Code(code)
            }
        }

        /// Picks by the length of the match.
        fn choose<'s, T: Logos<'s>, R, const N: usize>(lex: &Lexer<'s, T>, choices: [R; N]) -> R {
            choices.into_iter().nth((lex.span().len() - 1) % N).unwrap()
        }

        const RUNS: &str = "a aa b bb c cc d dd e ee f ff fff g gg h hh i ii j jj k kk kkk l m ?";

        pub fn callbacks_without_a_field() -> Items {
            type Verdict = Option<()>;
            fn by_alias(lex: &mut Lexer<Token>) -> Verdict {
                choose(lex, [Some(()), None])
            }

            #[derive(Logos, Debug)]
            #[$attribute(crate = library, error = Fault)]
            enum Token {
                #[token(" ", library::skip)]
                #[regex("a+", |_| ())]
                #[regex("b+", |lex| choose(lex, [true, false]))]
                #[regex("c+", by_alias)]
                #[regex("d+", |lex| choose(lex, [Ok(()), Err(1u8)]))]
                #[regex("e+", |lex| choose(lex, [Filter::Emit(()), Filter::Skip]))]
                #[regex("f+", |lex| choose(lex, [FilterResult::Emit(()), FilterResult::Skip, FilterResult::Error(2u8)]))]
                #[regex("g+", |lex| choose(lex, [Ok(Skip), Err(3u8)]))]
                #[regex("h+", |lex| choose(lex, [Token::Unit, Token::Other]))]
                #[regex("i+", |lex| choose(lex, [Ok(Token::Other), Err(4u8)]))]
                #[regex("j+", |lex| choose(lex, [Filter::Emit(Token::Other), Filter::Skip]))]
                #[regex("k+", |lex| choose(lex, [FilterResult::Emit(Token::Other), FilterResult::Skip, FilterResult::Error(5u8)]))]
                #[token("l", callback = |_| Skip)]
                Unit,
                #[token("m")]
                Other,
            }
            all::<Token>(RUNS)
        }

        pub fn callbacks_with_a_field() -> Items {
            // A function that only shares its name with the library's.
            fn skip(_: &mut Lexer<Token>) -> u64 {
                7
            }

            #[derive(Logos, Debug)]
            #[$attribute(crate = library, error = Fault, skip " ")]
            enum Token {
                #[regex("a+", |_| 0)]
                #[regex("b+", |lex| choose(lex, [Some(1), None]))]
                #[regex("c+", |lex| choose(lex, [Ok(2), Err(1u8)]))]
                #[regex("d+", |lex| choose(lex, [Filter::Emit(3), Filter::Skip]))]
                #[regex("f+", |lex| choose(lex, [FilterResult::Emit(4), FilterResult::Skip, FilterResult::Error(2u8)]))]
                #[regex("[0-9]+", |lex| lex.slice().parse().map_err(|_| 3u8))]
                #[token("m", skip)]
                #[token("k", |lex| { lex.bump(1); 5 })]
                Value(#[allow(dead_code)] u64),
            }
            all::<Token>(&format!("{RUNS} 12 99999999999999999999999"))
        }

        pub fn callbacks_of_skips_and_errors() -> (Items, Items, u32) {
            #[derive(Logos, Debug)]
            #[$attribute(crate = library, extras = u32)]
            #[$attribute(error(Fault, |lex| Fault::At(lex.span())))]
            #[$attribute(skip(" ", |lex| lex.extras += 1))]
            #[$attribute(skip("a+", callback = |_| Skip, priority = 3))]
            #[$attribute(skip("b+", |lex| choose(lex, [Ok(()), Err(1u8)])))]
            #[$attribute(skip("c+", |lex| choose(lex, [Ok(Skip), Err(2u8)])))]
            enum Token {
                #[regex("d+", |lex| choose(lex, [true, false]))]
                Maybe,
            }

            fn swallow(lex: &mut Lexer<Greedy>) -> u8 {
                lex.bump(lex.remainder().find(' ').unwrap_or(0));
                9
            }

            #[derive(Logos, Debug)]
            #[$attribute(crate = library, error(Fault, callback = swallow))]
            enum Greedy {
                #[token(" ")]
                Blank,
            }
            let mut lexer = Token::lexer_with_extras(RUNS, 100);
            lexer.by_ref().for_each(drop);
            (all::<Token>(RUNS), all::<Greedy>(RUNS), lexer.extras)
        }

        #[allow(dead_code)]
        pub fn generics() -> [Items; 4] {
            #[derive(Logos, Debug)]
            #[$attribute(crate = library, type S = &str, type N = u8, extras = Vec<&'s str>)]
            enum Filled<S, N> {
                #[regex("[a-z]+", |lex| { lex.extras.push(lex.slice()); lex.extras[0] })]
                Word(S),
                #[regex("[0-9]", |lex| lex.slice().parse().ok())]
                Digit(N),
            }

            #[derive(Logos, Debug)]
            #[$attribute(crate = library, extras = Option<&'s str>)]
            enum Renamed<'input> {
                #[regex("[a-z]+")]
                Word(&'input str),
            }

            #[derive(Logos, Debug)]
            #[$attribute(crate = library, lifetime = 'b, type T = &'a str)]
            enum Two<'a, 'b, T> {
                #[regex("[a-z]+")]
                Word(&'b str),
                #[regex("[0-9]", |_| "digit")]
                Name(T),
                Unused(&'a ()),
            }

            #[derive(Logos, Debug)]
            #[$attribute(crate = library, lifetime = none)]
            enum Detached<'s> {
                #[regex("[a-z]+", |_| "word")]
                Name(&'s str),
            }
            let text = String::from("ab1cd");
            let outlives: Option<Result<Detached<'static>, ()>> = Detached::lexer(&text).next();
            assert!(outlives.is_some());
            [all::<Filled<&str, u8>>(&text), all::<Renamed>(&text), all::<Two<&str>>(&text), all::<Detached>(&text)]
        }

        #[derive(Logos, Clone, Debug)]
        #[$attribute(crate = library, extras = u8, skip "[ \n]+")]
        enum Outer {
            #[regex("[a-z]+", |lex| lex.extras += 1)]
            Word,
            #[token("\"")]
            Quote,
            #[token("..")]
            Dots,
            #[token("....")]
            MoreDots,
        }

        #[derive(Logos, Debug)]
        #[$attribute(crate = library, extras = u32, skip "\n+")]
        enum Inner {
            #[regex("[^\"\n]+")]
            Text,
            #[token("\"")]
            Quote,
        }

        pub fn generic_code() -> String {
            fn first<'s, T: Logos<'s, Source = str, Extras = u8>>(text: &'s str) -> (Result<T, <T as Logos<'s>>::Error>, <T::Source as Source>::Slice<'s>) {
                let mut lexer: Lexer<'s, T> = Lexer::with_extras(text, 0);
                (T::lex(&mut lexer).unwrap(), lexer.source().slice(0..1).unwrap())
            }
            format!("{:?} {:?}", first::<Outer>("ab"), Lexer::<Outer>::new("?").next())
        }

        pub fn morphs() -> Vec<(Span, u32, Items)> {
            let mut outer = Outer::lexer("say \"a b\" twice");
            outer.nth(1);
            let morphed: [Lexer<Inner>; 4] = [
                outer.clone().morph(),
                outer.clone().morph_with_extras(7),
                outer.clone().morph_map_extras(|words| u32::from(words) * 10),
                outer.morph_default_extras(),
            ];
            let go_on = |mut inner: Lexer<Inner>| {
                let (span, extras) = (inner.span(), inner.extras);
                inner.nth(1);
                (span, extras, describe(inner.morph_with_extras::<Outer>(0).spanned()))
            };
            morphed.into_iter().map(go_on).collect()
        }

        pub fn spanned() -> (Items, Items, u8, bool) {
            let mut items: SpannedIter<Outer> = Outer::lexer("ab cd ef").spanned();
            items.next();
            let copy = items.clone();
            items.bump(2);
            items.extras += 10;
            let shown = format!("{:?}", *items);
            (describe(copy), describe(&mut items), items.extras, shown.contains("source: \"ab cd ef\"") && shown.contains("extras: 11"))
        }

        pub fn partial() -> Vec<(Items, Span)> {
            fn prefix<'s, T: Logos<'s> + Debug>(lexer: Lexer<'s, T>) -> (Items, Span) {
                let mut items = lexer.spanned();
                (describe(&mut items), items.span())
            }
            let text = "ab  \"c\"\n\n\n... ....?".repeat(6);
            let cuts = || (0..=text.len()).map(|end| &text[..end]);
            let outer = cuts().map(|cut| prefix(Lexer::<Outer>::new_partial(cut)));
            let morphed = cuts().map(|cut| prefix(Lexer::<Outer>::partial_with_extras(cut, 1).morph::<Inner>()));
            outer.chain(morphed).collect()
        }

        pub fn assertions() -> Vec<Items> {
            #[derive(Logos, Debug)]
            #[$attribute(crate = library, skip " ")]
            enum Token {
                #[regex("end$")]
                End,
                #[regex(r"if(?-u:\b)")]
                If,
                #[regex("(?m);$", priority = 3)]
                LineEnd,
                #[regex("#[a-z]*(\n|$)")]
                Comment,
                #[regex("[a-z;]")]
                Other,
            }
            ["end end", "if ifs if_ ifé if", ";;\n;", "#a\n#b #c"].into_iter().map(all::<Token>).collect()
        }

        pub fn sources() -> (Items, String) {
            #[derive(Logos, Debug)]
            #[$attribute(crate = library, utf8 = false, subpattern high = b"[\x80-\xFF]")]
            enum Token<'s> {
                #[regex("é+")]
                Text(#[allow(dead_code)] &'s [u8]),
                #[regex("#(?&high)")]
                Marked,
                #[token(b"k\xFF", ignore(case))]
                Magic,
            }

            fn probe<'s, S: Source + ?Sized, C: library::source::Chunk<'s> + Debug>(source: &'s S) -> String {
                let reads = [0, 2, 3, usize::MAX].map(|at| source.read::<C>(at));
                format!("{:?}", (C::SIZE, reads, source.len(), source.slice(1..3), source.slice(0..2), source.is_boundary(2), source.find_boundary(2)))
            }
            let probes = [probe::<_, u8>("aé"), probe::<_, &[u8; 2]>(&String::from("aéb")), probe::<_, &[u8; 1]>(&vec![1u8, 2, 3])];
            (all::<Token>(b"\xC3\xA9\xC3#\x80K\xFF\xE9"), probes.concat())
        }

        pub fn priorities() -> Items {
            #[derive(Logos, Debug)]
            #[$attribute(crate = library, skip " ")]
            enum Token {
                #[regex("[a-zé]+", priority = 3)]
                Word,
                #[token("é")]
                CountedInBytes,
                #[regex("a(b|cd|9)?")]
                ShortestPath,
                #[regex("x{2}y*")]
                Repeated,
                #[regex("q|abx|789")]
                Alternative,
            }
            all::<Token>("é ab a9 xx xxy q abx 789")
        }
    };
}
