package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func bit(buf []uint64, i int) uint64 { return buf[i>>6] >> (i & 63) & 1 }

// norByBits is the definition.
func norByBits(buf []uint64, at, n int, taps []Tap) []uint64 {
	row := make([]uint64, n)
	for i := range 64 * n {
		var option uint64
		for _, t := range taps {
			option |= bit(buf, 64*(at+t.Offset)+int(t.Shift)+i)
		}
		row[i>>6] |= (option ^ 1) << (i & 63)
	}
	return row
}

func TestEveryPathMatchesTheDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 400 {
		const at = 512
		buf, n := make([]uint64, 700), 1+random.IntN(150)
		for i := range buf {
			buf[i] = random.Uint64() & random.Uint64() & random.Uint64()
		}
		taps := make([]Tap, random.IntN(7))
		for i := range taps {
			taps[i] = Tap{Offset: -160 - random.IntN(300), Shift: random.Uint64N(3) * random.Uint64N(64) % 64}
		}
		onlyA := random.IntN(len(taps) + 1)
		common := random.IntN(len(taps) - onlyA + 1)
		a, diff := norByBits(buf, at, n, taps[:onlyA+common]), norByBits(buf, at, n, taps[onlyA:])
		for i := range diff {
			diff[i] ^= a[i]
		}
		want := slices.Concat(buf[:at], a, buf[at+n:])
		for _, path := range Available() {
			got := slices.Clone(buf)
			path.Nor(got, at, n, taps[:onlyA+common])
			require.Equal(t, want, got, path)

			got, gotDiff := slices.Clone(buf), make([]uint64, n)
			path.NorPair(got, at, n, taps, onlyA, common, gotDiff)
			require.Equal(t, want, got, path)
			require.Equal(t, diff, gotDiff, path)
		}
	}
}

func TestClaimTakesTheOpenBitsWithNoOption(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 400 {
		const at = 512
		buf, open := make([]uint64, 700), make([]uint64, 1+random.IntN(150))
		for i := range buf {
			buf[i] = random.Uint64() & random.Uint64()
		}
		for range random.IntN(4) {
			open[random.IntN(len(open))] = random.Uint64() >> random.IntN(64)
		}
		taps := make([]Tap, random.IntN(7))
		for i := range taps {
			taps[i] = Tap{Offset: -160 - random.IntN(300), Shift: random.Uint64N(64)}
		}
		row, still := norByBits(buf, at, len(open), taps), slices.Clone(open)
		for i := range row {
			row[i] &= open[i]
			still[i] &^= row[i]
		}
		for _, path := range Available() {
			got, gotOpen := slices.Clone(buf), slices.Clone(open)
			left := path.Claim(got, at, taps, gotOpen)
			require.Equal(t, slices.Concat(buf[:at], row, buf[at+len(row):]), got, path)
			require.Equal(t, still, gotOpen, path)
			require.Equal(t, slices.Max(still) != 0, left, path)
		}
	}
}

func TestCountAndAnySeeExactlyTheirRange(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 5000 {
		row := make([]uint64, 1+random.IntN(40))
		pick := func() int { return random.IntN(64 * len(row)) }
		for range random.IntN(4) {
			i := pick()
			row[i>>6] |= 1 << (i & 63)
		}
		if random.IntN(4) == 0 {
			row[random.IntN(len(row))] = ^(random.Uint64() >> random.IntN(65))
		}
		lo, hi := pick(), pick()
		lo, hi = min(lo, hi), max(lo, hi)
		want := 0
		for i := lo; i <= hi; i++ {
			want += int(bit(row, i))
		}
		for _, path := range Available() {
			require.Equal(t, want, path.Count(row, lo, hi), path)
			require.Equal(t, want > 0, path.Any(row, lo, hi), path)
		}
	}
}

func TestStrayTapIsCaught(t *testing.T) {
	for _, path := range Available() {
		assert.Panics(t, func() { path.Nor(make([]uint64, 64), 16, 16, []Tap{{Offset: 40}}) }, path)
	}
}

func TestUnknownPathIsRefused(t *testing.T) {
	t.Setenv("PEQUIV_KERNEL", "mmx")
	_, err := Chosen()
	assert.ErrorContains(t, err, "PEQUIV_KERNEL=mmx")
}

// BenchmarkNor times one row of a tile, with eight moves, all in the L1 cache.
func BenchmarkNor(b *testing.B) {
	const words, stride = 448, 456
	for _, path := range Available() {
		b.Run(path.String(), func(b *testing.B) {
			buf := make([]uint64, 1<<13)
			var taps []Tap
			for i := range 8 {
				taps = append(taps, Tap{Offset: -(1+i%7)*stride - i%2, Shift: uint64(i + 1)})
			}
			for b.Loop() {
				path.Nor(buf, 8*stride, words, taps)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*words/Vector), "ns/512bits")
		})
	}
}
