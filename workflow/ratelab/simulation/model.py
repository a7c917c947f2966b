"""What a model must do to give scenarios. All that uses paths knows a model by this alone."""

import textwrap
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Self

import pandas as pd

from ratelab.core.arrays import Array
from ratelab.core.atomic import write_text
from ratelab.core.errors import InputError
from ratelab.core.terms import in_years
from ratelab.curves.curve import Curve
from ratelab.data.history import YieldHistory
from ratelab.instruments.swaption_quotes import SwaptionQuotes
from ratelab.simulation.blocks import BlockSimulator
from ratelab.simulation.design import Design
from ratelab.simulation.documents import Document, document_text, load_document
from ratelab.simulation.options import ModelOptions
from ratelab.simulation.reporting import ReportedModel

if TYPE_CHECKING:
    from matplotlib.axes import Axes

PLOTTED_PATHS = 2000


class ScenarioModel(ReportedModel, ABC):
    """The base of all models that give scenarios of the whole yield curve.

    A scenario model is a set of dynamics, with the `curve` that they start from and its `curve_date`, which is text and
    may be empty. The kinds are `ratelab.HJMModel`, `ratelab.RealWorldModel`, `ratelab.GaussianModel` and
    `ratelab.HullWhiteModel`. Pass any of them to `ratelab.simulate_scenarios` or `ratelab.write_scenarios`.

    In a notebook you need `summary`, `params`, `plot`, `starting_from`, `save` and `load`. The other methods are those
    that the commands, the reports and the backtest call.

    Notes
    -----
    A measure says what a model's paths are for. Under "risk-neutral" the drift makes today's prices fair, so the paths
    value cash flows and are no forecast. Under "real-world" and "empirical" they describe where yields may go, and
    their discount factors give no market prices.

    To write a new model, set the class attributes `name`, `title`, `format` and `measures`, and write the abstract
    methods. The rest has defaults. A dataclass needs `repr=False` to keep the short print.

    Examples
    --------
    >>> import ratelab
    >>> history = ratelab.load_bundled().curves.window("2012", "2016")
    >>> model = ratelab.fit_hjm(history, factors=2).model
    >>> isinstance(model, ratelab.ScenarioModel), model.measures, model.curve_date
    (True, ('risk-neutral', 'empirical'), '2016-12-30')
    """

    name: ClassVar[str]  # As in --dynamics.
    title: ClassVar[str]  # As in a sentence.
    format: ClassVar[str]  # Of its file.
    measures: ClassVar[tuple[str, ...]]  # The usual one first.
    Options: ClassVar[type[ModelOptions]] = ModelOptions
    needs_history: ClassVar[bool] = True  # And not only one day's curve.
    account: ClassVar[str] = "each quarter's 3-month rate"  # What the paths are discounted at.

    if TYPE_CHECKING:  # Each may be a field or a property.

        @property
        def curve(self) -> Curve: ...

        @property
        def curve_date(self) -> str: ...

    @classmethod
    @abstractmethod
    def fit(cls, history: YieldHistory, options: Any) -> Self:
        """Fit the model as `ratelab scenarios` does.

        Parameters
        ----------
        history
            A `ratelab.YieldHistory`.
        options
            An instance of the model's `Options`, which has a field for each of its flags. Rates are decimals a year.

        Returns
        -------
        The fitted model.
        """

    @abstractmethod
    def starting_from(self, curve: Curve, curve_date: str = "", /) -> Self:
        """The same dynamics from another curve, without a new fit.

        Parameters
        ----------
        curve
            Any `ratelab.Curve`.
        curve_date
            Its date, as in "2024-06-28", for the record.

        Returns
        -------
        A new model.
        """

    @abstractmethod
    def _simulator(self, design: Design) -> BlockSimulator:
        """For a design that names one of the model's measures."""

    @abstractmethod
    def assumptions(self, measure: str) -> list[str]:
        """What the paths rest on, as a set's report states it.

        Parameters
        ----------
        measure
            One of the model's `measures`.

        Returns
        -------
        A list of short paragraphs, of which the first describes the model.
        """

    @abstractmethod
    def to_document(self) -> Document:
        """The content of its file, with the entries `format` and `version`."""

    @classmethod
    @abstractmethod
    def from_document(cls, document: Document) -> Self:
        """Build the model from the content of its file.

        Parameters
        ----------
        document
            A dictionary, as `to_document` gives it.

        Returns
        -------
        The model.
        """

    def __repr__(self) -> str:
        start = f" from the curve of {self.curve_date}" if self.curve_date else ""
        sentences = [self.summary(), f"It gives {' or '.join(self.measures)} scenarios{start}."]
        if self.quotes:
            misses = self.swaption_fit().eval("model_bp - market_bp")
            sentences.append(f"It misses the quotes by {(misses**2).mean() ** 0.5:.2f} bp, as a root mean square.")
        return textwrap.fill(" ".join(sentences), 100)

    def summary(self) -> str:
        """A few sentences on what the model is, and what it was fitted to."""
        return self.assumptions(self.measures[0])[0]

    @property
    def params(self) -> pd.Series:
        """The model's parameters as a labelled Series, in decimals and years. By default, the single numbers of its
        file.
        """
        return pd.Series(
            {name: value for name, value in self.to_document().items() if isinstance(value, float)}, dtype=float
        )

    def plot(
        self,
        ax: "Axes | None" = None,
        *,
        maturity: float | str = 0.25,
        years: float | str = 10,
        measure: str | None = None,
    ) -> "Axes":
        """Draw where the model takes one zero yield, as a fan of the percentiles of 2,000 paths from seed 0.

        Parameters
        ----------
        ax
            The matplotlib axes to draw on. By default a new figure is made.
        maturity
            Of the yield, in years or as a label such as "10Y".
        years
            How far ahead to draw, in years or as a label.
        measure
            One of the model's `measures`. By default it is the first.

        Returns
        -------
        The axes.
        """
        simulator = self.simulator(Design(in_years(years, "years"), measure, [maturity]))
        ax = simulator.all_paths(PLOTTED_PATHS, seed=0).plot(ax)
        ax.set_title(f"{PLOTTED_PATHS:,} {simulator.measure} paths of the {self.title} model")
        return ax

    def simulator(self, design: Design) -> BlockSimulator:
        """Make the model ready to give its paths 1,000 at a time. `ratelab.simulate_scenarios` does this for you.

        Parameters
        ----------
        design
            The run's horizon, measure, maturities, step and kind of draws.

        Returns
        -------
        The simulator.
        """
        return self._simulator(replace(design, measure=self.checked_measure(design.measure)))

    @classmethod
    def checked_measure(cls, measure: str | None) -> str:
        """Refuse a measure that the model does not have.

        Parameters
        ----------
        measure
            Its name, or None for the model's usual one.

        Returns
        -------
        The measure's name.
        """
        if measure is not None and measure not in cls.measures:
            raise InputError(
                f"The {cls.title} model gives {' or '.join(cls.measures)} scenarios, so its measure cannot be "
                f"{measure!r}. Choose one of those, or fit another model."
            )
        return measure or cls.measures[0]

    @classmethod
    def adopted(cls, model: object) -> Self | None:
        """Take an object as a model of this kind, if it is one or stands for one, as a `ratelab.HullWhite` does.

        Parameters
        ----------
        model
            Any object.

        Returns
        -------
        The model, or None.
        """
        return model if isinstance(model, cls) else None

    def with_options(self, options: Any) -> Self:
        """Apply those options that need no new fit.

        Parameters
        ----------
        options
            As for `fit`.

        Returns
        -------
        The model under those options.
        """
        return self

    def restarted(self, curve: Curve, curve_date: str, options: Any) -> Self:
        """Run a saved model from a new curve and under new options, as `ratelab scenarios --model` does.

        Parameters
        ----------
        curve, curve_date
            As for `starting_from`.
        options
            As for `fit`.

        Returns
        -------
        A new model.
        """
        return self.starting_from(curve, curve_date).with_options(options)

    @classmethod
    def past_fits(cls, history: YieldHistory, options: Any) -> Callable[[pd.Timestamp, pd.Timestamp], Self]:
        """Prepare the many fits of a backtest.

        Parameters
        ----------
        history, options
            As for `fit`.

        Returns
        -------
        A function from a past date to the model as it was known then. Its second argument is an earlier date or the
        same. A model that is slow to fit may use its fit of that date, from the later date's curve.
        """
        return lambda day, _: cls.fit(history.window(end=day), options)

    def quoted_prices(self, quotes: SwaptionQuotes) -> Array:
        """Price swaptions at the money exactly. Only a model that can be calibrated to them does this.

        Parameters
        ----------
        quotes
            The swaptions, as `ratelab.read_swaptions` gives them.

        Returns
        -------
        The price of each, for a notional of 1.
        """
        raise NotImplementedError

    def swaption_fit(self) -> pd.DataFrame:
        """How near a calibrated model is to each of its quotes.

        Returns
        -------
        A row for each quote, with its `expiry` and `tenor` in years. `market_bp` and `model_bp` are normal volatilities
        in basis points a year.
        """
        if self.quotes is None:
            raise InputError("This model was not calibrated to swaptions.")
        vegas = self.quotes.swaps(self.simulator(Design(1)).curve).vegas
        return self.quotes.to_frame().assign(model_bp=1e4 * self.quoted_prices(self.quotes) / vegas)

    def to_json(self) -> str:
        """The text of the model's file."""
        return document_text(self.to_document())

    def save(self, path: str | Path) -> None:
        """Write the model and its starting curve as JSON, like the model.json of a scenario set.

        Parameters
        ----------
        path
            The file, which is replaced only once the new one is whole.
        """
        write_text(path, self.to_json())

    @classmethod
    def load(cls, path: str | Path) -> Self:
        """Open a saved model of this kind. `ratelab.load_model` opens one of any kind.

        Parameters
        ----------
        path
            The file that `save` wrote.

        Returns
        -------
        The model.
        """
        return load_document(path, cls.from_document)
