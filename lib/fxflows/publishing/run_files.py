"""The names of the files in a run's folder."""

NOTEBOOK, RESULTS = "notebook.ipynb", "results.json"
# These exist only while it runs, or after it has failed.
SOURCE, CELL, CAUSE = "source.ipynb", "cell.txt", "cause.txt"
