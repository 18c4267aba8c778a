// The controls, labels and legend of the 3D view. Without WebGL the still picture stays.
(() => {
  "use strict";
  const scene = JSON.parse(document.getElementById("scene").textContent);
  const live = document.querySelector(".live");
  const [canvas, tip, labels, legend] = ["canvas", ".tip", ".labels", ".legend"].map((name) => live.querySelector(name));
  const renderer = hullRenderer(canvas, scene);
  if (!renderer) return;
  live.hidden = false;
  canvas.addEventListener("webglcontextlost", () => (live.hidden = true));

  const VIEWS = { "3D": scene.view, Side: [0, 0], Bottom: [0, -90], Bow: [90, 0], Stern: [-90, 0] };
  const camera = { turn: scene.view[0], rise: scene.view[1] };
  let colouring, partAt, frame, settling;

  function add(parent, tag, text = "", style = {}, className = "") {
    const element = Object.assign(document.createElement(tag), { className });
    write(element, text);
    Object.assign(element.style, style);
    return parent.appendChild(element);
  }

  // An area's code is set as the rule sets it, with a subscript and an ℓ that cannot pass for an I.
  function write(element, text) {
    const [, head, level, rest] = text.match(/^(A?BI|M|S)([ilb])\b(.*)/) ?? [];
    if (!head) return element.append(text);
    element.append(head, Object.assign(document.createElement("sub"), { textContent: level.replace("l", "ℓ") }), rest);
  }

  function partNumbered(number) {
    const tiles = scene.tiles[colouring.name];
    if (!tiles || number < 0) return scene.parts[number];
    if (number >= tiles.laid.length) return tiles.rest[number - tiles.laid.length];
    const [title, ...values] = tiles.laid[number];
    return { title, figures: tiles.names.map((name, at) => [name, values[at]]).filter(([, value]) => value) };
  }

  function aim(turn, rise) {
    Object.assign(camera, { turn, rise: Math.max(-90, Math.min(90, rise)) });
    const [t, r] = [camera.turn, camera.rise].map((degrees) => (degrees * Math.PI) / 180);
    const { sin, cos } = Math;
    camera.axes = [
      [cos(t), sin(t), 0],
      [-sin(t) * sin(r), cos(t) * sin(r), cos(r)],
      [sin(t) * cos(r), -cos(t) * cos(r), sin(r)],
    ];
  }

  function fit() {
    const { points } = renderer;
    const spans = camera.axes.slice(0, 2).map(([x, y, z]) => {
      let [low, high] = [Infinity, -Infinity];
      for (let at = 0; at < points.length; at += 3) {
        const along = points[at] * x + points[at + 1] * y + points[at + 2] * z;
        low = Math.min(low, along);
        high = Math.max(high, along);
      }
      return { middle: (low + high) / 2, size: high - low };
    });
    camera.centre = spans.map((span) => span.middle);
    camera.zoom = camera.fitted = 0.93 * Math.min(camera.width / spans[0].size, camera.height / spans[1].size);
  }

  function zoom(factor, x = camera.width / 2, y = camera.height / 2) {
    const next = Math.max(camera.fitted / 4, Math.min(camera.fitted * 40, camera.zoom * factor));
    pan(camera.width / 2 - x, camera.height / 2 - y);
    camera.zoom = next;
    pan(x - camera.width / 2, y - camera.height / 2);
  }

  function pan(right, down) {
    camera.centre = [camera.centre[0] - right / camera.zoom, camera.centre[1] + down / camera.zoom];
  }

  function turn(right, down) {
    aim(camera.turn - 0.35 * right, camera.rise + 0.35 * down);
    press(".views", null);
  }

  function redraw() {
    partAt = null;
    tip.hidden = true;
    labels.replaceChildren();
    delete live.dataset.settled;
    cancelAnimationFrame(frame);
    clearTimeout(settling);
    if (!camera.width) return;
    frame = requestAnimationFrame(() => {
      renderer.draw(camera, colouring);
      settling = setTimeout(label, 120);
    });
  }

  // Each label goes in the middle of the places where it lies wholly on its own area.
  function label() {
    partAt ??= renderer.partFinder(camera, colouring);
    const spots = colouring.colours.map(() => []);
    for (let y = 0; y < camera.height; y += 3) for (let x = 0; x < camera.width; x += 5) spots[partAt(x, y)]?.push([x, y]);
    colouring.labels.forEach((words, part) => {
      if (!words) return;
      const element = add(labels, "span");
      for (const value of [` ${words[1]}`, ` ${words[1].replace(/ mm$/, "")}`, ""]) {
        element.replaceChildren();
        add(element, "b", words[0]).after(value.trimEnd());
        const [wide, high] = [element.offsetWidth / 2, element.offsetHeight / 2 - 3];
        const fits = spots[part].filter(([x, y]) =>
          [-1, -0.5, 0, 0.5, 1].every((i) => [-1, 0, 1].every((j) => partAt(x + i * wide, y + j * high) === part)),
        );
        if (!fits.length) continue;
        const mean = [0, 1].map((axis) => fits.reduce((sum, spot) => sum + spot[axis], 0) / fits.length);
        const off = ([x, y]) => Math.hypot(x - mean[0], y - mean[1]);
        const [x, y] = fits.reduce((best, spot) => (off(spot) < off(best) ? spot : best));
        Object.assign(element.style, { left: `${x}px`, top: `${y}px` });
        return;
      }
      element.remove();
    });
    live.dataset.settled = "";
  }

  function point(x, y) {
    partAt ??= renderer.partFinder(camera, colouring);
    const part = partNumbered(partAt(x, y));
    tip.hidden = !part;
    if (!part) return;
    tip.replaceChildren();
    add(tip, "b", part.title);
    for (const figure of part.figures) {
      const row = add(tip, "div");
      figure.forEach((text) => add(row, "span", text));
    }
    if (part.note) add(tip, "p", part.note);
    const beside = (at, size, room) => `${Math.max(4, at + 16 + size > room ? at - 16 - size : at + 16)}px`;
    Object.assign(tip.style, { left: beside(x, tip.offsetWidth, camera.width), top: beside(y, tip.offsetHeight, camera.height) });
  }

  function colourBy(name) {
    colouring = scene.colourings.find((each) => each.name === name);
    press(".colourings", name);
    legend.replaceChildren();
    if (colouring.ramp.length) {
      const scale = add(legend, "div", "", {}, "scale");
      add(scale, "b", colouring.heading);
      add(scale, "div", "", { background: `linear-gradient(90deg, ${colouring.ramp})` }, "ramp");
      const ticks = add(scale, "div", "", {}, "ticks");
      for (const [share, text] of colouring.ticks) add(ticks, "span", text, { left: `${100 * share}%` });
    }
    const keys = add(legend, "div", "", {}, "keys");
    const lines = scene.lines.filter((line) => colouring.lines.includes(line.name));
    for (const [text, background, kind = ""] of [...colouring.keys, ...lines.map((line) => [line.name, line.colour, "line"])]) {
      const key = add(keys, "span");
      add(key, "i", "", { background }, `swatch ${kind}`);
      write(key, text);
    }
    add(keys, "span", "Drag to turn; with Shift, to move. Click, then scroll, or pinch to zoom.", {}, "hint");
  }

  function press(group, name) {
    for (const button of live.querySelector(group).children) button.setAttribute("aria-pressed", button.value === name);
  }

  function buttons(group, names, choose) {
    for (const value of names) {
      const button = add(live.querySelector(group), "button", value[0].toUpperCase() + value.slice(1));
      Object.assign(button, { value, onclick: () => (choose(value), redraw()) });
    }
  }

  buttons(".colourings", scene.colourings.map((each) => each.name), colourBy);
  buttons(".views", Object.keys(VIEWS), (name) => (aim(...VIEWS[name]), fit(), press(".views", name)));

  const held = new Map();
  const spot = (event) => [event.offsetX, event.offsetY];
  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    held.set(event.pointerId, spot(event));
    point(...spot(event));
  });
  canvas.addEventListener("pointermove", (event) => {
    const [x, y] = spot(event);
    const before = held.get(event.pointerId);
    if (!before) return point(x, y);
    const other = [...held].find(([id]) => id !== event.pointerId)?.[1];
    const [right, down] = [x - before[0], y - before[1]];
    if (Math.hypot(right, down) < 2) return; // the tremor of a tap
    held.set(event.pointerId, [x, y]);
    if (other) {
      const apart = (from) => Math.max(1, Math.hypot(from[0] - other[0], from[1] - other[1]));
      pan(right / 2, down / 2);
      zoom(apart([x, y]) / apart(before), (x + other[0]) / 2, (y + other[1]) / 2);
    } else (event.shiftKey || event.buttons > 1 ? pan : turn)(right, down);
    redraw();
  });
  for (const name of ["pointerup", "pointercancel"]) canvas.addEventListener(name, (event) => held.delete(event.pointerId));
  canvas.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && (tip.hidden = true));
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener(
    "wheel",
    (event) => {
      // Until the view is clicked the wheel belongs to the page, so that scrolling past does not snag.
      if (document.activeElement !== canvas && !event.ctrlKey) return;
      event.preventDefault();
      zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), ...spot(event));
      redraw();
    },
    { passive: false },
  );
  canvas.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20] }[event.key];
    const factor = { "+": 1.25, "=": 1.25, "-": 0.8 }[event.key];
    if ((!step && !factor) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (step) (event.shiftKey ? pan : turn)(...step);
    else zoom(factor);
    redraw();
  });

  aim(...scene.view);
  press(".views", "3D");
  colourBy(scene.colourBy);
  new ResizeObserver(() => {
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    if (!width) return;
    Object.assign(camera, { width, height });
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    fit();
    redraw();
  }).observe(canvas);
})();
