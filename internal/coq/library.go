package coq

import (
	"embed"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

//go:embed theories/*.v
var theories embed.FS

// requirement matches the only way in which a library file may load another, on a line of its own.
var requirement = regexp.MustCompile(`(?m)^From (Coq|Pequiv) Require (Import|Export) (.*)\.$`)

func source(file string) string {
	text, err := theories.ReadFile("theories/" + file + ".v")
	if err != nil {
		panic(err) // the names are all constants
	}
	return string(text)
}

// required lists what a file loads from Coq's library or from ours.
func required(file, from string) (names []string) {
	for _, match := range requirement.FindAllStringSubmatch(source(file), -1) {
		if match[1] == from {
			names = append(names, strings.Fields(match[3])...)
		}
	}
	return names
}

// inOrder lists some files and all that they load, each after those that it loads.
func inOrder(lists ...[]string) (files []string) {
	var visit func(file string)
	visit = func(file string) {
		if slices.Contains(files, file) {
			return
		}
		for _, earlier := range required(file, "Pequiv") {
			visit(earlier)
		}
		files = append(files, file)
	}
	for _, file := range slices.Concat(lists...) {
		visit(file)
	}
	return files
}

// modules makes a module of each file, so that names have the scopes that they have in separate files.
func modules(files []string) string {
	var standard []string
	var b strings.Builder
	for _, file := range files {
		standard = append(standard, required(file, "Coq")...)
		fmt.Fprintf(&b, "Module %s.\n%sEnd %[1]s.\n\n", file, requirement.ReplaceAllString(source(file), "$2 $3."))
	}
	slices.Sort(standard)
	return fmt.Sprintf("From Coq Require %s.\n\n%s", strings.Join(slices.Compact(standard), " "), b.String())
}
