"use strict";
const details = document.getElementById("details");
const byName = new Intl.Collator(undefined, {numeric: true});

function sortBy(header) {
  const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of header.parentNode.children) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const body = header.closest("table").tBodies[0];
  const compare = (a, b) =>
    "rank" in a.dataset ? a.dataset.rank - b.dataset.rank : byName.compare(a.textContent, b.textContent);
  const rows = [...body.rows].sort((a, b) => sign * compare(a.cells[header.cellIndex], b.cells[header.cellIndex]));
  body.textContent = "";
  for (const row of rows) body.append(row);
}

// Shows a sheet magnified about a point, with lines and marks at their usual size.
function magnify(view, x, y, factor) {
  const width = view.width.baseVal.value / factor;
  const height = view.height.baseVal.value / factor;
  view.setAttribute("viewBox", `${x - width / 2} ${y - height / 2} ${width} ${height}`);
  view.style.strokeWidth = factor > 1 ? 0.8 / factor : "";
  for (const mark of view.querySelectorAll(".mark")) {
    const [markX, markY] = mark.dataset.spot.split(" ");
    mark.setAttribute("transform", `translate(${markX} ${markY}) scale(${1 / factor})`);
  }
}

// Without a mark, every sheet is shown whole.
function zoomTo(markId) {
  for (const view of details.querySelectorAll(".view")) {
    magnify(view, view.width.baseVal.value / 2, view.height.baseVal.value / 2, 1);
  }
  for (const button of details.querySelectorAll("nav button")) {
    button.setAttribute("aria-pressed", button.dataset.mark === markId);
  }
  const mark = markId && document.getElementById(markId);
  if (!mark) return;
  const view = mark.closest(".view");
  const [x, y, reach] = mark.dataset.spot.split(" ").map(Number);
  const side = Math.min(view.width.baseVal.value, view.height.baseVal.value);
  magnify(view, x, y, Math.min(Math.max(side / (1.5 * reach), 2), 500));
  mark.scrollIntoView({block: "nearest"});
}

function addZoomButton(text, markId, hint) {
  const button = details.querySelector("nav").appendChild(document.createElement("button"));
  button.textContent = text;
  button.title = hint;
  button.dataset.mark = markId;
}

function show(row) {
  document.querySelector("tr.chosen")?.classList.remove("chosen");
  row.classList.add("chosen");
  details.replaceChildren(document.getElementById(row.dataset.record).content.cloneNode(true));
  const marks = details.querySelectorAll(".mark");
  if (marks.length > 0) addZoomButton("Whole", "", "Zoom out");
  for (const mark of marks) {
    addZoomButton(mark.querySelector("text").textContent, mark.id, mark.querySelector("title").textContent);
  }
  zoomTo("");
}

document.addEventListener("click", ({target}) => {
  const link = target.closest("[data-mark], .mark");
  if (link) zoomTo(link.dataset.mark ?? link.id);
  else if (target.closest("th")) sortBy(target.closest("th"));
  else if (target.closest("tr[data-record]")) show(target.closest("tr"));
});
document.addEventListener("keydown", ({key, target}) => {
  if (key === "Enter" && target.matches("tr[data-record]")) show(target);
});
document.getElementById("filter").addEventListener("input", ({target}) => {
  const wanted = target.value.toLowerCase();
  for (const row of document.querySelectorAll("tbody tr")) row.hidden = !row.textContent.toLowerCase().includes(wanted);
});

const first = document.querySelector("#results td.invalid") ?? document.querySelector("#results td");
if (first) show(first.parentNode);
