package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/plaintext"
)

// readAll reads a file as UTF-8, and protects it from the command's outputs.
func (v *invocation) readAll(name string, file *os.File) (input, error) {
	size := int64(0)
	if info, err := file.Stat(); err == nil {
		if err := v.protect(info); err != nil {
			return input{}, err
		}
		size = info.Size()
	}
	limit := memory.Limit(v.options.Engine.MaxMemory)
	data, err := unlessStopped(v.ctx, func() ([]byte, error) { return readText(file, size, limit) })
	if err != nil {
		return input{}, inputError(name, err)
	}
	return input{reader: v, name: name, data: data}, nil
}

// readText reads what is expected to have this size, though a pipe may have any.
func readText(r io.Reader, size int64, limit memory.Limit) ([]byte, error) {
	fits := func(size int64) error {
		if size > game.MaxBytes {
			return fmt.Errorf("the input is over the limit of %d MiB; check that this is the right file", game.MaxBytes>>20)
		}
		return limit.Check(float64(size))
	}
	if err := fits(size); err != nil {
		return nil, err
	}
	text := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	size, err := text.ReadFrom(io.LimitReader(r, int64(min(game.MaxBytes, limit.Bytes()))+1))
	if err != nil {
		return nil, fmt.Errorf("%w; name a text file", err)
	}
	if err := fits(size); err != nil {
		return nil, err
	}
	return plaintext.Decode(text.Bytes())
}

// unlessStopped does not wait for work once ctx has ended, since a silent pipe
// or a decoder cannot be told to stop.
func unlessStopped[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var result, none T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = work()
		done <- err
	}()
	select {
	case <-ctx.Done():
		return none, ctx.Err()
	case err := <-done:
		return result, err
	}
}

// inputError names the input, and does not advise a smaller window where none would help.
func inputError(name string, err error) error {
	if refusal, is := errors.AsType[*memory.Error](err); is {
		return fmt.Errorf("%s: reading %s; raise --max-memory", name, refusal.Of("it"))
	}
	return fmt.Errorf("%s: %w", name, err)
}
