package kernel

// No one machine can run all the assembly. So a path is used only once it has
// matched the portable one on the CPU at hand.

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"sync"
)

// passed says of each path whether it may be used. It tries the path when first asked.
var passed = func() (verdicts [AVX512 + 1]func() bool) {
	for p := range verdicts {
		verdicts[p] = sync.OnceValue(func() bool { return Path(p) == Go || try(Path(p), os.Stderr) })
	}
	return verdicts
}()

// Chosen returns the fastest path that passes its test, from the one that PEQUIV_KERNEL forces on.
func Chosen() (Path, error) {
	return choose(Available(), os.Getenv("PEQUIV_KERNEL"), func(p Path) bool { return passed[p]() })
}

func choose(paths []Path, forced string, passes func(Path) bool) (Path, error) {
	first := slices.IndexFunc(paths, func(p Path) bool { return forced == "" || forced == p.String() })
	if first < 0 {
		return Go, fmt.Errorf("PEQUIV_KERNEL=%s is not a path that this CPU has; unset it or use one of %v", forced, paths)
	}
	return paths[first+slices.IndexFunc(paths[first:], passes)], nil
}

// kernels are the entry points of a [Path].
type kernels interface {
	fmt.Stringer
	Nor(buf []uint64, at, n int, taps []Tap)
	Claim(buf []uint64, at int, taps []Tap, open []uint64) bool
	NorPair(buf []uint64, at, n int, taps []Tap, onlyA, common int, diff []uint64)
	Count(row []uint64, lo, hi int) int
	Any(row []uint64, lo, hi int) bool
}

// try reports whether some kernels match the portable ones on a sample, and else warns.
func try(k kernels, warnings io.Writer) (matches bool) {
	defer func() {
		if fault := recover(); fault != nil || !matches {
			_, _ = fmt.Fprintf(warnings, "warning: pequiv's %v kernel gives wrong results on this CPU, so a slower one is used; please report it\n", k)
		}
	}()
	random := rand.New(rand.NewPCG(1, 1))
	// The assembly takes vectors in blocks of several sizes. These lengths meet each, and the largest twice.
	for _, vectors := range []int{1, 2, 4, 9, 23} {
		s := newSample(random, vectors*Vector)
		if !slices.Equal(s.results(k), s.results(Go)) {
			return false
		}
	}
	return true
}

// A sample is a row of n words, the earlier words that it reads, and taps.
type sample struct {
	buf           []uint64
	at, n         int
	taps          []Tap
	onlyA, common int
	lone          int // a bit of the row
}

func newSample(random *rand.Rand, n int) sample {
	const reach, mostTaps = 3 * Vector, 6
	s := sample{at: Vector + reach + n + Vector, n: n, taps: make([]Tap, 1+n/Vector%mostTaps), lone: random.IntN(64 * n)}
	s.buf = make([]uint64, s.at+n+2*Vector)
	for i := range s.buf {
		bits := random.Uint64()
		s.buf[i] = bits & (bits >> 7) // sparse, so that several taps leave some bits
	}
	for i := range s.taps {
		s.taps[i] = Tap{Offset: Vector + random.IntN(reach) - s.at, Shift: random.Uint64N(3) * random.Uint64N(64) % 64}
	}
	s.onlyA = random.IntN(len(s.taps) + 1)
	s.common = random.IntN(len(s.taps) - s.onlyA + 1)
	return s
}

// results has all that each entry point writes and returns.
func (s sample) results(k kernels) []uint64 {
	row, pair, claimed := slices.Clone(s.buf), slices.Clone(s.buf), slices.Clone(s.buf)
	diff, open, closed, lone := make([]uint64, s.n), slices.Clone(s.buf[:s.n]), make([]uint64, s.n), make([]uint64, s.n)
	last := 64*s.n - 1
	k.Nor(row, s.at, s.n, s.taps)
	k.NorPair(pair, s.at, s.n, s.taps, s.onlyA, s.common, diff)
	answers := []bool{k.Claim(claimed, s.at, s.taps, closed), k.Claim(claimed, s.at, s.taps, open), k.Any(lone, 0, last)}
	lone[s.lone/64] = 1 << (s.lone % 64)
	numbers := []uint64{uint64(k.Count(s.buf, 1, last))}
	for i, yes := range append(answers, k.Any(lone, 0, last)) {
		if yes {
			numbers = append(numbers, uint64(i))
		}
	}
	return slices.Concat(row[s.at-1:], pair[s.at-1:], claimed[s.at-1:], diff, open, closed, numbers)
}
