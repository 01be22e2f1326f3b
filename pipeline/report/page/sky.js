// The track on the sky: offsets about its middle if it is small, and otherwise the whole sky.
"use strict";

(function drawSky() {
  const box = document.querySelector(".sky");
  if (!data.ra.some((ra) => ra !== null)) return add(box, "p", { class: "note" }, "There are no sky angles.");
  const degree = Math.PI / 180;
  const holder = add(box, "div");
  let width, height, picture, project, marks, zoomedTrack, cursor;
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
    const step = roundStep((44 / scale) * perDegree);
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
    label(width / 2, height - 4, `${unit} east of RA ${middleRa.toFixed(5)}°, Dec ${middleDec.toFixed(5)}°`);
    label(0, 0, `${unit} north`).setAttribute("transform", `translate(12 ${cy}) rotate(-90)`);
    return (ra, dec) => ((p) => [cx - p[0] * scale, cy - p[1] * scale])(offset(vector(ra, dec)));
  }

  // Hammer's projection, with RA 180 in the middle.
  function drawWholeSky() {
    const radius = (height - 22) / 2;
    const project = (ra, dec) => {
      const half = ((180 - ra) * degree) / 2;
      const shrink = 1 / Math.sqrt(1 + Math.cos(dec * degree) * Math.cos(half));
      return [width / 2 + 2 * radius * Math.cos(dec * degree) * Math.sin(half) * shrink, 4 + radius - radius * Math.sin(dec * degree) * shrink];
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

  function trackWithin([from, to]) {
    const points = [];
    vectors.forEach((v, i) => {
      if (data.x[i] < from || data.x[i] > to) return;
      const crossesEdge = !isSmall && Math.abs(wrapped(data.ra[i]) - wrapped(data.ra[i - 1])) > 90;
      if (i > 0 && (afterGap.has(i) || crossesEdge || (!isSmall && dot(v, vectors[i - 1]) < 0.9))) points.push(null);
      points.push(project(data.ra[i], data.dec[i]));
    });
    return pathThrough(points);
  }

  // The longest are drawn first, so that they hide no smaller mark.
  function drawPointings() {
    const length = (k) => data.pointings[k][1] - data.pointings[k][0];
    const order = [...data.pointings.keys()].filter((k) => data.pointings[k].length > 2).sort((a, b) => length(b) - length(a));
    const largest = width < 480 ? 2.5 : 3.5;
    return order.map((k) => {
      const [cx, cy] = project(...data.pointings[k].slice(2));
      const mark = add(picture, "circle", { class: "pointing", "data-pointing": k, cx, cy, r: 2.5 + largest * Math.sqrt(length(k) / (length(order[0]) || 1)) });
      add(mark, "title", {}, pointingText(k));
      return { k, cx, cy };
    });
  }

  // A finger is wider than a mark, and a target may be visited often, so each click takes the next mark nearby.
  function chooseNear(event) {
    const frame = picture.getBoundingClientRect();
    const distance = ({ cx, cy }) => Math.hypot(frame.left + cx - event.clientX, frame.top + cy - event.clientY);
    const near = marks.filter((mark) => distance(mark) < 12).sort((a, b) => distance(a) - distance(b) || a.k - b.k);
    if (near.length) choosePointing(near[(near.findIndex(({ k }) => k === view.pointing) + 1) % near.length].k);
  }

  function moveRing(ring, angles) {
    const isShown = angles.length === 2 && angles[0] !== null;
    const [cx, cy] = isShown ? project(...angles) : [0, 0];
    for (const [key, value] of Object.entries({ cx, cy, visibility: isShown ? "visible" : "hidden" })) ring.setAttribute(key, value);
  }

  const showRange = () => zoomedTrack.setAttribute("d", isZoomed() ? trackWithin(view.range) : "");
  const showSample = () => moveRing(cursor, view.sample === null ? [] : [data.ra[view.sample], data.dec[view.sample]]);

  function showPointing() {
    moveRing(picture.querySelector(".chosen"), view.pointing === null ? [] : data.pointings[view.pointing].slice(2));
    chosen.replaceChildren();
    if (view.pointing === null) return add(chosen, "span", {}, "Choose a pointing to find it in the table and in the plots.");
    add(chosen, "span", {}, `${pointingText(view.pointing)} · `);
    add(chosen, "a", { href: "#plots", "data-pointing": view.pointing, "data-plot": "about_x" }, "see it in the plots");
  }

  const legend = add(box, "p", { class: "note" });
  const chosen = add(box, "p", { class: "note chosen-pointing", "aria-live": "polite" });
  chosen.hidden = !data.pointings.length;
  drawToWidth(box, () => {
    width = box.clientWidth;
    height = Math.round(Math.min(290, isSmall ? 0.75 * width : width / 2 - 4));
    holder.replaceChildren();
    picture = addPicture(holder, width, height);
    project = isSmall ? drawField() : drawWholeSky();
    add(picture, "path", { class: "track", d: trackWithin(whole), opacity: data.x.length > 10000 ? 0.45 : 0.75 });
    zoomedTrack = add(picture, "path", { class: "track zoomed" });
    picture.append(...picture.querySelectorAll("text")); // Above the track.
    marks = drawPointings();
    add(picture, "circle", { class: "chosen", r: 9 });
    cursor = add(picture, "circle", { class: "cursor", r: 3 });
    picture.addEventListener("click", chooseNear);
    for (const show of [showRange, showSample, showPointing]) show();
  });
  onChange("range", showRange);
  onChange("sample", showSample);
  onChange("pointing", showPointing);

  if (marks.length) {
    const some = data.pointings.length < data.pointing_count ? ` (the ${data.pointings.length} in the table, of ${data.pointing_count})` : "";
    add(legend, "span", { style: `color: ${colours.steady}` }, "● ");
    add(legend, "span", {}, `Steady pointings${some}. `);
  }
  if (canZoom) add(legend, "span", {}, "The part that the plots are zoomed to turns orange. ");
  if (data.run) add(legend, "span", {}, "The track is thinned like the plots.");
})();
