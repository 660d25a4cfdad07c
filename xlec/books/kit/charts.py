"""Native charts over named ranges."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from xlec.books.kit import style
from xlec.books.kit.area import Area
from xlec.books.kit.block import Block
from xlec.books.kit.canvas import Canvas
from xlec.books.kit.language import Words

TYPES = {
    "scatter": {"type": "scatter", "subtype": "straight_with_markers"},
    "line": {"type": "line"},
    "column": {"type": "column"},
    "bar": {"type": "bar"},
    "tornado": {"type": "bar"},  # its series share each category's place
    "stacked": {"type": "column", "subtype": "stacked"},
    "stacked bar": {"type": "bar", "subtype": "stacked"},
}
NARROW = 350  # pixels, under which level numbers along an axis run into each other
_BAR_LABELS = 120  # pixels that the names beside a bar chart take
SMALL = {"name": style.FONT, "size": 10, "color": "#333F4D", "bold": False}


@dataclass(frozen=True)
class Series:
    label: Words
    x: str
    y: str
    look: Literal["solid", "dashed", "points", "marked", "dashed marked", "hidden"] = "solid"
    colour: int | None = None  # a place in the palette; by default the series' own
    labelled: bool = False  # print each value
    in_legend: bool = True


@dataclass(frozen=True)
class Axis:
    title: Words = ""
    format: str = ""
    log: bool = False
    least: float | None = None
    most: float | None = None
    title_from: str = ""  # a named text cell to show in place of `title`
    hidden: bool = False


@dataclass(frozen=True)
class Chart:
    kind: Literal["scatter", "line", "column", "bar", "tornado", "stacked", "stacked bar"]
    title: Words
    series: Sequence[Series]
    x: Axis = Axis()
    y: Axis = Axis()
    title_from: str = ""  # a named text cell to show; `title` then only describes the chart


@dataclass(frozen=True)
class Charts(Block):
    """Charts side by side, across the page."""

    charts: Sequence[Chart]
    rows: int = 15
    drawn: bool = True  # if not, its rows and the cells behind it are there all the same

    @property
    def size(self) -> tuple[int, int]:
        return self.rows, 1

    def draw(self, canvas: Canvas, at: Area) -> None:
        width = canvas.pixels(at) // len(self.charts)
        height = sum(canvas.height(at.top + row) for row in range(self.rows))
        for index, chart in enumerate(self.charts if self.drawn else ()):
            drawn = _chart(canvas, chart, width)
            drawn.set_size({"width": width - 6, "height": height - 4})
            place = {"x_offset": index * width + 2, "y_offset": 2, "object_position": 1}
            description = str(canvas.translate(chart.title))
            canvas.sheet.insert_chart(at.top, at.left, drawn, {**place, "description": description})


def _chart(canvas: Canvas, chart: Chart, width: int) -> Any:
    drawn = canvas.workbook.add_chart(dict(TYPES[chart.kind]))
    for index, series in enumerate(chart.series):
        drawn.add_series({**_data(canvas, chart, series), **_look(chart, series, index)})
    title_font = {**SMALL, "size": 11, "bold": True, "color": style.NAVY}
    title: dict[str, Any] = {"name": str(canvas.translate(chart.title))}
    if chart.title_from:
        title = {"name": f"={canvas.areas[chart.title_from].reference}", "data": ["-"]}
    drawn.set_title({**title, "name_font": title_font})
    across = _axis(canvas, chart.x, gridlines=False)
    values = _axis(canvas, chart.y, gridlines=True)
    if TYPES[chart.kind]["type"] == "bar":  # XlsxWriter's x is horizontal: here, the values' axis
        across, values = {**values, "label_position": "high"}, {**across, "reverse": True}
        if width < NARROW + _BAR_LABELS:
            across["num_font"] = {**SMALL, "rotation": -45}
    elif chart.kind in ("column", "stacked"):
        across["num_font"] = {**SMALL, "rotation": "0"}  # labels wrap; XlsxWriter skips a bare 0
    elif chart.kind == "scatter":
        across["crossing"] = "min"
        if width < NARROW:
            across["num_font"] = {**SMALL, "rotation": -45}
        if chart.y.log:
            values["crossing"] = "min"
    drawn.set_x_axis(across)
    drawn.set_y_axis(values)
    unlisted = [i for i, s in enumerate(chart.series) if s.look == "hidden" or not s.in_legend]
    if len(chart.series) - len(unlisted) > 1:
        drawn.set_legend({"position": "bottom", "font": SMALL, "delete_series": unlisted})
    else:
        drawn.set_legend({"none": True})
    drawn.set_chartarea({"border": {"color": style.RULE}})
    return drawn


def _data(canvas: Canvas, chart: Chart, series: Series) -> dict[str, Any]:
    x, y = canvas.areas[series.x], canvas.areas[series.y]
    # Stand-ins set each cache's type and length; recalculation fills it.
    stand_in = "-" if x.format == style.TEXT and chart.kind != "scatter" else 0
    data = {
        "name": str(canvas.translate(series.label)),
        "categories": f"={x.reference}",
        "categories_data": [stand_in] * (x.rows * x.columns),
        "values": f"={y.reference}",
        "values_data": [0] * (y.rows * y.columns),
    }
    if series.labelled:
        look = chart.y.format or y.format
        font = SMALL
        if chart.kind == "stacked":  # its labels lie on the bars, and a part of 0 has none
            look = f'[=0]"";{look}'
            font = SMALL | {"color": "#FFFFFF"} if series.colour == style.UP else SMALL
        labels = {"value": True, "font": font, "num_format": look}
        return {**data, "data_labels": labels}
    return data


def _look(chart: Chart, series: Series, index: int) -> dict[str, Any]:
    colour = style.SERIES[(index if series.colour is None else series.colour) % len(style.SERIES)]
    nothing = {"none": True}
    if chart.kind not in ("scatter", "line"):
        fill = nothing if series.look == "hidden" else {"color": colour}
        overlap = {"overlap": 100} if chart.kind == "tornado" else {}
        return {"fill": fill, "border": nothing, "gap": 60, **overlap}
    dash = "dash" if "dashed" in series.look else "solid"
    line = {"color": colour, "width": 1.75, "dash_type": dash}
    dot = {"type": "circle", "size": 4, "fill": {"color": colour}, "border": {"color": colour}}
    return {
        "line": nothing if series.look in ("points", "hidden") else line,
        "marker": dot if series.look in ("points", "marked", "dashed marked") else {"type": "none"},
    }


def _axis(canvas: Canvas, axis: Axis, gridlines: bool) -> dict[str, Any]:
    options: dict[str, Any] = {
        "name": str(canvas.translate(axis.title)) or None,
        "name_font": SMALL,
        "num_font": SMALL,
        "num_format": axis.format or None,
        "log_base": 10 if axis.log else None,
        "min": axis.least,
        "max": axis.most,
        "label_position": "low",
        "line": {"color": style.RULE},
        "major_gridlines": {"visible": gridlines, "line": {"color": "#E6EAEF"}},
    }
    if axis.hidden:
        options |= {"visible": False, "major_gridlines": {"visible": False}}
    if axis.title_from:
        options |= {"name": f"={canvas.areas[axis.title_from].reference}", "data": ["-"]}
    return {key: value for key, value in options.items() if value is not None}
