// The time plots, which follow the view. Without dygraphs they are plain pictures.
"use strict";

function addPlots(parent) {
  const least = 0.001; // A logarithmic axis has no place for 0.
  const panels = [
    { title: "RA (deg)", keys: ["ra"], wraps: true },
    { title: "Dec (deg)", keys: ["dec"] },
    { title: "Roll (deg)", keys: ["roll"], wraps: true },
    { title: "Rate (arcsec/s)", keys: ["rate"], isLog: true },
    { title: "Interpolation error (arcsec)", keys: ["error"], isLog: true, isOfSteps: true },
    {
      title: `Offset from ${data.by_pointing ? "each steady pointing's" : "the"} mean (arcsec)`,
      keys: ["about_x", "about_y", "about_z"],
      colours: ["#1b5fb0", "#d9480f", "#1a7f45"],
      height: 120,
    },
  ].filter((panel) => data[panel.keys[0]].some((value) => value !== null));

  // Rows of place and values. An empty row breaks the line at a gap, and where an angle wraps.
  function rowsOf(panel) {
    const [rows, rowOfSample] = [[], []];
    const lead = data[panel.keys[0]];
    data.x.forEach((x, i) => {
      if (i > 0 && (afterGap.has(i) || (panel.wraps && Math.abs(lead[i] - lead[i - 1]) > 180))) {
        rows.push([data.x[i - 1], ...panel.keys.map(() => null)]);
      }
      const values = panel.keys.map((key) => data[key][i]);
      rowOfSample[i] = rows.length;
      rows.push([x, ...values.map((v) => (panel.isLog && v !== null ? Math.max(v, least) : v))]);
    });
    return { rows, rowOfSample };
  }

  const valueText = (panel, value) => `${+(panel.wraps && (value < 0 || value > 360) ? wrapped(value) : value).toFixed(7)}`;

  function drawPicture(panel, chart, rows) {
    chart.replaceChildren();
    const height = chart.clientHeight;
    const picture = addPicture(chart, chart.clientWidth, height);
    const [low, high] = extremes(rows.flatMap((row) => row.slice(1)));
    const lift = panel.isLog ? Math.log : (value) => value;
    const y = (value) => height - 6 - ((lift(value) - lift(low)) / (lift(high) - lift(low) || 1)) * (height - 14);
    for (const value of [low, high]) add(picture, "text", { x: leftMargin() - 6, y: y(value) + 4, "text-anchor": "end" }, valueText(panel, +value.toPrecision(7)));
    panel.keys.forEach((_, k) => {
      const points = rows.map((row) => (row[k + 1] === null ? null : [pixelOf(row[0]), y(row[k + 1])]));
      add(picture, "path", { d: pathThrough(points), fill: "none", stroke: panel.colours?.[k] ?? colours.line, "stroke-linecap": "round" });
    });
  }

  // Two to five, even in a low plot. Wide ranges of angle get multiples of 30 degrees.
  function evenTicks(panel, low, high) {
    const rough = Math.max((high - low) / 4.5, 1e-7);
    const step = rough > 20 && panel.keys.length === 1 && !panel.isLog ? Math.ceil(rough / 30) * 30 : roundStep(rough);
    const first = Math.ceil(low / step);
    const values = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
    return values.map((v) => ({ v, label: valueText(panel, v) }));
  }

  // Evenly spaced values would crowd at the top of a logarithmic axis, unless its range is small.
  function logTicks(panel, low, high) {
    if (!(high / low > 4)) return evenTicks(panel, low, high);
    const step = Math.ceil(Math.log10(high / low) / 4);
    const factors = high / low < 15 ? [1, 2, 5] : high / low < 100 ? [1, 3] : [1];
    const values = [];
    for (let k = Math.floor(Math.log10(low) / step) * step; 10 ** k <= high; k += step) values.push(...factors.map((factor) => +(factor * 10 ** k).toPrecision(1)));
    return values.filter((v) => v >= low && v <= high).map((v) => ({ v, label: `${v}` }));
  }

  // Dygraphs only draws. Its own handling of touch would keep a swipe from scrolling the page.
  function drawGraph(panel, chart, rows) {
    const axes = () => ({
      x: { drawAxis: false, ticker: () => timeTicks().map(({ place }) => ({ v: place, label: "" })) },
      y: { axisLabelWidth: leftMargin() - 6, ticker: (low, high) => (panel.isLog ? logTicks : evenTicks)(panel, low, high) },
    });
    const graph = new Dygraph(chart, rows, {
      labels: ["x", ...panel.keys], showLabelsOnHighlight: false, dateWindow: view.range, interactionModel: {},
      colors: panel.colours ?? [colours.line], gridLineColor: "#b9c2cd", axisLineColor: "#b9c2cd", axisLabelFontSize: 11,
      logscale: Boolean(panel.isLog), stepPlot: Boolean(panel.isOfSteps), yRangePad: 7, strokeWidth: 1.2, axes: axes(),
      underlayCallback: (context) => (context.lineCap = "round"), // A piece between two gaps may be shorter than a pixel.
    });
    window.addEventListener("resize", () => graph.updateOptions({ axes: axes() }));
    onChange("range", () => graph.updateOptions({ dateWindow: view.range }));
    return graph;
  }

  for (const panel of panels) {
    const box = add(parent, "div", { class: "panel", "data-plot": panel.keys[0] });
    const caption = add(box, "div", { class: "caption" });
    add(caption, "b", {}, panel.title);
    if (panel.colours) {
      const legend = add(caption, "span", {}, "about");
      panel.colours.forEach((colour, axis) => add(legend, "b", { style: `color: ${colour}` }, ` ▬ ${"XYZ"[axis]}`));
    }
    const readout = add(caption, "span", { class: "readout" });
    const chart = add(box, "div", { class: "chart", style: `height: ${panel.height ?? 84}px; width: 100%` });
    const { rows, rowOfSample } = rowsOf(panel);
    const graph = canZoom ? drawGraph(panel, chart, rows) : null;
    if (!graph) drawToWidth(plotsBox, () => drawPicture(panel, chart, rows));

    function showSample() {
      const values = view.sample === null ? [] : panel.keys.map((key) => data[key][view.sample]).filter((value) => value !== null);
      readout.textContent = values.map((value) => valueText(panel, value)).join(", ");
      if (values.length) graph?.setSelection(rowOfSample[view.sample]);
      else graph?.clearSelection();
    }
    onChange("sample", showSample);
    onChange("range", showSample);
  }
}
