package numeral_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/numeral"
)

func TestLists(t *testing.T) {
	for text, want := range map[string][]int{
		"010": {10}, "09": {9}, "1_000": {1000}, "1e9": {1_000_000_000}, "2.5E+6": {2_500_000}, "10^15": {1_000_000_000_000_000},
		"2**20": {1_048_576}, "2^{10}-1": {1023}, "3*10^2": {300}, "10¹²": {1_000_000_000_000},
		"64,200": {64, 200}, "(7, 3)": {7, 3}, "5 12": {5, 12}, "64x32": {64, 32}, "64 × 32×1": {64, 32, 1}, "007,003": {7, 3},
	} {
		got, err := numeral.List(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
}

func TestRefusals(t *testing.T) {
	for want, texts := range map[string][]string{
		"thousands":         {"1,024", "1,000,000", "5,10,000", "4 096"},
		"one number or two": {"2×10^6"},
		"whole number":      {"", "-3", "1.5", "1.000", "1.55e1", "7,,3", "2^1-3", "1e-3", "2^9999999999"},
		"too large":         {"2^63", "1e999", "99999999999999999999"},
	} {
		for _, text := range texts {
			_, err := numeral.List(text)
			assert.ErrorContains(t, err, want, text)
		}
	}
}
