// What every screen shares: sending a form in place, watching the background job, and uploads.

// Post a form's data. The result has `ok` and the server's JSON, or an `error` in the page's language.
export async function post(address, body) {
  try {
    const response = await fetch(address, { method: "POST", body, headers: { Accept: "application/json" } });
    if (response.status === 403) return { ok: false, error: await response.text() };
    return { ok: response.ok, status: response.status, ...(await response.json()) };
  } catch {
    return { ok: false, error: document.body.dataset.offline };
  }
}

// Show a mistake at its field, or with no message take it away.
export function markMistake(field, message = "") {
  if (message) field.setAttribute("aria-invalid", "true");
  else field.removeAttribute("aria-invalid");
  document.getElementById(`${field.id}-error`)?.replaceChildren(message);
}

let hasTyped = false;
addEventListener("input", (event) => (hasTyped ||= event.target.type !== "file" && !event.target.closest("[data-saves]")));

async function watchJob() {
  const job = document.getElementById("job");
  if (job?.dataset.state !== "running") return;
  const response = await fetch(job.dataset.address).catch(() => null);
  if (!response?.ok) {
    job.firstElementChild.textContent = job.dataset.offline;
    return setTimeout(watchJob, 3000);
  }
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("job");
  if (fresh?.dataset.state === "running") {
    job.firstElementChild.replaceWith(fresh.firstElementChild); // the button stays, and keeps its focus
    return setTimeout(watchJob, 400);
  }
  document.querySelector(".notice.busy")?.remove();
  // Loading the page again would lose what was typed meanwhile.
  if (hasTyped || job.dataset.screen !== document.body.dataset.screen) return job.replaceWith(fresh ?? "");
  if (fresh?.dataset.state === "done" && job.dataset.then) location.assign(job.dataset.then);
  else location.reload();
}
watchJob();

// The file field covers its whole form, so that files can be dropped anywhere on it.
addEventListener("change", ({ target }) => {
  if (target.type !== "file" || !target.form?.dataset.upload || !target.files.length) return;
  target.labels[0].textContent = target.form.dataset.upload;
  target.form.requestSubmit();
});
for (const kind of ["dragover", "drop"]) {
  // A file that misses the field would replace the page.
  addEventListener(kind, (event) => {
    if (event.target.type !== "file" && event.dataTransfer.types.includes("Files")) event.preventDefault();
  });
}

const refused = document.querySelector('[aria-invalid="true"]');
refused?.focus();
if (refused?.type === "text") refused.select(); // or the next keys would go in front of the mistake
if (refused) history.replaceState(null, ""); // so that Back and Reload do not send the form again
