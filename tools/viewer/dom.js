// Building elements. Text only ever goes in as text nodes, so no name in a scenario can become markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** @param {string} label @param {() => void} onClick @param {Record<string, string>} attributes */
export function button(label, onClick, attributes = {}) {
  const made = element("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", onClick);
  return made;
}

/**
 * @param {string} label
 * @param {string[]} choices
 * @param {string} chosen
 * @param {(choice: string) => void} onChoice
 */
export function menu(label, choices, chosen, onChoice) {
  const select = element("select", { name: label }, ...choices.map((choice) => new Option(choice, choice)));
  select.value = chosen;
  select.addEventListener("change", () => onChoice(select.value));
  return element("label", { class: "muted" }, `${label} `, select);
}

/**
 * Whether a key is meant for a field, a menu or a scrolling table, and not for the page.
 * @param {KeyboardEvent} event
 * @param {string[]} more Selectors of other things that take it.
 */
export function isForAControl({ target }, ...more) {
  return target instanceof Element && target.matches(["input", "select", ".table", ...more].join());
}

/** @param {string} name @param {string} type @param {string} content */
export function download(name, type, content) {
  const address = URL.createObjectURL(new Blob([content], { type }));
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}
