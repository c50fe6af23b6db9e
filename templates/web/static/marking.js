// Forms that save in place, one after another and in the order in which they were sent.
import { markMistake, post } from "./page.js";

const forms = [...document.querySelectorAll("form[data-save]")];
const firstField = (form) => form?.querySelector("input:not([type=hidden]), select, button");
const typedInto = (form, button) => {
  const data = new FormData(form, button);
  data.delete("version");
  return data;
};
const asText = (data) => new URLSearchParams(data).toString();
const sent = new Map(forms.map((form) => [form, asText(typedInto(form))]));
let queue = Promise.resolve();
let pending = 0;
let lastTypedIn = null;

function show(form, state, words = "") {
  form.dataset.state = state;
  form.querySelector("output").value = words;
}

async function send(form, data) {
  data.set("version", form.elements.version.value);
  const answer = await post(form.action, data);
  for (const field of form.querySelectorAll("[aria-invalid]")) markMistake(field);
  if (answer.ok) {
    form.elements.version.value = answer.version;
    return show(form, answer.doubtful ? "doubtful" : "saved", answer.message);
  }
  const field = form.elements[answer.field];
  sent.delete(form);
  show(form, "failed", field ? "" : answer.error);
  if (field) markMistake(field, answer.error);
  // Taking the focus from someone who has typed on would put their next keys into the wrong field.
  if (lastTypedIn === form) (field ?? firstField(form)).focus();
}

function save(form, button) {
  const data = typedInto(form, button);
  // A row in doubt may be right as it stands.
  if (sent.get(form) === asText(data) && (form.dataset.state || !form.elements.key)) return;
  sent.set(form, asText(data));
  show(form, "sending", "…");
  lastTypedIn = form;
  pending += 1;
  queue = queue.then(async () => {
    await send(form, data);
    pending -= 1;
    if (pending || form.dataset.state !== "saved") return;
    const allSettled = forms.every((each) => "doubt" in each.dataset && each.dataset.state === "saved");
    const othersTyped = forms.some((each) => sent.get(each) !== asText(typedInto(each)));
    if (allSettled) return location.reload();
    if (!("reload" in form.dataset) || othersTyped) return;
    history.replaceState({ saved: firstField(form).id, words: form.querySelector("output").value }, "");
    location.reload();
  });
}

function move(form, by) {
  const next = firstField(forms[forms.indexOf(form) + by]) ?? (by > 0 && document.querySelector("[data-last]"));
  if (!next) return;
  next.focus();
  next.select?.();
  next.scrollIntoView({ block: "nearest" });
}

for (const form of forms) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    save(form, event.submitter);
    if (!("reload" in form.dataset)) move(form, 1);
  });
  if (!("auto" in form.dataset)) continue;
  form.addEventListener("change", () => save(form));
  form.addEventListener("keydown", (event) => {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by || event.target.tagName !== "INPUT") return;
    event.preventDefault();
    move(form, by);
  });
}

addEventListener("input", async ({ target: { form } }) => {
  lastTypedIn = form;
  if (!forms.includes(form)) return;
  show(form, "");
  if (!form.dataset.read) return;
  const typed = asText(typedInto(form));
  await new Promise((resume) => setTimeout(resume, 250));
  const isStillTyped = () => typed === asText(typedInto(form)) && !form.dataset.state;
  if (!isStillTyped()) return;
  const answer = await post(form.dataset.read, typedInto(form));
  if (answer.ok && isStillTyped()) show(form, "", answer.message);
});

// The page is left only once all that was sent is on disk, and asks before it drops what was never sent.
const isUnsent = (form) => sent.has(form) && sent.get(form) !== asText(typedInto(form)) && !form.dataset.state;
addEventListener("beforeunload", (event) => (pending || forms.some(isUnsent)) && event.preventDefault());
async function afterSaving(event, leave) {
  if (!pending) return;
  event.preventDefault();
  while (pending) await queue;
  const failed = forms.find((form) => form.dataset.state === "failed");
  if (failed) firstField(failed).focus();
  else leave();
}
addEventListener("click", (event) => {
  const link = event.target.closest("a[href]");
  if (link) afterSaving(event, () => link.click());
});
addEventListener("submit", (event) => {
  if (!event.defaultPrevented) afterSaving(event, () => event.target.requestSubmit(event.submitter));
});

// The model answer is that of the paper in hand.
let modelTimer;
addEventListener("focusin", ({ target }) => {
  const { model, whose } = target.form?.dataset ?? {};
  const picture = document.getElementById("model");
  if (!model) return;
  clearTimeout(modelTimer);
  if (picture.getAttribute("src") === model) return picture.classList.toggle("stale", !picture.complete);
  picture.classList.add("stale");
  modelTimer = setTimeout(() => {
    picture.onload = () => {
      picture.classList.remove("stale");
      document.getElementById("whose").textContent = whose;
    };
    picture.src = model;
  }, 200);
});

const bare = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const finder = document.querySelector("[data-filter]");
finder?.addEventListener("input", () => {
  for (const row of document.querySelectorAll(finder.dataset.filter)) {
    row.hidden = !bare(row.textContent).includes(bare(finder.value.trim()));
  }
});

// Work that another screen started does not reload this one by itself.
const job = document.querySelector('#job[data-state="running"]');
if (job && document.querySelector("[data-awaits-job]")) job.dataset.screen = document.body.dataset.screen;

// A page that was loaded again to show new totals goes on where the person was.
const resumed = document.getElementById(history.state?.saved);
if (resumed) {
  resumed.closest("details")?.setAttribute("open", "");
  show(resumed.form, "saved", history.state.words);
  resumed.focus();
  history.replaceState(null, "");
} else if (!document.querySelector('[autofocus], [aria-invalid="true"]')) {
  const open = forms.filter((form) => "doubt" in form.dataset || firstField(form).matches("[data-auto] input"));
  const first = open.find((form) => "doubt" in form.dataset || !firstField(form).value) ?? open[0];
  if (firstField(first)?.tagName === "INPUT") firstField(first).focus();
}
