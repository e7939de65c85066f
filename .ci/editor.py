"""A client of the language server given as its argument, run in the folder of an empty package."""

import itertools, json, pathlib, signal, subprocess, sys

LEXER = """use automata_rt::{Lexer, Scanner};

#[derive(Lexer, Debug)]
#[lexer(skip " ", extras = usize)]
ON_THE_ENUM
pub enum Token<'s> {
    #[regex("[0-9]+", number)]
    Number(u64),
    #[token("<", push = tag)]
    Open,
    #[regex("[a-z]+", mode = tag)]
    Name(&'s str),
    ON_A_VARIANT
    Typed(usize),
}

fn number<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Option<u64> {
    lex.extras += 1;
    lex.slice().parse().ok()
}

pub fn first(text: &str) -> (Option<Result<Token<'_>, ()>>, TokenMode) {
    let mut scanner = Token::lexer(text);
    (scanner.next(), scanner.mode())
}
"""
FILE = pathlib.Path("src/lib.rs").resolve()
DOCUMENT = {"textDocument": {"uri": FILE.as_uri()}}
numbers = itertools.count(1)


def lexer(**typed):
    text = LEXER
    for place in ("ON_THE_ENUM", "ON_A_VARIANT"):
        text = text.replace(place, typed.get(place, ""))
    return text


def send(**message):
    body = json.dumps({"jsonrpc": "2.0", **message}).encode()
    server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
    server.stdin.flush()


def receive(is_awaited):
    while True:
        headers = dict(line.split(b": ") for line in iter(server.stdout.readline, b"\r\n"))
        message = json.loads(server.stdout.read(int(headers[b"Content-Length"])))
        if "method" in message and "id" in message:
            send(id=message["id"], result=None)
        elif is_awaited(message):
            return message


def ask(method, **params):
    number = next(numbers)
    send(id=number, method=method, params=params)
    answer = receive(lambda message: message.get("id") == number)
    was_overtaken = answer.get("error", {}).get("code") in (-32801, -32802)
    return ask(method, **params) if was_overtaken else answer["result"]


def type_in(text):
    """Makes `text` the file's, and returns the position of its `^`, which is no part of it."""
    document = {**DOCUMENT["textDocument"], "version": next(numbers)}
    changes = [{"text": text.replace("^", "")}]
    send(method="textDocument/didChange", params={"textDocument": document, "contentChanges": changes})
    lines = text.partition("^")[0].split("\n")
    return {"line": len(lines) - 1, "character": len(lines[-1])}


def completions(text):
    answer = ask("textDocument/completion", position=type_in(text), **DOCUMENT) or {"items": []}
    return {item.get("filterText", item["label"]) for item in answer["items"]}


def definitions(text):
    targets = ask("textDocument/definition", position=type_in(text), **DOCUMENT)
    return [text.split("\n")[target["range"]["start"]["line"]] if target["uri"] == FILE.as_uri() else target["uri"] for target in targets]


def errors_elsewhere(text):
    """Those on any line but that of the `^` and the next, where a syntax error may show."""
    line = type_in(text)["line"]
    items = ask("textDocument/diagnostic", **DOCUMENT)["items"]
    return [item["message"] for item in items if item["severity"] == 1 and item["range"]["start"]["line"] - line not in (0, 1)]


def check(holds, what, found):
    print("ok    " if holds else "FAILED", what, found)
    results.append(holds)


signal.alarm(600)
FILE.write_text(lexer())
server = subprocess.Popen([sys.argv[1]], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
results = []
ask(
    "initialize",
    rootUri=pathlib.Path.cwd().as_uri(),
    capabilities={"experimental": {"serverStatusNotification": True}, "textDocument": {"diagnostic": {}}},
    initializationOptions={"checkOnSave": False, "cachePriming": {"enable": False}, "diagnostics": {"experimental": {"enable": True}}},
)
send(method="initialized", params={})
send(method="textDocument/didOpen", params={"textDocument": {"uri": FILE.as_uri(), "languageId": "rust", "version": 0, "text": lexer()}})
receive(lambda message: message.get("method") == "experimental/serverStatus" and message["params"]["quiescent"])

CALLBACKS = [
    {"ON_A_VARIANT": '#[token("a", |lex| lex.^)]'},
    {"ON_A_VARIANT": '#[token("a", |lex| lex.sp^)]'},
    {"ON_A_VARIANT": '#[token("a", callback = |lex| { lex.^; 1 }, priority = 3)]'},
    {"ON_THE_ENUM": '#[lexer(skip("#", |lex| lex.^))]'},
    {"ON_THE_ENUM": '#[lexer(error((), |lex| lex.^))]'},
]
for typed in CALLBACKS:
    found = completions(lexer(**typed))
    check({"slice", "span", "bump", "extras"} <= found, f"completions in {typed}:", len(found))

found = definitions(lexer().replace("number)]", "num^ber)]"))
check(len(found) == 1 and found[0].startswith("fn number"), "the callback's definition:", found)

HALF_TYPED = [
    {"ON_A_VARIANT": "#[^]"},
    {"ON_A_VARIANT": "#[regex^]"},
    {"ON_A_VARIANT": "#[regex(^)]"},
    {"ON_A_VARIANT": '#[regex("[a-^")]'},
    {"ON_A_VARIANT": '#[regex("[0-9]+", priority = ^)]'},
    {"ON_A_VARIANT": '#[token("a", |lex|^)]'},
    {"ON_THE_ENUM": "#[lexer(skip^)]"},
    {"ON_THE_ENUM": "#[lexer(error = ^)]"},
    {"ON_THE_ENUM": "#[lexer = ^]"},
]
for typed in [{"ON_A_VARIANT": "^"}, *CALLBACKS, *HALF_TYPED]:
    found = errors_elsewhere(lexer(**typed))
    check(not found, f"errors beside {typed}:", found)
    found = completions(lexer(**typed).replace("^", "").replace("scanner.next()", "scanner.^"))
    check("push_mode" in found, "  completions where it is used:", len(found))

errors_elsewhere(lexer(ON_THE_ENUM='#[lexer(export_dir = "half-typ^")]'))
check(not pathlib.Path("half-typ").exists(), "a path that is being typed gets no folder", "")

found = errors_elsewhere(lexer(ON_A_VARIANT="^").replace("scanner.mode()", "scanner.mood()"))
check(bool(found), "a real mistake is seen:", found)
server.kill()
sys.exit(not all(results))
