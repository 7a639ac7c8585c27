// Draws the scene with WebGL 2, in passes: solid faces, cuts, translucent faces, lines, points.

const rgb = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255);
const mixed = (a, b, share) => a.map((x, i) => x + (b[i] - x) * share);
const themeColour = (name) => getComputedStyle(document.documentElement).getPropertyValue(name).trim();
const BACK_OF_A_FACE = rgb("#d9827a");

class Painter {
  constructor(gl, scene) {
    Object.assign(this, { gl, scene, program: gl.createProgram(), uniforms: {} });
    for (const [type, source] of [[gl.VERTEX_SHADER, VERTEX_SOURCE], [gl.FRAGMENT_SHADER, FRAGMENT_SOURCE]]) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader));
      gl.attachShader(this.program, shader);
    }
    gl.linkProgram(this.program);
    gl.useProgram(this.program);
    for (const index of range(gl.getProgramParameter(this.program, gl.ACTIVE_UNIFORMS))) {
      const { name, type } = gl.getActiveUniform(this.program, index);
      this.uniforms[name] = { type, location: gl.getUniformLocation(this.program, name) };
    }
    this.set({ items: 0, places: 1 });
    this.textures = [gl.createTexture(), gl.createTexture()];
    this.upload(0, scene.itemCount, 3, Uint32Array, [gl.RGB32UI, gl.RGB_INTEGER, gl.UNSIGNED_INT], (texels) => {
      for (const { items, stride, count, first, dimension } of scene.batches) {
        for (let item = 0; item < count; item++) {
          for (let i = 0; i <= dimension; i++) texels[3 * (first + item) + i] = items[item * stride + i];
        }
      }
    });
    this.uploadPlaces();
  }

  upload(unit, count, channels, Numbers, [stored, format, type], fill) {
    const { gl } = this;
    const rows = Math.floor(count / TEXTURE_WIDTH) + 1;
    if (rows > gl.getParameter(gl.MAX_TEXTURE_SIZE)) throw new Error("the scene is too large for this device");
    const texels = new Numbers(channels * TEXTURE_WIDTH * rows);
    fill(texels);
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.bindTexture(gl.TEXTURE_2D, this.textures[unit]);
    gl.texImage2D(gl.TEXTURE_2D, 0, stored, TEXTURE_WIDTH, rows, 0, format, type, texels);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  }

  uploadPlaces() {
    const { gl, scene } = this;
    this.upload(1, scene.vertexCount, 3, Float32Array, [gl.RGB32F, gl.RGB, gl.FLOAT], (to) => to.set(scene.places));
  }

  set(values) {
    const { gl } = this;
    for (const [name, value] of Object.entries(values)) {
      const { type, location } = this.uniforms[name];
      if (type === gl.FLOAT_MAT3) gl.uniformMatrix3fv(location, false, value);
      else if (Array.isArray(value)) gl[`uniform${value.length}fv`](location, value);
      else if (type === gl.FLOAT) gl.uniform1f(location, value);
      else gl.uniform1i(location, value);
    }
  }

  draw(batch, values = {}) {
    const corners = batch.dimension === TRIANGLE ? 3 : 6;
    this.set({ shape: batch.dimension, isInactive: !batch.isActive, isRing: batch.role === "Mark", ...values });
    this.gl.drawArrays(this.gl.TRIANGLES, corners * batch.first, corners * batch.count);
  }

  // Runs `cover` on the pixels that the triangles of the batches lie over an odd number of times.
  withinOdd(batches, cover) {
    const { gl } = this;
    gl.clear(gl.STENCIL_BUFFER_BIT);
    gl.enable(gl.STENCIL_TEST);
    gl.stencilFunc(gl.ALWAYS, 0, 1);
    gl.stencilOp(gl.KEEP, gl.INVERT, gl.INVERT);
    gl.colorMask(false, false, false, false);
    gl.depthMask(false);
    batches.forEach((batch) => this.draw(batch, { isOutlined: false }));
    gl.colorMask(true, true, true, true);
    gl.stencilFunc(gl.NOTEQUAL, 0, 1);
    gl.stencilOp(gl.KEEP, gl.ZERO, gl.ZERO);
    cover();
    gl.disable(gl.STENCIL_TEST);
  }

  paint(camera, settings) {
    const { gl, scene } = this;
    const [paper, ink] = ["--paper", "--ink"].map((name) => rgb(themeColour(name)));
    Object.assign(this, { settings, paper, ink });
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clearColor(...paper, 1);
    gl.depthMask(true);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
    gl.depthFunc(gl.LEQUAL);
    const { frame, target, zoom, size } = camera;
    const density = gl.drawingBufferWidth / size[0];
    this.set({ frame: frame.flat(), target, zoom, size, density, paper, ink, plane: settings.plane() });

    const shown = scene.batches.filter((batch) => settings.shows(batch));
    const [points, segments, faces] = range(3).map((n) => shown.filter((batch) => batch.dimension === n));
    if (scene.space > 2) this.paintSpace(faces);
    else faces.forEach((batch) => this.withinOdd([batch], () => this.paintFace(batch)));
    gl.depthMask(false);
    for (const batch of [...segments, ...points]) {
      const style = batch.dimension === POINT ? this.pointStyle(batch) : this.segmentStyle(batch);
      this.draw(batch, style);
      if (scene.space > 2 && (batch.role === "Mark" || batch.weight === "Bold")) {
        // What is hidden but matters shows through.
        gl.depthFunc(gl.GREATER);
        this.draw(batch, { colour: [...style.colour.slice(0, 3), batch.role === "Mark" ? 0.9 : 0.22] });
        gl.depthFunc(gl.LEQUAL);
      }
    }
  }

  opacity({ role, isActive, section }) {
    if (this.scene.space <= 2) return !isActive ? 0.2 : role === "Backdrop" ? 0.25 : 0.5;
    if (role === "Frame") return isActive ? (section ? 0.4 : 0.1) : 0;
    if (role === "Backdrop") return 0.16;
    if (this.settings.isTranslucent) return this.scene.space > 3 ? 0.14 : 0.28;
    return isActive || section ? 1 : 0.3;
  }

  paintFace(batch) {
    const front = rgb(batch.role === "Frame" && batch.section || this.settings.faceColour(batch));
    const back = batch.role === "Stored" && batch.source === 0 ? BACK_OF_A_FACE : front;
    const isShaded = this.scene.space > 2;
    this.draw(batch, { colour: [...front, this.opacity(batch)], back, isShaded, isOutlined: this.settings.isClipped });
  }

  paintSpace(faces) {
    const { gl, settings } = this;
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(1, 2);
    faces.filter((batch) => this.opacity(batch) === 1).forEach((batch) => this.paintFace(batch));
    // A hidden part of a skin still bounds its solid.
    for (const section of new Set(settings.isClipped ? faces.map((batch) => batch.section) : [])) {
      if (!section) continue;
      this.withinOdd(this.scene.batches.filter((batch) => batch.section === section), () => {
        gl.depthMask(!settings.isTranslucent);
        const colour = [...rgb(section), settings.isTranslucent ? 0.5 : 1];
        this.set({ shape: CUT, colour, isInactive: false, isShaded: true });
        gl.drawArrays(gl.TRIANGLES, 0, 6);
      });
    }
    gl.depthMask(false);
    // Further back, so that a backdrop never veils a face that lies in it.
    gl.polygonOffset(2, 16);
    faces.filter((batch) => this.opacity(batch) < 1).forEach((batch) => this.paintFace(batch));
    gl.disable(gl.POLYGON_OFFSET_FILL);
  }

  lineColour(batch) {
    const key = this.settings.key(batch);
    const isOwn = key && (this.scene.space <= 2 || batch.weight === "Bold" || batch.role === "Mark");
    if (!isOwn || this.settings.colouring === "activity" && batch.role === "Cell") return this.ink;
    return mixed(rgb(key.colour), this.ink, batch.role === "Cell" || batch.role === "Backdrop" ? 0.3 : 0);
  }

  segmentStyle(batch) {
    const { role, weight } = batch;
    const style = (radius, opacity, fade) => ({ radius, fade, colour: [...this.lineColour(batch), opacity] });
    if (role === "Frame") return style(0.5, 0.25, 0);
    if (weight === "Bold") return style(1.6, 1, 0);
    if (this.scene.space <= 2) return style(this.scene.isSparse ? 1 : 0.6, 1, 0);
    if (weight === "Faint") return style(0.5, role === "Backdrop" ? 0.1 : 0.22, 30);
    return style(0.7, role === "Backdrop" ? 0.35 : 0.85, 8);
  }

  pointStyle(batch) {
    const isCrowd = batch.count > 50;
    const plain = !batch.isActive ? 4.5 : this.scene.isSparse ? 3.2 : 2;
    const radius = batch.role === "Mark" ? (isCrowd ? 4 : 10) : batch.weight === "Bold" ? 5 : plain;
    return { radius, colour: [...this.lineColour(batch), 1] };
  }
}

