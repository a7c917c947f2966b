"""Download FRED series, each replacing its file only once it is whole."""

import sys
from pathlib import Path

from job import running

from ratelab.data.fred import NOTICE, FredClient

with running(globals()) as job:
    print(NOTICE, file=sys.stderr)
    for path in job.output or job.params.files:
        FredClient(**job.params.client).download(Path(path).stem, path)
