"""Every layout of one triangle reads as that triangle, or is refused with its place."""

import datetime
import io

import numpy as np
import pandas as pd
import pytest
import xlsxwriter

from xlec import InputError
from xlec.intake import ReadOptions, read_triangles

N = np.nan
PAID = np.array(
    [
        [1000, 1800, 2100, 2200, 2230],
        [1100, 2050, 2350, 2470, N],
        [1300, 2250, 2650, N, N],
        [1250, 2400, N, N, N],
        [1500, N, N, N, N],
    ]
)
STEPS = np.diff(PAID, prepend=0)
YEARS = ["2020", "2021", "2022", "2023", "2024"]
QUARTERS = ["2023Q4", "2024Q1", "2024Q2", "2024Q3", "2024Q4"]
CELLS = [(i, j) for i in range(5) for j in range(5 - i)]


def wide(header="origin,1,2,3,4,5", labels=YEARS, amounts=PAID, blank=""):
    rows = [",".join(blank if np.isnan(x) else f"{x:g}" for x in row) for row in amounts]
    rows = [f"{label},{row}" for label, row in zip(labels, rows, strict=True)] if labels else rows
    return "".join(f"{row}\n" for row in [header, *rows] if row)


def long(header, row):
    return "".join(f"{text}\n" for text in [header, *(row(i, j) for i, j in CELLS)])


def by_calendar():
    return wide("AY," + ",".join(YEARS), amounts=[np.roll(row, i) for i, row in enumerate(PAID)])


def payments():
    def claim(i, j):
        dates = f"{2020 + i}-03-14,{2020 + i + j}-12-{20 + j}"
        return f"A{i},{dates},{STEPS[i, j] + 50:g}\nB{i},{dates},-50"

    return long("Claim ID,Date of loss,Payment date,Amount", claim)


LAGS = long("origin,dev,paid", lambda i, j: f"{2020 + i},{j},{PAID[i, j]}")
LAYOUTS = {
    "wide": wide(),
    "lags from 0": wide(",0,1,2,3,4"),
    "months": wide("Accident year,12,24,36,48,60"),
    "worded": wide("Año,Dev 1,Dev 2,Dev 3,Dev 4,Dev 5", [f"AY {year}" for year in YEARS]),
    "worded months": wide("AY,12 months,24 months,36 months,48 months,60 months"),
    "no header": wide(""),
    "no labels": wide("", None),
    "counted": wide(labels=range(1, 6)),
    "lettered": wide(labels="ABCDE"),
    "split years": wide(labels=["2009/10", "2010/11", "2011/12", "2012/13", "2013/14"]),
    "year starts": wide(labels=[f"{year}-01-01" for year in YEARS]),
    "year ends": wide(labels=[f"31/12/{year}" for year in YEARS]),
    "newest first": wide(labels=YEARS[::-1], amounts=PAID[::-1]),
    "zeros ahead": wide(blank="0"),
    "dashes ahead": wide(blank="-"),
    "NA ahead": wide(blank="NA"),
    "incremental": wide(amounts=STEPS),
    "titles and totals": "Motor paid claims\n,Development year\n"
    + wide()
    + "Total,6150,8500,7100,4670,2230\nFactor,1.83,1.16,1.05,1.01,\nSource: ledger\n",
    "latest column": wide("origin,1,2,3,4,5,Latest", amounts=np.c_[PAID, np.nanmax(PAID, axis=1)]),
    "premium column": wide("origin,premium,1,2,3,4,5", amounts=np.c_[np.full(5, 4000), PAID]),
    "turned": wide("lag," + ",".join(YEARS), range(5), PAID.T),
    "calendar years": by_calendar(),
    "calendar dates": by_calendar().replace(
        ",".join(YEARS), ",".join(f"31/12/{year}" for year in YEARS)
    ),
    "long lags": LAGS,
    "long months": long("AY,Age,Paid", lambda i, j: f"{2020 + i},{12 * j + 12},{PAID[i, j]}"),
    "long calendar": long(
        "development,origin,values", lambda i, j: f"{2020 + i + j},{2020 + i},{PAID[i, j]}"
    ),
    "long dates": long(
        "Accident year,Valuation date,Incurred,Paid",
        lambda i, j: f"{2020 + i},{2020 + i + j}-12-31,3000,{PAID[i, j]}",
    ),
    "long Spanish": long(
        "Año de ocurrencia;Año de desarrollo;Pagos incrementales",
        lambda i, j: f"{2020 + i};{j + 1};{STEPS[i, j]:.2f}".replace(".", ","),
    ),
    "payments": payments(),
}


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "t.csv").write_text(text, encoding="utf-8")
        return read_triangles(tmp_path / "t.csv", ReadOptions(**options))

    return read


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_each_layout_gives_the_triangle_with_no_warning(read, text):
    found = read(text)
    np.testing.assert_array_equal(found.triangle.amounts, PAID)
    assert (found.triangle.per_year, found.warnings) == (1, ())


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (wide(labels=QUARTERS), {}),
        (wide("origin,3,6,9,12,15", range(5)), {}),
        (wide(labels=["2023-10", "2024-01", "2024-04", "2024-07", "2024-10"]), {}),
        (wide(labels=[20234, 20241, 20242, 20243, 20244]), {}),
        (wide(labels=["23Q4", "24Q1", "24Q2", "24Q3", "24Q4"]), {}),
        (wide(labels=["Q4-23", "Q1-24", "Q2-24", "Q3-24", "Q4-24"]), {}),
        (wide(labels=range(5)), {"period": "quarter"}),
        (
            long(
                "origin,calendar,paid", lambda i, j: f"{QUARTERS[i]},{QUARTERS[i + j]},{PAID[i, j]}"
            ),
            {},
        ),
    ],
)
def test_quarters_are_not_taken_for_years(read, text, options):
    triangle = read(text, **options).triangle
    np.testing.assert_array_equal(triangle.amounts, PAID)
    assert triangle.per_year == 4


def test_quarterly_ages_of_yearly_origins_end_on_the_latest_diagonal(read):
    rows = [(i, q) for i in range(3) for q in range(1, 11 - 4 * i)]
    text = "origin,age in months,paid\n" + "".join(
        f"{2022 + i},{3 * q},{q + 20}\n" for i, q in rows
    )
    found = read(text)
    np.testing.assert_array_equal(found.triangle.amounts, [[22, 26, 30], [22, 26, N], [22, N, N]])
    assert "2024 is 6 months old" in found.warnings[0]
    found = read(text, valuation_date="2023-12-31")
    np.testing.assert_array_equal(found.triangle.amounts, [[24, 28], [24, N]])
    assert not found.warnings


TWO_LINES = {
    "column": wide("line,origin,1,2,3,4,5", [f"Motor,{year}" for year in YEARS])
    + wide("", [f"{'Fire' * (year == '2020')},{year}" for year in YEARS], 2 * PAID),
    "blocks": f"Motor\n{wide()}\nFire\n{wide(amounts=2 * PAID)}",
    "long": long(
        "ramo,origin,lag,paid",
        lambda i, j: f"Motor,{2020 + i},{j},{PAID[i, j]}\nFire,{2020 + i},{j},{2 * PAID[i, j]}",
    ),
}


@pytest.mark.parametrize("text", TWO_LINES.values(), ids=TWO_LINES)
def test_several_lines_are_kept_apart(read, text):
    found = read(text)
    assert list(found.lines) == ["Motor", "Fire"]
    np.testing.assert_array_equal(found.lines["Fire"].amounts, 2 * PAID)
    np.testing.assert_array_equal(read(text, line="motor").triangle.amounts, PAID)


def test_each_sheet_is_a_line(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "t.xlsx", {"default_date_format": "yyyy-mm-dd"}) as book:
        book.add_worksheet("Notes").write(0, 0, "Paid claims by line")
        for scale, name in enumerate(["Motor", "Fire"], start=1):
            sheet = book.add_worksheet(name)
            sheet.write_row(2, 2, [12, 24, 36, 48, 60])
            for i, row in enumerate(PAID):
                sheet.write_row(3 + i, 1, [datetime.date(2020 + i, 1, 1), *scale * row[: 5 - i]])
    lines = read_triangles(tmp_path / "t.xlsx").lines
    assert (list(lines), lines["Fire"].origins) == (["Motor", "Fire"], tuple(YEARS))
    np.testing.assert_array_equal(lines["Fire"].amounts, 2 * PAID)


def test_a_data_frame_is_read_as_a_file_is():
    found = read_triangles(pd.read_csv(io.StringIO(LAGS)))
    np.testing.assert_array_equal(read_triangles(found.triangle.to_frame()).triangle.amounts, PAID)


def test_a_listing_is_summed_in_years_that_end_on_the_valuation_date(read):
    triangle = read(payments(), valuation_date="2024-06-30").triangle
    assert triangle.origins == ("2020-06", "2021-06", "2022-06", "2023-06", "2024-06")
    np.testing.assert_array_equal(
        triangle.amounts[:, 1:], np.r_[PAID[1:, :4] * 0 + PAID[:4, :4], [[N] * 4]]
    )


RISING = np.array([[100, 300, 500], [120, 310, N], [90, N, N]])
REFUSED = {
    "hole": (wide().replace("2250", ""), "origin 2022 has no amount at age 2"),
    "hole in long": (LAGS.replace("2021,1,2050.0\n", ""), "origin 2021 has no amount at age 2"),
    "hole in increments": (wide(amounts=STEPS).replace(",950,300", ",950,"), "2021 .* age 3"),
    "origin twice": (wide().replace("2022", "2021"), "2021 is given twice, in rows 3-4"),
    "origin twice, no header": (wide("").replace("2022", "2021"), "2021 is given twice"),
    "cell twice": (LAGS + "2020,0,7\n", "2020 is given twice at age 1, in rows 2, 17"),
    "origin missing": (wide(labels=[2019, *YEARS[1:]]), "2021 does not follow 2019"),
    "first age unheaded": (wide("AY,,24,36,48,60"), "column B: .* has no age above it"),
    "first age missing": (wide("AY,24,36,48,60,72"), "the ages start at 24"),
    "unknown periods": (wide(labels=[f"2024 P{n}" for n in range(5)]), '"2024 P0" is no period'),
    "movements": (
        long(
            "Claim id,Loss date,Transaction date,Transaction type,Amount",
            lambda i, j: f"1,{2020 + i}-02-03,{2020 + i + j}-12-04,{'Reserve' if j else 'Paid'},7",
        ),
        "Keep the rows of the payments",
    ),
    "age missing": (wide("origin,1,2,3,5,6"), 'column E: "5" does not follow'),
    "text": (wide().replace("2250", "22S0"), 'row 4, column C: "22S0" is not a number'),
    "basis": (wide("origin,1,2,3", YEARS[:3], RISING), "cumulative=True or cumulative=False"),
    "measures": (f"Paid\n{wide()}\nIncurred\n{wide(amounts=2 * PAID)}", "cannot be added"),
    "open year": (payments().replace("2024-12-2", "2024-08-2"), "last payment is in 2024-08"),
    "paid early": (payments().replace("2021-12-20", "2019-12-20"), "paid before its claim"),
    "claims": ("date,amount\n2024-01-05,100\n2024-02-07,250\n2024-03-09,75\n", "no triangle"),
    "empty": ("origin,1,2,3\n", "no triangle"),
}


@pytest.mark.parametrize(("text", "reason"), REFUSED.values(), ids=REFUSED)
def test_a_fault_is_refused_with_its_place(read, text, reason):
    with pytest.raises(InputError, match=reason):
        read(text)


@pytest.mark.parametrize(
    ("text", "options", "doubt"),
    [
        (wide(), {"cumulative": False}, "read as incremental, but look cumulative"),
        (payments() + payments().splitlines()[1] + "\n", {}, "row 32 repeats an earlier row"),
        (f"{wide()}\n{wide(amounts=2 * PAID)}", {}, "has no title"),
        (LAGS.replace("paid", "incurred"), {}, "not payments"),
        (wide(amounts=np.nan_to_num(PAID, nan=3000)), {}, "projections or hindsight"),
        (wide(labels=YEARS[:4], amounts=PAID[:4]), {}, "youngest origins are missing"),
        (wide(labels=["Prior", *YEARS], amounts=np.r_[PAID[:1], PAID]), {}, "no single origin"),
    ],
)
def test_a_doubt_is_a_warning(read, text, options, doubt):
    (warning,) = read(text, **options).warnings
    assert doubt in warning


def test_the_command_prints_what_it_reads_again(run_xlec, tmp_path):
    (tmp_path / "a.csv").write_text(TWO_LINES["long"].replace("Fire", "=Fire"))
    first = run_xlec("read", "triangle", tmp_path / "a.csv").out
    assert first.splitlines()[::6] == [
        "line,origin,1,2,3,4,5",
        "'=Fire,2020,2000,3600,4200,4400,4460",
    ]
    (tmp_path / "b.csv").write_text(first)
    assert run_xlec("read", "triangle", tmp_path / "b.csv").out == first


def test_the_command_asks_in_its_own_words(run_xlec, tmp_path):
    (tmp_path / "a.csv").write_text(REFUSED["basis"][0])
    asked = run_xlec("read", "triangle", tmp_path / "a.csv")
    assert (asked.status, "--cumulative or --incremental" in asked.err) == (2, True)
    told = run_xlec("read", "triangle", tmp_path / "a.csv", "--incremental")
    assert "2020,100,400,900" in told.out


def ledger(kind, amount):
    def movements(i, j):
        claim = f"A{i},{2020 + i}-03-14,{2020 + i + j}-12-20"
        return f"{claim},Payment,{STEPS[i, j] + 5:g}\n{claim},{kind},{amount}"

    return long("Claim ID,Date of loss,Transaction date,Type,Amount", movements)


def test_a_ledgers_reserves_and_recoveries_are_not_added_to_its_payments(read):
    with pytest.raises(InputError, match='"Type" marks rows as "Case reserve"'):
        read(ledger("Case reserve", 5))
    (warning,) = read(ledger("Salvage", 5)).warnings
    assert "Make money that comes in negative" in warning
    net = read(ledger("Salvage", -5))
    np.testing.assert_array_equal(net.lines[""].amounts, PAID)
    assert not net.warnings


def test_a_claims_totals_so_far_are_not_taken_for_payments(read):
    def snapshots(heading):
        header = f"Claim ID,Date of loss,Valuation date,{heading}"
        return long(header, lambda i, j: f"A{i},{2020 + i}-03-14,{2020 + i + j}-12-31,{PAID[i, j]}")

    with pytest.raises(InputError, match="cumulative amounts cannot be summed"):
        read(snapshots("Paid to date"))
    (warning,) = read(snapshots("Paid")).warnings
    assert "total so far" in warning


def regulators(title, prior=""):
    """The layout of S.19.01, with its codes, its row for prior years and its sums on the right."""
    codes = ",".join(f"C00{age}0" for age in range(1, 7))
    rows = [
        f"S.19.01.21\n{title}\n(absolute amount)\n,,Development year",
        "Year,,0,1,2,3,4,5 & +,,In Current year,Sum of years (cumulative)",
        f",,{codes},,C0170,C0180",
        f"Prior,R0100,,,,,,{prior},R0100,{prior},{prior}",
    ]
    for n, steps in enumerate(STEPS):
        label, code = f"N-{4 - n}".removesuffix("-0"), f"R02{n + 1}0"
        amounts = ",".join("" if np.isnan(x) else f"{x:g}" for x in steps)
        rows.append(f"{label},{code},{amounts},,{code},{steps[4 - n]:g},{np.nansum(steps):g}")
    return "\n".join([*rows, "Total,R0260,,,,,,,R0260,3200,11250", ""])


def test_the_regulator_s_template_is_read_by_its_codes(tmp_path):
    title, path = "Gross Claims Paid (non-cumulative)", tmp_path / "s19.csv"
    path.write_text(regulators(title))
    found = read_triangles(path, ReadOptions(valuation_date="2024-12-31"))
    np.testing.assert_array_equal(found.triangle.amounts, PAID)
    assert (list(found.triangle.origins), found.warnings) == (YEARS, ())

    path.write_text(regulators(title, 70) + regulators("Gross Best Estimate Claims Provisions"))
    with pytest.raises(InputError, match="measures of the same claims"):
        read_triangles(path)
    found = read_triangles(path, ReadOptions(line=title))
    np.testing.assert_array_equal(found.triangle.amounts, PAID)
    assert ['"Prior" is no single origin' in warning for warning in found.warnings] == [True]


def test_years_may_have_a_thousands_separator(tmp_path):
    rows = long("origin,lag,paid", lambda i, j: f'"{2020 + i:,}",{j},{PAID[i, j]:g}')
    (path := tmp_path / "paid.csv").write_text(rows)
    assert list(read_triangles(path).triangle.origins) == YEARS
