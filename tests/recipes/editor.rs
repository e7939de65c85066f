//! The recipe that highlights line by line, against lexing the whole text afresh.

include!(concat!(env!("OUT_DIR"), "/editor.rs"));

#[test]
fn random_edits_give_the_tokens_of_the_whole_text() {
    let parts = ["<<A", "<<B", "A", "A", "B", "B", "{", "}", "/*", "*/", "*/", "a", " ", "?"];
    let (mut lexed, mut held) = (0, 0);
    for seed in 0..100 {
        let (mut rng, mut lines) = (fastrand::Rng::with_seed(seed), Vec::new());
        for _ in 0..60 {
            let start = rng.usize(..=lines.len());
            let old = start..lines.len().min(start + rng.usize(..3));
            let new: Vec<String> = (0..rng.usize(..5))
                .map(|_| (0..rng.usize(..3)).map(|_| parts[rng.usize(..parts.len())]).collect())
                .collect();
            lexed += edit(&mut lines, old, &new.iter().map(String::as_str).collect::<Vec<_>>());
            held += lines.len() - start;

            let (mut text, mut found) = (String::new(), Vec::new());
            for line in &lines {
                let at = text.len();
                found.extend(
                    line.styles
                        .iter()
                        .map(|(style, span)| (*style, at + span.start..at + span.end)),
                );
                text += &line.text;
            }
            assert_eq!(found, Style::lexer(&text).tokens().collect::<Vec<_>>(), "{text:?}");
        }
    }
    assert!(3 * lexed < 2 * held, "it lexed {lexed} of {held} lines");
}
