package sweep

import (
	"context"
	"math"
	"slices"
	"sort"
	"sync/atomic"

	"github.com/pequiv/pequiv/engine/internal/kernel"
)

// Progress says how far a sweep has come.
type Progress struct {
	Done    float64 // an estimate of the share of the work
	Settled int     // every position with fewer matches than this is done
}

// run is the state of one sweep.
type run struct {
	*Plan
	crew    *crew
	workers []worker
	rows    *sheet
	shared  bool
	parted  atomic.Bool
}

// Run sweeps. Thread t passes its rows to visitor(t), in no fixed order. Every
// so often, while no visitor runs, it calls proceed, and stops if that says so.
func (p *Plan) Run(ctx context.Context, visitor func(thread int) func(*Row), proceed func(Progress) bool) error {
	r := &run{Plan: p, crew: newCrew(p.Threads), rows: p.newSheet(p.words), shared: p.OnlyDifferences}
	defer r.crew.dismiss()
	steps, words := 0, p.words
	for _, c := range p.cells {
		for _, set := range c.sets {
			steps = max(steps, len(set.steps))
		}
	}
	if p.tiles != nil {
		words = p.tiles.width + 2*p.tiles.halo
	}
	for t := range p.Threads {
		// The spare taps keep each worker's off the next one's cache lines.
		r.workers = append(r.workers, worker{Plan: p, visit: visitor(t), row: Row{plan: p},
			taps: make([]kernel.Tap, steps+8), diff: aligned(words)})
	}
	advance := r.layers
	if p.tiles != nil {
		advance = r.newBands().advance
	}
	heaviest := slices.Max(p.weights)
	for level := 0; level <= p.last; {
		if err := ctx.Err(); err != nil {
			return err
		}
		level = advance(level)
		if !proceed(Progress{Done: p.share(level), Settled: (level-1)/heaviest + 1}) {
			break
		}
	}
	return nil
}

// share guesses that rows lengthen up to the middle level and then shorten.
func (p *Plan) share(level int) float64 {
	t := float64(level) / float64(p.last+1)
	if p.weights[p.x] == 0 {
		return t
	}
	return t * t * (3 - 2*t)
}

// together runs task for 0 to n-1. If the games part, it gives the second game
// rows of its own and runs the tasks again.
func (r *run) together(n int, task func(w *worker, i int) (parted bool)) {
	each := func(thread, i int) {
		if task(&r.workers[thread], i) {
			r.parted.Store(true)
		}
	}
	r.crew.do(n, each)
	if r.shared && r.parted.Load() {
		r.shared = false
		r.rows.fork()
		r.crew.do(n, each)
	}
}

// layers computes some whole levels from level on, and returns the next one.
func (r *run) layers(level int) int {
	const wordsBetweenChecks = 1 << 12
	chunk := 64 // cells that a thread takes at a time
	if r.Small {
		chunk = 1
	}
	var active int
	var place line
	task := func(w *worker, i int) (parted bool) {
		l := place
		for c := i * chunk; c < min((i+1)*chunk, active); c++ {
			r.place(&l, &r.cells[c], level)
			parted = w.compute(r.rows, c, &l, span{0, r.words - 1}, span{0, math.MaxInt}, r.shared) || parted
		}
		return parted
	}
	for work := 0; level <= r.last && work < wordsBetweenChecks; level++ {
		active = sort.Search(len(r.cells), func(c int) bool { return r.cells[c].base > level })
		place.slot, place.phase = level%r.ring, level%len(r.cells[0].sets)
		r.together((active+chunk-1)/chunk, task)
		work += active * (r.words + 16)
	}
	return level
}
