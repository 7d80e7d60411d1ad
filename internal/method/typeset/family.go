package typeset

import (
	"regexp"
	"strings"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

var numbered = regexp.MustCompile(`k(\d+)`)

// OpenFamily is [Theorem.Open] for a game that may have linear sets.
func (t *Theorem) OpenFamily(f claim.Family) {
	if len(f.Sets) == 0 {
		t.Open(f.Game)
		return
	}
	sets, subtracts := strings.CutPrefix(strings.TrimPrefix(f.String(), "misere "), "subtract ")
	sets = strings.NewReplacer("{", `\{`, "}", `\}`, ">=", `\ge `, "∪", `\cup`).Replace(sets)
	sets = numbered.ReplaceAllString(sets, "k_{$1}")
	t.begin()
	if subtracts {
		t.Line("Let a move take a member of $%s$ from the position,", sets)
	} else {
		t.Line("Let a move add a member of $%s$ to the position,", sets)
	}
	t.endPlay(f.Misere)
}
