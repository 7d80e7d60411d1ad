package coq

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func TestRecurrencesOfNumerations(t *testing.T) {
	for _, c := range []struct {
		s    claim.Substitution
		want claim.Vector
		ok   bool
	}{
		{claim.Substitution{{0, 0, 0}}, claim.Vector{3}, true},
		{claim.Substitution{{0, 0, 1}, {0}}, claim.Vector{1, 2}, true},
		{claim.Substitution{{0, 1}, {0, 2}, {0}}, claim.Vector{1, 1, 1}, true},
		{claim.Substitution{{0, 0, 1}, {0, 1}}, claim.Vector{-1, 3}, false},
	} {
		got, ok := recurrenceOf(c.s)
		assert.Equal(t, c.want, got)
		assert.Equal(t, c.ok, ok)
	}
}
