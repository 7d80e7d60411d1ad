// The panel on the chosen position: who wins, how, and the options.

import { byId, element, spell } from './dom.js';

/** @import { Analysis, GameAnalysis, Vector } from './types.js' */

/**
 * @param {GameAnalysis} game
 * @param {boolean} grundy
 */
function verdict({ value, options, ended }, grundy) {
  const name = element('strong', { className: 'value' }, value === 0 ? 'P' : 'N', grundy ? `, with Grundy value ${value}` : '');
  if (ended) return [name, `: play has ended here, and the player to move ${value === 0 ? 'loses' : 'wins'}.`];
  if (value === 0) return [name, ': the player to move loses.'];
  if (options.length === 0) return [name, ': the player to move has no move, and so wins.'];
  return [name, ': the player to move wins by ', element('span', { className: 'wins' }, spell(options[0].move)), '.'];
}

/**
 * @param {GameAnalysis} game
 * @param {boolean} grundy
 * @param {(position: Vector) => void} select
 */
function optionTable({ options, unlisted, many }, grundy, select) {
  /** @type {(tag: 'th' | 'td', cells: (Node | string)[]) => HTMLElement} */
  const row = (tag, cells) => element('tr', {}, ...cells.map((cell) => element(tag, {}, cell)));
  const table = element('table', {}, row('th', ['move', 'to', grundy ? 'value' : 'outcome']));
  for (const { move, to, value } of options) {
    const link = element('button', { className: 'link', onclick: () => select(to) }, spell(to));
    const outcome = element('span', { className: value === 0 ? 'wins' : '' }, grundy ? `${value}` : 'PN'[value]);
    table.append(row('td', [spell(move), link, outcome]));
  }
  return element('div', { className: 'options' }, table, element('p', { className: 'quiet' }, ...(unlisted || many ? [`and ${many ? 'very many' : unlisted} more`] : [])));
}

/**
 * showAnalysis takes null where no position is chosen.
 * @param {Analysis | null} analysis
 * @param {boolean} grundy
 * @param {(position: Vector) => void} select
 */
export function showAnalysis(analysis, grundy, select) {
  const panel = byId('position');
  const hadFocus = panel.contains(document.activeElement);
  if (!analysis) {
    panel.replaceChildren(element('p', { className: 'quiet' }, 'Click a cell to see who wins there, and how.'));
    return;
  }
  const at = spell(analysis.position);
  const leads = analysis.games.length === 1 ? [`${at} is `] : [`In the first game ${at} is `, 'In the second it is '];
  panel.replaceChildren(...analysis.games.flatMap((game, i) => [
    element('p', {}, leads[i], ...verdict(game, grundy)),
    game.options.length > 0 ? optionTable(game, grundy, select) : '',
    element('code', { className: 'command' }, game.command),
  ]), analysis.formula ? element('p', {}, `The formula there is ${analysis.formula}.`) : '');
  // Following an option by keyboard plays the game on, so the focus stays here while it can.
  if (hadFocus) (panel.querySelector('button') ?? byId('board')).focus();
}
