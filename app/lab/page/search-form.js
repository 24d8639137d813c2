// The cards that the views Design and Fit set above those of the case.

import { formMenu } from "./alternatives.js";
import { card, optionalTable } from "./cards.js";
import { html } from "./dom.js";
import { choice, fieldsOf, idOf, NOT_GIVEN } from "./fields.js";
import { besideRows, fileRow, foldedAway, optionFields, READING, SEARCHING } from "./options.js";
import { allKeys } from "./sections.js";
import { isCable } from "./sides.js";

/** The keys of a goal that name its objective. The last two are other spellings. */
const SENSES = ["minimize", "maximize", "minimise", "maximise"];
const OBJECTIVE = "goal objective";
const ONLY_OF_CABLES = ["zt", "coupling"];
const ONLY_OF_WALLS = ["reflection", "s11"];

/** @type {Record<string, {label: string, start: unknown}>} */
const LIMITS = {
  se: { label: "SE at least", start: "60 dB" },
  s11: { label: "S11 at most", start: "-10 dB" },
  zt: { label: "Zt at most", start: "100 mohm/m" },
  coupling: { label: "coupling at most", start: "-60 dB" },
};

/**
 * @param {string} word
 * @param {Keys} question
 */
const applies = (word, question) => !(isCable(question) ? ONLY_OF_WALLS : ONLY_OF_CABLES).includes(word);

/**
 * Makes the free numbers objectives too. Only the program knows their names.
 * @param {FreeValue[]} free
 */
export function offerGoals(free) {
  const select = document.getElementById(idOf(OBJECTIVE));
  if (!(select instanceof HTMLSelectElement)) return;
  const wanted = free
    .filter(({ isNumber }) => isNumber)
    .flatMap(({ name }) => [`minimize ${name}`, `maximize ${name}`]);
  for (const option of [...select.options])
    if ("free" in option.dataset && !option.selected && !wanted.includes(option.value)) option.remove();
  const missing = wanted.filter((value) => ![...select.options].some((option) => option.value === value));
  select.append(...missing.map((value) => html("option", { value, "data-free": "" }, value)));
}

/**
 * @param {Keys} options
 * @param {Editing} editing
 */
function goalCard(options, editing) {
  const [goal, own] = optionalTable(editing.case, "goal", editing);
  const keys = allKeys("goal");
  const objectives = keys
    .filter(({ name }) => SENSES.slice(0, 2).includes(name))
    .flatMap(({ name, words }) => words.filter((word) => applies(word, editing.case)).map((word) => `${name} ${word}`));
  const sense = SENSES.find((name) => goal[name] !== undefined);
  const set = (/** @type {string} */ objective) => {
    for (const name of SENSES) delete goal[name];
    const [name, word] = objective.split(" ");
    if (objective !== NOT_GIVEN) goal[name] = word;
    own.rebuilt(idOf(OBJECTIVE));
  };
  const value = sense && `${sense.replace("ise", "ize")} ${goal[sense]}`;
  const help = "What is to be least or most, at the worst frequency";
  const menu = choice({ place: OBJECTIVE, label: "objective", help, value, set }, [NOT_GIVEN, ...objectives]);
  if (sense) menu.dataset.place = `goal ${sense}`;
  const others = [...new Set([...keys.map(({ name }) => name), ...Object.keys(goal)])];
  const bounds = others.filter((name) => !SENSES.includes(name));
  const searching = foldedAway("seed, effort", optionFields(options, "design", SEARCHING, "design", editing));
  return card("goal", "Goal", [], [menu, ...fieldsOf(goal, bounds, keys, "goal", own.changed), searching]);
}

/** @param {Editing} editing */
function limitsCard(editing) {
  const [table, own] = optionalTable(editing.case, "requirement", editing);
  const { from = "1 MHz", to = "1 GHz" } = editing.case.sweep;
  const fields = allKeys("requirement")
    .filter(({ name }) => name in LIMITS && (applies(name, editing.case) || name in table))
    .flatMap((key) => {
      const { label, start } = LIMITS[key.name];
      const forms = [
        { name: "a level…", holds: (/** @type {unknown} */ value) => !Array.isArray(value), start },
        { name: "a limit line…", holds: Array.isArray, start: [from, to].map((end) => [end, start]) },
      ];
      const { menu, form } = formMenu(table, { ...key, label }, "requirement", own, forms, NOT_GIVEN);
      const inner = { ...key, label: form === forms[0] ? "level" : "corners" };
      return [menu, ...(form ? fieldsOf(table, [key.name], [inner], "requirement", own.changed) : [])];
    });
  return card("requirement", "Requirement", [], fields);
}

/**
 * @param {State} state
 * @param {Editing} editing
 */
export function designCards(state, editing) {
  return [goalCard(state.design, editing), limitsCard(editing)];
}

/**
 * @param {State} state
 * @param {Editing} editing
 */
export function fitCards(state, editing) {
  const { options } = state.fit;
  const ofWall = !isCable(state.case);
  const onchange = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    options["levels-only"] = target.checked || undefined;
    editing.changed();
  };
  const levelsOnly = html("input", {
    type: "checkbox",
    id: "levels-only",
    checked: !!options["levels-only"],
    onchange,
  });
  const wanted = { ...(ofWall && { offsets: { usual: "0 mm, 0 mm" } }), ...READING, ...SEARCHING };
  const help = ofWall ? "An analyser's, a receiver's or a field solver's file, or a workbook" : "A table of Zt";
  const fields = [
    fileRow(state, "measured", { place: "fit file", label: "data", help }, editing),
    ...(ofWall ? besideRows(state.fit, "fit", editing) : []),
    foldedAway(`phases, ${Object.keys(wanted).join(", ")}`, [
      html("label", {}, levelsOnly, " leave out the phases"),
      ...optionFields(options, "fit", wanted, "fit", editing),
    ]),
  ];
  return [card("fit", "Measurement", [], fields)];
}
