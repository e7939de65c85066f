//! What a seeded grammar with options says, for the tests' model.

pub struct Grammar {
    pub rules: Vec<Rule>,
    pub modes: Vec<Mode>,
    pub start: &'static str,
    pub ignores_case: bool,
    pub layout: Option<Layout>,
    /// Whether a rule with `\k` may read far for each new text, as the manual allows.
    pub may_reread: bool,
    /// Whether it has the fallback `Unknown`, and `kinds`, and so can fill a buffer.
    pub has_buffer: bool,
}

pub struct Mode {
    pub name: &'static str,
    pub parent: Option<&'static str>,
    pub otherwise: &'static str,
    /// The variant that comes where that leaves it, and whether an error comes instead.
    pub leaver: Option<&'static str>,
    pub is_error_to_leave: bool,
    pub is_unclosed: bool,
    pub allows_unclosed: bool,
    pub has_eof: bool,
}

pub struct Layout {
    pub has_indents: bool,
    pub has_other_newline: bool,
    pub tab_width: usize,
    pub has_mixed_tabs: bool,
    pub has_misaligned: bool,
    pub has_unclosed: bool,
}

pub struct Rule {
    pub outcome: Outcome,
    pub rank: usize,
    pub pattern: &'static str,
    pub followed_by: Option<&'static str>,
    pub not_followed_by: Option<&'static str>,
    pub except: Option<&'static str>,
    pub stop_at: Option<&'static str>,
    pub closer: Option<Closer>,
    pub allows_unclosed: bool,
    pub modes: &'static [&'static str],
    pub is_for_every_mode: bool,
    pub change: &'static str,
    pub is_trivia: bool,
    pub bracket: &'static str,
    pub is_never_in_brackets: bool,
}

#[derive(Clone, Copy)]
pub enum Closer {
    First(&'static str),
    /// With the further opener, unless that is the match itself.
    Nested(&'static str, Option<&'static str>),
    /// With whether it may be indented.
    Line(&'static str, bool),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Token(&'static str),
    /// A token with the fields `g` and `h`.
    Fields(&'static str),
    /// An `error` on a rule of this variant.
    Flawed(&'static str),
    Skip,
    Error,
    LineEnd,
}

impl Outcome {
    /// The variant that has the rule.
    pub fn variant(self) -> Option<&'static str> {
        match self {
            Self::Token(name) | Self::Fields(name) | Self::Flawed(name) => Some(name),
            Self::Skip | Self::Error | Self::LineEnd => None,
        }
    }
}

impl Rule {
    pub const PLAIN: Self = Self {
        outcome: Outcome::Skip,
        rank: 0,
        pattern: "",
        followed_by: None,
        not_followed_by: None,
        except: None,
        stop_at: None,
        closer: None,
        allows_unclosed: false,
        modes: &["main"],
        is_for_every_mode: false,
        change: "",
        is_trivia: false,
        bracket: "",
        is_never_in_brackets: false,
    };
}
