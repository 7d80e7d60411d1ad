package kernel

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A faulty path is wrong in one entry point, and there only on long rows.
type faulty struct {
	Path
	in string
}

func (f faulty) fails(entry string, words int) bool { return f.in == entry && words > 8*Vector }

func (f faulty) Nor(buf []uint64, at, n int, taps []Tap) {
	f.Path.Nor(buf, at, n, taps)
	if f.fails("nor", n) {
		buf[at+n-1] ^= 1 << 63
	}
	if f.fails("overrun", n) {
		buf[at+n]++
	}
	if f.fails("panic", n) {
		panic("a fault")
	}
}

func (f faulty) Claim(buf []uint64, at int, taps []Tap, open []uint64) bool {
	return f.Path.Claim(buf, at, taps, open) || f.fails("claim", len(open))
}

func (f faulty) NorPair(buf []uint64, at, n int, taps []Tap, onlyA, common int, diff []uint64) {
	f.Path.NorPair(buf, at, n, taps, onlyA, common, diff)
	if f.fails("pair", n) {
		clear(diff)
	}
}

func (f faulty) Count(row []uint64, lo, hi int) int {
	if f.fails("count", hi/64) {
		hi -= 64
	}
	return f.Path.Count(row, lo, hi)
}

func (f faulty) Any(row []uint64, lo, hi int) bool {
	return f.Path.Any(row, lo, hi) && !f.fails("any", len(row))
}

func TestAWrongKernelIsWarnedOfAndPassedOver(t *testing.T) {
	for _, entry := range []string{"nor", "overrun", "panic", "claim", "pair", "count", "any"} {
		for _, forced := range []string{"", "avx512"} {
			var warnings strings.Builder
			path, err := choose([]Path{AVX512, AVX2, Go}, forced, func(p Path) bool { return p != AVX512 || try(faulty{Go, entry}, &warnings) })
			require.NoError(t, err)
			assert.Equal(t, AVX2, path, entry)
			assert.Regexp(t, "^warning: .* kernel gives wrong results", warnings.String(), entry)
		}
	}
}

func TestTheKernelsOfThisCPUPass(t *testing.T) {
	for _, path := range Available() {
		assert.True(t, try(path, io.Discard), path)
	}
}

func BenchmarkSelfTest(b *testing.B) {
	for b.Loop() {
		require.True(b, try(Available()[0], io.Discard))
	}
}
