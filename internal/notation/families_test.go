package notation_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
)

// spelt lists texts by the moves that they have with amounts up to 30, or on two heaps up to 3.
var spelt = map[string][]string{
	"1,4,9,16,25": {
		"subtract {k^2 : k>=1}", "subtract {k*k | k ≥ 1}", `\{ k^{2} \mid k \in \mathbb{N} \}`, "subtract {n² : n>0}", "subtract squares",
		"{-k^2 : k>=1}", "subtract {k**2 for k in N}", "subtract {(k+1)^2 where k>=0}", `$S = \{k^2 \colon k = 1,2,\ldots\}$`,
		"subtract {k^2 : k ∈ ℤ^+}", `subtract \{k^2 : k \in \mathbb{Z}_{\geq 1}\}`, `{"game": "subtract {k^2 : k>=1}"}`,
		"subtract {1,4} ∪ {k^2 : k>2}", "subtract {k^2 : k in {1,2,...}}", "subtract {\n k^2 :\n k>=1\n}\n", "subtract all but (all but squares)",
	},
	"1,3,6,10,15,21,28": {
		"subtract {k(k+1)/2 : k>=1}", `subtract \{\binom{k}{2} : k \ge 2\}`, `subtract \{\frac{k(k-1)}{2} : k \in \mathbb N_0\}`,
		"subtract {binomial(k+1,2) : k>=1}", `subtract \{{k \choose 2} : k>1\}`,
	},
	"1,2,4,8,16": {"subtract {2^k : k>=0}", "subtract {2^{k-1} : k>=1}", "subtract {2^k : k ∈ ℕ}", "take powers of two", "subtract {2ᵏ⁻¹ : k>0}"},
	"2,4,8,16": {"subtract {2^k : k ∈ ℕ*}", `subtract {2^k : k ∈ ℕ \ {0}}`, `\{2^k : k \in \mathbb{N}\setminus\{0\}\}`,
		"subtract {2^k : k ∈ N_1}", `subtract {2^k : k>=0} \ {1}`, "subtract {2^k : k>=0, k != 0}"},
	"1,2,6,24": {"subtract {k! : k>=1}", "subtract {factorial(k) : k>=0}"},
	// These four are OEIS A000201, A001950, A001951 and A018252.
	"1,3,4,6,8,9,11,12,14,16,17,19,21,22,24,25,27,29,30": {
		"subtract {floor(k*phi) : k>=1}", "subtract {⌊kφ⌋ : k>=1}", "subtract {Floor[n*GoldenRatio] : n>=1}", "subtract {floor(n(1+sqrt(5))/2) : n>=1}",
		"subtract {m : m = floor(phi n) for some n>=1}",
	},
	"2,5,7,10,13,15,18,20,23,26,28":                           {`subtract \{\lfloor n\varphi^2 \rfloor : n \geq 1\}`, "subtract {k + floor(k*phi) : k>=1}"},
	"1,2,4,5,7,8,9,11,12,14,15,16,18,19,21,22,24,25,26,28,29": {"subtract {⌊n√2⌋ : n>=1}", `subtract {\left\lfloor n\sqrt{2} \right\rfloor : n>0}`},
	"1,4,6,8,9,10,12,14,15,16,18,20,21,22,24,25,26,27,28,30":  {"subtract {k : k>=1, k is not prime}", "subtract {k : k>=1, k ∉ primes}"},
	"1,4,6,9,11,14,16,19,21,24,26,29": {
		"subtract {k : k>=1, k ≡ ±1 (mod 5)}", "subtract {k : k>=1, k ≡ 1,4 mod 5}", "subtract {k : k>=1, k mod 5 in {1,4}}",
		"subtract {k : k>=1, k % 5 == 1 || k % 5 == 4}", "subtract {k : k>=1, 5 | k^2-1}", "subtract {5k+r : r = 1 or 4, k>=0}",
	},
	"3,6,9,12,15,18,21,24,27,30":   {"subtract multiples of 3", `subtract {k : k>0 \text{ such that } 3 \mid k}`, "subtract {k : k>0, k/3 ∈ ℕ}"},
	"1,4,27":                       {"subtract {k^k : k>=1}"},
	"2,6,20":                       {`subtract {\binom{2k}{k} : k>=1}`},
	"1,4,13":                       {"subtract {(3^k-1)/2 : k>=1}"},
	"1,2,3,5,8,13,21":              {"subtract fibonacci", "subtract the Fibonacci numbers", "subtract {F_n : n>=1}", "subtract {F_{n+2} : n>=0}"},
	"1,8,15,22,29":                 {"subtract {7k+1 : k>=0}", "subtract {k : k>0, k ≡ 1 (mod 7)}", "subtract {k : k>0 and k mod 7 = 1}", "subtract {k : k=1,8,…}"},
	"1,9,25":                       {"subtract {k^2 : k>=1, k odd}", "subtract {(2k+1)^2 : k>=0}", "subtract {k^2 : k>=1 && k != 0 (mod 2)}"},
	"1,4,9,16,25,26..30":           {"subtract squares union {k : k>25}"},
	"1,4,5,6,8..30":                {"subtract all but {2,3,7}", `ℕ \ {2,3,7}`, `ℕ\{2,3,7}`, `\mathbb{N} \setminus \{2,3,7\}`, "subtract all but ({2,3} ∪ {7})", "all but 2, 3 and 7", `\overline{S} = \{2,3,7\}`},
	"1..30":                        {"subtract {k : k>=1}", "subtract ℕ", "subtract all but {}", "subtract {k : k>=1, k != j for some 1<=j<=2}"},
	"1,2,3,4,6,8,9,12,16,18,24,27": {"subtract {2^j 3^k : j,k>=0}"},
	"2,3,5,7,11,13,17,19,23,29":    {"subtract primes", "subtract {p : p prime}", "subtract primes" + strings.Repeat(" except {1}", 40), "Primes"},
	"(1,0),(2,0),(3,0),(0,1),(0,2),(0,3),(1,1),(2,2),(3,3)": {
		"subtract {(k,0),(0,k),(k,k) : k>=1}", "{(-k,0),(0,-k),(-k,-k) | k>0}", "subtract {(i,0),(0,j),(k,k) : i,j,k>=1}",
		`\{(k,0) : k \geq 1\} \cup \{(0,k) : k \geq 1\} \cup \{(k,k) : k \geq 1\}`, "subtract {(j,k) ∈ ℕ×ℕ : j=0 or k=0 or j=k}",
		"{(x-t,y) : 1<=t<=x} ∪ {(x,y-t) : 1<=t<=y} ∪ {(x-t,y-t) : 1<=t<=min(x,y)}", "subtract {(k₁,k₂) : k₁,k₂ ≥ 0, not (k₁k₂ > 0 and k₁ ≠ k₂)}",
	},
	"(1,1),(1,2),(1,3),(2,2),(2,3),(3,3)":       {"subtract {(j,k) : 1<=j<=k}", "subtract {(k_1,k_2) : k_2>=k_1, k_1>0}", "subtract {(j,j+k) : j>0, k>=0}"},
	"(1,1),(1,2),(2,1),(2,2),(2,3),(3,2),(3,3)": {"subtract {(j,k) : j,k>=1, |j-k|<2}"},
	"(1,1),(2,1),(3,1),(2,2),(3,2),(3,3)":       {"subtract {(k,k-j) : 0<=j<k}"},
	"(1,0),(2,0),(3,0),(1,1),(2,1),(3,1)":       {"subtract {(k,j) : k>=1, j in {0,1}}", "subtract {(j,k) : 1<=j, k<=1, k>=0}"},
	"(1,0),(2,0),(3,0),(0,1),(0,2),(0,3)":       {"subtract all but {(j,k) : j,k>=1}", `ℕ^2 \ {(j,k) : 1<=j,k}`},
}

func sortedMoves(g *game.Game) []game.Move {
	return slices.SortedFunc(slices.Values(g.Moves()), slices.Compare)
}

func TestFamiliesGiveTheirMovesAndRoundTrip(t *testing.T) {
	for amounts, texts := range spelt {
		want, err := game.Parse("subtract {" + amounts + "}")
		require.NoError(t, err)
		w := game.Box(31)
		if want.Heaps() == 2 {
			w = game.Box(4, 4)
		}
		for _, text := range texts {
			g, err := game.ParseFamily(text)
			if !assert.NoError(t, err, text) {
				continue
			}
			for _, form := range []string{text, g.String(), string(g.File("title"))} {
				again, err := game.ParseFamily(form)
				require.NoError(t, err, form)
				require.True(t, again.Infinite(), form)
				assert.Equal(t, g.String(), again.String(), form)
				cut, err := again.Cut(t.Context(), w, 0)
				require.NoError(t, err, form)
				assert.Equal(t, sortedMoves(want), sortedMoves(cut), form)
				assert.Equal(t, cut.Moves(), again.MovesAt(w.Corner()), form)
			}
		}
	}
}

func TestAFiniteFamilyIsAnOrdinaryGame(t *testing.T) {
	for text, want := range map[string]string{
		"subtract {k^2 : 1<=k<=3}":            "{(-1),(-4),(-9)}",
		"[k*k for k in range(1,4)]":           "{(-1),(-4),(-9)}",
		"subtract {k^2 : k>=0, k^2<10}":       "{(-1),(-4),(-9)}",
		"subtract {k^2 : k=1..3}":             "{(-1),(-4),(-9)}",
		"{1,4} ∪ {9}":                         "{(-1),(-4),(-9)}",
		`subtract {1..9} \ primes \ {6,8}`:    "{(-1),(-4),(-9)}",
		"{(-1,0)} U {(0,-1)}":                 "{(-1,0),(0,-1)}",
		"{(-k-1,k) : 1<=k<=2}":                "{(-2,1),(-3,2)}",
		"subtract {(j,k) : 1<=j<=k<=2}":       "{(-1,-1),(-1,-2),(-2,-2)}",
		"subtract {(j,k) : j,k>=0, j+k=2}":    "{(0,-2),(-1,-1),(-2,0)}",
		"subtract {(j,k) : j,k = 0,1}":        "{(0,-1),(-1,0),(-1,-1)}",
		"subtract {(j,k) : 0<=j,k<=1}":        "{(0,-1),(-1,0),(-1,-1)}",
		"misere subtract {k! : k in {1,2,4}}": "misere {(-1),(-2),(-24)}",
	} {
		g, err := game.Parse(text)
		if assert.NoError(t, err, text) {
			assert.Equal(t, want, g.String(), text)
		}
	}
}

func TestFamiliesAreRefusedWithTheReason(t *testing.T) {
	for want, texts := range map[string][]string{
		"play can go on for ever": {"subtract {k-5 : k>=1}", "{(-k,k),(k,-k) : k>=1}", "{(-k,2k),(k,-k-5) : k>=1}"},
		"at no cost":              {"subtract {10-k : k>=1}", "{(k,-1) : k>=1}"},
		"a few linear sets":       {"{(-k^2,1) : k>=1}"},
		"the signs do not fit": {
			"subtract all but {-2}", "{(-k,0) : k>=1} except {(3,0)}",
		},
		"might never end": {"subtract {k : 1<=k<=n}", "subtract {jk : j>=0, k>=1}", "subtract {1^k : k>=1}", "subtract {k-k+1 : k>=1}"},
		"no lower bound":  {"subtract {k^2 : k<=5}", "subtract {(i,j) : 1<=i, j<=i}", "subtract {k^2 : k ∈ ℤ}"},
		"not whole":       {"subtract {k/2 : k>=1}", "subtract {k/2 : 1<=k<=4}"},
		"by a variable":   {"subtract {12/k : k>=1}", "subtract {k/0 : k>=1}"},
		"ambiguous": {
			`subtract primes ∪ {1} \ {2}`, "subtract all but {2} ∪ {3}", "subtract {2^jk : j,k>=1}", "subtract {⌊√2n⌋ : n>=1}",
			"subtract {k + k mod 2 : k>=1}", "subtract {k : k>=1, k+1 % 3 == 0}",
			"subtract {(j,k) : j,k>=0, j = k mod 3}", "subtract {k : k ∈ [5]}", "subtract {(i,j,k) : i>=1, j=0,i, k>=1}",
			"subtract {k : 1<=k<=9, k != j^2 for j=1,2}",
			"[k for k in [1,5]]",
			"subtract {k : 1<=k<=9, k != j^2 for any 1<=j<=3}", "subtract {k : k>=1, k != j for all j>=1, j<k}", "subtract {k mod 2j : 1<=j,k<=3}",
		},
		"mixed dimensions":     {"subtract {(k,0),k : k>=1}", "subtract primes ∪ {(1,1)}"},
		"not modular":          {"mod 1; 0: {(0,-k) : k>=1}"},
		"never guessed":        {"subtract {k : k=1,2,4,…}"},
		"too large":            {"subtract {k^4 : 1<=k<=1000}", "subtract {(a+b+c+d+1)^60 : a,b,c,d>=0}"},
		"no part in the moves": {"subtract {k^2 : j>=1}", "subtract {k : 1<=k<=5, 1<=j<=3}"},
		"no variable":          {"subtract {k : k>=1, 4}", "subtract {k : k>=1, 2<3}", "subtract {k : k>=1, 4,k<9}", "subtract {k : k>=1, 3 odd}"},
		"xor":                  {"subtract {(x,y) : x,y>=0, x^y = 0}"},
		"no set of tuples":     {"subtract {(i,j) ∈ ℕ^3 : i+j=1}", "subtract {k : k ∈ ℕ×ℕ}"},
		"do not reach":         {"subtract {k : k=1,3,…,8}"},
		"`for all` needs":      {"subtract {k : k>=1, k != j^2 for all j>=1}"},
		"may not be whole":     {`subtract {\sqrt{k} : k>=1}`},
		"is empty":             {"subtract {k : 5<=k<=1}"},
		"not known":            {"subtract {log(k) : k>=1}"},
		"out of place": {
			"subtract {k!! : k>=1}", "subtract {(k k) : k>=1}", "subtract {k : k>=1 k<=5}",
			"subtract {k : k}", "subtract {(j,k) : j = k = 1 (mod 3), j,k>=1}",
		},
		"ends too soon": {"subtract {k : k>=1", "subtract all but", "subtract primes ∪"},
		"nested deeper": {"subtract " + strings.Repeat("all but ", 99) + "{1}", "subtract {k" + strings.Repeat("^k", 99) + " : k>=1}"},
	} {
		for _, text := range texts {
			_, err := game.ParseFamily(text)
			assert.ErrorContains(t, err, want, text)
		}
	}
}

func TestTheReadingOfTheNaturalsIsSaid(t *testing.T) {
	for text, said := range map[string]bool{"subtract {2^k : k ∈ ℕ}": true, "subtract {2^k : k ∈ ℕ_0}": false, "subtract {2^k : k>=0}": false} {
		_, notes, err := game.ReadContext(t.Context(), []byte(text), game.ReadOptions{Families: true})
		require.NoError(t, err)
		assert.Equal(t, said, strings.Contains(strings.Join(notes, ""), "ℕ to start at 0"), text)
	}
}

func FuzzFamilyRoundTrips(f *testing.F) {
	for _, texts := range spelt {
		for _, text := range texts {
			f.Add(text)
		}
	}
	for _, text := range seededTexts() {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		g, _, err := game.ReadContext(t.Context(), []byte(text), game.ReadOptions{MaxMemory: 1 << 20, Families: true})
		if err != nil || !g.Infinite() {
			return
		}
		again, err := game.ParseFamily(g.String())
		require.NoError(t, err, g)
		assert.Equal(t, g.String(), again.String())
	})
}
