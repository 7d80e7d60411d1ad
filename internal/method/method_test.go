package method

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/testgames"
)

func TestEachGameGetsTheFindersThatTakeIt(t *testing.T) {
	for text, finders := range map[string]int{"subtract {1,2}": 2, "mod 2; 0: (0,-1); 1: (-1,-1)": 2, "misere {(-2,1,0)}": 1} {
		assert.Len(t, Deepen(testgames.Game(text), decide.Means{}, All...).hopeful, finders, text)
	}
	many := testgames.Game("{(-1,0,0,0,0,0,0,0,0,0)}")
	assert.EqualError(t, Deepen(many, decide.Means{}, All...).Refusal, "the search for a closed form takes games on up to 8 heaps")
	require.ErrorIs(t, Deepen(testgames.Family("subtract {(k,k^2) : k>=1}"), decide.Means{}, Sectors).Refusal, game.ErrInfinite)
}
