"""ratelab read"""

from argparse import Namespace

from ratelab.commands.streams import emit, read_history


def run(options: Namespace) -> None:
    emit(options, read_history(options).to_csv())
