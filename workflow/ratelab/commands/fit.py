"""ratelab fit"""

from argparse import Namespace

from ratelab.calibration.curve_fits import fit_curves
from ratelab.commands.streams import emit, emit_chart, read_history, tell
from ratelab.core.errors import InputError, UnsupportedData
from ratelab.curves.max_smooth import max_smooth_curves
from ratelab.data.history import YieldHistory
from ratelab.exhibits.tables import frame_csv
from ratelab.exhibits.types import Chart
from ratelab.stages.calibrations import max_smooth_table


def run(options: Namespace) -> None:
    history = read_history(options)
    if options.model == "max-smooth":
        if options.mode != "free" or options.harmonics != 1:
            raise InputError("max-smooth reprices every quote, so it takes neither --mode nor --harmonics.")
        curves = max_smooth_curves(history)
        table, draw = max_smooth_table(curves), curves.plot
    else:
        if options.zero_rates:
            history = YieldHistory(max_smooth_curves(history).zero_rates, "zero")
        tell(options, f"Fitting {options.model} to the {history.kind} rates.")
        if history.kind != "zero":
            tell(options, f"The parameters describe {history.kind} rates. For a zero curve, add --zero-rates.")
        fits = fit_curves(history, options.model, mode=options.mode, harmonics=options.harmonics)
        table, draw = fits.in_percent(), fits.plot
    flags = table["flag"][table["flag"] != ""]
    if len(flags) == len(table):
        raise UnsupportedData(
            f"No date of {', '.join(options.files)} can be fitted: {options.model} {flags.iloc[-1]}. Choose another "
            "--model."
        )
    if len(flags):
        tell(options, f"{len(flags):,} of {len(table):,} dates could not be fitted; the column flag says why.")
    median, worst = table["rmse_bp"].agg(["median", "max"])
    tell(options, f"Root mean square error: {median:.1f} bp on the median date, {worst:.1f} bp at most.")
    emit(options, frame_csv(table.reset_index()))
    emit_chart(options, Chart("The last fitted curve", lambda figure: draw(figure.subplots())))
