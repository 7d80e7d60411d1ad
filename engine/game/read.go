package game

import (
	"context"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/pequiv/pequiv/engine/game/internal/fault"
	"github.com/pequiv/pequiv/engine/game/internal/notation"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/plaintext"
)

// Parse reads a game from any of its text forms; see [Read].
func Parse(text string) (*Game, error) {
	g, _, err := Read([]byte(text))
	return g, err
}

// Read reads a game from the contents of a file: the paper's notation, plain
// or in LaTeX; a move a line; JSON, CSV or what a programming language prints;
// `subtract` before any of these; or a modular game. Where the input is
// ambiguous it returns an error. The notes say what was passed over or had to
// be interpreted; if there are any, show the user the game that was read.
//
// It refuses a game with infinitely many moves; see [ReadOptions.Families].
func Read(data []byte) (g *Game, notes []string, err error) {
	return ReadContext(context.Background(), data, ReadOptions{MaxMemory: math.MaxInt64})
}

// ReadOptions bound and watch the reading of a game.
type ReadOptions struct {
	// MaxMemory is the bytes beyond which a game is refused; 0 stands for 1 GiB.
	MaxMemory int64
	// Progress, unless it is nil, is told now and then what part of a long text is read.
	Progress func(done float64)
	// Families admits a game that is [Game.Infinite].
	Families bool
}

// ReadContext is [Read] for input that may be large. It stops when ctx does.
func ReadContext(ctx context.Context, data []byte, o ReadOptions) (g *Game, notes []string, err error) {
	if o.Progress == nil {
		o.Progress = func(float64) {}
	}
	defer o.Progress(1)
	limit := memory.Limit(o.MaxMemory)
	if err := limit.Check(2 * float64(len(data))); err != nil {
		return nil, nil, err
	}
	text, err := decode(data)
	if err != nil {
		return nil, nil, err
	}
	written, err := notation.Read(ctx, text, limit, o.Progress)
	if err != nil {
		return nil, nil, err
	}
	if written.Family != nil && !o.Families {
		return nil, written.Notes, ErrInfinite
	}
	g, err = fromNotation(ctx, written, limit)
	if err != nil {
		return nil, written.Notes, err
	}
	g.convention.Misere = written.Misere
	return g, written.Notes, nil
}

func fromNotation(ctx context.Context, written *notation.Game, limit memory.Limit) (*Game, error) {
	if written.Family != nil {
		return fromFamily(written.Family), nil
	}
	need := written.Bytes()
	sets := make([][]Move, len(written.Sets))
	for r, entries := range written.Sets {
		count := len(entries) / written.Heaps
		need += bytesPerMove * float64(count)
		if err := limit.Check(need); err != nil {
			return nil, err
		}
		sets[r] = slices.Grow(sets[r], count)
		for move := range slices.Chunk(entries, written.Heaps) {
			sets[r] = append(sets[r], move)
		}
	}
	b := builder{ctx: ctx, line: written.Line}
	if written.Modular {
		return b.modular(sets)
	}
	return b.invariant(written.Heaps, sets[0])
}

var versionLine = regexp.MustCompile(`^\s*[#;] pequiv (?:game|picture) format (\d+)`)

// decode returns data as text with \n line ends, ASCII signs and ASCII spaces.
func decode(data []byte) (string, error) {
	if len(data) > MaxBytes {
		return "", fault.At(0, "check that this is the right file", "the input is over the limit of %d MiB", MaxBytes>>20)
	}
	data, err := plaintext.Decode(data)
	if err != nil {
		return "", err
	}
	text := plaintext.Normalise(string(data))
	if found := versionLine.FindStringSubmatch(text); found != nil {
		if version, err := strconv.Atoi(found[1]); err != nil || version > newestFormat {
			return "", fault.At(1, "upgrade pequiv", "the file has format %s, and this pequiv reads up to %d",
				fault.Excerpt(found[1]), newestFormat)
		}
	}
	return text, nil
}
