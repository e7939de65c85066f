//! A delimiter in parts, since there is nowhere to join them.

use crate::effects::groups::Bounds;

/// A part of a closer.
#[derive(Clone, Copy)]
pub enum Part {
    /// These bytes.
    Text(&'static [u8]),
    /// The text of the group at this index. One that took no part is empty.
    Group(usize),
}

pub(super) struct Needle<'a> {
    parts: &'a [Part],
    groups: &'a [Bounds],
    input: &'a [u8],
    length: usize,
}

impl<'a> Needle<'a> {
    #[inline]
    pub(super) fn new(parts: &'a [Part], groups: &'a [Bounds], input: &'a [u8]) -> Self {
        let needle = Self { parts, groups, input, length: 0 };
        Self { length: needle.texts().map(<[u8]>::len).sum(), ..needle }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.length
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
        self.parts.iter().map(|&part| match part {
            Part::Text(text) => text,
            Part::Group(index) => {
                self.groups[index].range().map_or(&[][..], |range| &self.input[range])
            }
        })
    }
}
