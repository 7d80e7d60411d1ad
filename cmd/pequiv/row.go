package main

// A row of a table is a run of the command itself, on an invocation that is
// handed its games, and keeps its answer in place of printing it.

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/listing"
	"github.com/pequiv/pequiv/cmd/pequiv/internal/progress"
	"github.com/pequiv/pequiv/cmd/pequiv/internal/table"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/unfinished"
)

// An action is a command's work, from its arguments to its answer.
type action func(v *invocation, args []string) error

// A row is what an invocation knows of its place in a table.
type row struct {
	*question
	values []int
	played []*game.Game // one for each argument
	answer answer
	// cause is what left the answer unknown, if that is told.
	cause error
}

func (r *row) game(v *invocation, arg string) namedGame {
	i := slices.Index(r.args, arg)
	v.addGame(r.played[i])
	return namedGame{Game: r.played[i], name: r.games[i].String()}
}

// A rowResult is a row as it is written, and what the table makes of it.
type rowResult struct {
	table.Row
	code exitCode
	// refused says that there was a game, and the command failed on it.
	refused bool
}

// newRow returns the invocation for one choice, or says why that gives no question.
func (v *invocation) newRow(ctx context.Context, q *question, values []int, o engine.Options) (*invocation, error) {
	r := &invocation{
		cmd: v.cmd, rest: v.rest, options: v.options, convention: v.convention, smaller: v.smaller,
		ctx: ctx, writeCtx: v.writeCtx, bar: progress.Hidden(), row: &row{question: q, values: values},
	}
	r.options.Engine = o
	if v.cert != "" {
		r.cert = filepath.Join(v.cert, q.spell(values))
	}
	var noWindow, noPosition error
	r.window, noWindow = q.listAt("window", v.window, values)
	r.at, noPosition = q.listAt("at", v.at, values)
	return r, cmp.Or(noWindow, noPosition)
}

// makeGames says why the row's values give no game, if they do not.
func (r *row) makeGames(ctx context.Context) error {
	for _, g := range r.games {
		one, err := g.At(ctx, r.values...)
		if err != nil {
			return err
		}
		r.played = append(r.played, one)
	}
	return nil
}

// runRow also reports whether more memory might help.
func (t *tableRun) runRow(ctx context.Context, do action, values []int, o engine.Options) (rowResult, bool) {
	r, err := t.newRow(ctx, t.question, values, o)
	r.json = t.format == listing.JSON
	if err == nil && t.shortcut != nil {
		err = t.shortcut(r)
	}
	if err == nil {
		err = r.row.makeGames(ctx)
	}
	asked := err == nil
	if asked {
		err = do(r, t.args)
	}
	code, answered := errors.AsType[exitCode](err)
	switch {
	case answered:
	case unfinished.Reason(err) != "":
		r.row.answer, code = unknown(unfinished.Reason(err)), exitUnknown
	case memory.Exceeded(err):
		r.row.answer, code = unknown(r.advise(err).Error()), exitUnknown
	default:
		r.row.answer, code = failed(r.advise(err)), exitFailure
	}
	result := r.written(code)
	result.refused = asked && code == exitFailure
	return result, memory.Exceeded(err) || memory.Exceeded(r.row.cause)
}

func failed(err error) answer {
	text, _, _ := strings.Cut(err.Error(), "\n")
	return answer{words: "error: " + text, json: map[string]string{"verdict": "error", "reason": text}}
}

func (v *invocation) written(code exitCode) rowResult {
	a := v.row.answer
	object, err := plainJSON(a.json)
	if err != nil {
		v.row.answer = failed(err)
		return v.written(exitFailure)
	}
	if v.json {
		object = v.about().into(object)
	}
	result := rowResult{Row: table.Row{Object: object}, code: code}
	if code == exitUnknown || code == exitFailure {
		result.Note, _, _ = strings.Cut(a.words, "\n")
	}
	return result
}
