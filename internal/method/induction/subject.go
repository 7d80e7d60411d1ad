// Package induction looks for an induction that proves a claim: a patch, and
// lemmas mined from the engine. What it returns is only a suggestion, which
// counts once its formula has been refuted and the proof checked.
package induction

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/formula"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A Subject is a claim to be proved, less its induction.
type Subject struct {
	claim    func(claim.Induction) claim.Inductive
	tabulate func(context.Context, game.Window) (*engine.Table, error)
	order    claim.Vector
	moduli   claim.Vector
	moves    []claim.Vector // the offsets that a cell's value depends on
	reach    claim.Vector   // the largest of them on each heap: the unit of distance
	reads    int            // the values that a cell of the patch reads, each at the cost of a clause
	planes   int            // the variables of a cell: one, or one for each Grundy value
}

// Equivalence is the claim that two games have the same values.
func Equivalence(a, b *game.Game, o engine.Options) *Subject {
	weights, shared := game.CommonWeights(a, b)
	if !shared {
		weights = a.Weights()
	}
	pair := convert.Pair(a, b)
	s := &Subject{
		claim: func(in claim.Induction) claim.Inductive { return &claim.Equivalent{Games: pair, Induction: in} },
		tabulate: func(ctx context.Context, box game.Window) (*engine.Table, error) {
			return engine.Tabulate(ctx, a, box, o)
		},
		order:  claim.Vector(weights),
		moduli: slices.Repeat([]int{1}, a.Heaps()),
	}
	s.setMoves(slices.Concat(slices.Concat(pair[0].Moves...), slices.Concat(pair[1].Moves...)))
	s.planes = planesOf(a)
	s.reads = s.planes * (len(a.Moves()) + s.planes - 1)
	if phases := arith.LCM(a.Modulus(), b.Modulus()); phases > 1 {
		s.moduli[1] = phases
		if !slices.ContainsFunc(s.moves, func(m claim.Vector) bool { return m[1] >= 0 }) {
			s.order = claim.Vector{0, 1}
		}
	}
	return s
}

// planesOf counts the values that the claim gives a cell of g a variable for.
func planesOf(g *game.Game) int {
	if !g.Convention().Grundy {
		return 1
	}
	largest := 1 // that of a position with no move, in misère play
	for r := range g.Modulus() {
		largest = max(largest, len(g.Set(r)))
	}
	return largest + 1
}

// Never is the claim that an automaton never writes 101.
func Never(rule *automaton.Rule, o engine.Options) *Subject {
	posed := convert.Rule(rule)
	s := &Subject{
		claim: func(in claim.Induction) claim.Inductive { return &claim.Never{Rule: posed, Induction: in} },
		tabulate: func(ctx context.Context, box game.Window) (*engine.Table, error) {
			return engine.TabulateRule(ctx, rule, box.Bounds[0], box.Bounds[1], o)
		},
		order:  claim.Vector{0, 1},
		moduli: claim.Vector{1, 1},
		planes: 1,
	}
	for _, gate := range rule.Gates() {
		s.reads += len(gate)
	}
	var moves []claim.Vector
	for i := range max(rule.Inputs(), 3) {
		moves = append(moves, claim.Vector{-i, -1})
	}
	s.setMoves(moves)
	return s
}

func (s *Subject) setMoves(moves []claim.Vector) {
	slices.SortFunc(moves, slices.Compare)
	s.moves, s.reach = slices.CompactFunc(moves, slices.Equal), make(claim.Vector, len(s.order))
	for _, m := range s.moves {
		for j, n := range m {
			s.reach[j] = max(s.reach[j], n, -n)
		}
	}
}

// distance is Euclidean, in units of the longest move on each heap.
func (s *Subject) distance(offset claim.Vector) float64 {
	sum := 0.0
	for j, n := range offset {
		scaled := float64(n) / float64(max(s.reach[j], 1))
		sum += float64(scaled * scaled) // the conversion forbids a fused add, so all CPUs agree
	}
	return math.Sqrt(sum)
}

// patch returns x and offsets near it, nearest first, or nil if the stage's
// shape does not suit the subject, or its budget is plainly too small.
func (s *Subject) patch(in *claim.Induction, stage Stage, limit memory.Limit) []claim.Vector {
	var cells []claim.Vector
	switch {
	case stage.Radius > 0:
		cells = s.box(in, stage)
	case stage.Cells == 1 || s.affordable(1+len(s.moves), stage, limit):
		cells = s.followMoves(stage.Cells)
	}
	if len(cells) == 0 || !s.affordable(len(cells), stage, limit) {
		return nil
	}
	type placed struct {
		offset   claim.Vector
		distance float64
	}
	sorted := make([]placed, len(cells))
	for i, offset := range cells {
		sorted[i] = placed{offset, s.distance(offset)}
	}
	slices.SortFunc(sorted, func(a, b placed) int {
		if a.distance != b.distance {
			return cmp.Compare(a.distance, b.distance)
		}
		return slices.Compare(b.offset, a.offset)
	})
	for i, cell := range sorted {
		cells[i] = cell.offset
	}
	return cells
}

// affordable says whether a patch of so many cells could even be posed. Each
// read is a clause, and a look at every heap that the solver's count leaves out.
func (s *Subject) affordable(cells int, stage Stage, limit memory.Limit) bool {
	const heapsPerStep, bytesPerHeap = 4, 8
	heaps := len(s.reach)
	reads := float64(cells) * float64(s.reads)
	work := reads * float64(max(1, heaps/heapsPerStep))
	bytes := reads*formula.BytesPerClause + float64(cells*heaps*bytesPerHeap)
	// A single cell costs no more than the games themselves, and is tried only once.
	return (cells == 1 || work <= float64(stage.Work)) && limit.Check(bytes) == nil
}

func (s *Subject) box(in *claim.Induction, stage Stage) []claim.Vector {
	box := game.Cube(len(s.reach), 1)
	for j, reach := range s.reach {
		box.Bounds[j] = 2*stage.Radius*reach + 1
	}
	if box.Size() > 2*float64(stage.Cells) {
		return nil
	}
	cells := []claim.Vector{make(claim.Vector, len(s.reach))}
	for p := range box.Positions() {
		offset := make(claim.Vector, len(p))
		for j := range p {
			offset[j] = p[j] - box.Bounds[j]/2
		}
		if in.Earlier(offset) {
			cells = append(cells, offset)
		}
	}
	return cells
}

// followMoves takes the offsets that the fewest moves reach. Unlike a box, it
// stays small for long moves and many heaps.
func (s *Subject) followMoves(most int) []claim.Vector {
	cells := []claim.Vector{make(claim.Vector, len(s.reach))}
	seen := map[string]bool{arith.Key(cells[0]): true}
	for i := 0; i < len(cells) && len(cells) < most; i++ {
		for _, m := range s.moves {
			next := cells[i].Plus(m)
			if key := arith.Key(next); !seen[key] && max(slices.Max(next), -slices.Min(next)) <= game.MaxEntry/2 {
				seen[key], cells = true, append(cells, next)
			}
		}
	}
	return cells
}
