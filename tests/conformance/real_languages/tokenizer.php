<?php
// Reads texts as JSON, and writes the tokens of each, or null where PHP cannot parse it.
function tokens(string $text): ?array {
    try {
        @token_get_all($text, TOKEN_PARSE);
    } catch (CompileError) {
        return null;
    }
    $named = fn ($token) => is_array($token) ? [token_name($token[0]), $token[1]] : ["", $token];
    return array_map($named, @token_get_all($text));
}
echo json_encode(array_map(tokens(...), json_decode(stream_get_contents(STDIN))));
