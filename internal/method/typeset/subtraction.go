package typeset

import (
	"fmt"
	"strings"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// OpenSubtraction is [Theorem.Open] for a game on one heap that is given by its amounts.
func (t *Theorem) OpenSubtraction(g claim.Subtraction) {
	t.begin()
	var sets []string
	if len(g.Listed) > 0 {
		sets = append(sets, numbers(g.Listed))
	}
	for _, part := range g.Parts {
		sets = append(sets, amounts(part))
	}
	t.Line("Let a move take from one heap a number of matches in\n%s,", strings.Join(sets, "\nor in "))
	t.endPlay(g.Misere)
}

func numbers(list []int) string {
	var items []claim.Vector
	for _, n := range list {
		items = append(items, claim.Vector{n})
	}
	return `$\{$` + List(items) + `$\}$`
}

func amounts(a claim.Amounts) string {
	x, conditions, gloss := "k", fmt.Sprintf(`k \ge %d`, a.From), ""
	switch a.Sequence {
	case claim.Primes:
		conditions += `,\ k \mbox{ prime}`
	case claim.PrimePowers:
		x, conditions = "p^k", `p \mbox{ prime},\ k \ge 1`
	case claim.Powers:
		x = fmt.Sprint(a.Base, "^k")
	case claim.Fibonacci:
		x, gloss = "F_k", " (the Fibonacci numbers have $F_1 = F_2 = 1$)"
	case claim.Factorials:
		x = "k!"
	case claim.Naturals:
	}
	if a.Modulus > 1 {
		conditions += fmt.Sprintf(`,\ k \equiv %d \pmod{%d}`, a.Residue, a.Modulus)
	}
	text := fmt.Sprintf(`$\{%s : %s\}$`, a.Formula(x, ` \cdot `, "^{%d}"), conditions)
	if len(a.Except) > 0 {
		text += ` $\setminus$ ` + numbers(a.Except)
	}
	return text + gloss
}
