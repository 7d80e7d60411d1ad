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
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/search/internal/decide"
)

// A Solution is the result of [Solve]: Solved or Unknown. Its methods are for a
// game that is solved, and are safe for concurrent use.
type Solution struct {
	Conclusion
	Method Method `json:"method,omitempty"`
	// Cycle is set for one heap. Its preperiod and period are the least.
	*engine.Cycle
	// Core says that the checker has looked at the positions with fewer matches
	// than this, from which all others follow.
	Core int `json:"core,omitempty"`
	// SearchedBelow is set for Unknown: no closed form shows on the positions
	// with fewer matches than this.
	SearchedBelow int `json:"searched_below,omitempty"`

	game    *game.Game
	form    decide.Form
	theorem decide.Theorem
}

// Solve looks for the values of all positions of a game in closed form, and
// proves it. Not every game has one: it goes on until memory, ctx or
// [Options.Effort] runs out.
func Solve(ctx context.Context, g *game.Game, o Options) (Solution, error) {
	s := Solution{Conclusion: Conclusion{Verdict: Unknown}}
	err := s.conclude(s.solve(ctx, g, o))
	return s, err
}

func (s *Solution) solve(ctx context.Context, g *game.Game, o Options) error {
	if g.Infinite() {
		return s.lookAtFamily(ctx, g, o)
	}
	return s.solveBy(ctx, g, o.newHunt(g), o)
}

func (s *Solution) solveBy(ctx context.Context, g *game.Game, h *hunt, o Options) error {
	positions := math.Inf(1)
	if o.Effort > 0 {
		positions = firstTable * math.Pow(tableGrowth, float64(o.Effort-1))
	}
	form, err := h.upTo(ctx, positions)
	s.SearchedBelow = h.below
	switch {
	case err != nil:
		return err
	case form != nil:
		return s.state(ctx, g, form)
	case len(h.finders) > 0:
		return errEffort
	case h.refusal == nil:
		s.Reason = fmt.Sprintf("no method gives closed forms on %d heaps", g.Heaps())
	case h.below == 0:
		return h.refusal // nothing at all could be done
	default:
		s.Reason = memoryRanOut(h.refusal)
	}
	return nil
}

// memoryRanOut is the reason for Unknown when the next step was refused for its size.
func memoryRanOut(refusal error) string {
	return "the memory ran out: to go further, " + memory.Shortfall(refusal) + "; see --max-memory"
}

func (s *Solution) state(ctx context.Context, g *game.Game, form decide.Form) error {
	theorem, err := form.Theorem(ctx)
	if memory.Exceeded(err) {
		s.Reason = "a closed form shows, but to state and check it, " + memory.Shortfall(err) + "; raise --max-memory"
		return nil
	}
	if err != nil {
		return err
	}
	proof, certificate := outline(theorem.Proof())
	*s = Solution{
		Conclusion: Conclusion{Verdict: Solved, Certificate: certificate},
		Method:     proof.Method, Cycle: proof.Cycle, Core: proof.Core,
		game: g, form: form, theorem: theorem,
	}
	return nil
}

var errUnsolved = errors.New("the game is not solved")

// Analyse returns the outcome at any position, with a winning move if there is one.
func (s Solution) Analyse(p game.Position) (engine.Analysis, error) {
	if s.form == nil {
		return engine.Analysis{}, errUnsolved
	}
	if err := board.Check(s.game, p); err != nil {
		return engine.Analysis{}, err
	}
	return analyseBy(s.form, s.game, p), nil
}

// Count counts the positions of any window that is a box.
func (s Solution) Count(ctx context.Context, w game.Window) (Tally, error) {
	if s.form == nil {
		return Tally{}, errUnsolved
	}
	if err := w.Check(s.game.Heaps()); err != nil {
		return Tally{}, err
	}
	sizes, exact := sizesOf(w)
	if !exact {
		return Tally{}, errors.New("a closed form counts only boxes; give a bound for every heap")
	}
	return countBy(ctx, s.form, s.game, sizes)
}

// A Notation is a way to write a closed form.
type Notation string

// The notations.
const (
	Summary Notation = Notation(decide.Summary) // in words, with long lists cut short
	Words   Notation = Notation(decide.Words)   // in words, all of it
	LaTeX   Notation = Notation(decide.LaTeX)   // a document with one theorem
	Python  Notation = Notation(decide.Python)  // a module that defines is_p, and under Grundy grundy
	JSON    Notation = "json"                   // the claim, as in the certificate
)

// Write states the closed form.
func (s Solution) Write(w io.Writer, n Notation) error {
	if s.theorem == nil {
		return errUnsolved
	}
	if n == JSON {
		return json.NewEncoder(w).Encode(s.theorem.Proof().Claim)
	}
	err := s.theorem.Write(w, decide.Notation(n))
	if errors.Is(err, errors.ErrUnsupported) {
		return fmt.Errorf("a closed form by %s cannot be written as %q", s.Method, n)
	}
	return err
}

// Abridged reports whether the [Summary] leaves anything out.
func (s Solution) Abridged() bool { return s.theorem != nil && s.theorem.Abridged() }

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
