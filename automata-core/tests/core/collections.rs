//! The crate's own set and sort, against those of `std`.

use std::hash::Hash;

use automata_core::lexer::{Interner, sort_by_key};

fn numbers(count: u64, bound: u64) -> Vec<u64> {
    (0..count)
        .map(|index| (count << 32 | index).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32)
        .map(|word| word % bound)
        .collect()
}

#[test]
fn sorting_agrees_with_that_of_std() {
    for count in 0..200 {
        let mut items: Vec<_> = numbers(count, 20).into_iter().enumerate().collect();
        let mut expected = items.clone();
        expected.sort_by_key(|item| item.1);
        sort_by_key(&mut items, |item| item.1);
        assert_eq!(items, expected);
        expected.sort();
        sort_by_key(&mut items, |&item| item);
        assert_eq!(items, expected);
    }
}

#[test]
fn values_are_numbered_in_order_even_where_their_hashes_agree() {
    #[derive(PartialEq, Eq)]
    struct Clashing(u64);
    impl Hash for Clashing {
        fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
            hasher.write_u64(self.0 / 3);
        }
    }
    let (mut interner, mut seen) = (Interner::new(), Vec::new());
    for value in numbers(2_000, 700) {
        let known = seen.iter().position(|&other| other == value);
        assert_eq!(interner.find(&Clashing(value)), known);
        assert_eq!(interner.intern(Clashing(value)), known.unwrap_or(seen.len()));
        seen.extend(known.is_none().then_some(value));
    }
}
