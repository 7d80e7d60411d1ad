package search

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

func TestDeprecatedNamesStillWork(t *testing.T) {
	parity := testgames.Game("{(-1,0),(0,-1)}")
	p, err := Draw(t.Context(), parity, nil, engine.View{From: game.Position{1e9, 1e9}, Y: 1, Width: 4, Height: 4, ScaleX: 2, ScaleY: 2}, Options{})
	require.NoError(t, err)
	assert.Equal(t, engine.Pixel{Positions: 4, Both: 2}, p.At(1, 1))
	assert.Equal(t, Sectors, p.Method)

	easel, err := NewEasel(parity, nil, Options{})
	require.NoError(t, err)
	_, choices, err := easel.Choices(t.Context(), 0, game.Position{1, 0})
	require.NoError(t, err)
	assert.Equal(t, []Choice{{Move: game.Move{-1, 0}, To: game.Position{0, 0}}}, choices)

	kin, err := FindKin(t.Context(), parity, []game.Move{{-1, 0}, {0, -1}}, 1<<11, Options{})
	require.NoError(t, err)
	assert.True(t, kin.Has([]int{0, 1}))
	assert.False(t, kin.Has([]int{0}))
}
