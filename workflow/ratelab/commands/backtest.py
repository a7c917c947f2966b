"""ratelab backtest"""

from argparse import Namespace

from ratelab.commands.streams import emit, emit_chart, read_history, tell
from ratelab.exhibits.tables import frame_csv
from ratelab.exhibits.types import Chart
from ratelab.forecast.league import backtest


def run(options: Namespace) -> None:
    league = backtest(read_history(options), horizons=options.horizons)
    tell(options, league.summary())
    emit(options, frame_csv(league.to_frame()))
    emit_chart(options, Chart("Each model's error against no change", lambda figure: league.plot(figure.subplots())))
