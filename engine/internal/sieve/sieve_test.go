package sieve_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

var (
	wythoff = testgames.Family("subtract {(k,0),(0,k),(k,k) : k>=1}")
	squares = testgames.Family("subtract {k^2 : k>=1}")
)

func TestWythoffsGameHasTheGoldenPairs(t *testing.T) {
	const side = 20_001
	want := []game.Position{{0, 0}}
	for n := 1; int(float64(n)*math.Phi)+n < side; n++ {
		a := int(float64(n) * math.Phi)
		want = append(want, game.Position{a, a + n}, game.Position{a + n, a})
	}
	var got []game.Position
	require.NoError(t, engine.ListP(t.Context(), wythoff, game.Cube(2, side), engine.Options{MaxMemory: 1 << 23}, func(p game.Position) error {
		got = append(got, slices.Clone(p))
		return nil
	}))
	assert.Equal(t, want, got)
}

func TestNimHasTheXOROfItsHeaps(t *testing.T) {
	nim := testgames.Family("subtract {(k,0,0),(0,k,0),(0,0,k) : k>=1}").Under(game.Convention{Grundy: true})
	require.NoError(t, engine.ListValues(t.Context(), nim, game.Box(200, 70, 9), engine.Options{}, func(p game.Position, v game.Value) error {
		if int(v) != p[0]^p[1]^p[2] {
			return fmt.Errorf("%v has the value %d", p, v)
		}
		return nil
	}))
}

func TestValuesThatAreSureToOutgrowTheLimitAreRefusedAtOnce(t *testing.T) {
	rows := 0
	o := engine.Options{Progress: func(float64) { rows++ }}
	_, err := engine.Histogram(t.Context(), wythoff.Under(game.Convention{Grundy: true}), game.Cube(2, 1_000_000), o)
	require.ErrorContains(t, err, "an estimated 233 GiB")
	assert.Zero(t, rows)
}

func BenchmarkFamilies(b *testing.B) {
	seven := testgames.Family("subtract {(k,0,0),(0,k,0),(0,0,k),(k,k,0),(k,0,k),(0,k,k),(k,k,k) : k>=1}")
	for name, question := range map[string]struct {
		game *game.Game
		side int
	}{
		"wythoff": {wythoff, 100_000}, "seven directions": {seven, 1000},
		"squares": {squares, 10_000_000}, "square values": {squares.Under(game.Convention{Grundy: true}), 1_000_000},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := engine.Histogram(b.Context(), question.game, game.Cube(question.game.Heaps(), question.side), engine.Options{})
				require.NoError(b, err)
			}
		})
	}
}
