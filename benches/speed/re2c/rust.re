// Any byte beyond ASCII counts as a letter, which is less work than Unicode's tables.
name = [A-Za-z_\x80-\xFF][A-Za-z0-9_\x80-\xFF]*;
exponent = [eE] [+-]? [0-9][0-9_]*;
suffix = ([iu] ("8" | "16" | "32" | "64" | "128" | "size"))?;

[ \t\r\n]+ | "//" [^\x00\n]* { continue; }
"/*" {
    for (int depth = 1; depth > 0 && YYCURSOR < limit; YYCURSOR++) {
        if (YYCURSOR[0] == '/' && YYCURSOR[1] == '*') depth++, YYCURSOR++;
        else if (YYCURSOR[0] == '*' && YYCURSOR[1] == '/') depth--, YYCURSOR++;
    }
    continue;
}
"r#"? name { TOKEN(Ident); }
"b"? ['] ([^\x00'\\\n] [\x80-\xBF]* | [\\] ([^\x00\n] | "x" [0-9a-fA-F]{2} | "u{" [0-9a-fA-F_]+ "}")) ['] { TOKEN(Character); }
['] "r#"? name { TOKEN(Lifetime); }
([0-9][0-9_]* | "0x" [0-9a-fA-F_]+ | "0o" [0-7_]+ | "0b" [01_]+) suffix { TOKEN(Integer); }
[0-9][0-9_]* (("." [0-9][0-9_]* exponent? | exponent) ("f32" | "f64")? | "f32" | "f64") { TOKEN(Float); }
[bc]? ["] ([^\x00"\\] | [\\] [^\x00])* ["] { TOKEN(String); }
[bc]? "r" "#"* ["] {
    int hashes = 0, seen = -1;
    while (YYCURSOR[-2 - hashes] == '#') hashes++;
    for (; seen != hashes && YYCURSOR < limit; YYCURSOR++) {
        seen = *YYCURSOR == '"' ? 0 : seen >= 0 && *YYCURSOR == '#' ? seen + 1 : -1;
    }
    TOKEN(String);
}
