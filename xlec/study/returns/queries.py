"""The doubts that a collection can raise, each worded once so that it can be translated."""

import json
from dataclasses import dataclass, field, replace
from enum import Enum

from xlec.books.kit import Phrase
from xlec.hosts.headless.essence import digest
from xlec.hosts.xlsx.addresses import Position
from xlec.study.returns.fields import printable


class Kind(Enum):
    UNREADABLE_FILE = "Unreadable file"
    MISSING_INPUT = "Missing input"
    INVALID_INPUT = "Invalid input"
    SENT_TWICE = "Company sent twice"
    SUPERSEDED = "Replaced by a later return"
    ROSTER = "Not as on the roster"
    OTHER_DATE = "Another valuation date"
    OTHER_CURRENCY = "Another currency"
    UNIT_SLIP = "Suspected unit slip"
    INCONSISTENT = "Sections disagree"
    IMPLAUSIBLE = "Implausible input"
    CHANGED_PARAMETER = "Changed parameter"
    OVERWRITTEN_FORMULA = "Overwritten formula"
    STORED_RESULT = "Stored result differs"
    FORMULA_IN_INPUT = "Formula in an input"
    CHANGED_SINCE_SIGN_OFF = "Changed since sign-off"


DOUBTS = (Kind.UNIT_SLIP, Kind.INCONSISTENT, Kind.IMPLAUSIBLE)  # of figures that may yet be right


class Reason(Enum):
    """A kind of query, its wording, and whether it can keep the return out of the totals."""

    def __init__(self, kind: Kind, pattern: str, excludes: bool = True) -> None:
        self.kind, self.pattern, self.excludes = kind, pattern, excludes

    DAMAGED = Kind.UNREADABLE_FILE, "The file is damaged or empty. Ask for another copy."
    ENCRYPTED = (
        Kind.UNREADABLE_FILE,
        "The file is encrypted, or is an old .xls. Ask for an .xlsx with no password.",
    )
    TOO_LARGE = (
        Kind.UNREADABLE_FILE,
        "The file is too large: past the limit on size or cells. Ask for a plain copy.",
    )
    NOT_A_WORKBOOK = Kind.UNREADABLE_FILE, "The file is not an .xlsx or .ods workbook. Ask for one."
    NOT_OPENED = Kind.UNREADABLE_FILE, "The file could not be opened: {detail}"
    ENDED_WORKER = (
        Kind.UNREADABLE_FILE,
        "The worker died each time that it read this file. Collect again with more memory.",
    )
    OTHER_TEMPLATE = (
        Kind.UNREADABLE_FILE,
        "The workbook is of another template, or has lost its names. Ask for the qis-return form.",
    )
    NEWER_FORMAT = (
        Kind.UNREADABLE_FILE,
        "The return has a newer format ({found}) than this xlec reads ({known}). Upgrade xlec.",
    )

    BLANK = Kind.MISSING_INPUT, "{label} is blank. Fill it in."
    BLANK_AMOUNT = Kind.MISSING_INPUT, "{label} is blank. Fill it in, with 0 for none."
    NO_REINSURER = (
        Kind.MISSING_INPUT,
        "Reinsurance lowers the SCR, but no counterparty is listed. List the reinsurers.",
    )
    NAMES_LOST = (
        Kind.MISSING_INPUT,
        "Many input cells, or their whole sheet, have been deleted. Use a new form.",
    )
    SECTION_LACKING = (
        Kind.MISSING_INPUT,
        "{label}: the return is of an older format, without this section. Its capital omits it.",
        False,
    )
    SECTION_NOT_ASKED = (
        Kind.INVALID_INPUT,
        "{label} is filled in, but the master is of an older format and would omit it. Collect "
        "with a newer master.",
    )
    # The sentence of each of these lies beside its test, and may quote the other fields.
    DOUBT = Kind.IMPLAUSIBLE, "{rule}", False
    DISAGREES = Kind.INCONSISTENT, "{rule}"
    MISSCALED = Kind.UNIT_SLIP, "{rule}"
    FAULT = Kind.INVALID_INPUT, "{rule}"
    ZERO_COVER = (
        Kind.INVALID_INPUT,
        "{label} is 0. If the line has no cover, leave both retention and limit empty.",
    )
    TAKEN_AS_ZERO = (
        Kind.MISSING_INPUT,
        "{label} is {found}. It was taken as 0, as was any like it in this section. Confirm that "
        "there is no figure.",
        False,
    )
    OTHER_SIGN = (
        Kind.INVALID_INPUT,
        "{label} is {found}, but the return's currency is {expected}. Convert the amount.",
    )
    NO_STORED_VALUE = (
        Kind.MISSING_INPUT,
        "{label} is a formula with no stored value, and formulas are never run. Type the value.",
    )
    NAME_LOST = (
        Kind.MISSING_INPUT,
        "The cells named {name} have been deleted, moved apart or merged. Use a new form.",
    )
    OUTSIDE_TABLE = (
        Kind.INVALID_INPUT,
        "{label}: this figure lies just outside the table. Insert a row inside the table for it.",
    )
    NOT_VALID = Kind.INVALID_INPUT, "{label} is {found}, but must be {rule}."
    NOT_A_DISTRIBUTION = (
        Kind.INVALID_INPUT,
        "{label} is {found}, which is not a valid distribution: {detail}",
    )
    LINE_TWICE = Kind.INVALID_INPUT, "The line {found} is listed twice. Give each line one row."
    TOO_MANY_ROWS = Kind.INVALID_INPUT, "{label}: more than {most} rows. Group some of them."
    NOT_COMPUTED = Kind.INVALID_INPUT, "{label} cannot be computed from these inputs: {detail}"

    OTHER_VERSION = (
        Kind.SENT_TWICE,
        "The company was also sent, with other inputs, in {others}. Keep one file.",
    )
    COPY = Kind.SENT_TWICE, "The same inputs were sent in {others}, and count once."
    COPIED = Kind.SENT_TWICE, "The same inputs were sent again in {others}, and count once.", False
    NO_LATEST = (
        Kind.SENT_TWICE,
        "The company was also sent in {others}, and the files do not agree on which is the latest. "
        "Keep one file.",
    )
    TWO_COMPANIES = (
        Kind.SENT_TWICE,
        "Only the name or the code is the same in {others}, which may be another company's. "
        "Correct it, or keep one file.",
    )
    SENT_AGAIN = Kind.SENT_TWICE, "Another file has this name or code. Confirm which return stands."
    SUPERSEDED = (
        Kind.SUPERSEDED,
        "Replaced by {others}, which is later by {rule}: {expected} against {found}.",
    )
    REPLACED = Kind.SUPERSEDED, "A later return has replaced this one."
    NOT_ON_ROSTER = Kind.ROSTER, "The roster has no company of this name or code.", False
    OTHER_CODE = Kind.ROSTER, "The code is {found}, but the roster gives {expected}.", False
    OTHER_NAME = (
        Kind.ROSTER,
        "The roster gives this code to {expected}. Confirm that the company has been renamed.",
        False,
    )
    CODE_IN_DOUBT = Kind.ROSTER, "The name and the code do not go together. Confirm both.", False
    OTHER_DATE = Kind.OTHER_DATE, "The valuation date is {found}, but the study's is {expected}."
    OTHER_CURRENCY = Kind.OTHER_CURRENCY, "The currency is {found}, but the study's is {expected}."
    OTHER_SIZE = (
        Kind.UNIT_SLIP,
        "In the stated units, assets are {ratio} times the median company's. Check the units.",
    )
    LAST_YEAR = (
        Kind.UNIT_SLIP,
        "{label} come to {found} in single units, against {expected} last year. Check the units, "
        "or explain the change.",
    )
    UNUSUAL_SIZE = (
        Kind.UNIT_SLIP,
        "In the stated units, the company's size is unusual. Confirm the units.",
    )
    OUT_OF_PROPORTION = Kind.UNIT_SLIP, "{label} come to {ratio} times {base}. Check the units."

    PARAMETER = (
        Kind.CHANGED_PARAMETER,
        "{label} is {found}, but the study's is {expected}. The study's was used.",
        False,
    )
    PARAMETER_RESHAPED = (
        Kind.CHANGED_PARAMETER,
        "{label} is missing or has another size than the study's. The study's was used.",
        False,
    )
    FORMULA_REMOVED = (
        Kind.OVERWRITTEN_FORMULA,
        "The formula has been replaced by {found}. The study's formula was used.",
        False,
    )
    FORMULA_CHANGED = (
        Kind.OVERWRITTEN_FORMULA,
        "The formula has been changed to {found}. The study's formula was used.",
        False,
    )
    FORMULAS_LOST = (
        Kind.OVERWRITTEN_FORMULA,
        "The cells named {name} have been deleted or resized. The study's formulas were used.",
        False,
    )
    NOT_AS_RECORDED = (
        Kind.OVERWRITTEN_FORMULA,
        "The cell is not as the form was made. The study's formula was used.",
        False,
    )
    MORE_FORMULAS = Kind.OVERWRITTEN_FORMULA, "Further formulas that differ: {count}.", False
    STORED = (
        Kind.STORED_RESULT,
        "{name} is stored as {found}, but recomputes to {expected}, which was used.",
        False,
    )
    MORE_STORED = Kind.STORED_RESULT, "Further stored results that differ: {count}.", False
    FORMULA_IN_INPUT = (
        Kind.FORMULA_IN_INPUT,
        "{label}: an input is a formula. It was not run; its stored value was used.",
        False,
    )
    SIGNED_BY_FORMULA = (
        Kind.CHANGED_SINCE_SIGN_OFF,
        "The signed fingerprint is a formula, which would hide any change. Ask for it as a value.",
        False,
    )
    UNSIGNED_CHANGE = (
        Kind.CHANGED_SINCE_SIGN_OFF,
        "An input has changed since the return was signed off. Ask for a new sign-off.",
        False,
    )

    def at(self, place: Position | None, **fields: str) -> "Query":
        sheet, cell = (printable(place.sheet), place.cell) if place else ("", "")
        return Query(self, sheet, cell, {key: printable(text) for key, text in fields.items()})

    @property
    def can_be_accepted(self) -> bool:
        """The others need another file, since the return has no figures that could count."""
        return self.kind in (*DOUBTS, Kind.OTHER_DATE) or not self.excludes


_OUR_WORDS = ("label", "rule", "base")  # the other fields quote a return, and stay as they are
# These reasons quote another file or the market. The insurer is given another in their place.
_FOR_INSURER = {
    **{reason: Reason.SENT_AGAIN for reason in Reason if reason.kind is Kind.SENT_TWICE},
    Reason.SUPERSEDED: Reason.REPLACED,
    Reason.OTHER_CODE: Reason.CODE_IN_DOUBT,  # a mistyped name finds another company's code
    Reason.OTHER_NAME: Reason.CODE_IN_DOUBT,
    Reason.OTHER_SIZE: Reason.UNUSUAL_SIZE,
    Reason.LAST_YEAR: Reason.UNUSUAL_SIZE,  # a mistyped code finds another company's figures
}


def fingerprint(figures: object) -> str:
    """Alike for numbers that agree to 12 digits, since saving a file may round them."""
    text = json.dumps(figures, sort_keys=True, default=str)
    rounded = json.loads(text, parse_int=_rounded, parse_float=_rounded)
    return digest(json.dumps(rounded), 8)


def _rounded(number: str) -> str:
    return f"{float(number):.12g}"


@dataclass(frozen=True)
class Query:
    reason: Reason
    sheet: str = ""
    cell: str = ""
    fields: dict[str, str] = field(default_factory=dict)
    minor: bool = False  # too little is at stake to spoil the company's figures
    basis: str = ""  # a fingerprint of the figures behind it; if empty, all the inputs are
    as_issued: bool | None = None  # the form came with this value (True) or the master's (False)
    reference: str = ""
    accepted: bool = False
    ticked: bool = False  # the supervisor's answer, which cannot accept every query
    note: str = ""

    @property
    def kind(self) -> Kind:
        return self.reason.kind

    @property
    def excludes(self) -> bool:
        """Whether it keeps the return out of the totals."""
        return self.reason.excludes and not (self.minor or self.accepted)

    @property
    def is_settled(self) -> bool:
        """Whether another file stands for its return, so that nothing is left to answer."""
        return self.reason is Reason.COPY or self.kind is Kind.SUPERSEDED

    @property
    def is_open(self) -> bool:
        return not (self.accepted or self.is_settled)

    @property
    def words(self) -> Phrase:
        fields = {k: Phrase(v) if k in _OUR_WORDS else v for k, v in self.fields.items()}
        if self.reason.pattern == "{rule}":
            del fields["rule"]
        return Phrase(self._pattern, **fields)

    @property
    def text(self) -> str:
        return self._pattern.format(**self.fields)

    @property
    def _pattern(self) -> str:
        return self.fields["rule"] if self.reason.pattern == "{rule}" else self.reason.pattern

    def resting_on(self, *figures: object) -> "Query":
        """The query with the figures whose change ends an acceptance of it."""
        return replace(self, basis=fingerprint(figures))

    def for_insurer(self) -> "Query":
        """What its own company may see: nothing of another file, the market or a note."""
        own = replace(self, note="", minor=self.minor or not self.reason.excludes)
        reason = _FOR_INSURER.get(self.reason)
        return replace(own, reason=reason, fields={}) if reason else own

    def anonymous(self) -> "Query":
        """Its reason and its effect alone, since its place and wording can identify a company."""
        return Query(self.reason, minor=self.minor, accepted=self.accepted)
