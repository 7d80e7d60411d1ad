package automata

// The flags of linear sets would need far larger tables than the P-positions do. So
// they are worked out from an automaton for those, as sets in a vast cube, and then
// learnt from there. The same sets show where that automaton breaks a game's recursion.

import (
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A trial holds an automaton of outcomes against a game, in a cube.
type trial struct {
	*cube
	claim *claim.AutomaticFamily
	game  claim.Family // its first, as the automaton sees it
	ended block
	// inner is the level of the block from which play cannot leave the cube.
	inner int
	flags map[string]block // by their steps; that for none is the P-positions
	// free has the positions that the recursion makes P, and faults those in the
	// inner block at which the automaton says otherwise.
	free, faults block
}

// reachOf is how many times the side of a cube a heap can grow to, in play from there.
func reachOf(g claim.Family) int {
	if !g.Adds() {
		return 1
	}
	return game.Position(g.Weights).Total()/slices.Min(g.Weights) + 1
}

func (c *cube) try(posed *claim.AutomaticFamily, inner int) *trial {
	g := posed.Played(posed.Games[0])
	c.level, c.sink = c.Level(c.Side(inner)*reachOf(g)-1), g.Sink
	t := &trial{cube: c, claim: posed, game: g, ended: blank, inner: inner}
	t.flags = map[string]block{fmt.Sprint([]claim.Vector{}): c.expand(&posed.Automaton, c.level)}
	if g.Until != nil {
		t.ended = c.expand(posed.EndedFor(*g.Until), c.level)
	}
	everything := c.everything()
	moves := everything
	if g.Misere {
		moves = t.movers(setsOf(g), func([]claim.Vector) block { return everything })
	}
	t.free = c.combine(without, moves, t.movers(setsOf(g), t.flag))
	t.faults = t.innerPart(c.combine(eitherAlone, t.free, t.flag(nil)))
	return t
}

// movers returns the positions from which some of the game's first sets lead to where their steps have a flag.
func (t *trial) movers(sets []claim.LinearSet, flag func(steps []claim.Vector) block) block {
	all, own := blank, len(t.game.Moves[0])+len(t.game.OwnSets())
	for i, l := range sets {
		idle := t.idle(l.First)
		some := t.combine(without, t.before(flag(l.Steps), 1, l.First), idle)
		for k := 0; k < len(l.Steps) && idle != blank; k++ {
			stepping := t.combine(without, t.before(flag(l.Steps), 1, l.Steps[k]), t.idle(l.Steps[k]))
			some = t.combine(union, some, t.within(stepping, idle))
		}
		if i < own {
			some = t.combine(without, some, t.ended)
		}
		all = t.combine(union, all, some)
	}
	return all
}

// setsOf lists a game's single moves as sets without steps, and then its sets.
func setsOf(g claim.Family) (sets []claim.LinearSet) {
	for _, m := range g.Moves[0] {
		sets = append(sets, claim.LinearSet{First: m})
	}
	return append(sets, g.Sets...)
}

func (t *trial) innerPart(set block) block { return t.first(set, t.level-t.inner) }

func (t *trial) flag(steps []claim.Vector) block {
	key := fmt.Sprint(steps)
	if _, known := t.flags[key]; !known {
		t.flags[key] = t.closure(t.flag(steps[:len(steps)-1]), steps[len(steps)-1])
	}
	return t.flags[key]
}

// learnFlags adds to a list those of the game that it lacks. It fails if the cube is too small.
func (t *trial) learnFlags(flags []claim.Flag) (all []claim.Flag, learnt bool) {
	all = slices.Clip(flags)
	for _, l := range t.game.Sets {
		for count := 1; count <= len(l.Steps); count++ {
			steps := l.Steps[:count]
			if claim.FlagFor(all, steps, t.sink) != nil {
				continue
			}
			a := t.learn(t.innerPart(t.flag(steps)), t.inner, true)
			if a == nil {
				return nil, false
			}
			all = append(all, claim.Flag{Steps: steps, Sink: t.sink, Automaton: *a})
		}
	}
	return all, true
}

// extend completes a claim with the flags of its first game, in cubes from one level
// up. It returns the trial that has found a fault, or else whether the claim has passed the checker.
func (f *forest) extend(c *claim.AutomaticFamily, level int) (faulty *trial, proved bool) {
	g, known, sets := c.Played(c.Games[0]), c.Flags, f.newCube()
	top := f.Level(min(game.MaxHeapSize*(f.Heaps+1), maxWeighted/reachOf(g)/slices.Max(g.Weights)/f.Heaps/f.Radix()))
	// Until the longest move fits well, neither a fault nor a proof is to be expected.
	fits := f.Level(4 * longestEntry(g))
	for level = min(level, top); f.Err == nil; level = min(max(2*level, fits), top) {
		t := sets.try(c, level)
		if t.faults != blank && f.Err == nil {
			return t, false
		}
		if level >= min(fits, top) {
			var learnt bool
			if c.Flags, learnt = t.learnFlags(known); learnt && f.confirms(c) {
				return nil, true
			}
		}
		if level == top {
			break
		}
	}
	return nil, false
}

// maxWeighted bounds the weighted totals in a cube.
const maxWeighted = 1 << 59

func longestEntry(g claim.Family) int {
	longest := 1
	for _, l := range setsOf(g) {
		for _, v := range append([]claim.Vector{l.First}, l.Steps...) {
			longest = max(longest, slices.Max(v), -slices.Min(v))
		}
	}
	return longest
}
