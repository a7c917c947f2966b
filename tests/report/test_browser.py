"""The report in a real browser."""

import re
import shutil

import pandas as pd
import pytest
from playwright.sync_api import sync_playwright

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
# An emulated graphics card adds a sixth to these tests' processor time.
FLAGS = ["--disable-background-networking", "--disable-gpu", "--disable-software-rasterizer"]
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs chromium on the PATH")
# Whatever passes the window's edge, and is not inside a box that scrolls.
OVERFLOWING = """() => [...document.querySelectorAll("main *")]
    .filter((element) => !element.parentElement.closest(".scroll"))
    .filter((element) => element.getBoundingClientRect().right > document.documentElement.clientWidth + 1)
    .map((element) => element.outerHTML.slice(0, 80))"""
AS_IT_OPENS = """() => {
    dialog.close();
    if (choices.some((choice) => choice.value)) choose(["", "", ""]);
    history.replaceState(null, "", location.pathname);
    scrollTo(0, 0);
}"""
DESKTOP = {"width": 1440, "height": 900}


@pytest.fixture(scope="module")
def results(built):
    return built / "results/bundled"


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS)
        yield launched
        launched.close()


@pytest.fixture(scope="module")
def loaded(browser, results):
    """The report, which takes seconds to load, and a list of its complaints and its requests for other files."""
    opened, problems, address = browser.new_page(viewport=DESKTOP), [], (results / "report.html").as_uri()
    opened.on("console", lambda message: problems.append(message.text))
    opened.on("pageerror", problems.append)
    opened.on("request", lambda request: request.url == address or problems.append(request.url))
    opened.goto(address)
    yield opened, problems
    opened.close()


@pytest.fixture
def window(loaded):
    """The report as it opens, for a test that sets the window's size. Any problem fails the test.

    A new width takes seconds to lay out, so those tests come last, with equal widths together.
    """
    opened, problems = loaded
    opened.emulate_media(media="screen")
    opened.evaluate(AS_IT_OPENS)
    yield opened
    found, problems[:] = problems[:], []
    assert found == []


@pytest.fixture
def page(window):
    window.set_viewport_size(DESKTOP)
    return window


def test_it_is_small_and_its_links_lead_somewhere(page, results):
    assert (results / "report.html").stat().st_size < 5_000_000
    links = set(page.eval_on_selector_all("a", "links => links.map((link) => link.getAttribute('href'))"))
    ids = set(page.eval_on_selector_all("[id]", "elements => elements.map((element) => '#' + element.id)"))
    assert [link for link in links - ids if not (results / link).is_file()] == []
    assert {path.relative_to(results).as_posix() for path in results.glob("*20[12][0-9]/*.csv")} <= links
    assert page.eval_on_selector_all("img", "images => images.every((image) => image.naturalWidth > 500)")


def test_the_first_screen_has_every_paper(page):
    assert page.locator("article.claim .bar").count() == 5 and not page.is_visible(".at-a-glance")
    assert page.evaluate("document.querySelector('.legend').getBoundingClientRect().bottom") <= 900


def test_the_outlook_follows_the_papers(page):
    assert page.locator("#summary + #outlook .cards img").count() == 3


def test_the_filters_show_the_scorecards_rows(page, results):
    rows, shown = pd.read_csv(results / "scorecard.csv"), page.locator("#numbers tbody tr:not([hidden])")
    assert shown.count() == len(rows)
    for column, value in (("study", "alzoubi2019"), ("verdict", "differs"), ("cause", "misprint")):
        page.select_option(f"select[name={column}]", value)
        assert 0 < shown.count() == (rows[column] == value).sum() < len(rows)
        rows = rows[rows[column] == value]
    segment = page.locator(".bar a[data-study=jha2025][data-kind=reproduced]")
    segment.click()
    assert shown.count() == int(segment.inner_text())


def test_a_cell_has_both_values_and_its_cause_one_click_away(page, results):
    rows = pd.read_csv(results / "scorecard.csv", dtype={"published": str})
    number, row = next(rows.query("exhibit == 'table_1' and cause == 'misprint'").iterrows())
    cell = page.locator(f".scored a[href='#n{number}']")
    assert cell.inner_text().split() == ["✗", f"{row.ours:.{len(row.published.split('.')[1])}f}", row.published]
    cell.click()
    assert row.note in page.inner_text("dialog")
    page.keyboard.press("Escape")
    assert not page.is_visible("dialog")
    assert page.locator(".scored").count() == rows["ours"].notna().sum() + page.locator(".scored:has-text('–')").count()


def test_headings_are_words(page):
    headings = set(page.locator("thead th").all_inner_texts())
    assert (
        len(headings) > 100
        and [heading for heading in headings if re.search(r"[a-z]{2}_[a-z]{2}| bp$| p$", heading)] == []
    )


def test_the_filters_count_as_the_summary_does(page):
    summary = page.inner_text("#summary > p:last-child").replace(",", "")
    for kind, words in (("reproduced", "reproduced"), ("zero", "zeros"), ("given", "constants"), ("differs", "differ")):
        page.select_option("select[name=verdict]", kind)
        assert f" {page.locator('#numbers tbody tr:not([hidden])').count()} {words}" in summary


def test_after_back_the_rows_are_those_that_the_filters_show(page, results):
    page.select_option("select[name=cause]", "misprint")
    shown = page.locator("#numbers tbody tr:not([hidden])")
    count = shown.count()
    page.evaluate("location.href = 'about:blank'")
    page.wait_for_url("about:blank")
    page.go_back()
    assert page.input_value("select[name=cause]") == "misprint" and shown.count() == count < 100


def test_a_misprint_reads_forwards_and_its_text_can_be_selected(page):
    page.locator("#alzoubi2019-table_3 .scored a", has_text="0.0629").click()
    assert "prints 0.0629, which is 0.6029" in page.inner_text("dialog")
    title = page.locator("dialog h4").bounding_box()
    for end in ((title["x"] + 200, title["y"] + 60), (5, 5)):
        page.evaluate("getSelection().removeAllRanges()")
        page.mouse.move(title["x"] + 20, title["y"] + 8)
        page.mouse.down()
        page.mouse.move(*end)
        page.mouse.up()
        assert page.is_visible("dialog")
    page.mouse.click(5, 5)
    assert not page.is_visible("dialog")


def test_a_users_report_opens_with_answers(browser, own_build):
    page = browser.new_page(viewport=DESKTOP)
    page.goto((own_build / "report.html").as_uri())
    assert page.locator("#summary img").count() == page.locator("#summary .findings p > b").count() == 3
    assert page.evaluate("document.querySelector('#summary').getBoundingClientRect().bottom") <= 900
    assert "Assumed:" in page.inner_text("#summary") and "p-value" not in page.inner_text("#summary")
    assert all(len(caption.split()) > 8 for caption in page.locator("figure:has(img) figcaption").all_inner_texts())
    page.set_viewport_size({"width": 390, "height": 844})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390 and page.evaluate(OVERFLOWING) == []
    page.close()


@pytest.mark.parametrize("width", [1440, 390])
def test_nothing_overflows_and_the_navigation_stays_in_view(window, width):
    window.set_viewport_size({"width": width, "height": 844})
    assert window.evaluate("document.documentElement.scrollWidth") <= width and window.evaluate(OVERFLOWING) == []
    window.click("nav >> text=Scorecard")
    assert window.evaluate("scrollY") > 10_000 and window.locator("nav").bounding_box()["y"] == 0


def test_on_a_phone_the_first_screen_sums_up_all_five(window):
    window.set_viewport_size({"width": 390, "height": 844})
    box = window.locator(".at-a-glance").bounding_box()
    assert window.locator(".at-a-glance .badge").count() == 10 and box["y"] + box["height"] <= 844


def test_labels_stay_in_view_and_hide_no_cell_that_has_the_focus(window):
    window.set_viewport_size({"width": 700, "height": 844})
    row = window.locator("#alzoubi2019-table_7 tbody tr").nth(1)
    cells, labels = row.locator(".scored a"), row.locator("th")
    cells.last.focus()
    assert window.evaluate("document.querySelector('#alzoubi2019-table_7 .scroll').scrollLeft") > 100
    first, second = (label.bounding_box() for label in labels.all())
    assert first["x"] >= 0 and second["x"] == pytest.approx(first["x"] + first["width"], abs=1)
    for _ in range(cells.count() - 1):
        window.keyboard.press("Shift+Tab")
        assert window.locator(":focus").bounding_box()["x"] >= second["x"] + second["width"] - 1


def test_in_print_no_table_is_cut_off(window):
    window.emulate_media(media="print")
    window.set_viewport_size({"width": 690, "height": 1000})  # A4 less its margins.
    assert window.evaluate("document.documentElement.scrollWidth") <= 690 and not window.is_visible("nav")
