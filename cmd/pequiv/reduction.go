package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/linkcheck"
	"github.com/pequiv/pequiv/encode/reduce"
	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/atomicfile"
	"github.com/pequiv/pequiv/internal/memory"
)

// A reduction is the files that `reduce` writes, and its JSON.
type reduction struct {
	K         int                `json:"k"` // of checker and dummy
	EmulatorK int                `json:"emulator_k,omitempty"`
	GadgetK   int                `json:"gadget_k"`
	Heaps     int                `json:"invariant_heaps"`
	Moves     float64            `json:"invariant_moves"`
	TooLarge  bool               `json:"too_large"`
	Files     []string           `json:"files"`
	Links     []linkcheck.Result `json:"links,omitempty"`

	chain    linkcheck.Chain // if the reduction starts from a rule
	files    []reductionFile
	tooLarge error
}

// A reductionFile is spelled only as it is written.
type reductionFile struct {
	name string
	fill func(io.Writer) error // nil if the game is too large
}

// What a rule's three modular games take together, for each gate and for each wire that one reads.
const bytesPerGate, bytesPerRead = 700, 300

func reduceRule(ctx context.Context, rule *automaton.Rule, limit memory.Limit) (*reduction, error) {
	bytes := 0
	for _, gate := range rule.Gates() {
		bytes += bytesPerGate + bytesPerRead*len(gate)
	}
	if err := limit.Check(float64(bytes)); err != nil {
		return nil, err
	}
	const cells = "c(i) is cell i of the automaton's last row."
	r := &reduction{Files: []string{}, chain: linkcheck.Chain{Rule: rule}}
	for _, part := range []struct {
		name, note string
		build      func(*automaton.Rule) reduce.Circuit
		game       **game.Game
	}{
		{"emulator", "Its row k·t is row t of the automaton.", reduce.Emulator, &r.chain.Emulator},
		{"checker", cells, reduce.Checker, &r.chain.Checker},
		{"dummy", cells, reduce.Dummy, &r.chain.Dummy},
	} {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		circuit := part.build(rule)
		*part.game = circuit.Game
		r.files = append(r.files, reductionFile{part.name + ".game", func(w io.Writer) error {
			title := fmt.Sprintf("The %s of rule %v.\n%s", part.name, rule, part.note)
			_, err := w.Write(circuit.Game.File(title, circuit.Gates...))
			return err
		}})
	}
	r.EmulatorK = r.chain.Emulator.Modulus()
	return r, r.addInvariants(ctx, []string{"checker-", "dummy-"}, r.chain.Checker, r.chain.Dummy)
}

func reduceGames(ctx context.Context, games []*game.Game) (*reduction, error) {
	prefixes := []string{""}
	if len(games) == 2 {
		prefixes = []string{"first-", "second-"}
	}
	r := &reduction{Files: []string{}}
	return r, r.addInvariants(ctx, prefixes, games...)
}

func (r *reduction) addInvariants(ctx context.Context, prefixes []string, games ...*game.Game) error {
	gadget, err := reduce.NewGadget(games...)
	if err != nil {
		return err
	}
	r.K, r.GadgetK, r.Heaps = games[0].Modulus(), gadget.K, gadget.K+2
	for i, g := range games {
		file := reductionFile{name: prefixes[i] + "invariant.game"}
		moves, err := gadget.Size(g)
		size, tooLarge := errors.AsType[*reduce.TooLargeError](err)
		switch {
		case tooLarge:
			r.TooLarge, r.tooLarge = true, err
			r.Moves = max(r.Moves, size.Moves)
		case err != nil:
			return err
		default:
			r.Moves = max(r.Moves, float64(moves))
			file.fill = func(w io.Writer) error { return writeInvariant(ctx, w, gadget, g) }
		}
		r.files = append(r.files, file)
	}
	return ctx.Err()
}

func invariantTitle(gadget reduce.Gadget) string {
	return fmt.Sprintf("The heaps are tape, time, and %d more on which one match marks the time mod %[1]d.", gadget.K)
}

// writeInvariant writes what [game.Game.File] would, without holding the millions of moves.
func writeInvariant(ctx context.Context, w io.Writer, gadget reduce.Gadget, g *game.Game) error {
	empty, err := game.New(gadget.K + 2)
	if err != nil {
		return err
	}
	header := empty.File(invariantTitle(gadget))
	if _, err := w.Write(bytes.TrimSuffix(header, []byte("\n"))); err != nil {
		return err
	}
	var line []byte
	return gadget.EachMove(g, func(m game.Move) error {
		line = append(line[:0], '(')
		for _, entry := range m {
			line = append(strconv.AppendInt(line, int64(entry), 10), ',')
		}
		line = append(line[:len(line)-1], ")\n"...)
		if _, err := w.Write(line); err != nil {
			return err
		}
		return ctx.Err()
	})
}

// describe shows the first game too if the command has nothing else to do.
func (r *reduction) describe(v *invocation, idle bool) error {
	if r.EmulatorK > 0 {
		v.say("The emulator has %d move sets; checker and dummy have k = %d.", r.EmulatorK, r.K)
	}
	if r.TooLarge {
		v.say("Too large to build: %v.", r.tooLarge)
	} else {
		v.say("An invariant game has up to %.0f moves on %d heaps.", r.Moves, r.Heaps)
	}
	if !idle || v.json {
		return nil
	}
	if r.EmulatorK > 0 {
		v.say("")
		if err := r.files[0].fill(&v.text); err != nil {
			return err
		}
		v.say("")
	}
	v.say("Add --out DIR to write the games, or --check to check each link.")
	return nil
}

func (r *reduction) write(v *invocation, dir string) error {
	// No input may be replaced or removed, and a refusal must come before any change.
	for _, file := range r.files {
		if err := atomicfile.CheckFile(filepath.Join(dir, file.name)); err != nil {
			return err
		}
	}
	for _, file := range r.files {
		if err := v.ctx.Err(); err != nil {
			return err
		}
		v.bar.Phase("writing " + file.name)
		path := filepath.Join(dir, file.name)
		if file.fill != nil {
			if err := atomicfile.Write(path, file.fill); err != nil {
				return err
			}
			r.Files = append(r.Files, path)
			v.say("Wrote %s", path)
		} else if old, err := os.ReadFile(path); err == nil && bytes.HasPrefix(old, []byte("# pequiv game format")) {
			// Left in place, it would pass for part of this reduction.
			if err := os.Remove(path); err != nil {
				return err
			}
			v.say("Removed %s, which belonged to an earlier reduction", path)
		}
	}
	return nil
}
