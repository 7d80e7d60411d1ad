package automata

import (
	"fmt"
	"strings"

	"github.com/pequiv/pequiv/internal/method/typeset"
)

// pythonDigits takes Sage's integers as well as Python's, and uses no
// operator that Sage's preparser changes.
const pythonDigits = `
_RADIX = max(len(image) for image in _IMAGES)


def _lengths(n):
    """For each level, from one whose first block holds n down to 0, the length of each letter's block."""
    levels = [[1] * len(_IMAGES)]
    while levels[0][0] <= n:
        levels.insert(0, [sum(levels[0][part] for part in image) for image in _IMAGES])
    return levels


def _digits(n, levels):
    letter = 0
    for lengths in levels[1:]:
        for digit, part in enumerate(_IMAGES[letter]):
            if n < lengths[part]:
                break
            n -= lengths[part]
        letter = part
        yield digit


def _columns(heaps, levels):
    for digits in zip(*(_digits(n, levels) for n in heaps)):
        yield sum(digit * pow(_RADIX, j) for j, digit in enumerate(digits))


def _position(heaps):
    if len(heaps) != _HEAPS or any(n < 0 or n != int(n) for n in heaps):
        raise ValueError("give %d heap size(s), as whole numbers from 0 up" % _HEAPS)
    return [int(n) for n in heaps]

`

const pythonValue = `
def _value(heaps):
    position = _position(heaps)
    state = 0
    for column in _columns(position, _lengths(max(position))):
        state = _STATES[state][1][column]
    return _STATES[state][0]
`

const pythonNimHeap = `
def _value(heaps):
    """The one size of a last heap that gives the output 0. No value passes the weighted total plus 1."""
    position = _position(heaps)
    levels = _lengths(sum(w * n for w, n in zip(_WEIGHTS, position)) + 1)
    guesses = {0: (0, 0)}  # for each state, the last heap's letter and its size so far
    for column, lengths in zip(_columns(position, levels), levels[1:]):
        longer = {}
        for state, (letter, size) in guesses.items():
            for digit, part in enumerate(_IMAGES[letter]):
                longer[_STATES[state][1][column + digit * pow(_RADIX, _HEAPS)]] = part, size
                size += lengths[part]
        guesses = longer
    return next(size for state, (_, size) in guesses.items() if _STATES[state][0] == 0)
`

func pythonList(v fmt.Stringer) string {
	return strings.NewReplacer("(", "[", ")", "]", ",", ", ").Replace(v.String())
}

func (t *theorem) python() string {
	var text strings.Builder
	text.WriteString(typeset.PythonHead(t.posed(), t.posed().Game))
	var images []string
	for _, image := range t.Substitution {
		images = append(images, pythonList(image))
	}
	fmt.Fprintf(&text, "# The numeration is %s. This is the image of each letter of its substitution.\n_IMAGES = [%s]\n\n", t.grid.Name(), strings.Join(images, ", "))
	value := pythonValue
	if t.HasNimHeap() {
		value = pythonNimHeap
		fmt.Fprintf(&text, "_WEIGHTS = %s\n\n", pythonList(t.posed().Weights))
	}
	text.WriteString("# An automaton that reads the heaps, highest digits first. Each state has its output (0 is P)\n" +
		"# and a successor for each column of digits, numbered with that of the first heap lowest.\n_STATES = [\n")
	for state, next := range t.Next {
		fmt.Fprintf(&text, "    (%d, %s),\n", t.Values[state], pythonList(next))
	}
	return text.String() + "]\n" + pythonDigits + value + typeset.PythonTail(t.posed().Game)
}
