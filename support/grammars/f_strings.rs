//! The `python` example with the f-strings of Python 3.12, which take ten more modes.

/// Each has a mode, and another for raw strings.
const QUOTES: [(&str, &str); 4] =
    [("single", "'"), ("double", "\""), ("long_single", "'''"), ("long_double", "\"\"\"")];

pub fn python_with_f_strings() -> String {
    let (mut starts, mut texts, mut ends, mut modes) =
        (String::new(), String::new(), String::new(), String::new());
    for (name, quote) in QUOTES {
        let mark = &quote[..1];
        for (mode, prefix, escape) in [
            (name.to_owned(), "[fF]", r"\\N\{[A-Za-z0-9 -]+\}|\\(\r\n|[^{}])"),
            (format!("raw_{name}"), "([fF][rR]|[rR][fF])", r"\\(\r\n|[^{}])"),
        ] {
            let text = match quote.len() {
                1 => format!(r"([^{mark}{{}}\\\r\n]|\{{\{{|\}}\}}|{escape})+|\\"),
                _ => {
                    format!(r"({mark}{{0,2}}([^{mark}{{}}\\]|\{{\{{|\}}\}}|{escape}))+|[\\{mark}]")
                }
            };
            starts += &format!("#[regex({:?}, push = {mode})]\n", format!("{prefix}{quote}"));
            texts += &format!("#[regex({text:?}, mode = {mode})]\n");
            ends += &format!("#[token({quote:?}, mode = {mode}, pop)]\n");
            modes += &format!("{mode}, ");
        }
    }
    let variants = format!(
        r#"#[lexer(mode(field, inherits = main))]
        pub enum Token {{
            {starts} FStringStart,
            {texts} #[regex("[^{{}}]+", mode = format)] FStringMiddle,
            {ends} FStringEnd,
            #[token("{{", mode = [{modes} format], push = field, opens)] FieldStart,
            #[token("}}", mode = [field, format], pop, closes)] FieldEnd,
            #[token("!", mode = field)] Conversion,
            #[token(":", mode = field, switch = format)] FormatStart,"#
    );
    // Within brackets, a `:` starts no format.
    crate::example("python")
        .1
        .replace("([rRbBuUfF]|[bBfF][rR]|[rR][bBfF])?", "([rRbBuU]|[bB][rR]|[rR][bB])?")
        .replace(", opens)", ", opens, push = main)")
        .replace(", closes)", ", closes, pop)")
        .replace("pub enum Token {", &variants)
}
