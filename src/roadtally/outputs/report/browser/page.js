// The pickers, the address and printing.
const pickers = document.getElementById("pickers");
const selects = [...(pickers?.elements ?? [])];
const IN_ADDRESS = { place: "state", year: "year", band: "bac" };
const PAGE_HEIGHT = 910;
const PRINTED_WIDTH = { brief: 345, whole: 700 };

function choices() {
  const picks = Object.fromEntries(selects.map((one) => [one.name, one.value]));
  const names = Object.fromEntries(selects.map((one) => [one.name, one.selectedOptions[0].text]));
  return [{ ...picks, area: picks.place === "PR" ? "PR" : "US" }, names];
}

// One drawing at a time, so that the last choice is the one left on the page.
let drawing = Promise.resolve();
let printing = null;
function drawAll() {
  document.body.ariaBusy = "true";
  const mine = (drawing = drawing.then(async () => {
    const [picks, names] = choices();
    if (pickers) document.getElementById("subject").textContent = `: ${names.place}, ${names.year}`;
    const isPrinted = (name) => printing !== "brief" || document.getElementById(name).matches(".in-brief");
    for (const name of Object.keys(figures).filter(isPrinted)) {
      await draw(name, picks, names, PRINTED_WIDTH[printing]).catch(console.error);
    }
    if (drawing === mine) document.body.ariaBusy = "false";
  }));
  return mine;
}

function readAddress() {
  const asked = new URLSearchParams(location.hash.slice(1));
  let isKnown = true;
  for (const select of selects) {
    // A + that was not escaped reads as a space.
    const value = asked.get(IN_ADDRESS[select.name])?.replace(" ", "+").toUpperCase();
    const options = [...select.options];
    const option = options.find((one) => one.value === value);
    (option ?? options.find((one) => one.defaultSelected)).selected = true;
    isKnown &&= value === undefined || option !== undefined;
  }
  if (pickers) document.getElementById("unknown-view").hidden = isKnown;
  return drawAll();
}

pickers?.addEventListener("change", () => {
  location.replace(`#${new URLSearchParams(selects.map((one) => [IN_ADDRESS[one.name], one.value]))}`);
  readAddress();
});
addEventListener("hashchange", readAddress);
addEventListener("resize", () => printing || drawAll());

// A link to a section leaves the view in the address.
for (const link of document.querySelectorAll("a[href^='#']")) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    const heading = document.querySelector(`${link.hash} h2`);
    heading.scrollIntoView();
    heading.focus();
  });
}

// The browser's own command prints a state's brief, and anything else whole.
let opened = [];
function preparePrint(what) {
  if (printing) return drawing;
  printing = what ?? (pickers && pickers.elements.place.value !== "US" ? "brief" : "whole");
  document.documentElement.classList.toggle("brief", printing === "brief");
  opened = [...document.querySelectorAll("#inputs details:not([open])")];
  for (const one of opened) one.open = true;
  return drawAll().then(fitBrief);
}

// Many warnings can make a page of the brief too long.
function fitBrief() {
  if (printing !== "brief") return;
  const first = document.getElementById("trends").offsetTop;
  document.body.style.zoom = Math.min(1, PAGE_HEIGHT / Math.max(first, document.body.offsetHeight - first));
}

addEventListener("beforeprint", () => preparePrint());
addEventListener("afterprint", () => {
  printing = null;
  document.documentElement.classList.remove("brief");
  document.body.style.zoom = "";
  for (const one of opened) one.open = false;
  drawAll();
});
for (const button of document.querySelectorAll("#printing button")) {
  button.addEventListener("click", () => preparePrint(button.value).then(() => print()));
}

readAddress();
