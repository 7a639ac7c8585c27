// A parallel view with z up, and the gestures that move it.

const VIEWS = { Fit: null, Top: [0, Math.PI / 2], Front: [0, 0], Side: [Math.PI / 2, 0], Iso: [0.6, 0.5] };

class Camera {
  constructor(scene, canvas) {
    Object.assign(this, { scene, canvas, canOrbit: scene.space > 2 });
    this.show(this.canOrbit ? VIEWS.Iso : VIEWS.Top);
  }

  // The directions to the right, upward and towards the viewer.
  get frame() {
    const [c, s, cp, sp] = [Math.cos(this.yaw), Math.sin(this.yaw), Math.cos(this.pitch), Math.sin(this.pitch)];
    return [[c, s, 0], [-s * sp, c * sp, cp], [s * cp, -c * cp, sp]];
  }

  get size() {
    return [this.canvas.clientWidth || 1, this.canvas.clientHeight || 1];
  }

  // Turns to the angles, if there are any, and fits the scene into the view.
  show(angles) {
    if (angles) [this.yaw, this.pitch] = angles;
    const spans = this.frame.map((direction) => this.scene.span(direction));
    const toMiddle = (point, direction, i) => moved(point, direction, (spans[i][0] + spans[i][1]) / 2);
    this.target = this.frame.reduce(toMiddle, [0, 0, 0]);
    const zoom = Math.min(...this.size.map((pixels, i) => (0.82 * pixels) / (spans[i][1] - spans[i][0])));
    // In pixels for each unit. Seen from its end, a line has no size to fit.
    this.zoom = this.fittingZoom = Math.min(zoom, 2 * Math.max(...this.size));
    this.isFitted = true;
  }

  visit(place) {
    Object.assign(this, { target: place, zoom: Math.max(this.zoom, 4 * this.fittingZoom), isFitted: false });
  }

  orbit(dx, dy) {
    if (!this.canOrbit) return this.pan(dx, dy);
    this.yaw -= dx / 150;
    this.pitch = clamp(this.pitch + dy / 150, -Math.PI / 2, Math.PI / 2);
    this.isFitted = false;
  }

  pan(dx, dy) {
    const [right, up] = this.frame;
    this.target = moved(moved(this.target, right, -dx / this.zoom), up, dy / this.zoom);
    this.isFitted = false;
  }

  // The pixel stays where it is. The limit is where f32 stops telling pixels apart.
  magnify(factor, [x, y] = this.size.map((pixels) => pixels / 2)) {
    const [dx, dy] = [x - this.size[0] / 2, y - this.size[1] / 2];
    this.pan(-dx, -dy);
    this.zoom = clamp(this.zoom * factor, 10, 1e7);
    this.pan(dx, dy);
  }

  // A function from a place to its pixel and its nearness.
  projector() {
    const [[right, up, near], [width, height], { target, zoom }] = [this.frame, this.size, this];
    const [x, y] = [width / 2 - zoom * dot(target, right), height / 2 + zoom * dot(target, up)];
    return (place) => [x + zoom * dot(place, right), y - zoom * dot(place, up), zoom * dot(place, near)];
  }
}

function followGestures(camera, { onMove, onClick, onDoubleClick }) {
  const { canvas } = camera;
  const pointers = new Map();
  let travel = 0;
  const pixel = (event) => {
    const { left, top } = canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  const grip = () => {
    const [a, b = a] = pointers.values();
    return { middle: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], spread: Math.hypot(a[0] - b[0], a[1] - b[1]) };
  };

  canvas.onpointerdown = (event) => {
    travel = pointers.size ? Infinity : 0;
    pointers.set(event.pointerId, pixel(event));
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    if (!pointers.has(event.pointerId)) return;
    const before = grip();
    pointers.set(event.pointerId, pixel(event));
    const after = grip();
    const [dx, dy] = after.middle.map((x, i) => x - before.middle[i]);
    travel += Math.hypot(dx, dy);
    if (pointers.size > 1 || event.shiftKey || event.buttons > 1) camera.pan(dx, dy);
    else camera.orbit(dx, dy);
    if (before.spread && after.spread) camera.magnify(after.spread / before.spread, after.middle);
    onMove();
  };
  canvas.onpointerup = (event) => {
    if (pointers.delete(event.pointerId) && travel < 5 && event.button === 0) onClick(pixel(event));
  };
  canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
  canvas.ondblclick = (event) => onDoubleClick(pixel(event));
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    // A pinch on a touchpad comes as a wheel with Ctrl, in small steps.
    const pixels = event.deltaY * (event.deltaMode ? 30 : event.ctrlKey ? 5 : 1);
    camera.magnify(Math.exp(-clamp(pixels, -300, 300) / 500), pixel(event));
    onMove();
  }, { passive: false });
  canvas.onkeydown = (event) => {
    const step = { ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20] }[event.key];
    const factor = { "+": 1.25, "=": 1.25, "-": 0.8 }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (step) event.shiftKey ? camera.pan(...step) : camera.orbit(...step);
    else if (factor) camera.magnify(factor);
    else if (event.key === "f") camera.show();
    else return;
    event.preventDefault();
    onMove();
  };
}

