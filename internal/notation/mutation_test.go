package notation_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// templates has a text of every notation. A, B, C and D stand for rising numbers,
// which lie so far apart that every number matters to the game within the bound.
var templates = []string{
	"{(-A,-B),(-D,C)}", "-A -B\n-D C", "-A,-B; -D,C", "subtract {A,B,C}", "subtract\nA\nB", "S(A,B,C)", "S = {A,B}",
	"moves = [(-A, -B), (-D, C)]", `$\mathcal{M} = \{(-A,-B),\,(-D,C)\}$`, `\binom{-A}{-B}, \binom{-D}{C}`, "M_1 = {(-A,-B)}",
	`\begin{pmatrix} -A \\ -B \end{pmatrix}`, "np.array([[-A, -B]], dtype=np.int64)", "[(np.int32(-A), np.int32(-B))]", "[-A -B; -D C]",
	"list(c(-A,-B), c(-D,C))", "{{-A,-B},{-D,C}};", "S:={[-A,0],[0,-B]}:", "matrix(ZZ, [[-A,-B],[-D,C]])", "range(A,D)", "subtract {A..D}",
	"subtract {2^A, 3²}", "take A, B or C", "take A to C", "misere subtract {A,B}", "subtract {A,B} misère", "(x,y) -> (x-A,y-B) or (x-D,y+C)",
	"(x_1-A,x_2), (x_1,x_2-B)", `{"moves": [[-A,-B]], "heaps": 2}`, `{"game": "subtract {A,B}", "misere": true}`, "mod 2\n0: (0,-A) (-B,-C)\n1: (0,-D)",
	"sink subtract {A,B} until x < C", "{(-A,0),(0,-B)} until x + y <= C or x mod D = A", `{"moves": [-A], "until": "x = B"}`,
	"dx,dy\n-A,-B\n-D,C", "y;x\n-A;-B", "x1 x2\n-A -B", "| dx | dy |\n|---|---|\n| -A | -B |", ",0,1\n0,-A,-B\n1,-D,C", "id,dx\n1,-A\n2,-B",
	"a: -A,-B\nb: -D,C", "move 1: -A,-B\nmove 2: -D,C", "1. (-A,-B)\n2. (-D,C)", "- (-A,-B)\n- (-D,C)", "a,-A,-B\nb,-D,C", "Amounts taken away\nA,B\nC,D",
	"subtract all but {A,B}", "allbut(A,B)", `S^c = \{A,B\}`, "ℕ ∖ {A,B}", "subtract {A,B} ∪ {D*k : k>=2}", "subtract multiples of A", "subtract powers of A",
	"subtract {D*k+r : r=A,B, k>=0}", "subtract {k : k != B,C, k>=A}", "subtract {(i,j) : i=A,B, 1<=j<=C}", "subtract {k ∈ ℕ : k ≡ A,B (mod D)}",
	"subtract {k : 1<=k<=D, k != j+A for all 1<=j<=B}", `subtract \{(i,j) \in \mathbb{N}^2 : i+j=C\}`, "subtract {(i,j) : A <= i, j <= C}",
	"[A*k for k in range(1,B)]", "subtract {k ∈ ℕ : k % C == A}", "subtract {floor(k*sqrt(A)) : k>=1}",
	"subtract {(j,k) ∈ ℕ×ℕ : |j-k|<A or j=D}", "{(x-t,y-A) : t>=B}", "subtract {B xor k : 1<=k<=A}", "subtract {k : k ∈ {A,B,D}}",
	"subtract {k : k = A,…,D}", "subtract {A^k : k ∈ ℕ_0}", "Table[k+A, {k,B,D}]", "{seq(k+A, k=B..D)}", "subtract {(k_1,k_2) : k_1>=A, k_2 ∈ ℤ_{≥B}}",
}

const mutationBound = 48

var placeholder = regexp.MustCompile(`\b[A-D]\b`)

func seededTexts() (texts []string) {
	random := rand.New(rand.NewPCG(22, 22))
	for _, template := range templates {
		numbers := map[string]int{"A": 2 + random.IntN(3), "B": 6 + random.IntN(3), "C": 10 + random.IntN(3), "D": 15 + random.IntN(3)}
		texts = append(texts, placeholder.ReplaceAllStringFunc(template, func(name string) string { return strconv.Itoa(numbers[name]) }))
	}
	return texts
}

// assertNoticed checks that each change of a text gives another game, a warning or a refusal.
func assertNoticed(t *testing.T, changes func(text string) []string) {
	t.Helper()
	count := 0
	for _, text := range seededTexts() {
		original := read(t, text, false)
		require.NoError(t, original.err, text)
		want := original.within(t, mutationBound)
		for _, changed := range changes(text) {
			for _, typed := range []bool{false, true} {
				count++
				if got := read(t, changed, typed); got.err == nil && !got.warns() {
					assert.NotEqual(t, want, got.within(t, mutationBound), "%q and %q", text, changed)
				}
			}
		}
	}
	t.Log(count, "readings")
}

func TestNoNumberIsDropped(t *testing.T) {
	digits := regexp.MustCompile(`\d+`)
	assertNoticed(t, func(text string) (changed []string) {
		for _, at := range digits.FindAllStringIndex(text, -1) {
			n, _ := strconv.Atoi(text[at[0]:at[1]])
			for _, other := range []string{strconv.Itoa(n + 2), strconv.Itoa(n + 21), fmt.Sprintf("%d,31", n), fmt.Sprintf("31,%d", n), fmt.Sprintf("%d 31", n)} {
				changed = append(changed, text[:at[0]]+other+text[at[1]:])
			}
		}
		return changed
	})
}

var tokenText = regexp.MustCompile(`\\?\pL+|\d+|\\?.|\n|$`)

func withWord(text, word string) (changed []string) {
	for _, at := range tokenText.FindAllStringIndex(text+" ", -1) {
		if at[0] <= len(text) {
			changed = append(changed, text[:at[0]]+" "+word+" "+text[at[0]:])
		}
	}
	return append(changed, word+"\n"+text, text+"\n"+word)
}

func TestNoWordIsDropped(t *testing.T) {
	assertNoticed(t, func(text string) (changed []string) {
		for _, word := range []string{"quux", "not", "twice", "odd", "except", "Left", "zz"} {
			changed = append(changed, withWord(text, word)...)
		}
		return changed
	})
}

func TestAnUnknownWordIsNeverTyped(t *testing.T) {
	for _, text := range seededTexts() {
		for _, changed := range withWord(text, "quux") {
			assert.Error(t, read(t, changed, true).err, changed)
		}
	}
}
