// What the other scripts share: the data, and small helpers for elements and text.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const afterGap = new Set(data.after_gap);
const colours = { line: "#1b5fb0", steady: "#1a7f45", spin: "#1b7f8f", slew: "#8fa3ba", gap: "#3b4250", fault: "#d9480f", grid: "#dde2e8" };
const second = data.dated ? 1000 : 1; // In the unit of places along the plots.

function add(parent, name, attributes = {}, text = "") {
  const child = document.createElementNS(parent.namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) child.setAttribute(key, value);
  child.textContent = text;
  return parent.appendChild(child);
}

function addPicture(parent, width, height) {
  parent.insertAdjacentHTML("beforeend", "<svg></svg>");
  parent.lastChild.setAttribute("viewBox", `0 0 ${width} ${height}`);
  return parent.lastChild;
}

const wrapped = (degrees) => ((degrees % 360) + 360) % 360;

function extremes(values) {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (value !== null) [least, most] = [Math.min(least, value), Math.max(most, value)];
  }
  return [least, most];
}

// The least of 1, 2 or 5 times a power of ten that is as large.
function roundStep(value) {
  const decade = 10 ** Math.floor(Math.log10(value));
  return [1, 2, 5, 10].find((factor) => factor * decade >= value) * decade;
}

const isoText = (place) => new Date(Math.round(data.origin + place)).toISOString();

function timeText(place) {
  if (!data.dated) return `${(data.origin + place).toFixed(3)} s`;
  return isoText(place).replace("T", " ").replace("Z", " UTC");
}

// In the same units as the tables.
function durationText(seconds) {
  if (seconds < 100) return `${+seconds.toPrecision(3)} s`;
  if (seconds < 6000) return `${(seconds / 60).toFixed(1)} min`;
  return seconds < 172800 ? `${(seconds / 3600).toFixed(1)} h` : `${(seconds / 86400).toFixed(1)} d`;
}

// Calls `draw` now, and again whenever the element's width has changed.
function drawToWidth(box, draw) {
  let width = box.clientWidth;
  draw();
  window.addEventListener("resize", () => {
    if (box.clientWidth === width) return;
    width = box.clientWidth;
    draw();
  });
}

// An SVG path through points, in which null lifts the pen. A lone point is a dot.
function pathThrough(points) {
  return points
    .map((p, i) => (p === null ? "" : `${points[i - 1] ? "L" : "M"}${p[0].toFixed(1)} ${p[1].toFixed(1)}${points[i - 1] ? "" : "h0"}`))
    .join("");
}
