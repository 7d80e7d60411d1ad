package induction

// A model of the induction formula shows surroundings of x that lead to a
// failure. If the claim is true they never occur, and some small part of them
// probably never does. The smaller that part and the nearer to x, the likelier
// it is to matter and to be provable.

import (
	"context"
	"math"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// nearness is what a lemma's distance from x costs, against its radius.
const nearness = 0.3

// A scene is what a model says about x.
type scene struct {
	model    cnf.Model
	heaps    claim.Vector // exact, or at the heap's horizon if further from the wall
	residues claim.Vector
}

func (m *miner) sceneOf(model cnf.Model) scene {
	s := scene{model: model, heaps: make(claim.Vector, len(m.horizon)), residues: make(claim.Vector, len(m.horizon))}
	for j, horizon := range m.horizon {
		for s.heaps[j] < horizon && model.Holds(m.patch.AtLeast(j, s.heaps[j]+1)) {
			s.heaps[j]++
		}
		for !model.Holds(m.patch.Residue(j, s.residues[j])) {
			s.residues[j]++
		}
	}
	return s
}

// mine returns a pattern of the model that the sample never shows, or nil.
func (m *miner) mine(ctx context.Context, model cnf.Model) []fact {
	s := m.sceneOf(model)
	for {
		pattern := m.smallestUnseen(ctx, s)
		if pattern == nil {
			return nil
		}
		pattern = m.shrink(m.spelledOut(pattern))
		if !m.sample.shows(pattern) {
			return pattern
		}
	}
}

// smallestUnseen grows a ball around each earlier anchor until the sieve no
// longer shows it, and returns the best. It returns nil when ctx ends.
func (m *miner) smallestUnseen(ctx context.Context, s scene) []fact {
	var best []fact
	bestCost := math.Inf(1)
	var pattern []fact
	for _, a := range m.past[1:] {
		if ctx.Err() != nil {
			return nil
		}
		anchor, penalty := m.patch.Patch[a], nearness*m.distances[a]
		if penalty >= bestCost || m.distances[a] > m.farthest {
			break
		}
		var onBoard bool
		if pattern, onBoard = m.place(s, anchor, pattern[:0]); !onBoard {
			continue
		}
		set := m.sample.showing(pattern)
		if set == nil {
			continue // the sample is too small to say anything here
		}
		for _, i := range m.past {
			if penalty+m.distances[i] >= bestCost || m.distances[i] > m.farthest*m.stage.Extent {
				break
			}
			cell := m.patch.Known(anchor, m.patch.Patch[i])
			if cell == 0 {
				continue
			}
			pattern = append(pattern, m.factOf(s, i, cell))
			if !m.sample.narrow(set, pattern[len(pattern)-1]) {
				best, bestCost = slices.Clone(pattern), penalty+m.distances[i]
				break
			}
		}
	}
	return best
}

// place appends what the scene says of the anchor's own heaps.
func (m *miner) place(s scene, anchor claim.Vector, facts []fact) (_ []fact, onBoard bool) {
	for j, offset := range anchor {
		n := s.heaps[j] + offset
		if n < 0 && s.heaps[j] < m.horizon[j] {
			return facts, false
		}
		if n > 0 {
			facts = append(facts, fact{atom{kind: atLeast, heap: j, n: min(n, m.sample.width/2)}, true})
		}
		if s.heaps[j] < m.horizon[j] {
			facts = append(facts, fact{atom{kind: atLeast, heap: j, n: n + 1}, false})
		}
		for r := range m.patch.Moduli[j] {
			if r != arith.Mod(s.residues[j]+offset, m.patch.Moduli[j]) {
				facts = append(facts, fact{atom{kind: hasResidue, heap: j, n: r}, false})
			}
		}
	}
	return facts, true
}

// shrink drops facts, last first, for as long as the sieve does not show the
// rest. A stage either keeps facts about walls to save cells, or the reverse.
func (m *miner) shrink(pattern []fact) []fact {
	if !m.stage.KeepWalls {
		cells := slices.IndexFunc(pattern, func(f fact) bool { return f.kind == hasValue })
		pattern = slices.Concat(pattern[cells:], pattern[:cells])
	}
	before := [][]uint64{m.sample.anchors()} // before[i] has the anchors that show pattern[:i]
	for i, f := range pattern {
		before = append(before, slices.Clone(before[i]))
		m.sample.narrow(before[i+1], f)
	}
	var kept []fact
	set := m.sample.anchors()
	for i, f := range slices.Backward(pattern) {
		if meet(set, before[i]) {
			kept = append(kept, f)
			m.sample.narrow(set, f)
		}
	}
	for i, f := range kept {
		if f.kind == atLeast {
			kept[i] = m.loosen(f, slices.Concat(kept[:i], kept[i+1:]))
		}
	}
	// Cells that are P are the rarest, so with them first a search ends soonest.
	slices.SortStableFunc(kept, func(a, b fact) int { return int(a.flip()&1) - int(b.flip()&1) })
	return kept
}

// loosen moves a wall as far as the sieve allows.
func (m *miner) loosen(wall fact, others []fact) fact {
	set := m.sample.anchors()
	for _, f := range others {
		m.sample.narrow(set, f)
	}
	for {
		wider := wall
		if wider.n++; wall.holds {
			wider.n -= 2
		}
		if wider.n < 1 || wider.n > m.horizon[wall.heap] || m.sample.narrow(slices.Clone(set), wider) {
			return wall
		}
		wall = wider
	}
}

func meet(a, b []uint64) bool {
	for i, word := range a {
		if word&b[i] != 0 {
			return true
		}
	}
	return false
}

func (m *miner) lemmaOf(pattern []fact) (l claim.Lemma) {
	for _, f := range pattern {
		switch pair := (claim.Vector{f.heap, f.n}); {
		case f.value > 0 && f.holds:
			l.Has = append(l.Has, claim.ValueAt{Offset: m.patch.Patch[f.n], Value: int(f.value)})
		case f.value > 0:
			l.Lacks = append(l.Lacks, claim.ValueAt{Offset: m.patch.Patch[f.n], Value: int(f.value)})
		case f.kind == hasValue && f.holds:
			l.P = append(l.P, m.patch.Patch[f.n])
		case f.kind == hasValue:
			l.N = append(l.N, m.patch.Patch[f.n])
		case f.kind == hasResidue:
			l.NotResidue = append(l.NotResidue, pair)
		case f.holds:
			l.AtLeast = append(l.AtLeast, pair)
		default:
			l.Below = append(l.Below, pair)
		}
	}
	return l
}
