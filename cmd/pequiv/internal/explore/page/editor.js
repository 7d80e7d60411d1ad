// The panel that edits the question: the games and the rules of play.

import { byId, element } from './dom.js';
import { showGrid } from './grid.js';

// The picture follows the text once the typing pauses this long.
const TYPING_PAUSE = 250;
const ALONE = { colour: '#202020', caption: 'Click to add or remove a move.' };
const PAIRED = [{ colour: '#0072b2', caption: 'The first game’s moves.' }, { colour: '#e69f00', caption: 'The second game’s moves.' }];

export class Editor {
  #boxes = [byId('first'), byId('second')];
  #onGrid = 0; // the game whose moves the grid shows
  #description = null;
  #timer = 0;

  // ask is given each new question, and says whether it was taken.
  constructor(ask) {
    this.ask = ask;
    for (const box of [...this.#boxes, byId('formula')]) {
      box.addEventListener('input', () => {
        clearTimeout(this.#timer);
        this.#timer = setTimeout(() => this.#submit(), TYPING_PAUSE);
      });
    }
    this.#boxes.forEach((box, i) => box.addEventListener('focus', () => this.#putOnGrid(i)));
    for (const id of ['misere', 'grundy']) byId(id).addEventListener('change', () => this.#submit());
    byId('examples').addEventListener('change', ({ target }) => {
      if (target.value) this.#replace([target.value, ''], '');
    });
    byId('copy-game').addEventListener('click', () => {
      const [first, second] = this.#boxes.map((box) => box.value);
      this.#onGrid = 1;
      this.#replace([first, second.trim() ? '' : first], '');
    });
  }

  offer(corpus) {
    byId('examples').append(...corpus.map(({ name, description, game }) => element('option', { value: game, title: description }, name)));
  }

  #question(texts = this.#boxes.map((box) => box.value), formula = byId('formula').value) {
    return { games: texts[1].trim() ? texts : [texts[0]], formula: formula.trim(), misere: byId('misere').checked, grundy: byId('grundy').checked };
  }

  #submit() {
    clearTimeout(this.#timer);
    this.ask(this.#question());
  }

  // replace leaves the boxes as they are if the new games are refused.
  async #replace(texts, formula) {
    clearTimeout(this.#timer);
    const question = this.#question(texts, formula);
    if (await this.ask(question)) this.fill(question);
  }

  fill({ games, formula, misere, grundy }) {
    clearTimeout(this.#timer);
    this.#boxes.forEach((box, i) => {
      box.value = games[i] ?? '';
    });
    byId('formula').value = formula ?? '';
    byId('misere').checked = misere;
    byId('grundy').checked = grundy;
  }

  // show is told what the engine has made of the question.
  show(description) {
    this.#description = description;
    const pair = description.games.length === 2;
    this.#boxes[0].className = pair || description.formula ? 'blue' : '';
    byId('formula').className = description.formula ? 'orange' : '';
    this.#boxes[1].className = pair ? 'orange' : '';
    byId('copy-game').textContent = pair ? 'One game' : 'Compare';
    byId('game-notes').textContent = description.games.flatMap((game) => game.notes ?? []).concat(description.formula ?? []).join('; ');
    this.#putOnGrid(this.#onGrid);
  }

  #putOnGrid(i) {
    this.#onGrid = i;
    const games = this.#description?.games;
    if (!games) return;
    const shown = Math.min(i, games.length - 1);
    showGrid(games[shown], games.length === 2 ? PAIRED[shown] : ALONE, (text) => {
      this.#replace(this.#boxes.map((box) => box.value).with(shown, text));
    });
  }
}
