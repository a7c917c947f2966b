"""One family's fitted curves, a row for each day."""

from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ratelab.calibration.families import Family, curve_family
from ratelab.core.arrays import Array
from ratelab.core.errors import InputError, UnsupportedData, warn
from ratelab.core.terms import Terms
from ratelab.curves.conventions import QUARTER, discount_rate_to_zero
from ratelab.curves.days import day_position, listed_maturities
from ratelab.curves.extrapolation import tamed
from ratelab.curves.forward_curves import ForwardCurves
from ratelab.curves.max_smooth import max_smooth_curves
from ratelab.curves.zero_curve import ZeroCurve
from ratelab.data.history import Date, RateKind, YieldHistory
from ratelab.exhibits.labels import date_span, kind_label
from ratelab.exhibits.plots import quotes_and_curves
from ratelab.exhibits.plotting import axes_or_new
from ratelab.short_rate.fourier import FourierMean

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class CurveFits:
    """The curves that `ratelab.fit_curves` fitted to a history, with a row for each date.

    The curves are rates of the `kind` that was fitted, so `yields` of a fit to Treasury quotes are par yields.
    `zero_yields`, `discount_factors` and `zero_curve` convert them.

    Attributes
    ----------
    model, harmonics
        The family of curves, as given to `ratelab.fit_curves`.
    parameters
        By date and name. Rates are decimals a year, and speeds, decays and frequencies are per year.
    short_rates
        Each date's shortest quote, which Vasicek and Fourier take as the short rate.
    errors
        Quote less curve, by date and maturity, in decimals a year. It is NaN for a quote that was not fitted.
    flags
        For each date, empty text, or the reason why it has no parameters.
    kind, coupons_per_year
        Those of the history.
    all_errors
        As `errors`, but for every quote. Only these can compare one model with another.

    Examples
    --------
    >>> import ratelab
    >>> fits = ratelab.fit_curves(ratelab.load_bundled().curves.window("2017-03"), "nelson-siegel")
    >>> fits
    CurveFits(nelson-siegel, 21 of 21 dates, 2017-03-01 to 2017-03-29, par yields with 2 coupons a year)
    Root mean square error: median 3.7 bp, worst 5.3 bp
    >>> fits.zero_yields(["4Y", "15Y"]).iloc[-1].round(4).tolist()
    [0.0174, 0.0273]
    """

    model: str
    harmonics: int
    parameters: pd.DataFrame
    short_rates: pd.Series
    errors: pd.DataFrame
    flags: pd.Series
    kind: RateKind | None = None
    coupons_per_year: int = 2
    all_errors: pd.DataFrame | None = None

    def __repr__(self) -> str:
        dates, errors = self.parameters.index, 1e4 * self.rmse.dropna()
        kind = kind_label(self.kind, self.coupons_per_year) if self.kind else "rates"
        lines = [f"CurveFits({self.model}, {len(errors)} of {len(dates)} dates, {date_span(dates)}, {kind})"]
        if len(errors):
            lines.append(f"Root mean square error: median {errors.median():.1f} bp, worst {errors.max():.1f} bp")
        if len(flags := self.flags[self.flags != ""]):
            lines.append(f"The last date without a fit is {flags.index[-1]:%Y-%m-%d}: it {flags.iloc[-1]}")
        return "\n".join(lines)

    @property
    def params(self) -> pd.DataFrame:
        """The same as `parameters`, under the name that every fit has."""
        return self.parameters

    def summary(self) -> str:
        """The errors, and each parameter's last value and range, as text. Rates and sigma are in percent."""
        fitted = self.in_percent().drop(columns=["flag", "rmse_all_bp"]).dropna()
        if fitted.empty:
            return repr(self)
        table = fitted.agg(["median", "min", "max"]).T
        table.insert(0, f"{fitted.index[-1]:%Y-%m-%d}", fitted.iloc[-1])
        return f"{self!r}\n{table.to_string(float_format='{:z.3f}'.format)}\nRates are in percent, and speeds per year."

    def to_frame(self) -> pd.DataFrame:
        """The parameters and the errors in one table. `in_percent` gives it as the command prints it.

        Returns
        -------
        A DataFrame by date, with the `short_rate` of a Vasicek or Fourier fit, the parameters, `rmse`, `flag` and
        `rmse_all`. Rates and errors are decimals a year.
        """
        table = self.parameters.copy()
        if self.family.anchored:
            table.insert(0, "short_rate", self.short_rates)
        return table.assign(rmse=self.rmse, flag=self.flags, rmse_all=self.rmse_all)

    def plot(self, ax: "Axes | None" = None, *, date: Date | None = None) -> "Axes":
        """Draw one day's quotes and its fitted curve, in percent.

        Parameters
        ----------
        ax
            The matplotlib axes to draw on. By default a new figure is made.
        date
            By default, the last date that has a fit.

        Returns
        -------
        The axes.
        """
        day = self.on(self.rmse.last_valid_index() if date is None else date)._fitted()
        errors = (self.errors if self.all_errors is None else self.all_errors).loc[day.parameters.index[0]].dropna()
        ax, quotes = axes_or_new(ax), errors + day.yields(errors.index, tame=False).iloc[0]
        quotes_and_curves(ax, quotes, lambda years: {self.model: day.yields(years).iloc[0]})
        return ax

    def on(self, date: Date | None = None) -> "CurveFits":
        """Keep one date.

        Parameters
        ----------
        date
            A date of the history. By default, the last.

        Returns
        -------
        The fits with that row alone.
        """
        row = [day_position(self.parameters.index, date)]
        dated = {name: value for name, value in vars(self).items() if isinstance(value, pd.Series | pd.DataFrame)}
        return replace(self, **{name: value.loc[self.parameters.index[row]] for name, value in dated.items()})

    @property
    def family(self) -> Family:
        """The formula of the curves, with the names and the limits of its parameters."""
        return curve_family(self.model, self.harmonics)

    @property
    def rmse(self) -> pd.Series:
        """Each date's root mean square error on the quotes that were fitted, in decimals a year."""
        return np.sqrt((self.errors**2).mean(axis=1))

    @property
    def rmse_all(self) -> pd.Series:
        """The same on all quotes. Compare models by this, since `rmse` of Vasicek and Fourier omits the shortest."""
        if self.all_errors is None:  # Stored by an earlier release.
            return self.rmse.mask(lambda rmse: rmse.notna() & self.family.anchored)
        return np.sqrt((self.all_errors**2).mean(axis=1))

    def yields(self, maturities: Terms, *, tame: bool = True) -> pd.DataFrame:
        """The fitted curves at any maturities, as rates of their own `kind`.

        Parameters
        ----------
        maturities
            One or several, in years or as labels such as "10Y".
        tame
            Beyond a day's quotes a formula can go anywhere, so it is held back there, with a warning. False gives the
            formula itself.

        Returns
        -------
        A DataFrame by date and maturity in years, in decimals a year.

        Notes
        -----
        From the shortest quote down to 0, a tamed curve may move as much as it does up to twice that maturity. With
        each doubling of the maturity past the longest quote, it may move as much as over the doubling before. A pace of
        25 basis points is always allowed.
        """
        years = listed_maturities(maturities)
        return pd.DataFrame(self._rates(years, tame=tame), self.parameters.index, years)

    def zero_yields(self, maturities: Terms) -> pd.DataFrame:
        """Continuously compounded zero rates, whatever kind of rate was fitted.

        A fit to par yields gives those of the smoothest forward curve that reprices the fitted yields at the day's
        quoted maturities. Stripping the formula itself would magnify whatever it does in a gap between them.

        Parameters
        ----------
        maturities
            One or several, in years or as labels such as "10Y".

        Returns
        -------
        A DataFrame by date and maturity in years, in decimals a year.
        """
        years = listed_maturities(maturities)
        if self._known_kind() == "zero":
            return self.yields(years)
        if self.kind == "discount":
            rates = discount_rate_to_zero(self._rates(years), np.maximum(years, 1e-7))
            return pd.DataFrame(rates, self.parameters.index, years)
        if self.parameters.isna().all(axis=None):
            return self.yields(years)
        zeros = self._stripped().zero_yields_at(years).reindex(self.parameters.index)
        if failed := np.sum(zeros.isna().any(axis=1) & self.parameters.notna().all(axis=1)):
            warn(f"On {failed} days no curve reprices the fitted par yields, so their zero rates are NaN.")
        return zeros

    def discount_factors(self, maturities: Terms) -> pd.DataFrame:
        """The discount factors of `zero_yields`.

        Parameters
        ----------
        maturities
            One or several, in years or as labels such as "10Y".

        Returns
        -------
        A DataFrame by date and maturity in years, with the price of 1 that is paid then.
        """
        zeros = self.zero_yields(maturities)
        return np.exp(-zeros * zeros.columns.to_numpy())

    def zero_curve(self, date: Date | None = None) -> ZeroCurve:
        """One day's `zero_yields` as a curve, up to its longest quote.

        Parameters
        ----------
        date
            A date of the history. By default, the last.

        Returns
        -------
        A `ratelab.ZeroCurve`.
        """
        day = self.on(date)._fitted()
        if self._known_kind() == "par":
            return day._stripped().zero_curve()
        longest = day._quoted_range()[1][0]
        years = np.union1d(np.arange(0, longest, 1 / 48).round(8), self.errors.columns.to_numpy(float).round(8))
        zeros = day.zero_yields(years[years <= longest + 1e-8]).iloc[0]
        return ZeroCurve(zeros.index, zeros, interpolation="linear", units="decimal")

    def short_rate_model(self, date: Date | None = None) -> tuple[FourierMean, float]:
        """One day's Vasicek or Fourier fit as a model that prices bonds and options, with that day as time 0.

        The model takes the fitted curve for zero yields, so a fit to other rates gives a warning. A day's yields
        say little about sigma, which can be 0 or huge: replace it before pricing an option.

        Parameters
        ----------
        date
            The day of the fit. The last, unless given.

        Returns
        -------
        A `ratelab.FourierMean`, which for Vasicek has no amplitudes, and that day's short rate in decimals a year.

        Examples
        --------
        >>> import pandas as pd, ratelab
        >>> years = [1e-6, 1, 2, 5, 10, 30]
        >>> zeros = ratelab.Vasicek(0.3, 0.05, 0.02).zero_yield(0.01, years)
        >>> day = ratelab.YieldHistory(pd.DataFrame([zeros], [pd.Timestamp("2020")], years), "zero")
        >>> model, r0 = ratelab.fit_curves(day, "vasicek").short_rate_model()
        >>> print(f"{model.kappa:.2f} {model.bond_price(r0, 7):.4f}")
        0.30 0.7971
        """
        if not self.family.anchored:
            raise InputError(f"A {self.model} curve is no model of the short rate. Fit vasicek or fourier.")
        fit = self.on(date)._fitted().parameters.iloc[0]
        if self.kind != "zero":
            warn("The model prices as if the fitted rates were zero yields, and they are not. Fit it to zero yields.")
        amplitudes = fit.filter(like="_x").to_numpy() + 1j * fit.filter(like="_y").to_numpy()
        model = FourierMean(fit["kappa"], fit["alpha"], np.sqrt(fit["variance"]), fit.get("omega", 1.0), amplitudes)
        return model, float(self.short_rates[fit.name])

    def _fitted(self) -> "CurveFits":
        """A single day, which is refused if it has no fit."""
        if self.parameters.isna().any(axis=None):
            raise UnsupportedData(
                f"There is no fit on {self.flags.index[0]:%Y-%m-%d}: {self.model} {self.flags.iloc[0]}."
            )
        return self

    def _known_kind(self) -> RateKind:
        if self.kind is None:
            raise InputError("These fits do not record whether they are of par or of zero rates. Fit them again.")
        return self.kind

    def _stripped(self) -> ForwardCurves:
        fitted = self.errors.reindex(self.parameters.index).notna()
        # The maturities before the first fitted one hold an anchored curve's short rate.
        quoted = fitted | (self.family.anchored & ~fitted.cummax(axis=1))
        rates = self.yields(fitted.columns, tame=False).where(quoted)
        return max_smooth_curves(YieldHistory(rates, "par", self.coupons_per_year), years=QUARTER)

    def _rates(self, years: Array, *, tame: bool = True) -> Array:
        short_rates = self.short_rates.reindex(self.parameters.index).to_numpy()
        curve = partial(self.family.curve, self.parameters.to_numpy().T, short_rates)
        maturities = np.maximum(years, 1e-12)[:, None]
        formula = curve(maturities)
        if not tame:
            return formula.T
        rates = tamed(curve, maturities, *self._quoted_range())
        if (np.abs(rates - formula) > 0).any():
            warn(
                f"On some days the {self.model} formula strays beyond the quoted maturities, and was held back there. "
                "Ask only within them, or see the formula itself with yields(..., tame=False)."
            )
        return rates.T

    def _quoted_range(self) -> tuple[Array, Array]:
        """Each day's shortest and longest fitted maturity. An anchored curve is pinned at 0."""
        fitted, years = (
            self.errors.reindex(self.parameters.index).notna().to_numpy(),
            self.errors.columns.to_numpy(float),
        )
        shortest = np.full(len(fitted), 1e-12) if self.family.anchored else years[fitted.argmax(axis=1)]
        return shortest, years[::-1][fitted[:, ::-1].argmax(axis=1)]

    def in_percent(self) -> pd.DataFrame:
        """The table of the command `ratelab fit`: rates and sigma in percent, `rmse_bp`, `flag` and `rmse_all_bp`."""
        table = self.parameters.copy()
        if self.family.anchored:
            table["variance"] = np.sqrt(table["variance"])
            table.insert(0, "short_rate", self.short_rates)
        table[table.columns.difference(self.family.shapes)] *= 100
        return table.rename(columns={"variance": "sigma"}).assign(
            rmse_bp=1e4 * self.rmse, flag=self.flags, rmse_all_bp=1e4 * self.rmse_all
        )
