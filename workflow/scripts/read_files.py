"""Read the user's own history."""

import sys

from job import running, save

from ratelab.data.reader.options import ReadOptions
from ratelab.data.reader.reading import read_sources

with running(globals()) as job:
    reading = read_sources(job.params.files, ReadOptions(**job.params.options))
    print(*reading.notes, sep="\n", file=sys.stderr)
    save(reading.history, job.output.history)
    save((reading.sources, reading.notes), job.output.sources)
