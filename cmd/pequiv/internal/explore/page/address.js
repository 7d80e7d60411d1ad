// The address holds the state, after its #, so that back and reload work.

import { USUAL_LEVEL } from './camera.js';
import { isHeapSize, readSlice } from './plane.js';

/** @import { Question, State } from './types.js' */

export const GALLERY = '#gallery';
// Browsers refuse an address that changes too often, and a drag is one step back.
const SETTLING_TIME = 300;

/** @param {string | null} text */
function numbers(text) {
  const list = text?.split(',').map(Number);
  return list?.every(isHeapSize) ? list : null;
}

/**
 * viewIn returns null if the address leaves the view to the page.
 * @param {URLSearchParams} fields
 */
function viewIn(fields) {
  if (!['slice', 'wrap', 'from', 'zoom'].some((name) => fields.has(name))) return null;
  const from = numbers(fields.get('from'));
  const level = Number.parseInt(fields.get('zoom') ?? '', 10);
  return {
    plane: { ...readSlice(fields.get('slice') ?? ''), wrap: Number(fields.get('wrap')) },
    from: from?.length === 2 ? from : [0, 0],
    level: Number.isNaN(level) ? USUAL_LEVEL : level,
  };
}

/** readAddress returns null if the address names no game. */
export function readAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  if (!fields.has('game')) return null;
  return {
    question: {
      games: fields.getAll('game').slice(0, 2), formula: fields.get('formula') ?? '', misere: fields.has('misere'), grundy: fields.has('grundy'),
    },
    view: viewIn(fields),
    at: numbers(fields.get('at')),
  };
}

/**
 * @param {Question} question
 * @param {string[][]} further names and values
 */
export function addressOf(question, further = []) {
  const fields = question.games.map((game) => ['game', game]);
  if (question.formula) fields.push(['formula', question.formula]);
  if (question.misere) fields.push(['misere', '1']);
  if (question.grundy) fields.push(['grundy', '1']);
  /** @param {string} value */
  const readable = (value) => encodeURIComponent(value).replaceAll('%2C', ',').replaceAll('%3A', ':');
  return `#${[...fields, ...further].map(([name, value]) => `${name}=${readable(value)}`).join('&')}`;
}

/** @param {State} state */
function hashOf({ question, plane, camera, selected }) {
  const fields = [];
  if (plane.slice) fields.push(['slice', plane.slice]);
  if (plane.wrap) fields.push(['wrap', `${plane.wrap}`]);
  fields.push(['from', `${camera.x.whole},${camera.y.whole}`], ['zoom', `${camera.level}`]);
  if (selected) fields.push(['at', selected.join()]);
  return addressOf(question, fields);
}

let timer = 0;

/**
 * remember makes the state a step of the history, once it has stopped changing.
 * @param {State} state
 */
export function remember(state) {
  forget();
  timer = setTimeout(() => {
    const hash = hashOf(state);
    if (hash !== location.hash) history.pushState(null, '', hash);
  }, SETTLING_TIME);
}

/** forget drops a step that is still waiting. */
export function forget() {
  clearTimeout(timer);
}

/**
 * rewrite puts the state in place of the present step.
 * @param {State} state
 */
export function rewrite(state) {
  forget();
  history.replaceState(null, '', hashOf(state));
}
