package claim

// docs/proofs/automata.md has the argument in full.

import (
	"fmt"
	"slices"
)

// A recursion is the check that the automata of a claim obey the rules of one game.
type recursion struct {
	claim     *AutomaticFamily
	game      Family
	confirmed map[*Automaton]bool // flags
	budget    Budget
}

// A lookup gives an automaton's value after a move, or offBoard if that is not legal.
type lookup func(values []int) int

func (l *law) probe(a *Automaton, offset Vector) lookup {
	i := len(l.probes)
	l.probes = append(l.probes, probe{a, offset})
	return func(values []int) int { return values[i] }
}

// after adds to a law the probes that a move needs.
func (r *recursion) after(l *law, a *Automaton, move Vector) (lookup, error) {
	if !r.game.Sink {
		return l.probe(a, move), nil
	}
	// Of all that take no more than the move from any heap, it is the largest that is legal.
	parts := []Vector{make(Vector, len(move))}
	for j, change := range move {
		fewer := len(parts)
		if err := r.budget.take(float64(fewer) * float64(-change) * bytesPerPart); err != nil {
			return nil, err
		}
		for i := range fewer * -change {
			parts = append(parts, slices.Clone(parts[i]))
			parts[len(parts)-1][j]--
		}
	}
	var largestLast []lookup
	for _, part := range parts[1:] {
		largestLast = append(largestLast, l.probe(a, part))
	}
	return func(values []int) int {
		for _, look := range slices.Backward(largestLast) {
			if v := look(values); v != offBoard {
				return v
			}
		}
		return offBoard
	}, nil
}

// flag returns the automaton for some steps, once it is shown to be raised exactly where the
// flag without the last step is, or where that step leads to a position at which it is itself.
func (r *recursion) flag(steps []Vector) (*Automaton, error) {
	if len(steps) == 0 {
		return &r.claim.Automaton, nil
	}
	own := FlagFor(r.claim.Flags, steps, r.game.Sink)
	if own == nil {
		return nil, fmt.Errorf("there is no flag for the steps %v", steps)
	}
	if r.confirmed[own] {
		return own, nil
	}
	inner, err := r.flag(steps[:len(steps)-1])
	if err != nil {
		return nil, err
	}
	var l law
	here := make(Vector, r.game.heaps())
	raised, innerRaised := l.probe(own, here), l.probe(inner, here)
	stepped, err := r.after(&l, own, steps[len(steps)-1])
	if err != nil {
		return nil, err
	}
	l.holds = func(values []int, _ int) bool {
		return (raised(values) == 0) == (innerRaised(values) == 0 || stepped(values) == 0)
	}
	err = r.claim.Substitution.obeys(l, len(here), r.budget)
	r.confirmed[own] = err == nil
	return own, err
}

// An option is a move, or a linear set, which counts as P if its flag is raised after its first move.
type option struct {
	first lookup
	// steps stand in for a first move that changes nothing, in a sink game.
	steps []lookup
}

func (r *recursion) options(l *law, sets []LinearSet) ([]option, error) {
	options := make([]option, len(sets))
	for i, set := range sets {
		flag, err := r.flag(set.Steps)
		if err == nil {
			options[i].first, err = r.after(l, flag, set.First)
		}
		for k := 0; k < len(set.Steps) && r.game.Sink && err == nil; k++ {
			options[i].steps = append(options[i].steps, nil)
			options[i].steps[k], err = r.after(l, flag, set.Steps[k])
		}
		if err != nil {
			return nil, err
		}
	}
	return options, nil
}

// gather adds the values of some options to a list.
func gather(list []int, options []option, values []int) []int {
	for _, o := range options {
		v := o.first(values)
		list = append(list, v)
		for i := 0; i < len(o.steps) && v == offBoard; i++ {
			list = append(list, o.steps[i](values))
		}
	}
	return list
}

// ended returns a lookup that is 0 where the game's condition holds.
func (r *recursion) ended(l *law) (lookup, error) {
	if r.game.Until == nil {
		return func([]int) int { return 1 }, nil
	}
	a, err := r.claim.confirmEnding(r.game.Game, r.budget)
	return l.probe(a, make(Vector, r.game.heaps())), err
}

// confirm checks the law that a position's value follows from its options.
func (r *recursion) confirm() error {
	g := r.game
	l := law{modulus: len(g.Moves)}
	value := l.probe(&r.claim.Automaton, make(Vector, g.heaps()))
	ended, err := r.ended(&l)
	if err != nil {
		return err
	}
	ofSets, err := r.options(&l, g.Sets)
	if err != nil {
		return err
	}
	own, ofNimHeap := ofSets[:len(g.OwnSets())], ofSets[len(g.OwnSets()):]
	byResidue := make([][]option, len(g.Moves))
	for residue, moves := range g.Moves {
		var singles []LinearSet
		for _, m := range moves {
			singles = append(singles, LinearSet{First: m})
		}
		if byResidue[residue], err = r.options(&l, singles); err != nil {
			return err
		}
	}
	var options []int
	planes := g.planes()
	l.holds = func(values []int, residue int) bool {
		options = gather(options[:0], ofNimHeap, values)
		if ended(values) != 0 {
			options = gather(gather(options, own, values), byResidue[residue], values)
		}
		if g.Misere && !slices.ContainsFunc(options, func(v int) bool { return v != offBoard }) {
			return value(values) == 1
		}
		mex := 0
		for mex < planes && slices.Contains(options, mex) {
			mex++
		}
		return value(values) == mex
	}
	return r.claim.Substitution.obeys(l, g.heaps(), r.budget)
}
