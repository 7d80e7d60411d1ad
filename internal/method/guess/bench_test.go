package guess_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/method/guess"
	"github.com/pequiv/pequiv/internal/testgames"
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
