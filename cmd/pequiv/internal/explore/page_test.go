package explore

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/corpus"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

func fromCorpus(t testing.TB, name string) *game.Game {
	t.Helper()
	g, err := corpus.Game(name)
	require.NoError(t, err)
	return g
}

// byEngine has the values of a window that holds every view of the tests near the origin.
func byEngine(t *testing.T, g *game.Game) func(game.Position) game.Value {
	t.Helper()
	table, err := engine.Tabulate(t.Context(), g, game.Box([][]int{{4096}, {400, 400}, {200, 200, 3}}[g.Heaps()-1]...), engine.Options{})
	require.NoError(t, err)
	return table.Value
}

func (p page) jump(to string) {
	p.Helper()
	p.fill("#target", to)
	p.press("#target", kb.Enter)
}

// wheel also moves a little sideways, since the protocol needs both amounts and a 0 is not sent.
func (p page) wheel(x, y, by float64) {
	p.Helper()
	p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseWheel, x, y, func(e *input.DispatchMouseEventParams) { e.DeltaX, e.DeltaY = 1, by }))
}

func TestPageZoomsDragsAndGoesBack(t *testing.T) {
	p, value := open(t, testgames.Chaotic), byEngine(t, testgames.Chaotic)
	p.showsOutcomes(value)
	p.photograph("first")

	p.do(chromedp.DragAndDropXY(700, 200, 300, 440))
	p.addressHas("from=50,30&zoom=5") // a cell is 8 pixels
	p.showsOutcomes(value)

	p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, 501, 301))
	under := p.text("#pointer")
	p.wheel(501, 301, -100)
	p.addressHas("zoom=6")
	p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, 501, 301))
	assert.Equal(t, under, p.text("#pointer"), "the cell under the pointer stays there")
	p.showsOutcomes(value)

	evaluate[bool](p, "history.back(), true")
	p.addressHas("from=50,30&zoom=5")
	p.shows("#figure-command", "--from 50,30 ")
	p.do(chromedp.Reload())
	p.shows("#figure-command", "pequiv plot '"+testgames.Chaotic.String()+"' --from 50,30 ")
	p.showsOutcomes(value)

	p.press("#board", strings.Repeat("-", 8))
	p.shows("#legend", "density of P-positions")
	p.photograph("density")
}

func TestPageExplainsAPosition(t *testing.T) {
	g := testgames.Chaotic.Under(game.Convention{Grundy: true})
	p := open(t, g)
	explains := func(at game.Position) {
		a, err := engine.Analyse(t.Context(), g, at, engine.Options{})
		require.NoError(t, err)
		p.shows("#position", fmt.Sprintf("(%d, %d) is %s, with Grundy value %d", at[0], at[1], a.Outcome, *a.Grundy))
		text := strings.NewReplacer("−", "-", ", ", ",").Replace(p.text("#position"))
		if a.Winning != nil {
			assert.Contains(t, text, "wins by "+a.Winning.String())
		}
		for _, m := range g.Moves() {
			if to, legal := at.After(m); legal {
				assert.Regexp(t, regexp.QuoteMeta(m.String())+`\s+`+regexp.QuoteMeta(to.String())+fmt.Sprintf(`\s+%d\b`, testgames.Oracle(g)(to)), text)
			}
		}
	}
	p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, 203, 503), chromedp.MouseClickXY(203, 503))
	at, err := game.ParsePosition(p.text("#pointer"))
	require.NoError(t, err)
	explains(at)
	p.press("#board", kb.ArrowRight, chromedp.KeyModifiers(chromedp.ModifierShift))
	explains(game.Position{at[0] + 1, at[1]})
	p.jump("20, 13")
	explains(game.Position{20, 13})
	p.press("#board", "+")
	p.photograph("grundy")

	p.press("#board", kb.Escape+kb.Home)
	p.addressHas("from=0,0&zoom=5")
	colours, value := map[game.Value][3]int{}, byEngine(t, g)
	for at, colour := range p.spots() {
		colours[value(at)] = cmp.Or(colours[value(at)], colour)
		require.Equal(t, colours[value(at)], colour, at)
	}
	assert.NotEqual(t, colours[1], colours[2])
}

func TestPageFollowsEdits(t *testing.T) {
	testgames.OnlyInCI(t)
	p := open(t, testgames.TwoSectors)
	p.click(`[data-move="-1,0"]`)
	const toggled = "{(-1,-3),(-2,1),(-1,0)}"
	p.addressHas(toggled)
	p.showsOutcomes(byEngine(t, testgames.Game(toggled)))
	p.press(`[data-move="-1,0"]`, kb.ArrowLeft+kb.ArrowUp+kb.Enter)
	p.addressHas("{(-1,-3),(-1,0)}")

	p.fill("#first", "{(-1,-2),(-3,-4),(-4,-6)}")
	p.click("#misere")
	p.addressHas("(-4,-6)}&misere")
	value := byEngine(t, testgames.Game("misere {(-1,-2),(-3,-4),(-4,-6)}"))
	p.showsOutcomes(value)

	p.fill("#first", "{(-1,<img src=x>)}")
	p.shows("#game-error", "<")
	assert.Zero(t, evaluate[int](p, "document.images.length"))
	lines := strings.Split(p.text("#game-error samp"), "\n")
	assert.Equal(t, strings.Index(lines[0], "<"), strings.Index(lines[1], "^"), "the caret is under the fault")
	p.showsOutcomes(value)
	p.photograph("error")

	p.fill("#first", "subtract {1,8,22,23}")
	p.shows("#figure-command", "--wrap 50")
	p.showsOutcomes(byEngine(t, testgames.Game("misere subtract {1,8,22,23}")))
	p.photograph("one-heap")

	p.fill("#first", "corpus:fink")
	p.click("#misere")
	p.shows("#figure-command", "corpus:fink --from")
	p.press("#heap3", kb.ArrowUp)
	p.shows("#legend", "(x,y,2)")
	p.click("#home")
	p.addressHas("zoom=5")
	p.showsOutcomes(byEngine(t, fromCorpus(t, "fink")))
	p.photograph("three-heaps")
}

func TestPageReachesTheLargestHeaps(t *testing.T) {
	testgames.OnlyInCI(t)
	// With one match or two from either heap, P is where the heaps are equal mod 3.
	p := open(t, testgames.Game("subtract {(1,0),(2,0),(0,1),(0,2)}"))
	value := func(at game.Position) game.Value { return game.Value(at[0]%3 ^ at[1]%3) }
	p.jump("10^15, 999999999999997")
	p.shows("#position", "(1000000000000000, 999999999999997) is P")
	p.press("#board", kb.Escape+kb.ArrowLeft+"-")
	p.shows("#figure-command", "--from 9999999999999")
	p.showsOutcomes(value)
	p.photograph("far")

	p.jump("10^15+1, 0")
	p.shows("#message", "too large")
}

func TestPageSolvesAndCancels(t *testing.T) {
	testgames.OnlyInCI(t)
	p := open(t, fromCorpus(t, "unsolved"))
	p.click("#solve")
	p.shows("#verdict", "The search covered")
	p.photograph("searching")
	p.click("#cancel")
	p.shows("#verdict", "Cancelled")
	idle(t, p.server.searching)

	p.fill("#first", "{(-1,-2),(-3,-4),(-4,-6)}")
	p.addressHas("(-4,-6)")
	p.click("#solve")
	p.shows("#verdict", "solved: by sectors")
	p.shows("#statement", "4x - 3y ≥ 1")
	p.shows("#legend", "sector 3: 12x - 7y ≤ 0")
	p.shows("#search-command", "pequiv solve '{(-1,-2),(-3,-4),(-4,-6)}'")
	p.photograph("solved")

	assert.True(t, strings.HasPrefix(p.download("#figure"), "%PDF-"))
	assert.Contains(t, p.download("#certificate"), "certificate/claim.json")

	p.click("#all")
	p.shows("#legend", "estimated")
	p.photograph("all")
}

func TestPageTakesFamiliesAndAutomata(t *testing.T) {
	testgames.OnlyInCI(t)
	wythoff, err := game.ParseFamily("subtract {(k,0),(0,k),(k,k) : k>=1}")
	require.NoError(t, err)
	p := open(t, wythoff)
	p.showsOutcomes(byEngine(t, wythoff))
	p.jump("8,20") // Wythoff's pair is (8,13)
	p.shows("#position", "wins by (0, −7)")
	p.click("#solve")
	p.shows("#verdict", "solved: by an automaton")
	p.photograph("wythoff")
	p.jump("161803398875001,261803398875007")
	p.shows("#position", "wins by (−1, 0)")

	// One match from any heap: P is where the total is even.
	p.fill("#first", "{(-1,0,0),(0,-1,0),(0,0,-1)}")
	p.shows("#legend", "(x,y,0)")
	p.click("#solve")
	p.shows("#verdict", "by an automaton")
	p.jump("10^14, 5, 10^15-1")
	p.shows("#legend", "(x,y,999999999999999)")
	p.press("#board", kb.Escape)
	p.shows("#position", "Click a cell")
	p.showsOutcomes(func(at game.Position) game.Value { return game.Value(at.Total() % 2) })
	p.photograph("automaton")
}

// download returns what a button saves.
func (p page) download(button string) string {
	p.Helper()
	evaluate[bool](p, `window.saved = null; URL.createObjectURL = (file) => { window.saved = file; return ''; };
		HTMLAnchorElement.prototype.click = () => {}; true`)
	p.click(button)
	p.until("window.saved")
	return evaluate[string](p, "window.saved.text()")
}

func TestPageComparesTwoGames(t *testing.T) {
	testgames.OnlyInCI(t)
	a, b := fromCorpus(t, "late-a"), fromCorpus(t, "late-b")
	p := open(t, a, b)
	p.click("#difference")
	p.shows("#verdict", "(176,3)")
	p.shows("#position", "In the first game (176, 3) is N")
	p.shows("#position", "In the second it is P")
	p.shows("#legend", "smallest difference, at (176,3)")
	p.photograph("pair")

	const narrowWidth, narrowHeight = 390, 800
	p.do(chromedp.EmulateViewport(narrowWidth, narrowHeight))
	p.until("document.getElementById('board').width < 400")
	assert.True(t, evaluate[bool](p, "document.documentElement.scrollWidth <= innerWidth"))
	p.jump("176,3")
	p.addressHas("from=167,0")
	p.photograph("narrow")
	p.do(chromedp.EmulateViewport(laptopWidth, laptopHeight))

	p.fill("#second", "{(-1,0),(-3,1)}")
	p.press("#board", kb.Escape)
	p.shows("#legend", "P only in {(-1,0),(-3,1)}")
	first, second := byEngine(t, a), byEngine(t, testgames.Game("{(-1,0),(-3,1)}"))
	colours := map[[2]game.Value][3]int{{0, 0}: {200, 200, 200}, {0, 1}: {0, 114, 178}, {1, 0}: {230, 159, 0}, {1, 1}: {255, 255, 255}}
	for at, colour := range p.spots() {
		if at[1] > 3 { // the ring is below
			require.Equal(t, colours[[2]game.Value{first(at), second(at)}], colour, at)
		}
	}

	p.fill("#second", "{(1,-4),(-3,1),(-3,0),(-5,-3)}")
	p.addressHas("game={(1,-4)")
	p.click("#prove")
	p.shows("#verdict", "equivalent")
}

func BenchmarkFirstPicture(b *testing.B) {
	p := open(b, fromCorpus(b, "unsolved"))
	for b.Loop() {
		p.do(chromedp.Navigate(serve(b, fromCorpus(b, "unsolved")).Address()))
		p.drawn()
	}
}

func TestPageTestsAFormula(t *testing.T) {
	testgames.OnlyInCI(t)
	p := open(t, testgames.Family("subtract {(k,0),(0,k),(k,k) : k>=1}"))
	p.fill("#formula", "min(x,y) = floor(13*abs(x-y)/8)")
	p.shows("#legend", "P only in the formula")
	p.click("#difference")
	p.shows("#verdict", "the smallest counterexample is (12,20)")
	p.shows("#position", "The formula there is false")
	p.addressHas("formula=")
	p.photograph("formula")

	p.fill("#formula", "min(x,y) = floor(phi*abs(x-y))")
	p.shows("#game-notes", "phi")
	p.click("#prove")
	p.shows("#verdict", "the formula gives the outcome of every position")
	p.shows("#search-command", "--formula")

	p.fill("#formula", "x^y = 0")
	p.shows("#game-error", "xor")
}

func TestPageOpensOnAGallery(t *testing.T) {
	testgames.OnlyInCI(t)
	p := open(t)
	cards := len(corpus.Games()) + len(corpus.Families())
	p.until(fmt.Sprint("[...document.images].filter((image) => image.naturalWidth > 0).length === ", cards))
	p.photograph("gallery")

	p.click(`a:has([src$="/fink"])`)
	p.shows("#legend", "the plane (x,y,1)")
	p.photograph("fink")
	evaluate[bool](p, "history.back(), true")
	p.click(`a:has([src$="/wythoff"])`)
	p.addressHas("k>=1}&from=0,0&zoom=5")
	p.showsOutcomes(byEngine(t, testgames.Family("subtract {(k,0),(0,k),(k,k) : k>=1}")))

	p.click("#examples")
	p.until("document.querySelector('.browsing')")
	p.fill("#first", "subtract {2,3,7}")
	p.addressHas("wrap=50")
	p.showsOutcomes(byEngine(t, testgames.Game("subtract {2,3,7}")))

	open(t, fromCorpus(t, "fink")).addressHas("slice=x,y,1")
}

func TestPageCopiesTheWholeTheorem(t *testing.T) {
	testgames.OnlyInCI(t)
	p := open(t, testgames.Game("{(-1,-4),(-4,-1),(-2,0),(0,-2)}").Under(game.Convention{Grundy: true}))
	copied := func(button, as string) string {
		p.click(button)
		p.shows("#theorem-note", "Copied in full, as "+as)
		return evaluate[string](p, "window.copied.getType('text/plain').then((file) => file.text())")
	}
	evaluate[bool](p, "navigator.clipboard.write = async ([item]) => { window.copied = item; }; true")
	p.click("#solve")
	p.shows("#theorem-note", "cut short")
	assert.Contains(t, p.text("#statement"), "\n  ", "its indentation")
	assert.True(t, evaluate[bool](p, "statement.scrollWidth <= statement.clientWidth"), "its lines fit")
	p.photograph("theorem")
	text := copied("#copy-text", "text")
	assert.Greater(t, len(text), len(p.text("#statement")))
	assert.NotContains(t, text, "in all)")
	assert.Contains(t, copied("#copy-latex", "LaTeX"), `\begin{theorem}`)

	p.fill("#first", "corpus:nim")
	p.addressHas("corpus:nim")
	p.click("#solve")
	p.shows("#statement", "x xor y")
	assert.Contains(t, copied("#copy-text", "text"), "(k,0)", "a formula comes with its game")
}

func TestPageDownloadsTheView(t *testing.T) {
	testgames.OnlyInCI(t)
	p := open(t, fromCorpus(t, "three-sectors"))
	evaluate[bool](p, "document.getElementById('format').value = 'svg', true")
	p.do(chromedp.DragAndDropXY(700, 200, 540, 360))
	p.click("#solve")
	p.shows("#figure-command", "pequiv solve '{(-1,-2),(-3,-4),(-4,-6)}' --from 20,20 ")
	assert.Contains(t, p.download("#figure"), "sector 2")

	// A cell of the screen stays a cell, though a figure usually has fewer.
	p.press("#board", "-----")
	p.shows("#figure-command", "--pixels")
	assert.NotContains(t, p.download("#figure"), "smoothed")

	// A click that comes before the picture waits for it.
	evaluate[bool](p, "window.saved = null, document.getElementById('all').click(), document.getElementById('figure').click(), true")
	p.until("window.saved")
	assert.Contains(t, evaluate[string](p, "window.saved.text()"), "e14<")

	p.click("#home")
	p.fill("#first", "corpus:unsolved")
	p.shows("#figure-command", "corpus:unsolved")
	p.click("#all")
	p.shows("#message", "too far out")
	p.until("document.getElementById('figure').disabled")
	assert.Empty(t, p.text("#figure-command"))
}

func TestTheMisereBoxFollowsTheWord(t *testing.T) {
	testgames.OnlyInCI(t)
	p := open(t, testgames.TwoSectors)
	const box = "document.getElementById('misere')"
	p.fill("#first", "Misère subtract {1..3}")
	p.until(box + ".checked")
	p.fill("#first", "subtract {1..4}")
	p.until("!" + box + ".checked")

	p.fill("#first", "misere subtract {1..5}")
	p.until(box + ".checked")
	p.click("#misere")
	p.addressHas("game=subtract {1..5}&wrap")
	p.showsOutcomes(func(at game.Position) game.Value { return game.Value(at[0] % 6) })
	assert.False(t, evaluate[bool](p, box+".checked"))

	p.fill("#second", "misere corpus:subtract-a-square")
	p.until(box + ".indeterminate")
}

func TestALongLegendIsWhole(t *testing.T) {
	testgames.OnlyInCI(t)
	p := open(t, testgames.Chaotic, fromCorpus(t, "late-a"))
	p.do(chromedp.EmulateViewport(400, 800))
	p.press("#board", strings.Repeat("-", 7))
	p.shows("#legend", "smoothed")
	assert.True(t, evaluate[bool](p, "legend.scrollHeight <= legend.clientHeight"))
	p.photograph("long-legend")
}

func TestPageKeepsAnEnding(t *testing.T) {
	testgames.OnlyInCI(t)
	p := open(t, testgames.Any("misere sink {(-2,0),(0,-3)} until x = 1"))
	p.click(`[data-move="-1,-1"]`)
	const text = "sink {(-2,0),(0,-3),(-1,-1)} until x = 1"
	p.addressHas(text + "&misere")
	p.showsOutcomes(byEngine(t, testgames.Any("misere "+text)))
	p.jump("1,5")
	p.shows("#position", "(1, 5) is N: play has ended here, and the player to move wins.")
	p.jump("0,2") // taking three from two leaves none
	p.until(`document.querySelector('#position table')?.innerText.match(/\(0, −2\)\s+\(0, 0\)\s+N/)`)
	p.photograph("ending")

	p.fill("#first", "misere corpus:wythoff until x+y<=2")
	p.addressHas("corpus:wythoff")
	p.click("#misere")
	p.addressHas("game=corpus:wythoff until x+y<=2&from")
	p.jump("3,6") // a P-position by arXiv:2510.11767
	p.shows("#position", "(3, 6) is P")
	p.click("#solve")
	p.shows("#statement", "until x + y <= 2")
	p.shows("#figure-command", "'corpus:wythoff until x+y<=2'")
	evaluate[bool](p, "document.getElementById('format').value = 'svg', true")
	assert.Contains(t, p.download("#figure"), "until x + y &lt;= 2")
	p.photograph("ending-solved")
}
