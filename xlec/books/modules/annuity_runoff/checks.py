"""Checks that redo the study's figures in the spreadsheet's own formulas, and Audit."""

from xlec.books.kit import Book, Column, Phrase, Table, Verbatim, near
from xlec.books.modules.annuity_runoff.arguments import HORIZONS
from xlec.books.modules.annuity_runoff.data import Data
from xlec.books.modules.annuity_runoff.inputs import LONGEST
from xlec.books.modules.annuity_runoff.workings import CHART_POINTS
from xlec.core.regimes.risk_margin import RISK_MARGINS
from xlec.core.runoff.carriers import RA_METHODS
from xlec.core.runoff.projection import ESTIMATES

_DISCOUNT = "IF(ISNUMBER(forward_year),(1+forward_rate)^-(forward_year+1),0)"


def add_checks(book: Book, data: Data) -> None:
    _check_opening(book)
    _check_study(book)
    book.audit("regime", "Regime", "=regime_applied")
    unused = book.quote("none: the scenario table is used")
    book.audit("seed", "Seed", f'=IF(COUNTA(scenario_table)>0,{unused},IF(seed="",1,seed)&"")')
    sources = map(
        book.quote, ("your table", "generated, from your history", "generated, illustrative")
    )
    pattern = "=IF(COUNTA(scenario_table)>0,{},IF(COUNTA(history)>0,{},{}))"
    book.audit("scenarios", "Scenarios", pattern.format(*sources))
    synthetic = book.quote("Synthetic (Gompertz's law)")
    kept = book.holds_given("mortality")
    for key, label in (
        ("male", "Mortality table for men"),
        ("female", "Mortality table for women"),
    ):
        typed = f'{key}_table&""'
        if data.mortality_file:  # its name does not outlast its rates
            read = book.quote(Verbatim(getattr(data.mortality_file, f"{key}_name")))
            book.audit(f"{key}_table", label, f'=IF(OR({kept},{typed}<>{read}),{typed},"")')
        else:
            book.audit(f"{key}_table", label, f"=IF({kept},{synthetic},{typed})")


def _check_opening(book: Book) -> None:
    book.check(
        "The BEL is the discounted sum of the expected payments",
        near("opening_bel", f"SUMPRODUCT(forward_flow,{_DISCOUNT})", "opening_bel"),
    )
    reviewed = RISK_MARGINS["2027"]
    weight = f"=IF(is_reviewed,MAX({reviewed.taper}^([#]-1),{reviewed.floor}),1)"
    book.chart_data(
        "Cost of capital", Table("taper", [Column("weight", "Value", formula=weight)], LONGEST)
    )
    cost = f"used_cost_of_capital*SUMPRODUCT(forward_longevity,taper_weight*{_DISCOUNT})"
    book.check(
        "The risk adjustment is the discounted cost of the longevity SCR, plus any market risk",
        f'IF(used_non_hedgeable="paper",opening_risk_adjustment>={cost}*(1-1E-9),'
        f"{near('opening_risk_adjustment', cost, 'opening_bel')})",
    )
    by_hand = "SQRT(opening_market^2+opening_longevity^2+0.5*opening_market*opening_longevity)"
    book.check(
        "The SCR aggregates market and longevity risk at a correlation of 25%",
        near("opening_scr", by_hand, "opening_scr"),
    )
    funds = "opening_cash+opening_bonds-opening_bel-opening_risk_adjustment"
    book.check(
        "The solvency ratio is assets less BEL and risk adjustment, over the SCR",
        near("opening_solvency_ratio", f"({funds})/opening_scr", "1"),
    )


def _check_study(book: Book) -> None:
    exact_at_start = [method for method in RA_METHODS if method not in ("single", "double")]
    book.check(
        "The direct, adjusted and run-off ratio methods are exact at the start",
        "+".join(f"INDEX(rmse_{method},1)" for method in exact_at_start) + "<=1E-9",
    )
    causes = "+".join(f"INDEX(causes_amount,{row})" for row in (2, 3, 4, 5))
    error = "INDEX(causes_amount,7)-INDEX(causes_amount,1)"
    book.check(
        "The four causes add up to the worst error",
        near(f"({causes})", error, "INDEX(causes_amount,1)"),
    )
    for row in HORIZONS:
        count = f"MAX(points_{row}_scenario)"
        once = f"(ROW(points_{row}_scenario)-MIN(ROW(points_{row}_scenario))<{count})"
        agreements = []
        for index, (estimate, exact) in enumerate(ESTIMATES.items(), start=1):
            errors = f"(points_{row}_{estimate}/points_{row}_{exact}-1)"
            rmse = f"SQRT(SUMPRODUCT({once}*{errors}^2)/{count})"
            agreements.append(near(f"INDEX(errors_{row}_rmse,{index})", rmse, "1"))
        book.check(
            Phrase(
                "Each RMSE at horizon {row} follows from the points (under {count} scenarios)",
                row=row,
                count=CHART_POINTS,
            ),
            f"IF({count}<{CHART_POINTS},AND({','.join(agreements)}),TRUE)",
        )
