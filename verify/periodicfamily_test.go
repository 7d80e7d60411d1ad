package verify_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAPeriodicFamilyIsPrintedWhole(t *testing.T) {
	for name, want := range map[string]string{
		"periodic-family":      "subtract {1} ∪ primes\nthe Grundy values have preperiod 0 and period 4.",
		"periodic-family-pair": "A = subtract {2^k : k>=0}\n  B = subtract {1,2}\n",
		"periodic-family-run":  "subtract {k : k>=1} except {2,3,7}\n",
	} {
		report, err := frozen(t, name).check(t.Context())
		require.NoError(t, err)
		assert.True(t, report.Valid, report.Reason)
		assert.Contains(t, report.Claim, want)
	}
}

func TestFalseClaimsAboutAPeriodicFamilyAreRejected(t *testing.T) {
	const primes, pair, run = "periodic-family", "periodic-family-pair", "periodic-family-run"
	part := func(sequence, rest string) string {
		return `"parts":[{"sequence":"` + sequence + `",` + rest + `,"residue":0,"modulus":1},`
	}
	for _, change := range [][4]string{
		// These show only beyond the table.
		{primes, `"listed":[1]`, `"listed":[1,4000000]`, "same value"},
		{primes, `"parts":[`, part("primes", `"polynomial":[1,1],"denominator":1,"from":1000`), "same value"},
		{primes, `"parts":[`, part("prime-powers", `"polynomial":[1000,1],"denominator":1,"from":2`), "same value"},
		{primes, `"parts":[`, part("primes", `"polynomial":[1002,1],"denominator":1,"from":2`), "same value"},
		{primes, `"parts":[`, part("fibonacci", `"polynomial":[0,1],"denominator":1,"from":100`), "same value"},
		{primes, `"parts":[`, part("factorials", `"polynomial":[1000,1],"denominator":1,"from":1`), "same value"},
		{primes, `"parts":[`, part("naturals", `"polynomial":[0,1,1],"denominator":2,"from":1000`), "same value"},
		{primes, `"parts":[`, part("powers", `"base":2,"polynomial":[1000,1],"denominator":1,"from":0`), "same value"},
		{primes, `"parts":[`, part("naturals", `"polynomial":[1,4],"denominator":3,"from":1000`), "not whole"},
		{primes, `"parts":[`, part("naturals", `"polynomial":[1000001,-2000,1],"denominator":1,"from":0`), "rise"},
		{primes, `"at":[[0]]}`, `"at":[[0]]},{"value":7,"at":[[9]]}`, "too large"},
		{run, `[2,3,7]`, `[2,3,7,1000,998]`, "do not show"},
		{run, `"at":[[0],[2]]`, `"at":[[0],[2],[5000]]`, "before the start"},
		{pair, `"listed":[1,2]`, `"listed":[1,2,3000]`, "same value"},

		{primes, `"listed":[1],`, ``, "do not repeat"},
		{primes, `"grundy":true`, `"grundy":true,"misere":true`, "wrong or unclear"},
		{primes, `"period":4`, `"period":2`, "no period"},
		{primes, `"start":0,"period":4},"reach":8`, `"start":0,"period":8},"reach":16`, "sooner"},
		{primes, `"start":0,"period":4},"reach":8`, `"start":1,"period":4},"reach":16`, "sooner"},
		{primes, `"reach":8`, `"reach":4`, "reach"},
		{primes, `"primes"`, `"squares"`, "known sequence"},
		{primes, `"modulus":1`, `"modulus":0`, "out of range"},
		{primes, `"denominator":1`, `"denominator":0`, "out of range"},
		{primes, `[0,1]`, `[1]`, "not constant"},
		{pair, `"base":2`, `"base":1`, "base"},
		{pair, `"base":2`, `"base":4`, "do not repeat"},
		{pair, `"listed":[1,2]`, `"listed":[1,2],"misere":true`, "differ"},
		{pair, `"listed":[1,2]`, `"listed":[1,2],"grundy":true`, "both or for neither"},
		{pair, `"listed":[1,2]`, `"listed":[0,1,2]`, "out of range"},
	} {
		frozen(t, change[0]).changed(t, change[1], change[2]).requireInvalid(t, change[3])
	}
}
