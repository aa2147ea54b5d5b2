"""Text from bytes whose encoding may not be marked."""

import codecs
import re

from ...errors import DeviceError
from ...notices import Notice

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Each with its name, and the smaller character set that holds its everyday characters.
_CODE_PAGES = {
    "cp1252": ("Western European (Windows-1252)", ""),
    "gb18030": ("Simplified Chinese (GBK)", "gb2312"),
    "cp950": ("Traditional Chinese (Big5)", "big5"),
    "cp932": ("Japanese (Shift JIS)", "shift_jis"),
}
_SIGNS = frozenset("±µμ²–—―−－°×§‘’“”·…\xa0\u3000～〜∼≤≥≦≧＜＞（）［］：，％／πλ√㎒㎓㎜㎝㎽㏈")
_SAMPLE_CHARACTERS = 2_000


def _everyday(character: str, character_set: str) -> bool:
    if not character_set:
        return character.isalpha() and character >= "À"
    return "\u3040" <= character <= "\u9fff" and bool(character.encode(character_set, "ignore"))


def _likelihood(text: str, character_set: str) -> float:
    """The share of the characters beyond ASCII that a table in this code page would hold."""
    scores = []
    for run in re.finditer(r"[^\x00-\x7f]+", text[: 50 * _SAMPLE_CHARACTERS]):
        # Chinese read as Western gives runs of accented letters; the reverse, an ideograph inside a word.
        in_a_word = text[max(0, run.start() - 1) : run.start()].islower()
        odd = len(run[0]) > 2 if not character_set else len(run[0]) == 1 and in_a_word
        scores += [one in _SIGNS or (not odd and _everyday(one, character_set)) for one in run[0][:50]]
        if len(scores) > _SAMPLE_CHARACTERS:
            break
    return sum(scores) / max(1, len(scores))


def _in_a_code_page(content: bytes) -> tuple[str, list[Notice]]:
    readings = []
    for codec, (name, character_set) in _CODE_PAGES.items():
        try:
            text = content.decode(codec)
        except UnicodeDecodeError:
            continue
        readings.append((_likelihood(text, character_set), name, text))
    if not readings:
        raise DeviceError("the text is not UTF-8, UTF-16 or a known code page; save it as UTF-8")
    _, name, text = max(readings, key=lambda reading: reading[0])
    # A wrong choice can spoil a name, but not a figure: a cell with a stray character is refused.
    message = (
        f"The file does not mark its encoding, and was read as {name}. If names look wrong, save it as UTF-8."
    )
    return text, [Notice("code-page", message)]


def _marked_encoding(content: bytes) -> str | None:
    if marked := next((codec for mark, codec in _MARKS if content.startswith(mark)), None):
        return marked
    even, odd = content[:2000:2].count(0), content[1:2000:2].count(0)
    if 4 * max(even, odd) > len(content[:2000]) and 4 * min(even, odd) < max(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def decode(content: bytes, encoding: str | None = None) -> tuple[str, list[Notice]]:
    """The text, with a warning if its code page had to be worked out."""
    encoding = encoding or _marked_encoding(content)
    if not encoding and b"\x00" in content.rstrip(b"\x00"):
        raise DeviceError("this is not text, a workbook or a DOCX document")
    try:
        return content.decode(encoding or "utf-8").rstrip("\x00\x1a"), []
    except LookupError:
        raise DeviceError(f"the encoding “{encoding}” is not known") from None
    except UnicodeError:
        if encoding:
            raise DeviceError(f"the text is not valid {encoding}; save it again as UTF-8") from None
    loose = content.decode("utf-8", "replace")
    if len(re.findall("[^\x00-\x7f]", loose)) > 4 * loose.count("\ufffd"):
        line = loose.count("\n", 0, loose.index("\ufffd")) + 1
        raise DeviceError(f"line {line} holds a byte that is not UTF-8, unlike the rest; type it again")
    return _in_a_code_page(content)
