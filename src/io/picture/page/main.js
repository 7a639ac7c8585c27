// Puts the parts together, and draws whenever something has changed.

function say(id, text) {
  Object.assign(byId(id), { textContent: text, hidden: !text });
}

function start() {
  const scene = new Scene(JSON.parse(byId("scene").textContent));
  const settings = new Settings(scene);
  scene.project(settings.projection);
  const [view, overlay] = [byId("view"), byId("overlay")];
  const camera = new Camera(scene, view);
  let [painter, isDue] = [null, false];

  const paint = () => {
    isDue = false;
    const [width, height] = camera.size.map((pixels) => Math.round(pixels * devicePixelRatio));
    if (view.width !== width || view.height !== height) {
      [view, overlay].forEach((canvas) => Object.assign(canvas, { width, height }));
      if (camera.isFitted) camera.show();
    }
    painter?.paint(camera, settings);
    paintOverlay(overlay, scene, camera, settings);
  };
  const redraw = () => {
    if (!isDue) requestAnimationFrame(paint);
    isDue = true;
  };
  const point = (place, text) => {
    settings.picked = place;
    say("picked", text);
    redraw();
  };

  buildPanel(scene, camera, settings, {
    redraw,
    reproject() {
      scene.project(settings.projection);
      painter?.uploadPlaces();
      point(null, "");
    },
    visit(mark) {
      camera.visit(scene.place(mark.vertex));
      point(camera.target, mark.text);
    },
  });
  followGestures(camera, {
    onMove: redraw,
    onClick(pixel) {
      const hit = pick(scene, camera, settings, pixel);
      point(hit?.place, hit ? described(scene, hit) : "");
    },
    onDoubleClick() {
      if (settings.picked) Object.assign(camera, { target: settings.picked, isFitted: false });
      else camera.show();
      redraw();
    },
  });
  new ResizeObserver(redraw).observe(view);
  matchMedia("(prefers-color-scheme: dark)").onchange = redraw;

  const gl = view.getContext("webgl2", { alpha: false, stencil: true });
  if (!gl) throw new Error("this browser has no WebGL 2");
  painter = new Painter(gl, scene);
  view.addEventListener("webglcontextlost", (event) => { painter = null; event.preventDefault(); });
  view.addEventListener("webglcontextrestored", () => { painter = new Painter(gl, scene); redraw(); });
  if (scene.itemCount === 0) say("notice", "There is nothing to draw: the set is empty.");
  paint();
}

try {
  start();
} catch (error) {
  say("notice", `The picture cannot be drawn: ${error.message}`);
  throw error;
}
