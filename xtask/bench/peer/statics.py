"""Solves an exported gap problem with OpenSees, and times its iterations only.

usage: statics.py MODEL.json ANSWER.json SECONDS

Cases are spread over the deck and solved until SECONDS are spent. Building the model, numbering it
and the symbolic factorisation are not timed.
"""

import json
import math
import sys
from collections import defaultdict
from functools import partial

import openseespy.opensees as ops
from contest import SOLVERS, Clock, NotConverged, fastest, use_solver, version

# The unbalance that ends Newton's method, against the norm of the loads. A test on the change of
# displacement would cost one more iteration a case.
TOLERANCE = 1e-7
# The corner of a law is moved this far, as a strain, so that a member at rest counts as engaged.
NUDGE = 1e-16


def add_members(model):
    gaps = {gap["member"]: gap for gap in model["gaps"]}
    count = len(model["members"])
    for index, member in enumerate(model["members"]):
        tag, gap, e = index + 1, gaps.get(index), member["e"]
        ends = [joint + 1 for joint in member["joints"]]
        if gap:
            corner = gap["sign"] * (gap["initial"] / member["length"] - NUDGE)
            stresses = [0.0, 0.0, e] if gap["sign"] > 0 else [-e, 0.0, 0.0]
            strains = [corner - 1, corner, corner + 1]
            ops.uniaxialMaterial("ElasticMultiLinear", tag, "-strain", *strains, "-stress", *stresses)
        elif member["bar"]:
            ops.uniaxialMaterial("Elastic", tag, e)
        if gap or member["bar"]:
            ops.element("Truss", count + tag, *ends, member["area"], tag)
        if not member["bar"]:
            # A gap member keeps its bending and torsion in a beam of no area beside the truss.
            area = 0.0 if gap else member["area"]
            inertias = member["torsion"], member["iy"], member["iz"]
            ops.geomTransf("Linear", tag, *member["z"])
            if member["shear"]:
                ops.element("ElasticTimoshenkoBeam", tag, *ends, e, member["g"], area, *inertias, *member["shear"], tag)
            else:
                ops.element("elasticBeamColumn", tag, *ends, area, e, member["g"], *inertias, tag)


def add_pattern(tag, factors):
    """Case i is at time i + 2, after a step with no load, so the model never changes between cases."""
    values = [0.0, 0.0, *factors, 0.0]
    ops.timeSeries("Path", tag, "-dt", 1.0, "-values", *values)
    ops.pattern("Plain", tag, tag)


def build(model, solver):
    """Returns the norm of each basic load."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    cases = model["cases"]
    factors = [[0.0] * len(cases) for _ in model["loads"]]
    settled = defaultdict(lambda: [0.0] * len(cases))
    for index, case in enumerate(cases):
        for load, factor in case["terms"]:
            factors[load][index] += factor
            for joint, freedom, movement in model["loads"][load]["settlements"]:
                settled[joint, freedom][index] += factor * movement
    for index, joint in enumerate(model["joints"]):
        ops.node(index + 1, *joint["position"])
        held = [0 if (index, freedom) in settled else flag for freedom, flag in enumerate(joint["held"])]
        if any(held):
            ops.fix(index + 1, *held)
    add_members(model)
    for tag, (load, by_case) in enumerate(zip(model["loads"], factors), 1):
        if load["joints"]:
            add_pattern(tag, by_case)
            for joint, values in load["joints"]:
                ops.load(joint + 1, *values)
    for tag, ((joint, freedom), by_case) in enumerate(settled.items(), len(factors) + 1):
        add_pattern(tag, by_case)
        ops.sp(joint + 1, freedom + 1, 1.0)
    ops.constraints("Transformation" if settled else "Plain")
    use_solver(ops, solver)
    ops.test("NormUnbalance", 1.0, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if ops.analyze(1) != 0:
        raise NotConverged
    return [math.hypot(*(v for _, values in load["joints"] for v in values[:3])) for load in model["loads"]]


def spread(count):
    """Every case once. Neighbours come in runs, which warm starts need, and the runs are scattered."""
    runs = [range(start, min(start + 4, count)) for start in range(0, count, 4)]
    return [case for _, run in sorted(enumerate(runs), key=lambda row: row[0] * 0.618 % 1) for case in run]


def solve(path, order, solver, start, budget=math.inf):
    with open(path, encoding="utf-8") as file:
        model = json.load(file)
    norms = build(model, solver)
    trusses = [len(model["members"]) + gap["member"] + 1 for gap in model["gaps"]]
    seconds, iterations, failures, answers = 0.0, 0, 0, {}
    for index in order:
        case = model["cases"][index]
        size = math.hypot(*(factor * norms[load] for load, factor in case["terms"]))
        ops.test("NormUnbalance", TOLERANCE * (size or 1.0), 50)
        if start == "cold":
            ops.reset()
        ops.setTime(index + 1.0)
        clock = Clock()
        with clock:
            failed = ops.analyze(1) != 0
        if failed:
            # Newton's method can overshoot into a mechanism. That case is left out, time and all.
            failures += 1
            ops.reset()
            continue
        seconds += clock.seconds
        iterations += ops.testIter()
        answers[case["name"]] = [(ops.basicForce(tag)[0], ops.basicDeformation(tag)[0]) for tag in trusses]
        if seconds > budget:
            break
    if not answers:
        raise NotConverged
    return {"seconds": seconds, "iterations": iterations, "failures": failures, "cases": answers}


def trial(path, order, **settings):
    answer = solve(path, order, **settings)
    return {"seconds": answer["seconds"] / len(answer["cases"])}


def main(path, answer_path, budget):
    with open(path, encoding="utf-8") as file:
        count = len(json.load(file)["cases"])
    order = spread(count)
    solver = fastest(partial(trial, path, order[:1], start="cold"), [{"solver": name} for name in SOLVERS])
    start = fastest(partial(trial, path, order[:3], **solver), [{"start": "cold"}, {"start": "warm"}])
    answer = solve(path, order, **solver, **start, budget=float(budget))
    settings = f"{solver['solver']}, {start['start']} starts"
    with open(answer_path, "w", encoding="utf-8") as file:
        json.dump({"version": version(ops), "settings": settings, **answer}, file)


if __name__ == "__main__":
    main(*sys.argv[1:])
