// Small helpers for the document. Text only ever enters it as text.

/**
 * find returns an element that index.html has.
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 */
export function find(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return found;
}

/** @param {string} id */
export const byId = (id) => find(id, HTMLElement);

/**
 * element makes one from its properties and its children.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/**
 * spell writes a position or a move as a paper does.
 * @param {number[]} vector
 */
export function spell(vector) {
  const numbers = vector.map((n) => String(n).replace('-', '−')).join(', ');
  return vector.length === 1 ? numbers : `(${numbers})`;
}

/**
 * sentence turns one of the engine's messages into one that can stand alone.
 * @param {string} text
 */
const sentence = (text) => text.trim().replace(/^(?!pequiv)./, (first) => first.toUpperCase()).replace(/\.?$/, '.');

/** @param {unknown} error */
export const calledOff = (error) => error instanceof Error && error.name === 'AbortError';

/**
 * complain shows an error in an element, unless it only means that the work was called off.
 * Any further lines quote a text and point into it, so they keep their columns.
 * @param {string} id
 * @param {unknown} error
 */
export function complain(id, error) {
  if (calledOff(error)) return;
  const [first, ...quoted] = (error instanceof Error ? error.message : String(error)).trimEnd().split('\n');
  const quotation = element('samp', {}, quoted.join('\n'));
  byId(id).replaceChildren(sentence(first), ...(quoted.length > 0 ? [quotation] : []));
  // A long line scrolls to its caret, which ends the last.
  const longest = Math.max(...quoted.map((line) => line.length));
  quotation.scrollLeft = (quotation.scrollWidth * (quoted.at(-1)?.length ?? 0)) / longest - quotation.clientWidth / 2;
}
