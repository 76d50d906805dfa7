"""Estimators: pandas in, labelled results out. None reads a file or draws."""
