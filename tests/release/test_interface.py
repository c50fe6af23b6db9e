"""Every name, parameter, command and option of a release is still offered. Its fixture never changes."""

import json
from pathlib import Path

import pytest

import kolokvijum
from tests.release import surface

RELEASES = Path(__file__).parent / "fixtures"
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def released(wanted):
    return [
        pytest.param(name, entry, id=f"{file.parent.name}-{name}")
        for file in sorted(RELEASES.glob("*/surface.jsonl"))
        for title, name, entry in map(json.loads, file.read_text(encoding="utf-8").splitlines())
        if title == wanted
    ]


def broken_calls(then, now):
    """The ways in which a call that suited the parameters `then` fails, or acts otherwise, with `now`."""
    places = [[name for name, kind, _ in each if kind in POSITIONAL] for each in (then, now)]
    if places[1][: len(places[0])] != places[0]:
        yield f"the order {places[0]} became {places[1]}"
    old, new = ({name: default for name, _, default in each} for each in (then, now))
    for name, default in old.items():
        if name not in new:
            yield f"{name} is gone"
        elif default not in (None, "an object", new[name]):
            yield f"the default of {name} changed"
    for name, kind, default in now:
        if default is None and not kind.startswith("VAR_") and old.get(name, "absent") is not None:
            yield f"{name} is now required"


@pytest.mark.parametrize(("name", "then"), released("names"))
def test_a_public_name_takes_the_calls_that_it_took(name, then):
    now = surface.names()[name]
    assert not list(broken_calls(then["parameters"], now["parameters"]))
    assert set(then["attributes"]) <= set(now["attributes"])
    for method, parameters in then["methods"].items():
        assert not list(broken_calls(parameters, now["methods"][method])), method


@pytest.mark.parametrize(("name", "then"), released("commands"))
def test_a_command_takes_the_words_that_it_took(name, then):
    now = surface.commands()[name]
    for word, old in then.items():
        assert now[word]["flag"] == old["flag"], word
        assert now[word]["repeats"] >= old["repeats"], word
        assert now[word]["choices"] is None or set(old["choices"]) <= set(now[word]["choices"]), word
    required = [{word for word, each in words.items() if each["required"]} for words in (then, now)]
    assert required[1] <= required[0]


@pytest.mark.parametrize(
    "now",
    [lambda b, a=1: 0, lambda a: 0, lambda a, b=2: 0, lambda a, b: 0, lambda a, b=1, *, c: 0],
    ids=["reordered", "removed", "another default", "required", "a new required one"],
)
def test_a_broken_signature_is_noticed(now):
    assert list(broken_calls(surface.parameters(lambda a, b=1: 0), surface.parameters(now)))


def test_an_error_has_its_place_cause_and_cure():
    with pytest.raises(kolokvijum.KolokvijumError) as refusal:
        kolokvijum.solve("bolts.friction-sise")
    assert "bolts.friction-sise" in refusal.value.place + refusal.value.cause
    assert "bolts.friction-size" in refusal.value.cure
