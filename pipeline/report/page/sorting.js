// Sorts a table by the column whose heading is clicked, and the other way round at the next click.
"use strict";

(function makeTablesSort() {
  const verdicts = ["attention", "remarks", "good"];
  const collator = new Intl.Collator("en", { numeric: true });

  // A number, a text, or null for an empty cell.
  function keyOf(row, column, heading) {
    if (heading === "Verdict") return verdicts.indexOf(row.className);
    const cell = row.cells[column];
    const keyed = cell.querySelector("[data-key]") ?? cell.querySelector("[data-from]");
    if (keyed) return +(keyed.dataset.key ?? keyed.dataset.from);
    const text = cell.textContent.trim();
    if (text === "") return null;
    return /^-?[\d.]+(e[-+]?\d+)?(%| s)?$/.test(text) && !isNaN(parseFloat(text)) ? parseFloat(text) : text;
  }

  // Empty cells come last either way.
  function compare(a, b, sign) {
    if (a === null || b === null) return (a === null) - (b === null);
    if (typeof a !== typeof b) return typeof a === "number" ? -sign : sign;
    return sign * (typeof a === "number" ? a - b : collator.compare(a, b));
  }

  function sort(head) {
    const body = head.closest("table").tBodies[0];
    const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of head.parentNode.cells) other.removeAttribute("aria-sort");
    head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const keyed = [...body.rows].map((row) => [keyOf(row, head.cellIndex, head.textContent), row]);
    keyed.sort((a, b) => compare(a[0], b[0], sign));
    body.replaceChildren();
    for (const [, row] of keyed) body.append(row);
  }

  for (const head of document.querySelectorAll("thead th")) {
    const button = document.createElement("button");
    button.append(...head.childNodes);
    button.title = "Sort by this column";
    head.append(button);
    head.addEventListener("click", () => sort(head));
  }
})();
