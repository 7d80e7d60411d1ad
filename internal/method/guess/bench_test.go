package guess_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/method/guess"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/search"
)

// BenchmarkThreeHeapFormulas takes a seeded game in each turn, the same as the survey of package automata.
func BenchmarkThreeHeapFormulas(b *testing.B) {
	source := testgames.NewSource(17)
	var games, proved, guessed, lines float64
	for b.Loop() {
		g := source.Subtraction(3, 3, 2)
		s, err := search.Solve(b.Context(), g, search.Options{})
		require.NoError(b, err)
		s, err = s.WithFormula(b.Context(), search.Options{})
		require.NoError(b, err)
		games++
		if s.Formula != "" {
			proved++
			lines += float64(guess.Lines(readBack(b, g, s.Formula).Condition))
		} else if s.Guess != "" {
			guessed++
		}
	}
	b.ReportMetric(100*proved/games, "%proved")
	b.ReportMetric(100*guessed/games, "%guessed")
	b.ReportMetric(lines/proved, "mean-lines")
}

// BenchmarkWithFormula is what the formula adds to the time of solve.
func BenchmarkWithFormula(b *testing.B) {
	for _, c := range []struct{ name, game string }{
		{"nim", nim},
		{"wythoff", "subtract {(k,0),(0,k),(k,k) : k>=1}"},
		{"two_sectors", "{(-1,-3),(-2,1)}"},
		{"three_sectors", "{(-1,-2),(-3,-4),(-4,-6)}"},
	} {
		b.Run(c.name, func(b *testing.B) {
			s := testproofs.Solve(b, testgames.Family(c.game), 0)
			for b.Loop() {
				found, err := s.WithFormula(b.Context(), search.Options{})
				require.NoError(b, err)
				require.NotEmpty(b, found.Formula)
			}
		})
	}
}
