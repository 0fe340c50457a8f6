// Stars, daggers and notes, by the rule of marking.py. Page, picture and CSV all take them from here.
const UNRELIABLE = "rests on too little to quote";
const MOST_NAMES = 6;

const warningsOf = (row) => [...new Set(row.warning?.split("; "))];
const capitalised = (text) => text[0].toUpperCase() + text.slice(1);

function grouped(rows, keysOf) {
  const groups = new Map();
  for (const row of rows) for (const key of keysOf(row)) groups.set(key, [...(groups.get(key) ?? []), row]);
  return [...groups];
}

// "Texas: 1982 to 2000", for a note that is about some of the rows.
function named(rows, all) {
  const labels = new Set(rows.map((row) => row.label));
  const hasEverySeries = all.filter((row) => labels.has(row.label)).length === rows.length;
  const parts = grouped(rows, (row) => [hasEverySeries ? "" : row.series]).map(([series, members]) => {
    const runs = [];
    for (const label of new Set(members.map((row) => row.label))) {
      if (/^\d{4}$/.test(label) && Number(runs.at(-1)?.at(-1)) === label - 1) runs.at(-1)[1] = label;
      else runs.push([label]);
    }
    const names = runs.map((run) => run.join(" to "));
    const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "";
    return (series ? `${series}: ` : "") + names.slice(0, MOST_NAMES).join(", ") + more;
  });
  return parts.join("; ");
}

// The rows to show, each with its sign, and the notes that must go with them.
function flagged(rows, hasChart) {
  const notes = [];
  const daggered = new Set();
  for (const [warning, members] of grouped(rows, warningsOf)) {
    if (members.length === rows.length) {
      notes.push(`Warning: ${warning}.`);
    } else {
      notes.push(`† ${capitalised(warning)} (${named(members, rows)}).`);
      members.forEach((row) => daggered.add(row));
    }
  }
  if (rows.some((row) => !row.is_reliable)) {
    notes.push(`* Unreliable: a figure that is starred${hasChart ? " or hollow" : ""} ${UNRELIABLE}.`);
  }
  for (const [covers, members] of grouped(rows, (row) => (row.covers ? [row.covers] : []))) {
    notes.push(`Covers ${covers}${members.length < rows.length ? ` (${named(members, rows)})` : ""}.`);
  }
  const methods = grouped(rows, (row) => (row.imputed_by && row.imputed_by !== row.series ? [row.imputed_by] : []));
  const imputed = methods.map(([method, members]) => method + (methods.length > 1 ? ` (${named(members, rows)})` : ""));
  return {
    rows: rows.map((row) => ({ ...row, sign: (row.is_reliable ? "" : "*") + (daggered.has(row) ? "†" : "") })),
    notes,
    imputed: imputed.length ? `Imputed by ${imputed.join(" and ")}.` : "",
  };
}

// One row's flags in words.
const noteOf = (row) =>
  [...(row.is_reliable ? [] : [`unreliable: ${UNRELIABLE}`]), ...warningsOf(row), ...(row.covers ? [`covers ${row.covers}`] : [])].join("; ");
