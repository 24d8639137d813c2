// Where an opening lies in a box: in which wall, and where in that.

import { choice, fieldsOf, idOf, membersOf } from "./fields.js";
import { roughValue, withUnit } from "./quantity.js";

/** @typedef {{name: string, axis: number, isFar: boolean}} Wall */

/** @type {Wall[]} */
const WALLS = [
  { name: "front wall, y = 0", axis: 1, isFar: false },
  { name: "back wall", axis: 1, isFar: true },
  { name: "left wall, x = 0", axis: 0, isFar: false },
  { name: "right wall", axis: 0, isFar: true },
  { name: "bottom, z = 0", axis: 2, isFar: false },
  { name: "top", axis: 2, isFar: true },
];
const UNPLACED = "(automatic)";

/**
 * In metres, and NaN for one that is not plain. None if the enclosure is no box.
 * @param {Keys} enclosure
 * @returns {number[]}
 */
export function sidesOf({ size }) {
  return Array.isArray(size) && size.length === 3 ? size.map((side) => roughValue(side, "m")) : [];
}

/**
 * @param {Keys} enclosure
 * @returns {unknown[]}
 */
export function centreOf(enclosure) {
  return sidesOf(enclosure).map((side, axis) => {
    // A unit that only the program knows can still be halved.
    const halved = String(enclosure.size[axis]).replace(/^[\d.]+(?= ?[a-z]+$)/, (number) => String(Number(number) / 2));
    return side > 0 ? withUnit(side / 2, "m") : typeof enclosure.size[axis] === "string" ? halved : undefined;
  });
}

/**
 * The one wall that an opening plainly lies in, if there is such.
 * @param {Keys} opening
 * @param {Keys} enclosure
 */
export function wallOf({ at }, enclosure) {
  const sides = sidesOf(enclosure);
  if (!Array.isArray(at) || at.length !== 3 || sides.length === 0) return undefined;
  // A number with no unit is a fault, which must keep its field.
  const metres = at.map((given) => (String(given).endsWith("m") ? roughValue(given, "m") : NaN));
  const walls = WALLS.filter(({ axis, isFar }) =>
    isFar ? at[axis] === enclosure.size[axis] || Math.abs(metres[axis] / sides[axis] - 1) < 1e-9 : metres[axis] === 0,
  );
  return walls.length === 1 ? walls[0] : undefined;
}

/**
 * Keeps an opening in its wall when the box's size has changed.
 * @param {Keys} opening
 * @param {Wall | undefined} wall
 * @param {Keys} enclosure
 */
export function followWall(opening, wall, enclosure) {
  // A copy of a sweep would be a second sweep.
  if (wall?.isFar && typeof enclosure.size[wall.axis] !== "object") opening.at[wall.axis] = enclosure.size[wall.axis];
}

/**
 * A menu of the walls, and the coordinates that its wall leaves free.
 * @param {Keys} opening
 * @param {Wall | undefined} wall
 * @param {Declared} key
 * @param {string} place Of the opening.
 * @param {Editing} editing
 */
export function placeFields(opening, wall, key, place, editing) {
  const { enclosure } = editing.case;
  const [sides, path, given] = [sidesOf(enclosure), `${place} ${key.name}`, opening[key.name]];
  if (sides.length === 0 && given === undefined) return [];
  const set = (/** @type {string} */ name) => {
    const chosen = WALLS.find((each) => each.name === name);
    const side = chosen?.isFar ? enclosure.size[chosen.axis] : "0 mm";
    // In the opposite wall it keeps its place.
    const point = chosen && chosen.axis === wall?.axis ? given : centreOf(enclosure);
    opening[key.name] = chosen && Object.assign(point, { [chosen.axis]: side });
    editing.rebuilt(idOf(path));
  };
  const value = wall?.name ?? (given === undefined ? UNPLACED : key.members.join(", "));
  // A wall that is swept has no one place.
  const fixed = WALLS.filter(
    ({ axis, isFar }) => sides.length > 0 && !(isFar && typeof enclosure.size[axis] === "object"),
  );
  const names = [UNPLACED, ...fixed.map((each) => each.name)];
  const menu = choice({ place: path, label: key.label, help: key.help, value, set }, names);
  if (!Array.isArray(given)) return [menu];
  const free = Object.keys(given).filter((axis) => Number(axis) !== wall?.axis);
  const members = membersOf(key).map((member, axis) => ({
    ...member,
    slider: sides[axis] > 0 ? { low: 0, high: sides[axis], linear: true } : undefined,
  }));
  return [menu, ...fieldsOf(given, free.slice(0, 3), members, path, editing.changed, `${key.label} `)];
}
