//! The ways in which a parser takes its tokens. Each is a macro, as the libraries share no trait.

/// `driver` over one grammar, for Automata and then for logos.
macro_rules! both {
    ($driver:ident, $($module:ident)::+) => {
        [$driver!(ours::$($module)::+::Token), $driver!(theirs::$($module)::+::Token)]
    };
}

macro_rules! by_next {
    ($token:ty) => {
        side!(|text, sink| {
            let mut lexer = <$token>::lexer(text);
            while let Some(item) = lexer.next() {
                sink.take(&item, lexer.span());
            }
            std::hint::black_box(lexer.extras);
        })
    };
}

/// The parser has a function of its own for the next token, too large to be inlined.
macro_rules! by_call {
    ($token:ty) => {
        side!(|text, sink| {
            #[inline(never)]
            fn advance<I: Iterator>(tokens: &mut I) -> Option<I::Item> {
                tokens.next()
            }
            let mut lexer = <$token>::lexer(text);
            while let Some(item) = advance(&mut lexer) {
                sink.take(&item, lexer.span());
            }
        })
    };
}

/// After a name, the parser looks at the next token through a copy of the lexer.
macro_rules! by_clone {
    ($token:ty) => {
        side!(|text, sink| {
            let mut lexer = <$token>::lexer(text);
            while let Some(item) = lexer.next() {
                sink.take(&item, lexer.span());
                if item == Ok(<$token>::Ident)
                    && let Some(next) = lexer.clone().next()
                {
                    sink.take(&next, 0..0);
                }
            }
        })
    };
}

/// The parser looks at each token before it takes it.
macro_rules! by_peekable {
    ($token:ty) => {
        side!(|text, sink| {
            let mut tokens = <$token>::lexer(text).spanned().peekable();
            while let Some((item, span)) = tokens.next() {
                sink.take(&item, span);
                if let Some((next, _)) = tokens.peek() {
                    sink.take(next, 0..0);
                }
            }
        })
    };
}

macro_rules! by_lookahead {
    ($token:ty) => {
        side!(|text, sink| {
            let mut tokens = <$token>::lexer(text).lookahead();
            while let Some(item) = tokens.next() {
                sink.take(&item, tokens.span());
                if let Some(next) = tokens.peek() {
                    sink.take(next, 0..0);
                }
            }
        })
    };
}

/// Before it takes a token, the parser looks at the one after.
macro_rules! by_peek_nth {
    ($token:ty) => {
        side!(|text, sink| {
            let mut tokens = <$token>::lexer(text).lookahead_by::<2>();
            loop {
                if let Some(second) = tokens.peek_nth(1) {
                    sink.take(second, 0..0);
                }
                let Some(item) = tokens.next() else { break };
                sink.take(&item, tokens.span());
            }
        })
    };
}

/// The same, with the queue that a user of logos would write.
macro_rules! by_ring_buffer {
    ($token:ty) => {
        side!(|text, sink| {
            let (mut lexer, mut ring) = (<$token>::lexer(text), std::collections::VecDeque::new());
            loop {
                while ring.len() < 2
                    && let Some(item) = lexer.next()
                {
                    ring.push_back((item, lexer.span()));
                }
                if let Some((second, _)) = ring.get(1) {
                    sink.take(second, 0..0);
                }
                let Some((item, span)) = ring.pop_front() else { break };
                sink.take(&item, span);
            }
        })
    };
}
