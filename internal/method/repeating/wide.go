package repeating

import (
	"math/big"
	"math/bits"
)

// A wide is a count of 128 bits, which holds any window on two heaps. It wraps
// around, so a sum may pass below 0 on its way.
type wide struct{ hi, lo uint64 }

func (w wide) plus(v wide) wide {
	lo, carry := bits.Add64(w.lo, v.lo, 0)
	return wide{w.hi + v.hi + carry, lo}
}

func (w wide) negated() wide { return wide{^w.hi, ^w.lo}.plus(wide{lo: 1}) }

// add adds a·b, for a, b ≥ 0.
func (w *wide) add(a, b int) {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	*w = w.plus(wide{hi, lo})
}

// addFloors adds ⌊(a·i + b)/m⌋ for each i below n, in the time of Euclid's
// algorithm. It needs a, b ≥ 0, and a·n + b within 64 bits.
func (w *wide) addFloors(n, a, b, m int) {
	for n > 0 {
		// The whole parts give n(n−1)/2·⌊a/m⌋ + n·⌊b/m⌋.
		w.add(n/2, ((n-1)|1)*(a/m))
		w.add(n, b/m)
		// What is left is the points under a line, counted along the other axis.
		top := a%m*n + b%m
		n, a, b, m = top/m, m, top%m, a%m
	}
}

func (w wide) big() *big.Int {
	n := new(big.Int).SetUint64(w.hi)
	n.Lsh(n, 64)
	return n.Add(n, new(big.Int).SetUint64(w.lo))
}
