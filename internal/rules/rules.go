// Package rules describes the rules of a game once, for all that evaluates, proves
// or exports. Each of those lists the features that it supports, so a new feature
// is refused by name wherever it has not been taught.
package rules

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/ending"
	"github.com/pequiv/pequiv/internal/linear"
)

// A Feature is a way in which a game departs from the plainest kind: one list of
// moves that only subtract, in normal play, asked for its outcomes. Features combine by |.
type Feature uint

// The features.
const (
	// Where the moves come from.
	Adding    Feature = 1 << iota // some move adds matches to a heap
	ByResidue                     // there is a list for each residue of the second heap
	Family                        // there are infinitely many
	Nonlinear                     // and they are not known as a union of linear sets

	// Where and how play ends.
	Misere
	Until // there is no move where a condition holds
	Sink  // a move may take more than there is

	// What a value is.
	Grundy
)

// Features that are often supported together. A new feature joins neither.
const (
	Lists       = Adding | ByResidue
	Families    = Family | Nonlinear
	Conventions = Misere | Grundy
	Endings     = Until | Sink
)

// features says how each is recognised and named, in the order of blame.
var features = []struct {
	Feature
	name string
	in   func(*game.Game) bool
}{
	{Until, "a game that ends by `until`", func(g *game.Game) bool { return ending.Of(g) != nil }},
	{Sink, "a `sink` game", func(g *game.Game) bool { return g.Ending().Sink }},
	{Family, "an infinite family of moves", (*game.Game).Infinite},
	{Nonlinear, "a family that is no union of linear sets", isNonlinear},
	{ByResidue, "a modular game", (*game.Game).Modular},
	{Adding, "moves that add matches", adds},
	{Misere, "misère play", func(g *game.Game) bool { return g.Convention().Misere }},
	{Grundy, "Grundy values", func(g *game.Game) bool { return g.Convention().Grundy }},
}

func isNonlinear(g *game.Game) bool {
	_, ok := linear.Of(g)
	return g.Infinite() && !ok
}

func adds(g *game.Game) bool {
	if g.Infinite() {
		return len(linear.Adding(g)) > 0
	}
	return slices.ContainsFunc(g.Set(0), func(m game.Move) bool { return slices.Max(m) > 0 })
}

// String names the first feature of a set.
func (f Feature) String() string {
	for _, known := range features {
		if f&known.Feature != 0 {
			return known.name
		}
	}
	return "the outcomes of normal play"
}

// Rules are what decides who can deal with a game.
type Rules struct {
	Heaps    int
	Features Feature
}

// Of returns all that some games on the same heaps ask for together.
func Of(games ...*game.Game) Rules {
	r := Rules{Heaps: games[0].Heaps()}
	for _, known := range features {
		if slices.ContainsFunc(games, known.in) {
			r.Features |= known.Feature
		}
	}
	return r
}

// Has reports whether the rules have any of these features.
func (r Rules) Has(f Feature) bool { return r.Features&f != 0 }

// Support says which rules an evaluator, a method or a command can deal with.
type Support struct {
	// Name is the subject of a refusal.
	Name     string
	Features Feature
	// Needs are those of the features without which it has nothing to do.
	Needs Feature
	// LeastHeaps and MostHeaps are 0 for no bound.
	LeastHeaps, MostHeaps int
}

// Takes reports whether the rules are supported.
func (s Support) Takes(r Rules) bool {
	return r.Features&^s.Features == 0 && s.Needs&^r.Features == 0 && s.LeastHeaps <= r.Heaps && r.Heaps <= cmp.Or(s.MostHeaps, r.Heaps)
}

// Check returns a [*Refusal] unless the rules are supported.
func (s Support) Check(r Rules) error {
	if s.Takes(r) {
		return nil
	}
	return &Refusal{By: s.Name, Lacks: r.Features &^ s.Features, MostHeaps: s.MostHeaps}
}

// A Refusal names what is not supported: some features, or if none so many heaps.
type Refusal struct {
	By        string
	Lacks     Feature
	MostHeaps int
}

func (r *Refusal) Error() string {
	if r.Lacks == 0 {
		return fmt.Sprintf("%s takes games on up to %d heaps", r.By, r.MostHeaps)
	}
	return fmt.Sprintf("%s does not take %v", r.By, r.Lacks)
}

// Is lets a refused family pass for [game.ErrInfinite].
func (r *Refusal) Is(target error) bool { return target == game.ErrInfinite && r.Lacks&Families != 0 }

// A Supporter embeds its [Support].
type Supporter interface{ support() Support }

func (s Support) support() Support { return s }

// Pick is the one dispatcher. It returns the candidates that take the rules, in
// their order. If there is none, it refuses in the name of them all.
func Pick[T Supporter](r Rules, name string, candidates []T) ([]T, error) {
	var picked []T
	refusal := &Refusal{By: name}
	lacking := r.Features // in every candidate for so many heaps
	for _, c := range candidates {
		s := c.support()
		refusal.MostHeaps = max(refusal.MostHeaps, s.MostHeaps)
		if s.Takes(r) {
			picked = append(picked, c)
		} else if s.Takes(Rules{Heaps: r.Heaps}) {
			lacking &^= s.Features
			refusal.Lacks = cmp.Or(lacking, r.Features)
		}
	}
	if picked == nil {
		return nil, refusal
	}
	return picked, nil
}

// EndingCost is about how many times longer some games take to evaluate for their endings.
func EndingCost(games ...*game.Game) float64 {
	const sinking = 2048 // which goes a position at a time
	cost := 1.0
	for _, g := range games {
		if cost = max(cost, ending.Of(g).Slowness()); g.Ending().Sink && g.Heaps() > 1 {
			cost = max(cost, sinking)
		}
	}
	return cost
}
