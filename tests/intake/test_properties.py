"""Whatever comes in, the readers answer or refuse; and a table that is read is read right."""

import contextlib
import json

from hypothesis import given
from hypothesis import strategies as st

from intake.tables import figures, mw, near, tabbed
from intake.test_layouts import LAYOUTS
from rfexposure import DeviceError
from rfexposure.bridge import handle
from rfexposure.intake import audit_exhibit, import_table

PIECES = [
    *(
        "\t",
        ",",
        ";",
        "|",
        "\n",
        '"',
        " ",
        "  ",
        "0",
        "-",
        "1e999",
        "1e-999",
        "±",
        "(",
        ")",
        "<",
        "/",
        "%",
        "=",
        "+",
    ),
    *("9" * 30, "0.0", "dBm", "mW", "GHz", "@0m", "Total", "Limit (mW)", "Ratio", "Gain (dBi)", "\x00", "²"),
]


@st.composite
def damaged_tables(draw):
    text = tabbed(draw(st.sampled_from([text for text, _, _ in LAYOUTS.values()])))
    for _ in range(draw(st.integers(1, 6))):
        at = draw(st.integers(0, len(text)))
        text = text[:at] + draw(st.sampled_from(PIECES)) + text[at + draw(st.integers(0, 6)) :]
    return text


@given(st.one_of(st.binary(max_size=300), st.text(max_size=300)))
def test_any_content_is_read_or_refused(content):
    for read in (import_table, audit_exhibit):
        with contextlib.suppress(DeviceError):
            assert read(content)


@given(damaged_tables())
def test_a_damaged_table_gets_an_answer_that_the_page_can_show(text):
    for op in ("read_table", "audit"):
        reply = json.loads(handle(json.dumps({"op": op, "text": text})))
        assert reply["value"]["tables"] is not None if reply["ok"] else reply["error"]


ROW = st.tuples(
    st.integers(1_000, 600_000).map(lambda n: n / 100),
    st.integers(-300, 400).map(lambda n: n / 10),
    st.integers(-100, 200).map(lambda n: n / 10),
    st.integers(0, 300),
)


@given(
    st.lists(ROW, min_size=1, max_size=6),
    st.permutations(range(5)),
    st.sampled_from(["\t", ";", " | ", "   "]),
    st.sampled_from(".,"),
)
def test_every_row_comes_back_whatever_the_order_of_the_columns(rows, order, separator, mark):
    cells = [["Mode", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Distance (cm)"]]
    cells += [[f"M{at}", *(str(number).replace(".", mark) for number in row)] for at, row in enumerate(rows)]
    text = "\n".join(separator.join(row[at] for at in order) for row in cells)
    assert figures(text) == near([(mhz, mhz, mw(dbm + dbi), cm) for mhz, dbm, dbi, cm in rows])
