package linear_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/linear"
	"github.com/pequiv/pequiv/internal/testgames"
)

// spell writes the amounts of each set: its first move, and then its steps.
func spell(sets []linear.Set) string {
	var parts []string
	for _, s := range sets {
		s = s.Negated()
		text := game.Move(s.First).String()
		for _, step := range s.Steps {
			text += "+" + game.Move(step).String()
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, " ")
}

func TestClassicGamesHaveTheirNaturalSets(t *testing.T) {
	for text, want := range map[string]string{
		"{(k,0),(0,k),(k,k) : k>=1}":                "(1,0)+(1,0) (0,1)+(0,1) (1,1)+(1,1)",
		"{(k,k) : k>=0} ∪ {(832040,1346269),(7,7)}": "(1,1)+(1,1) (832040,1346269)",
		"{(k,k) : k>=1} except {(832040,1346269)}":  "(1,1)+(1,1)",
		"{(j,k) : j,k>=1, |j-k|<2}":                 "(1,1)+(1,1) (2,1)+(1,1) (1,2)+(1,1)",
		"all but {2,3,7}":                           "(1) (4) (5) (6) (8)+(1)",
		"all but {2k : k>=1}":                       "(1)+(2)",
		"{(j,k) : j,k>=0} except {(k,k) : k>=0}":    "(1,0)+(1,0)+(1,1) (0,1)+(0,1)+(1,1)",
		"{(j,k) : j,k>=0}":                          "(1,0)+(1,0) (0,1)+(1,0)+(0,1)",
		"{(j,k) : j,k>=0, jk=0}":                    "(1,0)+(1,0) (0,1)+(0,1)",
		"{(j,k) : 1<=j<=k<=2j}":                     "(1,1)+(1,1)+(1,2) (1,2)+(1,2)",
		"{(a,b,c) : a,b,c>=0, min(a,b,c)=0}":        "(1,0,0)+(1,0,0) (0,1,0)+(1,0,0)+(0,1,0) (0,0,1)+(1,0,0)+(0,0,1) (0,0,1)+(0,1,0)+(0,0,1)",
		"{k div 2 : k>=0}":                          "(1)+(1)",
		"{floor(3k/2) : k>=1}":                      "(1)+(3) (3)+(3)",
		"{k : k>=1, k^2>50}":                        "(8)+(1)",
		"{(2^j,k) : j>=0, k>=1, j^2<5}":             "(1,1)+(0,1) (2,1)+(0,1) (4,1)+(0,1)",
		"{(k,-1),(-1,k) : k>=2}":                    "(2,-1)+(1,0) (-1,2)+(0,1)",
		"{(k,0,0),(-k,k,0),(0,-k,k) : k>=1}":        "(1,0,0)+(1,0,0) (-1,1,0)+(-1,1,0) (0,-1,1)+(0,-1,1)",
		"{(k,2-k) : k>=1}":                          "(1,1) (2,0)+(1,-1)",
	} {
		sets, ok := linear.Of(testgames.Family("subtract " + text))
		require.True(t, ok, text)
		assert.ElementsMatch(t, strings.Fields(want), strings.Fields(spell(sets)), "%s gives %s", text, spell(sets))
	}
}

func TestOtherFamiliesAreNotTakenForLinear(t *testing.T) {
	for _, text := range []string{
		"{k^2 : k>=1}", "primes", "{floor(k*phi) : k>=1}", "{(j,jk) : j,k>=1}", "all but {2^k : k>=20}", "{k : k>=1} ∪ {1000k^2 : k>=1}",
		"{k : k>=1, k prime}", "{(j,k) : 1<=j<=1000000, k>=1}", "{1,2}", "{k+(k xor 1000) : k>=1}",
	} {
		_, ok := linear.Of(testgames.Family("subtract " + text))
		assert.False(t, ok, text)
	}
}
