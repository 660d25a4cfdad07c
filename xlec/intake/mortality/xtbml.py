"""The Society of Actuaries' XTbML format."""

import contextlib
import math
import re
from pathlib import Path
from typing import NoReturn

from lxml import etree

from xlec.core.errors import ShapeError, located
from xlec.core.labels import tidied
from xlec.core.messages import quoted
from xlec.intake.files.archive import read_limited
from xlec.intake.files.containers import Source
from xlec.intake.mortality.choices import Found, Reading
from xlec.intake.mortality.layout import sex_named

_HEAD_BYTES = 4_000
_LARGEST_BYTES = 5_000_000


def read_xtbml(path: Path, reading: Reading) -> tuple[Source, Found] | None:
    """The file's table, or None if the file is not XTbML."""
    with located(str(path)):
        data = read_limited(path)
    if data.startswith(b"PK") or b"<XTbML" not in data[:_HEAD_BYTES].replace(b"\0", b""):
        return None
    with located(path.name):
        root = _parsed(data)
        name = tidied(root.findtext(".//{*}TableName") or "")
        sex = sex_named(name) or sex_named(root.findtext(".//{*}TableDescription") or "")
        found = Found(reading.life_table(*_rates(root, reading)), name[:80], sex)
    return Source.of(path.name, data), found


def _parsed(data: bytes) -> etree._Element:
    if len(data) > _LARGEST_BYTES:
        _refuse("the file is far too large for one table")
    try:
        parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True)
        root = etree.fromstring(data.lstrip(), parser)
    except etree.XMLSyntaxError as fault:
        raise ShapeError(
            f"line {fault.lineno} is not valid XML. If the file was cut short, download it again."
        ) from None
    if next(root.iter(etree.Entity), None) is not None:
        _refuse("the file uses XML entities, which xlec never resolves")
    return root


def _rates(root: etree._Element, reading: Reading) -> tuple[list[float], list[float]]:
    kind = tidied(root.findtext(".//{*}ContentType") or "")
    if re.search("projection|lapse|termination|incidence|recovery|selection", kind.casefold()):
        _refuse(f"its content is {quoted(kind)}, not mortality")
    tables = root.findall("{*}Table")
    axes = [[axis.get("id", "").casefold() for axis in t.iter("{*}AxisDef")] for t in tables]
    if axes == [["age", "duration"], ["age"]]:
        reading.require_ultimate()
    elif axes not in ([["age"]], [[]], [["age", "year"]]):
        _refuse("this is not one table by age: it may be select, with no ultimate rates")
    table = tables[-1]
    scaling = table.findtext(".//{*}ScalingFactor") or "0"
    if _number("ScalingFactor", scaling) != 0:
        _refuse(f"the rates are scaled (ScalingFactor is {quoted(scaling)})")
    cells = [cell for cell in table.iter("{*}Y") if (cell.text or "").strip()]
    if not cells:
        _refuse("the table has no rates")
    keys = [_number(f"line {cell.sourceline}", cell.get("t")) for cell in cells]
    if "year" in axes[-1]:
        year = reading.year_among(set(map(int, keys)))
        cells = [cell for cell, key in zip(cells, keys, strict=True) if key == year]
        outer = ([axis.get("t") for axis in cell.iterancestors("{*}Axis")] for cell in cells)
        keys = [_number("an age", next(filter(None, ages), None)) for ages in outer]
    return keys, [_number(f"line {cell.sourceline}", cell.text) for cell in cells]


def _number(place: str, text: str | None) -> float:
    with contextlib.suppress(ValueError):
        if math.isfinite(number := float(text or "")):
            return number
    raise ShapeError(f"{place}: {quoted(text or '')} is not a number. Correct it.")


def _refuse(reason: str) -> NoReturn:
    raise ShapeError(f"{reason}. Give the ultimate probabilities as a table of age and qx.")
