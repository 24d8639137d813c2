// Markdown's tokens as elements. Any HTML in it is dropped.

import { html } from "./dom.js";

/** @typedef {import("marked").marked.Token} Token */
/** @typedef {(href: string, content: (Node | string)[]) => Node} Linker */

/** @type {Record<string, string>} */
const ENTITIES = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#39;": "'" };

/** @param {string} text As the lexer has escaped it. */
const plain = (text) => text.replace(/&(?:amp|lt|gt|quot|#39);/g, (entity) => ENTITIES[entity]);

/**
 * @param {Token} token
 * @param {Linker} link
 * @returns {(Node | string)[]}
 */
function nodesOfOne(token, link) {
  const inner = "tokens" in token && token.tokens ? nodesOf(token.tokens, link) : undefined;
  const content = inner ?? ("text" in token ? [plain(token.text)] : []);
  switch (token.type) {
    case "html":
    case "space":
      return [];
    case "paragraph":
      return [html("p", {}, ...content)];
    case "heading":
      return [html(token.depth === 1 ? "h2" : "h3", {}, ...content)];
    case "strong":
    case "em":
    case "br":
    case "blockquote":
      return [html(token.type, {}, ...content)];
    case "codespan":
      return [html("code", {}, ...content)];
    case "code": {
      const code = html("pre", {}, token.text);
      return [token.lang === "sh" ? html("details", {}, html("summary", {}, "In a terminal"), code) : code];
    }
    case "list": {
      const items = token.items.map((item) => html("li", {}, ...nodesOf(item.tokens, link)));
      return [token.ordered ? html("ol", { start: token.start }, ...items) : html("ul", {}, ...items)];
    }
    case "link":
      return [link(token.href, content)];
    default:
      return content;
  }
}

/**
 * @param {Token[]} tokens
 * @param {Linker} link Makes what stands for a link.
 */
export function nodesOf(tokens, link) {
  return tokens.flatMap((token) => nodesOfOne(token, link));
}
