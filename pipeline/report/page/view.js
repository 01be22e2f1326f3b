// What the reader is looking at. The plots, the timeline, the sky and the tables all follow it.
"use strict";

const canZoom = typeof Dygraph !== "undefined";
const narrowest = 0.01 * second;
const whole = [data.range[0], Math.max(data.range[1], data.range[0] + narrowest)];

const view = {
  range: whole, // The places at the two edges of the plots.
  marked: null, // The [from, to] of the place that a link led to.
  sample: null, // An index into data.x.
  pointing: null, // An index into data.pointings.
};

const followers = { range: [], marked: [], sample: [], pointing: [] };
const onChange = (key, follower) => followers[key].push(follower);

function change(changes) {
  const keys = Object.keys(changes).filter((key) => view[key] !== changes[key]);
  Object.assign(view, changes);
  for (const follower of new Set(keys.flatMap((key) => followers[key]))) follower();
}

const isZoomed = () => view.range[0] > whole[0] || view.range[1] < whole[1];

// A range that reaches beyond the whole is moved into it.
function zoomTo(from, to) {
  if (!canZoom) return;
  const width = Math.max(to - from, narrowest);
  if (width >= whole[1] - whole[0]) return change({ range: whole });
  const start = Math.min(Math.max((from + to - width) / 2, whole[0]), whole[1] - width);
  change({ range: [start, start + width] });
}

// The last sample at or before a place, or -1.
function sampleUpTo(place) {
  let [low, high] = [0, data.x.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (data.x[middle] <= place) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

// The nearest of the samples in view, or null if there is none.
function sampleNear(place) {
  const before = sampleUpTo(place);
  const inView = [before, before + 1].filter((i) => data.x[i] >= view.range[0] && data.x[i] <= view.range[1]);
  return inView.sort((a, b) => Math.abs(data.x[a] - place) - Math.abs(data.x[b] - place))[0] ?? null;
}

function pointingAt(place) {
  const found = data.pointings.findIndex(([from, to]) => from <= place && place <= to);
  return found < 0 ? null : found;
}

function pointingText(k) {
  const [from, to, ra, dec] = data.pointings[k];
  const angles = ra === undefined ? "" : ` at RA ${ra.toFixed(4)}°, Dec ${dec.toFixed(4)}°`;
  return `Steady for ${durationText((to - from) / second)}${angles}, from ${timeText(from)}`;
}

// How far from a place the next few samples reach in one direction, short of any gap.
function reachOfSamples(place, direction) {
  const samplesBeside = 20;
  let i = Math.max(sampleUpTo(place), 0);
  const start = i;
  const goesOn = () => data.x[i + direction] !== undefined && !afterGap.has(Math.max(i, i + direction));
  while (Math.abs(i - start) < samplesBeside && goesOn()) i += direction;
  return i === start ? 0 : Math.abs(data.x[i] - data.x[start]);
}

// Marks a span or an instant, and zooms to it with enough around it to judge it by.
function goTo(from, to, pointing = pointingAt((from + to) / 2)) {
  const reach = Math.max(reachOfSamples(from, -1), reachOfSamples(to, 1));
  const margin = Math.max((to - from) / 10, reach - (to - from) / 2) || (whole[1] - whole[0]) / 50;
  zoomTo(from - margin, to + margin);
  const sample = sampleUpTo(from);
  change({ marked: [from, to], pointing, sample: from === to && data.x[sample] >= view.range[0] ? sample : null });
}

const choosePointing = (k) => goTo(data.pointings[k][0], data.pointings[k][1], k);
