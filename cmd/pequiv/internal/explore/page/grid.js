// The grid of moves: a button for each small move of a game on one or two heaps.

import { byId, element, spell } from './dom.js';

/** @import { DescribedGame, Vector } from './types.js' */

const LEAST_REACH = 4;
const MOST_REACH = 7;
const AMOUNTS_ACROSS = 8;
const AMOUNTS = 32;

/**
 * layOut returns the moves of the grid in reading order, and how many go in a row.
 * @param {Vector[]} moves
 */
function layOut(moves) {
  if (moves[0].length === 1) {
    return { across: AMOUNTS_ACROSS, cells: Array.from({ length: AMOUNTS }, (_, i) => [-1 - i]) };
  }
  const reach = Math.min(MOST_REACH, Math.max(LEAST_REACH, ...moves.flat().map(Math.abs)));
  const across = 2 * reach + 1;
  return { across, cells: Array.from({ length: across ** 2 }, (_, i) => [(i % across) - reach, reach - Math.floor(i / across)]) };
}

/**
 * @param {Vector[]} moves
 * @param {DescribedGame} game
 */
function textOf(moves, { before, after }) {
  const amounts = () => moves.map(([n]) => -n).sort((a, b) => a - b);
  const text = moves[0]?.length === 1 ? `subtract {${amounts().join()}}` : `{${moves.map((move) => `(${move.join()})`).join()}}`;
  return before + text + after;
}

/**
 * @param {Vector} move
 * @param {Vector[]} moves
 * @param {(moves: Vector[]) => void} onToggle
 */
function buttonFor(move, moves, onToggle) {
  const others = moves.filter((own) => own.join() !== move.join());
  const chosen = others.length < moves.length;
  const endless = move.every((n) => n >= 0); // no game that has it ends
  const name = `move ${spell(move)}`;
  const button = element('button', { title: name, ariaLabel: name, ariaPressed: `${chosen}`, ariaDisabled: `${endless}`, tabIndex: -1 });
  button.dataset.move = move.join();
  button.classList.toggle('axis', move.includes(0));
  button.classList.toggle('origin', move.every((n) => n === 0));
  if (move.length === 1) button.append(`${-move[0]}`);
  if (!endless) button.addEventListener('click', () => onToggle(chosen ? others : [...moves, move]));
  return button;
}

/**
 * The grid is one stop for Tab, and the arrow keys move within it.
 * @param {HTMLElement[]} buttons
 * @param {number} across
 */
function followArrows(buttons, across) {
  const steps = new Map([['ArrowLeft', -1], ['ArrowRight', 1], ['ArrowUp', -across], ['ArrowDown', across]]);
  buttons.forEach((button, i) => button.addEventListener('keydown', (event) => {
    const step = steps.get(event.key);
    if (!step) return;
    event.preventDefault();
    const next = buttons[i + step];
    if (!next) return;
    button.tabIndex = -1;
    next.tabIndex = 0;
    next.focus();
  }));
}

/**
 * showGrid passes onToggle the text of the game with a move added or taken away.
 * @param {DescribedGame} game
 * @param {{colour: string, caption: string}} style
 * @param {(text: string) => void} onToggle
 */
export function showGrid(game, { colour, caption }, onToggle) {
  const grid = byId('grid');
  const { moves } = game;
  byId('grid-box').hidden = !moves?.length;
  if (!moves?.length) return;
  const focused = grid.querySelector(':focus')?.getAttribute('data-move');
  const { across, cells } = layOut(moves);
  const buttons = cells.map((move) => buttonFor(move, moves, (toggled) => onToggle(textOf(toggled, game))));
  grid.replaceChildren(...buttons);
  grid.style.gridTemplateColumns = `repeat(${across}, 1fr)`;
  grid.style.setProperty('--chosen', colour);
  byId('grid-caption').textContent = caption;
  const stop = buttons.find((button) => button.dataset.move === focused) ?? buttons[0];
  stop.tabIndex = 0;
  if (focused) stop.focus();
  followArrows(buttons, across);
}
