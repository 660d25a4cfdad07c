"""The assets whose risk belongs to counterparty default."""

from xlec.catalogue.arguments.assets import BALANCE_SHEET
from xlec.catalogue.arguments.common import regime
from xlec.catalogue.entry import Category, Entry, Example, Table
from xlec.catalogue.sources import ARTICLE
from xlec.core.market.default import cash_by_bank, mortgage_lgd

_ASSETS = BALANCE_SHEET[0]

ENTRIES = (
    Entry(
        name="ASSET_CASH_TABLE",
        category=Category.MARKET,
        summary="The cash in a list of assets, by bank, for the type 1 default charge.",
        arguments=(_ASSETS,),
        returns="A table: name, step (the worst among the bank's rows) and cash, largest first.",
        function=cash_by_bank,
        present=lambda banks: Table(["name", "step", "cash"], banks),
        example=Example(
            ([["issuer", "class", "value"], ["A", "cash", 30], ["A", "cash", 12]],), 42, at=(2, 3)
        ),
        source=f"{ARTICLE} 189",
        notes="An overdraft offsets nothing.",
    ),
    Entry(
        name="ASSET_MORTGAGE_LGD",
        category=Category.MARKET,
        summary="The loss given default of the mortgages among the assets, for the type 2 charge.",
        arguments=(_ASSETS, regime()),
        returns="The loans less 80% of their collateral, which is the property's value less 25%.",
        function=mortgage_lgd,
        example=Example(([["class", "value", "collateral"], ["mortgage", 100, 150]],), 10),
        source=f"{ARTICLE} 192 and 198",
    ),
)
