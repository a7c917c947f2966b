"""The options of a model that swaptions can calibrate."""

from dataclasses import dataclass, fields
from typing import get_args

from ratelab.core.errors import InputError, note
from ratelab.curves.curve import Curve
from ratelab.instruments.option_quotes import Quote
from ratelab.instruments.quote_reader.reading import read_swaptions
from ratelab.instruments.quote_reader.units import VolatilityUnits
from ratelab.instruments.swaption_quotes import SwaptionQuotes
from ratelab.simulation.options import SmithWilsonOptions, flag_name, option


@dataclass(frozen=True, kw_only=True)
class QuoteOptions(SmithWilsonOptions):
    swaptions: str | None = option(
        "calibrate to this file's volatilities at the money, as rows or a matrix",
        "QUOTES",
        parse=str,
        shapes_fit=True,
        picks_model=True,
        is_file=True,
    )
    volatility_units: VolatilityUnits | None = option(
        "of the quotes (default: as stated, or the only plausible)",
        parse=str,
        choices=get_args(VolatilityUnits),
        shapes_fit=True,
    )
    quote: Quote | None = option("the quotes' formula", parse=str, choices=get_args(Quote), shapes_fit=True)
    shift: float | str | None = option("of shifted Black quotes, as in 2%", "RATE", parse=str, shapes_fit=True)
    swap_payments: int | None = option("of a fixed leg, a year (default: 1)", "N", parse=int, shapes_fit=True)
    swaptions_sheet: str | None = option("of the quotes' workbook", "NAME", parse=str, shapes_fit=True)

    def quotes(self, curve: Curve) -> SwaptionQuotes | None:
        if self.swaptions is None:
            own = [each.name for each in fields(QuoteOptions) if each.name not in SmithWilsonOptions.flags()]
            if idle := self.given(*own):
                raise InputError(f"{flag_name(next(iter(idle)))} describes the quotes of --swaptions. Give those too.")
            return None
        quotes = read_swaptions(
            self.swaptions,
            curve,
            units=self.volatility_units,
            quote=self.quote,
            shift=self.shift,
            payments_per_year=1 if self.swap_payments is None else self.swap_payments,
            sheet=self.swaptions_sheet,
        )
        note(f"{self.swaptions}: {'; '.join(quotes.notes)}.\nRead {quotes}.")
        return quotes
