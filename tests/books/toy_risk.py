"""A whole risk in one file: a factor on each sum insured. The tests lay it among the modules."""

from xlec.books.files import InputFile
from xlec.books.kit import AMOUNT, PERCENT, TEXT, Column, Headlines, Input, Table, Value
from xlec.books.module import Module, Risk
from xlec.books.sections import (
    Charge,
    Doubt,
    Field,
    Figure,
    Proportion,
    ReturnPart,
    Section,
    when_filled,
)
from xlec.books.template import Template
from xlec.intake import read_claims

SUMS = InputFile("sums", "A list of sums insured.")
FACTOR = Input("hail_factor", "Hail factor", 0.02, PERCENT)
CHARGE = "hail_factor*SUM(crops_insured)"
CROPS = Section(
    "crops",
    "Crops",
    "",
    (Field("name", "Crop", "text"), Field("insured", "Sum insured")),
    rows=5,
    proportions=(Proportion("Crops", ("insured",), 3),),
    since=3,
)


def compose(book, files):
    reading = files[SUMS] and read_claims(files[SUMS][0], files.options_for(SUMS))
    sums = reading.amounts.tolist() if reading else [1500, 2500]
    columns = [
        Column("name", "Crop", TEXT, input=True),
        Column("insured", "Sum insured", values=sums, input=True),
    ]
    book.inputs.add(Table("crops", columns, rows=20))
    book.parameters.add(FACTOR)
    book.workings.add(Value("hail_capital", "Hail", f"={CHARGE}"))
    book.results.add(Headlines([("Hail", "hail_capital", AMOUNT)]))
    if reading:
        book.record(reading, "crops")
    else:
        book.warn("The crops are synthetic.", book.unchanged("crops"))


def doubts(inputs, results):
    for row, (name, _) in enumerate(inputs["crops"]):
        if name == "Potatoes":
            yield Doubt("Hail does not reach potatoes.", "crops_name", row)


MODULE = Module(
    name="hail",
    title="Hail",
    risk=Risk.OPERATIONAL,  # which is added to the total, so the tests know the effect
    compose=compose,
    files=(SUMS,),
    in_return=ReturnPart(
        sections=(CROPS,),
        settings=(FACTOR,),
        charge=Charge("Hail", Figure("hail_capital")),
        workings=lambda book: book.workings.add(
            Value("hail_capital", "Hail", when_filled("crops", CHARGE))
        ),
        doubts=doubts,
        sample=lambda draw, assets: {"crops": [["Maize", draw.around(assets / 10, 2)]]},
    ),
    words={"es": {"Hail": "Granizo"}},
)
TEMPLATE = Template(
    title="Hail", purpose=[], source=[], steps=[], compose=compose, files=MODULE.files
)
