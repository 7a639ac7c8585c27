// What lies flat over the view: the axes, a scale bar, and a cross at the picked place.

function paintOverlay(canvas, scene, camera, settings) {
  const pen = canvas.getContext("2d");
  const [width, height] = camera.size;
  pen.setTransform(canvas.width / width, 0, 0, canvas.height / height, 0, 0);
  pen.clearRect(0, 0, width, height);
  if (!scene.vertexCount) return;
  Object.assign(pen, { font: "12px system-ui, sans-serif", textAlign: "center", textBaseline: "middle", lineWidth: 1.5 });
  const line = (colour, ...points) => {
    pen.strokeStyle = pen.fillStyle = colour;
    pen.beginPath();
    points.forEach((point) => pen.lineTo(...point));
    pen.stroke();
  };

  const [right, up] = camera.frame;
  for (const i of range(Math.min(3, scene.space))) {
    if (Math.hypot(right[i], up[i]) < 0.1) continue;
    const tip = (length) => [48 + length * right[i], height - 48 - length * up[i]];
    line(["#d6544a", "#3f9e5a", "#3f7fd6"][i], tip(0), tip(26));
    pen.fillText(scene.axisName(settings.projection.axes[i]), ...tip(36));
  }

  // Logarithms, since the set may be beyond the range of floats. A projection keeps no lengths.
  if (scene.space <= 3) {
    const longest = Math.log10((120 * scene.radius) / camera.zoom) + scene.exponent * Math.log10(2);
    const power = Math.floor(longest);
    const digit = [5, 2, 1].find((digit) => Math.log10(digit) <= longest - power);
    const [end, y] = [width - 24, height - 24];
    const start = end - 120 * digit * 10 ** (power - longest);
    line(themeColour("--muted"), [start, y - 5], [start, y], [end, y], [end, y - 5]);
    const text = `${digit}e${power}`;
    pen.fillText(Math.abs(power) < 5 ? String(Number(text)) : text, (start + end) / 2, y - 12);
  }

  if (settings.picked) {
    const [x, y] = camera.projector()(settings.picked);
    for (const [dx, dy] of [[1, 0], [0, 1], [-1, 0], [0, -1]]) {
      line(themeColour("--ink"), [x + 5 * dx, y + 5 * dy], [x + 15 * dx, y + 15 * dy]);
    }
  }
}

