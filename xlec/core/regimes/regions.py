"""From people's labels to the regions that diversify premium and reserve risk."""

import difflib
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import combinations

from xlec.core import checks, limits
from xlec.core.errors import LabelError
from xlec.core.labels import label_key
from xlec.core.messages import listed, quoted
from xlec.core.regimes import territories

# The regions of Annex III that a label may stand for, or the key of a label of the user's own.
Region = frozenset[int] | str

_MISSPELT = 0.85  # a ratio of likeness: one letter off in a name of seven


def regions_of(labels: Sequence[object], segments: Sequence[int]) -> list[Region]:
    """Each row's region. A territory counts as its region, and any other label as its own."""
    keys = [_key(label) for label in labels]
    checks.within_limit("regions", len(set(keys)), limits.REGIONS, "labels", "Give countries.")
    as_initials = set(map(_key, territories.REGION_INITIALS)) & set(keys)
    own = set(map(_key, territories.INITIALS_OR_CODES)) if as_initials else set()
    found: dict[str, Region] = {}
    for row, (label, key) in enumerate(zip(labels, keys, strict=True), start=1):
        if key not in found:
            _refuse_blank(row, label, key)
            found[key] = key if key in own else _known().get(key, key)
    if any(isinstance(region, frozenset) for region in found.values()):
        for key in (key for key, region in found.items() if isinstance(region, str)):
            _refuse_misspelling(labels[keys.index(key)], key)
    regions = [found[key] for key in keys]
    for segment in set(segments):
        rows = zip(regions, labels, segments, strict=True)
        _refuse_overlap({r: x for r, x, s in rows if s == segment and isinstance(r, frozenset)})
    return regions


def diversification(regions: Iterable[Region], volumes: Iterable[float]) -> float:
    """Annex III's DIV: the sum of the regions' squared shares."""
    totals: dict[Region, float] = defaultdict(float)
    for region, volume in zip(regions, volumes, strict=True):
        totals[region] += float(volume)
    whole = sum(totals.values())
    return sum((total / whole) ** 2 for total in totals.values()) if whole else 1.0


def territory_named(label: object) -> str | None:
    """The annex's name for the country, territory or region that a name or an ISO code gives."""
    return _first_names().get(_key(label))


@cache
def _first_names() -> dict[str, str]:
    entries = ",".join([territories.UNITED_STATES, *territories.TERRITORIES.values()]).split(",")
    spellings = [[name.strip() for name in entry.split("/")] for entry in entries]
    return {_key(name): names[0] for names in spellings for name in names}


def _key(label: object) -> str:
    """Blind to spaces and stops too, so that "U.K." is UK and "Northeast" is North-east."""
    text = label_key(f"{label:g}" if isinstance(label, float) else label).replace("&", " and ")
    text = re.sub(r"^the |^region (?=[0-9])", "", re.sub(r"^st\.? ", "saint ", text))
    return re.sub(r"[ ,'’/]|\.(?![0-9])", "", text) or text


def _numbered(region: int) -> str:
    return f"{region} {re.split('[,/]', territories.TERRITORIES[region])[0]}"


@cache
def _spellings() -> list[tuple[str, int]]:
    names = [
        (name.strip(), region)
        for region, entries in territories.TERRITORIES.items()
        for name in (str(region), *re.split("[,/]", entries))
    ]
    names += [(_numbered(region), region) for region in territories.TERRITORIES]
    states = territories.UNITED_STATES.split("/")
    return names + [(name, n) for name in states for n in territories.UNITED_STATES_REGIONS]


@cache
def _known() -> dict[str, frozenset[int]]:
    known: dict[str, frozenset[int]] = {}
    for name, region in _spellings():
        known[_key(name)] = known.get(_key(name), frozenset()) | {region}
    return known


def _refuse_blank(row: int, label: object, key: str) -> None:
    if label is None or key in ("", "nan", "<na>"):
        raise LabelError(f"regions: item {row} is blank. Give every row its region or country.")


def _refuse_misspelling(label: object, key: str) -> None:
    """Among known places, a misspelt one would diversify against its own neighbours."""
    names = {_key(name): name for name, _ in _spellings() if name.isalpha() and len(name) > 4}
    alike = [known for known in names if known[0] == key[0] and abs(len(known) - len(key)) < 2]
    shuffled = [known for known in alike if sorted(known) == sorted(key)]
    for near in shuffled or difflib.get_close_matches(key, alike, 1, _MISSPELT):
        raise LabelError(
            f"regions: {quoted(label)} is not in Annex III, but {quoted(names[near])} is. "
            "Correct it, or give its region's number, from 1 to 18."
        )


def _refuse_overlap(labels: dict[frozenset[int], object]) -> None:
    """Georgia, Puerto Rico and the United States each lie in more than one region."""
    for narrow, wide in combinations(sorted(labels, key=len), 2):
        if narrow & wide:
            names = map(_numbered, sorted(wide))
            raise LabelError(
                f"regions: {quoted(labels[wide])} may or may not share a region of Annex III with "
                f"{quoted(labels[narrow])}. Give its region's number or name: {listed(names)}."
            )
