//! A delimiter in segments, since there is nowhere to join them.

use automata_tables::closers::Segment;
use automata_tables::engine::Ends;

use crate::step::groups::bounds::Bounds;

pub(super) struct Needle<'a> {
    segments: &'a [Segment],
    groups: &'a [Bounds],
    input: &'a [u8],
    length: usize,
}

impl<'a> Needle<'a> {
    #[inline]
    pub(super) fn new(segments: &'a [Segment], groups: &'a [Bounds], input: &'a [u8]) -> Self {
        let needle = Self { segments, groups, input, length: 0 };
        Self { length: needle.texts().map(<[u8]>::len).sum(), ..needle }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.length
    }

    #[inline]
    pub(super) fn ends(&self) -> Ends {
        let distance = self.len() - 1;
        Ends { first: self.byte(0), last: self.byte(distance), distance }
    }

    #[inline]
    pub(super) fn byte(&self, mut index: usize) -> u8 {
        for text in self.texts() {
            match text.get(index) {
                Some(&byte) => return byte,
                None => index -= text.len(),
            }
        }
        unreachable!("the index is within the needle")
    }

    /// How many of its first bytes `text` starts with.
    #[inline]
    pub(super) fn common_prefix(&self, text: &[u8]) -> usize {
        self.texts().flatten().zip(text).take_while(|(own, other)| own == other).count()
    }

    #[inline(always)]
    fn texts(&self) -> impl Iterator<Item = &'a [u8]> {
        self.segments.iter().map(|&segment| match segment {
            Segment::Text(text) => text,
            Segment::Group(index) => {
                self.groups[index].range().map_or(&[][..], |range| &self.input[range])
            }
        })
    }
}
