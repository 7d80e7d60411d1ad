package engine

// Grundy values without a bound may repeat but for a rise, their saltus. Those of every
// all-but subtraction game do (Angela Siegel, "Finite excluded subtraction sets and infinite
// modular Nim"; Sleator and Slusky, arXiv:1201.3299). A table proves it for any game whose
// amounts above some reach repeat with some step.
//
// Let G(n+p) = G(n)+s, with s > 0, from q on and below N. Let D be a common multiple of p
// and the step, T the rise over D, and M the largest value below q+D. Suppose that all
// values from N−D−reach up to N exceed M+T; as they only rise, so do all later ones while
// the rule holds. Take n ≥ N, with the rule holding before it, and let v = G(n−D) > M+T.
// As v > 1, n−D has a move, so even in misère play v and G(n) are plain mexes.
//
//   - n has no option of value v+T. It would lie at q+D or beyond, so the same amount would
//     lead from n−D to the value v.
//   - n has an option of each value u with M+T < u < v+T. For n−D has one of value u−T, which
//     exceeds M and so lies beyond q, and the same amount leads from n to the value u.
//   - n has an option of each value u ≤ M+T. For n−D has one, which lies before n−D−reach.
//     So that amount is above reach, and the one larger by D leads there from n.
//
// Thus G(n) = v+T, and as G(n−p) = v+T−s, the rule holds at n too.

import (
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
)

// additiveCycle returns the least cycle and the saltus of a game's first Grundy values, if
// they prove them for all. Else the saltus is 0.
func additiveCycle(values []uint32, reach, step int) (c Cycle, saltus int) {
	// The values repeat with a saltus exactly where their differences repeat.
	differences := make([]uint32, len(values)-1)
	for n := range differences {
		differences[n] = values[n+1] - values[n] // a fall wraps around, and is still told apart
	}
	c = seemingCycle(differences)
	if c.Period == 0 || step > len(values) {
		return Cycle{}, 0
	}
	saltus = int(values[c.Preperiod+c.Period]) - int(values[c.Preperiod])
	common := arith.LCM(step, c.Period)
	late := len(values) - common - reach
	if saltus <= 0 || late < c.Preperiod+common {
		return Cycle{}, 0
	}
	if int(slices.Min(values[late:])) <= int(slices.Max(values[:c.Preperiod+common]))+common/c.Period*saltus {
		return Cycle{}, 0
	}
	return c, saltus
}
