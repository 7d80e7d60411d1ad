package typeset_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pequiv/pequiv/internal/method/typeset"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func TestMathSaysWhatThePlainTextDoes(t *testing.T) {
	for plain, want := range map[string]string{
		"n mod 100 ∈ {1, 3..49}":      `n \bmod 100 \in \{1, 3, 4, \dots, 49\}`,
		"{2..5} × {0} ∪ {7} × {1}":    `\{2, 3, 4, 5\} \times \{0\} \cup \{7\} \times \{1\}`,
		"n ≥ 4 and n ≡ 0 (mod 12)":    `n \ge 4 \text{ and } n \equiv 0 \pmod{12}`,
		"M_10 = {k^12 : k prime} ∖ ∅": `M_{10} = \{k^{12} : k \text{ prime}\} \setminus \emptyset`,
	} {
		assert.Equal(t, want, typeset.Math(plain))
	}
}

func TestALongListSaysHowMuchItHas(t *testing.T) {
	l := typeset.Lister{Most: 2}
	assert.Equal(t, "{0..3, 5}", l.Set([]int{0, 1, 2, 3, 5}))
	assert.False(t, l.Cut)
	assert.Equal(t, "{0..3, 5, … (6 in all)}", l.Set([]int{0, 1, 2, 3, 5, 7}))
	assert.True(t, l.Cut)
}

func TestAGameIsDefinedByWhatMovesTakeUnlessOneAdds(t *testing.T) {
	for want, moves := range map[string][]claim.Vector{
		"subtracts from the position,\nleaving no heap negative, a member of\n" + `\[ \{(1,2), (3,0)\}. \]`: {{-1, -2}, {-3, 0}},
		"adds to the position,\nleaving no heap negative, a member of\n" + `\[ \{(-1,-2), (-3,1)\}. \]`:     {{-1, -2}, {-3, 1}},
		`\[ S = \{2, 7\}. \]`: {{-7}, {-2}},
	} {
		var doc typeset.Theorem
		doc.Open(claim.Game{Weights: make(claim.Vector, len(moves[0])), Moves: [][]claim.Vector{moves}, Misere: true})
		text := doc.Close()
		assert.Contains(t, text, want)
		assert.Contains(t, text, "cannot move wins")
	}
}
