// A figure as a file. It leaves the page, so it takes its title, its source and its flags along.
const PICTURE_WIDTH = 720;
const MARGIN = 20;
const SHARPNESS = 2;

function download(blob, title, ending) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = `${title.toLowerCase().replace(/[^a-z0-9]+/g, "-")}.${ending}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

async function savePicture(figure, view, caption) {
  const drawn = await drawChart(document.createElement("div"), figure, view, PICTURE_WIDTH, "canvas");
  const chart = await drawn.view.toCanvas(SHARPNESS);
  drawn.finalize();
  const canvas = document.createElement("canvas");
  const pen = canvas.getContext("2d");
  const lines = (text, size, weight, colour) => {
    const font = (pen.font = `${weight} ${size}px ${style.font}`);
    const fits = (line) => pen.measureText(line).width <= PICTURE_WIDTH;
    return wrapped(text, fits).map((line) => ({ line, font, colour, height: 1.4 * size }));
  };
  const parts = [
    ...lines(view.title, 17, 700, "#1a1a1a"),
    ...lines(caption, 13, 400, "#555555"),
    { height: chart.height / SHARPNESS + 8 },
    ...view.notes.flatMap((note) => lines(note, 13, 600, "#8a3c00")),
    ...lines(view.source, 12, 400, "#555555"),
  ];
  canvas.width = SHARPNESS * (PICTURE_WIDTH + 2 * MARGIN);
  canvas.height = SHARPNESS * parts.reduce((sum, part) => sum + part.height, 2 * MARGIN);
  pen.fillStyle = "white";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(SHARPNESS, SHARPNESS);
  pen.textBaseline = "top";
  let top = MARGIN;
  for (const { line, font, colour, height } of parts) {
    if (line === undefined) {
      pen.drawImage(chart, MARGIN, top + 4, chart.width / SHARPNESS, chart.height / SHARPNESS);
    } else {
      Object.assign(pen, { font, fillStyle: colour }).fillText(line, MARGIN, top);
    }
    top += height;
  }
  canvas.toBlob((blob) => download(blob, view.title, "png"));
}

// Text that a spreadsheet would run as a formula gets an apostrophe first.
const quoted = (text) => `"${text.replace(/^(?=\s*[=+\-@]|[\t\r\n])/, "'").replaceAll('"', '""')}"`;

function saveTable(figure, view) {
  const rows = view.rows.filter((row) => row.is_listed !== false);
  const columns = filledColumns(figure, rows);
  const value = (row, [name, , format]) => {
    if (row[name] === null) return "";
    if (format === "text") return quoted(String(row[name]));
    return format === "percent" ? (100 * row[name]).toFixed(1) : String(row[name]);
  };
  const headings = columns.map(([, heading, format]) => heading + (format === "percent" ? " (%)" : ""));
  const lines = rows.map((row) => [
    ...columns.map((column) => value(row, column)),
    ...[noteOf(row), view.title, figure.source].map(quoted),
  ]);
  const text = [[...headings, "Flags", "Table", "Source"].map(quoted), ...lines].join("\r\n");
  // The mark at the start tells Excel that it is UTF-8.
  download(new Blob([`\ufeff${text}\r\n`], { type: "text/csv" }), view.title, "csv");
}
