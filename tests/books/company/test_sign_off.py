"""The company has too many inputs for one formula to fingerprint."""

import pytest

from tests.books.built import built
from xlec.hosts.headless import signing

pytestmark = pytest.mark.xdist_group("company")


def test_the_sign_off_covers_the_inputs_of_every_part():
    result = built("company").recalculation
    assert result.value(f"{signing.PART}2")
    signed = result.with_inputs({"signed_fingerprint": result.value("input_fingerprint")})
    assert (signed.value("sign_off_holds"), signing.breaches(signed)) == (True, [])
    for name in ("company_name", "non_life_euro_rate"):
        changed = signed.with_inputs({name: 0.01})
        assert changed.value("sign_off_holds") is False
        assert "not those that were signed" in signing.breaches(changed)[-1]
