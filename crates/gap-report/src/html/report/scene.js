// The deflected model of one case, and the order in which its parts are drawn.

/** @typedef {{undeformed: boolean, supports: boolean, plates: boolean, states: boolean}} Layers */

/** A member is drawn in up to this many straight pieces, on the quartic through five stations. */
const PIECES = 8;
const STATIONS = [0, 0.25, 0.5, 0.75, 1];
const STATION_WEIGHTS = Array.from({ length: PIECES + 1 }, (_, point) =>
  STATIONS.map((own) =>
    STATIONS.reduce((weight, other) => (other === own ? weight : (weight * (point / PIECES - other)) / (own - other)), 1),
  ),
);

/**
 * The farthest that any station of a member or any joint moves.
 * @param {Chosen} chosen
 */
function largestMovement({ curves, case: one }) {
  if (!curves) return 0;
  const { steps, step } = curves;
  let most = 0;
  for (let at = 0; at < steps.length; at += 3) most = Math.max(most, steps[at] ** 2 + steps[at + 1] ** 2 + steps[at + 2] ** 2);
  return Math.max(Math.sqrt(most) * step, one?.solved?.movement.size ?? 0);
}

/**
 * The points of each member in turn.
 * @param {Chosen} chosen
 * @param {number} scale
 */
function memberPoints({ report: { ends }, curves }, scale) {
  const members = ends.length / 6;
  const points = new Float32Array(3 * (PIECES + 1) * members);
  for (let member = 0, next = 0; member < members; member++) {
    for (let point = 0; point <= PIECES; point++) {
      for (let axis = 0; axis < 3; axis++) {
        const start = ends[6 * member + axis];
        let at = start + ((ends[6 * member + 3 + axis] - start) * point) / PIECES;
        for (let station = 0; curves && station < STATIONS.length; station++) {
          const steps = curves.steps[3 * (STATIONS.length * member + station) + axis];
          at += scale * curves.step * steps * STATION_WEIGHTS[point][station];
        }
        points[next++] = at;
      }
    }
  }
  return points;
}

class Scene {
  /**
   * @param {Chosen} chosen
   * @param {number} scale Of the deflections.
   * @param {Layers} layers
   */
  constructor(chosen, scale, layers) {
    const { report, movements, checks } = chosen;
    this.chosen = chosen;
    this.layers = layers;
    this.points = memberPoints(chosen, scale);
    this.joints = report.positions.map((at, index) => at + scale * (movements?.values[index] ?? 0));
    this.unityPens = report.model.members.map((_, member) => unityPen(checks, member));
    this.statePens = report.model.gaps.map((_, gap) => {
      const state = chosen.state(gap);
      return state && layers.states ? PENS[state] : null;
    });
    this.supportPens = report.model.supports.map(([, restraints]) => (restraints.includes("1") ? PENS.held : PENS.sprung));
    /** @type {(Pen | null)[]} A gap member that fails keeps that colour, and shows its state by its mark. */
    this.linePens = [...this.unityPens];
    report.model.gaps.forEach(([member], gap) => {
      if (this.unityPens[member] !== PENS.failing) this.linePens[member] = this.statePens[gap] ?? this.unityPens[member];
    });
    this.from = new Float64Array(3);
    this.to = new Float64Array(3);
  }

  /**
   * @param {Raster} raster
   * @param {Camera} camera
   * @param {number} density The raster's pixels in one of the page.
   * @param {number} picked A member to highlight.
   */
  draw(raster, camera, density, picked) {
    const { report, curves } = this.chosen;
    const { layers, linePens, from, to } = this;
    raster.clear();
    camera.aim(raster, density);
    if (layers.plates) this.drawPlates(raster, camera, density);
    for (let member = 0; layers.undeformed && curves && member < linePens.length; member++) {
      camera.project(report.ends, 2 * member, from);
      raster.line(from, camera.project(report.ends, 2 * member + 1, to), density, PENS.undeformed.pixel, 0, NOBODY);
    }
    // Thousands of members would otherwise merge into one blot.
    const weight = density * Math.max(0.5, Math.min(1.5, camera.spacing(linePens.length) / 14));
    // Failing members come last, so that none is hidden behind one that passes.
    for (const failing of [false, true]) {
      raster.newLayer();
      linePens.forEach((drawn, member) => {
        if (drawn && (drawn === PENS.failing) === failing) this.drawMember(raster, camera, member, drawn, weight, density);
      });
    }
    // A member of a large model may be only a pixel long.
    if (picked !== NOBODY) raster.mark(this.middle(camera, picked), stampOf("disc", 10 * density), PENS.picked.pixel, picked);
    for (const drawn of picked === NOBODY ? [] : [PENS.picked, linePens[picked]]) {
      raster.newLayer();
      if (drawn) this.drawMember(raster, camera, picked, drawn, Math.max(weight, density), density);
    }
    this.drawMarks(raster, camera, density);
  }

  /**
   * @param {Raster} raster
   * @param {Camera} camera
   * @param {number} member
   * @param {Pen} drawn
   * @param {number} weight Multiplies the pen's width.
   * @param {number} density
   */
  drawMember(raster, camera, member, drawn, weight, density) {
    const { points, from, to } = this;
    const first = member * (PIECES + 1);
    camera.project(points, first, from);
    camera.project(points, first + PIECES, to);
    const length = (Math.abs(to[0] - from[0]) + Math.abs(to[1] - from[1])) / density;
    const stride = !this.chosen.curves ? PIECES : length < 16 ? PIECES / 2 : length < 48 ? PIECES / 4 : 1;
    for (let point = stride; point <= PIECES; point += stride) {
      camera.project(points, first + point - stride, from);
      raster.line(from, camera.project(points, first + point, to), drawn.width * weight, drawn.pixel, drawn.dash * density, member);
    }
  }

  /**
   * @param {Camera} camera
   * @param {number} member
   */
  middle(camera, member) {
    return camera.project(this.points, member * (PIECES + 1) + PIECES / 2, this.from);
  }

  /**
   * Plates lie behind every member, so that they hide no result.
   * @param {Raster} raster
   * @param {Camera} camera
   * @param {number} density
   */
  drawPlates(raster, camera, density) {
    const spare = Array.from({ length: 4 }, () => new Float64Array(3));
    const corners = (/** @type {number[]} */ plate) => plate.map((joint, index) => camera.project(this.joints, joint, spare[index]));
    const { plates } = this.chosen.report.model;
    for (const plate of plates) raster.polygon(corners(plate), PENS.plate.pixel);
    for (const plate of plates) {
      corners(plate).forEach((corner, index, all) => {
        raster.line(corner, all[(index + 1) % all.length], PENS.plateEdge.width * density, PENS.plateEdge.pixel, 0, NOBODY);
      });
    }
  }

  /**
   * Supports, then a mark on the middle of each gap member, which may be too short to see.
   * @param {Raster} raster
   * @param {Camera} camera
   * @param {number} density
   */
  drawMarks(raster, camera, density) {
    const { supports, gaps } = this.chosen.report.model;
    const room = camera.spacing(Math.max(supports.length, gaps.length)) / 12;
    const radius = Math.round(density * Math.max(1, Math.min(5.5, room)));
    for (const drawn of this.layers.supports ? [PENS.held, PENS.sprung] : []) {
      const stamp = stampOf(drawn.mark ?? "disc", 1.3 * radius);
      supports.forEach(([joint], support) => {
        if (this.supportPens[support] !== drawn) return;
        camera.project(this.joints, joint, this.from)[1] += radius;
        raster.mark(this.from, stamp, drawn.pixel, NOBODY);
      });
    }
    for (const drawn of [PENS.engaged, PENS.sliding, PENS.released]) {
      // The state that is news stays large enough to be seen.
      const stamp = stampOf(drawn.mark ?? "disc", drawn === PENS.engaged ? radius : Math.max(radius, 2.5 * density));
      gaps.forEach(([member], gap) => {
        if (this.statePens[gap] !== drawn) return;
        raster.mark(this.middle(camera, member), stamp, drawn.pixel, member);
      });
    }
  }
}
