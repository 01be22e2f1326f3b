// Motion, gaps and flags, a lane for each, above the time plots.
"use strict";

function addTimeline(parent) {
  const box = add(parent, "div", { class: "timeline" });
  const noFaults = ["steady", "spin", "slew", "gap"];
  const rank = ({ name }) => (noFaults.includes(name) ? noFaults.indexOf(name) : noFaults.length);
  const lanes = [...data.lanes].sort((a, b) => rank(a) - rank(b));

  function markText(name, [from, to, count, seconds]) {
    const what = count ? `${count} joined, ${durationText(seconds)} in all` : durationText((to - from) / second);
    return `${name}, ${what}: ${timeText(from)} to ${timeText(to)}`;
  }

  // A mark is pale if it stands for more time than its spans fill: if it is joined, or widened to be seen.
  function drawLane(picture, { name, count, marks }, y, height) {
    const lane = add(picture, "g", { class: "lane", "data-name": name, fill: noFaults.includes(name) ? colours[name] : colours.fault });
    const label = isNarrow() ? { x: leftMargin(), y: y - 3 } : { x: leftMargin() - 6, y: y + 10, "text-anchor": "end" };
    add(lane, "text", label, noFaults.includes(name) ? `${name} (${count})` : name);
    add(lane, "path", { d: `M${leftMargin()} ${y}h${plotWidth()}v${height}H${leftMargin()}z`, fill: "#f3f5f8" });
    const least = name === "gap" || !noFaults.includes(name) ? 1.5 : 0.6;
    const pale = add(lane, "g", { opacity: 0.5 });
    const inView = marks.filter(([from, to]) => to >= view.range[0] && from <= view.range[1]);
    for (const mark of inView) {
      const [x, width] = [pixelInView(mark[0]), pixelInView(mark[1]) - pixelInView(mark[0])];
      const shape = add(mark[2] || width < least ? pale : lane, "rect", { x, y, width: Math.max(width, least), height });
      add(shape, "title", {}, markText(name, mark));
    }
    // The nearest mark takes the click, since most are narrower than a finger.
    lane.addEventListener("click", (event) => {
      const place = placeUnder(event);
      const away = ([from, to]) => Math.max(pixelOf(from) - pixelOf(place), pixelOf(place) - pixelOf(to), 0);
      const [nearest] = inView.filter((mark) => away(mark) < 12).sort((a, b) => away(a) - away(b) || a.length - b.length);
      if (nearest) goTo(nearest[0], nearest[1]);
    });
  }

  function draw() {
    const [pitch, height] = isNarrow() ? [28, 12] : [15, 12];
    box.replaceChildren();
    const picture = addPicture(box, plotsBox.clientWidth, lanes.length * pitch);
    lanes.forEach((lane, k) => drawLane(picture, lane, (k + 1) * pitch - height - 1, height));
  }
  drawToWidth(plotsBox, draw);
  onChange("range", draw);
}

// What the timeline has joined, in words.
function timelineNotes() {
  const notes = ["A pale mark in the timeline stands for less time than it covers."];
  for (const { name, count, marks } of data.lanes) {
    const joined = marks.filter((mark) => mark[2]);
    const spans = joined.reduce((sum, mark) => sum + mark[2], 0);
    if (spans) notes.push(`In the lane "${name}", ${spans} of the ${count} spans are joined into ${joined.length} marks; the longest are never joined.`);
  }
  return notes;
}
