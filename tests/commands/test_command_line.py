import errno
import io
import sys
import warnings
from dataclasses import fields
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml

import ratelab
from ratelab.commands.arguments import MODELS
from ratelab.commands.main import command_parser, main
from ratelab.commands.reader_flags import READER_FLAGS
from ratelab.data.reader.options import CHOICES
from tests.support import ROOT, run


def table(capsys, *words):
    assert main(words) == 0
    return pd.read_csv(io.StringIO(capsys.readouterr().out))


@pytest.mark.parametrize("words", [["--help"], ["fit", "--help"], ["read", "yields.csv"]])
def test_help_and_read_stay_light(tmp_path, yields, words):
    printed = run([sys.executable, "-X", "importtime", "-m", "ratelab", *words], tmp_path)
    assert "ratelab.commands.main" in printed and not any(
        f" {name}\n" in printed for name in ("jax", "matplotlib", "scipy", "snakemake")
    )


@pytest.mark.parametrize(
    "command", ["read", "fit", "backtest", "forecast", "premium", "components", "scenarios", "run"]
)
def test_help_shows_an_example(capsys, command):
    with pytest.raises(SystemExit, match="0"):
        main([command, "--help"])
    assert f"example:\n  ratelab {command}" in capsys.readouterr().out


def test_every_reader_option_is_a_flag_and_a_setting():
    names = {field.name for field in fields(ratelab.ReadOptions)}
    schema = yaml.safe_load((ROOT / "workflow/schemas/read.schema.yaml").read_text())["properties"]
    assert names == set(schema) == {flag.replace("-", "_") for flag in READER_FLAGS}
    assert all(
        allowed == tuple(schema[name]["enum"]) == READER_FLAGS[name.replace("_", "-")]["choices"]
        for name, allowed in CHOICES.items()
    )


@pytest.mark.parametrize("model", MODELS)
def test_fit_prints_a_row_a_date(capsys, yields, model):
    fits = table(capsys, "fit", yields, "--model", model, "--start", "2017-03-01")
    assert len(fits) == 21 and fits["rmse_bp"].between(0, 1e-6 if model == "max-smooth" else 20).all()


def test_printed_parameters_rebuild_the_curve(capsys, yields, bundled):
    row = table(capsys, "fit", yields, "--model", "nelson-siegel", "--chart", "fit.png").iloc[-1]
    assert Path("fit.png").read_bytes().startswith(b"\x89PNG")
    curve = ratelab.NelsonSiegel(row.beta1, row.beta2, row.beta3, row.decay).zero_yield(bundled.curves.maturities)
    assert 100 * np.sqrt(np.mean((curve - 100 * bundled.curves.rates.iloc[-1]) ** 2)) == pytest.approx(row.rmse_bp)


def test_flags_take_times_as_labels():
    given = command_parser().parse_args(
        ["scenarios", "--out", "set", "--years", "18M", "--half-life", "5Y", "--last-liquid", "20"]
    )
    assert (given.years, given.half_life, given.last_liquid) == (1.5, 5, 20)
    assert command_parser("forecast").parse_args(["forecast", "a.csv", "--horizons", "3,2Y"]).horizons == [3, "2Y"]


def test_backtest_prints_the_league(capsys, yields):
    league = table(capsys, "backtest", yields, "--horizons", "1,1W", "--chart", "league.png")
    assert set(league["horizon"]) == {1, 5} and Path("league.png").read_bytes().startswith(b"\x89PNG")
    assert league["model"].nunique() == 9 and (league.query("model == 'no-change'")["relative_rmse"] == 1).all()


@pytest.mark.parametrize(
    ("words", "remedy"),
    [
        ("read absent.csv", "absent.csv"),
        ("read .", "directory"),
        ("read yields.csv --out yields.csv", "replace the input"),
        ("read yields.csv --out yields.csv/a", "cannot write"),
        ("read yields.csv --out .", "Is a directory. Give --out a file"),
        ("read yields.csv --out new/", "Is a directory"),
        ("scenarios yields.csv --out yields.csv/set", "Give --out a folder"),
        ("read yields.csv --start soon", "--start"),
        ("read yields.csv --start 2030-01-01", "window"),
        ("read yields.csv --maturity 10Y", "--maturity"),
        ("fit yields.csv --model fourier --columns 10", "needs 7 maturities"),
        ("backtest yields.csv --horizons 0", "horizons"),
        ("scenarios --out set", "FILE"),
        ("scenarios yields.csv --out set --paths 0", "paths"),
        ("scenarios yields.csv --out set --years nan", "years"),
        ("scenarios yields.csv --out set --seed=-1", "seed"),
        ("scenarios yields.csv --out set --maturities long", "--maturities"),
        ("scenarios --model yields.csv --out set", "yields.csv"),
        ("scenarios yields.csv --out yields.csv", "is a file"),
    ],
)
def test_a_mistake_gets_a_message_and_writes_nothing(tmp_path, capsys, yields, words, remedy):
    assert main(words.split()) == 1
    printed = capsys.readouterr()
    assert remedy in printed.err.splitlines()[-1] and not printed.out
    assert [path.name for path in tmp_path.iterdir()] == [yields]


def test_out_keeps_a_link_and_the_mode(tmp_path, yields):
    target, link = tmp_path / "kept.csv", tmp_path / "link.csv"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target.name)
    assert main(["read", yields, "--out", link.name]) == 0
    assert link.is_symlink() and target.read_text() == (tmp_path / yields).read_text()
    assert target.stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize("link", ["symlink_to", "hardlink_to"])
def test_out_never_replaces_an_input_through_a_link(tmp_path, capsys, yields, link):
    getattr(tmp_path / "link.csv", link)(tmp_path / yields)
    assert main(["read", yields, "--out", "link.csv"]) == main(["read", "link.csv", "--out", yields]) == 1
    assert capsys.readouterr().err.count("replace the input") == 2


def test_out_may_be_a_redirected_stream(tmp_path, yields):
    with (tmp_path / "shell.csv").open("w+") as stream:
        assert main(["read", yields, "--out", f"/dev/fd/{stream.fileno()}"]) == 0
        stream.seek(0)
        assert stream.read() == (tmp_path / yields).read_text()


@pytest.mark.parametrize("words", ["read absent.csv --out new/a.csv", "scenarios absent.csv --out set"])
def test_a_read_only_folder_is_refused_before_any_input_is_opened(capsys, yields, monkeypatch, words):
    def refuse(**_):  # No mode keeps root out, and tests may run as root.
        raise OSError(errno.EROFS, "Read-only file system")

    monkeypatch.setattr("tempfile.TemporaryFile", refuse)
    assert main(words.split()) == 1
    assert "Read-only file system. Give --out" in capsys.readouterr().err


def test_a_warning_is_one_plain_line(capsys, monkeypatch):
    def warn_twice(options):
        for level in (1, 2):
            warnings.warn("The fit is\n  explosive.", stacklevel=level)

    monkeypatch.setattr("ratelab.commands.read.run", warn_twice)
    assert main(["read", "yields.csv"]) == 0
    assert capsys.readouterr().err == "ratelab: warning: The fit is explosive.\n"


@pytest.mark.parametrize(
    "flags", ["--kind zero --compounding annual", "--kind par --coupons-per-year 1", "--kind discount --columns 0.25"]
)
def test_keep_kind_reads_back_as_it_was(capsys, yields, flags):
    assert main(["read", yields, *flags.split(), "--out", "plain.csv"]) == 0
    assert "--keep-kind" in capsys.readouterr().err
    assert main(["read", yields, *flags.split(), "--keep-kind", "--out", "kept.csv"]) == 0
    capsys.readouterr()
    assert main(["read", "kept.csv", "--keep-kind", "--out", "again.csv"]) == 0
    assert "warning" not in capsys.readouterr().err
    kept = Path("kept.csv").read_text()
    assert kept == Path("again.csv").read_text() and kept.partition("\n")[2] == Path("plain.csv").read_text()


def test_assumptions_and_idle_options_reach_stderr(capsys, yields):
    assert main(["read", yields, "--compounding", "annual"]) == 0
    warned = [line for line in capsys.readouterr().err.splitlines() if line.startswith("ratelab: warning: ")]
    assert len(warned) == 2 and "par is assumed" in warned[0] and "--compounding has no effect" in warned[1]
    assert main(["read", yields, "--compounding", "annual", "--quiet"]) == 0
    assert capsys.readouterr().err.splitlines() == warned[1:]


@pytest.mark.parametrize("model", ["nelson-siegel", "max-smooth"])
def test_fit_takes_one_undated_curve(tmp_path, capsys, model):
    years = np.array([10, 0.25, 5, 30, 1, 2])
    percent = 100 * ratelab.NelsonSiegel(0.045, -0.01, 0.01, 0.6).zero_yield(years)
    pd.DataFrame({"maturity": years, "zero rate": percent}).to_csv(tmp_path / "curve.csv", index=False)
    fits = table(capsys, "fit", str(tmp_path / "curve.csv"), "--model", model)
    assert len(fits) == 1 and fits["rmse_bp"].iloc[0] < 1e-3
