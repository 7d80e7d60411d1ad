package search

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/guess"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/internal/values"
)

// A Solution is the result of [Solve]: Solved or Unknown. Its methods are for a
// game that is solved, and are safe for concurrent use.
type Solution struct {
	Conclusion
	Method Method `json:"method,omitempty"`
	// Cycle is set for a period on one heap. Its preperiod and period are the least.
	*engine.Cycle
	// Preperiod and Period repeat those of Cycle, and are 0 where that is nil.
	// JSON has only the Cycle.
	Preperiod, Period int `json:"-"`
	// Core says that the checker has looked at the positions with fewer matches
	// than this, from which all others follow.
	Core int `json:"core,omitempty"`
	// SearchedBelow is set for Unknown: no closed form shows on the positions
	// with fewer matches than this.
	SearchedBelow int `json:"searched_below,omitempty"`
	// Numeration is that of an automaton, as [Options.Numeration] names it.
	Numeration string `json:"numeration,omitempty"`
	// Formula is set by [Solution.WithFormula], in the grammar of [game.ParseFormula]. It has passed the checker.
	Formula string `json:"formula,omitempty"`
	// FormulaCertificate is set with Formula.
	FormulaCertificate *Certificate `json:"-"`
	// Guess is a formula that fits every position tried, but was not proved.
	Guess string `json:"guess,omitempty"`

	solved
	theorem decide.Theorem
	// short is the formula or the guess, if it is no longer than the theorem.
	short *guess.Result
}

type solved = values.Solved

// Solve looks for the values of all positions of a game in closed form, and
// proves it. Not every game has one: it goes on until memory, ctx or
// [Options.Effort] runs out.
func Solve(ctx context.Context, g *game.Game, o Options) (Solution, error) {
	s, err := o.solveBy(ctx, g, method.All...)
	if err == nil && s.Method != Automaton && o.wantsAnother(s.Certificate) {
		if other, _ := SolveByAutomaton(ctx, g, o.forSecondProof()); other.Verdict == Solved { // else the first will do
			return other, nil
		}
	}
	return s, err
}

// SolveByAutomaton is [Solve] by the method [Automaton] alone, which also serves
// many games that have a period or sectors.
func SolveByAutomaton(ctx context.Context, g *game.Game, o Options) (Solution, error) {
	return o.solveBy(ctx, g, method.Automaton)
}

func (o Options) solveBy(ctx context.Context, g *game.Game, methods ...method.Method) (Solution, error) {
	s := Solution{Conclusion: Conclusion{Verdict: Unknown}}
	positions := math.Inf(1)
	if o.Effort > 0 {
		positions = method.FirstTable * math.Pow(method.TableGrowth, float64(o.Effort-1))
	}
	means, err := o.meansWithNumeration()
	if err != nil {
		return s, err
	}
	search := method.Deepen(g, means, methods...)
	form, err := search.UpTo(ctx, positions)
	s.SearchedBelow = search.Below
	switch {
	case err != nil:
	case form != nil:
		err = s.state(ctx, g, form)
	case search.Hopeful():
		err = errEffort
	case !memory.Exceeded(search.Refusal):
		s.stop("", search.Refusal)
	case search.Below == 0:
		err = search.Refusal // nothing at all could be done
	default:
		s.stop(outOfMemory, search.Refusal)
	}
	err = s.conclude(err)
	return s, err
}

func (s *Solution) state(ctx context.Context, g *game.Game, form decide.Form) error {
	theorem, err := form.Theorem(ctx)
	if memory.Exceeded(err) {
		s.stop("a closed form shows, but to state and check it, ", err)
		return nil
	}
	if err != nil {
		return err
	}
	proof, certificate := outline(theorem.Proof())
	*s = Solution{
		Conclusion: Conclusion{Verdict: Solved, Certificate: certificate},
		Method:     proof.Method, Cycle: proof.Cycle, Core: proof.Core,
		solved: values.NewSolved(g, form), theorem: theorem,
	}
	if n := theorem.Proof().Numeration; n != nil {
		s.Numeration = n.Name()
	}
	if s.Cycle != nil {
		s.Preperiod, s.Period = s.Cycle.Preperiod, s.Cycle.Period
	}
	return nil
}

var errUnsolved = errors.New("the game is not solved")

// Analyse returns the outcome at any position, with a winning move if there is one.
func (s Solution) Analyse(p game.Position) (engine.Analysis, error) {
	if s.theorem == nil {
		return engine.Analysis{}, errUnsolved
	}
	return values.Of(s).Analyse(context.Background(), p)
}

// Count counts the positions of any window that is a box.
func (s Solution) Count(ctx context.Context, w game.Window) (Tally, error) {
	if s.theorem == nil {
		return Tally{}, errUnsolved
	}
	source := values.Of(s)
	if err := w.Check(source.Game.Heaps()); err != nil {
		return Tally{}, err
	}
	if _, exact := values.Sizes(w); !exact {
		return Tally{}, errors.New("a closed form counts only boxes; give a bound for every heap")
	}
	return tally(ctx, source, w)
}

// A Notation is a way to write a closed form.
type Notation string

// The notations.
const (
	Summary Notation = Notation(decide.Summary) // in words, with long lists cut short
	Words   Notation = Notation(decide.Words)   // in words, all of it
	LaTeX   Notation = Notation(decide.LaTeX)   // a document with one theorem
	Python  Notation = Notation(decide.Python)  // a module that defines is_p, and under Grundy grundy
	JSON    Notation = "json"                   // the claim of the period, the sectors or the automaton
	// Walnut is the notation of that theorem prover for an automaton, with the
	// command that states the recursion in a comment. It needs the method [Automaton].
	Walnut Notation = Notation(decide.Walnut)
	// Coq is one file that coqc checks, as from [Certificate.WriteCoq].
	Coq Notation = "coq"
)

// Write states the closed form.
func (s Solution) Write(w io.Writer, n Notation) error {
	if s.theorem == nil {
		return errUnsolved
	}
	if n == JSON {
		return json.NewEncoder(w).Encode(s.theorem.Proof().Claim)
	}
	if n == Coq {
		return s.writeCoq(w)
	}
	err := s.writeTheorem(w, n)
	if errors.Is(err, errors.ErrUnsupported) {
		return fmt.Errorf("a closed form by %s cannot be written as %q", s.Method, n)
	}
	return err
}

// States is the size of the automaton if the method is [Automaton], and else 0.
func (s Solution) States() int {
	if s.theorem == nil {
		return 0
	}
	return s.theorem.Proof().States
}

// Abridged reports whether the [Summary] leaves anything out.
func (s Solution) Abridged() bool {
	return s.theorem != nil && !s.StatedByFormula() && s.theorem.Abridged()
}

// A Side is the positions (x,y) with A·x + B·y ≥ C.
type Side struct{ A, B, C int }

// Sectors returns the sides of each sector, anticlockwise, if the method is [Sectors].
func (s Solution) Sectors() [][]Side {
	if s.Method != Sectors {
		return nil
	}
	var sectors [][]Side
	for _, sector := range s.theorem.Proof().Claim.(*claim.ClosedForm).Statement.Sectors {
		sides := []Side{}
		for _, side := range sector.Sides {
			sides = append(sides, Side{side[0], side[1], side[2]})
		}
		sectors = append(sectors, sides)
	}
	return sectors
}
