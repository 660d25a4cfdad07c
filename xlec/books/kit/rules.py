"""Data validation for input cells."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from xlec.books.kit import style
from xlec.books.kit.language import Phrase, Words

HUGE = 1e300


@dataclass(frozen=True)
class Rule:
    options: dict[str, Any]
    message: Words

    def broken_by(self, name: str) -> str:
        """A formula that is 1 if a number in `name` is out of bounds; empty if there are none."""
        least, most = self.options.get("minimum", -HUGE), self.options.get("maximum", HUGE)
        tests = [f"MIN({name})<{least:.15g}"] if least > -HUGE else []
        tests += [f"MAX({name})>{most:.15g}"] if most < HUGE else []
        return f"(COUNT({name})>0)*OR({','.join(tests)})" if tests else ""


def between(least: float, most: float) -> Rule:
    message = Phrase("Type a number from {least:g} to {most:g}.", least=least, most=most)
    return _bounded("decimal", least, most, message)


def at_least(least: float) -> Rule:
    return _bounded("decimal", least, HUGE, Phrase("Type {least:g} or more.", least=least))


def whole(least: int, most: int) -> Rule:
    message = Phrase("Type a whole number from {least} to {most}.", least=least, most=most)
    return _bounded("integer", least, most, message)


def choice(words: Iterable[str], strict: bool = True) -> Rule:
    """A drop-down list. Unless `strict`, other spellings may be typed too."""
    options = {"validate": "list", "source": list(words), "show_error": strict}
    return Rule(options, "Choose from the list.")


def _bounded(kind: str, least: float, most: float, message: Words) -> Rule:
    options = {"validate": kind, "criteria": "between", "minimum": least, "maximum": most}
    return Rule(options, message)


ANYTHING = Rule({"validate": "any"}, "")
SHARE = between(0, 1)


def default_rule(number_format: str) -> Rule:
    if number_format in (style.TEXT, style.GENERAL):
        return ANYTHING
    if number_format == style.DATE:
        return _bounded("decimal", 1, 2_958_465, "Type a date.")
    if "%" in number_format:
        return _bounded("decimal", -1, 1, "Type a percentage, such as 5.4%.")
    return _bounded("decimal", -HUGE, HUGE, "Type a number.")
