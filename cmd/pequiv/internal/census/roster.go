package census

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
)

// A roster numbers the games of a list, in the order of a whole family.
type roster struct {
	all   []choice
	pairs [][2]member
}

func (r *roster) games() int { return len(r.all) }

func (r *roster) choice(m member, room choice) choice { return append(room[:0], r.all[m]...) }

func (r *roster) mostMoves() int { return len(r.all[len(r.all)-1]) }

func (r *roster) choices(first, end member) iter.Seq2[member, choice] {
	return func(yield func(member, choice) bool) {
		for m := first; m < end && yield(m, r.all[m]); {
			m++
		}
	}
}

func compareChoices(a, b choice) int { return cmp.Or(len(a)-len(b), slices.Compare(a, b)) }

func (r *roster) member(c choice) member {
	place, _ := slices.BinarySearchFunc(r.all, c, compareChoices)
	return member(place)
}

// listedPopulation numbers the games of a scope's list, and the moves that they use.
func listedPopulation(s scope, solving bool) (*population, error) {
	pairs, err := readPairs([]byte(s.List), game.Parse)
	if err == nil && pairs[0][0].Heaps() != s.Space.Heaps {
		err = errors.New("its games have other heaps than the census")
	}
	if err != nil {
		return nil, fmt.Errorf("the list of pairs cannot be used: %w", err)
	}
	var candidates []game.Move
	for _, pair := range pairs {
		candidates = append(append(candidates, pair[0].Moves()...), pair[1].Moves()...)
	}
	slices.SortFunc(candidates, slices.Compare)
	candidates = slices.CompactFunc(candidates, slices.Equal)
	choiceOf := func(g *game.Game) (c choice) {
		for _, m := range g.Moves() {
			place, _ := slices.BinarySearchFunc(candidates, m, slices.Compare)
			c = append(c, place)
		}
		slices.Sort(c)
		return c
	}
	r := &roster{}
	for _, pair := range pairs {
		r.all = append(r.all, choiceOf(pair[0]), choiceOf(pair[1]))
	}
	slices.SortFunc(r.all, compareChoices)
	r.all = slices.CompactFunc(r.all, slices.Equal)
	for _, pair := range pairs {
		r.pairs = append(r.pairs, [2]member{r.member(choiceOf(pair[0])), r.member(choiceOf(pair[1]))})
	}
	return &population{scope: s, members: r, solving: solving, candidates: candidates}, nil
}
