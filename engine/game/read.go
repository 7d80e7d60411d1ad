package game

import (
	"context"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/internal/fault"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/notation"
	"github.com/pequiv/pequiv/internal/plaintext"
)

// Parse reads a game from any of its text forms; see [Read]. One line is taken to
// be [ReadOptions.Typed]. Several are taken for a file, whose titles are passed
// over; only Read returns the warnings about those.
func Parse(text string) (*Game, error) { return parse(text, ReadOptions{}) }

func parse(text string, o ReadOptions) (*Game, error) {
	o.MaxMemory = math.MaxInt64
	o.Typed = !strings.ContainsAny(strings.TrimSpace(text), "\n\r")
	g, _, err := ReadContext(context.Background(), []byte(text), o)
	return g, err
}

// Read reads a game from the contents of a file: the paper's notation, plain
// or in LaTeX; a move a line; JSON, CSV or what a programming language prints;
// `subtract` before any of these; or a modular game. Where the input is
// ambiguous it returns an error. The notes say what was passed over or had to
// be interpreted; if there are any, show the user the game that was read. A note
// that starts with "warning: " is about text that may have been meant to change
// the game, such as a title. The error for a kind of game that cannot be played,
// such as a partizan one, matches [errors.ErrUnsupported].
//
// It refuses a game with infinitely many moves, or with an [Ending]; see [ReadOptions].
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
	// Endings admits a game that has an [Ending].
	Endings bool
	// Typed is for a text that is all meant as the game, such as a command's argument.
	// A title or a name with a word that is not known is then refused, not passed over.
	Typed bool
}

// ReadContext is [Read] for input that may be large. It stops when ctx does.
func ReadContext(ctx context.Context, data []byte, o ReadOptions) (g *Game, notes []string, err error) {
	if o.Progress == nil {
		o.Progress = func(float64) {}
	}
	defer o.Progress(1)
	limit := memory.Limit(o.MaxMemory)
	text, err := decodeWithin(data, limit)
	if err != nil {
		return nil, nil, err
	}
	written, err := notation.Read(ctx, text, notation.Options{
		Typed: o.Typed, Stored: isOlder(text), Limit: limit, BytesPerMove: bytesPerMove, Progress: o.Progress,
	})
	if err != nil {
		return nil, nil, err
	}
	if written.Family != nil && !o.Families {
		return nil, written.Notes, ErrInfinite
	}
	if hasEnding(written) && !o.Endings {
		return nil, written.Notes, ErrEnding
	}
	g, err = playable(ctx, written, limit)
	return g, written.Notes, err
}

func hasEnding(written *notation.Game) bool { return written.Sink || written.Until != nil }

// playable checks a game as it was written, and gives it its convention and its ending.
func playable(ctx context.Context, written *notation.Game, limit memory.Limit) (*Game, error) {
	g, err := fromNotation(ctx, written, limit)
	if err != nil {
		return nil, err
	}
	g.convention.Misere = written.Misere
	return g.ended(ctx, written.Until, written.Sink)
}

func fromNotation(ctx context.Context, written *notation.Game, limit memory.Limit) (*Game, error) {
	if written.Family != nil {
		return builder{ctx: ctx, line: unwritten.line}.infinite(written.Family)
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

// isOlder reports whether text is a file in a format that had no formula grammar.
func isOlder(text string) bool {
	found := versionLine.FindStringSubmatch(text)
	return found != nil && found[1] != strconv.Itoa(formulaFormat)
}

func decodeWithin(data []byte, limit memory.Limit) (string, error) {
	if err := limit.Check(plaintext.Bytes(data)); err != nil {
		return "", err
	}
	return decode(data)
}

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
