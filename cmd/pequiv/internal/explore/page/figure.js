// The panel that downloads the view as a figure.

import { Line } from './api.js';
import { byId, complain, find } from './dom.js';

/** @import { Tile } from './types.js' */

export class Figure {
  #line = new Line();
  #format = find('format', HTMLSelectElement);
  #button = find('figure', HTMLButtonElement);
  /** @type {Tile | null} */
  #tile = null;
  #outdated = false; // the view has moved on from the tile
  #wanted = false; // and a download waits for the next

  constructor() {
    this.#format.addEventListener('change', () => this.#render());
    this.#button.addEventListener('click', () => this.#download());
  }

  outdate() {
    this.#outdated = true;
  }

  /** @param {Tile | null} tile that of the view, or null if the view cannot be drawn */
  offer(tile) {
    this.#tile = tile;
    this.#outdated = false;
    this.#render();
    if (this.#wanted) this.#download();
  }

  #render() {
    this.#button.disabled = !this.#tile;
    byId('figure-command').textContent = this.#tile?.commands[this.#format.value] ?? '';
  }

  #download() {
    this.#wanted = this.#outdated;
    if (this.#wanted || !this.#tile) return;
    const format = this.#format.value;
    const request = { question: this.#tile.question, ...this.#tile.view.request, format };
    this.#line.download('figure', request, `figure.${format}`).catch((error) => complain('message', error));
  }
}
