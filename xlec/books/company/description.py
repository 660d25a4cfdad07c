"""company.toml: whose figures they are, where the files lie, and what is typed."""

import functools
import re
import tomllib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, fields, replace
from datetime import date
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from xlec.books.files import InputFile, InputValue, UserFiles
from xlec.books.kit import Identity
from xlec.books.modules import translator
from xlec.books.origin import Given, given_by
from xlec.core import checks
from xlec.core.errors import InputError, LabelError, ShapeError, located
from xlec.core.labels import label_key
from xlec.core.messages import listed, quoted
from xlec.core.premium.listing.fit import ONLY_LINE
from xlec.core.regimes.names import REGIMES, regime_name
from xlec.core.regimes.segments import segment_in_either
from xlec.intake.files.archive import read_limited
from xlec.intake.files.containers import Source
from xlec.intake.files.encoding import decoded
from xlec.intake.options import ReadOptions

FROM = InputFile("from_", "A company.toml, which names the company's files and settings.")
_STATED = {
    "entity": (str, '"Example Insurance"'),
    "date": (date, "2026-12-31, without quotes"),
    "currency": (str, '"EUR"'),
    "units": (int, "1, 1000 or 1000000"),
}
_SECTIONS = ("files", "lines", "inputs", "charges")
_KEYS = (*_STATED, "regime", "synthetic", *_SECTIONS)
_OPTIONS = [option.name for option in fields(ReadOptions)]
_AS_PERCENT = re.compile(r"(?<=[Ww]rite )[\d.]+% or ")  # TOML has no percent sign


class Faults(list[str]):
    """Refusals that are gathered, so that one run names them all."""

    @contextmanager
    def gathering(self, place: str = "") -> Iterator[None]:
        try:
            yield
        except InputError as error:
            text = _AS_PERCENT.sub("", f"{place}: {error}" if place else str(error))
            if text not in self:
                self.append(text)

    def refuse(self, advice: str = "") -> None:
        lines = [f"{len(self)} things need fixing.", *(f"- {fault}" for fault in self)]
        if self:
            raise InputError("\n".join([*(lines if len(self) > 1 else self), advice]).strip())


@dataclass(frozen=True)
class LineTerms:
    """Where a line of the triangles or the claims belongs, and the share that is ceded."""

    segment: str
    region: str | None = None
    ceded: float = 0


@dataclass(frozen=True)
class Description:
    files: UserFiles
    lines: Mapping[str, LineTerms] = field(default_factory=dict)  # of two spellings, the last holds
    inputs: Mapping[str, Any] = field(default_factory=dict)  # by defined name
    is_synthetic: bool = False
    source: Source | None = None
    stated: frozenset[str] = frozenset()  # the keys of `inputs`, and the values among them
    written: Mapping[str, Any] = field(default_factory=dict)  # [inputs], as the file has it

    @property
    def given(self) -> Given:
        given = given_by(self.files, self.stated)
        own = {FROM.name: [[self.source.name, self.source.sha256]]} if self.source else {}
        return replace(given, files={**given.files, **own})

    def terms_of(self, line: str) -> LineTerms:
        terms = {_line_key(name): each for name, each in self.lines.items()}
        if _line_key(line) in terms:
            return terms[_line_key(line)]
        try:
            return LineTerms(_segment(line))
        except LabelError:
            raise LabelError(
                f"the line {quoted(line)} has no segment. In company.toml, under [lines], write "
                f'{quoted(line)} = {{ segment = "fire" }}, with its own segment.'
            ) from None

    def lines_beside(self, found: Iterable[str]) -> list[str]:
        """The lines that have terms, but are none of these."""
        keys = set(map(_line_key, found))
        named = {_line_key(name): name for name in self.lines}
        return [name for key, name in named.items() if key not in keys]


def _line_key(name: str) -> str:
    """A file with no column of lines has one line, which is named in the workbook's language."""
    key = label_key(name)
    return label_key(ONLY_LINE) if key == _only_line_in_spanish() else key


@functools.cache
def _only_line_in_spanish() -> str:
    return label_key(translator("es")(ONLY_LINE))


class Described(UserFiles):
    """A company whose description has been read already."""

    def __init__(self, description: Description) -> None:
        super().__init__()
        self.description = description


def describe(
    flags: UserFiles, taken: Sequence[InputFile], values: Sequence[InputValue], faults: Faults
) -> Description:
    """What the file says, under what the flags say. A file that is at fault is left out."""
    if isinstance(flags, Described):
        return flags.description
    if not flags[FROM]:
        return Description(flags)
    [path] = flags[FROM]
    stated, source = _load(path)
    given = _known(stated, _KEYS, path.name, faults)
    for key in _SECTIONS:
        if not isinstance(given.setdefault(key, {}), dict):
            faults.append(f"{path.name}: {key} is a section. Start it with a line [{key}].")
            given[key] = {}
    paths: dict[str, Any] = {}
    options: dict[str, ReadOptions] = {}
    names = [file.name for file in taken]
    for name, entry in _known(given["files"], names, f"{path.name}, [files]", faults).items():
        with faults.gathering(f"{path.name}, [files] {name}"):
            options[name] = _options(entry, f"{path.name}, [files] {name}", faults)
            paths[name] = flags.paths.get(name) or _paths(entry, path.parent)
    paths |= {name: own for name, own in flags.paths.items() if name != FROM.name}
    lines = {}
    for name, entry in given["lines"].items():
        lines[name] = LineTerms("fire")  # so that a fault in its terms is named only once
        with faults.gathering(f"{path.name}, [lines] {name}"):
            lines[name] = _terms(entry)
    written = {_name(key): value for key, value in given["inputs"].items()}
    inputs = written | {f"typed_{_name(key)}": value for key, value in given["charges"].items()}
    with faults.gathering(path.name):
        if "regime" in given:
            inputs["regime"] = regime_name(given["regime"], REGIMES)
    own_values = {value.name: inputs.pop(value.name) for value in values if value.name in inputs}
    identity = _identity(given, flags.identity, path.name, faults)
    faults += _contradictions(identity, options, inputs, path.name)
    files = UserFiles(
        options=replace(flags.options, valuation_date=identity.valuation_date),
        file_options={name: options[name] for name in options.keys() & paths} | flags.file_options,
        identity=identity,
        simulate=flags.simulate,
        values={name: _as_flag(value, name, values) for name, value in own_values.items()}
        | flags.values,
        **paths,
    )
    is_synthetic, names_set = given.get("synthetic") is True, frozenset([*inputs, *own_values])
    return Description(files, lines, inputs, is_synthetic, source, names_set, written)


def unknown(name: str, known: Iterable[str], hidden: str = "") -> str:
    """The words for a key that is none of `known`, which all start with `hidden`."""
    names = [each.removeprefix(hidden) for each in known]
    near = get_close_matches(name, names, 1) or [x for x in names if x.endswith(f"_{name}")]
    fix = f"Did you mean {near[0]}?" if near else f"Use one of: {listed(names, 30)}."
    return f"{quoted(name)} is unknown. {fix}"


def _name(key: str) -> str:
    return label_key(key).replace(" ", "_")


def _load(path: Path) -> tuple[dict[str, Any], Source]:
    with located(str(path)):
        data = read_limited(path)
    text = decoded(data, path.name)[0].replace("\N{NO-BREAK SPACE}", " ")
    try:
        return tomllib.loads(text), Source.of(path.name, data)
    except tomllib.TOMLDecodeError as error:
        raise ShapeError(
            f"{path.name} cannot be read: {error}. Put text in quotes, write paths with /, and "
            "write numbers with a decimal point and no % or commas."
        ) from None


def _known(
    given: Mapping[str, Any], names: Sequence[str], place: str, faults: Faults
) -> dict[str, Any]:
    faults += [f"{place}: {unknown(key, names)}" for key in given if _name(key) not in names]
    return {_name(key): value for key, value in given.items() if _name(key) in names}


def _identity(given: Mapping[str, Any], flags: Identity, place: str, faults: Faults) -> Identity:
    found = flags
    for (key, (kind, example)), name in zip(_STATED.items(), fields(Identity), strict=True):
        if getattr(flags, name.name):
            continue
        with faults.gathering(f"{place}, {key}"):
            if type(given.get(key)) is not kind:
                raise ShapeError(
                    f"it is {'not usable' if key in given else 'missing'}. Write {key} = {example}."
                )
            found = replace(found, **{name.name: given[key]})
    return found


def _contradictions(
    identity: Identity, options: Mapping[str, ReadOptions], inputs: Mapping[str, Any], place: str
) -> Iterator[str]:
    """A second date, currency or unit would be used in one part, and not in the others."""
    for name, own in options.items():
        for key in ("valuation_date", "currency"):
            stated, company = getattr(own, key), getattr(identity, key)
            if stated and company and str(stated).upper() != str(company).upper():
                yield (
                    f"{place}, [files] {name}: its {key} is {stated}, but the company's is "
                    f"{company}. Leave that option out, and give a file that agrees."
                )
    for name, key in (("valuation_date", "date"), ("currency", "currency"), ("units", "units")):
        if name in inputs:
            yield f"{place}, [inputs]: {name} is set by {key}, at the top. Leave it out here."


def _paths(entry: Any, folder: Path) -> list[Path]:
    named = entry.get("path") if isinstance(entry, dict) else entry
    names: list[Any] = named if isinstance(named, list) else [named]
    if not names or not all(isinstance(name, str) for name in names):
        raise ShapeError('give a file as "name.csv", or as { path = "name.csv", sheet = "Data" }.')
    paths = [folder / name for name in names]
    for name, path in zip(names, paths, strict=True):
        if not path.is_file():
            beside = [each.name for each in path.parent.glob("*")] if path.parent.is_dir() else []
            near = get_close_matches(path.name, beside, 1, 0.75)
            fix = f"Did you mean {near[0]}?" if near else "Paths start at the folder of this file."
            raise InputError(f"there is no file {quoted(name)}. {fix}")
    return paths


def _options(entry: Any, place: str, faults: Faults) -> ReadOptions:
    given = _known(entry, ["path", *_OPTIONS], place, faults) if isinstance(entry, dict) else {}
    return ReadOptions(**{name: value for name, value in given.items() if name != "path"})


def _as_flag(given: Any, name: str, values: Sequence[InputValue]) -> Any:
    """A list of rates is one flag, unless the flag may be repeated."""
    repeats = any(value.many for value in values if value.name == name)
    return ";".join(map(str, given)) if isinstance(given, list) and not repeats else given


def _segment(label: object) -> str:
    if not isinstance(label, str) or label.strip().replace(".", "").isdigit():
        raise LabelError("give its segment by name, such as fire.")
    annex, index = segment_in_either(label)
    return annex.names[index]


def _terms(entry: Any) -> LineTerms:
    given = entry if isinstance(entry, dict) else {"segment": entry}
    names = [each.name for each in fields(LineTerms)]
    for key in given.keys() - names:
        raise LabelError(unknown(key, names))
    ceded = checks.probabilities("ceded", checks.vector("ceded", given.get("ceded", 0)))
    region = given.get("region")
    return LineTerms(_segment(given.get("segment")), region and str(region), float(ceded[0]))
