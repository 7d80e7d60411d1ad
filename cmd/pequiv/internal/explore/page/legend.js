// The legend under the board.

import { byId, element } from './dom.js';

/** @import { Bar, Key } from './types.js' */

/** @param {string[]} colours */
function stripes(colours) {
  return colours.map((colour) => {
    const stripe = element('i');
    stripe.style.background = colour;
    return stripe;
  });
}

/** @param {Bar} bar */
function colourBar({ label, rows, ticks }) {
  const scale = element('div', { className: 'colours' }, ...rows.map((colours) => element('div', {}, ...stripes(colours))));
  scale.style.width = `${Math.min(12, 1.5 * rows[0].length)}rem`;
  for (const { share, text } of ticks) {
    const number = element('span', {}, text);
    number.style.left = `${100 * share}%`;
    scale.append(number);
  }
  return element('div', { className: 'bar' }, scale, label);
}

/** @param {Key} key */
function line({ colours, text }) {
  if (colours.length === 0) return element('div', { className: 'quiet' }, text);
  return element('div', {}, element('span', { className: 'swatch' }, ...stripes(colours)), text);
}

/** @param {{bar: Bar | null, keys: Key[]} | null} legend */
export function showLegend(legend) {
  const box = byId('legend');
  // It grows to fit, and does not shrink for the next view, which would resize that view in turn.
  box.style.minHeight = legend ? `${box.getBoundingClientRect().height}px` : '';
  box.replaceChildren(...(legend?.bar ? [colourBar(legend.bar)] : []), ...(legend?.keys.map(line) ?? []));
}
