// The legend under the board.

import { byId, element } from './dom.js';

function painted(node, colour) {
  node.style.background = colour;
  return node;
}

function colourBar({ label, colours, ticks }) {
  const row = element('div', { className: 'colours' }, ...colours.map((colour) => painted(element('i'), colour)));
  row.style.width = `${Math.min(12, 1.5 * colours.length)}rem`;
  for (const { share, text } of ticks) {
    const number = element('span', {}, text);
    number.style.left = `${100 * share}%`;
    row.append(number);
  }
  return element('div', { className: 'bar' }, row, label);
}

function line({ colour, text }) {
  if (!colour) return element('div', { className: 'quiet' }, text);
  return element('div', {}, painted(element('span', { className: 'swatch' }), colour), text);
}

export function showLegend({ bar, keys }) {
  byId('legend').replaceChildren(...(bar ? [colourBar(bar)] : []), ...keys.map(line));
}
