"""The worksheet functions' calls, and each counterparty's figures."""

from xlec.books.kit import (
    COUNT,
    FINE_PERCENT,
    PERCENT,
    TEXT,
    Book,
    Call,
    Column,
    Formula,
    Heading,
    Paragraph,
    Phrase,
    Spill,
    Table,
    Value,
    filled_beyond,
    first_reason,
)
from xlec.books.modules.counterparty_risk.calls import Panel
from xlec.books.modules.counterparty_risk.inputs import BANKS, REINSURERS

_WITH_FACTOR = {"confidence": "confidence", "correlation": "asset_correlation"}
_TYPE_ONE = {"lgd": "type_one_lgd", "pd": "type_one_pd", "groups": "type_one_group"}
_RATING = Column("rating", "Rating", TEXT, labels={"unrated": "Unrated", "Total": "Total"})


def _panel(book: Book) -> Panel:
    return Panel(
        bel="panel_bel",
        collateral="panel_collateral",
        # A last row with a name alone would pass for a spare one, and be left out of the totals.
        ratings='IF((panel_name<>"")*(panel_rating=""),"?",panel_rating&"")',
        severity=book.sent("severity"),
        severity_mean=book.sent("severity_mean"),
        severity_sd=book.sent("severity_sd"),
        matrix="transitions",
        gross=book.sent("scr_gross"),
        net=book.sent("scr_net"),
        seed=book.sent("seed"),
        percentile="percentile_taken",
    )


def add_workings(book: Book) -> None:
    def total(column: str) -> str:
        return f"=INDEX({column},reinsurer_count+1)"

    beyond = f"={filled_beyond('panel', REINSURERS)}+{filled_beyond('banks', BANKS)}"
    sheet, panel = book.workings, _panel(book)
    tail = panel.expected("COUNTERPARTY_TAIL_LOSS", **_WITH_FACTOR)
    simulation = panel.simulated("SIM_COUNTERPARTY_TABLE")
    sheet.add(
        Heading("The paper's methods"),
        Value("reinsurer_count", "Reinsurers", "=SUM(every_listed)", COUNT),
        Value(
            "total_exposure",
            "Exposure",
            total("expected_exposure"),
            COUNT,
            "Ceded BEL less collateral, at least 0 for each.",
        ),
        Value(
            "reinsurance_effect",
            "Capital that reinsurance saves",
            "=IF(COUNTA(scr_gross,scr_net)=1,NA(),scr_gross-scr_net)",
            COUNT,
            "Shared out in proportion to exposure, to give the adjusted exposure.",
        ),
        Value("qis1_scr", "QIS1 charge", panel.expected("COUNTERPARTY_SCR").formula, COUNT),
        Value("qis1_default_rate", "QIS1 %Default", total("expected_pd"), FINE_PERCENT),
        Value("simulated_scr", "Simulated charge", total("simulated_charge"), COUNT),
        Value("simulated_scr_error", "Its standard error", total("simulated_error"), COUNT),
        Value("simulated_default_rate", "Simulated %Default", total("simulated_pd"), FINE_PERCENT),
        Heading("Tail loss"),
        Value(
            "tail_loss",
            "With independent defaults",
            panel.expected("COUNTERPARTY_TAIL_LOSS", confidence="confidence").formula,
            COUNT,
        ),
        Value(
            "tail_loss_with_factor",
            "With the common factor",
            tail.formula,
            COUNT,
        ),
        Heading("Standard formula"),
        Paragraph(
            "The capital that reinsurance saves is shared out in proportion to ceded BEL. Half of "
            "a reinsurer's BEL and a quarter of that share are lost on default, and all cash.",
            "note",
        ),
        Value("cells_beyond", "Entries past the last row followed", beyond, COUNT),
        Value("total_lgd", "Total loss given default", "=SUM(type_one_lgd)", COUNT),
        Value(
            "type1_sigma",
            "Standard deviation of the loss",
            f"=INDEX(shares_sigma,{REINSURERS + BANKS + 1})",
            COUNT,
        ),
        Value(
            "type1_scr",
            "Type 1 charge",
            f"=IF(cells_beyond>0,NA(),{Call('SF_DEFAULT_TYPE1', **_TYPE_ONE)})",
            COUNT,
        ),
        Value(
            "type2_scr",
            "Type 2 charge",
            Call(
                "SF_DEFAULT_TYPE2", overdue="overdue_receivables", other="other_receivables"
            ).formula,
            COUNT,
        ),
        Value(
            "default_scr",
            "Both types together",
            Call("SF_DEFAULT_SCR", type1="type1_scr", type2="type2_scr").formula,
            COUNT,
        ),
        Heading("Name by name"),
    )
    book.support.add(
        Value("trouble", "Reason for any error", _trouble(book, tail, simulation), TEXT)
    )
    sheet.annex("Every reinsurer", _every_reinsurer())
    sheet.annex("QIS1 charge", _spill("expected", panel.expected("COUNTERPARTY_TABLE")))
    more = (Column("error", "Standard error", COUNT), Column("start", "Starting class", TEXT))
    sheet.annex("Simulated charge", _spill("simulated", simulation, *more))
    sheet.annex("Shares of the tail loss, with the common factor", _tail_shares(panel), "Tail loss")
    sheet.annex("Type 1 exposures: reinsurers, then banks", _type_one(book), "Type 1 exposures")
    book.support.beside("Shares of the type 1 charge", _shares())


def _trouble(book: Book, tail: Call, simulation: Call) -> str:
    """Why a figure is in error, in the function's own words where one call is to blame."""
    standard = book.quote(
        "The standard formula fails. See the sheet Type 1 exposures: each needs an amount "
        "and a global rating or a step. Receivables need an amount, even 0."
    )
    figures = [("simulated_scr", simulation), ("tail_loss_with_factor", tail)]
    formula = first_reason(figures, f'IF(ISERROR(default_scr),{standard},"")')
    too_many = Phrase(
        "This workbook takes {reinsurers} reinsurers and {banks} banks. Merge the smallest.",
        reinsurers=REINSURERS,
        banks=BANKS,
    )
    return f"=IF(cells_beyond>0,{book.quote(too_many)},{formula})"


def _spill(name: str, call: str, *more: Column) -> Spill:
    columns = [
        _RATING,
        Column("exposure", "Exposure", COUNT),
        Column("adjusted", "Adjusted exposure", COUNT),
        Column("pd", "Probability", FINE_PERCENT),
        Column("charge", "Charge", COUNT),
    ]
    return Spill(name, f"={call}", [*columns, *more], REINSURERS + 1, own_header=True, fill="blank")


def _tail_shares(panel: Panel) -> Spill:
    columns = [
        _RATING,
        Column("lost", "Loss on default", COUNT),
        Column("shortfall", "Mean loss in the worst years", COUNT),
        Column("allocated", "Share of tail loss", COUNT),
    ]
    formula = panel.expected("COUNTERPARTY_TAIL_TABLE", **_WITH_FACTOR).formula
    return Spill("worst", formula, columns, REINSURERS + 1, own_header=True, fill="blank")


def _listed(table: str, keys: tuple[str, ...], row: str) -> str:
    """1 if the row is in use. A table has fewer rows once some are deleted."""
    cells = "&".join(f"INDEX({table}_{key},{row})" for key in keys)
    return f'IF({row}>ROWS({table}),0,IF({cells}="",0,1))'


def _type_one(book: Book) -> Table:
    """Spare rows hold zeros, so that reinsurers and banks make one range."""

    def both(reinsurer: str, bank: str, spare: str = "0") -> list[Formula]:
        row = f"[#]-{REINSURERS}"
        listed = _listed("banks", ("name", "rating", "cash"), row)
        first = Formula(f"=IF(INDEX(every_listed,[#]),{reinsurer},{spare})")
        second = Formula(f"=IF({listed}=1,{bank.replace('[#]', row)},{spare})")
        return [first] * REINSURERS + [second] * BANKS

    bel, step, ratio, group = (
        f"INDEX(panel_{key},[#])" for key in ("bel", "step", "ratio", "group")
    )
    saved = "IF(SUM(every_bel)>0,reinsurance_effect*INDEX(every_bel,[#])/SUM(every_bel),0)"
    lgd = Call(
        "SF_DEFAULT_LGD",
        recoverables=bel,
        risk_mitigation=saved,
        collateral="INDEX(panel_collateral,[#])",
        collateral_factor=book.sent("collateral_factor"),
    )
    cash = Call(
        "SF_DEFAULT_LGD",
        recoverables="INDEX(banks_cash,[#])",
        risk_mitigation=0,
        collateral=0,
        loss_rate=1,
    )
    pd = (
        f'IF({step}<>"",SF_DEFAULT_PD({step}),'
        f'IF(AND({ratio}<>"",INDEX(expected_rating,[#])="unrated"),SF_INSURER_PD({ratio}),'
        "SF_DEFAULT_PD(INDEX(panel_rating,[#]))))"
    )
    name = 'IF(TRIM([@name])="","#"&[#],[@name])'
    groups = both(
        f'IF(OR(TRIM({group})="",TRIM({group})="-"),{name},{group}&"")',
        'IF(TRIM([@name])="","#b"&[#],[@name])',
        '"-"',
    )
    columns = [
        Column(
            "name", "Name", TEXT, both('INDEX(panel_name,[#])&""', 'INDEX(banks_name,[#])&""', '""')
        ),
        Column("group", "Group", TEXT, groups, labels={"-": ""}),
        Column(
            "lgd",
            "Loss given default",
            "#,##0;-#,##0;",
            both(lgd, cash),
        ),
        Column(
            "pd",
            "Probability",
            f"{FINE_PERCENT};;",
            both(pd, "SF_DEFAULT_PD(INDEX(banks_rating,[#]))"),
        ),
    ]
    return Table("type_one", columns)


def _shares() -> Spill:
    columns = [
        Column("item", "Item", COUNT),
        Column("lgd", "Loss given default", COUNT),
        Column("pd", "Probability", FINE_PERCENT),
        Column("sigma", "Standard deviation", COUNT),
        Column("charge", "Charge", COUNT),
    ]
    formula = Call("SF_DEFAULT_TABLE", **_TYPE_ONE).formula
    return Spill("shares", formula, columns, REINSURERS + BANKS + 1, own_header=True)


def _every_reinsurer() -> Table:
    def column(key: str, label: str, value: str, number_format: str = COUNT) -> Column:
        return Column(key, label, number_format, formula=f'=IF([@listed]=1,{value},"")')

    listed = _listed("panel", ("name", "rating", "bel", "collateral"), "[#]")
    namesakes = 'IF(TRIM([@name])="",1,SUMPRODUCT(--(TRIM(every_name)=TRIM([@name]))))'
    larger = "(every_exposure>[@exposure])+(every_exposure=[@exposure])*(every_row<[#])"
    columns = [
        column("name", "Reinsurer", 'INDEX(panel_name,[#])&""', TEXT),
        column("rating", "Rating", 'INDEX(panel_rating,[#])&""', TEXT),
        column("bel", "Ceded BEL", "1*INDEX(panel_bel,[#])"),  # SUM would pass over text
        column("uncovered", "BEL less collateral", "MAX([@bel]-INDEX(panel_collateral,[#]),0)"),
        column("exposure", "Exposure", "INDEX(expected_exposure,[#])"),
        column("pd", "Probability", "INDEX(expected_pd,[#])", PERCENT),
        column("expected", "QIS1 charge", "INDEX(expected_charge,[#])"),
        column("simulated", "Simulated charge", "INDEX(simulated_charge,[#])"),
        column("lost", "Loss on default", "INDEX(worst_lost,[#])"),
        column("tail", "Share of tail loss", "INDEX(worst_allocated,[#])"),
        column("standard", "Share of type 1", "INDEX(shares_charge,[#])"),
        column("rank", "Rank", f"1+SUMPRODUCT(every_listed*({larger}))"),
        column("national", "On a national scale", "1*ISERROR(SF_DEFAULT_PD([@rating]))"),
        column("namesakes", "Rows with this name", namesakes),
        Column("row", "Row", COUNT, range(1, REINSURERS + 1)),
        Column("listed", "Listed", "0;;", formula=f"={listed}"),
    ]
    return Table("every", columns)
