package sweep

import (
	"context"
	"maps"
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

// A survey is the state of listing cells.
type survey struct {
	*Plan
	index   map[string]int // of the cells so far
	slopeOf []int          // by face
	key     []byte
	entries []entry
	needs   []corner
	next    game.Position
}

// outside stands for a cell that the cone does not have.
const outside = -1

// listCells finds the cells of the window and all that play from them reaches.
func (p *Plan) listCells(ctx context.Context, sets []moveSet) error {
	s := &survey{Plan: p, index: map[string]int{}, next: make(game.Position, p.Window.Heaps)}
	for _, f := range p.cone {
		own := slope{f.normal[p.x], f.normal[p.y]}
		if !slices.Contains(p.slopes, own) {
			p.slopes = append(p.slopes, own)
		}
		s.slopeOf = append(s.slopeOf, slices.Index(p.slopes, own))
	}
	for at := range p.windowOfCells().Positions() {
		if err := p.Spend(ctx, len(at), 0); err != nil {
			return err
		}
		if p.y >= len(p.Window.Bounds) && at[p.y] > 0 {
			continue
		}
		if _, err := s.find(ctx, at); err != nil {
			return err
		}
	}
	for i := 0; i < len(p.cells); i++ {
		for _, set := range sets {
			tied, err := s.tie(ctx, set, p.cells[i].at)
			if err != nil {
				return err
			}
			p.cells[i].sets = append(p.cells[i].sets, tied)
		}
	}
	p.sortCells()
	return ctx.Err()
}

// find returns the number of a cell, and lists it if it is new.
func (s *survey) find(ctx context.Context, at game.Position) (int, error) {
	s.key = arith.AppendKey(s.key[:0], at)
	if i, known := s.index[string(s.key)]; known {
		return i, s.Spend(ctx, 4*len(at)+64, 0)
	}
	slack := s.slackAt(at)
	if err := s.Spend(ctx, len(s.cone)*(len(s.entries)+1)+256, 0); err != nil || slack == nil {
		return outside, err
	}
	if s.MaxCells > 0 && len(s.cells) >= s.MaxCells {
		return outside, ErrSparse
	}
	if err := s.Hold(s.bytesPerCell()); err != nil {
		return outside, err
	}
	s.index[string(s.key)] = len(s.cells)
	s.cells = append(s.cells, cell{at: slices.Clone(at), base: s.weights.Of(at), slack: slack, maxY: s.largestY(at)})
	return len(s.cells) - 1, nil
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

// slackAt returns a cell's slack, or nil if the cell is outside the cone.
func (s *survey) slackAt(at game.Position) []int {
	s.entries = s.offAxes(s.entries[:0], at)
	slack := slices.Repeat([]int{math.MaxInt}, len(s.slopes))
	for i, f := range s.cone {
		left := f.bound
		for _, e := range s.entries {
			left -= f.normal[e.heap] * e.matches
		}
		if left < 0 {
			return nil
		}
		slack[s.slopeOf[i]] = min(slack[s.slopeOf[i]], left)
	}
	return slack
}

// largestY returns a cell's maxY.
func (p *Plan) largestY(at game.Position) int {
	for j, n := range at {
		if j != p.x && j != p.y && n < p.From[j] {
			return -1
		}
	}
	if !p.Window.Contains(at) {
		return -1
	}
	if listed := len(p.Window.Bounds); p.y >= listed {
		return p.Window.Rest - at[listed:].Total()
	}
	return p.Window.Largest(p.y)
}

// tie keeps the moves that are legal on the heaps of a cell, and notes where they lead.
func (s *survey) tie(ctx context.Context, set moveSet, at game.Position) (moveSet, error) {
	const bytesPerStep = 32 // with room for the list to grow
	var tied moveSet
	s.needs = s.needs[:0]
	for i, m := range set.moves {
		if !m.after(at, s.next) {
			continue
		}
		to, err := s.find(ctx, s.next)
		if err != nil {
			return tied, err
		}
		if to == outside {
			continue // so it is illegal on the axes, wherever the cone has this cell
		}
		if err := s.Hold(bytesPerStep); err != nil {
			return tied, err
		}
		tied.steps = append(tied.steps, step{set.steps[i].dx, set.steps[i].depth, to})
		s.needs = append(s.needs, m.needs)
		if i < set.onlyA {
			tied.onlyA++
		} else if i < set.onlyA+set.common {
			tied.common++
		}
	}
	tied.stuck = s.newStuck(&tied, s.needs)
	if tied.stuck != nil {
		const fixed, perCorner = 48, 32
		if err := s.Hold(float64(fixed + perCorner*(len(tied.stuck[0])+len(tied.stuck[1])))); err != nil {
			return tied, err
		}
	}
	return tied, s.Spend(ctx, 4*len(set.moves), 0)
}

// sortCells puts the cells that a level reaches at the front.
func (p *Plan) sortCells() {
	// Levels are few, so dealing the cells out takes a fraction of a sort's time.
	start := map[int]int{}
	for i := range p.cells {
		start[p.cells[i].base]++
	}
	before := 0
	for _, base := range slices.Sorted(maps.Keys(start)) {
		count := start[base]
		start[base] = before
		before += count
	}
	sorted, moved := make([]cell, len(p.cells)), make([]int, len(p.cells))
	for from, c := range p.cells {
		moved[from] = start[c.base]
		sorted[moved[from]] = c
		start[c.base]++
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
