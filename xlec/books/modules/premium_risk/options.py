"""The files and the flags that the template takes."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from xlec.books.files import InputFile, InputValue, UserFiles
from xlec.books.modules.premium_risk.data import Data
from xlec.core.capital.correlation import common_correlation
from xlec.core.errors import InputError, located
from xlec.core.messages import option_name
from xlec.core.premium import LineSettings, Treaty
from xlec.core.premium.lines import programmes_by_line
from xlec.intake import ReadOptions, Records, read_table
from xlec.intake.claims.layers import parse_layer, typed_amount
from xlec.intake.claims.tables import PROGRAMME as TREATIES
from xlec.intake.claims.tables import treaties_of

T = TypeVar("T")

CLAIMS = InputFile("claims", "A list of claims.")
EXPOSURES = InputFile("exposures", "The claims' years: year, exposure, and any index and line.")
PROGRAMME = InputFile("programme", "A table of treaties: a quota share and layers.")
FILES = (CLAIMS, EXPOSURES, PROGRAMME)

THRESHOLD = InputValue("threshold", "The loss above which a claim is severe.")
TREND = InputValue("trend", "The yearly rise in claim sizes, such as 4%.", "RATE")
RISK_PREMIUM = InputValue("risk_premium", "Next year's risk premium, for one line of claims.")
RETENTION = InputValue("retention", "Excess of loss: the amount kept of each claim.")
LIMIT = InputValue("limit", "The most that the cover above the retention pays on one claim.")
QUOTA_SHARE = InputValue("quota_share", "The share ceded before any layer, such as 30%.", "RATE")
LAYER = InputValue(
    "layer",
    'A layer, such as "4m xs 1m, reinstatements=2, price=150k". Repeat it for more.',
    "TEXT",
    many=True,
)
CORRELATION = InputValue("line_correlation", "The correlation between lines of claims.", "NUMBER")
VALUES = (THRESHOLD, TREND, RISK_PREMIUM, RETENTION, LIMIT, QUOTA_SHARE, LAYER, CORRELATION)


def _each(files: UserFiles, value: InputValue, make: Callable[[str], T]) -> list[T]:
    made = []
    for text in files.texts(value):
        with located(option_name(value.name, text)):
            made.append(make(text))
    return made


def _number(files: UserFiles, value: InputValue) -> float | None:
    return next(iter(_each(files, value, typed_amount)), None)


def typed_settings(files: UserFiles, settings: LineSettings) -> LineSettings:
    for value in (THRESHOLD, TREND, RISK_PREMIUM):
        for text in files.texts(value):
            is_mean = value is RISK_PREMIUM and text.casefold() == "mean"
            with located(option_name(value.name, text)):
                typed: dict[str, Any] = {value.name: "mean" if is_mean else typed_amount(text)}
                settings = replace(settings, **typed)
    return settings


def with_treaties(data: Data, files: UserFiles) -> tuple[Data, Records | None]:
    """Any treaty that is given replaces the sample's. Also the programme's file, as it was read."""
    typed: list[Treaty | None] = [
        *_each(files, QUOTA_SHARE, lambda text: Treaty(quota_share=typed_amount(text))),
        *_each(files, LAYER, parse_layer),
    ]
    table = None
    for path in files[PROGRAMME]:
        if typed:
            raise InputError(
                f"{option_name(PROGRAMME.name)} is given beside {option_name(LAYER.name)} or "
                f"{option_name(QUOTA_SHARE.name)}. Put every treaty in the file, in its order."
            )
        table = read_table(path, TREATIES, files.options_for(PROGRAMME, plain_options(files)))
        with located(path.name):
            typed = treaties_of(table)
    retention, limit = _number(files, RETENTION), _number(files, LIMIT)
    if (correlation := _number(files, CORRELATION)) is not None:
        common_correlation(correlation, max(len(data.lines), 2))
    data = replace(data, correlation=correlation)
    cover = (
        [] if retention is None and limit is None else [Treaty(retention=retention, limit=limit)]
    )
    if not (typed or cover):
        return data, table
    programmes_by_line([row.line or "" for row in data.lines] or [str(data.name)], [*typed, *cover])
    return replace(data, programme=typed, retention=retention, limit=limit), table


def plain_options(files: UserFiles) -> ReadOptions:
    """Those for the small tables: a sheet or a column that is named is the listing's."""
    return ReadOptions(decimal=files.options.decimal, dash=files.options.dash)
