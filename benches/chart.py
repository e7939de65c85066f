"""Draws the README's chart from what the benchmarks print.

    cd benches
    cargo bench | tee ../target/bench.txt
    python3 chart.py < ../target/bench.txt > ../docs/pictures/speed.svg

It shows every row of the groups below, so none can be left out for being slow.
"""

import re
import sys
from html import escape

# A title, the first cell of the table's head, and which of its rows belong here.
GROUPS = [
    ("Published logos lexers that we did not tune for", "Untuned", lambda name: True),
    ("Our own grammars, on both libraries", "Input", lambda name: not name.startswith("Short inputs")),
]
# The chart has its own background, so it does not depend on the page's.
STYLE = """
text { font: 13px system-ui, sans-serif; fill: #1f2328 } .title { font-weight: 600 } .small { font-size: 10px }
.paper { fill: #fff; stroke: #d1d9e0 } .ours { fill: #0969da } .theirs { fill: #afb8c1 }
@media (prefers-color-scheme: dark) {
  text { fill: #e6edf3 } .paper { fill: #0d1117; stroke: #3d444d } .ours { fill: #4493f8 } .theirs { fill: #656c76 }
}
"""
WIDTH, MARGIN, BARS_START, LONGEST_BAR, ROW_HEIGHT = 760, 16, 270, 370, 27


def tables(lines):
    """The rows of each table by its first heading, as (name, our MB/s, logos's MB/s, ratio)."""
    found, rows = {}, None
    for line in lines:
        cells = [cell.strip() for cell in line.strip().strip("|").split("|")]
        if not line.startswith("|"):
            rows = None
        elif cells[2:4] == ["Automata MB/s", "logos MB/s"]:
            rows = found[cells[0]] = []
        elif rows is not None and re.fullmatch(r"[\d.]+", cells[1]):
            rows.append((cells[0], *map(float, cells[2:5])))
    return found


def text(x, y, words, kind="", anchor="start"):
    return f'<text x="{x:.0f}" y="{y}" class="{kind}" text-anchor="{anchor}">{escape(words)}</text>'


def bar(x, y, length, kind):
    return f'<rect x="{x}" y="{y}" width="{length:.1f}" height="10" class="{kind}"/>'


def draw(groups):
    scale = LONGEST_BAR / max(speed for _, rows in groups for row in rows for speed in row[1:3])
    y = 28
    parts = [text(MARGIN, y, "Megabytes per second"), text(WIDTH - MARGIN, y, "Times as fast", anchor="end")]
    for x, name, kind in [(BARS_START, "Automata", "ours"), (BARS_START + 110, "logos", "theirs")]:
        parts += [bar(x, y - 10, 16, kind), text(x + 22, y, name)]
    for title, rows in groups:
        y += ROW_HEIGHT + 8
        parts.append(text(MARGIN, y, title, "title"))
        for name, ours, theirs, ratio in rows:
            y += ROW_HEIGHT
            parts += [text(MARGIN, y, name), text(WIDTH - MARGIN, y, f"{ratio:.2f}", "title", "end")]
            for top, speed, kind in [(y - 15, ours, "ours"), (y - 4, theirs, "theirs")]:
                parts.append(bar(BARS_START, top, speed * scale, kind))
                parts.append(text(BARS_START + speed * scale + 5, top + 9, f"{speed:.0f}", "small"))
    height = y + 22
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}">',
        f"<style>{STYLE}</style>",
        f'<rect x="0.5" y="0.5" width="{WIDTH - 1}" height="{height - 1}" rx="6" class="paper"/>',
        *parts,
        "</svg>",
    ])


found = tables(sys.stdin)
groups = [(title, [row for row in found.get(head, []) if belongs(row[0])]) for title, head, belongs in GROUPS]
for title, rows in groups:
    if not rows:
        sys.exit(f'the input has no rows for "{title}": run the benchmarks `speed` and `published`')
print(draw(groups))
