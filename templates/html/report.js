// Sorting, searching and opening the table of students. Text only ever enters the page as text.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const table = document.getElementById("class");
const body = table.tBodies[0];
const search = document.getElementById("search");
const showAll = document.getElementById("show-all");
const collator = new Intl.Collator([data.locale, "en"], { numeric: true });

// Either script, with or without accents: Đorđe, Djordje, Dorde and Ђорђе are one name.
function folded(text) {
  const latin = Array.from(text.toLowerCase(), (letter) => data.latin[letter] ?? letter).join("");
  return latin.normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("dj", "d");
}

const students = Array.from(body.rows, (row, index) => {
  const [id, name, variant] = row.cells;
  const words = [id, name, variant, row.lastElementChild].map((cell) => cell.textContent).join(" ");
  return { row, words: folded(words), marks: data.sheets[index], sheet: null };
});
const byId = new Map(students.map((student) => [student.row.id, student]));
let ordered = students;
let limit = Number(table.dataset.limit);

function element(tag, content, className = "") {
  const made = Object.assign(document.createElement(tag), { className });
  const runs = typeof content === "string" ? [["", content]] : content;
  made.append(...runs.map(([inner, text]) => (inner ? element(inner, text) : text)));
  return made;
}

function markRow(mark) {
  const [label, quantity, answer, key, verdict, points, note] = mark.map((index) => data.texts[index]);
  const [sign, name] = data.verdicts[verdict];
  const row = document.createElement("tr");
  row.append(
    element("th", label, "label"),
    element("td", quantity),
    element("td", answer, "typed answer"),
    element("td", key, "whole"),
    element("td", ` ${name}`, "whole"),
    element("td", points, "number"),
    element("td", note, "prose"),
  );
  row.cells[4].prepend(Object.assign(element("span", sign, `sign ${verdict}`), { ariaHidden: "true" }));
  return row;
}

function sheetRow(student) {
  const [marks, noMarks] = document.getElementById("sheet").content.cloneNode(true).children;
  marks.tBodies[0].append(...student.marks.map(markRow));
  const row = element("tr", [], "sheet");
  const cell = Object.assign(row.insertCell(), { colSpan: student.row.cells.length });
  cell.append(student.marks.length ? marks : noMarks);
  return row;
}

function setOpen(student, open) {
  student.sheet?.remove();
  student.sheet = open ? sheetRow(student) : null;
  if (open) student.row.after(student.sheet);
  student.row.classList.toggle("open", open);
  student.row.querySelector("button").setAttribute("aria-expanded", open);
}

function filter() {
  const wanted = folded(search.value).split(/\s+/);
  let found = 0;
  for (const { row, sheet, words } of ordered) {
    const matches = wanted.every((word) => words.includes(word));
    if (matches) found += 1;
    for (const each of sheet ? [row, sheet] : [row]) {
      each.toggleAttribute("hidden", !matches);
      each.classList.toggle("beyond", found > limit);
    }
  }
  const shown = Math.min(found, limit);
  showAll.hidden = found === shown;
  const output = document.getElementById("shown");
  output.value = output.dataset.text.replace("{shown}", shown).replace("{total}", students.length);
  document.getElementById("no-match").hidden = shown > 0;
}

function sortBy(heading) {
  const descending = heading.getAttribute("aria-sort") === "ascending";
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
  const numeric = heading.classList.contains("number");
  const figure = (text) => Number(text.replace(",", "."));
  const compare = numeric ? (a, b) => figure(a) - figure(b) : collator.compare;
  const keyed = students.map((student) => {
    const cell = student.row.cells[heading.cellIndex];
    return { student, key: cell.dataset.order ?? cell.textContent };
  });
  // An empty cell comes last either way.
  keyed.sort((a, b) => !a.key - !b.key || compare(a.key, b.key) * (descending ? -1 : 1));
  ordered = keyed.map(({ student }) => student);
  body.replaceChildren();
  for (const { row, sheet } of ordered) body.append(...(sheet ? [row, sheet] : [row]));
  filter();
}

table.tHead.addEventListener("click", (event) => {
  const heading = event.target.closest("th");
  if (heading) sortBy(heading);
});

body.addEventListener("click", (event) => {
  const student = byId.get(event.target.closest("tr")?.id);
  const selecting = !getSelection().isCollapsed && !event.target.closest("button");
  if (student && !selecting) setOpen(student, !student.sheet);
});

document.addEventListener("click", (event) => {
  const student = byId.get(event.target.closest("a")?.hash.slice(1));
  if (!student) return;
  event.preventDefault();
  const withinLimit = ordered.indexOf(student) < limit;
  search.value = withinLimit ? "" : student.row.cells[0].textContent;
  filter();
  setOpen(student, true);
  student.row.scrollIntoView();
  student.row.querySelector("button").focus({ preventScroll: true });
});

showAll.addEventListener("click", () => {
  limit = Infinity;
  filter();
});

search.addEventListener("input", filter);
filter();
