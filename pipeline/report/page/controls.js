// Lays out the section of time plots, and lets mouse, touch and keyboard zoom it and read samples.
"use strict";

(function addControls() {
  const toolbar = add(plotsBox, "div", { class: "toolbar" });
  const status = add(toolbar, "p", { class: "status" });
  const reading = add(status, "span", { class: "reading" });
  const toTable = add(status, "a", { href: "#pointings", class: "to-table", hidden: "" }, "this pointing in the table");
  const buttons = add(toolbar, "div", { class: "buttons" });
  addTimeline(plotsBox);
  addAxis(plotsBox);
  const stack = add(plotsBox, "div", { class: "stack", tabindex: 0, role: "application", "aria-label": "Plots against time. The arrow keys read samples." });
  const [band, dragged, cursor] = ["band", "dragged", "cursor"].map((name) => add(stack, "div", { class: `overlay ${name}`, hidden: "" }));
  addPlots(stack);
  addAxis(plotsBox);
  const spoken = add(plotsBox, "p", { class: "unseen", "aria-live": "polite" });

  const help = canZoom
    ? "Drag sideways to zoom, and point or tap to read a sample. With the keyboard, ← and → step through the samples (ten at a time with Shift), Home and End go to the first and the last in view, + and − zoom, and 0 shows all."
    : "This build has no plotting library, so these cannot be zoomed. Point, tap or use ← and → to read a sample.";
  const thinned = data.run
    ? [`${data.x.length} of ${data.samples} samples are drawn: of every ${data.run}, those with the least and the greatest of each value; and those at the places that this page links to. Zooming does not bring the others back.`]
    : [];
  add(plotsBox, "p", { class: "note" }, help);
  add(plotsBox, "p", { class: "note shortened" }, [...thinned, ...timelineNotes()].join(" "));

  function cover(overlay, span) {
    overlay.hidden = !span || span[1] < view.range[0] || span[0] > view.range[1];
    if (overlay.hidden) return;
    overlay.style.left = `${pixelInView(span[0])}px`;
    overlay.style.width = `${pixelInView(span[1]) - pixelInView(span[0])}px`;
  }

  function showState() {
    const place = data.x[view.sample];
    cover(band, view.marked);
    band.classList.toggle("instant", parseFloat(band.style.width) < 3);
    cover(cursor, view.sample === null ? null : [place, place]);
    toTable.hidden = view.pointing === null;
    if (view.sample === null) reading.textContent = `Showing ${durationText((view.range[1] - view.range[0]) / second)}`;
    else reading.textContent = timeText(place) + (data.dated ? ` (${(data.start + data.time[view.sample]).toFixed(3)} s)` : "");
  }
  for (const key of Object.keys(view)) onChange(key, showState);
  drawToWidth(plotsBox, showState);

  // Unlike hovering, this also chooses the sample's pointing, and tells a screen reader.
  function pick(sample) {
    if (sample === null) return;
    const [from, to] = view.range;
    if (data.x[sample] < from || data.x[sample] > to) zoomTo(data.x[sample] - (to - from) / 2, data.x[sample] + (to - from) / 2);
    change({ sample, pointing: pointingAt(data.x[sample]) });
    const captions = [...stack.querySelectorAll(".caption")].map((caption) => `${caption.firstChild.textContent} ${caption.lastChild.textContent}`);
    spoken.textContent = [reading.textContent, ...captions].join("; ");
  }

  const isSampleInView = () => view.sample !== null && data.x[view.sample] >= view.range[0] && data.x[view.sample] <= view.range[1];

  function step(count) {
    if (!data.x.length) return;
    const outside = count > 0 ? sampleUpTo(view.range[0] - 1e-6) : sampleUpTo(view.range[1]) + 1;
    const next = isSampleInView() ? view.sample + count : outside + Math.sign(count);
    pick(Math.min(Math.max(next, 0), data.x.length - 1));
  }

  // The sample that is being read stays where it is.
  function zoomBy(factor) {
    const [from, to] = view.range;
    const fixed = isSampleInView() ? data.x[view.sample] : (from + to) / 2;
    zoomTo(fixed - (fixed - from) * factor, fixed + (to - fixed) * factor);
  }

  const showAll = () => change({ range: whole, sample: null });

  const addButton = (text, name, action) => add(buttons, "button", { type: "button", title: name, "aria-label": name }, text).addEventListener("click", action);
  addButton("‹", "Previous sample", () => step(-1));
  addButton("›", "Next sample", () => step(1));
  if (canZoom) {
    addButton("+", "Zoom in", () => zoomBy(0.5));
    addButton("−", "Zoom out", () => zoomBy(2));
    addButton("Show all", "Show all", showAll);
  }

  stack.addEventListener("keydown", (event) => {
    const stride = event.shiftKey ? 10 : 1;
    const action = {
      ArrowLeft: () => step(-stride),
      ArrowRight: () => step(stride),
      Home: () => pick(sampleNear(view.range[0])),
      End: () => pick(sampleNear(view.range[1])),
      "+": () => zoomBy(0.5),
      "=": () => zoomBy(0.5),
      "-": () => zoomBy(2),
      0: showAll,
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });

  // The style leaves vertical swipes to the browser, which cancels the pointer when it starts to scroll.
  const leastDragPixels = 10;
  let pressed = null;
  const isDrag = (event) => canZoom && Math.abs(event.clientX - pressed.pixel) >= leastDragPixels;
  const dragSpan = (event) => [pressed.place, placeUnder(event)].sort((a, b) => a - b);
  function release() {
    pressed = null;
    cover(dragged, null);
  }
  stack.addEventListener("pointerdown", (event) => {
    if (!event.isPrimary || event.button !== 0) return release();
    pressed = { pixel: event.clientX, place: placeUnder(event) };
    stack.setPointerCapture(event.pointerId);
  });
  stack.addEventListener("pointermove", (event) => {
    if (pressed) cover(dragged, isDrag(event) ? dragSpan(event) : null);
    else if (event.pointerType !== "touch") change({ sample: sampleNear(placeUnder(event)) });
  });
  stack.addEventListener("pointerup", (event) => {
    if (!pressed) return;
    if (!isDrag(event)) pick(sampleNear(placeUnder(event)));
    else if (dragSpan(event)[0] < dragSpan(event)[1]) zoomTo(...dragSpan(event));
    release();
  });
  stack.addEventListener("pointercancel", release);
  stack.addEventListener("dblclick", showAll);
})();
