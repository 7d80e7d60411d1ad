package period_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/search"
)

func TestOneHeapIsAlwaysDecided(t *testing.T) {
	source, equivalent := testgames.NewSource(12), 0
	for range 150 {
		a := source.Invariant(1, 4, 20)
		b := source.WithMove(a, 40)
		e := testproofs.Prove(t, a, b, search.Options{})
		require.Equal(t, testproofs.PlainDifference(t, a, b, game.Box(5000)), e.Position)
		require.NotEqual(t, search.Unknown, e.Verdict)
		if e.Position == nil {
			equivalent++
		}
	}
	assert.Greater(t, equivalent, 15)
}
