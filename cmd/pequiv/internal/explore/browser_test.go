package explore

// What the tests of the page need to drive Chromium.

import (
	"context"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

// The tests share one browser, which the first of them starts.
var shared struct {
	start sync.Once
	ctx   context.Context
	err   error
	stop  func()
}

func TestMain(m *testing.M) {
	m.Run()
	if shared.stop != nil {
		shared.stop()
	}
}

func chromium(t testing.TB) context.Context {
	t.Helper()
	path := testgames.Tool(t, "chromium")
	shared.start.Do(func() {
		options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.WSURLReadTimeout(hangGuard),
			chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true),
			// It will not start as root with its sandbox.
			chromedp.Flag("no-sandbox", os.Geteuid() == 0))
		allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
		ctx, cancel := chromedp.NewContext(allocator)
		shared.ctx, shared.err = ctx, chromedp.Do(ctx)
		shared.stop = func() {
			cancel()
			release()
		}
	})
	require.NoError(t, shared.err)
	return shared.ctx
}

// A page is the explorer, open in the browser's one tab.
type page struct {
	testing.TB
	ctx    context.Context
	server *Server
}

const laptopWidth, laptopHeight = 1366, 768

func open(t testing.TB, games ...*game.Game) page {
	t.Helper()
	ctx, cancel := context.WithTimeout(chromium(t), 2*hangGuard)
	p := page{t, ctx, serve(t, games...)}
	t.Cleanup(cancel)
	require.NoError(t, chromedp.Listen(ctx, func(event any) {
		if thrown, is := event.(*runtime.EventExceptionThrown); is {
			t.Errorf("the page threw %s %+v", thrown.ExceptionDetails.Text, thrown.ExceptionDetails.Exception)
		}
	}))
	p.do(chromedp.EmulateViewport(laptopWidth, laptopHeight), chromedp.Navigate(p.server.Address()))
	if len(games) > 0 {
		p.drawn()
	}
	return p
}

type step = chromedp.Action[chromedp.Void]

func (p page) do(steps ...step) {
	p.Helper()
	require.NoError(p, chromedp.Do(p.ctx, steps...))
}

func evaluate[T any](p page, script string) T {
	p.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	require.NoError(p, err, script)
	return value
}

// until asks again through a reload, which ends a script that waits in the page.
func (p page) until(condition string) {
	p.Helper()
	holds := func() bool {
		is, err := chromedp.Run(p.ctx, chromedp.Evaluate[bool]("Boolean("+condition+")"))
		return is && err == nil
	}
	if !assert.Eventually(p, holds, hangGuard/2, 10*time.Millisecond, condition) {
		p.Fatal(p.text("body"))
	}
}

func (p page) text(selector string) string {
	p.Helper()
	return evaluate[string](p, fmt.Sprintf("document.querySelector(%q).innerText", selector))
}

func (p page) shows(selector, text string) {
	p.Helper()
	p.until(fmt.Sprintf("document.querySelector(%q).innerText.includes(%q)", selector, text))
}

func (p page) addressHas(text string) {
	p.Helper()
	p.until(fmt.Sprintf("decodeURIComponent(location.hash).includes(%q)", text))
}

func (p page) drawn() {
	p.Helper()
	p.until(`document.querySelector('#board[aria-busy=false], .browsing')`)
}

func (p page) click(selector string) {
	p.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

func (p page) press(selector, keys string, options ...chromedp.KeyOption) {
	p.Helper()
	p.do(chromedp.Focus(chromedp.CSS(selector)), chromedp.KeyEvent(keys, options...))
}

// fill pastes a text over that of a field.
func (p page) fill(selector, text string) {
	p.Helper()
	evaluate[bool](p, fmt.Sprintf("{ const field = document.querySelector(%q); field.focus(); field.select(); document.execCommand('insertText', false, %q) }", selector, text))
}

// A spot is a point of the board: the position that the page says is there, and its colour.
type spot struct {
	Position string `json:"position"`
	Colour   [3]int `json:"colour"`
}

// readSpots points at the board here and there, away from the edges of cells and from their middles, which may hold a number.
const readSpots = `(() => {
	const board = document.getElementById('board');
	const box = board.getBoundingClientRect();
	const pixels = board.getContext('2d').getImageData(0, 0, board.width, board.height).data;
	const under = (x, y) => {
		board.dispatchEvent(new PointerEvent('pointermove', { clientX: box.left + x, clientY: box.top + y }));
		return document.getElementById('pointer').textContent;
	};
	const spots = [];
	for (let i = 0; spots.length < 100 && i < 1000; i++) {
		let x = (i * 97) % board.width;
		const y = (i * 61) % board.height;
		const position = under(x, y);
		if (!position || under(x, y - 2) !== position || under(x, y + 2) !== position) continue;
		while (under(x - 1, y) === position) x--;
		const at = 4 * (y * board.width + x + 2);
		spots.push({ position, colour: [...pixels.slice(at, at + 3)] });
	}
	return spots;
})()`

// spots yields positions that are on the screen, with their colours.
func (p page) spots() iter.Seq2[game.Position, [3]int] {
	p.Helper()
	p.drawn()
	spots := evaluate[[]spot](p, readSpots)
	require.Greater(p, len(spots), 50)
	return func(yield func(game.Position, [3]int) bool) {
		for _, s := range spots {
			at, err := game.ParsePosition(s.Position)
			require.NoError(p, err)
			if !yield(at, s.Colour) {
				return
			}
		}
	}
}

// showsOutcomes demands that P is dark and N light.
func (p page) showsOutcomes(value func(game.Position) game.Value) {
	p.Helper()
	for at, colour := range p.spots() {
		require.Equal(p, value(at) == 0, colour[1] < 128, at)
	}
}

// photograph saves the screen in the folder that PEQUIV_SCREENSHOTS names, if it is set.
func (p page) photograph(name string) {
	p.Helper()
	dir := os.Getenv("PEQUIV_SCREENSHOTS")
	if dir == "" {
		return
	}
	p.drawn()
	data, err := chromedp.Run(p.ctx, chromedp.CaptureScreenshot())
	require.NoError(p, err)
	require.NoError(p, os.WriteFile(filepath.Join(dir, name+".png"), data, 0o600))
}
