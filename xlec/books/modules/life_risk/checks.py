"""What must hold, and the assumptions that a reader must know of."""

from xlec.books.kit import Book, Call, near
from xlec.books.kit.parameters import warn_of_regime
from xlec.books.modules.life_risk.sources import Sources

_HAS_POLICIES = "policy_rows>0"
_HIGH_LAPSE = 0.3
_SAMPLES = {
    "policies": "Some model points are the synthetic sample's. Replace or delete them.",
    "flows": "Some stressed cash flows are the synthetic sample's. Replace or delete them.",
    "mortality": "The mortality table is synthetic. Replace it with yours.",
}
_ILLUSTRATIVE = {
    "lapse": ("lapses_rate", "The lapse rates are illustrative. Set yours on Parameters."),
    "inflation": ("inflation", "Inflation is illustrative. Set yours on Parameters."),
    "improvement": (
        "improvement",
        "Mortality improvement is illustrative. Set yours on Parameters.",
    ),
}


def add_checks(book: Book) -> None:
    def for_life(condition: str) -> str:
        return f"IF(life_rows>0,{condition},TRUE)"

    book.check("There are model points or stressed cash flows", "policy_rows+flow_rows>0")
    book.check(
        "Every figure is computed",
        "COUNT(underwriting_scr,underwriting_ec,best_estimate,risk_margin,health_slt_scr,health_slt_risk_margin)=6",
    )
    matrix = Call("SF_CORRELATION", module='"life"')
    total = Call("AGGREGATE_EC", capitals="mortality_scr:catastrophe_scr", correlation=matrix)
    book.check(
        "The total follows from the charges by Article 136",
        near("underwriting_scr", total, "underwriting_scr"),
    )
    book.check(
        "The shares of the risks, and of the products, add up to the total",
        f"{near('2*underwriting_scr', 'SUM(life_charges_share)', 'underwriting_scr')},"
        f"{near('2*underwriting_scr', 'SUM(products_share)', 'underwriting_scr')}",
    )
    size = "(MAX(products_bel)-MIN(products_bel,0)+underwriting_scr)"
    book.check(
        "The run-off starts at today's best estimate and net charge",
        for_life(
            f"AND({near('best_estimate', 'INDEX(runoff_bel,1)', size)},"
            f"{near('underwriting_net_scr', 'INDEX(runoff_scr,1)', 'underwriting_scr')})"
        ),
    )
    value = Call(
        "DISCOUNT_VALUE",
        cash_flows="cash_flows_net_outgo",
        times="cash_flows_year",
        rates="curve_rates",
        tenors="curve_tenors",
    )
    book.check(
        "Where the book is model points alone, their cash flows are worth the best estimate",
        f"IF(AND({_HAS_POLICIES},life_rows=policy_rows),{near('best_estimate', value, size)},TRUE)",
    )


def add_warnings(book: Book, sources: Sources) -> None:
    for name, words in _SAMPLES.items():
        if name in sources.readings:
            book.record(sources.readings[name], name)
        elif name == "mortality":
            book.warn(words, f"AND({book.unchanged(name)},{_HAS_POLICIES})")
        elif sources.is_sample:
            book.warn(words, book.unchanged(name))
    for flag, (name, words) in _ILLUSTRATIVE.items():
        if flag not in sources.stated:
            book.warn_of_illustrative(words, name, when=_HAS_POLICIES)
    warn_of_regime(book, "regime")
    _warn_of_the_basis(book)
    _warn_of_the_flows(book)
    book.offer_to_accept(
        {
            "basis": "The expenses and lapse rates",
            "surrender": "The surrender values",
            "stresses": "A stress that the cash flows lack",
        }
    )


def _warn_of_the_basis(book: Book) -> None:
    book.warn(
        "No model point has an expense, so the best estimate and the expense charge leave "
        "expenses out.",
        f"AND({_HAS_POLICIES},SUM(policies_expense)=0)",
        "basis",
    )
    book.warn(
        "Over 30% of policies lapse in every later year. Check that the rate is no percent.",
        f"AND({_HAS_POLICIES},MAX(policies_lapse,INDEX(lapses_rate,MAX(1,COUNT(lapses_rate))))"
        f">{_HIGH_LAPSE})",
        "basis",
    )
    savings = "ISNUMBER(policies_maturity_benefit)*(policies_maturity_benefit>0)"
    fixed = '(policies_final_surrender_value="")*(policies_term>1)'
    book.warn(
        "Some endowments have no final surrender value, so theirs never grows. Later lapses then "
        "make a profit, which lowers the best estimate.",
        f"AND(SUMPRODUCT({savings}*{fixed})>0,MAX(lapses_rate,policies_lapse)>0)",
        "surrender",
    )


def _warn_of_the_flows(book: Book) -> None:
    book.warn(
        "The stressed cash flows have no expense stress, so they carry no expense charge.",
        "AND(flow_rows>0,COUNT(flows_expense)=0)",
        "stresses",
    )
    book.warn(
        "The stressed cash flows have no mass lapse, so they carry no charge for it.",
        "AND(flow_rows>0,COUNT(flows_lapse_mass)=0)",
        "stresses",
    )
    book.warn(
        "The capital at risk is not known, since some stressed cash flows do not state theirs. "
        "Type it in each product's first row, even if it is 0.",
        "ISTEXT(capital_at_risk)",
    )
