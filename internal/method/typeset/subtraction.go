package typeset

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// asSubtraction gives a game on one heap by its amounts.
func asSubtraction(g claim.Game) claim.Subtraction {
	s := claim.Subtraction{Misere: g.Misere, Grundy: g.Grundy, Ending: g.Ending}
	for _, m := range g.Moves[0] {
		s.Listed = append(s.Listed, -m[0])
	}
	slices.Sort(s.Listed)
	return s
}

// Name spells a game so that it can be typed again. On one heap it has its amounts.
func Name(g claim.Game) string {
	if len(g.Weights) > 1 {
		return g.String()
	}
	s := asSubtraction(g)
	name := s.String()
	// Among other amounts, the dots of a range could be read in two ways.
	if n := len(s.Listed); n >= shortestRange && rising(s.Listed) == n {
		opening, rest, _ := strings.Cut(name, "{")
		_, closing, _ := strings.Cut(rest, "}")
		return opening + amounts(s.Listed) + closing
	}
	return name
}

// OpenSubtraction is [Theorem.Open] for a game on one heap that is given by its amounts.
func (t *Theorem) OpenSubtraction(g claim.Subtraction) {
	var sets []string
	if len(g.Listed) > 0 || len(g.Parts) == 0 {
		sets = append(sets, amounts(g.Listed))
	}
	for _, part := range g.Parts {
		set := sequenceSet(part)
		if len(part.Except) > 0 && len(g.Listed)+len(g.Parts) > 1 {
			set = "(" + set + ")"
		}
		sets = append(sets, set)
	}
	t.begin()
	t.Line("Consider the subtraction game in which a move takes from one heap a number of matches in")
	if slices.ContainsFunc(g.Parts, func(a claim.Amounts) bool { return a.Sequence == claim.Fibonacci }) {
		t.Display("S = "+strings.Join(sets, " ∪ "), ",")
		t.Line("where the Fibonacci numbers have $F_1 = F_2 = 1$.")
	} else {
		t.Display("S = "+strings.Join(sets, " ∪ "), ".")
	}
	t.endPlay(g.With(nil))
}

// amounts spells a set of them in full.
func amounts(list []int) string {
	return (&Lister{Most: len(list)}).Set(slices.Compact(slices.Sorted(slices.Values(list))))
}

func sequenceSet(a claim.Amounts) string {
	x, conditions := "k", fmt.Sprint("k ≥ ", a.From)
	switch a.Sequence {
	case claim.Primes:
		conditions = "k prime"
		if a.From > 2 {
			conditions += fmt.Sprint(", k ≥ ", a.From)
		}
	case claim.PrimePowers:
		x, conditions = "p^k", "p prime, k ≥ 1"
	case claim.Powers:
		x = fmt.Sprint(a.Base, "^k")
	case claim.Fibonacci:
		x = "F_k"
	case claim.Factorials:
		x = "k!"
	case claim.Naturals:
	}
	if a.Modulus > 1 {
		conditions += fmt.Sprintf(", k ≡ %d (mod %d)", a.Residue, a.Modulus)
	}
	text := fmt.Sprintf("{%s : %s}", a.Formula(x, " · ", "^%d"), conditions)
	if len(a.Except) > 0 {
		text += " ∖ " + amounts(a.Except)
	}
	return text
}
