package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/numeral"
	"github.com/pequiv/pequiv/search"
)

// defaultTimeout bounds the commands that might otherwise never end.
const defaultTimeout = duration(60 * time.Second)

// A duration takes a bare number for seconds.
type duration time.Duration

func (d *duration) Type() string { return "TIME" }

func (d *duration) String() string {
	if *d == 0 {
		return "0"
	}
	return fmt.Sprint(time.Duration(*d).Seconds(), "s")
}

func (d *duration) Set(text string) error {
	if n, err := numeral.Natural(text); err == nil {
		text = strconv.Itoa(n)
	}
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	parsed, err := time.ParseDuration(text)
	if err != nil || parsed < 0 {
		return errors.New("write a time such as 30, 500ms or 2h")
	}
	*d = duration(parsed)
	return nil
}

type byteSize int64

func (b *byteSize) Type() string   { return "SIZE" }
func (b *byteSize) String() string { return strconv.FormatInt(int64(*b), 10) }

func (b *byteSize) Set(text string) error {
	if n, err := numeral.Natural(text); err == nil {
		text = strconv.Itoa(n)
	}
	// ParseBytes drops every comma, so it would read 1,5GB as 15GB.
	_, thousands := numeral.Ungrouped(strings.TrimRightFunc(text, func(r rune) bool { return !unicode.IsDigit(r) }))
	size, err := humanize.ParseBytes(text)
	if err != nil || strings.Contains(text, ",") && !thousands || size == 0 || size > math.MaxInt64>>8 {
		return errors.New("write a size such as 500MB, 1.5GB or 8GiB")
	}
	*b = byteSize(size)
	return nil
}

func (v *invocation) memoryFlag() *invocation {
	v.cmd.Flags().Var((*byteSize)(&v.options.Engine.MaxMemory), "max-memory", "refuse work that needs more memory than this (default 1GiB)")
	return v
}

func (v *invocation) engineFlags() *invocation {
	v.cmd.Flags().IntVar(&v.options.Engine.Threads, "threads", 0, "threads to use (default one for each core)")
	return v.memoryFlag()
}

func (v *invocation) solverFlags() *invocation {
	v.cmd.Flags().Var(&v.solver, "solver", "an outside SAT solver, as `'PROGRAM ARGS'` (default the embedded gophersat)")
	return v.engineFlags()
}

func (v *invocation) certFlag() *invocation {
	v.cmd.Flags().StringVar(&v.cert, "cert", "", "write a certificate to the folder `DIR`")
	return v
}

func (v *invocation) effortFlag() *invocation {
	v.cmd.Flags().IntVar(&v.options.Effort, "effort", 0, "stop after `N` rounds of proof search; unlike a time-out, the same on every machine")
	return v
}

func (v *invocation) numerationFlag() *invocation {
	v.cmd.Flags().StringVar(&v.options.Numeration, "numeration", "", "look for automata only in `NAME`: a base, fibonacci, tribonacci, 2-wythoff, or a->ab,b->a")
	return v
}

func (v *invocation) backendFlag() *invocation {
	v.cmd.Flags().StringVar((*string)(&v.options.Backend), "backend", string(search.Auto), "auto, engine, sat or both")
	_ = v.cmd.RegisterFlagCompletionFunc("backend", // fails only for a flag that does not exist
		cobra.FixedCompletions([]string{"auto", "engine", "sat", "both"}, cobra.ShellCompDirectiveNoFileComp))
	return v
}

func (v *invocation) windowFlags() *invocation {
	v.cmd.Flags().StringVar(&v.window, "window", "64", "every heap below `W`, or a bound a heap, as in 64,200")
	v.cmd.Flags().IntVar(&v.rest, "rest", 0, "let the heaps beyond those in --window hold at most `N` matches together")
	return v
}

func (v *invocation) readWindow(heaps int) (game.Window, error) {
	if v.cmd.Flags().Changed("rest") {
		return game.ParseWindowWithRest(v.window, heaps, v.rest)
	}
	return game.ParseWindow(v.window, heaps)
}

// spaceFlags adds --heaps, --range and --moves, with f's values as defaults.
func (v *invocation) spaceFlags(f *search.Space) *invocation {
	v.cmd.Flags().IntVar(&f.Heaps, "heaps", f.Heaps, "games on `D` heaps")
	v.cmd.Flags().IntVar(&f.Range, "range", f.Range, "moves with entries in -`R`..R that lower the total")
	v.cmd.Flags().IntVar(&f.Moves, "moves", f.Moves, "games of at most `K` moves")
	return v
}

// need returns an error unless all these flags were given.
func (v *invocation) need(names ...string) error {
	for _, name := range names {
		if !v.cmd.Flags().Changed(name) {
			return fmt.Errorf("--%s is missing; for example:\n%s", name, v.cmd.Example)
		}
	}
	return nil
}
