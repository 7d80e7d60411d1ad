package induction

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func TestAPatchThatCannotBePosedIsNotBuilt(t *testing.T) {
	var moves []game.Move
	for k := range 10_000 {
		moves = append(moves, game.Move{-1 - k, 0})
	}
	g, err := game.New(2, moves...)
	require.NoError(t, err)
	s := Equivalence(g, g, engine.Options{})
	in := &claim.Induction{Order: s.order}
	assert.Len(t, s.patch(in, Stage{Cells: 1, Work: 1e6}, 0), 1)
	assert.Nil(t, s.patch(in, Stage{Cells: 1, Work: 1e6}, 100_000), "for want of memory")
	assert.Nil(t, s.patch(in, Stage{Cells: 30, Work: 1e6}, 1<<40), "for want of work")
	assert.Nil(t, s.patch(in, Stage{Cells: 30, Work: 1e9}, 0), "for want of memory")
	assert.Len(t, s.patch(in, Stage{Cells: 30, Work: 1e9}, 1<<40), 1+len(moves))
}
