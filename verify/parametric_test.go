package verify_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func (c certificate) requireValid(t *testing.T) (words string) {
	t.Helper()
	report, err := c.check(t.Context())
	require.NoError(t, err)
	require.True(t, report.Valid, report.Reason)
	return report.Claim
}

func TestAParametricClaimIsPrintedWhole(t *testing.T) {
	assert.Equal(t, `In the game subtract {1,3,n}, for every n ≥ 1,
the Grundy values of the heaps 0, 1, 2, … are as follows; a power repeats its word.
Each preperiod and period is the least.
  n ≡ 0 (mod 2), n ≥ 4: preperiod 0, period n+3
    for ever (01)^(n/2) 232
  n ≡ 1 (mod 2), n ≥ 1: preperiod 0, period 2
    for ever 01
  n = 2: preperiod 0, period 4
    for ever 0123`, frozen(t, "parametric").requireValid(t))
}

func TestFalseParametricClaimsAreRejected(t *testing.T) {
	const odd = `"period":{"slope":0,"offset":2},"cycle":[{"word":[0,1],"length":{"slope":0,"offset":2}}]`
	for _, change := range [][3]string{
		// These are false, or silent, for one n.
		{`"first":4`, `"first":2`, "for n = 2, the values break"},
		{`"first":4`, `"first":6`, "no case covers n = 4"},
		{`[0,1,2,3]`, `[0,1,3,2]`, "for n = 2, the values break"},
		{`"first":2,"modulus":0`, `"first":2,"modulus":1000000000`, "for n = 1000000002, the values break"},
		{`"cases":[`, `"cases":[{"first":1000000000000000,"modulus":0,"preperiod":{"slope":0,"offset":0},` + odd + `},`, "for n = 1000000000000000, the values break"},

		{`"first":1,"modulus":2`, `"first":1,"modulus":4`, "no case covers n = 3"},
		{`"first":1,"modulus":2`, `"first":1,"modulus":0`, "no case covers n = 3"},
		{`"first":1,"modulus":2`, `"first":1,"modulus":1`, "break"},
		{`"first":1,"modulus":2`, `"first":1,"modulus":-2`, "out of range"},
		{`"first":4,"modulus":2`, `"first":4,"modulus":1`, "whole number"},
		{`"grundy":true`, `"grundy":true,"misere":true`, "break"},
		{`"grundy":true`, `"grundy":false`, "possible values"},
		{`"amounts":[`, `"amounts":[{"slope":20,"offset":0},`, "break"},
		{`"amounts":[`, `"amounts":[{"slope":0,"offset":0},`, "not positive"},
		{`"amounts":[`, `"amounts":[{"slope":-1,"offset":1000},`, "out of range"},
		{`"from":1`, `"from":0`, "not positive"},
		{`"from":1`, `"from":2`, "outside the range"},
		{`[2,3,2]`, `[2,3,3]`, "break"},
		{`[2,3,2]`, `[]`, "needs a word"},
		{`"period":{"slope":1,"offset":3}`, `"period":{"slope":1,"offset":1}`, "add up"},
		{odd, `"period":{"slope":0,"offset":4},"cycle":[{"word":[0,1,0,1],"length":{"slope":0,"offset":4}}]`, "shorter period"},
		{odd, `"period":{"slope":0,"offset":4},"cycle":[{"word":[0,1],"length":{"slope":0,"offset":4}}]`, "one word"},
		{odd, `"period":{"slope":1,"offset":1},"cycle":[{"word":[0,1],"length":{"slope":1,"offset":1}}]`, "for n = 3, there is a shorter period"},
		{odd, `"period":{"slope":0,"offset":0},"cycle":[]`, "positive"},
		{`"preperiod":{"slope":0,"offset":0},` + odd, `"preperiod":{"slope":0,"offset":2},"prefix":[{"word":[0,1],"length":{"slope":0,"offset":2}}],` + odd, "sooner"},
	} {
		frozen(t, "parametric").changed(t, change[0], change[1]).requireInvalid(t, change[2])
	}
}

// twoAmounts claims that subtract {n+c, slope·n} has the outcomes P^(n+c) N^(slope·n) from
// some n on. That is so while the second amount lies between the first and its double.
func twoAmounts(c, slope, from int) certificate {
	text := strings.NewReplacer("A", fmt.Sprintf(`{"slope":1,"offset":%d}`, c), "B", fmt.Sprintf(`{"slope":%d,"offset":0}`, slope),
		"S", fmt.Sprintf(`{"slope":%d,"offset":%d}`, slope+1, c), "F", fmt.Sprint(from))
	return certificate{claimFile: text.Replace(`{"format":3,"kind":"parametric","claim":{"game":{"amounts":[A,B],"from":F},
		"cases":[{"first":F,"modulus":1,"preperiod":{"slope":0,"offset":0},"period":S,"cycle":[{"word":[0],"length":A},{"word":[1],"length":B}]}]}}`)}
}

func TestAParametricClaimThatFailsOnlyFarOutIsRejected(t *testing.T) {
	twoAmounts(3000, 2, 3000).requireValid(t)
	twoAmounts(2e9, 2, 2e9-1).requireInvalid(t, "for n = 1999999999, the values break")
	twoAmounts(30000, 4, 25000).requireInvalid(t, "for n = 30001, the values break")
	twoAmounts(5, 2, 1e15).requireValid(t)
	twoAmounts(5, 3, 1e15).requireInvalid(t, "for n = 1000000000000000, the values break")
}
