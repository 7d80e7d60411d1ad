package game_test

import (
	"context"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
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
	"1,2,4,8,16":                   {"subtract {2^k : k>=0}", "subtract {2^{k-1} : k>=1}", "subtract {2^k : k ∈ ℕ}"},
	"2,4,8,16":                     {"subtract {2^k : k ∈ ℕ*}", "subtract {2^k : k ∈ N_1}", `subtract {2^k : k>=0} \ {1}`, "subtract {2^k : k>=0, k != 0}"},
	"1,2,6,24":                     {"subtract {k! : k>=1}", "subtract {factorial(k) : k>=0}"},
	"1,4,27":                       {"subtract {k^k : k>=1}"},
	"2,6,20":                       {`subtract {\binom{2k}{k} : k>=1}`},
	"1,4,13":                       {"subtract {(3^k-1)/2 : k>=1}"},
	"1,2,3,5,8,13,21":              {"subtract fibonacci", "subtract the Fibonacci numbers", "subtract {F_n : n>=1}", "subtract {F_{n+2} : n>=0}"},
	"1,8,15,22,29":                 {"subtract {7k+1 : k>=0}", "subtract {k : k>0, k ≡ 1 (mod 7)}", "subtract {k : k>0 and k mod 7 = 1}", "subtract {k : k=1,8,…}"},
	"1,9,25":                       {"subtract {k^2 : k>=1, k odd}", "subtract {(2k+1)^2 : k>=0}", "subtract {k^2 : k>=1 && k != 0 (mod 2)}"},
	"1,4,9,16,25,26..30":           {"subtract squares union {k : k>25}"},
	"1,4,5,6,8..30":                {"subtract all but {2,3,7}", `ℕ \ {2,3,7}`, `ℕ\{2,3,7}`, `\mathbb{N} \setminus \{2,3,7\}`, "subtract all but ({2,3} ∪ {7})"},
	"1..30":                        {"subtract {k : k>=1}", "subtract ℕ", "subtract all but {}"},
	"1,2,3,4,6,8,9,12,16,18,24,27": {"subtract {2^j 3^k : j,k>=0}"},
	"2,3,5,7,11,13,17,19,23,29":    {"subtract primes", "subtract {p : p prime}", "subtract primes" + strings.Repeat(" except {1}", 40), "Primes"},
	"(1,0),(2,0),(3,0),(0,1),(0,2),(0,3),(1,1),(2,2),(3,3)": {
		"subtract {(k,0),(0,k),(k,k) : k>=1}", "{(-k,0),(0,-k),(-k,-k) | k>0}", "subtract {(i,0),(0,j),(k,k) : i,j,k>=1}",
		`\{(k,0) : k \geq 1\} \cup \{(0,k) : k \geq 1\} \cup \{(k,k) : k \geq 1\}`,
	},
	"(1,1),(1,2),(1,3),(2,2),(2,3),(3,3)":       {"subtract {(j,k) : 1<=j<=k}", "subtract {(k_1,k_2) : k_2>=k_1, k_1>0}", "subtract {(j,j+k) : j>0, k>=0}"},
	"(1,1),(1,2),(2,1),(2,2),(2,3),(3,2),(3,3)": {"subtract {(j,k) : j,k>=1, |j-k|<2}"},
	"(1,1),(2,1),(3,1),(2,2),(3,2),(3,3)":       {"subtract {(k,k-j) : 0<=j<k}"},
	"(1,0),(2,0),(3,0),(1,1),(2,1),(3,1)":       {"subtract {(k,j) : k>=1, j in {0,1}}"},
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
		"may only subtract": {
			"subtract {(k,-1) : k>=1}", "{(-k,1) : k>=1}", "subtract {k-5 : k>=1}", "subtract {(k,0) : k>=1} ∪ {(2,-1)}", "subtract all but {-2}",
			"subtract {(j-k,k) : j,k>=1}", "subtract {10-k : k>=1}",
		},
		"might never end":  {"subtract {k : 1<=k<=n}", "subtract {jk : j>=0, k>=1}", "subtract {1^k : k>=1}", "subtract {k-k+1 : k>=1}"},
		"no lower bound":   {"subtract {k^2 : k<=5}", "subtract {k^2 : j>=1}", "subtract {k^2 : k ∈ ℤ}"},
		"not whole":        {"subtract {k/2 : k>=1}", "subtract {k/2 : 1<=k<=4}"},
		"by a variable":    {"subtract {12/k : k>=1}", "subtract {k/0 : k>=1}"},
		"ambiguous":        {`subtract primes ∪ {1} \ {2}`, "subtract all but {2} ∪ {3}"},
		"mixed dimensions": {"subtract {(k,0),k : k>=1}", "subtract primes ∪ {(1,1)}"},
		"not modular":      {"mod 1; 0: {(0,-k) : k>=1}"},
		"never guessed":    {"subtract {k : k=1,2,4,…}"},
		"too large":        {"subtract {k^4 : 1<=k<=1000}", "subtract {(a+b+c+d+1)^60 : a,b,c,d>=0}"},
		"the limit is 4":   {"subtract {(a,b,c,d,e) : a,b,c,d,e>=0}"},
		"is empty":         {"subtract {k : 5<=k<=1}"},
		"not known":        {"subtract {log(k) : k>=1}"},
		"out of place": {
			"subtract {k!! : k>=1}", "subtract {(k k) : k>=1}", "subtract {k : k>=1 or k=0}", "subtract {k : k>=1 k<=5}", "subtract primes misere",
			"subtract {k : k}", `subtract {\sqrt{k} : k>=1}`,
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

func TestNoListPassesForAFamily(t *testing.T) {
	_, err := game.Parse("subtract primes")
	require.ErrorIs(t, err, game.ErrInfinite)
	g, err := game.ParseFamily("subtract primes")
	require.NoError(t, err)
	assert.Panics(t, func() { g.Moves() })
	assert.Panics(t, func() { g.Set(0) })
	assert.Len(t, g.MovesAt(game.Position{1_000_000}), 78498) // OEIS A006880
	assert.Equal(t, []game.Move{{-2}, {-5}}, g.Without(game.Move{-3}).MovesAt(game.Position{6}))
}

func TestListingKeepsToLimits(t *testing.T) {
	far := game.Box(game.MaxHeapSize)
	g, err := game.ParseFamily("subtract {k : k>=1}")
	require.NoError(t, err)
	_, err = g.Cut(t.Context(), far, 1<<20)
	assert.True(t, memory.Exceeded(err), err)

	g, err = game.ParseFamily("subtract {k : k>=1, 2k ≡ 1 (mod 2)}")
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = g.Cut(ctx, far, 0)
	assert.ErrorIs(t, err, context.Canceled)

	g, err = game.ParseFamily("subtract {k : k>=1, 2^k ≡ 1 (mod 3)}")
	require.NoError(t, err)
	_, err = g.Cut(t.Context(), game.Box(100), 0)
	assert.ErrorContains(t, err, "passes 2^59")

	g, err = game.ParseFamily("subtract {2^2^k, k!, 1000^k : k>=1}")
	require.NoError(t, err)
	assert.Len(t, g.MovesAt(far.Corner()), 5+17+4)
}

func TestFrozenFamilyFile(t *testing.T) {
	data, err := os.ReadFile("testdata/format2/family.game")
	require.NoError(t, err)
	g, err := game.ParseFamily(string(data))
	require.NoError(t, err)
	assert.True(t, g.Convention().Misere)
	assert.Len(t, g.MovesAt(game.Position{2, 2}), 7)
	assert.Equal(t, string(data), string(g.File("Wythoff's game with one more move")))
	assert.True(t, strings.HasPrefix(string(g.Under(game.Convention{}).File("")), "# pequiv game format 2\n"))
}

func FuzzFamilyRoundTrips(f *testing.F) {
	for _, texts := range spelt {
		f.Add(texts[0])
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
