// The time plots, which zoom together. Without dygraphs they are plain pictures.
"use strict";

(function drawPlots() {
  const box = document.querySelector(".plots");
  const canZoom = typeof Dygraph !== "undefined";
  const whole = [data.origin + data.range[0], data.origin + Math.max(data.range[1], data.range[0] + 1)];
  const slowest = 0.001; // A logarithmic axis has no place for 0.
  const panels = [
    { title: "RA (deg)", keys: ["ra"], wraps: true },
    { title: "Dec (deg)", keys: ["dec"] },
    { title: "Roll (deg)", keys: ["roll"], wraps: true },
    { title: "Rate (arcsec/s)", keys: ["rate"], isLog: true },
    {
      title: `Offset from ${data.by_pointing ? "each steady pointing's" : "the"} mean (arcsec)`,
      keys: ["about_x", "about_y", "about_z"],
      colours: ["#1b5fb0", "#d9480f", "#1a7f45"],
    },
  ].filter((panel) => data[panel.keys[0]].some((value) => value !== null));

  // Rows of place and values. An empty row breaks the line at a gap, and where an angle wraps.
  function rowsOf(panel) {
    const [rows, sampleOfRow] = [[], []];
    const lead = data[panel.keys[0]];
    data.x.forEach((x, i) => {
      if (i > 0 && (afterGap.has(i) || (panel.wraps && Math.abs(lead[i] - lead[i - 1]) > 180))) {
        rows.push([data.origin + (x + data.x[i - 1]) / 2, ...panel.keys.map(() => null)]);
      }
      const values = panel.keys.map((key) => data[key][i]);
      sampleOfRow[rows.length] = i;
      rows.push([data.origin + x, ...values.map((v) => (panel.isLog && v !== null ? Math.max(v, slowest) : v))]);
    });
    return { rows, sampleOfRow };
  }

  const valueText = (panel, value) => `${+(panel.wraps && (value < 0 || value > 360) ? wrapped(value) : value).toFixed(7)}`;

  function drawPicture(panel, chart, rows, height) {
    const width = chart.clientWidth;
    const picture = addPicture(chart, width, height);
    const [least, most] = extremes(rows.flatMap((row) => row.slice(1)));
    const lift = panel.isLog ? Math.log : (value) => value;
    const y = (value) => height - 6 - ((lift(value) - lift(least)) / (lift(most) - lift(least) || 1)) * (height - 14);
    const x = (place) => plotMargin + ((place - whole[0]) / (whole[1] - whole[0])) * (width - plotMargin - 5);
    for (const value of [least, most]) add(picture, "text", { x: plotMargin - 6, y: y(value) + 4, "text-anchor": "end" }, valueText(panel, value));
    panel.keys.forEach((_, k) => {
      const points = rows.map((row) => (row[k + 1] === null ? null : [x(row[0]), y(row[k + 1])]));
      add(picture, "path", { d: pathThrough(points), fill: "none", stroke: panel.colours?.[k] ?? colours.line, "stroke-linecap": "round" });
    });
  }

  const graphs = [];
  let shown = whole;
  function show(range, except) {
    if (range[0] === shown[0] && range[1] === shown[1]) return;
    shown = range;
    drawTimeline(timeline, shown);
    for (const graph of graphs) if (graph !== except) graph.updateOptions({ dateWindow: shown });
  }

  function read(x) {
    for (const { graph, panel, rows, sampleOfRow, readout } of readers) {
      const row = x === null ? null : graph.getRowForX(x);
      if (row === null || sampleOfRow[row] === undefined) {
        graph.clearSelection();
        readout.textContent = "";
        continue;
      }
      graph.setSelection(row);
      const i = sampleOfRow[row];
      const values = panel.keys.filter((key) => data[key][i] !== null).map((key) => `${key.replace("_", " ")} ${valueText(panel, data[key][i])}`);
      const when = data.dated ? `${timeText(rows[row][0])} (${(data.start + data.time[i]).toFixed(3)} s)` : timeText(rows[row][0]);
      readout.textContent = values.length ? `${when}: ${values.join(", ")}` : "";
    }
  }

  // Two to five, even in a low plot. Wide ranges of angle get multiples of 30 degrees.
  function evenTicks(panel, least, most) {
    const rough = Math.max((most - least) / 5, 1e-7);
    const step = rough > 20 && panel.keys.length === 1 && !panel.isLog ? Math.ceil(rough / 30) * 30 : roundStep(rough);
    const first = Math.ceil(least / step);
    const values = Array.from({ length: Math.floor(most / step) - first + 1 }, (_, k) => (first + k) * step);
    return values.map((v) => ({ v, label: valueText(panel, v) }));
  }

  function decades(panel, least, most) {
    if (most / least < 100) return evenTicks(panel, least, most);
    const [ticks, step] = [[], Math.ceil(Math.log10(most / least) / 4)];
    for (let k = Math.ceil(Math.log10(least) / step) * step; 10 ** k <= most; k += step) ticks.push({ v: 10 ** k, label: `${+(10 ** k).toPrecision(1)}` });
    return ticks;
  }

  function drawGraph(panel, chart, rows, isLast) {
    const dates = { ticker: Dygraph.dateTicker, axisLabelFormatter: Dygraph.dateAxisLabelFormatter, axisLabelWidth: 80, pixelsPerLabel: 90 };
    const seconds = { axisLabelFormatter: (x) => `${+x.toFixed(4)}`, axisLabelWidth: 100, pixelsPerLabel: 110 };
    return new Dygraph(chart, rows, {
      labels: ["x", ...panel.keys], labelsUTC: true, showLabelsOnHighlight: false, dateWindow: whole,
      colors: panel.colours ?? [colours.line], gridLineColor: "#b9c2cd", axisLineColor: "#b9c2cd", axisLabelFontSize: 11,
      logscale: Boolean(panel.isLog), yRangePad: 7, strokeWidth: 1.2,
      axes: {
        x: { ...(data.dated ? dates : seconds), drawAxis: isLast },
        y: { axisLabelWidth: plotMargin - 6, ticker: (least, most) => (panel.isLog ? decades : evenTicks)(panel, least, most) },
      },
      drawCallback: (graph, isFirst) => isFirst || show(graph.xAxisRange(), graph),
      highlightCallback: (event, x) => read(x),
      unhighlightCallback: () => read(null),
    });
  }

  const toolbar = add(box, "div", { class: "toolbar" });
  const thinned = data.x.length < data.samples ? ` ${data.x.length} of ${data.samples} samples are drawn, with every extreme.` : "";
  add(toolbar, "p", { class: "note" }, (canZoom ? "Drag to zoom, and hover to read." : "This build has no plotting library, so these cannot be zoomed.") + thinned);
  if (canZoom) add(toolbar, "button", {}, "Show all").onclick = () => {
    for (const graph of graphs) graph.resetZoom();
    show(whole);
  };
  const timeline = add(box, "div", { class: "timeline" });
  drawTimeline(timeline, shown);
  window.addEventListener("resize", () => drawTimeline(timeline, shown));

  const readers = [];
  panels.forEach((panel, k) => {
    const caption = add(box, "div", { class: "caption" });
    const title = add(caption, "b", {}, panel.title);
    panel.colours?.forEach((colour, axis) => add(title, "span", { style: `color: ${colour}` }, ` ▬ about ${"XYZ"[axis]}`));
    const isLast = k === panels.length - 1;
    const height = isLast ? 150 : 92;
    const readout = add(caption, "span", { class: "readout" });
    const chart = add(box, "div", { class: "chart", style: `height: ${height}px; width: 100%` });
    const { rows, sampleOfRow } = rowsOf(panel);
    if (!canZoom) return drawPicture(panel, chart, rows, height);
    graphs.push(drawGraph(panel, chart, rows, isLast));
    readers.push({ graph: graphs[k], panel, rows, sampleOfRow, readout });
  });
  add(box, "div", { class: "axis-title" }, canZoom ? (data.dated ? "UTC" : "Mission time (s)") : whole.map(timeText).join(" to "));
})();
