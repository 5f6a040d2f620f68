// A parallel projection with global Z upwards.

/** Bearing and elevation of the eye, in degrees. At 0, 0 it looks along +Y, with +X to the right. */
const VIEWS = { Isometric: [35, 22], Plan: [0, 90], "X-Z": [0, 0], "Y-Z": [90, 0] };

class Camera {
  /** @param {Float32Array} positions Of the joints. */
  constructor(positions) {
    const [low, high] = [[0, 0, 0], [0, 0, 0]];
    positions.forEach((value, index) => {
      low[index % 3] = Math.min(low[index % 3], value);
      high[index % 3] = Math.max(high[index % 3], value);
    });
    this.positions = positions;
    this.centre = low.map((value, axis) => (value + high[axis]) / 2);
    const sides = low.map((value, axis) => high[axis] - value).sort((a, b) => b - a);
    /** The diagonal of the model. */
    this.size = Math.hypot(...sides) || 1;
    /** Of the largest face of its box, which is given some width if it has none. */
    this.area = this.size * Math.max(sides[1], this.size / 10);
    this.bearing = VIEWS.Isometric[0];
    this.elevation = VIEWS.Isometric[1];
    /** Pixels of the page in a unit of length. */
    this.zoom = 1;
    /** Where the centre is drawn, from the middle of the window. */
    this.pan = [0, 0];
    this.matrix = new Float64Array(12);
  }

  /**
   * About how many pixels of the page part so many things, if they are spread over the model.
   * @param {number} count
   */
  spacing(count) {
    return this.zoom * Math.sqrt(this.area / Math.max(count, 1));
  }

  /** The global vectors that point right, down and at the eye. */
  axes() {
    const [turn, tilt] = [this.bearing, this.elevation].map((degrees) => (degrees * Math.PI) / 180);
    const [sin, cos, up, level] = [Math.sin(turn), Math.cos(turn), Math.sin(tilt), Math.cos(tilt)];
    return [[cos, sin, 0], [sin * up, -cos * up, -level], [sin * level, -cos * level, up]];
  }

  /**
   * @param {number} bearing
   * @param {number} elevation
   */
  turn(bearing, elevation) {
    this.bearing += bearing;
    this.elevation = Math.max(-90, Math.min(90, this.elevation + elevation));
  }

  /**
   * @param {number} factor
   * @param {number[]} about Stays where it is; measured as `pan` is.
   */
  magnify(factor, about = [0, 0]) {
    const zoom = Math.max(20, Math.min(this.zoom * factor * this.size, 2e6)) / this.size;
    this.pan = this.pan.map((at, axis) => about[axis] + ((at - about[axis]) * zoom) / this.zoom);
    this.zoom = zoom;
  }

  /**
   * Fills a window with the model, and leaves room for it to deflect.
   * @param {number} width
   * @param {number} height
   */
  fit(width, height) {
    const { positions, centre } = this;
    const spans = this.axes().slice(0, 2).map((axis) => {
      let [low, high] = [Infinity, -Infinity];
      for (let at = 0; at < positions.length; at += 3) {
        const along = axis.reduce((sum, share, index) => sum + share * (positions[at + index] - centre[index]), 0);
        [low, high] = [Math.min(low, along), Math.max(high, along)];
      }
      return { middle: (low + high) / 2, size: high - low + 0.11 * this.size };
    });
    this.zoom = Math.min((width - 30) / spans[0].size, (height - 30) / spans[1].size);
    this.pan = spans.map((span) => -span.middle * this.zoom);
  }

  /**
   * Readies `project` for a raster.
   * @param {Raster} raster
   * @param {number} density Its pixels in one of the page.
   */
  aim(raster, density) {
    const middle = [raster.width / 2 + density * this.pan[0], raster.height / 2 + density * this.pan[1], 0];
    this.axes().forEach((axis, row) => {
      const scaled = axis.map((share) => share * this.zoom * density);
      const shift = scaled.reduce((sum, share, index) => sum - share * this.centre[index], middle[row]);
      this.matrix.set([...scaled, shift], 4 * row);
    });
  }

  /**
   * @param {Float32Array} points
   * @param {number} point Which of them.
   * @param {Float64Array} into
   */
  project(points, point, into) {
    const m = this.matrix;
    const x = points[3 * point];
    const y = points[3 * point + 1];
    const z = points[3 * point + 2];
    into[0] = m[0] * x + m[1] * y + m[2] * z + m[3];
    into[1] = m[4] * x + m[5] * y + m[6] * z + m[7];
    into[2] = m[8] * x + m[9] * y + m[10] * z + m[11];
    return into;
  }
}
