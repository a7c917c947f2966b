"""What a set's report and manifest ask of a scenario model. Each answer has a default."""

from collections.abc import Sequence
from typing import Self

from ratelab.exhibits.types import Table
from ratelab.instruments.swaption_quotes import SwaptionQuotes
from ratelab.simulation.documents import Document


class ReportedModel:
    """The part of `ScenarioModel` that only the writer of a new model needs."""

    quotes: SwaptionQuotes | None = None  # Those that it was calibrated to. Its simulator then has states.

    def file_notes(self) -> dict[str, list[str]]:
        """How the files among its options were understood, by option, for the manifest."""
        return {"swaptions": [*self.quotes.notes, str(self.quotes)]} if self.quotes else {}

    def parameter_table(self) -> Table | None:
        """A table of the model's numbers for a set's report, or None if its sentences hold them."""
        return None

    def with_backtest(self, scores: Sequence[Document]) -> Self:
        """Let the model keep the scores of its backtest, for the reports of later sets. Most models keep none.

        Parameters
        ----------
        scores
            A dictionary of pooled scores for each horizon.

        Returns
        -------
        The model with those scores.
        """
        return self

    def kept_backtest(self) -> Sequence[Document]:
        """The scores that `with_backtest` kept."""
        return ()

    def track_record(self, measure: str) -> str:
        """How the model's bands held on other data, for a set that has no backtest of its own.

        Parameters
        ----------
        measure
            The set's measure.

        Returns
        -------
        A few sentences.
        """
        return "This model was not backtested on its own history: ratelab validate does that."

    def warnings(self, measure: str) -> list[str]:
        """What every set of this model must warn of.

        Parameters
        ----------
        measure
            The set's measure.

        Returns
        -------
        A list of warnings, which is usually empty.
        """
        return []

    @classmethod
    def tail_remedy(cls, measure: str) -> str:
        """What to do about a set whose tails are not plausible.

        Parameters
        ----------
        measure
            The set's measure.

        Returns
        -------
        A sentence or two.
        """
        return "Shorten the horizon."
