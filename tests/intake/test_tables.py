"""One declaration, read from cells, files and DataFrames."""

import subprocess
import sys
from datetime import date

import pandas as pd
import pytest

from tests.intake.files import saved, xlsx
from xlec import InputError, call
from xlec.catalogue import call as calling
from xlec.catalogue.arguments.records import table_kind
from xlec.catalogue.cells import Grid
from xlec.catalogue.entry import Argument, Category, DateCells, Entry, Example
from xlec.intake import (
    ExtraColumn,
    Field,
    ReadOptions,
    TableSpec,
    read_cash_flows,
    read_claims,
    read_policies,
    read_table,
)
from xlec.intake.counterparties import REINSURERS
from xlec.intake.tables.stated import require_money

LOANS = TableSpec(
    "loans",
    (
        Field("borrower", "text", synonyms=("deudor",), convert=str.upper),
        Field("amount", "amount"),
        Field("interest", "rate", synonyms=("interés",)),
        Field("term", "years", default=None),
        Field("start", "date", synonyms=("inicio",), default=None),
        Field("count", default=1.0),
    ),
    extras=(ExtraColumn(("collateral",), "warn", "Take it off the amount.", neutral=0),),
)
KIND = table_kind(LOANS)
ROWS = [
    ["Deudor", "id", "Plazo (meses)", "Importe (miles)", "Interés (%)", "Inicio", "count"],
    ["ana", 7, 18, 1.5, 4.58, date(2024, 1, 31), None],
    ["Bo", 8, "2Y", 20, "5%", date(2024, 2, 13), 3],
]
WANTED = [
    ("ANA", 1.5, 0.0458, 1.5, date(2024, 1, 31), 1),
    ("BO", 20, 0.05, 2, date(2024, 2, 13), 3),
]


def text(rows):
    return "".join(",".join("" if x is None else str(x) for x in row) + "\n" for row in rows)


def in_cells(rows):
    return KIND.read(Grid("loans", rows))


@pytest.fixture
def in_file(tmp_path):
    return lambda rows, **options: read_table(
        saved(tmp_path, text(rows)), LOANS, ReadOptions(**options)
    )


def test_one_declaration_reads_cells_csv_xlsx_and_a_frame(tmp_path):
    frame = pd.DataFrame(ROWS[1:], columns=ROWS[0]).astype({"Inicio": "datetime64[ns]"})
    spanish = "Préstamos\n\n" + text(ROWS).replace(",", ";").replace(".", ",")
    files = [
        saved(tmp_path, text(ROWS), "a.csv"),
        saved(tmp_path, spanish.replace("2024-01-31", "31/01/2024"), "b.csv", "cp1252"),
        saved(tmp_path, xlsx({"About": [["Synthetic"]], "Loans": ROWS}), "c.xlsx"),
    ]
    assert list(in_cells(ROWS)) == WANTED
    for source in (*files, frame, frame.set_index("Deudor"), frame.set_index(["id", "Inicio"])):
        found = read_table(source, LOANS)
        assert (list(found), found.warnings) == (WANTED, ())
        assert any('Left out 1 column: "id"' in note for note in found.notes)
        assert [s.name for s in found.sources] == [f.name for f in files if f is source]
    assert list(read_table(found.to_frame(), LOANS)) == WANTED


def test_pandas_is_not_imported_for_a_file(tmp_path):
    program = (
        "import sys; from xlec.intake import *; "
        "assert read_table(sys.argv[1], TableSpec('x', (Field('age'),)))['age'] == [5]; "
        "assert 'pandas' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", program, saved(tmp_path, "edad\n5\n")], check=True)


@pytest.mark.parametrize(("date1904", "serial"), [(False, 45322.0), (True, 43860.0)])
def test_a_hosts_date_system_moves_the_dates_and_no_amount(monkeypatch, date1904, serial):
    def first(loans):
        return f"{loans['start'][0]} {loans['amount'][0]:g}"

    arguments = (Argument("loans", KIND, "Loans."),)
    entry = Entry("A_TRIAL", Category.TOOLS, "", arguments, "", first, Example((), 0))
    monkeypatch.setattr(calling, "find", lambda name: entry)
    cells = [["amount", "start", "borrower", "interest"], [45000.0, serial, "a", 0.1]]
    assert KIND.dates is DateCells.BY_READER
    assert call("A_TRIAL", cells, date1904=date1904) == "2024-01-31 45000"


@pytest.mark.parametrize(
    ("field", "heading", "cell", "value"),
    [
        ("amount", "Amount (EUR)", 2, 2),
        ("amount", "amount_in_thousands", 2, 2),
        ("amount", "Amount ('000)", 2, 2),
        ("amount", "Amount €m", 2.5, 2.5),
        ("amount", "Monto (miles de pesos)", 2, 2),
        ("amount", "Importe en miles de millones", 2, 2),
        ("interest", "Interest ‰", 45, 0.045),
        ("interest", "Interés por mil", 45, 0.045),
        ("interest", "Interest (bp)", 458, 0.0458),
        ("interest", "Interest %", "0.1%", 0.001),
        ("term", "Term in months", 6, 0.5),
        ("term", "Term (m)", 6, 0.5),
        ("term", "Term (years)", "6M", 0.5),
    ],
)
def test_a_heading_gives_the_unit(in_file, field, heading, cell, value):
    columns = {"borrower": "a", "amount": 1, "interest": 0.1}
    columns = {name: x for name, x in columns.items() if name != field} | {heading: cell}
    rows = [list(columns), list(columns.values())]
    assert in_cells(rows)[field] == in_file(rows)[field] == [value]


def loans(heading=None, *cells, interest="interest"):
    rows = [["borrower", "amount", interest], ["a", 30, 0.04], ["b", 40, 0.05]]
    return [[*row, x] for row, x in zip(rows, (heading, *cells), strict=True)] if heading else rows


@pytest.mark.parametrize(
    "rows",
    [
        loans("country", "MX", "ES"),
        loans("currency", "EUR", "€"),
        loans("collateral", 0, None),
        loans("term id", 4, 5),
        [*loans()[:2], ["Total SA", 40, 0.05]],
    ],
)
def test_what_changes_nothing_raises_nothing(in_file, rows):
    assert in_cells(rows)["amount"] == in_file(rows)["amount"] == [30, 40]
    assert in_file(rows).warnings == ()


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (loans("Collateral held", 0, 5), "Take it off"),
        (loans("cuont", 2, 5), "If it is count"),
        (loans("Remaining term", 2, 5), "If it is term"),
        (loans(interest="interest (%)"), "as if they were decimals"),
        ([*loans(), ["Total", 90, 0.1]], "If it is a total"),
        ([*loans(), ["Total retail", 70, 0.1]], "sum of rows"),
    ],
)
def test_a_doubt_warns_in_a_file_and_is_refused_in_cells(in_file, rows, words):
    (warning,) = in_file(rows).warnings
    assert words in warning
    with pytest.raises(InputError, match=words):
        in_cells(rows)


@pytest.mark.parametrize(
    "total", [["Total", 70, None], ["Grand total", 70, 0.045], [None, 70, "Total"]]
)
def test_a_total_is_left_out_of_a_file_and_refused_in_cells(in_file, total):
    found = in_file([*loans(), total])
    assert (found["amount"], found.warnings) == ([30, 40], ())
    assert any("totals and notes: row 4" in note for note in found.notes)
    with pytest.raises(InputError, match=r"row 4, .*twice"):
        in_cells([*loans(), total])


def test_a_total_that_disagrees_warns(in_file):
    assert (
        "total is 95, but the rows add up to 70" in in_file([*loans(), ["Total", 95]]).warnings[0]
    )


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (loans("Moneda", "EUR", "USD"), "different currencies"),
        (loans("unit", "EUR", "USD"), "different currencies"),
        (loans("importe", 1, 2), "amount could be any of"),
        (loans("count (%)", 1, 2), "states a unit"),
        (loans("start", "01/02/2024", "03/04/2024"), "day or the month first"),
        (loans("term", "2031-06-30", 2), "is a date"),
        (loans("count", "many", 2), "row 2.*not a number"),
        ([*loans(), ["c", None, 0.1]], "row 4.* is blank"),
        ([row[:2] for row in loans()], "no column for interest"),
    ],
)
def test_a_slip_is_refused_in_both(in_file, rows, words):
    for read in (in_cells, in_file):
        with pytest.raises(InputError, match=words):
            read(rows)


def test_an_unknown_value_takes_the_default_only_with_a_warning(in_file):
    found = in_file(loans("count", "n/a", 2))
    assert (found["count"], '"n/a", and is taken as "1"' in found.warnings[0]) == ([1, 2], True)


@pytest.mark.parametrize("spoilt", ["", "n/a", "-", "#REF!", "about 900", "tbc"])
@pytest.mark.parametrize("at", range(3))
def test_a_record_with_no_figure_never_passes_for_a_note(tmp_path, spoilt, at):
    rows = [["Alpha Re", "AA", 100], ["Beta Re", "A", 200]]
    rows.insert(at, ["Max Re", "A", spoilt])
    path = saved(tmp_path, text([["name", "rating", "recoverables"], *rows]))
    try:
        (message,) = read_table(path, REINSURERS).warnings
    except InputError as refusal:
        message = str(refusal)
    assert f"row {at + 2}" in message


@pytest.mark.parametrize(
    ("above", "below", "doubts"),
    [
        ("", "Gamma Re,,\n", 1),
        ("", "\nSigned,Chief actuary,\n", 0),
        ("", "Total,,300\nUnaudited,,\n", 0),
        ("", "Source: ledger,December,\n", 0),
        ("Reasegurador,Calificación,Importes recuperables\n", "", 0),
        (",-,-\n", "", 0),
    ],
)
def test_of_the_rows_around_a_table_only_a_bare_name_is_doubted(tmp_path, above, below, doubts):
    content = f"name,rating,recoverables\n{above}Alpha Re,AA,100\nBeta Re,A,200\n{below}"
    found = read_table(saved(tmp_path, content), REINSURERS)
    assert (found["bel"], len(found.warnings)) == ([100, 200], doubts)


def test_a_sign_in_the_cells_states_a_file_s_currency(tmp_path):
    path = saved(tmp_path, "name,amount\nEuro Re,£1200\n")
    require_money(path, ReadOptions(), "GBP", 1)
    with pytest.raises(InputError, match="says GBP, but the company reports in EUR"):
        require_money(path, ReadOptions(), "EUR", 1)


@pytest.mark.parametrize(
    ("read", "header", "rows"),
    [
        (read_policies, "age,sex,annuity\n", "70,F,900\n75,M,800\n"),
        (read_cash_flows, "time,amount\n", "1,900\n2,800\n"),
        (read_claims, "amount\n", "900\n800\n"),
    ],
)
def test_a_table_that_was_pasted_twice_is_doubted(tmp_path, read, header, rows):
    for twice in (rows + rows, rows + header + rows):
        (warning,) = read(saved(tmp_path, header + twice)).warnings
        assert "pasted twice" in warning
    first = rows.splitlines(keepends=True)[0]
    for sound in (4 * first, rows + first + first):
        assert read(saved(tmp_path, header + sound)).warnings == ()
