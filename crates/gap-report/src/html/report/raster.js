// Draws lines, marks and plates into pixels, with depth and the member that owns each pixel.
// A browser with no graphics card strokes paths far more slowly than this, and may have no WebGL.

/** @typedef {"disc" | "ring" | "diamond" | "triangle" | "hollow"} Mark */

/**
 * `#rrggbb` as a pixel.
 * @param {string} colour
 */
function pixelOf(colour) {
  const rgb = parseInt(colour.slice(1), 16);
  return (0xff << 24) | ((rgb & 0xff) << 16) | (rgb & 0xff00) | (rgb >> 16);
}

const PAPER = pixelOf("#ffffff");
const NOBODY = -1;

/** @type {Record<Mark, (x: number, y: number) => number>} At most 1 inside the mark. */
const MARK_REACH = {
  disc: Math.hypot,
  ring: Math.hypot,
  diamond: (x, y) => 0.8 * (Math.abs(x) + Math.abs(y)),
  triangle: (x, y) => Math.max(2 * y - 1, 2.6 * Math.abs(x) - 1.5 * y - 0.1),
  hollow: (x, y) => MARK_REACH.triangle(x, y),
};

/** @type {Map<string, [dx: number, dy: number, inked: boolean][]>} */
const STAMPS = new Map();

/**
 * The pixels of a mark, from its centre.
 * @param {Mark} mark
 * @param {number} radius
 */
function stampOf(mark, radius) {
  let stamp = STAMPS.get(mark + radius);
  if (stamp) return stamp;
  STAMPS.set(mark + radius, (stamp = []));
  const [most, open] = [Math.ceil(1.3 * radius), mark === "ring" || mark === "hollow"];
  for (let dy = -most; dy <= most; dy++) {
    for (let dx = -most; dx <= most; dx++) {
      const reach = MARK_REACH[mark](dx / radius, dy / radius);
      if (reach <= 1) stamp.push([dx, dy, !open || reach > 0.55]);
    }
  }
  return stamp;
}

/** Points are x, y and depth in pixels; what has the greater depth is nearer. */
class Raster {
  /**
   * @param {number} width
   * @param {number} height
   */
  constructor(width, height) {
    this.width = width;
    this.height = height;
    this.image = new ImageData(width, height);
    this.pixels = new Int32Array(this.image.data.buffer);
    this.depths = new Float32Array(width * height);
    this.owners = new Int32Array(width * height);
  }

  clear() {
    this.pixels.fill(PAPER);
    this.owners.fill(NOBODY);
    this.newLayer();
  }

  /** What is drawn next covers what is there, however far away it is. */
  newLayer() {
    this.depths.fill(-Infinity);
  }

  /**
   * @param {Float64Array} from
   * @param {Float64Array} to
   * @param {number} width
   * @param {number} pixel
   * @param {number} dash The length of a dash; 0 for a solid line.
   * @param {number} owner
   */
  line(from, to, width, pixel, dash, owner) {
    const { pixels, depths, owners } = this;
    // Steps along the longer direction, u, and paints a run of pixels across it, along v.
    const steep = Math.abs(to[1] - from[1]) > Math.abs(to[0] - from[0]);
    const u = steep ? 1 : 0;
    const v = 1 - u;
    const a = from[u] <= to[u] ? from : to;
    const b = a === from ? to : from;
    const [lastU, lastV] = steep ? [this.height - 1, this.width - 1] : [this.width - 1, this.height - 1];
    const strideU = steep ? this.width : 1;
    const strideV = steep ? 1 : this.width;
    if (Math.max(a[v], b[v]) < -width || Math.min(a[v], b[v]) > lastV + width) return;
    const reach = b[u] - a[u] || 1;
    const slope = (b[v] - a[v]) / reach;
    const rise = (b[2] - a[2]) / Math.max(reach, 1);
    const run = Math.max(1, Math.round(width * Math.sqrt(1 + slope * slope)));
    const end = Math.min(Math.round(b[u]), lastU);
    for (let at = Math.max(Math.round(a[u]), 0); at <= end; at++) {
      const inked = dash === 0 || at % (1.6 * dash) < dash;
      const depth = a[2] + rise * (at - a[u]);
      const start = Math.round(a[v] + slope * (at - a[u]) - (run - 1) / 2);
      const stop = Math.min(start + run - 1, lastV);
      for (let across = Math.max(start, 0); across <= stop; across++) {
        const index = (at * strideU + across * strideV) | 0;
        if (depth < depths[index]) continue;
        owners[index] = owner;
        if (!inked) continue;
        depths[index] = depth;
        pixels[index] = pixel;
      }
    }
  }

  /**
   * Covers whatever is there.
   * @param {ArrayLike<number>} centre
   * @param {ReturnType<typeof stampOf>} stamp
   * @param {number} pixel
   * @param {number} owner
   */
  mark(centre, stamp, pixel, owner) {
    const [left, top] = [Math.round(centre[0]), Math.round(centre[1])];
    for (const dot of stamp) {
      const x = left + dot[0];
      const y = top + dot[1];
      if (x < 0 || y < 0 || x >= this.width || y >= this.height) continue;
      this.pixels[y * this.width + x] = dot[2] ? pixel : PAPER;
      if (owner !== NOBODY) this.owners[y * this.width + x] = owner;
    }
  }

  /**
   * Fills a convex figure.
   * @param {Float64Array[]} corners
   * @param {number} pixel
   */
  polygon(corners, pixel) {
    const heights = corners.map((corner) => corner[1]);
    const last = Math.min(Math.floor(Math.max(...heights)), this.height - 1);
    for (let y = Math.max(Math.ceil(Math.min(...heights)), 0); y <= last; y++) {
      let [left, right] = [Infinity, -Infinity];
      for (let side = 0; side < corners.length; side++) {
        const a = corners[side];
        const b = corners[(side + 1) % corners.length];
        if (a[1] <= y === b[1] <= y) continue;
        const x = Math.round(a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]));
        left = Math.min(left, x);
        right = Math.max(right, x);
      }
      [left, right] = [Math.max(left, 0), Math.min(right, this.width)];
      if (left < right) this.pixels.fill(pixel, y * this.width + left, y * this.width + right);
    }
  }

  /**
   * The owner of the nearest owned pixel within reach.
   * @param {number} x
   * @param {number} y
   * @param {number} reach
   */
  ownerNear(x, y, reach) {
    let [owner, nearest] = [NOBODY, reach];
    for (let row = Math.max(Math.round(y - reach), 0); row < Math.min(y + reach, this.height); row++) {
      for (let column = Math.max(Math.round(x - reach), 0); column < Math.min(x + reach, this.width); column++) {
        const found = this.owners[row * this.width + column];
        const distance = Math.hypot(column - x, row - y);
        if (found !== NOBODY && distance < nearest) [owner, nearest] = [found, distance];
      }
    }
    return owner;
  }
}
