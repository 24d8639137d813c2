// The lessons, made of the manual's own pages.

import { byId, html } from "./dom.js";
import { nodesOf } from "./markdown.js";

/** @typedef {import("./markdown.js").Token} Token */

/** A lesson that links to this set-up has the view Bench. */
export const BENCH_SETUP = "thesis.toml";

/**
 * The files that are built into the program, by name.
 * @type {Files}
 */
export const LESSON_FILES = {};

/** In the order of the menu. */
export function lessonNames() {
  return Object.keys(LESSON_FILES)
    .filter((name) => name.endsWith(".md"))
    .map((name) => name.slice(0, -".md".length));
}

/**
 * Empty for none, and for one that this release lacks.
 * @param {string} [name]
 */
const textOf = (name) => LESSON_FILES[`${name}.md`] ?? "";

/** @param {State} state */
export const hasBench = ({ lesson }) => textOf(lesson).includes(`/${BENCH_SETUP})`);

/**
 * The items of a numbered list. What stands between two belongs to the first.
 * @param {Token[]} tokens
 */
function itemsOf(tokens) {
  /** @type {Token[][]} */
  const items = [];
  for (const token of tokens) {
    if (token.type === "list" && token.ordered) items.push(...token.items.map((item) => [...item.tokens]));
    else items.at(-1)?.push(token);
  }
  return items;
}

/** @param {string} text */
function partsOf(text) {
  const tokens = marked.lexer(text);
  const [questions, answers] = ["Questions", "Answers"].map((heading) =>
    tokens.findIndex((token) => token.type === "heading" && token.text === heading),
  );
  return {
    title: tokens.slice(0, 1),
    body: tokens.slice(1, questions + 1),
    questions: itemsOf(tokens.slice(questions + 1, answers)),
    answers: itemsOf(tokens.slice(answers + 1)),
  };
}

/**
 * A lesson that is shown already is left as it is, with the answers that were asked for.
 * @param {string | undefined} name
 * @param {{open: (file: string) => void, close: () => void}} actions
 */
export function drawLesson(name, { open, close }) {
  const panel = byId("lesson");
  if (panel.dataset.name === (name ?? "")) return;
  panel.dataset.name = name ?? "";
  panel.hidden = textOf(name) === "";
  if (panel.hidden) return panel.replaceChildren();

  /** @type {import("./markdown.js").Linker} */
  const link = (href, content) => {
    const file = href.slice(href.lastIndexOf("/") + 1);
    return Object.hasOwn(LESSON_FILES, file) && !file.endsWith(".md")
      ? html("button", { "data-file": file, title: "Open it in the lab", onclick: () => open(file) }, ...content)
      : html("span", {}, ...content);
  };
  const { title, body, questions, answers } = partsOf(textOf(name));
  const items = questions.map((question, i) => {
    const answer = [html("summary", {}, "Answer"), ...nodesOf(answers[i] ?? [], link)];
    return html("li", {}, ...nodesOf(question, link), html("details", { class: "answer" }, ...answer));
  });
  const closer = html("button", { id: "close-lesson", "aria-label": "Close the lesson", onclick: close }, "✕");
  panel.replaceChildren(
    html("div", { class: "top" }, ...nodesOf(title, link), closer),
    ...nodesOf(body, link),
    html("ol", {}, ...items),
  );
  panel.scrollTop = 0;
}
