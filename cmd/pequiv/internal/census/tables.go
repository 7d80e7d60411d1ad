package census

import (
	"bufio"
	"context"
	"encoding/csv"
	"io"
	"path/filepath"
	"strconv"

	"github.com/pequiv/pequiv/internal/atomicfile"
)

// A rowWriter writes CSV about games. The tables with a row a game run to
// gigabytes, so it spells games from the text of their moves, and allocates nothing.
type rowWriter struct {
	*population
	out   *bufio.Writer
	moves []string // the text of each candidate
	row   []byte
	room  choice
}

// rows returns the filler of a file, given its first line and the writer of the rest.
func (p *population) rows(columns string, fill func(*rowWriter) error) func(io.Writer) error {
	return func(out io.Writer) error {
		const buffer = 1 << 16
		w := &rowWriter{population: p, out: bufio.NewWriterSize(out, buffer)}
		for _, m := range p.candidates {
			w.moves = append(w.moves, m.String())
		}
		_, _ = w.out.WriteString(columns + "\n") // Flush reports it
		if err := fill(w); err != nil {
			return err
		}
		return w.out.Flush()
	}
}

func (w *rowWriter) addGame(moves choice) {
	quote := ""
	if len(moves) > 1 || w.Space.Heaps > 1 { // it has a comma
		quote = `"`
	}
	w.row = append(w.row, quote...)
	if w.Misere {
		w.row = append(w.row, "misere "...)
	}
	before := byte('{')
	for _, c := range moves {
		w.row = append(append(w.row, before), w.moves[c]...)
		before = ','
	}
	w.row = append(append(w.row, '}'), quote...)
	w.row = append(w.row, ',')
}

func (w *rowWriter) addMember(m member) {
	w.room = w.choice(m, w.room)
	w.addGame(w.room)
}

func (w *rowWriter) addNumber(n int32) { w.row = append(strconv.AppendInt(w.row, int64(n), 10), ',') }

// addWord is for text that needs no quotes.
func (w *rowWriter) addWord(word string) { w.row = append(append(w.row, word...), ',') }

func (w *rowWriter) endRow(ctx context.Context) error {
	w.row[len(w.row)-1] = '\n'
	_, err := w.out.Write(w.row)
	w.row = w.row[:0]
	if err != nil {
		return err
	}
	return ctx.Err()
}

func (p *population) gameTable(ctx context.Context, t *tally) func(io.Writer) error {
	return p.rows("game,class,status,decider", func(w *rowWriter) error {
		for m, moves := range p.choices(0, member(p.games())) {
			status, by := t.standing(m)
			w.addGame(moves)
			w.addNumber(t.numbers[m])
			w.addWord(string(status))
			w.addWord(string(by))
			if err := w.endRow(ctx); err != nil {
				return err
			}
		}
		return nil
	})
}

func (p *population) unsolvedTable(ctx context.Context, t *tally) func(io.Writer) error {
	return p.rows("game,class", func(w *rowWriter) error {
		for m, moves := range p.choices(0, member(p.games())) {
			err := stopped(ctx, int(m))
			if t.unsolved[t.first(m)] {
				w.addGame(moves)
				w.addNumber(t.numbers[m])
				err = w.endRow(ctx)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

func (p *population) proofTable(ctx context.Context, done progress) func(io.Writer) error {
	return p.rows("a,b,decider,certificate", func(w *rowWriter) error {
		for _, b := range p.buckets {
			r := done[b.members[0]]
			for _, proof := range r.Proofs {
				folder := ""
				if r.Certs {
					folder = certsFolder + "/" + proof.folder()
				}
				w.addMember(proof.A)
				w.addMember(proof.B)
				w.addWord(string(proof.By))
				w.addWord(folder)
				if err := w.endRow(ctx); err != nil {
					return err
				}
			}
		}
		return nil
	})
}

// shortTable is for rows that are held in memory.
func shortTable(rows [][]string, columns ...string) func(io.Writer) error {
	return func(w io.Writer) error { return csv.NewWriter(w).WriteAll(append([][]string{columns}, rows...)) }
}

type file struct {
	name string
	fill func(io.Writer) error
}

// writeTogether fills all the files before it puts any in place, the first one
// last, so that a stopped run leaves the earlier results as a set.
func writeTogether(dir string, files []file) error {
	if len(files) == 0 {
		return nil
	}
	return atomicfile.Write(filepath.Join(dir, files[0].name), func(w io.Writer) error {
		if err := files[0].fill(w); err != nil {
			return err
		}
		return writeTogether(dir, files[1:])
	})
}
