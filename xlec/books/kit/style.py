"""The look that all workbooks share: number formats, colours and cell styles."""

from typing import Any

GENERAL = "General"
TEXT = "@"
COUNT = "#,##0"
AMOUNT = "#,##0.00"
# As AMOUNT, but results in these are shown in thousands or millions when they are large.
MONEY = r"#,##0.00;\-#,##0.00"
MONEY_CHANGE = r"+#,##0.00;\-#,##0.00;0.00"
CHANGE = "+#,##0.0%;-#,##0.0%;0.0%"
FACTOR = "0.0000"
PERCENT = "0.00%"
FINE_PERCENT = "0.000%"
DATE = "yyyy-mm-dd"

FONT = "Calibri"
NAVY, GREY, RULE, TINT = "#1F3A5F", "#5F6B7A", "#C9D1DB", "#EAF0F7"
INPUT_FILL = "#FFF8DC"
GOOD = {"font_color": "#1B6B3A", "bg_color": "#E3F3E8"}
WARNED = {"font_color": "#7A4A00", "bg_color": "#FFE9C7"}
BAD = {"font_color": "#A4161A", "bg_color": "#FDE4E4"}
# Okabe and Ito's colours, which stay distinct to colour-blind readers.
SERIES = ("#0072B2", "#E69F00", "#009E73", "#D55E00", "#56B4E9", "#CC79A7", "#333333", "#999999")
UP, DOWN, NEUTRAL = 0, 3, 6  # places in SERIES

_ENTRY = {"font_color": "#0B3FBF", "locked": False}
ROLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 18, "font_color": NAVY},
    "heading": {"bold": True, "font_size": 12, "font_color": NAVY, "bottom": 2},
    "caption": {"bold": True, "font_color": NAVY},
    "header": {"bold": True, "font_color": "#FFFFFF", "bg_color": NAVY},
    "plain": {},
    "strong": {"bold": True},
    "total": {"bold": True, "top": 1},
    "note": {"font_color": GREY, "font_size": 9},
    "link": {"font_color": "#0B3FBF", "underline": 1},
    "entry": _ENTRY,
    "input": {**_ENTRY, "bg_color": INPUT_FILL, "border": 1, "border_color": RULE},
    "locked": {"bg_color": "#E7E9EC", "border": 1, "border_color": RULE},
    "tile": {"bg_color": TINT, "left": 5, "right": 5, "border_color": "#FFFFFF"},
}


def properties(role: str, number_format: str, extra: dict[str, Any]) -> dict[str, Any]:
    base = {"font_name": FONT, "font_size": 10, "valign": "vcenter", "border_color": NAVY}
    return {**base, **ROLES[role], "num_format": number_format, **extra}


def alignment(number_format: str) -> dict[str, Any]:
    if number_format == TEXT:
        return {"align": "left", "indent": 1}
    return {"align": "right", "shrink": True}  # a large amount gets smaller type, not ####
