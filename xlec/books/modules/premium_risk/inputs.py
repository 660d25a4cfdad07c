"""The Inputs and Parameters sheets."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any

from xlec.books.kit import (
    COUNT,
    DATE,
    GENERAL,
    PERCENT,
    SHARE,
    TEXT,
    Book,
    Column,
    Formula,
    Heading,
    Help,
    Input,
    Paragraph,
    Table,
    Verbatim,
    at_least,
    between,
    choice,
    or_blank,
    whole,
)
from xlec.books.kit.parameters import CONFIDENCE, SEED
from xlec.books.kit.rules import Rule
from xlec.books.modules.premium_risk.data import Data
from xlec.core import limits
from xlec.core.distributions import families, frequency
from xlec.core.premium import LineSettings, Treaty
from xlec.core.premium.bootstrap import DEFAULT_SAMPLES
from xlec.core.premium.listing.records import AMOUNTS, LIMITS_ON
from xlec.intake.claims.tables import SPANISH

USUAL_CORRELATION = 0.25
DAYS_TO_NEXT_YEAR = 200  # from the valuation date: the year that most of the next 12 months are in
_SPARE_CLAIMS = 20_000
_SEVERAL = "OR(COUNTA(lines_line)>1,line_count>1)"
_WIDE = 8  # columns of a matrix that fit the page
_LONG = 30  # rows of years that would crowd the page
_AMOUNT, _YEAR, _COUNT = at_least(0), whole(1, 3000), whole(0, 10**9)


@dataclass(frozen=True)
class _Setting:
    """A field of `LineSettings`: a cell for every line, and a column for a line's own value."""

    key: str
    label: str
    format: str
    note: str = ""
    rule: Rule | None = None
    name: str = ""  # of the cell, where it is not the key

    def cell(self, data: Data, usual: Any = None) -> Input:
        value = getattr(data.general, self.key)
        value = usual if value is None else value
        return Input(self.name or self.key, self.label, value, self.format, self.note, self.rule)

    def column(self, data: Data) -> Column:
        values = [getattr(row, self.key) for row in data.lines]
        return Column(self.key, self.label, self.format, values, input=True, rule=self.rule)


def _words(book: Book, codes: Sequence[str]) -> Rule:
    spanish = {code: word for word, code in SPANISH.items()}
    return choice(spanish[code] if book.translate.language == "es" else code for code in codes)


def _premiums(money: str) -> list[_Setting]:
    word = choice(["mean"], strict=False)
    gross = 'An amount, before reinsurance; or "mean" for the expected claims.'
    net = "If blank: the risk premium less the treaties' prices."
    latest = "If blank: that of the latest year observed."
    return [
        _Setting("risk_premium", "Risk premium for next year", money, gross, word),
        _Setting("net_risk_premium", "Risk premium net of the cover", money, net, word),
        _Setting("next_exposure", "Exposure next year", GENERAL, latest, _AMOUNT),
    ]


def _fitting(book: Book, money: str) -> list[_Setting]:
    sizes, counts = choice(families.PARAMETERS), choice(frequency.PARAMETERS)
    best = "If blank: the best by AIC of those that are safe."
    clear = "If blank: the rise that the claims show, if it is clear, and otherwise none."
    threshold = "A loss at next year's prices. If blank: under the largest 5%."
    floor = "For data that record only claims above some amount."
    yes_or_no = choice(map(book.translate, ("Yes", "No")))
    return [
        _Setting("threshold", "A claim is severe above", money, threshold, _AMOUNT),
        _Setting("trend", "Yearly rise in claim sizes", PERCENT, clear, name="size_trend"),
        _Setting("count_trend", "Yearly rise in the claim rate", PERCENT, clear),
        _Setting("develop", "Develop the counts", TEXT, "By the report dates, if any.", yes_or_no),
        _Setting("floor", "Leave out claims at or below", money, floor, _AMOUNT, "reporting_floor"),
        _Setting("moderate_family", "Family for moderate claims", TEXT, best, sizes),
        _Setting("severe_family", "Family for severe claims", TEXT, best, sizes),
        _Setting("frequency_family", "Family for claim counts", TEXT, best, counts),
    ]


def _terms(book: Book, money: str) -> list[_Setting]:
    none, same = "For claims that have none of their own.", "If blank: as in the listing."
    amounts = (
        "Net: after the deductible. Gross: before it. Full: paid in full once over it. "
        "If blank: inferred."
    )
    on = "The payment, or the loss before the deductible. If blank: inferred."
    since = "If blank: all years, or the latest if the terms have changed."
    return [
        _Setting("deductible", "Deductible", money, none, _AMOUNT, "policy_deductible"),
        _Setting("limit", "Policy limit", money, none, _AMOUNT, "policy_limit"),
        _Setting("amounts", "The amounts are", TEXT, amounts, _words(book, AMOUNTS), "amounts_are"),
        _Setting("limit_on", "A limit caps the", TEXT, on, _words(book, LIMITS_ON)),
        _Setting("terms_from", "Next year's terms are those since", "0", since, _YEAR),
        _Setting("next_deductible", "Deductible next year", money, same, _AMOUNT),
        _Setting("next_limit", "Policy limit next year", money, same, _AMOUNT),
    ]


def _assumed() -> list[_Setting]:
    years = "Used only if the claims have no years. If blank: 1, with a warning."
    exposure = "An assumption, used only if Inputs gives no exposures."
    prices = "If blank: the year after the valuation date, or else after the listing."
    day = "If blank: its latest report date."
    return [
        _Setting("period", "Years that the claims cover", GENERAL, years, _AMOUNT, "assumed_years"),
        _Setting(
            "exposure", "Exposure of each year", GENERAL, exposure, _AMOUNT, "assumed_exposure"
        ),
        _Setting("next_year", "Next year is", "0", prices, _YEAR),
        _Setting("listed_on", "The listing was drawn up on", DATE, day),
    ]


def add_inputs(book: Book, data: Data) -> None:
    premiums = _premiums(data.money)
    shown = "With several lines, the one that Results shows in detail."
    book.inputs.add(
        Heading("Next year"),
        Input("line_name", "Line of business", book.translate(data.name), TEXT, shown),
        *(each.cell(data, "mean" if each.key == "risk_premium" else None) for each in premiums),
        Heading("Lines of business"),
        Help("Only if the claims name several lines. A blank cell takes the value above.", "note"),
        Table(
            "lines",
            [_given(data.lines, "line", "Line", TEXT), *(each.column(data) for each in premiums)],
            data.line_rows,
        ),
        Heading("Reinsurance programme"),
        Help(
            "One row for each treaty. A quota share above the layers applies before them, and one "
            "below them after. A row with no line is for each line. With no price, a treaty "
            "costs what it is expected to pay.",
            "note",
        ),
        _programme(data),
    )
    advice = (
        "List every year, also one with no claims. Give counts only if the list of claims is "
        "incomplete or has no years. A part of 0% leaves a year out of the counts."
    )
    if (years := _years(data)).length > _LONG:
        book.inputs.annex("Years observed", years, note=advice)
    else:
        book.inputs.add(Heading("Years observed"), Help(advice, "note"), years)
    note = "One row for each claim, at its cost as it stands. Only the amount is needed."
    book.inputs.annex("Claims", _claims(data), note=note)


def _given(
    rows: Sequence[Any], key: str, label: str, format: str, rule: Rule | None = None
) -> Column:
    values = [row and getattr(row, key) for row in rows]
    return Column(key, label, format, values, input=True, rule=rule)


def _programme(data: Data) -> Table:
    described = {
        "line": ("Line", TEXT, None),
        "quota_share": ("Quota share ceded", "0.0%", SHARE),
        "retention": ("Retention", data.money, _AMOUNT),
        "limit": ("Limit", data.money, _AMOUNT),
        "annual_deductible": ("Annual deductible", data.money, _AMOUNT),
        "annual_limit": ("Annual limit", data.money, _AMOUNT),
        "reinstatements": ("Times reinstated", "0", whole(0, 1000)),
        "reinstatement_rate": ("At this part of the price", "0%", between(0, 5)),
        "placed": ("Part placed, if not all", "0.0%", SHARE),
        "price": ("Price", data.money, _AMOUNT),
    }
    columns = [_given(data.programme, f.name, *described[f.name]) for f in fields(Treaty)]
    return Table("programme", columns, data.treaty_rows)


def _years(data: Data) -> Table:
    columns = [
        _given(data.years, "year", "Year", "0", _YEAR),
        _given(data.years, "exposure", "Exposure for a whole year", GENERAL, _AMOUNT),
        _given(data.years, "part", "Part observed, if not all", "0%", SHARE),
        _given(data.years, "count", "All claims, if not as listed", COUNT, _COUNT),
        _given(data.years, "severe", "Severe claims, if not as listed", COUNT, _COUNT),
        _given(data.years, "index", "Price index, if any", GENERAL, _AMOUNT),
        _given(data.years, "line", "Line, if not every one", TEXT),
    ]
    return Table("years", columns, max(len(data.years) + 4 * max(len(data.lines), 2), 12))


def _claims(data: Data) -> Table:
    claims = data.claims
    found = claims.columns()
    found["year"] = [] if claims.years is None else claims.years.tolist()
    if claims.reported is None:
        found.pop("date", None)  # only the development of the counts has a use for the day
    described = {
        "year": ("Year", "0", _YEAR),
        "amount": ("Amount", data.money, _AMOUNT),
        "line": ("Line", TEXT, None),
        "date": ("Date of loss", DATE, None),
        "reported": ("Date reported", DATE, None),
        "deductible": ("Deductible", data.money, _AMOUNT),
        "limit": ("Policy limit", data.money, _AMOUNT),
    }
    columns = [
        Column(
            key, label, look, [x if x == x else None for x in found.get(key, ())], "", True, rule
        )
        for key, (label, look, rule) in described.items()
    ]
    return Table("claims", columns, len(claims.amounts) + _SPARE_CLAIMS)


def add_parameters(book: Book, data: Data) -> None:
    money, usual = data.money, {"exposure": 1, "develop": book.translate("Yes")}
    fitting, terms = _fitting(book, money), _terms(book, money)
    for title, settings in (
        ("Treatments and distributions", fitting),
        ("Deductibles and limits of the policies", terms),
        ("Assumed where Inputs is silent", _assumed()),
    ):
        book.parameters.add(Heading(title), *(s.cell(data, usual.get(s.key)) for s in settings))
    correlation = USUAL_CORRELATION if data.correlation is None else data.correlation
    book.parameters.add(
        Heading("Excess-of-loss cover, for each claim"),
        Input(
            "retention",
            "Retention",
            data.retention,
            money,
            "A simple layer for every line, after any programme on Inputs. If blank: none.",
            _AMOUNT,
        ),
        Input("cover_limit", "Limit", data.limit, money, "If blank: unlimited.", _AMOUNT),
        Heading("Calculation"),
        Input(
            "line_correlation",
            "Correlation between lines",
            correlation,
            GENERAL,
            "For each pair that has none of its own.",
            between(-1, 1),
        ),
        CONFIDENCE,
        Input("runs", "Simulated years", data.runs, COUNT, "", whole(1000, limits.RUNS)),
        Input(
            "net_runs",
            "Simulated years for annual terms",
            None,
            COUNT,
            "If blank: 200,000, or fewer where many claims reach such a layer.",
            whole(2000, limits.RUNS),
        ),
        SEED,
        Input(
            "bootstrap_samples",
            "Bootstrap samples",
            DEFAULT_SAMPLES,
            COUNT,
            "If blank: no bootstrap, even with the simulations switched on.",
            whole(20, limits.BOOTSTRAP_SAMPLES),
        ),
    )
    _add_by_line(book, data, fitting, terms)
    _add_settings(book, data, {"lines": _premiums(money), "treated": fitting, "insured": terms})


def _add_by_line(book: Book, data: Data, fitting: list[_Setting], terms: list[_Setting]) -> None:
    name = Column("line", "Line", TEXT, formula='=INDEX(lines_line,[#])&""')
    note = "For the lines listed on Inputs. A blank cell takes the value above."
    for table, title, settings in (
        ("treated", "Treatments by line", fitting),
        ("insured", "Policy terms by line", terms),
    ):
        columns = [name, *(each.column(data) for each in settings)]
        blocks = Table(table, columns, data.line_rows), Paragraph(note, "note")
        book.parameters.section(title, _SEVERAL, *blocks)
    numbered = '=IFERROR(IF(INDEX(fitted_line,[#])="","","[#]. "&INDEX(fitted_line,[#])),"")'
    pairs = [
        Column(f"with{n}", Verbatim(f"{n}."), "0.00", input=True, rule=between(-1, 1))
        for n in range(1, data.line_rows + 1)
    ]
    matrix = Table(
        "pairs", [Column("line", "Line", TEXT, formula=numbered), *pairs], data.line_rows
    )
    note = "Type a pair's own correlation on either side of the diagonal."
    if data.line_rows > _WIDE:
        book.parameters.annex("Correlations by line", matrix, note=note)
    else:
        book.parameters.section("Correlations by line", _SEVERAL, matrix, Paragraph(note, "note"))


def _copied(column: str, rows: int) -> list[Formula]:
    return [Formula("=" + or_blank(f"INDEX({column},{n})")) for n in range(1, rows + 1)]


def _add_settings(book: Book, data: Data, tables: dict[str, list[_Setting]]) -> None:
    """The inputs as the functions take them: the rows in their order, then one for all lines."""
    rows = data.line_rows
    cells = {"line": [*_copied("lines_line", rows), None]}
    cells["line"][0] = Formula(
        '=IF(COUNTA(claims_line,lines_line)=0,line_name,INDEX(lines_line,1))&""'
    )
    for table, settings in (*tables.items(), ("", _assumed())):
        for each in settings:
            own = _copied(f"{table}_{each.key}", rows) if table else [None] * rows
            cells[each.key] = [*own, _copied(each.name or each.key, 1)[0]]
    after = f'IF(ISNUMBER(valuation_date),YEAR(valuation_date+{DAYS_TO_NEXT_YEAR}),"")'
    cells["next_year"][-1] = Formula(f'=IF(next_year="",{after},next_year)')
    columns = [
        Column(f.name, Verbatim(f.name), GENERAL, cells[f.name]) for f in fields(LineSettings)
    ]
    book.chart_data("Treatments by line", Table("settings", columns))
    simple = {"retention": "retention", "limit": "cover_limit"}
    columns = []
    for key in (field.name for field in fields(Treaty)):
        last = [
            Formula(f'=IF(OR(retention="",{name}=""),"",{name})')
            for k, name in simple.items()
            if k == key
        ]
        copies = _copied(f"programme_{key}", data.treaty_rows)
        columns.append(Column(key, Verbatim(key), GENERAL, [*copies, *last]))
    book.chart_data("Reinsurance programme", Table("treaties", columns))
