package automata

import (
	"fmt"
	"strings"

	"github.com/pequiv/pequiv/internal/method/typeset"
)

// pythonFunctions takes Sage's integers as well as Python's, and uses no
// operator that Sage's preparser changes.
const pythonFunctions = `

def _value(heaps):
    if len(heaps) != _HEAPS or any(n < 0 or n != int(n) for n in heaps):
        raise ValueError("give %d heap size(s), as whole numbers from 0 up" % _HEAPS)
    position = [int(n) for n in heaps]
    state = 0
    for digit in reversed(range(max(position).bit_length())):
        letter = sum(((n >> digit) & 1) << j for j, n in enumerate(position))
        state = _STATES[state][1][letter]
    return _STATES[state][0]
`

func (t *theorem) python() string {
	var text strings.Builder
	text.WriteString(typeset.PythonHead(t.game))
	text.WriteString("# An automaton that reads the heaps in base 2, highest digits first. Each state has\n" +
		"# its value (0 is P) and a successor for each letter, whose bit j is the digit of heap j.\n_STATES = [\n")
	for state, next := range t.Next {
		fmt.Fprintf(&text, "    (%d, %s),\n", t.Values[state], strings.ReplaceAll(next.String(), ",", ", "))
	}
	text.WriteString("]\n" + pythonFunctions + typeset.PythonTail(t.game))
	return text.String()
}
