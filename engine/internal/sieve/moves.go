package sieve

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/planes"
	"github.com/pequiv/pequiv/internal/arith"
)

// shortestRun is the fewest moves in the box that are worth a flag for each line.
const shortestRun = 8

// moves holds those that fit the box, as amounts.
type moves struct {
	groups     []*group // the first is that of the moves within a row
	directions []*direction
	depth      int // the most rows that a group goes back
	longest    int // that a sink game can take, even beyond the box
}

// A group is the moves that take the same from all heaps but the first.
type group struct {
	rest    []int // with 0 for the first heap
	back    int   // rows
	singles []int // what each takes from the first heap, rising
	runs    []run
	least   int // that any of them takes from the first heap
}

// A run is a move of its group, and all that further steps make of it.
type run struct {
	first int
	*direction
}

// fits reports whether the group has moves in a row.
func (g *group) fits(at game.Position) bool {
	for j := 1; j < len(at); j++ {
		if at[j] < g.rest[j] {
			return false
		}
	}
	return true
}

// A mover sorts moves into groups and directions.
type mover struct {
	*Sieve
	corner game.Position
	byRows map[int]*group
	byStep map[string]*direction
}

func (s *Sieve) listMoves(ctx context.Context) error {
	m := mover{s, s.Box.Corner(), map[int]*group{}, map[string]*direction{}}
	if _, err := m.groupOf(make(game.Move, s.Box.Heaps)); err != nil {
		return err
	}
	if err := m.addAll(ctx); err != nil {
		return err
	}
	if s.Game.Ending().Sink {
		s.longest = longestAmount(s.Game)
	}
	for _, g := range s.groups {
		slices.Sort(g.singles)
		g.singles = slices.Compact(g.singles)
	}
	return nil
}

func (m mover) add(r game.Run) error {
	if r.Step == nil {
		return m.addSingle(r.First)
	}
	count := r.Count(m.corner)
	if count >= shortestRun {
		return m.addRun(r)
	}
	move := slices.Clone(r.First)
	for range count {
		if err := m.addSingle(move); err != nil {
			return err
		}
		for j, change := range r.Step {
			move[j] += change
		}
	}
	return nil
}

func (m mover) addSingle(move game.Move) error {
	const bytes = 24 // in a list that grows, and in that of a row
	g, err := m.groupOf(move)
	if err != nil {
		return err
	}
	g.singles = append(g.singles, -move[0])
	return m.Hold(bytes)
}

func (m mover) addRun(r game.Run) error {
	const bytes = 64
	g, err := m.groupOf(r.First)
	if err != nil {
		return err
	}
	key := arith.Key(r.Step)
	d := m.byStep[key]
	if d == nil {
		d = newDirection(r.Step, m.Box, len(m.directions))
		m.byStep[key] = d
		m.directions = append(m.directions, d)
		if err := m.Hold(d.lines/8 + float64(8*bytes+32*len(r.Step))); err != nil {
			return err
		}
	}
	g.runs = append(g.runs, run{-r.First[0], d})
	return m.Hold(bytes)
}

func (m mover) groupOf(move game.Move) (*group, error) {
	const bytes = 160
	back := -m.strides.Of(move)
	if g := m.byRows[back]; g != nil {
		g.least = min(g.least, -move[0])
		return g, nil
	}
	g := &group{rest: make([]int, len(move)), back: back, least: -move[0]}
	if back == 0 {
		g.least = m.width
	}
	for j := 1; j < len(move); j++ {
		g.rest[j] = -move[j]
	}
	m.byRows[back] = g
	m.groups = append(m.groups, g)
	m.depth = max(m.depth, back)
	return g, m.Hold(float64(bytes + 8*len(move)))
}

// barred has, for the values 0 and 1, the positions of the row that cannot have them. See [planes.Barred].
func (s *Sieve) barred() [2]arith.Span {
	least := s.width
	for i := 0; i < len(s.groups) && s.Game.Convention().Misere; i++ {
		if g := s.groups[i]; g.least < least && g.fits(s.row.At) {
			least = g.least
		}
	}
	return planes.Barred(s.Game, least, min(s.longest, s.width-1))
}
