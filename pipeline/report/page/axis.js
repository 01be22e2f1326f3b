// The time axis that the timeline and the plots share.
"use strict";

const plotsBox = document.querySelector(".plots");
const isNarrow = () => plotsBox.clientWidth < 600;
// In pixels. The left margin holds the labels; the right one is that of dygraphs.
const leftMargin = () => (isNarrow() ? 70 : 110);
const plotWidth = () => plotsBox.clientWidth - leftMargin() - 5;

const pixelOf = (place) => leftMargin() + ((place - view.range[0]) / (view.range[1] - view.range[0])) * plotWidth();
const pixelInView = (place) => pixelOf(Math.min(Math.max(place, view.range[0]), view.range[1]));

function placeUnder(event) {
  const share = (event.clientX - plotsBox.getBoundingClientRect().left - leftMargin()) / plotWidth();
  return view.range[0] + Math.min(Math.max(share, 0), 1) * (view.range[1] - view.range[0]);
}

const millisecondsInDay = 86400e3;

// The least step, in milliseconds, that is as large and is round on a clock.
function clockStep(rough) {
  if (rough <= 1000) return Math.max(roundStep(rough), 1);
  const seconds = [2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200, 86400];
  const found = seconds.find((step) => step * 1000 >= rough);
  return found ? found * 1000 : roundStep(rough / millisecondsInDay) * millisecondsInDay;
}

// The first tick has its date, and so has each that is on another day than the tick before.
function timeTicks() {
  const [from, to] = view.range;
  const pixelsPerLabel = data.dated ? 80 : 105;
  const rough = (to - from) / Math.max(plotWidth() / pixelsPerLabel, 2.5);
  const step = data.dated ? clockStep(rough) : roundStep(rough);
  const first = Math.ceil((data.origin + from) / step);
  const count = Math.min(Math.floor((data.origin + to) / step) - first + 1, 50);
  const places = Array.from({ length: count }, (_, k) => (first + k) * step - data.origin);
  if (!places.length) places.push((from + to) / 2);
  return places.map((place, k) => {
    if (!data.dated) return { place, lines: [`${+(data.origin + place).toFixed(4)}`] };
    const [date, time] = isoText(place).split("T");
    if (step >= millisecondsInDay) return { place, lines: [date] };
    const clock = time.slice(0, step < 1000 ? 12 : step < 60000 ? 8 : 5);
    return { place, lines: k > 0 && isoText(places[k - 1]).startsWith(date) ? [clock] : [clock, date] };
  });
}

function drawAxis(box) {
  box.replaceChildren();
  const picture = addPicture(box, plotsBox.clientWidth, 32);
  add(picture, "text", { x: 0, y: 15 }, data.dated ? "UTC" : "Time (s)");
  for (const { place, lines } of timeTicks()) {
    add(picture, "path", { d: `M${pixelOf(place)} 0v4`, stroke: colours.slew });
    lines.forEach((line, k) => {
      const halfWidth = 3.6 * line.length;
      const x = Math.min(pixelOf(place), plotsBox.clientWidth - halfWidth);
      add(picture, "text", { class: "tick", x, y: 15 + 13 * k, "text-anchor": "middle" }, line);
    });
  }
}

function addAxis(parent) {
  const box = add(parent, "div", { class: "axis" });
  drawToWidth(plotsBox, () => drawAxis(box));
  onChange("range", () => drawAxis(box));
}
