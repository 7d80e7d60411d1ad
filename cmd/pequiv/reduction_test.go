package main

import (
	"bytes"
	"context"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/encode/reduce"
	"github.com/pequiv/pequiv/internal/testgames"
)

func TestAStreamedInvariantGameIsTheBuiltOne(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	source := testgames.NewSource(3)
	for range 30 {
		g := source.Modular(3, 3)
		gadget, err := reduce.NewGadget(g)
		require.NoError(t, err)
		built, err := gadget.Invariant(g)
		require.NoError(t, err)
		size, err := gadget.Size(g)
		require.NoError(t, err)
		assert.Len(t, built.Moves(), size)

		var streamed bytes.Buffer
		require.NoError(t, writeInvariant(t.Context(), &streamed, gadget, g))
		assert.Equal(t, string(built.File(invariantTitle(gadget))), streamed.String())
		assert.ErrorIs(t, writeInvariant(ended, io.Discard, gadget, g), context.Canceled)
	}
}
