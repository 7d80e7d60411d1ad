package verify_test

import "testing"

func TestFalseClassesOverListedMovesAreRejected(t *testing.T) {
	for _, change := range [][3]string{
		{`"others":[`, `"others":[[-4,0],`, "not those"}, // addable, but not listed so
		{`"others":[[-2,0],[-2,1],`, `"others":[[-2,0],`, "not those"},
		{`"addable":[`, `"addable":[[-3,0],`, "not those"},
		{`{"one_of":[[-1,0]]},`, ``, "not those"},
		{`"others":[`, `"others":[[1,0],`, "must lower some heap"},
		{`"others":[`, `"others":[[],`, "an entry for each heap"},
		{`"others":[`, `"others":[[-1,9223372036854775807],`, "at most 2^20"},
	} {
		frozen(t, "class-others").changed(t, change[0], change[1]).withoutFormula().requireInvalid(t, change[2])
	}
}
