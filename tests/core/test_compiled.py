import json
import sys

import numpy as np
import pytest

from tests.support import ROOT, run

# Every compiled kernel of the library, under JAX settings that a user's own program may have.
PROGRAM = """
import json, sys
import jax, jax.numpy as jnp, numpy as np, ratelab
from ratelab.core.compiled import kernel
from ratelab.studies.moreno2018.bounded_fit import DailyBounds, fit_within_bounds
from tests.release.surface import sample_history

settings = json.loads(sys.argv[1])
for name, value in settings.items():
    jax.config.update(name, value)
if settings:
    jax.config.update("jax_default_device", jax.devices()[1])
history, places = sample_history(), []
hjm, short = ratelab.fit_hjm(history, factors=1).model, {"years": 1, "paths": 2, "dt": 0.25}
results = [
    ratelab.simulate_paths(ratelab.Vasicek(0.3, 0.03, 0.01), 0.02, **short).rates,
    ratelab.simulate_paths(ratelab.CKLS(0.01, -0.3, 0.05, 0.7), 0.02, **short).rates,
    ratelab.simulate_paths(ratelab.MovingAverageVasicek(0.3, 0.01), 0.02, **short).rates,
    *(ratelab.simulate_hjm(hjm, paths=2, years=1, measure=measure).yields for measure in hjm.measures),
    ratelab.simulate_scenarios(ratelab.fit_real_world(history), paths=2, years=1).yields,
    ratelab.fit_curves(history.window(end="2001-03"), "nelson-siegel", mode="smooth").parameters,
    fit_within_bounds(history.window(end="2001-03"), "nelson-siegel", DailyBounds()).parameters,
]
def where(x):
    jax.debug.inspect_array_sharding(x, callback=lambda sharding: places.extend(sharding.device_set))
    return jnp.log(x)
assert np.isnan(kernel(where)(-np.ones(1))) and {place.id for place in places} == {0}
assert all(getattr(jax.config, name) == value for name, value in settings.items() if "guard" not in name)
assert not jax.config.jax_enable_x64
print(json.dumps(np.concatenate([np.ravel(result) for result in results]).tolist()))
"""
STRICT = {
    "jax_num_cpu_devices": 2,
    "jax_numpy_rank_promotion": "raise",
    "jax_numpy_dtype_promotion": "strict",
    "jax_default_matmul_precision": "bfloat16",
    "jax_transfer_guard": "disallow",
    "jax_debug_nans": True,
    "jax_debug_infs": True,
    "jax_disable_jit": True,
}


@pytest.mark.slow
def test_a_programs_jax_settings_neither_reach_the_kernels_nor_change():
    printed = (run([sys.executable, "-c", PROGRAM, json.dumps(each)], ROOT, timeout=300) for each in (STRICT, {}))
    strict, usual = (json.loads(text.splitlines()[-1]) for text in printed)
    assert strict == pytest.approx(usual, rel=1e-12) and np.isfinite(usual).all()


def test_gaussian_paths_do_not_load_jax():
    program = "import ratelab, sys; ratelab.simulate_bond_prices(ratelab.Vasicek(0.3, 0.03, 0.01), 0.02, 1, paths=4)"
    assert run([sys.executable, "-c", f"{program}; print('jax' in sys.modules)"], ROOT, timeout=120) == "False\n"
