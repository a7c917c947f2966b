"""The verdicts, the causes and the counts."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from ratelab.exhibits.tables import frame_csv
from ratelab.exhibits.types import Claim, Finding, Section, Table, labelled_values
from ratelab.report.causes import slip_between
from ratelab.report.claims import claims_table
from ratelab.report.scorecard import cause_worth, claim_answers, headline, read_scorecard, same_decisions, score_study
from ratelab.report.verdicts import verdict
from ratelab.studies.evidence import Contradiction, Departure, Misprint, Range
from ratelab.studies.published import Published, item_names, read_published
from ratelab_jobs.terminal import closing_words
from tests.support import ROOT

REFERENCE, STUDIES = ROOT / "results/reference", ROOT / "workflow/ratelab/studies"
X = ("t", "x")


def published(numbers, fixed=()):
    rows = [("t", item, printed, "yes" * (item in fixed), "") for item, printed in numbers.items()]
    return Published(pd.DataFrame(rows, columns=["exhibit", "item", "published", "fixed", "remark"]))


def scored(printed, ours, *evidence, std_error=np.nan):
    table = Table("T", labelled_values({"x": ours}), std_errors=labelled_values({"x": std_error}))
    return score_study("s", Section("S", tables={"t": table}), published({"x": printed}), iter(evidence)).iloc[0]


@pytest.mark.parametrize(
    ("printed", "ours", "std_error", "expected"),
    [
        ("0.14", 0.15, np.nan, "reproduced"),
        ("0.140", 0.145, np.nan, "close"),
        ("0.140", 0.15, np.nan, "differs"),
        ("0.140", 0.15, 0.004, "reproduced"),
        ("0.140", 0.15, 0.003, "differs"),
        ("177", 178.2, np.nan, "close"),
        ("-0.9611", 0.9611, np.nan, "differs"),
        ("<0.015", 0.01, np.nan, "reproduced"),
        ("<0.015", 0.0158, np.nan, "differs"),
        ("1", np.nan, np.nan, "differs"),
    ],
)
def test_the_verdict_rule(printed, ours, std_error, expected):
    assert verdict(printed, ours, std_error) == expected


@pytest.mark.parametrize(
    ("holds", "fails", "cause", "note"),
    [
        (Departure("method", "N", {X: 2.344}), Departure("method", "N", {X: 2.6}), "method", "N: that gives 2.34"),
        (
            Departure("data", "N", {X: 2.4}),
            Departure("data", "N", {X: np.nan}),
            "data",
            "N: that gives 2.40, which is close",
        ),
        (
            Range("setting", "N", {X: 2}, {X: 3.5}),
            Range("setting", "N", {X: 2.35}, {X: 3.5}),
            "setting",
            "N: that gives 2 to 3.5",
        ),
        (
            Range("noise", "N", {X: 2.344}, {X: 4}),
            Range("noise", "N", {X: 0}, {X: np.inf}),
            "noise",
            "N: that gives 2.34 to 4",
        ),
        (Contradiction("N", {X: 3.2}), Contradiction("N", {X: 2.345}), "inconsistent", "N: that implies 3.20"),
        (
            Contradiction("N", {X: 3.2}, cause="misprint"),
            Contradiction("N", {X: 2.9}),
            "misprint",
            "N: that implies 3.20",
        ),
        (
            Contradiction("N", {X: 3}, {X: np.inf}),
            Contradiction("N", {X: 1.0}),
            "inconsistent",
            "N: that implies at least 3.00",
        ),
        (
            Misprint(X, "3.24"),
            Misprint(X, "3.34"),
            "misprint",
            "the paper prints 2.34, which is 3.24 with two digits swapped",
        ),
        (
            Misprint(X, "2.94", "N", 2.941),
            Misprint(X, "3.25"),
            "misprint",
            "N: the paper prints 2.34, which is 2.94 with one digit changed",
        ),
    ],
)
def test_a_cause_stands_only_while_its_evidence_holds(holds, fails, cause, note):
    assert scored("2.34", 3.241, fails, holds)[["verdict", "cause", "note"]].tolist() == ["differs", cause, note]
    assert scored("2.34", 3.241, fails)[["verdict", "cause", "note"]].tolist() == [
        "differs",
        "unknown",
        "cause unknown",
    ]
    assert scored("2.34", 2.34, holds)[["cause", "note"]].tolist() == ["", ""]


def test_a_nudge_over_the_line_is_no_cause():
    assert scored("1.000", 1.06, Departure("method", "N", {X: 1.04}))["cause"] == "unknown"


def test_a_number_that_was_not_computed_has_no_cause():
    assert scored("1.00", np.nan, Range("setting", "N", {X: 0}, {X: 2}))["cause"] == "unknown"


def test_a_close_number_has_no_cause_but_tells_of_a_misprint():
    row = scored("4.02295", 4.12295, Range("setting", "N", {X: 0}, {X: 9}), Misprint(X, "4.12295"))
    assert row[["verdict", "cause", "note"]].tolist() == [
        "close",
        "",
        "the paper prints 4.02295, which is 4.12295 with one digit changed",
    ]


@pytest.mark.parametrize(
    ("printed", "meant", "slip"),
    [
        ("0.0629", "0.6029", "two digits swapped"),
        ("-0.96", "0.96", "the other sign"),
        ("-0.96", "0.97", ""),
        ("0.321", "0.123", ""),
        ("12.3", "1.23", ""),
        ("0.0003", "0.0007", ""),
        ("0.123", "0.123", ""),
        ("0.00010", "0.00105", "a zero too many"),
        ("0.00009", "0.000009", "a zero too few"),
        ("0.00000", "0.00005", ""),
        ("0.001", "0.00001", ""),
        ("4.791", "4.4791", "a digit left out"),
        ("4.479", "4.4791", ""),
        ("0.13", "0.123", ""),
    ],
)
def test_slips_of_the_pen(printed, meant, slip):
    assert slip_between(printed, meant) == slip


def test_agreement_through_noise_says_so():
    noisy, sharp = scored("0.12", 0.153, std_error=0.02), scored("0.12", 0.121, std_error=0.02)
    assert (noisy["verdict"], noisy["caveat"], sharp["caveat"]) == ("reproduced", "within noise", "")
    assert "only because" in noisy["note"] and "only because" not in sharp["note"]


def test_a_substitute_window_is_no_failure_of_the_paper():
    frame = pd.DataFrame(1.0, ["p", "q"], ["a", "b"])
    numbers = published(dict.fromkeys(item_names(frame).to_numpy().flat, "9.0"))
    whole = Table("T", frame, substitute="other days")
    for table, lacking in [
        (whole, ["p | a", "p | b", "q | a", "q | b"]),
        (replace(whole, substitute_columns=("b",)), ["p | b", "q | b"]),
        (replace(whole, substitute_rows=("q",)), ["q | a", "q | b"]),
    ]:
        rows = score_study("s", Section("S", tables={"t": table}), numbers)
        assert (
            rows.query("verdict == 'needs-data' and note == 'other days' and cause == ''")["item"].tolist() == lacking
        )
        claim = Claim("C", Finding(False, ""), Finding(False, ""), (("t", "q | b"),))
        assert claim_answers(claim, rows)[0] == "needs data"


def test_a_stand_in_series_is_no_failure_of_the_paper():
    table = Table("T", labelled_values({"x": 1.0, "y": -2.5, "z": 3.0}))
    section = Section("S", tables={"t": table}, stand_in="another series")
    offers = [Misprint(("t", "y"), "-2.5"), Range("setting", "N", {X: 0}, {X: 9})]
    rows = score_study("s", section, published({"x": "2.0", "y": "2.5", "z": "3.0"}), offers)
    assert rows["cause"].tolist() == ["data", "misprint", ""] and rows["note"][0] == "another series"
    assert headline(rows).endswith("2 differ (1 explained, 1 on a stand-in series)")
    answers = [claim_answers(Claim("C", Finding(True, ""), Finding(True, ""), (("t", key),)), rows)[0] for key in "xyz"]
    assert answers == ["needs data", "partly", "yes"]


@pytest.mark.parametrize(
    ("parts", "answer"),
    [
        ([True, True], "yes"),
        ([True, False], "partly"),
        ([True, None], "partly"),
        ([False, None], "no"),
        ([None, None], "needs data"),
    ],
)
def test_a_claim_is_judged_by_its_parts(parts, answer):
    finding = Finding.of(*(Finding(holds, f"Reason {place}.") for place, holds in enumerate(parts)))
    row = claims_table({"s": Claim("C", None, finding, no_change=Finding(False, "Worse."))}, {}).iloc[0]
    assert row[["reproduced", "survives", "beats_no_change"]].tolist() == ["not scored", answer, "no"]
    assert row["survives_reason"] == "Reason 0. Reason 1."


def test_the_placebo_tells_a_wide_range_from_a_sharp_departure():
    wide, one_sided = (scored("2.00", 9.0, Range("setting", "N", {X: low}, {X: 5})) for low in (0, 1.9))
    sharp = scored("2.00", 9.0, Departure("method", "N", {X: 2.0}))
    assert [row["placebo"] for row in (wide, one_sided, sharp)] == [1, 0.5, 0]
    rows = pd.DataFrame([wide, one_sided, sharp, scored("2.00", 9.0)])
    assert cause_worth(rows).to_dict("index") == {
        "method": {"rows": 1, "placebo": 0},
        "setting": {"rows": 2, "placebo": 0.75},
    }
    assert headline(rows).endswith("4 differ (1 explained, 2 not ruled out, 1 unknown)")


def test_a_test_is_scored_on_its_decision_too():
    numbers = published({"a": "-3.00", "b": "1.70", "c": "2.00", "d": "0.049", "e": "4.0", "f": "1.0"})
    numbers.rows["test"] = ["z", "z", "z", "p", "p in percent", ""]
    table = Table("T", labelled_values({"a": -9, "b": 1.63, "c": -2, "d": 0.0501, "e": 0.1, "f": 1}))
    rows = score_study("s", Section("S", tables={"t": table}), numbers)
    assert rows["decision"].tolist() == ["same", "other", "other", "other", "same", ""]
    assert same_decisions(rows).startswith("2 of 5 tests")


def test_constants_and_inputs_are_counted_apart():
    numbers = published({"a": "1.5", "b": "4.99", "c": "4.99", "d": "2.0"}, fixed="a")
    numbers.rows["caveat"] = ["", "input", "input", ""]
    table = Table("T", labelled_values({"a": 1.5, "b": 4.99, "c": 7, "d": 2}))
    rows = score_study("s", Section("S", tables={"t": table}), numbers)
    assert rows["caveat"].tolist() == ["constant", "input", "", ""]
    assert headline(rows) == "1 reproduced, 2 constants and inputs matched, 0 close, 1 differ (1 unknown)"


def test_a_moved_window_is_not_scored_and_needs_no_evidence():
    def evidence():
        raise AssertionError("It would compute with the paper's numbers on other dates.")
        yield

    rows = score_study("s", Section("S", moved="Moved."), published({"x": "1.0", "y": "2.0"}), evidence())
    assert headline(rows) == "2 not scored on a moved window" and rows["ours"].isna().all()
    assert claim_answers(Claim("C", Finding(False, ""), Finding(True, ""), (X,)), rows) == ("not scored", "yes")


def test_a_misprint_must_be_near_ours():
    assert "4.12295" in scored("4.02295", 4.1230, Misprint(X, "4.12295"))["note"]
    assert scored("4.02295", 4.1250, Misprint(X, "4.12295"))["note"] == ""


def test_published_numbers_take_the_layout_of_a_table():
    frame = pd.DataFrame(0.0, pd.MultiIndex.from_tuples([("A", 1.0), ("A", 2.5)]), ["a"])
    np.testing.assert_array_equal(published({"A, 2.5 | a": "<7"}).like("t", frame), [[np.nan], [7]])


def test_zeros_are_counted_apart_everywhere(tmp_path):
    numbers = published({"a": "0.000", "b": "0", "c": "1.0", "d": "0.00", "e": "2.00", "f": "5.0"}, fixed="b")
    table = Table("T", labelled_values({"a": 1e-5, "b": 0, "c": 1, "d": 0.5, "e": 2.05, "f": 1}))
    rows = score_study("s", Section("S", tables={"t": table}), numbers, [Departure("data", "N", {("t", "f"): 5})])
    (tmp_path / "scorecard.csv").write_text(frame_csv(rows))
    (tmp_path / "report.html").touch()
    stored = read_scorecard(tmp_path / "scorecard.csv")
    words = "1 reproduced, 2 zeros matched (1 by construction), 1 close, 2 differ (1 explained, 1 unknown)"
    assert headline(stored) == words
    assert f"Published numbers: {words}" in closing_words(tmp_path, report_is_current=True)


@pytest.mark.parametrize("path", sorted(STUDIES.glob("*/published.csv")), ids=lambda path: path.parent.name)
def test_published_files_are_well_formed(path):
    numbers = read_published(path)
    assert list(numbers.rows) == ["exhibit", "item", "published", "fixed", "remark", "caveat", "test"]
    assert len(numbers) == len(numbers.rows) and np.isfinite(list(numbers.values())).all()
    assert set(numbers.rows["fixed"]) <= {"", "yes"}
    assert set(numbers.rows["test"]) <= {"", "p", "p in percent", "z"}


def test_only_the_causes_see_published_numbers():
    readers = {
        path.stem for path in STUDIES.glob("*/*.py") if re.search(r"read_published|published\.csv", path.read_text())
    }
    assert readers == set()


def test_the_docs_quote_the_scorecard():
    scorecard, readme = read_scorecard(REFERENCE / "fred/scorecard.csv"), (ROOT / "README.md").read_text()
    manual = (ROOT / "docs/papers/scorecard.md").read_text()
    assert f"Of {len(scorecard):,} published numbers: {headline(scorecard)}." in " ".join(manual.split())
    for cause, worth in cause_worth(scorecard).iterrows():
        assert re.search(rf"\| `{cause}` \| {worth['rows']:.0f} \| {worth['placebo']:.0%} \|", manual), cause
    for study, _, reproduced, survives, *_ in pd.read_csv(REFERENCE / "fred/claims.csv").itertuples(index=False):
        page = " ".join((ROOT / f"docs/papers/{study}.md").read_text().split())
        assert f"Scorecard: {headline(scorecard[scorecard['study'] == study])}." in page
        assert re.search(rf"\(docs/papers/{study}.md\) \|[^|]+\| {reproduced} \| {survives} \|", readme)
