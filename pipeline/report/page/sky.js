// The track on the sky: offsets about its middle if it is small, and otherwise the whole sky.
"use strict";

(function drawSky() {
  const box = document.querySelector(".sky");
  if (!data.ra.some((ra) => ra !== null)) return add(box, "p", { class: "note" }, "There are no sky angles.");
  const [width, height, degree] = [580, 290, Math.PI / 180];
  const picture = addPicture(box, width, height);
  const label = (x, y, text, anchor = "middle") => add(picture, "text", { x, y, "text-anchor": anchor }, text);
  const gridLine = (points) => add(picture, "path", { d: pathThrough(points), fill: "none", stroke: colours.grid });
  const vector = (ra, dec) => [Math.cos(dec * degree) * Math.cos(ra * degree), Math.cos(dec * degree) * Math.sin(ra * degree), Math.sin(dec * degree)];
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

  const vectors = data.ra.map((ra, i) => vector(ra, data.dec[i]));
  const middle = [0, 1, 2].map((k) => extremes(vectors.map((v) => v[k]))).map(([a, b]) => (a + b) / 2);
  const middleRa = wrapped(Math.atan2(middle[1], middle[0]) / degree);
  const middleDec = Math.atan2(middle[2], Math.hypot(middle[0], middle[1])) / degree;
  const [ahead, east, north] = [vector(middleRa, middleDec), vector(middleRa + 90, 0), vector(middleRa, middleDec + 90)];
  const isSmall = vectors.every((v) => dot(v, ahead) > Math.cos(20 * degree));

  // Gnomonic, with east to the left. Both return the projection.
  function drawField() {
    const offset = (v) => [dot(v, east) / dot(v, ahead) / degree, dot(v, north) / dot(v, ahead) / degree];
    const frame = { left: 52, right: width - 8, top: 6, bottom: height - 34 };
    const [cx, cy] = [(frame.left + frame.right) / 2, (frame.top + frame.bottom) / 2];
    const reach = (k) => Math.max(extremes(vectors.map((v) => Math.abs(offset(v)[k])))[1], 0.5 / 3600) * 1.08;
    const scale = Math.min((frame.right - cx) / reach(0), (frame.bottom - cy) / reach(1));
    const [unit, perDegree] = scale < 200 ? ["degrees", 1] : scale < 2000 ? ["arcmin", 60] : ["arcsec", 3600];
    const step = roundStep((40 / scale) * perDegree);
    for (let k = -8; k <= 8; k++) {
      const [text, pixels] = [+(k * step).toPrecision(6), ((k * step) / perDegree) * scale];
      if (Math.abs(pixels) <= frame.right - cx) {
        gridLine([[cx - pixels, frame.top], [cx - pixels, frame.bottom]]);
        label(cx - pixels, frame.bottom + 13, text);
      }
      if (Math.abs(pixels) <= frame.bottom - cy) {
        gridLine([[frame.left, cy - pixels], [frame.right, cy - pixels]]);
        label(frame.left - 4, cy - pixels + 4, text, "end");
      }
    }
    label(cx, height - 4, `${unit} east of RA ${middleRa.toFixed(5)}°, Dec ${middleDec.toFixed(5)}°`);
    label(0, 0, `${unit} north`).setAttribute("transform", `translate(12 ${cy}) rotate(-90)`);
    return (ra, dec) => ((p) => [cx - p[0] * scale, cy - p[1] * scale])(offset(vector(ra, dec)));
  }

  // Hammer's projection, with RA 180 in the middle.
  function drawWholeSky() {
    const project = (ra, dec) => {
      const half = ((180 - ra) * degree) / 2;
      const shrink = 1 / Math.sqrt(1 + Math.cos(dec * degree) * Math.cos(half));
      return [width / 2 + 268 * Math.cos(dec * degree) * Math.sin(half) * shrink, 138 - 134 * Math.sin(dec * degree) * shrink];
    };
    const steps = (from, to) => Array.from({ length: 61 }, (_, k) => from + ((to - from) * k) / 60);
    for (let ra = 0; ra <= 360; ra += 60) {
      gridLine(steps(-90, 90).map((dec) => project(ra, dec)));
      if (ra % 360) label(project(ra, 0)[0], project(ra, 0)[1] - 3, `${ra}°`);
    }
    for (let dec = -60; dec <= 60; dec += 30) {
      gridLine(steps(0, 360).map((ra) => project(ra, dec)));
      const [x, y] = project(360, dec);
      label(x - 5, y + 4 - dec / 15, `${dec}°`, "end");
    }
    label(width / 2, height - 2, "RA and Dec (ICRS)");
    return (ra, dec) => project(wrapped(ra), dec);
  }

  const project = isSmall ? drawField() : drawWholeSky();
  const points = [];
  vectors.forEach((v, i) => {
    const crossesEdge = !isSmall && Math.abs(wrapped(data.ra[i]) - wrapped(data.ra[i - 1])) > 90;
    if (i > 0 && (afterGap.has(i) || crossesEdge || (!isSmall && dot(v, vectors[i - 1]) < 0.9))) points.push(null);
    points.push(project(data.ra[i], data.dec[i]));
  });
  add(picture, "path", { d: pathThrough(points), fill: "none", stroke: colours.line, "stroke-width": 0.9, "stroke-linecap": "round", "stroke-linejoin": "round", opacity: data.x.length > 10000 ? 0.45 : 0.75 });
  for (const [ra, dec, seconds] of data.pointings) {
    const [cx, cy] = project(ra, dec);
    const mark = add(picture, "circle", { cx, cy, r: 2.5 + 3.5 * Math.sqrt(seconds / data.pointings[0][2]), fill: "#35c46f", stroke: "#0c4023", "stroke-width": 0.6 });
    add(mark, "title", {}, `steady for ${seconds} s at ${ra.toFixed(5)}, ${dec.toFixed(5)}`);
  }
  if (data.pointings.length) add(picture, "text", { x: 4, y: height - 4, style: `fill: ${colours.steady}` }, "● steady pointing");
})();
