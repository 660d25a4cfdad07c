"""The glossary: one translation for each phrase, and one term for each concept."""

import re
import tomllib
from collections import Counter
from pathlib import Path

import pytest

import xlec
from xlec.books import registry
from xlec.books.kit.editing import contents, fill
from xlec.books.kit.language import earlier_spanish
from xlec.books.origin import mark
from xlec.books.registry import compose, finished
from xlec.books.summary import raised_warnings
from xlec.cycle.language import in_english
from xlec.cycle.wording import reworded
from xlec.hosts.xlsx.workbook import read_workbook

PHRASES = [
    pair
    for path in Path(xlec.__file__).parent.rglob("es.toml")
    for pair in tomllib.loads(path.read_text("utf-8")).items()
]
# The English term, the Spanish one, and the other words for it that must not appear.
TERMS = [
    ("best estimate", "mejor estimación", "estimador"),
    ("benefit", "beneficio", "prestaci"),
    ("charge", "requerimiento", r"\bcargos?\b"),
    ("default", "incumplimiento", "impago"),
    ("histor", "historia", "historial"),
    ("lapse", "caducidad", "caída"),
    ("non-life(?! or health line)", "no vida", "daños"),
    ("retention", "retención", "prioridad"),
    ("run.off", "extinción", "liquida"),
    ("securitisation", "bursatilización", "tituliza"),
    ("smoothing", "suavizado", "suavizamiento"),
    ("solvency ratio", "índice de cobertura", "de solvencia(?! II)"),
    ("stress(?! test)", "choque", "estrés"),
    ("unit-linked", "ligado a inversiones", "vinculad"),
]


def test_each_phrase_has_one_translation():
    counts = Counter(english for english, _ in PHRASES)
    assert [phrase for phrase, count in counts.items() if count > 1] == []


@pytest.mark.parametrize(("english", "term", "other"), TERMS)
def test_each_concept_has_one_term(english, term, other):
    found = [spanish for phrase, spanish in PHRASES if re.search(english, phrase, re.I)]
    assert any(term in spanish.lower() for spanish in found)
    assert [spanish for spanish in found if re.search(other, spanish, re.I)] == []


def test_earlier_words_are_still_understood():
    saved = "ca6ba95fb0"  # as workbooks hold it
    assert mark("Best estimate") == mark("Mejor estimación") == mark("Mejor estimador") == saved
    assert in_english("Mejor estimador", "es") == "Best estimate"
    assert reworded("Cargo de tipo 1", "es", "en") == "Type 1 charge"


def test_a_workbook_saved_in_earlier_words_rolls_whole(tmp_path, run_xlec, monkeypatch):
    """Its drop-downs held words that today's lists lack."""
    earlier = {today: old for old, today in earlier_spanish().items()}
    today = registry.translator

    def translator(language):
        translate = today(language)
        translate.glossary = {k: earlier.get(x, x) for k, x in translate.glossary.items()}
        return translate

    with monkeypatch.context() as patch:
        patch.setattr(registry, "translator", translator)
        book = compose("enterprise-capital", language="es")
    modules = contents(book)["risks"]["module"]
    modules[modules.index("Daños")] = "Catástrofe de daños"
    fill(book, {"risks_module": modules})
    old = finished(book)
    old.save(tmp_path / "old.xlsx")

    assert run_xlec("roll", tmp_path / "old.xlsx", "-o", tmp_path / "new.xlsx").status == 0
    new = read_workbook((tmp_path / "new.xlsx").read_bytes())
    assert ["Catástrofe de no vida"] in new.rows("risks_module")
    assert new.value("sf_capital") == pytest.approx(old.value("sf_capital"))
    assert len(raised_warnings(new)) == len(old.warnings)
