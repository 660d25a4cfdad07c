"""The SCR from its modules: Delegated Regulation (EU) 2015/35, Articles 87 and 203 to 207."""

from collections.abc import Mapping
from dataclasses import dataclass

from xlec.core import checks
from xlec.core.capital.aggregation import CAPITAL_RULE, Capitals, square_root_sum
from xlec.core.capital.parts import named_parts
from xlec.core.checks import Floats
from xlec.core.display import Displayed
from xlec.core.regimes.correlations import sf_correlation
from xlec.core.regimes.names import regime_name

MODULES = {
    "market": "market risk, mercado, R0010",
    "default": "counterparty, counterparty default, counterparty default risk, contraparte, R0020",
    "life": "life underwriting, life underwriting risk, vida, R0030",
    "health": "health underwriting, health underwriting risk, salud, R0040",
    "non_life": "nonlife, non-life underwriting, non-life underwriting risk, no vida, daños, R0050",
}
_INTANGIBLE_FALL = 0.8
_HIGHEST_TAX_RATE = 0.6  # above any country's, so that a slip shows
_NEGATIVE = "an adjustment lowers the SCR. Give it as a negative amount, as it is reported, or 0."


@dataclass(frozen=True)
class SolvencyCapital(Displayed):
    """The rows of S.25.01, in order. Diversification and the adjustments are 0 or negative."""

    market: float
    default: float
    life: float
    health: float
    non_life: float
    diversification: float
    intangibles: float
    bscr: float
    operational: float
    adjustment_tp: float
    adjustment_dt: float
    scr_before_add_on: float
    add_on: float
    scr: float


ROW_CODES: Mapping[str, int] = dict(
    zip(
        SolvencyCapital.__dataclass_fields__,
        (10, 20, 30, 40, 50, 60, 70, 100, 130, 140, 150, 200, 210, 220),
        strict=True,
    )
)


def sf_bscr(modules: Capitals, intangible_assets: float = 0) -> float:
    return sf_scr_table(modules, 0, intangible_assets=intangible_assets).bscr


def sf_adjustment_tp(
    modules: Capitals, net_modules: Capitals, discretionary_benefits: float
) -> float:
    """Article 206: what cutting future discretionary benefits absorbs. Net may exceed gross."""
    gross, net = _charges("modules", modules), _charges("net_modules", net_modules)
    for name, before, after in zip(MODULES, gross, net, strict=True):
        if name == "non_life" or not after:
            rule = f"its gross charge is {before:,.10g}. Give every module, the same in both if "
            holds = abs(before - after) <= 1e-4 * before or (
                name != "non_life" and _lists(net_modules, name)
            )
            checks.require(f"net_modules: {name}", after, holds, rule + "benefits absorb nothing.")
    benefits = float(checks.non_negative("discretionary_benefits", discretionary_benefits))
    return 0.0 - max(min(_aggregated(gross) - _aggregated(net), benefits), 0.0)


def sf_adjustment_dt(loss: float, tax_rate: float, justified: float) -> float:
    """Article 207: the tax on the loss, as far as `justified` shows that it can be used."""
    checks.non_negative("loss", loss)
    checks.probabilities("tax_rate", tax_rate)
    rule = "no tax is that high. Give the rate on profits, such as 25%."
    checks.require("tax_rate", tax_rate, tax_rate <= _HIGHEST_TAX_RATE, rule)
    checks.non_negative("justified", justified)
    rule = "that looks like a share. Give the amount of tax relief that can be shown."
    checks.require("justified", justified, not _is_like_a_rate(justified, loss), rule)
    return 0.0 - min(tax_rate * loss, justified)


def sf_scr(
    modules: Capitals,
    operational: float,
    adjustment_tp: float = 0,
    adjustment_dt: float = 0,
    intangible_assets: float = 0,
    add_on: float = 0,
    regime: str = "2015",
) -> float:
    others = (adjustment_tp, adjustment_dt, intangible_assets, add_on, regime)
    return sf_scr_table(modules, operational, *others).scr


def sf_scr_table(
    modules: Capitals,
    operational: float,
    adjustment_tp: float = 0,
    adjustment_dt: float = 0,
    intangible_assets: float = 0,
    add_on: float = 0,
    regime: str = "2015",
) -> SolvencyCapital:
    """A module that is not listed counts as 0. The two regimes aggregate alike."""
    regime_name(regime)
    charges = _charges("modules", modules)
    checks.non_negative("operational", operational)
    checks.non_negative("add_on", add_on)
    falls = _INTANGIBLE_FALL * float(checks.non_negative("intangible_assets", intangible_assets))
    aggregated = _aggregated(charges)
    bscr = aggregated + falls
    _check_adjustment("adjustment_tp", adjustment_tp, aggregated, "the modules' total")
    loss = bscr + adjustment_tp + operational
    most = _HIGHEST_TAX_RATE * loss
    _check_adjustment("adjustment_dt", adjustment_dt, most, "tax at 60% on the loss")
    market, default, life, health, non_life = charges.tolist()
    return SolvencyCapital(
        *(market, default, life, health, non_life),
        diversification=aggregated - float(charges.sum()),
        intangibles=falls,
        bscr=bscr,
        operational=operational,
        adjustment_tp=adjustment_tp,
        adjustment_dt=adjustment_dt,
        scr_before_add_on=loss + adjustment_dt,
        add_on=add_on,
        scr=loss + adjustment_dt + add_on,
    )


def _charges(name: str, modules: Capitals) -> Floats:
    charges = named_parts(name, modules, MODULES)
    for module, charge in zip(MODULES, charges, strict=True):
        checks.require(f"{name}: {module}", charge, charge >= 0, CAPITAL_RULE)
    return charges


def _lists(modules: Capitals, name: str) -> bool:
    """Whether a charge of 0 was typed, and not just left out."""
    return bool(named_parts("", modules, MODULES, absent=-1)[list(MODULES).index(name)] >= 0)


def _aggregated(charges: Floats) -> float:
    return float(square_root_sum(charges, sf_correlation("bscr").values))


def _check_adjustment(name: str, amount: float, most: float, what: str) -> None:
    checks.finite(name, amount)
    checks.require(name, amount, amount <= 0, _NEGATIVE)
    rule = f"that is more than {what}, {most:,.10g}. Check its units."
    checks.require(name, amount, -amount <= most * (1 + 1e-12), rule)
    rule = "that looks like a rate. Give the adjustment as an amount."
    checks.require(name, amount, amount == -1 or not _is_like_a_rate(-amount, most), rule)


def _is_like_a_rate(amount: float, beside: float) -> bool:
    """In millions a true amount may be below 1, but one that is computed has more decimals."""
    return 0 < amount <= 1 <= beside / 100 and abs(amount - round(amount, 5)) < 1e-12
