import itertools
import pickle
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import xlec
from xlec.core import random
from xlec.core.counterparty import sim_counterparty_scr
from xlec.core.errors import InputError
from xlec.core.premium import sim_premium_scr
from xlec.core.runoff import scenario_generator

DRAWS = 40_000


def test_named_streams_are_independent_of_each_other_and_of_the_numbered_ones():
    paths = [("life",), ("Life",), ("life", 1), ("life", "1"), ("life1",), ("life", 1, 0), ("",)]
    streams = [
        *(random.named_stream(seed, *path) for seed in (0, 1, 2**32 + 1) for path in paths),
        *(random.numbered_stream(random.named_seed(1, *path)) for path in paths),
        *(random.numbered_stream(1, *numbers) for numbers in ((), (0,), (1,), (1, 0))),
    ]
    draws = np.array([stream.standard_normal(DRAWS) for stream in streams])
    # Five standard errors, which one of these 496 pairs passes once in 3,000 times.
    assert np.abs(np.corrcoef(draws) - np.eye(len(draws))).max() < 5 / DRAWS**0.5
    assert len(np.unique(draws)) == draws.size  # none is another, shifted


def test_named_seeds_part_the_run_off_from_counterparty_risk():
    generator = scenario_generator(1, 20)

    def correlation(seed_of):
        charges, first_moves = [], []
        for seed in range(300):
            charges.append(sim_counterparty_scr(1, 0, "NR", runs=100, seed=seed_of(seed, "credit")))
            block = next(replace(generator, seed=seed_of(seed, "run-off")).blocks(1))
            first_moves.append(random.resumed_stream(block.state).standard_normal(100).mean())
        return np.corrcoef(charges, first_moves)[0, 1]

    assert correlation(lambda seed, _: seed) > 0.6  # a mean and a median of one sample: √(2/π)
    assert abs(correlation(random.named_seed)) < 0.2  # 3.5 standard errors


def test_a_name_gives_the_same_numbers_for_ever():
    # printf '["seed", 1, "reserve", "motor", 3]' | sha256sum
    assert random.named_seed(1, "reserve", "motor", 3) == int.from_bytes(
        bytes.fromhex("89af54a6ff96"), "little"
    )
    # printf '["stream", 1, "reserve"]' | sha256sum
    digest = bytes.fromhex("736e7412eacbc0c1d63cdb100b880a4c7f8b172097fc2873f64fde96462878d2")
    sequence = np.random.SeedSequence(1, spawn_key=np.frombuffer(digest, "<u4").tolist())
    assert random.named_stream(1, "reserve").random() == np.random.default_rng(sequence).random()


def test_a_seed_from_a_cell_is_the_same_seed_and_fits_in_a_cell():
    assert random.named_seed(7.0, "a", np.int64(2)) == random.named_seed(7, "a", 2) < 10**15


@pytest.mark.parametrize("derive", [random.named_stream, random.named_seed])
@pytest.mark.parametrize("seed", [-1, 0.5, 2**53 + 2])
def test_a_seed_is_checked(derive, seed):
    with pytest.raises(InputError, match="seed is"):
        derive(seed, "life")


@pytest.mark.parametrize("fast", [False, True])
def test_a_stream_resumes_from_its_position(fast):
    stream = random.numbered_stream(3, fast=fast)
    stream.random(5)
    position = pickle.loads(pickle.dumps(random.stream_position(stream)))
    assert random.resumed_stream(position).random(3).tolist() == stream.random(3).tolist()


def test_seeds_keep_the_figures_of_the_first_release():
    found = [
        sim_counterparty_scr([9e6, 4e6], [1e6, 0], ["AA", "BBB"], seed=77),
        sim_premium_scr("mean", 30, "gamma(2, 500)", seed=77),
    ]
    assert found == pytest.approx([5358.454508245141, 19396.382789774314], rel=1e-12)


def test_no_other_file_starts_a_stream():
    root = Path(xlec.__file__).parent
    starts = re.compile(r"random\.(default_rng|RandomState|SeedSequence|Generator|seed)\(")
    files = itertools.chain(*((root / layer).rglob("*.py") for layer in ("core", "catalogue")))
    assert [p.name for p in files if starts.search(p.read_text(encoding="utf-8"))] == ["random.py"]
