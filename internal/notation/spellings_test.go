package notation_test

import (
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
)

const twoSectors = "{(-1,-3),(-2,1)}"

func utf16LE(text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

var spellings = map[string]string{
	"paper":           "{(-1,-3), (-2,1)}",
	"lines":           "# a game\n-1 -3\n\n-2\t1  # adds a match\n",
	"inline rows":     "-1,-3; -2,1",
	"subtract":        "subtract {(1,3),(2,-1)}",
	"subtract lines":  "subtract\n1 3\n2 -1\n",
	"latex":           `$\mathcal{M} = \{(-1,-3),\,(-2,1)\}$`,
	"latex display":   "\\[ \\mathcal{M} := \\left\\{ ({-}1,-3),\\;\\\\\n & (-2,+1) \\right\\}. \\] % 2 moves",
	"pdf":             "ℳ\u00a0=\u00a0{(−1,\u2009−3),\u00a0(– 2, 1)}.",
	"python list":     "moves = [(-1, -3), (-2, 1),]",
	"python set":      "frozenset({(-1, -3), (-2, 1)})",
	"numpy":           "array([[-1, -3],\n       [-2,  1]])",
	"numpy printed":   "[[-1 -3]\n [-2  1]]",
	"json":            "[[-1,-3],[-2,1]]",
	"json object":     `{"moves": [[-1,-3],[-2,1]]}`,
	"csv":             "dx,dy\r\n-1,-3\r\n-2,1\r\n",
	"csv with title":  "My game;;\n;;\ndx;dy;\n-1;-3;\n;;\n-2;1;\n",
	"csv quoted":      "\"dx\",\"dy\"\n\"-1\",\"-3\"\n\"-2.0\",\"1.00\"\n",
	"csv indented":    ",dx,dy\n,-1,-3\n,-2,1\n",
	"csv of tuples":   "move\n\"(-1,-3)\"\n\"(-2,1)\"\n",
	"csv with sep":    "sep=;\n-1;-3\n-2;1",
	"numpy saved":     "-1.000000e+00 -3.000000e+00\n-2.000000 1.000000e+00\n",
	"markdown":        "```json\n[[-1,-3],[-2,1]]\n```\n",
	"latex rows":      `-1 & -3 \\ -2 & 1 \\`,
	"bom":             "\ufeff" + twoSectors,
	"utf-16":          utf16LE("\ufeff{(−1,−3),\r\n(−2,1)}"),
	"utf-16 unmarked": utf16LE(twoSectors),
	"windows-1252":    "Z\xfcge\n\x961;\x963\n\x962;1",
	"old mac":         "-1 -3\r-2 1\r",
	"repeated move":   "{(-1,-3),(-2,1),(-1,-3)}",
}

func TestEverySpellingGivesTheSameGame(t *testing.T) {
	for name, text := range spellings {
		g, notes, err := game.Read([]byte(text))
		require.NoError(t, err, name)
		assert.Equal(t, twoSectors, g.String(), name)
		assert.Empty(t, notes, name)
	}
}

func TestOtherShapes(t *testing.T) {
	for text, want := range map[string]string{
		"subtract {2,3,7}":           "{(-2),(-3),(-7)}",
		`{"subtract": [2,3]}`:        "{(-2),(-3)}",
		"subtract S = {2}":           "{(-2)}",
		"[(-7,), (-15,)]":            "{(-7),(-15)}",
		"-7\n-15":                    "{(-7),(-15)}",
		"-1,-3":                      "{(-1,-3)}",
		"(-1,-3)":                    "{(-1,-3)}",
		"[[-1,-3]]":                  "{(-1,-3)}",
		"{(-1,-3)}":                  "{(-1,-3)}",
		"set([(-1,-3)])":             "{(-1,-3)}",
		"mod 2\n1: (-1,-1)\n0:\n":    "mod 2; 0:; 1: (-1,-1)",
		"mod 1; 0: {(0,-1),(0,-2)};": "mod 1; 0: (0,-1) (0,-2)",
	} {
		g, err := game.Parse(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, g.String(), text)
	}
}

func TestWhatIsPassedOverIsQuotedInAWarning(t *testing.T) {
	for text, quoted := range map[string]string{
		"Table 3\n-1,-3": "Table 3", "heap 1,heap 3\n-1,-3": "heap 1,heap 3", `{"year": 2012, "moves": [[-1,-3]]}`: "2012",
		`{"name": "two sectors", "moves": [[-1,-3]]}`: "two sectors", "M_1 = {(-1,-3)}": "M_1", "knight = {(-1,-3)}": "knight",
		"name,dx,dy\nlong,-1,-3": "long", "id,dx,dy\n7,-1,-3": "7", "dx,dy,dz\n-1,-3": "dx,dy,dz", "1. (-1,-3)": "1.",
		"moves on heaps {(-1,-3)}": "moves on heaps", "dx,dy in metres\n-1,-3": "metres",
	} {
		g, notes, err := game.Read([]byte(text))
		require.NoError(t, err, text)
		assert.Equal(t, "{(-1,-3)}", g.String(), text)
		require.Len(t, notes, 1, text)
		assert.Regexp(t, `^warning: .*".*`+regexp.QuoteMeta(quoted)+`.*"`, notes[0])
	}
}

var refusals = map[string]string{
	"":                                   "empty",
	"# only a comment":                   "empty",
	"{}":                                 "empty",
	"-1 -3\n-2":                          "line 2: mixed dimensions",
	"-1 -3\n\n0 0":                       "line 3: the zero move",
	"-1 0\n1 1":                          "line 2: move (1,1) does not lower the total",
	"{(1,3),(2,-1)}":                     "`subtract`",
	"{(-1,2),(1,-1)}":                    "1×(-1,2) + ",
	"{(-1,1),(1,-1)}":                    "1×(-1,1) + 1×(1,-1) = (0,0)",
	"-1\n-99999999999999999999":          "line 2: the number -99999999999999999999 is too large",
	"{(-1.5,2)}":                         "whole number",
	"-1.000;-3":                          "thousands",
	"-1,000":                             "thousands",
	"-1,0;-3,0\n-2,0;1,0":                "whole number",
	"\"-1,234\",\"-3\"":                  "not a number",
	"{(-1 234,-3)}":                      "commas and some by spaces",
	"{(-1,,-3)}":                         "missing",
	"-1,,-3":                             "empty",
	"-1,-3\n,-2":                         "another column",
	"{(-1,-3),(-2,1)":                    "never closed",
	"{(-1,-3]}":                          "out of place",
	"(-1,-3) 7":                          "outside any move",
	"{(-1,-3),-2}":                       "outside any move",
	"{(-1,-3)} {(-2,1)}":                 "list where a number belongs",
	"{(-1-3)}":                           "not a number",
	"l,-3\n-2,1":                         "line 1: \"l\" is not a number",
	"-1,-3\ntotal,-3":                    "line 2",
	"subtrct {2,3}":                      "not known",
	`\{(-1,\pm 1)\}`:                     `pm`,
	`subtract \{1,2,4,\dots,9\}`:         "write out every move",
	"-1,-3\n#DIV/0!,1":                   "line 2: \"#DIV/0!\" is a spreadsheet",
	"dx,dy\n-1,\n-2,":                    "column with a heading is empty",
	"-1.2e+03":                           "whole number",
	strings.Repeat("1 ", 30) + "-1":      "up to 24 heaps",
	"[-1,-3]":                            "ambiguous",
	"subtract 2 3 7":                     "ambiguous",
	`{"moves": [[-1]], "moves": [[-2]]}`: "needs one",
	"mod 2; 0: (0,-1)":                   "residue 1 mod 2 is missing",
	"mod 1; 0: (0,-1); 0: (0,-2)":        "twice",
	"mod 1; 1: (0,-1)":                   "no residue 1",
	"mod 0":                              "below 1",
	"mod 1\n0: (-1,0)":                   "line 2: move (-1,0) of a modular game",
	"# pequiv game format 4\n-1":         "upgrade",
	"PK\x03\x04\x14\x00":                 "binary",
	strings.Repeat("(", 100_000):         "nested deeper",
	strings.Repeat("-1 ", 2000):          "2000 heaps",
}

func TestBadInputNamesItsCause(t *testing.T) {
	for text, want := range refusals {
		_, err := game.Parse(text)
		assert.ErrorContains(t, err, want, "%.50q", text)
	}
	_, _, err := game.Read(make([]byte, game.MaxBytes+1))
	assert.ErrorContains(t, err, "limit")
}

func FuzzRead(f *testing.F) {
	for _, text := range spellings {
		f.Add([]byte(text))
	}
	for _, forms := range []map[string][]string{plainForms, interpretedForms, doubtful} {
		for _, texts := range forms {
			for _, text := range texts {
				f.Add([]byte(text))
			}
		}
	}
	for text := range refusals {
		f.Add([]byte(text[:min(len(text), 200)]))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		g, _, err := game.ReadContext(t.Context(), data, game.ReadOptions{MaxMemory: 1 << 20}) // a short range may be a large game
		if err != nil {
			return
		}
		for _, text := range []string{g.String(), string(g.File("a title\nof 2 lines", "gate 0"))} {
			again, err := game.Parse(text)
			require.NoError(t, err)
			require.Equal(t, g.String(), again.String())
		}
	})
}
