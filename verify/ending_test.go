package verify_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAClaimStatesItsEndings(t *testing.T) {
	for name, want := range map[string]string{
		"ending-cycle":     "sink {(-1),(-3)} until x mod 7 = 4\n",
		"ending-family":    "misere sink subtract {2^k : k>=0} until x = 3\n",
		"ending-pair":      "A = sink subtract {(k,0) : k>=1} ∪ {(0,k) : k>=1}\n  B = subtract {(k,0) : k>=1} ∪ {(0,k) : k>=1} until x = y\n",
		"ending-window":    "until x*y = 6 or y = 5\n",
		"ending-values":    "subtract {k : k>=1} until x < 3\n",
		"ending-automaton": "misere sink {(-1,-2),(-3,0)} until x + y = 5\n",
	} {
		report, err := frozen(t, name).check(t.Context())
		require.NoError(t, err)
		assert.Contains(t, report.Claim, want)
	}
}

// withoutUntil drops the first condition of a claim.
func (c certificate) withoutUntil(t *testing.T) certificate {
	t.Helper()
	before, after, found := strings.Cut(strings.Join(strings.Fields(c[claimFile]), ""), `,"until":{`)
	require.True(t, found)
	end := 0
	for depth := 1; depth > 0; end++ {
		depth += map[byte]int{'{': 1, '}': -1}[after[end]]
	}
	return c.with(claimFile, before+after[end:])
}

func TestAClaimWhoseEndingIsDroppedIsRejected(t *testing.T) {
	for name, reason := range map[string]string{
		"ending-cycle": "sooner than stated", "ending-family": "sooner than stated", "ending-window": formulaFile,
		"ending-values": "recursion", "ending-automaton": "recursion",
	} {
		frozen(t, name).withoutUntil(t).requireInvalid(t, reason)
	}
	for name, reason := range map[string]string{
		"ending-cycle": "wrong or unclear", "ending-family": "sooner than stated", "ending-window": formulaFile, "ending-automaton": "recursion",
	} {
		frozen(t, name).changed(t, `,"sink":true`, ``).requireInvalid(t, reason)
	}
}

func TestAClaimWhoseEndingIsChangedIsRejected(t *testing.T) {
	const x, y = `{"op":"heap"}`, `{"op":"heap","n":1}`
	const atFour = `{"op":"equal","args":[{"op":"mod","args":[{"op":"heap"},{"op":"number","n":4}]},{"op":"number"}]}`
	const atThree, diagonal = `{"op":"equal","args":[{"op":"heap"},{"op":"number","n":3}]}`, `{"op":"equal","args":[` + x + `,` + y + `]}`
	orFar := func(condition string) string {
		return `{"op":"or","args":[` + condition + `,{"op":"equal","args":[` + x + `,{"op":"number","n":1000000000001}]}]}`
	}
	for _, change := range [][4]string{
		// These show only far beyond any table.
		{"ending-common", atFour, orFar(atFour), "ending does not repeat"},
		{"ending-common", `"n":6}]},{"op":"number"}`, `"n":600001}]},{"op":"number"}`, "ending does not repeat"},
		{"ending-family", atThree, orFar(atThree), "ending does not repeat"},
		{"ending-pair", diagonal, orFar(diagonal), "no automaton for the ending"},

		{"ending-common", `"ending_cycle":{"start":0,"period":12}`, `"ending_cycle":{"start":0,"period":4}`, "ending does not repeat"},
		{"ending-common", `,"ending_cycle":{"start":0,"period":12}`, ``, "needs a cycle"},
		{"ending-common", `"n":6}]},{"op":"number"}`, `"n":6}]},{"op":"number","n":5}`, "differ"},
		{"ending-common", `"n":4}`, `"n":0}`, "divides by 0"},
		{"ending-common", `{"op":"number","n":4}`, x, "divides by a heap"},
		{"ending-common", x, y, "ill formed"},
		{"ending-cycle", `{"op":"number","n":4}`, `{"op":"number","n":5}`, "sooner than stated"},
		{"ending-family", `"ending_cycle":{"start":4`, `"ending_cycle":{"start":3`, "ending does not repeat"},
		{"ending-family", `"sequence":"powers","base":2,"polynomial":[0,1],"denominator":1,"from":0,"residue":0,"modulus":1`,
			`"sequence":"primes","polynomial":[0,1],"denominator":1,"from":2,"residue":2,"modulus":4`, "no end"},
		{"ending-window", `{"op":"number","n":6}`, `{"op":"number","n":4}`, formulaFile},
		{"ending-window", `[-2,-1],[0,-1]]],"sink"`, `[-2,1],[0,-1]]],"sink"`, "adds to a heap"},
		{"ending-pair", `"next":[[0,1,1,0],[1,1,1,1]],"values":[0,1]}]}}`, `"next":[[0,1,1,0],[1,1,1,1]],"values":[1,1]}]}}`, "does not follow"},
		{"ending-pair", `"steps":[[-1,0]],"sink":true,`, `"steps":[[-1,0]],`, "no flag"},
	} {
		frozen(t, change[0]).changed(t, change[1], change[2]).requireInvalid(t, change[3])
	}
	// The automaton's label is changed too.
	pair := frozen(t, "ending-pair").changed(t, diagonal, orFar(diagonal))
	pair.changed(t, `"endings":[{"until":`+diagonal, `"endings":[{"until":`+orFar(diagonal)).requireInvalid(t, "does not follow")
}

// The arguments of the older kinds hold only where play ends for want of a move.
func TestNoOlderKindOfClaimPassesWithAnEnding(t *testing.T) {
	const far = `"until":{"op":"equal","args":[{"op":"heap"},{"op":"number","n":1000001}]},"weights"`
	tried := 0
	for _, dir := range frozenDirs(t, "[12]", "*") {
		c := frozen(t, filepath.Base(dir))
		isWindow := strings.Contains(c[claimFile], `"agree"`) || strings.Contains(c[claimFile], `"differ"`)
		if isWindow || !strings.Contains(c[claimFile], `"weights"`) {
			continue
		}
		report, err := c.changed(t, `"weights"`, far).check(t.Context())
		require.NoError(t, err)
		assert.False(t, report.Valid, dir)
		assert.Regexp(t, "no game with an ending|needs a cycle", report.Reason, dir)
		tried++
	}
	assert.Greater(t, tried, 8)
}
