"""Calls by argument name, prefixes, and warnings."""

import io
from types import SimpleNamespace

import openpyxl
import pytest

from xlec.books.kit import (
    AMOUNT,
    MONEY,
    Axis,
    Book,
    Call,
    Chart,
    Charts,
    Column,
    Formula,
    Headlines,
    Input,
    Series,
    Table,
    Value,
)
from xlec.books.kit.fitting import fitted
from xlec.books.kit.parameters import CONFIDENCE
from xlec.books.kit.render import render
from xlec.books.summary import failed_checks, raised_warnings
from xlec.hosts.headless import recalculate, with_inputs
from xlec.hosts.xlsx.package import Package

SAMPLE = [120, 340, 560, 780, 910, 230, 450, 670]


def fill(book, scale=3):
    columns = [
        Column("amount", "Amount", values=SAMPLE, input=True),
        Column("scale", "Scaled", formula="=N([@amount])*scale"),
    ]
    book.inputs.add(Input("scale", "Scale", scale), Table("flows", columns, rows=12))
    book.parameters.add(CONFIDENCE)
    book.workings.add(Value("sum", "Sum", '=SUM(flows_scale)*confidence+LEN("scale")'))
    book.results.add(Headlines([("Sum", "sum", AMOUNT)]))
    return book


@pytest.fixture
def book():
    return fill(Book("trial", "Trial"))


def recalculated(book, **changes):
    return recalculate(with_inputs(render(book), changes))


def test_a_call_puts_its_arguments_in_order_and_skips_with_empty_text():
    call = Call("DISCOUNT_VALUE", compounding='"annual"', rates="r", times="t", cash_flows="c")
    assert call.formula == '=DISCOUNT_VALUE(c,t,r,"","annual")'
    assert call.why == 'XLEC_WHY("DISCOUNT_VALUE",c,t,r,"","annual")'


@pytest.mark.parametrize("given", [{"capitals": "a"}, {"capitals": "a", "correlations": "b"}])
def test_a_call_with_a_wrong_argument_is_a_fault(given):
    with pytest.raises(TypeError, match="correlation"):
        Call("AGGREGATE_EC", **given)


def test_parts_keep_their_own_names_and_share_the_workbooks_parameters():
    book = Book("trial", "Trial")
    for prefix, scale in (("a_", 2), ("b_", 5)):
        part = fill(book.part(prefix), scale)
        part.check("Small", "scale<4")
        part.warn(Formula('="scale is "&scale'), "scale>1")
        book.include(part, prefix)
    result = recalculated(book, confidence=0.75)
    assert [result.value(f"{p}_sum") for p in "ab"] == [4060 * 2 * 0.75 + 5, 4060 * 5 * 0.75 + 5]
    assert failed_checks(result) == ["b_: Small"]
    assert raised_warnings(result.book) == ["Warning: a_: scale is 2", "Warning: b_: scale is 5"]


@pytest.mark.parametrize(
    ("scale", "count", "banner"),
    [(3, 0, "All checks hold."), (9, 1, "with warnings (1)"), (-9, 1, "A check fails")],
)
def test_every_banner_shows_one_of_three_states(book, scale, count, banner):
    book.warn("The scale is large.", "ABS(scale)>5")
    book.check("The scale is positive", "scale>0")
    result = recalculated(book, scale=scale)
    assert result.value("warning_count") == count
    assert all(banner in result.value(f"{sheet}!A2") for sheet in result.book.sheets)
    assert ("The scale is large." in result.value("warnings_shown")) == bool(count)
    assert result.book.area("warnings_shown").sheet == "Results"


def test_a_warning_that_cannot_be_tested_fails_a_check(book):
    book.warn("Never seen", "1/(scale-4)>5")
    assert failed_checks(recalculated(book, scale=4)) == ["Every warning can be tested"]


@pytest.mark.parametrize(
    ("amounts", "is_sample"),
    [
        (SAMPLE, True),
        ([5, 6, 7, *SAMPLE[3:]], True),
        ([5] * 7 + SAMPLE[7:], True),
        ([5, 6], False),
        ([77, *SAMPLE], True),
        ([340, 5, 6], False),
    ],
    ids=[
        "untouched",
        "first rows replaced",
        "last row left",
        "replaced",
        "row added above",
        "one by chance",
    ],
)
def test_the_label_of_sample_data_follows_the_cells(book, amounts, is_sample):
    book.warn("Synthetic", book.unchanged("flows"))
    assert recalculated(book, flows_amount=amounts).value("warning_count") == is_sample


@pytest.mark.parametrize(
    ("changes", "count"), [({}, 1), ({"scale": 4}, 0), ({"parameters_reviewed_by": "Me"}, 0)]
)
def test_an_illustrative_parameter_warns_until_it_is_changed_or_accepted(book, changes, count):
    book.warn_of_illustrative("Illustrative", "scale")
    assert recalculated(book, **changes).value("warning_count") == count


def test_a_readers_doubt_is_a_warning_and_stays_text(book):
    source = SimpleNamespace(name="a.csv", sha256="ab12")
    doubt = 'Left out "=1+1"&A1. ' + "x" * 300
    book.record(SimpleNamespace(sources=[source], notes=[], warnings=[doubt]), "flows")
    assert raised_warnings(recalculated(book).book) == [f"Warning: {doubt}"]
    assert book.translate(book.notes[0]) == "Read a.csv (SHA-256 ab12)."


def test_many_warnings_get_a_row_tall_enough(book):
    for number in range(9):
        book.warn(f"Number {number}", "TRUE")
    result = recalculated(book)
    sheet = openpyxl.load_workbook(io.BytesIO(fitted(book, result)))["Results"]
    assert sheet.row_dimensions[result.book.area("warnings_shown").top].height >= 9 * 12.75


def test_confirming_the_data_clears_its_warning_and_shows_on_results(book):
    book.warn("Synthetic", book.unchanged("flows"))
    result = recalculated(book, data_confirmed_by="Ann")
    assert result.value("warning_count") == 0
    assert ["Sign-off", "Not signed off · Data confirmed by Ann"] in result.rows("Results!A1:B9")


def test_a_long_sample_is_known_wherever_it_lies():
    book, amounts = Book("trial", "Trial"), [1000 + 7.31 * n**1.5 for n in range(300)]
    book.inputs.add(Table("long", [Column("x", "X", values=amounts, input=True)], rows=310))
    book.warn("Synthetic", book.unchanged("long"))
    assert recalculated(book, long_x=[5, *amounts]).value("warning_count") == 1
    assert recalculated(book, long_x=[1.01 * x for x in amounts]).value("warning_count") == 0


def test_a_prefix_leaves_a_call_short_enough_to_be_explained():
    book, names = Book("whole", "Whole"), [f"amount_{letter}" for letter in "abcdefghijklmnop"]
    for prefix, amount in (("first_long_prefix_", 1), ("second_long_prefix_", 2)):
        part = book.part(prefix)
        part.inputs.add(*(Input(name, "Amount", amount) for name in names))
        call = Call("AGGREGATE_EC", capitals="+".join(names), correlation=1)
        part.workings.add(Value("sum", "Sum", call.formula))
        book.include(part, prefix)
    result = recalculated(book, second_long_prefix_amount_a=10)
    assert (result.value("first_long_prefix_sum"), result.value("second_long_prefix_sum")) == (
        16,
        40,
    )
    calls = [f.text for f in result.book.formulas() if "AGGREGATE_EC" in f.text]
    assert [len(text) <= 255 for text in calls] == [True, True]


@pytest.mark.parametrize(("loss", "look"), [(-6_000, "#,##0"), (-0.5, "[&lt;1000]General;#,##0")])
def test_a_money_axis_separates_negative_thousands_and_keeps_small_decimals(book, loss, look):
    series = [Series("Loss", "losses_amount", "losses_amount")]
    book.results.add(
        Table("losses", [Column("amount", "Loss", MONEY, [loss, -loss])]),
        Charts([Chart("column", "Loss", series, y=Axis("", MONEY))]),
    )
    chart = Package(fitted(book, recalculated(book))).read("xl/charts/chart1.xml").decode()
    assert f'<c:numFmt formatCode="{look}" sourceLinked="0"/>' in chart
