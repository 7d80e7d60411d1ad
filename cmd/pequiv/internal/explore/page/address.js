// The address holds the state, after its #, so that back and reload work.

import { USUAL_LEVEL } from './camera.js';
import { isHeapSize } from './plane.js';

// Browsers refuse an address that changes too often, and a drag is one step back.
const SETTLING_TIME = 300;

function numbers(text) {
  const list = text?.split(',').map(Number);
  return list?.every(isHeapSize) ? list : null;
}

// readAddress returns null if the address names no game.
export function readAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  if (!fields.has('game')) return null;
  const slice = fields.get('slice')?.split(',') ?? [];
  const from = numbers(fields.get('from'));
  const level = Number.parseInt(fields.get('zoom'), 10);
  return {
    question: {
      games: fields.getAll('game').slice(0, 2), formula: fields.get('formula') ?? '', misere: fields.has('misere'), grundy: fields.has('grundy'),
    },
    plane: { axes: [slice.indexOf('x'), slice.indexOf('y')], fixed: slice.map(Number), wrap: Number(fields.get('wrap')) },
    from: from?.length === 2 ? from : [0, 0],
    level: Number.isNaN(level) ? USUAL_LEVEL : level,
    at: numbers(fields.get('at')),
  };
}

function hashOf({ question, plane, camera, selected }) {
  const fields = question.games.map((game) => ['game', game]);
  if (question.formula) fields.push(['formula', question.formula]);
  if (question.misere) fields.push(['misere', 1]);
  if (question.grundy) fields.push(['grundy', 1]);
  if (plane.slice) fields.push(['slice', plane.slice]);
  if (plane.wrap) fields.push(['wrap', plane.wrap]);
  fields.push(['from', [camera.x.whole, camera.y.whole]], ['zoom', camera.level]);
  if (selected) fields.push(['at', selected]);
  const readable = (value) => encodeURIComponent(value).replaceAll('%2C', ',').replaceAll('%3A', ':');
  return `#${fields.map(([name, value]) => `${name}=${readable(value)}`).join('&')}`;
}

let timer;

// remember makes the state a step of the history, once it has stopped changing.
export function remember(state) {
  forget();
  timer = setTimeout(() => {
    const hash = hashOf(state);
    if (hash !== location.hash) history.pushState(null, '', hash);
  }, SETTLING_TIME);
}

// forget drops a step that is still waiting.
export function forget() {
  clearTimeout(timer);
}

// rewrite puts the state in place of the present step.
export function rewrite(state) {
  forget();
  history.replaceState(null, '', hashOf(state));
}
