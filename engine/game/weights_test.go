package game_test

import (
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
