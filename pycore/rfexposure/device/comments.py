"""The comments that people write in a device file, although JSON has none."""

import re

from ..errors import DeviceError

# A // comment ends at whatever an editor may show as a line's end, or it would take the next line with it.
_STRING_OR_COMMENT = re.compile(r'"(?:[^"\\]|\\.)*+"?|//[^\r\n\x85\u2028\u2029]*|/\*.*?(?:\*/|\Z)', re.DOTALL)
_COMMENTS = r"(?:\s+|(?://|#)[^\r\n]*|/\*.*?\*/)*+"
# Markdown starts with # too, and may go on with a template's brace, so a key must follow.
_OPENING = re.compile(rf"{_COMMENTS}\{{{_COMMENTS}[\"“'}}]", re.DOTALL)
_UNCLOSED = re.compile(rf'{_COMMENTS}/\*[^{{]*+\{{\s*+"', re.DOTALL)


def opens_after_comments(text: str) -> bool:
    return bool(_OPENING.match(text) or _UNCLOSED.match(text))


def _blanked(found: re.Match[str]) -> str:
    if found[0].startswith('"'):
        return found[0]
    # One that runs on to the end of the next would take the sources between them with it.
    if found[0].startswith("/*") and (not found[0][2:].endswith("*/") or "/*" in found[0][2:-2]):
        line = found.string.count("\n", 0, found.start()) + 1
        before = " before the next /*" if "/*" in found[0][2:-2] else ""
        raise DeviceError(f"line {line}: the comment that opens with /* is not closed with */{before}")
    return re.sub(r"[^\n]", " ", found[0])


def without_comments(text: str) -> str:
    """With spaces in their place, so that a later fault is reported at its own line and column."""
    return _STRING_OR_COMMENT.sub(_blanked, text) if "//" in text or "/*" in text else text
