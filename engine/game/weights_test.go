package game_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
)

func TestWeightLimitIsNotEndlessPlay(t *testing.T) {
	for _, text := range []string{"{(-1,2000000),(0,-1)}", strings.Repeat("1 ", 30) + "-1"} {
		_, err := game.Parse(text)
		assert.ErrorIs(t, err, game.ErrWeightLimit, text)
	}
	_, err := game.Parse("{(-1,2),(1,-1)}")
	require.Error(t, err)
	assert.NotErrorIs(t, err, game.ErrWeightLimit)
}

func TestTheSearchForCommonWeightsStops(t *testing.T) {
	a, errA := game.Parse("{(-1,1,0)}")
	b, errB := game.Parse("{(0,-1,1)}")
	require.NoError(t, errors.Join(errA, errB))
	ctx, cancel := context.WithCancel(t.Context())
	weights, err := game.CommonWeightsContext(ctx, a, b)
	require.NoError(t, err)
	assert.True(t, weights[0] > weights[1] && weights[1] > weights[2], weights)
	cancel()
	_, err = game.CommonWeightsContext(ctx, a, b)
	assert.ErrorIs(t, err, context.Canceled)
}
