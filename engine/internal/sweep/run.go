package sweep

import (
	"context"
	"slices"
	"sort"
	"sync"
	"sync/atomic"
)

// Progress says how far a sweep has come.
type Progress struct {
	Done    float64 // an estimate of the share of the work
	Settled int     // every position with fewer matches than this is done
}

// run is the state of one sweep.
type run struct {
	*Plan
	ctx     context.Context
	pool    *pool
	workers []worker
	rows    *sheet
	level   int // the first of those under way
	shared  bool
	parted  atomic.Bool
	failure atomic.Pointer[error] // once it is set, all tasks end early

	growing sync.Mutex
	grown   float64 // bytes of the planes added so far
}

// Run sweeps. Thread t passes its rows to visitor(t), in no fixed order. Every
// so often, while no visitor runs, it calls proceed, and stops if that says so.
func (p *Plan) Run(ctx context.Context, visitor func(thread int) func(*Row), proceed func(Progress) bool) error {
	r := &run{Plan: p, ctx: ctx, pool: newPool(p.Threads), rows: p.newSheet(p.words), shared: p.OnlyDifferences && !p.grundy}
	defer r.pool.close()
	for t := range p.Threads {
		r.workers = append(r.workers, r.newWorker(t, visitor(t)))
	}
	advance := r.layers
	if p.tiles != nil {
		advance = r.newBands().advance
	}
	heaviest := slices.Max(p.weights)
	for r.level <= p.last {
		if err := ctx.Err(); err != nil {
			return err
		}
		r.level = advance(r.level)
		if r.failed() {
			return *r.failure.Load()
		}
		if !proceed(Progress{Done: p.share(r.level), Settled: (r.level-1)/heaviest + 1}) {
			break
		}
	}
	return nil
}

func (r *run) fail(err error) { r.failure.CompareAndSwap(nil, &err) }
func (r *run) failed() bool   { return r.failure.Load() != nil }

// lookUp is called from within tasks, as one may take long with many moves.
func (w *worker) lookUp() {
	err := w.run.ctx.Err()
	if w.leads {
		err = w.LookUp(w.run.ctx, w.share(w.run.level))
	}
	if err != nil {
		w.run.fail(err)
	}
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
		if !r.failed() && task(&r.workers[thread], i) {
			r.parted.Store(true)
		}
	}
	r.pool.do(n, each)
	if r.shared && r.parted.Load() && !r.failed() {
		r.shared = false
		r.rows.fork()
		r.pool.do(n, each)
	}
}

// layers computes some whole levels from level on, and returns the next one.
func (r *run) layers(level int) int {
	const wordsBetweenChecks = 1 << 12
	chunk := 64 // cells that a thread takes at a time
	if r.Small {
		chunk = 1
	}
	piece := r.longestPiece()
	var active int
	var place line
	task := func(w *worker, i int) (parted bool) {
		l := place
		for c := i * chunk; c < min((i+1)*chunk, active); c++ {
			r.place(&l, &r.cells[c], level)
			for lo := 0; lo <= l.needed.Hi>>6 && !r.failed(); lo += piece {
				words := span{Lo: lo, Hi: min(lo+piece, r.words) - 1}
				parted = w.compute(r.rows, c, &l, words, span{Lo: 64 * words.Lo, Hi: 64*words.Hi + 63}, r.shared) || parted
			}
		}
		return parted
	}
	for work := 0; level <= r.last && work < wordsBetweenChecks; level++ {
		active = sort.Search(len(r.cells), func(c int) bool { return r.cells[c].base > level })
		place.slot, place.phase = level%r.ring, level%len(r.cells[0].sets)
		r.together((active+chunk-1)/chunk, task)
		for t := 0; r.grundy && t < len(r.workers); t++ {
			r.workers[t].makeRoom(r.rows)
		}
		work += active * (r.words + 16)
	}
	return level
}
