// A figure's chart, at a given width.
const LINE = 13;
const LETTER = 6.6;

function wrapped(text, fits) {
  const lines = [];
  for (const word of text.split(" ")) {
    if (lines.length && fits(`${lines.at(-1)} ${word}`)) lines.push(`${lines.pop()} ${word}`);
    else lines.push(word);
  }
  return lines;
}

function drawChart(element, figure, view, width, renderer = "svg") {
  const room = Math.min(210, 0.42 * width);
  const rows = view.rows
    .filter((row) => row.is_drawn !== false)
    .map((row) => ({
      ...row,
      lines: wrapped(row.label, (line) => line.length * LETTER <= room).join("\n"),
      tooltip: [...filledColumns(figure, [row]).map((column) => `${column[1]}: ${cell(row, column)}`), noteOf(row)].join("\n").trim(),
    }));
  const series = [...new Map(rows.toSorted((a, b) => a.look - b.look).map((row) => [row.series, looks[row.look ?? 0]]))];
  const params = {
    picked: view.picked,
    names: series.map(([name]) => name),
    colours: series.map(([, [colour]]) => colour),
    shapes: series.map(([, [, shape]]) => shape),
  };
  let { height } = figure.spec;
  if (height.step) {
    const hasLabels = figure.spec.layer.some((layer) => layer.encoding.y?.field === "lines");
    const lines = hasLabels ? Math.max(...rows.map((row) => row.lines.split("\n").length)) : 1;
    const step = Math.max(height.step, LINE * lines + 2 * (lines - 1));
    height = step * new Set(rows.map((row) => (hasLabels ? row.lines : row.position))).size;
  }
  const longest = Math.max(...params.names.map((name) => name?.length ?? 0));
  const columns = Math.max(1, Math.floor((width - 60) / (LETTER * longest + 30)));
  const spec = {
    ...figure.spec,
    layer: figure.spec.layer.filter(({ encoding }) => !encoding.x2 || rows.some((row) => row.low !== null)),
    width,
    height,
    autosize: { type: "fit-x", contains: "padding" },
    datasets: { rows },
    params: Object.entries(params).map(([name, value]) => ({ name, value })),
    config: { ...style, legend: { ...style.legend, columns }, axisY: { labelLimit: room + 30 } },
  };
  return vegaEmbed(element, spec, { mode: "vega-lite", renderer, actions: false });
}
