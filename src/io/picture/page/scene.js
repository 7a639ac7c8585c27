// The data that the page holds, and its projection into a ball of radius 1 in three dimensions.

const NONE = 0xffffffff;
const byId = (id) => document.getElementById(id);
const range = (count) => Array.from({ length: count }, (_, index) => index);
const clamp = (x, low, high) => Math.min(high, Math.max(low, x));
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const moved = (point, direction, distance) => point.map((x, axis) => x + direction[axis] * distance);

function decoded(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes.buffer;
}

class Scene {
  constructor(data) {
    Object.assign(this, data);
    this.width = Math.max(3, this.space);
    this.positions = new Float64Array(decoded(data.positions));
    this.vertexCount = this.positions.length / this.width;
    this.itemCount = 0;
    for (const batch of this.batches) {
      batch.items = new Uint32Array(decoded(batch.items));
      batch.stride = batch.dimension + 2;
      batch.count = batch.items.length / batch.stride;
      batch.first = this.itemCount;
      this.itemCount += batch.count;
    }
    this.measure();
    // Three numbers for each vertex.
    this.places = new Float32Array(3 * this.vertexCount);
  }

  measure() {
    const { positions, width } = this;
    const extreme = (axis, pick) => {
      let best = positions[axis] ?? 0;
      for (let i = axis; i < positions.length; i += width) best = pick(best, positions[i]);
      return best;
    };
    const [lower, upper] = [Math.min, Math.max].map((pick) => range(width).map((axis) => extreme(axis, pick)));
    this.centre = lower.map((low, axis) => (low + upper[axis]) / 2);
    this.radius = Math.hypot(...lower.map((low, axis) => (upper[axis] - low) / 2)) || 1;
  }

  axisName(axis) {
    return this.space > 3 ? `x${axis + 1}` : "xyz"[axis];
  }

  // Three axes are kept. Each other one is turned by its angle towards a direction of its own, and
  // what is left of it is dropped, or gives depth to a perspective.
  project({ axes, turns, hasPerspective }) {
    const { positions, places, width, centre, radius } = this;
    const others = range(width).filter((axis) => !axes.includes(axis)).map((axis, number) => {
      const [around, up] = [0.9 + 2.4 * number, 0.55 - 0.45 * (number % 3)];
      const towards = [Math.cos(around) * Math.cos(up), Math.sin(around) * Math.cos(up), Math.sin(up)];
      return { axis, towards, cos: Math.cos(turns[axis]), sin: Math.sin(turns[axis]) };
    });
    const place = [0, 0, 0];
    for (let vertex = 0; vertex < this.vertexCount; vertex++) {
      const along = (axis) => (positions[vertex * width + axis] - centre[axis]) / radius;
      for (let i = 0; i < 3; i++) place[i] = along(axes[i]);
      let depth = 0;
      for (const { axis, towards, cos, sin } of others) {
        const [seen, unseen] = [dot(place, towards), along(axis)];
        for (let i = 0; i < 3; i++) place[i] += towards[i] * (seen * (cos - 1) + unseen * sin);
        depth += (unseen * cos - seen * sin) / Math.sqrt(others.length);
      }
      const shrink = hasPerspective ? 1 / (1.5 - depth) : 1;
      for (let i = 0; i < 3; i++) places[3 * vertex + i] = place[i] * shrink;
    }
  }

  place(vertex) {
    return Array.from(this.places.subarray(3 * vertex, 3 * vertex + 3));
  }

  // The least and the greatest height of a vertex along a direction.
  span([x, y, z]) {
    const { places } = this;
    let [low, high] = places.length ? [Infinity, -Infinity] : [0, 0];
    for (let i = 0; i < places.length; i += 3) {
      const height = places[i] * x + places[i + 1] * y + places[i + 2] * z;
      if (height < low) low = height;
      if (height > high) high = height;
    }
    return [low, high];
  }

  // The coordinates of a weighted mean of vertices.
  coordinates(vertices, weights) {
    const mean = (axis) => vertices.reduce((sum, v, i) => sum + weights[i] * this.positions[v * this.width + axis], 0);
    return this.origin.map((start, axis) => (start ?? NaN) + mean(axis) * 2 ** this.exponent);
  }
}

