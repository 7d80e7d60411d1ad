package verify_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

const wythoffFormula, periodFormula, sectorsFormula, familyFormula = "formula-wythoff", "formula-period", "formula-sectors", "formula-family"

func TestAFormulaIsPrintedWithItsGame(t *testing.T) {
	for name, want := range map[string]string{
		wythoffFormula: "a position (x,y) is P exactly if\n  min(x,y) = floor(phi*abs(x - y))",
		periodFormula:  "a position (x) has the Grundy value\n  x mod 3",
		sectorsFormula: "{(-1,0),(0,-1)}\na position (x,y) is P exactly if\n  (x + y) mod 2 = 0",
		familyFormula:  "subtract {1} ∪ primes",
	} {
		assert.Contains(t, frozen(t, name).requireValid(t), want)
	}
}

func TestFalseFormulasAreRejected(t *testing.T) {
	const wrong = "does not give the value"
	// far adds 1 to a value from a heap of 2^50 on.
	far := func(term string) string {
		const step = `{"op":"min","args":[{"op":"number","n":1},{"op":"max","args":[{"op":"number"},{"op":"subtract","args":[{"op":"heap"},{"op":"number","n":1125899906842623}]}]}]}`
		return `{"op":"add","args":[` + term + `,` + step + `]}`
	}
	for _, change := range [][4]string{
		{wythoffFormula, `"op":"min"`, `"op":"max"`, wrong},
		{wythoffFormula, `"op":"equal"`, `"op":"at-most"`, wrong},
		{wythoffFormula, `"op":"phi"`, `"op":"root","n":5`, wrong},
		{wythoffFormula, `"op":"phi"`, `"op":"root","n":2`, "numeration"},
		{wythoffFormula, `"op":"subtract"`, `"op":"xor"`, "base 2"},
		{wythoffFormula, `"op":"phi"`, `"op":"heap"`, "multiplies"},
		{wythoffFormula, `"op":"phi"`, `"op":"heap","n":2`, "ill formed"},
		{wythoffFormula, `"op":"equal"`, `"op":"add"`, "ill formed"},
		{wythoffFormula, `"weights"`, `"misere":true,"weights"`, ""},
		{periodFormula, `{"op":"heap"}`, far(`{"op":"heap"}`), wrong},
		{periodFormula, `"n":3`, `"n":6`, wrong},
		{periodFormula, `"n":3`, `"n":0`, "above 0"},
		{periodFormula, `"period":3`, `"period":2`, ""},
		{periodFormula, `"substitution":[[0,0]]`, `"substitution":[[0]]`, "substitution"},
		{sectorsFormula, `{"op":"heap"}`, far(`{"op":"heap"}`), wrong},
		{sectorsFormula, `"op":"equal"`, `"op":"unequal"`, wrong},
		{familyFormula, `"n":4`, `"n":8`, wrong},
		{familyFormula, `"listed":[1]`, `"listed":[1,4000000]`, "same value"},
	} {
		frozen(t, change[0]).changed(t, change[1], change[2]).requireInvalid(t, change[3])
	}
	certificate{claimFile: `{"format":3,"kind":"formula","claim":{"formula":{"op":"heap"}}}`}.requireInvalid(t, "just one claim")
}
