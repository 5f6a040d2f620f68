// The 3D view: its controls, and when it is drawn.

/** At the automatic scale, the largest movement is at most this share of the model's size. */
const DRAWN_MOVEMENT = 0.05;
/** The view is drawn coarsely while it moves, and finely after so many milliseconds of rest. */
const REST = 120;
const FINE_DENSITY = 2;
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

class Viewer {
  /** @param {Chosen} chosen */
  constructor(chosen) {
    this.chosen = chosen;
    this.canvas = byId("view", HTMLCanvasElement);
    this.scale = byId("scale", HTMLInputElement);
    this.slider = byId("scale-slider", HTMLInputElement);
    this.camera = new Camera(chosen.report.positions);
    /** @type {Map<number, Raster>} By density. */
    this.rasters = new Map();
    this.density = FINE_DENSITY;
    this.size = [1, 1];
    this.automaticScale = 1;
    this.picked = NOBODY;
    this.hovered = NOBODY;
    this.frame = 0;
    this.timer = 0;
    this.scene = new Scene(chosen, 0, this.layers());
    this.listenToControls();
    this.listenToPointer();
    this.canvas.addEventListener("keydown", (event) => this.key(event));
    new ResizeObserver(() => this.resize()).observe(this.canvas);
  }

  /** @param {Chosen} chosen */
  show(chosen) {
    this.chosen = chosen;
    const wanted = (DRAWN_MOVEMENT * this.camera.size) / largestMovement(chosen);
    const power = 10 ** Math.floor(Math.log10(wanted));
    const round = power * ([5, 2].find((factor) => factor * power <= wanted) ?? 1);
    this.automaticScale = Number.isFinite(round) ? round : 1;
    this.scale.disabled = this.slider.disabled = !chosen.curves;
    this.slide();
    this.inspect();
  }

  /** The slider multiplies the automatic scale, and so keeps its meaning from case to case. */
  slide() {
    const scale = Number((this.automaticScale * 10 ** this.slider.valueAsNumber).toPrecision(2));
    this.scale.value = this.chosen.curves ? String(scale) : "";
    this.rebuild();
  }

  layers() {
    const shows = (/** @type {string} */ layer) => byId(`show-${layer}`, HTMLInputElement).checked;
    return { undeformed: shows("undeformed"), supports: shows("supports"), plates: shows("plates"), states: shows("states") };
  }

  rebuild() {
    const { chosen } = this;
    const scale = Math.min(Math.max(this.scale.valueAsNumber || 0, 0), 1e15);
    this.scene = new Scene(chosen, scale, this.layers());
    const peak = chosen.case?.solved?.movement;
    const { model, units } = chosen.report;
    byId("scale-note", HTMLElement).textContent =
      chosen.curves && peak
        ? `Deflections × ${scale}. Largest joint movement ${figure(peak.size)} ${units.length}, at ${model.joints[peak.at]}`
        : "Undeformed shape";
    drawLegend(this.scene);
    this.draw(FINE_DENSITY);
  }

  resize() {
    const size = [this.canvas.clientWidth, this.canvas.clientHeight].map((length) => Math.max(length, 50));
    if (matchMedia("print").matches || size.join() === this.size.join()) return;
    this.size = size;
    this.rasters.clear();
    this.camera.fit(size[0], size[1]);
    this.draw(FINE_DENSITY);
  }

  fit() {
    this.camera.fit(this.size[0], this.size[1]);
    this.moved();
  }

  moved() {
    cancelAnimationFrame(this.frame);
    clearTimeout(this.timer);
    this.frame = requestAnimationFrame(() => {
      this.draw(1);
      this.timer = setTimeout(() => this.draw(FINE_DENSITY), REST);
    });
  }

  /** @param {number} density */
  draw(density) {
    const raster = this.rasters.get(density) ?? new Raster(density * this.size[0], density * this.size[1]);
    this.rasters.set(density, raster);
    this.density = density;
    this.scene.draw(raster, this.camera, density, this.picked);
    if (this.canvas.width !== raster.width) this.canvas.width = raster.width;
    if (this.canvas.height !== raster.height) this.canvas.height = raster.height;
    const context = this.canvas.getContext("2d");
    if (!context) return;
    context.putImageData(raster.image, 0, 0);
    context.setTransform(density, 0, 0, density, 48 * density, raster.height - 48 * density);
    drawAxes(context, this.camera);
  }

  /** @param {number} member */
  pick(member) {
    this.picked = member;
    this.hovered = NOBODY;
    this.inspect();
    this.draw(FINE_DENSITY);
  }

  /**
   * Picks a member, and pans to it if it is out of the window.
   * @param {number} member
   */
  find(member) {
    const at = this.scene.middle(this.camera, member);
    const off = this.size.map((length, axis) => at[axis] / this.density - length / 2);
    if (off.some((by, axis) => Math.abs(by) > this.size[axis] / 2)) {
      this.camera.pan = this.camera.pan.map((was, axis) => was - off[axis]);
    }
    this.pick(member);
  }

  inspect() {
    drawInspector(this.chosen, this.hovered === NOBODY ? this.picked : this.hovered);
  }

  listenToControls() {
    for (const [name, angles] of Object.entries(VIEWS)) {
      const look = () => {
        [this.camera.bearing, this.camera.elevation] = angles;
        this.fit();
      };
      byId("views", HTMLElement).append(button(name, look));
    }
    for (const layer of Object.keys(this.layers())) {
      byId(`show-${layer}`, HTMLInputElement).addEventListener("change", () => this.rebuild());
    }
    this.slider.addEventListener("input", () => this.slide());
    this.scale.addEventListener("input", () => {
      this.slider.valueAsNumber = Math.log10(Math.max(this.scale.valueAsNumber || 0, 1e-30) / this.automaticScale);
      this.rebuild();
    });
  }

  listenToPointer() {
    const { canvas, camera } = this;
    /** @type {{x: number, y: number, travel: number} | null} */
    let drag = null;
    const under = (/** @type {MouseEvent} */ { offsetX, offsetY }) =>
      this.rasters.get(this.density)?.ownerNear(offsetX * this.density, offsetY * this.density, 7 * this.density) ?? NOBODY;
    const hover = (/** @type {number} */ member) => {
      if (member === this.hovered) return;
      this.hovered = member;
      canvas.style.cursor = member === NOBODY ? "" : "pointer";
      this.inspect();
    };
    canvas.addEventListener("pointerdown", (event) => {
      if (!event.isPrimary) return;
      drag = { x: event.clientX, y: event.clientY, travel: 0 };
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener("pointermove", (event) => {
      if (!drag) return hover(under(event));
      if (!event.isPrimary) return;
      const [dx, dy] = [event.clientX - drag.x, event.clientY - drag.y];
      drag = { x: event.clientX, y: event.clientY, travel: drag.travel + Math.hypot(dx, dy) };
      this.drag(dx, dy, event.shiftKey || event.buttons > 1);
    });
    canvas.addEventListener("pointerup", (event) => {
      if (drag && drag.travel < 4) this.pick(under(event));
      drag = null;
    });
    canvas.addEventListener("pointercancel", () => (drag = null));
    canvas.addEventListener("pointerleave", () => hover(NOBODY));
    canvas.addEventListener("contextmenu", (event) => event.preventDefault());
    const wheel = (/** @type {WheelEvent} */ event) => {
      // Until the view has the focus, the wheel scrolls the page past it.
      if (document.activeElement !== canvas && !event.ctrlKey) return;
      event.preventDefault();
      const about = [event.offsetX - this.size[0] / 2, event.offsetY - this.size[1] / 2];
      camera.magnify(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015)), about);
      this.moved();
    };
    canvas.addEventListener("wheel", wheel, { passive: false });
  }

  /**
   * @param {number} dx
   * @param {number} dy
   * @param {boolean} pans
   */
  drag(dx, dy, pans) {
    if (pans) this.camera.pan = [this.camera.pan[0] + dx, this.camera.pan[1] + dy];
    else this.camera.turn(-0.4 * dx, 0.4 * dy);
    this.moved();
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in ARROWS) this.drag(15 * ARROWS[key][0], 15 * ARROWS[key][1], event.shiftKey);
    else if (["+", "=", "-"].includes(key)) {
      this.camera.magnify(key === "-" ? 0.8 : 1.25);
      this.moved();
    } else if (key === "Home") this.fit();
    else if (key === "Escape") this.pick(NOBODY);
    else if (/^[np]$/i.test(key)) this.step(/n/i.test(key) ? 1 : -1);
    else return;
    event.preventDefault();
  }

  /** @param {number} by Places down the order of unity checks. */
  step(by) {
    const { checks, report } = this.chosen;
    const members = [...report.memberNames.keys()];
    sortRows(members, { label: "", value: (member) => checks?.ratio(member) }, true);
    if (members.length) this.find(members[Math.max(0, Math.min(members.indexOf(this.picked) + by, members.length - 1))]);
  }
}

/**
 * The global axes, from the context's origin. One that points at the eye is left out.
 * @param {CanvasRenderingContext2D} context
 * @param {Camera} camera
 */
function drawAxes(context, camera) {
  const [right, down] = camera.axes();
  context.strokeStyle = context.fillStyle = "#566173";
  context.lineWidth = 1.3;
  context.font = "12px sans-serif";
  context.textAlign = "center";
  context.textBaseline = "middle";
  ["X", "Y", "Z"].forEach((name, axis) => {
    const [x, y] = [28 * right[axis], 28 * down[axis]];
    const length = Math.hypot(x, y);
    if (length < 2) return;
    context.stroke(new Path2D(`M0 0L${x} ${y}`));
    context.fillText(name, x * (1 + 9 / length), y * (1 + 9 / length));
  });
}
