"""The real rule graph on the bundled data. Each test puts back what it changes in the shared build."""

import json
import re

import pandas as pd

from ratelab.report.graph import direct_edges
from tests.support import ROOT, pending, run, snakemake, snakemake_command, tables_under

EXHIBITS = {
    "jha2025": (5, 1, 4),
    "wu2024": (4, 1, 5),
    "moreno2018": (4, 1, 6),
    "alzoubi2019": (7, 1, 1),
    "vandeventer2019": (6, 3, 29),
}


def test_every_exhibit_is_built_and_scored(built):
    results = built / "results/bundled"
    for study, (tables, first, last) in EXHIBITS.items():
        names = [f"table_{n}.{kind}" for n in range(1, tables + 1) for kind in ("csv", "tex")] + [
            f"figure_{n}.png" for n in range(first, last + 1)
        ]
        assert all((results / study / name).stat().st_size > 100 for name in names)
    scorecard = pd.read_csv(results / "scorecard.csv")
    assert list(scorecard) == [
        "study",
        "exhibit",
        "item",
        "published",
        "ours",
        "verdict",
        "note",
        "cause",
        "caveat",
        "placebo",
        "decision",
    ]
    assert len(scorecard) == sum(
        len(pd.read_csv(path)) for path in ROOT.glob("workflow/ratelab/studies/*/published.csv")
    )
    assert scorecard.query("verdict != 'needs-data'")["ours"].notna().all()
    assert scorecard.query("verdict == 'differs'")["note"].notna().all()
    assert set(scorecard.query("study == 'wu2024'")["verdict"]) == {"needs-data"}
    assert "does not cover" in (results / "wu2024/table_1.tex").read_text()


def test_the_latex_tables_are_ascii_and_well_formed(built):
    paths = list((built / "results/bundled").glob("*/*.tex"))
    assert len(paths) > 60
    for path in paths:
        text = path.read_text(encoding="utf-8")
        assert text.isascii(), (path, sorted(set(re.findall(r"[^\x00-\x7f]", text))))
        plain = re.sub(r"\$[^$\n]+\$", "", re.sub(r"\\[&%$#_{}]", "", text))  # Without escapes and mathematics.
        assert not re.findall(r'[%$#_^~<>|"]', plain) and plain.count("{") == plain.count("}"), path
        columns = re.search(r"\\begin\{tabular\}\{([lr]+)\}", plain)[1]
        assert {row.count("&") + 1 for row in plain.splitlines() if row.endswith(r"\\")} == {len(columns)}, path


def test_the_run_ends_with_directions_and_a_record(built):
    assert re.search(
        r"Report: .*report.html\nPublished numbers: \d+ reproduced.*\n.*dataset=fred",
        (built / "output.txt").read_text(),
    )
    record = json.loads((built / "results/bundled/provenance.json").read_text())
    assert [len(source["sha256"]) for source in record["inputs"]] == [64, 64] and "jax" in record["versions"]


def test_a_brief_run_takes_one_screen_and_a_plain_one_does_not(built):
    assert len((built / "output.txt").read_text().splitlines()) <= 15
    printed = run(snakemake_command(root=built), built, environment={"PYTHONPROFILEIMPORTTIME": "1"})
    assert "Building DAG of jobs" in printed and "Report: " in printed
    assert not re.findall(r"\| +(jax|scipy|matplotlib|ratelab.scenarios)$", printed, re.MULTILINE)
    for printed in (
        snakemake(built, root=built, brief=True),
        snakemake(built, root=built, environment={"RATELAB_BRIEF": "1"}),
    ):
        assert "Everything is up to date.\nReport: " in printed and "Building DAG of jobs" not in printed


def test_the_stage_files_have_their_documented_columns(built):
    fits = ["date", "beta1", "beta2", "beta3", "decay", "rmse_bp", "flag"]
    trends = ["date", "maturity", "rate", "trend", "cycle", "trend_two_sided", "cycle_two_sided"]
    columns = {
        "filters/history": trends,
        "filters/alzoubi2019": trends,
        "spectra/history": ["maturity", "period_years", "power"],
        "spectra/jha2025": ["maturity", "period_years", "power"],
        "calibrations/history/nelson-siegel": fits,
        "calibrations/moreno2018/nelson-siegel": fits,
        "simulations/empirical/percentiles": ["time", "maturity", "p1", "p5", "p25", "p50", "p75", "p95", "p99"],
        "simulations/risk-neutral/martingale": ["maturity", "market", "simulated", "std_error"],
    }
    for name, wanted in columns.items():
        table = pd.read_csv(built / f"results/bundled/{name}.csv")
        assert list(table)[: len(wanted)] == wanted and len(table), name


def test_the_studies_read_the_stages_and_the_report_shows_the_real_graph(built):
    dot = snakemake(built, "--rulegraph", root=built)
    names = dict(re.findall(r'(\d+)\[label = "(\w+)"', dot))
    edges = {(names[first], names[second]) for first, second in re.findall(r"(\d+) -> (\d+)", dot)}
    assert edges >= {
        ("spectrum", "jha2025_replication"),
        ("hp_filter", "alzoubi2019_replication"),
        ("merge_days", "moreno2018_audit"),
        ("moreno2018_fits", "moreno2018_replication"),
        ("vandeventer2019_curves", "vandeventer2019_replication"),
        ("merge_scenarios", "vandeventer2019_tables"),
    }

    def general(rule):
        return re.sub(r"\w+\d{4}_", "STUDY_", re.sub(r"\w+_(analysis|tables|figures)", r"PART_\1", rule))

    kinds = {(general(first), general(second)) for first, second in edges if second != "all"}
    real = direct_edges((first, second) for first, second in kinds if first != second)  # One part may feed another.
    drawn = re.findall(r"<text [^>]*>(\w+)</text>", (built / "results/bundled/report.html").read_text())
    assert set(drawn) == {rule for edge in real for rule in edge}


def test_other_cores_shards_and_chunks_give_the_same_files(built, built_copy):
    folders = ["vandeventer2019", "jha2025", "calibrations/history"]
    fits = [
        f"results/bundled/calibrations/history/{name}" for name in tables_under(built / "results/bundled" / folders[2])
    ]
    shares = ["scenarios={paths_per_job: 3000}", "days_per_job=2500"]
    again = ["vandeventer2019_tables", "jha2025_tables", *fits, "--forcerun", "jha2025_replication"]
    printed = snakemake(built_copy, *again, "--config", *shares, cores=1, root=built)
    assert "fourier/3_of_3.log" in printed and "risk-neutral/1_of_1.log" in printed
    for folder in folders:
        assert tables_under(built_copy / "results/bundled" / folder) == tables_under(built / "results/bundled" / folder)


def test_every_part_is_a_target_on_a_us_dataset(built):
    parts = ["quality", "trends", "curves", "short_rate", "hjm", "scenarios", "league"]
    snakemake(built, *(f"{part}_tables" for part in parts), root=built)
    rest = pending(built, *parts, root=built)  # A user's own report draws these figures.
    assert "scenarios_figures" in rest and all(job.endswith(("_figures", "hjm_model")) for job in rest)
    results = built / "results/bundled"
    assert not any(text.startswith("left_out") for part in parts for text in tables_under(results / part).values())
    taken, stage = (pd.read_csv(results / folder / "fourier.csv") for folder in ("curves", "calibrations/history"))
    pd.testing.assert_frame_equal(taken, stage, rtol=1e-6)


def test_snakemakes_own_report_has_captions(built):
    snakemake(built, "wu2024", "--report", "snakemake.html", root=built)
    assert "with its title drawn on it" in (built / "snakemake.html").read_text()
