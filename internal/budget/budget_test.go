package budget

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/memory"
)

func TestARefusalOfTheRoomNamesTheWholeLimit(t *testing.T) {
	b := Budget{Limit: 1000}
	require.NoError(t, b.Hold(600))
	assert.Equal(t, &memory.Error{Need: 1100, Limit: 1000}, b.Whole(memory.Limit(b.Room()).Check(500)))
}

func TestAnAttemptKeepsItsFirstFailure(t *testing.T) {
	a := NewAttempt(t.Context(), 10, 1000)
	assert.True(t, a.Work(10))
	assert.False(t, a.Work(1))
	assert.False(t, a.Take(2000))
	assert.ErrorIs(t, a.Err, ErrSpent)
}
