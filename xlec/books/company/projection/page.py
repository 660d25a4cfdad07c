"""The projection's page."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from xlec.books.company.balance_sheet import RATIO
from xlec.books.company.ledger import LABELS
from xlec.books.company.projection.labels import CARRIERS, CHARGES, MOVEMENTS, STRESS_ROWS, YEARS
from xlec.books.company.projection.tables import Copied, Ratios
from xlec.books.company.projection.workings import ERROR_ROWS
from xlec.books.kit import (
    DATE,
    GENERAL,
    MONEY,
    TEXT,
    Axis,
    Book,
    Chart,
    Charts,
    Column,
    Formula,
    Heading,
    Help,
    Paragraph,
    Phrase,
    Sentence,
    Series,
    Table,
    style,
)
from xlec.books.kit.sheet import WIDTHS
from xlec.core.orsa.opening import PARTS

_DATES = range(YEARS + 1)
_ASSUMPTIONS = (
    "Provisions accrue at the risk-free forward rates. Claims provisions and life business run "
    "off as expected. Profit that today's provisions already hold is not earned again.",
    "Equities and property are held, and all cash goes to bonds of today's mix and duration. "
    "Reinsurance, subordinated debt and all other balances stay as they are.",
    "Tax is due on each year's net gain. Neither a net loss nor a stress's shock earns relief. "
    "Tax and benefits never absorb more of the SCR than they do today.",
    "A stress is not foreseen, and markets do not recover. Management does nothing, unless the "
    "plan stops the dividend.",
    "When rates fall, the longevity, expense and revision charges rise, by somewhat less than a "
    "full valuation gives. No other life charge responds to a stress, although a rise in rates "
    "can multiply the lapse charge.",
    "The loss ratio is for all segments together, and does not move with their mix.",
)
_BALANCES = {
    "premiums": "Net earned premiums",
    "investments": "All investments",
    "non_life_provisions": "Non-life provisions",
    "life_provisions": "Life provisions",
    "risk_margin": "Risk margin",
    "tier1": LABELS["tier1"],
}


def add_page(book: Book) -> None:
    states = {
        "plan_floor": "MAX(N(appetite_floor),1)",
        "plan_changes_in": 'IF(INDEX(projected_regime,1)="2015",'
        'IFERROR(MATCH("2027",projected_regime,0),0),0)',
    }
    book.hidden(**states)
    sheet = book.sheet("Projection")
    sheet.add(Sentence(_verdict(book), lines=2))
    sheet.section("The base plan", "has_plan", _base(), Charts([_chart(book)], rows=15))
    sheet.section(
        "The change of rules",
        "plan_changes_in>0",
        Sentence(_step_sentence(book)),
        _step(),
    )
    sheet.section(
        "The solvency ratio under stress",
        "COUNT(strained_ratio_0)>0",
        Help("Amber is below the appetite. Red is below its lower limit, or below 100%.", "note"),
        _stressed_ratios(),
        Heading("Own funds under stress"),
        _stressed("own_funds"),
        Heading("The SCR under stress"),
        _stressed("scr"),
    )
    charges = {x: CHARGES[x] for x in PARTS} | {"bscr": LABELS["basic_scr"]}
    charges |= {"operational": CHARGES["operational"]}
    charges |= {name: LABELS[name] for name in ("adjustment_tp", "adjustment_dt")}
    sheet.section(
        "Why own funds move in the base plan",
        "has_plan",
        _movement(),
        Heading("The SCR's parts in the base plan"),
        _by_year("plan_scr", charges),
        Heading("Volumes, net of reinsurance"),
        _by_year("plan_volumes", _BALANCES),
        Heading("The carriers' errors"),
        Help(
            "For each charge that xlec can also compute at a later date: the carrier's amount over "
            "the exact one, less 1. A carrier that is not in use does not affect the figures "
            "above. The other charges follow their carriers, with an error that is not known.",
            "note",
        ),
        _errors(book),
        Heading("What the projection assumes"),
        *(Paragraph(text, "note") for text in _ASSUMPTIONS),
    )


def _year(year: int) -> Phrase:
    return Phrase("Year {year}", year=year)


def _percent(ratio: str) -> str:
    return f'FIXED(100*{ratio},0)&"%"'


def _verdict(book: Book) -> str:
    def below(level: str, words: str) -> str:
        return f'IF(MIN(projection_ratio)<{level}," "&{book.quote(words)},'

    lowest = book.filled_in(
        "In the base plan the solvency ratio is lowest in year {year}, at {ratio}.",
        year="(MATCH(MIN(projection_ratio),projection_ratio,0)-1)",
        ratio=_percent("MIN(projection_ratio)"),
    )
    appetite = (
        below("1", "Own funds then do not cover the SCR.")
        + below("plan_floor", "That is below the lowest ratio tolerated.")
        + below("N(appetite_ratio)", "That is below the appetite.")
        + f'" "&IF(ISNUMBER(appetite_ratio),{book.quote("That meets the appetite.")},'
        + f"{book.quote('No appetite is given.')}))))"
    )
    stressed = book.filled_in(
        "Under stress it falls to {ratio}: {name}.",
        ratio=_percent("MIN(projection_stress_lowest)"),
        name="INDEX(projection_stress_name,"
        "MATCH(MIN(projection_stress_lowest),projection_stress_lowest,0))",
    )
    found = f'{lowest[1:]}&{appetite}&IF(COUNT(projection_stress_lowest)>0," "&{stressed[1:]},"")'
    none = book.quote("No plan is given, so nothing is projected. Type one on the sheet Plan.")
    refused = book.quote("The plan cannot be projected: ")
    return f"=IF(has_plan,{found},IF(plan_is_given,{refused}&projection_trouble,{none}))"


def _of(figure: str, row: int | str = "[#]") -> str:
    return f"INDEX(projected_{figure},{row})"


def _base() -> Table:
    def column(key: str, label: str, look: str) -> Column:
        return Column(key, label, look, formula=f"={_of(key)}")

    surplus = '=IF(AND(has_plan,ISNUMBER(appetite_ratio)),[@own_funds]-appetite_ratio*[@scr],"")'
    columns = [
        Column("year", "Year", TEXT, [_year(year) for year in _DATES]),
        Column("date", "Date", DATE, formula='=IF(has_plan,INDEX(plan_ends_date,[#]),"")'),
        column("regime", "Rules", GENERAL),
        column("own_funds", LABELS["eligible_own_funds"], MONEY),
        column("scr", "SCR", MONEY),
        column("ratio", LABELS["solvency_ratio"], RATIO),
        Column("surplus", "Surplus over the appetite", MONEY, formula=surplus),
        Column("mcr", "MCR", MONEY),
        Column("mcr_ratio", LABELS["mcr_ratio"], RATIO),
    ]
    source = "projected_mcr:projected_mcr_ratio"
    return Ratios("projection", columns, source=source, width=2, first="ratio", last="ratio")


def _chart(book: Book) -> Chart:
    worst = [
        Formula(f"=IF(COUNT(strained_ratio_{year})>0,MIN(strained_ratio_{year}),[@base])")
        for year in _DATES
    ]
    columns = [
        Column("base", "Base plan", RATIO, formula=f"=N({_of('ratio')})"),
        Column("worst", "The lowest under any stress", RATIO, worst),
        Column("aim", "Appetite", RATIO, formula="=MAX(N(appetite_ratio),plan_floor)"),
        Column("floor", "Lower limit", RATIO, formula="=plan_floor"),
    ]
    book.chart_data("Projection", Table("plan_lines", columns))
    series = [
        Series("Base plan", "projection_year", "plan_lines_base", "marked", 0),
        Series("The lowest under any stress", "projection_year", "plan_lines_worst", "marked", 5),
        Series("Appetite (100% if none)", "projection_year", "plan_lines_aim", "dashed", 1),
        Series("Lower limit", "projection_year", "plan_lines_floor", "dashed", 3),
    ]
    return Chart("line", "The solvency ratio over the plan", series, y=Axis("", RATIO))


def _step_sentence(book: Book) -> str:
    words = book.filled_in(
        "The rules of 2027 first apply at the end of year {year}. This is that date under both "
        "sets of rules, after tax.",
        year="(plan_changes_in-1)",
    )
    return f'=IF(plan_changes_in>0,{words[1:]},"")'


def _step() -> Table:
    def column(key: str, label: str, look: str) -> Column:
        before, after = (_of(name, "plan_changes_in") for name in (f"{key}_before", key))
        cells = [f'=IF(plan_changes_in>0,{x},"")' for x in (before, after, f"{after}-{before}")]
        return Column(key, label, look, list(map(Formula, cells)))

    rows = ["Today's rules", "The rules of 2027", "Change"]
    columns = [
        Column("label", "Rules", TEXT, rows, translate=True, span=3),
        column("own_funds", LABELS["eligible_own_funds"], MONEY),
        column("scr", "SCR", MONEY),
        column("ratio", LABELS["solvency_ratio"], RATIO),
        column("mcr", "MCR", MONEY),
    ]
    return Table("projection_step", columns)


def _years(look: str, dates: range = _DATES) -> list[Column]:
    return [Column(f"year_{year}", _year(year), look) for year in dates]


def _stress_names(span: int) -> Column:
    return Column("name", "Stress", TEXT, formula="=INDEX(strained_name,[#])", span=span)


def _stressed(figure: str) -> Table:
    columns = [_stress_names(len(WIDTHS) - len(_DATES)), *_years(MONEY)]
    source = f"strained_{figure}_0:strained_{figure}_{YEARS}"
    return Copied(f"stressed_{figure}", columns, STRESS_ROWS, source=source, width=len(_DATES))


def _stressed_ratios() -> Table:
    figures = [
        *_years(RATIO),
        Column("lowest", "Lowest ratio", RATIO),
        Column("mcr", "Lowest cover of the MCR", RATIO),
    ]
    return Ratios(
        "projection_stress",
        [_stress_names(1), *figures],
        STRESS_ROWS,
        source="strained_ratio_0:strained_lowest_mcr_ratio",
        width=len(figures),
        first="year_0",
        last=f"year_{YEARS}",
    )


def _items(labels: Iterable[str], years: int) -> Column:
    return Column("label", "Item", TEXT, list(labels), translate=True, span=len(WIDTHS) - years)


def _by_year(name: str, rows: Mapping[str, str]) -> Table:
    """`rows` are neighbouring columns of the projection."""
    first, *_, last = rows
    columns = [_items(rows.values(), len(_DATES)), *_years(MONEY)]
    source = f"TRANSPOSE(projected_{first}:projected_{last})"
    return Copied(name, columns, source=source, width=len(_DATES))


def _movement() -> Table:
    columns, totals = [_items(["Own funds at the start", *MOVEMENTS.values()], YEARS)], {}
    for year, column in enumerate(_years(MONEY, _DATES[1:]), start=1):
        cells = [_of("own_funds", year), *(_of(item, year + 1) for item in MOVEMENTS)]
        columns.append(replace(column, values=[Formula(f"={cell}") for cell in cells]))
        totals[column.key] = Formula(f'=IF(has_plan,SUM(plan_moves_{column.key}),"")')
    return Table("plan_moves", columns, total={"label": "Own funds at the end", **totals})


def _errors(book: Book) -> Table:
    def copied(key: str) -> str:
        return f"INDEX(plan_misses_{key},[#])"

    in_use = f"IF({copied('in_use')},{book.quote('Yes')},{book.quote('No')})"
    names = CHARGES | {"scr": "The SCR, with all of these"}
    columns = [
        Column("charge", "Charge", TEXT, formula=f"={copied('charge')}", labels=names),
        Column("carrier", "Carrier", TEXT, formula=f"={CARRIERS.label(copied('carrier'))}", span=2),
        Column("in_use", "In use", TEXT, formula=f'=IF([@charge]="","",{in_use})'),
        *_years(style.CHANGE, _DATES[1:]),
    ]
    source = f"plan_misses_year_1:plan_misses_year_{YEARS}"
    return Copied("carrier_errors", columns, ERROR_ROWS, source=source, width=YEARS)
