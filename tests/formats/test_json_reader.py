"""The reader agrees with the standard decoder, wherever the chunks are cut."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from keypeg import InputError
from keypeg.formats.json_reader import JsonReader

VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text(),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.text(), inner, max_size=4),
    max_leaves=12,
)


def walk(reader):
    if reader.peek() == "{":
        return {key: walk(reader) for key in reader.members()}
    if (integers := reader.integers()) is not None:
        return list(integers)
    return [walk(reader) for _ in reader.items()] if reader.peek() == "[" else reader.value()


def read(text, size):
    data = text.encode()
    reader = JsonReader(
        iter([data[:4], *(data[at : at + size] for at in range(4, len(data), size))])
    )
    value = walk(reader)
    reader.require_end()
    return value


@given(VALUES, st.sampled_from([None, 2]), st.booleans(), st.integers(1, 40))
def test_sound_text(value, indent, only_ascii, size):
    assert read(json.dumps(value, indent=indent, ensure_ascii=only_ascii), size) == value


def test_damaged_text():
    text = json.dumps({"ab": [1, -20, 3], "c d": [{"e": "f\n", "g": 1.5e9}, [], None]}, indent=1)
    for at in range(len(text)):
        for sign in "", *',:]}"0 x':
            damaged = text[:at] + sign + text[at + 1 :]
            try:
                expected = json.loads(damaged)
            except ValueError:
                with pytest.raises(InputError):
                    read(damaged, 3)
            else:
                assert read(damaged, 3) == expected


def test_a_fault_has_its_place_in_the_file():
    with pytest.raises(InputError, match="line 101, column 63"):
        read("[" + '"a",\n' * 100 + '"b",' * 15 + "  oops]", 7)
