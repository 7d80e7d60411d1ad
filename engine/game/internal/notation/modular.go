package notation

import (
	"regexp"
	"strings"

	"github.com/pequiv/pequiv/engine/game/internal/fault"
)

var residueLabel = regexp.MustCompile(`([-+]?\d+)[ \t]*:`)

const modularFix = "write `mod 2`, then a line for each residue, as in `0: (0,-1) (-1,-2)`"

// modular reads what follows the word mod.
func (r *reader) modular(sign int) (*Game, error) {
	r.skipSpace()
	top := r.line
	k, err := r.number()
	if err != nil {
		return nil, err
	}
	if k < 1 {
		return nil, fault.At(top, modularFix, "the modulus %d is below 1", k)
	}
	r.advance(len(r.rest) - len(strings.TrimLeft(r.rest, " \t\n,;")))
	byResidue := map[int][]Move{}
	for r.rest != "" {
		line := r.line
		residue, moves, err := r.moveSet()
		if err != nil {
			return nil, err
		}
		if residue < 0 || residue >= k {
			return nil, fault.At(line, "number the sets from 0 to one below the modulus", "there is no residue %d mod %d", residue, k)
		}
		if _, twice := byResidue[residue]; twice {
			return nil, fault.At(line, "put its moves on one line", "residue %d is given twice", residue)
		}
		byResidue[residue] = signed(moves, sign)
	}
	var sets [][]Move
	for residue := range k {
		moves, given := byResidue[residue]
		if !given {
			return nil, fault.At(top, "add its line, with nothing after the colon if it has no moves",
				"residue %d mod %d is missing", residue, k)
		}
		sets = append(sets, moves)
	}
	return &Game{Sets: sets, Modular: true}, nil
}

// moveSet reads a residue's label and its moves, up to the next label.
func (r *reader) moveSet() (residue int, moves []Move, err error) {
	label := residueLabel.FindStringSubmatchIndex(r.rest)
	if label == nil || label[0] != 0 {
		return 0, nil, fault.At(r.line, modularFix, "%q has no residue before it", fault.Excerpt(r.rest))
	}
	if residue, err = entry(r.rest[:label[3]], r.line); err != nil {
		return 0, nil, err
	}
	r.advance(label[1])
	end := len(r.rest)
	if next := residueLabel.FindStringIndex(r.rest); next != nil {
		end = next[0]
	}
	set := reader{rest: r.rest[:end], line: r.line}
	r.advance(end)
	moves, err = set.bracketed(1)
	return residue, moves, err
}
