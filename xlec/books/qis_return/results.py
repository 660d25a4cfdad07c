"""The Results sheet and the checks."""

from xlec.books.kit import (
    MONEY,
    PERCENT,
    TEXT,
    Axis,
    Book,
    Chart,
    Charts,
    Column,
    Formula,
    Heading,
    Headline,
    Headlines,
    Help,
    Series,
    Table,
    Value,
    Verbatim,
)
from xlec.books.qis_return.faults import (
    FIRST_FORMAT_ONLY,
    NO_TERM,
    TERMS,
    TYPED_COUNTS,
    TYPED_OR_COMPUTED,
)
from xlec.books.qis_return.layout import Layout
from xlec.books.qis_return.sections import BALANCE_SHEET, OTHER_RISKS
from xlec.books.qis_return.solvency import LIFE_PROVISIONS
from xlec.books.qis_return.workings import METHODS
from xlec.books.sections import CHANGE, change

BOTH_METHODS = (
    "QIS1 methods: two claim portfolios, expected default loss and the standard formula's rate "
    "stress. Proposed methods: AMIS's claim types and rating migration, together with principal "
    "components (PCA), which AMIS did not propose."
)
_UNDESCRIBED_SHARE = 0.1  # an insurer values its annuities on its own mortality and curve


def add_results(book: Book, layout: Layout, is_blank: bool) -> None:
    called = {row.standard: row.label for row in layout.breakdown}
    compared = [
        (called.get(c.standard.name, c.label), c.standard.name, c.proposed.name)
        for c in layout.charges
        if c.proposed
    ]
    compared.append(("Solvency capital requirement", "total_capital", "proposed_total_capital"))
    labels, *methods = zip(*compared, strict=True)
    qis1, proposed = ([Formula(f"={name}") for name in names] for names in methods)
    book.results.base_widths = (210, *[125] * 6)
    book.results.add(
        Headline(
            "Solvency ratio, QIS1 methods",
            "solvency_ratio",
            PERCENT,
            basis=book.filled_in(
                "QIS1 methods. The standard formula's rate stress is that of {regime}.",
                regime="regime",
            ),
            note="Eligible own funds over the study's SCR, which is not the official Mexican RCS. "
            "About states the form's limits.",
        ),
        Headlines(
            [
                ("Eligible own funds", "eligible_own_funds", MONEY),
                ("SCR, QIS1 methods", "total_capital", MONEY),
                ("MCR ratio", "mcr_ratio", PERCENT),
                ("Solvency ratio, proposed methods", "proposed_solvency_ratio", PERCENT),
            ]
        ),
        Heading("The change from the QIS1 methods"),
        Help(BOTH_METHODS, "note"),
        Table(
            "capital",
            [
                Column("risk", "Risk", TEXT, labels, translate=True),
                Column("qis1", "QIS1 methods", MONEY, qis1),
                Column("proposed", "Proposed methods", MONEY, proposed),
                Column(
                    "change",
                    "Change",
                    CHANGE,
                    formula=change("capital_qis1", "capital_proposed", "not_applicable"),
                ),
            ],
        ),
    )
    _add_cover(book, is_blank)
    book.results.add(Heading("The SCR by risk, S.25.01"), _breakdown(book, layout))
    _add_funds(book, layout)
    for part in layout.parts:
        part.results(book)


def _add_cover(book: Book, is_blank: bool) -> None:
    """Each set of methods has an SCR, so the chart has no empty place."""

    def column(name: str, label: str, look: str = MONEY) -> Column:
        return Column(name, label, look, [Formula(f"={prefix}{name}") for prefix in METHODS])

    capital, funds = "Solvency capital requirement", "Eligible own funds"
    columns = [
        Column("risk", "Methods", TEXT, [label for _, label in METHODS.values()], translate=True),
        column("total_capital", capital),
        column("eligible_own_funds", funds),
        column("solvency_ratio", "Solvency ratio", PERCENT),
    ]
    series = [
        Series(capital, "charted_risk", "charted_total_capital"),
        Series(funds, "charted_risk", "charted_eligible_own_funds"),
    ]
    chart = Chart("column", "The SCR and the funds that cover it", series, y=Axis(format=MONEY))
    book.results.section(
        "Solvency by method",
        "N(total_capital)>0",
        Table("charted", columns),
        Charts([chart], rows=12, drawn=not is_blank),
    )


def _breakdown(book: Book, layout: Layout) -> Table:
    rows = layout.breakdown
    labels = [Verbatim("    " * bool(row.parent) + book.translate(row.label)) for row in rows]
    return Table(
        "breakdown",
        [
            Column("risk", "Risk", TEXT, labels, span=2),
            Column("code", "Row", TEXT, [row.code for row in rows]),
            Column("qis1", "QIS1 methods", MONEY, [Formula(f"={row.standard}") for row in rows]),
            Column(
                "proposed", "Proposed methods", MONEY, [Formula(f"={r.proposed}") for r in rows]
            ),
        ],
    )


def _add_funds(book: Book, layout: Layout) -> None:
    funds = {
        "total_assets": "Assets",
        "total_liabilities": "Liabilities, with the risk margin",
        "risk_margin": "Risk margin",
        "own_funds": "Own funds",
        "tier1": "Unrestricted tier 1",
        "mcr": "Minimum capital requirement",
        "mcr_funds": "Eligible for the MCR",
    }
    alone = {c.standard.name: c.label for c in layout.charges if not c.proposed}
    alone |= {
        "longevity_capital": "Annuities: longevity",
        "risk_adjustment": "Annuities: risk margin",
    }
    today = "IF(ISNUMBER(current_capital),current_capital,not_applicable)"
    rise = "IF(N(current_capital)>0,N(total_capital)/current_capital-1,not_applicable)"
    book.results.add(
        Heading("Own funds and other figures"),
        *(Value(f"result_{name}", label, f"={name}", MONEY) for name, label in funds.items()),
        Value("result_current_capital", "Today's capital requirement", f"={today}", MONEY),
        Value("current_change", "Change from today's to the study's SCR", f"={rise}", CHANGE),
        *(Value(f"result_{name}", label, f"={name}", MONEY) for name, label in alone.items()),
    )


def add_warnings(book: Book) -> None:
    beaten = [f"N({key}_capital)>N({key}_computed)" for key in TYPED_OR_COMPUTED]
    described = (
        f"SUM(volumes_claims,volumes_unexpired)+{LIFE_PROVISIONS}+N(unit_linked_assets)"
        "+N(recoverables)"
    )
    book.warn(FIRST_FORMAT_ONLY, "AND(sheet_is_stated,NOT(is_detailed))")
    termless = ",".join(f"AND(COUNTA({table})>0,N({term})=0)" for term, table in TERMS.items())
    for words, test in (
        (NO_TERM, f"OR({termless})"),
        (TYPED_COUNTS, f"OR(life_is_typed,non_life_is_typed,{','.join(beaten)})"),
        (
            "The lines, life values and annuities are over 10% from the best estimate less the "
            "recoverables. A provision that they omit bears no underwriting risk.",
            f"ABS(N(best_estimate)-({described}))>{_UNDESCRIBED_SHARE}*N(best_estimate)",
        ),
        (
            "Bonds are held but no cash flow is received, so they bear no interest-rate risk.",
            "AND(N(bonds)>0,SUM(nominal_flows_received,real_flows_received)=0)",
        ),
    ):
        book.warn(words, f"IF(is_detailed,IFERROR({test},FALSE),FALSE)")


def add_checks(book: Book, layout: Layout) -> None:
    book.check(
        "The name, valuation date, currency and units are given",
        'AND(company_name<>"",ISNUMBER(valuation_date),LEN(TRIM(currency))=3,N(units)>0)',
    )
    book.check(
        "The valuation date and currency are the study's",
        'AND(OR(study_date="",valuation_date=study_date),'
        'OR(study_currency="",TRIM(currency)=TRIM(study_currency)))',
    )
    book.check(
        "The balance sheet is complete",
        f"COUNT({BALANCE_SHEET.cells})={len(BALANCE_SHEET.fields)}",
    )
    partial = [
        f"OR(COUNTA({section.cells})=0,COUNT({section.cells})={len(section.fields)})"
        for section in layout.sections
        if not (section.rows or section.required or section is OTHER_RISKS)
    ]
    partial += [
        f"COUNTA({section.name}_{section.fields[0].key})=COUNTA({section.name}_{field.key})"
        for section in layout.sections
        for field in section.fields[1:]
        if section.rows and not field.optional
    ]
    book.check("Every other section is complete or empty", f"AND({','.join(partial)})")
    book.check("The other cells of Inputs are complete", "others_are_sound")
    amounts = [
        name
        for section in layout.sections
        for name, field in zip(section.names, section.fields, strict=True)
        if field.kind != "signed"
    ]
    book.check("No amount is negative", f"MIN({','.join(amounts)})>=0")
    for prefix, label in (
        ("", "QIS1 total lies between the largest module and their sum"),
        ("proposed_", "Proposed total lies between the largest module and their sum"),
    ):
        total, modules = f"N({prefix}total_capital)", f"module_{METHODS[prefix][0]}"
        basic, slack = f"({total}-{prefix}operational_scr)", f"{total}/10^9"
        book.check(label, f"AND({basic}>=MAX({modules})-{slack},{basic}<=SUM({modules})+{slack})")
