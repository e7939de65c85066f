//! Direct code: a mode's hot states as labelled blocks and loops in one function.

use automata_core::StateId;
use automata_core::lexer::formats::{Stops, characters};
use automata_core::lexer::plan::{Direct, Exit, Node, Run, Transition, Word, WordTable};
use automata_core::lexer::{ByteSet, Gather, sort_by_key};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::number;

/// With more ranges than this, one look-up in a table is cheaper than comparing.
const MOST_RANGES_IN_A_MATCH: usize = 8;
const FEWEST_ARMS_FOR_A_JUMP: usize = 6;
/// Where size comes first, fewer than this are compared.
const FEWEST_BYTES_FOR_A_SMALL_TABLE: usize = 26;
const MOST_BLANKS: usize = 8;
const MOST_NODES_OF_SHORT_CODE: usize = 24;
/// An arm with more of ASCII than this is tested before the others.
const USUAL_ARM: usize = 80;

type Arm = (ByteSet, Transition);

/// The items of a mode's `Direct`. Only that which `is_first` needs its table of single bytes.
pub(super) fn scan(direct: &Direct, is_first: bool, inline: &TokenStream) -> TokenStream {
    let (context, start) = (context(direct), node(&direct.blocks[0]));
    let mut body = quote!(#context #start);
    for block in &direct.blocks[1..] {
        let (label, code) = (label("block", block.state), node(block));
        body = quote!(#label: { #body } #code);
    }
    if direct.usual_before.is_empty() {
        body = quote!(__automata::Found(__automata::Action::UNSETTLED, __at));
    }
    let words = direct.words.as_ref().map(word_table);
    let blanks = (!direct.blanks.is_empty()).then(|| {
        let (highest, run) = (
            direct.blanks.iter().last(),
            run(&Run { stops: !direct.blanks, pair: None, is_plain: direct.is_small }, 2),
        );
        if_next_byte(&quote!(if __byte <= #highest { #run }))
    });
    let is_short = direct.size() <= MOST_NODES_OF_SHORT_CODE && direct.shared.is_empty();
    let (map_names, maps) = (
        (0..direct.maps.len()).map(map_name),
        direct.maps.iter().map(|map| Literal::byte_string(map)),
    );
    let singles = is_first.then(|| {
        let mut singles = [u8::MAX; 256];
        for &(byte, action) in &direct.singles {
            singles[usize::from(byte)] = u8::try_from(action.index()).unwrap_or(u8::MAX);
        }
        let singles = Literal::byte_string(&singles);
        quote!(const SINGLES: &'static [__automata::u8; 256] = #singles;)
    });
    quote! {
        #singles
        const IS_SHORT: __automata::bool = #is_short;

        #inline
        fn skip_blanks(__input: &[__automata::u8], mut __at: __automata::usize, __meter: &mut impl __automata::Meter) -> __automata::usize {
            #blanks
            __at
        }

        #inline
        fn scan(__input: &[__automata::u8], mut __at: __automata::usize, __meter: &mut impl __automata::Meter) -> __automata::Found {
            #(const #map_names: &[__automata::u8] = #maps;)*
            let mut __last = __automata::Found(__automata::Action::UNMATCHED, __at);
            #words
            #body
        }
    }
}

/// Returns a word that the table takes.
fn word_table(WordTable { firsts, table, .. }: &WordTable) -> TokenStream {
    let (is_word, table) = (is_member(*firsts), Literal::byte_string(table));
    if_next_byte(&quote! {
        if #is_word {
            if let __automata::Some(__found) = __automata::word_by_table(__input, __at, #table, __meter) { return __found; }
        }
    })
}

/// What comes before the start state, where the byte before a token may call for another.
fn context(direct: &Direct) -> Option<TokenStream> {
    if direct.contextual.is_empty() {
        return None;
    }
    let (is_contextual, usual, give_up) =
        (is_member(direct.contextual), pattern(direct.usual_before), exit(Exit::Engine));
    let line_start = direct.line_start.as_ref().map(|(before, start)| {
        let (before, start) = (pattern(*before), node(start));
        quote!(#before => { #start })
    });
    Some(if_next_byte(&quote! {
        if #is_contextual {
            if __at == 0 { #give_up }
            match __automata::byte_at(__input, __at - 1, __meter) { #usual => {} #line_start _ => #give_up }
        }
    }))
}

/// The type that stands for the fast paths of the mode at `index`.
pub(super) fn type_name(index: usize) -> Ident {
    format_ident!("__AutomataMode{index}")
}

fn word(Word { run, is_bounded, then, bytewise }: &Word) -> TokenStream {
    let width = quote!(__automata::tables::cuts::WIDTH);
    let (input, is_whole) = match is_bounded {
        true => (
            quote!(__input.split_at(__input.len().min(__at + #width)).0),
            quote!(__end - __at < #width),
        ),
        false => (quote!(__input), quote!(true)),
    };
    let (end, then, bytewise) =
        (run_end(run, &input, &quote!(__at + 1), 16), node(then), node(bytewise));
    quote! {{
        let __end = #end;
        if let (true, __automata::Some(__action)) = (#is_whole, __automata::word::<Self>(__input, __at, __end, __meter)) {
            __at = __end;
            __last = __automata::Found(__action, __at);
            #then
        }
        #bytewise
    }}
}

/// Tests `__byte` with one branch. The compiler would take several ranges one by one, and text
/// hops between them.
fn is_member(bytes: ByteSet) -> TokenStream {
    if is_compact(bytes) {
        return is_among(bytes);
    }
    let table = table([bytes].into_iter());
    quote!(__automata::byte_at(#table, __byte as __automata::usize, &mut ()) != 0)
}

fn is_among(bytes: ByteSet) -> TokenStream {
    let members = pattern(bytes);
    quote!(::core::matches!(__byte, #members))
}

fn is_compact(bytes: ByteSet) -> bool {
    bytes.len() <= 4 || bytes.ranges().len() == 1
}

fn node(node: &Node) -> TokenStream {
    let mut run = node.run.as_ref().map(|own| run(own, node.peeled()));
    if let Some(action) = node.passed.map(|action| number(action.index())) {
        let last = quote!(__automata::Found(__automata::Action(#action), __at - 1));
        run = Some(quote!(let __from = __at; #run if __at > __from { __last = #last; }));
    }
    let otherwise = exit(node.otherwise);
    let at_end = match node.at_end {
        Exit::Engine => exit(Exit::Engine),
        way => {
            let found = found(way);
            quote!(return __automata::at_end(#found))
        }
    };
    let choice = node.is_small.then(|| small_choice(&node.arms, &otherwise)).flatten();
    let choice = choice.unwrap_or_else(|| self::choice(&node.arms, &otherwise));
    let step = if_next_byte(&choice);
    let code = quote!(#run #step else { #at_end });
    let label = label("state", node.state);
    if node.repeats { quote!(#label: loop { #code }) } else { code }
}

/// Runs `code` with `__byte`, unless the input has ended.
fn if_next_byte(code: &TokenStream) -> TokenStream {
    quote!(if __at < __input.len() { let __byte = __automata::byte_at(__input, __at, __meter); #code })
}

/// Branches on `__byte`.
fn choice(arms: &[Arm], otherwise: &TokenStream) -> TokenStream {
    let is_usual = |&&(bytes, _): &&Arm| (bytes & ByteSet::ASCII).len() > USUAL_ARM;
    let (usual, others): (Vec<&Arm>, Vec<&Arm>) = arms.iter().partition(is_usual);
    usual.into_iter().fold(switch(&others, otherwise), |rest, (bytes, next)| {
        let (is_usual, step) = (is_member(*bytes), step(next, &quote!(1)));
        quote!(if #is_usual { #step } else { #rest })
    })
}

/// Compares with all arms but the most scattered. Its bytes with theirs are mostly those of a loop, and so share its table.
fn small_choice(arms: &[Arm], otherwise: &TokenStream) -> Option<TokenStream> {
    let mut arms = arms.iter().gather();
    sort_by_key(&mut arms, |(bytes, _)| bytes.ranges().len());
    let ((rest, last), others) = arms.split_last()?;
    if others.iter().map(|(bytes, _)| bytes.ranges().len()).sum::<usize>() > MOST_RANGES_IN_A_MATCH
    {
        return None;
    }
    let live = arms.iter().fold(ByteSet::EMPTY, |all, (bytes, _)| all | *bytes);
    let is_live = match live.len() < FEWEST_BYTES_FOR_A_SMALL_TABLE {
        true => is_among(*rest),
        false => is_member(live),
    };
    let (patterns, steps) = (
        others.iter().map(|(bytes, _)| pattern(*bytes)),
        others.iter().map(|(_, next)| step(next, &quote!(1))),
    );
    let last = step(last, &quote!(1));
    Some(
        quote!(match __byte { #(#patterns => #steps,)* _ => if #is_live { #last } else { #otherwise } }),
    )
}

fn switch(arms: &[&Arm], otherwise: &TokenStream) -> TokenStream {
    let sets = arms.iter().map(|(bytes, _)| *bytes);
    let steps = arms.iter().map(|(_, next)| step(next, &quote!(1)));
    let ranges: usize = sets.clone().map(|bytes| bytes.ranges().len()).sum();
    if ranges <= MOST_RANGES_IN_A_MATCH && sets.clone().all(is_compact) {
        let patterns = sets.map(pattern);
        return quote!(match __byte { #(#patterns => #steps,)* _ => #otherwise });
    }
    if arms.len() >= FEWEST_ARMS_FOR_A_JUMP {
        // Ranges are compared one by one, but single values make one table of jumps.
        let patterns = sets.map(|bytes| {
            let (ascii, wide) = ((bytes & ByteSet::ASCII).iter(), pattern(bytes - ByteSet::ASCII));
            let parts = ascii.map(|byte| quote!(#byte)).chain((!wide.is_empty()).then_some(wide));
            quote!(#(#parts)|*)
        });
        return quote!(match __byte { #(#patterns => #steps,)* _ => #otherwise });
    }
    let (table, numbers) = (table(sets), numbers_from_one());
    quote!(match __automata::byte_at(#table, __byte as __automata::usize, &mut ()) { #(#numbers => #steps,)* _ => #otherwise })
}

/// `length` is that of the byte or the character.
fn step(step: &Transition, length: &TokenStream) -> TokenStream {
    let then = match step {
        Transition::Enter(inner) => node(inner),
        Transition::Repeat(state) => {
            let label = label("state", *state);
            quote!(continue #label)
        }
        Transition::Jump(state) => {
            let label = label("block", *state);
            quote!(break #label)
        }
        Transition::Accept(action) => exit(Exit::Accept(*action)),
        Transition::Word(found) => return word(found),
        Transition::Exit(way) => return exit(*way),
        Transition::Note(here, next) => {
            let (found, next) = (found(*here), self::step(next, length));
            return quote!({ __last = #found; #next });
        }
        Transition::Character { map, steps, dead } => {
            let (map, numbers) = (map_name(map.index()), numbers_from_one());
            let steps = steps.iter().map(|next| self::step(next, &quote!(__length)));
            let (dead_way, dead, give_up) = (characters::DEAD, exit(*dead), exit(Exit::Engine));
            return quote! {{
                let (__way, __length) = __automata::tables::characters::way_at(__input, __at, #map);
                __automata::Meter::step(__meter, __length);
                match __way { #(#numbers => #steps,)* #dead_way => #dead, _ => #give_up }
            }};
        }
    };
    quote!({ __at = __at.wrapping_add(#length); #then })
}

fn exit(exit: Exit) -> TokenStream {
    let found = found(exit);
    quote!(return #found)
}

fn found(exit: Exit) -> TokenStream {
    match exit {
        Exit::Accept(action) => {
            let action = number(action.index());
            quote!(__automata::Found(__automata::Action(#action), __at))
        }
        Exit::Ask(state) => {
            let state = number(state.index());
            quote!(__automata::Found(__automata::Action(__automata::Action::ASKS + #state), __at))
        }
        Exit::Last => quote!(__automata::fall_back(__last, __at)),
        Exit::Engine => quote!(__automata::Found(__automata::Action::UNSETTLED, __at)),
    }
}

/// The first bytes, which are `peeled`, are tested one by one.
fn run(run: &Run, peeled: usize) -> TokenStream {
    let is_member = is_member(!run.stops);
    let is_blanks = (2..=MOST_BLANKS).contains(&(!run.stops).len()) && !run.stops.contains(b' ');
    if run.is_plain {
        let end = match is_blanks {
            true => quote!(__automata::plain_blanks(__input, __at, __meter, |__byte| #is_member)),
            false => run_end(run, &quote!(__input), &quote!(__at), 0),
        };
        return quote!(__at = #end;);
    }
    let end = match run.ranges().map(Stops::encode) {
        Some(stops) if is_blanks => {
            quote!(__automata::indentation::<#stops>(__input, __at, __meter, |__byte| #is_member))
        }
        _ => run_end(run, &quote!(__input), &quote!(__at), usual_length(run)),
    };
    (0..peeled).fold(quote!(__at = #end;), |rest, _| {
        if_next_byte(&quote!(if #is_member { __at = __at.wrapping_add(1); #rest }))
    })
}

/// The bytes within which most such runs end, if it is that of a comment, of a string or of a word.
fn usual_length(run: &Run) -> usize {
    match [b' ', b'\n', b'\\'].map(|byte| run.stops.contains(byte)) {
        [true, ..] => 16,
        [_, true, false] => 64,
        _ if run.pair.is_some() => 64,
        _ => 32,
    }
}

/// Where `run` ends if it begins at `start`. Most are expected to end within `first` bytes.
fn run_end(run: &Run, input: &TokenStream, start: &TokenStream, first: usize) -> TokenStream {
    if run.is_plain {
        let is_member = is_member(!run.stops);
        let pair = run.pair.map(|[first, second]| {
            quote!(&& (__byte != #first || __end + 1 >= __text.len() || __automata::byte_at(__text, __end + 1, &mut ()) != #second))
        });
        return quote!({
            let (__text, mut __end) = (#input, #start);
            while __end < __text.len() {
                let __byte = __automata::byte_at(__text, __end, __meter);
                if !(#is_member #pair) { break; }
                __end = __end.wrapping_add(1);
            }
            __end
        });
    }
    if let Some(stops) = run.ranges().map(Stops::encode) {
        return quote!(__automata::run::<#stops, #first>(#input, #start, __meter));
    }
    let table = table([run.stops].into_iter());
    if let Some(stops) = run.wider_ranges().map(Stops::encode) {
        return quote!(__automata::run_by_both::<#stops, #first>(#input, #start, #table, __meter));
    }
    quote!(__automata::run_by_table(#input, #start, #table, __meter))
}

fn pattern(bytes: ByteSet) -> TokenStream {
    let ranges = bytes
        .ranges()
        .into_iter()
        .map(|(low, high)| if low == high { quote!(#low) } else { quote!(#low..=#high) });
    quote!(#(#ranges)|*)
}

/// For each byte, the number from 1 of the set that holds it, or 0. A 256th set would be 0 too,
/// but then no byte is left over.
fn table(sets: impl Iterator<Item = ByteSet>) -> Literal {
    let mut table = [0; 256];
    for (index, set) in sets.enumerate() {
        set.iter().for_each(|byte| table[usize::from(byte)] = (index + 1) as u8);
    }
    Literal::byte_string(&table)
}

fn numbers_from_one() -> impl Iterator<Item = Literal> {
    (1..=u8::MAX).chain([0]).map(Literal::u8_unsuffixed)
}

fn map_name(index: usize) -> Ident {
    format_ident!("__AUTOMATA_CHARACTERS_{index}")
}

fn label(kind: &str, state: StateId) -> Lifetime {
    Lifetime::new(&format!("'{kind}{}", state.index()), Span::call_site())
}
