// Package testproofs solves, proves and verifies for the tests of the methods.
package testproofs

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
	"github.com/pequiv/pequiv/verify"
)

// RequireValid writes a certificate, and has it verified.
func RequireValid(t *testing.T, c *search.Certificate) {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "certificate")
	require.NoError(t, c.Write(t.Context(), dir))
	report, err := verify.Dir(t.Context(), dir)
	require.NoError(t, err)
	require.True(t, report.Valid, "%s: %s", report.Claim, report.Reason)
}

// Prove has a fixed effort, so that it ends.
func Prove(t *testing.T, a, b *game.Game, o search.Options) search.Equivalence {
	t.Helper()
	o.Effort = 6
	e, err := search.Prove(t.Context(), a, b, o)
	require.NoError(t, err)
	return e
}

// Solve may leave the game unknown.
func Solve(t testing.TB, g *game.Game, effort int) search.Solution {
	t.Helper()
	s, err := search.Solve(t.Context(), g, search.Options{Effort: effort})
	require.NoError(t, err, "%v %+v", g, g.Convention())
	return s
}

// ValueOf is the value that an analysis gives.
func ValueOf(a engine.Analysis) game.Value {
	switch {
	case a.Grundy != nil:
		return *a.Grundy
	case a.Outcome == game.P:
		return 0
	}
	return 1
}

// PlainDifference is the smallest difference of outcomes in a window, by the plain evaluator.
func PlainDifference(t *testing.T, a, b *game.Game, w game.Window) game.Position {
	t.Helper()
	inA, inB := engine.NewEvaluator(a, engine.Options{}), engine.NewEvaluator(b, engine.Options{})
	for p := range w.Positions() {
		x, _ := inA.Outcome(t.Context(), p)
		if y, _ := inB.Outcome(t.Context(), p); x != y {
			return slices.Clone(p)
		}
	}
	return nil
}
