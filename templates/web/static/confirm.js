// Confirm's keys. Enter accepts a screenful, but only one whose pictures have all been on the screen.
const form = document.getElementById("screenful");
const tiles = [...form.querySelectorAll(".reading")];
const fieldOf = (tile) => tile.querySelector('[name="text"]');
const pictures = [...form.querySelectorAll("img")];
let isSent = false;

function goTo(tile) {
  if (!tile) return;
  fieldOf(tile).focus();
  fieldOf(tile).select();
}

// On a Cyrillic keyboard, a key's place says which Latin letter it bears.
const letterOf = (event) => (/^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : /^\p{L}$/u.test(event.key) && event.code.at(-1));

addEventListener("keydown", (event) => {
  const tile = event.target.closest(".reading");
  const letter = letterOf(event);
  if (event.ctrlKey || event.metaKey) {
    if (letter !== "Z" || form.querySelector(".changed")) return;
    event.preventDefault();
    document.querySelector("#undo button")?.click();
  } else if (event.key === "Enter" && !event.target.closest("a, button, summary")) {
    event.preventDefault();
    if (!event.repeat) form.requestSubmit();
  } else if (event.key === "Escape") {
    form.focus({ preventScroll: true });
  } else if (event.key === "F2") {
    (tile ?? tiles[0]).querySelector("a").click();
  } else if (["ArrowDown", "ArrowUp"].includes(event.key) && !event.target.list) {
    event.preventDefault();
    goTo(tiles[tiles.indexOf(tile) + (event.key === "ArrowDown" ? 1 : -1)]);
  } else if (letter && !event.altKey && !(tile && (event.shiftKey || "letters" in event.target.dataset))) {
    const wanted = tiles.find((each) => each.dataset.letter === letter);
    if (wanted) event.preventDefault();
    goTo(wanted);
  }
});

let hasSeenAll = Boolean(form.querySelector('[aria-invalid="true"]'));
const noteSeen = () => (hasSeenAll ||= form.getBoundingClientRect().bottom <= innerHeight + 4);
addEventListener("scroll", noteSeen);
form.addEventListener("submit", (event) => {
  const isShown = pictures.every((picture) => picture.complete);
  if (isShown && noteSeen() && !isSent) return (isSent = true);
  event.preventDefault();
  if (isShown && !isSent) scrollBy(0, innerHeight * 0.75);
});
addEventListener("pageshow", () => (isSent = false));

const names = new Map([...document.querySelectorAll("#students option")].map((each) => [each.value, each.textContent]));
for (const tile of tiles) {
  const field = fieldOf(tile);
  const update = () => {
    tile.classList.toggle("changed", field.value !== field.defaultValue);
    tile.querySelector("output")?.replaceChildren(names.get(field.value.trim()) ?? "");
  };
  field.addEventListener("input", update);
  update();
}

if (!hasSeenAll) form.focus({ preventScroll: true });
