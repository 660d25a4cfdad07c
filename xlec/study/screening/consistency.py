"""The plausibility tests that set a return against itself alone, so that a worker can run them."""

from collections.abc import Iterator
from dataclasses import replace

from xlec.books.qis_return.layout import Layout
from xlec.core.errors import InputError
from xlec.study.returns.queries import Query, Reason
from xlec.study.returns.record import Return
from xlec.study.screening.accounts import Accounts
from xlec.study.screening.balance_sheet import balance_sheet_queries
from xlec.study.screening.cash_flows import Curves, cash_flow_queries
from xlec.study.screening.exposures import exposure_queries, repeated_rows
from xlec.study.screening.lines import line_queries, typical_claims
from xlec.study.screening.volumes import volume_queries


def tested(sent: Return, layout: Layout, curves: Curves) -> Return:
    """A computed return with its `doubts`, and the claim sizes that the market's tests need."""
    own = Accounts(sent, layout)
    results = {**sent.results, "typical_claims": typical_claims(own)}
    return replace(sent, results=results, doubts=tuple(_doubts(own, curves)))


def _doubts(own: Accounts, curves: Curves) -> Iterator[Query]:
    try:
        yield from line_queries(own)
        yield from balance_sheet_queries(own)
        if own.detailed:
            yield from exposure_queries(own)
            yield from volume_queries(own)
        yield from repeated_rows(own)
        yield from cash_flow_queries(own, curves)
    except (InputError, ArithmeticError) as error:  # one odd return must not stop the others
        yield Reason.NOT_COMPUTED.at(None, label="Total capital", detail=str(error))
