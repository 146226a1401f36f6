"""Loading CoolProp, which takes seconds unless told otherwise."""

import os
import sys
from functools import cache
from importlib import import_module
from typing import Any

QUICK_START = "COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY"


def prefer_quick_start() -> None:
    """Load CoolProp ten times faster, without its saturation tables; values agree to 1e-8.

    This affects every user of CoolProp in the process, so only the command line asks for it.
    """
    os.environ.setdefault(QUICK_START, "1")


@cache
def coolprop() -> Any:
    if QUICK_START not in os.environ:
        return import_module("CoolProp.CoolProp")
    # CoolProp announces the setting on the C++ standard output, which would corrupt our JSON.
    sys.stdout.flush()
    saved, null = os.dup(1), os.open(os.devnull, os.O_WRONLY)
    try:
        os.dup2(null, 1)
        module = import_module("CoolProp.CoolProp")
        module.AbstractState("HEOS", "Water")
        return module
    finally:
        os.dup2(saved, 1)
        os.close(saved)
        os.close(null)
