package certify

import (
	"slices"
	"strconv"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/method/cdcl"
	"github.com/pequiv/pequiv/internal/trusted/lrat"
)

// appendStep appends a step as LRAT spells it, after a line for its deletions if it has any.
func appendStep(text []byte, s lrat.Step) []byte {
	if len(s.Deletes) > 0 {
		text = strconv.AppendInt(text, int64(s.ID-1), 10)
		text = append(text, " d"...)
		text = appendIDs(text, s.Deletes)
	}
	text = strconv.AppendInt(text, int64(s.ID), 10)
	text = append(text, ' ')
	text = s.Clause.AppendTo(text)
	return appendIDs(text, s.Hints)
}

// appendIDs ends a line with a list of numbers.
func appendIDs(text []byte, ids []lrat.ID) []byte {
	for _, id := range ids {
		text = append(text, ' ')
		text = strconv.AppendInt(text, int64(id), 10)
	}
	return append(text, " 0\n"...)
}

// usesRAT reports whether any step needs the RAT rule, or a variable above vars.
func usesRAT(steps []lrat.Step, vars int) bool {
	isNew := func(l cnf.Lit) bool { return int(l.Var()) > vars }
	return slices.ContainsFunc(steps, func(s lrat.Step) bool {
		return cdcl.IsRAT(s) || slices.ContainsFunc(s.Clause, isNew)
	})
}
