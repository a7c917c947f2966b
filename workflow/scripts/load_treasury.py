"""Load a US dataset."""

from job import running, save

from ratelab.data.treasury import load_bundled, load_fred

with running(globals()) as job:
    data = load_fred(job.config["data_dir"]) if job.config["dataset"] == "fred" else load_bundled()
    save(data, job.output.data)
    save(data.curves, job.output.history)
    save((data.sources, []), job.output.sources)
