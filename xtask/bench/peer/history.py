"""Runs the benchmark's time-history job in OpenSees, and times its steps only.

usage: history.py JOB.json ANSWER.json SECONDS

It reads only the keys that the benchmark writes, and stops early when SECONDS are spent.

OpenSees's BoucWen is Wen's law when A = 1 and gamma = beta = 1 / (2 (yield / k)^n).
"""

import json
import math
import sys
from functools import partial

import openseespy.opensees as ops
from contest import SOLVERS, Clock, NotConverged, fastest, use_solver, version

AXES = "xyz"
TRIAL_STEPS = 40
# The unbalance that ends an iteration, against the yield force of a link.
TOLERANCE = 1e-4
# Mass rules a short step, so the matrix at rest serves throughout, and even one pass a step may do.
# The benchmark checks the accuracy of whichever wins.
ALGORITHMS = {
    "one pass, factored once": ("Linear", "-factorOnce"),
    "modified Newton, factored once": ("ModifiedNewton", "-factoronce"),
    "Krylov-Newton": ("KrylovNewton",),
    "Newton": ("Newton",),
}


def build(job, solver, algorithm):
    """Returns a function that reads each recorded quantity, by its name in our results."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    tags = {name: tag for tag, name in enumerate(job["joints"], 1)}
    for name, position in job["joints"].items():
        ops.node(tags[name], *position)
        ops.mass(tags[name], *[job["masses"]["joints"][name]] * 3, 0.0, 0.0, 0.0)
    for name, held in job["supports"].items():
        ops.fix(tags[name], *[int(axis in held) for axis in AXES], 0, 0, 0)
    (steel,) = job["materials"].values()
    ops.geomTransf("Linear", 1, 0.0, 0.0, 1.0)
    ops.geomTransf("Linear", 2, 0.0, 1.0, 0.0)
    for tag, member in enumerate(job["members"], 1):
        section = job["sections"][member["section"]]["general"]
        a, b = (job["joints"][name] for name in member["joints"])
        numbers = section["area"], steel["e"], steel["g"], section["torsion"], section["iy"], section["iz"]
        ends = [tags[name] for name in member["joints"]]
        ops.element("elasticBeamColumn", tag, *ends, *numbers, 2 if a[:2] == b[:2] else 1)

    (bearing,) = job["link_properties"].values()
    for tag, spring in enumerate(("u2", "u3"), 1):
        k, fy, ratio, n = (bearing[spring]["wen"][key] for key in ("stiffness", "yield", "ratio", "exponent"))
        half = 0.5 / (fy / k) ** n
        ops.uniaxialMaterial("BoucWen", tag, ratio, k, n, half, half, 1.0, 0.0, 0.0, 0.0, 1e-10, 100)
    readers = {}
    for tag, (name, link) in enumerate(job["links"].items(), len(tags) + len(job["members"]) + 1):
        (joint,) = link["joints"]
        ops.node(tag, *job["joints"][joint])
        ops.fix(tag, 1, 1, 1, 1, 1, 1)
        ops.element("zeroLength", tag, tag, tags[joint], "-mat", 1, 2, "-dir", 1, 2)
        if name in job["record"]["links"]:
            for index, spring in enumerate(("u2", "u3")):
                readers[f"{name} {spring} force"] = lambda tag=tag, index=index: ops.basicForce(tag)[index]
    for name in job["record"]["joints"]:
        for freedom, axis in enumerate(AXES[:2], 1):
            readers[f"{name} {axis} displacement"] = partial(ops.nodeDisp, tags[name], freedom)

    # Links take no Rayleigh damping in either program.
    quake = job["analyses"]["QUAKE"]["direct"]
    ops.rayleigh(quake["rayleigh"]["mass"], 0.0, quake["rayleigh"]["stiffness"], 0.0)
    for tag, load in enumerate(quake["loads"], 1):
        times, values = zip(*job["functions"][load["function"]]["points"])
        ops.timeSeries("Path", tag, "-dt", times[1], "-values", *values, values[-1])
        ops.pattern("UniformExcitation", tag, AXES.index(load["ground"]) + 1, "-accel", tag)
    ops.constraints("Plain")
    use_solver(ops, solver)
    ops.test("NormUnbalance", TOLERANCE * fy, 50)
    ops.algorithm(*ALGORITHMS[algorithm])
    # This form predicts the displacement. From the last one, a single pass errs by over a tenth.
    ops.integrator("Newmark", 0.5, 0.25, "-form", "A")
    ops.analysis("Transient")
    return readers


def solve(path, solver, algorithm, steps=None, budget=math.inf):
    with open(path, encoding="utf-8") as file:
        job = json.load(file)
    readers = build(job, solver, algorithm)
    quake = job["analyses"]["QUAKE"]["direct"]
    histories = {name: [0.0] for name in readers}
    clock = Clock()
    for step in range(steps or round(quake["duration"] / quake["step"])):
        # The first step numbers and factors the model, and is not timed.
        with clock if step else Clock():
            if ops.analyze(1, quake["step"]) != 0:
                raise NotConverged
        for name, read in readers.items():
            histories[name].append(read())
        if clock.seconds > budget:
            break
    return {"seconds": clock.seconds, "histories": histories}


def main(path, answer_path, budget):
    first, *others = ALGORITHMS
    entries = [{"solver": name, "algorithm": first} for name in SOLVERS]
    entries += [{"solver": "SparseSYM", "algorithm": name} for name in others]
    best = fastest(partial(solve, path, steps=TRIAL_STEPS), entries)
    answer = solve(path, **best, budget=float(budget))
    entries = [{"solver": name, "algorithm": "Newton"} for name in SOLVERS]
    newton = fastest(partial(solve, path, steps=TRIAL_STEPS // 4), entries)
    sample = solve(path, **newton, budget=float(budget) / 2)
    steps = len(next(iter(sample["histories"].values()))) - 1
    settings = ", ".join(best.values())
    settings += f" (by Newton's method, with {newton['solver']}, a step takes {1e3 * sample['seconds'] / steps:.0f} ms)"
    with open(answer_path, "w", encoding="utf-8") as file:
        json.dump({"version": version(ops), "settings": settings, **answer}, file)


if __name__ == "__main__":
    main(*sys.argv[1:])
