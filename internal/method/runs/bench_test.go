package runs_test

import (
	"flag"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/method/runs"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

var largest = flag.Int("largest", 8, "the largest b of BenchmarkTwoConstants")

// twoConstants lists the families {a,b,n} with a < b ≤ most.
func twoConstants(most int) (families []claim.ParametricGame) {
	for b := 2; b <= most; b++ {
		for a := 1; a < b; a++ {
			families = append(families, claim.ParametricGame{From: 1, Amounts: []claim.Affine{{Offset: a}, {Offset: b}, {Slope: 1}}})
		}
	}
	return families
}

// threeAmounts lists the families of three amounts an + b with a ≤ 2 and b ≤ 3, not all constant.
func threeAmounts() (families []claim.ParametricGame) {
	amount := func(i int) claim.Affine { return claim.Affine{Slope: i / 4, Offset: i % 4} }
	for k := 4; k < 12; k++ {
		for j := 2; j < k; j++ {
			for i := 1; i < j; i++ {
				families = append(families, claim.ParametricGame{From: 1, Amounts: []claim.Affine{amount(i), amount(j), amount(k)}})
			}
		}
	}
	return families
}

func proved(t testing.TB, families []claim.ParametricGame, grundy bool, effort int) (count int) {
	t.Helper()
	for _, g := range families {
		g.Grundy = grundy
		if _, err := runs.Prove(t.Context(), g, runs.Options{Effort: effort}); err == nil {
			count++
		} else {
			require.ErrorIs(t, err, runs.ErrUnproved)
		}
	}
	return count
}

func TestNearlyAllSmallFamiliesAreProved(t *testing.T) {
	require.Len(t, threeAmounts(), 164)
	for _, grundy := range []bool{false, true} {
		assert.Equal(t, 28, proved(t, twoConstants(8), grundy, 4))
		assert.GreaterOrEqual(t, proved(t, threeAmounts(), grundy, 4), 155)
	}
}

func benchmarkCount(b *testing.B, families []claim.ParametricGame) {
	b.Helper()
	for _, grundy := range []bool{false, true} {
		b.Run(fmt.Sprint("grundy=", grundy), func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(proved(b, families, grundy, 0)), "proved")
			}
			b.ReportMetric(float64(len(families)), "families")
		})
	}
}

func BenchmarkTwoConstants(b *testing.B) { benchmarkCount(b, twoConstants(*largest)) }

func BenchmarkThreeAmounts(b *testing.B) { benchmarkCount(b, threeAmounts()) }

func BenchmarkPublished(b *testing.B) {
	for _, p := range readPublished(b) {
		g := p.family(b)
		b.Run(p.Game, func(b *testing.B) {
			for b.Loop() {
				prove(b, g)
			}
		})
	}
}
