// The data, and the rows of a figure for what is picked.
const packed = Uint8Array.from(atob(document.getElementById("content").textContent), (one) => one.charCodeAt(0));
const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
const { figures, style, looks } = await new Response(unpacked).json();

const formatter = (options) => new Intl.NumberFormat("en-US", { signDisplay: "negative", ...options }).format;
const whole = formatter({ maximumFractionDigits: 0 });
const large = formatter({ notation: "compact", compactDisplay: "long", maximumSignificantDigits: 4 });
const small = formatter({ minimumFractionDigits: 3, maximumFractionDigits: 3 });
const formats = {
  text: String,
  figure: String,
  count: whole,
  percent: formatter({ style: "percent", minimumFractionDigits: 1 }),
  number(value) {
    const size = Math.abs(value);
    if (size >= 1000 || size === 0) return size >= 1e6 ? large(value) : whole(value);
    return size < 0.001 ? value.toExponential(1) : small(value);
  },
};

function pickedRows({ data, hasNation }, picks) {
  const names = Object.keys(data);
  const matching = (wanted) => {
    const tests = names
      .filter((name) => name.startsWith("pick_"))
      .map((name) => [data[name].codes, data[name].values.map((one) => wanted(name.slice(5), String(one)))]);
    const positions = [];
    for (let position = 0; position < data.label.codes.length; position++) {
      if (tests.every(([codes, isWanted]) => isWanted[codes[position]])) positions.push(position);
    }
    return positions;
  };
  let positions = matching((pick, value) => value === picks[pick]);
  if (hasNation && positions.length && picks.area === "US") {
    positions = matching((pick, value) => value === picks[pick] || (pick === "place" && value === "US"));
  }
  return positions.map((position) => ({
    ...Object.fromEntries(names.map((name) => [name, data[name].values[data[name].codes[position]] ?? null])),
    position,
  }));
}

// A table's columns that have a value in some row.
const filledColumns = (figure, rows) => figure.columns.filter(([name]) => rows.some((row) => row[name] !== null));
const cell = (row, [name, , format]) => (row[name] === null ? "" : formats[format](row[name]));
