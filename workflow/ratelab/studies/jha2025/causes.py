"""Evidence for the numbers that differ. Each contradicts the paper's own Table 3.

Table 4's yields at 1 to 3 years are all about 0.01 above those that Table 3 implies, so that gap is no slip. Other
parameters are ruled out, since all eight exact prices of Table 3 are reproduced. So is yearly compounding, which gives
the published 1.58 and 1.71, but would move the 10-year yield from 2.15 to 2.17.
"""

from collections.abc import Iterator

import numpy as np

from ratelab.exhibits.prose import Prose
from ratelab.studies.evidence import Contradiction, Evidence
from ratelab.studies.jha2025.sample import MATURITIES
from ratelab.studies.published import Cell, Published

PROSE = Prose("ratelab.studies.jha2025")


def evidence(published: Published) -> Iterator[Evidence]:
    yields: dict[Cell, float] = {}
    for years in MATURITIES:
        fitted = -100 * np.log(published["table_3", f"{years:g} | analytical_hw"]) / years
        yields["table_4", f"{years:g} | fitted"] = fitted
        yields["table_4", f"{years:g} | error"] = published["table_4", f"{years:g} | observed"] - fitted
    yield Contradiction(PROSE("cause_yields"), yields)
    prices = {
        ("text_calibration", f"{model} 30-year price in the abstract"): published["table_3", f"30 | {column}"]
        for model, column in (("constant", "analytical_hw"), ("sinusoidal", "mc_sin_hw"))
    }
    yield Contradiction(PROSE("cause_abstract"), prices, cause="misprint")
