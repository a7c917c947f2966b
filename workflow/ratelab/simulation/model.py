"""What a model must do to give scenarios. All that uses paths knows a model by this alone."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Self

import pandas as pd

from ratelab.core.arrays import Array
from ratelab.core.atomic import write_text
from ratelab.core.errors import InputError
from ratelab.curves.curve import Curve
from ratelab.data.history import YieldHistory
from ratelab.exhibits.types import Table
from ratelab.instruments.swaption_quotes import SwaptionQuotes
from ratelab.simulation.blocks import BlockSimulator
from ratelab.simulation.design import Design
from ratelab.simulation.documents import Document, document_text, load_document
from ratelab.simulation.options import ModelOptions


class ScenarioModel(ABC):
    """Dynamics with the `curve` that they start from, and its `curve_date`, which is text and may be empty.

    A new model sets the first four class attributes, and writes the abstract methods. The rest has defaults.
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

    quotes: SwaptionQuotes | None = None  # Those that it was calibrated to. Its simulator then has states.

    @classmethod
    @abstractmethod
    def fit(cls, history: YieldHistory, options: Any) -> Self:
        """The model of this history, under its own `Options`."""

    @abstractmethod
    def starting_from(self, curve: Curve, curve_date: str = "", /) -> Self:
        """The same dynamics from another curve."""

    @abstractmethod
    def _simulator(self, design: Design) -> BlockSimulator:
        """For a design that names one of the model's measures."""

    @abstractmethod
    def assumptions(self, measure: str) -> list[str]:
        """Sentences for the report."""

    @abstractmethod
    def to_document(self) -> Document:
        """The content of its file, with the entries `format` and `version`."""

    @classmethod
    @abstractmethod
    def from_document(cls, document: Document) -> Self: ...

    def simulator(self, design: Design) -> BlockSimulator:
        """The model made ready to give blocks of paths."""
        return self._simulator(replace(design, measure=self.checked_measure(design.measure)))

    @classmethod
    def checked_measure(cls, measure: str | None) -> str:
        if measure is not None and measure not in cls.measures:
            raise InputError(
                f"The {cls.title} model gives {' or '.join(cls.measures)} scenarios, so its measure cannot be "
                f"{measure!r}. Choose one of those, or fit another model."
            )
        return measure or cls.measures[0]

    @classmethod
    def adopted(cls, model: object) -> Self | None:
        """`model` as one of this kind, if it is one or stands for one."""
        return model if isinstance(model, cls) else None

    def with_options(self, options: Any) -> Self:
        """Under those of its `Options` that need no new fit."""
        return self

    def restarted(self, curve: Curve, curve_date: str, options: Any) -> Self:
        """A saved model from a new curve, and under new options."""
        return self.starting_from(curve, curve_date).with_options(options)

    @classmethod
    def past_fits(cls, history: YieldHistory, options: Any) -> Callable[[pd.Timestamp, pd.Timestamp], Self]:
        """A function from a past date to the model as it was known then.

        Its second argument is an earlier date or the same. A model that is slow to fit may use its fit of that date.
        """
        return lambda day, _: cls.fit(history.window(end=day), options)

    def quoted_prices(self, quotes: SwaptionQuotes) -> Array:
        """The exact prices of these swaptions, from a model that can have `quotes`."""
        raise NotImplementedError

    def swaption_fit(self) -> pd.DataFrame:
        """Each quote's expiry and tenor, with the market's and the model's normal volatility in bp a year."""
        if self.quotes is None:
            raise InputError("This model was not calibrated to swaptions.")
        vegas = self.quotes.swaps(self.simulator(Design(1)).curve).vegas
        return self.quotes.to_frame().assign(model_bp=1e4 * self.quoted_prices(self.quotes) / vegas)

    def file_notes(self) -> dict[str, list[str]]:
        """How the files among its options were understood, by option, for the manifest."""
        return {"swaptions": [*self.quotes.notes, str(self.quotes)]} if self.quotes else {}

    def parameter_table(self) -> Table | None:
        """For the report, if sentences cannot hold the model's numbers."""
        return None

    def with_backtest(self, scores: Sequence[Document]) -> Self:
        """A model may keep its pooled scores, for the reports of later sets."""
        return self

    def kept_backtest(self) -> Sequence[Document]:
        return ()

    def track_record(self, measure: str) -> str:
        """How its bands held elsewhere, for a set that has no backtest of its own."""
        return "This model was not backtested on its own history: ratelab validate does that."

    def warnings(self, measure: str) -> list[str]:
        """What every set of this model under this measure must warn of."""
        return []

    @classmethod
    def tail_remedy(cls, measure: str) -> str:
        """What to do about tails that are not plausible."""
        return "Shorten the horizon."

    def to_json(self) -> str:
        return document_text(self.to_document())

    def save(self, path: str | Path) -> None:
        write_text(path, self.to_json())

    @classmethod
    def load(cls, path: str | Path) -> Self:
        return load_document(path, cls.from_document)
