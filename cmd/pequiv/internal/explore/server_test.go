package explore

import (
	"archive/zip"
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/corpus"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/search"
	"github.com/pequiv/pequiv/verify"
)

// hangGuard is far above what any step takes, even on a busy machine.
const hangGuard = time.Minute

func serve(t testing.TB, games ...*game.Game) *Server {
	t.Helper()
	s, err := Listen(0, Start{Games: games}, search.Options{})
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(context.Background())
	ended := make(chan error)
	go func() { ended <- s.Serve(ctx) }()
	t.Cleanup(func() {
		cancel()
		assert.NoError(t, <-ended)
	})
	return s
}

func requestTo[T any](ctx context.Context, t testing.TB, s *Server, name string, body T) *http.Request {
	t.Helper()
	data, err := json.Marshal(body)
	require.NoError(t, err)
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, s.Address()+"api/"+name, bytes.NewReader(data))
	require.NoError(t, err)
	return request
}

func answerTo(t testing.TB, request *http.Request) (status int, body string) {
	t.Helper()
	response, err := http.DefaultClient.Do(request)
	require.NoError(t, err)
	data, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	require.NoError(t, response.Body.Close())
	return response.StatusCode, string(data)
}

func post[T any](t testing.TB, s *Server, name string, body T) (status int, answer string) {
	t.Helper()
	return answerTo(t, requestTo(t.Context(), t, s, name, body))
}

func about(games ...string) question { return question{Games: games} }

// idle waits until no work holds a turn.
func idle(t *testing.T, work turn) {
	t.Helper()
	require.Eventually(t, func() bool { return len(work) == 0 }, hangGuard, time.Millisecond)
}

func TestOnlyItsOwnPageIsAnswered(t *testing.T) {
	s := serve(t, testgames.TwoSectors)
	own := s.listener.Addr().String()
	require.True(t, strings.HasPrefix(own, "127.0.0.1:"))
	named := strings.Replace(own, "127.0.0.1", "localhost", 1)
	for _, c := range []struct {
		host, origin string
		want         int
	}{
		{own, "", http.StatusOK},
		{own, "http://" + own, http.StatusOK},
		{named, "http://" + named, http.StatusOK},
		{"other.example", "", http.StatusForbidden},
		{"other.example", "http://other.example", http.StatusForbidden},
		{own, "http://other.example", http.StatusForbidden},
		{own, "http://127.0.0.1:1", http.StatusForbidden},
		{own, "null", http.StatusForbidden},
	} {
		request := requestTo(t.Context(), t, s, "opening", struct{}{})
		request.Host = c.host // a header only: the request still goes to this server
		request.Header.Set("Origin", c.origin)
		status, _ := answerTo(t, request)
		assert.Equal(t, c.want, status, c)
	}
}

func TestARequestNamesNoFile(t *testing.T) {
	s := serve(t, testgames.TwoSectors)
	file := filepath.Join(t.TempDir(), "mine.game")
	require.NoError(t, os.WriteFile(file, []byte("subtract {1}"), 0o600))
	for _, text := range []string{file, "-", "corpus:../figures/chaotic", "corpus:" + file} {
		status, _ := post(t, s, "describe", about(text))
		assert.Equal(t, http.StatusBadRequest, status, text)
	}
	status, _ := post(t, s, "figure", viewRequest{Question: about("subtract {1}"), Window: "4", Format: "/../" + file + ".png"})
	assert.Equal(t, http.StatusBadRequest, status)
}

func TestBadRequestsGetAMessage(t *testing.T) {
	s := serve(t, testgames.TwoSectors)
	two := about("corpus:two-sectors")
	for want, r := range map[string]viewRequest{
		"give one game":     {},
		"numbers of heaps":  {Question: about("subtract {1}", "corpus:chaotic")},
		"the second game":   {Question: about("subtract {1}", "{")},
		"KiB of text":       {Question: about(strings.Repeat("1", largestRequest))},
		"no screen":         {Question: two, Window: "10^9", ScaleX: 1, ScaleY: 1},
		"no screen shows":   {Question: two, Window: "9"},
		"too large":         {Question: two, Window: "9", From: "10^16,0"},
		"three or more":     {Question: two, Window: "9", Slice: "x,y,1"},
		"too far out to sw": {Question: about("corpus:unsolved"), Window: "9", From: "10^9,10^9", ScaleX: 1, ScaleY: 1},
	} {
		status, message := post(t, s, "picture", r)
		assert.Equal(t, http.StatusBadRequest, status, want)
		assert.Contains(t, message, want)
	}
}

func TestEveryGameOfTheCorpusIsDrawnAndExplained(t *testing.T) {
	s := serve(t, testgames.TwoSectors)
	for _, entry := range slices.Concat(corpus.Games(), corpus.Families()) {
		for _, q := range []question{about("corpus:" + entry.Name), {Games: []string{entry.Game, entry.Game}, Misere: true, Grundy: true}} {
			status, answer := post(t, s, "describe", q)
			require.Equal(t, http.StatusOK, status, answer)
			var d description
			require.NoError(t, json.Unmarshal([]byte(answer), &d))
			status, answer = post(t, s, "picture", viewRequest{Question: q, Window: "20", ScaleX: 1, ScaleY: 1})
			require.Equal(t, http.StatusOK, status, answer)
			status, answer = post(t, s, "position", positionRequest{q, "5" + strings.Repeat(",5", len(d.Heaps)-1)})
			require.Equal(t, http.StatusOK, status, answer)
		}
	}
}

func TestWorkForAViewThatWasLeftIsCancelled(t *testing.T) {
	s := serve(t, testgames.TwoSectors)
	ctx, leave := context.WithCancel(t.Context())
	endless := viewRequest{Question: about("corpus:unsolved"), Window: "30000000", ScaleX: 1e5, ScaleY: 1e5, Format: "png"}
	request := requestTo(ctx, t, s, "figure", endless)
	go func() {
		assert.Eventually(t, func() bool { return len(s.drawing) == 1 }, hangGuard, time.Millisecond)
		leave()
	}()
	_, err := http.DefaultClient.Do(request)
	require.ErrorIs(t, err, context.Canceled)
	idle(t, s.drawing)
}

func TestTheCertificateOfADownloadIsValid(t *testing.T) {
	temporary, out := t.TempDir(), t.TempDir()
	t.Setenv("TMPDIR", temporary)
	s := serve(t, testgames.TwoSectors)
	for want, q := range map[search.Verdict]question{
		search.Solved:     {Games: []string{"subtract {2,3,7}"}, Grundy: true},
		search.Equivalent: about("subtract {1}", "subtract {1,3}"),
		search.Differ:     {Games: []string{"subtract {1}", "subtract {2}"}, Misere: true},
	} {
		_, message := post(t, s, "certificate", q)
		assert.Contains(t, message, "no certificate")
		_, reports := post(t, s, "settle", q)
		var last report
		for lines := bufio.NewScanner(strings.NewReader(reports)); lines.Scan(); {
			require.NoError(t, json.Unmarshal(lines.Bytes(), &last))
		}
		require.Equal(t, want, last.Result.Verdict)
		_, data := post(t, s, "certificate", q)
		archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
		require.NoError(t, err)
		dir := filepath.Join(out, string(want))
		require.NoError(t, os.CopyFS(dir, archive))
		checked, err := verify.Dir(t.Context(), filepath.Join(dir, certificateName))
		require.NoError(t, err)
		assert.True(t, checked.Valid, want)
	}
	idle(t, s.searching)
	left, err := os.ReadDir(temporary)
	require.NoError(t, err)
	assert.Empty(t, left)
}

func TestFewScenesAreKeptAndOnlyOneThatIsHeavy(t *testing.T) {
	var kept scenes
	add := func(name string) *scene { return kept.use(about(name), &scene{question: about(name)}) }
	add("heavy").result.Store(&result{tries: lightTries + 1})
	add("light").result.Store(&result{tries: 1})
	assert.Nil(t, kept.use(about("heavy"), nil))
	add("next")
	assert.NotNil(t, kept.use(about("light"), nil))
	for i := range 2 * keptScenes {
		add(strings.Repeat("x", i))
	}
	assert.Len(t, kept.list, keptScenes)
}

// A view is a laptop's: 1000 by 700 cells, or half as many pixels each way of more.
func BenchmarkView(b *testing.B) {
	for _, c := range []struct {
		game, from, window string
		scale              int
	}{
		{"unsolved", "0,0", "125,88", 1},
		{"unsolved", "15000,15000", "1000,700", 1},
		{"unsolved", "0,0", "2000,1400", 2},
		{"unsolved", "0,0", "16384,16384", 32},
		{"chaotic", "0,0", "16384,16384", 32},
		{"chaotic", "0,0", "64000,44800", 128},
		{"chaotic", "0,0", "10^15,7e14", 2e12},
		{"chaotic", "9e14,5e14", "1000,700", 1},
		{"chaotic", "6e14,9e14", "1000,700", 1},
		{"chaotic", "6e14,9e14", "8000,5600", 16},
		{"xor-modular", "9e14,6e14", "1000,700", 1},
		{"xor-modular", "0,0", "10^15,7e14", 1 << 41},
		{"two-sectors", "9e14,6e14", "2000,1400", 2},
	} {
		b.Run(c.game+" "+c.window+" from "+c.from, func(b *testing.B) {
			s := serve(b, testgames.TwoSectors)
			r := viewRequest{Question: about("corpus:" + c.game), From: c.from, Window: c.window, ScaleX: c.scale, ScaleY: c.scale}
			post(b, s, "picture", r) // which finds any closed form
			for b.Loop() {
				status, message := post(b, s, "picture", r)
				require.Equal(b, http.StatusOK, status, "%.200s", message)
			}
		})
	}
}

func TestAFewSignsCannotFillTheServer(t *testing.T) {
	s := &Server{options: search.Options{Engine: engine.Options{MaxMemory: 1 << 29}}}
	_, err := s.sceneOf(t.Context(), question{Games: []string{"subtract {1..10000000}"}})
	assert.True(t, memory.Exceeded(err), err)
	scene, err := s.sceneOf(t.Context(), question{Games: []string{"subtract {1..200000}"}})
	require.NoError(t, err)
	assert.Equal(t, "subtract {1..200000}", scene.entries[0].argument)
}
