"""Printed forms that stay short, however many numbers an object holds."""

from dataclasses import fields
from typing import Any

import numpy as np
import pandas as pd

MOST_LISTED = 6


def short_repr(item: Any) -> str:
    """A dataclass as the call that makes it, with six digits a number and a count in place of a long array."""
    arguments = ", ".join(f"{field.name}={_shown(getattr(item, field.name))}" for field in fields(item))
    return f"{type(item).__name__}({arguments})"


def estimates_line(params: pd.Series) -> str:
    """The first few parameters, as in "kappa = 0.08123, theta = 0.0412"."""
    listed = ", ".join(f"{name} = {value:.4g}" for name, value in params.head(MOST_LISTED).items())
    return listed if len(params) <= MOST_LISTED else f"{listed}, and {len(params) - MOST_LISTED} more"


def _shown(value: Any) -> str:
    values = np.asarray(value)
    if value is None or isinstance(value, str):
        return repr(value)
    if values.size > MOST_LISTED:
        return f"<{values.size:,} values>"
    return f"[{', '.join(map(_shown, values))}]" if values.ndim else f"{values.item():g}"
