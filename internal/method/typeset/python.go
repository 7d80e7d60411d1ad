package typeset

import (
	"fmt"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// PythonHead opens the module of a game that has the heaps and the conventions of g, and defines _HEAPS.
func PythonHead(game fmt.Stringer, g claim.Game) string {
	return fmt.Sprintf("\"\"\"The %s of %v, proved by pequiv for all positions.\"\"\"\n\n_HEAPS = %d\n\n", Values(g), game, len(g.Weights))
}

// PythonTail defines what a module offers, from its function _value.
func PythonTail(g claim.Game) string {
	if g.Grundy {
		return pythonIsP + pythonGrundy
	}
	return pythonIsP
}

const pythonIsP = `

def is_p(*heaps):
    """Whether the player to move loses."""
    return _value(heaps) == 0
`

const pythonGrundy = `

def grundy(*heaps):
    """The Grundy value."""
    return _value(heaps)
`
