package linear_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/linear"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// movesOf writes out the moves of some sets that take at most so much from each heap.
func movesOf(sets []linear.Set, most int) map[string]bool {
	moves := map[string]bool{}
	var add func(m game.Move, steps [][]int)
	add = func(m game.Move, steps [][]int) {
		if slices.Min(m) < -most {
			return
		}
		moves[m.String()] = true
		for i, step := range steps {
			next := slices.Clone(m)
			for j, n := range step {
				next[j] += n
			}
			add(next, steps[i:])
		}
	}
	for _, s := range sets {
		add(s.First, s.Steps)
	}
	return moves
}

func legalMoves(g *game.Game, most int) map[string]bool {
	moves := map[string]bool{}
	for _, m := range g.MovesAt(slices.Repeat(game.Position{most}, g.Heaps())) {
		moves[m.String()] = true
	}
	return moves
}

// checkSets compares the sets of g with a game's listing, and has them meet the checker's conditions.
func checkSets(t *testing.T, g, listed *game.Game, most int) {
	t.Helper()
	sets, ok := linear.Of(g)
	require.True(t, ok, g.String())
	want := legalMoves(listed, most)
	if !listed.Infinite() {
		want = map[string]bool{}
		for _, m := range listed.Moves() {
			want[m.String()] = true
		}
	}
	require.True(t, assert.ObjectsAreEqual(want, movesOf(sets, most)), "%v gives %s", g, spell(sets))
	for _, s := range sets {
		require.True(t, s.Gradual() && g.Weights().Of(s.First) < 0, g.String())
		for _, step := range s.Steps {
			require.True(t, slices.Min(step) < 0 && g.Weights().Of(step) <= 0, g.String())
		}
	}
}

type writer struct{ *testgames.Source }

func (w writer) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w writer) term(depth int) string {
	if depth == 0 {
		return w.pick("j", "k", "j", "k", "2j", "3k", fmt.Sprint("(k+", w.IntN(9), ")"))
	}
	a, b, n := w.term(depth-1), w.term(w.IntN(depth)), 2+w.IntN(3)
	return w.pick(a, "("+a+"+"+b+")", "abs("+a+"-"+b+")", "min("+a+","+b+")", "max("+a+","+b+",5)",
		fmt.Sprintf("((%s) div %d)", a, n), fmt.Sprintf("((%s) mod %d)", a, n), fmt.Sprintf("floor(3*%s/%d)", a, n))
}

func (w writer) condition(depth int) string {
	if depth > 0 {
		a, b := w.condition(depth-1), w.condition(w.IntN(depth))
		return w.pick(a, "("+a+" or "+b+")", "("+a+" and "+b+")", "not ("+a+")")
	}
	a, b := w.term(w.IntN(3)), w.pick(w.term(w.IntN(2)), fmt.Sprint(w.IntN(12)))
	return a + w.pick(" <= "+b, " > "+b, " = "+b, " != "+b, fmt.Sprintf(" ≡ %s (mod %d)", b, 2+w.IntN(3)))
}

func (w writer) builder() string {
	pattern := w.pick("(j,k)", "(j,k)", "(j+k,k)", "(2j+1,j+3k)", "(j+"+w.term(1)+",k)", "(2j+3k,0)")
	return fmt.Sprintf("{%s : j>=%d, k>=%d, %s}", pattern, w.IntN(3), w.IntN(3), w.condition(w.IntN(3)))
}

func TestRandomConditionsGiveTheListedMoves(t *testing.T) {
	w := writer{testgames.NewSource(1)}
	givenUp := 0
	for count := 0; count < 100; {
		a, b := w.builder(), w.builder()
		g, err := game.ParseFamily("subtract " + w.pick(a, a, a+" ∪ "+b, a+" except "+b, "all but "+a))
		if err != nil || !g.Infinite() {
			continue
		}
		count++
		if _, ok := linear.Of(g); !ok {
			t.Log(g)
			givenUp++
			continue
		}
		checkSets(t, g, g, 70) // which is beyond the box that Of looks at
	}
	assert.LessOrEqual(t, givenUp, 2, "few are too intricate")
}

func TestRandomLinearSetsKeepTheirMovesThroughChanges(t *testing.T) {
	const most = 9
	random := testgames.NewSource(2)
	for i := range 120 {
		g, writtenOut := random.LinearWrittenOut(1+i%3, i%2 == 1, most)
		checkSets(t, g, writtenOut, most)
		m := writtenOut.Moves()[random.IntN(len(writtenOut.Moves()))]
		checkSets(t, g.Without(m), writtenOut.Without(m), most)
		restored, err := g.Without(m).With(m)
		require.NoError(t, err)
		checkSets(t, restored, writtenOut, most)
		checkSets(t, testgames.Family(restored.String()), writtenOut, most)
		checkSets(t, testgames.Family(string(g.File(""))), writtenOut, most)
	}
}

func TestWhatTheCheckerPrintsReadsBack(t *testing.T) {
	random := testgames.NewSource(3)
	for i := range 120 {
		g := random.Linear(1+i%4, i%3 == 0).Under(game.Convention{Misere: i%5 == 0})
		sets, _ := linear.Of(g)
		stated := claim.Family{Game: claim.Game{Weights: claim.Vector(g.Weights()), Misere: g.Convention().Misere, Moves: make([][]claim.Vector, 1)}}
		for _, s := range sets {
			set := claim.LinearSet{First: s.First}
			for _, step := range s.Steps {
				set.Steps = append(set.Steps, step)
			}
			if set.Steps == nil {
				stated.Moves[0] = append(stated.Moves[0], set.First)
			} else {
				stated.Sets = append(stated.Sets, set)
			}
		}
		read, err := game.ParseFamily(stated.String())
		require.NoError(t, err, stated.String())
		assert.Equal(t, g.Convention(), read.Convention())
		checkSets(t, read, g, 7)
	}
}
