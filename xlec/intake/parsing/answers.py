"""Yes and no, as people type them in English and Spanish."""

from xlec.core.errors import LabelError
from xlec.core.labels import label_key
from xlec.core.messages import quoted

_ANSWERS = {
    **dict.fromkeys(("yes", "y", "true", "si", "s", "verdadero", "x", "1", "1.0"), True),
    **dict.fromkeys(("no", "n", "false", "falso", "0", "0.0"), False),
}


def answer_in(cell: object) -> bool | None:
    """None for a cell that says neither."""
    return _ANSWERS.get(label_key(cell))


def is_yes(cell: object) -> bool:
    if (answer := answer_in(cell)) is None:
        raise LabelError(f"{quoted(cell)} is neither yes nor no. Write one of those.")
    return answer
