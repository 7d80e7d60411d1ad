// The gallery: a card for each game of the corpus.

import { addressOf } from './address.js';
import { byId, element } from './dom.js';

/** @import { Entry, Opening } from './types.js' */

/**
 * fillGallery makes the cards, once. They open under the rules of the command line.
 * @param {Opening} opening
 */
export function fillGallery({ question, corpus }) {
  /** @param {Entry} entry */
  const card = ({ name, description, game }) => element('a', { href: addressOf({ ...question, games: [game], formula: '' }) },
    element('img', { src: `thumbnail/${name}`, alt: '' }),
    element('strong', {}, name),
    element('span', { className: 'quiet' }, description));
  if (!byId('cards').hasChildNodes()) byId('cards').append(...corpus.map(card));
}
