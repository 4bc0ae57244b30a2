import re
from string import Formatter

import pytest

import resources
from model import text
from resources.system_language import system_language
from tests.translations import catalogue

REMEDY = "Run `python run.py translations`, and translate what it lists."


@pytest.fixture(scope="module")
def current():
    return catalogue.updated_catalogue(catalogue.stored_catalogue())


@pytest.fixture(scope="module")
def pairs(current):
    return [
        (english, german)
        for message in current
        for english, german in zip(
            *map(catalogue.forms, (message.id, message.string)), strict=False
        )
        if english and german
    ]


def test_every_message_is_translated_and_none_is_fuzzy(current):
    assert len(current) > 500
    assert catalogue.unfinished(current) == [], REMEDY


def test_the_catalogue_holds_exactly_the_messages_of_the_source(current):
    assert catalogue.PO.read_bytes().splitlines() == catalogue.as_po(current).splitlines(), REMEDY


def test_the_compiled_catalogue_is_current(current):
    is_current = catalogue.MO.read_bytes() == catalogue.as_mo(current)
    assert is_current, REMEDY


def test_an_empty_fuzzy_or_half_translated_message_counts_as_unfinished():
    stored = catalogue.stored_catalogue()
    stored.delete("Surface")
    stored["Session"].flags.add("fuzzy")
    stored["{n} throw"].string = ("{n} Wurf", "")
    unfinished = catalogue.unfinished(catalogue.updated_catalogue(stored))
    assert {"Surface", "Session", ("{n} throw", "{n} throws")} <= set(unfinished)


def fixed_parts(message):
    """Placeholders, markup, options, mnemonic marks and the dots that announce a dialog."""
    placeholders = [str(part[1:]) for part in Formatter().parse(message) if part[1] is not None]
    return sorted(placeholders + re.findall(r"</?\w+>|--[a-z-]+|&|…$|\n", message))


def test_translations_keep_placeholders_and_markup(pairs):
    assert [
        german for english, german in pairs if fixed_parts(english) != fixed_parts(german)
    ] == []


def test_quotation_marks_are_german(pairs):
    assert [german for _english, german in pairs if re.search('[”"]', german)] == []
    assert [german for _english, german in pairs if german.count("„") != german.count("“")] == []


@pytest.mark.parametrize("language", [0, 1], ids=["en", "de"])
def test_the_menus_have_distinct_mnemonics(pairs, language):
    letters = [letter for pair in pairs for letter in re.findall(r"&(\w)", pair[language].lower())]
    assert len(letters) == len(set(letters)) >= 7


def test_the_shipped_catalogue_gives_german_words_plurals_and_numbers():
    text.use_translations(resources.translations("de"))
    assert [text.throws(n) for n in (0, 1, 2700)] == ["0 Würfe", "1 Wurf", "2.700 Würfe"]
    assert text.decimal(5.61) == "5,61"


@pytest.mark.parametrize(
    ("variables", "language"),
    [
        ({"LANG": "de_CH.UTF-8"}, "de"),
        ({"LANG": "fr_FR.UTF-8"}, "en"),
        ({"LANG": "de_DE.UTF-8", "LC_ALL": "C"}, "en"),
        ({"LANG": "en_GB.UTF-8", "LANGUAGE": "fr:de:en"}, "de"),
    ],
)
def test_commands_follow_the_language_of_the_system(monkeypatch, variables, language):
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.setenv(name, variables.get(name, ""))
    assert system_language() == language
