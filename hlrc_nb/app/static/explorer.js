// The browser's half of hl.explore. It sets `_query` and `_focus`, and shows Python's answers, `_table` and `_scene`.

/** An element with attributes and children. A string among the children stays text. */
function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const parse = (svg) => (svg ? new DOMParser().parseFromString(svg, "image/svg+xml").documentElement : "");
const whole = (number) => number.toLocaleString("en-US");
const minus = (text) => text.replace("-", "−");
const brief = (number) => minus(String(Number(number.toPrecision(4))));
const clamp = (number, low, high) => Math.min(Math.max(number, low), high);
const STEPS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1, Home: -Infinity, End: Infinity };

/** Makes `box` one stop for Tab. Arrows move among its `selector`, and Enter or Space clicks. */
function rove(box, selector) {
  box.addEventListener("keydown", (event) => {
    const items = [...box.querySelectorAll(selector)];
    const place = items.indexOf(event.target);
    if (place < 0) return;
    if (event.key in STEPS) {
      const next = items[clamp(place + STEPS[event.key], 0, items.length - 1)];
      event.target.setAttribute("tabindex", -1);
      next.setAttribute("tabindex", 0);
      next.focus();
    } else if (event.key === "Enter" || event.key === " ") {
      event.target.dispatchEvent(new MouseEvent("click", { bubbles: true }));
    } else return;
    event.preventDefault();
  });
}

/** Replaces the children of `box`, whose `selector` rove, and keeps the keyboard inside if it was there. */
function refill(box, selector, children) {
  const hadFocus = box.contains(document.activeElement);
  box.replaceChildren(...children);
  const items = [...box.querySelectorAll(selector)];
  items.forEach((item, place) => item.setAttribute("tabindex", place ? -1 : 0));
  if (hadFocus) items[0]?.focus({ preventScroll: true });
}

/** The histogram, with a brush over whole bins. */
function histogram(model, ask, watch) {
  const { borders } = model.get("_setup");
  const nBins = borders.length - 1;
  const [bars, brush] = [make("div"), make("div", { class: "brush" })];
  const label = "Histogram. Arrows move the brush, Shift with an arrow widens it, and Escape clears it.";
  const box = make("div", { class: "chart", tabindex: 0, role: "application", "aria-label": label }, bars, brush);
  let [anchor, end, isDragging] = [0, 0, false];
  const span = () => [Math.min(anchor, end), Math.max(anchor, end)];

  function showBrush(bins) {
    brush.hidden = !bins;
    if (!bins) return;
    brush.style.left = `${(100 * bins[0]) / nBins}%`;
    brush.style.width = `${(100 * (bins[1] - bins[0] + 1)) / nBins}%`;
  }

  function binAt(event) {
    const { left, width } = box.getBoundingClientRect();
    return clamp(Math.floor((nBins * (event.clientX - left)) / width), 0, nBins - 1);
  }

  box.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    box.setPointerCapture(event.pointerId);
    [anchor, end, isDragging] = [binAt(event), binAt(event), true];
    showBrush(span());
  });
  box.addEventListener("pointermove", (event) => {
    if (!isDragging) return;
    end = binAt(event);
    showBrush(span());
  });
  box.addEventListener("pointerup", () => {
    if (isDragging) ask({ bins: span() });
    isDragging = false;
  });
  box.addEventListener("pointercancel", () => {
    isDragging = false;
    showBrush(model.get("_query").bins);
  });
  box.addEventListener("keydown", (event) => {
    if (event.key === "Escape") ask({ bins: null });
    if (!(event.key in STEPS)) return;
    event.preventDefault();
    if (model.get("_query").bins) end = clamp(end + STEPS[event.key], 0, nBins - 1);
    else anchor = end = ["ArrowLeft", "ArrowUp", "End"].includes(event.key) ? nBins - 1 : 0;
    if (!event.shiftKey) anchor = end;
    ask({ bins: span() });
  });
  watch("_query", ({ bins }) => showBrush(bins));
  watch("_table", ({ chart }) => bars.replaceChildren(parse(chart)));
  return box;
}

/** The search box, the brushed range, and a button that clears both. */
function filters(model, ask, watch) {
  const { borders } = model.get("_setup");
  const label = "Search for members";
  const input = make("input", { type: "search", placeholder: `${label}: Ann, Bob`, "aria-label": label });
  const [range, clear] = [make("span", { class: "note", role: "status" }), make("button", {}, "Clear")];
  let timer;
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => ask({ search: input.value }), 150);
  });
  clear.addEventListener("click", () => {
    input.value = "";
    ask({ search: "", bins: null });
  });
  watch("_query", ({ search, bins }) => {
    if (document.activeElement !== input) input.value = search;
    range.textContent = bins ? `${brief(borders[bins[0]])} to ${brief(borders[bins[1] + 1])}` : "Drag across the bars";
  });
  return make("div", { class: "line" }, input, range, clear);
}

/** One page of the hyperedges, and buttons to turn it. */
function table(model, ask, watch, visit) {
  const { columns, limit, page } = model.get("_setup");
  const heads = columns.map((title, column) => {
    const button = make("button", {}, title);
    button.addEventListener("click", () => {
      const query = model.get("_query");
      ask({ column, descending: query.column === column && !query.descending });
    });
    return make("th", { scope: "col" }, button);
  });
  const [body, count] = [make("tbody"), make("span", { class: "note count", role: "status" })];
  const turns = [["Previous", -1], ["Next", 1]].map(([title, step]) => {
    const button = make("button", {}, title);
    button.addEventListener("click", () => ask({ page: Math.max(0, model.get("_table").start / page + step) }));
    return button;
  });

  function cell(value, column) {
    if (column !== 1 || value === null) return make("td", { title: value ?? "" }, value ?? "");
    const text = Math.abs(value) >= 1000 || limit < 0.1 ? brief(value) : minus(value.toFixed(3));
    return make("td", { class: "score", style: `--value: ${value / limit}` }, text);
  }

  function markRow() {
    const [kind, position] = model.get("_focus");
    for (const row of body.rows) row.setAttribute("aria-current", kind === "edge" && row.dataset.edge === `${position}`);
  }

  rove(body, "tr");
  body.addEventListener("click", (event) => visit(event.target.closest("tr")));
  watch("_query", ({ column, descending }) => heads.forEach((head, place) => {
    head.setAttribute("aria-sort", place !== column ? "none" : descending ? "descending" : "ascending");
  }));
  watch("_table", ({ rows, edges, start, total }) => {
    refill(body, "tr", rows.map((row, place) => make("tr", { "data-edge": edges[place] }, ...row.map(cell))));
    count.textContent = total ? `${whole(start + 1)}–${whole(start + rows.length)} of ${whole(total)}` : "Nothing matches";
    turns[0].setAttribute("aria-disabled", start === 0);
    turns[1].setAttribute("aria-disabled", start + rows.length >= total);
    markRow();
  });
  watch("_focus", markRow);
  const grid = make("table", {}, make("thead", {}, make("tr", {}, ...heads)), body);
  return [make("div", { class: "rows" }, grid), make("div", { class: "line" }, count, ...turns)];
}

/** The neighborhood, with a tip for the shape under the pointer or the keyboard. */
function scene(watch, visit, back) {
  const SHAPES = "[data-node], [data-edge]";
  const [heading, drawing] = [make("div", { class: "heading", role: "status" }), make("div", { class: "drawing" })];
  const [tip, key] = [make("div", { class: "tip", hidden: "" }), make("div", { class: "note key" })];
  const frame = make("div", { class: "frame" }, drawing, tip);

  function showTip(event) {
    const shape = event.target.closest(SHAPES);
    tip.hidden = !shape;
    if (!shape) return;
    tip.textContent = shape.getAttribute("aria-label");
    const [outer, inner] = [frame.getBoundingClientRect(), shape.getBoundingClientRect()];
    const [x, y] = [(event.clientX ?? inner.right) - outer.left, (event.clientY ?? inner.bottom) - outer.top];
    tip.style.left = `${clamp(x + 10, 0, outer.width - tip.offsetWidth)}px`;
    tip.style.top = `${y + tip.offsetHeight < outer.height + 10 ? y + 14 : y - 24 - tip.offsetHeight}px`;
  }

  rove(drawing, SHAPES);
  drawing.addEventListener("click", (event) => visit(event.target.closest(SHAPES)));
  for (const name of ["pointermove", "focusin"]) drawing.addEventListener(name, showTip);
  for (const name of ["pointerleave", "focusout"]) drawing.addEventListener(name, () => { tip.hidden = true; });
  watch("_scene", (answer) => {
    const [title = "", ...details] = answer.heading ?? [];
    const svg = parse(answer.drawing);
    if (svg) svg.setAttribute("role", "group");
    for (const shape of svg ? svg.querySelectorAll(SHAPES) : []) {
      shape.setAttribute("role", "button");
      shape.setAttribute("aria-label", shape.textContent.trim());
      shape.querySelector("title").remove();
    }
    heading.replaceChildren(make("strong", {}, title), make("div", { class: "note" }, details.join(" · ")));
    refill(drawing, "[data-node]", [svg]);
    tip.hidden = !drawing.querySelector(":focus-visible");
    const entries = (answer.key ?? []).map(([mark, name]) => make("span", {}, parse(mark), name));
    key.replaceChildren(...entries, make("span", {}, answer.note ?? ""));
  });
  return [make("div", { class: "line" }, heading, back), frame, key];
}

function render({ model, el }) {
  const [watched, trail] = [[], []];
  const [back, choice] = [make("button", { "aria-disabled": true }, "Back"), make("span")];

  /** Calls `show` with a value of the model, at once and whenever it changes. */
  function watch(name, show) {
    const update = () => show(model.get(name));
    model.on(`change:${name}`, update);
    watched.push([`change:${name}`, update]);
    update();
  }

  function send(name, value) {
    model.set(name, value);
    model.save_changes();
    back.setAttribute("aria-disabled", !trail.length);
  }

  function visit(target) {
    if (!target) return;
    const focus = Object.entries(target.dataset).map(([kind, position]) => [kind, Number(position)])[0];
    if (`${focus}` === `${model.get("_focus")}`) return;
    trail.push(model.get("_focus"));
    send("_focus", focus);
  }

  const ask = (changes) => send("_query", { ...model.get("_query"), page: 0, ...changes });
  back.addEventListener("click", () => trail.length && send("_focus", trail.pop()));
  watch("_choice", (words) => { choice.textContent = ` ${words}`; });
  const left = [histogram(model, ask, watch), filters(model, ask, watch), ...table(model, ask, watch, visit)];
  const root = make(
    "div",
    { class: "hlrc-explorer", "data-lm-suppress-shortcuts": true },
    make("div", {}, ...left, make("div", { class: "note choice" }, make("code", {}, ".selected"), choice)),
    make("div", {}, ...scene(watch, visit, back)),
  );
  // The notebook would take these keys for its own commands.
  root.addEventListener("keydown", (event) => event.ctrlKey || event.metaKey || event.stopPropagation());
  el.append(root);
  return () => watched.forEach(([name, update]) => model.off(name, update));
}

export default { render };
