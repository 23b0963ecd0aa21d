// The tables of the report. A browser sorts 50,000 arrays in a moment, but takes seconds to lay out as many rows.
// So the rows come as JSON, sorting, filtering and downloading work on all of them, and only a few become elements.

const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const collator = new Intl.Collator(undefined, { numeric: true });
const compare = (a, b) => (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(a, b));

/** A number must match whole, so that member 25 does not bring up 259. */
function matcher(word) {
  if (!/^\d+$/.test(word)) return (text) => text.includes(word);
  const whole = new RegExp(`(^|\\D)${word}(\\D|$)`);
  return (text) => whole.test(text);
}

/** Fills a cell through `textContent`, which never reads text as markup. On a phone it shows its `title` too. */
function fill(cell, value, kind, title, limit) {
  const isScore = kind === "curvature" && value !== null;
  const text = cell.appendChild(document.createElement("span"));
  text.textContent = isScore ? value.toFixed(3).replace("-", "−") : value ?? "";
  cell.className = kind === "data" && text.textContent.length > 24 ? "long" : kind;
  cell.dataset.title = title;
  text.classList.toggle("score", isScore);
  if (isScore) text.style.setProperty("--value", value / limit);
}

/** A cell of a CSV file. Text that a spreadsheet would run as a formula gets an apostrophe, as in `hl.write`. */
function quoted(value) {
  if (typeof value !== "string") return value ?? "";
  const isFormula = /^'*\s*[-=+@]/.test(value) && Number.isNaN(Number(value));
  return `"${isFormula ? "'" : ""}${value.replaceAll('"', '""')}"`;
}

function save(name, rows) {
  const link = document.createElement("a");
  const text = rows.map((cells) => `${cells.map(quoted).join(",")}\r\n`).join("");
  link.href = URL.createObjectURL(new Blob(["\ufeff", text], { type: "text/csv" })); // the mark tells Excel it is UTF-8
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

for (const box of document.querySelectorAll(".listing")) {
  const parts = ["input", "output", "tbody", ".more", ".download"];
  const [input, status, body, more, download] = parts.map((name) => box.querySelector(name));
  const heads = [...box.querySelectorAll("th")];
  const kinds = heads.map((head) => head.className);
  const titles = heads.map((head) => head.textContent.trim());
  const searched = (cell, column) => kinds[column] === "text" || kinds[column] === "data";
  const rows = JSON.parse(box.querySelector("script").textContent).map((cells) => (
    { cells, text: plain(cells.filter(searched).join(" ")) }
  ));
  const first = Number(box.dataset.rows);
  let [limit, found] = [first, rows];

  function show() {
    const tests = plain(input.value).split(/[\s,;]+/).filter(Boolean).map(matcher);
    found = rows.filter((row) => tests.every((test) => test(row.text)));
    body.replaceChildren();
    for (const { cells } of found.slice(0, limit)) {
      const line = body.insertRow();
      cells.forEach((value, column) => fill(line.insertCell(), value, kinds[column], titles[column], box.dataset.limit));
    }
    const counts = [body.rows.length, found.length].map((count) => count.toLocaleString("en-US"));
    status.textContent = found.length ? `Showing ${counts[0]} of ${counts[1]}` : "Nothing matches";
    download.textContent = `Download ${counts[1]} as CSV`;
    download.hidden = !found.length;
    more.hidden = found.length <= limit;
    fit();
  }

  function fit() {
    box.classList.remove("stacked");
    box.classList.toggle("stacked", box.querySelector("table").offsetWidth > box.clientWidth + 1);
  }

  heads.forEach((head, column) => head.addEventListener("click", () => {
    const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    heads.forEach((other) => other.removeAttribute("aria-sort"));
    head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    rows.sort(({ cells: { [column]: a } }, { cells: { [column]: b } }) => (
      a === null || b === null ? (a === null) - (b === null) : sign * compare(a, b)
    ));
    show();
  }));
  input.addEventListener("input", () => { limit = first; show(); });
  window.addEventListener("resize", fit);
  download.addEventListener("click", () => save(`${box.dataset.name}.csv`, [titles, ...found.map((row) => row.cells)]));
  more.addEventListener("click", () => { limit += 200; show(); });
  show();
}
