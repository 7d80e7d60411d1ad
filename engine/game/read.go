package game

import (
	"regexp"
	"strconv"

	"github.com/pequiv/pequiv/engine/game/internal/fault"
	"github.com/pequiv/pequiv/engine/game/internal/notation"
	"github.com/pequiv/pequiv/internal/plaintext"
)

// Parse reads a game from any of its text forms; see [Read].
func Parse(text string) (*Game, error) {
	g, _, err := Read([]byte(text))
	return g, err
}

// Read reads a game from the contents of a file: the paper's notation, plain
// or in LaTeX; a move a line; Python, JSON or CSV; `subtract` before any of
// these; or a modular game. Where the input is ambiguous it returns an error.
// The notes name each title or header that held digits and was passed over.
func Read(data []byte) (g *Game, notes []string, err error) {
	text, err := decode(data)
	if err != nil {
		return nil, nil, err
	}
	written, err := notation.Read(text)
	if err != nil {
		return nil, nil, err
	}
	if written.Modular {
		g, err = newModular(written.Sets)
	} else {
		moves := written.Sets[0]
		g, err = newInvariant(len(moves[0].Entries), moves)
	}
	return g, written.Notes, err
}

var versionLine = regexp.MustCompile(`^\s*[#;] pequiv (?:game|picture) format (\d+)`)

// decode returns data as text with \n line ends, ASCII signs and ASCII spaces.
func decode(data []byte) (string, error) {
	if len(data) > MaxBytes {
		return "", fault.At(0, "check that this is the right file", "the input is over the limit of %d MiB", MaxBytes>>20)
	}
	text, err := plaintext.Decode(data)
	if err != nil {
		return "", err
	}
	text = plaintext.Normalise(text)
	if found := versionLine.FindStringSubmatch(text); found != nil {
		if version, err := strconv.Atoi(found[1]); err != nil || version > formatVersion {
			return "", fault.At(1, "upgrade pequiv", "the file has format %s, and this pequiv reads up to %d",
				fault.Excerpt(found[1]), formatVersion)
		}
	}
	return text, nil
}
