// What every page has.

import { button, element } from "../dom.js";
import { currentTheme, setTheme, themes } from "../drawing/theme.js";

/** @param {string} name @param {string[]} facts @param {string[]} notices */
export function pageHead(name, facts, notices) {
  document.title = `${name} · chromasim`;
  const toggle = button("Light / dark", () => setTheme(currentTheme() === themes.light), { class: "theme" });
  const title = element(
    "div",
    {},
    element("h1", {}, name),
    element("p", { class: "muted" }, facts.join(" · ")),
  );
  return [
    element("header", { class: "bar" }, title, toggle),
    ...notices.map((notice) => element("div", { class: "panel notice", role: "note" }, notice)),
  ];
}

/** @param {string} answer */
export function answerPanel(answer) {
  return element("p", { class: "panel answer" }, answer);
}

/** @param {string} version */
export function pageFooter(version) {
  return element("footer", {}, `Made by chromasim ${version}. This file needs no network.`);
}

/** @param {string} title @param {(Node | string)[]} content */
export function panel(title, ...content) {
  return element("section", { class: "panel" }, element("h2", {}, title), ...content);
}

/** @param {string} label @param {string} value @param {string} detail @param {string} tone A class. */
export function card(label, value, detail, tone = "") {
  return element(
    "div",
    { class: "panel" },
    element("span", { class: "muted" }, label),
    element("strong", { class: tone }, value),
    element("span", { class: "muted" }, detail),
  );
}

/** @param {string} label @param {boolean} holds @param {string[]} meanings If it holds, and if not. */
export function checkCard(label, holds, meanings) {
  return card(label, holds ? "✓ Holds" : "✗ Fails", meanings[holds ? 0 : 1], holds ? "good" : "bad");
}

/**
 * @param {(Node | string)[]} headings
 * @param {(Node | string)[][]} rows In a short one, the last cell takes the rest of the width.
 * @param {number} wordColumns How many columns, from the left, hold words.
 */
export function table(headings, rows, wordColumns) {
  /** @type {(tag: "th" | "td", cells: (Node | string)[]) => HTMLElement} */
  const line = (tag, cells) =>
    element(
      "tr",
      {},
      ...cells.map((cell, at) => {
        const span = at === cells.length - 1 ? headings.length - at : 1;
        return element(
          tag,
          { class: at < wordColumns || span > 1 ? "words" : "", colspan: String(span) },
          cell,
        );
      }),
    );
  const body = element("tbody");
  for (const row of rows) body.append(line("td", row));
  return element(
    "div",
    { class: "table", tabindex: "0" },
    element("table", {}, element("thead", {}, line("th", headings)), body),
  );
}

/** @param {string} text @param {boolean} isGood */
export function verdictText(text, isGood) {
  return element("span", { class: isGood ? "good" : "bad" }, `${isGood ? "✓" : "✗"} ${text}`);
}
