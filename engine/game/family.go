package game

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/pequiv/pequiv/internal/amounts"
	"github.com/pequiv/pequiv/internal/family"
	"github.com/pequiv/pequiv/internal/linear"
	"github.com/pequiv/pequiv/internal/memory"
)

// ErrInfinite refuses a game with infinitely many moves where a list of them is needed.
var ErrInfinite = errors.New("the game is an infinite family, and only a finite list of moves will do here; " +
	"bound every variable, as in subtract {k^2 : 1<=k<=10}")

// ParseFamily is [Parse] for a program that can deal with games that are [Game.Infinite].
func ParseFamily(text string) (*Game, error) { return parse(text, ReadOptions{Families: true}) }

func (b builder) infinite(set family.Set) (*Game, error) {
	g := &Game{sets: make([][]Move, 1)}
	g.setFamily(set)
	var err error
	if g.weights, err = b.weigh(set.Heaps(), nil, linear.Adding(g)); err != nil {
		return nil, err
	}
	return g, nil
}

func (g *Game) setFamily(set family.Set) {
	g.family = set
	g.oneHeap = amounts.NewDescriber(family.OneHeap{Set: set})
	g.linearSets = linear.Describe(func() ([]linear.Set, bool) { return family.Linear(set) }, family.Adding(set))
}

func (g *Game) familyAdds() bool { return len(linear.Adding(g)) > 0 }

// Infinite reports whether the moves of g are a family that is not known to be
// finite. Such a game is invariant, and finitely many of its moves are legal at
// any position. It has no [Game.Moves] or [Game.Set].
func (g *Game) Infinite() bool { return g.family != nil }

func (g *Game) mustBeFinite() {
	if g.Infinite() {
		panic("game: no list holds the moves of " + g.String() + "; check Infinite, and use Cut or EachMove")
	}
}

// A Run is the moves First + k·Step for all k ≥ 0, or just First if Step is nil.
type Run struct{ First, Step Move }

// Count is the number of moves that are legal at p, of a run whose first is.
func (r Run) Count(p Position) int {
	if r.Step == nil {
		return 1
	}
	count := math.MaxInt
	for j, change := range r.Step {
		if change < 0 {
			count = min(count, (p[j]+r.First[j])/-change+1)
		}
	}
	return count
}

// EachRun is [Game.EachMove], but gives a family's moves in runs where they lie
// on a line. Each run starts with a move that is legal at p.
func (g *Game) EachRun(ctx context.Context, p Position, maxMemory int64, visit func(Run) error) error {
	if !g.Infinite() || g.sink || g.Ended(p) {
		return g.EachMove(ctx, p, maxMemory, func(m Move) error { return visit(Run{First: m}) })
	}
	first, step := make(Move, g.Heaps()), make(Move, g.Heaps())
	return family.Runs(ctx, g.family, p, memory.Limit(maxMemory), func(r family.Run) error {
		return visit(Run{negate(first, r.First), negate(step, r.Step)})
	})
}

// EachMove passes visit every move that is legal at p, in a slice that it may
// reuse. It follows the ending, as [Game.MovesAt] does. A family or a sink game may give a move more than once. An error from visit ends the
// list, and is returned. A maxMemory of 0 stands for 1 GiB.
func (g *Game) EachMove(ctx context.Context, p Position, maxMemory int64, visit func(Move) error) error {
	if g.Ended(p) {
		return nil
	}
	return g.eachFitting(ctx, p, memory.Limit(maxMemory), visit)
}

// eachFitting is EachMove for a position where the game has not ended.
func (g *Game) eachFitting(ctx context.Context, p Position, limit memory.Limit, visit func(Move) error) error {
	if g.sink {
		return g.eachSunk(ctx, p, limit, visit)
	}
	if g.Infinite() {
		m := make(Move, g.Heaps())
		return family.Each(ctx, g.family, p, limit, func(amounts []int) error { return visit(negate(m, amounts)) })
	}
	for _, m := range g.offered(p) {
		if !p.allows(m) {
			continue
		}
		if err := visit(m); err != nil {
			return err
		}
	}
	return nil
}

func (p Position) allows(m Move) bool {
	for j, change := range m {
		if p[j]+change < 0 {
			return false
		}
	}
	return true
}

// negate sets m to −v, and returns it. It returns nil for nil.
func negate(m Move, v []int) Move {
	if v == nil {
		return nil
	}
	for j, n := range v {
		m[j] = -n
	}
	return m
}

// Cut returns a finite game with the values of g at every position of w: for an
// infinite game that of its moves that play from w may meet, and for any other g
// itself. Beyond w it is another game. A maxMemory of 0 stands for 1 GiB.
func (g *Game) Cut(ctx context.Context, w Window, maxMemory int64) (*Game, error) {
	if err := w.Check(g.Heaps()); err != nil || !g.Infinite() {
		return g, err
	}
	moves, err := g.movesIn(ctx, g.reach(w), maxMemory)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(moves, func(m Move) bool { return slices.Min(m) < -MaxEntry || slices.Max(m) > MaxEntry }); i >= 0 {
		return nil, fmt.Errorf("the family's move %v is too large for a list of moves; keep heaps within %d", moves[i], MaxEntry)
	}
	return &Game{sets: [][]Move{moves}, weights: g.weights, convention: g.convention, sink: g.sink, until: g.until}, nil
}

// reach returns a window that play from w does not leave.
func (g *Game) reach(w Window) Window {
	if !g.familyAdds() {
		return w
	}
	return boxTo(linear.Reach(g, g.weights, w.Corner()))
}

func boxTo(corner Position) Window {
	box := Box(corner...)
	for j := range box.Bounds {
		box.Bounds[j]++
	}
	return box
}

// Corner is the position with the most that each heap holds in w. It lies in w if that is a box.
func (w Window) Corner() Position {
	corner := make(Position, w.Heaps)
	for j := range corner {
		corner[j] = w.Largest(j)
	}
	return corner
}

// movesIn lists the moves that are legal somewhere in w, each once.
func (g *Game) movesIn(ctx context.Context, w Window, maxMemory int64) ([]Move, error) {
	// A list that grows is copied, and the entries with it.
	bytes := float64(bytesPerMove + 2*8*g.Heaps())
	var entries []int
	count := 0
	amounts := make(Move, g.Heaps())
	err := g.eachFitting(ctx, w.Corner(), memory.Limit(maxMemory), func(m Move) error {
		if len(w.Bounds) < w.Heaps && !g.sink && !w.Contains(Position(negate(amounts, m))) {
			return nil
		}
		entries = append(entries, m...)
		count++
		return memory.Limit(maxMemory).Check(bytes * float64(count))
	})
	if err != nil {
		return nil, err
	}
	moves := make([]Move, 0, count)
	for m := range slices.Chunk(entries, g.Heaps()) {
		moves = append(moves, m)
	}
	return builder{ctx: ctx}.distinct(moves)
}

func (g *Game) legalMoves(p Position) []Move {
	moves, err := g.movesIn(context.Background(), boxTo(p), math.MaxInt64)
	if err != nil {
		panic("game: " + err.Error()) // a formula has overflowed, and a shorter list would be false
	}
	return moves
}

// Regular reports whether the moves of an infinite game on one heap are known to
// repeat in the end: n > reach matches may be taken exactly if n+step may.
func (g *Game) Regular() (reach, step int, regular bool) {
	if !g.Infinite() || g.Heaps() > 1 {
		return 0, 0, false
	}
	return family.Regular(g.family)
}
