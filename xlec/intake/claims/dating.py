"""Which column dates the claims. Without it several years count as one, so a doubt is refused."""

from xlec.core.errors import LabelError, ShapeError
from xlec.core.labels import folded, words_of
from xlec.core.messages import listed, option_name, quoted
from xlec.intake.claims import words
from xlec.intake.claims.sample import Sample
from xlec.intake.claims.words import MAYBE_AMOUNT
from xlec.intake.options import ReadOptions
from xlec.intake.parsing.dates import written
from xlec.intake.tables.vocabulary import AMOUNT, ANY_DATE, has_word


def date_and_year_columns(
    body: Sample, amount: int, options: ReadOptions, notes: list[str], warnings: list[str]
) -> tuple[int | None, int | None]:
    """The column of dates and the column of years, of which one at most is read."""
    if options.date_column is None:
        column = _inferred(body, amount, warnings)
    elif folded(options.date_column) == "none":
        column = None
    elif (column := body.chosen("date_column", options.date_column)) == amount:
        option = option_name("date_column", options.date_column)
        raise ShapeError(f"{body.grid.where}: {option} names the column of amounts.")
    if column is None:
        return None, None
    years = body.holds_years(column)
    if options.date_column is None:
        notes.append(f"The {'years' if years else 'dates'} are in {quoted(body.name(column))}.")
    return (None, column) if years else (column, None)


def _inferred(body: Sample, amount: int, warnings: list[str]) -> int | None:
    def saying(columns: list[int], some: frozenset[str]) -> list[int]:
        return [column for column in columns if has_word(body.labels[column], some)]

    def lacking(columns: list[int], some: frozenset[str]) -> list[int]:
        return [column for column in columns if not has_word(body.labels[column], some)]

    filled = lacking([c for c in body.labels if c != amount and body.texts(c)], words.OF_NO_CLAIM)
    others = lacking(filled, words.OF_THE_POLICY)
    dates = [column for column in others if body.holds_dates(column)]
    years = [column for column in others if _holds_named_years(body, column)]
    unclear = [c for c in others if c not in dates + years and _may_date(body, c)]
    of_loss = saying(lacking(others, words.AFTER_THE_LOSS), words.OF_THE_LOSS)
    plain = [c for c in others if set(words_of(body.labels[c])) <= ANY_DATE]
    for rank in (of_loss, plain, others):
        found = [c for c in dates if c in rank] or [c for c in years if c in rank]
        if len(found) > 1:
            raise _in_doubt(body, found, "the date of the loss could be in any of")
        if found:
            if found[0] in years:  # dates also tell a whole year from a part of one
                finer = lacking(dates, words.AFTER_THE_LOSS)
                found = [c for c in finer if _fall_in(body, c, found[0])][:1] or found
            if saying(found, words.AFTER_THE_LOSS):
                warnings.append(
                    f"The claims are dated by {quoted(body.name(found[0]))}, which may fall in a "
                    "later year than the loss. Add the date of the loss, or confirm this one with "
                    f"{option_name('date_column')}."
                )
            return found[0]
        if doubts := [c for c in unclear if c in rank and (rank is not plain or not dates + years)]:
            raise _in_doubt(body, doubts, "it is not clear whether the claims are dated by")
    if of_policy := [c for c in filled if body.holds_dates(c) or _holds_named_years(body, c)]:
        warnings.append(
            f"The claims have no dates: {listed(map(body.name, of_policy))} dates the policy, not "
            f"the loss. Choose it with {option_name('date_column')}, or confirm with "
            f"{option_name('date_column', 'none')}."
        )
    return None


def _fall_in(body: Sample, dates: int, years: int) -> bool:
    days, stated = list(map(written, body.texts(dates))), body.whole_numbers(years)
    return [day and day.year for day in days] == stated


def _holds_named_years(body: Sample, column: int) -> bool:
    label = body.labels[column]
    return body.holds_years(column) and (not label or has_word(label, words.PERIOD))


def _may_date(body: Sample, column: int) -> bool:
    """A heading of dates over cells that are not, or numbers like dates under another heading."""
    if body.says(column, (AMOUNT | MAYBE_AMOUNT) - words.OF_THE_LOSS - {"claim"}):
        return False
    if body.says(column, (words.DATE | words.YEAR) - words.LOOSE_DATE):
        return not body.is_wordy(column)
    if body.says(column, words.AN_ID) or body.counts_rows(column):
        return False
    if body.says(column, words.PERIOD - words.LOOSE_DATE):  # unless only a month or a weekday
        return not body.is_wordy(column) and max(body.whole_numbers(column), default=999) > 366
    if body.is_ruled_out(column) or body.says(column, AMOUNT | MAYBE_AMOUNT):
        return False
    numbers = set(body.whole_numbers(column))
    if numbers and body.says(column, words.OF_THE_LOSS) and all(map(written, numbers)):
        return True
    return len(numbers) > 1 and (body.holds_years(column) or body.holds_calendar_numbers(column))


def _in_doubt(body: Sample, columns: list[int], doubt: str) -> LabelError:
    shown = ", ".join(
        f"{quoted(body.name(c))} (such as {quoted(body.texts(c)[0])})" for c in columns
    )
    return LabelError(
        f"{body.grid.where}: {doubt} {shown}. Choose a column of dates or of four-digit years with "
        f"{option_name('date_column')}, or give {option_name('date_column', 'none')} to read the "
        "amounts alone."
    )
