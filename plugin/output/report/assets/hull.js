// Draws the hull of scene.py with WebGL 2, in parallel projection. Null where there is no WebGL.
function hullRenderer(canvas, scene) {
  "use strict";
  const gl = canvas.getContext("webgl2", { antialias: true, preserveDrawingBuffer: true });
  if (!gl) return null;
  const decoded = (text, Kind) => new Kind(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer);
  const rgb = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16) / 255);

  function program(vertex, fragment) {
    const head = `#version 300 es
      precision highp float;
      uniform mat3 axes; uniform vec2 centre, halfSize; uniform float zoom;
      vec3 placed(vec3 point) { vec3 seen = point * axes; return vec3((seen.xy - centre) * zoom, -seen.z / 7e4); }\n`;
    const linked = gl.createProgram();
    for (const [kind, source] of [[gl.VERTEX_SHADER, vertex], [gl.FRAGMENT_SHADER, fragment]]) {
      const shader = gl.createShader(kind);
      gl.shaderSource(shader, head + source);
      gl.compileShader(shader);
      gl.attachShader(linked, shader);
    }
    gl.linkProgram(linked);
    return gl.getProgramParameter(linked, gl.LINK_STATUS) ? linked : null;
  }

  const surfaces = program(
    `layout(location = 0) in vec3 point; layout(location = 1) in vec3 normal; layout(location = 2) in vec3 paint;
    out vec3 facing; flat out vec3 colour;
    void main() {
      vec3 side = vec3(1, 1 - 2 * gl_InstanceID, 1), at = placed(point * side);
      gl_Position = vec4(at.xy / halfSize, at.z, 1);
      facing = normal * side * axes; colour = paint;
    }`,
    `in vec3 facing; flat in vec3 colour; uniform vec4 light; out vec4 pixel;
    void main() {
      float lit = dot(facing, light.xyz) / max(length(facing), 1.) * (facing.z < -12. ? -1. : 1.);
      pixel = vec4(colour * min(light.w + (1.04 - light.w) * max(lit, 0.), 1.), 1);
    }`,
  );
  // WebGL's own lines are one pixel wide, so each segment is a strip.
  const strips = program(
    `layout(location = 0) in vec3 start; layout(location = 1) in vec3 end; uniform float width;
    void main() {
      vec3 a = placed(start), b = placed(end), at = gl_VertexID < 2 ? a : b;
      vec2 along = (b - a).xy / max(length((b - a).xy), 1e-6);
      at.xy += vec2(-along.y, along.x) * width * (float(gl_VertexID % 2) - .5);
      gl_Position = vec4(at.xy / halfSize, at.z - 4e-4, 1);
    }`,
    "uniform vec3 colour; out vec4 pixel; void main() { pixel = vec4(colour, 1); }",
  );
  if (!surfaces || !strips) return null;

  function upload(target, data) {
    gl.bindBuffer(target, gl.createBuffer());
    gl.bufferData(target, data, gl.STATIC_DRAW);
  }
  function attribute(location, size, stride = 0, offset = 0, divisor = 0) {
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, size, gl.FLOAT, false, stride, offset);
    gl.vertexAttribDivisor(location, divisor);
  }

  // Bays and plates have meshes of their own, of one side. Each is sent when it is first shown.
  const arrays = new Map();
  function painted({ name, colours }, purpose, colourOf) {
    const key = `${name} ${purpose}`;
    if (!arrays.has(key)) {
      const mesh = scene.tiles[name] ?? scene;
      const owners = decoded(mesh.owners, colours.length > 65536 ? Uint32Array : colours.length > 256 ? Uint16Array : Uint8Array);
      const triangles = decoded(mesh.triangles, Uint32Array);
      const palette = colours.map((_, part) => colourOf(part));
      const paint = Float32Array.from({ length: 3 * owners.length }, (_, at) => palette[owners[(at / 3) | 0]][at % 3]);
      const vertices = gl.createVertexArray();
      gl.bindVertexArray(vertices);
      [decoded(mesh.points, Int16Array), decoded(mesh.normals, Int8Array), paint].forEach((values, location) => {
        upload(gl.ARRAY_BUFFER, Float32Array.from(values));
        attribute(location, 3);
      });
      upload(gl.ELEMENT_ARRAY_BUFFER, triangles);
      arrays.set(key, { vertices, count: triangles.length, sides: mesh === scene ? 1 : 2 });
    }
    return arrays.get(key);
  }

  const lines = scene.lines.map(({ name, strokes, ends, sides }) => {
    const given = decoded(ends, Int16Array);
    const values = Float32Array.from({ length: sides * given.length }, (_, at) =>
      at >= given.length && at % 3 === 1 ? -given[at - given.length] : given[at % given.length],
    );
    const array = gl.createVertexArray();
    gl.bindVertexArray(array);
    upload(gl.ARRAY_BUFFER, values);
    [0, 1].forEach((location) => attribute(location, 3, 24, 12 * location, 1));
    return { name, array, count: values.length / 6, strokes };
  });

  function use(linked, camera) {
    const place = (name) => gl.getUniformLocation(linked, name);
    gl.useProgram(linked);
    gl.uniformMatrix3fv(place("axes"), false, camera.axes.flat());
    gl.uniform2fv(place("centre"), camera.centre);
    gl.uniform2f(place("halfSize"), camera.width / 2, camera.height / 2);
    gl.uniform1f(place("zoom"), camera.zoom);
    return place;
  }

  function drawSurfaces(camera, array, light, width, height) {
    gl.viewport(0, 0, width, height);
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(1.5 * width / camera.width, 1);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    const place = use(surfaces, camera);
    gl.uniform4fv(place("light"), light);
    gl.bindVertexArray(array.vertices);
    gl.drawElementsInstanced(gl.TRIANGLES, array.count, gl.UNSIGNED_INT, 0, array.sides);
    gl.disable(gl.POLYGON_OFFSET_FILL);
  }

  const picking = { frame: gl.createFramebuffer(), colour: gl.createRenderbuffer(), depth: gl.createRenderbuffer() };
  return {
    points: decoded(scene.points, Int16Array),

    draw(camera, colouring) {
      gl.clear(gl.COLOR_BUFFER_BIT);
      // The areas go under bays and plates, whose thinned meshes have hairline cracks.
      for (const each of scene.tiles[colouring.name] ? [scene.colourings[0], colouring] : [colouring]) {
        drawSurfaces(camera, painted(each, "shown", (part) => rgb(each.colours[part])), scene.light, canvas.width, canvas.height);
      }
      const place = use(strips, camera);
      gl.depthMask(false);
      for (const line of lines.filter(({ name }) => colouring.lines.includes(name))) {
        gl.bindVertexArray(line.array);
        for (const [colour, width] of line.strokes) {
          gl.uniform3fv(place("colour"), rgb(colour));
          gl.uniform1f(place("width"), width * Math.min(0.85, 0.3 + camera.zoom * 36));
          gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, line.count);
        }
      }
      gl.depthMask(true);
    },

    // A function that gives the number of the part at a pixel, or -1.
    partFinder(camera, colouring) {
      const { width, height } = camera;
      gl.bindFramebuffer(gl.FRAMEBUFFER, picking.frame);
      for (const [buffer, format, slot] of [
        [picking.colour, gl.RGBA8, gl.COLOR_ATTACHMENT0],
        [picking.depth, gl.DEPTH_COMPONENT24, gl.DEPTH_ATTACHMENT],
      ]) {
        gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
        gl.renderbufferStorage(gl.RENDERBUFFER, format, width, height);
        gl.framebufferRenderbuffer(gl.FRAMEBUFFER, slot, gl.RENDERBUFFER, buffer);
      }
      const numbered = painted(colouring, "numbered", (part) => [0, 8, 16].map((shift) => (((part + 1) >> shift) & 255) / 255));
      gl.clear(gl.COLOR_BUFFER_BIT);
      drawSurfaces(camera, numbered, [0, 0, 0, 1], width, height);
      const pixels = new Uint8Array(4 * width * height);
      gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      gl.bindFramebuffer(gl.FRAMEBUFFER, null);
      const numbers = new Uint32Array(pixels.buffer);
      return (x, y) =>
        x < 0 || y < 0 || x >= width || y >= height ? -1 : (numbers[(height - 1 - (y | 0)) * width + (x | 0)] & 0xffffff) - 1;
    },
  };
}
