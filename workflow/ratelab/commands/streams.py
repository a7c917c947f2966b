"""The input and output that the subcommands share."""

import logging
import shlex
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields
from datetime import date
from typing import cast

from ratelab.core.atomic import write_text
from ratelab.core.errors import InputError
from ratelab.curves.screen import screen
from ratelab.data.findings import DataFinding, DataFindings
from ratelab.data.history import YieldHistory
from ratelab.data.origin import Origin
from ratelab.data.reader.options import ReadOptions
from ratelab.data.reader.reading import read_sources
from ratelab.exhibits.types import Chart


def read_history(options: Namespace) -> YieldHistory:
    """The files' history, screened. What was read and found is added to `origin_of(options)`."""
    given = {field.name: value for field in fields(ReadOptions) if (value := getattr(options, field.name)) is not None}
    if not all("=" in pair for pair in given.get("maturity", [])):
        raise InputError("--maturity takes a column and its term, as in --maturity 'Long bond=30Y'.")
    given["maturity"] = dict(pair.rsplit("=", 1) for pair in given.get("maturity", []))
    start, end = iso_date(options.start, "--start"), iso_date(options.end, "--end")
    reading = read_sources(options.files, ReadOptions(**given))
    reading.announce(options.quiet)
    history, origin = reading.history.window(start, end), origin_of(options)
    findings, read = screen(history), reading.origin
    (findings.slips if options.quiet else findings).warn()
    origin.inputs += read.inputs
    origin.findings += [*findings, *read.findings]
    return history


def origin_of(options: Namespace) -> Origin:
    """This run's one record of what it was made from. A command may add files and findings of its own."""
    if "origin" not in options:
        words = getattr(options, "words", [])
        flags = {word.partition("=")[0].removeprefix("--").replace("-", "_") for word in words if word.startswith("--")}
        # A flag may be cut short, as long as that leaves one meaning.
        names = {
            flag if flag in options else next((n for n in vars(options) if n.startswith(flag)), "") for flag in flags
        }
        given = {name: value for name, value in vars(options).items() if name in names and name != "files"}
        options.origin = Origin(command=shlex.join(["ratelab", *words]), user_settings=given)
    return cast(Origin, options.origin)


def report_findings(options: Namespace, findings: DataFindings) -> None:
    """Show findings about the result itself, even with --quiet, and record them."""
    findings.warn()
    origin_of(options).findings += findings


def record_slip(options: Namespace, message: str) -> None:
    """Of a flag's units, so that the manifest and the page have it too."""
    origin_of(options).findings.append(DataFinding("slip", "units", message))


def emit(options: Namespace, text: str) -> None:
    if options.out:
        write_text(options.out, text)
    else:
        sys.stdout.write(text)
        sys.stdout.flush()


def emit_chart(options: Namespace, chart: Chart) -> None:
    if options.chart:
        from ratelab.exhibits.style import save_chart

        save_chart(chart, options.chart)


def tell(options: Namespace, message: str) -> None:
    if not options.quiet:
        print(message, file=sys.stderr)


@contextmanager
def told_notes(options: Namespace) -> Iterator[None]:
    """Print what the library notes inside the block, unless --quiet."""
    logger, handler = logging.getLogger("ratelab"), logging.StreamHandler()
    level = logger.level
    logger.setLevel(logging.WARNING if options.quiet else logging.INFO)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)


def iso_date(text: str | None, flag: str) -> str | None:
    try:
        return text and date.fromisoformat(text).isoformat()
    except ValueError:
        raise InputError(f"{flag} must be a date such as 2020-01-31, not {text!r}.") from None
