"""The user's pages of docs/ as one HTML file, which the site and the one-file app both carry."""

import re
from html import escape

import markdown
from markdown.extensions.toc import slugify

from tools.errors import BuildError
from tools.paths import ROOT, TOOLS

PAGES = (
    "page", "presets", "exhibit", "import", "audit", "rules", "limits", "glossary", "device-file", "results",
    "python", "embedding", "hosting", "validation",
)  # fmt: skip
_LINK = re.compile(r'<a href="([^"#]*)(?:#([^"]*))?">(.*?)</a>', re.DOTALL)
_PICTURE = re.compile(r"<p><img [^>]*></p>")


def _section(name: str) -> tuple[str, str]:
    """A page's title and its HTML. Its anchors start with its name, as all pages share one file."""
    text = (ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8")
    anchors = {
        "toc": {"slugify": lambda title, separator: f"{name}-{slugify(title, separator)}", "baselevel": 2}
    }
    html = markdown.markdown(text, extensions=["tables", "fenced_code", "toc"], extension_configs=anchors)

    def link(found: re.Match[str]) -> str:
        target, anchor, words = found[1].removesuffix(".md") or name, found[2], found[3]
        # What the manual does not hold stays as plain words.
        return (
            f'<a href="#{target}{f"-{anchor}" if anchor else ""}">{words}</a>' if target in PAGES else words
        )

    html = _PICTURE.sub("", _LINK.sub(link, html))
    html = html.replace("<table>", '<div class="scroll" tabindex="0"><table>').replace(
        "</table>", "</table></div>"
    )
    return text.partition("\n")[0].removeprefix("# "), f'<section id="{name}">{html}</section>'


def build() -> bytes:
    sections = {name: _section(name) for name in PAGES}
    contents = "".join(
        f'<li><a href="#{name}">{escape(title)}</a></li>' for name, (title, _) in sections.items()
    )
    style = (TOOLS / "manual.css").read_text(encoding="utf-8")
    html = "\n".join(
        [
            '<!doctype html><html lang="en"><head><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            '<link rel="icon" href="data:,">',
            f"<title>rfexposure manual</title><style>{style}</style></head>",
            f'<body><nav aria-label="Pages"><h1>rfexposure manual</h1><ul>{contents}</ul></nav><main>',
            *(html for _, html in sections.values()),
            "</main></body></html>\n",
        ]
    )
    if lost := set(re.findall(r'href="#([^"]*)"', html)) - set(re.findall(r' id="([^"]*)"', html)):
        raise BuildError(f"links in docs/ lead to no heading: {', '.join(sorted(lost))}")
    return html.encode()
