"""python -m tests.docs.pictures: run the guides, and keep what they draw under docs/pictures.

It needs chromium. The picture of the papers' report is redrawn only if results/fred/report.html has been built.
"""

import doctest
import shutil
import tempfile
from contextlib import chdir
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.docs.sessions import (
    GUIDES,
    PYTHON_GUIDE,
    fresh_checkout,
    guide_steps,
    python_session,
    readme_commands,
    typed,
)
from tests.support import ROOT

PICTURES = ROOT / "docs/pictures"
DRAWN = [
    "examples/fits.png",
    "examples/forecast.png",
    "examples/premium.png",
    "examples/base/martingale.png",
    "results/pricing/fans.png",
    "results/yields.png",
    "python.png",
]


def photograph(report, name, width, height):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": width, "height": height})
        page.goto(report.as_uri())
        page.screenshot(path=PICTURES / name)


def main():
    with tempfile.TemporaryDirectory() as scratch:
        folder = fresh_checkout(Path(scratch))
        typed(readme_commands(), folder)
        for guide in GUIDES:
            typed([command for command, _ in guide_steps(guide)], folder)
        with chdir(folder):
            doctest.DocTestRunner().run(python_session(PYTHON_GUIDE), out=lambda _: None)
        for name in DRAWN:
            shutil.copy(folder / name, PICTURES)
        photograph(folder / "examples/risk/report.html", "risk.png", 1060, 585)
    if (papers := ROOT / "results/fred/report.html").exists():
        photograph(papers, "report.png", 1440, 860)


if __name__ == "__main__":
    main()
