package typeset

import (
	"fmt"
	"slices"
	"strings"
)

// OneHeap states the values of all heaps in words, as whole lines.
func (l *Lister) OneHeap(s Sequence) string {
	spelled := l.Sequence(s)
	name := "nim-sequence"
	if s.Outcomes {
		name = "sequence of outcomes"
	}
	text := fmt.Sprintf("The %s starts at n = 0; %s:\n%s\n", name, Key(spelled), Wrap("  "+spelled, "  "))
	if formula := s.Formula(); formula != "" {
		return text + "So " + formula + ".\n"
	}
	if !s.Outcomes {
		return text
	}
	if cases := l.PHeaps(s); len(cases) > 0 {
		return text + Wrap("A heap of n is P exactly if "+strings.Join(cases, ", or ")+".", "  ") + "\n"
	}
	return text + "No heap is P.\n"
}

// Formula is "G(n) = n mod p" if that is so, and else empty.
func (s Sequence) Formula() string {
	if s.Outcomes || len(s.Preperiod) > 0 || len(s.Period) < 2 || s.Period[0] != 0 || rising(s.Period) < len(s.Period) {
		return ""
	}
	return fmt.Sprint("G(n) = n mod ", len(s.Period))
}

// PHeaps returns the cases in which a heap of n is P: at most one for the preperiod, and one for the period.
func (l *Lister) PHeaps(s Sequence) (cases []string) {
	start, period := len(s.Preperiod), len(s.Period)
	var early, residues []int
	for n, v := range s.Preperiod {
		if v == 0 {
			early = append(early, n)
		}
	}
	for i, v := range s.Period {
		if v == 0 {
			residues = append(residues, (start+i)%period)
		}
	}
	slices.Sort(residues)
	if len(early) > 0 {
		cases = append(cases, l.Among("n", early))
	}
	switch {
	case len(residues) == 0:
		return cases
	case period == 1:
		return append(cases, fmt.Sprint("n ≥ ", start))
	case start == 0:
		return append(cases, l.Congruent("n", period, residues))
	}
	return append(cases, fmt.Sprintf("n ≥ %d and %s", start, l.Congruent("n", period, residues)))
}
