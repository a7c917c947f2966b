"""A chart of the daily fits."""

import pandas as pd
from matplotlib.figure import Figure

from ratelab.analyses.curves.analysis import Curves
from ratelab.analyses.curves.tables import PROSE
from ratelab.exhibits.plots import lines, panels, quotes_and_curves
from ratelab.exhibits.types import Chart


def figures(curves: Curves) -> dict[str, Chart]:
    fitted = {PROSE.label(model): fits for model, fits in curves.fits.items() if fits.rmse.notna().any()}
    day = curves.fits["nelson-siegel"].rmse.last_valid_index()

    def draw(figure: Figure) -> None:
        (latest, errors), quotes = panels(figure, 1, 2), curves.history.rates.loc[day].dropna()
        quotes_and_curves(
            latest, quotes, lambda years: {model: fits.on(day).yields(years).iloc[0] for model, fits in fitted.items()}
        )
        rmse = 1e4 * pd.DataFrame({model: fits.rmse_all for model, fits in fitted.items()})
        long = len(rmse) > 1000
        lines(
            errors,
            rmse.resample("QS").mean() if long else rmse,
            "RMSE on all quotes (bp)",
            title="Quarterly means" if long else "Every date",
            lw=1,
            marker="." if len(rmse) < 30 else "",
        )

    return PROSE.captioned({"fits": Chart("The latest curve, and the errors through time", draw, (10, 4.2))})
