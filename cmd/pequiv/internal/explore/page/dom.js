// Small helpers for the document. Text only ever enters it as text.

export const byId = (id) => document.getElementById(id);

// element makes one from its properties, and children that are nodes or strings.
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// spell writes a position or a move as a paper does.
export function spell(vector) {
  const numbers = vector.map((n) => String(n).replace('-', '−')).join(', ');
  return vector.length === 1 ? numbers : `(${numbers})`;
}

// sentence turns one of the engine's messages into one that can stand alone.
export const sentence = (text) => text.trim().replace(/^./, (first) => first.toUpperCase()).replace(/\.?$/, '.');

// complain shows an error in an element, unless it only means that the work was called off.
export function complain(id, error) {
  if (error.name !== 'AbortError') byId(id).textContent = sentence(error.message);
}
