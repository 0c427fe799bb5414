// The 3D view: a parallel projection of the part's surface, which lies within the unit sphere.
// Without WebGL it does nothing, and the page keeps its still picture.
(() => {
  "use strict";
  const view = document.getElementById("view");
  const find = (selector) => view.querySelector(selector);
  const canvas = find("canvas");
  const gl = canvas.getContext("webgl2");
  if (!gl) return;
  const model = JSON.parse(find("script").textContent);

  const VERTEX = `#version 300 es
    in vec3 point, normal, motion, values;
    uniform mat3 frame;
    uniform vec3 field;
    uniform vec2 scale, shift;
    uniform float deflected, lift;
    out float value;
    out vec3 facing;
    void main() {
      vec3 seen = frame * (point + deflected * motion);
      gl_Position = vec4(scale * (seen.xy + shift), -(seen.z + lift) / 2.0, 1.0);
      value = dot(values, field);
      facing = frame * normal;
    }`;
  const FRAGMENT = `#version 300 es
    precision highp float;
    uniform sampler2D colours;
    uniform vec4 ink;
    in float value;
    in vec3 facing;
    out vec4 colour;
    void main() {
      float stops = float(textureSize(colours, 0).x);
      vec3 own = texture(colours, vec2((0.5 + value * (stops - 1.0)) / stops, 0.5)).rgb;
      float light = abs(dot(normalize(facing), normalize(vec3(-0.25, 0.4, 1.0))));
      colour = vec4(ink.a > 0.0 ? ink.rgb : own * (0.6 + 0.4 * light) + 0.1 * pow(light, 8.0), 1.0);
    }`;

  function unpack(text, Type) {
    const letters = atob(text);
    const bytes = new Uint8Array(letters.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
    return new Type(bytes.buffer);
  }

  // A cell with mid-side nodes is drawn as several plain ones, whose nodes `pieces` lists.
  function indices(text, nodes, pieces) {
    let list = unpack(text, Uint32Array);
    if (model.quadratic) {
      const cells = list, each = pieces.length;
      list = new Uint32Array(cells.length / nodes * each);
      for (let i = 0; i < list.length; i++) list[i] = cells[Math.floor(i / each) * nodes + pieces[i % each]];
    }
    const buffer = gl.createBuffer();
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffer);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, list, gl.STATIC_DRAW);
    return { buffer, count: list.length };
  }

  const program = gl.createProgram();
  for (const [kind, source] of [[gl.VERTEX_SHADER, VERTEX], [gl.FRAGMENT_SHADER, FRAGMENT]]) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) return;
  gl.useProgram(program);
  const uniform = (name) => gl.getUniformLocation(program, name);

  const points = unpack(model.points, Int16Array);
  for (const [name, data, type] of [
    ["point", points, gl.SHORT],
    ["normal", unpack(model.normals, Int8Array), gl.BYTE],
    ["motion", unpack(model.motions, Int16Array), gl.SHORT],
    ["values", unpack(model.values, Int16Array), gl.SHORT],
  ]) {
    const place = gl.getAttribLocation(program, name);
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, data, gl.STATIC_DRAW);
    gl.enableVertexAttribArray(place);
    gl.vertexAttribPointer(place, 3, type, true, 0, 0);
  }
  const triangles = indices(model.cells, 6, [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5]);
  const edges = indices(model.edges, 3, [0, 2, 2, 1]);
  const singularEdges = indices(model.singularEdges, 3, [0, 2, 2, 1]);

  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, model.colours.length, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(model.colours.flat()));
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.enable(gl.DEPTH_TEST);

  // `frame` holds the directions right, up and toward the viewer. `shift` is along the first two.
  let frame, shift, zoom, chosen = 0, waiting = false;
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const seen = (vector) => frame.map((axis) => dot(axis, vector));

  // How far the part reaches across and up, as it is first seen.
  const reach = model.frame.slice(0, 2).map(([x, y, z]) => {
    let most = 0;
    for (let i = 0; i < points.length; i += 3) most = Math.max(most, Math.abs(x * points[i] + y * points[i + 1] + z * points[i + 2]));
    return most / 32767;
  });
  const pixelsPerUnit = () => zoom * 0.44 * Math.min(canvas.clientWidth / reach[0], canvas.clientHeight / reach[1]);

  function draw() {
    waiting = false;
    const { clientWidth: width, clientHeight: height } = canvas;
    if (!width) return;
    const field = model.fields[chosen], pixels = pixelsPerUnit();
    const [across, down] = [width, height].map((side) => Math.round(side * Math.min(devicePixelRatio, 2)));
    if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
    gl.viewport(0, 0, across, down);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniformMatrix3fv(uniform("frame"), true, frame.flat());
    gl.uniform3fv(uniform("field"), [0, 1, 2].map((index) => (index === chosen) * model.headroom));
    gl.uniform2f(uniform("scale"), 2 * pixels / width, 2 * pixels / height);
    gl.uniform2fv(uniform("shift"), shift);
    gl.uniform1f(uniform("deflected"), field.deflected);
    for (const [{ buffer, count }, shape, ink] of [
      [triangles, gl.TRIANGLES, [0, 0, 0, 0]],
      [edges, gl.LINES, [0.11, 0.14, 0.19, 1]],
      [singularEdges, gl.LINES, [1, 0.56, 0.75, 1]],
    ]) {
      gl.uniform4fv(uniform("ink"), ink);
      gl.uniform1f(uniform("lift"), 1.5 * ink[3] / pixels); // keeps a line clear of its own surface
      gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffer);
      if (count) gl.drawElements(shape, count, gl.UNSIGNED_INT, 0);
    }

    const at = seen(field.at.map((part, axis) => part + field.deflected * field.motion[axis]));
    const left = width / 2 + pixels * (at[0] + shift[0]), top = height / 2 - pixels * (at[1] + shift[1]);
    const peak = find(".peak");
    Object.assign(peak.style, { left: `${left}px`, top: `${top}px` });
    peak.classList.toggle("behind", seen(field.normal)[2] < -0.1);
    peak.classList.toggle("right", left > width / 2);
    peak.classList.toggle("high", top < 60);
    view.querySelectorAll(".axes g").forEach(({ children: [line, label] }, axis) => {
      const x = frame[0][axis], y = -frame[1][axis];
      line.setAttribute("x2", 22 * x);
      line.setAttribute("y2", 22 * y);
      label.setAttribute("x", 31 * x);
      label.setAttribute("y", 31 * y);
    });
  }

  function redraw() {
    if (!waiting) requestAnimationFrame(draw);
    waiting = true;
  }

  function choose(index) {
    const field = model.fields[chosen = index];
    view.querySelectorAll(".field").forEach((button, own) => button.setAttribute("aria-pressed", own === index));
    find(".legend b").textContent = field.title;
    find(".peak span").textContent = field.label;
    find(".note").textContent = field.note;
    find(".ticks").replaceChildren(...field.ticks.map((textContent) => Object.assign(document.createElement("span"), { textContent })));
    redraw();
  }

  function reset() {
    [frame, shift, zoom] = [[...model.frame], [0, 0], 1];
    redraw();
  }

  // Each takes a motion in pixels, to the right and downward.
  function turn(x, y) {
    for (const [axis, angle] of [[0, x / 130], [1, -y / 130]]) {
      const [own, toward, cos, sin] = [frame[axis], frame[2], Math.cos(angle), Math.sin(angle)];
      frame[axis] = own.map((part, i) => cos * part + sin * toward[i]);
      frame[2] = own.map((part, i) => cos * toward[i] - sin * part);
    }
    redraw();
  }

  function move(x, y) {
    shift = [shift[0] + x / pixelsPerUnit(), shift[1] - y / pixelsPerUnit()];
    redraw();
  }

  // The point at `x`, `y` on the canvas stays where it is.
  function magnify(times, x = canvas.clientWidth / 2, y = canvas.clientHeight / 2) {
    const from = [x - canvas.clientWidth / 2, y - canvas.clientHeight / 2];
    move(-from[0], -from[1]);
    zoom = Math.min(Math.max(zoom * times, 0.3), 100);
    move(...from);
  }

  const pointers = new Map();
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
  canvas.onpointermove = (event) => {
    const last = pointers.get(event.pointerId), now = [event.offsetX, event.offsetY];
    if (!last) return;
    pointers.set(event.pointerId, now);
    const other = [...pointers.values()].find((each) => each !== now);
    const [x, y] = [now[0] - last[0], now[1] - last[1]];
    if (other) {
      const apart = (point) => Math.hypot(point[0] - other[0], point[1] - other[1]) || 1;
      move(x / 2, y / 2);
      magnify(apart(now) / apart(last), (now[0] + other[0]) / 2, (now[1] + other[1]) / 2);
    } else (event.shiftKey || event.buttons > 1 ? move : turn)(x, y);
  };
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    magnify(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), event.offsetX, event.offsetY);
  }, { passive: false });
  canvas.onkeydown = (event) => {
    const arrow = { ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20] }[event.key];
    const times = { "+": 1.25, "=": 1.25, "-": 0.8 }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow) (event.shiftKey ? move : turn)(...arrow);
    else if (times) magnify(times);
    else if (event.key === "0") reset();
    else if (model.fields[event.key - 1]) choose(event.key - 1);
    else return;
    event.preventDefault();
  };
  view.querySelectorAll(".field").forEach((button, index) => { button.onclick = () => choose(index); });
  find(".reset").onclick = reset;
  canvas.addEventListener("webglcontextlost", () => view.parentNode.classList.remove("live"));

  find(".colours").style.background = `linear-gradient(to right, ${model.colours.map(([r, g, b]) => `rgb(${r} ${g} ${b})`)})`;
  view.parentNode.classList.add("live");
  reset();
  choose(0);
  new ResizeObserver(redraw).observe(canvas);
})();
