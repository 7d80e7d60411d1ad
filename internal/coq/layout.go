package coq

import (
	"slices"
	"strings"
)

const (
	lineWidth = 100
	// longestLiteral keeps a list within the stack of Coq's parser.
	longestLiteral = 1000
)

// longList is listOf for a list of any length, in lines that start with indent. It can be an argument.
func longList[T any](items []T, write func(T) string, indent string) string {
	if len(items) > longestLiteral {
		var parts []string
		for part := range slices.Chunk(items, longestLiteral) {
			parts = append(parts, longList(part, write, indent))
		}
		return "(concat " + longList(parts, verbatim, indent) + ")"
	}
	var b strings.Builder
	width := len(indent)
	for i, item := range items {
		word := write(item)
		switch {
		case i == 0:
		case width+len(word) > lineWidth:
			b.WriteString(";\n" + indent)
			width = len(indent)
		default:
			b.WriteString("; ")
		}
		b.WriteString(word)
		width += len(word) + len("; ")
	}
	return "[" + b.String() + "]"
}

// lines writes a short list with an item on each line.
func lines[T any](items []T, write func(T) string, indent string) string {
	if len(items) == 0 {
		return "[]"
	}
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = "\n" + indent + write(item)
	}
	return "[" + strings.Join(words, ";") + "]"
}

func verbatim(text string) string { return text }
