package search

import (
	"context"
	"fmt"
	"math"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/formula"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/induction"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// An Occurrence says whether an automaton writes 101: Occurs, Absent, Never or Unknown.
type Occurrence struct {
	Conclusion
	// First is the last cell of the first 101; nil unless the verdict is Occurs.
	First *automaton.Cell `json:"first_101"`
	// Steps is set for Absent and Unknown: so many rows are known to hold none.
	Steps    int       `json:"steps,omitempty"`
	Backends []Backend `json:"backends,omitempty"`
	// Proof is set for Never.
	Proof *Proof `json:"proof,omitempty"`
}

// Find101 looks for the first 101 in rows 0 to steps−1 of an automaton.
func Find101(ctx context.Context, rule *automaton.Rule, steps int, o Options) (Occurrence, error) {
	r := Occurrence{Conclusion: Conclusion{Verdict: Unknown}}
	if steps < 1 || steps > game.MaxEntry {
		return r, fmt.Errorf("cannot run %d steps; ask for 1 to %d", steps, game.MaxEntry)
	}
	posed := convert.Rule(rule)
	q := bounded{
		byEngine: func() ([]int, error) {
			first, err := engine.First101(ctx, rule, steps, o.Engine)
			if first == nil {
				return nil, err
			}
			return []int{first.Time, first.Index}, nil
		},
		bySAT: func(o Options) ([]int, error) {
			for rows := min(4, steps); ; rows = min(2*rows, steps) {
				first, err := o.firstFailure(ctx, formula.Of(&claim.Absent{Rule: posed, Steps: rows}))
				if first != nil || err != nil || rows == steps {
					return first, err
				}
				r.Steps = rows
			}
		},
		clauses: func(first []int) float64 {
			rows := float64(steps)
			if first != nil {
				rows = min(rows, 1.5*float64(first[0]+1))
			}
			return rows * (1 + rows*float64(rule.Inputs()-1)/2) * float64(6+clausesPerCell(rule))
		},
		reproducer: func() string { return fmt.Sprintf("ca '%v' --steps %d --backend both", rule, steps) },
	}
	first, ran, err := q.answer(o)
	if r.Backends = ran; err == nil && first == nil {
		r.Verdict, r.Steps, r.Certificate = Absent, steps, o.forced(&claim.Absent{Rule: posed, Steps: steps})
	} else if err == nil {
		r.Verdict, r.Steps, r.First = Occurs, 0, &automaton.Cell{Time: first[0], Index: first[1]}
		r.Certificate = o.forced(&claim.Occurs{Rule: posed, Time: first[0], Cell: first[1]})
	}
	err = r.conclude(err)
	return r, err
}

// clausesPerCell is the number of clauses that one application of a rule takes.
func clausesPerCell(rule *automaton.Rule) int {
	count := 0
	for _, gate := range rule.Gates() {
		count += 1 + len(gate)
	}
	return count
}

// ProveNo101 tries to decide whether an automaton ever writes 101. No method
// can always do so: bound it with ctx or [Options.Effort].
func ProveNo101(ctx context.Context, rule *automaton.Rule, o Options) (Occurrence, error) {
	r := Occurrence{Conclusion: Conclusion{Verdict: Unknown}}
	subject := induction.Never(rule, o.quiet())
	byEngine := Options{Engine: o.quiet(), Backend: Engine}
	for round := 0; o.allows(round); round++ {
		found, err := Find101(ctx, rule, rowsOfRound(rule, round), byEngine)
		if found.Verdict == Occurs || err != nil && !memory.Exceeded(err) {
			return found, err
		}
		r.Steps = max(r.Steps, found.Steps)
		proof, err := subject.Prove(ctx, round, o.means())
		if err != nil {
			err = r.conclude(err)
			return r, err
		}
		if proof != nil {
			r.Verdict, r.Steps = Never, 0
			r.Proof, r.Certificate = outline(proof)
			return r, nil
		}
	}
	err := r.conclude(errEffort)
	return r, err
}

// A round may spend 2^n steps on running the automaton, which is about what its
// attempt to prove costs: n first rises steeply, and then by 1 a round.
const (
	firstRunBits, firstRunStep = 21, 4
	lateRunBits                = 31
	leastRows, mostRows        = 8, 1 << 30
)

func rowsOfRound(rule *automaton.Rule, round int) int {
	steps := math.Exp2(float64(min(firstRunBits+firstRunStep*round, lateRunBits+round)))
	// The engine's work is the square of the rows, times this.
	cost := float64(rule.Inputs() * (rule.Inputs() + clausesPerCell(rule)))
	return leastRows + int(min(math.Sqrt(steps/cost), mostRows))
}
