// One figure on the page. It is redrawn only if what it shows has changed.
function made(tag, text, properties = {}) {
  return Object.assign(document.createElement(tag), { textContent: text }, properties);
}

function viewOf(figure, picks, names) {
  const isOfPlaceAndYear = "pick_year" in figure.data && !("state" in figure.data);
  const isMoot = figure.kind === "table" && isOfPlaceAndYear && pickedRows(figures.cards, picks).length === 0;
  const { rows, notes, imputed } = flagged(isMoot ? [] : pickedRows(figure, picks), figure.spec);
  const words = { ...rows[0], ...names };
  const title = figure.title.replace(/(, )?\{(\w+)\}/g, (_, comma = "", key) => (words[key] ? comma + words[key] : ""));
  const picked = JSON.stringify(figure.spec).includes("== picked") ? (picks.place ?? "") : "";
  return { isMoot, rows, notes, title, picked, source: `${imputed} ${figure.source}`.trim() };
}

function fillWords(list, figure, rows) {
  const items = rows.map((row) => {
    const sign = row.sign && `\u00a0${row.sign}`;
    if (figure.kind === "sentences") return made("li", row.text + sign);
    const [value, label, limits] = row.text.split("\n");
    const card = made("li", "");
    card.append(made("strong", value + sign), ` ${label} `, made("small", limits));
    return card;
  });
  list.replaceChildren(...items);
}

function fillTable(table, figure, rows) {
  const columns = filledColumns(figure, rows);
  const className = ([, , format]) => (format === "text" ? "" : "number");
  table.replaceChildren();
  const headings = columns.map((column) => made("th", column[1], { scope: "col", className: className(column) }));
  table.createTHead().insertRow().append(...headings);
  const body = table.createTBody();
  for (const row of rows) {
    const cells = columns.map((column, n) => {
      if (n === 0) return made("th", `${cell(row, column)} ${row.sign}`.trim(), { scope: "row" });
      const element = made("td", cell(row, column), { className: className(column) });
      element.dataset.heading = column[1];
      return element;
    });
    body.insertRow().append(...cells);
  }
}

function fillText(element, figure, view) {
  const part = (selector) => element.querySelector(selector);
  part(".flags").replaceChildren(...view.notes.map((note) => made("li", note)));
  part(".flags").hidden = view.notes.length === 0;
  part(".empty").hidden = view.rows.length > 0;
  figure.absent ??= part(".empty").textContent;
  part(".empty").textContent = view.isMoot ? figures.cards.absent : figure.absent;
  element.hidden = view.rows.length === 0 && part(".empty").textContent === "";
  if (figure.kind !== "table") return fillWords(part(".words"), figure, view.rows);
  part("h3").textContent = view.title;
  part(".source").textContent = view.source;
  for (const one of element.querySelectorAll(".caption, .chart, .tools, details")) one.hidden = view.rows.length === 0;
  for (const one of element.querySelectorAll("button, summary")) one.ariaLabel = `${one.textContent}: ${view.title}`;
  part(".chart")?.setAttribute("aria-label", `Chart: ${view.title}. Its table follows.`);
  fillTable(part("table"), figure, view.rows.filter((row) => row.is_listed !== false));
}

async function draw(name, picks, names, printedWidth) {
  const [element, figure] = [document.getElementById(name), figures[name]];
  const view = (figure.view = viewOf(figure, picks, names));
  const content = JSON.stringify([view.title, view.isMoot, view.rows.map((row) => row.position)]);
  if (content !== figure.filled) fillText(element, figure, view);
  figure.filled = content;
  const chart = element.querySelector(".chart");
  if (!chart) return;
  const width = printedWidth ?? chart.clientWidth;
  const drawing = JSON.stringify([content, view.picked, width]);
  if (drawing === figure.drawing) return;
  figure.drawing = drawing;
  figure.drawn?.finalize();
  if (view.rows.length === 0 || width === 0) return chart.replaceChildren();
  // Drawn aside and then put in place, so that the page does not jump.
  const holder = document.createElement("div");
  figure.drawn = await drawChart(holder, figure, view, width).catch((error) => {
    // The last view's chart must not stay under this one's title.
    chart.replaceChildren();
    throw error;
  });
  // The chart is one image with a name, and its table gives the figures.
  holder.ariaHidden = "true";
  chart.replaceChildren(holder);
}

for (const [name, figure] of Object.entries(figures)) {
  const part = (selector) => document.querySelector(`#${name} ${selector}`);
  part(".picture")?.addEventListener("click", () => savePicture(figure, figure.view, part(".caption").textContent));
  part(".csv")?.addEventListener("click", () => saveTable(figure, figure.view));
}
