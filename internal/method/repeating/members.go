package repeating

import (
	"context"
	"errors"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Members answers questions about the games of a class. It numbers the addable moves.
type Members struct {
	class  *claim.Class
	number map[string]int
	needs  []need
	own    []bool // the moves of the game itself
}

type need struct{ oneOf, unless []int }

func (n need) met(has []bool) bool {
	had := func(move int) bool { return has[move] }
	return slices.ContainsFunc(n.oneOf, had) || len(n.unless) > 0 && !slices.ContainsFunc(n.unless, had)
}

// NewMembers reads a class that has been derived.
func NewMembers(class *claim.Class) *Members {
	m := &Members{class: class, number: map[string]int{}, own: make([]bool, len(class.Addable))}
	for i, move := range class.Addable {
		m.number[arith.Key(move)] = i
	}
	numbers := func(moves []claim.Vector) (all []int) {
		for _, move := range moves {
			all = append(all, m.number[arith.Key(move)])
		}
		return all
	}
	for _, n := range class.Needs {
		m.needs = append(m.needs, need{numbers(n.OneOf), numbers(n.Unless)})
	}
	for _, i := range numbers(class.Game.Moves[0]) {
		m.own[i] = true
	}
	return m
}

// Allows reports whether the game stays in its class with one move added or
// dropped, provided that play still ends.
func (m *Members) Allows(move game.Move, added bool) bool {
	i, addable := m.number[arith.Key(move)]
	if !addable {
		return false
	}
	has := slices.Clone(m.own)
	has[i] = added
	return !slices.ContainsFunc(m.needs, func(n need) bool { return !n.met(has) })
}

const (
	// mostSmallest games are listed.
	mostSmallest = 100
	// smallestWork bounds the search, in entries of needs looked at: about a second.
	smallestWork = 1 << 29
)

// Smallest returns members with the fewest moves, in lexicographic order, and
// whether there may be more. It returns none if they are too hard to find. It
// takes only moves that the game has, or could have beside those.
func (m *Members) Smallest(ctx context.Context) (games [][]game.Move, more bool) {
	s := &cover{Members: m, has: make([]bool, len(m.own)), barred: make([]bool, len(m.own)), work: smallestWork}
	for i := 0; i < len(m.own) && m.class.Weights == nil && ctx.Err() == nil; i++ {
		s.barred[i] = !m.own[i] && m.endless(m.class.Addable[i])
	}
	for size := 0; len(s.found) == 0 && !s.stopped; size++ {
		s.extend(ctx, size)
	}
	slices.SortFunc(s.found, func(a, b []game.Move) int { return slices.CompareFunc(a, b, slices.Compare) })
	return s.found, s.stopped
}

// endless reports whether play would not end if the game had one more move.
func (m *Members) endless(added claim.Vector) bool {
	moves := []game.Move{game.Move(added)}
	for _, move := range m.class.Game.Moves[0] {
		moves = append(moves, game.Move(move))
	}
	_, err := game.New(len(added), moves...)
	return err != nil && !errors.Is(err, game.ErrWeightLimit)
}

// A cover is a search for the sets of moves of one size that meet every need.
type cover struct {
	*Members
	has, barred []bool
	found       [][]game.Move
	work        int
	stopped     bool
}

// extend adds so many moves in every way. Some move of an unmet need must be
// among them; barring those tried before finds each set once.
func (s *cover) extend(ctx context.Context, moves int) {
	var unmet *need
	for i, n := range s.needs {
		s.work -= 1 + len(n.oneOf) + len(n.unless)
		if !n.met(s.has) && (unmet == nil || len(n.oneOf) < len(unmet.oneOf)) {
			unmet = &s.needs[i]
		}
	}
	s.work--
	s.stopped = s.stopped || s.work < 0 || ctx.Err() != nil
	if unmet == nil {
		s.keep()
	}
	if unmet == nil || moves == 0 {
		return
	}
	var tried []int
	for _, move := range unmet.oneOf {
		if s.barred[move] || s.stopped {
			continue
		}
		s.has[move] = true
		s.extend(ctx, moves-1)
		s.has[move], s.barred[move] = false, true
		tried = append(tried, move)
	}
	for _, move := range tried {
		s.barred[move] = false
	}
}

func (s *cover) keep() {
	var moves []game.Move
	for i, move := range s.class.Addable {
		if s.has[i] {
			moves = append(moves, game.Move(move))
		}
	}
	_, err := game.New(len(s.class.Game.Weights), moves...)
	switch {
	case errors.Is(err, game.ErrWeightLimit), err == nil && len(s.found) == mostSmallest:
		s.stopped = true
	case err == nil: // otherwise play does not end
		s.found = append(s.found, moves)
	}
}
