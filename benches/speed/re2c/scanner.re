// The frame of each re2c scanner. The benchmark fills in the kinds and the rules.
#include <stddef.h>
#include <stdint.h>

enum { KINDS ERROR = 999, END };

// The text ends with a zero byte, the sentinel, at `limit`.
static inline int next(const unsigned char **start, const unsigned char **end, const unsigned char *limit) {
    const unsigned char *YYCURSOR = *end, *YYMARKER;
#define TOKEN(kind) do { *end = YYCURSOR; return kind; } while (0)
    for (;;) {
        *start = YYCURSOR;
        /*!re2c
        re2c:yyfill:enable = 0;
        re2c:sentinel = 0;
        re2c:define:YYCTYPE = "unsigned char";

        [\x00] { if (YYCURSOR > limit) return END; TOKEN(ERROR); }
        * { TOKEN(ERROR); }
        RULES
        */
    }
}

uint64_t fold(const unsigned char *text, size_t length) {
    const unsigned char *start, *end = text;
    uint64_t sum = 0;
    for (int kind; (kind = next(&start, &end, text + length)) != END;) {
        sum = (sum << 1 | sum >> 63) ^ (kind + ((uint64_t)(start - text) << 10) + ((uint64_t)(end - text) << 32));
    }
    return sum;
}
