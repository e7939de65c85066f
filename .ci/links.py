"""Checks that the rustdoc folder given as its argument holds the manual, and that each link there leads somewhere."""

import pathlib, re, sys

pages = sorted(pathlib.Path(sys.argv[1], "automata_rt/manual").glob("*/index.html"))
root = pathlib.Path(__file__).parent.parent
in_docs = {page.stem for page in (root / "docs").glob("*.md")}
faults = [f"no page {name}" for name in in_docs - {"contributing", "internals"} - {page.parent.name for page in pages}]
tested = (root / "tests/manual/lib.rs").read_text().partition("pages! {")[2].split()
faults += [f"the blocks of {name} are not tested" for name in in_docs - {"recipes", *tested}]
count = 0
for page in pages:
    text = page.read_text().partition('<div class="docblock">')[2]
    if "<h2" not in text:
        faults.append(f"{page} has no text")
    for link in re.findall(r'href="(?!https://)([^"]*)"', text):
        path, _, anchor = link.partition("#")
        target, count = page.parent / path if path else page, count + 1
        if not target.is_file() or anchor and f'id="{anchor}"' not in target.read_text():
            faults.append(f"{page}: {link} leads nowhere")
print(f"{len(pages)} pages, {count} links")
sys.exit("\n".join(faults) or None)
