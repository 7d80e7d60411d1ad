package search

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/values"
	"github.com/pequiv/pequiv/search/internal/misere"
)

// A Component is one position of a sum. A turn is a move in any one component.
type Component struct {
	Game     *game.Game
	Position game.Position
}

// A SumAnalysis is the result of [Sum].
type SumAnalysis struct {
	Outcome game.Outcome `json:"outcome"`
	Grundy  game.Value   `json:"grundy"`
	// Winning is nil for P, and in misère play for a sum that is N as it has no move.
	Winning *SumMove `json:"winning_move"`
	// Values has the Grundy value of each component alone, and Methods how it was found.
	Values  []game.Value `json:"-"`
	Methods []Method     `json:"-"`
}

// A SumMove is a move in one component, which is counted from 0.
type SumMove struct {
	Component int           `json:"component"`
	Move      game.Move     `json:"move"`
	From      game.Position `json:"from"`
	To        game.Position `json:"to"`
}

// Sum says who wins a sum, and how. In normal play its value is the XOR of the
// components' values, which come from closed forms where that is quicker. If the
// games are misère, as all or none must be, it searches the sum itself, and
// returns an error if that is too large.
func Sum(ctx context.Context, components []Component, o Options) (SumAnalysis, error) {
	if err := checkComponents(components); err != nil {
		return SumAnalysis{}, err
	}
	s := &summing{components: components, sources: o.sources(components), limit: o.limit()}
	play := s.normal
	if components[0].Game.Convention().Misere {
		play = s.misere
	}
	if err := play(ctx); err != nil {
		return SumAnalysis{}, err
	}
	s.Outcome = s.Grundy.Outcome()
	return s.SumAnalysis, nil
}

func checkComponents(components []Component) error {
	if len(components) == 0 {
		return errors.New("a sum needs a component; give at least one position")
	}
	for i, c := range components {
		if c.Game == nil {
			return fmt.Errorf("component %d has no game", i+1)
		}
		if err := board.Check(c.Game, c.Position); err != nil {
			return fmt.Errorf("component %d: %w", i+1, err)
		}
		if c.Game.Convention().Misere != components[0].Game.Convention().Misere {
			return fmt.Errorf("of components 1 and %d only one is misère, but one rule must say who wins the whole sum; make all misère, or none", i+1)
		}
	}
	return nil
}

type summing struct {
	SumAnalysis
	components []Component
	sources    []*values.Source // by component
	limit      memory.Limit
}

// sources returns one of Grundy values for each component. Equal games share it.
func (o Options) sources(components []Component) (sources []*values.Source) {
	type spelling struct {
		text  string
		heaps int // which {} does not show
	}
	spelt := map[*game.Game]spelling{}
	shared := map[spelling]*values.Source{}
	for _, c := range components {
		if _, done := spelt[c.Game]; !done {
			spelt[c.Game] = spelling{c.Game.String(), c.Game.Heaps()}
		}
		key := spelt[c.Game]
		if shared[key] == nil {
			shared[key] = values.New(c.Game.Under(game.Convention{Misere: c.Game.Convention().Misere, Grundy: true}), o.values())
		}
		sources = append(sources, shared[key])
	}
	return sources
}

// valueEach finds the value of each component alone, those of one game together.
func (s *summing) valueEach(ctx context.Context) (err error) {
	positions := map[*values.Source][]game.Position{}
	for i, source := range s.sources {
		positions[source] = append(positions[source], s.components[i].Position)
	}
	left := map[*values.Source][]game.Value{}
	for _, source := range s.sources {
		if left[source] == nil {
			if left[source], err = source.Values(ctx, positions[source]); err != nil {
				return err
			}
		}
		s.Values = append(s.Values, left[source][0])
		s.Methods = append(s.Methods, Method(source.Method()))
		left[source] = left[source][1:]
	}
	return nil
}

func (s *summing) normal(ctx context.Context) error {
	if err := s.valueEach(ctx); err != nil {
		return err
	}
	for _, value := range s.Values {
		s.Grundy ^= value
	}
	// A position has an option of every smaller value.
	for i, value := range s.Values {
		if wanted := value ^ s.Grundy; wanted < value {
			return s.winBy(ctx, i, wanted)
		}
	}
	return nil
}

// winBy sets the winning move to the first in component i that leaves it a value.
func (s *summing) winBy(ctx context.Context, i int, wanted game.Value) error {
	move, err := s.sources[i].MoveTo(ctx, s.components[i].Position, wanted)
	if move != nil {
		to, _ := s.components[i].Position.After(move)
		s.setWinning(i, to)
	}
	return err
}

func (s *summing) setWinning(i int, to game.Position) {
	from := slices.Clone(s.components[i].Position)
	s.Winning = &SumMove{Component: i, Move: board.Between(from, to), From: from, To: to}
}

func (s *summing) misere(ctx context.Context) error {
	if len(s.components) == 1 { // it is its own sum, however large
		if err := s.valueEach(ctx); err != nil {
			return err
		}
		s.Grundy = s.Values[0]
		return s.winBy(ctx, 0, 0)
	}
	var parts []misere.Part
	for i, c := range s.components {
		parts = append(parts, misere.Part{Game: s.sources[i].Game, Position: c.Position})
	}
	found, err := misere.Search(ctx, parts, s.limit)
	if err != nil {
		return err
	}
	s.Grundy = found.Value
	s.Values = found.Alone
	s.Methods = slices.Repeat([]Method{Direct}, len(parts))
	if found.To != nil {
		s.setWinning(found.Part, found.To)
	}
	return nil
}
