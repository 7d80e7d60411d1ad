package main

// What each command puts in a table.

import (
	"slices"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/table"
)

var (
	cycleColumns  = []table.Column{{Key: "preperiod", Width: 9}, {Key: "period", Width: 9}}
	pictureFlags  = []string{"plot", "title", "from", "pixels"}
	verdictColumn = table.Column{Key: "verdict", Width: -len("equivalent")}
	windowColumn  = table.Column{Key: "window.bounds", Heading: "window", Width: -12}
	methodColumn  = table.Column{Key: "method", Width: -len("automaton")}
)

var periodTable = tabulation{fits: true, columns: func(v *invocation, q *question) []table.Column {
	if v.convention.Grundy && !q.games[0].IsList() {
		return append(slices.Clip(cycleColumns), table.Column{Key: "saltus"})
	}
	return cycleColumns
}}

var solveTable = tabulation{
	unbounded: (*invocation).solveForAll,
	single:    append([]string{"emit", "all", "window"}, pictureFlags...),
	columns: func(_ *invocation, q *question) []table.Column {
		columns := []table.Column{verdictColumn, methodColumn}
		if q.games[0].Heaps() == 1 {
			return append(columns, cycleColumns...)
		}
		return append(columns, table.Column{Key: "core", Width: 6}, table.Column{Key: "states"}, table.Column{Key: "formula", Width: -1})
	},
}

var evalTable = tabulation{single: []string{"list"}, shortcut: (*invocation).evalLarge, columns: func(v *invocation, _ *question) []table.Column {
	if !v.cmd.Flags().Changed("at") {
		return []table.Column{windowColumn, {Key: "p_positions"}}
	}
	columns := []table.Column{{Key: "position", Width: -12}, {Key: "outcome", Width: -1}}
	if v.convention.Grundy {
		columns = append(columns, table.Column{Key: "grundy"})
	}
	return append(columns, table.Column{Key: "winning_move", Width: -1})
}}

var proveTable = tabulation{single: append([]string{"lemmas", "emit"}, pictureFlags...), columns: func(*invocation, *question) []table.Column {
	return []table.Column{verdictColumn, {Key: "proof.method", Heading: "method", Width: methodColumn.Width}, {Key: "position", Width: -1}}
}}

var findDiffTable = tabulation{single: pictureFlags, columns: func(*invocation, *question) []table.Column {
	return []table.Column{verdictColumn, windowColumn, {Key: "position", Width: -1}}
}}
