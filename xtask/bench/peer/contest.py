"""Finds the fastest settings of OpenSees for a model, so that the peer is timed at its best.

Each trial runs in a process of its own, since a solver that does not suit a model may crash, or
take far longer than the rest.
"""

import multiprocessing
import sys
import time
from pathlib import Path

# Name: the numberer, then the arguments of `system`. The likeliest winners come first, because the
# best time so far limits the wait for the rest.
SOLVERS = {
    "SparseSYM": ("Plain", "SparseSYM"),
    "Mumps": ("Plain", "Mumps"),
    "Mumps SPD": ("Plain", "Mumps", "-matrixType", 1),
    "BandSPD": ("RCM", "BandSPD"),
    "BandSPD as numbered": ("Plain", "BandSPD"),
    "ProfileSPD": ("RCM", "ProfileSPD"),
    "UmfPack": ("Plain", "UmfPack"),
    "SuperLU": ("Plain", "SuperLU"),
}


class NotConverged(Exception):
    """OpenSees gave up on a step."""


class Clock:
    """Adds up the seconds spent inside its `with` blocks."""

    def __init__(self):
        self.wall = self.cpu = 0.0

    def __enter__(self):
        self.started = time.perf_counter(), time.process_time()

    def __exit__(self, *_):
        self.wall += time.perf_counter() - self.started[0]
        self.cpu += time.process_time() - self.started[1]

    @property
    def seconds(self):
        """The kinder of the two: waiting for a busy machine does not count, and threads help."""
        return min(self.wall, self.cpu)


def use_solver(ops, name):
    numberer, *system = SOLVERS[name]
    ops.numberer(numberer)
    ops.system(*system)


def version(ops):
    """With the BLAS that is loaded, where the system tells, since some solvers' times hang on it."""
    maps = Path("/proc/self/maps")
    files = {Path(line.split()[-1]).name for line in maps.read_text().splitlines()} if maps.exists() else ()
    blas = ", ".join(sorted(name for name in files if "blas" in name))
    return f"{ops.version()} ({blas})" if blas else ops.version()


def _report(pipe, trial, settings):
    try:
        pipe.send(trial(**settings)["seconds"])
    except NotConverged:
        pipe.send(None)


def fastest(trial, entries):
    """The entry, a dictionary of arguments, for which `trial` reports the fewest seconds."""
    context = multiprocessing.get_context("spawn")
    best, least, patience = None, float("inf"), None
    for settings in entries:
        ours, theirs = context.Pipe(duplex=False)
        process = context.Process(target=_report, args=(theirs, trial, settings))
        started = time.perf_counter()
        process.start()
        theirs.close()
        try:
            seconds = ours.recv() if ours.poll(patience) else None
        except EOFError:
            seconds = None
        process.kill()
        process.join()
        words = "failed or far slower" if seconds is None else f"{seconds:.3f} s"
        print(f"  trial of {', '.join(map(str, settings.values()))}: {words}", file=sys.stderr)
        if seconds is not None and seconds < least:
            best, least, patience = settings, seconds, 2 + 3 * (time.perf_counter() - started)
    if best is None:
        sys.exit("OpenSees converges with none of its settings")
    return best
