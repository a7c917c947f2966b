"""From yields and a book to its value, its shocks and its value at risk."""

import warnings

import numpy as np
import pandas as pd

from ratelab.core.arrays import whole_number
from ratelab.core.errors import InputError, RatelabWarning, SlipWarning, warn
from ratelab.curves.conventions import QUARTER
from ratelab.curves.curve import Curve, Shift
from ratelab.curves.screen import outside_quotes, screen
from ratelab.data.findings import DataFinding, DataFindings
from ratelab.data.history import Date, YieldHistory
from ratelab.data.reader.sources import Readable
from ratelab.data.reader.undated import NO_DATE
from ratelab.exhibits.labels import maturity_label
from ratelab.instruments.book import Book
from ratelab.instruments.book_file import read_book
from ratelab.risk import settings
from ratelab.risk.estimates import PROSE, VarEstimates, checked_paths
from ratelab.risk.market import Market, market_on
from ratelab.risk.past_moves import replays
from ratelab.risk.result import BookRisk
from ratelab.risk.settings import OneOrSeveral, Shocks
from ratelab.risk.valuation import Valuation, value_book


def book_risk(
    yields: YieldHistory | Curve,
    book: Book | Readable,
    *,
    date: Date | None = None,
    currency: str | None = None,
    shocks: Shocks = (),
    shock_sizes: OneOrSeveral | None = None,
    shock_floor: Shift | str | None = None,
    horizon: OneOrSeveral = ("1Y", "1D"),
    level: OneOrSeveral | None = None,
    key_rates: OneOrSeveral | None = None,
    paths: int = 100_000,
    seed: int = 0,
) -> BookRisk:
    """Value a book, and find its sensitivities, its change under shocks, and its value at risk (VaR).

    `ratelab.Book` gives the conventions of the valuation, and `ratelab.BookRisk` defines each figure.

    Parameters
    ----------
    yields
        A history, whose last whole curve values the book, or one curve. VaR and the replays need a history.
    book
        A `ratelab.Book`, or a file or a DataFrame for `ratelab.read_book`, which takes rates in percent.
    date
        The day of the valuation. A curve needs it. Of a history, no later date is used.
    currency
        USD, EUR, GBP, JPY, CHF or CAD, which sets the sizes of the six standard shocks. By default it is the book's.
        Without any, the dollar's sizes are used with a warning.
    shocks
        More shocks by name: whatever `ratelab.Curve.shifted` takes, in decimals, or text such as "2Y:-50bp,10Y:50bp".
    shock_sizes
        The parallel, the short and the long size in decimals, in place of the currency's. Any other currency needs
        them.
    shock_floor
        No shock takes a zero rate below this: a decimal, or decimals by maturity. A rate that is already below it may
        stay there. By default there is no floor.
    horizon
        One or several, such as "10D" or "1Y". A number is years. Under a quarter it must be whole trading days, where
        "1W" is 5 and "1M" is 21. From there it must be whole quarters, up to 10 years. An empty list leaves VaR out.
    level
        One or several, as 0.995. By default it is 0.99 for days, and 0.995 from a quarter on.
    key_rates
        Maturities in years, or labels. By default they are 1, 3 and 6 months and 1, 2, 3, 5, 7, 10, 20 and 30 years,
        with 40 and 50 for a book that reaches that far.
    paths, seed
        The number of real-world paths, and the seed of their draws.

    Returns
    -------
    A `ratelab.BookRisk`. Where the yields cannot give a VaR, it has the rest, and a warning says why.

    Notes
    -----
    **Shocks.** The six are those of the Basel standard on interest-rate risk in the banking book. They move the
    continuously compounded zero rates at once. At a maturity of t years::

        s = short exp(-t / 4)        l = long (1 - exp(-t / 4))

        parallel_up = parallel       parallel_down = -parallel
        short_up    = s              short_down    = -s
        steepener   = -0.65 s + 0.9 l
        flattener   = 0.8 s - 0.6 l

    The sizes in basis points are::

                  USD  EUR  GBP  JPY  CHF  CAD
        parallel  200  225  275  100  175  200
        short     300  350  425  100  250  275
        long      225  200  250  100  200  175

    These are the sizes of the Basel Committee's recalibration of July 2024 (its publication d578), in force from 2026.
    They come from second-hand sources, and were not checked against the Committee's own table. Your supervisor may set
    others.

    **Replays.** `worst_month` and `worst_year` are the past moves of zero rates, from any date, that would cost today's
    book most. Models missed the rise of 2022, so `year_2022` is replayed too where the history has it. A replay is
    added to today's curve at once, without a floor.

    For past moves, par yields become zero rates with a constant forward rate between two quotes. A smooth curve could
    turn one kink into a large false move. A move is known at the maturities that both of its dates quote, and is linear
    between them and flat outside. It is left out if those reach less than half of the book's mean maturity, weighted by
    sensitivity. Quotes that `ratelab.screen` suspects, and that later dates contradict, are left out of the replays and
    of VaR.

    **Value at risk** is the loss that is passed with a chance of one minus the level. The expected shortfall is the
    mean loss beyond it. The horizon decides the method.

    *From a quarter on,* the losses come from paths of the model of `ratelab.fit_real_world`. That needs over two years
    of history, and better ten. The book ages. Coupons and redemptions before the horizon earn the path's 3-month rate,
    and so does a floating leg after its next reset. The rest is valued on the path's curve at the horizon. The loss is
    today's value less that sum, discounted along the path, so it is measured against holding cash. The model has no
    factor past 30 years. Longer cash flows move with its last forward rate, which probably overstates their risk.

    *Under a quarter,* they come from historical simulation. The book stays as it is, and earns no interest. It is
    revalued under each of the last 1,000 moves over the horizon. Each loss is then multiplied by the book's volatility
    today, over its volatility before that move. The squared volatility is a mean of squared daily losses, with weights
    that decay by 0.94 a day. One day at 99% needs 271 daily curves. A higher level uses more moves, and needs more.

    Both methods revalue the book in full, with no approximation by duration. Its cash flows are first summed onto dates
    at most a quarter apart, in a way that keeps the value and the duration. So the number of positions hardly affects
    the time.

    A standard error is that of the sample alone, and the choice of model or of history matters more. Overlapping moves
    of N days count as one Nth as many, which errs on the large side.

    **Backtests.** Each past date is given a book with today's values at today's remaining terms. Its VaR uses only the
    yields up to that date, and is compared with the loss that followed. Historical simulation is tested every day. The
    real-world model is refitted at each quarter-end after the first ten years, or after half of a shorter history, with
    2,000 paths or more. `ratelab.BookRisk.backtest` explains the verdicts.

    Examples
    --------
    >>> import pandas as pd, ratelab
    >>> bond = dict(notional=[100], coupon=4.25, maturity="2029-06-30", frequency=2, day_count="ACT/ACT")
    >>> curve = ratelab.ZeroCurve([30], [0.04])
    >>> ratelab.book_risk(curve, pd.DataFrame(bond), date="2024-06-28", currency="USD", horizon=[])
    1 bond on 2024-06-28: value 103.0323, DV01 0.0461
    Worst shock: parallel_up, -8.7870

    With a history there is a value at risk too:

    >>> history = ratelab.load_bundled().curves.window("2014")
    >>> risk = ratelab.book_risk(history, pd.DataFrame(bond), currency="USD", horizon="1D")
    >>> risk.var[["method", "level", "var", "expected_shortfall"]].round(2)
           method  level   var  expected_shortfall
    0  historical   0.99  1.11                1.48
    """
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", RatelabWarning)
        book = book if isinstance(book, Book) else read_book(book)
        wanted, code = settings.horizons(horizon, level), settings.currency_code(currency, book.currency)
        sizes = settings.shock_sizes_of(code, shock_sizes)
        keys = None if key_rates is None else settings.key_maturities(key_rates)
        paths, seed = checked_paths(paths, wanted), whole_number(seed, "seed")
        market = market_on(yields, date)
        if len(market.zero_rates) == 1 and market.date == NO_DATE and book.has_dates:
            raise InputError("The book has dates, and the curve has none. Give it with --curve-date YYYY-MM-DD.")
        shifts = settings.all_shocks(market.curve, sizes, shocks, shock_floor)
        valuation = value_book(book, market.curve, market.date, keys)
        exposure = valuation.exposure
        _warn_of_book(book, valuation, market)
        estimates = VarEstimates(exposure, market, paths, seed)
        found, missing = estimates.at(wanted)
        replayed = {} if market.history is None else replays(exposure, market.zero_rates)
    screened = DataFindings() if market.history is None else screen(market.history)
    known = {finding.message for finding in (*screened, *screened.abridged())}
    findings = DataFindings(finding for finding in _passed_on(caught) if finding.message not in known)
    in_bp = {name: round(10_000 * size, 6) for name, size in sizes._asdict().items()}
    whose = "" if shock_sizes is not None else code or settings.USUAL_CURRENCY
    assumptions = [
        PROSE("valuation", date=market.date, fitted=market.history is not None),
        *([PROSE("floating")] if book.floats else []),
        PROSE("sensitivities"),
        PROSE("shocks", currency=whose, floor=shock_floor, **in_bp),
        *([PROSE("replays")] if replayed else []),
        *estimates.assumptions(found),
    ]
    years = np.linspace(0, max(exposure.times[-1], 1), 201)
    return BookRisk(
        book=book,
        curve=market.curve,
        date=market.date,
        currency=code,
        valuation=valuation,
        shifts=pd.DataFrame({name: shift(years) for name, shift in shifts.items()}, years),
        changes={name: float(exposure.change(shift(exposure.times))) for name, shift in shifts.items()},
        replays=replayed,
        estimates=found,
        missing=missing,
        settings={"shock_sizes_bp": in_bp, "paths": paths, "seed": seed},
        assumptions=assumptions,
        screened=screened,
        findings=findings,
    )


def _warn_of_book(book: Book, valuation: Valuation, market: Market) -> None:
    flows, longest = valuation.flows, market.curve.longest
    for doubt in book.doubts:
        warn(doubt, SlipWarning)
    if flows.matured.any():
        warn(PROSE("matured", names=book.named(flows.matured), date=market.date), SlipWarning)
    for assumption in book.assumed:
        warn(assumption)
    if flows.guessed_fixings.any():
        warn(PROSE("no_fixing", names=book.named(flows.guessed_fixings)))
    # A term of so many years has leap days, and may end on a month's last day.
    if (beyond := flows.ends > longest * 365.25 / 365 + 4 / 365).any():
        values = valuation.exposure.values[flows.times > longest]
        share = np.abs(values).sum() / (np.abs(valuation.exposure.values).sum() or 1)
        facts = {"longest": maturity_label(longest), "furthest": flows.ends.max(), "share": share}
        warn(PROSE("past_quotes", names=book.named(beyond), **facts))
    # Within a quarter, an extrapolated rate hardly moves a price.
    if market.history is not None and (quotes := market.history.rates.iloc[-1]).first_valid_index() > QUARTER:
        inside = flows.times[(flows.times > 0) & (flows.times <= longest)]
        outside_quotes(quotes, inside, "The book's value").warn()


def _passed_on(caught: list[warnings.WarningMessage]) -> DataFindings:
    """Give each warning once, and keep ratelab's own for the page."""
    kept = DataFindings()
    for message, category in dict.fromkeys((str(each.message), each.category) for each in caught):
        if issubclass(category, RatelabWarning):
            kept.append(DataFinding("slip" if issubclass(category, SlipWarning) else "note", "risk", message))
            warn(message, category)
        else:
            warnings.warn(message, category, stacklevel=3)
    return kept
