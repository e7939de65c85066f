[ \t\r\n\f\v]+ | [\\] "\r"? "\n" | "//" [^\x00\n]* | "/*" ([^\x00*] | "*"+ [^\x00*/])* "*"+ "/" { continue; }
[A-Za-z_][A-Za-z0-9_]* { TOKEN(Ident); }
"."? [0-9] ([0-9A-Za-z_.] | [eEpP][+-])* { TOKEN(Number); }
("u8" | [uUL])? ["] ([^\x00"\\\n] | [\\] ([^\x00\n] | "\r"? "\n"))* ["] { TOKEN(String); }
[uUL]? ['] ([^\x00'\\\n] | [\\] [^\x00\n])+ ['] { TOKEN(Character); }
