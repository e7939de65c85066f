//! A lossless parser for Lua 5.4. This file is all that stands between the lexer and the grammar's functions.
//!
//! Those functions only move the cursor. The tree catches up with it where a node starts or ends.
//!
//! # Differences from luac
//!
//! Like `luac`, it refuses a `break` outside a loop, `...` in a function that does not take it, and an unknown attribute.
//! It differs in these cases:
//!
//! | Case | `luac` | The example | Why |
//! |---|---|---|---|
//! | A `goto` that cannot reach its label, a label that is defined twice, an assignment to a constant, two `<close>` in one statement | Refused | Accepted | These are for a later pass, which resolves names. |
//! | Too many local variables, upvalues or registers | Refused | Accepted | These are limits of the virtual machine. |
//! | Nesting just under 200 levels | Refused | Accepted | Both stop at 200, but `luac` counts its own calls too. |
//! | Bytes that are not UTF-8, in a string or a comment | Accepted | Accepted, and the tree has U+FFFD in their place | A rowan tree holds only UTF-8. |

mod rules;
mod tree;

pub use tree::{Lua, parse};

use automata_rt::{Cursor, Kind, Span, Unexpected};
use rowan::{Checkpoint, GreenNodeBuilder, SyntaxKind};

use crate::grammars::lua::Token;

type Parsed<T = ()> = Result<T, Unexpected<Token>>;

struct Parser<'b, 's> {
    cursor: Cursor<'b, 's, Token>,
    tree: GreenNodeBuilder<'static>,
    /// How many tokens the tree has.
    written: usize,
    errors: Vec<(Span, String)>,
    depth: usize,
}

impl Parser<'_, '_> {
    /// Marks the token at hand as the start of a node. The trivia before it stay outside.
    fn start(&mut self) -> Checkpoint {
        self.write_up_to(self.cursor.index());
        self.tree.checkpoint()
    }

    /// Makes a node of all that was taken since `start`.
    fn finish(&mut self, start: Checkpoint, kind: Token) {
        self.write_up_to(self.cursor.trivia().start);
        self.tree.start_node_at(start, SyntaxKind(kind.to_raw()));
        self.tree.finish_node();
    }

    fn write_up_to(&mut self, end: usize) {
        let buffer = self.cursor.buffer();
        for index in self.written..end {
            self.tree.token(SyntaxKind(buffer.kind(index).to_raw()), buffer.text(index));
            self.written = index + 1;
        }
    }
}
