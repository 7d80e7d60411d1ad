// The panel that edits the question: the games and the rules of play.

import { byId, find } from './dom.js';
import { showGrid } from './grid.js';

/** @import { Description, Question } from './types.js' */

// The picture follows the text once the typing pauses this long.
const TYPING_PAUSE = 250;
const ALONE = { colour: '#202020', caption: 'Click to add or remove a move.' };
const PAIRED = [{ colour: '#0072b2', caption: 'The first game’s moves.' }, { colour: '#e69f00', caption: 'The second game’s moves.' }];

export class Editor {
  #boxes = [find('first', HTMLTextAreaElement), find('second', HTMLTextAreaElement)];
  #formula = find('formula', HTMLTextAreaElement);
  #grundy = find('grundy', HTMLInputElement);
  #misere = find('misere', HTMLInputElement);
  #ticked = false; // by hand; the box also shows a tick for a word in the text
  #onGrid = 0; // the game whose moves the grid shows
  /** @type {Description | null} */
  #description = null;
  #timer = 0;
  #ask;

  /** @param {(question: Question) => Promise<boolean>} ask is given each new question, and says whether it was taken */
  constructor(ask) {
    this.#ask = ask;
    for (const box of [...this.#boxes, this.#formula]) {
      box.addEventListener('input', () => {
        clearTimeout(this.#timer);
        this.#timer = setTimeout(() => this.#submit(), TYPING_PAUSE);
      });
    }
    this.#boxes.forEach((box, i) => box.addEventListener('focus', () => this.#putOnGrid(i)));
    this.#grundy.addEventListener('change', () => this.#submit());
    this.#misere.addEventListener('change', () => this.#switchPlay());
    byId('copy-game').addEventListener('click', () => {
      const [first, second] = this.#texts;
      this.#onGrid = 1;
      this.#replace([first, second.trim() ? '' : first], '');
    });
  }

  get #texts() {
    return this.#boxes.map((box) => box.value);
  }

  /** @returns {Question} */
  #question(texts = this.#texts, formula = this.#formula.value) {
    return { games: texts[1].trim() ? texts : [texts[0]], formula: formula.trim(), misere: this.#ticked, grundy: this.#grundy.checked };
  }

  #submit() {
    clearTimeout(this.#timer);
    return this.#ask(this.#question());
  }

  /** switchPlay also takes the word misere out of the games, if the tick is taken away. */
  async #switchPlay() {
    this.#ticked = this.#misere.checked;
    const wantsNormal = !this.#ticked;
    if (!(await this.#submit()) || !wantsNormal) return;
    const games = this.#description?.games ?? [];
    if (games.some((game) => game.misere)) this.#replace(this.#texts.map((text, i) => games[i]?.normal || text));
  }

  /**
   * replace leaves the boxes as they are if the new games are refused.
   * @param {string[]} texts
   * @param {string} [formula]
   */
  async #replace(texts, formula) {
    clearTimeout(this.#timer);
    const question = this.#question(texts, formula);
    if (await this.#ask(question)) this.#write(question);
  }

  /** @param {Question} question */
  #write({ games, formula }) {
    clearTimeout(this.#timer);
    this.#boxes.forEach((box, i) => {
      box.value = games[i] ?? '';
    });
    this.#formula.value = formula ?? '';
  }

  /** @param {Question} question */
  fill(question) {
    this.#write(question);
    this.#ticked = question.misere;
    this.#misere.checked = question.misere;
    this.#grundy.checked = question.grundy;
  }

  /** @param {Question} question with no games */
  clear(question) {
    this.fill(question);
    this.#description = null;
    this.#boxes[0].className = '';
    byId('game-error').textContent = '';
    byId('game-notes').textContent = '';
  }

  /** @param {Description} description what the engine has made of the question */
  show(description) {
    this.#description = description;
    const { games, formula } = description;
    const pair = games.length === 2;
    this.#boxes[0].className = pair || formula ? 'blue' : '';
    this.#boxes[1].className = pair ? 'orange' : '';
    this.#formula.className = formula ? 'orange' : '';
    this.#misere.checked = this.#ticked || games.every((game) => game.misere);
    this.#misere.indeterminate = !this.#misere.checked && games.some((game) => game.misere);
    byId('copy-game').textContent = pair ? 'One game' : 'Compare';
    byId('game-notes').textContent = games.flatMap((game) => game.notes ?? []).concat(formula ?? []).join('; ');
    this.#putOnGrid(this.#onGrid);
  }

  /** @param {number} i */
  #putOnGrid(i) {
    this.#onGrid = i;
    const games = this.#description?.games;
    if (!games) return;
    const shown = Math.min(i, games.length - 1);
    showGrid(games[shown], games.length === 2 ? PAIRED[shown] : ALONE, (text) => this.#replace(this.#texts.with(shown, text)));
  }
}
