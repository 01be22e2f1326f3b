// Follows the links to places in time, and ties the table of pointings to the sky and the plots.
"use strict";

(function followLinks() {
  const rows = [];
  for (const link of document.querySelectorAll("#pointings a[data-pointing]")) rows[link.dataset.pointing] = link.closest("tr");

  // The new entry in the history lets the browser's Back button return to the link.
  function showPlots(key) {
    history.pushState(null, "", "#plots");
    document.getElementById("plots").scrollIntoView();
    document.querySelector(`.panel[data-plot="${key}"]`)?.scrollIntoView({ block: "nearest" });
    document.querySelector(".stack").focus({ preventScroll: true });
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[data-from], a[data-pointing]");
    if (!link) return;
    event.preventDefault();
    const { from, to = from, pointing, plot } = link.dataset;
    if (pointing === undefined) goTo(+from, +to);
    else choosePointing(+pointing);
    showPlots(plot);
  });

  const skyMark = (k) => document.querySelector(`.sky [data-pointing="${k}"]`);
  rows.forEach((row, k) => {
    row.addEventListener("click", (event) => event.target.closest("a") || choosePointing(k));
    row.addEventListener("pointerenter", () => skyMark(k)?.classList.add("hovered"));
    row.addEventListener("pointerleave", () => skyMark(k)?.classList.remove("hovered"));
  });

  // Only the table's own box is scrolled, so that the page stays where the reader is.
  onChange("pointing", () => {
    rows.forEach((row, k) => row.classList.toggle("chosen", k === view.pointing));
    const row = rows[view.pointing];
    if (!row) return;
    const box = row.closest(".scroll");
    const [inner, outer] = [row.getBoundingClientRect(), box.getBoundingClientRect()];
    if (inner.top < outer.top + 2 * inner.height || inner.bottom > outer.bottom) box.scrollTop += inner.top - outer.top - outer.height / 2;
  });
})();

// On a phone a table does not scroll within the page, which would catch a swipe. It is folded instead.
(function foldTables() {
  const rowsShown = 8; // As in the style.
  for (const box of document.querySelectorAll(".scroll")) {
    const count = box.querySelectorAll("tbody tr").length;
    if (count <= rowsShown) continue;
    const button = document.createElement("button");
    button.className = "unfold";
    const toggle = () => (button.textContent = box.classList.toggle("folded") ? `Show all ${count} rows` : `Show only ${rowsShown} rows`);
    button.addEventListener("click", () => {
      toggle();
      if (box.classList.contains("folded")) button.scrollIntoView({ block: "nearest" });
    });
    toggle();
    box.after(button);
  }
})();
