package search_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/search"
)

// These surveys report how many games Solve settles; run them with -benchtime 1x.

// surveyEffort takes the tables up to the total 32768.
const surveyEffort = 9

func survey(b *testing.B, candidates []game.Move, most int) {
	b.Helper()
	reportVerdicts(b, func(note func(string, search.Verdict)) {
		var extend func(moves []game.Move, from int)
		extend = func(moves []game.Move, from int) {
			if len(moves) > 0 {
				g, err := game.New(2, moves...)
				require.NoError(b, err)
				note(g.String(), testproofs.Solve(b, g, surveyEffort).Verdict)
			}
			for i := from; i < len(candidates) && len(moves) < most; i++ {
				extend(append(slices.Clip(moves), candidates[i]), i+1)
			}
		}
		extend(nil, 0)
	})
}

func BenchmarkSolveRange3(b *testing.B) {
	candidates, err := search.Space{Heaps: 2, Range: 3, Moves: 4}.Candidates()
	require.NoError(b, err)
	survey(b, candidates, 4)
}

func BenchmarkSolveSubtraction(b *testing.B) {
	for _, largest := range []int{6, 7, 8} {
		b.Run(fmt.Sprint("to", largest), func(b *testing.B) {
			var candidates []game.Move
			for p := range game.Cube(2, largest+1).Positions() {
				candidates = append(candidates, game.Move{-p[0], -p[1]})
			}
			survey(b, candidates[1:], 3)
		})
	}
}
