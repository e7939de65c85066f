//! What is known of a pattern alone.

use crate::regex;

#[test]
fn a_quantifier_is_idle_where_the_match_may_end_after_it() {
    let is_idle = |pattern: &str| regex(pattern).has_idle_quantifier();
    for pattern in [r"//[^\n]*?(\r\n|\n)?", "a+?", "x|(a.??)", "(a.*?)+b*", "a{2,3}?"] {
        assert!(is_idle(pattern), "{pattern}");
    }
    for pattern in [r"/\*.*?\*/", "a*", "a.*?$", "(a.*?)+b", "a{2}?", "a.*?(b|c)d?"] {
        assert!(!is_idle(pattern), "{pattern}");
    }
}
