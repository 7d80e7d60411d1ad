package census

import (
	"context"
	"io"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/search"
)

// A PairVerdict is what a census has shown of a pair in its list.
type PairVerdict struct {
	Pair
	Verdict search.Verdict `json:"verdict"`
}

// verdicts returns nil for a census without a list.
func (p *population) verdicts(ctx context.Context, t *tally, o engine.Options) ([]PairVerdict, error) {
	r, listed := p.members.(*roster)
	if !listed {
		return nil, nil
	}
	o.Progress = nil
	var verdicts []PairVerdict
	for _, pair := range r.pairs {
		a, b := pair[0], pair[1]
		v := PairVerdict{Pair{A: p.game(a).String(), B: p.game(b).String()}, search.Unknown}
		switch {
		case t.first(a) == t.first(b):
			v.Verdict = search.Equivalent
		case t.firstOfGroup(a) != t.firstOfGroup(b):
			var err error
			v.Verdict = search.Differ
			if v.Position, err = p.surely(smallestTable/p.Space.Heaps, o)(ctx, a, b); err != nil {
				return nil, err
			}
		}
		verdicts = append(verdicts, v)
	}
	return verdicts, ctx.Err()
}

func verdictTable(verdicts []PairVerdict) func(io.Writer) error {
	var rows [][]string
	for _, v := range verdicts {
		position := ""
		if v.Position != nil {
			position = v.Position.String()
		}
		rows = append(rows, []string{v.A, v.B, string(v.Verdict), position})
	}
	return shortTable(rows, "a", "b", "verdict", "position")
}
