package plot

import (
	"fmt"
	"image/color"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

const hardTitle = "Sierpiński, φ and ℕ"

var diagonal = []Sector{{{A: 1, B: -1, C: 0}}, {{A: -1, B: 1, C: 1}}}

func TestAxesHaveTheNamesOfTheStatement(t *testing.T) {
	for _, c := range []struct{ game, slice, want string }{
		{"{(-1,0),(0,-1)}", "", "x y"},
		{"{(-1,0,0),(0,-1,-1)}", "2,x,y", "y z the plane (2,y,z)"},
		{"{(-1,0,0,0),(0,-1,-1,-1)}", "x,1,y,2", "x1 x3 the plane (x1,1,x3,2)"},
	} {
		f, _ := render(t, formats[".svg"], testgames.Game(c.game), nil, Request{Window: "4", Slice: c.slice}, "g")
		x, y := f.axes()
		got := fmt.Sprint(x.label, " ", y.label)
		for _, k := range f.notes() {
			got += " " + k.label.String()
		}
		assert.Equal(t, c.want, got)
	}
}

func TestTheLegendHasTheColoursThatAreDrawn(t *testing.T) {
	for _, window := range []string{"30", "3000"} {
		f, _ := drawn(t, formats[".svg"].WithPixels(50), window, testgames.TwoSectors)
		f = &Figure{Picture: f.Picture, Names: f.Names, Sectors: diagonal}
		inPicture, inKeys := map[color.RGBA]bool{}, map[color.RGBA]bool{}
		for p := range game.Box(f.Columns(), f.Rows()).Positions() {
			inPicture[f.colour(p[0], p[1])] = true
		}
		for _, k := range f.Keys() {
			for _, c := range k.Colours {
				inKeys[c] = true
			}
		}
		if f.dense() {
			assert.Subset(t, slices.Concat(f.Bar().Rows...), slices.Collect(maps.Keys(inPicture)))
		} else {
			assert.Equal(t, inPicture, inKeys)
		}
	}

	f, _ := drawn(t, formats[".svg"], "12", testgames.Game("mod 2; 0: (0,-1); 1: (-1,-1)").Under(grundy))
	f.Modulus = 2
	assert.NotContains(t, string(written(t, formats[".svg"], f)), hex(cream), "no row of values is cream")
}

func TestTeXSetsVariablesAsMathematics(t *testing.T) {
	for name, want := range map[string]string{
		"subtract {k^2 : k>=1}":          `subtract$\{k{}^{2}:k\ge1\}$`,
		"the formula x1 = floor(phi*x2)": `theformula$x_{1}=\mbox{floor}(\varphi\cdotx_{2})$`,
		"{(-1,0)} until x+y<=2":          `$\{(-1,0)\}\mbox{until}x+y\le2$`,
		"late-a_1.game":                  `late-{}a\_1.game`,
	} {
		assert.Equal(t, want, strings.ReplaceAll(named("", name).tex(), " ", ""))
	}
	assert.Equal(t, `$2{\times}10^{9}$`, label{math: "2e9"}.tex())
	assert.Equal(t, `Sierpi\'{n}ski, $\varphi$ and $\pequivbb{N}$`, plain(hardTitle).tex())
}

func TestALongNameKeepsItsEnding(t *testing.T) {
	name := named("", "sink {"+strings.Repeat("(-1,0),", 30)+"(0,-1)} until x = 0 or y = 0").String()
	assert.Regexp(t, `^sink \{\(-1,0\),.*… until x = 0 or y = 0$`, name)
	assert.Len(t, []rune(name), LongestName)
}

func TestTikZKeepsEveryCellOfAWideWindow(t *testing.T) {
	for window, exact := range map[string]bool{"230,40": true, "220": true, "500,100": true, "230": false, "10^6,2": false} {
		view, err := Request{Window: window}.View(2)
		require.NoError(t, err)
		view = tikzFormat.Fit(view)
		assert.Equal(t, exact, view.ScaleX == 1 && view.ScaleY == 1, window)
		assert.LessOrEqual(t, pixels(view), float64(tikzFormat.area), window)
	}
}

// textOf returns the words of a PDF.
func textOf(t *testing.T, file string) string {
	t.Helper()
	text, err := exec.Command(testgames.Tool(t, "pdftotext"), file, "-").Output()
	require.NoError(t, err)
	return string(text)
}

func TestTikZCompilesWithEveryCharacterThatItClaims(t *testing.T) {
	latex, dir := testgames.Tool(t, "pdflatex"), t.TempDir()
	f, _ := drawn(t, tikzFormat, "224", testgames.Chaotic.Under(grundy)) // with about as many boxes as any figure has
	f.Sectors, f.Title = diagonal, new(hardTitle)
	var all strings.Builder
	for r := rune(' '); r <= '𝕫'; r++ {
		if inTeX(r) && printable(string(r), 2) != "?" {
			fmt.Fprintln(&all, label{string(r), "(" + string(r) + ")"}.tex())
		}
	}
	document := strings.Replace(string(written(t, tikzFormat, f)), `\end{tikzpicture}`,
		`\node[text width=10cm] at (300,300) {`+all.String()+`};\end{tikzpicture}`, 1)
	require.NoError(t, os.WriteFile(filepath.Join(dir, "figure.tex"), []byte(document), 0o600))
	run := exec.Command(latex, "-halt-on-error", `\tracinglostchars=2 \input figure.tex`)
	run.Dir = dir
	log, err := run.CombinedOutput()
	require.NoError(t, err, "%s", log)
	assert.NotContains(t, string(log), "Missing character")
	assert.NotRegexp(t, `\dpk>`, strings.ReplaceAll(string(log), "\n", ""), "a bitmap font")
	assert.Contains(t, textOf(t, filepath.Join(dir, "figure.pdf")), "sector 2:")
}

func TestATitleIsSetOrWarnedOf(t *testing.T) {
	f, _ := drawn(t, formats[".pdf"], "8", testgames.TwoSectors)
	warned := func(title string) (names []string) {
		f.Title = &title
		for name, format := range formats {
			if format.Warnings(f) != nil {
				names = append(names, name)
			}
		}
		return names
	}
	assert.ElementsMatch(t, []string{".csv", ".png", ".pdf", ".tikz", ".tex"}, warned("游"))
	assert.ElementsMatch(t, []string{".csv", ".png", ".pdf", ".tikz", ".tex"}, warned("נים"), "the font has it, but would set it backwards")
	assert.ElementsMatch(t, []string{".csv", ".tikz", ".tex"}, warned("Ним"))
	assert.Len(t, warned(strings.Repeat("x", longestTitle+1)), len(formats))
	assert.Equal(t, []string{".csv"}, warned("Sierpin\u0301ski, φ and ℕ"))

	file := filepath.Join(t.TempDir(), "figure.pdf")
	require.NoError(t, os.WriteFile(file, written(t, formats[".pdf"], f), 0o600))
	assert.Contains(t, textOf(t, file), hardTitle)
}

func TestAWideTitleHasRoom(t *testing.T) {
	f, _ := drawn(t, formats[".png"], "4", testgames.TwoSectors)
	f.Title = new(strings.Repeat("W", longestTitle))
	picture := decoded(t, written(t, formats[".png"], f))
	for y := range 2 * lineHeight {
		for x := range margin / 2 {
			require.Equal(t, paper, color.RGBAModel.Convert(picture.At(picture.Bounds().Max.X-1-x, y)))
		}
	}
}
