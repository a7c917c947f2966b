"""ratelab risk"""

from argparse import Namespace

from ratelab.commands.streams import origin_of, read_history, tell
from ratelab.core.errors import RatelabError
from ratelab.instruments.book_file import read_book
from ratelab.risk.analysis import book_risk
from ratelab.risk.breaches import TOO_MANY
from ratelab.risk.folder import destination, write_risk

SETTINGS = ("currency", "shock_sizes", "shock_floor", "level", "key_rates", "paths", "seed")


def run(options: Namespace) -> None:
    destination(options.out, options.overwrite, [*options.files, options.book])
    reading = {name: getattr(options, f"book_{name}") for name in ("sheet", "units", "date_order", "encoding")}
    book = read_book(options.book, **reading)
    for note in book.notes:
        tell(options, f"{book.source}: {note}")
    given = {name: getattr(options, name) for name in SETTINGS}
    given |= {"shocks": options.shock, "horizon": options.horizon and ",".join(options.horizon)}
    risk = book_risk(read_history(options), book, **{name: value for name, value in given.items() if value is not None})
    write_risk(risk, options.out, overwrite=options.overwrite, inputs=options.files, origin=origin_of(options))
    if not options.quiet:
        print(risk.summary())
    tell(options, f"Wrote the book's risk to {options.out}. See its report.html.")
    if options.strict and any(estimate.verdict == TOO_MANY for estimate in risk.estimates):
        raise RatelabError("--strict: a backtest has too many breaches. The report was written.")
