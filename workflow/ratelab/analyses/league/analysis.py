"""The backtest."""

from ratelab.data.history import YieldHistory
from ratelab.exhibits.types import Settings
from ratelab.forecast.league import backtest
from ratelab.forecast.league_table import League


def analyse(history: YieldHistory, settings: Settings) -> League:
    return backtest(history, horizons=settings["horizons"])
