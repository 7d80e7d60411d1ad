package cdcl

import (
	"slices"

	"github.com/pequiv/pequiv/internal/trusted/lrat"
)

// needed marks, by number, the formula's clauses and the steps that lead to the last.
func (c *converter) needed() []bool {
	needed := make([]bool, len(c.entries))
	for i := range c.formula.Clauses {
		needed[i+1] = true
	}
	needed[len(needed)-1] = true
	for _, s := range slices.Backward(c.steps) {
		if !needed[s.ID] {
			continue
		}
		for _, hint := range s.Hints {
			needed[max(hint, -hint)] = true
		}
	}
	return needed
}

// trimmed returns the steps that are needed, numbered without gaps.
func (c *converter) trimmed() []lrat.Step {
	inputs := len(c.formula.Clauses)
	needed := c.needed()
	renamed := make([]lrat.ID, len(needed))
	for id := range inputs + 1 {
		renamed[id] = lrat.ID(id)
	}
	var kept []lrat.Step
	var deletes []lrat.ID // they wait for a step that stays, and that needs them
	for _, s := range c.steps {
		for _, id := range s.Deletes {
			if needed[id] {
				deletes = append(deletes, renamed[id])
			}
		}
		if !needed[s.ID] {
			continue
		}
		for i, hint := range s.Hints {
			if hint < 0 {
				s.Hints[i] = -renamed[-hint]
			} else {
				s.Hints[i] = renamed[hint]
			}
		}
		step := lrat.Step{ID: lrat.ID(inputs + len(kept) + 1), Clause: s.Clause, Hints: s.Hints}
		if IsRAT(step) {
			step.Deletes = deletes
			deletes = nil
		}
		renamed[s.ID] = step.ID
		kept = append(kept, step)
	}
	return kept
}
