"""Seeded Hypothesis settings. `MINILANGS_EFFORT=20` tries twenty times as many examples.

`MINILANGS_SEED` gives other random programs than the usual ones.
"""

import os
import random

from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st

EFFORT = float(os.environ.get("MINILANGS_EFFORT", "1"))

SEED = os.environ.get("MINILANGS_SEED", "").encode()

randoms = st.binary(min_size=8, max_size=8).map(lambda seed: random.Random(SEED + seed))


def seeded(examples, shrink=False):
    return settings(
        max_examples=max(1, round(examples * EFFORT)),
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate, Phase.shrink] if shrink else [Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
