"""The generalised method of moments."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from scipy.optimize import least_squares
from scipy.special import chdtrc, ndtr

from ratelab.core.arrays import Array, floats, require_finite, whole_number
from ratelab.core.errors import InputError, UnfitSample, UnsupportedData
from ratelab.exhibits.plotting import Plottable
from ratelab.exhibits.printing import estimates_line
from ratelab.stats.long_run import parzen_covariance

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# From parameters to a row for each observation and a column for each condition.
Moments = Callable[[Array], Array]
MOST_ITERATIONS = 500
# A condition, or a parameter's effect, that the others explain to within this share of its size adds nothing.
COLLINEAR = 1e-7


@dataclass(frozen=True)
class GMMResult(Plottable):
    """Estimates by the generalised method of moments, from `ratelab.gmm`.

    `plot` draws each estimate as a number of standard errors from 0.

    Attributes
    ----------
    params
        The estimates, as a Series by name.
    covariance
        The asymptotic covariance matrix of the estimates.
    j_statistic
        Hansen's J, which measures how far the moment conditions are from holding together. It is NaN if there are only
        as many conditions as parameters.
    j_degrees
        The number of conditions less the number of parameters.
    observations
        The number of rows of moment conditions.

    Examples
    --------
    Two series that are thought to share one mean:

    >>> import numpy as np, ratelab
    >>> pairs = np.array([[2.1, 2.5], [1.7, 1.6], [2.6, 2.2], [3.0, 2.8], [1.2, 1.9], [2.4, 2.3]])
    >>> fit = ratelab.gmm(lambda params: pairs - params[0], {"mean": 1.0}, lags=0)
    >>> fit.to_frame().round(2)
          estimate  std_error
    mean      2.23       0.16
    >>> round(fit.j_pvalue, 2)
    0.75
    """

    params: pd.Series
    covariance: pd.DataFrame
    j_statistic: float
    j_degrees: int
    observations: int

    def __repr__(self) -> str:
        return f"GMM, {self.observations} observations\n{estimates_line(self.params)}\n{self.j_test}"

    @property
    def std_errors(self) -> pd.Series:
        """The asymptotic standard error of each estimate."""
        return pd.Series(np.sqrt(np.diag(self.covariance)), self.params.index)

    @property
    def pvalues(self) -> pd.Series:
        """For each parameter, the asymptotic two-sided p-value of the hypothesis that it is 0."""
        return 2 * ndtr(-(self.params / self.std_errors).abs())

    @property
    def j_pvalue(self) -> float:
        """The p-value of the J test. A small one rejects the model, and an exactly identified model has NaN."""
        return float(chdtrc(self.j_degrees, self.j_statistic))

    @property
    def j_test(self) -> str:
        """The J test as a line of text."""
        test = f"J = {self.j_statistic:.4g} on {self.j_degrees} degrees of freedom, p = {self.j_pvalue:.4f}"
        return test if self.j_degrees else "Exactly identified"

    def to_frame(self) -> pd.DataFrame:
        """The columns `estimate` and `std_error`, with a row for each parameter."""
        return pd.DataFrame({"estimate": self.params, "std_error": self.std_errors})

    def summary(self) -> str:
        """The estimates with their standard errors and p-values, and the J test, as text."""
        table = self.to_frame().assign(pvalue=self.pvalues)
        caution = "The p-values are asymptotic: on a short or persistent series they are too small."
        return f"GMM, {self.observations} observations\n{table.to_string()}\n{self.j_test}\n{caution}"

    def _draw(self, ax: "Axes") -> None:
        """Each estimate in standard errors from zero, since the parameters have no unit in common."""
        scores = (self.params / self.std_errors).iloc[::-1]
        ax.axvspan(-1.96, 1.96, color="0.9", label="not significant at 5% (asymptotic)")
        ax.barh(scores.index.astype(str), scores, height=0.5)
        ax.set(xlabel="Estimate (standard errors from 0)", ylabel="Parameter")
        ax.legend()


def gmm(moments: Moments, start: Mapping[str, float], *, iterate: bool = False, lags: int = 2) -> GMMResult:
    """Estimate parameters from your own moment conditions, by the generalised method of moments (GMM).

    Parameters
    ----------
    moments
        A function of the parameters, which it gets as an array in the order of `start`. It returns a row for each
        observation, oldest first, and a column for each condition. At the true parameters, each column has a mean of 0.
    start
        Each parameter's name, with its starting value. Choose values of about the right size, since they set the scale
        of the search.
    iterate
        Whether to update the weights until the estimates settle. By default there are two steps.
    lags
        How many autocovariances of the conditions enter the weights and the standard errors.

    Returns
    -------
    A `ratelab.GMMResult`, with the estimates as `params`.

    Notes
    -----
    The first step weights each condition by the inverse of its mean square at `start`, so no result depends on the
    units of a condition. Later steps use the inverse of the conditions' long-run covariance. Its autocovariances have
    Parzen weights, which are 5/9 and 2/27 for two lags.

    The standard errors and p-values are asymptotic. On a short or persistent series they are too small.

    Examples
    --------
    The mean and the variance of a sample:

    >>> import numpy as np, ratelab
    >>> sample = np.array([2.1, 1.7, 2.6, 3.0, 1.2, 2.4, 1.9, 2.7])
    >>> def moments(params):
    ...     errors = sample - params[0]
    ...     return np.column_stack([errors, errors**2 - params[1]])
    >>> ratelab.gmm(moments, {"mean": 1.0, "variance": 1.0})
    GMM, 8 observations
    mean = 2.2, variance = 0.305
    Exactly identified
    """
    if not callable(moments):
        raise InputError("moments must be a function, from the parameters to a row for each observation.")
    lags, start = whole_number(lags, "lags"), _named_numbers(start)
    sizes = np.array([abs(value) or 1.0 for value in start.values()])
    point = np.array(list(start.values())) / sizes
    moments = partial(_as_table, moments)
    first = moments(point * sizes)
    count, conditions = first.shape
    if conditions < len(point):
        raise InputError(f"{len(point)} parameters need as many moment conditions, not {conditions}.")
    if count <= max(conditions, lags):
        raise UnsupportedData(
            f"GMM needs more observations than conditions ({conditions}) and lags ({lags}), and has {count}. "
            "The moments must have a row for each observation."
        )
    spreads = np.sqrt(np.mean(first**2, axis=0))
    if not (np.isfinite(spreads) & (spreads > 0)).all():
        raise UnsupportedData("A moment condition is zero throughout, or not finite, at the starting values.")
    _refuse_repeats(first / spreads)

    def scores(scaled: Array) -> Array:
        return moments(scaled * sizes) / spreads

    point = minimise_moments(scores, point, np.eye(conditions))
    point, whitening = reweighted(
        scores, point, lambda at: parzen_covariance(scores(at), lags), iterate, remedy="Use the two-step estimate."
    )
    misfit = whitening @ scores(point).mean(axis=0)
    if conditions == len(point) and count * misfit @ misfit > 1e-8:
        raise UnsupportedData("No parameters satisfy the moment conditions on this sample. Try a simpler model.")
    slopes = whitening_of(parzen_covariance(scores(point), lags)) @ moment_slopes(scores, point)
    names, norms = list(start), np.linalg.norm(slopes, axis=0)
    if (idle := _first_dependent(slopes)) is not None:
        raise UnsupportedData(
            f"On this sample the moment conditions do not tell {names[idle]} from the other parameters. Fix it, "
            "or add a condition that depends on it."
        )
    root = (sizes / norms)[:, None] * np.linalg.pinv(slopes / norms)
    return GMMResult(
        pd.Series(point * sizes, names),
        pd.DataFrame(root @ root.T / count, names, names),
        float(count * misfit @ misfit) if conditions > len(point) else np.nan,
        conditions - len(point),
        count,
    )


def _named_numbers(start: Mapping[str, float]) -> dict[str, float]:
    if not hasattr(start, "items") or not len(start):
        raise InputError("start must name each parameter with its starting value, as {'mean': 0.05} does.")
    require_finite(**{f"The start of {name}": value for name, value in start.items()})
    return {name: float(value) for name, value in start.items()}


def _as_table(moments: Moments, parameters: Array) -> Array:
    values = floats(moments(parameters), "What the moments function returns")
    if values.ndim not in (1, 2):
        raise InputError("The moments must have a row for each observation and a column for each condition.")
    return values[:, None] if values.ndim == 1 else values


def _first_dependent(columns: Array) -> int | None:
    """The first column that those before it explain."""
    unexplained = np.abs(np.diag(np.asarray(np.linalg.qr(columns, mode="r"))))
    return next(iter(np.flatnonzero(unexplained <= COLLINEAR * np.linalg.norm(columns, axis=0)).tolist()), None)


def _refuse_repeats(scores: Array) -> None:
    if (repeat := _first_dependent(scores)) is not None:
        raise UnfitSample(
            f"Moment condition {repeat + 1} repeats those before it, or is a combination of them on this sample. "
            "Remove it, or use a longer sample with more distinct values."
        )


def reweighted(
    scores: Callable[[Array], Array], point: Array, covariance: Callable[[Array], Array], iterate: bool, *, remedy: str
) -> tuple[Array, Array]:
    """The estimate and its whitening, under weights from `covariance`: once, or until the estimate settles."""
    for _ in range(MOST_ITERATIONS):
        whitening = whitening_of(covariance(point))
        previous, point = point, minimise_moments(scores, point, whitening)
        if not iterate or np.allclose(point, previous, rtol=1e-6, atol=1e-6):
            return point, whitening
    raise UnsupportedData(f"Iterated GMM does not settle on this sample. {remedy}")


def minimise_moments(scores: Moments, start: Array, whitening: Array) -> Array:
    return least_squares(
        lambda point: whitening @ scores(point).mean(axis=0),
        start,
        jac=lambda point: whitening @ moment_slopes(scores, point),
        method="lm",
        x_scale="jac",
        xtol=1e-14,
        ftol=1e-14,
        gtol=1e-14,
    ).x


def moment_slopes(scores: Moments, point: Array) -> Array:
    steps = np.diag(1e-6 * np.maximum(np.abs(point), 1))
    return np.column_stack([(scores(point + h) - scores(point - h)).mean(axis=0) / (2 * h.sum()) for h in steps])


def whitening_of(covariance: Array) -> Array:
    """W with W'W equal to the inverse of the covariance, or of each in a stack."""
    try:
        return np.linalg.inv(np.linalg.cholesky(covariance))
    except np.linalg.LinAlgError:
        raise UnfitSample("The moment conditions are collinear on this sample. Remove one, or use more data.") from None
