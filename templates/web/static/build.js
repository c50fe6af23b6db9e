// Build: a form saves itself when one of its fields is left, and the preview follows.
import { markMistake, post } from "./page.js";

const [state, conflict, preview] = ["saved", "conflict", "preview"].map((id) => document.getElementById(id));
const forms = [...document.querySelectorAll("form[data-saves]")];
const fieldsOf = (form) => [...form.elements].filter((field) => field.name && field.type !== "hidden");
const textOf = (field) => (field.type === "checkbox" && !field.checked ? "" : field.value);

// What the server wrote into a field. Something else may have been typed before this script arrived.
function textAsSent(field) {
  if (field.type === "checkbox") return field.defaultChecked ? field.value : "";
  if (field.options) return ([...field.options].find((option) => option.defaultSelected) ?? field.options[0]).value;
  return field.type === "textarea" ? field.defaultValue : field.defaultValue.replace(/[\r\n]/g, "");
}

const onDisk = new Map(forms.flatMap(fieldsOf).map((field) => [field, textAsSent(field)]));
const unsaved = () => [...onDisk].some(([field, text]) => textOf(field) !== text);

function show(name) {
  state.dataset.state = name;
  state.textContent = state.dataset[name];
}

let previewing = false;
let previewIsOld = false;

async function refreshPreview() {
  previewIsOld = true;
  if (previewing) return;
  previewing = true;
  preview.setAttribute("aria-busy", "true");
  while (previewIsOld) {
    previewIsOld = false;
    const answer = await post(preview.dataset.address);
    if (previewIsOld) continue;
    const fresh = document.createElement("div");
    if (answer.ok) fresh.innerHTML = answer.html;
    else fresh.textContent = answer.error;
    // The old pages stay until the new are there, so that the view neither blinks nor jumps.
    await Promise.allSettled([...fresh.querySelectorAll("img")].slice(0, 2).map((page) => page.decode()));
    preview.replaceChildren(fresh);
  }
  preview.removeAttribute("aria-busy");
  previewing = false;
}

async function save(form, at) {
  const sent = new Map(fieldsOf(form).map((field) => [field, textOf(field)]));
  const versions = document.querySelectorAll('[name="version"]');
  const body = new URLSearchParams([["version", versions[0].value], ["at", at]]);
  for (const [field, text] of sent) if (text !== onDisk.get(field)) body.set(field.name, text);
  show("saving");
  const answer = await post(form.action, body);
  conflict.hidden = answer.ok;
  if (!answer.ok) {
    conflict.firstElementChild.textContent = answer.error;
    return show("unsaved");
  }
  for (const [field, text] of sent) {
    markMistake(field, answer.mistakes[field.name]);
    if (!answer.unsaved.includes(field.name)) onDisk.set(field, text);
  }
  if (answer.mistakes[at]) document.getElementById(`${at}-error`)?.scrollIntoView({ block: "nearest" });
  document.getElementById("total")?.replaceChildren(answer.total);
  show(document.querySelector('[data-saves] [aria-invalid="true"]') ? "unsaved" : "saved");
  if (answer.version !== versions[0].value) refreshPreview();
  for (const version of versions) version.value = answer.version;
}

// One at a time, since each save needs the version that the last one left.
let queue = Promise.resolve();
let waiting = 0;

function enqueue(form, at = "") {
  waiting += 1;
  queue = queue.then(() => save(form, at)).finally(() => (waiting -= 1));
}

for (const form of forms) {
  form.addEventListener("change", ({ target }) => enqueue(form, target.name));
  form.addEventListener("submit", (event) => event.preventDefault());
  if (fieldsOf(form).some((field) => field !== document.activeElement && textOf(field) !== onDisk.get(field))) enqueue(form);
}

// Clicking a link or a button leaves the field, whose save must end first.
addEventListener("click", (event) => {
  const link = event.target.closest("a[href]");
  if (!link || !waiting) return;
  event.preventDefault();
  queue.then(() => link.click());
});
addEventListener("submit", (event) => {
  if (!waiting || event.defaultPrevented) return;
  event.preventDefault();
  queue.then(() => event.target.requestSubmit(event.submitter));
});
addEventListener("beforeunload", (event) => {
  if (unsaved() && conflict.hidden) event.preventDefault();
});

refreshPreview();
