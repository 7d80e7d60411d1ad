package typeset

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

var numbered = regexp.MustCompile(`k(\d+)`)

// OpenFamily is [Theorem.Open] for a game that may have linear sets.
func (t *Theorem) OpenFamily(f claim.Family) {
	if len(f.Sets) == 0 && (len(f.Moves) > 1 || len(f.Weights) == 1) {
		t.Open(f.Game)
		return
	}
	verb, sign := "subtracts from", -1
	if f.Adds() {
		verb, sign = "adds to", 1
	}
	t.begin()
	t.Line("Consider the game on %s in which a move %s the position%s", heaps(len(f.Weights)), verb, legality(f.Game, ","))
	t.Line("%sa member of", legality(f.Game, "leaving no heap negative, "))
	t.Display(moveSets(f, sign), ".")
	t.endPlay(f.Game)
}

// moveSets spells the moves times sign, as the checker does.
func moveSets(f claim.Family, sign int) string {
	if len(f.Sets) == 0 {
		return vectors(f.Moves[0], sign)
	}
	f.Misere, f.Ending = false, claim.Ending{}
	sets := strings.TrimPrefix(f.String(), "subtract ")
	sets = strings.NewReplacer(">=", " ≥ ", "),(", "), (").Replace(sets)
	return numbered.ReplaceAllString(sets, "k_$1")
}

// vectors spells a set of moves, each times sign.
func vectors(moves []claim.Vector, sign int) string {
	if len(moves) == 0 {
		return "∅"
	}
	var spelled []string
	for _, m := range moves {
		signed := make(claim.Vector, len(m))
		for i, n := range m {
			signed[i] = sign * n
		}
		spelled = append(spelled, signed.String())
	}
	return "{" + strings.Join(spelled, ", ") + "}"
}

func heaps(n int) string {
	names := []string{"one heap", "two heaps", "three heaps", "four heaps", "five heaps", "six heaps", "seven heaps", "eight heaps"}
	if n > len(names) {
		return fmt.Sprint(n, " heaps")
	}
	return names[n-1]
}
