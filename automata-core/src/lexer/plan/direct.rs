//! Direct code, as a tree for the derive to spell out: nested loops, and jumps that go forward.

use super::characters::MapId;
use super::runs::Run;
use super::words::WordTable;
use crate::StateId;
use crate::byte_set::ByteSet;
use crate::collections::Gather;
use crate::lexer::grammar::ActionId;

/// The direct code of one mode.
pub struct Direct {
    /// The start state first. Every jump goes to a later block.
    pub blocks: Vec<Node>,
    /// Whether size comes first.
    pub is_small: bool,
    /// By [`MapId`].
    pub maps: Vec<Vec<u8>>,
    /// The bytes that can be stepped over before a token.
    pub blanks: ByteSet,
    /// The bytes that are a whole token wherever they stand, each with its action.
    pub singles: Vec<(u8, ActionId)>,
    /// First bytes for which the code holds only after one of `usual_before`.
    pub contextual: ByteSet,
    /// The bytes after which the start state is the usual one.
    pub usual_before: ByteSet,
    /// Other bytes, such as a line feed, and the code for a contextual byte after them. It is part of the first block.
    pub line_start: Option<(ByteSet, Node)>,
    /// First bytes for which it has no code, since that of its family's chief serves.
    pub shared: ByteSet,
    /// The words that are tried before the blocks, which lack some of their states.
    pub words: Option<WordTable>,
}

impl Direct {
    /// The number of nodes.
    pub fn size(&self) -> usize {
        self.nodes().len()
    }

    /// Each of them.
    pub fn nodes(&self) -> Vec<&Node> {
        let (mut nodes, mut done) = (self.blocks.iter().gather(), 0);
        self.line_start.iter().map(|(_, node)| node).gather_into(&mut nodes);
        while let Some(&node) = nodes.get(done) {
            for (_, step) in &node.arms {
                step.push_nodes(&mut nodes);
            }
            done += 1;
        }
        nodes
    }
}

/// A word that is not walked, but passed in one run and looked up in the window's tables.
pub struct Word {
    /// Passes it.
    pub run: Run,
    /// Whether the run gives up after a window's width. Where the DFA may die early in a word, as on
    /// `NNN…` with only the keyword `NULL`, each short token would otherwise read all the rest.
    pub is_bounded: bool,
    /// Goes on once it is the last match.
    pub then: Node,
    /// Starts over, where the look-up does not settle it.
    pub bytewise: Node,
}

/// The code of one state.
pub struct Node {
    /// Names the node for [`Transition::Repeat`] and [`Transition::Jump`].
    pub state: StateId,
    /// The bytes that are passed over first.
    pub run: Option<Run>,
    /// What has matched before each of them, where the state itself may yet accept nothing.
    pub passed: Option<ActionId>,
    /// What the next byte does.
    pub arms: Vec<(ByteSet, Transition)>,
    /// Before any other byte.
    pub otherwise: Exit,
    /// At the end of the input.
    pub at_end: Exit,
    /// Whether some [`Transition::Repeat`] comes back here.
    pub repeats: bool,
    /// Whether size comes first.
    pub is_small: bool,
}

impl Node {
    /// How many bytes of its run to test one by one. A narrow run is often very short, and a predicted
    /// branch is quicker than a vector's latency.
    pub fn peeled(&self) -> usize {
        let is_narrow = |run: &&Run| run.stops.len() > 128 && run.wider_ranges().is_some();
        let Some(Run { stops, .. }) = self.run.as_ref().filter(is_narrow) else { return 0 };
        // A loop over letters of any script is for words, whose length no branch predicts.
        let is_wide =
            self.arms.iter().any(|(_, step)| matches!(step, Transition::Character { .. }));
        if is_wide && !stops.contains(b'z') && stops.contains(b' ') { 1 } else { 2 }
    }
}

/// What a byte does.
pub enum Transition {
    /// Consumes it, and goes on in a nested node.
    Enter(Box<Node>),
    /// Consumes it, and goes back to an enclosing node.
    Repeat(StateId),
    /// Consumes it, and goes on in a later block.
    Jump(StateId),
    /// Consumes it, and ends the token.
    Accept(ActionId),
    /// Looks up the word that it starts.
    Word(Box<Word>),
    /// Leaves it.
    Exit(Exit),
    /// Makes the exit the last match, and then takes the step.
    Note(Exit, Box<Transition>),
    /// Takes a step with its whole character.
    Character {
        /// Gives the character's way.
        map: MapId,
        /// By way, from way 1.
        steps: Vec<Transition>,
        /// For a character with which no rule goes on.
        dead: Exit,
    },
}

impl Transition {
    /// Adds those that are nested directly in it.
    fn push_nodes<'a>(&'a self, nodes: &mut Vec<&'a Node>) {
        match self {
            Self::Enter(node) => nodes.push(node),
            Self::Word(word) => nodes.extend_from_slice(&[&word.then, &word.bytewise]),
            Self::Note(_, step) => step.push_nodes(nodes),
            Self::Character { steps, .. } => steps.iter().for_each(|step| step.push_nodes(nodes)),
            Self::Repeat(_) | Self::Jump(_) | Self::Accept(_) | Self::Exit(_) => {}
        }
    }
}

/// What happens where the code goes no further.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// The token ends here.
    Accept(ActionId),
    /// The last match is the token. If there is none, the text so far is an error.
    Last,
    /// The token ends here if a condition of this state holds, which the next byte does not tell.
    Ask(StateId),
    /// Gives up.
    Engine,
}
