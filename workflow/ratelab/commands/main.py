"""The command line. A subcommand's code loads only when it runs, so help is instant."""

import argparse
import os
import re
import signal
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

from ratelab import __version__
from ratelab.commands.arguments import add_subcommands
from ratelab.commands.startup import prepare_process
from ratelab.core.atomic import require_writable
from ratelab.core.errors import InputError, RatelabError, SlipWarning, UnitsWarning
from ratelab.core.stopping import exit_on_signals

EXAMPLES = """examples:
  ratelab read yields.xlsx > clean.csv
  ratelab forecast yields.csv
  ratelab fit yields.csv --model nelson-siegel
  ratelab scenarios yields.csv --paths 10000 --years 30 --out scenarios
  ratelab risk yields.csv --book book.xlsx --currency USD --out risk
  ratelab run --cores 2 --config dataset=mine file=yields.csv"""


def command_parser(chosen: str | None = None) -> argparse.ArgumentParser:
    """With every command's flags, or with only what the `chosen` one needs."""
    parser = argparse.ArgumentParser(
        prog="ratelab",
        description="Forecasts, term premia, curve fits and scenarios from a yield history, and five papers rebuilt.",
        epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"ratelab {__version__}")
    add_subcommands(parser, chosen)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    if arguments is None:
        exit_on_signals()
        if words[:1] != ["run"]:
            prepare_process()
    parser = command_parser(words[0] if words else "")
    if words[:1] == ["run"] and words[1:] not in (["-h"], ["--help"]):
        options = argparse.Namespace(command="run", snakemake=words[1:])
    else:
        options = parser.parse_args(_with_negative_rates(words), argparse.Namespace(words=words))
    try:
        _check_out(options)
        _check_chart(options)
        with _plain_warnings(options) as shown:
            import_module(f"ratelab.commands.{options.command}").run(options)
        if getattr(options, "strict", False) and any(issubclass(kind, SlipWarning) for kind in shown.values()):
            raise RatelabError("--strict: a slip is suspected, as the warnings above say. The output was written.")
        return 0
    except BrokenPipeError:
        # The reader of our output has left, as `head` does. Python would complain again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 128 + signal.SIGPIPE
    except RatelabError as error:
        print(f"ratelab: {error}", file=sys.stderr)
    except OSError as error:
        out = getattr(options, "out", None)
        remedy = f" Give --out a {'folder' if _writes_folder(options) else 'file'} that you can write." if out else ""
        print(f"ratelab: cannot write {out or 'the output'}: {error.strerror or error}.{remedy}", file=sys.stderr)
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    return 1


def _with_negative_rates(words: list[str]) -> list[str]:
    """argparse takes the value of `--floor -1%` for another flag, unless it is joined on with `=`."""
    joined: list[str] = []
    for word in words:
        if joined and re.fullmatch(r"--[\w-]+", joined[-1]) and re.fullmatch(r"(?i)-[\d.]+ ?(%|bps?)", word):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _writes_folder(options: argparse.Namespace) -> bool:
    return options.command in ("scenarios", "risk")


def _check_out(options: argparse.Namespace) -> None:
    """Refuse an --out that cannot be written before any long work is done."""
    if not (out := getattr(options, "out", None)):
        return
    if Path(out).is_file():
        if _writes_folder(options):
            raise InputError(f"{out} is a file. Give --out a folder.")
        for file in getattr(options, "files", []):
            if Path(file).exists() and Path(file).samefile(out):
                raise InputError(f"--out would replace the input {file}. Choose another name.")
    require_writable(out, folder=_writes_folder(options))


def _check_chart(options: argparse.Namespace) -> None:
    if (chart := getattr(options, "chart", None)) is None:
        return
    if Path(chart).suffix.lower() != ".png":
        raise InputError(f"--chart writes a PNG picture, so its name must end in .png, and {chart!r} does not.")
    if any(Path(chart).resolve() == Path(file).resolve() for file in [*options.files, options.out] if file):
        raise InputError(f"--chart would replace {chart}, which is an input or the --out. Choose another name.")
    try:
        require_writable(chart)
    except OSError as error:
        raise InputError(f"cannot write {chart}: {error.strerror}. Give --chart a file that you can write.") from None


@contextmanager
def _plain_warnings(options: argparse.Namespace) -> Iterator[dict[str, type[Warning]]]:
    """Show each warning once, on one line, without the source line that raised it. Yields those shown."""
    shown: dict[str, type[Warning]] = {}

    def show(message: Warning | str, category: type[Warning], *_: object, **__: object) -> None:
        if (line := " ".join(str(message).split())) not in shown:
            shown[line] = category
            print(f"ratelab: warning: {line}", file=sys.stderr)
            if category is UnitsWarning:
                from ratelab.commands.streams import record_slip

                record_slip(options, line)

    with warnings.catch_warnings():
        warnings.simplefilter("always", SlipWarning)  # --strict must not depend on PYTHONWARNINGS.
        warnings.showwarning = show
        yield shown
