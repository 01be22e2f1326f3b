// What the other scripts share: the data, and small helpers for elements and text.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const afterGap = new Set(data.after_gap);
const colours = { line: "#1b5fb0", steady: "#1a7f45", spin: "#1b7f8f", slew: "#8fa3ba", gap: "#3b4250", fault: "#d9480f", grid: "#dde2e8" };
const plotMargin = 104; // To the left of every time axis, in pixels.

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

// Of a place along the plots, with its origin added.
function timeText(x) {
  if (!data.dated) return `${x.toFixed(3)} s`;
  return new Date(Math.round(x)).toISOString().replace("T", " ").replace("Z", " UTC");
}

// An SVG path through points, in which null lifts the pen. A lone point is a dot.
function pathThrough(points) {
  return points
    .map((p, i) => (p === null ? "" : `${points[i - 1] ? "L" : "M"}${p[0].toFixed(1)} ${p[1].toFixed(1)}${points[i - 1] ? "" : "h0"}`))
    .join("");
}
