"""NOTICES.txt against the files that the site really ships."""

import re

import pytest

from tools import archives, node, notices, wheels
from tools.paths import PYODIDE

# For each library that a build of Pyodide may hold: bytes that betray it, and words of its own notice.
IN_PYODIDE = {
    "CPython": (b"Py_GetCopyright", "Copyright (c) 2001 Python Software Foundation"),
    "CPython-incorporated": (b"PyInit__random", "Makoto Matsumoto"),
    "Emscripten": (b"emscripten_", "Emscripten authors"),
    "Expat": (b"expat_2.7.3", "Expat maintainers"),
    "HACL": (b"Hacl_", "INRIA"),
    "LLVM": (b"_ZNSt3__2", "LLVM Exceptions"),
    "MiniLZ4": (b"MiniLZ4", "Pierre Curto"),
    "OpenSSL": (b"PyInit__ssl", "OpenSSL Project"),
    "Pyodide": (b"PyInit__pyodide_core", "Mozilla Public License Version 2.0"),
    "SQLite": (b"sqlite3_open", "public domain"),
    "Zstandard": (b"ZSTD_compress", "Meta Platforms"),
    "bzip2": (b"BZ2_bzCompress", "Julian R Seward"),
    "hiwire": (b"hiwire_new", "pyodide/hiwire"),
    "libffi": (b"ffi_call", "Anthony Green"),
    "liblzma": (b"lzma_code", "XZ Utils"),
    "libmpdec": (b"mpd_", "Stefan Krah"),
    "libuuid": (b"PyInit__uuid", "Theodore Ts'o"),
    "mimalloc": (b"mi_malloc", "Daan Leijen"),
    "musl": (b"__libc_malloc", "Rich Felker"),
    "pyzstd": (b"PyInit__zstd", "Ma Lin"),
    "stacktrace.js": (b"ErrorStackParser", "Eric Wendelin"),
    "zlib": (b"deflate 1.3.1 Copyright", "Jean-loup Gailly"),
}

# Words that only the text of each licence has.
LICENCE_TEXTS = {
    "Apache-2.0": "TERMS AND CONDITIONS FOR USE, REPRODUCTION, AND DISTRIBUTION",
    "BSD-3-Clause": "Neither the name of the copyright holder",
    "MIT": "Permission is hereby granted, free of charge",
    "Unicode-3.0": "UNICODE LICENSE V3",
    "Unicode-DFS-2016": "for definitions of Unicode Inc.",
    "Zlib": "Altered source versions must be plainly marked",
}


@pytest.fixture(scope="module")
def sections() -> dict[str, str]:
    node.install_packages(dev=True)
    text = notices.collect(wheels.fetch_dependencies())
    _, *parts = re.split(r"^={79}\n(.+)\n={79}\n\n", text, flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def section(sections: dict[str, str], ending: str) -> str:
    (text,) = [text for title, text in sections.items() if title.endswith(ending)]
    return text


def test_pyodide_has_a_notice_for_each_library_in_it_and_for_no_other(sections):
    shipped = b"".join((PYODIDE / name).read_bytes() for name in ("pyodide.asm.wasm", "pyodide.asm.mjs"))
    found = {name: words for name, (trace, words) in IN_PYODIDE.items() if trace in shipped}
    # On a new version, search its files for further libraries before changing this.
    noticed = re.findall(r"^Pyodide 314\.0\.8: (\S+)$", "\n".join(sections), re.MULTILINE)

    assert set(noticed) == set(found)
    for name, words in found.items():
        assert words in section(sections, f": {name}"), name


def test_the_notices_that_bytecode_drops_are_kept(sections):
    text = section(sections, "standard library")

    for holder in ("Vinay Sajip", "Fredrik Lundh", "Lars Gustaebel", "MagicStack", "Taneli Hukkinen"):
        assert holder in text


def test_each_wheel_has_its_own_licence_word_for_word(sections):
    for wheel in wheels.fetch_dependencies():
        files = archives.read_zip(wheel)
        own = [name for name in files if re.search(r"\.dist-info/(licenses/)?LICEN[CS]E", name)]

        assert own, wheel.name
        for name in own:
            assert section(sections, name).split() == files[name].decode().split()


def test_pdfium_and_its_libraries_have_their_texts_and_other_builds_do_not(sections):
    for name, holder in {
        "pdfium.txt": "The PDFium Authors",
        "freetype.txt": "The FreeType Project",
        "libopenjpeg.txt": "Herve Drolon",
        "libjpeg_turbo.ijg": "Thomas G. Lane",
        "lcms.txt": "Marti Maria",
        "agg23.txt": "Maxim Shemanarev",
    }.items():
        assert holder in section(sections, f"/BUILD_LICENSES/{name}")
    shared = section(sections, "/abseil.txt").split()[-1]
    assert LICENCE_TEXTS["Apache-2.0"] in section(sections, shared)
    assert not [title for title in sections if "libgcc" in title or "v8" in title]


def test_the_text_of_each_crates_licence_is_there(sections):
    crates = "".join(text for title, text in sections.items() if title.endswith("compiled into it"))
    everything = "".join(sections.values())
    held = {name for name, words in LICENCE_TEXTS.items() if words in everything}

    assert "\njiter " in crates
    assert "\ncalamine " in crates
    for expression in re.findall(r": ([^;\n]+)", crates):
        for choice in expression.split(" AND "):
            assert held & set(re.split(r"[\s()]+", choice)), expression
