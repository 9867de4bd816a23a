"""Starts the command line."""

import gc
import sys


def run() -> int:
    # Imports leave no garbage, and looking for some, then and again at the exit, would take a fifth of a short run.
    gc.disable()
    from freecad_bearings.cli.main import main

    gc.freeze()
    gc.enable()
    status = main()
    gc.freeze()
    return status


if __name__ == "__main__":
    sys.exit(run())
