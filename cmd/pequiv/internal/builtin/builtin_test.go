package builtin

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
)

func TestResolve(t *testing.T) {
	for text, want := range map[string]string{
		" corpus:two-sectors\n":     "{(-1,-3),(-2,1)}",
		"Misère corpus:two-sectors": "misere {(-1,-3),(-2,1)}",
		"corpus:nim misere":         "misere subtract {(k,0),(0,k) : k>=1}",
		"sink misere corpus:nim":    "misere sink subtract {(k,0),(0,k) : k>=1}",
		"corpus:nim until x+y<=2 ":  "subtract {(k,0),(0,k) : k>=1} until x + y <= 2",
	} {
		named, err := Resolve(text)
		require.NoError(t, err, text)
		g, err := game.ParseAny(string(named.File))
		require.NoError(t, err, text)
		assert.Equal(t, want, g.String(), text)
	}
	for _, text := range []string{"subtract {1,2}", "{-1} # like corpus:nim", "my-corpus:1"} {
		named, err := Resolve(text)
		require.NoError(t, err, text)
		assert.Nil(t, named, text)
	}
	for _, text := range []string{"corpus:none", "corpus:../figures/chaotic", "corpus:nim ∪ {(1,1)}", "twice corpus:nim"} {
		_, err := Resolve(text)
		assert.Error(t, err, text)
	}
}

func TestAFaultInTheEndingIsShownInItsPlace(t *testing.T) {
	named, err := Resolve("corpus:nim until x+<2")
	require.NoError(t, err)
	_, err = game.ParseAny(string(named.File))
	assert.ErrorContains(t, err, "line 1, column")
	assert.ErrorContains(t, err, "until x+<2")
}
