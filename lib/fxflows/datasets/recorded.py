"""The recorded estimates that the simulated stand-ins take as their truth."""

import zlib
from pathlib import Path
from typing import Any

import numpy as np

from fxflows.locations import book_root
from fxflows.storage import read_json


def standin_path(name: str) -> Path:
    return book_root() / "data" / "recorded" / "standins" / f"{name}.json"


def standin_parameters(name: str) -> dict[str, Any]:
    return read_json(standin_path(name))


def standin_generator(label: str, seed: int) -> np.random.Generator:
    """Its own stream for each series, so that adding one country never changes another."""
    return np.random.default_rng([seed, zlib.crc32(label.encode())])
