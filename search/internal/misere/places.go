package misere

import (
	"context"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/linear"
)

// A place stands for a position of one of the games.
type place int32

type placeKey struct {
	game     *game.Game
	position string
}

// A site is what is known of a place.
type site struct {
	Part
	options []place
	listed  bool
}

func (s *searcher) placeOf(p Part) place {
	key := placeKey{p.Game, arith.Key(p.Position)}
	at, known := s.places[key]
	if !known {
		const bytesPerPlace, bytesPerHeap = 320, 16
		at = place(len(s.sites))
		s.places[key] = at
		s.sites = append(s.sites, site{Part: p})
		s.bytes += bytesPerPlace + bytesPerHeap*len(p.Position)
	}
	return at
}

// optionsOf lists them when first asked, in the order of the game's moves.
func (s *searcher) optionsOf(at place) []place {
	if s.sites[at].listed {
		return s.sites[at].options
	}
	from := s.sites[at].Part
	moves := from.Game.MovesAt(from.Position)
	var options []place
	for _, m := range moves {
		if to, legal := from.Position.After(m); legal {
			options = append(options, s.placeOf(Part{from.Game, to}))
		}
	}
	const stepsPerMove = 2
	s.steps += stepsPerMove * len(moves)
	s.bytes += bytesPerEntry * cap(options)
	s.sites[at].options = options
	s.sites[at].listed = true
	return options
}

// foresee refuses at once a sum that is sure to have too many states. Any k parts
// make at least the product of their numbers of places, over k!.
func (s *searcher) foresee(ctx context.Context, parts []place) error {
	states, k := 1.0, 0
	for _, at := range parts {
		places, err := s.countFrom(ctx, at)
		if err != nil {
			return err
		}
		if places > k+1 {
			k++
			states *= float64(places) / float64(k)
		}
		if states > mostStates {
			return errTooLarge
		}
	}
	return nil
}

// countFrom counts the places that play can reach from one.
func (s *searcher) countFrom(ctx context.Context, start place) (int, error) {
	reached := []place{start}
	seen := map[place]bool{start: true}
	for i := 0; i < len(reached); i++ {
		for _, to := range s.optionsOf(reached[i]) {
			if !seen[to] {
				seen[to] = true
				reached = append(reached, to)
			}
			s.steps++
		}
		if err := s.checkBudget(ctx, 0, 0); err != nil {
			return 0, err
		}
	}
	return len(reached), nil
}

// tooFar reports whether even the moves of a position may be too many to list.
// A family's options lie in the box that play can reach.
func tooFar(p Part) bool {
	box := 1.0
	for _, n := range linear.Reach(p.Game, p.Game.Weights(), p.Position) {
		box *= float64(n + 1)
	}
	return p.Game.Infinite() && box > mostPlaces
}
