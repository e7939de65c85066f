//! The processor's operations, and the portable ones, against plain comparisons.

use core::any::type_name_of_val;

use automata_tables::cuts::{CLASS_COUNT, Classes, Members, WIDTH};

use super::{
    Classifier, Kernel, Register, Vector, dispatch, portable, select_if_equal, vector_name,
};

fn check_vector<V: Vector>() {
    let ranges = [
        (0, 0),
        (0, 31),
        (1, 2),
        (1, 254),
        (48, 57),
        (100, 200),
        (127, 128),
        (128, 255),
        (255, 255),
        (0, 255),
    ];
    for first in 0..=255u8 {
        let bytes: [u8; 16] =
            core::array::from_fn(|element| first.wrapping_add(element as u8 * 17));
        let elements = V::load(&bytes);
        for ((low, high), of_marked) in
            ranges.into_iter().flat_map(|range| [(range, true), (range, false)])
        {
            let nine = elements.within(0, 9).and(elements.within(9, 40));
            let mask = elements.within(low, high).or(nine).mask(of_marked);
            for element in 0..64 / V::BITS {
                let is_marked = |byte: &u8| (low..=high).contains(byte) || *byte == 9;
                let expected = bytes[..V::COUNT].get(element).map(is_marked) == Some(of_marked);
                assert_eq!(mask >> (element * V::BITS) & ((1 << V::BITS) - 1) != 0, expected);
            }
        }
    }
}

#[test]
fn vectors_compare_bytes() {
    check_vector::<Register>();
    check_vector::<portable::Register>();
    assert_eq!((select_if_equal(5, 5, 1, 2), select_if_equal(5, 6, 1, 2)), (1, 2));
}

/// Checks a classifier on random classes and bytes, and gives its name.
enum CheckClassifier {}

impl Kernel for CheckClassifier {
    type State = ();
    type Output = &'static str;

    fn run<C: Classifier>(classifier: C, (): &mut (), _: &[u8]) -> &'static str {
        let mut seed = 1u128;
        let mut random = || {
            seed = seed.wrapping_mul(0x2360_ED05_1FC6_5DA4_4385_DF64_9FCC_F645).wrapping_add(1);
            seed ^ seed >> 64
        };
        for _ in 0..300 {
            let classes: [u128; CLASS_COUNT] = core::array::from_fn(|_| random());
            let window: [u8; WIDTH] = core::array::from_fn(|_| random() as u8);
            let expected = classes.map(|class| {
                let holds = |byte: u8| byte < 128 && class >> byte & 1 == 1;
                (0..WIDTH).map(|at| u64::from(holds(window[at])) << at).sum::<u64>()
            });
            let members = Members::new(Classes::from_array(classes));
            assert_eq!(
                classifier.classify(
                    core::array::from_fn(|index| automata_tables::record_at(&window, index)),
                    &members
                ),
                expected
            );
        }
        type_name_of_val(&classifier)
    }
}

#[test]
fn the_classifier_that_is_named_runs_and_finds_every_member() {
    let expected = match vector_name() {
        "avx2" => "Avx2",
        "sse2" => "WithoutAvx2",
        "neon" => "Neon",
        "simd128" => "Simd128",
        _ => "ByTable",
    };
    let name = dispatch::<CheckClassifier>(&mut (), &[]);
    assert!(name.ends_with(expected), "{name} ran in place of {expected}");
    assert!(portable::dispatch::<CheckClassifier>(&mut (), &[]).ends_with("ByTable"));
}
