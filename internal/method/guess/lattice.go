package guess

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
)

const (
	longestPeriod = 48
	largestTile   = 1 << 10
	// wavesPerCell is how many residues one cell may add.
	wavesPerCell = 6
)

// addLattice adds the residues on which the outcomes around a position depend.
func (f *finder) addLattice(corner game.Position, on face) {
	periods, size := make([]int, len(corner)), 1
	for heap := range periods {
		if periods[heap] = 1; heap != on.heap {
			periods[heap] = f.periodAlong(corner, heap)
		}
		if size *= periods[heap]; size == 0 || size > largestTile {
			return
		}
	}
	var tile []game.Position // its P-positions
	for offset := range game.Box(periods...).Positions() {
		if p, _ := corner.After(game.Move(offset)); f.value(p) == 0 {
			tile = append(tile, slices.Clone(offset))
		}
	}
	f.Work(float64(size * len(tile)))
	f.residues = append(f.residues, strongestWaves(tile, periods)...)
	halves := make(form, len(periods))
	for heap, period := range periods {
		f.residues = append(f.residues, residue{unit(len(periods), heap), period})
		halves[heap] = period / 2 * (1 - period%2)
	}
	f.halves = append(f.halves, halves)
}

// periodAlong returns the period along a heap on some lines near a position, or 0 if none shows.
func (f *finder) periodAlong(corner game.Position, heap int) int {
	const lines, reach = 6, 12
	period := 1
	for range lines {
		p := each(corner, func(size int) int { return size + f.random.IntN(reach)*min(size/mesh, 1) })
		var line []int
		for own := 1; ; own++ {
			if own > longestPeriod {
				return 0
			}
			for ; len(line) < 2*own+reach; p[heap]++ {
				line = append(line, f.value(p))
			}
			if slices.Equal(line[own:], line[:len(line)-own]) {
				period = arith.LCM(period, own)
				break
			}
		}
	}
	return period
}

// strongestWaves returns the residues with the largest Fourier coefficients on a tile. All that have
// one are constant on the lattice, and in the strongest the P-positions come nearest to filling a range.
func strongestWaves(tile []game.Position, periods []int) []residue {
	type wave struct {
		residue
		strength int
	}
	var waves []wave
	for frequencies := range game.Box(periods...).Positions() {
		r := residueOf(frequencies, periods)
		turns := make([]float64, r.modulus)
		for _, p := range tile {
			turns[r.form.at(p)%r.modulus]++
		}
		var total complex128
		for turn, count := range turns {
			total += cmplx.Rect(count, 2*math.Pi*float64(turn)/float64(r.modulus))
		}
		const precision = 1000 // so that rounding cannot change the order
		strength := int(math.Round(precision * cmplx.Abs(total)))
		if r.modulus > 1 && strength > 0 && !slices.ContainsFunc(waves, func(w wave) bool { return w.isOpposite(r) }) {
			waves = append(waves, wave{r, strength})
		}
	}
	slices.SortStableFunc(waves, func(a, b wave) int { return cmp.Compare(b.strength, a.strength) })
	return each(waves[:min(len(waves), wavesPerCell)], func(w wave) residue { return w.residue })
}

// residueOf is the wave that makes so many turns in the period of each heap.
func residueOf(frequencies, periods []int) residue {
	r := residue{form: make(form, len(periods)), modulus: 1}
	for heap, period := range periods {
		r.modulus = arith.LCM(r.modulus, period/arith.GCD(period, frequencies[heap]))
	}
	for heap, period := range periods {
		r.form[heap] = frequencies[heap] * r.modulus / period
	}
	return r
}

func (r residue) isOpposite(other residue) bool {
	return r.modulus == other.modulus && slices.EqualFunc(r.form, other.form, func(a, b int) bool { return (a+b)%r.modulus == 0 })
}
