"""Checks that every link of the README and the manual leads somewhere, in the repository and in rustdoc.

Its argument is rustdoc's folder. A page of the manual may only link within `docs`, since the book has nothing else.
"""

import pathlib, re, sys

root = pathlib.Path(__file__).resolve().parent.parent
docs = root / "docs"
faults, count = [], 0


def prose(page):
    return re.sub(r"(?ms)^```.*?^```$", "", page.read_text())


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


for page in [*root.glob("*.md"), *docs.glob("*.md")]:
    for link in re.findall(r"\]\((?!https://)([^)]*)\)", re.sub(r"`[^`\n]*`", "", prose(page))):
        path, _, anchor = link.partition("#")
        target, count = page.parent / path if path else page, count + 1
        if path.startswith("..") or not target.exists() or anchor and anchor not in anchors(target):
            faults.append(f"{page}: {link} leads nowhere")
    for path in re.findall(r"`(examples/[\w./]+)`", prose(page)):
        if not (root / path).exists():
            faults.append(f"{page}: there is no {path}")

names = {page.stem for page in docs.glob("*.md")} - {"SUMMARY"}
for index in [root / "README.md", docs / "SUMMARY.md"]:
    faults += [f"{index} does not list {name}" for name in names if f"{name}.md)" not in index.read_text()]

modules = sorted(pathlib.Path(sys.argv[1], "automata_rt/manual").glob("*/index.html"))
missing = names - {"contributing", "internals"} - {module.parent.name for module in modules}
faults += [f"rustdoc lacks the page {name}" for name in missing]
for module in modules:
    text = module.read_text().partition('<div class="docblock">')[2]
    if "<h2" not in text:
        faults.append(f"{module} has no text")
    for link in re.findall(r'href="(?!https://)([^"]*)"', text):
        path, _, anchor = link.partition("#")
        target, count = module.parent / path if path else module, count + 1
        if not target.is_file() or anchor and f'id="{anchor}"' not in target.read_text():
            faults.append(f"{module}: {link} leads nowhere")
print(f"{len(names)} pages, {count} links")
sys.exit("\n".join(faults) or None)
