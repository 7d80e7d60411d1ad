package main

// solve with a range that has no end, such as --for 'n>=3'.

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/table"
	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/internal/coq"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/runs"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/internal/unfinished"
	"github.com/pequiv/pequiv/search"
)

// A familySolution is the JSON of solve for all values of a parameter.
type familySolution struct {
	search.Conclusion
	Method decide.Method `json:"method,omitempty"`
	valuesKey
	Game      string `json:"game"`
	Parameter string `json:"parameter"`
	From      int    `json:"from"`
	// Least says that each preperiod and period is shown to be the least.
	Least      bool              `json:"least,omitempty"`
	Cases      []familyCase      `json:"cases,omitempty"`
	Form       *claim.Parametric `json:"closed_form,omitempty"`
	Conjecture *table.Conjecture `json:"conjecture,omitempty"`
}

// A familyCase is a [claim.Case] as it is printed.
type familyCase struct {
	For       string `json:"for"`
	First     int    `json:"first"`
	Modulus   int    `json:"modulus"`
	Preperiod string `json:"preperiod"`
	Period    string `json:"period"`
	Prefix    string `json:"prefix"`
	Cycle     string `json:"cycle"`
}

func (v *invocation) solveForAll(q *question) error {
	emit := v.cmd.Flags().Lookup("emit").Value.String()
	if err := v.checkForAll(q, emit); err != nil {
		return err
	}
	from, _ := q.From()
	result := familySolution{valuesKey: v.valuesKey(), Game: q.games[0].String(), Parameter: q.Names[0], From: from}
	theorem, err := method.ForAll(v.ctx, q.games[0], from, runs.Options{Engine: v.options.Engine, Effort: v.options.Effort})
	if errors.Is(err, runs.ErrUnproved) || memory.Exceeded(err) || unfinished.Reason(err) != "" {
		return v.unprovedForAll(q, result, err)
	}
	if err != nil {
		return err
	}
	result.Verdict, result.Method = search.Solved, decide.ByRuns
	switch {
	case emit != "":
		err = v.stream(func(out io.Writer) error { return theorem.Write(out, decide.Notation(emit)) })
	case v.json:
		result.state(theorem)
	default:
		err = v.sayForAll(theorem)
	}
	if err != nil {
		return err
	}
	return conclude(v, result, result.Conclusion, func() error { return v.writeProof(theorem.Proof.Write) })
}

func (v *invocation) checkForAll(q *question, emit string) error {
	if len(q.Names) > 1 {
		return fmt.Errorf("a proof for all values does not take %d parameters, only one; write the others as numbers, or give each a last value for a table", len(q.Names))
	}
	if _, simple := q.From(); !simple {
		return fmt.Errorf("a proof for all values takes only a range such as '%s>=3', with no other condition; for the odd values, write 2%[1]s+1 in the game", q.Names[0])
	}
	if search.Notation(emit) == search.Walnut {
		return errors.New("a theorem for all values cannot be written as walnut, which needs an automaton; use latex or python")
	}
	if search.Notation(emit) == search.Coq {
		return fmt.Errorf("%w; use latex or python, or give the parameter a value", &coq.UncoveredError{Kind: "parametric"})
	}
	return cmp.Or(
		v.checkEmit(&emission{emit, emitted}, &pictureFile{}),
		v.refuseFlags("is for one game, not a proof for all values; leave it out", "plot", "title", "from", "pixels", "window", "numeration"),
		v.refuseFlags("is for a table, not a proof for all values; leave it out, or give --for a last value", "format", "out", "row-timeout"))
}

func (s *familySolution) state(theorem *runs.Theorem) {
	s.Least, s.Form = true, theorem.Parametric
	name := s.Parameter
	for _, c := range theorem.Cases {
		s.Cases = append(s.Cases, familyCase{
			For: c.Condition(name), First: c.First, Modulus: c.Modulus, Preperiod: c.Preperiod.In(name), Period: c.Period.In(name),
			Prefix: theorem.Game.Runs(c.Prefix, name, math.MaxInt), Cycle: theorem.Game.Runs(c.Cycle, name, math.MaxInt),
		})
	}
}

func (v *invocation) sayForAll(theorem *runs.Theorem) error {
	v.sayLines(words.Solution(search.Solution{Conclusion: search.Conclusion{Verdict: search.Solved}, Method: search.Method(decide.ByRuns)})...)
	if all, _ := v.cmd.Flags().GetBool("all"); all {
		return theorem.Write(&v.text, decide.Words)
	}
	err := theorem.Write(&v.text, decide.Summary)
	if theorem.Abridged() {
		v.say("Long lists are cut short; --all prints them in full.")
	}
	return err
}

func (v *invocation) unprovedForAll(q *question, result familySolution, cause error) error {
	result.Verdict, result.Reason = search.Unknown, cmp.Or(unfinished.Reason(cause), v.advise(cause).Error())
	v.say("unknown: %s", result.Reason)
	if errors.Is(cause, runs.ErrUnproved) {
		if result.Conjecture = v.conjectureFrom(q, result.From); result.Conjecture != nil {
			v.sayLines(result.Conjecture.Lines()...)
		}
	}
	v.text.WriteString(gameLines(q.texts()))
	return finish(v, result, exitUnknown)
}

// conjectureFrom fits the periods of the first values of a range, as a table of them would.
func (v *invocation) conjectureFrom(q *question, from int) *table.Conjecture {
	// The further rows go twice as far, where a cubic period is eight times as long.
	const rows, reach, furtherReach = 120, 1 << 20, 1 << 25
	values := make([]int, rows)
	for i := range values {
		values[i] = from + i
	}
	further := func(values []int) []table.Sample { return v.periodsWithin(q, values, furtherReach) }
	return table.Conjectured(q.Names[0], v.periodsWithin(q, values, reach), further)
}

// periodsWithin stops at the first value whose period does not show in so many heaps, for whatever cause.
func (v *invocation) periodsWithin(q *question, values []int, heaps int) (samples []table.Sample) {
	for _, n := range values {
		g, err := q.games[0].At(v.ctx, n)
		if err != nil {
			break
		}
		cycle, err := engine.PeriodWithin(v.ctx, g, heaps, v.options.Engine)
		if err != nil || cycle.Period == 0 {
			break
		}
		samples = append(samples, table.Sample{N: n, Cycle: cycle})
	}
	return samples
}
