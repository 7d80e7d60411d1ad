package main

import (
	"context"
	"encoding/json"
	"slices"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/table"
	"github.com/pequiv/pequiv/engine"
)

// A periodRow is a row of period that has one.
type periodRow struct {
	values []int
	cycle  engine.Cycle
}

// cycle reads the period off a row of period.
func (r rowResult) cycle() (c engine.Cycle, known bool) {
	if r.code != exitYes {
		return c, false
	}
	return c, json.Unmarshal(r.Object, &c) == nil
}

// leastFitted rows are needed for any fit to be worth a word.
const leastFitted = 4

// fit adds a conjecture on the periods, where one parameter varies.
func (t *tableRun) fit() error {
	if len(t.periods) < leastFitted {
		return nil
	}
	varying := t.varying()
	if len(varying) > 1 {
		t.say("For a conjecture on the periods, give all parameters but one a single value.")
		return nil
	}
	j := varying[0]
	var samples []table.Sample
	for _, r := range t.periods {
		samples = append(samples, table.Sample{N: r.values[j], Cycle: r.cycle})
	}
	t.bar.Phase("testing a conjecture")
	ctx := t.ctx
	if t.pool.Limit > 0 { // all further rows get as long as a few of the table's
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, 3*t.pool.Limit)
		defer cancel()
	}
	c := table.Conjectured(t.Names[j], samples, func(values []int) []table.Sample { return t.further(ctx, j, values) })
	switch {
	case t.ctx.Err() != nil:
		return t.ctx.Err()
	case c == nil:
		t.say("No conjecture: no polynomials on residue classes were found to fit these rows and further ones. A longer table may show some.")
	default:
		t.summary.Conjecture = c
		t.sayLines(c.Lines()...)
		if _, linear := t.question.games[0].Linear(); linear && c.Degree <= 1 {
			t.say("To try for a proof, run `pequiv solve` with --for '%s>=%d'.", c.Parameter, c.From)
		}
	}
	return nil
}

// further works out the periods for more values of the parameter in place j, as far as there is time.
func (t *tableRun) further(ctx context.Context, j int, values []int) (samples []table.Sample) {
	var choices [][]int
	for _, n := range values {
		choices = append(choices, slices.Replace(slices.Clone(t.Rows[0]), j, j+1, n))
	}
	_ = t.pool.Each(ctx, choices, func(values []int, r rowResult) error { // those so far will do
		if cycle, known := r.cycle(); known {
			samples = append(samples, table.Sample{N: values[j], Cycle: cycle})
		}
		return nil
	})
	return samples
}
