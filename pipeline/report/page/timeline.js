// Motion, gaps and flags, a lane for each, above the time plots.
"use strict";

function drawTimeline(box, [from, to]) {
  const first = ["steady", "spin", "slew", "gap"];
  const rank = ([name]) => (first.includes(name) ? first.indexOf(name) : first.length);
  const lanes = [...data.lanes].sort((a, b) => rank(a) - rank(b));
  const [width, laneHeight] = [box.clientWidth, 15];
  box.replaceChildren();
  const picture = addPicture(box, width, lanes.length * laneHeight);
  const room = width - plotMargin - 5;
  const pixel = (x) => plotMargin + Math.min(Math.max((x + data.origin - from) / (to - from), 0), 1) * room;
  lanes.forEach(([name, spans], k) => {
    const [y, height] = [k * laneHeight + 1, laneHeight - 3];
    add(picture, "text", { x: plotMargin - 6, y: y + 10, "text-anchor": "end" }, name);
    add(picture, "rect", { x: plotMargin, y, width: room, height, fill: "#f3f5f8" });
    for (const [start, stop] of spans) {
      if (stop + data.origin < from || start + data.origin > to) continue;
      const least = first.includes(name) ? 0.6 : 2;
      const mark = add(picture, "rect", { x: pixel(start), y, width: Math.max(pixel(stop) - pixel(start), least), height, fill: first.includes(name) ? colours[name] : colours.fault });
      add(mark, "title", {}, `${name}: ${timeText(start + data.origin)} to ${timeText(stop + data.origin)}`);
    }
  });
}
