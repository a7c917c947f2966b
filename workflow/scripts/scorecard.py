"""Compare every study with its published numbers."""

import pandas as pd
from job import load, running

from ratelab.atomic import write_text
from ratelab.report.scorecard import score_study
from ratelab.report.tables import frame_csv

with running(globals()) as job:
    studies = zip(job.params.studies, map(load, job.input.sections), job.input.published, strict=True)
    write_text(job.output[0], frame_csv(pd.concat(score_study(*study) for study in studies)))
