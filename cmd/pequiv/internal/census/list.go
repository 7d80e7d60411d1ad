package census

// A census may be of the games in a list of pairs, such as the holdouts of
// another. They are then its whole family, and all else is as ever.

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/search"
)

// A List is pairs of games, each on a line of CSV as pequiv writes games. It is
// text so that a journal can hold it, and tell it from another.
type List string

var listable = rules.Support{Name: "a census", Features: rules.Adding | rules.Conventions}

// ReadList makes c the census of the games in a CSV file. Each row starts with two
// of them, and the first may have titles.
func (c *Config) ReadList(text []byte, read func(text string) (*game.Game, error)) error {
	pairs, err := readPairs(text, read)
	if err != nil {
		return err
	}
	first := pairs[0][0]
	c.Space = search.Space{Heaps: first.Heaps()}
	c.Variant = Variant{Misere: first.Convention().Misere, Grundy: first.Convention().Grundy}
	var rows [][]string
	for _, pair := range pairs {
		rows = append(rows, []string{pair[0].String(), pair[1].String()})
		for _, g := range pair {
			c.Space.Moves = max(c.Space.Moves, len(g.Moves()))
			c.Space.Range = max(c.Space.Range, reach(g))
		}
	}
	var list strings.Builder
	err = csv.NewWriter(&list).WriteAll(rows)
	c.List = List(list.String())
	return err
}

func readPairs(text []byte, read func(string) (*game.Game, error)) (pairs [][2]*game.Game, err error) {
	const example = `write each pair on a line, as in "{(-1,0)}","{(-1,0),(-3,0)}"`
	in := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(text, []byte("\ufeff"))))
	in.Comment, in.FieldsPerRecord, in.TrimLeadingSpace = '#', -1, true
	for first := true; ; first = false {
		row, err := in.Read()
		switch {
		case errors.Is(err, io.EOF) && len(pairs) == 0:
			return nil, errors.New("it lists no pair; " + example)
		case errors.Is(err, io.EOF):
			return pairs, nil
		case err != nil:
			return nil, fmt.Errorf("%w; %s", err, example)
		case first && !strings.ContainsAny(row[0], ":0123456789"):
			continue // a title, as a game has a number or is of the corpus
		}
		line, _ := in.FieldPos(0)
		if len(row) < 2 || strings.Count(row[0], "{") != strings.Count(row[0], "}") {
			return nil, fmt.Errorf("line %d does not start with two games, each in double quotes; %s", line, example)
		}
		pairs = append(pairs, [2]*game.Game{})
		for i := range 2 {
			g, err := read(row[i])
			if err == nil {
				pairs[len(pairs)-1][i] = g
				err = checkListed(g, pairs[0][0])
			}
			if err != nil {
				return nil, fmt.Errorf("line %d: %w", line, err)
			}
		}
	}
}

// mostEntry is the largest that a claim about a class may have.
const mostEntry = 1 << 20

func reach(g *game.Game) (largest int) {
	for _, m := range g.Moves() {
		largest = max(largest, slices.Max(m), -slices.Min(m))
	}
	return largest
}

// checkListed requires a game to be of one family with the first.
func checkListed(g, first *game.Game) error {
	const fix = "give that pair to `pequiv prove`"
	if err := listable.Check(rules.Of(g)); err != nil {
		return fmt.Errorf("%w; %s", err, fix)
	}
	if len(g.Moves()) == 0 || slices.ContainsFunc(g.Moves(), func(m game.Move) bool { return game.Position(m).Total() >= 0 }) {
		return fmt.Errorf("a game of a census has moves, which all lower the total, and %.80v is none such; %s", g, fix)
	}
	if reach(g) > mostEntry {
		return fmt.Errorf("a census takes moves with entries up to %d; %s", mostEntry, fix)
	}
	if g.Heaps() != first.Heaps() || g.Convention() != first.Convention() {
		return fmt.Errorf("%.80v has other heaps or another way to end than the first game; make a list for each", g)
	}
	return nil
}
