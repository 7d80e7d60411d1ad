package game_test

import (
	"context"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
)

func TestNoListPassesForAFamily(t *testing.T) {
	_, err := game.Parse("subtract primes")
	require.ErrorIs(t, err, game.ErrInfinite)
	g, err := game.ParseFamily("subtract primes")
	require.NoError(t, err)
	assert.Panics(t, func() { g.Moves() })
	assert.Panics(t, func() { g.Set(0) })
	assert.Len(t, g.MovesAt(game.Position{1_000_000}), 78498) // OEIS A006880
	assert.Equal(t, []game.Move{{-2}, {-5}}, g.Without(game.Move{-3}).MovesAt(game.Position{6}))
}

func TestListingKeepsToLimits(t *testing.T) {
	far := game.Box(game.MaxHeapSize)
	g, err := game.ParseFamily("subtract {k : k>=1}")
	require.NoError(t, err)
	_, err = g.Cut(t.Context(), far, 1<<20)
	assert.True(t, memory.Exceeded(err), err)

	g, err = game.ParseFamily("subtract {k : k>=1, 2k ≡ 1 (mod 2)}")
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = g.Cut(ctx, far, 0)
	assert.ErrorIs(t, err, context.Canceled)

	g, err = game.ParseFamily("subtract {k : k>=1, 2^k ≡ 1 (mod 3)}")
	require.NoError(t, err)
	_, err = g.Cut(t.Context(), game.Box(100), 0)
	assert.ErrorContains(t, err, "passes 2^59")

	g, err = game.ParseFamily("subtract {2^2^k, k!, 1000^k : k>=1}")
	require.NoError(t, err)
	assert.Len(t, g.MovesAt(far.Corner()), 5+17+4)
}

func TestFrozenFamilyFile(t *testing.T) {
	data, err := os.ReadFile("testdata/format2/family.game")
	require.NoError(t, err)
	g, err := game.ParseFamily(string(data))
	require.NoError(t, err)
	assert.True(t, g.Convention().Misere)
	assert.Len(t, g.MovesAt(game.Position{2, 2}), 7)
	assert.Equal(t, string(data), string(g.File("Wythoff's game with one more move")))
	assert.True(t, strings.HasPrefix(string(g.Under(game.Convention{}).File("")), "# pequiv game format 2\n"))
}
