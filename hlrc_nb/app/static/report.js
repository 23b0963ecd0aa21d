const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const collator = new Intl.Collator(undefined, { numeric: true });
const compare = (a, b) => (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(a, b));

function matcher(word) {
  if (!/^\d+$/.test(word)) return (text) => text.includes(word);
  const whole = new RegExp(`(^|\\D)${word}(\\D|$)`);
  return (text) => whole.test(text);
}

function fill(cell, value, kind) {
  const isScore = kind === "curvature" && value !== null;
  cell.textContent = isScore ? value.toFixed(3).replace("-", "−") : value ?? "";
  cell.className = kind === "data" && cell.textContent.length > 24 ? "long" : kind;
  cell.classList.toggle("score", isScore);
  if (isScore) cell.style.setProperty("--value", value);
}

for (const box of document.querySelectorAll(".listing")) {
  const [input, status, body, more] = ["input", "output", "tbody", ".more"].map((name) => box.querySelector(name));
  const heads = [...box.querySelectorAll("th")];
  const kinds = heads.map((head) => head.className);
  const searched = (cell, column) => kinds[column] === "text" || kinds[column] === "data";
  const rows = JSON.parse(box.querySelector("script").textContent).map((cells) => (
    { cells, text: plain(cells.filter(searched).join(" ")) }
  ));
  const first = Number(box.dataset.rows);
  let limit = first;

  function show() {
    const tests = plain(input.value).split(/[\s,;]+/).filter(Boolean).map(matcher);
    const found = rows.filter((row) => tests.every((test) => test(row.text)));
    body.replaceChildren();
    for (const { cells } of found.slice(0, limit)) {
      const line = body.insertRow();
      cells.forEach((value, column) => fill(line.insertCell(), value, kinds[column]));
    }
    const counts = [body.rows.length, found.length].map((count) => count.toLocaleString("en-US"));
    status.textContent = found.length ? `Showing ${counts[0]} of ${counts[1]}` : "Nothing matches";
    more.hidden = found.length <= limit;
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
  more.addEventListener("click", () => { limit += 200; show(); });
  show();
}
