package sweep

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/kernel"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/budget"
)

// A Job says which rows to compute.
type Job struct {
	Games  []*game.Game // one or two, on the same two or more heaps; both or neither under Grundy
	Window game.Window
	From   game.Position // if set, only positions at least this on every heap are visited
	Axes   []int         // if set, the heaps to use as x and y, in ascending order

	// OnlyDifferences skips the visits while two games have agreed everywhere,
	// and lets them share their rows until then. Grundy values are always visited.
	OnlyDifferences bool
	// InOrder visits the rows level by level, on one thread.
	InOrder bool

	Threads  int
	MaxCells int // give up with ErrSparse beyond this many cells; 0 for no limit
	// Only the caller's thread reports progress.
	budget.Budget

	// Small makes even a small job use tiles and threads, for tests.
	Small bool
}

// Reasons why a job is better done another way.
var (
	ErrApart  = errors.New("the games have no order of positions in common")
	ErrSparse = errors.New("the window is sparse among the positions that a sweep would cover")
)

// maxPhases bounds the table of move sets for two modular games with unlike moduli.
const maxPhases = 1 << 16

// A Plan is a job with its geometry worked out. It holds no rows.
type Plan struct {
	Job
	path    kernel.Path
	grundy  bool
	cone    cone
	weights game.Weights // of the levels
	x, y    int          // the heaps that are the axes

	// Along a row x rises by stepX and y falls by stepY.
	stepX, stepY int
	spacing      int // a cell has a row on every spacing-th level
	inverse      int // of stepY, mod stepX

	slopes []slope
	cells  []cell // by rising base level
	last   int    // the highest level
	ring   int    // levels kept
	words  int    // in a row
	unit   int    // rows are computed in multiples of this many words
	pad    int    // zero words between rows
	taps   int    // the most that a row has
	tiles  *tiling
}

// New plans a job. It returns a *memory.Error if the job would not fit.
func New(ctx context.Context, job Job) (*Plan, error) {
	path, err := kernel.Chosen()
	if err != nil {
		return nil, err
	}
	p := &Plan{Job: job, path: path, grundy: job.Games[0].Convention().Grundy}
	p.Meter = budget.Rested()
	if p.From == nil {
		p.From = make(game.Position, job.Window.Heaps)
	}
	sets, err := p.orient(ctx)
	if err != nil {
		return nil, err
	}
	p.measureRows(sets)
	if !p.Small {
		p.path = path.ForRows(p.words)
	}
	// Refuse on the window's own cells before spending time on listing them.
	own := p.Window.Size() / float64(p.Window.Largest(p.x)+1) / float64(p.Window.Largest(p.y)+1)
	if err := p.Fits(own * p.bytesPerCell()); err != nil {
		return nil, err
	}
	if err := p.listCells(ctx, sets); err != nil {
		return nil, err
	}
	if p.InOrder || !p.Small && p.Work() < parallelWork {
		p.Threads = 1
	}
	// Threads have memory of their own, so a tight limit means fewer.
	room := float64(p.Room()) / p.bytesPerThread()
	p.Threads = max(1, int(min(float64(p.Threads), room/2)))
	if err := p.Hold(float64(p.Threads) * p.bytesPerThread()); err != nil {
		return nil, err
	}
	return p, nil
}

// ByTotal reports whether each level holds the positions of one total.
func (p *Plan) ByTotal() bool { return slices.Min(p.weights) == slices.Max(p.weights) }

// parallelWork is about half a millisecond of work: less is not worth a thread.
const parallelWork = 1 << 15

// Work estimates the job's cost in short rows, which take some 20 ns each.
func (p *Plan) Work() float64 {
	return float64(len(p.cells)) * float64(p.last+1) * float64(1+p.words*p.slowness()/64)
}

// orient fixes the cone, the levels and the axes, and returns the usable moves
// of each phase.
func (p *Plan) orient(ctx context.Context) ([]moveSet, error) {
	a, b := p.Games[0], p.Games[len(p.Games)-1]
	phases := arith.LCM(a.Modulus(), b.Modulus())
	if phases > max(maxPhases, a.Modulus(), b.Modulus()) {
		return nil, ErrApart
	}
	if err := p.Hold(coneBytes(p.Window.Heaps)); err != nil {
		return nil, err
	}
	moves := a.Moves()
	if b != a {
		moves = append(moves, b.Moves()...)
	}
	weights, err := game.CommonWeightsContext(ctx, p.Games...)
	if weights == nil {
		return nil, cmp.Or(err, ErrApart)
	}
	if p.cone = newCone(weights, moves, p.Window); p.cone == nil {
		return nil, p.Limit.Check(math.MaxInt64)
	}
	if err := p.Spend(ctx, len(moves)*len(weights), 0); err != nil {
		return nil, err
	}
	usable := p.cone.usable()
	all := len(moves)
	moves = slices.DeleteFunc(moves, func(m game.Move) bool { return !usable(m) })
	if len(moves) < all {
		p.cone = newCone(weights, moves, p.Window)
	}

	p.weights, p.last = weights, p.cone[0].bound
	if phases > 1 {
		// Levels of constant time give each row one move set.
		if slices.ContainsFunc(moves, func(m game.Move) bool { return m[1] >= 0 }) {
			return nil, ErrApart
		}
		p.weights, p.last = game.Weights{0, 1}, p.Window.Largest(1)
	}
	p.chooseAxes()
	sets := make([]moveSet, phases)
	for r := range sets {
		if sets[r], err = p.newMoveSet(ctx, r, usable); err != nil {
			return nil, err
		}
	}
	return sets, nil
}

// chooseAxes takes the two widest heaps, for the longest rows and fewest cells.
func (p *Plan) chooseAxes() {
	axes := p.Axes
	if axes == nil {
		for j := range max(2, len(p.Window.Bounds)) {
			axes = append(axes, j)
		}
		slices.SortStableFunc(axes, func(i, j int) int { return p.Window.Largest(j) - p.Window.Largest(i) })
	}
	p.x, p.y = min(axes[0], axes[1]), max(axes[0], axes[1])
	p.spacing = arith.GCD(p.weights[p.x], p.weights[p.y])
	p.stepX, p.stepY = p.weights[p.y]/p.spacing, p.weights[p.x]/p.spacing
	if p.stepX > 1 {
		p.inverse = int(new(big.Int).ModInverse(big.NewInt(int64(p.stepY)), big.NewInt(int64(p.stepX))).Int64())
	}
}

func (p *Plan) measureRows(sets []moveSet) {
	depth, reach, speed := 0, 0, 0.0
	for _, set := range sets {
		for _, s := range set.steps {
			p.taps = max(p.taps, len(set.steps))
			bits := arith.CeilDiv(max(s.dx, -s.dx), p.stepX)
			depth, reach, speed = max(depth, s.depth), max(reach, bits), max(speed, float64(bits)/float64(s.depth))
		}
	}
	// As a multiple of y's weight, the ring gives each slot rows that only
	// grow, so no stale bit lies beyond a row's end.
	p.ring = arith.RoundUp(depth+1, p.weights[p.y])
	p.words, p.unit = p.cone.largest(p.x)/p.stepX/64+1, 1
	if p.words > kernel.Vector/2 {
		p.unit = kernel.Vector
	}
	p.words, p.pad = arith.RoundUp(p.words, p.unit), arith.RoundUp(reach/64+1, p.unit)
	if p.Window.Heaps == 2 && !p.InOrder {
		p.tiles = p.newTiling(reach, speed)
	}
}
