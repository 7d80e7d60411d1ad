package notation_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
)

// Each text gives its game, typed or in a file. One with no game is refused, or read with a note.
func TestTypedInput(t *testing.T) {
	data, err := os.ReadFile("testdata/typed-input.json")
	require.NoError(t, err)
	var cases []struct {
		Text, Game string
		OrRefuse   bool `json:"or_refuse"`
	}
	require.NoError(t, json.Unmarshal(data, &cases))
	require.NotEmpty(t, cases)
	for _, c := range cases {
		for _, typed := range []bool{false, true} {
			got := read(t, c.Text, typed)
			switch {
			case c.Game == "":
				assert.True(t, got.err != nil || len(got.notes) > 0, c.Text)
			case c.OrRefuse && got.err != nil:
			case assert.NoError(t, got.err, c.Text):
				assert.Equal(t, read(t, c.Game, true).within(t, 40), got.within(t, 40), c.Text)
			}
		}
	}
}

type reading struct {
	game  *game.Game
	notes []string
	err   error
}

func read(t *testing.T, text string, typed bool) (r reading) {
	r.game, r.notes, r.err = game.ReadContext(t.Context(), []byte(text), game.ReadOptions{Families: true, Endings: true, Typed: typed})
	return r
}

func (r reading) warns() bool {
	return slices.ContainsFunc(r.notes, func(note string) bool { return strings.HasPrefix(note, "warning: ") })
}

// within spells the convention, and the moves of each set that take less than so many from every heap.
func (r reading) within(t *testing.T, bound int) string {
	t.Helper()
	require.NoError(t, r.err)
	g, err := r.game.Cut(t.Context(), game.Cube(r.game.Heaps(), bound), 0)
	require.NoError(t, err, r.game)
	text := fmt.Sprint(g.Convention(), g.Ending())
	for residue := range g.Modulus() {
		moves := slices.SortedFunc(slices.Values(g.Set(residue)), slices.Compare)
		text += fmt.Sprint(slices.DeleteFunc(moves, func(m game.Move) bool { return slices.Min(m) <= -bound }))
	}
	return text
}

func assertMisere(t *testing.T, text string) {
	t.Helper()
	g, err := game.Parse(text)
	require.NoError(t, err, text)
	assert.True(t, g.Convention().Misere, text)
}

func TestMisereIsNeverDropped(t *testing.T) {
	for _, text := range []string{
		"misere subtract {1,2}", "MISÈRE {(-1,-3)}", "Misère: -1 -3", "subtract misere {1,2}", "misere mod 1; 0: (0,-1)",
		"misere play: subtract {1,2}", "misere game S = {1,2}", "misere_moves = [(-1,-3)]", "misere S(1,2)",
		"Table 2 (misère version)\ndx,dy\n-1,-3", "The last player to move loses\n-1\n-2", "Who can't move wins\n-1",
		`\text{misere} \{-1,-2\}`, "Mis\\`ere play\n-1", "Mis\xe8re\n-1", "misere\nsubtract\n1\n2",
		`{"Misère": true, "moves": [[-1]]}`, `{"play": "misere", "moves": [[-1]]}`, `{"normal": false, "moves": [[-1]]}`,
		`{"game": "misere subtract {1}"}`, `{"name": "misere nim", "subtract": [1]}`, `misere {"subtract": [1]}`,
		"subtract {1,2} misere", "-1\n-2\nMisère", "subtract {k : 1<=k<=3} (misère play)", "-1 -3, under misere play.", "mod 1; 0: (0,-1) misere",
	} {
		assertMisere(t, text)
	}
}

const (
	oneThreeFour = "{(-1),(-3),(-4)}"
	odd          = "{(-1),(-3),(-5),(-7)}"
	oneToFour    = "{(-1),(-2),(-3),(-4)}"
)

// plainForms take no interpretation, and so leave no note.
var plainForms = map[string][]string{
	twoSectors: {
		"{{-1, -3}, {-2, 1}};", "moves <- list(c(-1L,-3L), c(-2L,1L))", "rbind(c(-1,-3), c(-2,1))", "List[{-1,-3},{-2,1}]",
		"matrix(ZZ, [[-1,-3],[-2,1]])", "Set([vector(ZZ, (-1,-3)), vector((-2,1))])", "[[-1;-3],[-2;1]]",
		"np.array([[-1., -3.], [-2., 1.]], dtype=np.float64)", "[(np.int64(-1), np.int64(-3)), (np.int64(-2), np.int64(1))]",
		`\begin{pmatrix} -1 \\ -3 \end{pmatrix}, \begin{bmatrix}-2&1\end{bmatrix}`, "Moves: (-1,-3) and (-2,1).",
		`\{\left(\begin{array}{r}-1\\-3\end{array}\right), \tbinom{-2}{1}\}`, `[["-1","-3"],["-2","1"]]`,
		"\\begin{tabular}{rr}\n\\hline dx & dy \\\\ \\hline\n-1 & -3 \\\\\n-2 & 1\n\\end{tabular}",
		"| dx | dy |\n|---:|---:|\n| -1 | -3 |\n| -2 | 1 |", "\"-1,-3\"\n\"-2,1\"", `(-1,-3)^T, (-2,1)^{\top}`,
		"Normal play\n-1 -3\n-2 1", "heap 1,heap 2\n-1,-3\n-2,1", "* (-1,-3)\n* (-2,1)", "S := {[-1,-3],[-2,1]}:", "the set of moves is {(-1,-3),(-2,1)}",
		"Table[{-k,4k-7}, {k,2}]", "{seq([-k,4*k-7], k=1..2)};", "{(-1,-3)} or {(-2,1)}", "[(-1,-3), % 2 moves\n(-2,1)]",
		`{"misere": false, "heaps": 2, "moves": [[-1,-3],[-2,1]]}`,
	},
	"{(-1000000),(-1024),(-8)}": {"subtract {1e6, 2^{10}, 2**3}", "subtract {10⁶, 2¹⁰, 2³}"},
	oneThreeFour:                {"take 1, 3 or 4", "Remove 1, 3, or 4 stones.", "subtract 1 or 3 or 4"},
	"{(0,-1),(1,-2)}":           {"0 -1\n1 -2", "n,m\n0,-1\n1,-2"},
	"{(-1,0),(-2,1)}":           {"My game;\n-1;0\n-2;1"},
	"{(-1,-2)}":                 {"subtract {(1,2)}", "subtract((1,2))", "subtract vector([1,2])"},
}

// interpretedForms leave a note, so that the user is shown what was read.
var interpretedForms = map[string][]string{
	twoSectors: {
		"(x,y) -> (x-1,y-3) or (x-2,y+1)", `(x_1,x_2) \to (x_1-1,x_2-3), (x_1-2,x_2+1)`, "M = [-1, -3; -2, 1];", "[-1 -3\n -2 1]",
		",x,y\n0,-1,-3\n1,-2,1", "#,x,y\n1,-1,-3\n2,-2,1", "dx,dy,#\n-1,-3,1\n-2,1,2", "dx;move_id;dy\n-1;17;-3\n-2;4;1",
		"Unnamed: 0,dx,dy\n0,-1,-3\n1,-2,1", "   0  1\n0 -1 -3\n1 -2  1", ",0,1\n0,-1,-3\n1,-2,1", "x  y\n0 -1 -3\n1 -2  1",
		"   left  right\n7    -1     -3\n3    -2      1", "    x  y\nid\n4  -1 -3\n5  -2  1", "\tdx\tdy\n0\t-1\t-3\n1\t-2\t1",
		"     [,1] [,2]\n[1,]   -1   -3\n[2,]   -2    1", "\"\",\"a\",\"b\"\n\"1\",-1,-3\n\"2\",-2,1", "No. dx dy\n1 -1 -3\n2 -2 1",
		"dx,dy,note\n-1,-3,\n-2,1,\"adds, once\"", "id,name,dx,dy\n1,long,-1,-3\n2,short,-2,1", "a,-1,-3\nb,-2,1",
		"0,1\n0,-1,-3\n1,-2,1", "i,dx,dy\n1,-1,-3\n2,-2,1", "name,dx,dy\n*3 down*,-1,-3\n2 left,-2,1",
		"name\tdx\tdy\nmove 1\t-1\t-3\nmove 2\t-2\t1", "Subtraction game\n-1 -3\n-2 1", "Amounts removed\n1,3\n2,-1",
		"Who cannot move loses\n-1 -3\n-2 1", "Knight's tour\n-1 -3\n-2 1", "# misere\n-1 -3\n-2 1",
		"1) -1 -3\n2) -2 1", "1. -1 -3\n2. -2 1", "a: -1,-3; b: -2,1", "m1 = (-1,-3)\nm2 = (-2,1)", "x2,x1\n-3,-1\n1,-2", "time tape\n-3 -1\n1 -2",
		"{-1,-3},{-2,1}", "- (-1,-3)\n- (-2,1)", "heaps: 2\nmoves: [[-1,-3],[-2,1]]",
	},
	oneThreeFour: {
		"[1,3,4]", "c(1,3,4)", "S=(1,3,4)", `\mathcal{S}(1,3,4)`, "SUB(1,3,4)", "the subtraction set is {1,3,4}",
		"subtraction_set = [1, 3, 4]", "{n-1, n-3, n-4}", "n -> n-1, n-3, n-4",
		"Subtract-a-few\n1\n3\n4", "   s\n0  1\n1  3\n2  4", `{"moves": [1,3,4]}`,
	},
	oneToFour: {
		"1..4", "take 1 to 4", "subtract 1,2,...,4", "[1..4]", "subtract {1,…,4}", "1:4", "c(1:3, 4)", "Range[4]", "set(range(1, 5))",
		"subtract {1,2,3,…,4}", "{-1..-4}", "subtract {1..2, 3..4}", `subtract \{1,2,\ldots,2^2\}`,
	},
	odd:                         {"1:2:7", "range(1,8,2)", "seq(1,7,2)", "{1,3,...,7}", "{1,3,5...7}", "{1,3,…,5,7}"},
	"{(-1,-1),(-2,-2),(-3,-3)}": {"subtract {(1,1),…,(3,3)}", `(1,1),(2,2),\dots,(3,3)`},
	"{(-1,-2)}":                 {"subtract\n(1,2)"},
	"{(0,-1),(-1,0)}":           {"(x,y-1), (x-1,y)", "0 1\n1 0"},
	"{(0,-1),(1,-2),(2,-3)}":    {"0 -1\n1 -2\n2 -3"},
	"{(0,-1),(1,-2)}":           {"My game\n0 -1\n1 -2", "Moves\n0 -1\n1 -2", "Move table\n0 -1\n1 -2", "row,col\n0,-1\n1,-2"},
	"{(1,-6),(-2,1)}":           {"Subtraction game\n1 -6\n-2 1"},
	"{(2,-6,0)}":                {"heap 1\n2;-6;0"},
}

func TestFormsGiveTheirGame(t *testing.T) {
	for interpreted, forms := range map[bool]map[string][]string{false: plainForms, true: interpretedForms} {
		for want, texts := range forms {
			for _, text := range texts {
				g, notes, err := game.Read([]byte(text))
				if assert.NoError(t, err, text) {
					assert.Equal(t, want, g.String(), text)
					assert.Equal(t, interpreted, len(notes) > 0, "%q: %q", text, notes)
				}
			}
		}
	}
}

// doubtful lists texts by the cause for which they are refused.
var doubtful = map[string][]string{
	"infinite family": {
		"subtract {k^2 : k>=1}", `\{k! \mid k \geq 1\}`, `subtract \{1\} \cup \{k^2 : k>1\}`, "subtract all but {2,3,7}", "subtract Fibonacci",
	},
	"`all but`":     {"All-but\n2\n3"},
	"families":      {"{(k,0),(0,k)}", "{k^2}", "(x-k,y)", "(x-1,0)"},
	"never guessed": {"{1,4,9,...}", "{1,2,4,…,64}", "(1,1),(2,2),...", "{1,2}, ..."},
	"do not reach":  {"{1,3,…,8}", "{(1,1),…,(3,5)}"},
	"a variable":    {"{1..n}"},
	"at most":       {"subtract {1..10^9}", "range(1,10**9)"},
	"holds dots":    {"{(0,…,0,-1),(-1,0)}"},
	"too large":     {"subtract {2^31}", "subtract {1e99}"},
	"ambiguous": {
		"(1,2,4)", "subtract (1,2,4)", "1 3 4", "[1,3..9]", "subtract {1,2}, {4,5}", "subtract [1,2] or [4,5]", "({1,2},{1,3})", "$S = [1,5]$",
		"c(-1,-3)", "Amounts taken away\n1,-3\n2,-5",
		`\begin{pmatrix}-1&-3\\-2&1\end{pmatrix}`,
	},
	"may change the game": {
		"One pass is allowed\n-1", "Left wins ties\n-1", "multiples of\n{2,3}", "limit = 15\n1\n2",
		`{"moves": [[-1]], "max_heap": 9}`, "FES = {2,3,7}", "not S = {2,3}", "without {2,3}", "S^T = {2}",
		"dx,misere\n-1,1\n-2,1", "misere,-1\nnormal,-2",
	},
	"misère or normal":     {"Not misere\n-1", "misere: false\n-1", "Normal and misère play\n-1"},
	"modulus":              {"Heaps modulo five\n-1"},
	"does not lower":       {"Matches added\n1\n2", "(x+1,y)"},
	"where \"x\" belongs":  {"(x-1,y), (y-1,x)"},
	"leave out":            {"subtract (x-1,y)"},
	"seem to be heaps":     {"dx,-1,-2\ndy,-3,1"},
	"part of the labels":   {"move 1 -1 -3\nmove 2 -2 1"},
	"no move":              {"name,dx\na,-1\nb,-2\nTotal,-3"},
	"among the moves":      {"subtract {1,misere,2}"},
	"not known":            {"cbind(c(-1,-3))", "foo = {1,2}", "subtract any but {2}"},
	"an entry of the move": {"a -1,-3\nb -2,-1", "a 1,3\nb 2,1", "a: -1,-3\n-2,1"},
	"out of order":         {"y,x\n(-3,-1)\n(1,-2)"},
	"in order":             {"(x_2-1,x_1-3)"},
	"a modular game":       {"0: (0,-1)\n1: (-1,-1)"},
	"does not count":       {"1. -1 -3\n3. -2 1"},
	"a set, not a move":    {"A = {1,2}\nB = {3,4}"},
	"transposed":           {"[-1 -2; -3 1]'"},
	"is not a number":      {"NA,-1\nNA,-2", "dx,dy\nx,-1\n-2,1", "{1~5}"},
	"semicolons":           {"subtract {1,5;2,5}"},
	"number of heaps":      {`{"heaps": 2, "moves": [[-1]]}`},
}

func TestDoubtfulTextIsRefusedByName(t *testing.T) {
	for want, texts := range doubtful {
		for _, text := range texts {
			_, err := game.Parse(text)
			assert.ErrorContains(t, err, want, text)
		}
	}
}

func TestAGameThatCannotBePlayedIsNamed(t *testing.T) {
	for want, texts := range map[string][]string{
		"partizan": {
			"Partizan\n-1", "player,dx\nLeft,-1\nRight,-2", "Left: 1 2\nRight: 1 3", "L: 1 2\nR: 1 3", "S_L = {1,2}, S_R = {1,3}", "{1,2 | 1,3}",
			"Alice: {1,2}\nBob: {1,3}", "Player 1: 1 2\nPlayer 2: 1 3",
		},
		"octal":         {"0.77", ".137", "octal 4.7", "Kayles", "Dawson's chess"},
		"splits a heap": {"Grundy's game", "take 1 or split a heap"},
		"depend on the position": {
			"subtract {k : 1<=k<=n/2}", "{x-k : 1<=k<=x/2}", "(x,y) -> (x-y,y)", "x -> x/2", "take up to half the heap", "even: 1 2\nodd: 1 3",
			"subtract {d : d>=1, d | n}", "subtract 1 if the heap is odd, else 2", "Fibonacci nim", "{(x-t,y),(x,y-t) : 1<=t<=x}",
		},
	} {
		for _, text := range texts {
			for _, typed := range []bool{false, true} {
				err := read(t, text, typed).err
				assert.ErrorContains(t, err, want, text)
				assert.ErrorIs(t, err, errors.ErrUnsupported, text)
			}
		}
	}
}

func TestErrorsPointAtThePlace(t *testing.T) {
	_, err := game.Parse("{(-1,-3),(-2,l0x)}")
	assert.Regexp(t, `^line 1, column 14: .*\n  \{\(-1,-3\),\(-2,l0x\)\}\n {15}\^$`, err.Error())
	_, err = game.Parse("# é\n{\"moves\": [[-1,-3],\n  [-2,0.5]]}")
	assert.Regexp(t, `^line 3, column 7: "0.5"[^\n]*$`, err.Error())
}
