package search_test

import (
	"fmt"
	"io/fs"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/corpus"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/search"
)

func TestThePapersPictureNeedsTwoMoves(t *testing.T) {
	data, err := fs.ReadFile(corpus.Files(), "figures/two-sectors.txt")
	require.NoError(t, err)
	picture, err := game.ReadPicture(data)
	require.NoError(t, err)
	for moves, want := range map[int]search.Verdict{1: search.None, 99: search.Found} {
		s, err := search.SynthPicture(t.Context(), search.Space{Heaps: 2, Range: 3, Moves: moves}, picture, search.Options{})
		require.NoError(t, err)
		require.Equal(t, want, s.Verdict)
		testproofs.RequireValid(t, s.Certificate)
		if want == search.Found {
			assert.ElementsMatch(t, testgames.TwoSectors.Moves(), s.Games[0].Moves())
		}
	}
}

func TestFewestMovesMatchesEnumeration(t *testing.T) {
	space, w := search.Space{Heaps: 2, Range: 2, Moves: 10}, game.Cube(2, 6)
	candidates, err := space.Candidates()
	require.NoError(t, err)
	require.Len(t, candidates, 10)
	source, seen := testgames.NewSource(13), map[int]bool{}
	for i := range 24 {
		like, fewest := source.Invariant(2, 7, 2+i%3/2), 0
		for subset := 1; subset < 1<<len(candidates); subset++ {
			var moves []game.Move
			for j, m := range candidates {
				if subset>>j&1 == 1 {
					moves = append(moves, m)
				}
			}
			g, err := game.New(2, moves...)
			if require.NoError(t, err); (fewest == 0 || len(moves) < fewest) && testproofs.PlainDifference(t, like, g, w) == nil {
				fewest = len(moves)
			}
		}
		s, err := search.SynthLike(t.Context(), space, like, w, search.Options{})
		require.NoError(t, err)
		if seen[fewest] = true; fewest == 0 {
			require.Equal(t, search.None, s.Verdict, like)
		} else {
			require.Len(t, s.Games[0].Moves(), fewest, like)
		}
		if fewest != 1 {
			testproofs.RequireValid(t, s.Certificate)
		}
	}
	assert.True(t, seen[0] && seen[1] && seen[3], seen)
}

func TestLateRulesMatchEnumeration(t *testing.T) {
	const steps = 12
	latest := 0
	for code := 0; code < 1<<16; code += 2 {
		// The truth table is applied directly, so no circuit is involved.
		row := make([]int, 3*steps+3)
		for i := range row {
			row[i] = 1
		}
	rows:
		for time := range steps {
			seen := 0
			for i, cell := range row {
				if seen = (seen<<1 | cell) % 16; seen%8 == 5 {
					latest = max(latest, time)
					break rows
				}
				row[i] = code >> seen & 1
			}
		}
	}
	require.Equal(t, 8, latest)
	s, err := search.SynthRule(t.Context(), 4, 8, steps, search.Options{})
	require.NoError(t, err)
	first, err := engine.First101(t.Context(), testgames.Rule(fmt.Sprint(s.Rule)), steps, engine.Options{})
	require.NoError(t, err)
	assert.Equal(t, 8, first.Time)

	s, err = search.SynthRule(t.Context(), 4, 9, steps, search.Options{})
	require.NoError(t, err)
	require.Equal(t, search.None, s.Verdict)
	testproofs.RequireValid(t, s.Certificate)
}

func TestSynthPair(t *testing.T) {
	agree, differ := game.Cube(2, 8), game.Cube(2, 16)
	s, err := search.SynthPair(t.Context(), search.Space{Heaps: 2, Range: 3, Moves: 4}, agree, differ, search.Options{})
	require.NoError(t, err)
	require.Equal(t, search.Found, s.Verdict)
	assert.Nil(t, testproofs.PlainDifference(t, s.Games[0], s.Games[1], agree))
	assert.NotNil(t, testproofs.PlainDifference(t, s.Games[0], s.Games[1], differ))

	// On one heap, a game of one move shows that move as its smallest N-position.
	s, err = search.SynthPair(t.Context(), search.Space{Heaps: 1, Range: 3, Moves: 1}, game.Box(4), game.Box(30), search.Options{})
	require.NoError(t, err)
	require.Equal(t, search.None, s.Verdict)
	testproofs.RequireValid(t, s.Certificate)
}
