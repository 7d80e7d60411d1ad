package search

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/formula"
)

func TestAutoBoundsSATWhateverTheEstimateSays(t *testing.T) {
	long := []game.Move{{-1, 0}}
	for k := range 100_000 {
		long = append(long, game.Move{-1000 - k, 0})
	}
	for name, c := range map[string]struct {
		moves []game.Move
		want  []Backend
	}{
		"a small game":                {[]game.Move{{-1, -3}, {-2, 1}}, []Backend{Engine, SAT}},
		"moves that are never legal":  {long, []Backend{Engine}},
		"play that strays a long way": {[]game.Move{{-1, 100_000}, {0, -1}}, []Backend{Engine}},
	} {
		g, err := game.New(2, c.moves...)
		require.NoError(t, err)
		q := bounded{
			byEngine: func() ([]int, error) { return nil, nil },
			bySAT: func(o Options) ([]int, error) {
				return o.firstFailure(t.Context(), formula.Of(convert.Agree(g, g, game.Cube(2, 64))))
			},
			clauses: func([]int) float64 { return 0 },
		}
		_, ran, err := q.answer(Options{})
		require.NoError(t, err, name)
		assert.Equal(t, c.want, ran, name)
	}
}
