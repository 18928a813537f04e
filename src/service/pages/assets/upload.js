// The upload page: takes files that are dropped or chosen, and gives each a card.

import { Card } from "./card.js";

const zone = /** @type {HTMLElement} */ (document.getElementById("zone"));
const list = /** @type {HTMLElement} */ (document.getElementById("uploads"));
const picker = /** @type {HTMLInputElement} */ (document.getElementById("file"));
const template = /** @type {HTMLTemplateElement} */ (document.getElementById("card"));

/** @type {Card[]} */
const cards = [];

/**
 * @param {string} name
 * @param {number} size
 * @returns {Card}
 */
function addCard(name, size) {
  const form = /** @type {HTMLFormElement} */ (template.content.firstElementChild?.cloneNode(true));
  const card = new Card(form, list.dataset.csrf ?? "", name, size);
  form.addEventListener("delivered", () => {
    // With other files in hand, the page has to stay.
    const inHand = list.querySelectorAll("form:not([data-state=unfinished], [data-state=elsewhere])");
    if (inHand.length === 1) form.querySelector("a")?.click();
  });
  list.prepend(form);
  cards.push(card);
  return card;
}

/** @param {FileList | null | undefined} files */
function take(files) {
  // A container's name ends in its time, so this puts the first to send on top.
  for (const file of [...(files ?? [])].sort((a, b) => b.name.localeCompare(a.name))) {
    void (cards.find((card) => card.isOf(file)) ?? addCard(file.name, file.size)).take(file);
  }
}

for (const upload of list.querySelectorAll("div[data-address]")) {
  const { name = "", size, address = "", sent } = /** @type {HTMLElement} */ (upload).dataset;
  addCard(name, Number(size)).recall(address, Number(sent));
}

picker.addEventListener("change", () => {
  take(picker.files);
  picker.value = "";
});

// Anywhere on the page: a near miss would make the browser open the file instead.
document.addEventListener("dragover", (event) => {
  event.preventDefault();
  zone.classList.add("over");
});
document.addEventListener("dragleave", () => zone.classList.remove("over"));
document.addEventListener("drop", (event) => {
  event.preventDefault();
  zone.classList.remove("over");
  take(event.dataTransfer?.files);
});

addEventListener("beforeunload", (event) => {
  if (cards.some((card) => card.isBusy)) event.preventDefault();
});
