package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/linkcheck"
	"github.com/pequiv/pequiv/encode/reduce"
	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/atomicfile"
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

	files    []gameFileText
	tooLarge error
}

type gameFileText struct {
	name string
	text []byte // nil if the game is too large
}

func newReduction(rule *automaton.Rule, games []*game.Game) (*reduction, error) {
	r := &reduction{Files: []string{}}
	names := [][]string{nil, {""}, {"first-", "second-"}}[len(games)]
	if rule != nil {
		add := func(name, title string, c reduce.Circuit) *game.Game {
			title = fmt.Sprintf("The %s of rule %v.\n%s", name, rule, title)
			r.files = append(r.files, gameFileText{name + ".game", c.Game.File(title, c.Gates...)})
			return c.Game
		}
		const cells = "c(i) is cell i of the automaton's last row."
		r.EmulatorK = add("emulator", "Its row k·t is row t of the automaton.", reduce.Emulator(rule)).Modulus()
		games = []*game.Game{add("checker", cells, reduce.Checker(rule)), add("dummy", cells, reduce.Dummy(rule))}
		names = []string{"checker-", "dummy-"}
	}
	gadget, err := reduce.NewGadget(games...)
	if err != nil {
		return nil, err
	}
	r.K, r.GadgetK, r.Heaps = games[0].Modulus(), gadget.K, gadget.K+2
	for i, g := range games {
		file := gameFileText{name: names[i] + "invariant.game"}
		invariant, err := gadget.Invariant(g)
		if size, tooLarge := errors.AsType[*reduce.TooLargeError](err); tooLarge {
			r.TooLarge, r.tooLarge, r.Moves = true, err, max(r.Moves, size.Moves)
		} else if err != nil {
			return nil, err
		} else {
			r.Moves = max(r.Moves, float64(len(invariant.Moves())))
			file.text = invariant.File(fmt.Sprintf("The heaps are tape, time, and %d more on which one match marks the time mod %[1]d.", gadget.K))
		}
		r.files = append(r.files, file)
	}
	return r, nil
}

// describe shows the first game too if the command has nothing else to do.
func (r *reduction) describe(v *invocation, idle bool) {
	if r.EmulatorK > 0 {
		v.say("The emulator has %d move sets; checker and dummy have k = %d.", r.EmulatorK, r.K)
	}
	if r.TooLarge {
		v.say("Too large to build: %v.", r.tooLarge)
	} else {
		v.say("An invariant game has up to %.0f moves on %d heaps.", r.Moves, r.Heaps)
	}
	if idle && r.EmulatorK > 0 {
		v.say("\n%s", r.files[0].text)
	}
	if idle {
		v.say("Add --out DIR to write the games, or --check to check each link.")
	}
}

func (r *reduction) write(v *invocation, dir string) error {
	for _, file := range r.files {
		path := filepath.Join(dir, file.name)
		if file.text != nil {
			if err := atomicfile.WriteBytes(path, file.text); err != nil {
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
