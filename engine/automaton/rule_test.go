package automaton_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/automaton"
)

func ExampleParse() {
	xor, err := automaton.Parse("f(x,y) = x ^ y")
	if err != nil {
		panic(err)
	}
	fmt.Println(len(xor.Gates()), "gates; f(1,0) =", xor.Apply([]bool{true, false}))
	// Output: 5 gates; f(1,0) = true
}

// code tabulates a rule in Wolfram's numbering.
func code(r *automaton.Rule) string {
	n, bits := r.Inputs(), new(big.Int)
	for row := range 1 << n {
		cells := make([]bool, n)
		for i := range cells {
			cells[i] = row>>(n-1-i)&1 == 1
		}
		if r.Apply(cells) {
			bits.SetBit(bits, row, 1)
		}
	}
	return fmt.Sprintf("%d:%v", n, bits)
}

func TestCircuitsComputeTheirCodes(t *testing.T) {
	codes := []string{"1:0", "1:2"}
	for c := 0; c < 256; c += 2 {
		codes = append(codes, fmt.Sprint("3:", c), fmt.Sprint("2:", c%16))
	}
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 200 {
		n, bits := 4+i%3, new(big.Int)
		if i == 0 {
			n = 11
		}
		for row := 1; row < 1<<n; row++ {
			bits.SetBit(bits, row, random.UintN(2))
		}
		codes = append(codes, fmt.Sprintf("%d:%v", n, bits))
	}
	for _, text := range codes {
		r, err := automaton.Parse(text)
		require.NoError(t, err)
		require.Equal(t, text, code(r))
	}
}

func TestSpellings(t *testing.T) {
	for text, want := range map[string]string{
		"[[xy][[x][y]]]":                 "2:6",
		"x xor y":                        "2:6",
		"x ⊕ z":                          "3:90",
		"f(p,q,r) = p ^ (q | r)":         "3:30",
		"f(a,b,c) = (b | c) & !(a&b&c)":  "3:110",
		"f(x,y,z) = x & y | z & 1 ^ 0":   "3:234",
		"f(y,x) = y && ~x":               "2:4",
		"f(x1,x2,x10) = [[x1] x2 [x10]]": "3:32",
	} {
		r, err := automaton.Parse(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, code(r), text)
	}
}

func TestWideExpressionStaysSmall(t *testing.T) {
	var names []string
	for i := range 100 {
		names = append(names, fmt.Sprint("c", i))
	}
	r, err := automaton.Parse("f(" + strings.Join(names, ",") + ") = c0 ^ c99 & !c50")
	require.NoError(t, err)
	assert.LessOrEqual(t, len(r.Gates()), 7)
	cells := make([]bool, 100)
	cells[99] = true
	assert.True(t, r.Apply(cells))
	cells[0] = true
	assert.False(t, r.Apply(cells))
}

var refusals = map[string]string{
	"2:7": "f(0,…,0) = 1", "[xy]": "f(0,…,0) = 1", "2:16": "below 2^4", "0:0": "1 to 16", "110": "3:110", "": "no input",
	"f(x,x) = x": "different names", "f(x) = y": "out of place", "x + y": "out of place", "[[x]": "ends too early",
	"tm:1RB": "no transition", "tm:1RB1LB_1LA": "three letters", "tm:1XA1RZ": "no transition", "tm:1RC1RZ": "no transition",
	strings.Repeat("(", 5000) + "x": "nested",
}

func TestBadRules(t *testing.T) {
	for text, want := range refusals {
		_, err := automaton.Parse(text)
		assert.ErrorContains(t, err, want, "%.20s", text)
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"3:110", "f(x,y) = !x & y | 0", "[[xy][[x][y]]]", "tm:1RB1LB_1LA---", "tm:0RA"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if r, err := automaton.Parse(text); err == nil {
			require.False(t, r.Apply(make([]bool, r.Inputs())))
			require.NotEmpty(t, r.Name(automaton.Wire(r.Inputs()+len(r.Gates())-1)))
		}
	})
}
