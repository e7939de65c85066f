//! The derive's errors and warnings, word for word. `TRYBUILD=overwrite` refreshes the expected output.

#[test]
fn mistakes_explain_themselves() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("*.rs");
}
