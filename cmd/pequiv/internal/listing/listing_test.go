package listing_test

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/listing"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

// table nests the oracle's values, first heap outermost.
func table(value func(game.Position) game.Value, bounds []int, p game.Position) string {
	if len(bounds) == 0 {
		return fmt.Sprint(value(p))
	}
	var rows []string
	for n := range bounds[0] {
		rows = append(rows, table(value, bounds[1:], append(slices.Clone(p), n)))
	}
	return "[" + strings.Join(rows, ",") + "]"
}

func TestListsAreThoseOfTheOracle(t *testing.T) {
	source := testgames.NewSource(1)
	for i := range 200 {
		source.Weighted = i%3 == 0
		g := source.Invariant(1+i%4, 4, 2).Under(source.Convention())
		w := game.Cube(g.Heaps(), 1)
		for j := range w.Bounds {
			w.Bounds[j] = 1 + source.IntN(4)
		}
		var out strings.Builder
		_, err := listing.List{Game: g, Window: w, Format: listing.JSON}.Write(t.Context(), &out, engine.Options{})
		require.NoError(t, err)
		var got struct {
			listing.Summary
			Positions []game.Position
			Values    json.RawMessage
		}
		require.NoError(t, json.Unmarshal([]byte(out.String()), &got), out.String())
		value := testgames.Oracle(g)
		want := []game.Position{}
		for p := range w.Positions() {
			if value(p) == 0 {
				want = append(want, slices.Clone(p))
			}
		}
		require.Len(t, want, got.PPositions, g)
		if g.Convention().Grundy {
			require.Equal(t, table(value, w.Bounds, nil), string(got.Values), g)
		} else {
			require.Equal(t, want, got.Positions, g)
		}
	}
}

// An interrupter ends a context when it is first written to.
type interrupter struct {
	strings.Builder
	cancel func()
}

func (w *interrupter) Write(text []byte) (int, error) {
	w.cancel()
	return w.Builder.Write(text)
}

func TestAStoppedListIsNoJSON(t *testing.T) {
	for _, c := range testgames.Conventions {
		ctx, cancel := context.WithCancel(t.Context())
		out := &interrupter{cancel: cancel}
		list := listing.List{Game: testgames.Game("-1").Under(c), Window: game.Box(1e12), Format: listing.JSON}
		summary, err := list.Write(ctx, out, engine.Options{})
		require.ErrorIs(t, err, context.Canceled)
		assert.True(t, summary.Begun())
		assert.True(t, strings.HasSuffix(out.String(), "\n"))
		assert.False(t, json.Valid([]byte(out.String())))
	}
}
