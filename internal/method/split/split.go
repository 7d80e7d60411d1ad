// Package split is the decider for games with a gadget, such as the invariant
// games of the paper's reduction. No move changes the gadget's total. With one
// match there the games fall into modular ones, which automata settle; with any
// other number they are alike by their moves. See docs/proofs/split.md.
package split

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/method/automata"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Decider proves two games with a gadget equivalent, or finds a difference that
// has one gadget match. The first round is left to the quickest inductions.
func Decider(p decide.Pair) decide.Decider {
	s := &splitter{Pair: p}
	return func(ctx context.Context, round int) (decide.Finding, error) {
		if round == 1 {
			if err := s.start(ctx); err != nil {
				s.shape = nil
				return decide.Finding{}, err
			}
		}
		if s.shape == nil {
			return decide.Finding{}, nil
		}
		if found, err := s.look(ctx, round); err != nil || found.Settles() {
			return found, err
		}
		return s.prove(ctx, round)
	}
}

type splitter struct {
	decide.Pair
	*shape // nil unless the games have a gadget
	open   []openPart
	// lattice says that the games are alike with two or more gadget matches.
	lattice bool
}

// An openPart is one in which the games have different moves, and no automaton yet.
type openPart struct {
	*claim.Part
	games   decide.Pair
	attempt func(ctx context.Context, steps float64) (decide.Finding, error)
}

// Support asks for two main heaps, and two for a match to move between.
var Support = rules.Support{Features: rules.Adding, LeastHeaps: 4}

func (s *splitter) start(ctx context.Context) error {
	if s.shape = recognise(ctx, convert.Pair(s.A, s.B)); s.shape == nil {
		return ctx.Err()
	}
	s.lattice = s.Lattice(s.transfers[0]) == nil && s.Lattice(s.transfers[1]) == nil
	budget := certify.Budget(ctx, s.Limit())
	for i := range s.Parts {
		if err := s.add(&s.Parts[i], &budget); err != nil {
			return certify.Fault(err, s.Limit())
		}
	}
	return nil
}

func (s *splitter) add(part *claim.Part, budget *claim.Budget) error {
	var sets [2][][]claim.Vector
	var games [2]*game.Game
	for i := range games {
		var err error
		if sets[i], err = part.Sets(s.transfers[i], budget); err != nil {
			return err
		}
		if games[i], err = modular(sets[i]); err != nil {
			return err
		}
	}
	if !claim.SameSets(sets[0], sets[1]) {
		pair := decide.Pair{A: games[0], B: games[1], Means: s.Means}
		pair.Numeration = numeration.Binary // as the claim has it
		s.open = append(s.open, openPart{part, pair, automata.Attempt(pair)})
	}
	return nil
}

func modular(sets [][]claim.Vector) (*game.Game, error) {
	moves := make([][]game.Move, len(sets))
	for residue, set := range sets {
		for _, m := range set {
			moves[residue] = append(moves[residue], game.Move(m))
		}
	}
	return game.NewModular(moves...)
}

// look compares the open parts on a square whose size doubles with each round.
func (s *splitter) look(ctx context.Context, round int) (decide.Finding, error) {
	const firstSideBits, mostSideBits = 8, 28
	square := game.Cube(2, 1<<min(firstSideBits+round/2, mostSideBits))
	var differences []game.Position
	for _, part := range s.open {
		found, err := part.games.FirstIn(ctx, square)
		if err != nil {
			return decide.Finding{}, err
		}
		if found.Difference != nil {
			differences = append(differences, s.position(*part.Part, found.Difference))
		}
	}
	if differences == nil {
		return decide.Finding{}, nil
	}
	return s.upTo(ctx, slices.MinFunc(differences, game.Position.Compare))
}

// upTo confirms a difference in the whole games, in the least box that holds it.
func (s *splitter) upTo(ctx context.Context, difference game.Position) (decide.Finding, error) {
	sizes := slices.Clone(difference)
	for j := range sizes {
		sizes[j]++
	}
	return s.FirstIn(ctx, game.Box(sizes...))
}

// prove looks for the automata that are missing, and with the last of them has the whole claim checked.
func (s *splitter) prove(ctx context.Context, round int) (decide.Finding, error) {
	for len(s.open) > 0 {
		part := s.open[0]
		found, err := part.attempt(ctx, automata.Steps(round))
		if err != nil || !found.Settles() {
			return decide.Finding{}, err
		}
		if found.Difference != nil {
			return s.upTo(ctx, s.position(*part.Part, found.Difference))
		}
		part.Automaton = &found.Proof.Claim.(*claim.Automatic).Automaton
		s.open = s.open[1:]
	}
	if !s.lattice {
		return decide.Finding{}, nil
	}
	checked, err := certify.ByTable(ctx, &s.Split, s.Limit())
	if err != nil {
		return decide.Finding{}, err
	}
	proof := &decide.Proof{Proof: checked, Method: decide.BySplit, Parts: len(s.Parts)}
	for _, part := range s.Parts {
		if part.Automaton != nil {
			proof.States = max(proof.States, len(part.Automaton.Next))
		}
	}
	return decide.Finding{Proof: proof}, nil
}
