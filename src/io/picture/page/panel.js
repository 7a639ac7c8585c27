// What the viewer has chosen, and the controls that choose it. Text from the scene only ever becomes
// a text node.

const ACTIVITY = [
  { label: "in the set", colour: "#5b9bd8" },
  { label: "not in the set", colour: "#dc6a50", isHatched: true },
];
const UNLABELLED = "#b4bcc8";

class Settings {
  constructor(scene) {
    const hasCells = scene.batches.some((batch) => batch.role === "Cell");
    const isJudged = scene.batches.some((batch) => batch.role === "Backdrop");
    this.scene = scene;
    this.legends = { source: scene.source, attributes: scene.attributes, activity: hasCells && !isJudged ? ACTIVITY : [] };
    this.colourings = Object.keys(this.legends).filter((name) => this.legends[name].length);
    this.colouring = scene.source.length < 2 && scene.attributes.length ? "attributes" : this.colourings[0];
    this.hiddenKeys = new Set();
    this.hasEdges = true;
    this.hasVertices = scene.isSparse && (scene.space !== 3 || scene.batches.some((batch) => !batch.isActive));
    this.isTranslucent = scene.space > 3;
    this.clip = { normal: null, at: 0, isFlipped: false };
    this.projection = { axes: [0, 1, 2], turns: range(scene.width).map(() => 0.45), hasPerspective: false };
    this.picked = null;
  }

  key(batch) {
    const number = this.colouring === "activity" ? Number(!batch.isActive) : batch[this.colouring];
    return this.legends[this.colouring]?.[number];
  }

  faceColour(batch) {
    return this.key(batch)?.colour ?? UNLABELLED;
  }

  shows(batch) {
    if (this.hiddenKeys.has(this.key(batch))) return false;
    if (batch.dimension === TRIANGLE || batch.weight === "Bold" || batch.role === "Mark") return true;
    return batch.dimension === SEGMENT ? this.hasEdges : this.hasVertices && batch.role !== "Backdrop";
  }

  get isClipped() {
    return this.clip.normal !== null;
  }

  plane() {
    const { normal, at, isFlipped } = this.clip;
    if (!normal) return [0, 0, 0, -1];
    const [low, high] = this.scene.span(normal);
    // A little off the middle and past the ends, where faces are likely to lie.
    const height = (low + high) / 2 + (1.004 * at + 0.0007) * (high - low) / 2 + 1e-6;
    return [...normal, -height].map((x) => (isFlipped ? -x : x));
  }
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function tinted(made, colour) {
  made.style.setProperty("--colour", colour);
  return made;
}

// Buttons of which one is pressed.
function offerChoices(parent, labels, first, choose) {
  const press = (chosen) => buttons.forEach((button, i) => button.setAttribute("aria-pressed", i === chosen));
  const buttons = labels.map((label, i) => element("button", { onclick: () => { press(i); choose(i); } }, label));
  parent.append(...buttons);
  press(first);
}

function bindCheckbox(id, owner, name, changed) {
  const box = byId(id);
  box.checked = owner[name];
  box.onchange = () => { owner[name] = box.checked; changed(); };
}

function buildLegend(settings, redraw) {
  const { colourings, legends, hiddenKeys } = settings;
  const row = (key) => {
    const toggle = () => { hiddenKeys.delete(key) || hiddenKeys.add(key); redraw(); };
    const box = element("input", { type: "checkbox", checked: !hiddenKeys.has(key), onchange: toggle });
    const swatch = element("span", { className: key.isHatched ? "swatch hatched" : "swatch" });
    return element("label", {}, box, tinted(swatch, key.colour), key.label);
  };
  const list = () => {
    const rows = (legends[settings.colouring] ?? []).map(row);
    if (settings.colouring !== "activity" && settings.scene.batches.some((batch) => !batch.isActive)) {
      rows.push(element("ul", {}, element("li", {}, "hatched, dashed or hollow: not in the set")));
    }
    byId("legend").replaceChildren(...rows);
  };
  const labels = colourings.map((name) => name[0].toUpperCase() + name.slice(1));
  offerChoices(byId("colourings"), labels, colourings.indexOf(settings.colouring), (i) => {
    settings.colouring = colourings[i];
    list();
    redraw();
  });
  byId("colours").hidden = colourings.length === 0;
  byId("colourings").hidden = colourings.length < 2;
  list();
}

function buildProjection(scene, projection, reproject) {
  const { axes, turns } = projection;
  const list = () => {
    byId("axes").replaceChildren(...range(3).map((i) => {
      const options = range(scene.width).map((axis) => new Option(scene.axisName(axis), axis, false, axis === axes[i]));
      const onchange = ({ target: { selectedIndex } }) => {
        const taken = axes.indexOf(selectedIndex);
        if (taken >= 0) axes[taken] = axes[i];
        axes[i] = selectedIndex;
        list();
        byId("axes").children[i].focus();
        reproject();
      };
      return element("select", { onchange, ariaLabel: `Axis ${i + 1} of the view` }, ...options);
    }));
    byId("turns").replaceChildren(...range(scene.width).filter((axis) => !axes.includes(axis)).map((axis) => {
      const oninput = ({ target }) => { turns[axis] = (target.value * Math.PI) / 180; reproject(); };
      const slider = element("input", { type: "range", min: -180, max: 180, value: (turns[axis] * 180) / Math.PI, oninput });
      return element("label", { className: "slider" }, element("span", {}, `Turn ${scene.axisName(axis)}`), slider);
    }));
  };
  list();
  bindCheckbox("perspective", projection, "hasPerspective", reproject);
}

function buildClipping(clip, camera, redraw) {
  const enable = () => ["clip-at", "clip-flipped"].forEach((id) => { byId(id).disabled = !clip.normal; });
  offerChoices(byId("clip-axes"), ["Off", "x", "y", "z", "Facing"], 0, (choice) => {
    const near = camera.frame[2];
    const axis = range(3).map((i) => (i === choice - 1 ? (near[i] < 0 ? -1 : 1) : 0));
    clip.normal = choice === 0 ? null : choice === 4 ? near : axis;
    enable();
    redraw();
  });
  byId("clip-at").value = clip.at;
  byId("clip-at").oninput = ({ target }) => { clip.at = Number(target.value); redraw(); };
  bindCheckbox("clip-flipped", clip, "isFlipped", redraw);
  enable();
}

function buildPanel(scene, camera, settings, { redraw, reproject, visit }) {
  byId("remarks").append(...scene.remarks.map((remark) => element("li", {}, remark)));
  buildLegend(settings, redraw);
  byId("marks").append(...scene.marks.map((mark) => {
    return tinted(element("button", { onclick: () => visit(mark) }, mark.text), scene.source[mark.source].colour);
  }));
  buildProjection(scene, settings.projection, reproject);
  buildClipping(settings.clip, camera, redraw);
  byId("views").append(...Object.entries(VIEWS).filter(([, angles]) => camera.canOrbit || !angles).map(([label, angles]) => {
    return element("button", { onclick: () => { camera.show(angles); redraw(); } }, label);
  }));
  bindCheckbox("edges", settings, "hasEdges", redraw);
  bindCheckbox("vertices", settings, "hasVertices", redraw);
  bindCheckbox("translucent", settings, "isTranslucent", redraw);
  byId("marked").hidden = scene.marks.length === 0;
  byId("projection").hidden = scene.space <= 3;
  byId("clipping").hidden = byId("translucent").parentNode.hidden = !camera.canOrbit;
  byId("vertices").parentNode.hidden = !scene.batches.some((batch) => batch.dimension === POINT && batch.role === "Cell");
  byId("hints").textContent = camera.canOrbit
    ? "Drag to orbit. Shift-drag or two fingers to pan. Scroll or pinch to zoom. Click to inspect, double-click to centre."
    : "Drag to pan. Scroll or pinch to zoom. Click to inspect.";
}

