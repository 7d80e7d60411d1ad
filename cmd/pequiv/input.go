package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/builtin"
	"github.com/pequiv/pequiv/cmd/pequiv/internal/plot"
	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/corpus"
	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/fault"
	"github.com/pequiv/pequiv/internal/plaintext"
)

const corpusPrefix = builtin.Prefix

// What an argument must look like to be reported as a missing file.
var (
	fileWithExtension = regexp.MustCompile(`^[^\n#;]*\.[A-Za-z][A-Za-z0-9]{0,5}$`)
	gameFile          = regexp.MustCompile(`^(?:[^\n#=({\[]*/[^\n]*|[^\s({\[=]*\pL[^\s({\[=]*|\pL[\pL ._-]*(?:\d+|\(\d+\))?)$`)
	gameKeyword       = regexp.MustCompile(`^(?i:subtract|mod|mis[eè]re|sink|all but) `)
	pictureName       = regexp.MustCompile(`^[^\n;]*[^#.?*PN01/\s][^\n]*$`)
)

// An input is an argument's contents, with a name for messages.
type input struct {
	reader *invocation
	name   string
	data   []byte
	inline bool
}

// read resolves a file, - or corpus:NAME. Anything else is the text itself,
// unless it looks like the name of a file.
func (v *invocation) read(arg string, from shelf, looksLikeFile bool) (input, error) {
	arg = strings.TrimPrefix(arg, " ") // see shieldGames
	if in, named, err := from.resolve(arg); named {
		in.reader = v
		return in, err
	}
	if arg == "-" {
		if v.stdinUsed {
			return input{}, errors.New("standard input can be read only once; give the other one as a file or as text")
		}
		v.stdinUsed = true
		return v.readAll("standard input", os.Stdin)
	}
	file, err := os.Open(arg)
	if err == nil {
		defer func() { _ = file.Close() }() // only read
		return v.readAll(arg, file)
	}
	if !looksLikeFile && !fileWithExtension.MatchString(arg) {
		return v.typed(arg), nil
	}
	fix := "check the name and the folder"
	if _, _, err := from.resolve(corpusPrefix + arg); err == nil {
		fix = "for the built-in one, write " + corpusPrefix + arg
	}
	if errors.Is(err, fs.ErrNotExist) {
		return input{}, fmt.Errorf("%s: %w; %s", arg, errNoFile, fix)
	}
	return input{}, fmt.Errorf("%w; %s", err, fix)
}

var errNoFile = errors.New("no such file")

func (v *invocation) typed(arg string) input {
	return input{reader: v, name: fmt.Sprintf("the argument %q", fault.Excerpt(arg)), data: []byte(arg), inline: true}
}

// A shelf is a part of the corpus.
type shelf byte

const (
	corpusGames shelf = iota
	corpusFigures
)

// resolve reads what an argument names, if it speaks of the corpus.
func (s shelf) resolve(arg string) (in input, named bool, err error) {
	if s == corpusFigures {
		name, named := strings.CutPrefix(arg, corpusPrefix)
		data, err := builtin.Figure(name)
		return input{name: arg, data: data}, named, err
	}
	g, err := builtin.Resolve(arg)
	if g == nil {
		return input{}, err != nil, err
	}
	return input{name: g.Name, data: g.File}, true, nil
}

// A namedGame is a game with what to call it in a picture.
type namedGame struct {
	*game.Game
	name string
	// formula may stand for a second game.
	formula *game.Formula
}

func (in input) game() (namedGame, error) {
	v := in.reader
	var notes []string
	g, err := unlessStopped(v.ctx, func() (g *game.Game, err error) {
		g, notes, err = game.ReadContext(v.ctx, in.data, in.readOptions())
		return g, err
	})
	if err != nil {
		return namedGame{}, in.explainParameters(inputError(in.name, err))
	}
	if g, err = v.played(g); err != nil {
		return namedGame{}, err
	}
	if len(notes) > 0 {
		in.sayNotes(notes, words.Outline(g))
	}
	text := words.Game(g)
	if in.inline || strings.Contains(in.name, corpusPrefix) && len(text) <= plot.LongestName || in.name == "standard input" {
		return namedGame{Game: g, name: text}, nil
	}
	return namedGame{Game: g, name: in.name}, nil
}

func (in input) readOptions() game.ReadOptions {
	o := in.reader.options.Engine
	return game.ReadOptions{MaxMemory: o.MaxMemory, Progress: o.Progress, Families: true, Endings: true, Typed: in.inline}
}

// sayNotes tells what reading took, and the game that it gave.
func (in input) sayNotes(notes []string, read string) {
	for _, note := range notes {
		speaker := "pequiv"
		if warning, is := strings.CutPrefix(note, "warning: "); is {
			speaker, note = "warning", warning
		}
		fmt.Fprintf(os.Stderr, "%s: %s: %s\n", speaker, in.name, note)
	}
	fmt.Fprintf(os.Stderr, "pequiv: %s: read as %s\n", in.name, read)
}

func (v *invocation) readGame(arg string) (namedGame, error) {
	if v.row != nil {
		return v.row.game(v, arg), nil
	}
	in, err := v.read(arg, corpusGames, gameFile.MatchString(arg) && !gameKeyword.MatchString(arg))
	if errors.Is(err, errNoFile) && !fileWithExtension.MatchString(arg) {
		return v.readWords(arg, err)
	}
	if err != nil {
		return namedGame{}, err
	}
	return in.game()
}

// readWords reads an argument that looks like the name of a file, though none has
// it. It may yet be a game, such as "take 2", or a kind of game, such as "Kayles".
func (v *invocation) readWords(arg string, missing error) (namedGame, error) {
	g, err := v.typed(arg).game()
	isPath := strings.Contains(arg, "/") && !strings.ContainsAny(arg, " >")
	switch {
	case err == nil, v.ctx.Err() != nil, errors.Is(err, errors.ErrUnsupported) && !isPath:
		return g, err
	case strings.Contains(arg, " ") && !isPath:
		return g, fmt.Errorf("no file has this name, and it is no game: %w", err)
	}
	return g, missing
}

func (v *invocation) readPair(args []string) (a, b namedGame, err error) {
	if a, err = v.readGame(args[0]); err != nil {
		return a, b, err
	}
	if b, err = v.readGame(args[1]); err != nil {
		return a, b, err
	}
	if err := game.Comparable(a.Game, b.Game); err != nil {
		return a, b, fmt.Errorf("%s and %s: %w", a.name, b.name, err)
	}
	return a, b, nil
}

func (v *invocation) readRule(arg string) (*automaton.Rule, error) {
	in, err := v.read(arg, corpusGames, strings.Contains(arg, "/"))
	if err != nil {
		return nil, err
	}
	return automaton.ParseWithin(v.ctx, plaintext.Normalise(string(in.data)), v.options.Engine.MaxMemory)
}

func (v *invocation) readPicture(arg string) (*game.Picture, error) {
	in, err := v.read(arg, corpusFigures, pictureName.MatchString(arg) && !strings.ContainsAny(arg, "#?"))
	if !strings.ContainsFunc(arg, func(r rune) bool { return !strings.ContainsRune("#.?*PN01/", r) }) && (err != nil || in.inline) {
		// As a path, "./." is a folder and "P.N" has an extension.
		in, err = input{name: "the picture", data: []byte(arg)}, nil
	}
	if err != nil {
		return nil, err
	}
	picture, err := game.ReadPicture(in.data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", in.name, err)
	}
	return picture, nil
}

func completeGame(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	var names []string
	for _, entry := range slices.Concat(corpus.Games(), corpus.Families()) {
		if name := corpusPrefix + entry.Name; len(typed) > 2 && strings.HasPrefix(name, typed) {
			names = append(names, cobra.CompletionWithDesc(name, entry.Description))
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}
