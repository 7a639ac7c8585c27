// Finds the cell under a pixel, and says what it is.

// The weights of an item's corners at the pixel, or null if the item is not there.
function weightsAt([x, y], [a, b, c]) {
  const REACH = 6;
  if (!b) return Math.hypot(a[0] - x, a[1] - y) <= REACH + 2 ? [1] : null;
  const [ux, uy, px, py] = [b[0] - a[0], b[1] - a[1], x - a[0], y - a[1]];
  if (!c) {
    const t = clamp((px * ux + py * uy) / (ux * ux + uy * uy), 0, 1);
    return Math.hypot(px - t * ux, py - t * uy) <= REACH - 2 ? [1 - t, t] : null;
  }
  const [vx, vy] = [c[0] - a[0], c[1] - a[1]];
  const area = ux * vy - uy * vx;
  const [s, t] = [(px * vy - py * vx) / area, (ux * py - uy * px) / area];
  return s >= 0 && t >= 0 && s + t <= 1 ? [1 - s - t, s, t] : null;
}

function pick(scene, camera, settings, pixel) {
  const [project, plane] = [camera.projector(), settings.plane()];
  const pixels = range(scene.vertexCount).map((vertex) => project(scene.place(vertex)));
  // The triangles of a face in the plane overlap, and cancel in pairs.
  const hits = new Map();
  const [corners, isSolid] = [[], (batch) => batch.dimension === TRIANGLE && batch.section];
  const behind = [];
  for (const batch of scene.batches) {
    const isWanted = settings.shows(batch) && batch.role !== "Frame" && batch.weight !== "Faint";
    if (!isWanted && !isSolid(batch)) continue;
    const { items, stride, dimension } = batch;
    corners.length = dimension + 1;
    for (let at = 0; at < items.length; at += stride) {
      for (let i = 0; i <= dimension; i++) corners[i] = pixels[items[at + i]];
      // Off the grid of pixels, where no side of a triangle passes.
      const weights = weightsAt([pixel[0] + 0.0137, pixel[1] + 0.0291], corners);
      if (!weights) continue;
      const [vertices, cell] = [Array.from(items.subarray(at, at + dimension + 1)), items[at + dimension + 1]];
      const place = vertices.reduce((sum, vertex, i) => moved(sum, scene.place(vertex), weights[i]), [0, 0, 0]);
      if (dot(place, plane) + plane[3] > 0) continue;
      if (isSolid(batch)) behind.push(batch);
      if (!isWanted || cell === NONE && batch.weight !== "Bold" && batch.role !== "Mark") continue;
      const name = `${batch.first} ${scene.space === 2 && dimension === TRIANGLE ? `cell ${cell}` : at}`;
      // Thinner cells win over the faces that they lie in, and all over a backdrop.
      const favour = batch.role === "Mark" ? 1e9 : batch.role === "Backdrop" ? -1e9 : 12 * (2 - dimension);
      if (!hits.delete(name)) hits.set(name, { batch, cell, vertices, weights, place, rank: project(place)[2] + favour });
    }
  }
  const isOnCut = behind.length % 2 === 1 && dot(plane, camera.frame[2]) > 0 && !settings.isTranslucent;
  const seen = [...hits.values()].filter((hit) => !isOnCut || hit.batch.role === "Mark");
  return seen.reduce((best, hit) => (best && best.rank >= hit.rank ? best : hit), null);
}

function described(scene, { batch, cell, vertices, weights }) {
  const noun = ["Vertex", "Edge", "Face"][batch.dimension];
  const state = batch.role === "Cell" ? (batch.isActive ? ", in the set" : ", not in the set") : "";
  const heading = batch.role === "Mark" ? "Marked place" : cell === NONE ? noun : `${noun} ${cell}${state}`;
  const labels = ["source", "attributes"].map((legend) => scene[legend][batch[legend]]?.label);
  // A point within a cell is known to a pixel, and a vertex to the last digit.
  const coordinates = scene.coordinates(vertices, weights);
  const size = scene.radius * 2 ** scene.exponent;
  const rounded = (x) => Number(x.toPrecision(clamp(Math.ceil(Math.log10(Math.abs(x) / size)) + 5, 1, 17)));
  const isKnown = size > 0 && coordinates.every(Number.isFinite);
  const place = isKnown && (batch.dimension ? `near (${coordinates.map(rounded).join(", ")})` : `at (${coordinates.join(", ")})`);
  return [heading, ...labels, place].filter(Boolean).join("\n");
}

