// Package explore serves the page of `pequiv explore`. The page holds the state,
// and sends it with each request; the server keeps only what saves time.
package explore

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"net"
	"net/http"
	"slices"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/values"
	"github.com/pequiv/pequiv/search"
)

//go:embed page
var embedded embed.FS

const (
	// largestRequest has room for two games of longestGame, and the rest.
	largestRequest = 1 << 20
	// closingTime is how long work that was cancelled may take to clear up.
	closingTime = 400 * time.Millisecond
	// headerTime bounds the wait for a client that connects and says nothing.
	headerTime = 10 * time.Second
)

// A Server is the page and its engine, on a port of the loopback interface.
type Server struct {
	listener net.Listener
	opening  question
	options  search.Options
	scenes   scenes
	// One view is drawn and one search runs at a time, each in half of the memory.
	drawing, searching turn
	visited            atomic.Bool
}

// Listen takes a port, or any free one for 0.
func Listen(port int, start Start, o search.Options) (*Server, error) {
	if port < 0 || port > math.MaxUint16 {
		return nil, fmt.Errorf("there is no port %d; give one up to %d, or leave out --port", port, math.MaxUint16)
	}
	o.Engine.Progress = nil
	o.Engine.MaxMemory = int64(max(1, memory.Limit(o.Engine.MaxMemory).Bytes()/2))
	s := &Server{options: o, drawing: newTurn(), searching: newTurn()}
	var err error
	s.opening, err = start.question()
	if err != nil {
		return nil, err
	}
	s.listener, err = net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if err != nil {
		return nil, fmt.Errorf("%w; choose another --port, or leave it out", err)
	}
	return s, nil
}

// Address is the page's URL.
func (s *Server) Address() string { return "http://" + s.listener.Addr().String() + "/" }

// Serve answers requests until ctx ends, which cancels them all.
func (s *Server) Serve(ctx context.Context) error {
	server := &http.Server{
		Handler:           s.guarded(s.routes()),
		ReadHeaderTimeout: headerTime,
		BaseContext:       func(net.Listener) context.Context { return ctx },
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(s.listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	closing, cancel := context.WithTimeout(context.WithoutCancel(ctx), closingTime)
	defer cancel()
	if server.Shutdown(closing) != nil {
		_ = server.Close() // a browser's spare connections would keep Shutdown waiting
	}
	return nil
}

func (s *Server) routes() http.Handler {
	page, _ := fs.Sub(embedded, "page") // the folder is embedded
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(page))
	mux.HandleFunc("GET /thumbnail/{name}", s.thumbnail)
	mux.Handle("POST /api/opening", endpoint(s.open))
	mux.Handle("POST /api/describe", endpoint(s.describe))
	mux.Handle("POST /api/picture", endpoint(s.picture))
	mux.Handle("POST /api/position", endpoint(s.position))
	mux.Handle("POST /api/settle", endpoint(s.settle))
	mux.Handle("POST /api/figure", endpoint(s.figure))
	mux.Handle("POST /api/theorem", endpoint(s.theorem))
	mux.Handle("POST /api/certificate", endpoint(s.certificate))
	return mux
}

// guarded keeps other sites out. One that points a name of its own at this
// machine shows in Host, and one that sends requests from its page in Origin.
func (s *Server) guarded(next http.Handler) http.Handler {
	_, port, _ := net.SplitHostPort(s.listener.Addr().String())
	hosts := []string{"127.0.0.1:" + port, "localhost:" + port}
	if port == "80" {
		hosts = append(hosts, "127.0.0.1", "localhost")
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		origin := r.Header.Get("Origin")
		if !slices.Contains(hosts, r.Host) || origin != "" && origin != "http://"+r.Host {
			http.Error(w, "pequiv answers only its own page; open "+s.Address(), http.StatusForbidden)
			return
		}
		w.Header().Set("Content-Security-Policy", "default-src 'self'; frame-ancestors 'none'; form-action 'none'; base-uri 'none'")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-store")
		s.visited.Store(true)
		next.ServeHTTP(w, r)
	})
}

// endpoint reads a request's JSON. An error, which must come before any of the
// answer is written, goes to the page as text.
func endpoint[Request any](answer func(context.Context, http.ResponseWriter, Request) error) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		var request Request
		body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, largestRequest))
		if _, long := errors.AsType[*http.MaxBytesError](err); long {
			err = errLongGame
		}
		if err == nil {
			err = json.Unmarshal(body, &request)
		}
		if err == nil {
			err = answer(r.Context(), w, request)
		}
		if err != nil {
			http.Error(w, explain(err), http.StatusBadRequest)
		}
	})
}

// explain adds what the user can do about an error.
func explain(err error) string {
	if errors.Is(err, values.ErrTooFar) {
		return err.Error() + "; zoom in nearer the origin, or try Solve"
	}
	return err.Error() + words.Advice(err, "ask for less")
}

// send writes a line of JSON. It can fail only if the page has stopped listening.
func send[T any](w http.ResponseWriter, value T) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(value)
}

// A turn is a lock that a request stops waiting for when it is cancelled.
type turn chan struct{}

func newTurn() turn { return make(turn, 1) }

func (t turn) take(ctx context.Context) error {
	select {
	case t <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (t turn) release() { <-t }
