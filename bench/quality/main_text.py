#!/usr/bin/env python3
"""Prints the table of docs/main-text.md. Run from the project's top folder:

    bench/quality/main_text.py MARKED CRAWL

MARKED has a JSON object on each line: a page's `url`, snippets that are in its main text (`with`), and snippets that are
not (`without`). CRAWL holds those pages. The method was developed on the file's odd lines, so the even ones are held out.
"""
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.parse import unquote


def address(url):
    """A URL without what ingest may change when it merges spellings."""
    return re.sub(r"(/index\.(html?|php))?/*$", "", re.sub(r"^https?://(www\.)?", "", unquote(url)))


def plain(text):
    return " ".join(text.split())


def objects(path):
    with open(path, encoding="utf-8") as lines:
        return [json.loads(line) for line in lines]


def linkshed(*words):
    subprocess.run(["./linkshed", *map(str, words)], check=True, stdout=subprocess.DEVNULL)


def row(name, pages, texts):
    pages = [page for page in pages if address(page["url"]) in texts]
    right, wrong = (sum(plain(snippet) in texts[address(page["url"])] for page in pages for snippet in page[side])
                    for side in ("with", "without"))
    wanted = sum(len(page["with"]) for page in pages)
    print(f"| {name} | {len(pages)} | {right / (right + wrong):.3f} | {right / wanted:.3f} | {2 * right / (right + wrong + wanted):.3f} |")


def main(marked, crawl):
    pages, texts = objects(marked), {}
    with tempfile.TemporaryDirectory() as scratch:
        out, file = Path(scratch) / "out", Path(scratch) / "pages.jsonl"
        linkshed("ingest", crawl, "-o", out)
        for furniture in ("discount", "keep"):
            linkshed("export", out, "pages", "--furniture", furniture, "-o", file)
            texts[furniture] = {address(page["url"]): plain(page["text"]) for page in objects(file)}
    print("| Text | Pages | Precision | Recall | F |\n|---|---|---|---|---|")
    row("Main text, all pages", pages, texts["discount"])
    row("The half that the method was developed on", pages[0::2], texts["discount"])
    row("The other half", pages[1::2], texts["discount"])
    row("All text, with `--furniture keep`", pages, texts["keep"])


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
