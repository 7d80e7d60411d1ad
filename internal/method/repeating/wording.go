package repeating

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/internal/method/typeset"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A wording spells the parts of a checked statement in plain mathematics, for words and LaTeX alike.
type wording struct {
	*theorem
	typeset.Lister
	said *claim.Statement // the whole, or the upper half
}

func (t *theorem) wording(most int) *wording {
	w := &wording{theorem: t, Lister: typeset.Lister{Most: most}, said: t.Statement}
	if t.upper != nil {
		w.said = t.upper
	}
	return w
}

// sequence reads the values of one heap off the statement.
func (w *wording) sequence() typeset.Sequence {
	sector := w.said.Sectors[0]
	byResidue := slices.Repeat([]int{sector.Otherwise}, w.Cycle.Period)
	for _, list := range sector.Residues {
		for _, at := range list.At {
			byResidue[at[0]] = list.Value
		}
	}
	values := make([]int, w.Cycle.Start+w.Cycle.Period)
	for n := range values {
		values[n] = byResidue[n%w.Cycle.Period]
	}
	for _, list := range w.said.Exceptions {
		for _, at := range list.At {
			values[at[0]] = list.Value
		}
	}
	return typeset.Sequence{Preperiod: values[:w.Cycle.Start], Period: values[w.Cycle.Start:], Outcomes: !w.Game.Grundy}
}

// region is empty for the whole board.
func region(s claim.Sector) string {
	var sides []string
	for _, side := range s.Sides {
		sides = append(sides, claim.Inequality(side, "≥", "≤"))
	}
	return strings.Join(sides, " and ")
}

// pCases has for each sector with P-positions its region, and the condition for them. Either is empty if it always holds.
func (w *wording) pCases() (cases []typeset.Case) {
	for _, s := range w.said.Sectors {
		switch {
		case len(s.Residues) > 0: // then N goes without saying
			cases = append(cases, typeset.Case{Then: w.congruence(s.Forms, s.Residues[0].At), If: region(s)})
		case s.Otherwise == 0:
			cases = append(cases, typeset.Case{If: region(s)})
		}
	}
	return cases
}

// both joins the conditions of a case.
func both(c typeset.Case) string {
	if c.If == "" || c.Then == "" {
		return c.If + c.Then
	}
	return c.If + " and " + c.Then
}

// grundyCases gives the values of a sector. The last case has no condition.
func (w *wording) grundyCases(s claim.Sector) (cases []typeset.Case) {
	if isResidue(s) {
		return []typeset.Case{{Then: typeset.Residue(linear(s.Forms[0]), s.Forms[0][2])}}
	}
	for _, list := range s.Residues {
		cases = append(cases, typeset.Case{Then: strconv.Itoa(list.Value), If: w.congruence(s.Forms, list.At)})
	}
	return append(cases, typeset.Case{Then: strconv.Itoa(s.Otherwise)})
}

// isResidue reports whether each value of a sector is its one residue.
func isResidue(s claim.Sector) bool {
	differs := func(list claim.Valued) bool { return len(list.At) > 1 || list.At[0][0] != list.Value }
	return len(s.Forms) == 1 && len(s.Residues) == s.Forms[0][2]-1 && s.Otherwise < s.Forms[0][2] && !slices.ContainsFunc(s.Residues, differs)
}

func linear(form claim.Vector) string { return claim.Linear(form[0], form[1]) }

// congruence says that the residues of one or two forms are among some.
func (w *wording) congruence(forms, residues []claim.Vector) string {
	say := func(i int, among []int) string { return w.Congruent(linear(forms[i]), forms[i][2], among) }
	if len(forms) == 1 {
		return say(0, slices.Concat(residues...))
	}
	parts := products(residues, 0)
	if other := products(residues, 1); len(other) < len(parts) {
		parts = other
	}
	if len(parts) == 1 {
		return say(0, parts[0][0]) + " and " + say(1, parts[0][1])
	}
	pair := fmt.Sprintf("(%s, %s) ∈ ", typeset.Residue(linear(forms[0]), forms[0][2]), typeset.Residue(linear(forms[1]), forms[1][2]))
	const pairsPerProduct = 3 // from which products are the shorter
	if len(residues) < pairsPerProduct*len(parts) || len(parts) > w.Most {
		return pair + "{" + w.positions(residues) + "}"
	}
	var spelled []string
	for _, part := range parts {
		spelled = append(spelled, w.Set(part[0])+" × "+w.Set(part[1]))
	}
	return pair + strings.Join(spelled, " ∪ ")
}

// products parts sorted pairs into products of two sets, by joining the numbers at one place that have the same partners.
func products(pairs []claim.Vector, place int) (parts [][2][]int) {
	partners := map[int][]int{}
	for _, pair := range pairs {
		partners[pair[place]] = append(partners[pair[place]], pair[1-place])
	}
	partOf := map[string]int{}
	for _, n := range slices.Sorted(maps.Keys(partners)) {
		key := fmt.Sprint(partners[n])
		i, found := partOf[key]
		if !found {
			i, partOf[key] = len(parts), len(parts)
			parts = append(parts, [2][]int{})
			parts[i][1-place] = partners[n]
		}
		parts[i][place] = append(parts[i][place], n)
	}
	return parts
}

func (w *wording) positions(at []claim.Vector) string {
	return w.List(len(at), func(i int) string { return at[i].String() })
}
