package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"unicode"
)

// A commandLine is a flag that holds a program with its arguments.
type commandLine struct {
	text  string
	words []string
}

func (c *commandLine) Type() string   { return "string" }
func (c *commandLine) String() string { return c.text }

func (c *commandLine) Set(text string) (err error) {
	c.text = text
	// The shell has taken the quotes from a mere path, whatever it holds.
	if _, missing := exec.LookPath(text); missing == nil {
		c.words = []string{text}
		return nil
	}
	c.words, err = splitWords(text, os.PathSeparator != '\\')
	if len(c.words) > 0 && strings.HasPrefix(strings.TrimSpace(text), "~/") {
		if home, homeless := os.UserHomeDir(); homeless == nil {
			c.words[0] = filepath.Join(home, c.words[0][1:])
		}
	}
	return err
}

// splitWords splits at spaces, with a shell's quotes and, if asked, its backslashes.
func splitWords(text string, backslashes bool) (words []string, err error) {
	var word []rune // nil between words
	var quote rune
	runes := []rune(text + " ")
	for i := 0; i < len(runes); i++ {
		switch r := runes[i]; {
		case r == '\\' && backslashes && i+2 < len(runes) && escapes(runes[i+1], quote):
			i++
			word = append(word, runes[i])
		case quote == 0 && (r == '"' || r == '\''):
			quote = r
			word = append([]rune{}, word...)
		case quote != 0 && r == quote:
			quote = 0
		case quote != 0 || !unicode.IsSpace(r):
			word = append(word, r)
		case word != nil:
			words = append(words, string(word))
			word = nil
		}
	}
	if quote != 0 {
		return nil, errors.New("a quote is never closed; close it, or put a word that holds one in quotes of the other kind")
	}
	return words, nil
}

// escapes reports whether a backslash makes r plain, inside a quote or, with 0, outside any.
// No letter or digit needs that, so before one it is itself.
func escapes(r, quote rune) bool {
	switch quote {
	case '\'':
		return false
	case '"':
		return strings.ContainsRune("\"\\$`", r)
	}
	return !unicode.IsLetter(r) && !unicode.IsDigit(r)
}
