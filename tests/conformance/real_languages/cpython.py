"""Reads a list of texts as JSON, and writes for each its tokens, or the message that refuses it.

The argument says whose tokens: those of the `module` tokenize, or those that the `compiler` sees.
"""

import ast, io, json, sys, tokenize, warnings


def lines_of(text):
    return io.StringIO(text, newline="").readlines()


def with_whole_strings(tokens, lines):
    """From 3.12 an f-string comes in parts."""
    starts = []
    for token in tokens:
        kind = tokenize.tok_name[token.type]
        if kind == "FSTRING_START":
            starts.append(token.start)
        elif kind == "FSTRING_END":
            (row, column), (last, end) = starts.pop(), token.end
            if not starts:
                yield "STRING", ("".join(lines[row - 1 : last - 1]) + lines[last - 1][:end])[column:]
        elif not starts and (kind, token.string) != ("NL", ""):
            yield kind, "" if kind == "INDENT" else token.string


def module(text):
    lines = lines_of(text)
    return list(with_whole_strings(tokenize.generate_tokens(iter(lines + [""] * 2).__next__), lines))


def compiler(text):
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if sys.version_info >= (3, 12):
        tokens = module(text)
    else:
        # Until then the module had a tokenizer of its own, which differs from the compiler's.
        tokens = with_whole_strings(tokenize._generate_tokens_from_c_tokenizer(text), [])
    return [
        (kind, "") if kind in ("NEWLINE", "INDENT", "DEDENT") else (kind if kind in ("NUMBER", "STRING") else "", string)
        for kind, string in tokens
        if kind not in ("COMMENT", "NL", "ENDMARKER")
    ]


def verdict(text, tokens):
    text = text.removeprefix("\ufeff")
    try:
        ast.parse(text)
    except (SyntaxError, ValueError) as error:
        return str(error)
    return tokens(text)


warnings.simplefilter("ignore")
chosen = {"module": module, "compiler": compiler}[sys.argv[1]]
json.dump([verdict(text, chosen) for text in json.load(sys.stdin.buffer)], sys.stdout)
