package sweep

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
)

// A cell is the positions that agree on all heaps but the axes.
type cell struct {
	at    game.Position // with 0 on the axes
	base  int           // the level of at
	slack []int         // what each of the plan's slopes leaves to the axes
	maxY  int           // the window's largest y here; negative if the cell is not visited
	sets  []moveSet     // by phase
}

// A slope is the part of a face that concerns the axes.
type slope struct{ x, y int }

// A moveSet lists the first game's own moves, then those of both games, then
// the second game's own. A single game has only common moves.
type moveSet struct {
	steps         []step
	onlyA, common int
	moves         []game.Move // beside steps; nil once tied to a cell
}

// A step is a move, seen from a row.
type step struct {
	dx    int
	depth int // levels down
	cell  int // where it leads
}

func (p *Plan) newMoveSet(a, b []game.Move, usable func(game.Move) bool) moveSet {
	inA, inB := map[string]bool{}, map[string]bool{}
	for _, m := range a {
		inA[arith.Key(m)] = true
	}
	for _, m := range b {
		inB[arith.Key(m)] = true
	}
	var set moveSet
	add := func(moves []game.Move, other map[string]bool, shared bool) int {
		before := len(set.moves)
		for _, m := range moves {
			if usable(m) && other[arith.Key(m)] == shared {
				set.moves = append(set.moves, m)
				set.steps = append(set.steps, step{dx: m[p.x], depth: -p.weights.Of(m)})
			}
		}
		return len(set.moves) - before
	}
	set.onlyA, set.common = add(a, inB, false), add(a, inB, true)
	add(b, inA, false)
	return set
}

// listCells finds the cells of the window and all that play from them reaches.
func (p *Plan) listCells(ctx context.Context, sets []moveSet) error {
	for _, f := range p.cone {
		if s := (slope{f.normal[p.x], f.normal[p.y]}); !slices.Contains(p.slopes, s) {
			p.slopes = append(p.slopes, s)
		}
	}
	index := map[string]int{}
	find := func(at game.Position) (int, bool) {
		key := arith.Key(at)
		if i, known := index[key]; known {
			return i, true
		}
		c, inside := p.newCell(at)
		if inside {
			index[key] = len(p.cells)
			p.cells = append(p.cells, c)
		}
		return len(p.cells) - 1, inside
	}
	for at := range p.windowOfCells().Positions() {
		if p.y >= len(p.Window.Bounds) && at[p.y] > 0 {
			continue
		}
		if find(at); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	bytes := 0.0
	for i := 0; i < len(p.cells); i++ {
		steps := 0
		for _, set := range sets {
			tied := p.tie(set, p.cells[i].at, find)
			p.cells[i].sets, steps = append(p.cells[i].sets, tied), steps+len(tied.steps)
		}
		if p.MaxCells > 0 && len(p.cells) > p.MaxCells {
			return ErrSparse
		}
		bytes += p.bytesPerCell(steps)
		if err := cmp.Or(ctx.Err(), p.MaxMemory.Check(bytes+float64(len(p.cells)-i-1)*p.bytesPerCell(0))); err != nil {
			return err
		}
	}
	p.sortCells()
	return nil
}

func (p *Plan) windowOfCells() game.Window {
	w := p.Window
	w.Bounds = slices.Clone(w.Bounds)
	w.Bounds[p.x] = 1
	if p.y < len(w.Bounds) {
		w.Bounds[p.y] = 1
	}
	return w
}

func (p *Plan) newCell(at game.Position) (c cell, inside bool) {
	c = cell{at: slices.Clone(at), base: p.weights.Of(at), slack: slices.Repeat([]int{math.MaxInt}, len(p.slopes)), maxY: -1}
	for _, f := range p.cone {
		slack := f.bound - f.normal.Of(at)
		if slack < 0 {
			return c, false
		}
		i := slices.Index(p.slopes, slope{f.normal[p.x], f.normal[p.y]})
		c.slack[i] = min(c.slack[i], slack)
	}
	for j, n := range at {
		if j != p.x && j != p.y && n < p.From[j] {
			return c, true
		}
	}
	if p.Window.Contains(at) {
		c.maxY = p.Window.Largest(p.y)
		if listed := len(p.Window.Bounds); p.y >= listed {
			c.maxY -= at[listed:].Total()
		}
	}
	return c, true
}

// tie keeps the moves that are legal on the heaps of a cell, and notes where they lead.
func (p *Plan) tie(set moveSet, at game.Position, find func(game.Position) (int, bool)) moveSet {
	var tied moveSet
	next := make(game.Position, len(at))
moves:
	for i, m := range set.moves {
		for j := range at {
			if j == p.x || j == p.y {
				continue
			}
			if next[j] = at[j] + m[j]; next[j] < 0 {
				continue moves
			}
		}
		to, inside := find(next)
		if !inside {
			continue // so it is illegal on the axes, wherever the cone has this cell
		}
		tied.steps = append(tied.steps, step{set.steps[i].dx, set.steps[i].depth, to})
		if i < set.onlyA {
			tied.onlyA++
		} else if i < set.onlyA+set.common {
			tied.common++
		}
	}
	return tied
}

// sortCells puts the cells that a level reaches at the front.
func (p *Plan) sortCells() {
	order := make([]int, len(p.cells))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return p.cells[i].base - p.cells[j].base })
	sorted, moved := make([]cell, len(order)), make([]int, len(order))
	for to, from := range order {
		sorted[to], moved[from] = p.cells[from], to
	}
	for _, c := range sorted {
		for _, set := range c.sets {
			for i := range set.steps {
				set.steps[i].cell = moved[set.steps[i].cell]
			}
		}
	}
	p.cells = sorted
}
