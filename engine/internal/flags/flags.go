// Package flags evaluates a union of linear sets of moves in a box, at the cost of
// one move for each set and each step, and for 64 positions at once.
//
// Each list of steps has a flag, which is raised where those steps can lead to a
// P-position: F₀ = P, and Fᵢ(x) = Fᵢ₋₁(x) or Fᵢ(x + stepᵢ). A position is P unless
// some set's first move leads to its raised flag. First moves lower the weighted
// total, so all positions of one total, a level, are settled together.
//
// Grundy values take a pass each: of the positions that have no smaller value,
// those of value v are the P-positions.
package flags

import (
	"context"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/ending"
	"github.com/pequiv/pequiv/internal/linear"
)

// A Job says what to evaluate.
type Job struct {
	Game *game.Game // which package linear must know
	Box  game.Window
	// Found is told of each P-position of the box, and under Grundy of every position.
	// It gets the position's weighted total under Strides.
	Found   func(index int, v game.Value)
	Strides game.Weights
	budget.Budget
}

// A ring has a plane for each of the latest levels.
type ring struct {
	depth  int // the most levels that a reader goes back
	planes []plane
}

func (r *ring) at(level int) plane { return r.planes[level%len(r.planes)] }

// A flag is raised where its parent is, or where one of its shifts leads to itself.
type flag struct {
	ring
	parent   *flag
	shifts   []*shift
	children map[string]*flag // by step
}

// A first move reads the flag of its set.
type first struct {
	*shift
	flag *flag
}

type evaluation struct {
	Job
	*slab
	flags   []*flag // P, and then each after its parent
	firsts  []first
	onBoard ring // the cells that are positions
	// open has the positions with no value yet: under Grundy on all levels, and else on the latest.
	open    ring
	scratch plane
	until   *ending.Scanner
	lowest  int     // the first level that may be open
	valued  float64 // positions of the box
}

// Run evaluates the box. If it returns a *memory.Error, it has found nothing yet.
func Run(ctx context.Context, job Job) error {
	e := &evaluation{Job: job}
	if err := e.prepare(ctx); err != nil {
		return err
	}
	steps := (len(e.flags) + len(e.firsts)) * (e.words + 16) * int(ending.Of(e.Game).Slowness()) // of a level
	for v := game.Value(0); v == 0 || e.Game.Convention().Grundy && e.valued < e.Box.Size(); v++ {
		for level := e.lowest; level <= e.top; level++ {
			if err := e.Spend(ctx, steps, e.done(level)); err != nil {
				return err
			}
			e.settle(level, v)
			e.raise(level)
		}
		for e.lowest < e.top && e.open.at(e.lowest).isEmpty() {
			e.lowest++
		}
	}
	return ctx.Err()
}

func (e *evaluation) done(level int) float64 {
	if e.Game.Convention().Grundy {
		return e.valued / e.Box.Size()
	}
	return float64(level) / float64(e.top+1)
}

func (e *evaluation) prepare(ctx context.Context) (err error) {
	if e.slab, err = newSlab(&e.Job); err != nil {
		return err
	}
	if until := ending.Of(e.Game); until != nil {
		e.until = until.Along(e.alongRow())
	}
	e.flags = []*flag{{}}
	e.onBoard.depth = e.weights[e.pivot]
	sets, _ := linear.Of(e.Game)
	for _, s := range sets {
		e.add(s)
	}
	if e.Game.Convention().Grundy {
		e.open.depth = e.top
	}
	rings := []*ring{&e.onBoard, &e.open}
	for _, f := range e.flags {
		rings = append(rings, &f.ring)
	}
	planes := float64(1 + len(e.shifts))
	for _, r := range rings {
		r.depth = min(r.depth, e.top)
		planes += float64(r.depth + 1)
	}
	if err := e.Hold(planes * e.planeBytes()); err != nil {
		return err
	}
	for _, r := range rings {
		r.planes = e.newPlanes(r.depth + 1)
	}
	e.scratch = e.newPlanes(1)[0]
	return e.drawMasks(ctx)
}

// add leaves out the moves and steps that are too large for the slab.
func (e *evaluation) add(s linear.Set) {
	move := e.shiftBy(s.First)
	if move == nil {
		return
	}
	f := e.flags[0]
	for _, step := range s.Steps {
		if e.shiftBy(step) != nil {
			f = e.child(f, step)
		}
	}
	e.firsts = append(e.firsts, first{move, f})
	f.depth = max(f.depth, move.drop)
	if e.Game.Convention().Misere {
		e.onBoard.depth = max(e.onBoard.depth, move.drop)
	}
}

// child returns the flag that has one more step. A step that keeps the level is
// taken 1, 2, 4, … times, which makes up any number.
func (e *evaluation) child(parent *flag, step []int) *flag {
	key := arith.Key(step)
	if f := parent.children[key]; f != nil {
		return f
	}
	f := &flag{parent: parent, shifts: []*shift{e.shiftBy(step)}}
	f.depth = f.shifts[0].drop
	for step = slices.Clone(step); f.depth == 0; {
		for j := range step {
			step[j] *= 2
		}
		doubled := e.shiftBy(step)
		if doubled == nil {
			break
		}
		f.shifts = append(f.shifts, doubled)
	}
	if parent.children == nil {
		parent.children = map[string]*flag{}
	}
	parent.children[key] = f
	e.flags = append(e.flags, f)
	return f
}

// settle finds the positions of a level that have the value v.
func (e *evaluation) settle(level int, v game.Value) {
	open, isP, struck := e.open.at(level), e.flags[0].at(level), e.scratch
	clear(struck)
	if v == 0 {
		copy(open, e.lay(&e.onBoard, level))
		if e.Game.Convention().Misere {
			e.markStuck(struck, level)
		}
	}
	for _, f := range e.firsts {
		e.gather(struck, &f.flag.ring, f.shift, level)
	}
	if e.until != nil && (v == 0 || v == 1 && e.Game.Convention().Misere) {
		// Where the game has ended, no option counts.
		strike := v != board.Terminal(e.Game.Convention())
		e.eachEnded(e.until, level, func(bit int) {
			if struck[bit/64] &^= 1 << (bit % 64); strike {
				struck[bit/64] |= 1 << (bit % 64)
			}
		})
	}
	for i := range isP {
		isP[i] = open[i] &^ struck[i]
		open[i] &= struck[i]
		for word := isP[i]; word != 0; word &= word - 1 {
			if index, inBox := e.indexOf(64*i+bits.TrailingZeros64(word), level); inBox {
				e.Found(index, v)
				e.valued++
			}
		}
	}
}

// markStuck marks the cells that have no move, which misère play denies the value 0.
func (e *evaluation) markStuck(cells plane, level int) {
	for _, f := range e.firsts {
		e.gather(cells, &e.onBoard, f.shift, level)
	}
	for i := range cells {
		cells[i] = ^cells[i]
	}
}

func (e *evaluation) raise(level int) {
	for _, f := range e.flags[1:] {
		copy(f.at(level), f.parent.at(level))
		for _, s := range f.shifts {
			e.gather(f.at(level), &f.ring, s, level)
		}
	}
}

// gather marks the cells from which a shift leads to a marked one.
func (e *evaluation) gather(cells plane, marked *ring, s *shift, level int) {
	if level-s.drop >= e.lowest {
		s.gather(cells, marked.at(level-s.drop))
	}
}
